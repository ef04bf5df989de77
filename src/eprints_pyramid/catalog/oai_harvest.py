"""What harvesters see: every record that has ever been live, in the order of its datestamp."""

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
    """A harvest goes on from the datestamp and the id of the last record that it gave."""

    stamp: str = ""
    eprintid: int = 0
    #: If that second was not yet over, the newest transaction among its records up to there.
    transaction: int = 0


class Harvest:
    def __init__(self, archive: Archive) -> None:
        self._archive = archive
        self.sets = Sets(archive)
        #: The time that the reply speaks of.
        self.now = clock.stamp()

    def earliest(self) -> str:
        require_complete(self._archive, HARVEST)
        return str(next(iter(ids_by_key(self._archive, HARVEST)), self.now))

    def records(self, after: Position, until: str | None, spec: str) -> Iterator[EPrint]:
        """The records from there on. One that changes meanwhile comes again."""
        self._settle()
        # A harvester that got part of a list would never ask for the rest.
        require_complete(self._archive, HARVEST)
        candidates = self.sets.candidates(spec) if spec else None
        start = self._with_latecomers(after)
        ids = (
            self._all(start, until) if candidates is None else self._among(candidates, start, until)
        )
        for docid in with_cache_trimmed(self._archive, ids):
            if self.sets.has(spec, eprint := self._archive.eprints[docid]):
                yield eprint

    def position_of(self, eprint: EPrint) -> Position:
        here = Position(eprint.harvest_stamp or "", eprint.id)
        if here.stamp < self.now:
            return here
        return here._replace(transaction=max(self._transactions(here).values()))

    def _settle(self) -> None:
        """Waits out a write in progress, whose records are stamped but not yet to be seen.

        Whatever the reply then lacks has a datestamp no earlier than ``now``.
        """
        connection = connection_of(self._archive)
        with connection.db().write_lock.held():
            self.now = clock.stamp()
        connection.transaction_manager.begin()

    def _with_latecomers(self, after: Position) -> Position:
        """Steps back to a record that has since been stamped with a second already passed."""
        written = self._transactions(after) if after.transaction else {}
        late = [docid for docid, transaction in written.items() if transaction > after.transaction]
        return Position(after.stamp, min(late) - 1) if late else after

    def _transactions(self, up_to: Position) -> dict[int, int]:
        found = {}
        for docid in ids_by_key(self._archive, HARVEST).get(up_to.stamp, ()):
            if docid <= up_to.eprintid:
                eprint = self._archive.eprints[docid]
                eprint._p_activate()
                found[docid] = u64(eprint._p_serial)
        return found

    def _all(self, after: Position, until: str | None) -> Iterator[int]:
        for stamp, ids in ids_by_key(self._archive, HARVEST).items(after.stamp, until):
            yield from ids.keys(after.eprintid + 1) if stamp == after.stamp else ids

    def _among(self, ids: set[int], after: Position, until: str | None) -> Iterator[int]:
        """Its cost follows the size of the set, and not the gaps between its members."""
        stamps, start = keys_by_id(self._archive, HARVEST), (after.stamp, after.eprintid)
        places = ((stamps[docid], docid) for docid in sorted(ids))
        for stamp, docid in sorted(each for each in places if each > start):
            if until is None or stamp <= until:
                yield docid
