"""Answers 503 at once when the server is past its capacity, so that other requests stay fast."""

import threading
import time
from collections.abc import Iterable
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from eprints_pyramid.server.shared_counters import REFUSED_REQUESTS
from eprints_pyramid.server.waitress_internals import ARRIVED_AT, IS_REFUSED
from eprints_pyramid.storage.postgres import is_unreachable
from eprints_pyramid.web.error_responses import DATABASE_UNREACHABLE, plain_error_response

_BUSY = "The server is too busy. Nothing was changed. Try again in a few seconds."


class OverloadMiddleware:
    """It also answers 503 when PostgreSQL cannot be reached."""

    def __init__(self, app: WSGIApplication, max_wait: float, row: "memoryview[float]") -> None:
        self._app = app
        self._max_wait = max_wait
        self._row = row
        self._row_lock = threading.Lock()

    def __call__(self, environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        if environ[IS_REFUSED] or time.monotonic() - environ[ARRIVED_AT] > self._max_wait:
            with self._row_lock:
                self._row[REFUSED_REQUESTS] += 1
            detail = _BUSY
        else:
            try:
                return self._app(environ, start_response)
            except Exception as error:
                if not is_unreachable(error):
                    raise
                detail = DATABASE_UNREACHABLE
        body: Iterable[bytes] = plain_error_response(environ, 503, detail)(environ, start_response)
        return body
