"""Keeps the values before and after each change in an eprint's history, for undo.

An entry's ``before`` and ``after`` hold the values that differ, with None for one that is not set.
A document's files count as values too, each under ``files/NAME``, and so do its flags, each under
``/NAME``.
"""

from collections.abc import Mapping

from eprints_pyramid.access.policy import Actor, userid_of
from eprints_pyramid.content.document import Document
from eprints_pyramid.content.eprint import EPrint, eprint_or_self
from eprints_pyramid.content.record import Record
from eprints_pyramid.content.stored_files import FILE_PREFIX
from eprints_pyramid.schema.types.base import Value

#: These attributes of a document are not fields, but an undo must restore them too.
_FLAGS = ("embargo_lifts", "is_closed_by_staff", "old_position")


def take_snapshot(record: Record) -> dict[str, Value]:
    """Returns the values that the history tracks. Users and subjects have no history."""
    if isinstance(record, EPrint):
        assigned = record.dataset.assigned
        return {name: value for name, value in record.stored.items() if name not in assigned}
    if isinstance(record, Document) and document_exists(record):
        values = {name: value for name, value in record.stored.items() if name != "rev_number"}
        files = {FILE_PREFIX + name: each for name, each in record.file_values.items()}
        flags = {f"/{name}": getattr(record, name) for name in _FLAGS}
        return values | files | flags
    return {}


def document_exists(document: Document) -> bool:
    """A document exists from when it is given its id until it is removed."""
    return document.is_set("docid") and document in document.eprint.documents


def record_difference(record: Record, before: Mapping[str, Value], action: str, by: Actor) -> None:
    """Adds an entry to the history, if the record now differs from the snapshot ``before``."""
    after = take_snapshot(record)
    names = [name for name in {**before, **after} if before.get(name) != after.get(name)]
    if not names:
        return
    eprint = eprint_or_self(record)
    assert isinstance(eprint, EPrint)
    eprint.record_history(
        action,
        userid_of(by),
        document=record.position if isinstance(record, Document) else None,
        before={name: before.get(name) for name in names},
        after={name: after.get(name) for name in names},
    )


def is_unchanged_since(record: Record | None, entry: Mapping[str, Value]) -> bool:
    """Whether the record still has the values that this history entry gave it.

    ``record`` is None for a document that has been removed.
    """
    now = take_snapshot(record) if record else {}
    return all(now.get(name) == value for name, value in entry["after"].items())


def restore_values(record: EPrint | Document, values: Mapping[str, Value]) -> None:
    """Restores an entry's ``before`` values. If the entry added a document, this removes it."""
    if isinstance(record, Document) and values.get("docid", True) is None:
        record.eprint.remove_document(record)
        return
    for name, value in values.items():
        if not isinstance(record, Document) or "/" not in name:
            record.store(name, value)
        elif name.removeprefix("/") in _FLAGS:
            setattr(record, name.removeprefix("/"), value)
        elif value is None:
            record.drop_file(name.removeprefix(FILE_PREFIX))
        else:
            record.put_file(name.removeprefix(FILE_PREFIX), value)


def changed_since(record: EPrint | Document, revision: int) -> dict[str, Value]:
    """Returns the fields that were edited after that revision, with their values at that time."""
    eprint = eprint_or_self(record)
    position = record.position if isinstance(record, Document) else None
    return {
        name: value
        for entry in reversed(eprint.history)
        if entry["revision"] >= revision and entry.get("document") == position
        for name, value in entry.get("before", {}).items()
    }
