"""Reading and writing plain files, safely against a crash or a full disk."""

import errno
import hashlib
import os
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO

from eprints_pyramid.errors import NoSpace

MEGABYTE = 1024 * 1024


def chunks(stream: IO[bytes]) -> Iterator[bytes]:
    while chunk := stream.read(MEGABYTE):
        yield chunk


def checksum(path: Path) -> str:
    with path.open("rb") as content:
        return hashlib.file_digest(content, "sha256").hexdigest()


def is_disk_full(error: BaseException) -> bool:
    is_sqlite = getattr(error, "sqlite_errorname", "") == "SQLITE_FULL"
    return is_sqlite or getattr(error, "errno", None) in (errno.ENOSPC, errno.EDQUOT)


@contextmanager
def explain_full_disk() -> Iterator[None]:
    """Turns the system's error for a full disk into NoSpace."""
    try:
        yield
    except OSError as error:
        if is_disk_full(error):
            raise NoSpace from error
        raise


def write_atomically(path: Path, data: bytes, mode: int = 0o600) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    descriptor, name = tempfile.mkstemp(dir=path.parent, prefix=".")
    try:
        with os.fdopen(descriptor, "wb") as file:
            file.write(data)
            file.flush()
            os.fchmod(descriptor, mode)
            os.fsync(descriptor)
        Path(name).replace(path)
    finally:
        Path(name).unlink(missing_ok=True)
    sync(path.parent)


def sync(path: Path) -> None:
    descriptor = os.open(path, os.O_RDONLY)
    try:
        os.fsync(descriptor)
    finally:
        os.close(descriptor)


def keep_private(folder: Path) -> None:
    """Allows access only to its owner and group. A proxy that sends files is in the group."""
    if (mode := folder.stat().st_mode) & 0o007:
        # Only its owner may change the mode.
        with suppress(PermissionError):
            folder.chmod(mode & 0o7770)
