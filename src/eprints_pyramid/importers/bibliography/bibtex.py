"""BibTeX and biblatex."""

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
from eprints_pyramid.importers.bibliography.entry_to_csl import describe
from eprints_pyramid.importers.bibliography.markup import plain
from eprints_pyramid.importers.bibliography.tex import from_tex, unknown_commands, verbatim
from eprints_pyramid.importers.bibliography.work_types import kind_of
from eprints_pyramid.importers.text.encodings import lines_of
from eprints_pyramid.importers.text.names import Name, is_one_or_two, people, tied
from eprints_pyramid.importers.text.text_file import Mistake
from eprints_pyramid.schema.date_parser import find_month

# Each mistake is reported in its place. The library would print it too.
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
_NAMES = ("author", "editor", "translator")
_NAME_PARTS = {
    "family": "family",
    "given": "given",
    "prefix": "non-dropping-particle",
    "suffix": "suffix",
}
_VERBATIM = ("url", "doi", "eprint")
_WANTED = {"crossref", "archiveprefix", "eprinttype", "document_type", *_NAMES}.union(
    *(tags.split("|") for tags in _LAYOUT.values())
)
# These describe or name the whole volume, and not a paper in it.
_NOT_INHERITED = (
    "title", "subtitle", "abstract", "note", "keywords", "keyword", "pages", "pagetotal", "doi",
    "url", "eprint", "pmid", "pubmed_id",
)  # fmt: skip
_START = re.compile(r"\s*@\s*(\w+)\s*[{(]")
_CROSSREF = re.compile(rb"""crossref\s*=\s*[{"]([^}"\n]+)""", re.I)
_KEYLESS = re.compile(r"^(@(?!string)\w+[{(])(?=\s*[\w-]+\s*=\s*[{\"])", re.I)
_PIECE = re.compile(r'\s*(?:([{"])|([^\s{}"#,=]+(?: +[^\s{}"#,=]+)*))')
_FIELD = re.compile(
    rf"(?:^|[,{{}}])\s*(?:{'|'.join(sorted(filter(None, _WANTED)))})\s*=", re.I | re.M
)
_UNMARKED = re.compile(r"^[ \t]*(?:@|\w+[ \t]*[{(][^\s,={}]*[ \t]*,)", re.M)
_INITIALLED = r"[^,{}]{1,40}, [A-Z.]{1,6}"
_LONGEST_VALUE = 100_000


def read(data: bytes) -> Iterator[Entry | Mistake]:
    wanted = {key.decode().strip().lower() for key in _CROSSREF.findall(data)}
    found = (each for each in _raw_entries(data) if isinstance(each, _Raw)) if wanted else ()
    parents = {each.key: each.fields for each in found if each.key in wanted}
    for raw in _raw_entries(data):
        yield raw if isinstance(raw, Mistake) else raw.entry(parents)


def _blocks(data: bytes) -> Iterator[tuple[int, str]]:
    """The file, cut before each line that begins with an @, so that no mistake reaches further."""
    start, lines, is_between = 1, list[str](), True
    for number, line in enumerate(lines_of(data), 1):
        if begins := _START.match(line):
            yield start, "".join(lines)
            start, lines, line = number, [], f"@{begins[1]}{line[begins.end() - 1 :]}"
        if is_between and line.lstrip().startswith("%"):
            line = "\n"
        elif line.strip():
            line = re.sub(r'(?<=[}"],)(?:\s*%[^{}"]*$|,+\s*$)', "\n", line)
            is_between = line.rstrip().endswith((",", "}", ")", '"')) or not (begins or lines)
        lines.append(line)
    yield start, "".join(lines)


