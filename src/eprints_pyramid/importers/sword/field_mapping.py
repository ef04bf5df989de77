"""Maps a package's metadata to the values that its depositor could have entered in a form."""

import json
from collections.abc import Mapping

from eprints_pyramid.content.eprint import EPrint
from eprints_pyramid.content.record import Record
from eprints_pyramid.content.user import User
from eprints_pyramid.errors import problem
from eprints_pyramid.importers.bibliography.csl_to_eprint import eprint_values
from eprints_pyramid.importers.sword.package import Package
from eprints_pyramid.operations.incoming_records import URL_KEYS
from eprints_pyramid.schema import csl_vocabulary
from eprints_pyramid.schema.container_types import Multiple
from eprints_pyramid.schema.field import Field
from eprints_pyramid.schema.types.base import Value, first_text
from eprints_pyramid.workflow.reference_checks import relation_problems
from eprints_pyramid.workflow.validation import value_problems


def is_depositor_field(record: Record, field: Field) -> bool:
    """Whether a depositor may set this field."""
    dataset = record.dataset
    return field.name not in dataset.assigned and not dataset.is_staffonly(field, record.type)


def map_metadata(package: Package, eprint: EPrint, owner: User) -> dict[str, Value]:
    """Returns the values to store. Rejected values are added to the note field, for an editor."""
    values, rejected = split_values(eprint, _package_values(package, eprint), owner)
    note_field = next((each.field for each in eprint.archive.services.crosswalk.leftovers), None)
    if rejected and note_field and is_depositor_field(eprint, note_field):
        lines = [
            f"{name}: {each if isinstance(each, str) else json.dumps(each, ensure_ascii=False)}"
            for name, each in rejected.items()
        ]
        text = "\n".join(filter(None, [first_text(values.get(note_field.name)), *lines]))
        if (note := _valid_part(eprint, note_field, text, owner)) is not None:
            package.notes.append(problem("set_aside", names=", ".join(rejected), field=note_field))
            return values | {note_field.name: note}
    if rejected:
        package.notes.append(problem("passed_over", names=", ".join(rejected)))
    return values


def _package_values(package: Package, eprint: EPrint) -> Mapping[str, Value]:
    """Returns the package's metadata by field name. A CSL item is converted first."""
    item = package.item
    crosswalk = eprint.services.crosswalk
    if item is None:
        return package.values or {}
    eprint_type = item["custom"].get("type")
    if eprint_type not in eprint.dataset.types:
        eprint_type = eprint.type if item["type"] == csl_vocabulary.DOCUMENT else None
    if eprint_type:
        item = item | {
            "type": crosswalk.csl_type(eprint_type),
            "custom": item["custom"] | {"type": eprint_type},
        }
    values, warnings = eprint_values(item, eprint.archive)
    package.notes += warnings
    return values


def split_values(
    record: Record, given: Mapping[str, Value], owner: User
) -> tuple[dict[str, Value], dict[str, Value]]:
    """Returns the valid values, and those that were rejected in whole or in part.

    Values that only the server or staff may set are in neither.
    """
    dataset = record.dataset
    values = {}
    rejected = {}
    given_type = first_text(given.get(dataset.type_field))
    kind = given_type if given_type in dataset.types else record.type
    for name, raw in given.items():
        field = dataset.fields.get(name)
        if name in (*dataset.assigned, *URL_KEYS) or (field and dataset.is_staffonly(field, kind)):
            continue
        value = _valid_part(record, field, raw, owner) if field else None
        if value is not None:
            values[name] = value
        if field is None or value != field.type.clean(raw):
            rejected[name] = raw
    return values, rejected


def _valid_part(record: Record, field: Field, raw: Value, owner: User) -> Value:
    """Returns the value if it is valid. Otherwise it returns its valid rows, or None."""

    def is_valid(value: Value) -> bool:
        found = value_problems(record, field, value)
        return not (found or relation_problems(record, field, value, owner))

    value = field.conform(raw)
    if value is None or is_valid(value):
        return value
    rows = [row for row in value if is_valid([row])] if isinstance(field.type, Multiple) else None
    return rows or None
