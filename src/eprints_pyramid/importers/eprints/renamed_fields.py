"""Fields that EPrints 2.2, 2.3 and 3 have under different names."""

import re

from eprints_pyramid.schema.dataset import Dataset
from eprints_pyramid.schema.types.base import Value, first_text

_SYNONYMS = (
    ("creators", "authors"),
    ("date", "date_issue", "date_effective", "date_sub", "year"),
    ("event_title", "conference"),
    ("event_location", "confloc"),
    ("event_dates", "confdates"),
)
_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")


def with_counterparts(dataset: Dataset, values: dict[str, Value]) -> dict[str, Value]:
    """Copies a value that the archive has no field for to the field that it has for the purpose."""
    values = dict(values)
    for names in _SYNONYMS:
        own = next((each for each in names if each in dataset.fields), None)
        other = next((each for each in names if each in values), None)
        if own and other and own not in values and other not in dataset.fields:
            values[own] = _converted(values, other, own)
    return values


def _converted(values: dict[str, Value], other: str, own: str) -> Value:
    value, month = values[other], values.get("month")
    if own == "year" and (year := re.match(r"\s*([0-9]{4})", first_text(value) or "")):
        return year[1]
    if other == "year" and month in _MONTHS:
        return f"{first_text(value)}-{_MONTHS.index(month) + 1:02}"
    return value
