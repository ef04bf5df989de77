"""Maps between the fields that have different names in EPrints 2.2, 2.3 and 3."""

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


def copy_renamed_fields(dataset: Dataset, values: dict[str, Value]) -> dict[str, Value]:
    """Returns the values, with each one that has an old name copied to the archive's field."""
    values = dict(values)
    for names in _SYNONYMS:
        target = next((each for each in names if each in dataset.fields), None)
        source = next((each for each in names if each in values), None)
        if target and source and target not in values and source not in dataset.fields:
            values[target] = _convert_value(values, source, target)
    return values


def _convert_value(values: dict[str, Value], source: str, target: str) -> Value:
    value = values[source]
    month = values.get("month")
    if target == "year" and (year := re.match(r"\s*([0-9]{4})", first_text(value) or "")):
        return year[1]
    if source == "year" and month in _MONTHS:
        return f"{first_text(value)}-{_MONTHS.index(month) + 1:02}"
    return value
