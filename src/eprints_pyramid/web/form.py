"""Forms made from fields. An input's name is the path to its value: ``creators.0.name.family``."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from eprints_pyramid.access import policy
from eprints_pyramid.content.document import Document
from eprints_pyramid.content.eprint import EPrint
from eprints_pyramid.content.record import Record, parse_id
from eprints_pyramid.errors import Changed, InvalidRecord, Problem, problem
from eprints_pyramid.operations.field_values import update
from eprints_pyramid.operations.history import changed_since
from eprints_pyramid.schema.dataset import Slot
from eprints_pyramid.schema.field import Field
from eprints_pyramid.schema.types.base import FieldType, Value
from eprints_pyramid.schema.types.structures import Multiple
from eprints_pyramid.web.form_choices import Choice, choices_of
from eprints_pyramid.web.form_controls import Control
from eprints_pyramid.web.request import Request
from eprints_pyramid.workflow.validation import invalid_draft_values


@dataclass
class Form:
    """Some fields, showing either a record's values or what was just typed."""

    request: Request
    slots: Sequence[Slot]
    values: dict[str, Value]
    prefix: str = ""
    #: The revision that the user is editing, so that nobody else's edit is overwritten unseen.
    revision: int | None = None
    problems: list[Problem] = field(default_factory=list)
    _choices: dict[FieldType, list[Choice]] = field(default_factory=dict)

    @classmethod
    def of(
        cls, request: Request, record: Record, prefix: str = "", slots: Sequence[Slot] | None = None
    ) -> Form:
        """The form for the record's type, or of these slots, with what this user may edit."""
        offered, values = [], {}
        for slot in record.dataset.slots(record.type) if slots is None else slots:
            if policy.may_edit_field(request.user, record, slot.field):
                value = policy.visible_value(request.user, record, slot.field)
                toform = slot.field.functions.get("toform")
                values[slot.field.name] = toform(value, request.archive) if toform else value
                offered.append(slot)
        return cls(request, offered, values, prefix, _edition(record))

    @classmethod
    def to_correct(cls, request: Request, record: Record, prefix: str = "") -> Form:
        """The form for the record's type, which also shows a draft's invalid values as problems.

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
        """Whether the button that was pressed adds or moves a row, and saves nothing."""
        return "_more" in self.request.POST or "_swap" in self.request.POST

    def read(self) -> dict[str, Value]:
        """The values to store. From now on the form shows what was typed."""
        posted = self.request.posted
        typed = posted.get(self.prefix) if self.prefix else posted
        values = {}
        for each in (slot.field for slot in self.slots):
            if isinstance(typed, dict) and each.name in typed:
                value, shown = typed[each.name], self.values.get(each.name)
                if _has_same_ticks(each, value, shown):
                    value = shown
                self.values[each.name] = value
                fromform = each.functions.get("fromform")
                values[each.name] = (
                    fromform(each.type.clean(value), self.request.archive) if fromform else value
                )
        return values

    def save(self, record: Record, complete: bool = False) -> bool:
        """Stores what was posted. If it is not stored, the form is ready to be shown again."""
        request, current = self.request, dict(self.values)
        values = self.read()
        revision = parse_id(request.text_param(self.name_of("_revision")))
        if self.is_rearranging:
            self.revision = revision
            return False
        expected, has_history = revision, isinstance(record, EPrint | Document)
        if revision and isinstance(record, EPrint | Document):
            self.problems = list(self._merge(record, revision, values, current))
            revision, expected = _edition(record), record.revision
        try:
            if not self.problems:
                update(record, values, by=request.user, revision=expected, complete=complete)
        except InvalidRecord as error:
            self.problems = error.problems
        except Changed:
            self.problems = [problem("changed_meanwhile")]
            # Such a form is merged when it comes again. Any other has now had its warning.
            revision = revision if has_history else None
        self.revision = revision if self.problems and revision else _edition(record)
        return not self.problems

    def _merge(
        self,
        record: EPrint | Document,
        revision: int,
        values: dict[str, Value],
        current: dict[str, Value],
    ) -> Iterator[Problem]:
        """Keeps what others changed since the form was shown, and names what both changed."""
        renderer = self.request.renderer
        for name, then in changed_since(record, revision).items():
            if name in values:
                each = record.dataset.field(name)
                typed = each.type.clean(values[name])
                if typed == each.conform(then):
                    del values[name]
                    self.values[name] = current[name]
                elif typed != record.get(name):
                    theirs = renderer.value(record, name, all_languages=True, no_link=True)
                    shown = theirs or renderer.phrase("ui:not_specified")
                    yield problem("both_changed", field=each, value=shown).beside(name)

    def choices(self, kind: FieldType) -> list[Choice]:
        if kind not in self._choices:
            self._choices[kind] = choices_of(self.request.renderer, kind)
        return self._choices[kind]

    def name_of(self, field_name: str) -> str:
        return f"{self.prefix}.{field_name}" if self.prefix else field_name

    def controls(self) -> Iterator[Control]:
        for slot in self.slots:
            each, value = slot.field, self.values.get(slot.field.name)
            if value or not self._offers_nothing(each):
                required = slot.required or each.spec.required
                problems = [found for found in self.problems if found.field == each.name]
                yield Control(
                    self, each.type, self.name_of(each.name), value, "", required, problems
                )

    def _offers_nothing(self, each: Field) -> bool:
        if each.spec.datasetid == "arclanguage":
            return len(each.schema.languages) == 1
        return each.spec.type == "subject" and not self.choices(each.type.scalar())

    def anchor(self, found: Problem) -> str | None:
        is_shown = any(slot.field.name == found.field for slot in self.slots)
        return f"#field-{self.name_of(found.field)}" if is_shown else None


def _edition(record: Record) -> int:
    """A document's changes are in its eprint's history, under that one's revisions."""
    return (record.eprint if isinstance(record, Document) else record).revision


def _has_same_ticks(each: Field, typed: Value, shown: Value) -> bool:
    """Boxes come back in the order of the page, which is no change to the order of the list."""
    if not (isinstance(each.type, Multiple) and each.type.inner.widget == "choice"):
        return False
    return sorted(map(str, each.type.clean(typed) or [])) == sorted(map(str, shown or []))
