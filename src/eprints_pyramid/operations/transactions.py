"""Runs operations in transactions, under the write lock."""

from collections import deque
from collections.abc import Callable, Iterable
from contextlib import AbstractContextManager
from functools import wraps
from typing import Concatenate, ParamSpec, TypeVar

from transaction.interfaces import TransientError

from eprints_pyramid.content.archive import Archive
from eprints_pyramid.content.connection import connection_of
from eprints_pyramid.content.eprint import EPrint, eprint_or_self
from eprints_pyramid.content.record import Record
from eprints_pyramid.content.subject import Subject
from eprints_pyramid.content.user import User
from eprints_pyramid.errors import NotAllowed, NotFound
from eprints_pyramid.storage.database import is_writing, start_bulk_turn
from eprints_pyramid.storage.transactions import dry_run_transaction, write_transaction

P = ParamSpec("P")
R = TypeVar("R")
Item = TypeVar("Item")
T = TypeVar("T", bound=Archive | Record)
_ATTEMPTS = 3


def writing(archive: Archive) -> AbstractContextManager[None]:
    """Makes the operations inside the block one transaction. Other writers wait meanwhile."""
    return write_transaction(connection_of(archive))


def dry_run(archive: Archive) -> AbstractContextManager[None]:
    """Like ``writing``, but the block's changes are always undone."""
    return dry_run_transaction(connection_of(archive))


def write_operation(operation: Callable[Concatenate[T, P], R]) -> Callable[Concatenate[T, P], R]:
    """Runs the function under the write lock, where it sees the latest state of everything.

    The first argument is the record or archive that it changes. What the caller checked before
    the lock may no longer hold, so the function must check rights and state itself.
    """

    @wraps(operation)
    def run(target: T, /, *args: P.args, **kwargs: P.kwargs) -> R:
        connection = connection_of(target)
        retries = 0 if is_writing(connection) else _ATTEMPTS - 1
        by = kwargs.get("by")
        active_user = by if isinstance(by, User) and by.is_active else None
        while True:
            try:
                with write_transaction(connection):
                    _require_not_deleted(target)
                    if active_user is not None:
                        _require_still_active(active_user)
                    return operation(target, *args, **kwargs)
            except TransientError:
                if not retries:
                    raise
                retries -= 1

    return run


def write_in_batches(
    archive: Archive, items: Iterable[Item], work: Callable[[Item], object]
) -> None:
    """Calls ``work`` for each item under the lock. It commits often, so other writers can run."""
    waiting = deque(items)
    while waiting:
        with writing(archive):
            is_time_up = start_bulk_turn(connection_of(archive))
            while waiting and not is_time_up():
                work(waiting.popleft())
        connection_of(archive).cacheGC()


def _require_not_deleted(target: Archive | Record) -> None:
    """Raises NotFound if someone deleted the record while this writer waited for the lock."""
    if isinstance(target, Subject) and target.id not in target.archive.subjects:
        raise NotFound("The subject has been deleted.")
    if isinstance(target, User) and target.is_erased:
        raise NotFound("The account has been erased.")
    eprint = eprint_or_self(target)
    if isinstance(eprint, EPrint):
        is_in_eprint = target is eprint or target in eprint.documents
        if not is_in_eprint or eprint.archive.eprint(eprint.id) is not eprint:
            raise NotFound("The record has been deleted.")


def _require_still_active(user: User) -> None:
    """Raises NotAllowed if the account was disabled or erased, as during a long upload."""
    if user.is_erased or not user.is_active:
        raise NotAllowed("The account is no longer active.")
