"""The page that replaces a record after it has been removed."""

from pyramid.response import Response

from eprints_pyramid.catalog.version_threads import newest_version
from eprints_pyramid.config.hooks import Page
from eprints_pyramid.content.eprint import EPrint
from eprints_pyramid.web.page_renderer import page_response
from eprints_pyramid.web.request import Request


def tombstone_response(eprint: EPrint, request: Request) -> Response:
    """Returns the page, with status 410, for a record that was live and has been removed."""
    renderer = request.renderer
    body = renderer.template("gone", eprint=eprint, newest=newest_version(eprint))
    response = page_response(request, Page(renderer.phrase("title:gone"), body), "gone")
    response.status_code = 410
    return response
