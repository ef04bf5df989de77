"""Reads the files out of a zip, tar.gz or gzip file, trusting nothing that it says of itself."""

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

_GZIP = b"\x1f\x8b"
# What marks a zip file as one document: Office, OpenDocument, EPUB or Java.
_MARKERS = {
    "[content_types].xml",
    "meta-inf/manifest.xml",
    "meta-inf/container.xml",
    "meta-inf/manifest.mf",
}
_ENCRYPTED, _UTF8_NAME = 0x1, 0x800
_LARGEST_ZIP_DIRECTORY = 8 * 2**20
_LARGEST_TAR_HEADER = 2**15
_LARGEST_TAR_PADDING = 2**20
_DAMAGE = (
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
    """A damaged archive counts too, so that ``members`` can say what is wrong."""
    with path.open("rb") as file:
        start = file.read(2)
        if name.lower().endswith((".gz", ".tgz")):
            return start == _GZIP
        if not name.lower().endswith(".zip") or start != b"PK":
            return False
        try:
            names = zipfile.ZipFile(_Rationed(file, _LARGEST_ZIP_DIRECTORY)).namelist()
        except _DAMAGE:
            return True
    return names[:1] != ["mimetype"] and _MARKERS.isdisjoint(map(str.lower, names))


def members(name: str, path: Path, max_files: int, max_bytes: int) -> Iterator[Member]:
    """Each file's name and chunks. Read the chunks before asking for the next file.

    Either iterator may raise InvalidRecord, even after the last file, so keep nothing until then.
    """
    tally = _Tally(name, max_files, max_bytes)
    with path.open("rb") as file, tally.explaining():
        if not file.peek(2).startswith(_GZIP):
            yield from _zip_members(file, tally)
        else:
            with gzip.GzipFile(fileobj=file) as stream:
                is_tar = name.lower().endswith((".tgz", ".tar.gz")) or _holds_tar(stream)
                yield from (_tar_members if is_tar else _gzip_member)(stream, tally)
        if not tally.files:
            raise ValueError("no files")


def main_of(names: Sequence[str]) -> str:
    """Of the shallowest pages and PDFs, an index page, else a page. Failing those, the first."""
    kinds = (r"(^|/)index\.x?html?$", r"\.x?html?$", r"\.pdf$")
    ranked = (
        (name.count("/"), rank, place)
        for place, name in enumerate(names)
        for rank, kind in enumerate(kinds)
        if re.search(kind, name, re.IGNORECASE)
    )
    return names[min(ranked, default=(0, 0, 0))[-1]]


class _Tally:
    """What one archive has held so far, and the rules for holding more."""

    def __init__(self, name: str, max_files: int, max_bytes: int) -> None:
        self.name, self.max_files, self.max_bytes = name, max_files, max_bytes
        self.files: set[str] = set()
        self.folders: set[str] = set()
        self.entries = self.declared = self.streamed = 0

    def admit(self, given: str, size: int, *, folder: bool = False, special: bool = False) -> str:
        """The entry's mended name, or nothing if it is to be skipped."""
        slashed = unicodedata.normalize("NFC", given).replace("\\", "/")
        parts = [each for each in slashed.split("/") if each not in ("", ".")]
        odd = re.search(r"^/|^[A-Za-z]:/|[\x00-\x1f\x7f]", slashed.removesuffix(_ICON))
        odd_or_long = odd or len(slashed) > 1024
        if special or odd_or_long or ".." in parts:
            raise file_refusal("unsafe_archive", value=given[:1024])
        self.entries += 1
        self.declared += size
        self._check_size(self.declared)
        # Skipped entries cost time too. A Mac adds one for each file and two for each folder.
        if self.entries > 5 * self.max_files + 100:
            raise file_refusal("archive_too_many", limit=self.max_files)
        if folder or slashed.endswith("/") or _is_litter(parts):
            return ""
        name = "/".join(parts)
        parents = {"/".join(parts[:depth]) for depth in range(1, len(parts))}
        if not name or name in self.files or name in self.folders or parents & self.files:
            raise file_refusal("unsafe_archive", value=given)
        self.files.add(name)
        self.folders |= parents
        if len(self.files) > self.max_files:
            raise file_refusal("archive_too_many", limit=self.max_files)
        return name

    def chunks(self, stream: IO[bytes] | gzip.GzipFile) -> Iterator[bytes]:
        with self.explaining():
            while chunk := stream.read(2**16):
                self.streamed += len(chunk)
                self._check_size(self.streamed)
                yield chunk

    @contextmanager
    def explaining(self) -> Iterator[None]:
        try:
            yield
        except _DAMAGE as error:
            raise file_refusal("broken_archive", value=self.name) from error

    def _check_size(self, size: int) -> None:
        if size > self.max_bytes:
            raise file_refusal("archive_too_big", limit=math.ceil(self.max_bytes / 2**20))


class _Overdrawn(ValueError):
    pass


class _Rationed(io.RawIOBase):
    """Limits reading, since zipfile and tarfile load a listing whole, however large it is."""

    def __init__(self, file: IO[bytes] | gzip.GzipFile, ration: float) -> None:
        self.file, self.ration = file, ration

    def read(self, size: int = -1) -> bytes:
        if size > self.ration:
            raise _Overdrawn
        data = self.file.read(size if size >= 0 else 2**17)
        self.ration -= len(data)
        return data

    def seekable(self) -> bool:
        return True

    def seek(self, offset: int, whence: int = 0) -> int:
        return self.file.seek(offset, whence)

    def tell(self) -> int:
        return self.file.tell()


# A Mac keeps a folder's icon in a file of this name.
_ICON = "Icon\r"


def _is_litter(parts: list[str]) -> bool:
    last = parts[-1] if parts else ""
    return (
        "__MACOSX" in parts or last == ".DS_Store" or last.startswith("._") or last.endswith(_ICON)
    )


def _decoded(name: bytes, otherwise: str) -> str:
    try:
        return name.decode()
    except UnicodeDecodeError:
        return name.decode(otherwise)


def _zip_members(file: IO[bytes], tally: _Tally) -> Iterator[Member]:
    rationed = _Rationed(file, _LARGEST_ZIP_DIRECTORY)
    try:
        archive = zipfile.ZipFile(rationed)
    except _Overdrawn:
        raise file_refusal("archive_too_many", limit=tally.max_files) from None
    rationed.ration = math.inf
    with archive:
        for name, entry in [(_admit_zip_entry(each, tally), each) for each in archive.infolist()]:
            if name:
                with archive.open(entry) as stream:
                    yield name, tally.chunks(stream)


def _admit_zip_entry(entry: zipfile.ZipInfo, tally: _Tally) -> str:
    # zipfile expands the other methods in memory, without a limit.
    streams = entry.compress_type in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED)
    if entry.flag_bits & _ENCRYPTED or not streams:
        raise ValueError("encrypted or unsupported")
    name = entry.filename
    if not entry.flag_bits & _UTF8_NAME and name == entry.orig_filename:
        name = _decoded(name.encode("cp437"), "cp437")
    kind = stat.S_IFMT(entry.external_attr >> 16)
    special = kind not in (0, stat.S_IFREG, stat.S_IFDIR)
    return tally.admit(name, entry.file_size, folder=kind == stat.S_IFDIR, special=special)


