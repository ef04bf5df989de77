"""Edits records in bulk from an edited CSV export.

A cell is compared with the value at the time of the export, not with the current value. So a file
that nobody edited changes nothing, however old it is.
"""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from eprints_pyramid.access.policy import Actor, permits, userid_of, visible_eprint
from eprints_pyramid.content.archive import Archive
from eprints_pyramid.content.connection import connection_of
from eprints_pyramid.content.eprint import EPrint
from eprints_pyramid.content.record import parse_id
from eprints_pyramid.errors import Changed, InvalidRecord, NotAllowed, NotFound, Problem, problem
from eprints_pyramid.formats.spreadsheet import REVISION, STATE, URI
from eprints_pyramid.formats.spreadsheet_cells import cell_text, row_text, split_rows
from eprints_pyramid.importers.spreadsheets.excel_autoformat import has_lost_letters, is_unedited
from eprints_pyramid.importers.spreadsheets.sheets import Row, Sheet, get_row_id
from eprints_pyramid.operations.batch_edit import BatchEdit
from eprints_pyramid.operations.field_values import update
from eprints_pyramid.operations.history import changed_since
from eprints_pyramid.operations.transactions import write_in_batches
from eprints_pyramid.schema.container_types import Compound, Multiple
from eprints_pyramid.schema.field import Field
from eprints_pyramid.schema.types.base import Value
from eprints_pyramid.schema.types.row_matches import pair_rows


@dataclass(frozen=True)
class FieldChange:
    field: Field
    value: Value
    #: The old and the new value, as the text of a cell.
    before: str
    after: str

    @property
    def shown(self) -> tuple[str, str]:
        """The old and the new text with visible line breaks, which may be the only difference."""
        return self.before.replace("\n", " ¶ "), self.after.replace("\n", " ¶ ")


@dataclass
class RowEdit:
    """The changes that one row makes. If it has any problem, none of them is applied."""

    line: int
    eprintid: int
    #: The revision of the record against which the changes were computed.
    base: int = 0
    changes: list[FieldChange] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)


def plan_edits(
    sheet: Sheet, archive: Archive, by: Actor, from_anywhere: bool = False, seen: Iterable[int] = ()
) -> Iterator[RowEdit]:
    """Yields an edit for each row that has the id of an existing record and differs from it.

    ``from_anywhere`` accepts rows that another archive exported. ``seen`` holds the ids of the
    records that an earlier sheet changes.
    """
    seen = set(seen)
    for count, row in enumerate(sheet.rows(), 1):
        if not isinstance(row, Row):
            continue
        eprint = archive.eprint(get_row_id(row) or 0)
        if eprint is None:
            continue
        edit = RowEdit(row.line, eprint.id, eprint.revision)
        if not permits(by, eprint, "edit"):
            edit.problems.append(problem("not_yours_to_edit"))
        elif not from_anywhere and _is_from_other_archive(row, eprint):
            edit.problems.append(problem("import_other_archive"))
        else:
            _RowComparison(sheet, row, eprint, by, edit).run()
        if edit.changes and eprint.id in seen:
            edit.problems.append(problem("import_row_twice"))
        if edit.changes or edit.problems:
            seen.add(eprint.id)
            yield edit
        if count % 1000 == 0:
            connection_of(archive).cacheGC()


def _is_from_other_archive(row: Row, eprint: EPrint) -> bool:
    """Whether another archive exported the row. It may use the same id for another record."""
    host = re.match(r"https?://([^/:]+)", row.cells.get(URI, "").lower())
    if host and host[1] not in eprint.services.schema.hosts:
        return True
    exported = row.cells.get("datestamp", "")
    stored = eprint.get("datestamp", "")
    is_same_format = len(exported) == len(stored) and exported[4:5] == "-"
    return is_same_format and exported != stored


