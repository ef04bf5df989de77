"""Plain SQL tables beside the object store, for what changes too often to pass the write gate.

Each is a file in the SQLite folder, or a table of the PostgreSQL database. A statement must mean
the same to both. It marks its values with ``?``, and names one table.
"""

import sqlite3
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import AbstractContextManager, contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from eprints_pyramid.storage.postgres import Postgres, lock_key
from eprints_pyramid.storage.write_lock import PATIENCE, exclusive

_TYPES = {int: "BIGINT", float: "DOUBLE PRECISION", str: "TEXT"}


@dataclass(frozen=True)
class Table:
    name: str
    #: Each is int, float or str. Text must hold no zero character, which PostgreSQL refuses.
    columns: Mapping[str, type]
    #: The primary key's columns. Without them the table also has ``id``, which counts up.
    key: str = ""
    indexes: tuple[str, ...] = ()
    #: A table that is not lasting is left out of copies, and starts afresh if it is damaged.
    is_lasting: bool = True

    @property
    def names(self) -> list[str]:
        return [*self.columns] if self.key else ["id", *self.columns]

    def definition(self, serial: str, if_keyed: str = "") -> str:
        columns = [f"{name} {_TYPES[kind]}" for name, kind in self.columns.items()]
        parts = [*columns, f"PRIMARY KEY ({self.key})"] if self.key else [f"id {serial}", *columns]
        options = if_keyed if self.key else ""
        statements = [f"CREATE TABLE IF NOT EXISTS {self.name} ({', '.join(parts)}) {options}"]
        for number, index in enumerate(self.indexes):
            name = f"{self.name}_{number}"
            statements.append(f"CREATE INDEX IF NOT EXISTS {name} ON {self.name} ({index})")
        return "; ".join(statements)


ATTEMPTS = Table("attempts", {"key": str, "until": float}, "", ("key", "until"), is_lasting=False)
#: What the nodes of a site must agree on.
AGREED = Table("agreed", {"name": str, "value": str}, "name", is_lasting=False)
#: The checksums of the files whose text has been read, in order, for each node's index to follow.
TEXTS = Table("texts", {"sha256": str}, is_lasting=False)
#: Views and downloads. ``storage.counts`` explains it.
COUNTS = Table(
    "counts", dict.fromkeys(("period", "eprintid", "views", "downloads"), int), "period, eprintid"
)
#: When each click of the last minute was, in milliseconds, to know a double click by.
CLICKS = Table("clicks", {"digest": int, "seen": int}, "digest", is_lasting=False)
#: Sign-ins and what staff did. ``api._audit`` explains it.
AUDIT = Table(
    "audit",
    {"at": str, "actor": int, "account": int, "action": str, "detail": str, "client": str},
    indexes=("at", "actor", "account"),
)
#: A new table must be listed here, to be copied with the database.
TABLES = (ATTEMPTS, AGREED, AUDIT, TEXTS, COUNTS, CLICKS)


class Sql:
    """Runs statements in one transaction."""

    def __init__(self, cursor: Any) -> None:
        self._cursor = cursor
        self._is_sqlite = isinstance(cursor, sqlite3.Cursor)

    def __call__(self, statement: str, *values: object) -> list[Any]:
        """The rows that it gives, if any."""
        self._cursor.execute(self._marked(statement), values)
        return self._cursor.fetchall() if self._cursor.description else []

    def many(self, statement: str, rows: Iterable[Sequence[object]]) -> None:
        if self._is_sqlite:
            self._cursor.executemany(statement, rows)
        else:
            from psycopg2.extras import execute_batch

            execute_batch(self._cursor, self._marked(statement), rows)

    def stream(self, statement: str) -> Iterator[Any]:
        """Rows that may be too many for memory. Run nothing else until the last is taken."""
        if self._is_sqlite:
            yield from self._cursor.execute(statement)
            return
        self(f"DECLARE streamed CURSOR FOR {statement}")
        while rows := self("FETCH 2000 FROM streamed"):
            yield from rows
        self("CLOSE streamed")

    def _marked(self, statement: str) -> str:
        return statement if self._is_sqlite else statement.replace("%", "%%").replace("?", "%s")


