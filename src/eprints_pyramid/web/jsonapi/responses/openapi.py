"""The API's description in OpenAPI 3.1. It describes the routes of ``zcml/json_api.zcml``."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from http import HTTPStatus

from eprints_pyramid.content.eprint import STATES
from eprints_pyramid.schema.search_expression import is_separator
from eprints_pyramid.web.jsonapi.inputs import JsonObject
from eprints_pyramid.web.jsonapi.responses import json_schemas
from eprints_pyramid.web.jsonapi.responses.json_schemas import (
    NUMBER,
    TEXT,
    new_record_schema,
    object_schema,
    page_schema,
    schema_ref,
)
from eprints_pyramid.web.request import Request

_JSON = "application/json"
_ANY = "*/*"
_BYTES: JsonObject = {"type": "string", "format": "binary"}
_EPRINT = "/api/eprints/{eprintid}"
_DOCUMENT = _EPRINT + "/documents/{pos}"


@dataclass(frozen=True)
class _Operation:
    """One method of one path.

    Its summary is the phrase ``api:<name>``. Its error statuses are derived from its method, path,
    body and parameters.
    """

    name: str
    #: Such as "GET /api/eprints".
    request: str
    #: The schema of the response for each status. None means that there is no body.
    replies: dict[int, JsonObject | None]
    body: JsonObject | None = None
    parameters: JsonObject = field(default_factory=dict)
    is_public: bool = False


def build_openapi(request: Request) -> JsonObject:
    """Returns the OpenAPI document, in the request's language."""
    renderer = request.renderer
    paths: dict[str, JsonObject] = {}
    groups = _operations_by_tag(request)
    for tag, operations in groups.items():
        for each in operations:
            method, path = each.request.split()
            operation = {"tags": [tag], **_describe_operation(each, method, path, request)}
            paths.setdefault(path, {})[method.lower()] = operation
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
            "schemas": json_schemas.component_schemas(renderer),
            "securitySchemes": {"token": {"type": "http", "scheme": "bearer"}},
        },
    }


def _operations_by_tag(request: Request) -> dict[str, list[_Operation]]:
    """Returns the operations by their tag."""
    largest = request.config.settings.search.max_page_size
    paging = {
        "page": NUMBER | {"minimum": 1},
        "page_size": NUMBER | {"minimum": 1, "maximum": largest},
    }
    eprint = schema_ref("EPrint")
    history = f"{_EPRINT}/history"
    return {
        "eprints": list(_eprint_operations(request, paging)),
        "documents": list(_document_operations(paging)),
        "files": list(_file_operations(request, paging)),
        "history": [
            _Operation(
                "list_history", f"GET {history}", _page_response("HistoryEntry"), None, paging
            ),
            _Operation(
                "revert", f"POST {history}/{{number}}/revert", {200: eprint}, None, _IF_MATCH
            ),
        ],
        "subjects": list(_subject_operations(paging)),
        "users": list(_user_operations(paging)),
    }


_IF_MATCH: JsonObject = {"If-Match": TEXT}
_STATE: JsonObject = {"eprint_status": TEXT | {"enum": list(STATES)}}


def _page_response(name: str) -> dict[int, JsonObject | None]:
    return {200: page_schema(name)}


def _record_operations(
    dataset: str, list_path: str, record_path: str, is_public: bool = True
) -> list[_Operation]:
    """Returns the operations that create, read, update and delete one record."""
    title = json_schemas.SCHEMA_NAMES[dataset]
    record = schema_ref(title)
    values = schema_ref(f"{title}Values")
    return [
        _Operation(
            f"create_{dataset}", f"POST {list_path}", {201: record}, new_record_schema(dataset)
        ),
        _Operation(f"read_{dataset}", f"GET {record_path}", {200: record}, is_public=is_public),
        _Operation(f"update_{dataset}", f"PATCH {record_path}", {200: record}, values, _IF_MATCH),
        _Operation(f"delete_{dataset}", f"DELETE {record_path}", {204: None}, None, _IF_MATCH),
    ]


def _eprint_operations(request: Request, paging: JsonObject) -> Iterator[_Operation]:
    settings = request.config.settings.search
    dataset = request.renderer.schema["eprint"]
    rows = (row for row in settings.advanced if not is_separator(row) and dataset.select(row))
    labels = {row: request.renderer.labels.search("eprint", row).striptags() for row in rows}
    search = {
        "q": TEXT,
        **{row: TEXT | {"title": label} for row, label in labels.items()},
        "order": TEXT | {"enum": list(settings.orders)},
        **paging,
    }
    found = _page_response("EPrint")
    yield _Operation("search", "GET /api/eprints", found, None, search, is_public=True)
    yield _Operation("staff_search", "GET /api/staff/eprints", found, None, search | _STATE)
    yield from _record_operations("eprint", "/api/eprints", _EPRINT)
    reason = object_schema({}, reason=TEXT)
    yield _Operation(
        "act", f"POST {_EPRINT}/{{action}}", {200: schema_ref("EPrint")}, reason, _IF_MATCH
    )


