"""The layout of a backup folder.

Each backup has its own configuration and records. All backups share the documents' files.

files/main/disk0/00/00/10/01/<sha256>
000012-20301231T2359Z/manifest.json, site.ini, archives/
000012-20301231T2359Z/var/main/secret, files.txt, and database/ or archive.xml
"""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Annotated, Literal

from pydantic import BaseModel, Field, ValidationError

from eprints_pyramid.content.archive import FIRST_ID
from eprints_pyramid.errors import EPrintsError, FileError
from eprints_pyramid.storage.disk import checksum
from eprints_pyramid.storage.volumes import Volumes

MANIFEST_FILE = "manifest.json"
FILE_LIST = "files.txt"
DATABASE_XML = "archive.xml"
#: Marks a folder as a backup folder. It is also the lock file.
MARKER_FILE = "eprints-backups.txt"
#: Added to the name of a file that fails its checksum. The file is kept, because it may be the only
#: copy.
DAMAGED_SUFFIX = ".damaged"
_BACKUP_NAME = re.compile(r"([0-9]{6,})-[0-9]{8}T[0-9]{4}Z")


class ArchiveSummary(BaseModel):
    """What the manifest records about one archive. ``format`` is its stored format's version."""

    format: int
    records: int
    next_eprintid: int


class Manifest(BaseModel):
    """The content of a backup's ``manifest.json``."""

    layout: Literal[1] = 1
    made: str
    is_xml: bool
    archives: dict[Annotated[str, Field(pattern=r"^[A-Za-z][\w-]*$")], ArchiveSummary]
    #: The SHA-256 of each file in this backup's own folder, by relative path.
    checksums: dict[str, str]

    def has_higher_ids_than(self, other: "Manifest") -> bool:
        """Whether some archive has used higher eprint ids here than in ``other``.

        This is true of an earlier backup if the database was lost or rolled back after it.
        """
        other_ids = {name: summary.next_eprintid for name, summary in other.archives.items()}
        return any(
            summary.next_eprintid > other_ids.get(name, FIRST_ID)
            for name, summary in self.archives.items()
        )


@dataclass(frozen=True)
class Backup:
    """One numbered backup in a backup folder."""

    folder: Path

    @property
    def number(self) -> int:
        return int(self.folder.name.partition("-")[0])

    @cached_property
    def manifest(self) -> Manifest:
        try:
            return Manifest.model_validate_json((self.folder / MANIFEST_FILE).read_bytes())
        except (OSError, ValidationError):
            remedy = "Install a newer eprints-pyramid, or name an earlier backup."
            raise FileError(
                self.folder / MANIFEST_FILE, f"it is damaged, or from a newer release. {remedy}"
            ) from None

    def var(self, archive_id: str) -> Path:
        return self.folder / "var" / archive_id

    def files(self, archive_id: str) -> Iterator[tuple[int, str]]:
        """Yields the eprint id and the checksum of each file that the archive's records use."""
        if (path := self.var(archive_id) / FILE_LIST).exists():
            with path.open(encoding="ascii") as lines:
                yield from ((int(number), sha256) for number, sha256 in map(str.split, lines))

    def has_intact_file_list(self, archive_id: str) -> bool:
        path = self.var(archive_id) / FILE_LIST
        expected = self.manifest.checksums.get(f"var/{archive_id}/{FILE_LIST}")
        return expected == (checksum(path) if path.exists() else None)

    def verify(self) -> None:
        """Raises FileError if a file in the manifest is missing or damaged."""
        found = compute_checksums(self.folder)
        for name, sha256 in self.manifest.checksums.items():
            if found.get(name) != sha256:
                fault = "damaged" if name in found else "missing"
                raise FileError(self.folder / name, f"it is {fault}. Name an earlier backup.")


def compute_checksums(folder: Path) -> dict[str, str]:
    paths = sorted(path for path in folder.rglob("*") if path.is_file())
    return {path.relative_to(folder).as_posix(): checksum(path) for path in paths}


def list_backups(folder: Path) -> list[Backup]:
    """Returns the backups in a folder, oldest first."""
    found = (Backup(path) for path in folder.glob("*") if _BACKUP_NAME.fullmatch(path.name))
    return sorted(found, key=lambda each: each.number)


def find_backup(source: Path) -> Backup:
    """Returns the backup at ``source``, or the newest one if ``source`` is a backup folder."""
    if (source / MANIFEST_FILE).exists():
        return Backup(source.resolve())
    if backups := list_backups(source):
        return backups[-1]
    raise EPrintsError(f"{source} holds no backup. Name a folder that eprints backup has written.")


def find_fuller_backup(backup: Backup) -> Backup | None:
    """Returns the newest earlier backup that has records which this one never had."""
    for each in reversed(list_backups(backup.folder.parent)):
        with suppress(FileError):
            is_earlier = each.manifest.made <= backup.manifest.made
            if is_earlier and each.manifest.has_higher_ids_than(backup.manifest):
                return each
    return None


def open_shared_files(folder: Path, archive_id: str) -> Volumes:
    """Returns the volumes that hold an archive's files for all backups in the folder."""
    return Volumes(folder / "files" / archive_id, 0)
