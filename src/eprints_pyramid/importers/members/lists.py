"""Reads a list of members from CSV, TSV or xlsx."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

from eprints_pyramid.config.archive_xml import EMAIL
from eprints_pyramid.errors import FileError, Problem, problem
from eprints_pyramid.importers.text.encodings import convert_to_utf8, read_and_gunzip
from eprints_pyramid.importers.text.input_file import InputFile, ParseError
from eprints_pyramid.importers.text.names import parse_name
from eprints_pyramid.importers.text.tables import Table, find_text_table, is_error_cell
from eprints_pyramid.importers.text.xlsx import (
    ZIP_SIGNATURE,
    Workbook,
    input_for_sheet,
    read_workbook,
)
from eprints_pyramid.integrations.person import Person
from eprints_pyramid.schema.dataset import Dataset

_HEADINGS = {
    "username": "username user login loginname uid netid samaccountname benutzername kennung",
    "email": "email mail emailaddress mailaddress emailadresse",
    "given": "given givenname givennames firstname forename forenames first namegiven vorname",
    "family": "family familyname lastname surname last sn namefamily nachname familienname",
    "name": "name fullname displayname cn",
    "usertype": "usertype accounttype",
    "dept": "department abteilung",
    "org": "organisation organization institution",
    "url": "homepage website",
}
#: These headings may mean the user type, or a job title such as "Professor". The cells decide.
_POSSIBLE_USERTYPE_HEADINGS = ("type", "role")
_REQUIRED_COLUMNS = ("username", "email")
_TEXT_FORMULA = re.compile(r'="(.*)"')
_ADDRESS = re.compile(r"(?:mailto:|[^<>]*<)([^<>]+)>?", re.I)
_CONTROL_OR_MARKUP = re.compile(r"[\x00-\x1f\x7f<>]|&#?\w+;")
_SCIENTIFIC_NUMBER = re.compile(r"\d[.,]\d+E\+\d+")


@dataclass(frozen=True)
class Member:
    #: The file and line of the row, for messages.
    place: str
    person: Person


@dataclass
class MemberList:
    members: list[Member] = field(default_factory=list)
    errors: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)


def read_members(path: Path, source: InputFile) -> MemberList:
    """Returns the file's members, errors and warnings.

    Raises FileError if none of it is readable.
    """
    dataset = source.renderer.schema["user"]
    member_list = MemberList()
    try:
        book = _read_tables(path, source, dataset)
        for table, sheet in book.tables:
            try:
                _add_table(member_list, table, sheet, dataset)
            except ParseError as parse_error:
                if len(book.tables) == 1:
                    raise
                member_list.errors.append(str(sheet.to_file_error(parse_error)))
        # A skipped sheet with addresses is an error. That stops its members from being disabled.
        for name, rows in book.unread.items():
            cells = (cell for row in rows() if not isinstance(row, ParseError) for cell in row[1])
            if any(EMAIL.fullmatch(cell.strip()) for cell in cells):
                unread = ParseError(None, "members_sheet_unread")
                member_list.errors.append(str(input_for_sheet(source, name).to_file_error(unread)))
    except ParseError as parse_error:
        raise source.to_file_error(parse_error) from None
    except OSError as error:
        raise FileError(source.name, f"cannot be read: {error.strerror}.") from None
    member_list.warnings = [
        f"{source.name}: {source.format_problem(each)}" for each in source.warnings
    ]
    return member_list


def _add_table(member_list: MemberList, table: Table, source: InputFile, dataset: Dataset) -> None:
    columns = _map_columns(table, dataset)
    if ignored := [
        each for index, each in enumerate(table.header) if each and index not in columns
    ]:
        warning = problem("members_ignored", value=", ".join(ignored))
        if warning not in source.warnings:
            source.warnings.append(warning)
    for row in _read_rows(table, columns):
        if isinstance(row, ParseError):
            member_list.errors.append(str(source.to_file_error(row)))
        else:
            member_list.members.append(Member(f"{source.name}, line {row[0]}", row[1]))


def _read_tables(path: Path, source: InputFile, dataset: Dataset) -> Workbook:
    def count_known_headings(header: list[str]) -> int:
        return len({_field_for_heading(each, dataset) for each in header} - {""})

    with path.open("rb") as file:
        data = read_and_gunzip(file, source.max_mb)
    # This is the signature of the old binary Excel format.
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise ParseError(None, "import_other_package")
    if data.startswith(ZIP_SIGNATURE):
        book = read_workbook(data, count_known_headings, source, source.max_mb)
    else:
        data, warning = convert_to_utf8(data, source.encoding)
        if warning:
            source.warnings.append(warning)
        table = find_text_table(data, count_known_headings)
        book = Workbook([(table, source)] if table else [], {})
    if not book.tables:
        raise ParseError(None, "members_no_column", value=_REQUIRED_COLUMNS[0])
    return book


def _normalize_heading(heading: str) -> str:
    return re.sub(r"[\W_]", "", heading.casefold())


def _field_for_heading(heading: str, dataset: Dataset) -> str:
    """Returns the user field or name part that a heading means, or an empty text."""
    key = _normalize_heading(heading)
    known = next((name for name, keys in _HEADINGS.items() if key in keys.split()), key)
    if known in ("given", "family", "name"):
        return known
    settable = (
        name
        for name, declared in dataset.fields.items()
        if not (declared.is_secret or name in dataset.assigned)
    )
    return next((name for name in settable if _normalize_heading(name) == known), "")


def _map_columns(table: Table, dataset: Dataset) -> dict[int, str]:
    """Returns the field of each known column, by the column's index."""
    field_names = [_field_for_heading(each, dataset) for each in table.header]
    for index, heading in enumerate(table.header):
        if (
            _normalize_heading(heading) in _POSSIBLE_USERTYPE_HEADINGS
            and "usertype" not in field_names
        ):
            cells = {cell.casefold() for cell in table.column(index) if cell}
            field_names[index] = "usertype" if cells & set(dataset.types) else ""
    # If there is a column of given names, "Name" means the family name.
    if "given" in field_names and "family" not in field_names:
        field_names = ["family" if each == "name" else each for each in field_names]
    for name in _REQUIRED_COLUMNS:
        if name not in field_names:
            raise ParseError(table.line, "members_no_column", value=name)
    for index, name in enumerate(field_names):
        if name and name in field_names[:index]:
            raise ParseError(table.line, "import_column_twice", value=name)
    return {index: name for index, name in enumerate(field_names) if name}


