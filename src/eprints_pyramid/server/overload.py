"""Past its capacity the server says so, quickly, rather than let every request grow slow."""

import threading
import time
from collections.abc import Iterable
from typing import Any
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from waitress.task import ThreadedTaskDispatcher

from eprints_pyramid.server.request_log import ARRIVED
from eprints_pyramid.server.shared_counters import REFUSED
from eprints_pyramid.storage.postgres import is_unreachable
from eprints_pyramid.web.errors import UNREACHABLE, bare_reply

#: In the environment of a request that came when there was no room for it.
TURNED_AWAY = "eprints.turned_away"
_BUSY = "The server is too busy. Nothing was changed. Try again in a few seconds."


class Queue(ThreadedTaskDispatcher):
    """waitress's queue of connections that have a request ready.

    Those that it turns away have a thread of their own, since all the others may be stuck.
    """

    def __init__(self, threads: int, max_wait: float, most_connections: int) -> None:
        super().__init__()
        self._max_wait = max_wait
        self._most_connections = most_connections
        self._refusals = ThreadedTaskDispatcher()
        self._refusals.set_thread_count(1)
        self.set_thread_count(threads)
        #: The worker's loop keeps this up to date.
        self.connections = 0

    def add_task(self, task: Any) -> None:
        task.arrived = now = time.monotonic()
        task.is_surplus = self.connections > self._most_connections
        with self.lock:
            first: Any = self.queue[0] if self.queue else task
            task.is_turned_away = task.is_surplus or now - first.arrived > self._max_wait
            if not task.is_turned_away:
                self.queue.append(task)
                self.queue_cv.notify()
                return
        self._refusals.add_task(task)


class Shedding:
    def __init__(self, app: WSGIApplication, max_wait: float, row: "memoryview[float]") -> None:
        self._app = app
        self._max_wait = max_wait
        self._row = row
        self._counting = threading.Lock()

    def __call__(self, environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        if environ[TURNED_AWAY] or time.monotonic() - environ[ARRIVED] > self._max_wait:
            with self._counting:
                self._row[REFUSED] += 1
            detail = _BUSY
        else:
            try:
                return self._app(environ, start_response)
            except Exception as error:
                if not is_unreachable(error):
                    raise
                detail = UNREACHABLE
        body: Iterable[bytes] = bare_reply(environ, 503, detail)(environ, start_response)
        return body
