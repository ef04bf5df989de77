"""Searches, creates, reads, updates and deletes eprints, and runs their workflow actions."""

from pyramid.httpexceptions import HTTPNoContent
from pyramid.response import Response

from eprints_pyramid.catalog.search import search
from eprints_pyramid.formats.eprints3_json import eprint_data
from eprints_pyramid.operations.eprints import create_eprint, delete_eprint, transition
from eprints_pyramid.operations.field_values import update
from eprints_pyramid.web.editors.views.staff_search import run_staff_search
from eprints_pyramid.web.jsonapi.inputs import (
    expected_revision,
    pop_text,
    read_changed_values,
    read_json_body,
    requested_eprint,
    write_if_match,
)
from eprints_pyramid.web.jsonapi.responses.json_responses import (
    eprint_list_response,
    eprint_response,
)
from eprints_pyramid.web.readers.inputs import read_search
from eprints_pyramid.web.request import Request

# The API shows these members of a record, but they are not fields.
_NOT_FIELDS = ("uri", "documents")


def public_search(request: Request) -> Response:
    expression = read_search(request)
    language = request.renderer.language
    return eprint_list_response(
        request, search(request.archive, expression, language, request.user)
    )


def staff_search(request: Request) -> Response:
    return eprint_list_response(request, run_staff_search(request))


def create_eprint_view(request: Request) -> Response:
    values = {
        name: value for name, value in read_json_body(request).items() if name not in _NOT_FIELDS
    }
    eprint = create_eprint(request.archive, values, by=request.user)
    return eprint_response(eprint, request, request.route_url("api-eprint", eprintid=eprint.id))


def read_eprint_view(request: Request) -> Response:
    return eprint_response(requested_eprint(request), request)


def update_eprint_view(request: Request) -> Response:
    eprint = requested_eprint(request, "edit")
    revision = expected_revision(eprint, request)
    values = read_changed_values(request, eprint_data(eprint, request.renderer), *_NOT_FIELDS)
    update(eprint, values, by=request.user, revision=revision)
    return eprint_response(eprint, request)


def delete_eprint_view(request: Request) -> Response:
    eprint = requested_eprint(request, "delete")
    with write_if_match(eprint, request):
        delete_eprint(eprint, by=request.user)
    return HTTPNoContent()


def run_action(request: Request) -> Response:
    """Runs the workflow action that the URL names, such as ``submit``."""
    eprint = requested_eprint(request)
    reason = pop_text(read_json_body(request, optional=True), "reason")
    action = request.matchdict["action"]
    revision = expected_revision(eprint, request)
    transition(eprint, action, by=request.user, reason=reason, revision=revision)
    return eprint_response(eprint, request)
