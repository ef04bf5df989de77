"""Caches the pages that anonymous readers get, and adds ETags so that browsers can too."""

import gzip
import marshal
import zlib
from collections.abc import Callable
from hashlib import blake2b
from typing import Any

from pyramid.response import Response

from eprints_pyramid.config.archive import ArchiveConfig
from eprints_pyramid.content.services import Services
from eprints_pyramid.skin.render_cache import RenderCache
from eprints_pyramid.skin.skin import Skin
from eprints_pyramid.web.content_security_policy import add_content_policy
from eprints_pyramid.web.request import Handler, Request

View = Callable[[object, Request], Response]

_IS_CACHEABLE = "eprints.is_cacheable"
VARY = "Accept-Encoding, Accept-Language, Cookie, Authorization"


def cached(view: View) -> View:
    """A view decorator that lets the page be cached.

    For an anonymous reader, the page must depend only on the URL, the language and the database.
    """

    def cacheable_view(context: object, request: Request) -> Response:
        request.environ[_IS_CACHEABLE] = True
        return view(context, request)

    return cacheable_view


def page_cache(handler: Handler, registry: Any) -> Handler:
    """Makes the tween that stores and serves the pages of views that are marked ``cached``."""
    config: ArchiveConfig = registry[Services].config
    skin: Skin = registry[Skin]
    # These hooks must run for every request, so nothing is cached when they are defined.
    if any(map(config.hook_file.defines, ("session_init", "session_close"))):
        return handler

    def tween(request: Request) -> Response:
        environ = request.environ
        is_public = "HTTP_AUTHORIZATION" not in environ and not request.has_session
        if request.method != "GET" or not is_public:
            return handler(request)
        skin.refresh()
        cache = RenderCache(request.archive, skin.snapshot, *_cache_scope(request))
        key = _cache_key(environ)
        if request.is_static_copy:
            # A static copy renders each page once, so pages are not cached. Citations are: a record
            # with 3,000 authors is cited on 3,000 pages.
            request.renderer.cache = cache
            return handler(request)
        if (stored := cache.get(key)) is not None:
            return _cached_response(environ, *marshal.loads(stored))
        request.renderer.cache = cache
        response = handler(request)
        is_shareable = response.status_code == 200 and "Set-Cookie" not in response.headers
        if not (is_shareable and _IS_CACHEABLE in environ):
            return response
        add_content_policy(response, skin)
        body = response.body
        response.headers["Vary"] = VARY
        response.content_length = None
        response.headers["ETag"] = f'W/"{blake2b(body, digest_size=12).hexdigest()}"'
        response.headers["Cache-Control"] = "no-cache"
        headers = [(str(name), str(value)) for name, value in response.headerlist]
        page = headers, response.headers["ETag"], gzip.compress(body, 1, mtime=0)
        cache.put(key, marshal.dumps(page))
        return _cached_response(environ, *page, body)

    return tween


def _cache_scope(request: Request) -> list[str]:
    """Returns what a page depends on besides its path and query."""
    parts = ("wsgi.url_scheme", "HTTP_HOST", "SCRIPT_NAME")
    return [request.language, *(request.environ.get(each, "") for each in parts)]


def _cache_key(environ: dict[str, Any]) -> str:
    return repr((environ["PATH_INFO"], environ.get("QUERY_STRING")))


def _cached_response(
    environ: dict[str, Any],
    headers: list[tuple[str, str]],
    etag: str,
    gzipped: bytes,
    body: bytes = b"",
) -> Response:
    """Returns a cached page: as 304, compressed or plain, depending on the request's headers."""
    if etag in environ.get("HTTP_IF_NONE_MATCH", ""):
        headers = [(name, value) for name, value in headers if name != "Content-Type"]
        return Response(status=304, headerlist=headers)
    encodings = environ.get("HTTP_ACCEPT_ENCODING", "").replace(" ", "").split(",")
    if "gzip" in encodings:
        headers = [*headers, ("Content-Encoding", "gzip")]
        body = gzipped
    else:
        body = body or zlib.decompress(gzipped, wbits=31)
    return Response(headerlist=[*headers, ("Content-Length", str(len(body)))], app_iter=[body])
