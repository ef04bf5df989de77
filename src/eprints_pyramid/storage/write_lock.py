"""The write gate: one writer at a time, across threads, processes and machines."""

import fcntl
import time
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager
from pathlib import Path
from typing import IO

from eprints_pyramid.errors import Busy
from eprints_pyramid.storage.postgres import Postgres

PATIENCE = 60.0
# How long bulk work holds the gate, in seconds: if another writer waits, and if none does.
_TURN, _LONE_TURN = 0.1, 1.2
# The same on PostgreSQL, where it does not ask who waits.
_BLIND_TURN = 0.3
_BUSY = "Another writer has held the archive for a minute. Try again shortly."


class Gate:
    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._gate = folder / "write.lock"
        self._turnstile = folder / "turnstile.lock"

    @contextmanager
    def held(self) -> Iterator[None]:
        deadline = time.monotonic() + PATIENCE
        with self._gate.open("ab") as gate:
            # The next writer waits inside the turnstile, so one who leaves and comes straight
            # back, as an import does, cannot overtake.
            with self._turnstile.open("ab") as turnstile:
                _wait_for(turnstile, deadline)
                _wait_for(gate, deadline)
            yield

    def is_turn_over(self, began: float) -> bool:
        """Whether bulk work that began then, by the monotonic clock, should commit and leave."""
        held = time.monotonic() - began
        if not _TURN < held <= _LONE_TURN:
            return held > _TURN
        with exclusive(self._turnstile, wait=False) as is_empty:
            return not is_empty

    def sole(self, name: str, wait: bool = True) -> AbstractContextManager[object]:
        """Another lock of the same reach. What it gives is true for as long as it is held."""
        return exclusive(self._folder / f"{name}.lock", wait)


class PostgresGate:
    """Advisory locks. PostgreSQL lets waiters in by turn, so there is no turnstile."""

    def __init__(self, postgres: Postgres) -> None:
        self._postgres = postgres

    @contextmanager
    def held(self) -> Iterator[None]:
        with self._postgres.lock("write", PATIENCE) as ours:
            if not ours:
                raise Busy(_BUSY)
            yield

    def is_turn_over(self, began: float) -> bool:
        return time.monotonic() - began > _BLIND_TURN

    def sole(self, name: str, wait: bool = True) -> AbstractContextManager[object]:
        return self._postgres.lock(name, None if wait else 0)


@contextmanager
def exclusive(path: Path, wait: bool = True) -> Iterator[bool]:
    """Holds a lock file. Without ``wait``, gives False at once if another has it."""
    with path.open("ab") as lock:
        if wait:
            fcntl.flock(lock, fcntl.LOCK_EX)
        yield wait or try_lock(lock)


def try_lock(lock: IO[bytes]) -> bool:
    try:
        fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except BlockingIOError:
        return False
    return True


def _wait_for(lock: IO[bytes], deadline: float) -> None:
    while not try_lock(lock):
        if time.monotonic() > deadline:
            raise Busy(_BUSY)
        time.sleep(0.002)
