"""Rewrites an SQLite file, so that the bytes of deleted and overwritten rows are no longer in it.

``secure_delete`` is not enough. SQLite leaves old copies of a row behind when it moves the row to
another page, and the write-ahead log keeps old pages. So this vacuums the file and empties the log.
"""

import sqlite3
import time
from collections.abc import Callable
from contextlib import AbstractContextManager, closing, nullcontext
from pathlib import Path

from eprints_pyramid.errors import Busy
from eprints_pyramid.storage.write_lock import LOCK_TIMEOUT

#: How many seconds to wait for readers that still see an older state.
READER_TIMEOUT = 10.0
# Writers wait during an attempt to empty the log, so each attempt is short.
_ATTEMPT_SECONDS = 0.25


def rewrite_sqlite_file(
    path: Path,
    lock_out_writers: Callable[[], AbstractContextManager[object]] = nullcontext,
    refresh_own_reader: Callable[[], object] = lambda: None,
) -> None:
    """Raises Busy if a reader keeps an older state open for too long.

    If the caller is such a reader, ``refresh_own_reader`` must move it to the latest state.
    """

    def empty_log() -> None:
        deadline = time.monotonic() + READER_TIMEOUT
        while True:
            with lock_out_writers():
                if _try_to_empty_log(path, refresh_own_reader):
                    return
            if time.monotonic() > deadline:
                raise Busy(
                    f"Deleted data stays in {path} while another program has an older state of "
                    "the database open. Try again when that program has ended."
                )
            # A writer that waits for the lock is also a reader of the old state. Let it finish.
            time.sleep(_ATTEMPT_SECONDS)

    # VACUUM copies the whole database into the log, so first see that the log can be emptied.
    empty_log()
    with lock_out_writers(), closing(sqlite3.connect(path, LOCK_TIMEOUT)) as connection:
        connection.execute("VACUUM")
    empty_log()


def _try_to_empty_log(path: Path, refresh_own_reader: Callable[[], object]) -> bool:
    with closing(sqlite3.connect(path, _ATTEMPT_SECONDS)) as connection:
        # FULL copies the log into the file. Only a reader that starts after that does not use
        # the log, and so allows TRUNCATE to empty it.
        for mode in ("FULL", "TRUNCATE"):
            refresh_own_reader()
            is_blocked, _, _ = connection.execute(f"PRAGMA wal_checkpoint({mode})").fetchone()
            if is_blocked:
                return False
    return True
