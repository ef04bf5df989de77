"""The subject tree."""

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
    if_matching,
    json_body,
    page_reply,
    record_reply,
    text_in,
)
from eprints_pyramid.web.request import Request


def _subject(request: Request) -> Subject:
    if request.matchdict["subjectid"] not in request.archive.subjects:
        raise NotFound("There is no such subject.")
    return request.archive.subjects[request.matchdict["subjectid"]]


def _reply(subject: Subject, request: Request, created_at: str | None = None) -> Response:
    return record_reply(subject, visible_values(request.user, subject), created_at)


def find(request: Request) -> Response:
    subjects, parent = request.archive.subjects, request.text_param("parent")
    ids = subjects.tree.children.get(parent, []) if parent else subjects.tree.names
    listed = [subjects[each] for each in ids]
    return page_reply(request, listed, partial(visible_values, request.user))


def create(request: Request) -> Response:
    values = json_body(request)
    values.pop("rev_number", None)
    subjectid = text_in(values, "subjectid")
    subject = create_subject(request.archive, subjectid, values, by=request.user)
    return _reply(subject, request, request.route_url("api-subject", subjectid=subject.id))


def read(request: Request) -> Response:
    return _reply(_subject(request), request)


def change(request: Request) -> Response:
    subject = _subject(request)
    revision = expected_revision(subject, request)
    update(subject, json_body(request), by=request.user, revision=revision)
    return _reply(subject, request)


def delete(request: Request) -> Response:
    subject = _subject(request)
    with if_matching(subject, request):
        delete_subject(subject, by=request.user)
    return HTTPNoContent()
