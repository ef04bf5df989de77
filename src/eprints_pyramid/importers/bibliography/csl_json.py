"""CSL-JSON, as Zotero, Mendeley and pandoc write it."""

import json
import re
from collections.abc import Iterator
from typing import Any

from eprints_pyramid.importers.bibliography.entries import Entry
from eprints_pyramid.importers.bibliography.markup import plain
from eprints_pyramid.importers.bibliography.work_types import kind_of
from eprints_pyramid.importers.text.names import people
from eprints_pyramid.importers.text.text_file import Mistake
from eprints_pyramid.schema import csl_vocabulary
from eprints_pyramid.schema.date_parser import parse_possible_dates

DEEPEST = 20
_TOKEN = re.compile(rb'"(?:[^"\\\n]++|\\.)*+"?|[{}\[\]]')
_OPENING = {b"}": b"{", b"]": b"["}
_SPELT = {
    each.lower(): each for each in (*csl_vocabulary.VARIABLES, "id", "type", "family", "given")
}
_CLERICAL = (
    "id", "citation-key", "accessed", "source", "call-number", "archive", "archive_location",
    "language", "file",
    # What Crossref adds.
    "indexed", "created", "deposited", "reference", "reference-count", "references-count", "link",
    "is-referenced-by-count", "content-domain", "member", "prefix", "score", "resource", "relation",
)  # fmt: skip
#: Each is wanted only where the whole is lacking.
_SHORT_FORMS = {
    "title-short": "title",
    "shortTitle": "title",
    "container-title-short": "container-title",
    "journalAbbreviation": "container-title",
}
# Zotero keeps a Chinese, Japanese or Korean name in one piece, as it does a body's.
_EASTERN_PERSON = re.compile("[\u3400-\u9fff\uac00-\ud7af]{2,3}(?<![院部局社会所馆委厅署国网报])")


def read(data: bytes) -> Iterator[Entry | Mistake]:
    """Each item is parsed alone, so that a mistake, even a lost bracket, spoils only its own."""
    opened = bytearray()
    line, deepest, start, after = 1, 0, 0, 0
    wrapper = re.match(rb'\s*\{\s*"(?:items|references)"\s*:\s*\[', data)
    for token in _TOKEN.finditer(data, wrapper.end() if wrapper else 0):
        mark = token[0]
        # Inside an object, another can only be the value of a name.
        if mark == b"{" and opened[-1:] == b"{" and b":" not in data[after : token.start()]:
            yield Mistake(line, "import_cut_short")
            opened.clear()
        if mark == b"{" and not opened:
            line += data.count(b"\n", start, token.start())
            start, deepest = token.start(), 0
        if mark == b"{" or (mark == b"[" and opened):
            opened += mark
            deepest = max(deepest, len(opened))
        elif mark in _OPENING and (at := opened.rfind(_OPENING[mark], -DEEPEST)) >= 0:
            del opened[at:]
            if not opened and deepest > DEEPEST:
                yield Mistake(line, "import_too_deep", limit=DEEPEST)
            elif not opened:
                yield _entry(data[start : token.end()].decode(), line)
        after = token.end()
    if opened:
        yield Mistake(line, "import_cut_short")


def _entry(text: str, line: int) -> Entry | Mistake:
    try:
        given = json.loads(text, strict=False)
    except ValueError as error:
        place = line + getattr(error, "lineno", 1) - 1
        return Mistake(place, "import_bad_entry", cause=getattr(error, "msg", str(error)))
    item = {
        name: value
        for name, value in _cleaned(given).items()
        if name not in _CLERICAL and value not in (None, "", [], {})
    }
    item = {name: value for name, value in item.items() if _SHORT_FORMS.get(name) not in item}
    if not item.keys() & {"title", "author", "editor", "container-title", "DOI", "URL"}:
        return Mistake(line, "import_empty_entry")
    kind = str(item.get("type", "")).lower()
    # Crossref's own CSL has its own names for the types.
    item["type"] = kind if kind in csl_vocabulary.TYPES else kind_of(kind)["type"]
    for role in item.keys() & csl_vocabulary.RELATORS.keys():
        listed = item[role] if isinstance(item[role], list) else [item[role]]
        item[role] = [
            name for each in listed for name in (people(each) if isinstance(each, str) else [each])
        ]
    for serial in ("ISSN", "ISBN"):
        if isinstance(item.get(serial), list):
            item[serial], *others = item[serial]
            item[f"other {serial}"] = others
    issued = item.get("issued")
    if isinstance(issued, dict) and "date-parts" not in issued:
        issued = issued.get("raw") or issued.get("literal")
    if isinstance(issued, str | int) and len(found := parse_possible_dates(str(issued))) == 1:
        item["issued"] = {"date-parts": [list(found[0])]}
    return Entry(line, item)


def _cleaned(value: Any) -> Any:
    if isinstance(value, list):
        return list(map(_cleaned, value))
    if isinstance(value, dict):
        if _EASTERN_PERSON.fullmatch(str(value.get("literal"))):
            return {"family": value["literal"]}
        return {_SPELT.get(name.lower(), name): _cleaned(each) for name, each in value.items()}
    if isinstance(value, float) and value.is_integer():
        return int(value)
    return plain(value) if isinstance(value, str) else value
