"""One worker process: opens the archives, wraps them in the middleware, and serves them."""

import signal
import socket
from collections.abc import Iterable
from typing import Any, cast
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from pyramid.response import FileIter

from eprints_pyramid.server.connection_balancer import ConnectionBalancer
from eprints_pyramid.server.metrics import MetricsMiddleware
from eprints_pyramid.server.overload import OverloadMiddleware
from eprints_pyramid.server.request_log import RequestLogMiddleware
from eprints_pyramid.server.shared_counters import SharedCounters
from eprints_pyramid.server.waitress_internals import WaitressServer
from eprints_pyramid.web.dispatcher import Dispatcher

#: How long the requests and downloads in progress get to finish when the server stops.
SHUTDOWN_SECONDS = 25
STOP_SIGNALS = (signal.SIGTERM, signal.SIGINT)


def run_worker(
    number: int,
    dispatcher: Dispatcher,
    counters: SharedCounters,
    sockets: list[socket.socket],
    settings: dict[str, Any],
) -> None:
    """Serves until SIGTERM or SIGINT. ``settings`` are waitress's."""
    site, row = dispatcher.site, counters.rows[number]
    server = WaitressServer(ConnectionBalancer(counters, number), row)
    for stop_signal in STOP_SIGNALS:
        signal.signal(stop_signal, lambda *_: server.request_stop())
    # The supervisor blocks signals before it forks.
    signal.pthread_sigmask(signal.SIG_SETMASK, ())
    dispatcher.open()
    app: WSGIApplication = OverloadMiddleware(_use_file_wrapper(dispatcher), site.max_wait, row)
    if site.metrics_token:
        app = MetricsMiddleware(app, site.metrics_token, counters, dispatcher.instances.values())
    logged_app = RequestLogMiddleware(app, row, site.request_log)
    try:
        dispatcher.start_jobs()
        server.serve(logged_app, sockets, settings, site.max_wait)
        server.finish_requests(SHUTDOWN_SECONDS)
    finally:
        logged_app.close()
        dispatcher.close()


def _use_file_wrapper(app: WSGIApplication) -> WSGIApplication:
    """waitress sends a wrapped file from its main loop, so a slow download holds no thread."""

    def wrapped(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        body: Any = app(environ, start_response)
        if type(body) is FileIter:
            body = environ["wsgi.file_wrapper"](body.file)
        return cast(Iterable[bytes], body)

    return wrapped
