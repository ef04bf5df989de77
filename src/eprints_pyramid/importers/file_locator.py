"""Finds the files of an exported record: in the export, on a disk, or on the old server."""

import os
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path, PurePosixPath
from unicodedata import normalize
from urllib.parse import quote, urlsplit

from eprints_pyramid.errors import InvalidRecord, Problem
from eprints_pyramid.integrations import url_fetch
from eprints_pyramid.operations.incoming_records import (
    IncomingDocument,
    IncomingFile,
    IncomingRecord,
    Stage,
)
from eprints_pyramid.schema.dataset import PUBLIC
from eprints_pyramid.schema.types.base import first_text
from eprints_pyramid.skin.renderer import Renderer
from eprints_pyramid.storage.disk import MEGABYTE, chunks
from eprints_pyramid.storage.volumes import Staged, directory_of

# A download gets the archive's usual time limit, plus the time that it takes at this speed.
_MIN_BYTES_PER_SECOND = 100_000


@dataclass(frozen=True)
class FileLocator:
    """The places in which to look for the files of imported records."""

    renderer: Renderer
    #: Copies of the old ``documents`` folder, or of a ``disk0`` in it.
    folders: Sequence[Path] = ()
    #: Whether files may be downloaded.
    fetches: bool = False
    #: The old server's current URL, and its IP addresses, which may be private.
    old_url: str = ""
    old_addresses: Sequence[str] = ()

    def stage_file(
        self, incoming: IncomingRecord, document: IncomingDocument, file: IncomingFile, stage: Stage
    ) -> None:
        """Sets ``file.staged`` to the file's content, and ``file.failure`` to what went wrong.

        A copy that matches the export's size and checksum is preferred to one that does not.
        """
        if file.content and not file.staged:
            file.staged = stage(file.embedded())
        failures = []
        if self.folders and not _has_valid_copy(file):
            try:
                copy = self._copy_from_disk(incoming, document, file, stage)
                if file.agrees_with(copy) or not file.staged:
                    file.staged = copy
            except _FileUnavailable as error:
                failures.append(str(error))
        if self.fetches and not _has_valid_copy(file):
            try:
                file.staged = self._fetch_from_server(incoming, document, file, stage)
            except _FileUnavailable as error:
                failures.append(str(error))
        file.failure = " ".join(failures)

    def list_files(
        self, incoming: IncomingRecord, document: IncomingDocument
    ) -> list[IncomingFile]:
        """Returns the files in a document's folder. EPrints 2 has no other list of them."""
        for folder in self._document_folders(incoming, document):
            paths = sorted(each for each in folder.rglob("*") if _is_file_in(each, folder))
            names = (_decode_path(each.relative_to(folder)) for each in paths)
            return [
                IncomingFile({"filename": name, "filesize": str(path.stat().st_size)}, None)
                for name, path in zip(names, paths, strict=True)
            ]
        return []

    def _document_folders(
        self, incoming: IncomingRecord, document: IncomingDocument
    ) -> Iterator[Path]:
        if not (incoming.id and document.position):
            return
        exported_dir = PurePosixPath(first_text(incoming.values.get("dir")) or "")
        default_dir = directory_of(incoming.id)
        directories = [default_dir, f"disk0/{default_dir}"]
        if re.fullmatch(r"\w[\w.-]{0,99}(/[0-9]{1,9}){1,9}", str(exported_dir), re.A):
            directories = [str(exported_dir), "/".join(exported_dir.parts[1:]), *directories]
        for root in self.folders:
            for directory in dict.fromkeys(directories):
                if (folder := root / directory / f"{document.position:02}").is_dir():
                    yield folder

    def _copy_from_disk(
        self, incoming: IncomingRecord, document: IncomingDocument, file: IncomingFile, stage: Stage
    ) -> Staged:
        for folder in self._document_folders(incoming, document):
            for path in (folder / each for each in _possible_disk_names(file.name)):
                if _is_file_in(path, folder):
                    try:
                        content = path.open("rb")
                    except OSError as error:
                        raise _FileUnavailable(
                            f"{path} cannot be read: {error.strerror}."
                        ) from None
                    with content:
                        return stage(chunks(content))
        raise _FileUnavailable("It is not in the copy of the old documents.")

    def _fetch_from_server(
        self, incoming: IncomingRecord, document: IncomingDocument, file: IncomingFile, stage: Stage
    ) -> Staged:
        url = self._file_url(incoming, document, file)
        is_public = document.values.get("security", PUBLIC) == PUBLIC
        is_open = is_public and incoming.values.get("eprint_status", "archive") == "archive"
        if not (is_open or file.md5 or file.size is not None):
            raise _FileUnavailable("It is restricted, and could not be told from a sign-in page.")
        rules = self.renderer.config.settings.deposit
        size = file.size or 0
        limits = url_fetch.Limits(
            max(size, rules.max_upload_mb * MEGABYTE),
            rules.fetch_seconds + size // _MIN_BYTES_PER_SECOND,
            [*map(str, rules.fetch_networks), *self.old_addresses],
        )
        try:
            with url_fetch.fetch(url, limits) as fetched:
                staged = stage(fetched.chunks)
        except InvalidRecord as error:
            raise _FileUnavailable(self._explain_fetch_problem(error.problems[0])) from None
        if not file.agrees_with(staged):
            raise _FileUnavailable("The old server sent something else, such as a sign-in page.")
        return staged

    def _explain_fetch_problem(self, found: Problem) -> str:
        """Returns the message for an administrator. Two of the phrases are meant for depositors."""
        if found.phrase == "problem:fetch_failed":
            return f"It could not be fetched: {found.pins['cause']}."
        if found.phrase == "problem:private_address":
            remedy = "Allow it in deposit.fetch_networks, or migrate with --old-url."
            return f"{found.pins['value']} is a private address. {remedy}"
        return self.renderer.problem(found).striptags()

    def _file_url(
        self, incoming: IncomingRecord, document: IncomingDocument, file: IncomingFile
    ) -> str:
        exported_url = first_text(file.values.get("url")) or ""
        old_url = self.old_url or incoming.uri.rpartition("/id/eprint/")[0]
        if (self.old_url or not exported_url) and old_url and incoming.id and document.position:
            if "original_docid" in document.values:
                return (
                    f"{old_url}/archive/{incoming.id:08}/{document.position:02}/{quote(file.name)}"
                )
            return f"{old_url}/{incoming.id}/{document.position}/{quote(file.name)}"
        if not exported_url:
            raise _FileUnavailable("The export gives no URL for it.")
        try:
            return self.old_url + urlsplit(exported_url).path if self.old_url else exported_url
        except ValueError:
            return exported_url


class _FileUnavailable(Exception):
    """A file could not be read from one place. The message says why."""


def _has_valid_copy(file: IncomingFile) -> bool:
    return file.staged is not None and file.agrees_with(file.staged)


def _is_file_in(path: Path, folder: Path) -> bool:
    """Whether the path is a file that is really inside the folder.

    A depositor's zip file may have left a symbolic link on the old disk. It could point to any file
    on this machine.
    """
    try:
        return path.is_file() and path.resolve().is_relative_to(folder.resolve())
    except (OSError, ValueError):
        return False


def _decode_path(path: Path) -> str:
    name = os.fsencode(path)
    try:
        return name.decode()
    except UnicodeError:
        return name.decode("latin-1")


def _possible_disk_names(name: str) -> Iterator[str]:
    """Yields the names that the file may have on disk. EPrints 3 escapes some characters."""
    escaped = re.sub(r"""[:;'"\\=]""", lambda match: f"={ord(match[0]):04x}", name)
    for each in dict.fromkeys((re.sub(r"/\.+", "/_", escaped), name)):
        yield from dict.fromkeys((each, normalize("NFC", each), normalize("NFD", each)))
        if not each.isascii() and max(each) <= "\xff":
            yield os.fsdecode(each.encode("latin-1"))
