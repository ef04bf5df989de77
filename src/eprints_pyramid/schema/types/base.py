"""The base classes of field types.

A value is "conforming" when it has the shape that its field expects. Its "leaves" are the single
values inside its lists, translations and compounds.
"""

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
    """The questions about the archive's content that validation needs to ask."""

    def subject_options(self, field: FieldDefinition) -> Collection[str]: ...

    def has_user(self, username: str) -> bool: ...


class InvalidSearch(ValueError):
    """The search text does not follow the syntax of the field's type."""

    def __init__(self, reason: Problem) -> None:
        self.problem = reason


class FieldType:
    #: The template in ``templates/widgets/`` that edits a value.
    widget = "text"

    def __init__(self, field: FieldDefinition) -> None:
        self.field = field
        self.spec = field.spec

    def clean(self, raw: Value) -> Value:
        """Converts input to its stored form. Invalid input is kept, for ``problems`` to report."""
        raise NotImplementedError

    def conform(self, stored: Value) -> Value:
        """Converts a stored value to the closest value of this type's shape.

        A stored value may have any shape, because it was imported or its field has changed.
        """
        raise NotImplementedError

    def problems(self, value: Value, lookup: ContentLookup) -> Iterator[Problem]:
        """Yields what is wrong with a cleaned value that is not None."""
        raise NotImplementedError

    def missing_parts(self, value: Value) -> Iterator[Problem]:
        """Yields a problem for each required part or language that a conforming value lacks.

        A draft may lack these, but a deposit may not.
        """
        return iter(())

    def public(self, value: Value) -> Value:
        """Returns a conforming value without its private parts."""
        return value

    def merge(self, stored: Value, edited: Value) -> Value:
        """Returns the edited value, plus the parts of the stored value that a form cannot show."""
        return edited

    def row_identifiers(self, value: Value) -> list[Value]:
        """Returns the values that identify this row in a list, the most reliable first."""
        return [value]

    def merge_row(self, stored: Value, edited: Value) -> Value:
        """Like ``merge``, for one edited row of a list.

        If the stored row is a compound and the form showed one part, the other parts are kept.
        """
        shown = self.conform(stored)
        parts = stored if isinstance(stored, dict) else {}
        name = next((name for name in parts if self.conform(parts[name]) == shown), None)
        return {**parts, name: edited} if name and isinstance(edited, str) else edited

    def leaves(self, value: Value, path: tuple[str, ...] = ()) -> Iterator[Value]:
        """Yields the single values in a conforming value, or in the part that ``path`` names."""
        raise NotImplementedError

    def scalar(self, path: tuple[str, ...] = ()) -> Scalar:
        """Returns the type of those single values. Raises KeyError if there is no such part."""
        raise NotImplementedError


class Scalar(FieldType):
    """The base class of types that hold a single value, such as one text or one name."""

    #: The type-specific properties that this type accepts.
    takes: ClassVar[tuple[str, ...]] = ()
    #: The properties that this type requires.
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
        """Converts a line of text to its stored form. Invalid text is returned unchanged."""
        return text

    def conform(self, stored: Value) -> Value:
        return self.clean(stored if isinstance(stored, str) else first_text(stored))

    def problems(self, value: Value, lookup: ContentLookup) -> Iterator[Problem]:
        found = self.check(value, lookup) if isinstance(value, str) else problem("wrong_shape")
        if found:
            yield found

    def check(self, text: str, lookup: ContentLookup) -> Problem | None:
        """Returns the problem with a text value, or None if it is valid."""
        return None

    def leaves(self, value: Value, path: tuple[str, ...] = ()) -> Iterator[Value]:
        yield value

    def scalar(self, path: tuple[str, ...] = ()) -> Scalar:
        if path:
            raise KeyError(path[0])
        return self

    def key(self, value: Value) -> str:
        """Returns the value's key, which exact searches, browse views and OAI sets use."""
        return str(value)

    def text(self, value: Value) -> str:
        """Returns the text to put in the word index."""
        return self.key(value)

    def order_text(self, value: Value) -> str:
        """Returns the text to sort by."""
        return self.key(value)

    def condition(self, text: str, merge: str, match: str) -> Condition:
        """Converts a search for ``text`` to a condition. Raises InvalidSearch.

        An empty ``merge`` or ``match`` means this type's default.
        """
        if match == "EX":
            return Keys((text,))
        wanted = fold(str(self.parse(text)))
        if match == "EQ":
            return Keys((lambda key: fold(key) == wanted,))
        return Keys((lambda key: wanted in fold(key),))


def first_text(stored: Value) -> str | None:
    """Returns the main text of a value of any shape. It skips a part that is an email address."""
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
    """Returns the tags in ``a b``, ``a:b`` or ``a:b:ALL``, and whether all of them must match."""
    tags = [tag for tag in re.split(r"[\s:]+", text) if tag]
    if len(tags) > 1 and tags[-1] in ("ANY", "ALL"):
        merge = tags.pop()
    return tags, merge == "ALL"
