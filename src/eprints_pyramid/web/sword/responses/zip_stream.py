"""Writes a zip while it is being sent, so that it needs no temporary file."""

import io
import zipfile
from collections.abc import Iterator
from pathlib import Path

from eprints_pyramid.storage.disk import chunks


class _UnseekableBuffer(io.RawIOBase):
    """A buffer that cannot seek, which makes zipfile write each byte once and in order."""

    def __init__(self) -> None:
        self._written = bytearray()

    def write(self, data: bytes) -> int:  # type: ignore[override]
        self._written += data
        return len(data)

    def drain(self) -> bytes:
        written = self._written
        self._written = bytearray()
        return bytes(written)


def stream_zip(paths: dict[str, Path]) -> Iterator[bytes]:
    """Yields the bytes of a zip. ``paths`` has each file by its name in the zip."""
    pipe = _UnseekableBuffer()
    with zipfile.ZipFile(pipe, "w") as archive:
        for name, path in paths.items():
            entry = zipfile.ZipInfo.from_file(path, name, strict_timestamps=False)
            # Java's zip reader refuses a streamed entry unless it is deflated.
            entry.compress_type = zipfile.ZIP_DEFLATED
            with path.open("rb") as source, archive.open(entry, "w") as target:
                for chunk in chunks(source):
                    target.write(chunk)
                    yield pipe.drain()
    yield pipe.drain()
