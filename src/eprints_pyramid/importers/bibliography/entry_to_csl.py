"""Makes a CSL item of an entry's fields, whichever format named them."""

import re
from collections.abc import Mapping, Sequence
from typing import Any

from eprints_pyramid.errors import problem
from eprints_pyramid.importers.bibliography.entries import Entry
from eprints_pyramid.importers.bibliography.markup import plain
from eprints_pyramid.importers.text.names import Name, people
from eprints_pyramid.importers.text.text_file import Mistake
from eprints_pyramid.schema.date_parser import parse_possible_dates
from eprints_pyramid.schema.types.identifiers import bare_doi, is_url

#: Each field's texts, by the format's name for it.
Fields = Mapping[str, Sequence[str]]
#: For each variable, the fields that may give it, the best first and with | between them.
Layout = Mapping[str, str]

_NAMES = ("author", "editor", "translator", "contributor")
_PARAGRAPHS = ("abstract", "note")
_CUSTOM = ("institution", "department", "identifier")
# Variables that CSL lacks, or that take more than a copy.
_WORKED = (
    "body", "supervisor", "subtitle", "year", "date", "month", "day", "last-page", "serial",
    "keyword", "DOI", "maybe DOI", "URL", "funders", "database",
)  # fmt: skip
# What an entry's kind alone can give.
_IMPLIED = {"type", "genre", "status"}
_DASH = "[-\u2010-\u2015]"
_SPACED_ISBN = re.compile(r"(?:97[89] )?(?:\d ?){9}[\dX]", re.I)
_ISBN = re.compile(r"(?<![\d-])(?:97[89][- ]?)?(?:\d-?){9}[\dX](?![\d-])", re.I)
_ISSN = re.compile(r"(?<![\d-])(\d{4})-?(\d{3}[\dX])(?![\d-])", re.I)
_CLERICAL = re.compile(r"cited by|times cited|export date|\w@\w+\.\w", re.I)
_DATABASE_PAGE = re.compile(
    r"https?://[^/]*\b(scopus|embase|proquest|ovid|ebscohost|webofscience|webofknowledge)\.com"
)
_STATUS = re.compile("in press|forthcoming|to appear|accepted|submitted", re.I)


def describe(
    line: int,
    start: Mapping[str, Any],
    fields: Fields,
    layout: Layout,
    day_first: bool | None = None,
) -> Entry | Mistake:
    """``start`` has the type, and whatever else the reader has worked out itself."""
    given = {
        variable: [texts for tag in tags.split("|") if (texts := _texts(fields.get(tag, ())))]
        for variable, tags in layout.items()
    }
    entry = _Description(Entry(line, dict(start)), given, day_first).complete()
    return entry if set(entry.item) - _IMPLIED else Mistake(line, "import_empty_entry")


def whole_pages(pages: str) -> str:
    """MEDLINE writes 113-25 for 113-125."""
    if short := re.fullmatch(r"(\d+)\s*[-–]+\s*(\d+)", pages):
        first, last = short.groups()
        return f"{first}-{first[: -len(last)]}{last}"
    return pages


def _texts(texts: Sequence[str]) -> list[str]:
    return [text for text in map(plain, texts) if text]


