"""Who is asking: a signed session cookie, a bearer token, or for SWORD a password."""

import ipaddress
from contextlib import suppress
from hashlib import sha256
from typing import Any

from pyramid.authentication import extract_http_basic_credentials
from pyramid.events import ContextFound
from pyramid.httpexceptions import HTTPUnauthorized
from pyramid.request import RequestLocalCache
from pyramid.security import Allowed, Denied
from pyramid.session import SignedCookieSessionFactory

from eprints_pyramid.access.policy import permits
from eprints_pyramid.config.archive import ArchiveConfig
from eprints_pyramid.content.user import User
from eprints_pyramid.errors import NotAllowed
from eprints_pyramid.operations.api_tokens import holder_of
from eprints_pyramid.operations.audit_log import audit
from eprints_pyramid.operations.sign_in import user_with_password
from eprints_pyramid.storage.cookie_secret import archive_secret
from eprints_pyramid.web.request import Request

_IDLE_LIMIT = 7 * 24 * 3600
_BASIC_USER = "eprints.basic_user"
# A POST to one of these only reads.
_READING_ROUTES = ("oai", "old-script")


def bearer_token(request: Request) -> str | None:
    scheme, _, token = request.headers.get("Authorization", "").partition(" ")
    return str(token).strip() if scheme.lower() == "bearer" else None


def client_of(request: Request) -> str:
    """What rate limits count by. One subscriber has a whole /64 of IPv6."""
    with suppress(ValueError):
        address = ipaddress.IPv6Address(request.remote_addr)
        return str(address.ipv4_mapped or ipaddress.ip_network((address, 64), strict=False))
    return request.remote_addr or "unknown"


def _route(request: Request) -> str:
    return request.matched_route.name if request.matched_route else ""


def is_sword(request: Request) -> bool:
    return _route(request).startswith("sword-")


def needs_csrf_token(request: Request) -> bool:
    """Only a cookie can be sent by another site on the user's behalf."""
    # The key in an unsubscribing link is its own proof.
    if _route(request) == "unsubscribe":
        return False
    is_for_programs = request.is_api or is_sword(request) or bearer_token(request) is not None
    return not (is_for_programs or _route(request).startswith(_READING_ROUTES))


def check_credentials(event: ContextFound) -> None:
    """A program with wrong ones is told so, and not shown the public's view."""
    request: Request = event.request
    basic = extract_http_basic_credentials(request) if is_sword(request) else None
    text = basic.password if basic else bearer_token(request)
    if text is None:
        return
    user, token = holder_of(request.archive, text) or (None, None)
    if basic and user is None:
        user = user_with_password(request.archive, basic.username, text, client_of(request))
    if user is None:
        raise HTTPUnauthorized()
    request.environ[_BASIC_USER] = user
    only_reads = request.method in ("GET", "HEAD") or _route(request).startswith(_READING_ROUTES)
    if token and token.is_read_only and not only_reads:
        raise NotAllowed("This token may only read.")


class SecurityPolicy:
    def __init__(self) -> None:
        self._cache = RequestLocalCache(self._load)

    def _load(self, request: Request) -> User | None:
        if (token := bearer_token(request)) is not None:
            user, _ = holder_of(request.archive, token) or (None, None)
            return user
        if request.is_api or not request.has_session:
            return None
        if "changed_from" in request.session and changed_from(request) is None:
            return None
        return _remembered(request, request.session.get("user"))

    def identity(self, request: Request) -> User | None:
        user: User | None = (
            request.environ.get(_BASIC_USER)
            if is_sword(request)
            else self._cache.get_or_create(request)
        )
        return user

    def authenticated_userid(self, request: Request) -> int | None:
        return request.user.id if request.user else None

    def permits(self, request: Request, context: object, permission: str) -> Any:
        verdict = Allowed if permits(request.user, context, permission) else Denied
        return verdict(permission)

    def remember(
        self, request: Request, userid: int, changed_from: User | None = None
    ) -> list[tuple[str, str]]:
        user = request.archive.users[str(userid)]
        # A session is also renewed after a change of password, which is no sign-in.
        if not (user is request.user is request.context):
            action, account = ("became", user) if changed_from else ("signed_in", None)
            audit(request.archive, action, changed_from or user, account, "", client_of(request))
        request.session.invalidate()
        request.session["user"] = _ticket(user)
        if changed_from is not None:
            request.session["changed_from"] = _ticket(changed_from)
        return []

    def forget(self, request: Request) -> list[tuple[str, str]]:
        request.session.invalidate()
        return []


def changed_from(request: Request) -> User | None:
    """Whoever signed in, if they have since become another user."""
    return (
        _remembered(request, request.session.get("changed_from")) if request.has_session else None
    )


def _ticket(user: User) -> str:
    """Ties a session to the password, so that changing it ends every other session."""
    state = f"{user.stored.get('password')} {user.times_disabled}"
    return f"{user.id}-{sha256(state.encode()).hexdigest()[:16]}"


def _remembered(request: Request, ticket: str | None) -> User | None:
    user = request.archive.users.by_id(ticket.partition("-")[0]) if ticket else None
    return user if user and user.is_active and ticket == _ticket(user) else None


class Sessions:
    """Each archive has its own cookie and secret. The cookie is Secure wherever it can be."""

    def __init__(self, config: ArchiveConfig) -> None:
        self._config = config
        self._factories: dict[bool, Any] = {}

    def __call__(self, request: Request) -> Any:
        secure = request.scheme == "https"
        if secure not in self._factories:
            self._factories[secure] = SignedCookieSessionFactory(
                archive_secret(self._config.var),
                cookie_name=f"eprints_{self._config.id}",
                secure=secure,
                httponly=True,
                timeout=_IDLE_LIMIT,
                reissue_time=3600,
            )
        return self._factories[secure](request)
