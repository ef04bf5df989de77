"""Reads the CSV and Excel exports of Scopus, Web of Science, Zotero and DSpace."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from eprints_pyramid.errors import Problem, problem
from eprints_pyramid.importers.bibliography.entries import Entry
from eprints_pyramid.importers.bibliography.entry_to_csl import Layout, build_entry
from eprints_pyramid.importers.bibliography.work_types import match_work_type
from eprints_pyramid.importers.text.input_file import ParseError
from eprints_pyramid.importers.text.names import join_name_lines, may_be_two_names
from eprints_pyramid.importers.text.tables import (
    Table,
    is_accidental_date,
    is_error_cell,
    normalize_integer,
)
from eprints_pyramid.schema.date_parser import is_day_first

#: The variables whose values, such as 1-2, a spreadsheet may turn into a date.
NUMBER_VARIABLES = ("volume", "issue", "number", "page", "last-page")
_NUMBERED_COLUMNS = {
    "author": "author",
    "creator": "creator",
    "editor": "editor",
    "keyword": "keywords",
}
_WHOLE_DATE = re.compile(r"\d{4}-\d\d-\d\d|\d\d?([./])\d\d?\1\d{4}")
_NAME_VARIABLES = ("author", "editor", "translator", "contributor", "supervisor")
_LIST_VARIABLES = (*_NAME_VARIABLES, "body", "type")


@dataclass(frozen=True)
class Columns:
    """The column names that one database uses."""

    #: Column names are in lower case, without spaces or punctuation. ``type`` is the kind of work.
    layout: Layout
    #: The pattern between the values in any cell. If it is empty, only lists of names are split.
    separator: str = ""

    def tags(self, *variables: str) -> list[str]:
        """Returns the column names for these variables, or for all variables if none is given."""
        listed = (self.layout.get(each, "") for each in variables or self.layout)
        return [tag for tags in listed for tag in tags.split("|") if tag]

    def count_known(self, header: list[str]) -> int:
        keys = set(map(_column_key, header))
        return len(keys.intersection(self.tags())) if keys.intersection(self.tags("title")) else 0


# This also has the columns of PubMed, IEEE and Google Scholar, and of hand-made sheets.
_SCOPUS = {
    "type": "documenttype|type",
    "title": "title|documenttitle",
    "author": "authorfullnames|authors|author|creators|creator",
    "editor": "editors|editor",
    "year": "year|publicationyear",
    "date": "date|publicationdate",
    "container-title": "sourcetitle|journal|journalbook|publicationtitle|publication",
    "volume": "volume",
    "issue": "issue|number",
    "number": "artno",
    "page": "pagestart|startpage|pages",
    "last-page": "pageend|endpage",
    "DOI": "doi",
    "PMID": "pubmedid|pmid",
    "URL": "link|url",
    "abstract": "abstract",
    "keyword": "authorkeywords|indexkeywords|keywords",
    "publisher": "publisher",
    "event-title": "conferencename",
    "event-date": "conferencedate",
    "event-place": "conferencelocation",
    "serial": "issn|isbn",
}
# The tab-separated file has two-letter tags, and the Excel file has full names.
_WEB_OF_SCIENCE = {
    "type": "dt|documenttype|pt|publicationtype",
    "title": "ti|articletitle",
    "author": "af|authorfullnames|au|authors|bf|ba|bookauthors",
    "body": "ca|groupauthors",
    "editor": "be|bookeditors",
    "year": "py|publicationyear",
    "date": "pd|publicationdate",
    "container-title": "so|sourcetitle",
    "collection-title": "se|bookseriestitle",
    "volume": "vl|volume",
    "issue": "is|issue",
    "number": "ar|articlenumber",
    "page": "bp|startpage",
    "last-page": "ep|endpage",
    "DOI": "di|doi",
    "PMID": "pm|pubmedid",
    "abstract": "ab|abstract",
    "keyword": "de|authorkeywords",
    "publisher": "pu|publisher",
    "publisher-place": "pi|publishercity",
    "event-title": "ct|conferencetitle",
    "event-date": "cy|conferencedate",
    "event-place": "cl|conferencelocation",
    "serial": "sn|issn|ei|eissn|bn|isbn",
}
_ZOTERO = {
    "type": "itemtype",
    "title": "title",
    "author": "author",
    "editor": "editor",
    "translator": "translator",
    "contributor": "contributor",
    "year": "publicationyear",
    "date": "date",
    "container-title": "publicationtitle",
    "collection-title": "series|seriestitle",
    "volume": "volume",
    "issue": "issue|seriesnumber",
    "number": "number",
    "page": "pages",
    "number-of-pages": "numpages",
    "edition": "edition",
    "genre": "type",
    "DOI": "doi",
    "URL": "url",
    "abstract": "abstractnote",
    "keyword": "manualtags|automatictags",
    "publisher": "publisher",
    "publisher-place": "place",
    "event-title": "conferencename|meetingname",
    "serial": "issn|isbn",
}
_DSPACE = {
    "type": "dctype|dctypegenre|dctermstype",
    "title": "dctitle|dctermstitle",
    "author": "dccontributorauthor|dccreator|dctermscreator",
    "editor": "dccontributoreditor",
    "supervisor": "dccontributoradvisor|dccontributorsupervisor",
    "contributor": "dccontributor|dccontributorother",
    "date": "dcdateissued|dctermsissued|dcdate|dcdatecreated",
    "container-title": "dcidentifierjournal|dcrelationjournal|dcsourcejournaltitle"
    "|oairecitationtitle|dcrelationispartof",
    "collection-title": "dcrelationispartofseries",
    "volume": "dcsourcevolume|dcidentifiervolume|oairecitationvolume",
    "issue": "dcsourceissue|dcidentifierissue|oairecitationissue",
    "page": "dcsourcebeginpage|dcidentifierstartpage|oairecitationstartpage",
    "last-page": "dcsourceendpage|dcidentifierendpage|oairecitationendpage",
    "genre": "thesisdegreename|thesisdegreelevel|dcdescriptiondegree",
    "institution": "thesisdegreegrantor",
    "department": "dccontributordepartment|thesisdegreediscipline",
    "DOI": "dcidentifierdoi",
    "URL": "dcidentifieruri|dcrelationurl|dcrelationuri",
    "abstract": "dcdescriptionabstract|dctermsabstract",
    "note": "dcdescription",
    "keyword": "dcsubject|dcsubjectother|dcsubjectlcsh|dcsubjectmesh|dctermssubject",
    "funders": "dcdescriptionsponsorship",
    "publisher": "dcpublisher|dccontributorpublisher|dctermspublisher",
    "serial": "dcidentifierissn|dcidentifierisbn",
}
_COLUMN_SETS = (
    Columns(_SCOPUS),
    Columns(_WEB_OF_SCIENCE),
    Columns(_ZOTERO),
    Columns(_DSPACE, r"\|\|"),
)


def _column_key(name: str) -> str:
    """Normalises a column name: ``dc.title[en]`` becomes dctitle, and ``Author 2`` author."""
    key = re.sub(r"\[.*|[^a-z0-9]", "", name.lower())
    return _NUMBERED_COLUMNS.get(key.rstrip("0123456789"), key)


def count_known_columns(header: list[str]) -> int:
    return max(each.count_known(header) for each in _COLUMN_SETS)


def _choose_columns(table: Table) -> Columns:
    return max(_COLUMN_SETS, key=lambda each: each.count_known(table.header))


def find_unread_columns(table: Table) -> list[str]:
    """Returns the names of the columns that have values but are not imported."""
    wanted = set(_choose_columns(table).tags())
    empty = unknown = {
        index for index, name in enumerate(table.header) if _column_key(name) not in wanted
    }
    for row in table.rows():
        if not empty:
            break
        if not isinstance(row, ParseError):
            empty = {index for index in empty if not row[1][index]}
    return [table.header[index] for index in sorted(unknown - empty) if table.header[index]]


def read(table: Table) -> Iterator[Entry | ParseError]:
    """Yields an entry for each row of the table."""
    reader = _RowReader(table)
    for row in table.rows():
        yield row if isinstance(row, ParseError) else reader.read_row(*row)


class _RowReader:
    def __init__(self, table: Table) -> None:
        self._header = table.header
        self._keys = list(map(_column_key, table.header))
        self._columns = columns = _choose_columns(table)
        self._layout = {name: tags for name, tags in columns.layout.items() if name != "type"}
        self._known_keys = set(columns.tags())
        self._list_keys = columns.tags(*_LIST_VARIABLES)
        self._name_keys = columns.tags(*_NAME_VARIABLES)
        self._number_keys = columns.tags(*NUMBER_VARIABLES)
        self._integer_keys = columns.tags("year", "serial", "PMID")
        date_keys = columns.tags("date", "year")
        date_columns = [index for index, key in enumerate(self._keys) if key in date_keys]
        self._day_first = is_day_first(
            cell for index in date_columns for cell in table.column(index)
        )

    def read_row(self, line: int, cells: list[str]) -> Entry | ParseError:
        fields: dict[str, list[str]] = {}
        warnings: list[Problem] = []
        accidental_dates: dict[str, str] = {}
        for heading, key, cell in zip(self._header, self._keys, cells, strict=True):
            if key in self._number_keys and (
                is_accidental_date(cell) or _WHOLE_DATE.fullmatch(cell)
            ):
                warnings.append(problem("import_made_date", value=cell).beside(heading))
                accidental_dates[f"{heading} (as a date)"] = cell
            elif cell and key in self._known_keys and not is_error_cell(cell):
                if key in self._name_keys:
                    cell = join_name_lines(cell)
                    is_list = not self._columns.separator and self._keys.count(key) == 1
                    if is_list and may_be_two_names(cell):
                        warnings.append(problem("import_one_or_two", value=cell))
                texts = self._split_cell(key, cell)
                fields.setdefault(key, []).extend(map(_strip_decimal_zero, texts))
        if not fields.keys() & self._columns.tags("title"):
            return ParseError(line, "import_no_title")
        entry = build_entry(line, self._work_type(fields), fields, self._layout, self._day_first)
        if isinstance(entry, Entry):
            entry.warnings += warnings
            entry.item["custom"] = entry.item.get("custom", {}) | accidental_dates
        return entry

    def _split_cell(self, key: str, cell: str) -> list[str]:
        if self._columns.separator:
            return re.split(self._columns.separator, cell)
        if key in self._list_keys:
            return re.split(r";|\|\|", cell)
        # An ISSN may begin with a zero, which must stay.
        if key in self._integer_keys and not cell.startswith("0"):
            return [normalize_integer(cell) or cell]
        return [cell]

    def _work_type(self, fields: dict[str, list[str]]) -> dict[str, str]:
        columns = self._columns
        names = [text for tag in columns.tags("type") for text in fields.get(tag, ())]
        # Web of Science calls a chapter "Article; Book Chapter".
        names.sort(key=lambda name: "chapter" not in name.lower())
        is_in_journal = fields.keys() & {"journal", "journalbook"} or all(
            fields.keys() & columns.tags(each) for each in ("volume", "container-title")
        )
        return match_work_type(*names, "article" if is_in_journal else "")


def _strip_decimal_zero(cell: str) -> str:
    """A program that treats a column as numbers writes 12 as 12.0."""
    return re.sub(r"^(\d+)\.0$", r"\1", cell)
