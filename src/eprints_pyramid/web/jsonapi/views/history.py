"""Who did what to a record, and undoing it."""

from collections.abc import Iterator
from functools import partial

from pyramid.response import Response

from eprints_pyramid.access.policy import Actor, sees_everything, visible_part
from eprints_pyramid.content.document import Document
from eprints_pyramid.content.eprint import EPrint
from eprints_pyramid.content.record import Record, parse_id
from eprints_pyramid.content.stored_files import FILE_PREFIX
from eprints_pyramid.operations.undo import revert
from eprints_pyramid.schema.types.base import Value
from eprints_pyramid.web.jsonapi.inputs import Data, expected_revision, page_reply
from eprints_pyramid.web.jsonapi.views.eprints import eprint_of, eprint_reply
from eprints_pyramid.web.request import Request

_TOLD = ("at", "action", "revision", "userid", "other", "state", "reason", "document")
_OF_A_FILE = ("filesize", "mime_type", "sha256")


def find(request: Request) -> Response:
    eprint = eprint_of(request, "inspect")
    numbers = range(len(eprint.history), 0, -1)
    return page_reply(request, numbers, partial(_entry_data, eprint, request.user))


def _entry_data(eprint: EPrint, viewer: Actor, number: int) -> Data:
    entry = eprint.history[number - 1]
    told = {name: entry[name] for name in _TOLD if entry.get(name) is not None}
    return {"number": number, **told, "changes": list(_changes(eprint, viewer, entry))}


def _changes(eprint: EPrint, viewer: Actor, entry: Data) -> Iterator[Data]:
    # The document may have been removed since. This one only stands for it.
    record = Document(eprint, entry["document"], {}) if "document" in entry else eprint
    for name in entry.get("before", ()):
        before, after = (_seen(viewer, record, name, entry[at][name]) for at in ("before", "after"))
        if before != after:
            kind = "file" if name.startswith(FILE_PREFIX) else "field"
            yield {kind: name.removeprefix(FILE_PREFIX), "before": before, "after": after}


def _seen(viewer: Actor, record: Record, name: str, value: Value) -> Value:
    if value is None or name.startswith("/"):
        return None
    if name.startswith(FILE_PREFIX):
        return {each: value[each] for each in _OF_A_FILE if each in value}
    if field := record.dataset.fields.get(name):
        return visible_part(viewer, record, field, field.conform(value))
    return value if sees_everything(viewer, record) else None


def undo(request: Request) -> Response:
    eprint = eprint_of(request, "revert")
    number, revision = parse_id(request.matchdict["number"]), expected_revision(eprint, request)
    revert(eprint, (number or 0) - 1, by=request.user, revision=revision)
    return eprint_reply(eprint, request)
