"""The write lock: one writer at a time, across threads, processes and machines."""

import fcntl
import time
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager
from pathlib import Path
from typing import IO

from eprints_pyramid.errors import Busy
from eprints_pyramid.storage.postgres import Postgres

#: How long a writer waits for the lock. All times here are in seconds.
LOCK_TIMEOUT = 60.0
# How long bulk work holds the lock in one turn.
_TURN_WHILE_OTHERS_WAIT = 0.1
_LONGEST_TURN = 1.2
_TURN_ON_POSTGRES = 0.3
_BUSY = "Another writer has held the archive for a minute. Try again shortly."


class WriteLock:
    """A lock file in ``folder``, for the processes of one machine."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._lock_path = folder / "write.lock"
        self._next_writer_path = folder / "turnstile.lock"

    @contextmanager
    def held(self) -> Iterator[None]:
        deadline = time.monotonic() + LOCK_TIMEOUT
        with self._lock_path.open("ab") as lock:
            # The next writer holds a second lock while it waits. So a writer that releases the
            # write lock and asks again at once, as an import does, cannot get in before it.
            with self._next_writer_path.open("ab") as next_writer_lock:
                _wait_for_lock(next_writer_lock, deadline)
                _wait_for_lock(lock, deadline)
            yield

    def is_turn_over(self, began: float) -> bool:
        """Whether bulk work should commit and release the lock. ``began`` is monotonic time."""
        elapsed = time.monotonic() - began
        if elapsed <= _TURN_WHILE_OTHERS_WAIT:
            return False
        if elapsed > _LONGEST_TURN:
            return True
        with file_lock(self._next_writer_path, wait=False) as nobody_waits:
            return not nobody_waits

    def named_lock(self, name: str, wait: bool = True) -> AbstractContextManager[object]:
        """A separate lock among the same processes. It yields a value that is true while held."""
        return file_lock(self._folder / f"{name}.lock", wait)


class PostgresWriteLock:
    """An advisory lock, for all nodes. PostgreSQL itself serves waiting writers in order."""

    def __init__(self, postgres: Postgres) -> None:
        self._postgres = postgres

    @contextmanager
    def held(self) -> Iterator[None]:
        with self._postgres.lock("write", LOCK_TIMEOUT) as is_locked:
            if not is_locked:
                raise Busy(_BUSY)
            yield

    def is_turn_over(self, began: float) -> bool:
        return time.monotonic() - began > _TURN_ON_POSTGRES

    def named_lock(self, name: str, wait: bool = True) -> AbstractContextManager[object]:
        return self._postgres.lock(name, None if wait else 0)


@contextmanager
def file_lock(path: Path, wait: bool = True) -> Iterator[bool]:
    """Holds a lock file. Without ``wait``, it yields False at once if the lock is taken."""
    with path.open("ab") as lock:
        if wait:
            fcntl.flock(lock, fcntl.LOCK_EX)
            yield True
        else:
            yield try_lock(lock)


def try_lock(lock: IO[bytes]) -> bool:
    try:
        fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except BlockingIOError:
        return False
    return True


def _wait_for_lock(lock: IO[bytes], deadline: float) -> None:
    while not try_lock(lock):
        if time.monotonic() > deadline:
            raise Busy(_BUSY)
        time.sleep(0.002)