class _Description:
    def __init__(
        self, entry: Entry, given: Mapping[str, list[list[str]]], day_first: bool | None
    ) -> None:
        self._entry, self._item = entry, entry.item
        self._given = given
        self._day_first = day_first
        self._custom: dict[str, Any] = {}

    def _best(self, variable: str) -> list[str]:
        return next(iter(self._given.get(variable, ())), [])

    def _all(self, variable: str) -> list[str]:
        return [text for texts in self._given.get(variable, ()) for text in texts]

    def _first(self, variable: str) -> str:
        return " ".join(next(iter(self._best(variable)), "").split())

    def _only(self, variable: str) -> str:
        """A variable takes one value. Any more that its field has are kept as a note."""
        texts = [" ".join(each.split()) for each in self._best(variable)]
        return self._first_of(variable, texts)

    def _first_of(self, variable: str, texts: list[str]) -> str:
        first, *others = dict.fromkeys(texts or [""])
        if others:
            self._custom[f"other {variable}"] = "; ".join(others)
        return first

    def complete(self) -> Entry:
        item = self._item
        for variable in self._given:
            if variable in _PARAGRAPHS:
                value: object = "\n\n".join(dict.fromkeys(self._best(variable)))
            elif variable in _NAMES:
                value = self._people(variable)
            else:
                value = None if variable in _WORKED else self._only(variable)
            if value:
                (self._custom if variable in _CUSTOM else item)[variable] = value
        bodies = [{"literal": each} for each in self._all("body")]
        supervisors = [each | {"role": "THS"} for each in self._people("supervisor")]
        item["author"] = item.get("author", []) + bodies
        item["contributor"] = item.get("contributor", []) + supervisors
        colon = " " if item.get("title", "").endswith(("?", "!", ":")) else ": "
        item["title"] = colon.join(filter(None, (item.get("title"), self._first("subtitle"))))
        item["keyword"] = _keywords(self._all("keyword"))
        self._custom["funders"] = list(dict.fromkeys(self._all("funders")))
        self._date()
        self._pages()
        self._serials()
        self._addresses()
        # A database's notes are about its own record, and often give an author's address.
        if self._first("database") or _CLERICAL.search(item.get("note", "")):
            self._custom["source note"] = item.pop("note", "")
        item["custom"] = {name: value for name, value in self._custom.items() if value}
        self._entry.item = {name: value for name, value in item.items() if value}
        return self._entry

    def _people(self, variable: str) -> list[Name]:
        return [name for text in self._best(variable) for name in people(text)]

    def _date(self) -> None:
        year, month = self._first("year"), self._first("month")
        found = parse_possible_dates(year, self._day_first)
        for text in filter(None, [*self._all("date"), month]):
            if text == month and month.isdecimal():
                fuller = parse_possible_dates(f"{year}-{month}")
            else:
                fuller = parse_possible_dates(text, self._day_first) or parse_possible_dates(
                    f"{text} {year}"
                )
            if fuller and (not found or (fuller[0][0] == found[0][0] and len(found[0]) == 1)):
                year, found = (text if len(fuller[0]) > 1 else year), fuller
        said = year or self._first("date")
        if len(found) == 1 and len(found[0]) == 2 and (day := self._first("day")).isdecimal():
            found = parse_possible_dates("{}-{}-{}".format(*found[0], day))
        if len(found) > 1:
            self._entry.doubts.append(problem("import_date_order"))
            self._custom["date"] = said
        if found:
            self._item["issued"] = {"date-parts": [list(found[0][: 1 if found[1:] else 3])]}
        elif _STATUS.fullmatch(said):
            self._item["status"] = said.lower()
        elif said:
            self._item["issued"] = {"literal": said}

    def _pages(self) -> None:
        first, last = self._item.pop("page", ""), self._first("last-page")
        pages = re.sub(r"^pp?\.\s*|\+$|-?\bn/a\b", "", re.sub(rf"\s*{_DASH}+\s*", "-", first))
        if pages and last and "-" not in pages and last not in (pages, "+"):
            pages += f"-{last}"
        pages = whole_pages(pages)
        is_extent = self._item["type"] in ("book", "thesis", "report") and "-" not in pages
        if is_extent and (counts := re.findall(r"\d+", pages)):
            self._item.setdefault("number-of-pages", max(counts, key=len))
        elif re.search(r"\d", pages) or re.fullmatch("[ivxlc-]+", pages, re.I):
            self._item["page"] = pages
        elif pages.upper() not in ("", "N/A"):
            self._custom["other page"] = pages

    def _serials(self) -> None:
        texts = (re.sub(_DASH, "-", each) for each in self._all("serial"))
        text = " ; ".join(t.replace(" ", "-") if _SPACED_ISBN.fullmatch(t) else t for t in texts)
        issns = [f"{first}-{last.upper()}" for first, last in _ISSN.findall(text)]
        isbn = self._item["ISBN"] = self._first_of("ISBN", _ISBN.findall(text))
        issn = self._item["ISSN"] = self._first_of("ISSN", issns)
        if text and not isbn and not issn:
            is_numbered = self._item["type"] in ("report", "patent", "standard")
            holder, name = (self._item, "number") if is_numbered else (self._custom, "serial")
            holder.setdefault(name, text)

    def _addresses(self) -> None:
        urls = [url for text in self._all("URL") for url in _urls(text)]
        said = self._all("DOI")
        candidates = [word for text in said for word in (text, *text.split())]
        candidates += self._all("maybe DOI") + urls
        doi = self._item["DOI"] = next(filter(None, map(bare_doi, candidates)), None)
        others = {each.lower(): each for each in filter(None, map(bare_doi, said))}
        self._custom["other DOI"] = "; ".join(others[k] for k in others if k != str(doi).lower())
        if said and not doi:
            self._custom.setdefault("identifier", said[0])
        own = [url for url in dict.fromkeys(urls) if not _DATABASE_PAGE.match(url)]
        self._item["URL"] = next(iter(own), None)
        self._custom["links"] = [url for url in own[1:] if not bare_doi(url)]
        self._custom["found at"] = next((url for url in urls if url not in own), None)


def _urls(text: str) -> list[str]:
    """RIS has semicolons between several, and people leave out the scheme."""
    words = re.split(r";(?=https?://|\s|$)|\s+", text)
    return list(filter(is_url, (re.sub(r"^(?=www\.)", "http://", word) for word in words)))


def _keywords(texts: list[str]) -> list[str]:
    words = (word.strip(" *") for text in texts for word in re.split(r"[;\n]", text))
    return list({word.casefold(): word for word in words if word}.values())
