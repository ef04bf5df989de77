"""Reads the opening pages and the last page of a PDF, and proposes what they agree on."""

import re
from contextlib import closing
from pathlib import Path
from typing import Any

import pypdfium2

from eprints_pyramid.files.pdf_metadata.authors import claimed_authors
from eprints_pyramid.files.pdf_metadata.dois import find_doi
from eprints_pyramid.files.pdf_metadata.embedded import Claims, read_claims
from eprints_pyramid.files.pdf_metadata.layout import Line, bare, read_lines, text_of
from eprints_pyramid.files.pdf_metadata.names import Name
from eprints_pyramid.files.pdf_metadata.titles import Heading, find_heading

_OPENING_PAGES = 3
_COVER_SHEET = re.compile(
    r"this is (an?|the) [^.]{0,60}(version|manuscript)|citation for (the )?published version"
    r"|take.?down policy|(recommended|suggested) citation|to cite this (version|article)"
    r"|terms (and conditions )?of use|institutional repository|general rights"
    r"|author profiles for this publication|this paper is included in|openly available",
    re.IGNORECASE,
)


def propose(path: str) -> dict[str, Any]:
    """Any of "title", "authors" and "doi". What is in doubt is left out."""
    try:
        with closing(pypdfium2.PdfDocument(path)) as document:
            count = len(document)
            numbers = sorted({*range(min(count, _OPENING_PAGES)), count - 1})
            pages = [_page(document, number) for number in numbers]
            claims = read_claims(document, Path(path))
    except (pypdfium2.PdfiumError, OSError, ValueError):
        return {}
    number, heading = _title_page(pages[:_OPENING_PAGES], claims)
    authors = _authors(heading.authors, claimed_authors(claims.bylines, pages[number]))
    proposal = {
        "title": heading.title,
        "authors": [{"family": name.family, "given": name.given} for name in authors],
        "doi": find_doi(
            pages[: number + 1], pages[number + 1 :], heading.title, claims.identifiers
        ),
    }
    return {key: value for key, value in proposal.items() if value}


def _page(document: Any, number: int) -> list[Line]:
    try:
        with closing(document[number]) as page:
            return read_lines(page)
    except pypdfium2.PdfiumError:
        return []


def _title_page(pages: list[list[Line]], claims: Claims) -> tuple[int, Heading]:
    text = "\n".join(map(text_of, pages))
    first = find_heading(pages[0], claims.titles, text)
    front = text_of(pages[0])
    covered = bool(_COVER_SHEET.search(front.replace("\n", " ")))
    if covered or not (first and first.authors):
        for number, page in enumerate(pages[1:], 1):
            heading = find_heading(page, claims.titles, text)
            # A cover repeats the paper's title, but not a heading from inside the paper.
            if heading and heading.authors and (len(front) < 40 or _repeats(front, heading)):
                return number, heading
    return 0, first or Heading("", [])


def _repeats(cover: str, heading: Heading) -> bool:
    return all(bare(part) in bare(cover) for part in (heading.title, heading.authors[0].family))


def _authors(printed: list[Name], claimed: list[Name]) -> list[Name]:
    """The metadata may add to the printed names, and knows better where each one divides."""
    spellings = {bare("".join(name)): name for name in claimed}
    keys = [bare("".join(name)) for name in printed]
    if len(claimed) > len(printed) and all(key in spellings for key in keys):
        return claimed
    return [
        max(name, spellings.get(key, name), key=lambda name: len(name.family.split()))
        for name, key in zip(printed, keys, strict=True)
    ]
