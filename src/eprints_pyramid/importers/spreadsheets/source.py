"""A sheet's rows as new records for the importer."""

import re
from collections.abc import Container, Iterator
from dataclasses import dataclass

from eprints_pyramid.errors import FileError, Problem
from eprints_pyramid.formats.spreadsheet import ID, URI
from eprints_pyramid.importers.bibliography.csl_to_eprint import eprint_values
from eprints_pyramid.importers.spreadsheets.sheets import Row, Sheet, id_in
from eprints_pyramid.importers.text.text_file import Mistake, Reading
from eprints_pyramid.operations.import_entries import Incoming, Stage


@dataclass
class SheetSource:
    """Each row is a new record, except those of the ``revised``."""

    reading: Reading
    sheet: Sheet
    revised: Container[int | None] = ()

    def row_ids(self) -> Iterator[int]:
        return filter(None, (id_in(row) for row in self.sheet.rows() if isinstance(row, Row)))

    def ids(self) -> Iterator[tuple[str, int]]:
        return (("eprint", each) for each in self.row_ids())

    def records(self, stage: Stage) -> Iterator[Incoming | FileError]:
        row = None
        for row in self.sheet.rows():
            if isinstance(row, Mistake):
                yield self.reading.error(row)
            elif id_in(row) not in self.revised:
                yield self._record(row)
        if row is None:
            yield self.reading.error(Mistake(None, "import_no_entries"))

    def _record(self, row: Row) -> Incoming | FileError:
        renderer, fields = self.reading.renderer, self.sheet.fields
        values, doubts = eprint_values({}, renderer.archive)
        for name, cell in row.cells.items():
            if not cell or name == URI:
                continue
            value = self.sheet.value(fields[name], cell) if name in fields else cell
            if isinstance(value, Problem):
                return self.reading.error(Mistake(row.line, "text", text=self._said(name, value)))
            doubts += self.sheet.doubts(fields[name], cell) if name in fields else []
            values[name if re.match("[A-Za-z]", name) else f"column_{name}"] = value
        if not values.keys() & {ID, renderer.config.settings.abstract_page.title}:
            return self.reading.error(Mistake(row.line, "import_no_title"))
        return self.reading.incoming(row.line, values, doubts)

    def _said(self, name: str, found: Problem) -> str:
        return self.reading.text(found.beside(name))
