"""Rows of text from CSV, TSV or a sheet, wherever their header is."""

import csv
import re
import unicodedata
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from decimal import Decimal
from functools import partial
from itertools import islice

from eprints_pyramid.importers.text.encodings import lines_of
from eprints_pyramid.importers.text.text_file import Mistake
from eprints_pyramid.schema.date_parser import find_month
from eprints_pyramid.storage.disk import MEGABYTE

Rows = Iterator[tuple[int, list[str]] | Mistake]
#: How many of a row's cells are names of columns.
Recognise = Callable[[list[str]], int]

_ROWS_ABOVE = 30
MOST_COLUMNS = 1000
_MOST_REREADINGS = _ROWS_ABOVE + 10
_ERROR = re.compile(r"#(N/A|REF!|VALUE!|NAME\?|DIV/0!|NUM!|NULL!)")

csv.field_size_limit(max(csv.field_size_limit(), 16 * MEGABYTE))


class DateCell(str):
    """The text of a cell that a workbook holds as a date."""


@dataclass(frozen=True)
class Table:
    header: list[str]
    line: int
    _rows: Callable[[], Rows]

    def rows(self) -> Rows:
        """Those below the header that hold anything, each as long as the header."""
        width = len(self.header)
        for row in self._rows():
            if isinstance(row, Mistake):
                yield row
                continue
            line, cells = row[0], [_tidy(cell) for cell in row[1]]
            if line <= self.line or not any(cells) or cells[:width] == self.header:
                continue
            if any(cells[width:]):
                yield Mistake(line, "import_long_row", limit=width)
            else:
                yield line, (cells + [""] * width)[:width]

    def column(self, at: int) -> Iterator[str]:
        return (row[1][at] for row in self.rows() if not isinstance(row, Mistake))


def is_error(cell: str) -> bool:
    return bool(_ERROR.fullmatch(cell))


def is_made_date(cell: str) -> bool:
    """Whether a spreadsheet has taken a number such as 1-2 for a date, as in 2-Jan or Jan-02."""
    named = re.fullmatch(r"\d\d?(?:-|\. ?)([^\W\d]{3,4})\.?|([^\W\d]{3,4})-\d\d", cell)
    return isinstance(cell, DateCell) or bool(named and find_month(named[1] or named[2]))


def whole_number(text: str) -> str:
    """As the format of a cell may show it: 1,200 or 1200.00 or 1.2E+03. Otherwise empty."""
    text = unicodedata.normalize("NFKC", text)
    if re.fullmatch(r"[1-9]\d{0,2}([., '])\d{3}(\1\d{3})*", text):
        return re.sub(r"\D", "", text)
    if re.fullmatch(r"\d{1,9}([.,]\d{1,9})?([eE]\+?0?\d)?", text):
        number = Decimal(text.replace(",", "."))
        return str(int(number)) if number == int(number) else ""
    return ""


def _tidy(cell: str) -> str:
    return cell if isinstance(cell, DateCell) else unicodedata.normalize("NFC", cell).strip()


def text_table(data: bytes, recognise: Recognise) -> Table | None:
    """The separator is the one that gives the most known columns."""
    return best_table([partial(_text_rows, data, mark) for mark in ",\t;|"], recognise)


def best_table(readers: list[Callable[[], Rows]], recognise: Recognise) -> Table | None:
    best, most = None, 0
    for rows in readers:
        for row in islice(rows(), _ROWS_ABOVE):
            if not isinstance(row, Mistake) and len(row[1]) <= MOST_COLUMNS:
                header = [_tidy(cell) for cell in row[1]]
                if (known := recognise(header)) > most:
                    best, most = Table(header, row[0], rows), known
    return best


def _text_rows(data: bytes, separator: str) -> Rows:
    """A row whose quotes are wrong is given up, and reading goes on at its second line."""
    lines, taken, again = lines_of(data), list[str](), list[str]()

    def feed() -> Iterator[str]:
        while line := again.pop() if again else next(lines, ""):
            taken.append(line)
            yield re.sub(r'" +$', '"', line)

    number, reader = 1, csv.reader(feed(), delimiter=separator, strict=True)
    # Otherwise a file could be read to its end once for each of its lines.
    allowance = _MOST_REREADINGS * len(data)
    while True:
        try:
            yield number, next(reader)
        except StopIteration:
            return
        except csv.Error:
            allowance -= sum(map(len, taken))
            if allowance < 0:
                raise Mistake(number, "import_bad_quote") from None
            again += reversed(taken[1:])
            del taken[1:]
            reader = csv.reader(feed(), delimiter=separator, strict=True)
            # Web of Science quotes nothing, so there a title may begin with a quotation mark.
            is_bare = separator == "\t"
            yield (number, taken[0].split("\t")) if is_bare else Mistake(number, "import_bad_quote")
        number += len(taken)
        taken.clear()