def _raw_entries(data: bytes) -> Iterator["_Raw | Mistake"]:
    macros: dict[str, str] = {}
    for start, text in _blocks(data):
        blocks = Splitter(_KEYLESS.sub(r"\1,", text)).split().blocks
        for block, following in zip_longest(blocks, blocks[1:]):
            line = start + (block.start_line or 0)
            # A field that is given twice spoils nothing.
            found = getattr(block, "ignore_error_block", None) or block
            try:
                if isinstance(found, model.String):
                    macros[found.key.lower()] = _value(found.value.rstrip(", \n"), macros, [])
                elif isinstance(found, model.Entry):
                    if _has_loose_fields(following):
                        raise ValueError
                    yield _Raw(line, found, macros)
                elif isinstance(found, model.ImplicitComment):
                    yield from _unmarked_entries(line, found.comment)
                elif isinstance(found, model.ParsingFailedBlock) and not _is_comment(found):
                    raise ValueError
            except ValueError:
                yield Mistake(line, "import_bad_bibtex")


def _has_loose_fields(block: model.Block | None) -> bool:
    """A brace too many ends an entry early, and BibTeX takes the rest of it for a comment."""
    text = _UNMARKED.split(block.comment)[0] if isinstance(block, model.ImplicitComment) else ""
    return bool(_FIELD.search(text)) and text.count("}") > text.count("{")


def _unmarked_entries(line: int, comment: str) -> Iterator[Mistake]:
    starts = [each.start() for each in _UNMARKED.finditer(comment)]
    for start, end in pairwise([*starts, len(comment)]):
        line += comment.count("\n", 0, start) if start == starts[0] else 0
        if _FIELD.search(text := comment[start:end]):
            yield Mistake(line, "import_bad_bibtex" if "@" in text[:10] else "import_no_at_sign")
        line += text.count("\n")


def _is_comment(block: model.Block) -> bool:
    return (block.raw or "").lower().startswith("@comment")


def _value(source: str, macros: dict[str, str], undefined: list[str]) -> str:
    """Joins the pieces of ``"a" # b # {c}``. Raises ValueError."""
    value, at = "", 0
    while piece := _PIECE.match(source, at):
        if piece[1]:
            at = _end_of(source, piece.end(), piece[1])
            value += source[piece.end() : at - 1]
        else:
            word, at = piece[2], piece.end()
            if word.lower() not in macros and word[0].isalpha() and not find_month(word):
                undefined.append(word)
            # Macros that are made of macros could double at every line.
            value += macros.get(word.lower(), word)[: max(0, _LONGEST_VALUE - len(value))]
        joint = re.compile(r"\s*#").match(source, at)
        if joint is None:
            break
        at = joint.end()
    if source[at:].strip():
        raise ValueError
    return value


def _end_of(source: str, start: int, opening: str) -> int:
    depth = 0
    for mark in re.compile(r'\\[{}"]|[{}"]').finditer(source, start):
        if not depth and mark[0] == ("}" if opening == "{" else '"'):
            return mark.end()
        depth += {"{": 1, "}": -1}.get(mark[0], 0)
    raise ValueError


