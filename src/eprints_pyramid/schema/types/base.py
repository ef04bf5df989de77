"""What every field type does."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator
from typing import Any, ClassVar, Protocol

from eprints_pyramid.errors import Problem, problem
from eprints_pyramid.schema.conditions import Condition, Keys
from eprints_pyramid.schema.field_definition import FieldDefinition
from eprints_pyramid.schema.text_normalization import fold, normalize_spaces

#: A value has the shape that it has in EPrints 3 JSON. None is "not set".
Value = Any


class ContentLookup(Protocol):
    """What checking a value needs to know about the archive's content."""

    def subject_options(self, field: FieldDefinition) -> Collection[str]: ...

    def has_user(self, username: str) -> bool: ...


class InvalidSearch(ValueError):
    """The text is not in the field's search syntax."""

    def __init__(self, reason: Problem) -> None:
        self.problem = reason


class FieldType:
    #: The template in ``templates/widgets/`` that edits a value.
    widget = "text"

    def __init__(self, field: FieldDefinition) -> None:
        self.field = field
        self.spec = field.spec

    def clean(self, raw: Value) -> Value:
        """Input in its stored form. What cannot be understood stays, for ``problems`` to name."""
        raise NotImplementedError

    def conform(self, stored: Value) -> Value:
        """The nearest value of the right shape. Fields change, and imports bring any shape."""
        raise NotImplementedError

    def problems(self, value: Value, lookup: ContentLookup) -> Iterator[Problem]:
        """What is wrong with a cleaned value that is set."""
        raise NotImplementedError

    def missing_parts(self, value: Value) -> Iterator[Problem]:
        """What a conforming value still lacks. A draft may lack it; a deposit may not."""
        return iter(())

    def public(self, value: Value) -> Value:
        """A conforming value, without its private parts."""
        return value

    def merge(self, stored: Value, edited: Value) -> Value:
        """The edited value, with whatever the stored one holds that a form cannot show."""
        return edited

    def row_identifiers(self, value: Value) -> list[Value]:
        """What identifies a conforming value among the rows of a list, the strongest first."""
        return [value]

    def merge_row(self, stored: Value, edited: Value) -> Value:
        """As ``merge``, for a row that was corrected. The stored one may have had more parts."""
        shown = self.conform(stored)
        parts = stored if isinstance(stored, dict) else {}
        name = next((name for name in parts if self.conform(parts[name]) == shown), None)
        return {**parts, name: edited} if name and isinstance(edited, str) else edited

    def leaves(self, value: Value, path: tuple[str, ...] = ()) -> Iterator[Value]:
        """The single values in a conforming value, or in the part that ``path`` names."""
        raise NotImplementedError

    def scalar(self, path: tuple[str, ...] = ()) -> Scalar:
        """The type of those single values. Raises KeyError if there is no such part."""
        raise NotImplementedError


class Scalar(FieldType):
    """A type whose values are single things."""

    #: The properties that only some types take, and the ones that this type cannot do without.
    takes: ClassVar[tuple[str, ...]] = ()
    needs: ClassVar[tuple[str, ...]] = ()
    #: Defaults for this type that differ from the general ones.
    defaults: ClassVar[dict[str, Any]] = {}
    #: How the skin shows a value, and how a search form asks for one.
    display = "text"
    search_widget = "text"
    input_type = "text"
    #: Whether the words of a value are stemmed for the text index.
    stemmed = False

    def clean(self, raw: Value) -> Value:
        if isinstance(raw, str) or (isinstance(raw, int | float) and not isinstance(raw, bool)):
            text = normalize_spaces(str(raw))
            return self.parse(text) if text else None
        return None if raw in ([], {}) else raw

    def parse(self, text: str) -> Value:
        """A line of text in its stored form, or unchanged if it is not understood."""
        return text

    def conform(self, stored: Value) -> Value:
        return self.clean(stored if isinstance(stored, str) else first_text(stored))

    def problems(self, value: Value, lookup: ContentLookup) -> Iterator[Problem]:
        found = self.check(value, lookup) if isinstance(value, str) else problem("wrong_shape")
        if found:
            yield found

    def check(self, text: str, lookup: ContentLookup) -> Problem | None:
        return None

    def leaves(self, value: Value, path: tuple[str, ...] = ()) -> Iterator[Value]:
        yield value

    def scalar(self, path: tuple[str, ...] = ()) -> Scalar:
        if path:
            raise KeyError(path[0])
        return self

    def key(self, value: Value) -> str:
        """The value as exact searches, browse views and sets know it."""
        return str(value)

    def text(self, value: Value) -> str:
        """The value as the text index reads it."""
        return self.key(value)

    def order_text(self, value: Value) -> str:
        return self.key(value)

    def condition(self, text: str, merge: str, match: str) -> Condition:
        """What a search for ``text`` means. ``merge`` and ``match`` are empty for the default."""
        if match == "EX":
            return Keys((text,))
        wanted = fold(str(self.parse(text)))
        if match == "EQ":
            return Keys((lambda key: fold(key) == wanted,))
        return Keys((lambda key: wanted in fold(key),))


def first_text(stored: Value) -> str | None:
    """The one text that best stands for a value of any shape, but never an address inside it."""
    if isinstance(stored, bool):
        return "TRUE" if stored else "FALSE"
    if isinstance(stored, list):
        return next(filter(None, map(first_text, stored)), None)
    if isinstance(stored, dict):
        if "family" in stored:
            parts = (first_text(stored.get(part)) for part in ("family", "given"))
            return ", ".join(filter(None, parts))
        names = sorted(stored, key=lambda name: name not in ("name", "main", "text"))
        texts = (first_text(stored[name]) for name in names)
        return next((text for text in texts if text and not re.fullmatch(r"\S+@\S+", text)), None)
    return None if stored is None else str(stored)


def split_tags(text: str, merge: str) -> tuple[list[str], bool]:
    """The tags in ``a b``, ``a:b`` or ``a:b:ALL``, and whether all of them are wanted."""
    tags = [tag for tag in re.split(r"[\s:]+", text) if tag]
    if len(tags) > 1 and tags[-1] in ("ANY", "ALL"):
        merge = tags.pop()
    return tags, merge == "ALL"
