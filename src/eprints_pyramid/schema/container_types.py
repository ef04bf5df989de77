"""Values made of other values: lists, translations and compounds."""

from __future__ import annotations

from collections.abc import Iterator
from typing import ClassVar

from eprints_pyramid.errors import Problem, problem
from eprints_pyramid.schema.field import Field
from eprints_pyramid.schema.text_normalization import is_language
from eprints_pyramid.schema.types.base import ContentLookup, FieldType, Scalar, Value
from eprints_pyramid.schema.types.identifiers import Url
from eprints_pyramid.schema.types.row_matches import pair_rows


class Wrapper(FieldType):
    """The base class of types that hold several values of one inner type."""

    def __init__(self, field: Field, inner: FieldType) -> None:
        super().__init__(field)
        self.inner = inner

    def items(self, value: Value) -> list[Value]:
        raise NotImplementedError

    def missing_parts(self, value: Value) -> Iterator[Problem]:
        for item in self.items(value):
            yield from self.inner.missing_parts(item)

    def leaves(self, value: Value, path: tuple[str, ...] = ()) -> Iterator[Value]:
        for item in self.items(value):
            yield from self.inner.leaves(item, path)

    def scalar(self, path: tuple[str, ...] = ()) -> Scalar:
        return self.inner.scalar(path)


class Multiple(Wrapper):
    widget = "multiple"

    def items(self, value: Value) -> list[Value]:
        if isinstance(value, list):
            return value
        if isinstance(value, str):
            # EPrints 1.1 wrote lists as :one:two:, and several URLs on lines of their own.
            if value.startswith(":") and value.endswith(":"):
                return list(value.split(":"))
            if isinstance(self.inner, Url):
                return list(value.splitlines())
        return [value]

    def clean(self, raw: Value) -> Value:
        return _drop_unset(map(self.inner.clean, self.items(raw)))

    def conform(self, stored: Value) -> Value:
        return _drop_unset(map(self.inner.conform, self.items(stored)))

    def problems(self, value: Value, lookup: ContentLookup) -> Iterator[Problem]:
        for item in value:
            yield from self.inner.problems(item, lookup)

    def public(self, value: Value) -> Value:
        return _drop_unset(map(self.inner.public, value))

    def merge(self, stored: Value, edited: Value) -> Value:
        if not isinstance(edited, list):
            return edited
        stored_rows = self.items(stored)
        shown_rows = list(map(self.inner.conform, stored_rows))
        if shown_rows == stored_rows:
            return edited
        origins = pair_rows(shown_rows, edited, self.inner.row_identifiers)
        merged = []
        for row, origin in zip(edited, origins, strict=True):
            if origin is None:
                merged.append(row)
            elif row == shown_rows[origin]:
                merged.append(stored_rows[origin])
            else:
                merged.append(self.inner.merge_row(stored_rows[origin], row))
        # Keep the rows that the form could not show, because the user did not remove them.
        for row, shown in zip(stored_rows, shown_rows, strict=True):
            if row and shown is None:
                merged.append(row)
        return merged


def _drop_unset(values: Iterator[Value]) -> list[Value] | None:
    return [value for value in values if value is not None] or None


class Multilang(Wrapper):
    """Translations, stored as ``{language: value}``.

    Forms and EPrints 3 send them as ``[{"lang": …, "text": …}]``.
    """

    widget = "multilang"

    def items(self, value: Value) -> list[Value]:
        return list(value.values())

    def pairs(self, raw: Value) -> list[tuple[Value, Value]]:
        """Returns pairs of language and value, from input in any of the accepted shapes."""
        default = self.field.schema.default_language
        if isinstance(raw, dict) and raw and all(map(is_language, raw)):
            return list(raw.items())
        rows = raw if isinstance(raw, list) else [raw]
        return [
            (row.get("lang") or default, row.get("text", row.get("name")))
            if isinstance(row, dict) and "lang" in row
            else (default, row)
            for row in rows
        ]

    def clean(self, raw: Value) -> Value:
        cleaned = [(str(code), self.inner.clean(each)) for code, each in self.pairs(raw)]
        pairs = [(code, each) for code, each in cleaned if each is not None]
        if len(dict(pairs)) < len(pairs) or not all(is_language(code) for code, _ in pairs):
            # A repeated or unknown language stays in list form, for ``problems`` to report.
            return [{"lang": code, "text": each} for code, each in pairs]
        return dict(pairs) or None

    def conform(self, stored: Value) -> Value:
        value: dict[str, Value] = {}
        for code, each in self.pairs(stored):
            if (conforming := self.inner.conform(each)) is not None:
                language = code if is_language(code) else self.field.schema.default_language
                value.setdefault(language, conforming)
        return value or None

    def problems(self, value: Value, lookup: ContentLookup) -> Iterator[Problem]:
        if isinstance(value, list):
            unknown = [row["lang"] for row in value if not is_language(row["lang"])]
            yield (
                problem("bad_language", value=unknown[0]) if unknown else problem("language_twice")
            )
            return
        for each in value.values():
            yield from self.inner.problems(each, lookup)

    def missing_parts(self, value: Value) -> Iterator[Problem]:
        for language in self.spec.requiredlangs:
            if language not in value:
                yield problem("language_missing", language=language)
        yield from super().missing_parts(value)

    def public(self, value: Value) -> Value:
        shown = {code: self.inner.public(each) for code, each in value.items()}
        return {code: each for code, each in shown.items() if each is not None} or None

    def best_language(self, value: Value, language: str) -> str:
        """Returns which of the value's languages to show to a reader of ``language``."""
        wanted = (language, language.partition("-")[0], self.field.schema.default_language, "en")
        return next((code for code in wanted if code in value), next(iter(value)))


