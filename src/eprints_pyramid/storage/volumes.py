"""File bytes, at ``<volume>/00/00/10/01/<sha256>``. They are written once and never changed."""

import hashlib
import os
import shutil
import tempfile
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import IO

from eprints_pyramid.errors import NoSpace, file_refusal
from eprints_pyramid.storage.disk import MEGABYTE, checksum, explain_full_disk, sync

_INCOMING = "incoming"


@dataclass(frozen=True)
class Staged:
    """Bytes that are safely on a volume, and belong to no record yet."""

    path: Path
    sha256: str
    md5: str
    size: int


class Volumes:
    """Every folder, or link to one, in ``var/<archive>/volumes``, in alphabetical order."""

    def __init__(self, folder: Path, reserve: int) -> None:
        self._folder = folder
        #: How many bytes must stay free on each, since the database may share its disk.
        self._reserve = reserve

    def _volumes(self) -> list[Path]:
        return sorted(path for path in self._folder.glob("[!.]*") if path.is_dir())

    def free_space(self) -> dict[Path, int]:
        """The free bytes on each volume. If there is none yet, those of the first one's disk."""
        if volumes := self._volumes():
            return {volume: shutil.disk_usage(volume).free for volume in volumes}
        return {self._folder / "disk0": shutil.disk_usage(self._folder.parent).free}

    def incoming_folder(self, size: int, eprintid: int = 0) -> Path:
        """Where new bytes go: the eprint's own volume if it has room, or the first that has."""
        usable = [each for each, free in self.free_space().items() if free - size >= self._reserve]
        if not usable:
            raise NoSpace
        own = (each for each in usable if (each / directory_of(eprintid)).exists())
        volume = next(own, usable[0])
        (volume / _INCOMING).mkdir(parents=True, exist_ok=True)
        return volume / _INCOMING

    def incoming_files(self, pattern: str = "*") -> list[Path]:
        return [path for volume in self._volumes() for path in (volume / _INCOMING).glob(pattern)]

    @contextmanager
    def stage(
        self, content: Iterable[bytes], limit: int | None = None, eprintid: int = 0, size: int = 0
    ) -> Iterator[Staged]:
        """Writes and hashes the bytes. This is slow, so it happens outside the write lock.

        ``size`` is how many are expected, where that is known.
        """
        check_file_size(size, limit)
        sha256, md5, written = hashlib.sha256(), hashlib.md5(usedforsecurity=False), 0
        with explain_full_disk():
            descriptor, name = tempfile.mkstemp(dir=self.incoming_folder(size, eprintid))
        try:
            with explain_full_disk(), os.fdopen(descriptor, "wb") as file:
                for chunk in content:
                    written += len(chunk)
                    check_file_size(written, limit)
                    sha256.update(chunk)
                    md5.update(chunk)
                    self.write(file, Path(name), chunk)
                file.flush()
                # The group may read it, so that a proxy can send it.
                os.fchmod(file.fileno(), 0o640)
                os.fsync(file.fileno())
            yield Staged(Path(name), sha256.hexdigest(), md5.hexdigest(), written)
        finally:
            Path(name).unlink()

    def write(self, file: IO[bytes], path: Path, chunk: bytes) -> None:
        if shutil.disk_usage(path).free - len(chunk) < self._reserve:
            raise NoSpace
        file.write(chunk)

    def keep(self, staged: Staged, eprintid: int) -> Path | None:
        """Moves the bytes to their permanent path. Call it before the commit that refers to them.

        Returns that path if the file is new. An existing file is replaced, since it may be damaged.
        """
        target = staged.path.parent.parent / directory_of(eprintid) / staged.sha256
        is_new, part = not target.exists(), target.with_suffix(".part")
        new_folders = [folder for folder in target.parents if not folder.exists()]
        target.parent.mkdir(parents=True, exist_ok=True)
        try:
            part.unlink(missing_ok=True)
            try:
                os.link(staged.path, part)
            except OSError:
                # Some file systems have no hard links.
                sync(Path(shutil.copy(staged.path, part)))
            part.replace(target)
        finally:
            part.unlink(missing_ok=True)
        for created in (target, *new_folders):
            sync(created.parent)
        return target if is_new else None

    def find(self, eprintid: int, sha256: str) -> Path | None:
        paths = (volume / directory_of(eprintid) / sha256 for volume in self._volumes())
        return next((path for path in paths if path.is_file()), None)

    def find_fault(self, eprintid: int, sha256: str) -> str:
        """What is wrong with the bytes, if anything is. It reads them all."""
        try:
            if (path := self.find(eprintid, sha256)) is None:
                return "is missing from the volumes"
            is_intact = checksum(path) == sha256
        except OSError as error:
            return f"cannot be read: {error}"
        return "" if is_intact else f"is damaged: {path} does not have its checksum"

    def contents(self) -> Iterator[tuple[int, Path]]:
        """Each file in an eprint's folder, with the eprint's id."""
        for volume in self._volumes():
            for path in volume.glob("[0-9][0-9]*/[0-9][0-9]/[0-9][0-9]/[0-9][0-9]/*"):
                if (digits := "".join(path.parts[-5:-1])).isdecimal():
                    yield int(digits), path

    def discard(self, eprintid: int, sha256: str) -> None:
        """Call it only under the write lock, and only if the eprint no longer uses the file."""
        for volume in self._volumes():
            (volume / directory_of(eprintid) / sha256).unlink(missing_ok=True)


def check_file_size(size: int, limit: int | None) -> None:
    if limit is not None and size > limit:
        raise file_refusal("file_too_big", limit=limit // MEGABYTE)


def directory_of(eprintid: int) -> str:
    digits = f"{eprintid:08d}"
    return f"{digits[:-6]}/{digits[-6:-4]}/{digits[-4:-2]}/{digits[-2:]}"
