"""Reads a table whose columns are the archive's own fields, such as its CSV export."""

import re
from collections.abc import Container, Iterator
from dataclasses import dataclass

from eprints_pyramid.content.record import parse_id
from eprints_pyramid.errors import Problem, problem
from eprints_pyramid.formats.spreadsheet import ID
from eprints_pyramid.formats.spreadsheet_cells import cell_value, unescape_formulas
from eprints_pyramid.importers.text.input_file import ParseError
from eprints_pyramid.importers.text.names import join_name_lines, may_be_two_names, parse_names
from eprints_pyramid.importers.text.tables import (
    Table,
    is_accidental_date,
    is_error_cell,
    normalize_integer,
)
from eprints_pyramid.schema.container_types import Compound, Multiple
from eprints_pyramid.schema.dataset import Dataset
from eprints_pyramid.schema.date_parser import is_day_first, parse_possible_dates
from eprints_pyramid.schema.field import Field
from eprints_pyramid.schema.text_normalization import fold
from eprints_pyramid.schema.types.base import Value
from eprints_pyramid.schema.types.choices import Set
from eprints_pyramid.schema.types.dates import Date, first_day
from eprints_pyramid.schema.types.names import Name


@dataclass(frozen=True)
class Row:
    line: int
    #: By field name.
    cells: dict[str, str]


def _to_field_names(header: list[str], dataset: Dataset) -> list[str]:
    by_lower_case = {name.lower(): name for name in dataset.fields}
    keys = (re.sub("[^a-z0-9]+", "_", fold(each)).strip("_") for each in header)
    return [by_lower_case.get(key, key) for key in keys]


def score_field_header(header: list[str], dataset: Dataset, title: str) -> int:
    """Returns how well the header matches the dataset's fields. 0 means that it does not."""
    known = set(_to_field_names(header, dataset)).intersection(dataset.fields)
    if ID in known:
        # Only our own export has this column, so it outweighs any other match.
        return len(known) + 100
    return len(known) if title in known else 0


def _is_plain_name_list(kind: Multiple, cell: str) -> bool:
    """Whether the cell has names as people type them, without the syntax of our export."""
    return isinstance(kind.scalar(), Name) and not re.search(r'["\[]|, ?,', cell) and bool(cell)


def _name_to_row(kind: Multiple, name: dict[str, str]) -> Value:
    family = name.get("family") or name.get("literal")
    parts = {"family": family, "given": name.get("given"), "lineage": name.get("suffix")}
    value = {part: text for part, text in parts.items() if text}
    return {kind.inner.main.name: value} if isinstance(kind.inner, Compound) else value


class Sheet:
    """A table whose columns have been matched to the fields of a dataset."""

    def __init__(
        self, table: Table, dataset: Dataset, is_unicode: bool, number_fields: Container[str]
    ) -> None:
        """``number_fields`` are the fields for volume, issue and pages."""
        self._table = table
        self._number_fields = number_fields
        self.names = names = _to_field_names(table.header, dataset)
        self.fields = {name: dataset.fields[name] for name in names if name in dataset.fields}
        self.is_unicode = is_unicode
        if repeated := next((name for name in self.fields if names.count(name) > 1), None):
            raise ParseError(table.line, "import_column_twice", value=repeated)
        date_fields = [name for name, field in self.fields.items() if isinstance(field.type, Date)]
        self.day_first = is_day_first(
            row.cells[name] for row in self.rows() if isinstance(row, Row) for name in date_fields
        )

    def rows(self) -> Iterator[Row | ParseError]:
        for row in self._table.rows():
            if isinstance(row, ParseError):
                yield row
            else:
                line, raw_cells = row
                cells = (unescape_formulas(cell) if "'" in cell else cell for cell in raw_cells)
                yield Row(line, dict(zip(self.names, cells, strict=True)))

    def parse_cell(self, field: Field, cell: str) -> Value | Problem:
        """Returns the cell's value. Dates, options and integers may be spelled in many ways."""
        kind = field.type
        if is_error_cell(cell):
            return problem("import_error_cell", value=cell)
        if field.name in self._number_fields and is_accidental_date(cell):
            return problem("import_made_date", value=cell)
        if isinstance(kind, Date) and cell and not first_day(kind.clean(cell)[:10]):
            dates = [] if re.match(r"\d{4}-", cell) else parse_possible_dates(cell, self.day_first)
            if len(dates) > 1:
                return problem("import_date_unclear", value=cell)
            cell = "-".join(f"{part:02}" for part in dates[0]) if dates else cell
        elif isinstance(kind, Set) and cell not in kind.options:
            wanted = fold(cell).strip(".").replace(" ", "_")
            cell = next((each for each in kind.options if fold(each) == wanted), cell)
        elif isinstance(kind, Multiple) and self._has_typed_names(kind, cell):
            parts = join_name_lines(cell).split("||")
            return [_name_to_row(kind, name) for part in parts for name in parse_names(part)]
        elif kind.widget == "number":
            cell = normalize_integer(cell) or cell
        return cell_value(kind, cell)

    def cell_warnings(self, field: Field, cell: str) -> list[Problem]:
        is_typed = isinstance(field.type, Multiple) and self._has_typed_names(field.type, cell)
        is_unclear = is_typed and may_be_two_names(cell)
        return [problem("import_one_or_two", value=cell)] if is_unclear else []

    def _has_typed_names(self, kind: Multiple, cell: str) -> bool:
        return ID not in self.fields and _is_plain_name_list(kind, cell)


def get_row_id(row: Row) -> int | None:
    """Returns the eprint id in the row, or None if it has none."""
    return parse_id(row.cells.get(ID, "").removesuffix(".0"))
