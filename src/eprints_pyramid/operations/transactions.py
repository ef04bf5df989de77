"""How operations pass the write gate."""

from collections import deque
from collections.abc import Callable, Iterable
from contextlib import AbstractContextManager
from functools import wraps
from typing import Concatenate, ParamSpec, TypeVar

from transaction.interfaces import TransientError

from eprints_pyramid.content.archive import Archive
from eprints_pyramid.content.connection import connection_of
from eprints_pyramid.content.document import Document
from eprints_pyramid.content.eprint import EPrint
from eprints_pyramid.content.record import Record
from eprints_pyramid.content.subject import Subject
from eprints_pyramid.content.user import User
from eprints_pyramid.errors import NotFound
from eprints_pyramid.storage.database import is_writing, start_bulk_turn, write_transaction

P = ParamSpec("P")
R = TypeVar("R")
Item = TypeVar("Item")
T = TypeVar("T", bound=Archive | Record)
_ATTEMPTS = 3


def writing(archive: Archive) -> AbstractContextManager[None]:
    """Makes the operations inside the block one transaction. Other writers wait meanwhile."""
    return write_transaction(connection_of(archive))


def write_operation(operation: Callable[Concatenate[T, P], R]) -> Callable[Concatenate[T, P], R]:
    """Runs an operation behind the write gate, where it sees the latest state of everything."""

    @wraps(operation)
    def run(target: T, /, *args: P.args, **kwargs: P.kwargs) -> R:
        connection = connection_of(target)
        retries = 0 if is_writing(connection) else _ATTEMPTS - 1
        while True:
            try:
                with write_transaction(connection):
                    _require_present(target)
                    return operation(target, *args, **kwargs)
            except TransientError:
                if not retries:
                    raise
                retries -= 1

    return run


def in_turns(archive: Archive, items: Iterable[Item], work: Callable[[Item], object]) -> None:
    """Works on each item behind the gate, committing now and then to let other writers in."""
    waiting = deque(items)
    while waiting:
        with writing(archive):
            is_over = start_bulk_turn(connection_of(archive))
            while waiting and not is_over():
                work(waiting.popleft())
        connection_of(archive).cacheGC()


def _require_present(target: Archive | Record) -> None:
    """Someone may have deleted the record while this writer waited at the gate."""
    if isinstance(target, Subject) and target.id not in target.archive.subjects:
        raise NotFound("The subject has been deleted.")
    if isinstance(target, User) and target.archive.users.by_id(target.id) is not target:
        raise NotFound("The account has been erased.")
    eprint = target.eprint if isinstance(target, Document) else target
    if isinstance(eprint, EPrint):
        is_held = target is eprint or target in eprint.documents
        if not is_held or eprint.archive.eprint(eprint.id) is not eprint:
            raise NotFound("The record has been deleted.")
