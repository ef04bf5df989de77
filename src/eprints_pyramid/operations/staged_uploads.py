"""Checks an upload and copies it to a volume. This is slow, so it runs outside the write lock."""

import io
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager
from typing import IO

from eprints_pyramid.content.archive import Archive
from eprints_pyramid.content.eprint import EPrint
from eprints_pyramid.errors import file_refusal
from eprints_pyramid.files import zip_and_tar
from eprints_pyramid.operations.attachments import (
    clean_file_name,
)
from eprints_pyramid.storage.disk import MEGABYTE
from eprints_pyramid.storage.volumes import Staged


def check_file_name(name: str) -> str:
    """Returns the name as it is stored. Raises InvalidRecord if it cannot be used."""
    cleaned = clean_file_name(name)
    if cleaned is None:
        raise file_refusal("bad_file_name", value=name)
    return cleaned


def remaining_size(stream: IO[bytes]) -> int:
    """Returns the number of bytes left in the stream, or 0 if the stream cannot seek."""
    try:
        start = stream.tell()
        end = stream.seek(0, io.SEEK_END)
    except (AttributeError, OSError):
        return 0
    return end - stream.seek(start)


@contextmanager
def stage_upload(
    parent: EPrint | Archive, name: str, content: Iterable[bytes], size: int
) -> Iterator[Staged]:
    """Copies an upload to a volume. ``parent`` is the archive if the eprint does not exist yet."""
    limit = parent.services.settings.deposit.max_upload_mb * MEGABYTE
    eprintid = parent.id if isinstance(parent, EPrint) else 0
    with parent.services.volumes.stage(content, limit, eprintid, size) as staged:
        if not staged.size:
            raise file_refusal("empty_file", value=name)
        yield staged


def unpack_upload(
    parent: EPrint | Archive, name: str, packed: Staged, staging: ExitStack
) -> dict[str, Staged]:
    """Unpacks a zip or tar file. Returns its files, which stay staged until ``staging`` closes."""
    rules = parent.services.settings.deposit
    stage = parent.services.volumes.stage
    limits = rules.max_unpacked_files, rules.max_unpacked_mb * MEGABYTE
    eprintid = parent.id if isinstance(parent, EPrint) else 0
    files = {
        check_file_name(inner): staging.enter_context(stage(data, eprintid=eprintid))
        for inner, data in zip_and_tar.unpack_files(name, packed.path, *limits)
    }
    if not any(each.size for each in files.values()):
        raise file_refusal("empty_file", value=name)
    return files


def is_option_on(setting: str, choice: bool) -> bool:
    """Whether to unpack or convert. If the setting is "ask", the depositor's choice decides."""
    return choice if setting == "ask" else setting == "always"
