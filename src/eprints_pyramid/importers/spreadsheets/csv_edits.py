"""Changes records in bulk from an edited CSV export.

A cell is compared with what the export held, and not with the record as it is now. So a file that
nobody edited changes nothing, however old it is.
"""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from eprints_pyramid.access.policy import Actor, permits, visible_eprint
from eprints_pyramid.content.archive import Archive
from eprints_pyramid.content.connection import connection_of
from eprints_pyramid.content.eprint import EPrint
from eprints_pyramid.content.record import parse_id
from eprints_pyramid.errors import Changed, InvalidRecord, NotAllowed, NotFound, Problem, problem
from eprints_pyramid.formats.spreadsheet import REVISION, STATE, URI
from eprints_pyramid.formats.spreadsheet_cells import cell_text, row_text, split_rows
from eprints_pyramid.importers.spreadsheets.cell_changes import has_lost_letters, is_resaved
from eprints_pyramid.importers.spreadsheets.sheets import Row, Sheet, id_in
from eprints_pyramid.operations.batch_edit import Edit
from eprints_pyramid.operations.field_values import update, userid_of
from eprints_pyramid.operations.history import changed_since
from eprints_pyramid.operations.transactions import in_turns
from eprints_pyramid.schema.field import Field
from eprints_pyramid.schema.types.base import Value
from eprints_pyramid.schema.types.row_matches import pair_rows
from eprints_pyramid.schema.types.structures import Compound, Multiple


@dataclass(frozen=True)
class Change:
    field: Field
    value: Value
    #: As the texts of cells.
    before: str
    after: str

    @property
    def shown(self) -> tuple[str, str]:
        """With line breaks that can be seen, since one may be all that differs."""
        return self.before.replace("\n", " ¶ "), self.after.replace("\n", " ¶ ")


@dataclass
class Revision:
    """What one row would change. With any problem, it changes nothing."""

    line: int
    eprintid: int
    #: The revision of the record that the changes were worked out from.
    base: int = 0
    changes: list[Change] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)


def revisions(
    sheet: Sheet, archive: Archive, by: Actor, from_anywhere: bool = False, seen: Iterable[int] = ()
) -> Iterator[Revision]:
    """For each row that has the id of a record here and differs from it.

    ``seen`` are the records that an earlier sheet changes.
    """
    seen = set(seen)
    for count, row in enumerate(sheet.rows(), 1):
        if not isinstance(row, Row) or (eprint := archive.eprint(id_in(row) or 0)) is None:
            continue
        revision = Revision(row.line, eprint.id, eprint.revision)
        if not permits(by, eprint, "edit"):
            revision.problems.append(problem("not_yours_to_edit"))
        elif not from_anywhere and _is_of_another(row, eprint):
            revision.problems.append(problem("import_other_archive"))
        else:
            _Comparison(sheet, row, eprint, by, revision).run()
        if revision.changes and eprint.id in seen:
            revision.problems.append(problem("import_row_twice"))
        if revision.changes or revision.problems:
            seen.add(eprint.id)
            yield revision
        if not count % 1000:
            connection_of(archive).cacheGC()


def _is_of_another(row: Row, eprint: EPrint) -> bool:
    """Two archives use the same ids for different records."""
    host = re.match(r"https?://([^/:]+)", row.cells.get(URI, "").lower())
    went_live, stamp = row.cells.get("datestamp", ""), eprint.get("datestamp", "")
    is_stamped_otherwise = (
        len(went_live) == len(stamp) and went_live[4:5] == "-" and went_live != stamp
    )
    return is_stamped_otherwise or bool(host and host[1] not in eprint.services.schema.hosts)


@dataclass
class _Comparison:
    sheet: Sheet
    row: Row
    eprint: EPrint
    by: Actor
    revision: Revision

    def run(self) -> None:
        eprint, cells = self.eprint, self.row.cells
        exported_at = parse_id(cells.get(REVISION, "").removesuffix(".0")) or eprint.revision
        earlier = changed_since(eprint, exported_at)
        for name, declared in self.sheet.fields.items():
            if name in eprint.dataset.assigned or declared.is_secret:
                continue
            now = eprint.get(name)
            then = declared.conform(earlier[name]) if name in earlier else now
            if self._shows(declared, then) or self._shows(declared, now):
                continue
            if then != now and self._was_edited_by_another(name, exported_at):
                found = [problem("import_edited_since", field=declared)]
            else:
                found = self._change(declared, now)
            self.revision.problems += [each.beside(name) for each in found]
        if exported_at == eprint.revision and cells.get(STATE, "").lower() not in (
            "",
            eprint.state,
        ):
            self.revision.problems.append(problem("import_state").beside(STATE))

    @property
    def _is_public_export(self) -> bool:
        return all(each.spec.visible for each in self.sheet.fields.values())

    def _shows(self, declared: Field, value: Value) -> bool:
        cell, sheet = self.row.cells[declared.name], self.sheet
        if value is None:
            return not cell
        views = [value, declared.public(value)] if self._is_public_export else [value]
        texts = (cell_text(declared.type, each) for each in views)
        return any(is_resaved(cell, text, sheet.day_first, sheet.is_unicode) for text in texts)

    def _was_edited_by_another(self, name: str, revision: int) -> bool:
        return any(
            entry["revision"] >= revision
            and name in entry.get("before", ())
            and entry["userid"] != userid_of(self.by)
            for entry in self.eprint.history
        )

    def _change(self, declared: Field, now: Value) -> list[Problem]:
        kind, cell = declared.type, self.row.cells[declared.name]
        before, typed = cell_text(kind, now), self.sheet.value(declared, cell)
        if isinstance(typed, Problem):
            return [typed]
        if has_lost_letters(cell, before):
            return [problem("import_letters_lost")]
        if isinstance(kind, Multiple) and typed and now:
            typed = self._with_held_rows(kind, cell, typed, now)
        value = None if typed is None else kind.clean(typed)
        if value == now:
            return []
        if found := Edit(declared, "set", value).problems_for(self.eprint, self.by):
            return found
        after = cell_text(kind, declared.conform(value))
        self.revision.changes.append(Change(declared, value, before, after))
        return []

    def _with_held_rows(
        self, kind: Multiple, cell: str, typed: list[Value], held: list[Value]
    ) -> list[Value]:
        """A row whose text is as it was stays as it is. None loses a part that was not shown."""
        inner = kind.inner
        same = {row_text(inner, row): row for row in held}
        texts = zip(split_rows(kind, cell), typed, strict=True)
        rows = [row for text, each in texts if (row := same.get(text) or inner.clean(each))]
        if not self._is_public_export or not isinstance(inner, Compound):
            return rows
        shown = [inner.public(row) for row in held]
        for row, at in zip(rows, pair_rows(shown, rows, inner.row_identifiers), strict=True):
            if at is not None:
                row |= {k: v for k, v in held[at].items() if k not in shown[at] and k not in row}
        return rows


def apply(archive: Archive, planned: Iterable[Revision], by: Actor) -> None:
    """Makes the changes of each revision that has no problem. One that is refused gains some."""
    wanted = (each for each in planned if not each.problems)
    in_turns(archive, wanted, lambda each: each.problems.extend(_apply(archive, each, by)))


def _apply(archive: Archive, revision: Revision, by: Actor) -> list[Problem]:
    values = {change.field.name: change.value for change in revision.changes}
    try:
        eprint = visible_eprint(by, archive, revision.eprintid)
        update(eprint, values, by=by, revision=revision.base)
    except InvalidRecord as error:
        return error.problems
    except (Changed, NotFound, NotAllowed):
        return [problem("changed_since_preview")]
    return []
