"""Serves the public's pages again without making them, and lets browsers keep them."""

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
from eprints_pyramid.web.request import Request

Handler = Callable[[Request], Response]
View = Callable[[object, Request], Response]

_MAY_BE_KEPT = "eprints.may_be_kept"
VARY = "Accept-Encoding, Accept-Language, Cookie, Authorization"


def cached(view: View) -> View:
    """For a view whose reply to the public follows from the URL, the language and the database."""

    def marking(context: object, request: Request) -> Response:
        request.environ[_MAY_BE_KEPT] = True
        return view(context, request)

    return marking


def page_cache(handler: Handler, registry: Any) -> Handler:
    config: ArchiveConfig = registry[Services].config
    skin: Skin = registry[Skin]
    # Such a hook is promised every request.
    if any(map(config.hook_file.defines, ("session_init", "session_close"))):
        return handler

    def tween(request: Request) -> Response:
        environ = request.environ
        is_public = "HTTP_AUTHORIZATION" not in environ and not request.has_session
        if request.method != "GET" or not is_public:
            return handler(request)
        skin.refresh()
        memory, key = (
            RenderCache(request.archive, skin.snapshot, *_audience(request)),
            _address(environ),
        )
        if request.is_static_copy:
            # Its pages are made once, but a record of 3,000 authors is cited on 3,000 of them.
            request.renderer.cache = memory
            return handler(request)
        if (kept := memory.get(key)) is not None:
            return _reply(environ, *marshal.loads(kept))
        request.renderer.cache = memory
        response = handler(request)
        is_plain = response.status_code == 200 and "Set-Cookie" not in response.headers
        if not (is_plain and _MAY_BE_KEPT in environ):
            return response
        add_content_policy(response, skin)
        body = response.body
        response.headers["Vary"], response.content_length = VARY, None
        response.headers["ETag"] = f'W/"{blake2b(body, digest_size=12).hexdigest()}"'
        response.headers["Cache-Control"] = "no-cache"
        headers = [(str(name), str(value)) for name, value in response.headerlist]
        page = headers, response.headers["ETag"], gzip.compress(body, 1, mtime=0)
        memory.put(key, marshal.dumps(page))
        return _reply(environ, *page, body)

    return tween


def _audience(request: Request) -> list[str]:
    parts = ("wsgi.url_scheme", "HTTP_HOST", "SCRIPT_NAME")
    return [request.language, *(request.environ.get(each, "") for each in parts)]


def _address(environ: dict[str, Any]) -> str:
    return repr((environ["PATH_INFO"], environ.get("QUERY_STRING")))


def _reply(
    environ: dict[str, Any],
    headers: list[tuple[str, str]],
    etag: str,
    packed: bytes,
    body: bytes = b"",
) -> Response:
    if etag in environ.get("HTTP_IF_NONE_MATCH", ""):
        return Response(status=304, headerlist=[h for h in headers if h[0] != "Content-Type"])
    offers = environ.get("HTTP_ACCEPT_ENCODING", "").replace(" ", "").split(",")
    if "gzip" in offers:
        headers, body = [*headers, ("Content-Encoding", "gzip")], packed
    else:
        body = body or zlib.decompress(packed, wbits=31)
    return Response(headerlist=[*headers, ("Content-Length", str(len(body)))], app_iter=[body])
