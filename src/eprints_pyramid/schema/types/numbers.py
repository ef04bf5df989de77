"""Numbers, years and page ranges."""

import re
from collections.abc import Iterator
from typing import Any, ClassVar

from eprints_pyramid.errors import Problem, problem
from eprints_pyramid.schema.conditions import Condition, Keys, KeyTest
from eprints_pyramid.schema.types.base import ContentLookup, InvalidSearch, Scalar, Value

_DASH = re.compile(r"\s*[-\u2010-\u2015\u2212]+\s*")
_DIGITS = "[0-9]{1,100}"


def normalize_dashes(text: str) -> str:
    return _DASH.sub("-", text)


def parse_range(text: str, end_pattern: str) -> tuple[str | None, str | None] | None:
    """Returns the two ends of ``A``, ``A-``, ``-B`` or ``A-B``, or None if it is not a range."""
    if re.fullmatch(end_pattern, text):
        return text, text
    found = re.fullmatch(f"(?P<low>{end_pattern})?-(?P<high>{end_pattern})?", text)
    return (found["low"], found["high"]) if found and text != "-" else None


class _Number(Scalar):
    def conform(self, stored: Value) -> Value:
        """Returns None for text that ``parse`` could not convert to a number."""
        value = super().conform(stored)
        return None if isinstance(value, str) else value


class Int(_Number):
    takes: ClassVar[tuple[str, ...]] = ("digits",)
    widget = "number"
    search_widget = "range"

    def parse(self, text: str) -> Value:
        return int(text) if re.fullmatch(_DIGITS, text) else text

    def problems(self, value: Value, lookup: ContentLookup) -> Iterator[Problem]:
        if type(value) is not int:
            yield problem("bad_int", value=value)
        elif len(str(value)) > self.spec.digits:
            yield problem("too_many_digits", limit=self.spec.digits)

    def order_text(self, value: Value) -> str:
        # The length comes first, so that 9 sorts before 10.
        return f"{len(str(value)):03d}{value}"

    def condition(self, text: str, merge: str, match: str) -> Condition:
        return Keys(tuple(map(_range_test, normalize_dashes(text).split())), merge == "ALL")


def _range_test(text: str) -> KeyTest:
    ends = parse_range(text, _DIGITS)
    if ends is None:
        raise InvalidSearch(problem("bad_range", value=text))
    low, high = int(ends[0] or 0), int(ends[1] or 10**100)
    if low > high:
        raise InvalidSearch(problem("backward_range", value=text))
    return lambda key: key.isdecimal() and low <= int(key) <= high


class Year(Int):
    takes: ClassVar[tuple[str, ...]] = ()

    def problems(self, value: Value, lookup: ContentLookup) -> Iterator[Problem]:
        if type(value) is not int or not 1000 <= value <= 9999:
            yield problem("bad_year", value=value)


class ItemRef(_Number):
    """The id of another eprint, typed as a number, with a prefix, or as the record's URL."""

    defaults: ClassVar[dict[str, Any]] = {"input_cols": 40}

    def parse(self, text: str) -> Value:
        host = re.match(r"(?:https?://)?([\w-]+(?:\.[\w-]+)+)(?::[0-9]+)?/", text.lower())
        is_elsewhere = host and host[1] not in self.field.schema.hosts
        if is_elsewhere:
            return text
        return parse_eprint_id(text) or text

    def problems(self, value: Value, lookup: ContentLookup) -> Iterator[Problem]:
        if type(value) is not int:
            yield problem("bad_itemref", value=value)

    def condition(self, text: str, merge: str, match: str) -> Condition:
        return super().condition(text, merge, "EQ")


def parse_eprint_id(text: str) -> int | None:
    """Returns the eprint id in a text, or None.

    It accepts ``1000``, ``ep00001000``, ``oai:example.org:1000`` and ``https://…/1000/1/a.pdf``.
    """
    number = "0*([1-9][0-9]{0,9})"
    found = re.fullmatch(rf"(?:oai:[\w.-]+:|[^0-9/]*){number}[./]?", text) or re.fullmatch(
        rf"(?!\S*10\.[0-9]{{4,}}/)\S*?/{number}(?:[/?#]\S*)?", text
    )
    return int(found[1]) if found else None


class Float(_Number):
    def parse(self, text: str) -> Value:
        number = re.fullmatch(r"[-+]?[0-9]+(\.[0-9]+)?([eE][-+]?[0-9]{1,3})?", text)
        return float(text) if number and abs(float(text)) < 1e15 else text

    def problems(self, value: Value, lookup: ContentLookup) -> Iterator[Problem]:
        if not isinstance(value, float):
            yield problem("bad_float", value=value)

    def order_text(self, value: Value) -> str:
        # The offset makes every number positive and equally long, so that it sorts as text.
        return f"{round(value * 10**9) + 10**25:026d}"

    def condition(self, text: str, merge: str, match: str) -> Condition:
        return super().condition(text, merge, "EQ")


class PageRange(Scalar):
    """``1-44``, ``12``, or open at one end. A page need not be a number: ``xi``, ``S12``."""

    display = "pagerange"

    def parse(self, text: str) -> Value:
        return normalize_dashes(text)

    def check(self, text: str, lookup: ContentLookup) -> Problem | None:
        ends = parse_range(text, r"[\w.:]{1,30}")
        if ends is None:
            return problem("bad_pagerange", value=text)
        first, last = (end or "" for end in ends)
        if first.isdecimal() and last.isdecimal() and int(first) > int(last):
            return problem("backward_pagerange", value=text)
        return None

    def order_text(self, value: Value) -> str:
        return re.sub("[0-9]+", lambda number: number[0].zfill(10), value)
