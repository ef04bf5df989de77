"""Reads BibTeX and biblatex files."""

import logging
import re
from collections.abc import Iterator
from itertools import pairwise, zip_longest
from typing import Any

from bibtexparser import model
from bibtexparser.middlewares.names import split_multiple_persons_names
from bibtexparser.splitter import Splitter

from eprints_pyramid.errors import Problem, problem
from eprints_pyramid.formats.csl_values import keywords
from eprints_pyramid.importers.bibliography.entries import Entry
from eprints_pyramid.importers.bibliography.entry_to_csl import build_entry
from eprints_pyramid.importers.bibliography.html_to_text import strip_markup
from eprints_pyramid.importers.bibliography.tex_to_text import (
    find_unknown_commands,
    from_tex,
    unescape_verbatim,
)
from eprints_pyramid.importers.bibliography.work_types import match_work_type
from eprints_pyramid.importers.text.encodings import decode_lines
from eprints_pyramid.importers.text.input_file import ParseError
from eprints_pyramid.importers.text.names import (
    Name,
    may_be_two_names,
    parse_names,
    protect_separators,
)
from eprints_pyramid.schema.date_parser import find_month

# We report each error with its line, so the library must not log it too.
logging.getLogger("bibtexparser").setLevel(logging.CRITICAL)

_LAYOUT = {
    "title": "title",
    "subtitle": "subtitle",
    "container-title": "journal|journaltitle|booktitle",
    "collection-title": "series",
    "year": "year",
    "date": "date",
    "month": "month",
    "day": "day",
    "volume": "volume",
    "issue": "number|issue",
    "number": "articleno|art_number|article-number|eid",
    "chapter-number": "chapter",
    "page": "pages",
    "number-of-pages": "pagetotal",
    "edition": "edition",
    "publisher": "publisher|organization",
    "publisher-place": "address|city|location",
    "institution": "school|institution",
    "department": "department",
    "event-title": "eventtitle",
    "event-place": "venue",
    "event-date": "eventdate",
    "genre": "type",
    "status": "pubstate",
    "abstract": "abstract",
    "keyword": "keywords|keyword|author_keywords",
    "note": "note|howpublished",
    "serial": "isbn|issn|eissn",
    "DOI": "doi",
    "PMID": "pmid|pubmed_id",
    "URL": "url|howpublished",
    "identifier": "eprint",
}
_NAME_FIELDS = ("author", "editor", "translator")
_NAME_PARTS = {
    "family": "family",
    "given": "given",
    "prefix": "non-dropping-particle",
    "suffix": "suffix",
}
_VERBATIM_FIELDS = ("url", "doi", "eprint")
_KNOWN_FIELDS = {"crossref", "archiveprefix", "eprinttype", "document_type", *_NAME_FIELDS}.union(
    *(tags.split("|") for tags in _LAYOUT.values())
)
# An entry does not inherit these through crossref, because they describe the whole volume.
_NOT_INHERITED = (
    "title", "subtitle", "abstract", "note", "keywords", "keyword", "pages", "pagetotal", "doi",
    "url", "eprint", "pmid", "pubmed_id",
)  # fmt: skip
_ENTRY_START = re.compile(r"\s*@\s*(\w+)\s*[{(]")
_CROSSREF = re.compile(rb"""crossref\s*=\s*[{"]([^}"\n]+)""", re.I)
_ENTRY_WITHOUT_KEY = re.compile(r"^(@(?!string)\w+[{(])(?=\s*[\w-]+\s*=\s*[{\"])", re.I)
_VALUE_PART = re.compile(r'\s*(?:([{"])|([^\s{}"#,=]+(?: +[^\s{}"#,=]+)*))')
_FIELD_START = re.compile(
    rf"(?:^|[,{{}}])\s*(?:{'|'.join(sorted(filter(None, _KNOWN_FIELDS)))})\s*=", re.I | re.M
)
_POSSIBLE_ENTRY_START = re.compile(r"^[ \t]*(?:@|\w+[ \t]*[{(][^\s,={}]*[ \t]*,)", re.M)
_NAME_WITH_INITIALS = r"[^,{}]{1,40}, [A-Z.]{1,6}"
_MAX_VALUE_LENGTH = 100_000


