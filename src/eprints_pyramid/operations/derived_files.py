"""Makes thumbnails, extracts the text of files, and adds that text to the search index."""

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
# After this time the job queues itself again, so that other jobs can run in between.
_BATCH_SECONDS = 2.0


def _needed_derived_files(eprint: EPrint) -> Iterator[tuple[File, str]]:
    """Yields each source file, with the suffix of the file to derive from it."""
    for document in eprint.documents:
        for file in document.files:
            if eprint.is_live and file.sha256 and has_text(file.media_type):
                yield file, TEXT
        main = document.main_file
        if main and main.sha256 and has_thumbnail(main.media_type):
            yield main, THUMBNAIL


def _missing_derived_files(eprint: EPrint) -> Iterator[tuple[File, str]]:
    return (pair for pair in _needed_derived_files(eprint) if not pair[0].derived(pair[1]).exists())


def schedule_derived_files(event: EPrintSaved) -> None:
    """Queues the "derive" job if the saved record lacks a text or a thumbnail."""
    eprint = event.eprint
    if any(_missing_derived_files(eprint)):
        enqueue(eprint.archive, "derive", f"derive-{eprint.id}", eprintid=eprint.id)


def schedule_all_derived_files(archive: Archive) -> None:
    """Queues a "derive" job for each record that lacks a text or a thumbnail."""
    for eprintid in tracked(list(archive.eprints), "Looking for unread files"):
        if (eprint := archive.eprint(eprintid)) and any(_missing_derived_files(eprint)):
            with writing(archive):
                schedule_derived_files(EPrintSaved(eprint))
        connection_of(archive).cacheGC()


def retry_empty_derived_files(archive: Archive, key: str = "") -> None:
    """The "derive-again" job. It deletes each empty text and thumbnail, to make it again."""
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
    deadline = time.monotonic() + _BATCH_SECONDS
    has_made_any = False
    unavailable = []
    for file, suffix in _missing_derived_files(eprint):
        if has_made_any and time.monotonic() > deadline:
            with writing(archive):
                schedule_derived_files(EPrintSaved(eprint))
            return
        try:
            content = _make_content(file, suffix)
        except FileUnavailable as error:
            unavailable.append(error)
            continue
        if suffix == TEXT:
            _queue_for_index(archive, file.sha256)
        write_atomically(file.derived(suffix), content)
        has_made_any = True
    if unavailable:
        raise unavailable[0]


def _make_content(file: File, suffix: str) -> bytes:
    """Returns the text or the thumbnail.

    An empty result is stored permanently, so it is returned only if the source file is intact.
    """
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
        # Plain text needs no parser that could hang, and starting a process would be slower.
        with suppress(OSError):
            return extract_text(*arguments).encode()
    return run_isolated(extract_text, *arguments, seconds=_MAX_SECONDS).encode()


def _make_thumbnail(file: File) -> bytes:
    with tempfile.NamedTemporaryFile() as output:
        run_isolated(
            make_thumbnail,
            str(require_path(file)),
            file.media_type,
            output.name,
            seconds=_MAX_SECONDS,
        )
        return Path(output.name).read_bytes()


_MAKERS: dict[str, Callable[[File], bytes]] = {TEXT: _make_text, THUMBNAIL: _make_thumbnail}


def index_files(archive: Archive, wait: bool = True) -> bool:
    """A periodic task. It indexes one batch of texts, and returns True if there may be more.

    Each node has its own index, which only one process writes at a time.
    """
    index = catalog_of(archive).file_index
    with file_lock(archive.services.config.var / "file-index.lock", wait) as has_lock:
        if not has_lock:
            return False
        if index.create_if_missing():
            schedule_all_derived_files(archive)
        if index.is_multi_node:
            index.queue_texts_from_other_nodes(archive.services.tables)
        return index.index_pending_batch()
