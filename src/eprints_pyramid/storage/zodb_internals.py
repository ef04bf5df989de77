"""Every use of ZODB's private names. ZODB has no public way to do any of these three things.

``pyproject.toml`` bounds ZODB's version, and ``tests/storage/test_internals.py`` checks the names.
"""

from typing import Any

from transaction import TransactionManager
from ZODB import DB
from ZODB.Connection import Connection
from ZODB.interfaces import IMVCCStorage

# A connection always keeps at least this fraction of the shared cache.
_SMALLEST_SHARE = 1 / 32


def discard_failed_connection(database: DB, transactions: TransactionManager) -> None:
    """Removes the connection that ``DB.open(transactions)`` failed to open.

    ZODB leaves it in its pool, half open, and ``DB.close`` would then raise an error.
    """
    with database._lock:
        for connection in list(database.pool.all):
            if connection.transaction_manager is transactions:
                database.pool.all.remove(connection)
                connection.opened = None
                connection._release_resources()


def resize_object_cache(connection: Connection, total_bytes: int) -> None:
    """Lets this connection's cache use the part of ``total_bytes`` that the others do not use.

    ZODB's public setting gives every connection the same limit. That would either waste most of
    the memory, since few connections are busy, or not bound the total.
    """
    used_by_others = 0

    def add_size(other: Connection) -> None:
        nonlocal used_by_others
        if other is not connection:
            used_by_others += other._cache.total_estimated_size

    connection.db()._connectionMap(add_size)
    smallest = int(total_bytes * _SMALLEST_SHARE)
    connection._cache.cache_size_bytes = max(total_bytes - used_by_others, smallest)


def visible_commit_id(connection: Connection) -> str:
    """Identifies the state of the database that the connection sees.

    The public ``DB.lastTransaction`` can be a newer commit, which the connection does not see yet.
    """
    storage: Any = connection._storage
    if IMVCCStorage.providedBy(connection.db().storage):
        return str(storage.lastTransaction().hex())
    # ZODB wraps any other storage in an adapter, which keeps the start of its snapshot here.
    return str(storage._start.hex())
