"""One process's waitress, with a loop of its own so that it can stop without cutting anyone off."""

import signal
import socket
import time
from collections.abc import Iterable
from typing import Any
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from pyramid.response import FileIter
from waitress import wasyncore
from waitress.adjustments import Adjustments

from eprints_pyramid.server.connections import Balance, Channel, Listener
from eprints_pyramid.server.metrics import Metrics
from eprints_pyramid.server.overload import Queue, Shedding
from eprints_pyramid.server.request_log import Traffic
from eprints_pyramid.server.shared_counters import CONNECTIONS, WAITING, Tally
from eprints_pyramid.web.dispatcher import Dispatcher

#: How long requests and downloads in progress get to finish, in seconds.
GRACE = 25
STOP_SIGNALS = (signal.SIGTERM, signal.SIGINT)
CONNECTION_LIMIT = 1000
# Connections past the limit are accepted too, to be told so.
_SURPLUS = 100


def _sending_files(app: WSGIApplication) -> WSGIApplication:
    """waitress sends a wrapped file without a thread, so a slow reader of an export holds none."""

    def wrapped(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        body: Any = app(environ, start_response)
        sent: Iterable[bytes] = (
            environ["wsgi.file_wrapper"](body.file) if type(body) is FileIter else body
        )
        return sent

    return wrapped


class Worker:
    def __init__(self, dispatcher: Dispatcher, tally: Tally, number: int) -> None:
        self._dispatcher = dispatcher
        self._tally = tally
        self._row = tally.rows[number]
        self._open: dict[int, Any] = {}
        self._listeners: list[Listener] = []
        self._balance = Balance(tally, number)
        self._is_stopping = False

    def run(self, sockets: list[socket.socket], settings: dict[str, Any]) -> None:
        """Serves until SIGTERM or SIGINT."""
        for each in STOP_SIGNALS:
            signal.signal(each, self._stop)
        signal.pthread_sigmask(signal.SIG_SETMASK, ())
        dispatcher, site = self._dispatcher, self._dispatcher.site
        dispatcher.open()
        app: WSGIApplication = Shedding(_sending_files(dispatcher), site.max_wait, self._row)
        if site.metrics_token:
            app = Metrics(app, site.metrics_token, self._tally, dispatcher.instances.values())
        traffic = Traffic(app, self._row, site.request_log)
        try:
            dispatcher.start_jobs()
            self._serve(traffic, sockets, settings)
            self._finish()
        finally:
            traffic.close()
            dispatcher.close()

    def _serve(self, app: Any, sockets: list[socket.socket], settings: dict[str, Any]) -> None:
        limit = int(settings.get("connection_limit", CONNECTION_LIMIT))
        adjustments = Adjustments(**settings | {"connection_limit": limit + _SURPLUS})
        queue = Queue(adjustments.threads, self._dispatcher.site.max_wait, limit)
        for each in sockets:
            listener = Listener(
                app, self._open, _sock=each, dispatcher=queue, adj=adjustments, bind_socket=False
            )
            listener.balance = self._balance
            self._listeners.append(listener)
        fixtures = len(self._open)
        while not self._is_stopping:
            self._row[CONNECTIONS] = queue.connections = len(self._open) - fixtures
            self._row[WAITING] = len(queue.queue)
            wasyncore.poll2(self._balance.publish(self._open), self._open)

    def _stop(self, *_: object) -> None:
        self._is_stopping = True
        for listener in self._listeners:
            listener.pull_trigger()

    def _finish(self) -> None:
        for listener in self._listeners:
            listener.stop()
        deadline = time.monotonic() + GRACE
        while time.monotonic() < deadline:
            wasyncore.poll2(0.05, self._open)
            channels = [each for each in self._open.values() if isinstance(each, Channel)]
            if not channels:
                return
            for channel in channels:
                if channel.is_idle:
                    channel.handle_close()
