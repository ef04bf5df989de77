"""Dates, which may be partial, and times."""

import re
from collections.abc import Iterator
from datetime import UTC, date, datetime, timedelta
from typing import ClassVar

from eprints_pyramid.errors import Problem, problem
from eprints_pyramid.schema.conditions import Condition, Keys
from eprints_pyramid.schema.types.base import ContentLookup, InvalidSearch, Scalar, Value
from eprints_pyramid.schema.types.numbers import Year, normalize_dashes, parse_range

_TYPED = re.compile(r"([0-9]{4})(?:[-/]([0-9]{1,2})(?:[-/]([0-9]{1,2}))?)?")
_DATE = r"[0-9]{4}(?:-[0-9]{2}(?:-[0-9]{2})?)?"
_RESOLUTIONS = {"year": 4, "month": 7, "day": 10}


def first_day(text: str) -> date | None:
    """The first day of a whole or partial date, or None if there is no such date."""
    if not re.fullmatch(_DATE, text):
        return None
    year, month, day, *_ = *map(int, text.split("-")), 1, 1
    try:
        return date(year, month, day)
    except ValueError:
        return None


def first_open_day(text: str) -> date | None:
    """When an embargo until ``text`` ends: on that day, or after all of that month or year."""
    start = first_day(text)
    if start is None:
        return None
    try:
        if len(text) == _RESOLUTIONS["year"]:
            return start.replace(year=start.year + 1)
        if len(text) == _RESOLUTIONS["month"]:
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
        found = _TYPED.fullmatch(normalize_dashes(text))
        if not found:
            return text
        # EPrints writes an unknown month or day as 00.
        return re.sub("(-00)+$", "", "-".join(part.zfill(2) for part in found.groups() if part))

    def check(self, text: str, lookup: ContentLookup) -> Problem | None:
        if first_day(text) is None:
            return problem("bad_date", value=text)
        if len(text) < _RESOLUTIONS[self.spec.min_resolution]:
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
        # Comparing only as much as both give makes a partial date match any range that it touches.
        return Keys((lambda key: low[: len(key)] <= key and key[: len(high)] <= high,))


class Time(Date):
    """A moment in UTC, to the second; or just its date."""

    takes: ClassVar[tuple[str, ...]] = ()
    widget = "text"

    def parse(self, text: str) -> Value:
        moment = _moment(text)
        return (
            moment.replace(tzinfo=None).isoformat(" ", "seconds") if moment else super().parse(text)
        )

    def check(self, text: str, lookup: ContentLookup) -> Problem | None:
        return None if _moment(text) or first_day(text) else problem("bad_time", value=text)

    def condition(self, text: str, merge: str, match: str) -> Condition:
        return Keys((self.parse(text),)) if _moment(text) else super().condition(text, merge, match)


def _moment(text: str) -> datetime | None:
    try:
        moment = datetime.fromisoformat(text)
        moment = moment.astimezone(UTC) if moment.tzinfo else moment
    except (ValueError, OverflowError):
        return None
    return moment if ":" in text else None
