"""One change to one field of many records."""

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
    return ("add", "remove", "set", "clear") if field.spec.multiple else ("set", "clear")


@dataclass(frozen=True)
class BatchEdit:
    field: Field
    operation: str
    value: Value

    def result_for(self, eprint: EPrint) -> Value:
        held, given = eprint.get(self.field.name), self.value
        if self.operation in ("set", "clear"):
            return given if self.operation == "set" else None
        if self.operation == "add":
            return [*(held or []), *(each for each in given if each not in (held or []))]
        return [
            row for row in held or [] if not any(_is_part_of(each, row) for each in given)
        ] or None

    def problems_for(self, eprint: EPrint, by: Actor) -> list[Problem]:
        """What can be foreseen without trying. A hook may refuse more."""
        if not policy.permits(by, eprint, "edit"):
            return [problem("not_yours_to_edit")]
        field, result = self.field, self.result_for(eprint)
        is_required = any(
            s.required and s.field is field for s in eprint.dataset.slots(eprint.type)
        )
        if result is None and (field.spec.required or (is_required and eprint.state != INBOX)):
            return [problem("required", field=field)]
        return value_problems(eprint, field, result) or relation_problems(eprint, field, result, by)


def _is_part_of(given: Value, row: Value) -> bool:
    """A person is removed by name, whatever id the row has besides."""
    if isinstance(given, dict) and isinstance(row, dict) and "family" not in given:
        return all(row.get(part) == value for part, value in given.items())
    return bool(given == row)


def apply_edit(
    archive: Archive, edit: BatchEdit, revisions: Mapping[int, int], *, by: Actor
) -> dict[int, list[Problem]]:
    """Edits each record that is still at its revision, and gives the problems of the others."""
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
