"""Unpacks a zip, tar.gz or gzip file safely. Its names and declared sizes are not trusted."""

import gzip
import io
import math
import re
import stat
import struct
import tarfile
import unicodedata
import zipfile
import zlib
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import IO, cast

from eprints_pyramid.errors import file_refusal

Member = tuple[str, Iterator[bytes]]

_GZIP_SIGNATURE = b"\x1f\x8b"
# A zip file with one of these is a single document: Office, OpenDocument, EPUB or Java.
_DOCUMENT_MARKERS = {
    "[content_types].xml",
    "meta-inf/manifest.xml",
    "meta-inf/container.xml",
    "meta-inf/manifest.mf",
}
# Flag bits of a zip entry.
_ENCRYPTED = 0x1
_UTF8_NAME = 0x800
# A Mac stores a folder's icon in a file with this name.
_MAC_ICON_FILE = "Icon\r"
_MAX_ZIP_DIRECTORY_BYTES = 8 * 2**20
_MAX_TAR_HEADER_BYTES = 2**15
_MAX_TAR_PADDING_BYTES = 2**20
_DAMAGED_FILE_ERRORS = (
    zipfile.BadZipFile,
    tarfile.TarError,
    zlib.error,
    struct.error,
    EOFError,
    IndexError,
    OSError,
    OverflowError,
    RuntimeError,
    ValueError,
)


def is_packed(name: str, path: Path) -> bool:
    """Whether the file is an archive that can be unpacked.

    A damaged archive counts too, so that ``unpack_files`` can report what is wrong.
    """
    with path.open("rb") as file:
        start = file.read(2)
        if name.lower().endswith((".gz", ".tgz")):
            return start == _GZIP_SIGNATURE
        if not name.lower().endswith(".zip") or start != b"PK":
            return False
        try:
            names = zipfile.ZipFile(_LimitedReader(file, _MAX_ZIP_DIRECTORY_BYTES)).namelist()
        except _DAMAGED_FILE_ERRORS:
            return True
    return names[:1] != ["mimetype"] and _DOCUMENT_MARKERS.isdisjoint(map(str.lower, names))


def unpack_files(name: str, path: Path, max_files: int, max_bytes: int) -> Iterator[Member]:
    """Yields each file's name and chunks. Read the chunks before asking for the next file.

    Either iterator may raise InvalidRecord, even after the last file. So store nothing permanently
    until the iteration has ended.
    """
    checker = _EntryChecker(name, max_files, max_bytes)
    with path.open("rb") as file, checker.report_damage():
        if not file.peek(2).startswith(_GZIP_SIGNATURE):
            yield from _unpack_zip(file, checker)
        else:
            with gzip.GzipFile(fileobj=file) as stream:
                is_tar = name.lower().endswith((".tgz", ".tar.gz")) or _contains_tar(stream)
                unpack = _unpack_tar if is_tar else _unpack_gzip
                yield from unpack(stream, checker)
        if not checker.files:
            raise ValueError("no files")


def choose_main_file(names: Sequence[str]) -> str:
    """Returns the name of the file that a reader should open first.

    That is the HTML or PDF file in the fewest folders. At the same depth an index page comes first,
    then another page, then a PDF. If there is none, it is the first file.
    """
    patterns = (r"(^|/)index\.x?html?$", r"\.x?html?$", r"\.pdf$")
    ranked = (
        (name.count("/"), rank, position)
        for position, name in enumerate(names)
        for rank, pattern in enumerate(patterns)
        if re.search(pattern, name, re.IGNORECASE)
    )
    return names[min(ranked, default=(0, 0, 0))[-1]]


class _EntryChecker:
    """Checks the entries of one archive for unsafe names, and against the count and size limits."""

    def __init__(self, name: str, max_files: int, max_bytes: int) -> None:
        self.name = name
        self.max_files = max_files
        self.max_bytes = max_bytes
        self.files: set[str] = set()
        self.folders: set[str] = set()
        self.entries = 0
        self.declared_bytes = 0
        self.bytes_read = 0

    def check_entry(
        self, raw_name: str, size: int, *, folder: bool = False, special: bool = False
    ) -> str:
        """Returns the entry's normalised name, or "" to skip it.

        Raises InvalidRecord to refuse it.
        """
        slashed = unicodedata.normalize("NFC", raw_name).replace("\\", "/")
        parts = [each for each in slashed.split("/") if each not in ("", ".")]
        is_unsafe = re.search(
            r"^/|^[A-Za-z]:/|[\x00-\x1f\x7f]", slashed.removesuffix(_MAC_ICON_FILE)
        )
        if special or is_unsafe or len(slashed) > 1024 or ".." in parts:
            raise file_refusal("unsafe_archive", value=raw_name[:1024])
        self.entries += 1
        self.declared_bytes += size
        self._check_size(self.declared_bytes)
        # Skipped entries cost time too. A Mac adds one for each file and two for each folder.
        if self.entries > 5 * self.max_files + 100:
            raise file_refusal("archive_too_many", limit=self.max_files)
        if folder or slashed.endswith("/") or _is_mac_metadata(parts):
            return ""
        name = "/".join(parts)
        parents = {"/".join(parts[:depth]) for depth in range(1, len(parts))}
        if not name or name in self.files or name in self.folders or parents & self.files:
            raise file_refusal("unsafe_archive", value=raw_name)
        self.files.add(name)
        self.folders |= parents
        if len(self.files) > self.max_files:
            raise file_refusal("archive_too_many", limit=self.max_files)
        return name

    def read_chunks(self, stream: IO[bytes] | gzip.GzipFile) -> Iterator[bytes]:
        with self.report_damage():
            while chunk := stream.read(2**16):
                self.bytes_read += len(chunk)
                self._check_size(self.bytes_read)
                yield chunk

    @contextmanager
    def report_damage(self) -> Iterator[None]:
        try:
            yield
        except _DAMAGED_FILE_ERRORS as error:
            raise file_refusal("broken_archive", value=self.name) from error

    def _check_size(self, size: int) -> None:
        if size > self.max_bytes:
            raise file_refusal("archive_too_big", limit=math.ceil(self.max_bytes / 2**20))


