"""Reads RIS files."""

import re
from collections.abc import Iterator

from eprints_pyramid.errors import problem
from eprints_pyramid.importers.bibliography.entries import Entry
from eprints_pyramid.importers.bibliography.entry_to_csl import Layout, build_entry
from eprints_pyramid.importers.bibliography.work_types import match_work_type
from eprints_pyramid.importers.text.encodings import decode_lines
from eprints_pyramid.importers.text.input_file import ParseError

Tags = dict[str, list[str]]

# A word processor may have turned the hyphen after the tag into a dash.
_TAG = re.compile(
    r"\s*([A-Z][A-Z0-9])\s{1,3}-(?:\s(.*))?|([A-Za-z][A-Za-z0-9])  [-–](?: (.*))?", re.S
)
_JOINED_RECORDS = re.compile("ER  - ?\ufeff?(?=TY  - )")
# Marks a line that continues a value. No text contains it, because decoding removes it.
_CONTINUATION = "\0"
# After these tags, an untagged line is another value. After other tags, it continues the value.
_LIST_TAGS = ("AU", "A1", "A2", "A3", "A4", "ED", "KW", "SN", "UR", "DO")
_LAYOUT = {
    "title": "TI|T1|CT|BT",
    "author": "AU|A1",
    "editor": "A2|ED",
    "contributor": "A4",
    "container-title": "JF|T2|BT|JO|JA|J2",
    "collection-title": "T3",
    "year": "PY|Y1",
    "date": "DA|Y1",
    "volume": "VL",
    "issue": "IS",
    "page": "SP",
    "last-page": "EP",
    "edition": "ET",
    "publisher": "PB|PU",
    "publisher-place": "CY|PP|PI",
    "genre": "M3",
    "abstract": "AB|N2",
    "keyword": "KW",
    "note": "N1",
    "database": "DB|DP",
    "serial": "SN",
    "DOI": "DO|DI",
    # EBSCO puts the DOI in the tags that others use for a link or a genre.
    "maybe DOI": "L3|M3",
    "URL": "UR",
}
_KNOWN_TAGS = {"TY", *"|".join(_LAYOUT.values()).split("|")}
_STANDALONE_LAYOUT = {"container-title": "", "collection-title": "T3|T2"}
_LAYOUT_BY_TYPE: dict[str, Layout] = {
    # Databases put the date of first publication in ET, and their own word for "article" in M3.
    "article-journal": {"number": "C7", "edition": "", "genre": ""},
    "paper-conference": {"container-title": "T2|JF|BT|JO|C3", "issue": "IS|M1"},
    "chapter": {"issue": "IS|M1"},
    "book": _STANDALONE_LAYOUT | {"editor": "A3|A2|ED", "issue": "IS|M1"},
    "report": _STANDALONE_LAYOUT | {"number": "M1|IS", "issue": ""},
    "patent": {"number": "M1|IS", "issue": ""},
    "thesis": {"container-title": "", "department": "T2", "supervisor": "A3"},
}


def read(data: bytes) -> Iterator[Entry | ParseError]:
    tags: Tags = {}
    start = 0
    last_tag = ""
    for number, line in _read_lines(data):
        match = _TAG.fullmatch(line.rstrip())
        if match is None:
            if tags:
                add_continuation_line(tags, last_tag, line)
            continue
        last_tag = (match[1] or match[3]).upper()
        # Ovid writes a tag of its own after the end of a record.
        if last_tag != "ER" and not tags and last_tag not in _KNOWN_TAGS:
            continue
        if tags and (last_tag == "ER" or (last_tag == "TY" and "TY" in tags)):
            yield tags_to_entry(start, tags)
            tags = {}
        if last_tag != "ER":
            if not tags:
                start = number
            tags.setdefault(last_tag, []).append(match[2] or match[4] or "")
    if tags:
        entry = tags_to_entry(start, tags)
        if isinstance(entry, Entry):
            entry.warnings.append(problem("import_unended"))
        yield entry


def _read_lines(data: bytes) -> Iterator[tuple[int, str]]:
    """Yields numbered lines. It splits ``ER  - TY  -``, which comes from concatenating files."""
    for number, line in enumerate(decode_lines(data), 1):
        if joined := _JOINED_RECORDS.match(line):
            yield number, "ER  -"
        yield number, line[joined.end() :] if joined else line


def add_continuation_line(tags: Tags, tag: str, line: str) -> None:
    """Adds a line that has no tag of its own."""
    tags[tag].append(line if tag in _LIST_TAGS else _CONTINUATION + line.strip())


def _join_continuations(texts: list[str]) -> list[str]:
    return "\r".join(texts).replace("\r" + _CONTINUATION, "\n").split("\r")


def tags_to_entry(line: int, tags: Tags) -> Entry | ParseError:
    """Converts one record's RIS tags to an entry. The EndNote readers use it too."""
    tags = {tag: _join_continuations(texts) for tag, texts in tags.items()}
    item = match_work_type(*tags.get("TY", ()))
    if re.match("edbook|edited book", "".join(tags.get("TY", ())).strip(), re.I):
        # EndNote stores an edited book's editors in the tag for authors.
        tags["A3"] = tags.pop("AU", []) or tags.get("A3", [])
    if item["type"] == "article-journal":
        # In A2, Ovid lists the family names of everyone whom the article cites.
        tags["A2"] = [each for each in tags.get("A2", ()) if each.count(",") < 3]
    if "TY" not in tags and (source := tags.get("JF") or tags.get("T2")):
        if re.search("conference|proceedings|symposium|workshop", source[0], re.I):
            item = match_work_type("conference")
        elif "VL" in tags:
            item = match_work_type("article")
    if item["type"] == "manuscript":
        item["status"] = "unpublished"
    return build_entry(line, item, tags, _choose_layout(item["type"], tags))


def _choose_layout(kind: str, tags: Tags) -> Layout:
    """Returns the layout for this type of work. The meaning of some tags depends on it."""
    layout = {**_LAYOUT, **_LAYOUT_BY_TYPE.get(kind, {})}
    # In a database's export, AN is its own record number, and AD the authors' addresses.
    if not tags.keys() & {"DB", "DP"}:
        is_accession = "".join(tags.get("AN", ())).startswith(("WOS:", "ISI:"))
        layout["identifier"] = "" if is_accession else "AN"
        if kind == "report" and len(tags.get("AD", ())) == 1 and "@" not in tags["AD"][0]:
            layout["institution"] = "AD"
            if tags.get("PB") == tags["AD"]:
                layout["publisher"] = ""
    if kind == "paper-conference":
        if "T2" in tags and tags.get("C3", tags["T2"]) != tags["T2"]:
            layout |= {"event-title": "T2", "container-title": "C3"}
        # Only for this type. For the type CONF, many programs put the publisher's city in CY.
        if re.match("cpaper|conference paper", "".join(tags.get("TY", ())).strip(), re.I):
            layout |= {"event-place": "CY", "publisher-place": "C1"}
    return layout
