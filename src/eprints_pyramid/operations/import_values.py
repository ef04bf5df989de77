"""Stores the values of an imported record leniently, and turns the problems into warnings."""

from collections.abc import Collection
from itertools import zip_longest

from eprints_pyramid.access.policy import Actor
from eprints_pyramid.content.record import Record
from eprints_pyramid.content.user import User
from eprints_pyramid.errors import Problem, problem
from eprints_pyramid.operations.field_values import Checks, apply_values
from eprints_pyramid.operations.incoming_records import URL_KEYS
from eprints_pyramid.operations.save import set_defaults
from eprints_pyramid.schema.container_types import Compound, Multiple
from eprints_pyramid.schema.dataset import Dataset
from eprints_pyramid.schema.types.base import Value

# The importing user may not set these values, so they are dropped without a warning.
_NOT_PERMITTED = ("problem:assigned_field", "problem:staff_field")


def import_values(
    record: Record, values: dict[str, Value], by: Actor, keep: Collection[str] | None = None
) -> list[Problem]:
    """Stores the values, and returns warnings.

    With ``keep``, they replace the record's values: any other that is not in ``keep`` is unset.
    """
    values = join_compound_parts(record.dataset, values)
    if keep is not None:
        values = dict.fromkeys(name for name in record.stored if name not in keep) | values
    return [
        _as_warning(record, each)
        for each in apply_values(record, values, by, Checks.LENIENT)
        # A document's level gets a warning of its own, which says who has access.
        if each.phrase not in _NOT_PERMITTED and each.field != "security"
    ]


def import_uploaded_values(record: Record, values: dict[str, Value], by: User) -> list[Problem]:
    """Fills a new record from a file that a user uploaded. It gets the defaults, as in a form."""
    type_field = record.dataset.field(record.dataset.type_field)
    record.store(type_field.name, type_field.conform(values.get(type_field.name)))
    set_defaults(record)
    # The record's URLs on another server are dropped, or they would be shown as its URLs here.
    fields = record.dataset.fields
    own = {name: each for name, each in values.items() if name not in URL_KEYS or name in fields}
    return import_values(record, own, by)


def _as_warning(record: Record, found: Problem) -> Problem:
    if found.phrase == "problem:unknown_field":
        return problem("import_undeclared", dataset=record.dataset_name, value=found.field)
    if found.phrase == "problem:last_admin" or found.field not in record.stored:
        return found
    return problem("import_kept", problem=found).beside(found.field)


def join_compound_parts(dataset: Dataset, values: dict[str, Value]) -> dict[str, Value]:
    """Joins lists such as ``creators_name`` and ``creators_id`` into the rows of one field."""
    values = dict(values)
    for name, declared in dataset.fields.items():
        kind = declared.type
        if name in values or not isinstance(kind, Multiple) or not isinstance(kind.inner, Compound):
            continue
        keys = {part: key for part in kind.inner.parts if (key := f"{name}_{part}") in values}
        if keys and dataset.fields.keys().isdisjoint(keys.values()):
            rows = zip_longest(*(kind.items(values.pop(key)) for key in keys.values()))
            values[name] = [dict(zip(keys, row, strict=True)) for row in rows]
    return values
