"""Field types for free text and for secrets."""

import re
from collections.abc import Iterator
from typing import Any, ClassVar

from eprints_pyramid.config.xml_files import xml_safe
from eprints_pyramid.errors import Problem, problem
from eprints_pyramid.schema.conditions import Condition, Words
from eprints_pyramid.schema.text_normalization import normalize_lines
from eprints_pyramid.schema.types.base import (
    ContentLookup,
    InvalidSearch,
    Scalar,
    Value,
    first_text,
)


class Line(Scalar):
    """One line of limited length."""

    takes: ClassVar[tuple[str, ...]] = ("maxlength",)

    def problems(self, value: Value, lookup: ContentLookup) -> Iterator[Problem]:
        if isinstance(value, str) and len(value) > self.spec.maxlength:
            yield problem("too_long", length=len(value), limit=self.spec.maxlength)
        else:
            yield from super().problems(value, lookup)


class Text(Line):
    search_widget = "words"
    stemmed = True

    def condition(self, text: str, merge: str, match: str) -> Condition:
        if match in ("EQ", "EX"):
            return super().condition(text, merge, match)
        if stored := re.fullmatch(r"(all|any|phr):(.*)", text, re.S):
            return Words(stored[2], stored[1].upper())
        return Words(text, merge or "ALL")


class LongText(Text):
    defaults: ClassVar[dict[str, Any]] = {"maxlength": 5_000_000}
    widget = "longtext"
    display = "longtext"

    def clean(self, raw: Value) -> Value:
        if isinstance(raw, str):
            return normalize_lines(raw) or None
        return super().clean(raw)

    def conform(self, stored: Value) -> Value:
        if isinstance(stored, list):
            return self.clean("\n".join(filter(None, map(first_text, stored))))
        return super().conform(stored)


class Secret(Line):
    """A value such as a password. It can be set, but is never shown, exported or searched."""

    defaults: ClassVar[dict[str, Any]] = {"visible": False}
    input_type = "password"

    def clean(self, raw: Value) -> Value:
        # Spaces are part of a password.
        return (xml_safe(raw) or None) if isinstance(raw, str) else super().clean(raw)

    def condition(self, text: str, merge: str, match: str) -> Condition:
        raise InvalidSearch(problem("not_searchable"))
