"""What is changed in waitress's handling of connections."""

import time
from typing import Any

from waitress.channel import HTTPChannel
from waitress.server import TcpWSGIServer
from waitress.task import WSGITask

from eprints_pyramid.server.body_space import Intake
from eprints_pyramid.server.overload import TURNED_AWAY
from eprints_pyramid.server.request_log import ARRIVED
from eprints_pyramid.server.shared_counters import LIVELY, Tally

# A connection that was used this lately may have a request on its way.
_LINGER = 0.3
# How long a worker leaves a new connection for one that has fewer.
_DEFERENCE = 0.005


class _Task(WSGITask):
    channel: Any

    def get_environment(self) -> Any:
        environ, channel = super().get_environment(), self.channel
        environ[ARRIVED], environ[TURNED_AWAY] = channel.arrived, channel.is_turned_away
        return environ

    def build_response_header(self) -> bytes:
        if self.channel.is_surplus or not self.channel.server.accepting:
            self.set_close_on_finish()
        return super().build_response_header()

    def write(self, data: bytes) -> None:
        """Most replies come in one piece, which then goes in one send with its headers."""
        channel = self.channel
        is_whole = data and len(data) == self.content_length and self.has_body
        if not is_whole or self.wrote_header or channel.total_outbufs_len:
            super().write(data)
            return
        head = self.build_response_header()
        self.wrote_header, self.content_bytes_written = True, len(data)
        channel.is_sending = True
        try:
            channel.write_soon(head + data)
        finally:
            channel.is_sending = False


class Channel(HTTPChannel):
    task_class = _Task
    parser_class = Intake
    server: Any
    is_sending = False

    def writable(self) -> bool:
        # The loop would otherwise spin until the sending thread has Python's lock again.
        return not self.is_sending and super().writable()

    @property
    def is_idle(self) -> bool:
        is_in_use = self.request or self.requests or self.total_outbufs_len
        return not is_in_use and time.time() - self.last_activity > _LINGER


class Balance:
    """Spreads connections over the workers. Left alone, the first to wake takes a whole burst."""

    def __init__(self, tally: Tally, number: int) -> None:
        self._rows, self._row = tally.rows, tally.rows[number]
        self._seen = 0, 0.0
        self._deferring_until = 0.0

    def publish(self, everything: dict[int, Any]) -> float:
        """Tells the others how many connections are in use here. Gives how long to sleep."""
        now = time.time()
        if len(everything) != self._seen[0] or abs(now - self._seen[1]) > _LINGER / 3:
            self._seen = len(everything), now
            channels = (each for each in everything.values() if isinstance(each, Channel))
            self._row[LIVELY] = sum(now - each.last_activity < _LINGER for each in channels)
        return _DEFERENCE if self._deferring_until else _LINGER if self._row[LIVELY] else 1.0

    def _has_more(self) -> bool:
        return self._row[LIVELY] > min(row[LIVELY] for row in self._rows)

    def is_listening(self) -> bool:
        if not self._deferring_until:
            return True
        now = time.monotonic()
        if now > self._deferring_until + 4 * _DEFERENCE or not self._has_more():
            self._deferring_until = 0.0
        return now > self._deferring_until

    def takes(self) -> bool:
        """True also where it has waited, since the other worker may be stuck or gone."""
        must_wait = not self._deferring_until and self._has_more()
        self._deferring_until = time.monotonic() + _DEFERENCE if must_wait else 0.0
        return not must_wait


class Listener(TcpWSGIServer):
    channel_class = Channel
    balance: Balance
    active_channels: Any

    def readable(self) -> bool:
        return super().readable() and self.balance.is_listening()

    def handle_accept(self) -> None:
        if self.balance.takes():
            super().handle_accept()

    def stop(self) -> None:
        # Those that the system has already accepted would otherwise be reset.
        before = -1
        while before < len(self.active_channels):
            before = len(self.active_channels)
            super().handle_accept()
        self.accepting = False
        # Not close(), since threads still need its trigger.
        self.del_channel()
        if self.socket:
            self.socket.close()
