"""What the templates in ``templates/widgets`` are given."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Protocol

from markupsafe import Markup

from eprints_pyramid.access import policy
from eprints_pyramid.content.record import parse_id
from eprints_pyramid.errors import Problem
from eprints_pyramid.schema.text_normalization import collation_key, language_codes, language_name
from eprints_pyramid.schema.types.base import FieldType, Value
from eprints_pyramid.schema.types.searches import Search
from eprints_pyramid.schema.types.structures import Compound, Multilang, Multiple
from eprints_pyramid.web.form_choices import Choice, has_no_choices, search_input
from eprints_pyramid.web.request import Request


class ParentForm(Protocol):
    """What a control needs from the form that it is on."""

    request: Request

    def choices(self, kind: FieldType) -> list[Choice]: ...


@dataclass(frozen=True)
class Control:
    """A value, or a part of one, as its widget's template sees it. It may be of any shape."""

    form: ParentForm
    kind: FieldType
    name: str
    value: Value
    #: What a screen reader calls an input that has no label of its own.
    title: str = ""
    required: bool = False
    problems: Sequence[Problem] = ()

    @property
    def widget(self) -> str:
        kind = self.kind
        is_list_of_choices = isinstance(kind, Multiple) and kind.inner.widget == "choice"
        return "choices" if is_list_of_choices else kind.widget

    @property
    def is_group(self) -> bool:
        is_radio = self.kind.spec.input_style == "radio"
        return is_radio or self.widget in (
            "choices",
            "multiple",
            "multilang",
            "compound",
            "name",
            "search",
        )

    @property
    def label(self) -> Markup:
        return self.form.request.renderer.labels.field(self.kind.field)

    @property
    def text(self) -> str:
        if self.kind.field.is_secret or self.value is None or isinstance(self.value, dict):
            return ""
        return str(self.value[-1] if isinstance(self.value, list) and self.value else self.value)

    @property
    def attributes(self) -> dict[str, str | None]:
        """Those that every input has."""
        notes = f"notes-{self.name}" if not self.title else None
        return {
            "id": f"input-{self.name}",
            "name": self.name,
            "aria-label": self.title or None,
            "aria-describedby": notes,
            "aria-required": "true" if self.required else None,
            "aria-invalid": "true" if self.problems else None,
        }

    def render(self) -> Markup:
        return self.form.request.renderer.template(
            f"widgets/{self.widget}", w=self, spec=self.kind.spec
        )

    def child(self, step: object, kind: FieldType, value: Value, title: object = "") -> Control:
        title = f"{self.title or self.label.striptags()} {Markup(title).striptags()}".strip()
        return Control(self.form, kind, f"{self.name}.{step}", value, title)

    def part(self, name: str) -> Value:
        return self.value.get(name) if isinstance(self.value, dict) else None

    @property
    def suggestions(self) -> str | None:
        """The URL that completes what is typed."""
        if not self.kind.spec.autocomplete or self.kind.field.dataset != "eprint":
            return None
        return f"{self.form.request.script_name}/users/suggest?field={self.name.partition('.')[0]}"

    @property
    def more_counts(self) -> list[int]:
        return sorted({self.kind.spec.input_add_boxes, 5, 10})

    def _pressed(self, button: str) -> int:
        """The number in ``creators:5``, if that button of this list was pressed."""
        name, _, number = self.form.request.text_param(button).partition(":")
        return (parse_id(number) or 0) if name == self.name else 0

    def _added(self) -> int:
        return min(self._pressed("_more"), max(self.more_counts))

    def _padded(self, rows: list[Value], boxes: int) -> list[Value]:
        spare = max(boxes - len(rows), int(self.form.request.method != "POST" and bool(rows)))
        rows = rows + [None] * (spare + self._added())
        if 0 < (lower := self._pressed("_swap")) < len(rows):
            rows[lower - 1], rows[lower] = rows[lower], rows[lower - 1]
        return rows

    def rows(self) -> list[Control]:
        assert isinstance(self.kind, Multiple)
        items = [] if self.value is None else self.kind.items(self.value)
        rows = enumerate(self._padded(items, self.kind.spec.input_boxes))
        return [self.child(place, self.kind.inner, row, place + 1) for place, row in rows]

    def translations(self) -> list[tuple[str, str, Control]]:
        """Each row's name, language and control. Expected languages always have a row."""
        kind = self.kind
        assert isinstance(kind, Multilang)
        pairs = [] if self.value is None else kind.pairs(self.value)
        expected = dict.fromkeys((*kind.spec.requiredlangs, *kind.field.schema.languages))
        pairs += [(code, None) for code in expected if code not in [each for each, _ in pairs]]
        pairs += [(kind.field.schema.default_language, None)] * self._added()
        return [
            (
                f"{self.name}.{place}.lang",
                str(code),
                self.child(f"{place}.text", kind.inner, value, place + 1),
            )
            for place, (code, value) in enumerate(pairs)
        ]

    def languages(self, chosen: str) -> list[tuple[str, str]]:
        reader = self.form.request.renderer.language
        names = [(code, language_name(code, reader)) for code in {chosen, *language_codes()}]
        return sorted(names, key=lambda pair: collation_key(pair[1], reader))

    def parts(self) -> Iterator[tuple[Control, bool]]:
        """Each part of a compound, and whether it is shown."""
        kind, request = self.kind, self.form.request
        assert isinstance(kind, Compound)
        hides_id = kind.spec.id_editors_only and not policy.has_privilege(request.user, "editor")
        for name, part in kind.parts.items():
            label = "" if part is kind.main else request.renderer.labels.field(part)
            yield (
                self.child(name, part.type, self.part(name), label),
                not (hides_id and part is kind.id),
            )

    def name_parts(self) -> Iterator[tuple[str, str, bool]]:
        """Each part of a name, its text, and whether it is shown."""
        hidden = {
            "honourific": self.kind.spec.hide_honourific,
            "lineage": self.kind.spec.hide_lineage,
        }
        name = (
            self
            if isinstance(self.value, dict)
            else replace(self, value=self.kind.conform(self.value))
        )
        for part in ("honourific", "given", "family", "lineage"):
            text = str(name.part(part) or "")
            yield part, text, bool(text) or not hidden.get(part)

    def chosen(self) -> list[str]:
        values: Iterable[Value] = self.value if isinstance(self.value, list) else [self.value]
        return [str(each) for each in values if each]

    def choices(self) -> list[Choice]:
        """A value that is no longer offered is still shown, so that saving does not lose it."""
        offered, chosen = self.form.choices(self.kind.scalar()), self.chosen()
        known = {choice.value for choice in offered}
        choices = [
            replace(each, is_offered=True) if each.value in chosen else each for each in offered
        ]
        return [Choice(each, each) for each in chosen if each not in known] + choices

    def search_terms(self) -> Iterator[tuple[str, str, Markup]]:
        """Each row of a stored search: its input's name, its fields, and any input."""
        kind = self.kind
        assert isinstance(kind, Search)
        terms = {term.fields: term for term in kind.expression(self.search_text()).terms}
        for place, fields in enumerate(kind.fieldnames):
            term = terms.get(fields)
            value, merge = (term.value, term.merge) if term else ("", "")
            name, merge_name = (f"{self.name}.terms.{place}.{key}" for key in ("value", "merge"))
            renderer, dataset = self.form.request.renderer, kind.spec.datasetid
            markup = Markup()
            if value or not has_no_choices(renderer, dataset, fields):
                markup = search_input(renderer, dataset, fields, name, merge_name, value, merge)
            yield name, fields, markup

    def search_text(self) -> str:
        return str(self.kind.clean(self.value) or "")
