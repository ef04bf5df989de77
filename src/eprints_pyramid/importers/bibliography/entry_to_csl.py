"""Converts the fields of an entry, in any format, to a CSL item."""

import re
from collections.abc import Mapping, Sequence
from typing import Any

from eprints_pyramid.errors import problem
from eprints_pyramid.importers.bibliography.entries import Entry
from eprints_pyramid.importers.bibliography.html_to_text import strip_markup
from eprints_pyramid.importers.text.input_file import ParseError
from eprints_pyramid.importers.text.names import Name, parse_names
from eprints_pyramid.schema.date_parser import parse_possible_dates
from eprints_pyramid.schema.types.identifiers import bare_doi, is_url

#: The texts of each field, by the field's name in the source format.
Fields = Mapping[str, Sequence[str]]
#: For each CSL variable, the fields that may hold it, separated by | and in order of preference.
Layout = Mapping[str, str]

_NAME_VARIABLES = ("author", "editor", "translator", "contributor")
_PARAGRAPH_VARIABLES = ("abstract", "note")
_CUSTOM_VARIABLES = ("institution", "department", "identifier")
# Variables that CSL does not have, or that need more than copying.
_SPECIAL_VARIABLES = (
    "body", "supervisor", "subtitle", "year", "date", "month", "day", "last-page", "serial",
    "keyword", "DOI", "maybe DOI", "URL", "funders", "database",
)  # fmt: skip
# The keys that the entry's type alone can set. An item with no other key is empty.
_IMPLIED_BY_TYPE = {"type", "genre", "status"}
_DASH = "[-\u2010-\u2015]"
_SPACED_ISBN = re.compile(r"(?:97[89] )?(?:\d ?){9}[\dX]", re.I)
_ISBN = re.compile(r"(?<![\d-])(?:97[89][- ]?)?(?:\d-?){9}[\dX](?![\d-])", re.I)
_ISSN = re.compile(r"(?<![\d-])(\d{4})-?(\d{3}[\dX])(?![\d-])", re.I)
_DATABASE_NOTE = re.compile(r"cited by|times cited|export date|\w@\w+\.\w", re.I)
_DATABASE_PAGE = re.compile(
    r"https?://[^/]*\b(scopus|embase|proquest|ovid|ebscohost|webofscience|webofknowledge)\.com"
)
_STATUS = re.compile("in press|forthcoming|to appear|accepted|submitted", re.I)


def build_entry(
    line: int,
    initial_item: Mapping[str, Any],
    fields: Fields,
    layout: Layout,
    day_first: bool | None = None,
) -> Entry | ParseError:
    """Returns the entry for these fields, or a ParseError if they are all empty.

    ``initial_item`` has the type, and any other variables that the reader has already set.
    """
    candidates = {
        variable: [texts for tag in tags.split("|") if (texts := _clean_texts(fields.get(tag, ())))]
        for variable, tags in layout.items()
    }
    entry = _EntryBuilder(Entry(line, dict(initial_item)), candidates, day_first).build()
    return entry if set(entry.item) - _IMPLIED_BY_TYPE else ParseError(line, "import_empty_entry")


def expand_page_range(pages: str) -> str:
    """Expands a short range. MEDLINE writes 113-25 for 113-125."""
    if short := re.fullmatch(r"(\d+)\s*[-–]+\s*(\d+)", pages):
        first, last = short.groups()
        return f"{first}-{first[: -len(last)]}{last}"
    return pages


def _clean_texts(texts: Sequence[str]) -> list[str]:
    return [text for text in map(strip_markup, texts) if text]


