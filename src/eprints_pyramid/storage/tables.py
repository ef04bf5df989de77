"""Plain SQL tables beside the object store, for data that changes too often for the write lock.

Each is a file in the SQLite folder, or a table of the PostgreSQL database. A statement must work
in both, use ``?`` for its values, and use only one table.
"""

import sqlite3
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import AbstractContextManager, contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from eprints_pyramid.storage.postgres import Postgres, lock_key
from eprints_pyramid.storage.sqlite_rewrite import rewrite_sqlite_file
from eprints_pyramid.storage.write_lock import LOCK_TIMEOUT, file_lock

_TYPES = {int: "BIGINT", float: "DOUBLE PRECISION", str: "TEXT"}


@dataclass(frozen=True)
class Table:
    name: str
    #: Each is int, float or str. Text must hold no zero character, which PostgreSQL refuses.
    columns: Mapping[str, type]
    #: The primary key's columns. Without them the table also has ``id``, which counts up.
    key: str = ""
    indexes: tuple[str, ...] = ()
    #: A table that is not durable is left out of copies, and is emptied if it is damaged.
    is_durable: bool = True

    @property
    def names(self) -> list[str]:
        return [*self.columns] if self.key else ["id", *self.columns]

    def create_statements(self, id_type: str, keyed_table_options: str = "") -> str:
        columns = [f"{name} {_TYPES[kind]}" for name, kind in self.columns.items()]
        if self.key:
            parts, options = [*columns, f"PRIMARY KEY ({self.key})"], keyed_table_options
        else:
            parts, options = [f"id {id_type}", *columns], ""
        statements = [f"CREATE TABLE IF NOT EXISTS {self.name} ({', '.join(parts)}) {options}"]
        for number, index in enumerate(self.indexes):
            name = f"{self.name}_{number}"
            statements.append(f"CREATE INDEX IF NOT EXISTS {name} ON {self.name} ({index})")
        return "; ".join(statements)


ATTEMPTS = Table("attempts", {"key": str, "until": float}, "", ("key", "until"), is_durable=False)
#: Values that must be the same on every node.
CLUSTER_VALUES = Table("agreed", {"name": str, "value": str}, "name", is_durable=False)
#: The checksums of the files whose text has been read, in order, for each node's index to follow.
TEXTS = Table("texts", {"sha256": str}, is_durable=False)
#: Views and downloads. ``storage.usage_counts`` explains it.
COUNTS = Table(
    "counts", dict.fromkeys(("period", "eprintid", "views", "downloads"), int), "period, eprintid"
)
#: When each click of the last minute was, in milliseconds, to detect double clicks.
CLICKS = Table("clicks", {"digest": int, "seen": int}, "digest", is_durable=False)
#: Sign-ins and what staff did. ``operations.audit_log`` explains it.
AUDIT = Table(
    "audit",
    {"at": str, "actor": int, "account": int, "action": str, "detail": str, "client": str},
    indexes=("at", "actor", "account"),
)
#: A new table must be listed here, to be copied with the database.
TABLES = (ATTEMPTS, CLUSTER_VALUES, AUDIT, TEXTS, COUNTS, CLICKS)


class Sql:
    """Runs statements in one transaction."""

    def __init__(self, cursor: Any) -> None:
        self._cursor = cursor
        self._is_sqlite = isinstance(cursor, sqlite3.Cursor)

    def __call__(self, statement: str, *values: object) -> list[Any]:
        """Runs the statement, and returns its rows."""
        self._cursor.execute(self._with_placeholders(statement), values)
        return self._cursor.fetchall() if self._cursor.description else []

    def many(self, statement: str, rows: Iterable[Sequence[object]]) -> None:
        if self._is_sqlite:
            self._cursor.executemany(statement, rows)
        else:
            from psycopg2.extras import execute_batch

            execute_batch(self._cursor, self._with_placeholders(statement), rows)

    def stream(self, statement: str) -> Iterator[Any]:
        """Yields rows without loading them all. Run no other statement until the last is read."""
        if self._is_sqlite:
            yield from self._cursor.execute(statement)
            return
        self(f"DECLARE streamed CURSOR FOR {statement}")
        while rows := self("FETCH 2000 FROM streamed"):
            yield from rows
        self("CLOSE streamed")

    def _with_placeholders(self, statement: str) -> str:
        return statement if self._is_sqlite else statement.replace("%", "%%").replace("?", "%s")


