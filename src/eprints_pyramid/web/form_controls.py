"""The object that each template in ``templates/widgets`` renders as a form's input."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Protocol

from markupsafe import Markup

from eprints_pyramid.access import policy
from eprints_pyramid.content.record import parse_id
from eprints_pyramid.errors import Problem
from eprints_pyramid.schema.container_types import Compound, Multilang, Multiple
from eprints_pyramid.schema.search_field_type import Search
from eprints_pyramid.schema.text_normalization import collation_key, language_codes, language_name
from eprints_pyramid.schema.types.base import FieldType, Value
from eprints_pyramid.web.form_choices import Choice
from eprints_pyramid.web.request import Request
from eprints_pyramid.web.search_form import has_no_choices, render_search_input

#: These widgets have several inputs.
_GROUP_WIDGETS = ("choices", "multiple", "multilang", "compound", "name", "search")


class ParentForm(Protocol):
    """What a control needs from the form that it is on."""

    request: Request

    def choices(self, kind: FieldType) -> list[Choice]: ...


@dataclass(frozen=True)
class Control:
    """One value, or one part of a value, for a widget's template.

    The value may come straight from a request, so it may not have the shape of its type.
    """

    form: ParentForm
    kind: FieldType
    name: str
    value: Value
    #: The name for screen readers, if the input has no label of its own.
    title: str = ""
    required: bool = False
    problems: Sequence[Problem] = ()

    @property
    def widget(self) -> str:
        """The name of the template in ``templates/widgets``."""
        kind = self.kind
        is_list_of_choices = isinstance(kind, Multiple) and kind.inner.widget == "choice"
        return "choices" if is_list_of_choices else kind.widget

    @property
    def is_group(self) -> bool:
        """Whether the control has several inputs, and so needs a fieldset."""
        is_radio = self.kind.spec.input_style == "radio"
        return is_radio or self.widget in _GROUP_WIDGETS

    @property
    def label(self) -> Markup:
        return self.form.request.renderer.labels.field(self.kind.field)

    @property
    def text(self) -> str:
        """The value as the text of one input. A secret is never sent back."""
        if self.kind.field.is_secret or self.value is None or isinstance(self.value, dict):
            return ""
        if isinstance(self.value, list) and self.value:
            return str(self.value[-1])
        return str(self.value)

    @property
    def attributes(self) -> dict[str, str | None]:
        """The HTML attributes that every input has."""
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
        """Returns the control for a row or a part of this value."""
        title = f"{self.title or self.label.striptags()} {Markup(title).striptags()}".strip()
        return Control(self.form, kind, f"{self.name}.{step}", value, title)

    def part(self, name: str) -> Value:
        return self.value.get(name) if isinstance(self.value, dict) else None

    @property
    def suggestions(self) -> str | None:
        """The URL of the autocompletion, if the field has one."""
        if not self.kind.spec.autocomplete or self.kind.field.dataset != "eprint":
            return None
        return f"{self.form.request.script_name}/users/suggest?field={self.name.partition('.')[0]}"

    @property
    def more_counts(self) -> list[int]:
        """The numbers of rows that the "more" buttons can add."""
        return sorted({self.kind.spec.input_add_boxes, 5, 10})

    def _button_number(self, button: str) -> int:
        """Returns the number in a button's value, such as ``creators:5``.

        It is 0 unless that button was pressed for this list.
        """
        name, _, number = self.form.request.text_param(button).partition(":")
        return (parse_id(number) or 0) if name == self.name else 0

    def _added_row_count(self) -> int:
        return min(self._button_number("_more"), max(self.more_counts))

    def _arrange_rows(self, rows: list[Value], boxes: int) -> list[Value]:
        """Adds the empty rows, and swaps two rows if that button was pressed."""
        spare = max(boxes - len(rows), 0)
        if rows and self.form.request.method != "POST":
            spare = max(spare, 1)
        rows = rows + [None] * (spare + self._added_row_count())
        if 0 < (lower := self._button_number("_swap")) < len(rows):
            rows[lower - 1], rows[lower] = rows[lower], rows[lower - 1]
        return rows

    def rows(self) -> list[Control]:
        """Returns a control for each row of a list, including the empty rows."""
        assert isinstance(self.kind, Multiple)
        items = [] if self.value is None else self.kind.items(self.value)
        rows = enumerate(self._arrange_rows(items, self.kind.spec.input_boxes))
        return [self.child(place, self.kind.inner, row, place + 1) for place, row in rows]

    def translations(self) -> list[tuple[str, str, Control]]:
        """Returns, for each row, the name of its language input, its language and its control.

        The archive's languages and the required ones always have a row.
        """
        kind = self.kind
        assert isinstance(kind, Multilang)
        pairs = [] if self.value is None else kind.pairs(self.value)
        expected = dict.fromkeys((*kind.spec.requiredlangs, *kind.field.schema.languages))
        present = [code for code, _ in pairs]
        pairs += [(code, None) for code in expected if code not in present]
        pairs += [(kind.field.schema.default_language, None)] * self._added_row_count()
        return [
            (
                f"{self.name}.{place}.lang",
                str(code),
                self.child(f"{place}.text", kind.inner, value, place + 1),
            )
            for place, (code, value) in enumerate(pairs)
        ]

    def languages(self, chosen: str) -> list[tuple[str, str]]:
        """Returns every language's code and name, sorted by name in the reader's language."""
        reader = self.form.request.renderer.language
        names = [(code, language_name(code, reader)) for code in {chosen, *language_codes()}]
        return sorted(names, key=lambda pair: collation_key(pair[1], reader))

    def parts(self) -> Iterator[tuple[Control, bool]]:
        """Yields the control for each part of a compound, and whether it is shown."""
        kind = self.kind
        request = self.form.request
        assert isinstance(kind, Compound)
        hides_id = kind.spec.id_editors_only and not policy.has_privilege(request.user, "editor")
        for name, part in kind.parts.items():
            label = "" if part is kind.main else request.renderer.labels.field(part)
            is_hidden = hides_id and part is kind.id
            yield self.child(name, part.type, self.part(name), label), not is_hidden

    def name_parts(self) -> Iterator[tuple[str, str, bool]]:
        """Yields each part of a name, its text, and whether it is shown."""
        hidden = {
            "honourific": self.kind.spec.hide_honourific,
            "lineage": self.kind.spec.hide_lineage,
        }
        name = self
        if not isinstance(self.value, dict):
            name = replace(self, value=self.kind.conform(self.value))
        for part in ("honourific", "given", "family", "lineage"):
            text = str(name.part(part) or "")
            yield part, text, bool(text) or not hidden.get(part)

    def chosen(self) -> list[str]:
        """Returns the selected options."""
        values: Iterable[Value] = self.value if isinstance(self.value, list) else [self.value]
        return [str(each) for each in values if each]

    def choices(self) -> list[Choice]:
        """Returns the options.

        A stored value that is no longer offered is included, so that saving does not lose it.
        """
        offered = self.form.choices(self.kind.scalar())
        chosen = self.chosen()
        known = {choice.value for choice in offered}
        choices = [
            replace(each, is_offered=True) if each.value in chosen else each for each in offered
        ]
        return [Choice(each, each) for each in chosen if each not in known] + choices

    def search_terms(self) -> Iterator[tuple[str, str, Markup]]:
        """Yields the name, the fields and the rendered input of each row of a stored search."""
        kind = self.kind
        assert isinstance(kind, Search)
        terms = {term.fields: term for term in kind.expression(self.search_text()).terms}
        for place, fields in enumerate(kind.fieldnames):
            term = terms.get(fields)
            value, merge = (term.value, term.merge) if term else ("", "")
            name = f"{self.name}.terms.{place}.value"
            merge_name = f"{self.name}.terms.{place}.merge"
            renderer = self.form.request.renderer
            dataset = kind.spec.datasetid
            markup = Markup()
            if value or not has_no_choices(renderer, dataset, fields):
                markup = render_search_input(
                    renderer, dataset, fields, name, merge_name, value, merge
                )
            yield name, fields, markup

    def search_text(self) -> str:
        return str(self.kind.clean(self.value) or "")
