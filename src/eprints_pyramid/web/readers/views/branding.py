"""The colour and the logo that an admin has set. Each is named by its content."""

from pyramid.httpexceptions import HTTPNotFound
from pyramid.response import Response

from eprints_pyramid.skin.branding import Branding
from eprints_pyramid.web.request import Request

_FOR_GOOD = "max-age=31536000, immutable"


def stylesheet(request: Request) -> Response:
    rule = f":root {{ --brand: #{request.matchdict['colour']}; }}\n"
    return Response(rule, content_type="text/css", cache_control=_FOR_GOOD)


def logo(request: Request) -> Response:
    # An admin's preview has a logo of its own.
    known = {each.logo: each for each in (request.renderer.branding, _published(request))}
    name = request.path_info.removeprefix("/")
    if name not in known:
        raise HTTPNotFound()
    kind = "image/svg+xml" if name.endswith(".svg") else "image/webp"
    response = Response(known[name].logo_bytes, content_type=kind, charset=None)
    response.cache_control = _FOR_GOOD
    response.headers["Content-Security-Policy"] = "sandbox"
    return response


def _published(request: Request) -> Branding:
    return Branding(request.archive.branding)
