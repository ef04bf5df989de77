"""Sends a stored file: its headers for safety and caching, byte ranges, and X-Sendfile."""

import re
import unicodedata
from collections.abc import Iterable
from pathlib import Path
from urllib.parse import quote

import pyramid.response
from pyramid.httpexceptions import HTTPNotFound
from pyramid.response import FileResponse, Response
from webob.static import FileIter

from eprints_pyramid.access.policy import may_download
from eprints_pyramid.content.document import File
from eprints_pyramid.web.request import Request

#: The internal location from which nginx sends files.
NGINX_FILES_LOCATION = "/_eprints_files"


#: A key of ``environ``. Its value is the document whose file the response sends.
SENT_DOCUMENT = "eprints.sent_document"


_SCRIPT_MEDIA_TYPE = re.compile("(java|ecma|live|j)script", re.I)


def file_response(file: File, request: Request) -> Response:
    """Sends the file. The caller must have checked that the reader may download it."""
    path = file.path
    request.environ[SENT_DOCUMENT] = file.document
    # The content security policy trusts scripts from this site, so an uploaded script is sent as
    # plain text.
    media_type = "text/plain" if _SCRIPT_MEDIA_TYPE.search(file.media_type) else file.media_type
    response = stream_file(path, file, media_type, request)
    if path is not None:
        _delegate_to_proxy(response, path, request)
    response.content_disposition = _content_disposition(file.name.rpartition("/")[2])
    # The sandbox stops an uploaded page from running scripts. A PDF gets none, because browsers'
    # PDF viewers do not work in a sandbox.
    if file.media_type != "application/pdf":
        # A restricted page needs the site's origin, or its images are requested without the
        # reader's cookie.
        origin = "" if may_download(None, file.document) else " allow-same-origin"
        response.headers["Content-Security-Policy"] = (
            f"sandbox allow-popups allow-downloads{origin}"
        )
    return response


def _delegate_to_proxy(response: Response, path: Path, request: Request) -> None:
    """Lets nginx or Apache send the file, if the site is configured for that."""
    proxy = request.config.site.downloads
    # waitress removes this header unless the request came from the trusted proxy.
    if not proxy or "X-Forwarded-For" not in request.headers or request.method != "GET":
        return
    # nginx would send the whole file instead of a 304, so that case is answered here.
    if response.etag in request.if_none_match or (
        request.if_modified_since and request.if_modified_since >= response.last_modified
    ):
        return
    response.app_iter.close()
    # The proxy handles the Range header. This response has no body for WebOb to take a range from.
    response.app_iter = []
    response.content_length = 0
    request.environ.pop("HTTP_RANGE", None)
    if proxy == "nginx":
        inside = path.relative_to(request.config.var / "volumes")
        response.headers["X-Accel-Redirect"] = (
            f"{NGINX_FILES_LOCATION}/{request.config.id}/{quote(bytes(inside))}"
        )
    else:
        response.headers["X-Sendfile"] = bytes(path).decode("latin-1")


class _SeekingFileResponse(FileResponse):
    """A file response that seeks to the start of a range, instead of reading up to it."""

    def app_iter_range(self, start: int, stop: int) -> Iterable[bytes]:
        whole = self.app_iter
        if isinstance(whole, pyramid.response.FileIter):
            return FileIter(whole.file).app_iter_range(start, stop)
        # The server's file wrapper sends Content-Length bytes from this position, without using a
        # worker thread.
        whole.file.seek(start)
        part: Iterable[bytes] = whole
        return part


def stream_file(path: Path | None, file: File, media_type: str, request: Request) -> Response:
    """Returns the file at ``path``, with the headers for caching and ranges."""
    if path is None:
        raise HTTPNotFound()
    response = _SeekingFileResponse(path, request, content_type=media_type)
    # The encoding of an uploaded text file is unknown, so the browser must detect it.
    response.charset = None
    response.etag = file.sha256
    response.accept_ranges = "bytes"
    # A file can be restricted at any time, so a cache must revalidate on every request.
    is_public = may_download(None, file.document)
    response.cache_control = "no-cache" if is_public else "private, no-store"
    return response


def _content_disposition(name: str) -> str:
    """Returns Content-Disposition, with the name in UTF-8 and an ASCII version for old clients."""
    letters = (
        each for each in unicodedata.normalize("NFKD", name) if not unicodedata.combining(each)
    )
    plain = "".join(each if " " <= each <= "~" and each not in '"\\%' else "_" for each in letters)
    return f"inline; filename=\"{plain}\"; filename*=UTF-8''{quote(name, safe='')}"