def _read_rows(table: Table, columns: dict[int, str]) -> Iterator[tuple[int, Person] | ParseError]:
    for row in table.rows():
        if isinstance(row, ParseError):
            yield row
            continue
        line, cells = row
        values = {
            name: text for index, name in columns.items() if (text := _clean_cell(cells[index]))
        }
        if found := _find_row_problem(values):
            yield ParseError(line, found.phrase.removeprefix("problem:"), **found.pins)
        else:
            yield line, _person_from_row(values)


def _clean_cell(cell: str) -> str:
    """Removes zero-width spaces, and the formula ``="…"`` that keeps a number as text."""
    return _TEXT_FORMULA.sub(r"\1", cell).strip(" \u200b\u200e\u200f\u2060\ufeff")


def _find_row_problem(values: dict[str, str]) -> Problem | None:
    """Returns a problem if a required cell is empty, or a spreadsheet program damaged a value."""
    if error := next(filter(is_error_cell, values.values()), ""):
        return problem("import_error_cell", value=error)
    if missing := next((name for name in _REQUIRED_COLUMNS if name not in values), ""):
        return problem("members_empty_cell", value=missing)
    if _SCIENTIFIC_NUMBER.fullmatch(values["username"]):
        return problem("members_number", value=values["username"])
    if _CONTROL_OR_MARKUP.search(values["username"]):
        return problem("members_odd_username", value=repr(values["username"])[1:-1])
    if any("?" in values.get(name, "") for name in ("username", "given", "family", "name")):
        return problem("members_letters_lost")
    return None


def _person_from_row(values: dict[str, str]) -> Person:
    if "email" in values and (found := _ADDRESS.fullmatch(values["email"])):
        values["email"] = found[1].strip()
    if "usertype" in values:
        values["usertype"] = values["usertype"].casefold()
    full_name = parse_name(values.pop("name", ""))
    if full_name and "family" not in values:
        values["family"] = full_name.get("family") or full_name.get("literal", "")
        values["given"] = full_name.get("given", "")
    return Person.from_values(values)
