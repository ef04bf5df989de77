"""Uploads that arrive in pieces, so that they can be resumed after a broken connection."""

import fcntl
import os
import time
from collections.abc import Iterable
from contextlib import suppress
from hashlib import sha256
from pathlib import Path

from eprints_pyramid.errors import NoSpace
from eprints_pyramid.storage.disk import explain_full_disk
from eprints_pyramid.storage.volumes import Volumes

_ABANDONED_AFTER_SECONDS = 7 * 24 * 3600


class Upload:
    """``identity`` holds the values that identify this upload, including its sender."""

    def __init__(self, volumes: Volumes, size: int, *identity: object) -> None:
        self._volumes = volumes
        self._name = f"upload-{sha256(repr((size, identity)).encode()).hexdigest()}"
        self.size = size

    @property
    def path(self) -> Path | None:
        return next(iter(self._volumes.incoming_files(self._name)), None)

    @property
    def received(self) -> int:
        # Over NFS, only opening a file shows at once what another node has added to it.
        with suppress(FileNotFoundError):
            if path := self.path:
                with path.open("rb") as file:
                    return os.fstat(file.fileno()).st_size
        return 0

    @property
    def is_complete(self) -> bool:
        return self.path is not None and self.received == self.size

    def add(self, start: int, content: Iterable[bytes]) -> None:
        """A piece may be sent again. One that would leave a gap is ignored."""
        # A complete upload is copied, so for a moment it needs twice its size.
        try:
            with explain_full_disk():
                path = self.path or self._volumes.incoming_folder(2 * self.size) / self._name
                self._write(path, start, content)
        except NoSpace:
            self.discard()
            raise

    def _write(self, path: Path, start: int, content: Iterable[bytes]) -> None:
        with path.open("ab") as file:
            fcntl.flock(file, fcntl.LOCK_EX)
            if start <= path.stat().st_size:
                file.truncate(start)
                for chunk in content:
                    self._volumes.write(file, path, chunk)

    def discard(self) -> None:
        if path := self.path:
            path.unlink(missing_ok=True)


def discard_abandoned(volumes: Volumes) -> None:
    for path in volumes.incoming_files():
        with suppress(FileNotFoundError):
            if path.stat().st_mtime < time.time() - _ABANDONED_AFTER_SECONDS:
                path.unlink()
