"""The WSGI application of a site. It picks the archive by host and path."""

import os
import threading
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Any
from urllib.parse import quote, urlsplit

from pyramid.httpexceptions import (
    HTTPMovedPermanently,
    HTTPNotFound,
)
from webob import Request

from eprints_pyramid.config.hooks import reporting_hook_errors
from eprints_pyramid.config.site import Site
from eprints_pyramid.errors import EPrintsError
from eprints_pyramid.instance import Instance
from eprints_pyramid.web.health_check import health_response
from eprints_pyramid.web.job_thread import JobRunner
from eprints_pyramid.web.url_encoding import convert_url_to_utf8

Environ = dict[str, Any]

#: How long a GET request waits for the previous one before it runs at the same time.
_READ_WAIT_SECONDS = 0.1


@dataclass(frozen=True)
class Mount:
    """A host and path at which an archive is served."""

    archive_id: str
    host: str
    path: str
    #: The public URL that a request to this mount represents, or is redirected to.
    url: str
    redirects: bool = False


class Dispatcher:
    def __init__(self, site: Site) -> None:
        self.site = site
        ids = site.archive_ids() or [site.choose(None)]
        # pshell opens the application that was made last, so the default archive is made last.
        default_id = site.choose(os.environ.get("EPRINTS_ARCHIVE") or ids[0])
        self.instances = {each: Instance(site, each) for each in ids}
        self._apps = {
            each: self.instances[each].configurator.make_wsgi_app()
            for each in sorted(ids, key=lambda each: each == default_id)
        }
        mounts = [mount for instance in self.instances.values() for mount in _mounts(instance)]
        self._mounts = sorted(mounts, key=lambda mount: -len(mount.path))
        # Python runs one thread at a time anyway. When GET requests run one after another, they all
        # use the same database connection and its warm cache. The wait for this lock has a timeout,
        # so a slow request does not block the others.
        self._read_lock = threading.Lock()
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
        # Jobs start at the first request, because pshell also makes this application and must not
        # run them.
        self.start_jobs()
        convert_url_to_utf8(environ)
        app = self._choose_app(environ)
        is_get = environ["REQUEST_METHOD"] == "GET"
        has_lock = is_get and self._read_lock.acquire(timeout=_READ_WAIT_SECONDS)
        try:
            body: Iterable[bytes] = app(environ, start_response)
        finally:
            if has_lock:
                self._read_lock.release()
        return body

    def _choose_app(self, environ: Environ) -> Any:
        """Returns the archive's application, or a response. It adjusts ``environ`` to the mount."""
        path = environ.get("SCRIPT_NAME", "") + environ.get("PATH_INFO", "")
        request = Request(environ)
        mounts = self._mounts_of_host(request.domain.lower().rstrip("."))
        if path == "/robots.txt" and mounts:
            # Crawlers read robots.txt only at the host's root, so it covers every archive of the
            # host.
            environ["eprints.paths"] = [each.path for each in mounts]
            path = mounts[-1].path + path
        mount = next((each for each in mounts if f"{path}/".startswith(f"{each.path}/")), None)
        rest = path.removeprefix(mount.path) if mount else path
        if "/healthz" in (path, rest):
            return health_response(self.instances.values())
        if mount is None:
            return HTTPNotFound("No archive is at this address.")
        if mount.redirects or not rest:
            query = environ.get("QUERY_STRING", "")
            location = mount.url + quote(rest or "/", encoding="latin-1")
            return HTTPMovedPermanently(f"{location}?{query}" if query else location)
        public = urlsplit(mount.url)
        # The request may use another port than the configured one, for example through an SSH
        # tunnel.
        name, colon, port = environ.get("HTTP_HOST", "").lower().partition(":")
        is_configured_host = name == mount.host and (
            not colon or (port.isascii() and port.isdigit())
        )
        if not is_configured_host or public.scheme == "https":
            # The request came through a proxy. Links must use the public address.
            environ["HTTP_HOST"] = public.netloc
            environ["wsgi.url_scheme"] = (
                "https" if "https" in (public.scheme, request.scheme) else "http"
            )
        environ["SCRIPT_NAME"] = mount.path
        environ["PATH_INFO"] = rest
        return self._apps[mount.archive_id]

    def _mounts_of_host(self, host: str) -> list[Mount]:
        mounts = [mount for mount in self._mounts if mount.host == host]
        if not mounts:
            # If all archives share one host, a request with an unknown host name is meant for it.
            hosts = {each.config.address.host for each in self.instances.values()}
            mounts = [mount for mount in self._mounts if {mount.host} == hosts]
        return mounts


def _mounts(instance: Instance) -> Iterable[Mount]:
    """Yields the archive's main address, its secure one, and its aliases."""
    address = instance.config.address
    base = address.base_url
    yield Mount(address.id, address.host, address.urlpath, base)
    if address.securehost:
        yield Mount(address.id, address.securehost, address.securepath, address.secure_url)
    for alias, redirects in address.aliases.items():
        url = base if redirects else base.replace(f"//{address.host}", f"//{alias}", 1)
        yield Mount(address.id, alias, address.urlpath, url, redirects)


def main(global_config: dict[str, str], **settings: str) -> Dispatcher:
    """The entry point for ``pserve`` and ``pshell``."""
    try:
        dispatcher = Dispatcher(Site.from_settings(Path(global_config["__file__"]), settings))
        dispatcher.open()
    except EPrintsError as error:
        raise SystemExit(f"Error: {error}") from None
    return dispatcher
