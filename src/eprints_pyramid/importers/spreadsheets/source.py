"""Turns the rows of a sheet into new records for the importer."""

import re
from collections.abc import Container, Iterator
from dataclasses import dataclass

from eprints_pyramid.errors import FileError, Problem
from eprints_pyramid.formats.spreadsheet import ID, URI
from eprints_pyramid.importers.bibliography.csl_to_eprint import eprint_values
from eprints_pyramid.importers.spreadsheets.sheets import Row, Sheet, get_row_id
from eprints_pyramid.importers.text.input_file import InputFile, ParseError
from eprints_pyramid.operations.incoming_records import IncomingRecord, Stage
from eprints_pyramid.schema.types.base import Value


@dataclass
class SheetSource:
    """Yields a new record for each row, except rows whose id is in ``edited_ids``."""

    input_file: InputFile
    sheet: Sheet
    edited_ids: Container[int | None] = ()

    def row_ids(self) -> Iterator[int]:
        return filter(None, (get_row_id(row) for row in self.sheet.rows() if isinstance(row, Row)))

    def ids(self) -> Iterator[tuple[str, int]]:
        return (("eprint", each) for each in self.row_ids())

    def records(self, stage: Stage) -> Iterator[IncomingRecord | FileError]:
        row = None
        for row in self.sheet.rows():
            if isinstance(row, ParseError):
                yield self.input_file.to_file_error(row)
            elif get_row_id(row) not in self.edited_ids:
                yield self._read_record(row)
        if row is None:
            yield self.input_file.to_file_error(ParseError(None, "import_no_entries"))

    def _read_record(self, row: Row) -> IncomingRecord | FileError:
        renderer = self.input_file.renderer
        fields = self.sheet.fields
        values, warnings = eprint_values({}, renderer.archive)
        for name, cell in row.cells.items():
            if not cell or name == URI:
                continue
            value: Value = cell
            if name in fields:
                value = self.sheet.parse_cell(fields[name], cell)
                if isinstance(value, Problem):
                    text = self.input_file.format_problem(value.beside(name))
                    return self.input_file.to_file_error(ParseError(row.line, "text", text=text))
                warnings += self.sheet.cell_warnings(fields[name], cell)
            values[name if re.match("[A-Za-z]", name) else f"column_{name}"] = value
        if not values.keys() & {ID, renderer.config.settings.abstract_page.title}:
            return self.input_file.to_file_error(ParseError(row.line, "import_no_title"))
        return self.input_file.make_record(row.line, values, warnings)
