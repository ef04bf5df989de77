"""Finds the files that an export only describes: here already, on a disk, or on the old server."""

import os
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path, PurePosixPath
from unicodedata import normalize
from urllib.parse import quote, urlsplit

from eprints_pyramid.errors import InvalidRecord, Problem
from eprints_pyramid.integrations import url_fetch
from eprints_pyramid.operations.import_entries import (
    Incoming,
    IncomingDocument,
    IncomingFile,
    Stage,
)
from eprints_pyramid.schema.dataset import PUBLIC
from eprints_pyramid.schema.types.base import first_text
from eprints_pyramid.skin.renderer import Renderer
from eprints_pyramid.storage.disk import MEGABYTE, chunks
from eprints_pyramid.storage.volumes import Staged, directory_of

# A slow file gets this many bytes a second, on top of the archive's time for a fetch.
_SLOWEST = 100_000


@dataclass(frozen=True)
class Finder:
    renderer: Renderer
    #: Copies of the old ``documents`` folder, or of a ``disk0`` in it.
    folders: Sequence[Path] = ()
    fetches: bool = False
    #: Where the old server is now, and its addresses, which may be private ones.
    old_url: str = ""
    old_addresses: Sequence[str] = ()

    def supply(
        self, incoming: Incoming, document: IncomingDocument, file: IncomingFile, stage: Stage
    ) -> None:
        """Stages the file's bytes, or says why not. A sound copy comes before a doubtful one."""
        if file.content and not file.staged:
            file.staged = stage(file.embedded())
        failures = []
        if self.folders and not _is_sound(file):
            try:
                copy = self._copied(incoming, document, file, stage)
                file.staged = copy if file.agrees_with(copy) else file.staged or copy
            except _Absent as error:
                failures.append(str(error))
        if self.fetches and not _is_sound(file):
            try:
                file.staged = self._fetched(incoming, document, file, stage)
            except _Absent as error:
                failures.append(str(error))
        file.failure = " ".join(failures)

    def listed(self, incoming: Incoming, document: IncomingDocument) -> list[IncomingFile]:
        """The files in a document's folder. EPrints 2 kept no other list of them."""
        for folder in self._document_folders(incoming, document):
            paths = sorted(each for each in folder.rglob("*") if _is_file_in(each, folder))
            names = (_decoded(each.relative_to(folder)) for each in paths)
            return [
                IncomingFile({"filename": name, "filesize": str(path.stat().st_size)}, None)
                for name, path in zip(names, paths, strict=True)
            ]
        return []

    def _document_folders(self, incoming: Incoming, document: IncomingDocument) -> Iterator[Path]:
        if not (incoming.id and document.position):
            return
        given = PurePosixPath(first_text(incoming.values.get("dir")) or "")
        usual = directory_of(incoming.id)
        places = [usual, f"disk0/{usual}"]
        if re.fullmatch(r"\w[\w.-]{0,99}(/[0-9]{1,9}){1,9}", str(given), re.A):
            places = [str(given), "/".join(given.parts[1:]), *places]
        for root in self.folders:
            for place in dict.fromkeys(places):
                if (folder := root / place / f"{document.position:02}").is_dir():
                    yield folder

    def _copied(
        self, incoming: Incoming, document: IncomingDocument, file: IncomingFile, stage: Stage
    ) -> Staged:
        for folder in self._document_folders(incoming, document):
            for path in (folder / each for each in _spellings(file.name)):
                if _is_file_in(path, folder):
                    try:
                        content = path.open("rb")
                    except OSError as error:
                        raise _Absent(f"{path} cannot be read: {error.strerror}.") from None
                    with content:
                        return stage(chunks(content))
        raise _Absent("It is not in the copy of the old documents.")

    def _fetched(
        self, incoming: Incoming, document: IncomingDocument, file: IncomingFile, stage: Stage
    ) -> Staged:
        url = self._url(incoming, document, file)
        is_public = document.values.get("security", PUBLIC) == PUBLIC
        is_open = is_public and incoming.values.get("eprint_status", "archive") == "archive"
        if not (is_open or file.md5 or file.size is not None):
            raise _Absent("It is restricted, and could not be told from a sign-in page.")
        rules, size = self.renderer.config.settings.deposit, file.size or 0
        limits = url_fetch.Limits(
            max(size, rules.max_upload_mb * MEGABYTE),
            rules.fetch_seconds + size // _SLOWEST,
            [*map(str, rules.fetch_networks), *self.old_addresses],
        )
        try:
            with url_fetch.fetch(url, limits) as fetched:
                staged = stage(fetched.chunks)
        except InvalidRecord as error:
            raise _Absent(self._cause(error.problems[0])) from None
        if not file.agrees_with(staged):
            raise _Absent("The old server sent something else, such as a sign-in page.")
        return staged

    def _cause(self, found: Problem) -> str:
        """The phrases for these two speak to a depositor."""
        if found.phrase == "problem:fetch_failed":
            return f"It could not be fetched: {found.pins['cause']}."
        if found.phrase == "problem:private_address":
            remedy = "Allow it in deposit.fetch_networks, or migrate with --old-url."
            return f"{found.pins['value']} is a private address. {remedy}"
        return self.renderer.problem(found).striptags()

    def _url(self, incoming: Incoming, document: IncomingDocument, file: IncomingFile) -> str:
        given = first_text(file.values.get("url")) or ""
        old_url = self.old_url or incoming.uri.rpartition("/id/eprint/")[0]
        if (self.old_url or not given) and old_url and incoming.id and document.position:
            if "original_docid" in document.values:
                return (
                    f"{old_url}/archive/{incoming.id:08}/{document.position:02}/{quote(file.name)}"
                )
            return f"{old_url}/{incoming.id}/{document.position}/{quote(file.name)}"
        if not given:
            raise _Absent("The export gives no URL for it.")
        try:
            return self.old_url + urlsplit(given).path if self.old_url else given
        except ValueError:
            return given


class _Absent(Exception):
    """Why a file could not be had from one place."""


def _is_sound(file: IncomingFile) -> bool:
    return file.staged is not None and file.agrees_with(file.staged)


def _is_file_in(path: Path, folder: Path) -> bool:
    """A depositor's zip file may have left a link on the old disk, to any file of this machine."""
    try:
        return path.is_file() and path.resolve().is_relative_to(folder.resolve())
    except (OSError, ValueError):
        return False


def _decoded(path: Path) -> str:
    name = os.fsencode(path)
    try:
        return name.decode()
    except UnicodeError:
        return name.decode("latin-1")


def _spellings(name: str) -> Iterator[str]:
    """The names that the file may have on a disk. EPrints 3 escapes some characters."""
    escaped = re.sub(r"""[:;'"\\=]""", lambda found: f"={ord(found[0]):04x}", name)
    for each in dict.fromkeys((re.sub(r"/\.+", "/_", escaped), name)):
        yield from dict.fromkeys((each, normalize("NFC", each), normalize("NFD", each)))
        if not each.isascii() and max(each) <= "\xff":
            yield os.fsdecode(each.encode("latin-1"))
