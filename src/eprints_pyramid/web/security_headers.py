"""Adds the headers for security and for private caching to every response."""

from typing import Any

from pyramid.response import Response

from eprints_pyramid.skin.skin import Skin
from eprints_pyramid.web.content_security_policy import add_content_policy
from eprints_pyramid.web.page_cache import VARY
from eprints_pyramid.web.request import Handler, Request


def security_headers_tween(handler: Handler, registry: Any) -> Handler:
    """Makes the tween. It also stops shared caches from storing a signed-in user's responses."""
    skin: Skin = registry[Skin]

    def tween(request: Request) -> Response:
        response = handler(request)
        headers = response.headers
        headers["X-Content-Type-Options"] = "nosniff"
        headers.setdefault("Referrer-Policy", "strict-origin-when-cross-origin")
        if response.content_type == "text/html":
            add_content_policy(response, skin)
            headers["Vary"] = VARY
        if request.has_session or "Authorization" in request.headers or "Set-Cookie" in headers:
            headers.setdefault("Cache-Control", "private, no-cache")
        return response

    return tween