class Compound(FieldType):
    """Named parts, stored as ``{part: value}``. Undeclared parts are kept, but never shown."""

    takes: ClassVar[tuple[str, ...]] = ("parts",)
    needs: ClassVar[tuple[str, ...]] = ("parts",)
    defaults: ClassVar[dict[str, Value]] = {}
    widget = "compound"

    def __init__(self, field: Field, parts: list[Field]) -> None:
        super().__init__(field)
        self.parts = {part.name: part for part in parts}
        self.main = next((part for part in parts if part.spec.mainpart), parts[0])
        self.id = next((part for part in parts if part.spec.idpart), self.parts.get("id"))

    def _as_parts(self, raw: Value) -> dict[str, Value]:
        """Returns the value by part. A value that names none of the parts becomes the main part."""
        if isinstance(raw, dict) and not self.parts.keys().isdisjoint(raw):
            return raw
        return {self.main.name: raw}

    def clean(self, raw: Value) -> Value:
        value = {
            name: self.parts[name].type.clean(each) if name in self.parts else each
            for name, each in self._as_parts(raw).items()
        }
        return {name: each for name, each in value.items() if each is not None} or None

    def conform(self, stored: Value) -> Value:
        if isinstance(stored, list) and not self.main.spec.multilang:
            return next(filter(None, map(self.conform, stored)), None)
        return {
            name: value
            for name, each in self._as_parts(stored).items()
            if name in self.parts and (value := self.parts[name].type.conform(each)) is not None
        } or None

    def problems(self, value: Value, lookup: ContentLookup) -> Iterator[Problem]:
        for name, each in value.items():
            if name in self.parts:
                yield from self.parts[name].type.problems(each, lookup)
            else:
                yield problem("unknown_part", value=name)

    def missing_parts(self, value: Value) -> Iterator[Problem]:
        for name, part in self.parts.items():
            if name in value:
                yield from part.type.missing_parts(value[name])
            elif part.spec.required:
                yield problem("part_missing", part=part)

    def public(self, value: Value) -> Value:
        shown = {name: self.parts[name].public(each) for name, each in value.items()}
        return {name: each for name, each in shown.items() if each is not None} or None

    def row_identifiers(self, value: Value) -> list[Value]:
        return [value, value.get(self.id.name) if self.id else None, value.get(self.main.name)]

    def merge_row(self, stored: Value, edited: Value) -> Value:
        return self.merge(stored, edited)

    def merge(self, stored: Value, edited: Value) -> Value:
        if not isinstance(edited, dict) or not isinstance(stored, dict):
            return edited
        kept = self._as_parts(stored).items()
        return edited | {name: each for name, each in kept if name not in self.parts | edited}

    def _part_at(self, path: tuple[str, ...]) -> Field:
        if not path:
            return self.main
        return self.id if path[0] == "id" and self.id else self.parts[path[0]]

    def leaves(self, value: Value, path: tuple[str, ...] = ()) -> Iterator[Value]:
        part = self._part_at(path)
        if part.name in value:
            yield from part.type.leaves(value[part.name], path[1:])

    def scalar(self, path: tuple[str, ...] = ()) -> Scalar:
        return self._part_at(path).type.scalar(path[1:])
