"""Finds the records in an EPrints XML file, and parses each one separately.

An XML parser cannot continue after a syntax error. So the file is searched for the record elements,
and one bad record does not affect the others.
"""

import codecs
import re
from collections.abc import Iterator
from functools import partial

from lxml import etree

from eprints_pyramid.config import xml_files
from eprints_pyramid.errors import FileError
from eprints_pyramid.importers.eprints.mapped_file import (
    MAX_DEPTH,
    TOO_DEEP_MESSAGE,
    MappedFile,
    NotAnExport,
)
from eprints_pyramid.importers.eprints.records import read_element
from eprints_pyramid.operations.incoming_records import Content, IncomingRecord, UnreadableRecord

#: The tag of the records, for each root tag. The last entry is for EPrints 2.
_RECORD_TAGS = {
    "eprint": "eprint",
    "eprints": "eprint",
    "users": "user",
    "subjects": "subject",
    "eprintsdata": "record",
}
_PREFIX = r"(?:[\w.-]+:)?"
# An unclosed comment matches to the end of the file. Otherwise the rest of the file would be
# searched again for each one.
_COMMENT_OR_CDATA = r"<!--.*?(?:-->|\Z)|<!\[CDATA\[.*?(?:\]\]>|\Z)"


def _compile_tag_pattern(text: str) -> re.Pattern[bytes]:
    """Compiles a pattern that also matches comments and CDATA, so that tags in them are skipped."""
    return re.compile(f"{_COMMENT_OR_CDATA}|{text}".encode(), re.S)


_ROOT = _compile_tag_pattern(rf"<{_PREFIX}(?P<name>[A-Za-z_][\w.-]*+)(?P<rest>[^<>]*+)>")
_LONG_DATA = _compile_tag_pattern(
    rf"<{_PREFIX}(?P<long>data)(?:\s[^<>]*+)?>(?=[A-Za-z0-9+/=\s]{{65536}})"
)
_NEXT_TAG = re.compile(b"<")
_IDS = re.compile(
    rf"""<{_PREFIX}(?:field\s+name=["'])?(eprint|user|doc)id["']?>\s*([0-9]{{1,10}})\s*<""".encode()
)
_NAMESPACES = re.compile(rb"""xmlns(?::[\w.-]+)?\s*=\s*(?:"[^"]*"|'[^']*')""")
_CONTROL_REFERENCE = re.compile(r"&#(x[0-9a-fA-F]{1,6}|[0-9]{1,7});")
_IS_TOO_DEEP = etree.XPath(f"boolean({'/'.join('*' * (MAX_DEPTH + 1))})")


