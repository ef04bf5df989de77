"""A folder of backups. Each has its own configuration and records, and all share the files.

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

MANIFEST, FILES, OBJECTS = "manifest.json", "files.txt", "archive.xml"
#: Marks a folder of backups, and is its lock.
SIGN = "eprints-backups.txt"
#: Ends the name of bytes that lack their checksum, and are kept because they may be all there is.
DAMAGED = ".damaged"
_NAME = re.compile(r"([0-9]{6,})-[0-9]{8}T[0-9]{4}Z")


class Described(BaseModel):
    format: int
    records: int
    next_eprintid: int


class Manifest(BaseModel):
    layout: Literal[1] = 1
    made: str
    is_xml: bool
    archives: dict[Annotated[str, Field(pattern=r"^[A-Za-z][\w-]*$")], Described]
    #: Of each of its own files, by path.
    checksums: dict[str, str]

    def is_further_than(self, other: "Manifest") -> bool:
        """An earlier backup is, if the database was lost or rolled back after it."""
        theirs = {name: each.next_eprintid for name, each in other.archives.items()}
        return any(e.next_eprintid > theirs.get(n, FIRST_ID) for n, e in self.archives.items())


@dataclass(frozen=True)
class Backup:
    folder: Path

    @property
    def number(self) -> int:
        return int(self.folder.name.partition("-")[0])

    @cached_property
    def manifest(self) -> Manifest:
        try:
            return Manifest.model_validate_json((self.folder / MANIFEST).read_bytes())
        except (OSError, ValidationError):
            remedy = "Install a newer eprints-pyramid, or name an earlier backup."
            raise FileError(
                self.folder / MANIFEST, f"it is damaged, or from a newer release. {remedy}"
            ) from None

    def var(self, archive_id: str) -> Path:
        return self.folder / "var" / archive_id

    def files(self, archive_id: str) -> Iterator[tuple[int, str]]:
        """The eprint's id and the checksum of each file that its records name."""
        if (path := self.var(archive_id) / FILES).exists():
            with path.open(encoding="ascii") as lines:
                yield from ((int(number), sha256) for number, sha256 in map(str.split, lines))

    def has_whole_list(self, archive_id: str) -> bool:
        path = self.var(archive_id) / FILES
        expected = self.manifest.checksums.get(f"var/{archive_id}/{FILES}")
        return expected == (checksum(path) if path.exists() else None)

    def verify(self) -> None:
        found = checksums_in(self.folder)
        for name, sha256 in self.manifest.checksums.items():
            if found.get(name) != sha256:
                fault = "damaged" if name in found else "missing"
                raise FileError(self.folder / name, f"it is {fault}. Name an earlier backup.")


def checksums_in(folder: Path) -> dict[str, str]:
    paths = sorted(path for path in folder.rglob("*") if path.is_file())
    return {path.relative_to(folder).as_posix(): checksum(path) for path in paths}


def backups_in(folder: Path) -> list[Backup]:
    """The oldest first."""
    found = (Backup(path) for path in folder.glob("*") if _NAME.fullmatch(path.name))
    return sorted(found, key=lambda each: each.number)


def backup_at(source: Path) -> Backup:
    """That backup, or the newest in that folder."""
    if (source / MANIFEST).exists():
        return Backup(source.resolve())
    if backups := backups_in(source):
        return backups[-1]
    raise EPrintsError(f"{source} holds no backup. Name a folder that eprints backup has written.")


def fuller_than(backup: Backup) -> Backup | None:
    """The newest earlier backup that has records which this one never had."""
    for each in reversed(backups_in(backup.folder.parent)):
        with suppress(FileError):
            is_earlier = each.manifest.made <= backup.manifest.made
            if is_earlier and each.manifest.is_further_than(backup.manifest):
                return each
    return None


def shared_files(folder: Path, archive_id: str) -> Volumes:
    return Volumes(folder / "files" / archive_id, 0)
