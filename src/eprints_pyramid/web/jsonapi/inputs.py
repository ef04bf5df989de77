"""Reads a request's JSON, and writes the reply's."""

import json
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any

from pyramid.httpexceptions import HTTPBadRequest, HTTPRequestEntityTooLarge
from pyramid.response import Response

from eprints_pyramid.catalog.record_lists import Results
from eprints_pyramid.content.record import Record
from eprints_pyramid.errors import Changed, InvalidRecord, problem
from eprints_pyramid.operations.transactions import writing
from eprints_pyramid.storage.disk import MEGABYTE
from eprints_pyramid.web.pagination import Paged, read_page_size
from eprints_pyramid.web.request import Request

Data = dict[str, Any]

_LARGEST_BODY = 32 * MEGABYTE
_MOST_VALUES = 1_000_000
_DEEPEST = 8


def json_reply(data: object, status: int = 200, location: str | None = None) -> Response:
    body = json.dumps(data).encode()
    return Response(body, status, content_type="application/json", location=location)


def record_reply(record: Record, data: Data, created_at: str | None = None) -> Response:
    response = json_reply(data, 201 if created_at else 200, created_at)
    response.etag = str(record.revision)
    return response


def page_reply(
    request: Request, results: Results | Sequence[Any], data_of: Callable[[Any], Data]
) -> Response:
    paged = Paged(request, results, read_page_size(request), is_for_program=True)
    items = list(map(data_of, paged.items))
    return json_reply({"total": len(results), "items": items, "next": paged.url(paged.number + 1)})


def json_body(request: Request, optional: bool = False) -> Data:
    if (request.content_length or 0) > _LARGEST_BODY:
        raise HTTPRequestEntityTooLarge()
    # Each value takes far more memory than its text.
    if sum(map(request.body.count, b",[{")) > _MOST_VALUES:
        raise HTTPRequestEntityTooLarge()
    if optional and not request.body.strip():
        return {}
    try:
        body = json.loads(request.body)
    except (ValueError, RecursionError) as error:
        raise HTTPBadRequest(f"The body is not JSON: {error}.") from None
    if not isinstance(body, dict) or _depth(body) > _DEEPEST:
        raise HTTPBadRequest("The body must be a JSON object, of field names and their values.")
    return body


def _depth(value: object) -> int:
    depth, level = 0, [value]
    while level := [
        inner
        for each in level
        if isinstance(each, dict | list)
        for inner in (each.values() if isinstance(each, dict) else each)
    ]:
        depth += 1
    return depth


def text_in(body: Data, name: str) -> str:
    """Takes a member that is no field out of the body."""
    text = body.pop(name, None) or ""
    if not isinstance(text, str):
        raise InvalidRecord([problem("wrong_shape").beside(name)])
    return text


def edits(request: Request, shown: Mapping[str, object], *extras: str) -> Data:
    """The body, without what comes back as it was shown. ``extras`` are shown but are no fields."""
    values = json_body(request)
    for name in extras:
        if values.pop(name, shown.get(name)) != shown.get(name):
            raise InvalidRecord([problem("not_a_field", value=name).beside(name)])
    return {name: each for name, each in values.items() if name not in shown or each != shown[name]}


def expected_revision(record: Record, request: Request) -> int | None:
    if request.headers.get("If-Match", "*").strip() == "*":
        return None
    if str(record.revision) not in request.if_match:
        raise Changed(f"The record is now at revision {record.revision}. Read it again.")
    return record.revision


@contextmanager
def if_matching(record: Record, request: Request) -> Iterator[None]:
    """One transaction, in which the record is at the revision that ``If-Match`` names."""
    with writing(request.archive):
        expected_revision(record, request)
        yield
