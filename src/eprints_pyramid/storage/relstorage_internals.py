"""Opens RelStorage, and holds every use of its private names and of its ``object_state`` table.

RelStorage has no public way to do these things:

- Correct its SQLite id counter, which is never synced to disk and so can fall behind in a crash.
- Drop the pooled connection of a failed commit, which still holds that commit's rows.
- List and delete stored objects, as ``storage.pack`` must. That module says why.

``pyproject.toml`` bounds its version, and ``tests/storage/test_internals.py`` checks the names.
"""

import sqlite3
from collections.abc import Callable, Iterable
from contextlib import closing
from pathlib import Path
from typing import Any, TypeVar

from relstorage.adapters.postgresql import PostgreSQLAdapter
from relstorage.adapters.sqlite.adapter import Sqlite3Adapter
from relstorage.options import Options
from relstorage.storage import RelStorage

_SQLITE_PRAGMAS = {
    # 2 is FULL. RelStorage's default, NORMAL, can lose a commit when the power fails.
    "synchronous": 2,
    "secure_delete": 1,
}

_Result = TypeVar("_Result")


def open_postgres_storage(dsn: str) -> RelStorage:
    options = Options(keep_history=False, name="postgresql", driver="psycopg2")
    return RelStorage(PostgreSQLAdapter(dsn, options=options), options=options)


def open_sqlite_storage(folder: Path) -> RelStorage:
    folder.mkdir(exist_ok=True)
    _remove_damaged_id_counter(folder / "oids.sqlite3")
    options = Options(keep_history=False, name=str(folder))
    adapter = Sqlite3Adapter(str(folder), _SQLITE_PRAGMAS, options=options)
    storage = RelStorage(adapter, options=options)
    adapter.oidallocator.set_min_oid(None, with_object_table(storage, ObjectTable.highest_id))
    return storage


def _remove_damaged_id_counter(path: Path) -> None:
    """The counter has no journal, so a crash can damage it. RelStorage then makes a new one."""
    try:
        with closing(sqlite3.connect(path)) as connection:
            if connection.execute("SELECT zoid FROM new_oid").fetchall():
                return
    except sqlite3.DatabaseError as error:
        if error.sqlite_errorname.startswith("SQLITE_BUSY"):
            return
    path.unlink(missing_ok=True)


def is_relstorage(storage: object) -> bool:
    return isinstance(storage, RelStorage)


def sqlite_file_of(storage: object) -> Path | None:
    """The file that holds the objects, or None if they are not in SQLite."""
    if isinstance(storage, RelStorage) and isinstance(storage._adapter, Sqlite3Adapter):
        return Path(storage._adapter.connmanager.path)
    return None


def discard_failed_commit(storage: object) -> None:
    """Without this, the next commit would also store the changes of the one that failed.

    They are still in a temporary table of a pooled connection.
    """
    if isinstance(storage, RelStorage):
        storage._store_connection_pool.drop_all()


class ObjectTable:
    """RelStorage's table of pickles. Each call is a transaction, and sees the latest commit."""

    def __init__(self, connection: Any, cursor: Any) -> None:
        self._connection = connection
        self._cursor = cursor

    def is_empty(self) -> bool:
        return not self._run("SELECT 1 FROM object_state LIMIT 1")

    def highest_id(self) -> int:
        return int(self._run("SELECT MAX(zoid) FROM object_state")[0][0] or 0)

    def last_commit(self) -> int:
        return int(self._run("SELECT MAX(tid) FROM object_state")[0][0])

    def ids_written_after(self, commit: int) -> list[int]:
        rows = self._run(f"SELECT zoid FROM object_state WHERE tid > {commit:d}")
        return [oid for (oid,) in rows]

    def ids_above(self, oid: int, limit: int) -> list[int]:
        rows = self._run(
            f"SELECT zoid FROM object_state WHERE zoid > {oid:d} ORDER BY zoid LIMIT {limit:d}"
        )
        return [found for (found,) in rows]

    def load_pickles(self, oids: Iterable[int]) -> dict[int, Any]:
        return dict(self._run(f"SELECT zoid, state FROM object_state WHERE {_id_in(oids)}"))

    def delete(self, oids: Iterable[int]) -> None:
        self._run(f"DELETE FROM object_state WHERE {_id_in(oids)}")

    def check_sqlite_file(self) -> list[str]:
        """SQLite's own description of the first damage that it finds, if any."""
        rows = self._run("PRAGMA main.quick_check(1)")
        return [message for (message,) in rows if message != "ok"]

    def _run(self, statement: str) -> list[Any]:
        self._cursor.execute(statement)
        rows = self._cursor.fetchall() if self._cursor.description else []
        self._connection.commit()
        return rows


def _id_in(oids: Iterable[int]) -> str:
    return f"zoid IN ({', '.join(map(str, oids))})"


def with_object_table(storage: RelStorage, function: Callable[[ObjectTable], _Result]) -> _Result:
    """Calls the function with the storage's table, on a new SQL connection."""

    def call(connection: Any, cursor: Any) -> _Result:
        return function(ObjectTable(connection, cursor))

    result: _Result = storage._adapter.connmanager.open_and_call(call)
    return result
