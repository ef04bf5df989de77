"""Authenticates a request: by session cookie, by bearer token or, for SWORD, by password."""

import ipaddress
from contextlib import suppress
from hashlib import sha256
from typing import Any

from pyramid.authentication import extract_http_basic_credentials
from pyramid.events import ContextFound
from pyramid.httpexceptions import HTTPUnauthorized
from pyramid.request import RequestLocalCache
from pyramid.security import Allowed, Denied

from eprints_pyramid.access.policy import permits
from eprints_pyramid.content.user import User
from eprints_pyramid.errors import NotAllowed
from eprints_pyramid.operations.api_tokens import find_token_owner
from eprints_pyramid.operations.audit_log import audit
from eprints_pyramid.operations.sign_in import authenticate_by_password
from eprints_pyramid.web.request import Request

_BASIC_USER = "eprints.basic_user"
# A POST to a route whose name starts with one of these changes nothing.
_READ_ONLY_ROUTES = ("oai", "old-script")


def bearer_token(request: Request) -> str | None:
    scheme, _, token = request.headers.get("Authorization", "").partition(" ")
    return str(token).strip() if scheme.lower() == "bearer" else None


def client_address(request: Request) -> str:
    """Returns the client's address, for rate limits and the audit log.

    An IPv6 address is reduced to its /64 network, since one customer has all of it.
    """
    with suppress(ValueError):
        address = ipaddress.IPv6Address(request.remote_addr)
        return str(address.ipv4_mapped or ipaddress.ip_network((address, 64), strict=False))
    return request.remote_addr or "unknown"


def _route_name(request: Request) -> str:
    return request.matched_route.name if request.matched_route else ""


def is_sword(request: Request) -> bool:
    return _route_name(request).startswith("sword-")


def needs_csrf_token(request: Request) -> bool:
    """Whether the request relies on a cookie, which another site could make a browser send."""
    # An unsubscribe link is authenticated by the secret key in its URL.
    if _route_name(request) == "unsubscribe":
        return False
    is_for_programs = request.is_api or is_sword(request) or bearer_token(request) is not None
    return not (is_for_programs or _route_name(request).startswith(_READ_ONLY_ROUTES))


def check_credentials(event: ContextFound) -> None:
    """Refuses a wrong token or password, instead of treating the request as anonymous.

    It also refuses a write with a read-only token.
    """
    request: Request = event.request
    basic = extract_http_basic_credentials(request) if is_sword(request) else None
    secret = basic.password if basic else bearer_token(request)
    if secret is None:
        return
    user, token = find_token_owner(request.archive, secret) or (None, None)
    if basic and user is None:
        user = authenticate_by_password(
            request.archive, basic.username, secret, client_address(request)
        )
    if user is None:
        raise HTTPUnauthorized()
    request.environ[_BASIC_USER] = user
    is_read_only_route = _route_name(request).startswith(_READ_ONLY_ROUTES)
    only_reads = request.method in ("GET", "HEAD") or is_read_only_route
    if token and token.is_read_only and not only_reads:
        raise NotAllowed("This token may only read.")


class SecurityPolicy:
    """Pyramid's security policy. It finds the user, and ``access.policy`` decides their rights."""

    def __init__(self) -> None:
        self._cache = RequestLocalCache(self._load_user)

    def _load_user(self, request: Request) -> User | None:
        if (token := bearer_token(request)) is not None:
            user, _ = find_token_owner(request.archive, token) or (None, None)
            return user
        if request.is_api or not request.has_session:
            return None
        if "changed_from" in request.session and changed_from(request) is None:
            return None
        return _user_of_ticket(request, request.session.get("user"))

    def identity(self, request: Request) -> User | None:
        user: User | None
        if is_sword(request):
            user = request.environ.get(_BASIC_USER)
        else:
            user = self._cache.get_or_create(request)
        return user

    def authenticated_userid(self, request: Request) -> int | None:
        return request.user.id if request.user else None

    def permits(self, request: Request, context: object, permission: str) -> Any:
        verdict = Allowed if permits(request.user, context, permission) else Denied
        return verdict(permission)

    def remember(
        self, request: Request, userid: int, changed_from: User | None = None
    ) -> list[tuple[str, str]]:
        """Signs the user in. ``changed_from`` is the staff member who is acting as this user."""
        user = request.archive.users[str(userid)]
        # The session is also renewed after a password change. That is not logged as a sign-in.
        is_renewal = user is request.user and user is request.context
        if not is_renewal:
            client = client_address(request)
            if changed_from:
                audit(request.archive, "became", changed_from, user, "", client)
            else:
                audit(request.archive, "signed_in", user, None, "", client)
        request.session.invalidate()
        request.session["user"] = _session_ticket(user)
        if changed_from is not None:
            request.session["changed_from"] = _session_ticket(changed_from)
        return []

    def forget(self, request: Request) -> list[tuple[str, str]]:
        request.session.invalidate()
        return []


def changed_from(request: Request) -> User | None:
    """Returns the user who signed in, if they are now acting as another user."""
    if not request.has_session:
        return None
    return _user_of_ticket(request, request.session.get("changed_from"))


def _session_ticket(user: User) -> str:
    """Returns what a session stores for a user.

    It changes with the password and when the account is disabled, which ends older sessions.
    """
    state = f"{user.stored.get('password')} {user.times_disabled}"
    return f"{user.id}-{sha256(state.encode()).hexdigest()[:16]}"


def _user_of_ticket(request: Request, ticket: str | None) -> User | None:
    """Returns the ticket's user, unless the ticket is out of date or the account is inactive."""
    user = request.archive.users.by_id(ticket.partition("-")[0]) if ticket else None
    return user if user and user.is_active and ticket == _session_ticket(user) else None
