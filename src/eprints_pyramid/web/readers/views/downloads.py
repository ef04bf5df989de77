"""Downloads and thumbnails: finds the file, and checks that the reader may have it."""

from urllib.parse import quote

from pyramid.httpexceptions import HTTPForbidden, HTTPFound, HTTPNotFound, HTTPUnauthorized
from pyramid.response import Response

from eprints_pyramid.access.policy import may_download
from eprints_pyramid.content.document import Document, File
from eprints_pyramid.content.eprint import EPrint
from eprints_pyramid.web.old_urls.views.files import find_moved_file
from eprints_pyramid.web.readers.inputs import document_in_subpath
from eprints_pyramid.web.readers.responses.file_response import (
    file_response,
    stream_file,
)
from eprints_pyramid.web.request import Request


def _require_access(document: Document, request: Request) -> None:
    """Raises 404 if the reader may not see the document, and 401 or 403 if it is restricted."""
    if not may_download(request.user, document):
        if document not in request.renderer.documents(document.eprint):
            raise HTTPNotFound()
        raise HTTPForbidden() if request.user else HTTPUnauthorized()


def redirect_to_main_file(document: Document, request: Request) -> Response:
    """Redirects ``/1000/1/`` to the document's main file, or to its link."""
    _require_access(document, request)
    if not document.is_available:
        raise HTTPNotFound()
    if document.main_file:
        return HTTPFound(request.renderer.url(document))
    return HTTPFound(quote(document.get("link"), safe="%/:?#[]@!$&'()*+,;="))


def download(file: File, request: Request) -> Response:
    """Sends a file, or redirects if an import has moved it."""
    eprint = file.document.eprint
    position = str(file.document.position)
    if not file.values and (moved := find_moved_file(eprint, position, file.name, request)):
        _require_access(moved.document, request)
        return HTTPFound(request.renderer.url(moved))
    _require_access(file.document, request)
    if file.name not in file.document.file_values and file["index.html"].sha256:
        # A relative link in an uploaded page may name a folder.
        return HTTPFound(request.renderer.url(file["index.html"]))
    return file_response(file, request)


def thumbnail(eprint: EPrint, request: Request) -> Response:
    document = document_in_subpath(eprint, request)
    _require_access(document, request)
    if (main := document.main_file) is None:
        raise HTTPNotFound()
    return stream_file(main.thumbnail, main, "image/jpeg", request)