class Tables:
    """A table is made at its first use."""

    def __init__(self, folder: Path, postgres: Postgres | None = None) -> None:
        self._folder = folder
        self._postgres = postgres
        self.is_postgres = postgres is not None
        self._idle: defaultdict[str, list[sqlite3.Connection]] = defaultdict(list)
        self._created: set[str] = set()

    def reading(self, table: Table) -> AbstractContextManager[Sql]:
        """Sees the table as it was at one moment, and blocks no writer."""
        if self._postgres:
            begin_sql = "BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY"
            return self._postgres_transaction(self._postgres, table, begin_sql)
        return self._sqlite_transaction(table, "BEGIN")

    def writing(self, table: Table) -> AbstractContextManager[Sql]:
        """Commits all of the block or none. A table has one writer at a time, across nodes."""
        if self._postgres:
            return self._postgres_transaction(self._postgres, table, _begin_with_table_lock(table))
        return self._sqlite_transaction(table, "BEGIN IMMEDIATE")

    def copy_to(self, target: "Tables") -> None:
        """Replaces the rows of each of its durable tables."""
        for table in (each for each in TABLES if each.is_durable):
            names, marks = ", ".join(table.names), ", ".join("?" * len(table.names))
            with self.reading(table) as source_sql, target.writing(table) as target_sql:
                target_sql(f"DELETE FROM {table.name}")
                rows = source_sql.stream(f"SELECT {names} FROM {table.name}")
                target_sql.many(f"INSERT INTO {table.name} ({names}) VALUES ({marks})", rows)
                if target.is_postgres and not table.key:
                    sequence = f"{table.name}_id_seq"
                    target_sql(f"SELECT setval('{sequence}', max(id)) FROM {table.name}")

    def rewrite_file(self, table: Table) -> None:
        """On SQLite, removes the bytes of the table's deleted rows from its file."""
        if not self.is_postgres and self._path_of(table).exists():
            rewrite_sqlite_file(self._path_of(table))

    def close(self) -> None:
        for idle in list(self._idle.values()):
            while idle:
                idle.pop().close()

    @contextmanager
    def _postgres_transaction(
        self, postgres: Postgres, table: Table, begin_sql: str
    ) -> Iterator[Sql]:
        if table.name not in self._created:
            definition = table.create_statements("BIGSERIAL PRIMARY KEY")
            with postgres.session(f"{_begin_with_table_lock(table)}; {definition}; COMMIT"):
                self._created.add(table.name)
        with postgres.session(begin_sql) as cursor:
            yield Sql(cursor)
            cursor.execute("COMMIT")

    @contextmanager
    def _sqlite_transaction(self, table: Table, begin_sql: str) -> Iterator[Sql]:
        idle = self._idle[table.name]
        try:
            connection = idle.pop()
        except IndexError:
            self._folder.mkdir(parents=True, exist_ok=True)
            with file_lock(self._folder / "tables.lock"):
                connection = self._connect(table)
        try:
            yield Sql(connection.execute(begin_sql))
            connection.execute("COMMIT")
        except BaseException:
            connection.close()
            raise
        idle.append(connection)

    def _path_of(self, table: Table) -> Path:
        return self._folder / f"table-{table.name}.sqlite3"

    def _connect(self, table: Table) -> sqlite3.Connection:
        path = self._path_of(table)
        connection = sqlite3.connect(
            path, timeout=LOCK_TIMEOUT, isolation_level=None, check_same_thread=False
        )
        try:
            connection.executescript(
                "PRAGMA journal_mode = WAL; PRAGMA secure_delete = ON; "
                f"PRAGMA synchronous = {'FULL' if table.is_durable else 'OFF'}; "
                + table.create_statements("INTEGER PRIMARY KEY AUTOINCREMENT", "WITHOUT ROWID")
            )
            if not table.is_durable:
                # Reading every row reveals damage now, while the file can still be replaced.
                connection.execute(f"SELECT count(*) FROM {table.name} NOT INDEXED").fetchall()
        except sqlite3.DatabaseError as error:
            connection.close()
            is_damaged = error.sqlite_errorname in ("SQLITE_CORRUPT", "SQLITE_NOTADB")
            if table.is_durable or not is_damaged:
                raise
            for each in self._folder.glob(f"{path.name}*"):
                each.unlink()
            return self._connect(table)
        return connection


def _begin_with_table_lock(table: Table) -> str:
    return (
        f"BEGIN; SET LOCAL lock_timeout = {round(LOCK_TIMEOUT * 1000)}; "
        f"SELECT pg_advisory_xact_lock({lock_key(f'table {table.name}')})"
    )
