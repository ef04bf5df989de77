"""Copies a database, which may be in use, into an empty one of either kind."""

from collections.abc import Iterator
from typing import Any

from relstorage.storage import RelStorage
from ZODB.Connection import TransactionMetaData

from eprints_pyramid.errors import EPrintsError
from eprints_pyramid.progress import tracked
from eprints_pyramid.storage.database import Store


def copy_store(source: Store, target: Store) -> int:
    """Copies the lasting tables, and the objects as they were at one moment, which it counts.

    The objects go last and in one transaction, so a copy that was cut short can be made again.
    """
    with target.gate.held():
        if _has_objects(target.storage):
            raise EPrintsError("That database already holds an archive. Name an empty one.")
        source.tables.copy_to(target.tables)
        if not isinstance(source.storage, RelStorage):
            return _copy_objects(source.storage, target.storage)
        view = source.storage.new_instance()
        try:
            return _copy_objects(view, target.storage)
        finally:
            view.release()


def _has_objects(storage: RelStorage) -> bool:
    def look(_connection: Any, cursor: Any) -> bool:
        cursor.execute("SELECT 1 FROM object_state LIMIT 1")
        return bool(cursor.fetchall())

    return bool(storage._adapter.connmanager.open_and_call(look))


def _objects(storage: Any) -> Iterator[tuple[bytes, bytes, bytes]]:
    oid, serial, state, following = storage.record_iternext()
    yield oid, serial, state
    while following is not None:
        oid, serial, state, following = storage.record_iternext(following)
        yield oid, serial, state


def _copy_objects(source: Any, target: RelStorage) -> int:
    # RelStorage's own copy commits as it goes, and so can leave half an archive.
    transaction, count = TransactionMetaData(), 0
    target.tpc_begin(transaction, source.lastTransaction())
    try:
        for oid, serial, state in tracked(_objects(source), "Copying the database", len(source)):
            target.restore(oid, serial, state, "", None, transaction)
            count += 1
        target.tpc_vote(transaction)
        target.tpc_finish(transaction)
    except BaseException:
        target.tpc_abort(transaction)
        raise
    return count
