"""Reads a JSON API request: its body, its If-Match header, and the record that its URL names."""

import json
from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager
from typing import Any

from pyramid.httpexceptions import HTTPBadRequest, HTTPRequestEntityTooLarge

from eprints_pyramid.access import policy
from eprints_pyramid.access.policy import visible_eprint
from eprints_pyramid.content.document import Document
from eprints_pyramid.content.eprint import EPrint
from eprints_pyramid.content.record import Record, parse_id
from eprints_pyramid.errors import Changed, InvalidRecord, NotFound, problem
from eprints_pyramid.operations.documents import (
    document_with_file,
)
from eprints_pyramid.operations.transactions import writing
from eprints_pyramid.storage.disk import MEGABYTE
from eprints_pyramid.web.request import Request

JsonObject = dict[str, Any]

_MAX_BODY_BYTES = 32 * MEGABYTE
_MAX_VALUES = 1_000_000
_MAX_DEPTH = 8


def read_json_body(request: Request, optional: bool = False) -> JsonObject:
    """Parses the body, which must be a JSON object within the limits of size and depth."""
    if (request.content_length or 0) > _MAX_BODY_BYTES:
        raise HTTPRequestEntityTooLarge()
    # A parsed value takes far more memory than its text, so the number of values is limited too.
    value_count = sum(request.body.count(mark) for mark in (b",", b"[", b"{"))
    if value_count > _MAX_VALUES:
        raise HTTPRequestEntityTooLarge()
    if optional and not request.body.strip():
        return {}
    try:
        body = json.loads(request.body)
    except (ValueError, RecursionError) as error:
        raise HTTPBadRequest(f"The body is not JSON: {error}.") from None
    if not isinstance(body, dict) or _depth(body) > _MAX_DEPTH:
        raise HTTPBadRequest("The body must be a JSON object, of field names and their values.")
    return body


def _depth(value: object) -> int:
    """Returns how deeply the value is nested. It uses no recursion, which could overflow."""
    depth = 0
    level = _children(value)
    while level:
        depth += 1
        level = [child for each in level for child in _children(each)]
    return depth


def _children(value: object) -> Collection[object]:
    if isinstance(value, dict):
        return value.values()
    return value if isinstance(value, list) else ()


def pop_text(body: JsonObject, name: str) -> str:
    """Removes a member from the body, and returns its text.

    It is empty if the member is missing.
    """
    text = body.pop(name, None) or ""
    if not isinstance(text, str):
        raise InvalidRecord([problem("wrong_shape").beside(name)])
    return text


def read_changed_values(
    request: Request, shown: Mapping[str, object], *read_only: str
) -> JsonObject:
    """Returns the members of the body that differ from the record as the API shows it.

    A client may send back all that it read. ``read_only`` names the members that are shown but are
    not fields, and changing one of them raises InvalidRecord.
    """
    values = read_json_body(request)
    for name in read_only:
        if values.pop(name, shown.get(name)) != shown.get(name):
            raise InvalidRecord([problem("not_a_field", value=name).beside(name)])
    return {name: each for name, each in values.items() if name not in shown or each != shown[name]}


def expected_revision(record: Record, request: Request) -> int | None:
    """Returns the revision that If-Match names, if any.

    Raises Changed if it is not the current one.
    """
    if request.headers.get("If-Match", "*").strip() == "*":
        return None
    if str(record.revision) not in request.if_match:
        raise Changed(f"The record is now at revision {record.revision}. Read it again.")
    return record.revision


@contextmanager
def write_if_match(record: Record, request: Request) -> Iterator[None]:
    """Opens a write transaction, and checks If-Match inside it."""
    with writing(request.archive):
        expected_revision(record, request)
        yield


def requested_document(request: Request, permission: str = "view") -> Document:
    """Returns the document at the URL's position, or else the one that has the URL's file name."""
    eprint = requested_eprint(request)
    match = request.matchdict
    listed = request.renderer.documents(eprint)
    if "pos" in match:
        found = next((each for each in listed if each.position == parse_id(match["pos"])), None)
    else:
        found = document_with_file(eprint, match["name"])
    if found is None or found not in listed:
        raise NotFound("The record has no such document.")
    policy.require(request.user, found, permission)
    return found


def requested_eprint(request: Request, permission: str = "view") -> EPrint:
    """Returns the eprint that the URL names, if the user has this permission on it."""
    eprint = visible_eprint(request.user, request.archive, request.matchdict["eprintid"])
    policy.require(request.user, eprint, permission)
    return eprint
