"""The JSON Schema of each thing that the API reads or writes, made from the archive's fields."""

from eprints_pyramid.schema.dataset import Dataset
from eprints_pyramid.schema.field import Field
from eprints_pyramid.schema.types import choices, dates, names, numbers, texts
from eprints_pyramid.schema.types.base import FieldType
from eprints_pyramid.schema.types.structures import Compound, Multilang, Multiple
from eprints_pyramid.skin.renderer import Renderer
from eprints_pyramid.web.jsonapi.inputs import Data

TEXT: Data = {"type": "string"}
NUMBER: Data = {"type": "integer"}
_URL: Data = {"type": "string", "format": "uri"}
DATE = "^[0-9]{4}(-[0-9]{2}(-[0-9]{2})?)?$"
#: The name of each dataset's schema. That of what may be sent ends in "Values".
RECORDS = {"eprint": "EPrint", "document": "Document", "subject": "Subject", "user": "User"}
# What a new record cannot be made without.
_NEEDED = {
    "eprint": ["type"],
    "document": ["link"],
    "subject": ["subjectid", "name", "parents"],
    "user": ["username", "email", "usertype"],
}


def named(name: str) -> Data:
    return {"$ref": f"#/components/schemas/{name}"}


def list_of(items: Data) -> Data:
    return {"type": "array", "items": items}


def table(required: Data, **optional: Data) -> Data:
    shape = {"type": "object", "properties": required | optional}
    return shape | ({"required": list(required)} if required else {})


def page_of(name: str) -> Data:
    link = {"type": ["string", "null"], "format": "uri"}
    return table({"total": NUMBER, "items": list_of(named(name)), "next": link})


def new_record(dataset: str) -> Data:
    needed = {"required": _NEEDED[dataset]}
    own = {"properties": {"subjectid": TEXT}} if dataset == "subject" else {}
    return named(f"{RECORDS[dataset]}Values") | needed | own


def schemas(renderer: Renderer) -> Data:
    extras: dict[str, Data] = {
        "eprint": {"uri": TEXT, "documents": list_of(named("Document"))},
        "document": {"url": _URL, "files": list_of(named("File"))},
    }
    found = {}
    for name, title in RECORDS.items():
        dataset = renderer.schema[name]
        found[title] = table({}, **_read(dataset, renderer) | extras.get(name, {}))
        found[f"{title}Values"] = table({}, **_written(dataset, renderer))
    file = dict.fromkeys(("mime_type", "mtime", "sha256", "hash", "hash_type", "url"), TEXT)
    change = table({"before": {}, "after": {}}, field=TEXT, file=TEXT)
    refusal = table({"field": {"type": ["string", "null"]}, "detail": TEXT})
    return found | {
        "File": table({"filename": TEXT}, filesize=NUMBER, **file),
        "HistoryEntry": table(
            {"number": NUMBER, "at": TEXT, "action": TEXT, "changes": list_of(change)},
            **dict.fromkeys(("revision", "userid", "other", "document"), NUMBER),
            **dict.fromkeys(("state", "reason"), TEXT),
        ),
        "Problem": table(
            {"title": TEXT, "status": NUMBER, "detail": TEXT}, errors=list_of(refusal)
        ),
    }


def _read(dataset: Dataset, renderer: Renderer) -> Data:
    """It has no limits or options, since an import keeps a value that a form would refuse."""
    shown = (field for field in dataset.fields.values() if not field.is_secret)
    return {
        field.name: _shape(field.type, checked=False)
        | _words(field, renderer)
        | ({} if _is_writable(dataset, field) else {"readOnly": True})
        for field in shown
    }


def _written(dataset: Dataset, renderer: Renderer) -> Data:
    return {
        field.name: {"anyOf": [_shape(field.type, checked=True), {"type": "null"}]}
        | _words(field, renderer)
        for field in dataset.fields.values()
        if _is_writable(dataset, field)
    }


def _is_writable(dataset: Dataset, field: Field) -> bool:
    return field.name not in dataset.assigned or (dataset.name, field.name) == ("document", "main")


def _words(field: Field, renderer: Renderer) -> Data:
    words = {"title": renderer.labels.field(field), "description": renderer.labels.help(field)}
    return {key: markup.striptags() for key, markup in words.items() if markup}


def _shape(kind: FieldType, checked: bool) -> Data:
    match kind:
        case Multiple():
            return list_of(_shape(kind.inner, checked))
        case Multilang():
            return {"type": "object", "additionalProperties": _shape(kind.inner, checked)}
        case Compound():
            return table({}, **{name: _shape(p.type, checked) for name, p in kind.parts.items()})
        case names.Name():
            return table({}, **dict.fromkeys(names.PARTS, TEXT))
        case numbers.Int() | numbers.ItemRef():
            return NUMBER | ({"minimum": 0} if checked else {})
        case numbers.Float():
            return {"type": "number"}
        case choices.Set() if checked:
            return TEXT | {"enum": list(kind.options)}
        case dates.Date() if checked and not isinstance(kind, dates.Time):
            return TEXT | {"pattern": DATE}
        case texts.Line() if checked:
            return TEXT | {"maxLength": kind.spec.maxlength}
    return TEXT
