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
#: In a staff list these may as well hold "Professor".
_PERHAPS_USERTYPE = ("type", "role")
_NEEDED = ("username", "email")
_AS_TEXT = re.compile(r'="(.*)"')
_ADDRESS = re.compile(r"(?:mailto:|[^<>]*<)([^<>]+)>?", re.I)
_PASTED = re.compile(r"[\x00-\x1f\x7f<>]|&#?\w+;")
_ROUNDED = re.compile(r"\d[.,]\d+E\+\d+")


@dataclass(frozen=True)
class Member:
    #: Where the list names them.
    place: str
    person: Person


@dataclass
class MemberList:
    members: list[Member] = field(default_factory=list)
    errors: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)


def read_members(path: Path, reading: InputFile) -> MemberList:
    """Raises FileError if nothing in the file can be read."""
    dataset, listed = reading.renderer.schema["user"], MemberList()
    try:
        book = _tables(path, reading, dataset)
        for table, sheet in book.tables:
            try:
                _add_table(listed, table, sheet, dataset)
            except ParseError as mistake:
                if len(book.tables) == 1:
                    raise
                listed.errors.append(str(sheet.to_file_error(mistake)))
        # As errors, they keep anyone from being disabled for being on such a sheet.
        for name, rows in book.unread.items():
            cells = (cell for row in rows() if not isinstance(row, ParseError) for cell in row[1])
            if any(EMAIL.fullmatch(cell.strip()) for cell in cells):
                unread = ParseError(None, "members_sheet_unread")
                listed.errors.append(str(input_for_sheet(reading, name).to_file_error(unread)))
    except ParseError as mistake:
        raise reading.to_file_error(mistake) from None
    except OSError as error:
        raise FileError(reading.name, f"cannot be read: {error.strerror}.") from None
    listed.warnings = [
        f"{reading.name}: {reading.format_problem(each)}" for each in reading.warnings
    ]
    return listed


def _add_table(listed: MemberList, table: Table, reading: InputFile, dataset: Dataset) -> None:
    columns = _columns(table, dataset)
    if ignored := [each for at, each in enumerate(table.header) if each and at not in columns]:
        doubt = problem("members_ignored", value=", ".join(ignored))
        reading.warnings.extend([] if doubt in reading.warnings else [doubt])
    for row in _rows(table, columns):
        if isinstance(row, ParseError):
            listed.errors.append(str(reading.to_file_error(row)))
        else:
            listed.members.append(Member(f"{reading.name}, line {row[0]}", row[1]))


def _tables(path: Path, reading: InputFile, dataset: Dataset) -> Workbook:
    def recognise(header: list[str]) -> int:
        return len({_meaning(each, dataset) for each in header} - {""})

    with path.open("rb") as file:
        data = read_and_gunzip(file, reading.max_mb)
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise ParseError(None, "import_other_package")
    if data.startswith(ZIP_SIGNATURE):
        book = read_workbook(data, recognise, reading, reading.max_mb)
    else:
        data, doubt = convert_to_utf8(data, reading.encoding)
        reading.warnings.extend([doubt] if doubt else [])
        table = find_text_table(data, recognise)
        book = Workbook([(table, reading)] if table else [], {})
    if not book.tables:
        raise ParseError(None, "members_no_column", value=_NEEDED[0])
    return book


def _key(heading: str) -> str:
    return re.sub(r"[\W_]", "", heading.casefold())


def _meaning(heading: str, dataset: Dataset) -> str:
    key = _key(heading)
    known = next((name for name, keys in _HEADINGS.items() if key in keys.split()), key)
    if known in ("given", "family", "name"):
        return known
    settable = (n for n, f in dataset.fields.items() if not (f.is_secret or n in dataset.assigned))
    return next((name for name in settable if _key(name) == known), "")


def _columns(table: Table, dataset: Dataset) -> dict[int, str]:
    meanings = [_meaning(each, dataset) for each in table.header]
    for at, heading in enumerate(table.header):
        if _key(heading) in _PERHAPS_USERTYPE and "usertype" not in meanings:
            cells = {cell.casefold() for cell in table.column(at) if cell}
            meanings[at] = "usertype" if cells & set(dataset.types) else ""
    # Beside a column of given names, "Name" is the family's.
    if "given" in meanings and "family" not in meanings:
        meanings = ["family" if each == "name" else each for each in meanings]
    for name in _NEEDED:
        if name not in meanings:
            raise ParseError(table.line, "members_no_column", value=name)
    for at, name in enumerate(meanings):
        if name and name in meanings[:at]:
            raise ParseError(table.line, "import_column_twice", value=name)
    return {at: name for at, name in enumerate(meanings) if name}


def _rows(table: Table, columns: dict[int, str]) -> Iterator[tuple[int, Person] | ParseError]:
    for row in table.rows():
        if isinstance(row, ParseError):
            yield row
            continue
        line, cells = row
        values = {name: text for at, name in columns.items() if (text := _plain(cells[at]))}
        if found := _fault(values):
            yield ParseError(line, found.phrase.removeprefix("problem:"), **found.pins)
        else:
            yield line, _person(values)


def _plain(cell: str) -> str:
    """Without the formula that keeps a number as text, or spaces that have no width."""
    return _AS_TEXT.sub(r"\1", cell).strip(" \u200b\u200e\u200f\u2060\ufeff")


def _fault(values: dict[str, str]) -> Problem | None:
    """What a spreadsheet program has spoiled."""
    if error := next(filter(is_error_cell, values.values()), ""):
        return problem("import_error_cell", value=error)
    if lacking := next((name for name in _NEEDED if name not in values), ""):
        return problem("members_empty_cell", value=lacking)
    if _ROUNDED.fullmatch(values["username"]):
        return problem("members_number", value=values["username"])
    if _PASTED.search(values["username"]):
        return problem("members_odd_username", value=repr(values["username"])[1:-1])
    if any("?" in values.get(name, "") for name in ("username", "given", "family", "name")):
        return problem("members_letters_lost")
    return None


def _person(values: dict[str, str]) -> Person:
    if "email" in values and (found := _ADDRESS.fullmatch(values["email"])):
        values["email"] = found[1].strip()
    if "usertype" in values:
        values["usertype"] = values["usertype"].casefold()
    whole = parse_name(values.pop("name", ""))
    if whole and "family" not in values:
        values["family"] = whole.get("family") or whole.get("literal", "")
        values["given"] = whole.get("given", "")
    return Person.from_values(values)