def read(data: bytes) -> Iterator[Entry | ParseError]:
    """Yields the entries. If any has a crossref, a first pass collects the parent entries."""
    parent_keys = {key.decode().strip().lower() for key in _CROSSREF.findall(data)}
    parents = {}
    if parent_keys:
        for raw in _read_raw_entries(data):
            if isinstance(raw, _RawEntry) and raw.key in parent_keys:
                parents[raw.key] = raw.fields
    for raw in _read_raw_entries(data):
        yield raw if isinstance(raw, ParseError) else raw.to_entry(parents)


def _split_at_entries(data: bytes) -> Iterator[tuple[int, str]]:
    """Yields the line number and text of each part of the file, without % comments.

    The file is split before each line that starts with @, so an error affects only one part.
    """
    start = 1
    lines: list[str] = []
    is_between_fields = True
    for number, line in enumerate(decode_lines(data), 1):
        if entry_start := _ENTRY_START.match(line):
            yield start, "".join(lines)
            start = number
            lines = []
            line = f"@{entry_start[1]}{line[entry_start.end() - 1 :]}"
        if is_between_fields and line.lstrip().startswith("%"):
            line = "\n"
        elif line.strip():
            line = re.sub(r'(?<=[}"],)(?:\s*%[^{}"]*$|,+\s*$)', "\n", line)
            is_between_fields = line.rstrip().endswith((",", "}", ")", '"')) or not (
                entry_start or lines
            )
        lines.append(line)
    yield start, "".join(lines)


def _read_raw_entries(data: bytes) -> Iterator["_RawEntry | ParseError"]:
    macros: dict[str, str] = {}
    for start, text in _split_at_entries(data):
        blocks = Splitter(_ENTRY_WITHOUT_KEY.sub(r"\1,", text)).split().blocks
        for block, following in zip_longest(blocks, blocks[1:]):
            line = start + (block.start_line or 0)
            # The library treats a repeated field as an error, but the entry is still usable.
            found = getattr(block, "ignore_error_block", None) or block
            try:
                if isinstance(found, model.String):
                    macros[found.key.lower()] = _expand_value(
                        found.value.rstrip(", \n"), macros, []
                    )
                elif isinstance(found, model.Entry):
                    if _has_loose_fields(following):
                        raise ValueError
                    yield _RawEntry(line, found, macros)
                elif isinstance(found, model.ImplicitComment):
                    yield from _report_entries_in_comment(line, found.comment)
                elif isinstance(found, model.ParsingFailedBlock) and not _is_comment(found):
                    raise ValueError
            except ValueError:
                yield ParseError(line, "import_bad_bibtex")


def _has_loose_fields(block: model.Block | None) -> bool:
    """Whether the block holds the remaining fields of the entry before it.

    An extra closing brace ends an entry early, and BibTeX reads the rest as a comment.
    """
    text = (
        _POSSIBLE_ENTRY_START.split(block.comment)[0]
        if isinstance(block, model.ImplicitComment)
        else ""
    )
    return bool(_FIELD_START.search(text)) and text.count("}") > text.count("{")


def _report_entries_in_comment(line: int, comment: str) -> Iterator[ParseError]:
    """Yields an error for each entry that BibTeX took for a comment, such as one without @."""
    starts = [each.start() for each in _POSSIBLE_ENTRY_START.finditer(comment)]
    for start, end in pairwise([*starts, len(comment)]):
        if start == starts[0]:
            line += comment.count("\n", 0, start)
        if _FIELD_START.search(text := comment[start:end]):
            yield ParseError(line, "import_bad_bibtex" if "@" in text[:10] else "import_no_at_sign")
        line += text.count("\n")


