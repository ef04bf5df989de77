"""Finds the records in an EPrints 3 JSON file, and parses each one separately."""

import json
import re
from collections.abc import Iterator

from eprints_pyramid.errors import FileError
from eprints_pyramid.importers.eprints.mapped_file import MAX_DEPTH, TOO_DEEP_MESSAGE, MappedFile
from eprints_pyramid.importers.eprints.records import read_table
from eprints_pyramid.operations.incoming_records import IncomingRecord, UnreadableRecord
from eprints_pyramid.schema.types.base import Value

# A byte-order mark, a comment line, or a Markdown fence that was copied from a web page.
_IGNORED_TEXT = rb"\xef\xbb\xbf|(?://|```)[^\r\n{}]*+"
_OPENING = re.compile(rb"(?:\s++|%b)*+[\[{]" % _IGNORED_TEXT)
# A string ends at the end of its line, so a stray quotation mark breaks only its own record.
_TOKENS = re.compile(rb'"(?:[^"\\\r\n]++|\\.)*+"?|([{}])')
_BETWEEN_RECORDS = re.compile(rb"(?:[\s,\[\]]++|%b)*+" % _IGNORED_TEXT)
_IDS = re.compile(rb'"(eprint|user|doc)id"\s*:\s*"?([0-9]{1,10})(?![0-9])')
_KEYS = re.compile(rb'"([\w-]++)"\s*:')
_EPRINTS_ONLY_KEYS = {b"eprintid", b"eprint_status", b"subjectid", b"usertype"}
_COMMON_EPRINTS_KEYS = {b"creators", b"authors", b"documents", b"ispublished", b"subjects", b"date"}
_CSL_KEYS = {b"author", b"issued", b"container-title", b"DOI"}
_SNIFF_BYTES = 2**18


def is_json(file: MappedFile) -> bool:
    return bool(_OPENING.match(file.data))


def has_eprints_fields(file: MappedFile) -> bool:
    """Whether the JSON has the keys of EPrints 3, and not those of CSL-JSON."""
    keys = set(_KEYS.findall(file.data, 0, _SNIFF_BYTES))
    return bool(keys & _EPRINTS_ONLY_KEYS or (keys & _COMMON_EPRINTS_KEYS and not keys & _CSL_KEYS))


class JsonExport:
    """Reads a list of records, a single record, or one record on each line."""

    def __init__(self, file: MappedFile) -> None:
        self._file = file

    def ids(self) -> Iterator[tuple[str, int]]:
        return self._file.find_ids(_IDS)

    def entries(self) -> Iterator[IncomingRecord | FileError]:
        file = self._file
        data = file.data
        depth = 0
        line = 1
        start = 0
        previous_end = 0
        for token in _TOKENS.finditer(data):
            if token[1] == b"{":
                depth += 1
                if depth == 1:
                    line += file.count_lines(start, token.start())
                    start = token.start()
                    if not _BETWEEN_RECORDS.fullmatch(data, previous_end, start):
                        message = "what comes before this line is no record, and was not imported."
                        yield FileError(file.name, message, line)
            elif token[1] and depth:
                depth -= 1
                if not depth:
                    previous_end = token.end()
                    yield self._read_record(data[start:previous_end], line)
        last_line = line + file.count_lines(start, len(data))
        opening = _OPENING.match(data)
        if depth:
            message = "this record never ends. Add the } that it lacks, or export the file again."
            yield FileError(file.name, f"{message} Nothing from here on was imported.", line)
        elif not _BETWEEN_RECORDS.fullmatch(data, previous_end):
            yield FileError(file.name, "the file ends with something that is no record.", last_line)
        elif opening and opening[0].endswith(b"[") and data.find(b"]", previous_end) < 0:
            yield file.truncation_error(None, last_line, "]")

    def _read_record(self, chunk: bytes, line: int) -> IncomingRecord | FileError:
        name = self._file.name
        try:
            text = self._file.decode(chunk, line)
            # Numbers stay text, as in XML. The field's type converts them later.
            table = json.loads(text, parse_int=str, parse_float=_read_float, parse_constant=str)
            return read_table(_check_depth(table), f"{name}, line {line}")
        except FileError as error:
            return error
        except UnreadableRecord as error:
            return FileError(name, str(error), line)
        except RecursionError:
            return FileError(name, TOO_DEEP_MESSAGE, line)
        except json.JSONDecodeError as error:
            cause = error.msg.removesuffix(" at").removesuffix(" starting")
            message = f"{cause}. The record that begins on line {line} was not imported."
            return FileError(name, message, line + error.lineno - 1)


def _read_float(text: str) -> str:
    """Some programs write an id of 12 as 12.0."""
    return text.removesuffix(".0")


def _check_depth(table: dict[str, Value]) -> dict[str, Value]:
    """Returns the table, or raises an error if it is nested too deeply."""
    level: list[Value] = [table]
    for _ in range(MAX_DEPTH):
        containers = (each.values() if isinstance(each, dict) else each for each in level)
        level = [each for items in containers for each in items if isinstance(each, dict | list)]
        if not level:
            return table
    raise UnreadableRecord(TOO_DEEP_MESSAGE)
