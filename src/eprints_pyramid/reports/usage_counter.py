"""Counts views and downloads by the rules of the COUNTER Code of Practice.

A request only records a hit in memory. A background thread drops the hits of robots and double
clicks, and writes the rest to the database.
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

#: Used instead of a document's position for a view of the abstract page.
ABSTRACT = 0
_DOUBLE_CLICK_SECONDS = 30
_FLUSH_INTERVAL_SECONDS = 2
# This is longer than a double click, because another process may flush its hits late.
_CLICK_RETENTION_SECONDS = 60
#: While the database is unreachable, at most this many hits are kept. The oldest are dropped.
_MAX_QUEUED_HITS = 100_000
_MAX_AGENT_LENGTH = 400
_VIEW = Usage(1, 0)
_DOWNLOAD = Usage(0, 1)
_ZERO = Usage()

#: The time, the eprint's id, the document's position, the reader, and the reader's User-Agent.
_Hit = tuple[datetime, int, int, str, str]


@lru_cache(maxsize=4096)
def _is_robot(agent: str) -> bool:
    # The library is case-sensitive, and would miss "AhrefsBot".
    return bool(is_robot_or_machine(agent) or is_robot_or_machine(agent.lower()))


class UsageCounter:
    def __init__(self, config: ArchiveConfig, tables: Tables) -> None:
        self._config = config
        self._tables = tables
        self._hits: deque[_Hit] = deque(maxlen=_MAX_QUEUED_HITS)
        self._unwritten: dict[tuple[int, int], Usage] = {}
        self._last_click: float | None = None
        self._is_failing = False
        self._thread: threading.Thread | None = None
        self._start_lock = threading.Lock()
        self._flush_lock = threading.Lock()
        self._stop_event = threading.Event()

    def record_hit(self, eprintid: int, position: int, reader: str, agent: str) -> None:
        """Queues one view or download. The first call starts the background thread."""
        self._hits.append((clock.now(), eprintid, position, reader, agent[:_MAX_AGENT_LENGTH]))
        if self._thread is None:
            with self._start_lock:
                if self._thread is None:
                    self._thread = threading.Thread(target=self._run, name="counts", daemon=True)
                    self._thread.start()

    def close(self) -> None:
        self._stop_event.set()
        if self._thread is not None:
            self._thread.join(timeout=10)

    def _run(self) -> None:
        while not self._stop_event.wait(_FLUSH_INTERVAL_SECONDS):
            self.flush()
        self.flush()

    def flush(self) -> None:
        """Writes the queued hits. If that fails, they are kept for the next call."""
        with self._flush_lock:
            try:
                self._count_queued_hits()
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

    def _count_queued_hits(self) -> None:
        taken = [self._hits.popleft() for _ in range(len(self._hits))]
        hits = [each for each in taken if not _is_robot(each[-1])]
        try:
            counted = self._without_double_clicks(hits)
        except Exception:
            self._hits.extendleft(reversed(hits))
            raise
        zone = self._config.settings.timezone
        for moment, eprintid, position, _, _ in counted:
            day = moment.astimezone(zone)
            key = day.year * 10_000 + day.month * 100 + day.day, eprintid
            increment = _VIEW if position == ABSTRACT else _DOWNLOAD
            self._unwritten[key] = self._unwritten.get(key, _ZERO).plus(increment)

    def _without_double_clicks(self, hits: list[_Hit]) -> list[_Hit]:
        """Returns the hits that are not repeats of a recent one.

        The two clicks may have reached different processes, so recent clicks are kept in a table.
        """
        cutoff = int((clock.now().timestamp() - _CLICK_RETENTION_SECONDS) * 1000)
        if not hits and (self._last_click is None or self._last_click >= cutoff):
            return []
        secret = archive_secret(self._config.var).encode()
        digests = [_click_digest(secret, each) for each in hits]
        counted = []
        with self._tables.writing(CLICKS) as sql:
            seen: dict[int, int] = {}
            for batch in batches(digests):
                seen.update(
                    sql(f"SELECT digest, seen FROM clicks WHERE digest IN {sql_number_list(batch)}")
                )
            for digest, hit in zip(digests, hits, strict=True):
                moment = int(hit[0].timestamp() * 1000)
                before = seen.get(digest, 0)
                if abs(moment - before) > _DOUBLE_CLICK_SECONDS * 1000:
                    counted.append(hit)
                seen[digest] = max(moment, before)
            for rows in batches(f"({digest:d},{moment:d})" for digest, moment in seen.items()):
                sql(
                    f"INSERT INTO clicks (digest, seen) VALUES {','.join(rows)} "
                    "ON CONFLICT (digest) DO UPDATE SET seen = excluded.seen"
                )
            sql("DELETE FROM clicks WHERE seen < ?", cutoff)
        self._last_click = max(seen.values(), default=None)
        return counted


def _click_digest(secret: bytes, hit: _Hit) -> int:
    """Returns a keyed hash of the reader and the link, from which neither can be recovered."""
    data = repr(hit[1:]).encode()
    return int.from_bytes(blake2b(data, digest_size=8, key=secret[:64]).digest(), signed=True)
