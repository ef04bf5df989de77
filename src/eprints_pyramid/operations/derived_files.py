"""Makes what is derived from files: thumbnails, their text, and the index of that text."""

import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import suppress
from pathlib import Path

from eprints_pyramid.catalog.file_text_index import TEXT
from eprints_pyramid.catalog.services import catalog_of
from eprints_pyramid.content.archive import Archive
from eprints_pyramid.content.connection import connection_of
from eprints_pyramid.content.document import THUMBNAIL, File
from eprints_pyramid.content.eprint import EPrint
from eprints_pyramid.content.events import EPrintSaved
from eprints_pyramid.content.stored_files import FileUnavailable, require_intact, require_path
from eprints_pyramid.files.isolated_process import ProcessFailed, run_isolated
from eprints_pyramid.files.text_extraction import extract_text, has_text
from eprints_pyramid.files.thumbnails import has_thumbnail, make_thumbnail
from eprints_pyramid.jobs.queue import enqueue
from eprints_pyramid.operations.transactions import writing
from eprints_pyramid.progress import tracked
from eprints_pyramid.storage.disk import write_atomically
from eprints_pyramid.storage.tables import TEXTS
from eprints_pyramid.storage.write_lock import file_lock

_MAX_SECONDS = 60
_MAX_CHARACTERS = 2_000_000
_SMALL_FILE_BYTES = 2**18
# A record with many files takes turns with the other jobs.
_TURN_SECONDS = 2.0


def _wanted(eprint: EPrint) -> Iterator[tuple[File, str]]:
    """Each file from which something is derived, with the suffix of what is derived."""
    for document in eprint.documents:
        for file in document.files if eprint.is_live else ():
            if file.sha256 and has_text(file.media_type):
                yield file, TEXT
        main = document.main_file
        if main and main.sha256 and has_thumbnail(main.media_type):
            yield main, THUMBNAIL


def _missing(eprint: EPrint) -> Iterator[tuple[File, str]]:
    return (pair for pair in _wanted(eprint) if not pair[0].derived(pair[1]).exists())


def schedule_derived_files(event: EPrintSaved) -> None:
    eprint = event.eprint
    if any(_missing(eprint)):
        enqueue(eprint.archive, "derive", f"derive-{eprint.id}", eprintid=eprint.id)


def schedule_all_derived_files(archive: Archive) -> None:
    """For when derived files may have been lost."""
    for eprintid in tracked(list(archive.eprints), "Looking for unread files"):
        if (eprint := archive.eprint(eprintid)) and any(_missing(eprint)):
            with writing(archive):
                schedule_derived_files(EPrintSaved(eprint))
        connection_of(archive).cacheGC()


def retry_empty_derived_files(archive: Archive, key: str = "") -> None:
    """The "derive-again" job. It has every empty text and thumbnail made once more."""
    for path in archive.services.config.shared.glob("derived/??/[!.]*"):
        with suppress(FileNotFoundError):
            if path.suffix in _MAKERS and not path.stat().st_size:
                path.unlink()
    schedule_all_derived_files(archive)


def make_derived_files(archive: Archive, key: str, eprintid: int) -> None:
    """The "derive" job. It fails, and so is tried again, while any of the files cannot be read."""
    eprint = archive.eprint(eprintid)
    if eprint is None:
        return
    deadline = time.monotonic() + _TURN_SECONDS
    has_made_any = False
    unavailable = []
    for file, suffix in _missing(eprint):
        if has_made_any and time.monotonic() > deadline:
            with writing(archive):
                schedule_derived_files(EPrintSaved(eprint))
            return
        try:
            content = _make(file, suffix)
        except FileUnavailable as error:
            unavailable.append(error)
            continue
        if suffix == TEXT:
            _queue_for_index(archive, file.sha256)
        write_atomically(file.derived(suffix), content)
        has_made_any = True
    if unavailable:
        raise unavailable[0]


def _make(file: File, suffix: str) -> bytes:
    """An empty result is stored for good, so it is returned only for a file that is intact."""
    try:
        content = _MAKERS[suffix](file)
    except ProcessFailed as error:
        require_intact(file)
        place = f"{file.name!r} of eprint {file.document.eprint.id}"
        file.document.services.config.log(f"No {suffix} could be made of {place}: {error}")
        return b""
    if not content.strip():
        require_intact(file)
        return b""
    return content


def _queue_for_index(archive: Archive, sha256: str) -> None:
    if (index := catalog_of(archive).file_index).is_multi_node:
        with archive.services.tables.writing(TEXTS) as sql:
            sql("INSERT INTO texts (sha256) VALUES (?)", sha256)
    else:
        index.queue_text(sha256)


def _make_text(file: File) -> bytes:
    arguments = str(require_path(file)), file.media_type, _MAX_CHARACTERS
    if file.media_type == "text/plain" and file.size <= _SMALL_FILE_BYTES:
        # There is no parser to exhaust, and a process would cost far more than the reading.
        with suppress(OSError):
            return extract_text(*arguments).encode()
    return run_isolated(extract_text, *arguments, seconds=_MAX_SECONDS).encode()


def _make_thumbnail(file: File) -> bytes:
    with tempfile.NamedTemporaryFile() as made:
        run_isolated(
            make_thumbnail,
            str(require_path(file)),
            file.media_type,
            made.name,
            seconds=_MAX_SECONDS,
        )
        return Path(made.name).read_bytes()


_MAKERS: dict[str, Callable[[File], bytes]] = {TEXT: _make_text, THUMBNAIL: _make_thumbnail}


def index_files(archive: Archive, wait: bool = True) -> bool:
    """Each node does this for itself, in one process at a time."""
    index = catalog_of(archive).file_index
    with file_lock(archive.services.config.var / "file-index.lock", wait) as ours:
        if not ours:
            return False
        if index.create_if_missing():
            schedule_all_derived_files(archive)
        if index.is_multi_node:
            index.queue_texts_from_other_nodes(archive.services.tables)
        return index.index_pending_batch()
