"""The WSGI application of a site. It picks the archive by host and path."""

import os
import threading
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Any
from urllib.parse import quote, unquote_to_bytes, urlsplit

from pyramid.httpexceptions import (
    HTTPMovedPermanently,
    HTTPNotFound,
)
from pyramid.response import Response
from webob import Request

from eprints_pyramid.config.hooks import reporting_hook_errors
from eprints_pyramid.config.site import Site
from eprints_pyramid.errors import EPrintsError
from eprints_pyramid.instance import Instance
from eprints_pyramid.web.job_thread import JobRunner

Environ = dict[str, Any]

_PATIENCE = 0.1


@dataclass(frozen=True)
class Mount:
    archive_id: str
    host: str
    path: str
    #: The public address that a request here stands for, or is redirected to.
    url: str
    redirects: bool = False


class Dispatcher:
    def __init__(self, site: Site) -> None:
        self.site = site
        ids = site.archive_ids() or [site.choose(None)]
        # pshell opens the application that was made last.
        first = site.choose(os.environ.get("EPRINTS_ARCHIVE") or ids[0])
        self.instances = {each: Instance(site, each) for each in ids}
        self._apps = {
            each: self.instances[each].configurator.make_wsgi_app()
            for each in sorted(ids, key=lambda each: each == first)
        }
        mounts = [mount for instance in self.instances.values() for mount in _mounts(instance)]
        self._mounts = sorted(mounts, key=lambda mount: -len(mount.path))
        # Python runs one thread at a time anyway. Reads that take turns all use one database
        # connection, and so one warm cache. None waits long behind a slow one.
        self._turn = threading.Lock()
        self._runner = JobRunner(list(self.instances.values()))

    def open(self) -> None:
        with reporting_hook_errors():
            for instance in self.instances.values():
                instance.open()

    def start_jobs(self) -> None:
        if self.site.runs_jobs:
            self._runner.start()

    def close(self) -> None:
        self._runner.stop()
        for instance in self.instances.values():
            instance.close()

    def __call__(self, environ: Environ, start_response: Any) -> Iterable[bytes]:
        # Not earlier, because pshell makes this application too.
        self.start_jobs()
        _repair_encoding(environ)
        app = self._choose(environ)
        has_turn = environ["REQUEST_METHOD"] == "GET" and self._turn.acquire(timeout=_PATIENCE)
        try:
            body: Iterable[bytes] = app(environ, start_response)
        finally:
            if has_turn:
                self._turn.release()
        return body

    def _choose(self, environ: Environ) -> Any:
        path = environ.get("SCRIPT_NAME", "") + environ.get("PATH_INFO", "")
        request = Request(environ)
        mounts = self._mounts_for(request.domain.lower().rstrip("."))
        if path == "/robots.txt" and mounts:
            # Crawlers ask only here, so it speaks for every archive of the host.
            environ["eprints.paths"] = [each.path for each in mounts]
            path = mounts[-1].path + path
        mount = next((each for each in mounts if f"{path}/".startswith(f"{each.path}/")), None)
        rest = path.removeprefix(mount.path) if mount else path
        if "/healthz" in (path, rest):
            return self._health()
        if mount is None:
            return HTTPNotFound("No archive is at this address.")
        if mount.redirects or not rest:
            query = environ.get("QUERY_STRING", "")
            place = quote(rest or "/", encoding="latin-1") + (f"?{query}" if query else "")
            return HTTPMovedPermanently(mount.url + place)
        public = urlsplit(mount.url)
        # Only the port may differ, as it does through a tunnel.
        name, colon, port = environ.get("HTTP_HOST", "").lower().partition(":")
        is_own = name == mount.host and (not colon or (port.isascii() and port.isdigit()))
        if not is_own or public.scheme == "https":
            # A proxy stands in between, and links must name the address that readers use.
            environ["HTTP_HOST"] = public.netloc
            environ["wsgi.url_scheme"] = (
                "https" if "https" in (public.scheme, request.scheme) else "http"
            )
        environ["SCRIPT_NAME"], environ["PATH_INFO"] = mount.path, rest
        return self._apps[mount.archive_id]

    def _mounts_for(self, host: str) -> list[Mount]:
        mounts = [mount for mount in self._mounts if mount.host == host]
        if not mounts:
            # Where every archive has one host, no other can be meant.
            hosts = {each.config.address.host for each in self.instances.values()}
            mounts = [mount for mount in self._mounts if {mount.host} == hosts]
        return mounts

    def _health(self) -> Response:
        try:
            for instance in self.instances.values():
                with instance.archive() as archive:
                    archive.eprint(1)
        except Exception as error:
            return Response(f"{type(error).__name__}\n", status=503, content_type="text/plain")
        return Response("ok\n", content_type="text/plain", cache_control="no-store")


def _mounts(instance: Instance) -> Iterable[Mount]:
    address = instance.config.address
    base = address.base_url
    yield Mount(address.id, address.host, address.urlpath, base)
    if address.securehost:
        yield Mount(address.id, address.securehost, address.securepath, address.secure_url)
    for alias, redirects in address.aliases.items():
        url = base if redirects else base.replace(f"//{address.host}", f"//{alias}", 1)
        yield Mount(address.id, alias, address.urlpath, url, redirects)


def _repair_encoding(environ: Environ) -> None:
    """Old links may be in Latin-1, and WebOb takes only UTF-8."""
    path = environ.get("PATH_INFO", "").encode("latin-1")
    if not _is_utf8(path):
        environ["PATH_INFO"] = path.decode("latin-1").encode().decode("latin-1")
    query = quote(
        environ.get("QUERY_STRING", ""), safe="%&=+/:;,?@", encoding="latin-1", errors="replace"
    )
    if not _is_utf8(unquote_to_bytes(query)):
        pairs = (pair.split("=", 1) for pair in query.replace("+", "%20").split("&"))
        query = "&".join(
            "=".join(quote(unquote_to_bytes(x).decode("latin-1")) for x in p) for p in pairs
        )
    environ["QUERY_STRING"] = query


def _is_utf8(data: bytes) -> bool:
    return data.decode(errors="ignore").encode() == data


def main(global_config: dict[str, str], **settings: str) -> Dispatcher:
    """The entry point for ``pserve`` and ``pshell``."""
    try:
        dispatcher = Dispatcher(Site.from_settings(Path(global_config["__file__"]), settings))
        dispatcher.open()
    except EPrintsError as error:
        raise SystemExit(f"Error: {error}") from None
    return dispatcher