@dataclass
class _RowComparison:
    """Compares one row with its record, and adds the changes and problems to ``edit``."""

    sheet: Sheet
    row: Row
    eprint: EPrint
    by: Actor
    edit: RowEdit

    def run(self) -> None:
        eprint = self.eprint
        cells = self.row.cells
        exported_at = parse_id(cells.get(REVISION, "").removesuffix(".0")) or eprint.revision
        earlier = changed_since(eprint, exported_at)
        for name, column in self.sheet.fields.items():
            if name in eprint.dataset.assigned or column.is_secret:
                continue
            current = eprint.get(name)
            exported = column.conform(earlier[name]) if name in earlier else current
            if self._cell_matches(column, exported) or self._cell_matches(column, current):
                continue
            if exported != current and self._was_edited_by_another(name, exported_at):
                problems = [problem("import_edited_since", field=column)]
            else:
                problems = self._add_change(column, current)
            self.edit.problems += [each.beside(name) for each in problems]
        state = cells.get(STATE, "").lower()
        if exported_at == eprint.revision and state and state != eprint.state:
            self.edit.problems.append(problem("import_state").beside(STATE))

    @property
    def _is_public_export(self) -> bool:
        return all(each.spec.visible for each in self.sheet.fields.values())

    def _cell_matches(self, column: Field, value: Value) -> bool:
        cell = self.row.cells[column.name]
        sheet = self.sheet
        if value is None:
            return not cell
        variants = [value, column.public(value)] if self._is_public_export else [value]
        texts = (cell_text(column.type, each) for each in variants)
        return any(is_unedited(cell, text, sheet.day_first, sheet.is_unicode) for text in texts)

    def _was_edited_by_another(self, name: str, revision: int) -> bool:
        return any(
            entry["revision"] >= revision
            and name in entry.get("before", ())
            and entry["userid"] != userid_of(self.by)
            for entry in self.eprint.history
        )

    def _add_change(self, column: Field, current: Value) -> list[Problem]:
        """Adds the cell's change to the edit, or returns the problems that prevent it."""
        kind = column.type
        cell = self.row.cells[column.name]
        before = cell_text(kind, current)
        typed = self.sheet.parse_cell(column, cell)
        if isinstance(typed, Problem):
            return [typed]
        if has_lost_letters(cell, before):
            return [problem("import_letters_lost")]
        if isinstance(kind, Multiple) and typed and current:
            typed = self._merge_with_stored_rows(kind, cell, typed, current)
        value = None if typed is None else kind.clean(typed)
        if value == current:
            return []
        if problems := BatchEdit(column, "set", value).problems_for(self.eprint, self.by):
            return problems
        after = cell_text(kind, column.conform(value))
        self.edit.changes.append(FieldChange(column, value, before, after))
        return []

    def _merge_with_stored_rows(
        self, kind: Multiple, cell: str, typed: list[Value], stored: list[Value]
    ) -> list[Value]:
        """Returns the new rows of a list field, without losing what the cell did not show.

        A row whose text is unchanged keeps its stored value. An edited row keeps the private parts
        that a public export leaves out.
        """
        inner = kind.inner
        by_text = {row_text(inner, row): row for row in stored}
        texts = zip(split_rows(kind, cell), typed, strict=True)
        rows = [row for text, each in texts if (row := by_text.get(text) or inner.clean(each))]
        if not self._is_public_export or not isinstance(inner, Compound):
            return rows
        shown = [inner.public(row) for row in stored]
        matches = pair_rows(shown, rows, inner.row_identifiers)
        for row, index in zip(rows, matches, strict=True):
            if index is None:
                continue
            for part, value in stored[index].items():
                if part not in shown[index]:
                    row.setdefault(part, value)
        return rows


def apply_edits(archive: Archive, planned: Iterable[RowEdit], by: Actor) -> None:
    """Applies each edit that has no problem. If one is refused, the problems are added to it."""
    wanted = (each for each in planned if not each.problems)
    write_in_batches(
        archive, wanted, lambda each: each.problems.extend(_apply_edit(archive, each, by))
    )


def _apply_edit(archive: Archive, edit: RowEdit, by: Actor) -> list[Problem]:
    values = {change.field.name: change.value for change in edit.changes}
    try:
        eprint = visible_eprint(by, archive, edit.eprintid)
        update(eprint, values, by=by, revision=edit.base)
    except InvalidRecord as error:
        return error.problems
    except (Changed, NotFound, NotAllowed):
        return [problem("changed_since_preview")]
    return []
