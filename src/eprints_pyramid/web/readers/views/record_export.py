"""Exports one record."""

from pyramid.httpexceptions import HTTPNotFound
from pyramid.response import Response

from eprints_pyramid.content.eprint import EPrint
from eprints_pyramid.formats.registry import Heading, format_named
from eprints_pyramid.web.readers.responses.exports import export_response
from eprints_pyramid.web.readers.responses.signposting import add_link_header, links_to_record
from eprints_pyramid.web.request import Request


def export_record(eprint: EPrint, request: Request) -> Response:
    """Sends one record in a format, as in ``/1000/export/bibtex``."""
    if len(request.subpath) != 1:
        raise HTTPNotFound()
    name = request.subpath[0]
    chosen = format_named(eprint, name)
    renderer = request.renderer
    response = export_response(chosen, [eprint], renderer, Heading.of_archive(renderer), eprint.id)
    add_link_header(response, links_to_record("describes", renderer.url(eprint)))
    return response
