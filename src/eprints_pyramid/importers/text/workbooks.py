"""The tables in the sheets of an xlsx file. Formulas give their last result."""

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
from eprints_pyramid.importers.text.tables import (
    MOST_COLUMNS,
    DateCell,
    Recognise,
    Rows,
    Table,
    best_table,
)
from eprints_pyramid.importers.text.text_file import Mistake, Reading
from eprints_pyramid.storage.disk import MEGABYTE

ZIP = b"PK\x03\x04"
_MOST_SHEETS = 200


@dataclass(frozen=True)
class Workbook:
    #: Each table, with a reading that names its sheet if there are several.
    tables: list[tuple[Table, Reading]]
    #: The rows of each sheet that holds something and is not read, by its name.
    unread: dict[str, Callable[[], Rows]]


def read_workbook(data: bytes, recognise: Recognise, reading: Reading, most_mb: int) -> Workbook:
    """The sheets that are left out are named in the reading's doubts. Raises Mistake."""
    sheets = _sheets(data, most_mb)
    readers: dict[str, Callable[[], Rows]] = {each.title: partial(_rows, each) for each in sheets}
    shown = (each.title for each in sheets if each.sheet_state == "visible")
    found = {name: table for name in shown if (table := best_table([readers[name]], recognise))}
    # One known word may be chance, as in a sheet that explains the columns.
    found = {name: each for name, each in found.items() if recognise(each.header) > 1} or found
    filled = {name: each for name, each in found.items() if next(each.rows(), None)}
    unread = {name: rows for name, rows in readers.items() if name not in found and _is_used(rows)}
    if unread and found:
        reading.doubts.append(problem("import_sheets_unread", value=", ".join(unread)))
    tables = [
        (table, sheet_reading(reading, name) if len(filled) > 1 else reading)
        for name, table in filled.items() or islice(found.items(), 1)
    ]
    return Workbook(tables, unread)


def sheet_reading(reading: Reading, sheet: str) -> Reading:
    return replace(reading, name=f"{reading.name} [{sheet}]")


def _is_used(rows: Callable[[], Rows]) -> bool:
    return any(any(row[1]) for row in rows() if not isinstance(row, Mistake))


def _sheets(data: bytes, most_mb: int) -> list[Any]:
    # It takes a quarter of a second to import.
    from openpyxl import load_workbook

    try:
        with zipfile.ZipFile(io.BytesIO(data)) as package:
            sizes = {each.filename: each.file_size for each in package.infolist()}
    except (zipfile.BadZipFile, ValueError, NotImplementedError):
        raise Mistake(None, "import_damaged") from None
    if "xl/workbook.xml" not in sizes:
        raise Mistake(None, "import_other_package")
    if sum(sizes.values()) > most_mb * MEGABYTE:
        raise Mistake(None, "import_too_big", limit=most_mb)
    try:
        with warnings.catch_warnings(action="ignore"):
            sheets = load_workbook(io.BytesIO(data), read_only=True, data_only=True).worksheets
    except Exception as error:
        # The library lets through whatever its zip and XML parsers raise.
        raise Mistake(None, "import_damaged") from error
    if len(sheets) > _MOST_SHEETS:
        raise Mistake(None, "import_many_sheets", value=_MOST_SHEETS)
    return list(sheets)


def _rows(sheet: Any) -> Rows:
    try:
        # Some programs state a wrong size.
        sheet.reset_dimensions()
        for number, row in enumerate(islice(sheet.iter_rows(), 2**20), 1):
            cells = row[:MOST_COLUMNS]
            yield number, [_cell_text(cell.value, cell.number_format or "") for cell in cells]
    except Exception as error:
        raise Mistake(None, "import_damaged") from error


def _cell_text(value: object, number_format: str) -> str:
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    if isinstance(value, datetime | date):
        shows_day = "d" in number_format.lower()
        return DateCell(value.isoformat()[: 10 if shows_day else 7])
    text = "" if value is None else str(value)
    return text.replace("_x000D_", "").replace("\r\n", "\n").replace("\r", "\n")
