"""Opens an archive's database, and runs write transactions under its write lock."""

import fcntl
import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import Any

import transaction
from persistent import Persistent
from ZODB import DB
from ZODB.Connection import Connection
from ZODB.FileStorage import FileStorage
from ZODB.POSException import ConnectionStateError
from ZODB.utils import u64
from zodburi import resolve_uri

from eprints_pyramid.config.archive import is_postgres
from eprints_pyramid.errors import EPrintsError
from eprints_pyramid.storage.pack import DatabaseDamaged, ReachableObjects, delete_unreachable
from eprints_pyramid.storage.postgres import Postgres, is_unreachable
from eprints_pyramid.storage.relstorage_internals import (
    ObjectTable,
    is_relstorage,
    open_postgres_storage,
    open_sqlite_storage,
    sqlite_file_of,
    with_object_table,
)
from eprints_pyramid.storage.sqlite_rewrite import rewrite_sqlite_file
from eprints_pyramid.storage.tables import AUDIT, Tables
from eprints_pyramid.storage.write_lock import PostgresWriteLock, WriteLock, file_lock
from eprints_pyramid.storage.zodb_internals import discard_failed_connection, resize_object_cache

_IN_USE_LOCK = "in-use.lock"
#: An object takes this many times its pickle's size in memory, as measured on the benchmark.
_MEMORY_PER_PICKLE_BYTE = 5

#: Takes the connection, and every item that ``after_commit`` was given with this function.
AfterCommit = Callable[[Any, list[Any]], None]


class Store:
    """The object storage, the plain tables and the write lock. SQLite's files go in ``folder``."""

    def __init__(self, folder: Path, uri: str = "") -> None:
        self._postgres = postgres = Postgres(uri) if is_postgres(uri) else None
        self.is_postgres = postgres is not None
        self.write_lock = PostgresWriteLock(postgres) if postgres else WriteLock(folder.parent)
        self.tables = Tables(folder, postgres)
        try:
            # Opening an empty database writes its tables.
            with self.write_lock.held():
                if postgres:
                    self.storage = open_postgres_storage(postgres.dsn)
                elif uri:
                    open_storage, _ = resolve_uri(uri)
                    self.storage = open_storage()
                else:
                    self.storage = open_sqlite_storage(folder)
        except BaseException:
            self.disconnect()
            raise

    def disconnect(self) -> None:
        """Closes everything except the object storage."""
        self.tables.close()
        if self._postgres:
            self._postgres.close()

    def close(self) -> None:
        self.storage.close()
        self.disconnect()


class Database(DB):
    """A ZODB database with its write lock, and the registry of the archive that it holds."""

    def __init__(self, var: Path, uri: str, registry: Any, cache_bytes: int = 2**26) -> None:
        var.mkdir(parents=True, exist_ok=True)
        self.registry = registry
        #: How many bytes of pickles all the connections' caches may hold together.
        self.object_cache_bytes = cache_bytes // _MEMORY_PER_PICKLE_BYTE
        self._in_use_lock = (var / _IN_USE_LOCK).open("ab")
        fcntl.flock(self._in_use_lock, fcntl.LOCK_SH)
        try:
            self.store = Store(var / "database", uri)
            self.write_lock = self.store.write_lock
            # Opening an empty database writes its root.
            with self.write_lock.held():
                super().__init__(
                    self.store.storage,
                    cache_size=10**7,
                    cache_size_bytes=self.object_cache_bytes,
                    pool_size=16,
                )
        except BaseException as error:
            self._in_use_lock.close()
            if is_unreachable(error):
                raise EPrintsError(
                    f"PostgreSQL cannot be reached: {' '.join(str(error).split())}\n"
                    "Start it, or correct database in archive.toml."
                ) from None
            raise

    def connect(self) -> Connection:
        """Opens a connection that has its own transaction, whichever thread uses it."""
        transactions = transaction.TransactionManager()
        try:
            return self.open(transactions)
        except Exception:
            discard_failed_connection(self, transactions)
            raise

    def pack_now(self, connection: Connection) -> int:
        """Removes the unreachable objects, and leaves no deleted data in the database's files.

        That includes overwritten states of objects, and deleted rows of the audit log. PostgreSQL
        deletes the rows, but decides by itself when to overwrite their bytes. Returns how many
        objects were removed.

        Readers go on meanwhile. Writers wait while an SQLite file is rewritten, which needs free
        space of up to twice its size. ``connection`` is the caller's own, outside any write
        transaction. If another connection stays open on an older state, this raises Busy and must
        be called again later. It raises DatabaseDamaged if objects are missing or unreadable.
        """
        removed = self._pack()
        if path := sqlite_file_of(self.storage):
            rewrite_sqlite_file(path, self.write_lock.held, connection.transaction_manager.begin)
        elif isinstance(self.storage, FileStorage):
            Path(f"{self.storage.getName()}.old").unlink(missing_ok=True)
        self.store.tables.rewrite_file(AUDIT)
        return removed

    def remove_unreachable_objects(self) -> int:
        """The cheap part of ``pack_now``, for routine use. It leaves a damaged database alone."""
        try:
            return self._pack()
        except DatabaseDamaged:
            return 0

    def _pack(self) -> int:
        with self.write_lock.named_lock("packing"):
            if not is_relstorage(self.storage):
                self.pack()
                return 0
            delete = partial(delete_unreachable, write_lock=self.write_lock)
            return with_object_table(self.storage, delete)

    def find_damage(self, skipped: Iterable[Persistent] = ()) -> list[str]:
        """Describes each kind of damage. It does not look inside the ``skipped`` objects."""

        def check(table: ObjectTable) -> list[str]:
            skipped_ids = [u64(each._p_oid) for each in skipped]
            problems = ReachableObjects(table, skipped_ids).describe_damage()
            if sqlite_file_of(self.storage):
                problems += table.check_sqlite_file()
            return problems

        if not is_relstorage(self.storage):
            return []
        # A pack could delete an object after the check has read a reference to it.
        with self.write_lock.named_lock("packing"):
            return with_object_table(self.storage, check)

    def close(self) -> None:
        super().close()
        self.store.disconnect()
        self._in_use_lock.close()


def disconnect(connection: Connection) -> None:
    """Returns the connection to the pool, without any uncommitted changes."""
    resize_object_cache(connection, connection.db().object_cache_bytes)
    try:
        # An abort costs a query, and few connections have changes. So try without one first.
        connection.close()
    except ConnectionStateError:
        connection.transaction_manager.abort()
        connection.close()


def is_writing(connection: Connection) -> bool:
    return getattr(connection, "holds_write_lock", False)


def start_bulk_turn(connection: Connection) -> Callable[[], bool]:
    """Returns a function that says when bulk work should commit and let other writers in."""
    return partial(connection.db().write_lock.is_turn_over, time.monotonic())


def after_commit(connection: Connection, function: AfterCommit, item: object) -> None:
    """Calls the function once, with all its items, if the write transaction commits.

    Outside a write transaction it calls the function at once.
    """
    if is_writing(connection):
        connection.after_commit_calls.append((function, item))
    else:
        function(connection, [item])


@contextmanager
def try_exclusive_access(var: Path) -> Iterator[bool]:
    """Keeps every other process out of the database. Yields False if one already has it open."""
    with file_lock(var / _IN_USE_LOCK, wait=False) as is_locked:
        yield is_locked
