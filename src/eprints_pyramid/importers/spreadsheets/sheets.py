"""A table whose columns are the archive's own fields, as its CSV export is."""

import re
from collections.abc import Container, Iterator
from dataclasses import dataclass

from eprints_pyramid.content.record import parse_id
from eprints_pyramid.errors import Problem, problem
from eprints_pyramid.formats.spreadsheet import ID
from eprints_pyramid.formats.spreadsheet_cells import cell_value, unescape_formulas
from eprints_pyramid.importers.text.names import is_one_or_two, lines_as_list, people
from eprints_pyramid.importers.text.tables import Table, is_error, is_made_date, whole_number
from eprints_pyramid.importers.text.text_file import Mistake
from eprints_pyramid.schema.dataset import Dataset
from eprints_pyramid.schema.date_parser import is_day_first, parse_possible_dates
from eprints_pyramid.schema.field import Field
from eprints_pyramid.schema.text_normalization import fold
from eprints_pyramid.schema.types.base import Value
from eprints_pyramid.schema.types.choices import Set
from eprints_pyramid.schema.types.dates import Date, first_day
from eprints_pyramid.schema.types.names import Name
from eprints_pyramid.schema.types.structures import Compound, Multiple


@dataclass(frozen=True)
class Row:
    line: int
    #: By field name.
    cells: dict[str, str]


def _names(header: list[str], dataset: Dataset) -> list[str]:
    spelt = {name.lower(): name for name in dataset.fields}
    keys = (re.sub("[^a-z0-9]+", "_", fold(each)).strip("_") for each in header)
    return [spelt.get(key, key) for key in keys]


def known_fields(header: list[str], dataset: Dataset, title: str) -> int:
    known = set(_names(header, dataset)).intersection(dataset.fields)
    if ID in known:
        # No other program has this column.
        return len(known) + 100
    return len(known) if title in known else 0


def _is_names(kind: Multiple, cell: str) -> bool:
    """Whether they are as people type them, without the marks that an export may have."""
    return isinstance(kind.scalar(), Name) and not re.search(r'["\[]|, ?,', cell) and bool(cell)


def _row(kind: Multiple, name: dict[str, str]) -> Value:
    family = name.get("family") or name.get("literal")
    parts = {"family": family, "given": name.get("given"), "lineage": name.get("suffix")}
    value = {part: text for part, text in parts.items() if text}
    return {kind.inner.main.name: value} if isinstance(kind.inner, Compound) else value


class Sheet:
    def __init__(
        self, table: Table, dataset: Dataset, is_unicode: bool, numbers: Container[str]
    ) -> None:
        """``numbers`` are the fields of a volume, an issue and pages."""
        self._table, self._numbers = table, numbers
        self.names = names = _names(table.header, dataset)
        self.fields = {name: dataset.fields[name] for name in names if name in dataset.fields}
        self.is_unicode = is_unicode
        if twice := next((name for name in self.fields if names.count(name) > 1), None):
            raise Mistake(table.line, "import_column_twice", value=twice)
        dated = [name for name, field in self.fields.items() if isinstance(field.type, Date)]
        self.day_first = is_day_first(
            row.cells[name] for row in self.rows() if isinstance(row, Row) for name in dated
        )

    def rows(self) -> Iterator[Row | Mistake]:
        for row in self._table.rows():
            if isinstance(row, Mistake):
                yield row
            else:
                cells = (unescape_formulas(cell) if "'" in cell else cell for cell in row[1])
                yield Row(row[0], dict(zip(self.names, cells, strict=True)))

    def value(self, field: Field, cell: str) -> Value | Problem:
        """What the cell says, however it spells a date, an option or a whole number."""
        kind = field.type
        if is_error(cell):
            return problem("import_error_cell", value=cell)
        if field.name in self._numbers and is_made_date(cell):
            return problem("import_made_date", value=cell)
        if isinstance(kind, Date) and cell and not first_day(kind.clean(cell)[:10]):
            found = [] if re.match(r"\d{4}-", cell) else parse_possible_dates(cell, self.day_first)
            if len(found) > 1:
                return problem("import_date_unclear", value=cell)
            cell = "-".join(f"{part:02}" for part in found[0]) if found else cell
        elif isinstance(kind, Set) and cell not in kind.options:
            wanted = fold(cell).strip(".").replace(" ", "_")
            cell = next((each for each in kind.options if fold(each) == wanted), cell)
        elif isinstance(kind, Multiple) and self._is_typed(kind, cell):
            parts = lines_as_list(cell).split("||")
            return [_row(kind, name) for part in parts for name in people(part)]
        elif kind.widget == "number":
            cell = whole_number(cell) or cell
        return cell_value(kind, cell)

    def doubts(self, field: Field, cell: str) -> list[Problem]:
        is_typed = isinstance(field.type, Multiple) and self._is_typed(field.type, cell)
        is_unclear = is_typed and is_one_or_two(cell)
        return [problem("import_one_or_two", value=cell)] if is_unclear else []

    def _is_typed(self, kind: Multiple, cell: str) -> bool:
        return ID not in self.fields and _is_names(kind, cell)


def id_in(row: Row) -> int | None:
    return parse_id(row.cells.get(ID, "").removesuffix(".0"))
