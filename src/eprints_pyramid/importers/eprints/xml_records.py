"""Finds the records in an EPrints XML file, so that one bad record spoils no other.

An XML parser stops for good at the first mistake. So the file is searched for the elements that are
records, and each is parsed alone.
"""

import codecs
import re
from collections.abc import Iterator
from functools import partial

from lxml import etree

from eprints_pyramid.config import xml_files
from eprints_pyramid.errors import FileError
from eprints_pyramid.importers.eprints.mapped_file import DEEPEST, TOO_DEEP, Mapped, NotAnExport
from eprints_pyramid.importers.eprints.records import read_element
from eprints_pyramid.operations.import_entries import Content, Incoming, Unreadable

#: Each top element, and what its records are called. The last is that of EPrints 2.
_RECORDS = {
    "eprint": "eprint",
    "eprints": "eprint",
    "users": "user",
    "subjects": "subject",
    "eprintsdata": "record",
}
_NAME = r"(?:[\w.-]+:)?"
# One that never ends takes the rest with it. Otherwise each would be searched to the file's end.
_SKIPPED = r"<!--.*?(?:-->|\Z)|<!\[CDATA\[.*?(?:\]\]>|\Z)"


def _pattern(text: str) -> re.Pattern[bytes]:
    return re.compile(f"{_SKIPPED}|{text}".encode(), re.S)


_ROOT = _pattern(rf"<{_NAME}(?P<name>[A-Za-z_][\w.-]*+)(?P<rest>[^<>]*+)>")
_LONG_DATA = _pattern(rf"<{_NAME}(?P<long>data)(?:\s[^<>]*+)?>(?=[A-Za-z0-9+/=\s]{{65536}})")
_NEXT_TAG = re.compile(b"<")
_IDS = re.compile(
    rf"""<{_NAME}(?:field\s+name=["'])?(eprint|user|doc)id["']?>\s*([0-9]{{1,10}})\s*<""".encode()
)
_NAMESPACES = re.compile(rb"""xmlns(?::[\w.-]+)?\s*=\s*(?:"[^"]*"|'[^']*')""")
_CONTROL_REFERENCE = re.compile(r"&#(x[0-9a-fA-F]{1,6}|[0-9]{1,7});")
_IS_TOO_DEEP = etree.XPath(f"boolean({'/'.join('*' * (DEEPEST + 1))})")


class XmlExport:
    def __init__(self, file: Mapped) -> None:
        self._file = file
        root = next((found for found in file.matches(_ROOT) if found["name"]), None)
        self._top = root["name"].decode() if root else ""
        if root is None or self._top not in _RECORDS:
            cause = f"its top element is <{self._top}>" if root else "it is not XML"
            remedy = "Give an EPrints export, which begins with <eprints> or <eprintsdata>."
            line = file.lines(0, root.start() if root else 0) + 1
            raise NotAnExport(file.name, f"{cause}. {remedy}", line)
        self._root = root
        self._record = _RECORDS[self._top]
        self._namespaces = b" ".join(_NAMESPACES.findall(root["rest"])).decode(errors="replace")

    def ids(self) -> Iterator[tuple[str, int]]:
        """Every id of an eprint, user or document that the file mentions."""
        return self._file.ids(_IDS)

    def entries(self) -> Iterator[Incoming | FileError]:
        file, record = self._file, self._record
        is_bare = self._top == record
        holder = f"{record}s" if is_bare else self._top
        tags = _pattern(
            rf"<(?P<closes>/?){_NAME}(?:(?P<list>{holder})|{record})(?:\s[^<>]*?)?(?P<empty>/?)>"
        )
        line, position = 1, 0
        start: tuple[int, int] | None = None
        gap = self._root.start() if is_bare else self._root.end()
        is_closed = is_bare or self._root["rest"].endswith(b"/")
        for tag in file.matches(tags, gap):
            # A user may have a field called "users", and a subject one called "subjects".
            if tag["closes"] is None or (start and tag["list"] in (b"users", b"subjects")):
                continue
            line, position = line + file.lines(position, tag.start()), tag.start()
            ends_record = tag["closes"] and not tag["list"]
            if start and ends_record:
                yield self._read(start[0], tag.end(), start[1])
            elif start:
                message = f"this <{record}> never ends. Add </{record}>."
                yield FileError(file.name, message, start[1])
            elif ends_record or self._is_stray(gap, tag.start()):
                message = f"what comes before this line is in no <{record}>, and was not imported."
                yield FileError(file.name, message, line)
            start, gap = None, tag.end()
            if tag["list"]:
                is_closed = bool(tag["closes"] or tag["empty"])
            elif tag["empty"]:
                yield self._read(tag.start(), tag.end(), line)
            elif not tag["closes"]:
                start = tag.start(), line
        if start or not is_closed:
            last_line = line + file.lines(position, len(file.data))
            yield file.cut_short(start[1] if start else None, last_line, f"</{holder}>")

    def _is_stray(self, start: int, end: int) -> bool:
        unread = rb"<!--.*?(?:-->|\Z)|<\?.*?(?:\?>|\Z)"
        between = re.sub(unread, b"", self._file.data[start:end], flags=re.S)
        return bool(between.strip().removeprefix(codecs.BOM_UTF8).strip())

    def _read(self, start: int, end: int, line: int) -> Incoming | FileError:
        name = self._file.name
        chunk, contents = self._without_long_data(start, end)
        try:
            text = self._file.text(chunk, line)
            cleaned = _CONTROL_REFERENCE.sub(_allowed_reference, xml_files.xml_safe(text))
            wrapped = f"<records {self._namespaces}>{cleaned}</records>"
            element = etree.fromstring(wrapped.encode(), xml_files.safe_parser("utf-8"))[0]
            if _IS_TOO_DEEP(element):
                raise Unreadable(TOO_DEEP)
            incoming = read_element(element, f"{name}, line {line}", contents)
        except FileError as error:
            return error
        except Unreadable as error:
            return FileError(name, str(error), line)
        except etree.XMLSyntaxError as error:
            cause = re.sub(r" line \d+", "", xml_files.syntax_error_message(error))
            message = f"{cause}. The record that begins on line {line} was not imported."
            return FileError(name, message, line + (error.lineno or 1) - 1)
        if cleaned != text:
            incoming.warnings.append("characters that XML does not allow were dropped.")
        return incoming

    def _without_long_data(self, start: int, end: int) -> tuple[bytes, dict[str, Content]]:
        """The record with a mark in the place of each large file, and what each mark stands for."""
        file, kept = self._file, []
        contents: dict[str, Content] = {}
        for found in file.matches(_LONG_DATA, start, end):
            if found["long"]:
                first = found.end()
                last = next(file.matches(_NEXT_TAG, first, end)).start()
                contents[mark := f"#{first}"] = partial(file.pieces, first, last)
                kept += [file.data[start:first], mark.encode(), b"\n" * file.lines(first, last)]
                start = last
        return b"".join([*kept, file.data[start:end]]), contents


def _allowed_reference(found: re.Match[str]) -> str:
    code = int(found[1][1:], 16) if found[1].startswith("x") else int(found[1])
    character = chr(code) if code <= 0x10FFFF else "\0"
    return found[0] if xml_files.xml_safe(character) == character else xml_files.xml_safe(character)
