"""Reads the rows of a CSV file, a TSV file or a worksheet, and finds their header row."""

import csv
import re
import unicodedata
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from decimal import Decimal
from functools import partial
from itertools import islice

from eprints_pyramid.importers.text.encodings import decode_lines
from eprints_pyramid.importers.text.input_file import ParseError
from eprints_pyramid.schema.date_parser import find_month
from eprints_pyramid.storage.disk import MEGABYTE

Rows = Iterator[tuple[int, list[str]] | ParseError]
#: Returns how many cells of a row are known column names.
HeaderScorer = Callable[[list[str]], int]

_HEADER_SEARCH_ROWS = 30
MAX_COLUMNS = 1000
_MAX_REREADS = _HEADER_SEARCH_ROWS + 10
_ERROR_CELL = re.compile(r"#(N/A|REF!|VALUE!|NAME\?|DIV/0!|NUM!|NULL!)")

csv.field_size_limit(max(csv.field_size_limit(), 16 * MEGABYTE))


class DateCell(str):
    """The text of a cell that a workbook stores as a date."""


@dataclass(frozen=True)
class Table:
    """A header, the line that it is on, and a function that reads all rows from the start."""

    header: list[str]
    line: int
    _rows: Callable[[], Rows]

    def rows(self) -> Rows:
        """Yields the non-empty rows below the header, each padded to the header's length."""
        width = len(self.header)
        for row in self._rows():
            if isinstance(row, ParseError):
                yield row
                continue
            line = row[0]
            cells = [_clean_cell(cell) for cell in row[1]]
            if line <= self.line or not any(cells) or cells[:width] == self.header:
                continue
            if any(cells[width:]):
                yield ParseError(line, "import_long_row", limit=width)
            else:
                yield line, (cells + [""] * width)[:width]

    def column(self, index: int) -> Iterator[str]:
        return (row[1][index] for row in self.rows() if not isinstance(row, ParseError))


def is_error_cell(cell: str) -> bool:
    """Whether the cell is a formula's error, such as ``#N/A``."""
    return bool(_ERROR_CELL.fullmatch(cell))


def is_accidental_date(cell: str) -> bool:
    """Whether a spreadsheet has turned a number such as 1-2 into a date such as 2-Jan."""
    match = re.fullmatch(r"\d\d?(?:-|\. ?)([^\W\d]{3,4})\.?|([^\W\d]{3,4})-\d\d", cell)
    return isinstance(cell, DateCell) or bool(match and find_month(match[1] or match[2]))


def normalize_integer(text: str) -> str:
    """Returns the digits of an integer written as 1,200 or 1200.00 or 1.2E+03, or else ""."""
    text = unicodedata.normalize("NFKC", text)
    if re.fullmatch(r"[1-9]\d{0,2}([., '])\d{3}(\1\d{3})*", text):
        return re.sub(r"\D", "", text)
    if re.fullmatch(r"\d{1,9}([.,]\d{1,9})?([eE]\+?0?\d)?", text):
        number = Decimal(text.replace(",", "."))
        return str(int(number)) if number == int(number) else ""
    return ""


def _clean_cell(cell: str) -> str:
    return cell if isinstance(cell, DateCell) else unicodedata.normalize("NFC", cell).strip()


def find_text_table(data: bytes, score_header: HeaderScorer) -> Table | None:
    """Returns the table in the text, using the separator that finds the most known columns."""
    return find_best_table(
        [partial(_read_csv_rows, data, separator) for separator in ",\t;|"], score_header
    )


def find_best_table(readers: list[Callable[[], Rows]], score_header: HeaderScorer) -> Table | None:
    """Returns the table whose header has the highest score, or None if no column is known."""
    best = None
    best_score = 0
    for rows in readers:
        for row in islice(rows(), _HEADER_SEARCH_ROWS):
            if not isinstance(row, ParseError) and len(row[1]) <= MAX_COLUMNS:
                header = [_clean_cell(cell) for cell in row[1]]
                if (score := score_header(header)) > best_score:
                    best = Table(header, row[0], rows)
                    best_score = score
    return best


def _read_csv_rows(data: bytes, separator: str) -> Rows:
    """Yields each row with its line number. After bad quotes, it resumes at the next line."""
    lines = decode_lines(data)
    row_lines: list[str] = []
    lines_to_reread: list[str] = []

    def feed() -> Iterator[str]:
        while line := lines_to_reread.pop() if lines_to_reread else next(lines, ""):
            row_lines.append(line)
            yield re.sub(r'" +$', '"', line)

    number = 1
    reader = csv.reader(feed(), delimiter=separator, strict=True)
    # Without a limit, a file could be read to its end once for each of its lines.
    reread_budget = _MAX_REREADS * len(data)
    while True:
        try:
            yield number, next(reader)
        except StopIteration:
            return
        except csv.Error:
            reread_budget -= sum(map(len, row_lines))
            if reread_budget < 0:
                raise ParseError(number, "import_bad_quote") from None
            lines_to_reread += reversed(row_lines[1:])
            del row_lines[1:]
            reader = csv.reader(feed(), delimiter=separator, strict=True)
            if separator == "\t":
                # Web of Science never quotes cells, so a title may start with a quotation mark.
                yield number, row_lines[0].split("\t")
            else:
                yield ParseError(number, "import_bad_quote")
        number += len(row_lines)
        row_lines.clear()
