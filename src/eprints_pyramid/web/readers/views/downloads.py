"""Downloads and thumbnails."""

import re
import unicodedata
from collections.abc import Iterable
from pathlib import Path
from urllib.parse import quote

import pyramid.response
from pyramid.httpexceptions import HTTPForbidden, HTTPFound, HTTPNotFound, HTTPUnauthorized
from pyramid.response import FileResponse, Response
from webob.static import FileIter

from eprints_pyramid.access.policy import may_download
from eprints_pyramid.content.document import Document, File
from eprints_pyramid.content.eprint import EPrint
from eprints_pyramid.web.old_urls.views.files import find_moved_file
from eprints_pyramid.web.request import Request

#: The internal location from which nginx sends files.
HANDED_OVER = "/_eprints_files"
#: In the environment of a request that is answered with a file: that file's document.
SENT_DOCUMENT = "eprints.sent_document"
_SCRIPT = re.compile("(java|ecma|live|j)script", re.I)


def _require_access(document: Document, request: Request) -> None:
    if not may_download(request.user, document):
        if document not in request.renderer.documents(document.eprint):
            raise HTTPNotFound()
        raise HTTPForbidden() if request.user else HTTPUnauthorized()


def document_in_subpath(eprint: EPrint, request: Request) -> Document:
    for document in request.renderer.documents(eprint):
        if (document.__name__,) == request.subpath:
            return document
    raise HTTPNotFound()


def main_file(document: Document, request: Request) -> Response:
    _require_access(document, request)
    if not document.is_available:
        raise HTTPNotFound()
    if document.main_file:
        return HTTPFound(request.renderer.url(document))
    return HTTPFound(quote(document.get("link"), safe="%/:?#[]@!$&'()*+,;="))


def download(file: File, request: Request) -> Response:
    eprint, position = file.document.eprint, str(file.document.position)
    if not file.values and (moved := find_moved_file(eprint, position, file.name, request)):
        _require_access(moved.document, request)
        return HTTPFound(request.renderer.url(moved))
    _require_access(file.document, request)
    if file.name not in file.document.file_values and file["index.html"].sha256:
        # A page's relative links may name a folder.
        return HTTPFound(request.renderer.url(file["index.html"]))
    return file_response(file, request)


def file_response(file: File, request: Request) -> Response:
    path = file.path
    request.environ[SENT_DOCUMENT] = file.document
    # Pages may load scripts from the site, and an uploaded one must not count as the site's.
    media_type = "text/plain" if _SCRIPT.search(file.media_type) else file.media_type
    response = _stream(path, file, media_type, request)
    if path is not None:
        _hand_to_proxy(response, path, request)
    response.content_disposition = _disposition(file.name.rpartition("/")[2])
    # An uploaded page must run no script. A browser's PDF viewer refuses a sandbox.
    if file.media_type != "application/pdf":
        # The images of a restricted page need the reader's cookie, and so the site's origin.
        origin = "" if may_download(None, file.document) else " allow-same-origin"
        response.headers["Content-Security-Policy"] = (
            f"sandbox allow-popups allow-downloads{origin}"
        )
    return response


def _hand_to_proxy(response: Response, path: Path, request: Request) -> None:
    proxy = request.config.site.downloads
    # waitress removes this header unless it is the trusted proxy's.
    if not proxy or "X-Forwarded-For" not in request.headers or request.method != "GET":
        return
    # nginx would send the file in place of a 304.
    if response.etag in request.if_none_match or (
        request.if_modified_since and request.if_modified_since >= response.last_modified
    ):
        return
    response.app_iter.close()
    # The proxy cuts ranges out, and this reply has no bytes to cut.
    response.app_iter, response.content_length = [], 0
    request.environ.pop("HTTP_RANGE", None)
    if proxy == "nginx":
        inside = path.relative_to(request.config.var / "volumes")
        response.headers["X-Accel-Redirect"] = (
            f"{HANDED_OVER}/{request.config.id}/{quote(bytes(inside))}"
        )
    else:
        response.headers["X-Sendfile"] = bytes(path).decode("latin-1")


class _Download(FileResponse):
    def app_iter_range(self, start: int, stop: int) -> Iterable[bytes]:
        whole = self.app_iter
        if isinstance(whole, pyramid.response.FileIter):
            return FileIter(whole.file).app_iter_range(start, stop)
        # The server's wrapper sends Content-Length bytes from here, and needs no thread for it.
        whole.file.seek(start)
        part: Iterable[bytes] = whole
        return part


def _stream(path: Path | None, file: File, media_type: str, request: Request) -> Response:
    if path is None:
        raise HTTPNotFound()
    response = _Download(path, request, content_type=media_type)
    # A text file is in whatever encoding it was uploaded in, which the browser works out.
    response.charset = None
    response.etag = file.sha256
    response.accept_ranges = "bytes"
    # A file may be restricted at any moment, so a cache must always ask.
    is_public = may_download(None, file.document)
    response.cache_control = "no-cache" if is_public else "private, no-store"
    return response


def _disposition(name: str) -> str:
    letters = (
        each for each in unicodedata.normalize("NFKD", name) if not unicodedata.combining(each)
    )
    plain = "".join(each if " " <= each <= "~" and each not in '"\\%' else "_" for each in letters)
    return f"inline; filename=\"{plain}\"; filename*=UTF-8''{quote(name, safe='')}"


def thumbnail(eprint: EPrint, request: Request) -> Response:
    document = document_in_subpath(eprint, request)
    _require_access(document, request)
    if (main := document.main_file) is None:
        raise HTTPNotFound()
    return _stream(main.thumbnail, main, "image/jpeg", request)
