"""Finds the objects that nothing leads to any more, and removes them while the site serves.

RelStorage's own packing writes a table of all references, and on SQLite keeps every writer out
meanwhile. This only reads, until it removes objects in short turns behind the gate.
"""

import time
from collections.abc import Iterable
from typing import Any

from BTrees.LLBTree import LLTreeSet
from relstorage.storage import RelStorage
from ZODB.serialize import referencesf
from ZODB.utils import u64

from eprints_pyramid.storage.database import Database

_ROOT = 0
_AT_ONCE = 500


class _Walk:
    """Follows references. A later look takes in what was written since the one before."""

    def __init__(self, connection: Any, cursor: Any, skipped: Iterable[int] = ()) -> None:
        self._connection, self._cursor = connection, cursor
        self.reached = LLTreeSet(list(skipped))
        self.absent: set[int] = set()
        self.unreadable: set[int] = set()
        self._since = self._last_transaction()
        self._follow([_ROOT])

    def sql(self, statement: str) -> list[Any]:
        self._cursor.execute(statement)
        rows = self._cursor.fetchall() if self._cursor.description else []
        self._connection.commit()
        return rows

    def _last_transaction(self) -> int:
        return int(self.sql("SELECT MAX(tid) FROM object_state")[0][0])

    def look_again(self) -> None:
        since, self._since = self._since, self._last_transaction()
        self._follow(
            oid for (oid,) in self.sql(f"SELECT zoid FROM object_state WHERE tid > {since}")
        )

    def _follow(self, oids: Iterable[int]) -> None:
        waiting = list(oids)
        self.reached.update(waiting)
        while waiting:
            batch, waiting[-_AT_ONCE:] = waiting[-_AT_ONCE:], []
            states = dict(self.sql(f"SELECT zoid, state FROM object_state WHERE {_among(batch)}"))
            self.absent.update(set(batch) - states.keys())
            for oid, state in states.items():
                try:
                    named = referencesf(bytes(state))
                except Exception:
                    self.unreadable.add(oid)
                else:
                    waiting += [each for each in map(u64, named) if self.reached.add(each)]


def _among(oids: Iterable[int]) -> str:
    return f"zoid IN ({', '.join(map(str, oids))})"


def damage(database: Database, skipped: Iterable[Any] = ()) -> list[str]:
    """What is wrong with the database itself, but for the skipped objects and what they hold."""

    def look(connection: Any, cursor: Any) -> list[str]:
        walk, found = _Walk(connection, cursor, (u64(each._p_oid) for each in skipped)), []
        if walk.absent:
            found.append(f"objects that it needs are missing ({len(walk.absent)})")
        if walk.unreadable:
            found.append(f"objects in it cannot be read ({len(walk.unreadable)})")
        if not database.store.is_postgres:
            found += [said for (said,) in walk.sql("PRAGMA main.quick_check(1)") if said != "ok"]
        return found

    if not isinstance(database.storage, RelStorage):
        return []
    # Packing could take away an object between the reading of its holder and its own.
    with database.gate.sole("packing"):
        found: list[str] = database.storage._adapter.connmanager.open_and_call(look)
    return found


def pack(database: Database) -> int:
    """Gives how many objects it removed. From a damaged database it removes none."""

    def sweep(connection: Any, cursor: Any) -> int:
        walk, removed = _Walk(connection, cursor), 0
        # The highest id stays, since a lost counter starts again from it.
        ((highest,),) = walk.sql("SELECT MAX(zoid) FROM object_state")
        after = _ROOT
        while rows := walk.sql(
            f"SELECT zoid FROM object_state WHERE zoid > {after} AND zoid < {highest} "
            f"ORDER BY zoid LIMIT {_AT_ONCE}"
        ):
            (after,) = rows[-1]
            if all(oid in walk.reached for (oid,) in rows):
                continue
            walk.look_again()
            with database.gate.held():
                walk.look_again()
                if walk.absent or walk.unreadable:
                    break
                if unused := [oid for (oid,) in rows if oid not in walk.reached]:
                    walk.sql(f"DELETE FROM object_state WHERE {_among(unused)}")
                    removed += len(unused)
        return removed

    with database.gate.sole("packing"):
        if not isinstance(database.storage, RelStorage):
            database.pack(time.time())
            return 0
        return int(database.storage._adapter.connmanager.open_and_call(sweep))
