"""Field types for dates and times. A date may be only a year, or a year and a month."""

import re
from collections.abc import Iterator
from datetime import UTC, date, datetime, timedelta
from typing import ClassVar

from eprints_pyramid.errors import Problem, problem
from eprints_pyramid.schema.conditions import Condition, Keys
from eprints_pyramid.schema.types.base import ContentLookup, InvalidSearch, Scalar, Value
from eprints_pyramid.schema.types.numbers import Year, normalize_dashes, parse_range

_INPUT_DATE = re.compile(r"([0-9]{4})(?:[-/]([0-9]{1,2})(?:[-/]([0-9]{1,2}))?)?")
_DATE = r"[0-9]{4}(?:-[0-9]{2}(?:-[0-9]{2})?)?"
_LENGTH_BY_RESOLUTION = {"year": 4, "month": 7, "day": 10}


def first_day(text: str) -> date | None:
    """Returns the first day of a whole or partial date, or None if there is no such date."""
    if not re.fullmatch(_DATE, text):
        return None
    # A missing month or day is 1.
    year, month, day, *_ = *map(int, text.split("-")), 1, 1
    try:
        return date(year, month, day)
    except ValueError:
        return None


def first_open_day(text: str) -> date | None:
    """Returns the first day on which an embargo until ``text`` no longer applies.

    For a whole date it is that day. For a month or a year it is the day after that period.
    """
    start = first_day(text)
    if start is None:
        return None
    try:
        if len(text) == _LENGTH_BY_RESOLUTION["year"]:
            return start.replace(year=start.year + 1)
        if len(text) == _LENGTH_BY_RESOLUTION["month"]:
            return (start + timedelta(days=31)).replace(day=1)
        return start
    except (ValueError, OverflowError):
        return date.max


class Date(Scalar):
    takes: ClassVar[tuple[str, ...]] = ("min_resolution",)
    widget = "date"
    display = "date"
    search_widget = "range"

    def parse(self, text: str) -> Value:
        found = _INPUT_DATE.fullmatch(normalize_dashes(text))
        if not found:
            return text
        # EPrints writes an unknown month or day as 00.
        return re.sub("(-00)+$", "", "-".join(part.zfill(2) for part in found.groups() if part))

    def check(self, text: str, lookup: ContentLookup) -> Problem | None:
        if first_day(text) is None:
            return problem("bad_date", value=text)
        if len(text) < _LENGTH_BY_RESOLUTION[self.spec.min_resolution]:
            return problem(f"date_needs_{self.spec.min_resolution}")
        return None

    def leaves(self, value: Value, path: tuple[str, ...] = ()) -> Iterator[Value]:
        if not path:
            yield value
        elif re.match("[0-9]{4}(?![0-9])", value):
            yield int(value[:4])

    def scalar(self, path: tuple[str, ...] = ()) -> Scalar:
        return Year(self.field) if path == ("year",) else super().scalar(path)

    def condition(self, text: str, merge: str, match: str) -> Condition:
        text = self.parse(text)
        ends = parse_range(normalize_dashes(text), _DATE)
        if ends is None or any(end and first_day(end) is None for end in ends):
            raise InvalidSearch(problem("bad_date_range", value=text))
        if match == "EX":
            return Keys((text,))
        low, high = ends[0] or "0000", ends[1] or "9999"
        if low[: len(high)] > high:
            raise InvalidSearch(problem("backward_range", value=text))
        # Both sides are cut to the same length, so a partial date matches any range it overlaps.
        return Keys((lambda key: low[: len(key)] <= key and key[: len(high)] <= high,))


class Time(Date):
    """A time in UTC, to the second. A date without a time is accepted too."""

    takes: ClassVar[tuple[str, ...]] = ()
    widget = "text"

    def parse(self, text: str) -> Value:
        time = _parse_time(text)
        if time is None:
            return super().parse(text)
        return time.replace(tzinfo=None).isoformat(" ", "seconds")

    def check(self, text: str, lookup: ContentLookup) -> Problem | None:
        return None if _parse_time(text) or first_day(text) else problem("bad_time", value=text)

    def condition(self, text: str, merge: str, match: str) -> Condition:
        return (
            Keys((self.parse(text),))
            if _parse_time(text)
            else super().condition(text, merge, match)
        )


def _parse_time(text: str) -> datetime | None:
    """Parses an ISO date with a time of day. Returns None for anything else."""
    try:
        time = datetime.fromisoformat(text)
        time = time.astimezone(UTC) if time.tzinfo else time
    except (ValueError, OverflowError):
        return None
    return time if ":" in text else None
