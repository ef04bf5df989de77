"""Turns a file, however it was saved, into UTF-8 with plain line ends.

Readers work on those bytes, since one rare character would make a large text four times their size.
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
from eprints_pyramid.importers.text.code_pages import likely_code_page
from eprints_pyramid.importers.text.text_file import Mistake
from eprints_pyramid.storage.disk import MEGABYTE

_JABREF = re.compile(rb"^% *Encoding: *([\w-]+)", re.M | re.I)
_FENCE = re.compile(rb"\A\s*```\w*(?=\n)|\n```\s*\Z")
_STRAY = re.compile("[\udc80-\udcff]")


def unpacked(file: IO[bytes], most_mb: int) -> bytes:
    """The file's bytes, out of their gzip if they are in one."""
    data = _at_most(file, most_mb)
    if not data.startswith(b"\x1f\x8b"):
        return data
    try:
        return _at_most(gzip.GzipFile(fileobj=io.BytesIO(data)), most_mb)
    except (OSError, EOFError, zlib.error):
        raise Mistake(None, "import_damaged") from None


def _at_most(file: IO[bytes] | gzip.GzipFile, most_mb: int) -> bytes:
    kept = io.BytesIO()
    while chunk := file.read(MEGABYTE):
        kept.write(chunk)
        if kept.tell() > most_mb * MEGABYTE:
            raise Mistake(None, "import_too_big", limit=most_mb)
    return kept.getvalue()


def as_utf8(data: bytes, encoding: str = "") -> tuple[bytes, Problem | None]:
    """The text, and what there is to say if its encoding had to be guessed."""
    doubt, encoding = None, encoding or _announced(data)
    if encoding not in ("utf-8", "utf-8-sig"):
        data = _recoded(data, encoding)
    elif not _is_utf8(data):
        data, doubt = _guessed(data)
    data = data.removeprefix(codecs.BOM_UTF8).replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    if data.lstrip()[:3] == b"```":
        data = _FENCE.sub(b"", data)
    return data.replace(b"\0", b""), doubt


def lines_of(data: bytes) -> Iterator[str]:
    # Files that were joined together have a byte-order mark at each seam.
    return (line.decode().removeprefix("\ufeff") for line in io.BytesIO(data))


def _announced(data: bytes) -> str:
    start = data[:1024]
    try:
        encoding = codecs.lookup(encoding_of(start, Path())).name
    except FileError:
        raise Mistake(1, "import_encoding_unknown") from None
    if encoding.startswith(("utf-16", "utf-32")):
        return encoding
    for offset, order in enumerate(("be", "le")):
        if start[offset::2].count(0) > len(start) / 4:
            return f"utf-16-{order}"
    # An editor that saves as UTF-8 leaves the declaration as it was.
    if _is_utf8(data):
        return "utf-8"
    named = _JABREF.search(start)
    try:
        return codecs.lookup(named[1].decode()).name if named else encoding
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


def _recoded(data: bytes, encoding: str) -> bytes:
    try:
        return data.decode(encoding).encode()
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise Mistake(line, "import_wrong_encoding", encoding=encoding) from None
    except (ValueError, LookupError):
        raise Mistake(1, "import_encoding_unknown") from None


def _guessed(data: bytes) -> tuple[bytes, Problem]:
    text = data.decode(errors="surrogateescape")
    strays = _STRAY.findall(text)
    first = text.index(strays[0])
    proper = re.search("[A-Za-z][À-ž][a-z]", text)
    others = len(re.findall("[^\0-\x7f\udc80-\udcff]", text))
    if others > 3 * len(strays) or (proper and 2 * others >= len(strays)):
        # UTF-8, into which something was pasted from another file.
        encoding = "cp1252"
        mended = _STRAY.sub(
            lambda found: bytes([ord(found[0]) & 0xFF]).decode(encoding, "replace"), text
        )
    elif encoding := likely_code_page(data):
        mended = data.decode(encoding)
    else:
        raise Mistake(text.count("\n", 0, first) + 1, "import_encoding_unknown")
    sample = " ".join(mended[max(0, first - 15) : first + 15].split())
    return mended.encode(), problem("import_encoding_guessed", encoding=encoding, value=sample)
