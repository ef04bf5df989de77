"""Forms made from fields. An input's name is the path to its value: ``creators.0.name.family``."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from eprints_pyramid.access import policy
from eprints_pyramid.content.document import Document
from eprints_pyramid.content.eprint import EPrint, eprint_or_self
from eprints_pyramid.content.record import Record, parse_id
from eprints_pyramid.errors import Changed, InvalidRecord, Problem, problem
from eprints_pyramid.operations.field_values import update
from eprints_pyramid.operations.history import changed_since
from eprints_pyramid.schema.container_types import Multiple
from eprints_pyramid.schema.dataset import Slot
from eprints_pyramid.schema.field import Field
from eprints_pyramid.schema.types.base import FieldType, Value
from eprints_pyramid.web.form_choices import Choice, field_choices
from eprints_pyramid.web.form_controls import Control
from eprints_pyramid.web.request import Request
from eprints_pyramid.workflow.validation import invalid_draft_values


@dataclass
class Form:
    """A form for some fields. It shows either a record's values or what was just typed."""

    request: Request
    slots: Sequence[Slot]
    values: dict[str, Value]
    prefix: str = ""
    #: The revision that the user is editing. It detects that someone else has saved meanwhile.
    revision: int | None = None
    problems: list[Problem] = field(default_factory=list)
    _choices: dict[FieldType, list[Choice]] = field(default_factory=dict)

    @classmethod
    def of(
        cls, request: Request, record: Record, prefix: str = "", slots: Sequence[Slot] | None = None
    ) -> Form:
        """Returns the form for the record's type, or for ``slots``.

        It has only the fields that this user may edit.
        """
        editable = []
        values = {}
        for slot in record.dataset.slots(record.type) if slots is None else slots:
            if policy.may_edit_field(request.user, record, slot.field):
                value = policy.visible_value(request.user, record, slot.field)
                toform = slot.field.functions.get("toform")
                values[slot.field.name] = toform(value, request.archive) if toform else value
                editable.append(slot)
        return cls(request, editable, values, prefix, _history_revision(record))

    @classmethod
    def with_draft_problems(cls, request: Request, record: Record, prefix: str = "") -> Form:
        """Like ``of``, but the form also shows a draft's invalid values as problems.

        An import can set a field that is not on the form. It is added if its value is invalid.
        """
        dataset = record.dataset
        slots = list(dataset.slots(record.type))
        problems = invalid_draft_values(record)
        on_form = {slot.field.name for slot in slots}
        for name in dict.fromkeys(each.field for each in problems):
            if name not in on_form:
                slots.append(Slot(dataset.field(name), False, False))
        form = cls.of(request, record, prefix, slots)
        if request.method != "POST":
            form.problems = problems
        return form

    @property
    def is_rearranging(self) -> bool:
        """Whether the pressed button only adds or moves a row, so that nothing is to be saved."""
        return "_more" in self.request.POST or "_swap" in self.request.POST

    def read(self) -> dict[str, Value]:
        """Returns the posted values. After this call the form shows what was typed."""
        posted = self.request.posted
        typed = posted.get(self.prefix) if self.prefix else posted
        values = {}
        for each in (slot.field for slot in self.slots):
            if not isinstance(typed, dict) or each.name not in typed:
                continue
            value = typed[each.name]
            shown = self.values.get(each.name)
            if _has_same_checkboxes(each, value, shown):
                value = shown
            self.values[each.name] = value
            if fromform := each.functions.get("fromform"):
                value = fromform(each.type.clean(value), self.request.archive)
            values[each.name] = value
        return values

    def save(self, record: Record, complete: bool = False) -> bool:
        """Stores the posted values. Returns False if the form must be shown again instead."""
        request = self.request
        current = dict(self.values)
        values = self.read()
        revision = parse_id(request.text_param(self.name_of("_revision")))
        if self.is_rearranging:
            self.revision = revision
            return False
        # After a merge, the update expects the revision that was merged with.
        expected = revision
        has_history = isinstance(record, EPrint | Document)
        if revision and isinstance(record, EPrint | Document):
            self.problems = list(self._merge(record, revision, values, current))
            revision = _history_revision(record)
            expected = record.revision
        try:
            if not self.problems:
                update(record, values, by=request.user, revision=expected, complete=complete)
        except InvalidRecord as error:
            self.problems = error.problems
        except Changed:
            self.problems = [problem("changed_meanwhile")]
            # A record with a history is merged when the form is sent again. For any other record
            # the user has now been warned, and the next save overwrites.
            revision = revision if has_history else None
        self.revision = revision if self.problems and revision else _history_revision(record)
        return not self.problems

    def _merge(
        self,
        record: EPrint | Document,
        revision: int,
        values: dict[str, Value],
        current: dict[str, Value],
    ) -> Iterator[Problem]:
        """Keeps the changes that others have made, and yields a problem for each conflict."""
        renderer = self.request.renderer
        for name, old_value in changed_since(record, revision).items():
            if name in values:
                each = record.dataset.field(name)
                typed = each.type.clean(values[name])
                if typed == each.conform(old_value):
                    del values[name]
                    self.values[name] = current[name]
                elif typed != record.get(name):
                    theirs = renderer.value(record, name, all_languages=True, no_link=True)
                    shown = theirs or renderer.phrase("ui:not_specified")
                    yield problem("both_changed", field=each, value=shown).beside(name)

    def choices(self, kind: FieldType) -> list[Choice]:
        """Returns a field's options. They are cached, since every row of a list needs them."""
        if kind not in self._choices:
            self._choices[kind] = field_choices(self.request.renderer, kind)
        return self._choices[kind]

    def name_of(self, field_name: str) -> str:
        """Returns the name of a field's input."""
        return f"{self.prefix}.{field_name}" if self.prefix else field_name

    def controls(self) -> Iterator[Control]:
        """Yields a control for each field, except an empty one with nothing to choose from."""
        for slot in self.slots:
            each = slot.field
            value = self.values.get(slot.field.name)
            if value or not self._has_nothing_to_choose(each):
                required = slot.required or each.spec.required
                problems = [found for found in self.problems if found.field == each.name]
                yield Control(
                    self, each.type, self.name_of(each.name), value, "", required, problems
                )

    def _has_nothing_to_choose(self, each: Field) -> bool:
        if each.spec.datasetid == "arclanguage":
            return len(each.schema.languages) == 1
        return each.spec.type == "subject" and not self.choices(each.type.scalar())

    def anchor(self, found: Problem) -> str | None:
        """Returns the link to a problem's field, if that field is on this form."""
        is_shown = any(slot.field.name == found.field for slot in self.slots)
        return f"#field-{self.name_of(found.field)}" if is_shown else None


def _history_revision(record: Record) -> int:
    """Returns the revision that a form carries.

    For a document it is the eprint's, since a document's changes are in its eprint's history.
    """
    return eprint_or_self(record).revision


def _has_same_checkboxes(each: Field, typed: Value, shown: Value) -> bool:
    """Whether the same checkboxes are ticked as before.

    A browser sends them in the page's order, and that must not reorder the stored list.
    """
    if not (isinstance(each.type, Multiple) and each.type.inner.widget == "choice"):
        return False
    return sorted(map(str, each.type.clean(typed) or [])) == sorted(map(str, shown or []))
