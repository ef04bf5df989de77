"""Counts views and downloads by the rules of the COUNTER Code of Practice.

A request only leaves a note in memory. A thread takes the notes, drops robots and double clicks,
and writes the rest.
"""

import logging
import threading
from collections import deque
from datetime import datetime
from functools import lru_cache
from hashlib import blake2b

from counter_robots import is_robot_or_machine

from eprints_pyramid import clock
from eprints_pyramid.config.archive import ArchiveConfig
from eprints_pyramid.storage.cookie_secret import archive_secret
from eprints_pyramid.storage.tables import CLICKS, Tables
from eprints_pyramid.storage.usage_counts import Counts, Usage, batches, sql_number_list

#: In place of a document's position: the abstract page.
ABSTRACT = 0
#: These three are in seconds.
_DOUBLE_CLICK = 30
_PAUSE = 2
# Longer than a double click, since another process may be late with its notes.
_REMEMBERED = 60
#: While the database is away, older notes than these are dropped.
_MOST_NOTES = 100_000
_LONGEST_AGENT = 400
_VIEW, _DOWNLOAD, _NOTHING = Usage(1, 0), Usage(0, 1), Usage()

#: When, the eprint's id, the document's position, the reader, and the reader's User-Agent.
_Note = tuple[datetime, int, int, str, str]


@lru_cache(maxsize=4096)
def _is_robot(agent: str) -> bool:
    # The library minds case, and so would miss "AhrefsBot".
    return bool(is_robot_or_machine(agent) or is_robot_or_machine(agent.lower()))


class UsageCounter:
    def __init__(self, config: ArchiveConfig, tables: Tables) -> None:
        self._config = config
        self._tables = tables
        self._notes: deque[_Note] = deque(maxlen=_MOST_NOTES)
        self._unwritten: dict[tuple[int, int], Usage] = {}
        self._last_click: float | None = None
        self._is_failing = False
        self._thread: threading.Thread | None = None
        self._starting = threading.Lock()
        self._writing = threading.Lock()
        self._stopping = threading.Event()

    def record_hit(self, eprintid: int, position: int, reader: str, agent: str) -> None:
        self._notes.append((clock.now(), eprintid, position, reader, agent[:_LONGEST_AGENT]))
        if self._thread is None:
            with self._starting:
                if self._thread is None:
                    self._thread = threading.Thread(target=self._run, name="counts", daemon=True)
                    self._thread.start()

    def close(self) -> None:
        self._stopping.set()
        if self._thread is not None:
            self._thread.join(timeout=10)

    def _run(self) -> None:
        while not self._stopping.wait(_PAUSE):
            self.flush()
        self.flush()

    def flush(self) -> None:
        """What cannot be written now is kept for the next time."""
        with self._writing:
            try:
                self._sift()
                if self._unwritten:
                    Counts(self._tables).add(self._unwritten)
                    self._unwritten = {}
            except Exception as error:
                if not self._is_failing:
                    cause = " ".join(str(error).split())
                    self._config.log(f"Counts wait to be written: {cause}", logging.ERROR)
                self._is_failing = True
            else:
                self._is_failing = False

    def _sift(self) -> None:
        taken = [self._notes.popleft() for _ in range(len(self._notes))]
        notes = [each for each in taken if not _is_robot(each[-1])]
        try:
            single = self._without_double_clicks(notes)
        except Exception:
            self._notes.extendleft(reversed(notes))
            raise
        zone = self._config.settings.timezone
        for moment, eprintid, position, _, _ in single:
            day = moment.astimezone(zone)
            key = day.year * 10_000 + day.month * 100 + day.day, eprintid
            one = _VIEW if position == ABSTRACT else _DOWNLOAD
            self._unwritten[key] = self._unwritten.get(key, _NOTHING).plus(one)

    def _without_double_clicks(self, notes: list[_Note]) -> list[_Note]:
        """The two clicks may have reached different processes, so they meet in a table."""
        forgotten = int((clock.now().timestamp() - _REMEMBERED) * 1000)
        if not notes and (self._last_click is None or self._last_click >= forgotten):
            return []
        secret = archive_secret(self._config.var).encode()
        digests, single = [_digest(secret, each) for each in notes], []
        with self._tables.writing(CLICKS) as sql:
            seen: dict[int, int] = {}
            for batch in batches(digests):
                seen.update(
                    sql(f"SELECT digest, seen FROM clicks WHERE digest IN {sql_number_list(batch)}")
                )
            for digest, note in zip(digests, notes, strict=True):
                moment = int(note[0].timestamp() * 1000)
                before = seen.get(digest, 0)
                if abs(moment - before) > _DOUBLE_CLICK * 1000:
                    single.append(note)
                seen[digest] = max(moment, before)
            for rows in batches(f"({digest:d},{moment:d})" for digest, moment in seen.items()):
                sql(
                    f"INSERT INTO clicks (digest, seen) VALUES {','.join(rows)} "
                    "ON CONFLICT (digest) DO UPDATE SET seen = excluded.seen"
                )
            sql("DELETE FROM clicks WHERE seen < ?", forgotten)
        self._last_click = max(seen.values(), default=None)
        return single


def _digest(secret: bytes, note: _Note) -> int:
    """Tells one reader's clicks on one link from all others, and names neither."""
    data = repr(note[1:]).encode()
    return int.from_bytes(blake2b(data, digest_size=8, key=secret[:64]).digest(), signed=True)
