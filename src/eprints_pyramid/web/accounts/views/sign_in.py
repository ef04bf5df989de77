"""Signing in and out, here or at a provider; becoming another user; choosing a language."""

import re
from urllib.parse import quote, urlsplit

from pyramid.httpexceptions import HTTPFound, HTTPNotFound, HTTPSeeOther
from pyramid.response import Response
from pyramid.security import forget, remember

from eprints_pyramid.config.account_settings import Provider
from eprints_pyramid.errors import InvalidRecord
from eprints_pyramid.integrations.openid import OpenIdClient
from eprints_pyramid.operations.sign_in import (
    connect,
    user_of_provider,
    user_to_become,
    user_with_password,
)
from eprints_pyramid.web.error_responses import error_response
from eprints_pyramid.web.page_renderer import Variables
from eprints_pyramid.web.request import Request
from eprints_pyramid.web.security import changed_from, client_address

_YEAR = 365 * 24 * 3600
# It waits in the session cookie, which holds 4 kB.
_LONGEST_ONWARD = 1500


def _local(request: Request, path: str, otherwise: str) -> str:
    """A URL on this host, whatever ``path`` holds."""
    if not re.match(r"/(?![/\\])", path):
        path = request.script_name + otherwise
    return str(request.host_url) + quote(path, safe="/?&=%+:,")


def to_secure_host(request: Request) -> Response | None:
    """For a page that asks for a password, where the archive has a host for those."""
    secure_url, onward = request.config.address.secure_url, request.text_param("next")
    if not secure_url or request.application_url == secure_url:
        return None
    onward = onward and urlsplit(secure_url).path + onward.removeprefix(request.script_name)
    return HTTPSeeOther(
        secure_url + quote(request.path_info) + (f"?next={quote(onward)}" if onward else "")
    )


def login(request: Request) -> Response | Variables:
    if elsewhere := to_secure_host(request):
        return elsewhere
    username, onward = request.text_param("username"), request.text_param("next")
    if request.method == "POST":
        password = request.text_param("password")
        if user := user_with_password(request.archive, username, password, client_address(request)):
            remember(request, user.id)
            return HTTPSeeOther(_local(request, onward, "/users/home"))
        request.config.log(f"A sign-in as {username[:100]!r} failed.")
    return {"username": username, "onward": onward, "has_failed": request.method == "POST"}


def logout(request: Request) -> Response:
    original = changed_from(request)
    if original and request.user and "back" in request.POST:
        request.config.log(f"User {original.id} is no longer user {request.user.id}.")
        remember(request, original.id)
        return request.redirect("/users/home")
    forget(request)
    return request.redirect("/")


def change_user(request: Request) -> Response | Variables:
    user, username = request.user, request.text_param("username")
    assert user is not None
    if request.method == "POST":
        other = user_to_become(
            user, username, request.text_param("password"), client_address(request)
        )
        original = changed_from(request) or user
        outcome = f"became user {other.id}," if other else "failed to become"
        request.config.log(f"User {original.id} {outcome} {username[:100]!r}.")
        if other:
            remember(request, other.id, changed_from=original)
            return request.redirect("/users/home")
    return {"username": username, "has_failed": request.method == "POST"}


def _sign_on(request: Request) -> tuple[Provider, OpenIdClient]:
    name = request.matchdict["provider"]
    provider = request.config.settings.openid.get(name)
    if provider is None:
        raise HTTPNotFound()
    return provider, OpenIdClient(
        provider, f"{request.config.address.account_url}/login/{name}/callback"
    )


def to_provider(request: Request) -> Response:
    """A signed-in user who goes there connects that account to this one."""
    url, kept = _sign_on(request)[1].begin()
    onward = quote(request.text_param("next"), safe="/?&=%+:,")
    request.session["sign_on"] = kept | {
        "provider": request.matchdict["provider"],
        "onward": onward if len(onward) <= _LONGEST_ONWARD else "",
        "connects": "connect" in request.POST and request.authenticated_userid,
    }
    return HTTPSeeOther(url)


def from_provider(request: Request) -> Response:
    provider, sign_on = _sign_on(request)
    kept, code = request.session.pop("sign_on", {}), request.text_param("code")
    expected = kept.get("provider"), kept.get("state")
    if not code or expected != (request.matchdict["provider"], request.text_param("state")):
        return error_response(request, 400, "sign_on")
    subject, person = sign_on.finish(code, kept)
    if request.user and kept["connects"] == request.user.id:
        try:
            connect(request.user, (provider.issuer, subject), by=request.user)
        except InvalidRecord:
            return error_response(request, 409, "identity_taken")
        return request.redirect(f"/users/{request.user.id}/account", "message:connected")
    user = user_of_provider(request.archive, provider, subject, person)
    if user is None:
        return error_response(request, 403, "no_account")
    remember(request, user.id)
    if not user.email:
        return request.redirect(f"/users/{user.id}/email", "message:address_needed")
    return HTTPSeeOther(_local(request, kept["onward"], "/users/home"))


def set_language(request: Request) -> Response:
    """Any language that the archive lacks, or none, leaves the choice to the browser again."""
    code = request.text_param("lang") or request.text_param("langid")
    response = HTTPFound(_local(request, request.text_param("next"), "/"))
    chosen = code if code in request.config.address.languages else None
    response.set_cookie(
        request.language_cookie,
        chosen,
        max_age=_YEAR,
        secure=request.scheme == "https",
        httponly=True,
        samesite="Lax",
    )
    return response
