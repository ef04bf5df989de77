"""Spreads new connections over the workers.

All workers accept from the same sockets. Without this, the first one to wake takes a whole burst.
"""

import time
from collections.abc import Iterable

from eprints_pyramid.server.shared_counters import ACTIVE_CONNECTIONS, SharedCounters

#: A connection is active if it was used within this many seconds.
ACTIVE_SECONDS = 0.3
# How many seconds a busy worker waits, so that a less busy one can accept the connection.
_ACCEPT_DELAY = 0.005
_IDLE_POLL_SECONDS = 1.0


class ConnectionBalancer:
    def __init__(self, counters: SharedCounters, worker_number: int) -> None:
        self._rows = counters.rows
        self._row = counters.rows[worker_number]
        self._open_when_counted = 0
        self._counted_at = 0.0
        #: Zero unless this worker is leaving a connection to the others.
        self._delayed_until = 0.0

    def publish_load(self, open_count: int, last_used_times: Iterable[float]) -> None:
        """Tells the other workers how many connections are active in this one."""
        now = time.time()
        is_outdated = abs(now - self._counted_at) > ACTIVE_SECONDS / 3
        if is_outdated or open_count != self._open_when_counted:
            self._open_when_counted, self._counted_at = open_count, now
            active = sum(now - last_used < ACTIVE_SECONDS for last_used in last_used_times)
            self._row[ACTIVE_CONNECTIONS] = active

    def poll_timeout(self) -> float:
        """How many seconds the worker may sleep before this needs attention again."""
        if self._delayed_until:
            return _ACCEPT_DELAY
        return ACTIVE_SECONDS if self._row[ACTIVE_CONNECTIONS] else _IDLE_POLL_SECONDS

    def should_listen(self) -> bool:
        if not self._delayed_until:
            return True
        now = time.monotonic()
        if now > self._delayed_until + 4 * _ACCEPT_DELAY or not self._is_busier_than_another():
            self._delayed_until = 0.0
        return now > self._delayed_until

    def should_accept(self) -> bool:
        """After one delay it accepts anyway, since the other worker may be stuck or gone."""
        must_wait = not self._delayed_until and self._is_busier_than_another()
        self._delayed_until = time.monotonic() + _ACCEPT_DELAY if must_wait else 0.0
        return not must_wait

    def _is_busier_than_another(self) -> bool:
        return self._row[ACTIVE_CONNECTIONS] > min(row[ACTIVE_CONNECTIONS] for row in self._rows)
