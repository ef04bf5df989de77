"""Sets the language in which a reader sees the pages."""

from pyramid.httpexceptions import HTTPFound
from pyramid.response import Response

from eprints_pyramid.web.accounts.responses import local_url
from eprints_pyramid.web.request import Request

_COOKIE_MAX_AGE = 365 * 24 * 3600


def set_language(request: Request) -> Response:
    """Stores the language in a cookie. An unknown or empty code deletes the cookie."""
    code = request.text_param("lang") or request.text_param("langid")
    response = HTTPFound(local_url(request, request.text_param("next"), "/"))
    chosen = code if code in request.config.address.languages else None
    response.set_cookie(
        request.language_cookie,
        chosen,
        max_age=_COOKIE_MAX_AGE,
        secure=request.scheme == "https",
        httponly=True,
        samesite="Lax",
    )
    return response
