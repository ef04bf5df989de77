"""Reads the tables in the sheets of an xlsx file. A formula is read as its saved result."""

import io
import warnings
import zipfile
from collections.abc import Callable
from dataclasses import dataclass, replace
from datetime import date, datetime
from functools import partial
from itertools import islice
from typing import Any

from eprints_pyramid.errors import problem
from eprints_pyramid.importers.text.input_file import InputFile, ParseError
from eprints_pyramid.importers.text.tables import (
    MAX_COLUMNS,
    DateCell,
    HeaderScorer,
    Rows,
    Table,
    find_best_table,
)
from eprints_pyramid.storage.disk import MEGABYTE

ZIP_SIGNATURE = b"PK\x03\x04"
_MAX_SHEETS = 200


@dataclass(frozen=True)
class Workbook:
    #: Each table, with an InputFile whose name includes the sheet's if there are several.
    tables: list[tuple[Table, InputFile]]
    #: The rows of each non-empty sheet that has no known table, by the sheet's name.
    unread: dict[str, Callable[[], Rows]]


def read_workbook(
    data: bytes, score_header: HeaderScorer, input_file: InputFile, max_mb: int
) -> Workbook:
    """Finds the table in each visible sheet, and warns of the sheets that are left out.

    Raises ParseError if the workbook is damaged or too large.
    """
    sheets = _load_sheets(data, max_mb)
    readers: dict[str, Callable[[], Rows]] = {
        each.title: partial(_read_rows, each) for each in sheets
    }
    visible = (each.title for each in sheets if each.sheet_state == "visible")
    found = {
        name: table for name in visible if (table := find_best_table([readers[name]], score_header))
    }
    # One known column name may be a coincidence, as in a sheet that explains the columns.
    found = {name: each for name, each in found.items() if score_header(each.header) > 1} or found
    with_rows = {name: each for name, each in found.items() if next(each.rows(), None)}
    unread = {
        name: rows for name, rows in readers.items() if name not in found and _has_content(rows)
    }
    if unread and found:
        input_file.warnings.append(problem("import_sheets_unread", value=", ".join(unread)))
    tables = [
        (table, input_for_sheet(input_file, name) if len(with_rows) > 1 else input_file)
        for name, table in with_rows.items() or islice(found.items(), 1)
    ]
    return Workbook(tables, unread)


def input_for_sheet(input_file: InputFile, sheet: str) -> InputFile:
    """Returns a copy of ``input_file`` whose name includes the sheet's. They share warnings."""
    return replace(input_file, name=f"{input_file.name} [{sheet}]")


def _has_content(rows: Callable[[], Rows]) -> bool:
    return any(any(row[1]) for row in rows() if not isinstance(row, ParseError))


def _load_sheets(data: bytes, max_mb: int) -> list[Any]:
    # Imported here, because importing it takes a quarter of a second.
    from openpyxl import load_workbook

    try:
        with zipfile.ZipFile(io.BytesIO(data)) as package:
            sizes = {each.filename: each.file_size for each in package.infolist()}
    except (zipfile.BadZipFile, ValueError, NotImplementedError):
        raise ParseError(None, "import_damaged") from None
    if "xl/workbook.xml" not in sizes:
        raise ParseError(None, "import_other_package")
    if sum(sizes.values()) > max_mb * MEGABYTE:
        raise ParseError(None, "import_too_big", limit=max_mb)
    try:
        with warnings.catch_warnings(action="ignore"):
            sheets = load_workbook(io.BytesIO(data), read_only=True, data_only=True).worksheets
    except Exception as error:
        # openpyxl passes on any exception from its zip and XML parsers.
        raise ParseError(None, "import_damaged") from error
    if len(sheets) > _MAX_SHEETS:
        raise ParseError(None, "import_many_sheets", value=_MAX_SHEETS)
    return list(sheets)


def _read_rows(sheet: Any) -> Rows:
    try:
        # Some programs write a wrong sheet size into the file.
        sheet.reset_dimensions()
        for number, row in enumerate(islice(sheet.iter_rows(), 2**20), 1):
            cells = row[:MAX_COLUMNS]
            yield number, [_cell_text(cell.value, cell.number_format or "") for cell in cells]
    except Exception as error:
        raise ParseError(None, "import_damaged") from error


def _cell_text(value: object, number_format: str) -> str:
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    if isinstance(value, datetime | date):
        shows_day = "d" in number_format.lower()
        length = len("YYYY-MM-DD") if shows_day else len("YYYY-MM")
        return DateCell(value.isoformat()[:length])
    text = "" if value is None else str(value)
    return text.replace("_x000D_", "").replace("\r\n", "\n").replace("\r", "\n")
