"""The API's description in OpenAPI 3.1. ``zcml/programs.zcml`` has the routes that it describes."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from http import HTTPStatus

from eprints_pyramid.content.eprint import STATES
from eprints_pyramid.schema.search_expression import is_separator
from eprints_pyramid.web.jsonapi.inputs import Data
from eprints_pyramid.web.jsonapi.responses import json_schemas
from eprints_pyramid.web.jsonapi.responses.json_schemas import (
    NUMBER,
    TEXT,
    named,
    new_record,
    page_of,
    table,
)
from eprints_pyramid.web.request import Request

_JSON, _ANY = "application/json", "*/*"
_BYTES: Data = {"type": "string", "format": "binary"}
_EPRINT = "/api/eprints/{eprintid}"
_DOCUMENT = _EPRINT + "/documents/{pos}"


@dataclass(frozen=True)
class _Operation:
    """Its summary is the phrase ``api:<name>``. Its errors follow from what it takes."""

    name: str
    request: str
    #: What it answers with, by status. None is no body.
    replies: dict[int, Data | None]
    body: Data | None = None
    parameters: Data = field(default_factory=dict)
    is_public: bool = False


def description(request: Request) -> Data:
    renderer = request.renderer
    paths: dict[str, Data] = {}
    groups = _groups(request)
    for tag, operations in groups.items():
        for each in operations:
            method, path = each.request.split()
            described = {"tags": [tag], **_described(each, method, path, request)}
            paths.setdefault(path, {})[method.lower()] = described
    return {
        "openapi": "3.1.0",
        "info": {
            "title": renderer.archive_name,
            "description": renderer.phrase("api:about").striptags(),
            "version": "1",
        },
        "servers": [{"url": request.application_url}],
        "tags": [
            {"name": tag, "description": renderer.phrase(f"api_group:{tag}").striptags()}
            for tag in groups
        ],
        "paths": paths,
        "components": {
            "schemas": json_schemas.schemas(renderer),
            "securitySchemes": {"token": {"type": "http", "scheme": "bearer"}},
        },
    }


def _groups(request: Request) -> dict[str, list[_Operation]]:
    largest = request.config.settings.search.max_page_size
    paging = {
        "page": NUMBER | {"minimum": 1},
        "page_size": NUMBER | {"minimum": 1, "maximum": largest},
    }
    eprint = named("EPrint")
    history = f"{_EPRINT}/history"
    return {
        "eprints": list(_of_eprints(request, paging)),
        "documents": list(_of_documents(paging)),
        "files": list(_of_files(request, paging)),
        "history": [
            _Operation("list_history", f"GET {history}", _page("HistoryEntry"), None, paging),
            _Operation("revert", f"POST {history}/{{number}}/revert", {200: eprint}, None, _MATCH),
        ],
        "subjects": list(_of_subjects(paging)),
        "users": list(_of_users(paging)),
    }


_MATCH: Data = {"If-Match": TEXT}
_STATE: Data = {"eprint_status": TEXT | {"enum": list(STATES)}}


def _page(name: str) -> dict[int, Data | None]:
    return {200: page_of(name)}


def _of_records(dataset: str, many: str, one: str, is_public: bool = True) -> list[_Operation]:
    """Making, reading, changing and deleting one."""
    title = json_schemas.RECORDS[dataset]
    record, values = named(title), named(f"{title}Values")
    return [
        _Operation(f"create_{dataset}", f"POST {many}", {201: record}, new_record(dataset)),
        _Operation(f"read_{dataset}", f"GET {one}", {200: record}, is_public=is_public),
        _Operation(f"update_{dataset}", f"PATCH {one}", {200: record}, values, _MATCH),
        _Operation(f"delete_{dataset}", f"DELETE {one}", {204: None}, None, _MATCH),
    ]


def _of_eprints(request: Request, paging: Data) -> Iterator[_Operation]:
    settings, dataset = request.config.settings.search, request.renderer.schema["eprint"]
    rows = (row for row in settings.advanced if not is_separator(row) and dataset.select(row))
    labels = {row: request.renderer.labels.search("eprint", row).striptags() for row in rows}
    search = {
        "q": TEXT,
        **{row: TEXT | {"title": label} for row, label in labels.items()},
        "order": TEXT | {"enum": list(settings.orders)},
        **paging,
    }
    found = _page("EPrint")
    yield _Operation("search", "GET /api/eprints", found, None, search, is_public=True)
    yield _Operation("staff_search", "GET /api/staff/eprints", found, None, search | _STATE)
    yield from _of_records("eprint", "/api/eprints", _EPRINT)
    reason = table({}, reason=TEXT)
    yield _Operation("act", f"POST {_EPRINT}/{{action}}", {200: named("EPrint")}, reason, _MATCH)


def _of_documents(paging: Data) -> Iterator[_Operation]:
    many = f"{_EPRINT}/documents"
    yield _Operation("list_documents", f"GET {many}", _page("Document"), None, paging, True)
    yield from _of_records("document", many, _DOCUMENT)


def _of_files(request: Request, paging: Data) -> Iterator[_Operation]:
    document = named("Document")
    stored: dict[int, Data | None] = {
        200: document,
        201: document,
        202: table({"received": NUMBER}),
    }
    access = {
        "security": TEXT | {"enum": request.renderer.schema.security_levels},
        "date_embargo": TEXT,
        "unpack": {"type": "boolean"},
        "convert": {"type": "boolean"},
    }
    yield _Operation("list_files", f"GET {_DOCUMENT}/files", _page("File"), None, paging, True)
    for kind, holder, values in (("file", _EPRINT, access), ("document_file", _DOCUMENT, {})):
        path, parameters = f"{holder}/files/{{name}}", values | {"Content-Range": TEXT}
        yield _Operation(f"put_{kind}", f"PUT {path}", stored, _BYTES, parameters)
        yield _Operation(f"read_{kind}", f"GET {path}", {200: _BYTES}, is_public=True)
        yield _Operation(f"delete_{kind}", f"DELETE {path}", {204: None})


def _of_subjects(paging: Data) -> Iterator[_Operation]:
    many, parameters = "/api/subjects", {"parent": TEXT, **paging}
    yield _Operation("list_subjects", f"GET {many}", _page("Subject"), None, parameters, True)
    yield from _of_records("subject", many, many + "/{subjectid}")


def _of_users(paging: Data) -> Iterator[_Operation]:
    many, one = "/api/users", "/api/users/{userid}"
    search = dict.fromkeys(("q", "username", "email", "usertype"), TEXT) | paging
    yield _Operation("search_users", f"GET {many}", _page("User"), None, search)
    yield from _of_records("user", many, one, is_public=False)[:-1]
    yield _Operation("list_deposits", f"GET {one}/eprints", _page("EPrint"), None, _STATE | paging)


def _described(operation: _Operation, method: str, path: str, request: Request) -> Data:
    phrase = request.renderer.phrase
    responses = {
        str(status): {"description": HTTPStatus(status).phrase, **_content(shape)}
        for status, shape in operation.replies.items()
    }
    refusal = {"content": {"application/problem+json": {"schema": named("Problem")}}}
    for status in _errors(operation, method, path):
        responses[str(status)] = {"description": phrase(f"error:{status}_api").striptags()}
        responses[str(status)] |= refusal
    described = {
        "operationId": operation.name,
        "summary": phrase(f"api:{operation.name}").striptags(),
        "security": [{"token": []}, {}] if operation.is_public else [{"token": []}],
        "parameters": list(_parameters(operation, path, request)),
        "responses": responses,
    }
    if operation.body is not None:
        media_type = "application/octet-stream" if operation.body is _BYTES else _JSON
        content = {media_type: {"schema": operation.body}}
        described["requestBody"] = {"required": operation.name != "act", "content": content}
    return described


def _content(shape: Data | None) -> Data:
    return {"content": {_ANY if shape is _BYTES else _JSON: {"schema": shape}}} if shape else {}


def _errors(operation: _Operation, method: str, path: str) -> list[int]:
    writes = method != "GET"
    possible = {
        400: operation.body is not None,
        401: True,
        403: not operation.is_public or operation.replies.get(200) is _BYTES,
        404: "{" in path,
        409: operation.name in ("act", "delete_eprint"),
        412: "If-Match" in operation.parameters,
        413: operation.body not in (None, _BYTES),
        422: writes or "page" in operation.parameters,
        503: writes,
        507: writes,
    }
    return [status for status, is_possible in possible.items() if is_possible]


def _parameters(operation: _Operation, path: str, request: Request) -> Iterator[Data]:
    in_path: dict[str, Data] = {
        "action": TEXT | {"enum": list(request.lifecycle.actions)},
        "userid": TEXT | {"pattern": "^(me|[0-9]+)$"},
        "name": TEXT | {"minLength": 1},
        "subjectid": TEXT | {"minLength": 1},
    }
    steps = {
        name: in_path.get(name, NUMBER | {"minimum": 1}) for name in re.findall(r"{(\w+)}", path)
    }
    for name, shape in (steps | operation.parameters).items():
        place = "path" if name in steps else "header" if name[0].isupper() else "query"
        about = request.renderer.labels.first(
            [f"api_parameter:{name}"], otherwise=shape.get("title", "")
        )
        parameter = {"name": name, "in": place, "required": name in steps, "schema": shape}
        yield parameter | ({"description": about.striptags()} if about else {})
