"""Runs waitress, and holds every use of its undocumented classes.

waitress's public interface is ``serve`` and its settings. They give no way to:

- Finish the requests and downloads in progress before stopping.
- Learn how long a request has waited, or refuse it while every thread is busy.
- Refuse a body that would fill the disk. The application runs only after it has all been stored.
- Leave a new connection to a less busy process.
- Send a small reply and its headers in one system call.

``pyproject.toml`` bounds its version, and ``tests/server/test_internals.py`` checks the names.
"""

import socket
import time
from collections.abc import Iterator, Mapping
from typing import Any
from wsgiref.types import WSGIApplication

from waitress import wasyncore
from waitress.adjustments import Adjustments
from waitress.channel import HTTPChannel
from waitress.parser import HTTPRequestParser
from waitress.server import TcpWSGIServer
from waitress.task import ThreadedTaskDispatcher, WSGITask
from waitress.utilities import Error

from eprints_pyramid.server.connection_balancer import ACTIVE_SECONDS, ConnectionBalancer
from eprints_pyramid.server.shared_counters import OPEN_CONNECTIONS, WAITING_REQUESTS
from eprints_pyramid.storage.disk import MEGABYTE
from eprints_pyramid.storage.temporary_space import has_room_to_spool

#: In the WSGI environment: when the whole request had arrived, by the monotonic clock.
ARRIVED_AT = "eprints.arrived"
#: In the WSGI environment: whether the request came when the server was past its capacity.
IS_REFUSED = "eprints.refused"
DEFAULT_CONNECTION_LIMIT = 1000
# This many connections past the limit are accepted, so that they can be answered with 503.
_EXTRA_CONNECTIONS = 100


def parse_server_settings(settings: Mapping[str, Any]) -> Any:
    """Returns waitress's settings as attributes, with defaults. A wrong one raises ValueError."""
    return Adjustments(**settings)


class InsufficientStorage(Error):
    code = 507
    reason = "Insufficient Storage"


class RequestParser(HTTPRequestParser):
    """Refuses a body if there is no room for the temporary file that waitress keeps it in."""

    error: Any
    _next_check_at = 0

    def received(self, data: bytes) -> int:
        consumed = super().received(data)
        size = self.body_bytes_received
        is_large = max(self.content_length, size) > MEGABYTE
        # Check after every megabyte: other uploads use space too, and a size need not be declared.
        if is_large and size >= self._next_check_at and not self.completed:
            self._next_check_at = size + MEGABYTE
            if not has_room_to_spool(max(self.content_length - size, MEGABYTE)):
                message = "The server has no room for this. Nothing was stored."
                self.error = InsufficientStorage(message)
                self.completed = True
        if self.error:
            # Otherwise waitress would ask for the body that it has just refused, and store it.
            self.expect_continue = False
        return consumed


class Task(WSGITask):
    """One request, in a thread."""

    channel: Any

    def get_environment(self) -> Any:
        environ = super().get_environment()
        environ[ARRIVED_AT] = self.channel.arrived_at
        environ[IS_REFUSED] = self.channel.is_refused
        return environ

    def build_response_header(self) -> bytes:
        if self.channel.is_over_limit or not self.channel.server.accepting:
            self.set_close_on_finish()
        return super().build_response_header()

    def write(self, data: bytes) -> None:
        """If ``data`` is the whole body, as it mostly is, sends it together with the headers."""
        channel = self.channel
        is_whole_body = data and len(data) == self.content_length and self.has_body
        if not is_whole_body or self.wrote_header or channel.total_outbufs_len:
            super().write(data)
            return
        header = self.build_response_header()
        self.wrote_header = True
        self.content_bytes_written = len(data)
        channel.is_sending = True
        try:
            channel.write_soon(header + data)
        finally:
            channel.is_sending = False


class Channel(HTTPChannel):
    """One client's connection."""

    task_class = Task
    parser_class = RequestParser
    server: Any
    is_sending = False

    def writable(self) -> bool:
        # Otherwise the main loop would spin until the sending thread gets the GIL back.
        return not self.is_sending and super().writable()

    @property
    def is_idle(self) -> bool:
        has_work = self.request or self.requests or self.total_outbufs_len
        # A connection that was used a moment ago may have another request on its way.
        return not has_work and time.time() - self.last_activity > ACTIVE_SECONDS


