"""Opens an archive's database, and runs write transactions behind its gate."""

import fcntl
import sqlite3
import time
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager, suppress
from functools import partial
from pathlib import Path
from typing import Any

import transaction
from relstorage.adapters.postgresql import PostgreSQLAdapter
from relstorage.adapters.sqlite.adapter import Sqlite3Adapter
from relstorage.options import Options
from relstorage.storage import RelStorage
from ZODB import DB
from ZODB.Connection import Connection
from ZODB.POSException import ConnectionStateError
from zodburi import resolve_uri

from eprints_pyramid.config.archive import is_postgres
from eprints_pyramid.errors import EPrintsError, NoSpace
from eprints_pyramid.storage.disk import is_disk_full
from eprints_pyramid.storage.postgres import Postgres, is_unreachable
from eprints_pyramid.storage.tables import Tables
from eprints_pyramid.storage.write_lock import Gate, PostgresGate, exclusive

_SYNCHRONOUS_FULL = 2
_IN_USE = "in-use.lock"
#: How many times its pickle's size an object takes in memory, as measured on the benchmark.
_GROWTH = 5

Afterwards = Callable[[Any, list[Any]], None]


class Store:
    """The objects' storage, the plain tables and the gate. ``folder`` is for SQLite's files."""

    def __init__(self, folder: Path, uri: str = "") -> None:
        self._postgres = postgres = Postgres(uri) if is_postgres(uri) else None
        self.is_postgres = postgres is not None
        self.gate = PostgresGate(postgres) if postgres else Gate(folder.parent)
        self.tables = Tables(folder, postgres)
        try:
            # Opening an empty database writes its tables.
            with self.gate.held():
                if postgres:
                    self.storage = _postgres(postgres)
                else:
                    self.storage = resolve_uri(uri)[0]() if uri else _sqlite(folder)
        except BaseException:
            self.disconnect()
            raise

    def disconnect(self) -> None:
        self.tables.close()
        if self._postgres:
            self._postgres.close()

    def close(self) -> None:
        self.storage.close()
        self.disconnect()


