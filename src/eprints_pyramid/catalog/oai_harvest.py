"""Lists records for OAI-PMH: every record that has ever been live, in datestamp order."""

from collections.abc import Iterator
from typing import NamedTuple

from ZODB.utils import u64

from eprints_pyramid import clock
from eprints_pyramid.catalog.index_definitions import HARVEST
from eprints_pyramid.catalog.indexer import require_complete
from eprints_pyramid.catalog.oai_sets import Sets
from eprints_pyramid.catalog.record_lists import ids_by_key, keys_by_id
from eprints_pyramid.content.archive import Archive
from eprints_pyramid.content.connection import connection_of, with_cache_trimmed
from eprints_pyramid.content.eprint import EPrint


class Position(NamedTuple):
    """The datestamp and id of the last record that was sent. A harvest resumes after it."""

    stamp: str = ""
    eprintid: int = 0
    #: Set if that second was not over yet: the newest transaction among its records sent so far.
    transaction: int = 0


class Harvest:
    def __init__(self, archive: Archive) -> None:
        self._archive = archive
        self.sets = Sets(archive)
        #: The time to give as the response date.
        self.now = clock.stamp()

    def earliest(self) -> str:
        require_complete(self._archive, HARVEST)
        return str(next(iter(ids_by_key(self._archive, HARVEST)), self.now))

    def records(self, after: Position, until: str | None, spec: str) -> Iterator[EPrint]:
        """Yields the records after a position. One that changes meanwhile is sent again."""
        self._wait_for_writers()
        # A harvester would take an incomplete list as complete, and never ask for the rest.
        require_complete(self._archive, HARVEST)
        candidates = self.sets.candidates(spec) if spec else None
        start = self._rewind_for_late_records(after)
        if candidates is None:
            ids = self._all_ids_after(start, until)
        else:
            ids = self._ids_in_set_after(candidates, start, until)
        for docid in with_cache_trimmed(self._archive, ids):
            if self.sets.contains(spec, eprint := self._archive.eprints[docid]):
                yield eprint

    def position_of(self, eprint: EPrint) -> Position:
        here = Position(eprint.harvest_stamp or "", eprint.id)
        if here.stamp < self.now:
            return here
        return here._replace(transaction=max(self._transaction_ids(here).values()))

    def _wait_for_writers(self) -> None:
        """Waits for a write in progress, whose records have datestamps but are not yet visible.

        After this, any record that the reply lacks has a datestamp of ``now`` or later.
        """
        connection = connection_of(self._archive)
        with connection.db().write_lock.held():
            self.now = clock.stamp()
        connection.transaction_manager.begin()

    def _rewind_for_late_records(self, after: Position) -> Position:
        """Moves the position back if a lower id got the same datestamp after the last reply."""
        written = self._transaction_ids(after) if after.transaction else {}
        late = [docid for docid, transaction in written.items() if transaction > after.transaction]
        return Position(after.stamp, min(late) - 1) if late else after

    def _transaction_ids(self, up_to: Position) -> dict[int, int]:
        found = {}
        for docid in ids_by_key(self._archive, HARVEST).get(up_to.stamp, ()):
            if docid <= up_to.eprintid:
                eprint = self._archive.eprints[docid]
                eprint._p_activate()
                found[docid] = u64(eprint._p_serial)
        return found

    def _all_ids_after(self, after: Position, until: str | None) -> Iterator[int]:
        for stamp, ids in ids_by_key(self._archive, HARVEST).items(after.stamp, until):
            yield from ids.keys(after.eprintid + 1) if stamp == after.stamp else ids

    def _ids_in_set_after(self, ids: set[int], after: Position, until: str | None) -> Iterator[int]:
        """Sorts the set's own ids, so the cost depends on the set's size, not the archive's."""
        stamps = keys_by_id(self._archive, HARVEST)
        start = (after.stamp, after.eprintid)
        positions = ((stamps[docid], docid) for docid in sorted(ids))
        for stamp, docid in sorted(each for each in positions if each > start):
            if until is None or stamp <= until:
                yield docid