def _is_comment(block: model.Block) -> bool:
    return (block.raw or "").lower().startswith("@comment")


def _expand_value(source: str, macros: dict[str, str], undefined: list[str]) -> str:
    """Joins the parts of ``"a" # b # {c}`` and expands macros. Raises ValueError for bad syntax.

    The names of unknown macros are appended to ``undefined``.
    """
    value = ""
    position = 0
    while piece := _VALUE_PART.match(source, position):
        if piece[1]:
            position = _find_closing(source, piece.end(), piece[1])
            value += source[piece.end() : position - 1]
        else:
            word = piece[2]
            position = piece.end()
            if word.lower() not in macros and word[0].isalpha() and not find_month(word):
                undefined.append(word)
            # Limit the length, because macros that use macros could double it on every line.
            value += macros.get(word.lower(), word)[: max(0, _MAX_VALUE_LENGTH - len(value))]
        operator = re.compile(r"\s*#").match(source, position)
        if operator is None:
            break
        position = operator.end()
    if source[position:].strip():
        raise ValueError
    return value


def _find_closing(source: str, start: int, opening: str) -> int:
    """Returns the position after the brace or quote that closes ``opening``."""
    depth = 0
    for mark in re.compile(r'\\[{}"]|[{}"]').finditer(source, start):
        if not depth and mark[0] == ("}" if opening == "{" else '"'):
            return mark.end()
        depth += {"{": 1, "}": -1}.get(mark[0], 0)
    raise ValueError


class _RawEntry:
    """An entry whose values are still TeX."""

    def __init__(self, line: int, block: model.Entry, macros: dict[str, str]) -> None:
        self.line = line
        self.kind = block.entry_type
        self.key = block.key.lower()
        self.fields: dict[str, str] = {}
        self.warnings: list[Problem] = []
        self._repeated_fields: dict[str, list[str]] = {}
        for field in block.fields:
            name = field.key.lower()
            undefined: list[str] = []
            value = _expand_value(field.value, macros, undefined)
            if name in _KNOWN_FIELDS and value.strip():
                self._add_field(name, value)
                if undefined:
                    self.warnings.append(problem("import_unknown_macro"))
                if name not in _VERBATIM_FIELDS:
                    for command in find_unknown_commands(value):
                        self.warnings.append(problem("import_unknown_command", value=command))

    def _add_field(self, name: str, value: str) -> None:
        """Stores a field. A repeated list field is extended, and any other causes a warning."""
        existing = self.fields.setdefault(name, value)
        if existing == value:
            return
        if name in _NAME_FIELDS:
            self.fields[name] = f"{existing} and {value}"
        elif name in _LAYOUT["keyword"].split("|"):
            self.fields[name] = "; ".join([*keywords(existing), *keywords(value)])
        elif name in ("note", "url", *_LAYOUT["serial"].split("|")):
            self.fields[name] = f"{existing}\n\n{value}"
        else:
            self._repeated_fields.setdefault(f"other {name}", []).append(
                _field_to_text(name, value)
            )
            self.warnings.append(problem("import_field_twice", value=name))

    def to_entry(self, parents: dict[str, dict[str, str]]) -> Entry | ParseError:
        fields = self.fields
        parent = fields.get("crossref", "").strip().lower()
        if parent in parents:
            parent_fields = parents[parent]
            shared = {
                name: text for name, text in parent_fields.items() if name not in _NOT_INHERITED
            }
            fields = {"booktitle": parent_fields.get("title", "")} | shared | fields
        elif parent:
            self.warnings.append(problem("import_no_crossref"))
        texts = {name: [_field_to_text(name, value)] for name, value in fields.items()}
        item: dict[str, Any] = match_work_type(self.kind)
        item |= {name: _parse_names(fields[name]) for name in _NAME_FIELDS if name in fields}
        if parent and parent not in parents:
            item["crossref"] = fields["crossref"]
        if item["type"] == "manuscript":
            item["status"] = "unpublished"
        entry = build_entry(self.line, item, texts, _choose_layout(item["type"], texts))
        if isinstance(entry, Entry):
            entry.warnings += self.warnings
            for name in _NAME_FIELDS:
                # Braces show where a name ends, so only a list without them can be ambiguous.
                if name in fields and "{" not in fields[name]:
                    text = from_tex(fields[name])
                    if may_be_two_names(text):
                        entry.warnings.append(problem("import_one_or_two", value=text))
            entry.item["custom"] = entry.item.get("custom", {}) | self._repeated_fields
        return entry


