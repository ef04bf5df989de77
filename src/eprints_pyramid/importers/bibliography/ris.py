"""RIS."""

import re
from collections.abc import Iterator

from eprints_pyramid.errors import problem
from eprints_pyramid.importers.bibliography.entries import Entry
from eprints_pyramid.importers.bibliography.entry_to_csl import Layout, describe
from eprints_pyramid.importers.bibliography.work_types import kind_of
from eprints_pyramid.importers.text.encodings import lines_of
from eprints_pyramid.importers.text.text_file import Mistake

Tags = dict[str, list[str]]

# A word processor turns the hyphen into a dash.
_TAG = re.compile(
    r"\s*([A-Z][A-Z0-9])\s{1,3}-(?:\s(.*))?|([A-Za-z][A-Za-z0-9])  [-–](?: (.*))?", re.S
)
_SEAM = re.compile("ER  - ?\ufeff?(?=TY  - )")
# Marks a line that continues a value. Decoding has left this character in no text.
_GOES_ON = "\0"
# After these a line without a tag is another value. After the others it goes on with the last.
_LISTS = ("AU", "A1", "A2", "A3", "A4", "ED", "KW", "SN", "UR", "DO")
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
    # EBSCO puts it where others have a link or a genre.
    "maybe DOI": "L3|M3",
    "URL": "UR",
}
_KNOWN = {"TY", *"|".join(_LAYOUT.values()).split("|")}
_WHOLE = {"container-title": "", "collection-title": "T3|T2"}
_BY_TYPE: dict[str, Layout] = {
    # Databases put the date of first appearance in ET, and their own word for "article" in M3.
    "article-journal": {"number": "C7", "edition": "", "genre": ""},
    "paper-conference": {"container-title": "T2|JF|BT|JO|C3", "issue": "IS|M1"},
    "chapter": {"issue": "IS|M1"},
    "book": _WHOLE | {"editor": "A3|A2|ED", "issue": "IS|M1"},
    "report": _WHOLE | {"number": "M1|IS", "issue": ""},
    "patent": {"number": "M1|IS", "issue": ""},
    "thesis": {"container-title": "", "department": "T2", "supervisor": "A3"},
}


def read(data: bytes) -> Iterator[Entry | Mistake]:
    tags: Tags = {}
    start, last = 0, ""
    for number, line in _lines(data):
        found = _TAG.fullmatch(line.rstrip())
        if found is None:
            if tags:
                add_line(tags, last, line)
            continue
        last = (found[1] or found[3]).upper()
        # Ovid writes a tag of its own after the end of a record.
        if last != "ER" and not tags and last not in _KNOWN:
            continue
        if tags and (last == "ER" or (last == "TY" and "TY" in tags)):
            yield entry_of(start, tags)
            tags = {}
        if last != "ER":
            start = start if tags else number
            tags.setdefault(last, []).append(found[2] or found[4] or "")
    if tags:
        entry = entry_of(start, tags)
        if isinstance(entry, Entry):
            entry.doubts.append(problem("import_unended"))
        yield entry


def _lines(data: bytes) -> Iterator[tuple[int, str]]:
    """Of two files that were joined, the first may have had no last line end."""
    for number, line in enumerate(lines_of(data), 1):
        if seam := _SEAM.match(line):
            yield number, "ER  -"
        yield number, line[seam.end() :] if seam else line


def add_line(tags: Tags, tag: str, line: str) -> None:
    """Adds a line that has no tag of its own."""
    tags[tag].append(line if tag in _LISTS else _GOES_ON + line.strip())


def _joined(texts: list[str]) -> list[str]:
    return "\r".join(texts).replace("\r" + _GOES_ON, "\n").split("\r")


def entry_of(line: int, tags: Tags) -> Entry | Mistake:
    tags = {tag: _joined(texts) for tag, texts in tags.items()}
    start = kind_of(*tags.get("TY", ()))
    if re.match("edbook|edited book", "".join(tags.get("TY", ())).strip(), re.I):
        # EndNote has an edited book's editors where other types have their authors.
        tags["A3"] = tags.pop("AU", []) or tags.get("A3", [])
    if start["type"] == "article-journal":
        # Here Ovid lists the family names of everyone whom the article cites.
        tags["A2"] = [each for each in tags.get("A2", ()) if each.count(",") < 3]
    if "TY" not in tags and (source := tags.get("JF") or tags.get("T2")):
        is_meeting = re.search("conference|proceedings|symposium|workshop", source[0], re.I)
        start = kind_of("conference" if is_meeting else "article" if "VL" in tags else "")
    if start["type"] == "manuscript":
        start["status"] = "unpublished"
    return describe(line, start, tags, _layout(start["type"], tags))


def _layout(kind: str, tags: Tags) -> Layout:
    """Programs put different things in the same tags."""
    layout = {**_LAYOUT, **_BY_TYPE.get(kind, {})}
    # A database has its own number for the record in AN, and the authors' addresses in AD.
    if not tags.keys() & {"DB", "DP"}:
        is_accession = "".join(tags.get("AN", ())).startswith(("WOS:", "ISI:"))
        layout["identifier"] = "" if is_accession else "AN"
        if kind == "report" and len(tags.get("AD", ())) == 1 and "@" not in tags["AD"][0]:
            layout["institution"] = "AD"
            layout["publisher"] = "" if tags.get("PB") == tags["AD"] else layout["publisher"]
    if kind == "paper-conference":
        if "T2" in tags and tags.get("C3", tags["T2"]) != tags["T2"]:
            layout |= {"event-title": "T2", "container-title": "C3"}
        # Under CONF, many have the publisher's city in CY.
        if re.match("cpaper|conference paper", "".join(tags.get("TY", ())).strip(), re.I):
            layout |= {"event-place": "CY", "publisher-place": "C1"}
    return layout
