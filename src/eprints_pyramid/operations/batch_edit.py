"""Batch editing: applies one change to one field of many records."""

from collections.abc import Mapping
from dataclasses import dataclass

from eprints_pyramid.access import policy
from eprints_pyramid.access.policy import Actor
from eprints_pyramid.content.archive import Archive
from eprints_pyramid.content.eprint import INBOX, EPrint
from eprints_pyramid.errors import Changed, InvalidRecord, NotAllowed, NotFound, Problem, problem
from eprints_pyramid.operations.field_values import update
from eprints_pyramid.operations.transactions import write_in_batches
from eprints_pyramid.schema.field import Field
from eprints_pyramid.schema.types.base import Value
from eprints_pyramid.workflow.reference_checks import relation_problems
from eprints_pyramid.workflow.validation import value_problems


def operations_for(field: Field) -> tuple[str, ...]:
    """Returns the operations that the field supports. Only a list has "add" and "remove"."""
    return ("add", "remove", "set", "clear") if field.spec.multiple else ("set", "clear")


@dataclass(frozen=True)
class BatchEdit:
    field: Field
    operation: str
    value: Value

    def result_for(self, eprint: EPrint) -> Value:
        """Returns the value that the field would have after the edit."""
        if self.operation == "set":
            return self.value
        if self.operation == "clear":
            return None
        rows = eprint.get(self.field.name) or []
        if self.operation == "add":
            return [*rows, *(each for each in self.value if each not in rows)]
        kept = [row for row in rows if not any(_matches_row(each, row) for each in self.value)]
        return kept or None

    def problems_for(self, eprint: EPrint, by: Actor) -> list[Problem]:
        """Returns the problems that can be found without saving. A hook may find more later."""
        if not policy.permits(by, eprint, "edit"):
            return [problem("not_yours_to_edit")]
        field = self.field
        result = self.result_for(eprint)
        is_required = any(
            slot.required and slot.field is field for slot in eprint.dataset.slots(eprint.type)
        )
        if result is None and (field.spec.required or (is_required and eprint.state != INBOX)):
            return [problem("required", field=field)]
        return value_problems(eprint, field, result) or relation_problems(eprint, field, result, by)


def _matches_row(given: Value, row: Value) -> bool:
    """Compares only the given parts, so that a name matches a row that also has an id."""
    if isinstance(given, dict) and isinstance(row, dict) and "family" not in given:
        return all(row.get(part) == value for part, value in given.items())
    return bool(given == row)


def apply_edit(
    archive: Archive, edit: BatchEdit, revisions: Mapping[int, int], *, by: Actor
) -> dict[int, list[Problem]]:
    """Edits each record that is still at its given revision.

    Returns the problems of the records that were not edited, by id.
    """
    refused = {}

    def edit_one(eprintid: int) -> None:
        if problems := _try_edit(archive.eprint(eprintid), edit, revisions[eprintid], by):
            refused[eprintid] = problems

    write_in_batches(archive, revisions, edit_one)
    return refused


def _try_edit(eprint: EPrint | None, edit: BatchEdit, revision: int, by: Actor) -> list[Problem]:
    try:
        if eprint is None:
            raise Changed
        update(eprint, {edit.field.name: edit.result_for(eprint)}, by=by, revision=revision)
    except InvalidRecord as error:
        return error.problems
    except Changed:
        return [problem("changed_since_preview")]
    except (NotAllowed, NotFound):
        return [problem("not_yours_to_edit")]
    return []
