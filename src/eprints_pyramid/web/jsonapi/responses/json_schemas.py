"""The JSON Schemas of what the API reads and writes. They are made from the archive's fields."""

from eprints_pyramid.schema.container_types import Compound, Multilang, Multiple
from eprints_pyramid.schema.dataset import Dataset
from eprints_pyramid.schema.field import Field
from eprints_pyramid.schema.types import choices, dates, names, numbers, texts
from eprints_pyramid.schema.types.base import FieldType
from eprints_pyramid.skin.renderer import Renderer
from eprints_pyramid.web.jsonapi.inputs import JsonObject

TEXT: JsonObject = {"type": "string"}
NUMBER: JsonObject = {"type": "integer"}
_URL: JsonObject = {"type": "string", "format": "uri"}
DATE = "^[0-9]{4}(-[0-9]{2}(-[0-9]{2})?)?$"
#: The name of each dataset's schema. The schema for request bodies has this name plus "Values".
SCHEMA_NAMES = {"eprint": "EPrint", "document": "Document", "subject": "Subject", "user": "User"}
# The members that a request must have to create a record.
_REQUIRED_ON_CREATE = {
    "eprint": ["type"],
    "document": ["link"],
    "subject": ["subjectid", "name", "parents"],
    "user": ["username", "email", "usertype"],
}


def schema_ref(name: str) -> JsonObject:
    """Returns a reference to the schema of this name."""
    return {"$ref": f"#/components/schemas/{name}"}


def array_schema(items: JsonObject) -> JsonObject:
    return {"type": "array", "items": items}


def object_schema(required: JsonObject, **optional: JsonObject) -> JsonObject:
    """Returns the schema of an object with these required and optional members."""
    shape: JsonObject = {"type": "object", "properties": required | optional}
    if required:
        shape["required"] = list(required)
    return shape


def page_schema(name: str) -> JsonObject:
    link = {"type": ["string", "null"], "format": "uri"}
    return object_schema({"total": NUMBER, "items": array_schema(schema_ref(name)), "next": link})


def new_record_schema(dataset: str) -> JsonObject:
    """Returns the schema of the body that creates a record."""
    needed = {"required": _REQUIRED_ON_CREATE[dataset]}
    own = {"properties": {"subjectid": TEXT}} if dataset == "subject" else {}
    return schema_ref(f"{SCHEMA_NAMES[dataset]}Values") | needed | own


def component_schemas(renderer: Renderer) -> JsonObject:
    """Returns every named schema, for the ``components`` of the OpenAPI description."""
    extras: dict[str, JsonObject] = {
        "eprint": {"uri": TEXT, "documents": array_schema(schema_ref("Document"))},
        "document": {"url": _URL, "files": array_schema(schema_ref("File"))},
    }
    record_schemas = {}
    for name, title in SCHEMA_NAMES.items():
        dataset = renderer.schema[name]
        record_schemas[title] = object_schema(
            {}, **_response_properties(dataset, renderer) | extras.get(name, {})
        )
        record_schemas[f"{title}Values"] = object_schema(
            {}, **_request_properties(dataset, renderer)
        )
    file = dict.fromkeys(("mime_type", "mtime", "sha256", "hash", "hash_type", "url"), TEXT)
    change = object_schema({"before": {}, "after": {}}, field=TEXT, file=TEXT)
    field_error = object_schema({"field": {"type": ["string", "null"]}, "detail": TEXT})
    return record_schemas | {
        "File": object_schema({"filename": TEXT}, filesize=NUMBER, **file),
        "HistoryEntry": object_schema(
            {"number": NUMBER, "at": TEXT, "action": TEXT, "changes": array_schema(change)},
            **dict.fromkeys(("revision", "userid", "other", "document"), NUMBER),
            **dict.fromkeys(("state", "reason"), TEXT),
        ),
        "Problem": object_schema(
            {"title": TEXT, "status": NUMBER, "detail": TEXT}, errors=array_schema(field_error)
        ),
    }


def _response_properties(dataset: Dataset, renderer: Renderer) -> JsonObject:
    """Returns the schemas of the fields in a response.

    They have no limits or options, because an import can store a value that a form would refuse.
    """
    shown = (field for field in dataset.fields.values() if not field.is_secret)
    return {
        field.name: _type_schema(field.type, with_limits=False)
        | _title_and_description(field, renderer)
        | ({} if _is_writable(dataset, field) else {"readOnly": True})
        for field in shown
    }


def _request_properties(dataset: Dataset, renderer: Renderer) -> JsonObject:
    """Returns the schemas of the fields in a request. Null clears a field."""
    return {
        field.name: {"anyOf": [_type_schema(field.type, with_limits=True), {"type": "null"}]}
        | _title_and_description(field, renderer)
        for field in dataset.fields.values()
        if _is_writable(dataset, field)
    }


def _is_writable(dataset: Dataset, field: Field) -> bool:
    return field.name not in dataset.assigned or (dataset.name, field.name) == ("document", "main")


def _title_and_description(field: Field, renderer: Renderer) -> JsonObject:
    words = {"title": renderer.labels.field(field), "description": renderer.labels.help(field)}
    return {key: markup.striptags() for key, markup in words.items() if markup}


def _type_schema(kind: FieldType, with_limits: bool) -> JsonObject:
    """Returns a field type's schema.

    With ``with_limits`` it includes options, patterns and limits.
    """
    match kind:
        case Multiple():
            return array_schema(_type_schema(kind.inner, with_limits))
        case Multilang():
            return {"type": "object", "additionalProperties": _type_schema(kind.inner, with_limits)}
        case Compound():
            return object_schema(
                {},
                **{name: _type_schema(part.type, with_limits) for name, part in kind.parts.items()},
            )
        case names.Name():
            return object_schema({}, **dict.fromkeys(names.PARTS, TEXT))
        case numbers.Int() | numbers.ItemRef():
            return NUMBER | ({"minimum": 0} if with_limits else {})
        case numbers.Float():
            return {"type": "number"}
        case choices.Set() if with_limits:
            return TEXT | {"enum": list(kind.options)}
        case dates.Date() if with_limits and not isinstance(kind, dates.Time):
            return TEXT | {"pattern": DATE}
        case texts.Line() if with_limits:
            return TEXT | {"maxLength": kind.spec.maxlength}
    return TEXT
