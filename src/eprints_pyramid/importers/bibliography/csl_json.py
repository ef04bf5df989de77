"""Reads CSL-JSON, as Zotero, Mendeley and pandoc write it."""

import json
import re
from collections.abc import Iterator
from typing import Any

from eprints_pyramid.importers.bibliography.entries import Entry
from eprints_pyramid.importers.bibliography.html_to_text import strip_markup
from eprints_pyramid.importers.bibliography.work_types import match_work_type
from eprints_pyramid.importers.text.input_file import ParseError
from eprints_pyramid.importers.text.names import parse_names
from eprints_pyramid.schema import csl_vocabulary
from eprints_pyramid.schema.date_parser import parse_possible_dates

_MAX_DEPTH = 20
_TOKEN = re.compile(rb'"(?:[^"\\\n]++|\\.)*+"?|[{}\[\]]')
_OPENING = {b"}": b"{", b"]": b"["}
_CANONICAL_KEYS = {
    each.lower(): each for each in (*csl_vocabulary.VARIABLES, "id", "type", "family", "given")
}
_IGNORED_KEYS = (
    "id", "citation-key", "accessed", "source", "call-number", "archive", "archive_location",
    "language", "file",
    # The keys that Crossref adds.
    "indexed", "created", "deposited", "reference", "reference-count", "references-count", "link",
    "is-referenced-by-count", "content-domain", "member", "prefix", "score", "resource", "relation",
)  # fmt: skip
#: A short form is kept only if the item lacks the full form.
_SHORT_FORMS = {
    "title-short": "title",
    "shortTitle": "title",
    "container-title-short": "container-title",
    "journalAbbreviation": "container-title",
}
# Zotero stores a Chinese, Japanese or Korean name as one literal, like an organisation's name.
_CJK_PERSONAL_NAME = re.compile(
    "[\u3400-\u9fff\uac00-\ud7af]{2,3}(?<![院部局社会所馆委厅署国网报])"
)


def read(data: bytes) -> Iterator[Entry | ParseError]:
    """Yields the entries.

    Each item is parsed separately, so an error, even a missing bracket, affects only that item.
    """
    open_brackets = bytearray()
    line = 1
    depth_reached = 0
    start = 0
    previous_end = 0
    wrapper = re.match(rb'\s*\{\s*"(?:items|references)"\s*:\s*\[', data)
    for token in _TOKEN.finditer(data, wrapper.end() if wrapper else 0):
        bracket = token[0]
        # An object inside an object must follow a key. If not, the outer one was not closed.
        if (
            bracket == b"{"
            and open_brackets[-1:] == b"{"
            and b":" not in data[previous_end : token.start()]
        ):
            yield ParseError(line, "import_cut_short")
            open_brackets.clear()
        if bracket == b"{" and not open_brackets:
            line += data.count(b"\n", start, token.start())
            start = token.start()
            depth_reached = 0
        if bracket == b"{" or (bracket == b"[" and open_brackets):
            open_brackets += bracket
            depth_reached = max(depth_reached, len(open_brackets))
        elif (
            bracket in _OPENING
            and (index := open_brackets.rfind(_OPENING[bracket], -_MAX_DEPTH)) >= 0
        ):
            del open_brackets[index:]
            if not open_brackets and depth_reached > _MAX_DEPTH:
                yield ParseError(line, "import_too_deep", limit=_MAX_DEPTH)
            elif not open_brackets:
                yield _read_entry(data[start : token.end()].decode(), line)
        previous_end = token.end()
    if open_brackets:
        yield ParseError(line, "import_cut_short")


def _read_entry(text: str, line: int) -> Entry | ParseError:
    try:
        parsed = json.loads(text, strict=False)
    except ValueError as error:
        error_line = line + getattr(error, "lineno", 1) - 1
        return ParseError(error_line, "import_bad_entry", cause=getattr(error, "msg", str(error)))
    item = {
        name: value
        for name, value in _clean_value(parsed).items()
        if name not in _IGNORED_KEYS and value not in (None, "", [], {})
    }
    item = {name: value for name, value in item.items() if _SHORT_FORMS.get(name) not in item}
    if not item.keys() & {"title", "author", "editor", "container-title", "DOI", "URL"}:
        return ParseError(line, "import_empty_entry")
    kind = str(item.get("type", "")).lower()
    # Crossref's CSL uses its own names for the types.
    item["type"] = kind if kind in csl_vocabulary.TYPES else match_work_type(kind)["type"]
    for role in item.keys() & csl_vocabulary.RELATORS.keys():
        names = item[role] if isinstance(item[role], list) else [item[role]]
        item[role] = [
            name
            for each in names
            for name in (parse_names(each) if isinstance(each, str) else [each])
        ]
    for serial in ("ISSN", "ISBN"):
        if isinstance(item.get(serial), list):
            item[serial], *others = item[serial]
            item[f"other {serial}"] = others
    issued = item.get("issued")
    if isinstance(issued, dict) and "date-parts" not in issued:
        issued = issued.get("raw") or issued.get("literal")
    if isinstance(issued, str | int) and len(dates := parse_possible_dates(str(issued))) == 1:
        item["issued"] = {"date-parts": [list(dates[0])]}
    return Entry(line, item)


def _clean_value(value: Any) -> Any:
    if isinstance(value, list):
        return list(map(_clean_value, value))
    if isinstance(value, dict):
        if _CJK_PERSONAL_NAME.fullmatch(str(value.get("literal"))):
            return {"family": value["literal"]}
        return {
            _CANONICAL_KEYS.get(name.lower(), name): _clean_value(each)
            for name, each in value.items()
        }
    if isinstance(value, float) and value.is_integer():
        return int(value)
    return strip_markup(value) if isinstance(value, str) else value
