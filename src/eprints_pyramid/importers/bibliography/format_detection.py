"""Tells a file's format from its content."""

import re
from collections.abc import Callable, Iterator

from eprints_pyramid.importers.bibliography import bibtex, csl_json, endnote, ris
from eprints_pyramid.importers.bibliography.entries import Entry
from eprints_pyramid.importers.text.text_file import Mistake

Reader = Callable[[bytes], Iterator[Entry | Mistake]]

#: The formats that are no tables, each with what the start of an entry looks like.
_FORMATS: dict[str, tuple[Reader, bytes]] = {
    "endnote-xml": (endnote.read_xml, rb"\A\s*<(?s:.*?)<record[\s>]"),
    "csl-json": (csl_json.read, rb'\A\s*+(?://.*+\s*+)*+(?:\[\s*)?(?:\{\s*"|\]\s*\Z)'),
    "bibtex": (bibtex.read, rb"^[ \t]*@[ \t]*[a-z_]+\s*[{(]"),
    "ris": (ris.read, rb"^[ \t]*(?:TY|TI|T1)[ \t]{1,3}(?:-|\xe2\x80\x93)\s"),
    "endnote": (endnote.read_tagged, rb"^[ \t]*(?-i:%[0TAta]) .*\n(?:.*\n){0,5}?[ \t]*%\S "),
}
TABLE = "csv"
NAMES = (*_FORMATS, TABLE)
_START = 2**18


def reader_named(name: str) -> Reader:
    return _FORMATS[name][0]


def first_entry(data: bytes) -> tuple[str, int]:
    """The format whose entry comes first, since an abstract may quote another, and its line."""
    start = data[:_START]
    # MEDLINE has some of the tags of RIS, but nothing that ends a record.
    if start.lstrip().startswith(b"PMID- "):
        return "", 0
    found = {name: re.search(mark, start, re.M | re.I) for name, (_, mark) in _FORMATS.items()}
    places = {name: each.start() for name, each in found.items() if each}
    name = min(places, key=places.__getitem__, default=None)
    return (name, start.count(b"\n", 0, places[name]) + 1) if name else ("", 0)
