"""Signing in at an OpenID Connect provider, by the authorization code flow."""

import secrets
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any

from eprints_pyramid import clock
from eprints_pyramid.config.account_settings import Provider
from eprints_pyramid.errors import Unreachable
from eprints_pyramid.integrations.person import Person

_SECONDS = 10
_CLOCKS_MAY_DIFFER = 120
_SIGNATURES = ["RS256", "RS384", "RS512", "PS256", "ES256", "ES384", "ES512"]


class SignOn:
    """Authlib is slow to load, and is imported only by archives that have a provider."""

    def __init__(self, provider: Provider, callback_url: str) -> None:
        self._provider = provider
        self._callback_url = callback_url

    def begin(self) -> tuple[str, dict[str, str]]:
        """Where to send the browser, and what to keep until it comes back."""
        kept = {name: secrets.token_urlsafe(36) for name in ("state", "nonce", "code_verifier")}
        with self._session() as (session, about):
            url, _ = session.create_authorization_url(about["authorization_endpoint"], **kept)
        return url, kept

    def finish(self, code: str, kept: Mapping[str, str]) -> tuple[str, Person]:
        """The provider's lasting name for whoever signed in, and what it says of them."""
        with self._session() as (session, about):
            token = session.fetch_token(
                about["token_endpoint"], code=code, code_verifier=kept["code_verifier"]
            )
            keys = _json(session, about["jwks_uri"], withhold_token=True)
            claims = self._verified(token["id_token"], keys, about["issuer"], kept["nonce"])
            if "email" not in claims and about.get("userinfo_endpoint"):
                more = _json(session, about["userinfo_endpoint"])
                claims = (more if more.get("sub") == claims["sub"] else {}) | claims
        return str(claims["sub"]), self._person(claims)

    def _verified(self, id_token: str, keys: Any, issuer: str, nonce: str) -> dict[str, Any]:
        from joserfc import jwt
        from joserfc.jwk import KeySet

        claims = jwt.decode(id_token, KeySet.import_key_set(keys), _SIGNATURES).claims
        jwt.JWTClaimsRegistry(
            now=int(clock.now().timestamp()),
            leeway=_CLOCKS_MAY_DIFFER,
            iss={"essential": True, "value": issuer},
            aud={"essential": True, "value": self._provider.client_id},
            azp={"value": self._provider.client_id},
            nonce={"essential": True, "value": nonce},
            sub={"essential": True},
            exp={"essential": True},
        ).validate(claims)
        return claims

    def _person(self, claims: Mapping[str, Any]) -> Person:
        def text(name: str) -> str:
            return str(claims.get(name) or "")

        is_vouched = self._provider.trust_email or text("email_verified").lower() == "true"
        email = text("email") if is_vouched else ""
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
            default_timeout=_SECONDS,
        )
        try:
            with session:
                about = _json(
                    session, f"{issuer}/.well-known/openid-configuration", withhold_token=True
                )
                if about["issuer"].rstrip("/") != issuer:
                    raise ValueError(f"it calls itself {about['issuer']}")
                # ORCID takes the secret only in the form.
                methods = about.get(
                    "token_endpoint_auth_methods_supported", ["client_secret_basic"]
                )
                if "client_secret_basic" not in methods:
                    session.token_endpoint_auth_method = "client_secret_post"
                yield session, about
        except (AuthlibBaseError, JoseError, OSError, ValueError, KeyError, TypeError) as error:
            cause = f"{type(error).__name__}: {error}"
            raise Unreachable(f"Signing in at {issuer} failed. {cause}") from None


def _json(session: Any, url: str, **options: bool) -> dict[str, Any]:
    reply = session.request("GET", url, **options)
    reply.raise_for_status()
    return dict(reply.json())