class Tables:
    """A table is made at its first use."""

    def __init__(self, folder: Path, postgres: Postgres | None = None) -> None:
        self._folder = folder
        self._postgres = postgres
        self._idle: defaultdict[str, list[sqlite3.Connection]] = defaultdict(list)
        self._made: set[str] = set()

    def reading(self, table: Table) -> AbstractContextManager[Sql]:
        """Sees the table as it was at one moment, and keeps nobody waiting."""
        if self._postgres:
            opening = "BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY"
            return self._in_postgres(self._postgres, table, opening)
        return self._in_sqlite(table, "BEGIN")

    def writing(self, table: Table) -> AbstractContextManager[Sql]:
        """Commits all of the block or none. A table has one writer at a time, across nodes."""
        if self._postgres:
            return self._in_postgres(self._postgres, table, _alone_in(table))
        return self._in_sqlite(table, "BEGIN IMMEDIATE")

    def copy_to(self, target: "Tables") -> None:
        """Replaces the rows of each of its lasting tables."""
        for table in (each for each in TABLES if each.is_lasting):
            names, marks = ", ".join(table.names), ", ".join("?" * len(table.names))
            with self.reading(table) as here, target.writing(table) as there:
                there(f"DELETE FROM {table.name}")
                rows = here.stream(f"SELECT {names} FROM {table.name}")
                there.many(f"INSERT INTO {table.name} ({names}) VALUES ({marks})", rows)
                if target._postgres and not table.key:
                    there(f"SELECT setval('{table.name}_id_seq', max(id)) FROM {table.name}")

    def close(self) -> None:
        for idle in list(self._idle.values()):
            while idle:
                idle.pop().close()

    @contextmanager
    def _in_postgres(self, postgres: Postgres, table: Table, opening: str) -> Iterator[Sql]:
        if table.name not in self._made:
            definition = table.definition("BIGSERIAL PRIMARY KEY")
            with postgres.session(f"{_alone_in(table)}; {definition}; COMMIT"):
                self._made.add(table.name)
        with postgres.session(opening) as cursor:
            yield Sql(cursor)
            cursor.execute("COMMIT")

    @contextmanager
    def _in_sqlite(self, table: Table, opening: str) -> Iterator[Sql]:
        idle = self._idle[table.name]
        try:
            connection = idle.pop()
        except IndexError:
            self._folder.mkdir(parents=True, exist_ok=True)
            with exclusive(self._folder / "tables.lock"):
                connection = self._connect(table)
        try:
            yield Sql(connection.execute(opening))
            connection.execute("COMMIT")
        except BaseException:
            connection.close()
            raise
        idle.append(connection)

    def _connect(self, table: Table) -> sqlite3.Connection:
        path = self._folder / f"table-{table.name}.sqlite3"
        connection = sqlite3.connect(
            path, timeout=PATIENCE, isolation_level=None, check_same_thread=False
        )
        try:
            connection.executescript(
                "PRAGMA journal_mode = WAL; "
                f"PRAGMA synchronous = {'FULL' if table.is_lasting else 'OFF'}; "
                + table.definition("INTEGER PRIMARY KEY AUTOINCREMENT", "WITHOUT ROWID")
            )
            if not table.is_lasting:
                connection.execute(f"SELECT count(*) FROM {table.name} NOT INDEXED").fetchall()
        except sqlite3.DatabaseError as error:
            connection.close()
            is_damaged = error.sqlite_errorname in ("SQLITE_CORRUPT", "SQLITE_NOTADB")
            if table.is_lasting or not is_damaged:
                raise
            for each in self._folder.glob(f"{path.name}*"):
                each.unlink()
            return self._connect(table)
        return connection


def _alone_in(table: Table) -> str:
    return (
        f"BEGIN; SET LOCAL lock_timeout = {round(PATIENCE * 1000)}; "
        f"SELECT pg_advisory_xact_lock({lock_key(f'table {table.name}')})"
    )
