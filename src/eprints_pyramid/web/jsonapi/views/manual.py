"""The API's description, for programs and as a page."""

from pyramid.response import Response

from eprints_pyramid.web.jsonapi.inputs import Data, json_reply
from eprints_pyramid.web.jsonapi.responses import json_schemas
from eprints_pyramid.web.jsonapi.responses.openapi import description
from eprints_pyramid.web.page_renderer import Variables
from eprints_pyramid.web.request import Request

_MOST_OPTIONS = 20


def openapi(request: Request) -> Response:
    response = json_reply(description(request))
    response.vary = ["Accept-Language"]
    return response


def page(request: Request) -> Variables:
    described = description(request)
    operations = [
        (method.upper(), path, operation)
        for path, methods in described["paths"].items()
        for method, operation in methods.items()
    ]
    schemas = described["components"]["schemas"]
    return {
        "groups": {
            tag["name"]: [each for each in operations if each[2]["tags"] == [tag["name"]]]
            for tag in described["tags"]
        },
        "schemas": {
            name: _members(shape, schemas.get(f"{name}Values", shape))
            for name, shape in schemas.items()
            if not name.endswith("Values")
        },
        "notation": _notation,
    }


def _members(read: Data, written: Data) -> Data:
    """A record as it is read, with the options of what may be written."""
    members: Data = read["properties"] | written["properties"]
    return members


def _notation(shape: Data) -> str:
    """A schema in a line: ``[{name: string, pages: integer}]``."""
    match shape:
        case {"$ref": reference}:
            return str(reference.rpartition("/")[2].removesuffix("Values"))
        case {"anyOf": [first, *_]}:
            return _notation(first)
        case {"enum": options}:
            return " | ".join(options[:_MOST_OPTIONS]) + " | …" * (len(options) > _MOST_OPTIONS)
        case {"items": items}:
            return f"[{_notation(items)}]"
        case {"properties": members}:
            return "{" + ", ".join(_member(*each) for each in members.items()) + "}"
        case {"additionalProperties": inner}:
            return f"{{en: {_notation(inner)}, …}}"
        case {"format": "binary"}:
            return "bytes"
        case {"pattern": json_schemas.DATE}:
            return "YYYY[-MM[-DD]]"
        case {"type": [*kinds]}:
            return " | ".join(kinds)
    return str(shape.get("type", "…"))


def _member(name: str, shape: Data) -> str:
    """Inside a table, text goes without saying."""
    return name if shape.get("type") == "string" else f"{name}: {_notation(shape)}"
