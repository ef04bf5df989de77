"""The columns that Scopus, Web of Science, Zotero and DSpace export."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from eprints_pyramid.errors import Problem, problem
from eprints_pyramid.importers.bibliography.entries import Entry
from eprints_pyramid.importers.bibliography.entry_to_csl import Layout, describe
from eprints_pyramid.importers.bibliography.work_types import kind_of
from eprints_pyramid.importers.text.names import is_one_or_two, lines_as_list
from eprints_pyramid.importers.text.tables import Table, is_error, is_made_date, whole_number
from eprints_pyramid.importers.text.text_file import Mistake
from eprints_pyramid.schema.date_parser import is_day_first

#: The variables whose values, such as 1-2, a spreadsheet may take for a date.
NUMBERS = ("volume", "issue", "number", "page", "last-page")
_NUMBERED = {"author": "author", "creator": "creator", "editor": "editor", "keyword": "keywords"}
_WHOLE_DATE = re.compile(r"\d{4}-\d\d-\d\d|\d\d?([./])\d\d?\1\d{4}")
_NAMES = ("author", "editor", "translator", "contributor", "supervisor")
_LISTS = (*_NAMES, "body", "type")


@dataclass(frozen=True)
class Columns:
    #: By names in lower case and without spaces or stops. ``type`` names the kind of work.
    layout: Layout
    #: The pattern that divides the values of any cell. Otherwise only names are divided.
    separator: str = ""

    def tags(self, *variables: str) -> list[str]:
        listed = (self.layout.get(each, "") for each in variables or self.layout)
        return [tag for tags in listed for tag in tags.split("|") if tag]

    def known(self, header: list[str]) -> int:
        keys = set(map(_key, header))
        return len(keys.intersection(self.tags())) if keys.intersection(self.tags("title")) else 0


# With the names of PubMed, IEEE and Google Scholar, and those that people give to their columns.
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
# The tab-separated file has tags, and the Excel file has names.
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
_ALL = (Columns(_SCOPUS), Columns(_WEB_OF_SCIENCE), Columns(_ZOTERO), Columns(_DSPACE, r"\|\|"))


def _key(name: str) -> str:
    """DSpace has a column for each language, such as ``dc.title[en]``, and people number theirs."""
    key = re.sub(r"\[.*|[^a-z0-9]", "", name.lower())
    return _NUMBERED.get(key.rstrip("0123456789"), key)


def known_columns(header: list[str]) -> int:
    return max(each.known(header) for each in _ALL)


def _columns_of(table: Table) -> Columns:
    return max(_ALL, key=lambda each: each.known(table.header))


def unread_columns(table: Table) -> list[str]:
    """Those that hold something, and have no place in a record."""
    wanted = set(_columns_of(table).tags())
    empty = others = {at for at, name in enumerate(table.header) if _key(name) not in wanted}
    for row in table.rows():
        if not empty:
            break
        if not isinstance(row, Mistake):
            empty = {at for at in empty if not row[1][at]}
    return [table.header[at] for at in sorted(others - empty) if table.header[at]]


def read(table: Table) -> Iterator[Entry | Mistake]:
    columns = _columns_of(table)
    keys, lists, wanted = list(map(_key, table.header)), columns.tags(*_LISTS), set(columns.tags())
    dated = [at for at, key in enumerate(keys) if key in columns.tags("date", "year")]
    numbers = columns.tags("year", "serial", "PMID")
    named, counted = columns.tags(*_NAMES), columns.tags(*NUMBERS)
    day_first = is_day_first(cell for at in dated for cell in table.column(at))
    layout = {name: tags for name, tags in columns.layout.items() if name != "type"}
    for row in table.rows():
        if isinstance(row, Mistake):
            yield row
            continue
        fields: dict[str, list[str]] = {}
        doubts, spoilt = list[Problem](), dict[str, str]()
        for heading, key, cell in zip(table.header, keys, row[1], strict=True):
            if key in counted and (is_made_date(cell) or _WHOLE_DATE.fullmatch(cell)):
                doubts.append(problem("import_made_date", value=cell).beside(heading))
                spoilt[f"{heading} (as a date)"] = cell
            elif cell and key in wanted and not is_error(cell):
                if key in named:
                    cell = lines_as_list(cell)
                    is_list = not columns.separator and keys.count(key) == 1
                    if is_list and is_one_or_two(cell):
                        doubts.append(problem("import_one_or_two", value=cell))
                # An ISSN may begin with a zero.
                number = whole_number(cell) if key in numbers and cell[0] != "0" else ""
                separator = columns.separator or (r";|\|\|" if key in lists else "")
                texts = re.split(separator, cell) if separator else [number or cell]
                fields.setdefault(key, []).extend(map(_whole, texts))
        if not fields.keys() & columns.tags("title"):
            yield Mistake(row[0], "import_no_title")
            continue
        kinds = [text for tag in columns.tags("type") for text in fields.get(tag, ())]
        # Web of Science calls a chapter "Article; Book Chapter".
        kinds.sort(key=lambda name: "chapter" not in name.lower())
        is_in_journal = fields.keys() & {"journal", "journalbook"} or all(
            fields.keys() & columns.tags(each) for each in ("volume", "container-title")
        )
        start = kind_of(*kinds, "article" if is_in_journal else "")
        entry = describe(row[0], start, fields, layout, day_first)
        if isinstance(entry, Entry):
            entry.doubts += doubts
            entry.item["custom"] = entry.item.get("custom", {}) | spoilt
        yield entry


def _whole(cell: str) -> str:
    """A program that took a column for numbers writes 12 as 12.0."""
    return re.sub(r"^(\d+)\.0$", r"\1", cell)
