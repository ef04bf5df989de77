"""Write transactions. import-linter limits who may import this module."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Any

from ZODB.Connection import Connection

from eprints_pyramid.errors import NoSpace
from eprints_pyramid.storage.database import AfterCommit, is_writing
from eprints_pyramid.storage.disk import is_disk_full
from eprints_pyramid.storage.relstorage_internals import (
    discard_failed_commit,
)


@contextmanager
def write_transaction(connection: Connection) -> Iterator[None]:
    """Commits all of the block's changes, or none. Inside another one, it is a savepoint."""
    transactions = connection.transaction_manager
    if is_writing(connection):
        savepoint = transactions.savepoint()
        earlier_calls = len(connection.after_commit_calls)
        try:
            yield
        except BaseException:
            del connection.after_commit_calls[earlier_calls:]
            savepoint.rollback()
            raise
        return
    calls: list[tuple[AfterCommit, Any]] = []
    with connection.db().write_lock.held():
        # The transaction begins under the lock, so it cannot conflict with an earlier one.
        transactions.begin()
        connection.holds_write_lock = True
        connection.after_commit_calls = calls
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
            connection.holds_write_lock = False
    items_by_function: dict[AfterCommit, list[Any]] = {}
    for function, item in calls:
        items_by_function.setdefault(function, []).append(item)
    for function, items in items_by_function.items():
        function(connection, items)


class _RollBack(Exception):
    pass


@contextmanager
def dry_run_transaction(connection: Connection) -> Iterator[None]:
    """A write transaction whose changes are always undone."""
    with suppress(_RollBack), write_transaction(connection):
        yield
        raise _RollBack


def _commit(connection: Connection) -> None:
    try:
        connection.transaction_manager.commit()
    except BaseException:
        discard_failed_commit(connection.db().storage)
        raise
