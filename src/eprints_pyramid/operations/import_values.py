"""Gives a record the values of an import. An import is not a form: odd values are kept."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from itertools import zip_longest

from eprints_pyramid.content.record import Record
from eprints_pyramid.errors import Problem
from eprints_pyramid.schema.dataset import Dataset
from eprints_pyramid.schema.date_parser import parse_possible_dates
from eprints_pyramid.schema.types.base import Value
from eprints_pyramid.schema.types.dates import Date
from eprints_pyramid.schema.types.structures import Compound, Multiple
from eprints_pyramid.skin.renderer import Renderer
from eprints_pyramid.workflow.validation import ArchiveWorld

# Cleaning a value that has one of these problems could bend it. It is stored as it came.
_MISSHAPEN = ("problem:wrong_shape", "problem:bad_name")
_SPELLED_DATE = re.compile(
    r"(?P<date>\d\d?[-/.]\d\d?[-/.]\d{4}|\d{4}/\d\d/\d\d|(\d\d?\.? )?[^\W\d]+\.? (\d\d?,? )?\d{4})"
    r"(?P<time> \d\d:\d\d(:\d\d)?)?"
)


@dataclass
class Filling:
    renderer: Renderer
    world: ArchiveWorld
    warnings: list[str] = field(default_factory=list)

    def fill(self, record: Record, values: dict[str, Value]) -> None:
        for name, raw in with_parts_joined(record.dataset, values).items():
            declared = record.dataset.fields.get(name)
            if declared is None:
                self.warnings.append(
                    f'the {record.dataset_name} field "{name}" is not declared. '
                    "It is kept, and hidden from the public."
                )
                record.store(name, raw)
                continue
            # An embargo is not guessed at. One that cannot be read keeps its document closed.
            is_date = isinstance(declared.type, Date) and name != "date_embargo"
            value = declared.type.clean(_respelled(raw) if is_date else raw)
            problems = declared.problems(value, self.world)
            record.store(
                name, raw if any(each.phrase in _MISSHAPEN for each in problems) else value
            )
            if name != "security":
                self.warn_of(problems, " It is kept as it came.")

    def warn_of(self, problems: Iterable[Problem], outcome: str = "") -> None:
        for each in problems:
            self.warnings.append(self.renderer.problem_line(each) + outcome)


def _respelled(raw: Value) -> Value:
    """A date such as 31/01/2024 or 31 Jan 2024 in ISO 8601, if it can mean only one thing."""
    found = _SPELLED_DATE.fullmatch(raw.strip()) if isinstance(raw, str) else None
    if found is None or len(meant := parse_possible_dates(found["date"])) != 1:
        return raw
    if len(meant[0]) != len(re.findall(r"\w+", found["date"])):
        return raw
    return "-".join(f"{part:02}" for part in meant[0]) + (found["time"] or "")


def empty(record: Record, *kept: str) -> None:
    for name in [each for each in record.stored if each not in kept]:
        record.store(name, None)


def with_parts_joined(dataset: Dataset, values: dict[str, Value]) -> dict[str, Value]:
    """Some exports give ``creators_name`` and ``creators_id`` as lists of their own."""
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
