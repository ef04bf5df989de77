"""Maps a file of any size into memory, so that it can be searched without loading it."""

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

#: How deeply a record's elements, or its lists and objects, may be nested.
MAX_DEPTH = 50
TOO_DEEP_MESSAGE = f"this record is nested more than {MAX_DEPTH} deep."
_WINDOW = 16 * MEGABYTE
_OVERLAP = MEGABYTE


class NotAnExport(FileError):
    """The file may be valid, but it is not an EPrints export."""


class MappedFile:
    """A memory-mapped export file. ``name`` is its name in messages."""

    def __init__(self, name: str, data: mmap.mmap, encoding: str) -> None:
        self.name = name
        self.data = data
        self.encoding = encoding
        self._released = 0

    def read_chunks(self, start: int, end: int) -> Iterator[bytes]:
        for offset in range(start, end, MEGABYTE):
            yield self.data[offset : min(offset + MEGABYTE, end)]
            self._release_pages(offset)

    def count_lines(self, start: int, end: int) -> int:
        return sum(each.count(b"\n") or each.count(b"\r") for each in self.read_chunks(start, end))

    def find_matches(
        self, pattern: re.Pattern[bytes], start: int = 0, end: int | None = None
    ) -> Iterator[re.Match[bytes]]:
        """Like ``finditer``, but searches one window at a time, to limit memory use.

        The pattern must be able to match within ``_OVERLAP`` bytes.
        """
        end = len(self.data) if end is None else end
        while True:
            limit = min(start + _WINDOW, end)
            match = pattern.search(self.data, start, limit)
            if match and match.end() == limit:
                match = pattern.match(self.data, match.start(), end)
            if match:
                yield match
            elif limit == end:
                return
            start = match.end() if match else limit - _OVERLAP
            self._release_pages(start)

    def find_ids(self, pattern: re.Pattern[bytes]) -> Iterator[tuple[str, int]]:
        """Yields the counter's name and the number of each id that the pattern finds."""
        for match in self.find_matches(pattern):
            yield match[1].decode().replace("doc", "document"), int(match[2])

    def decode(self, chunk: bytes, line: int) -> str:
        """Decodes a chunk that starts on ``line``. Raises FileError for an invalid byte."""
        try:
            return chunk.decode(self.encoding)
        except UnicodeDecodeError as error:
            cause = f"the byte 0x{chunk[error.start]:02X} is not {self.encoding.upper()}"
            remedy = "Save the file as UTF-8, or name its encoding in its XML declaration."
            line += chunk.count(b"\n", 0, error.start)
            raise FileError(self.name, f"{cause}. {remedy}", line) from None

    def truncation_error(self, record_line: int | None, last_line: int, ending: str) -> FileError:
        """Returns the error for a file that ends inside a record, or without ``ending``."""
        cause = (
            f"the file ends inside the record that begins on line {record_line}. It was cut short"
            if record_line
            else f"the file ends without {ending}. It may have been cut short"
        )
        return FileError(self.name, f"{cause}: export it again.", last_line)

    def _release_pages(self, position: int) -> None:
        """Releases the pages that were read, which otherwise count as this process's memory."""
        if abs(position - self._released) >= _WINDOW:
            self.data.madvise(mmap.MADV_DONTNEED)
            self._released = position


@contextmanager
def open_mapped(path: Path, name: str) -> Iterator[MappedFile]:
    """Opens the file. It may be gzipped, and may be in any encoding that it declares."""
    with ExitStack() as stack:
        try:
            file, encoding = _open_searchable(path, name, stack)
        except (OSError, EOFError, zlib.error, UnicodeError) as error:
            cause = getattr(error, "strerror", None) or error
            raise FileError(name, f"cannot be read: {cause}.") from None
        if not file.seek(0, 2):
            raise FileError(name, "the file is empty.")
        data = mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ)
        try:
            yield MappedFile(name, data, encoding)
        finally:
            # An interrupted search still refers to the map. The map is then closed when that search
            # is garbage collected.
            with suppress(BufferError):
                data.close()


def _open_searchable(path: Path, name: str, stack: ExitStack) -> tuple[IO[bytes], str]:
    """Returns a seekable file in which tags and brackets are ASCII, and the file's encoding."""

    def copy_to_disk(source: "gzip.GzipFile | codecs.StreamRecoder | IO[bytes]") -> IO[bytes]:
        target = stack.enter_context(tempfile.TemporaryFile())  # noqa: SIM115
        shutil.copyfileobj(source, target)
        target.seek(0)
        return target

    def peek(file: IO[bytes]) -> bytes:
        start = file.read(1024)
        file.seek(0)
        return start

    file: IO[bytes] = stack.enter_context(path.open("rb"))
    file = file if file.seekable() else copy_to_disk(file)
    if peek(file).startswith(b"\x1f\x8b"):
        file = copy_to_disk(gzip.GzipFile(fileobj=file))
    start = peek(file)
    if start.startswith(b"PK\x03\x04"):
        raise NotAnExport(name, "this is a zip file. Unpack it, and import the XML inside.")
    json_without_bom = {
        b"[\0": "utf-16-le",
        b"{\0": "utf-16-le",
        b"\0[": "utf-16-be",
        b"\0{": "utf-16-be",
    }
    encoding = encoding_of(start, Path(name)).removesuffix("-sig")
    encoding = json_without_bom.get(start[:2], encoding)
    if encoding.startswith(("utf-16", "utf-32")):
        return copy_to_disk(codecs.EncodedFile(file, "utf-8", encoding)), "utf-8"
    return file, encoding
