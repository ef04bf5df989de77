"""Converts a file in any encoding to UTF-8 with Unix line ends.

The readers work on bytes, because one rare character can make a Python string four times larger.
"""

import codecs
import gzip
import io
import re
import zlib
from collections.abc import Iterator
from pathlib import Path
from typing import IO

from eprints_pyramid.config.text_files import encoding_of
from eprints_pyramid.errors import FileError, Problem, problem
from eprints_pyramid.importers.text.code_pages import guess_code_page
from eprints_pyramid.importers.text.input_file import ParseError
from eprints_pyramid.storage.disk import MEGABYTE

_JABREF_ENCODING = re.compile(rb"^% *Encoding: *([\w-]+)", re.M | re.I)
_MARKDOWN_FENCE = re.compile(rb"\A\s*```\w*(?=\n)|\n```\s*\Z")
_INVALID_BYTE = re.compile("[\udc80-\udcff]")


def read_and_gunzip(file: IO[bytes], max_mb: int) -> bytes:
    """Returns the file's bytes, decompressed if it is gzipped. It may have at most ``max_mb``."""
    data = _read_with_limit(file, max_mb)
    if not data.startswith(b"\x1f\x8b"):
        return data
    try:
        return _read_with_limit(gzip.GzipFile(fileobj=io.BytesIO(data)), max_mb)
    except (OSError, EOFError, zlib.error):
        raise ParseError(None, "import_damaged") from None


def _read_with_limit(file: IO[bytes] | gzip.GzipFile, max_mb: int) -> bytes:
    buffer = io.BytesIO()
    while chunk := file.read(MEGABYTE):
        buffer.write(chunk)
        if buffer.tell() > max_mb * MEGABYTE:
            raise ParseError(None, "import_too_big", limit=max_mb)
    return buffer.getvalue()


def convert_to_utf8(data: bytes, encoding: str = "") -> tuple[bytes, Problem | None]:
    """Returns the data as UTF-8, and a warning if its encoding had to be guessed."""
    warning = None
    encoding = encoding or _detect_declared_encoding(data)
    if encoding not in ("utf-8", "utf-8-sig"):
        data = _recode(data, encoding)
    elif not _is_utf8(data):
        data, warning = _recode_by_guessing(data)
    data = data.removeprefix(codecs.BOM_UTF8).replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    if data.lstrip()[:3] == b"```":
        data = _MARKDOWN_FENCE.sub(b"", data)
    return data.replace(b"\0", b""), warning


def decode_lines(data: bytes) -> Iterator[str]:
    # Files that were concatenated have a byte-order mark at the start of each part.
    return (line.decode().removeprefix("\ufeff") for line in io.BytesIO(data))


def _detect_declared_encoding(data: bytes) -> str:
    start = data[:1024]
    try:
        encoding = codecs.lookup(encoding_of(start, Path())).name
    except FileError:
        raise ParseError(1, "import_encoding_unknown") from None
    if encoding.startswith(("utf-16", "utf-32")):
        return encoding
    for offset, order in enumerate(("be", "le")):
        if start[offset::2].count(0) > len(start) / 4:
            return f"utf-16-{order}"
    # Valid UTF-8 wins, because an editor that saves as UTF-8 does not update the declaration.
    if _is_utf8(data):
        return "utf-8"
    declared = _JABREF_ENCODING.search(start)
    try:
        return codecs.lookup(declared[1].decode()).name if declared else encoding
    except LookupError:
        return encoding


def _is_utf8(data: bytes) -> bool:
    decoder = codecs.getincrementaldecoder("utf-8")()
    try:
        for start in range(0, len(data), MEGABYTE):
            decoder.decode(data[start : start + MEGABYTE])
        decoder.decode(b"", final=True)
    except UnicodeError:
        return False
    return True


def _recode(data: bytes, encoding: str) -> bytes:
    try:
        return data.decode(encoding).encode()
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise ParseError(line, "import_wrong_encoding", encoding=encoding) from None
    except (ValueError, LookupError):
        raise ParseError(1, "import_encoding_unknown") from None


def _recode_by_guessing(data: bytes) -> tuple[bytes, Problem]:
    text = data.decode(errors="surrogateescape")
    invalid = _INVALID_BYTE.findall(text)
    first = text.index(invalid[0])
    has_accented_word = re.search("[A-Za-z][À-ž][a-z]", text)
    valid_count = len(re.findall("[^\0-\x7f\udc80-\udcff]", text))
    if valid_count > 3 * len(invalid) or (has_accented_word and 2 * valid_count >= len(invalid)):
        # The file is UTF-8, with some text pasted from a file in another encoding.
        encoding = "cp1252"
        decoded = _INVALID_BYTE.sub(
            lambda match: bytes([ord(match[0]) & 0xFF]).decode(encoding, "replace"), text
        )
    elif encoding := guess_code_page(data):
        decoded = data.decode(encoding)
    else:
        raise ParseError(text.count("\n", 0, first) + 1, "import_encoding_unknown")
    sample = " ".join(decoded[max(0, first - 15) : first + 15].split())
    return decoded.encode(), problem("import_encoding_guessed", encoding=encoding, value=sample)