class Database(DB):
    """A ZODB database that knows its gate, and the registry of the archive that it holds."""

    def __init__(self, var: Path, uri: str, registry: Any, cache_bytes: int = 2**26) -> None:
        var.mkdir(parents=True, exist_ok=True)
        self.registry = registry
        self._most_pickled = cache_bytes // _GROWTH
        self._in_use = (var / _IN_USE).open("ab")
        fcntl.flock(self._in_use, fcntl.LOCK_SH)
        try:
            self.store = Store(var / "database", uri)
            self.gate, storage = self.store.gate, self.store.storage
            # Opening an empty database writes its root.
            with self.gate.held():
                super().__init__(
                    storage, cache_size=10**7, cache_size_bytes=self._most_pickled, pool_size=16
                )
        except BaseException as error:
            self._in_use.close()
            if is_unreachable(error):
                raise EPrintsError(
                    f"PostgreSQL cannot be reached: {' '.join(str(error).split())}\n"
                    "Start it, or correct database in archive.toml."
                ) from None
            raise

    def connect(self) -> Connection:
        """A connection with a transaction of its own, whichever thread uses it."""
        transactions = transaction.TransactionManager()
        try:
            return self.open(transactions)
        except Exception:
            # ZODB keeps a connection that failed to open, and would fail on it as it closes.
            with self._lock:
                for each in list(self.pool.all):
                    if each.transaction_manager is transactions:
                        self.pool.all.remove(each)
                        each.opened = None
                        each._release_resources()
            raise

    def share_cache(self, connection: Connection) -> None:
        """Each connection has a cache of its own. This one may keep what the others leave."""
        sizes: list[int] = []
        self._connectionMap(lambda each: sizes.append(each._cache.total_estimated_size))
        left = self._most_pickled - sum(sizes) + connection._cache.total_estimated_size
        connection._cache.cache_size_bytes = max(left, self._most_pickled // 32)

    def close(self) -> None:
        super().close()
        self.store.disconnect()
        self._in_use.close()


def disconnect(connection: Connection) -> None:
    connection.db().share_cache(connection)
    try:
        # Aborting would ask the database for its news again, and few have anything to undo.
        connection.close()
    except ConnectionStateError:
        connection.transaction_manager.abort()
        connection.close()


def last_commit(connection: Connection) -> str:
    """Names the state of the database that the connection sees."""
    storage = connection._storage
    # ZODB's adapter for other storages would name a later state than it shows.
    tid = storage.lastTransaction() if isinstance(storage, RelStorage) else storage._start
    return str(tid.hex())


def is_writing(connection: Connection) -> bool:
    return getattr(connection, "holds_gate", False)


def bulk_turn(connection: Connection) -> Callable[[], bool]:
    """Begins a turn of bulk work. What it gives says whether it is time to let other writers in."""
    return partial(connection.db().gate.is_turn_over, time.monotonic())


@contextmanager
def write_transaction(connection: Connection) -> Iterator[None]:
    """Commits the block's changes, or none of them. Inside another, it is a savepoint."""
    transactions = connection.transaction_manager
    if is_writing(connection):
        savepoint, deferred = transactions.savepoint(), len(connection.deferred)
        try:
            yield
        except BaseException:
            del connection.deferred[deferred:]
            savepoint.rollback()
            raise
        return
    with connection.db().gate.held():
        # Beginning after the gate is passed means that no earlier write can conflict.
        transactions.begin()
        connection.holds_gate = True
        connection.deferred = later = list[tuple[Afterwards, Any]]()
        try:
            yield
            _commit(connection)
            connection.has_written = True
        except BaseException as error:
            transactions.abort()
            if is_disk_full(error):
                raise NoSpace from error
            raise
        finally:
            connection.holds_gate = False
    for function in dict.fromkeys(function for function, _ in later):
        function(connection, [item for each, item in later if each is function])


class _Rehearsed(Exception):
    pass


@contextmanager
def rehearsal(connection: Connection) -> Iterator[None]:
    """A write transaction for a dry run. The block's changes are always undone."""
    with suppress(_Rehearsed), write_transaction(connection):
        yield
        raise _Rehearsed


def after_commit(connection: Connection, function: Afterwards, item: object) -> None:
    """Calls it once with all its items, if their write commits. Outside a write, at once."""
    if is_writing(connection):
        connection.deferred.append((function, item))
    else:
        function(connection, [item])


def _commit(connection: Connection) -> None:
    try:
        connection.transaction_manager.commit()
    except BaseException:
        # RelStorage leaves a failed commit's rows in a temporary table of a pooled connection,
        # and the next commit on that connection would store them.
        if isinstance(storage := connection.db().storage, RelStorage):
            storage._store_connection_pool.drop_all()
        raise


@contextmanager
def sole_use(var: Path) -> Iterator[bool]:
    """Keeps every other process out of the database, or gives False if one has it open."""
    with exclusive(var / _IN_USE, wait=False) as ours:
        yield ours


def _options(name: str) -> Options:
    return Options(keep_history=False, name=name)


def _postgres(postgres: Postgres) -> RelStorage:
    options = _options("postgresql")
    options.driver = "psycopg2"
    return RelStorage(PostgreSQLAdapter(postgres.dsn, options=options), options=options)


def _sqlite(folder: Path) -> RelStorage:
    folder.mkdir(exist_ok=True)
    _drop_if_damaged(folder / "oids.sqlite3")
    options = _options(str(folder))
    # RelStorage's default, NORMAL, can lose a committed transaction when the power fails.
    adapter = Sqlite3Adapter(str(folder), {"synchronous": _SYNCHRONOUS_FULL}, options=options)
    storage = RelStorage(adapter, options=options)
    # The id counter is never synced, so after a crash it may be behind the ids in use.
    (highest,) = adapter.connmanager.open_and_call(_highest_oid)
    adapter.oidallocator.set_min_oid(None, highest or 0)
    return storage


def _highest_oid(_connection: Any, cursor: Any) -> Any:
    cursor.execute("SELECT MAX(zoid) FROM object_state")
    return cursor.fetchall()[0]


def _drop_if_damaged(counter: Path) -> None:
    """The counter has no journal. It can be made again from the objects."""
    try:
        with closing(sqlite3.connect(counter)) as connection:
            if connection.execute("SELECT zoid FROM new_oid").fetchall():
                return
    except sqlite3.DatabaseError as error:
        if error.sqlite_errorname.startswith("SQLITE_BUSY"):
            return
    counter.unlink(missing_ok=True)