def _holds_tar(stream: gzip.GzipFile) -> bool:
    start = stream.read(tarfile.BLOCKSIZE)
    stream.seek(0)
    return start[257:263] in (b"ustar\0", b"ustar ")


def _tar_members(stream: gzip.GzipFile, tally: _Tally) -> Iterator[Member]:
    rationed = _Rationed(stream, _LARGEST_TAR_HEADER)
    with tarfile.TarFile(fileobj=cast(IO[bytes], rationed), encoding="utf-8") as archive:
        while entry := archive.next():
            if entry.size < 0 or entry.issparse():
                raise ValueError("damaged or unsupported")
            given = _decoded(entry.name.encode(errors="surrogateescape"), "latin-1")
            special = not (entry.isfile() or entry.isdir())
            if name := tally.admit(given, entry.size, folder=entry.isdir(), special=special):
                rationed.ration = math.inf
                yield name, tally.chunks(cast(IO[bytes], archive.extractfile(entry)))
            rationed.ration = _LARGEST_TAR_HEADER
            # Global headers would pile up, and be copied into every later entry.
            archive.pax_headers = {}
    # tarfile takes a damaged header for the end, and gzip checks its sum only at the real one.
    if stream.read(_LARGEST_TAR_PADDING).strip(b"\0") or stream.read(1):
        raise ValueError("data after the end")


def _gzip_member(stream: gzip.GzipFile, tally: _Tally) -> Iterator[Member]:
    given = re.sub(r"\.gz$", "", tally.name, flags=re.IGNORECASE) or "file"
    if stream.peek(1) and (name := tally.admit(given, 0)):
        yield name, tally.chunks(stream)