def _document_operations(paging: JsonObject) -> Iterator[_Operation]:
    list_path = f"{_EPRINT}/documents"
    yield _Operation(
        "list_documents",
        f"GET {list_path}",
        _page_response("Document"),
        parameters=paging,
        is_public=True,
    )
    yield from _record_operations("document", list_path, _DOCUMENT)


def _file_operations(request: Request, paging: JsonObject) -> Iterator[_Operation]:
    document = schema_ref("Document")
    stored: dict[int, JsonObject | None] = {
        200: document,
        201: document,
        202: object_schema({"received": NUMBER}),
    }
    access = {
        "security": TEXT | {"enum": request.renderer.schema.security_levels},
        "date_embargo": TEXT,
        "unpack": {"type": "boolean"},
        "convert": {"type": "boolean"},
    }
    yield _Operation(
        "list_files",
        f"GET {_DOCUMENT}/files",
        _page_response("File"),
        parameters=paging,
        is_public=True,
    )
    for kind, parent_path, values in (("file", _EPRINT, access), ("document_file", _DOCUMENT, {})):
        path = f"{parent_path}/files/{{name}}"
        parameters = values | {"Content-Range": TEXT}
        yield _Operation(f"put_{kind}", f"PUT {path}", stored, _BYTES, parameters)
        yield _Operation(f"read_{kind}", f"GET {path}", {200: _BYTES}, is_public=True)
        yield _Operation(f"delete_{kind}", f"DELETE {path}", {204: None})


def _subject_operations(paging: JsonObject) -> Iterator[_Operation]:
    list_path = "/api/subjects"
    parameters = {"parent": TEXT, **paging}
    yield _Operation(
        "list_subjects",
        f"GET {list_path}",
        _page_response("Subject"),
        parameters=parameters,
        is_public=True,
    )
    yield from _record_operations("subject", list_path, list_path + "/{subjectid}")


def _user_operations(paging: JsonObject) -> Iterator[_Operation]:
    list_path = "/api/users"
    record_path = "/api/users/{userid}"
    search = dict.fromkeys(("q", "username", "email", "usertype"), TEXT) | paging
    yield _Operation("search_users", f"GET {list_path}", _page_response("User"), None, search)
    # The API cannot delete a user, so the last operation is left out.
    yield from _record_operations("user", list_path, record_path, is_public=False)[:-1]
    yield _Operation(
        "list_deposits",
        f"GET {record_path}/eprints",
        _page_response("EPrint"),
        None,
        _STATE | paging,
    )


def _describe_operation(
    operation: _Operation, method: str, path: str, request: Request
) -> JsonObject:
    phrase = request.renderer.phrase
    responses = {
        str(status): {"description": HTTPStatus(status).phrase, **_content(shape)}
        for status, shape in operation.replies.items()
    }
    error_content = {"content": {"application/problem+json": {"schema": schema_ref("Problem")}}}
    for status in _error_statuses(operation, method, path):
        responses[str(status)] = {"description": phrase(f"error:{status}_api").striptags()}
        responses[str(status)] |= error_content
    fields = {
        "operationId": operation.name,
        "summary": phrase(f"api:{operation.name}").striptags(),
        "security": [{"token": []}, {}] if operation.is_public else [{"token": []}],
        "parameters": list(_parameters(operation, path, request)),
        "responses": responses,
    }
    if operation.body is not None:
        media_type = "application/octet-stream" if operation.body is _BYTES else _JSON
        content = {media_type: {"schema": operation.body}}
        fields["requestBody"] = {"required": operation.name != "act", "content": content}
    return fields


def _content(shape: JsonObject | None) -> JsonObject:
    if not shape:
        return {}
    media_type = _ANY if shape is _BYTES else _JSON
    return {"content": {media_type: {"schema": shape}}}


def _error_statuses(operation: _Operation, method: str, path: str) -> list[int]:
    """Returns the error statuses that an operation can have."""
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


def _parameters(operation: _Operation, path: str, request: Request) -> Iterator[JsonObject]:
    in_path: dict[str, JsonObject] = {
        "action": TEXT | {"enum": list(request.lifecycle.actions)},
        "userid": TEXT | {"pattern": "^(me|[0-9]+)$"},
        "name": TEXT | {"minLength": 1},
        "subjectid": TEXT | {"minLength": 1},
    }
    path_parameters = {
        name: in_path.get(name, NUMBER | {"minimum": 1}) for name in re.findall(r"{(\w+)}", path)
    }
    for name, shape in (path_parameters | operation.parameters).items():
        if name in path_parameters:
            location = "path"
        elif name[0].isupper():
            location = "header"
        else:
            location = "query"
        label = request.renderer.labels.first(
            [f"api_parameter:{name}"], otherwise=shape.get("title", "")
        )
        parameter = {
            "name": name,
            "in": location,
            "required": name in path_parameters,
            "schema": shape,
        }
        yield parameter | ({"description": label.striptags()} if label else {})
