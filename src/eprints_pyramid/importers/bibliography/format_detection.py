"""Detects the format of a bibliography from its content."""

import re
from collections.abc import Callable, Iterator

from eprints_pyramid.importers.bibliography import bibtex, csl_json, endnote, ris
from eprints_pyramid.importers.bibliography.entries import Entry
from eprints_pyramid.importers.text.input_file import ParseError

Reader = Callable[[bytes], Iterator[Entry | ParseError]]

#: Each format other than tables: its reader, and a pattern for the start of an entry.
_FORMATS: dict[str, tuple[Reader, bytes]] = {
    "endnote-xml": (endnote.read_xml, rb"\A\s*<(?s:.*?)<record[\s>]"),
    "csl-json": (csl_json.read, rb'\A\s*+(?://.*+\s*+)*+(?:\[\s*)?(?:\{\s*"|\]\s*\Z)'),
    "bibtex": (bibtex.read, rb"^[ \t]*@[ \t]*[a-z_]+\s*[{(]"),
    "ris": (ris.read, rb"^[ \t]*(?:TY|TI|T1)[ \t]{1,3}(?:-|\xe2\x80\x93)\s"),
    "endnote": (endnote.read_tagged, rb"^[ \t]*(?-i:%[0TAta]) .*\n(?:.*\n){0,5}?[ \t]*%\S "),
}
TABLE_FORMAT = "csv"
FORMAT_NAMES = (*_FORMATS, TABLE_FORMAT)
_SNIFF_BYTES = 2**18


def get_reader(name: str) -> Reader:
    return _FORMATS[name][0]


def detect_format(data: bytes) -> tuple[str, int]:
    """Returns the format's name and the line of its first entry, or ``("", 0)``.

    The format whose entry comes first wins, because an abstract may quote another format.
    """
    start = data[:_SNIFF_BYTES]
    # MEDLINE is not supported. It looks like RIS, but has no tag that ends a record.
    if start.lstrip().startswith(b"PMID- "):
        return "", 0
    matches = {
        name: re.search(pattern, start, re.M | re.I) for name, (_, pattern) in _FORMATS.items()
    }
    offsets = {name: each.start() for name, each in matches.items() if each}
    name = min(offsets, key=offsets.__getitem__, default=None)
    return (name, start.count(b"\n", 0, offsets[name]) + 1) if name else ("", 0)
