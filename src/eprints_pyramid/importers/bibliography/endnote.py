"""Reads EndNote's tagged format and its XML, by mapping their fields to RIS tags."""

import re
from collections.abc import Iterator

from lxml import etree

from eprints_pyramid.config import xml_files
from eprints_pyramid.importers.bibliography.entries import Entry
from eprints_pyramid.importers.bibliography.html_to_text import to_superscript
from eprints_pyramid.importers.bibliography.ris import Tags, add_continuation_line, tags_to_entry
from eprints_pyramid.importers.text.encodings import decode_lines
from eprints_pyramid.importers.text.input_file import ParseError

_RIS_TAGS = {
    "0": "TY", "A": "AU", "E": "A2", "Y": "A3", "?": "A4", "T": "TI", "J": "JF", "B": "T2",
    "S": "T3", "D": "PY", "8": "DA", "V": "VL", "N": "IS", "P": "SP", "I": "PB", "C": "CY",
    "7": "ET", "@": "SN", "R": "DO", "U": "UR", "K": "KW", "X": "AB", "Z": "N1", "9": "M3",
    "~": "DB", "W": "DP", "M": "AN", "+": "AD", "1": "C1", "3": "C3", "]": "C7",
}  # fmt: skip
_RIS_TAGS_BY_PATH = {
    "contributors/authors/author": "AU",
    "contributors/secondary-authors/author": "A2",
    "contributors/tertiary-authors/author": "A3",
    "contributors/subsidiary-authors/author": "A4",
    "titles/title": "TI",
    "titles/secondary-title": "T2",
    "titles/tertiary-title": "T3",
    "periodical/full-title": "JO",
    "dates/year": "PY",
    "dates/pub-dates/date": "DA",
    "volume": "VL",
    "number": "IS",
    "issue": "IS",
    "pages": "SP",
    "publisher": "PB",
    "pub-location": "CY",
    "edition": "ET",
    "isbn": "SN",
    "electronic-resource-num": "DO",
    "urls/related-urls/url": "UR",
    "urls/web-urls/url": "UR",
    "keywords/keyword": "KW",
    "abstract": "AB",
    "notes": "N1",
    "work-type": "M3",
    "accession-num": "AN",
    "auth-address": "AD",
    "custom1": "C1",
    "custom3": "C3",
    "custom7": "C7",
    "remote-database-name": "DB",
    "remote-database-provider": "DP",
}
#: EndNote's numbers for the most common types, for a file that does not name them.
_TYPE_NUMBERS = {"17": "JOUR", "6": "BOOK", "5": "CHAP", "10": "CONF", "27": "RPRT", "32": "THES"}
_TAGGED_LINE = re.compile(r"%(\S)(?:\s(.*))?", re.S)
_RECORD_TAG = re.compile(rb"<!--.*?(?:-->|\Z)|<(/?)record(?:\s[^<>]*)?>", re.S | re.I)


def read_tagged(data: bytes) -> Iterator[Entry | ParseError]:
    """Yields the entries of a file whose lines start with tags such as ``%A``."""
    tags: Tags = {}
    start = 0
    last_tag = ""
    follows_empty_line = False
    for number, line in enumerate(decode_lines(data), 1):
        match = _TAGGED_LINE.fullmatch(line.strip())
        if match:
            last_tag = _RIS_TAGS.get(match[1].upper(), match[1])
            # An abstract may contain an empty line, so that alone does not end a record.
            is_repeated = last_tag in ("TY", "TI") and last_tag in tags
            starts_after_gap = (
                follows_empty_line and "TI" in tags and last_tag in ("TY", "AU") and len(tags) > 2
            )
            if is_repeated or starts_after_gap:
                yield tags_to_entry(start, tags)
                tags = {}
            if not tags:
                start = number
            tags.setdefault(last_tag, []).append(match[2] or "")
        elif tags:
            add_continuation_line(tags, last_tag, line)
        follows_empty_line = not line.strip()
    if tags:
        yield tags_to_entry(start, tags)


def read_xml(data: bytes) -> Iterator[Entry | ParseError]:
    """Parses each record separately, so no DTD is read and an error affects only one record."""
    line = 1
    position = 0
    # The offset and the line of the record that is open.
    start: tuple[int, int] | None = None
    for tag in _RECORD_TAG.finditer(data):
        if tag[1] is None:
            continue
        line += data.count(b"\n", position, tag.start())
        position = tag.start()
        if start and tag[1]:
            yield _read_xml_record(data[start[0] : tag.end()].decode(), start[1])
        elif start:
            yield ParseError(start[1], "import_cut_short")
        start = None if tag[1] else (tag.start(), line)
    if start:
        yield ParseError(start[1], "import_cut_short")


def _read_xml_record(text: str, line: int) -> Entry | ParseError:
    text = xml_files.expand_entities(xml_files.xml_safe(text), xml_files.character_entity)
    try:
        record = etree.fromstring(text.encode(), xml_files.safe_parser())
    except etree.XMLSyntaxError as error:
        error_line = line + (error.lineno or 1) - 1
        return ParseError(
            error_line, "import_bad_entry", cause=xml_files.syntax_error_message(error)
        )
    for element in record.iter():
        element.tag = xml_files.name_of(element).lower()
    tags: Tags = {}
    for path, tag in _RIS_TAGS_BY_PATH.items():
        if texts := [_element_text(each) for each in record.iterfind(path)]:
            tags.setdefault(tag, []).extend(texts)
    if (kind := record.find("ref-type")) is not None:
        tags["TY"] = [kind.get("name", ""), _TYPE_NUMBERS.get(_element_text(kind).strip(), "")]
    return tags_to_entry(line, tags)


def _element_text(element: xml_files.Element) -> str:
    """Returns the element's text, without the XML indentation between its styled runs."""
    pieces = [element.text or ""]
    for run in element:
        text = "".join(run.itertext())
        is_superscript = "superscript" in run.get("face", "")
        pieces += [to_superscript(text) if is_superscript else text, run.tail or ""]
    kept = (piece for piece in pieces if piece.strip() or "\n" not in piece)
    return "".join(kept).replace("\r", "\n")
