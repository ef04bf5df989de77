"""Records as EPrints 3 JSON, and the same operations that the forms use."""

from functools import partial

from pyramid.httpexceptions import HTTPNoContent
from pyramid.response import Response

from eprints_pyramid.access import policy
from eprints_pyramid.access.policy import visible_eprint
from eprints_pyramid.catalog.record_lists import Results
from eprints_pyramid.catalog.search import search
from eprints_pyramid.content.eprint import EPrint
from eprints_pyramid.formats.eprints3_json import eprint_data
from eprints_pyramid.operations.eprints import create_eprint, delete_eprint, transition
from eprints_pyramid.operations.field_values import update
from eprints_pyramid.web.editors.views.staff_search import run_staff_search
from eprints_pyramid.web.jsonapi.inputs import (
    edits,
    expected_revision,
    if_matching,
    json_body,
    page_reply,
    record_reply,
    text_in,
)
from eprints_pyramid.web.readers.views.search import expression_of
from eprints_pyramid.web.request import Request

# They are part of a record as it is read, and are not fields.
_NOT_FIELDS = ("uri", "documents")


def eprint_of(request: Request, permission: str = "view") -> EPrint:
    eprint = visible_eprint(request.user, request.archive, request.matchdict["eprintid"])
    policy.require(request.user, eprint, permission)
    return eprint


def eprint_reply(eprint: EPrint, request: Request, created_at: str | None = None) -> Response:
    return record_reply(eprint, eprint_data(eprint, request.renderer), created_at)


def eprints_reply(request: Request, results: Results | list[EPrint]) -> Response:
    return page_reply(request, results, partial(eprint_data, renderer=request.renderer))


def find(request: Request) -> Response:
    expression, language = expression_of(request), request.renderer.language
    return eprints_reply(request, search(request.archive, expression, language, request.user))


def find_in_any_state(request: Request) -> Response:
    return eprints_reply(request, run_staff_search(request))


def create(request: Request) -> Response:
    values = {name: value for name, value in json_body(request).items() if name not in _NOT_FIELDS}
    eprint = create_eprint(request.archive, values, by=request.user)
    return eprint_reply(eprint, request, request.route_url("api-eprint", eprintid=eprint.id))


def read(request: Request) -> Response:
    return eprint_reply(eprint_of(request), request)


def change(request: Request) -> Response:
    eprint = eprint_of(request, "edit")
    revision = expected_revision(eprint, request)
    values = edits(request, eprint_data(eprint, request.renderer), *_NOT_FIELDS)
    update(eprint, values, by=request.user, revision=revision)
    return eprint_reply(eprint, request)


def delete(request: Request) -> Response:
    eprint = eprint_of(request, "delete")
    with if_matching(eprint, request):
        delete_eprint(eprint, by=request.user)
    return HTTPNoContent()


def act(request: Request) -> Response:
    eprint = eprint_of(request)
    reason = text_in(json_body(request, optional=True), "reason")
    action, revision = request.matchdict["action"], expected_revision(eprint, request)
    transition(eprint, action, by=request.user, reason=reason, revision=revision)
    return eprint_reply(eprint, request)
