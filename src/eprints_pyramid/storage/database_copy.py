"""Copies a database, which may be in use, into an empty one of either kind."""

from collections.abc import Iterator
from typing import Any

from ZODB.Connection import TransactionMetaData

from eprints_pyramid.errors import EPrintsError
from eprints_pyramid.progress import tracked
from eprints_pyramid.storage.database import Store
from eprints_pyramid.storage.relstorage_internals import (
    ObjectTable,
    is_relstorage,
    with_object_table,
)


def copy_store(source: Store, target: Store) -> int:
    """Copies the durable tables, and the objects as they were at one moment. Returns their number.

    The objects are copied last and in one transaction, so an interrupted copy can be repeated.
    """
    with target.write_lock.held():
        if not with_object_table(target.storage, ObjectTable.is_empty):
            raise EPrintsError("That database already holds an archive. Name an empty one.")
        source.tables.copy_to(target.tables)
        if not is_relstorage(source.storage):
            return _copy_objects(source.storage, target.storage)
        snapshot = source.storage.new_instance()
        try:
            return _copy_objects(snapshot, target.storage)
        finally:
            snapshot.release()


def _read_objects(storage: Any) -> Iterator[tuple[bytes, bytes, bytes]]:
    oid, serial, state, next_record = storage.record_iternext()
    yield oid, serial, state
    while next_record is not None:
        oid, serial, state, next_record = storage.record_iternext(next_record)
        yield oid, serial, state


def _copy_objects(source: Any, target: Any) -> int:
    # RelStorage's own copy commits many times, so an interruption would leave half an archive.
    transaction, count = TransactionMetaData(), 0
    target.tpc_begin(transaction, source.lastTransaction())
    try:
        objects = _read_objects(source)
        for oid, serial, state in tracked(objects, "Copying the database", len(source)):
            target.restore(oid, serial, state, "", None, transaction)
            count += 1
        target.tpc_vote(transaction)
        target.tpc_finish(transaction)
    except BaseException:
        target.tpc_abort(transaction)
        raise
    return count
