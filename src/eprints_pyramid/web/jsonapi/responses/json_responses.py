"""Builds the JSON API's responses: any JSON, one record, or one page of a list."""

import json
from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

from pyramid.response import Response

from eprints_pyramid.catalog.record_lists import Results
from eprints_pyramid.content.document import Document
from eprints_pyramid.content.eprint import EPrint
from eprints_pyramid.content.record import Record
from eprints_pyramid.formats.eprints3_json import document_data, eprint_data
from eprints_pyramid.web.jsonapi.inputs import (
    JsonObject,
)
from eprints_pyramid.web.pagination import Paged, read_page_size
from eprints_pyramid.web.request import Request


def json_response(data: object, status: int = 200, location: str | None = None) -> Response:
    body = json.dumps(data).encode()
    return Response(body, status, content_type="application/json", location=location)


def record_response(record: Record, data: JsonObject, location: str | None = None) -> Response:
    """Returns one record, with its revision as the ETag. With ``location`` the status is 201."""
    response = json_response(data, 201 if location else 200, location)
    response.etag = str(record.revision)
    return response


def list_response(
    request: Request, results: Results | Sequence[Any], to_json: Callable[[Any], JsonObject]
) -> Response:
    """Returns one page of a list. ``to_json`` converts each item."""
    paged = Paged(request, results, read_page_size(request), is_for_program=True)
    items = list(map(to_json, paged.items))
    return json_response(
        {"total": len(results), "items": items, "next": paged.url(paged.number + 1)}
    )


def document_response(
    document: Document, request: Request, location: str | None = None
) -> Response:
    return record_response(document, document_data(document, request.renderer), location)


def eprint_response(eprint: EPrint, request: Request, location: str | None = None) -> Response:
    return record_response(eprint, eprint_data(eprint, request.renderer), location)


def eprint_list_response(request: Request, results: Results | list[EPrint]) -> Response:
    return list_response(request, results, partial(eprint_data, renderer=request.renderer))
