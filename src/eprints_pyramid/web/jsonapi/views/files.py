"""Lists, downloads, uploads and deletes the files of a record's documents."""

from collections.abc import Callable
from typing import IO

from pyramid.httpexceptions import HTTPNoContent
from pyramid.response import Response

from eprints_pyramid.content.document import File
from eprints_pyramid.errors import NotFound
from eprints_pyramid.formats.eprints3_json import document_data
from eprints_pyramid.operations.document_files import put_file
from eprints_pyramid.operations.documents import (
    NewFile,
    add_upload,
    document_with_file,
    remove_file_or_document,
)
from eprints_pyramid.operations.staged_uploads import check_file_name
from eprints_pyramid.storage.disk import chunks
from eprints_pyramid.web.jsonapi.inputs import (
    requested_document,
    requested_eprint,
)
from eprints_pyramid.web.jsonapi.responses.json_responses import (
    document_response,
    json_response,
    list_response,
)
from eprints_pyramid.web.readers.views.downloads import download
from eprints_pyramid.web.request import Request
from eprints_pyramid.web.uploaded_files import consume_upload, receive_chunk

_UPLOAD_OPTIONS = ("unpack", "convert")


def _requested_file(request: Request, permission: str = "view") -> File:
    file = requested_document(request, permission)[request.matchdict["name"]]
    if not file.values:
        raise NotFound("The document has no such file.")
    return file


def list_files(request: Request) -> Response:
    return list_response(
        request, document_data(requested_document(request), request.renderer)["files"], dict
    )


def read_file(request: Request) -> Response:
    return download(_requested_file(request), request)


def delete_file(request: Request) -> Response:
    file = _requested_file(request, "edit")
    remove_file_or_document(file.document, file.name, by=request.user)
    return HTTPNoContent()


def put_file_as_document(request: Request) -> Response:
    """Uploads a file as a document of its own. The query's parameters are the document's values."""
    eprint = requested_eprint(request, "edit")
    name = check_file_name(request.matchdict["name"])
    values = {key: value for key, value in request.GET.items() if value}
    choices = {key: values.pop(key, "").lower() in ("1", "true", "yes") for key in _UPLOAD_OPTIONS}

    def add(content: IO[bytes], size: int) -> Response:
        upload = NewFile(name, chunks(content), size, **choices)
        added = add_upload(eprint, upload, values, document_with_file, by=request.user)
        location = None if added.has_replaced else request.renderer.url(added.document)
        return document_response(added.document, request, location)

    return _receive_upload(request, add, eprint.id, name)


def put_file_in_document(request: Request) -> Response:
    """Adds a file to a document, or replaces the file of that name."""
    document = requested_document(request, "edit")
    file = document[check_file_name(request.matchdict["name"])]

    def add(content: IO[bytes], size: int) -> Response:
        location = None if file.values else request.renderer.url(file)
        put_file(document, file.name, content, by=request.user)
        return document_response(document, request, location)

    return _receive_upload(request, add, document.eprint.id, document.position, file.name)


def _receive_upload(
    request: Request, add: Callable[[IO[bytes], int], Response], *identity: object
) -> Response:
    """Calls ``add`` with the uploaded file.

    With Content-Range the file comes in chunks, and every chunk but the last gets status 202.
    """
    if "Content-Range" not in request.headers:
        return add(request.body_file, request.content_length or 0)
    upload = receive_chunk(request, *identity)
    if not upload.is_complete:
        return json_response({"received": upload.received}, 202)
    with consume_upload(upload, request.matchdict["name"]) as content:
        return add(content, upload.size)
