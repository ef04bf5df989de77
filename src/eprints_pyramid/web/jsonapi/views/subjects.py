"""Lists, creates, reads, updates and deletes subjects."""

from functools import partial

from pyramid.httpexceptions import HTTPNoContent
from pyramid.response import Response

from eprints_pyramid.access.policy import visible_values
from eprints_pyramid.content.subject import Subject
from eprints_pyramid.errors import NotFound
from eprints_pyramid.operations.field_values import update
from eprints_pyramid.operations.subjects import create_subject, delete_subject
from eprints_pyramid.web.jsonapi.inputs import (
    expected_revision,
    pop_text,
    read_json_body,
    write_if_match,
)
from eprints_pyramid.web.jsonapi.responses.json_responses import list_response, record_response
from eprints_pyramid.web.request import Request


def _requested_subject(request: Request) -> Subject:
    if request.matchdict["subjectid"] not in request.archive.subjects:
        raise NotFound("There is no such subject.")
    return request.archive.subjects[request.matchdict["subjectid"]]


def _subject_response(subject: Subject, request: Request, location: str | None = None) -> Response:
    return record_response(subject, visible_values(request.user, subject), location)


def list_subjects(request: Request) -> Response:
    subjects = request.archive.subjects
    parent = request.text_param("parent")
    ids = subjects.tree.children.get(parent, []) if parent else subjects.tree.names
    listed = [subjects[each] for each in ids]
    return list_response(request, listed, partial(visible_values, request.user))


def create_subject_view(request: Request) -> Response:
    values = read_json_body(request)
    values.pop("rev_number", None)
    subjectid = pop_text(values, "subjectid")
    subject = create_subject(request.archive, subjectid, values, by=request.user)
    return _subject_response(
        subject, request, request.route_url("api-subject", subjectid=subject.id)
    )


def read_subject_view(request: Request) -> Response:
    return _subject_response(_requested_subject(request), request)


def update_subject_view(request: Request) -> Response:
    subject = _requested_subject(request)
    revision = expected_revision(subject, request)
    update(subject, read_json_body(request), by=request.user, revision=revision)
    return _subject_response(subject, request)


def delete_subject_view(request: Request) -> Response:
    subject = _requested_subject(request)
    with write_if_match(subject, request):
        delete_subject(subject, by=request.user)
    return HTTPNoContent()
