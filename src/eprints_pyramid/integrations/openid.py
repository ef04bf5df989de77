"""Signing in at an OpenID Connect provider, by the authorization code flow."""

import secrets
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any

from eprints_pyramid import clock
from eprints_pyramid.config.account_settings import Provider
from eprints_pyramid.errors import Unreachable
from eprints_pyramid.integrations.person import Person

_TIMEOUT_SECONDS = 10
_CLOCK_LEEWAY_SECONDS = 120
_SIGNATURE_ALGORITHMS = ["RS256", "RS384", "RS512", "PS256", "ES256", "ES384", "ES512"]


class OpenIdClient:
    """Authlib is slow to load, and is imported only by archives that have a provider."""

    def __init__(self, provider: Provider, callback_url: str) -> None:
        self._provider = provider
        self._callback_url = callback_url

    def begin(self) -> tuple[str, dict[str, str]]:
        """Returns the provider's URL, and the secrets to keep until the browser comes back."""
        sign_in_secrets = {
            name: secrets.token_urlsafe(36) for name in ("state", "nonce", "code_verifier")
        }
        with self._session() as (session, discovery):
            url, _ = session.create_authorization_url(
                discovery["authorization_endpoint"], **sign_in_secrets
            )
        return url, sign_in_secrets

    def finish(self, code: str, sign_in_secrets: Mapping[str, str]) -> tuple[str, Person]:
        """Returns the provider's permanent id for the user, and the user's details."""
        with self._session() as (session, discovery):
            token = session.fetch_token(
                discovery["token_endpoint"],
                code=code,
                code_verifier=sign_in_secrets["code_verifier"],
            )
            keys = _get_json(session, discovery["jwks_uri"], withhold_token=True)
            claims = self._verify_id_token(
                token["id_token"], keys, discovery["issuer"], sign_in_secrets["nonce"]
            )
            if "email" not in claims and discovery.get("userinfo_endpoint"):
                user_info = _get_json(session, discovery["userinfo_endpoint"])
                if user_info.get("sub") == claims["sub"]:
                    claims = user_info | claims
        return str(claims["sub"]), self._person_from_claims(claims)

    def _verify_id_token(self, id_token: str, keys: Any, issuer: str, nonce: str) -> dict[str, Any]:
        from joserfc import jwt
        from joserfc.jwk import KeySet

        claims = jwt.decode(id_token, KeySet.import_key_set(keys), _SIGNATURE_ALGORITHMS).claims
        jwt.JWTClaimsRegistry(
            now=int(clock.now().timestamp()),
            leeway=_CLOCK_LEEWAY_SECONDS,
            iss={"essential": True, "value": issuer},
            aud={"essential": True, "value": self._provider.client_id},
            azp={"value": self._provider.client_id},
            nonce={"essential": True, "value": nonce},
            sub={"essential": True},
            exp={"essential": True},
        ).validate(claims)
        return claims

    def _person_from_claims(self, claims: Mapping[str, Any]) -> Person:
        def text(name: str) -> str:
            return str(claims.get(name) or "")

        is_email_trusted = self._provider.trust_email or text("email_verified").lower() == "true"
        email = text("email") if is_email_trusted else ""
        username = text(self._provider.username_claim) or email.rpartition("@")[0] or text("sub")
        family = text("family_name") or text("given_name") or text("name")
        return Person(username, email, text("given_name") if text("family_name") else "", family)

    @contextmanager
    def _session(self) -> Iterator[tuple[Any, Mapping[str, Any]]]:
        from authlib.common.errors import AuthlibBaseError
        from authlib.integrations.requests_client import OAuth2Session
        from joserfc.errors import JoseError

        provider, issuer = self._provider, self._provider.issuer.rstrip("/")
        session = OAuth2Session(
            provider.client_id,
            provider.client_secret,
            scope=provider.scope,
            redirect_uri=self._callback_url,
            code_challenge_method="S256",
            default_timeout=_TIMEOUT_SECONDS,
        )
        try:
            with session:
                discovery = _get_json(
                    session, f"{issuer}/.well-known/openid-configuration", withhold_token=True
                )
                if discovery["issuer"].rstrip("/") != issuer:
                    raise ValueError(f"it calls itself {discovery['issuer']}")
                # ORCID takes the secret only in the form.
                methods = discovery.get(
                    "token_endpoint_auth_methods_supported", ["client_secret_basic"]
                )
                if "client_secret_basic" not in methods:
                    session.token_endpoint_auth_method = "client_secret_post"
                yield session, discovery
        except (AuthlibBaseError, JoseError, OSError, ValueError, KeyError, TypeError) as error:
            cause = f"{type(error).__name__}: {error}"
            raise Unreachable(f"Signing in at {issuer} failed. {cause}") from None


def _get_json(session: Any, url: str, **options: bool) -> dict[str, Any]:
    reply = session.request("GET", url, **options)
    reply.raise_for_status()
    return dict(reply.json())