class _EntryBuilder:
    """Fills an entry's item. ``candidates`` has, for each variable, the texts of its fields."""

    def __init__(
        self, entry: Entry, candidates: Mapping[str, list[list[str]]], day_first: bool | None
    ) -> None:
        self._entry = entry
        self._item = entry.item
        self._candidates = candidates
        self._day_first = day_first
        self._custom: dict[str, Any] = {}

    def _preferred_texts(self, variable: str) -> list[str]:
        """Returns the texts of the first field in the layout that has any."""
        return next(iter(self._candidates.get(variable, ())), [])

    def _all_texts(self, variable: str) -> list[str]:
        return [text for texts in self._candidates.get(variable, ()) for text in texts]

    def _first_text(self, variable: str) -> str:
        return " ".join(next(iter(self._preferred_texts(variable)), "").split())

    def _single_text(self, variable: str) -> str:
        """Returns the variable's one value. Any further values are kept under ``custom``."""
        texts = [" ".join(each.split()) for each in self._preferred_texts(variable)]
        return self._keep_first(variable, texts)

    def _keep_first(self, variable: str, texts: list[str]) -> str:
        first, *others = dict.fromkeys(texts or [""])
        if others:
            self._custom[f"other {variable}"] = "; ".join(others)
        return first

    def build(self) -> Entry:
        item = self._item
        for variable in self._candidates:
            if variable in _SPECIAL_VARIABLES:
                continue
            if variable in _PARAGRAPH_VARIABLES:
                value: object = "\n\n".join(dict.fromkeys(self._preferred_texts(variable)))
            elif variable in _NAME_VARIABLES:
                value = self._parse_names(variable)
            else:
                value = self._single_text(variable)
            if value:
                target = self._custom if variable in _CUSTOM_VARIABLES else item
                target[variable] = value
        organisations = [{"literal": each} for each in self._all_texts("body")]
        supervisors = [each | {"role": "THS"} for each in self._parse_names("supervisor")]
        item["author"] = item.get("author", []) + organisations
        item["contributor"] = item.get("contributor", []) + supervisors
        colon = " " if item.get("title", "").endswith(("?", "!", ":")) else ": "
        item["title"] = colon.join(filter(None, (item.get("title"), self._first_text("subtitle"))))
        item["keyword"] = _split_keywords(self._all_texts("keyword"))
        self._custom["funders"] = list(dict.fromkeys(self._all_texts("funders")))
        self._set_date()
        self._set_pages()
        self._set_isbn_and_issn()
        self._set_doi_and_url()
        # A database's notes describe its own record, and often contain an author's address.
        if self._first_text("database") or _DATABASE_NOTE.search(item.get("note", "")):
            self._custom["source note"] = item.pop("note", "")
        item["custom"] = {name: value for name, value in self._custom.items() if value}
        self._entry.item = {name: value for name, value in item.items() if value}
        return self._entry

    def _parse_names(self, variable: str) -> list[Name]:
        return [name for text in self._preferred_texts(variable) for name in parse_names(text)]

    def _set_date(self) -> None:
        """Sets the date from the year, and adds the month and day if another field has them."""
        year = self._first_text("year")
        month = self._first_text("month")
        dates = parse_possible_dates(year, self._day_first)
        for text in filter(None, [*self._all_texts("date"), month]):
            if text == month and month.isdecimal():
                longer_dates = parse_possible_dates(f"{year}-{month}")
            else:
                longer_dates = parse_possible_dates(text, self._day_first)
                longer_dates = longer_dates or parse_possible_dates(f"{text} {year}")
            if not longer_dates:
                continue
            is_same_year = bool(dates) and len(dates[0]) == 1 and longer_dates[0][0] == dates[0][0]
            if not dates or is_same_year:
                dates = longer_dates
                if len(dates[0]) > 1:
                    year = text
        date_text = year or self._first_text("date")
        if len(dates) == 1 and len(dates[0]) == 2 and (day := self._first_text("day")).isdecimal():
            dates = parse_possible_dates("{}-{}-{}".format(*dates[0], day))
        if len(dates) > 1:
            self._entry.warnings.append(problem("import_date_order"))
            self._custom["date"] = date_text
        if dates:
            # If the day and the month could be in either order, keep only the year.
            parts = dates[0][:1] if len(dates) > 1 else dates[0][:3]
            self._item["issued"] = {"date-parts": [list(parts)]}
        elif _STATUS.fullmatch(date_text):
            self._item["status"] = date_text.lower()
        elif date_text:
            self._item["issued"] = {"literal": date_text}

    def _set_pages(self) -> None:
        first = self._item.pop("page", "")
        last = self._first_text("last-page")
        pages = re.sub(rf"\s*{_DASH}+\s*", "-", first)
        pages = re.sub(r"^pp?\.\s*|\+$|-?\bn/a\b", "", pages)
        if pages and last and "-" not in pages and last not in (pages, "+"):
            pages += f"-{last}"
        pages = expand_page_range(pages)
        is_page_count = self._item["type"] in ("book", "thesis", "report") and "-" not in pages
        if is_page_count and (counts := re.findall(r"\d+", pages)):
            self._item.setdefault("number-of-pages", max(counts, key=len))
        elif re.search(r"\d", pages) or re.fullmatch("[ivxlc-]+", pages, re.I):
            self._item["page"] = pages
        elif pages.upper() not in ("", "N/A"):
            self._custom["other page"] = pages

    def _set_isbn_and_issn(self) -> None:
        texts = (re.sub(_DASH, "-", each) for each in self._all_texts("serial"))
        text = " ; ".join(
            each.replace(" ", "-") if _SPACED_ISBN.fullmatch(each) else each for each in texts
        )
        issns = [f"{first}-{last.upper()}" for first, last in _ISSN.findall(text)]
        isbn = self._item["ISBN"] = self._keep_first("ISBN", _ISBN.findall(text))
        issn = self._item["ISSN"] = self._keep_first("ISSN", issns)
        if text and not isbn and not issn:
            if self._item["type"] in ("report", "patent", "standard"):
                self._item.setdefault("number", text)
            else:
                self._custom.setdefault("serial", text)

    def _set_doi_and_url(self) -> None:
        urls = [url for text in self._all_texts("URL") for url in _find_urls(text)]
        doi_texts = self._all_texts("DOI")
        possible_dois = [word for text in doi_texts for word in (text, *text.split())]
        possible_dois += self._all_texts("maybe DOI") + urls
        doi = self._item["DOI"] = next(filter(None, map(bare_doi, possible_dois)), None)
        others = {each.lower(): each for each in filter(None, map(bare_doi, doi_texts))}
        others.pop(str(doi).lower(), None)
        self._custom["other DOI"] = "; ".join(others.values())
        if doi_texts and not doi:
            self._custom.setdefault("identifier", doi_texts[0])
        work_urls = [url for url in dict.fromkeys(urls) if not _DATABASE_PAGE.match(url)]
        self._item["URL"] = next(iter(work_urls), None)
        self._custom["links"] = [url for url in work_urls[1:] if not bare_doi(url)]
        self._custom["found at"] = next((url for url in urls if url not in work_urls), None)


def _find_urls(text: str) -> list[str]:
    """Returns the URLs in a text. RIS separates them with semicolons, and some lack http://."""
    words = re.split(r";(?=https?://|\s|$)|\s+", text)
    return list(filter(is_url, (re.sub(r"^(?=www\.)", "http://", word) for word in words)))


def _split_keywords(texts: list[str]) -> list[str]:
    words = (word.strip(" *") for text in texts for word in re.split(r"[;\n]", text))
    return list({word.casefold(): word for word in words if word}.values())
