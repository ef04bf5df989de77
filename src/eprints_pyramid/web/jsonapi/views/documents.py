"""A record's documents, and their files."""

from collections.abc import Callable
from functools import partial
from typing import IO

from pyramid.httpexceptions import HTTPNoContent
from pyramid.response import Response

from eprints_pyramid.access import policy
from eprints_pyramid.content.document import Document, File
from eprints_pyramid.content.record import parse_id
from eprints_pyramid.errors import InvalidRecord, NotFound, problem
from eprints_pyramid.formats.eprints3_json import document_data
from eprints_pyramid.operations.documents import (
    NewFile,
    add_link,
    add_upload,
    document_with_file,
    remove_document,
    remove_file_or_document,
)
from eprints_pyramid.operations.field_values import update
from eprints_pyramid.operations.files import put_file, set_main
from eprints_pyramid.operations.staged_uploads import check_file_name
from eprints_pyramid.storage.disk import chunks
from eprints_pyramid.web.jsonapi.inputs import (
    edits,
    if_matching,
    json_body,
    json_reply,
    page_reply,
    record_reply,
    text_in,
)
from eprints_pyramid.web.jsonapi.views.eprints import eprint_of
from eprints_pyramid.web.readers.views.downloads import download
from eprints_pyramid.web.request import Request
from eprints_pyramid.web.uploaded_files import consume_upload, receive_chunk

_CHOICES = ("unpack", "convert")


def _document(request: Request, permission: str = "view") -> Document:
    """The one at the URL's position, or else the one that has the URL's file."""
    eprint, place = eprint_of(request), request.matchdict
    listed = request.renderer.documents(eprint)
    if "pos" in place:
        found = next((each for each in listed if each.position == parse_id(place["pos"])), None)
    else:
        found = document_with_file(eprint, place["name"])
    if found is None or found not in listed:
        raise NotFound("The record has no such document.")
    policy.require(request.user, found, permission)
    return found


def _file(request: Request, permission: str = "view") -> File:
    file = _document(request, permission)[request.matchdict["name"]]
    if not file.values:
        raise NotFound("The document has no such file.")
    return file


def _reply(document: Document, request: Request, created_at: str | None = None) -> Response:
    return record_reply(document, document_data(document, request.renderer), created_at)


def find(request: Request) -> Response:
    listed = request.renderer.documents(eprint_of(request))
    return page_reply(request, listed, partial(document_data, renderer=request.renderer))


def create(request: Request) -> Response:
    """A document that is only a link. Nothing is fetched."""
    eprint, values = eprint_of(request, "edit"), json_body(request)
    if not (link := text_in(values, "link").strip()):
        field = request.renderer.schema["document"].field("link")
        raise InvalidRecord([problem("required", field=field).beside("link")])
    document = add_link(eprint, link, values, by=request.user)
    place = request.route_url("api-document", eprintid=eprint.id, pos=document.position)
    return _reply(document, request, place)


def read(request: Request) -> Response:
    return _reply(_document(request), request)


def change(request: Request) -> Response:
    document = _document(request, "edit")
    values = edits(request, document_data(document, request.renderer), "url", "files")
    with if_matching(document, request):
        # The main file decides the format, unless one is given as well.
        if "main" in values:
            set_main(document, text_in(values, "main"), by=request.user)
        update(document, values, by=request.user)
    return _reply(document, request)


def delete(request: Request) -> Response:
    document = _document(request, "edit")
    with if_matching(document, request):
        remove_document(document, by=request.user)
    return HTTPNoContent()


def find_files(request: Request) -> Response:
    return page_reply(request, document_data(_document(request), request.renderer)["files"], dict)


def read_file(request: Request) -> Response:
    return download(_file(request), request)


def delete_file(request: Request) -> Response:
    file = _file(request, "edit")
    remove_file_or_document(file.document, file.name, by=request.user)
    return HTTPNoContent()


def put_document(request: Request) -> Response:
    """The query's parameters are the document's values."""
    eprint, name = eprint_of(request, "edit"), check_file_name(request.matchdict["name"])
    values = {key: value for key, value in request.GET.items() if value}
    choices = {key: values.pop(key, "").lower() in ("1", "true", "yes") for key in _CHOICES}

    def add(content: IO[bytes], size: int) -> Response:
        upload = NewFile(name, chunks(content), size, **choices)
        added = add_upload(eprint, upload, values, document_with_file, by=request.user)
        location = None if added.has_replaced else request.renderer.url(added.document)
        return _reply(added.document, request, location)

    return _receive(request, add, eprint.id, name)


def put_in_document(request: Request) -> Response:
    document = _document(request, "edit")
    file = document[check_file_name(request.matchdict["name"])]

    def add(content: IO[bytes], size: int) -> Response:
        created_at = None if file.values else request.renderer.url(file)
        put_file(document, file.name, content, by=request.user)
        return _reply(document, request, created_at)

    return _receive(request, add, document.eprint.id, document.position, file.name)


def _receive(
    request: Request, add: Callable[[IO[bytes], int], Response], *identity: object
) -> Response:
    """With ``Content-Range`` the file comes in pieces, and all but the last are answered 202."""
    if "Content-Range" not in request.headers:
        return add(request.body_file, request.content_length or 0)
    upload = receive_chunk(request, *identity)
    if not upload.is_complete:
        return json_reply({"received": upload.received}, 202)
    with consume_upload(upload, request.matchdict["name"]) as content:
        return add(content, upload.size)
