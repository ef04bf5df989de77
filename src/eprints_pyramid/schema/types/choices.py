"""Field types whose value is one of a known set: options, booleans and subjects."""

from collections.abc import Sequence
from typing import Any, ClassVar

from eprints_pyramid.errors import Problem, problem
from eprints_pyramid.schema.conditions import Condition, InSubjectTree, Keys
from eprints_pyramid.schema.types.base import (
    ContentLookup,
    InvalidSearch,
    Scalar,
    Value,
    split_tags,
)

_BOOLEAN_WORDS = dict.fromkeys(("true", "yes", "1"), "TRUE") | dict.fromkeys(
    ("false", "no", "0"), "FALSE"
)


class Set(Scalar):
    takes: ClassVar[tuple[str, ...]] = ("options", "labels", "input_style")
    needs: ClassVar[tuple[str, ...]] = ("options",)
    defaults: ClassVar[dict[str, Any]] = {"input_rows": 1}
    widget = "choice"
    display = "option"
    search_widget = "choice"

    @property
    def options(self) -> Sequence[str]:
        return self.spec.options

    def check(self, text: str, lookup: ContentLookup) -> Problem | None:
        if text in self.options:
            return None
        options = ", ".join(self.options[:30]) + ("…" if len(self.options) > 30 else "")
        return problem("unknown_option", value=text, options=options)

    def order_text(self, value: Value) -> str:
        return f"{self.options.index(value):05d}" if value in self.options else str(value)

    def condition(self, text: str, merge: str, match: str) -> Condition:
        # An option may itself hold a colon, as a relator's URI does.
        if all(tag in self.options for tag in text.split()):
            return Keys(tuple(text.split()), merge == "ALL")
        tags, every = split_tags(text, merge)
        return Keys(tuple(tags), every)


class DataType(Set):
    """A set whose options are the types of a dataset."""

    takes: ClassVar[tuple[str, ...]] = ("datasetid", "input_style")
    needs: ClassVar[tuple[str, ...]] = ("datasetid",)

    @property
    def options(self) -> Sequence[str]:
        return self.field.schema.type_names(self.spec.datasetid)


class Boolean(Set):
    takes: ClassVar[tuple[str, ...]] = ("input_style", "labels")
    needs: ClassVar[tuple[str, ...]] = ()
    widget = "boolean"
    search_widget = "boolean"

    @property
    def options(self) -> Sequence[str]:
        return ("TRUE", "FALSE")

    def clean(self, raw: Value) -> Value:
        # A form sends a hidden FALSE for every checkbox, followed by TRUE if the box is ticked.
        if raw == ["FALSE", "TRUE"]:
            return "TRUE"
        return super().clean(str(raw) if isinstance(raw, bool) else raw)

    def parse(self, text: str) -> Value:
        return _BOOLEAN_WORDS.get(text.lower(), text)

    def condition(self, text: str, merge: str, match: str) -> Condition:
        if self.parse(text) not in self.options:
            raise InvalidSearch(problem("unknown_option", value=text, options="TRUE, FALSE"))
        return Keys((self.parse(text),))


class Subject(Scalar):
    takes: ClassVar[tuple[str, ...]] = ("top", "showtop", "showall")
    widget = "choice"
    display = "subject"
    search_widget = "choice"

    def check(self, text: str, lookup: ContentLookup) -> Problem | None:
        known = text in lookup.subject_options(self.field)
        return None if known else problem("unknown_subject", value=text)

    def condition(self, text: str, merge: str, match: str) -> Condition:
        ids, every = split_tags(text, merge)
        return Keys(tuple(ids if match == "EX" else map(InSubjectTree, ids)), every)
