"""Serves the logo and the colour's stylesheet that an admin has set.

Each URL depends on the content, so browsers may cache it for ever.
"""

from pyramid.httpexceptions import HTTPNotFound
from pyramid.response import Response

from eprints_pyramid.skin.branding import Branding
from eprints_pyramid.web.request import Request

_CACHE_FOR_EVER = "max-age=31536000, immutable"


def stylesheet(request: Request) -> Response:
    """Sends the CSS rule for the colour that the URL names."""
    rule = f":root {{ --brand: #{request.matchdict['colour']}; }}\n"
    return Response(rule, content_type="text/css", cache_control=_CACHE_FOR_EVER)


def logo(request: Request) -> Response:
    # An admin who previews the branding may have another logo than the published one.
    known = {each.logo: each for each in (request.renderer.branding, _published_branding(request))}
    name = request.path_info.removeprefix("/")
    if name not in known:
        raise HTTPNotFound()
    kind = "image/svg+xml" if name.endswith(".svg") else "image/webp"
    response = Response(known[name].logo_bytes, content_type=kind, charset=None)
    response.cache_control = _CACHE_FOR_EVER
    response.headers["Content-Security-Policy"] = "sandbox"
    return response


def _published_branding(request: Request) -> Branding:
    return Branding(request.archive.branding)
