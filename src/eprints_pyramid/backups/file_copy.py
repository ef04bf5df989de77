"""Copies a file from one set of volumes to another, and computes its checksum on the way."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from eprints_pyramid.errors import EPrintsError, NoSpace
from eprints_pyramid.storage.disk import chunks
from eprints_pyramid.storage.volumes import Staged, Volumes


class UnreadableFile(EPrintsError):
    """The source file of a copy cannot be read."""


def read_chunks(path: Path) -> Iterator[bytes]:
    try:
        with path.open("rb") as file:
            yield from chunks(file)
    except OSError as error:
        raise UnreadableFile(f"{path} cannot be read: {error.strerror}") from None


@contextmanager
def staged_copy(path: Path, target: Volumes, eprintid: int) -> Iterator[Staged]:
    """Copies the file to the target's staging area. The caller decides whether to keep it."""
    with target.stage(read_chunks(path), eprintid=eprintid, size=path.stat().st_size) as staged:
        yield staged


@contextmanager
def explain_full_disk(folder: Path) -> Iterator[None]:
    """Turns NoSpace into an error that names the folder."""
    try:
        yield
    except NoSpace:
        raise EPrintsError(f"{folder} is full. Make room, and run this again.") from None
