"""A file of any size, mapped into memory so that it can be searched without being read in."""

import codecs
import gzip
import mmap
import re
import shutil
import tempfile
import zlib
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import IO

from eprints_pyramid.config.text_files import encoding_of
from eprints_pyramid.errors import FileError
from eprints_pyramid.storage.disk import MEGABYTE

#: How deep a record's elements, or its lists and objects, may be nested.
DEEPEST = 50
TOO_DEEP = f"this record is nested more than {DEEPEST} deep."
_WINDOW = 16 * MEGABYTE
_OVERLAP = MEGABYTE


class NotAnExport(FileError):
    """The file may be sound, but EPrints did not write it."""


class Mapped:
    def __init__(self, name: str, data: mmap.mmap, encoding: str) -> None:
        self.name = name
        self.data = data
        self.encoding = encoding
        self._released = 0

    def pieces(self, start: int, end: int) -> Iterator[bytes]:
        for at in range(start, end, MEGABYTE):
            yield self.data[at : min(at + MEGABYTE, end)]
            self._release(at)

    def lines(self, start: int, end: int) -> int:
        return sum(each.count(b"\n") or each.count(b"\r") for each in self.pieces(start, end))

    def matches(
        self, pattern: re.Pattern[bytes], start: int = 0, end: int | None = None
    ) -> Iterator[re.Match[bytes]]:
        """As ``finditer``, a window at a time. The pattern must show itself within ``_OVERLAP``."""
        end = len(self.data) if end is None else end
        while True:
            limit = min(start + _WINDOW, end)
            found = pattern.search(self.data, start, limit)
            if found and found.end() == limit:
                found = pattern.match(self.data, found.start(), end)
            if found:
                yield found
            elif limit == end:
                return
            start = found.end() if found else limit - _OVERLAP
            self._release(start)

    def ids(self, pattern: re.Pattern[bytes]) -> Iterator[tuple[str, int]]:
        """The counter and the number of each id that the pattern finds."""
        for found in self.matches(pattern):
            yield found[1].decode().replace("doc", "document"), int(found[2])

    def text(self, chunk: bytes, line: int) -> str:
        """Raises FileError."""
        try:
            return chunk.decode(self.encoding)
        except UnicodeDecodeError as error:
            cause = f"the byte 0x{chunk[error.start]:02X} is not {self.encoding.upper()}"
            remedy = "Save the file as UTF-8, or name its encoding in its XML declaration."
            line += chunk.count(b"\n", 0, error.start)
            raise FileError(self.name, f"{cause}. {remedy}", line) from None

    def cut_short(self, begun: int | None, last_line: int, ending: str) -> FileError:
        cause = (
            f"the file ends inside the record that begins on line {begun}. It was cut short"
            if begun
            else f"the file ends without {ending}. It may have been cut short"
        )
        return FileError(self.name, f"{cause}: export it again.", last_line)

    def _release(self, position: int) -> None:
        """Pages that have been read count as this process's memory until it lets go of them."""
        if abs(position - self._released) >= _WINDOW:
            self.data.madvise(mmap.MADV_DONTNEED)
            self._released = position


@contextmanager
def open_mapped(path: Path, name: str) -> Iterator[Mapped]:
    """The file may be gzipped, and in any encoding that it announces."""
    with ExitStack() as stack:
        try:
            file, encoding = _searchable(path, name, stack)
        except (OSError, EOFError, zlib.error, UnicodeError) as error:
            cause = getattr(error, "strerror", None) or error
            raise FileError(name, f"cannot be read: {cause}.") from None
        if not file.seek(0, 2):
            raise FileError(name, "the file is empty.")
        data = mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ)
        try:
            yield Mapped(name, data, encoding)
        finally:
            # A search that was interrupted still holds it, and it is closed when that is dropped.
            with suppress(BufferError):
                data.close()


def _searchable(path: Path, name: str, stack: ExitStack) -> tuple[IO[bytes], str]:
    """A file on disk in which tags and brackets are ASCII, and its encoding."""

    def copy(source: "gzip.GzipFile | codecs.StreamRecoder | IO[bytes]") -> IO[bytes]:
        target = stack.enter_context(tempfile.TemporaryFile())  # noqa: SIM115
        shutil.copyfileobj(source, target)
        target.seek(0)
        return target

    def head(file: IO[bytes]) -> bytes:
        start = file.read(1024)
        file.seek(0)
        return start

    file: IO[bytes] = stack.enter_context(path.open("rb"))
    file = file if file.seekable() else copy(file)
    if head(file).startswith(b"\x1f\x8b"):
        file = copy(gzip.GzipFile(fileobj=file))
    start = head(file)
    if start.startswith(b"PK\x03\x04"):
        raise NotAnExport(name, "this is a zip file. Unpack it, and import the XML inside.")
    unmarked = {b"[\0": "utf-16-le", b"{\0": "utf-16-le", b"\0[": "utf-16-be", b"\0{": "utf-16-be"}
    encoding = encoding_of(start, Path(name)).removesuffix("-sig")
    encoding = unmarked.get(start[:2], encoding)
    if encoding.startswith(("utf-16", "utf-32")):
        return copy(codecs.EncodedFile(file, "utf-8", encoding)), "utf-8"
    return file, encoding
