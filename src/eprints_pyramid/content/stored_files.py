"""Lists the files that must be on the volumes: current files, and those that undo can restore.

The listing does not need the archive's configuration, so it also works on a copy of the database.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from eprints_pyramid.content.archive import Archive
from eprints_pyramid.content.connection import connection_of
from eprints_pyramid.content.document import File
from eprints_pyramid.content.eprint import EPrint
from eprints_pyramid.errors import EPrintsError
from eprints_pyramid.progress import tracked

#: A history entry lists a document's files under this prefix and their names.
FILE_PREFIX = "files/"


@dataclass(frozen=True)
class StoredFile:
    eprintid: int
    sha256: str
    size: int
    position: int
    name: str
    #: False for an earlier file, which only the history refers to.
    is_current: bool

    def __str__(self) -> str:
        which = "" if self.is_current else "an earlier "
        return f'eprint {self.eprintid}, document {self.position}: {which}"{self.name}"'


def stored_files_of(eprint: EPrint) -> dict[str, StoredFile]:
    """Returns the eprint's current and earlier files, by checksum."""
    found: dict[str, StoredFile] = {}
    for position, name, values, is_current in _file_descriptions(eprint):
        if (sha256 := values.get("sha256")) and sha256 not in found:
            size = values.get("filesize", 0)
            found[sha256] = StoredFile(eprint.id, sha256, size, position, name, is_current)
    return found


def _file_descriptions(eprint: EPrint) -> Iterator[tuple[int, str, Mapping[str, Any], bool]]:
    """Yields each file's position, name and values, and whether it is a current file."""
    for document in eprint.unsorted_documents():
        for name, values in document.file_values.items():
            yield document.position, name, values, True
    for entry in (each for each in eprint.history if each.get("document")):
        for name, values in (*entry.get("before", {}).items(), *entry.get("after", {}).items()):
            if name.startswith(FILE_PREFIX) and values:
                yield entry["document"], name.removeprefix(FILE_PREFIX), values, False


def each_eprint(archive: Archive, first: int = 0, progress_label: str = "") -> Iterator[EPrint]:
    """Yields the eprints in order of id, starting at ``first``, without keeping them in memory."""
    for eprint in tracked(archive.eprints.values(first), progress_label):
        yield eprint
        connection_of(archive).cacheGC()


def stored_files(archive: Archive, progress_label: str = "") -> Iterator[StoredFile]:
    """Yields the current and earlier files of every eprint."""
    for eprint in each_eprint(archive, progress_label=progress_label):
        yield from stored_files_of(eprint).values()


class FileUnavailable(EPrintsError):
    """A file's bytes cannot be read now, as when a volume is not mounted."""

    def __init__(self, file: File, fault: str) -> None:
        super().__init__(f'The file "{file.name}" of eprint {file.document.eprint.id} {fault}.')


def require_path(file: File) -> Path:
    """Returns the file's path. Raises FileUnavailable if no volume has the file."""
    if (path := file.path) is None:
        raise FileUnavailable(file, "is missing from the volumes")
    return path


def require_intact(file: File) -> None:
    """Raises FileUnavailable unless the file matches its checksum.

    After a parser has failed, this shows whether the disk was the cause.
    """
    if fault := file.document.services.volumes.find_fault(file.document.eprint.id, file.sha256):
        raise FileUnavailable(file, fault)
