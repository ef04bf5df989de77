"""Proposes a title, authors and a DOI from the first pages and the last page of a PDF."""

import re
from contextlib import closing
from pathlib import Path
from typing import Any

import pypdfium2

from eprints_pyramid.files.pdf_metadata.authors import confirm_embedded_authors
from eprints_pyramid.files.pdf_metadata.dois import find_doi
from eprints_pyramid.files.pdf_metadata.embedded import EmbeddedMetadata, read_embedded_metadata
from eprints_pyramid.files.pdf_metadata.layout import Line, comparison_key, join_text, read_lines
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


def propose_metadata(path: str) -> dict[str, Any]:
    """Returns a dict with any of "title", "authors" and "doi". Uncertain values are left out."""
    try:
        with closing(pypdfium2.PdfDocument(path)) as document:
            count = len(document)
            numbers = sorted({*range(min(count, _OPENING_PAGES)), count - 1})
            pages = [_read_page(document, number) for number in numbers]
            embedded = read_embedded_metadata(document, Path(path))
    except (pypdfium2.PdfiumError, OSError, ValueError):
        return {}
    number, heading = _find_title_page(pages[:_OPENING_PAGES], embedded)
    authors = _merge_authors(
        heading.authors, confirm_embedded_authors(embedded.bylines, pages[number])
    )
    proposal = {
        "title": heading.title,
        "authors": [{"family": name.family, "given": name.given} for name in authors],
        "doi": find_doi(
            pages[: number + 1], pages[number + 1 :], heading.title, embedded.identifiers
        ),
    }
    return {key: value for key, value in proposal.items() if value}


def _read_page(document: Any, number: int) -> list[Line]:
    try:
        with closing(document[number]) as page:
            return read_lines(page)
    except pypdfium2.PdfiumError:
        return []


def _find_title_page(pages: list[list[Line]], embedded: EmbeddedMetadata) -> tuple[int, Heading]:
    text = "\n".join(map(join_text, pages))
    first = find_heading(pages[0], embedded.titles, text)
    first_page_text = join_text(pages[0])
    has_cover_sheet = bool(_COVER_SHEET.search(first_page_text.replace("\n", " ")))
    if has_cover_sheet or not (first and first.authors):
        for number, page in enumerate(pages[1:], 1):
            heading = find_heading(page, embedded.titles, text)
            # A cover sheet repeats the paper's title, but not a heading from inside the paper.
            if (
                heading
                and heading.authors
                and (len(first_page_text) < 40 or _cover_repeats(first_page_text, heading))
            ):
                return number, heading
    return 0, first or Heading("", [])


def _cover_repeats(cover: str, heading: Heading) -> bool:
    return all(
        comparison_key(part) in comparison_key(cover)
        for part in (heading.title, heading.authors[0].family)
    )


def _merge_authors(printed: list[Name], embedded: list[Name]) -> list[Name]:
    """Combines the printed authors with those in the PDF's metadata.

    The metadata may have more authors, and shows better where a family name starts.
    """
    spellings = {comparison_key("".join(name)): name for name in embedded}
    keys = [comparison_key("".join(name)) for name in printed]
    if len(embedded) > len(printed) and all(key in spellings for key in keys):
        return embedded
    return [
        max(name, spellings.get(key, name), key=lambda name: len(name.family.split()))
        for name, key in zip(printed, keys, strict=True)
    ]