class _ReadLimitExceeded(ValueError):
    pass


class _LimitedReader(io.RawIOBase):
    """Limits how much is read, because zipfile and tarfile load a listing of any size at once."""

    def __init__(self, file: IO[bytes] | gzip.GzipFile, bytes_left: float) -> None:
        self.file = file
        self.bytes_left = bytes_left

    def read(self, size: int = -1) -> bytes:
        if size > self.bytes_left:
            raise _ReadLimitExceeded
        data = self.file.read(size if size >= 0 else 2**17)
        self.bytes_left -= len(data)
        return data

    def seekable(self) -> bool:
        return True

    def seek(self, offset: int, whence: int = 0) -> int:
        return self.file.seek(offset, whence)

    def tell(self) -> int:
        return self.file.tell()


def _is_mac_metadata(parts: list[str]) -> bool:
    last = parts[-1] if parts else ""
    return (
        "__MACOSX" in parts
        or last == ".DS_Store"
        or last.startswith("._")
        or last.endswith(_MAC_ICON_FILE)
    )


def _decode_name(name: bytes, fallback_encoding: str) -> str:
    try:
        return name.decode()
    except UnicodeDecodeError:
        return name.decode(fallback_encoding)


def _unpack_zip(file: IO[bytes], checker: _EntryChecker) -> Iterator[Member]:
    reader = _LimitedReader(file, _MAX_ZIP_DIRECTORY_BYTES)
    try:
        archive = zipfile.ZipFile(reader)
    except _ReadLimitExceeded:
        raise file_refusal("archive_too_many", limit=checker.max_files) from None
    reader.bytes_left = math.inf
    with archive:
        # Check every entry before unpacking the first.
        entries = [(_check_zip_entry(entry, checker), entry) for entry in archive.infolist()]
        for name, entry in entries:
            if name:
                with archive.open(entry) as stream:
                    yield name, checker.read_chunks(stream)


def _check_zip_entry(entry: zipfile.ZipInfo, checker: _EntryChecker) -> str:
    # zipfile decompresses the other methods in memory, without a limit.
    can_stream = entry.compress_type in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED)
    if entry.flag_bits & _ENCRYPTED or not can_stream:
        raise ValueError("encrypted or unsupported")
    name = entry.filename
    if not entry.flag_bits & _UTF8_NAME and name == entry.orig_filename:
        name = _decode_name(name.encode("cp437"), "cp437")
    kind = stat.S_IFMT(entry.external_attr >> 16)
    special = kind not in (0, stat.S_IFREG, stat.S_IFDIR)
    return checker.check_entry(name, entry.file_size, folder=kind == stat.S_IFDIR, special=special)


def _contains_tar(stream: gzip.GzipFile) -> bool:
    start = stream.read(tarfile.BLOCKSIZE)
    stream.seek(0)
    return start[257:263] in (b"ustar\0", b"ustar ")


def _unpack_tar(stream: gzip.GzipFile, checker: _EntryChecker) -> Iterator[Member]:
    reader = _LimitedReader(stream, _MAX_TAR_HEADER_BYTES)
    with tarfile.TarFile(fileobj=cast(IO[bytes], reader), encoding="utf-8") as archive:
        while entry := archive.next():
            if entry.size < 0 or entry.issparse():
                raise ValueError("damaged or unsupported")
            raw_name = _decode_name(entry.name.encode(errors="surrogateescape"), "latin-1")
            special = not (entry.isfile() or entry.isdir())
            if name := checker.check_entry(
                raw_name, entry.size, folder=entry.isdir(), special=special
            ):
                reader.bytes_left = math.inf
                yield name, checker.read_chunks(cast(IO[bytes], archive.extractfile(entry)))
            reader.bytes_left = _MAX_TAR_HEADER_BYTES
            # Otherwise global headers would accumulate, and be copied into every later entry.
            archive.pax_headers = {}
    # tarfile treats a damaged header as the end, and gzip verifies its checksum only at the real
    # end.
    if stream.read(_MAX_TAR_PADDING_BYTES).strip(b"\0") or stream.read(1):
        raise ValueError("data after the end")


def _unpack_gzip(stream: gzip.GzipFile, checker: _EntryChecker) -> Iterator[Member]:
    raw_name = re.sub(r"\.gz$", "", checker.name, flags=re.IGNORECASE) or "file"
    if stream.peek(1) and (name := checker.check_entry(raw_name, 0)):
        yield name, checker.read_chunks(stream)
