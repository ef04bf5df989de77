"""Signing in with an OpenID Connect provider."""

from urllib.parse import quote

from pyramid.httpexceptions import HTTPNotFound, HTTPSeeOther
from pyramid.response import Response
from pyramid.security import remember

from eprints_pyramid.config.account_settings import Provider
from eprints_pyramid.errors import InvalidRecord
from eprints_pyramid.integrations.openid import OpenIdClient
from eprints_pyramid.operations.sign_in import authenticate_by_provider, connect_identity
from eprints_pyramid.web.accounts.responses import local_url
from eprints_pyramid.web.error_responses import error_response
from eprints_pyramid.web.request import Request

# The path to return to is stored in the session cookie, which holds only 4 kB.
_MAX_NEXT_PATH_LENGTH = 1500


def _provider_and_client(request: Request) -> tuple[Provider, OpenIdClient]:
    name = request.matchdict["provider"]
    provider = request.config.settings.openid.get(name)
    if provider is None:
        raise HTTPNotFound()
    return provider, OpenIdClient(
        provider, f"{request.config.address.account_url}/login/{name}/callback"
    )


def start_openid_sign_in(request: Request) -> Response:
    """Redirects to the provider. A signed-in user can do this to connect their account to it."""
    url, login_state = _provider_and_client(request)[1].begin()
    next_path = quote(request.text_param("next"), safe="/?&=%+:,")
    request.session["sign_on"] = login_state | {
        "provider": request.matchdict["provider"],
        "onward": next_path if len(next_path) <= _MAX_NEXT_PATH_LENGTH else "",
        "connects": "connect" in request.POST and request.authenticated_userid,
    }
    return HTTPSeeOther(url)


def finish_openid_sign_in(request: Request) -> Response:
    """Handles the provider's callback: it signs the user in, or connects their account."""
    provider, client = _provider_and_client(request)
    login_state = request.session.pop("sign_on", {})
    code = request.text_param("code")
    expected = login_state.get("provider"), login_state.get("state")
    if not code or expected != (request.matchdict["provider"], request.text_param("state")):
        return error_response(request, 400, "sign_on")
    subject, person = client.finish(code, login_state)
    if request.user and login_state["connects"] == request.user.id:
        try:
            connect_identity(request.user, (provider.issuer, subject), by=request.user)
        except InvalidRecord:
            return error_response(request, 409, "identity_taken")
        return request.redirect(f"/users/{request.user.id}/account", "message:connected")
    user = authenticate_by_provider(request.archive, provider, subject, person)
    if user is None:
        return error_response(request, 403, "no_account")
    remember(request, user.id)
    if not user.email:
        return request.redirect(f"/users/{user.id}/email", "message:address_needed")
    return HTTPSeeOther(local_url(request, login_state["onward"], "/users/home"))
