"""Lists a record's history, and reverts a record to an earlier revision."""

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
from eprints_pyramid.web.jsonapi.inputs import JsonObject, expected_revision, requested_eprint
from eprints_pyramid.web.jsonapi.responses.json_responses import eprint_response, list_response
from eprints_pyramid.web.request import Request

_ENTRY_KEYS = ("at", "action", "revision", "userid", "other", "state", "reason", "document")
_FILE_KEYS = ("filesize", "mime_type", "sha256")


def list_history(request: Request) -> Response:
    eprint = requested_eprint(request, "inspect")
    numbers = range(len(eprint.history), 0, -1)
    return list_response(request, numbers, partial(_entry_data, eprint, request.user))


def _entry_data(eprint: EPrint, viewer: Actor, number: int) -> JsonObject:
    entry = eprint.history[number - 1]
    details = {name: entry[name] for name in _ENTRY_KEYS if entry.get(name) is not None}
    return {"number": number, **details, "changes": list(_changes(eprint, viewer, entry))}


def _changes(eprint: EPrint, viewer: Actor, entry: JsonObject) -> Iterator[JsonObject]:
    # The document may have been removed since, so an empty one is used for the access checks.
    record = Document(eprint, entry["document"], {}) if "document" in entry else eprint
    for name in entry.get("before", ()):
        before, after = (
            _visible_value(viewer, record, name, entry[at][name]) for at in ("before", "after")
        )
        if before != after:
            kind = "file" if name.startswith(FILE_PREFIX) else "field"
            yield {kind: name.removeprefix(FILE_PREFIX), "before": before, "after": after}


def _visible_value(viewer: Actor, record: Record, name: str, value: Value) -> Value:
    """Returns the part of an old or new value that the viewer may see, or None."""
    if value is None or name.startswith("/"):
        return None
    if name.startswith(FILE_PREFIX):
        return {each: value[each] for each in _FILE_KEYS if each in value}
    if field := record.dataset.fields.get(name):
        return visible_part(viewer, record, field, field.conform(value))
    return value if sees_everything(viewer, record) else None


def revert_eprint(request: Request) -> Response:
    eprint = requested_eprint(request, "revert")
    number = parse_id(request.matchdict["number"])
    revision = expected_revision(eprint, request)
    revert(eprint, (number or 0) - 1, by=request.user, revision=revision)
    return eprint_response(eprint, request)