class _Raw:
    """An entry whose values are still TeX."""

    def __init__(self, line: int, block: model.Entry, macros: dict[str, str]) -> None:
        self.line, self.kind, self.key = line, block.entry_type, block.key.lower()
        self.fields: dict[str, str] = {}
        self.doubts: list[Problem] = []
        self._again: dict[str, list[str]] = {}
        for field in block.fields:
            name, undefined = field.key.lower(), list[str]()
            value = _value(field.value, macros, undefined)
            if name in _WANTED and value.strip():
                self._add(name, value)
                self.doubts += [problem("import_unknown_macro")] if undefined else []
                unknown = [] if name in _VERBATIM else unknown_commands(value)
                self.doubts += [problem("import_unknown_command", value=each) for each in unknown]

    def _add(self, name: str, value: str) -> None:
        """A field that is given again lengthens its list, if it is one."""
        held = self.fields.setdefault(name, value)
        if held == value:
            return
        if name in _NAMES:
            self.fields[name] = f"{held} and {value}"
        elif name in _LAYOUT["keyword"].split("|"):
            self.fields[name] = "; ".join([*keywords(held), *keywords(value)])
        elif name in ("note", "url", *_LAYOUT["serial"].split("|")):
            self.fields[name] = f"{held}\n\n{value}"
        else:
            self._again.setdefault(f"other {name}", []).append(_text(name, value))
            self.doubts.append(problem("import_field_twice", value=name))

    def entry(self, parents: dict[str, dict[str, str]]) -> Entry | Mistake:
        fields, parent = self.fields, self.fields.get("crossref", "").strip().lower()
        if parent in parents:
            above = parents[parent]
            shared = {name: text for name, text in above.items() if name not in _NOT_INHERITED}
            fields = {"booktitle": above.get("title", "")} | shared | fields
        elif parent:
            self.doubts.append(problem("import_no_crossref"))
        texts = {name: [_text(name, value)] for name, value in fields.items()}
        start: dict[str, Any] = kind_of(self.kind)
        start |= {name: _people(fields[name]) for name in _NAMES if name in fields}
        if parent and parent not in parents:
            start["crossref"] = fields["crossref"]
        if start["type"] == "manuscript":
            start["status"] = "unpublished"
        entry = describe(self.line, start, texts, _layout(start["type"], texts))
        if isinstance(entry, Entry):
            lists = (fields[name] for name in _NAMES if "{" not in fields.get(name, "{"))
            unclear = filter(is_one_or_two, map(from_tex, lists))
            entry.doubts += self.doubts + [problem("import_one_or_two", value=v) for v in unclear]
            entry.item["custom"] = entry.item.get("custom", {}) | self._again
        return entry


def _layout(kind: str, texts: dict[str, list[str]]) -> dict[str, str]:
    """Programs put different things in the same fields."""
    layout = dict(_LAYOUT)
    if kind in ("article-journal", "paper-conference", "chapter"):
        # Here Scopus and Web of Science repeat the entry's type.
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


def _text(name: str, source: str) -> str:
    if name in _VERBATIM:
        return verbatim(source)
    paragraphs = re.split(r"\n[ \t]*\n\s*", source)
    return "\n\n".join(from_tex(" ".join(each.split())) for each in paragraphs)


def _people(source: str) -> list[Name]:
    source = " ".join(source.split()).replace(" AND ", " and ")
    # Written as in a sentence: Ann Roe, Bo Poe, and Cy Doe.
    if source.count(" and ") == 1 and ", and " in source and not re.search("[{}]", source):
        return people(plain(from_tex(source)))
    source = source.replace(", and ", " and ")
    # Web of Science braces a whole list.
    if re.fullmatch(rf"\{{{_INITIALLED}( and {_INITIALLED})*\}}", source[:5000]):
        source = source[1:-1]
    written = split_multiple_persons_names(source.replace(r"\{'", r"\'"))
    # IEEE braces every family name, so there a name that is all in braces is still a person's.
    braces_families = any(re.search(r"\. \{[^\\]", each) for each in written)
    names: list[Name] = []
    for each in written:
        is_braced = each[0] == "{" and each[1:2] != "\\" and _is_one_group(each)
        if parts := _labelled_parts(each):
            names.append(parts)
        elif is_braced and (" " in each or not braces_families):
            names.append({"literal": plain(from_tex(each))})
        else:
            text = re.sub(r"(?<![\w\\}])\{[^{}\\]*\}", lambda group: tied(group[0]), each)
            names += people(plain(from_tex(text)))
    return names


def _labelled_parts(text: str) -> Name:
    """biblatex may write ``family=Berg, given=Anna, prefix=van den``."""
    pairs = (part.partition("=") for part in text.split(",") if "=" in part)
    found = {label.strip().lower(): plain(from_tex(value)) for label, _, value in pairs}
    name = {_NAME_PARTS[label]: found[label] for label in _NAME_PARTS if found.get(label)}
    return name if "family" in name else {}


def _is_one_group(text: str) -> bool:
    try:
        return _end_of(text, 1, "{") == len(text)
    except ValueError:
        return False
