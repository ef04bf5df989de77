"""Finds the records in an EPrints 3 JSON file, and parses each alone."""

import json
import re
from collections.abc import Iterator

from eprints_pyramid.errors import FileError
from eprints_pyramid.importers.eprints.mapped_file import DEEPEST, TOO_DEEP, Mapped
from eprints_pyramid.importers.eprints.records import read_table
from eprints_pyramid.operations.import_entries import Incoming, Unreadable
from eprints_pyramid.schema.types.base import Value

# A byte-order mark, a comment line, or the fence of a block that was copied from a page.
_ASIDE = rb"\xef\xbb\xbf|(?://|```)[^\r\n{}]*+"
_OPENING = re.compile(rb"(?:\s++|%b)*+[\[{]" % _ASIDE)
# A string ends with its line, so that a stray quotation mark spoils only its own record.
_TOKENS = re.compile(rb'"(?:[^"\\\r\n]++|\\.)*+"?|([{}])')
_BETWEEN = re.compile(rb"(?:[\s,\[\]]++|%b)*+" % _ASIDE)
_IDS = re.compile(rb'"(eprint|user|doc)id"\s*:\s*"?([0-9]{1,10})(?![0-9])')
_KEYS = re.compile(rb'"([\w-]++)"\s*:')
_SURELY = {b"eprintid", b"eprint_status", b"subjectid", b"usertype"}
_LIKELY = {b"creators", b"authors", b"documents", b"ispublished", b"subjects", b"date"}
_CSL = {b"author", b"issued", b"container-title", b"DOI"}
_START = 2**18


def is_json(file: Mapped) -> bool:
    return bool(_OPENING.match(file.data))


def has_fields_of_eprints(file: Mapped) -> bool:
    """Whether the JSON is in the shape of EPrints 3 rather than of CSL."""
    keys = set(_KEYS.findall(file.data, 0, _START))
    return bool(keys & _SURELY or (keys & _LIKELY and not keys & _CSL))


class JsonExport:
    """A list of records, one record, or a record on each line."""

    def __init__(self, file: Mapped) -> None:
        self._file = file

    def ids(self) -> Iterator[tuple[str, int]]:
        return self._file.ids(_IDS)

    def entries(self) -> Iterator[Incoming | FileError]:
        file, data = self._file, self._file.data
        depth, start, gap, line = 0, 0, 0, 1
        for token in _TOKENS.finditer(data):
            if token[1] == b"{":
                depth += 1
                if depth == 1:
                    line, start = line + file.lines(start, token.start()), token.start()
                    if not _BETWEEN.fullmatch(data, gap, start):
                        message = "what comes before this line is no record, and was not imported."
                        yield FileError(file.name, message, line)
            elif token[1] and depth:
                depth -= 1
                if not depth:
                    gap = token.end()
                    yield self._read(data[start:gap], line)
        last_line = line + file.lines(start, len(data))
        opening = _OPENING.match(data)
        if depth:
            message = "this record never ends. Add the } that it lacks, or export the file again."
            yield FileError(file.name, f"{message} Nothing from here on was imported.", line)
        elif not _BETWEEN.fullmatch(data, gap):
            yield FileError(file.name, "the file ends with something that is no record.", last_line)
        elif opening and opening[0].endswith(b"[") and data.find(b"]", gap) < 0:
            yield file.cut_short(None, last_line, "]")

    def _read(self, chunk: bytes, line: int) -> Incoming | FileError:
        name = self._file.name
        try:
            text = self._file.text(chunk, line)
            # Numbers stay text, as they are in XML, until a field says what they are.
            table = json.loads(text, parse_int=str, parse_float=_decimal, parse_constant=str)
            return read_table(_within_depth(table), f"{name}, line {line}")
        except FileError as error:
            return error
        except Unreadable as error:
            return FileError(name, str(error), line)
        except RecursionError:
            return FileError(name, TOO_DEEP, line)
        except json.JSONDecodeError as error:
            cause = error.msg.removesuffix(" at").removesuffix(" starting")
            message = f"{cause}. The record that begins on line {line} was not imported."
            return FileError(name, message, line + error.lineno - 1)


def _decimal(text: str) -> str:
    """Some programs write an id of 12 as 12.0."""
    return text.removesuffix(".0")


def _within_depth(table: dict[str, Value]) -> dict[str, Value]:
    level: list[Value] = [table]
    for _ in range(DEEPEST):
        inside = (each.values() if isinstance(each, dict) else each for each in level)
        level = [each for held in inside for each in held if isinstance(each, dict | list)]
        if not level:
            return table
    raise Unreadable(TOO_DEEP)
