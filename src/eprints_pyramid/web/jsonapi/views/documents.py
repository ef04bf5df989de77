"""Lists, creates, reads, updates and deletes a record's documents."""

from functools import partial

from pyramid.httpexceptions import HTTPNoContent
from pyramid.response import Response

from eprints_pyramid.errors import InvalidRecord, problem
from eprints_pyramid.formats.eprints3_json import document_data
from eprints_pyramid.operations.document_files import set_main
from eprints_pyramid.operations.documents import (
    add_link,
    remove_document,
)
from eprints_pyramid.operations.field_values import update
from eprints_pyramid.web.jsonapi.inputs import (
    pop_text,
    read_changed_values,
    read_json_body,
    requested_document,
    requested_eprint,
    write_if_match,
)
from eprints_pyramid.web.jsonapi.responses.json_responses import document_response, list_response
from eprints_pyramid.web.request import Request


def list_documents(request: Request) -> Response:
    listed = request.renderer.documents(requested_eprint(request))
    return list_response(request, listed, partial(document_data, renderer=request.renderer))


def create_link_document(request: Request) -> Response:
    """Creates a document that is only a link. The link is not fetched."""
    eprint = requested_eprint(request, "edit")
    values = read_json_body(request)
    if not (link := pop_text(values, "link").strip()):
        field = request.renderer.schema["document"].field("link")
        raise InvalidRecord([problem("required", field=field).beside("link")])
    document = add_link(eprint, link, values, by=request.user)
    url = request.route_url("api-document", eprintid=eprint.id, pos=document.position)
    return document_response(document, request, url)


def read_document(request: Request) -> Response:
    return document_response(requested_document(request), request)


def update_document(request: Request) -> Response:
    document = requested_document(request, "edit")
    values = read_changed_values(request, document_data(document, request.renderer), "url", "files")
    with write_if_match(document, request):
        # Setting the main file also sets the format. It comes first, so a format in the body wins.
        if "main" in values:
            set_main(document, pop_text(values, "main"), by=request.user)
        update(document, values, by=request.user)
    return document_response(document, request)


def delete_document(request: Request) -> Response:
    document = requested_document(request, "edit")
    with write_if_match(document, request):
        remove_document(document, by=request.user)
    return HTTPNoContent()
