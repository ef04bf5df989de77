"""Follows the references between stored objects, to remove unreachable ones and to find damage.

RelStorage's own pack is not safe beside a writer. It lists the objects first and reads their
references afterwards. If a commit in between moves references into a new object, as a BTree does
when it splits a bucket, it deletes objects that are in use. ``tests/storage/test_pack.py`` shows
this. To avoid it, every writer would have to wait for the whole pack. The code here holds the
write lock only to delete one batch.
"""

from collections.abc import Iterable

from BTrees.LLBTree import LLTreeSet
from ZODB.serialize import referencesf
from ZODB.utils import u64

from eprints_pyramid.errors import EPrintsError
from eprints_pyramid.storage.relstorage_internals import ObjectTable
from eprints_pyramid.storage.write_lock import PostgresWriteLock, WriteLock

_ROOT_ID = 0
_BATCH_SIZE = 500


class DatabaseDamaged(EPrintsError):
    """Objects are missing or unreadable, so it cannot be known which others are in use."""


class ReachableObjects:
    """The ids of the objects that can be reached from the root.

    The ``skipped`` objects count as reachable, but their references are not followed.
    """

    def __init__(self, table: ObjectTable, skipped: Iterable[int] = ()) -> None:
        self._table = table
        self.ids = LLTreeSet(list(skipped))
        self.missing: set[int] = set()
        self.unreadable: set[int] = set()
        self._last_commit = table.last_commit()
        self._follow_references([_ROOT_ID])

    def add_new_commits(self) -> None:
        """Adds the objects that were written since the last call, and all that they refer to."""
        previous_commit = self._last_commit
        self._last_commit = self._table.last_commit()
        self._follow_references(self._table.ids_written_after(previous_commit))

    def describe_damage(self) -> list[str]:
        problems = []
        if self.missing:
            problems.append(f"objects that it needs are missing ({len(self.missing)})")
        if self.unreadable:
            problems.append(f"objects in it cannot be read ({len(self.unreadable)})")
        return problems

    def _follow_references(self, pending: list[int]) -> None:
        self.ids.update(pending)
        while pending:
            batch = pending[-_BATCH_SIZE:]
            del pending[-_BATCH_SIZE:]
            pickles = self._table.load_pickles(batch)
            self.missing.update(set(batch) - pickles.keys())
            for oid, pickle in pickles.items():
                try:
                    references = referencesf(bytes(pickle))
                except Exception:
                    self.unreadable.add(oid)
                    continue
                for referenced_id in map(u64, references):
                    is_new = self.ids.add(referenced_id)
                    if is_new:
                        pending.append(referenced_id)


def delete_unreachable(table: ObjectTable, write_lock: WriteLock | PostgresWriteLock) -> int:
    """Returns how many objects it deleted. Raises DatabaseDamaged rather than guess."""
    reachable = ReachableObjects(table)
    deleted, last_id = 0, _ROOT_ID
    while batch := table.ids_above(last_id, _BATCH_SIZE):
        last_id = batch[-1]
        if all(oid in reachable.ids for oid in batch):
            continue
        # The first call does most of the work, so that the second one is quick.
        reachable.add_new_commits()
        with write_lock.held():
            reachable.add_new_commits()
            if problems := reachable.describe_damage():
                raise DatabaseDamaged(
                    f"The database cannot be packed: {', and '.join(problems)}. Run eprints check."
                )
            if unreachable := [oid for oid in batch if oid not in reachable.ids]:
                table.delete(unreachable)
                deleted += len(unreachable)
    return deleted
