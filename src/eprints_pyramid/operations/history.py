"""What changed in a record, kept in its history so that it can be shown and undone.

An entry's ``before`` and ``after`` hold the values that differ, with None for one that is not set.
A document's files count as values too, each under ``files/NAME``.
"""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager

from eprints_pyramid.content.document import Document
from eprints_pyramid.content.eprint import EPrint
from eprints_pyramid.content.record import Record
from eprints_pyramid.content.stored_files import FILE_PREFIX
from eprints_pyramid.schema.types.base import Value

_LIFTS = "/embargo_lifts"


@contextmanager
def recording(record: Record, action: str, userid: int | None) -> Iterator[None]:
    """Notes what the block changes in an eprint or a document."""
    before = _snapshot(record)
    yield
    after = _snapshot(record)
    if names := [name for name in {**before, **after} if before.get(name) != after.get(name)]:
        eprint = record.eprint if isinstance(record, Document) else record
        assert isinstance(eprint, EPrint)
        eprint.record_history(
            action,
            userid,
            document=record.position if isinstance(record, Document) else None,
            before={name: before.get(name) for name in names},
            after={name: after.get(name) for name in names},
        )


def _snapshot(record: Record) -> dict[str, Value]:
    if isinstance(record, EPrint):
        return {k: v for k, v in record.stored.items() if k not in record.dataset.assigned}
    # A document exists from when it is given its id until it is removed.
    if (
        isinstance(record, Document)
        and record.is_set("docid")
        and record in record.eprint.documents
    ):
        files = {FILE_PREFIX + name: values for name, values in record.file_values.items()}
        values = {k: v for k, v in record.stored.items() if k != "rev_number"}
        return {**values, **files, _LIFTS: record.embargo_lifts}
    return {}


def is_unchanged_since(record: Record | None, entry: Mapping[str, Value]) -> bool:
    """Whether what an entry changed has not been changed again. None is a removed document."""
    now = _snapshot(record) if record else {}
    return all(now.get(name) == value for name, value in entry["after"].items())


def restore_values(record: EPrint | Document, values: Mapping[str, Value]) -> None:
    """Puts back an entry's ``before``. Before a document was added, it was not there at all."""
    if isinstance(record, Document) and values.get("docid", True) is None:
        record.eprint.remove_document(record)
        return
    for name, value in values.items():
        if not isinstance(record, Document) or "/" not in name:
            record.store(name, value)
        elif name == _LIFTS:
            record.embargo_lifts = value
        elif value is None:
            record.drop_file(name.removeprefix(FILE_PREFIX))
        else:
            record.put_file(name.removeprefix(FILE_PREFIX), value)


def changed_since(record: EPrint | Document, revision: int) -> dict[str, Value]:
    """The fields that were edited after that revision of the eprint, and what each held then."""
    is_document = isinstance(record, Document)
    eprint = record.eprint if isinstance(record, Document) else record
    position = int(record.__name__) if is_document else None
    return {
        name: value
        for entry in reversed(eprint.history)
        if entry["revision"] >= revision and entry.get("document") == position
        for name, value in entry.get("before", {}).items()
    }
