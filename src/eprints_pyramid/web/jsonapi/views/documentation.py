"""The API's documentation: ``openapi.json``, and a page that is made from it."""

from pyramid.response import Response

from eprints_pyramid.web.jsonapi.inputs import JsonObject
from eprints_pyramid.web.jsonapi.responses import json_schemas
from eprints_pyramid.web.jsonapi.responses.json_responses import json_response
from eprints_pyramid.web.jsonapi.responses.openapi import build_openapi
from eprints_pyramid.web.page_renderer import Variables
from eprints_pyramid.web.request import Request

_MAX_OPTIONS = 20


def openapi_json(request: Request) -> Response:
    response = json_response(build_openapi(request))
    response.vary = ["Accept-Language"]
    return response


def documentation_page(request: Request) -> Variables:
    document = build_openapi(request)
    operations = [
        (method.upper(), path, operation)
        for path, methods in document["paths"].items()
        for method, operation in methods.items()
    ]
    schemas = document["components"]["schemas"]
    return {
        "groups": {
            tag["name"]: [each for each in operations if each[2]["tags"] == [tag["name"]]]
            for tag in document["tags"]
        },
        "schemas": {
            name: _members(shape, schemas.get(f"{name}Values", shape))
            for name, shape in schemas.items()
            if not name.endswith("Values")
        },
        "notation": _describe_schema,
    }


def _members(read: JsonObject, written: JsonObject) -> JsonObject:
    """Returns a record's members.

    A writable one has its request schema, which lists the options.
    """
    members: JsonObject = read["properties"] | written["properties"]
    return members


def _describe_schema(shape: JsonObject) -> str:
    """Describes a schema in one line, such as ``[{name, pages: integer}]``."""
    match shape:
        case {"$ref": reference}:
            return str(reference.rpartition("/")[2].removesuffix("Values"))
        case {"anyOf": [first, *_]}:
            return _describe_schema(first)
        case {"enum": options}:
            listed = " | ".join(options[:_MAX_OPTIONS])
            return f"{listed} | …" if len(options) > _MAX_OPTIONS else listed
        case {"items": items}:
            return f"[{_describe_schema(items)}]"
        case {"properties": members}:
            return "{" + ", ".join(_describe_member(*each) for each in members.items()) + "}"
        case {"additionalProperties": inner}:
            return f"{{en: {_describe_schema(inner)}, …}}"
        case {"format": "binary"}:
            return "bytes"
        case {"pattern": json_schemas.DATE}:
            return "YYYY[-MM[-DD]]"
        case {"type": [*kinds]}:
            return " | ".join(kinds)
    return str(shape.get("type", "…"))


def _describe_member(name: str, shape: JsonObject) -> str:
    """Describes one member of an object. The type is left out if it is a string."""
    return name if shape.get("type") == "string" else f"{name}: {_describe_schema(shape)}"