def _choose_layout(kind: str, texts: dict[str, list[str]]) -> dict[str, str]:
    """Returns the layout for this type of work. The meaning of some fields depends on it."""
    layout = dict(_LAYOUT)
    if kind in ("article-journal", "paper-conference", "chapter"):
        # For these types, Scopus and Web of Science only repeat the entry's type in this field.
        del layout["genre"]
    if kind in ("report", "patent", "standard"):
        layout["number"] = layout.pop("issue")
    if kind == "paper-conference" and "address" in texts:
        layout["event-place"] += "|location"
    if kind == "book":
        layout["title"] += "|booktitle"
        layout["container-title"] = ""
    prefix = texts.get("archiveprefix") or texts.get("eprinttype") or [""]
    if prefix[0].lower() == "arxiv" and "eprint" in texts:
        texts["eprint"] = ["arXiv:" + texts["eprint"][0].removeprefix("arXiv:")]
    else:
        del layout["identifier"]
    return layout


def _field_to_text(name: str, source: str) -> str:
    if name in _VERBATIM_FIELDS:
        return unescape_verbatim(source)
    paragraphs = re.split(r"\n[ \t]*\n\s*", source)
    return "\n\n".join(from_tex(" ".join(each.split())) for each in paragraphs)


def _parse_names(source: str) -> list[Name]:
    source = " ".join(source.split()).replace(" AND ", " and ")
    # A list that is written as a sentence: Ann Roe, Bo Poe, and Cy Doe.
    if source.count(" and ") == 1 and ", and " in source and not re.search("[{}]", source):
        return parse_names(strip_markup(from_tex(source)))
    source = source.replace(", and ", " and ")
    # Web of Science puts braces around the whole list.
    if re.fullmatch(rf"\{{{_NAME_WITH_INITIALS}( and {_NAME_WITH_INITIALS})*\}}", source[:5000]):
        source = source[1:-1]
    raw_names = split_multiple_persons_names(source.replace(r"\{'", r"\'"))
    # IEEE puts braces around every family name. In such a list, a single word in braces is a person
    # and not an organisation.
    braces_families = any(re.search(r"\. \{[^\\]", each) for each in raw_names)
    names: list[Name] = []
    for each in raw_names:
        is_braced = each[0] == "{" and each[1:2] != "\\" and _is_one_group(each)
        if parts := _parse_labelled_name(each):
            names.append(parts)
        elif is_braced and (" " in each or not braces_families):
            names.append({"literal": strip_markup(from_tex(each))})
        else:
            text = re.sub(
                r"(?<![\w\\}])\{[^{}\\]*\}", lambda group: protect_separators(group[0]), each
            )
            names += parse_names(strip_markup(from_tex(text)))
    return names


def _parse_labelled_name(text: str) -> Name:
    """biblatex may write ``family=Berg, given=Anna, prefix=van den``."""
    pairs = (part.partition("=") for part in text.split(",") if "=" in part)
    found = {label.strip().lower(): strip_markup(from_tex(value)) for label, _, value in pairs}
    name = {_NAME_PARTS[label]: found[label] for label in _NAME_PARTS if found.get(label)}
    return name if "family" in name else {}


def _is_one_group(text: str) -> bool:
    try:
        return _find_closing(text, 1, "{") == len(text)
    except ValueError:
        return False