class RequestQueue(ThreadedTaskDispatcher):
    """The connections whose request waits for a thread.

    Refused requests go to a separate thread, since all the others may be stuck.
    """

    def __init__(self, threads: int, max_wait: float, connection_limit: int) -> None:
        super().__init__()
        self._max_wait = max_wait
        self._connection_limit = connection_limit
        self._refusals = ThreadedTaskDispatcher()
        self._refusals.set_thread_count(1)
        self.set_thread_count(threads)
        #: The server's main loop keeps this up to date.
        self.open_connections = 0

    def add_task(self, task: Any) -> None:
        """``task`` is a Channel."""
        task.arrived_at = now = time.monotonic()
        task.is_over_limit = self.open_connections > self._connection_limit
        with self.lock:
            oldest: Any = self.queue[0] if self.queue else task
            task.is_refused = task.is_over_limit or now - oldest.arrived_at > self._max_wait
            if not task.is_refused:
                self.queue.append(task)
                self.queue_cv.notify()
                return
        self._refusals.add_task(task)


class Listener(TcpWSGIServer):
    """One listening socket."""

    channel_class = Channel
    balancer: ConnectionBalancer
    active_channels: Any

    def readable(self) -> bool:
        return super().readable() and self.balancer.should_listen()

    def handle_accept(self) -> None:
        if self.balancer.should_accept():
            super().handle_accept()

    def stop_listening(self) -> None:
        # Accept the connections that the kernel has queued. Closing the socket would reset them.
        count_before = -1
        while count_before < len(self.active_channels):
            count_before = len(self.active_channels)
            super().handle_accept()
        self.accepting = False
        # close() would also close the trigger, with which threads wake the main loop.
        self.del_channel()
        if self.socket:
            self.socket.close()


class WaitressServer:
    """waitress's main loop, changed so that it can stop without cutting off a request."""

    def __init__(self, balancer: ConnectionBalancer, row: "memoryview[float]") -> None:
        self._balancer = balancer
        self._row = row
        #: waitress's listeners, triggers and channels, by file descriptor.
        self._socket_map: dict[int, Any] = {}
        self._listeners: list[Listener] = []
        self._is_stopping = False

    def serve(
        self,
        app: WSGIApplication,
        sockets: list[socket.socket],
        settings: dict[str, Any],
        max_wait: float,
    ) -> None:
        """Serves until ``request_stop`` is called."""
        limit = int(settings.get("connection_limit", DEFAULT_CONNECTION_LIMIT))
        adjustments = Adjustments(**settings | {"connection_limit": limit + _EXTRA_CONNECTIONS})
        queue = RequestQueue(adjustments.threads, max_wait, limit)
        for each in sockets:
            listener = Listener(
                app,
                self._socket_map,
                _sock=each,
                dispatcher=queue,
                adj=adjustments,
                bind_socket=False,
            )
            listener.balancer = self._balancer
            self._listeners.append(listener)
        listeners_and_triggers = len(self._socket_map)
        while not self._is_stopping:
            open_count = len(self._socket_map) - listeners_and_triggers
            self._row[OPEN_CONNECTIONS] = queue.open_connections = open_count
            self._row[WAITING_REQUESTS] = len(queue.queue)
            last_used_times = (channel.last_activity for channel in self._channels())
            self._balancer.publish_load(open_count, last_used_times)
            wasyncore.poll2(self._balancer.poll_timeout(), self._socket_map)

    def request_stop(self) -> None:
        """A signal handler may call this."""
        self._is_stopping = True
        for listener in self._listeners:
            listener.pull_trigger()

    def finish_requests(self, seconds: float) -> None:
        """Stops accepting connections, and gives the open ones that long to finish."""
        for listener in self._listeners:
            listener.stop_listening()
        deadline = time.monotonic() + seconds
        while time.monotonic() < deadline:
            wasyncore.poll2(0.05, self._socket_map)
            channels = list(self._channels())
            if not channels:
                return
            for channel in channels:
                if channel.is_idle:
                    channel.handle_close()

    def _channels(self) -> Iterator[Channel]:
        return (each for each in self._socket_map.values() if isinstance(each, Channel))