class XmlExport:
    """Reads an EPrints 2 or 3 XML file. Raises NotAnExport if it has another root element."""

    def __init__(self, file: MappedFile) -> None:
        self._file = file
        root = next((match for match in file.find_matches(_ROOT) if match["name"]), None)
        self._root_name = root["name"].decode() if root else ""
        if root is None or self._root_name not in _RECORD_TAGS:
            cause = f"its top element is <{self._root_name}>" if root else "it is not XML"
            remedy = "Give an EPrints export, which begins with <eprints> or <eprintsdata>."
            line = file.count_lines(0, root.start() if root else 0) + 1
            raise NotAnExport(file.name, f"{cause}. {remedy}", line)
        self._root = root
        self._record_tag = _RECORD_TAGS[self._root_name]
        self._namespaces = b" ".join(_NAMESPACES.findall(root["rest"])).decode(errors="replace")

    def ids(self) -> Iterator[tuple[str, int]]:
        """Yields every eprint, user and document id that the file mentions."""
        return self._file.find_ids(_IDS)

    def entries(self) -> Iterator[IncomingRecord | FileError]:
        file = self._file
        record = self._record_tag
        is_single_record = self._root_name == record
        list_tag = f"{record}s" if is_single_record else self._root_name
        tags = _compile_tag_pattern(
            rf"<(?P<closes>/?){_PREFIX}(?:(?P<list>{list_tag})|{record})(?:\s[^<>]*?)?(?P<empty>/?)>"
        )
        line = 1
        position = 0
        # The offset and the line of the record that is open.
        start: tuple[int, int] | None = None
        previous_end = self._root.start() if is_single_record else self._root.end()
        is_closed = is_single_record or self._root["rest"].endswith(b"/")
        for tag in file.find_matches(tags, previous_end):
            # A user may have a field called "users", and a subject one called "subjects".
            if tag["closes"] is None or (start and tag["list"] in (b"users", b"subjects")):
                continue
            line += file.count_lines(position, tag.start())
            position = tag.start()
            ends_record = tag["closes"] and not tag["list"]
            if start and ends_record:
                yield self._read_record(start[0], tag.end(), start[1])
            elif start:
                message = f"this <{record}> never ends. Add </{record}>."
                yield FileError(file.name, message, start[1])
            elif ends_record or self._has_stray_text(previous_end, tag.start()):
                message = f"what comes before this line is in no <{record}>, and was not imported."
                yield FileError(file.name, message, line)
            start = None
            previous_end = tag.end()
            if tag["list"]:
                is_closed = bool(tag["closes"] or tag["empty"])
            elif tag["empty"]:
                yield self._read_record(tag.start(), tag.end(), line)
            elif not tag["closes"]:
                start = tag.start(), line
        if start or not is_closed:
            last_line = line + file.count_lines(position, len(file.data))
            yield file.truncation_error(start[1] if start else None, last_line, f"</{list_tag}>")

    def _has_stray_text(self, start: int, end: int) -> bool:
        comments_and_instructions = rb"<!--.*?(?:-->|\Z)|<\?.*?(?:\?>|\Z)"
        between = re.sub(comments_and_instructions, b"", self._file.data[start:end], flags=re.S)
        return bool(between.strip().removeprefix(codecs.BOM_UTF8).strip())

    def _read_record(self, start: int, end: int, line: int) -> IncomingRecord | FileError:
        name = self._file.name
        chunk, contents = self._cut_out_large_files(start, end)
        try:
            text = self._file.decode(chunk, line)
            cleaned = _CONTROL_REFERENCE.sub(_clean_character_reference, xml_files.xml_safe(text))
            wrapped = f"<records {self._namespaces}>{cleaned}</records>"
            element = etree.fromstring(wrapped.encode(), xml_files.safe_parser("utf-8"))[0]
            if _IS_TOO_DEEP(element):
                raise UnreadableRecord(TOO_DEEP_MESSAGE)
            incoming = read_element(element, f"{name}, line {line}", contents)
        except FileError as error:
            return error
        except UnreadableRecord as error:
            return FileError(name, str(error), line)
        except etree.XMLSyntaxError as error:
            cause = re.sub(r" line \d+", "", xml_files.syntax_error_message(error))
            message = f"{cause}. The record that begins on line {line} was not imported."
            return FileError(name, message, line + (error.lineno or 1) - 1)
        if cleaned != text:
            incoming.warnings.append("characters that XML does not allow were dropped.")
        return incoming

    def _cut_out_large_files(self, start: int, end: int) -> tuple[bytes, dict[str, Content]]:
        """Returns the record with a placeholder for each large file, and each one's content."""
        file = self._file
        kept = []
        contents: dict[str, Content] = {}
        for match in file.find_matches(_LONG_DATA, start, end):
            if match["long"]:
                first = match.end()
                last = next(file.find_matches(_NEXT_TAG, first, end)).start()
                placeholder = f"#{first}"
                contents[placeholder] = partial(file.read_chunks, first, last)
                # Keep the line breaks, so that line numbers in messages stay correct.
                line_breaks = b"\n" * file.count_lines(first, last)
                kept += [file.data[start:first], placeholder.encode(), line_breaks]
                start = last
        return b"".join([*kept, file.data[start:end]]), contents


def _clean_character_reference(match: re.Match[str]) -> str:
    """Keeps a reference such as ``&#233;``, unless XML does not allow its character."""
    code = int(match[1][1:], 16) if match[1].startswith("x") else int(match[1])
    character = chr(code) if code <= 0x10FFFF else "\0"
    safe = xml_files.xml_safe(character)
    return match[0] if safe == character else safe
