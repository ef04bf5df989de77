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
from eprints_pyramid.files.isolated_process import ProcessFailed, run_isolated
from eprints_pyramid.files.text_extraction import extract_text, has_text
from eprints_pyramid.files.thumbnails import has_thumbnail, make_thumbnail
from eprints_pyramid.jobs.queue import enqueue
from eprints_pyramid.progress import tracked
from eprints_pyramid.storage.database import write_transaction
from eprints_pyramid.storage.disk import write_atomically
from eprints_pyramid.storage.tables import TEXTS
from eprints_pyramid.storage.write_lock import file_lock

_SECONDS = 60
_MOST_CHARACTERS = 2_000_000
_SMALL = 2**18
# A record with many files takes turns with the other jobs.
_TURN = 2.0


def _lacking(eprint: EPrint) -> Iterator[tuple[File, str]]:
    for document in eprint.documents:
        texts = [each for each in document.files if eprint.is_live and has_text(each.media_type)]
        wanted = [(each, TEXT) for each in texts]
        if (main := document.main_file) and has_thumbnail(main.media_type):
            wanted.append((main, THUMBNAIL))
        yield from (
            pair for pair in wanted if pair[0].sha256 and not pair[0].derived(pair[1]).exists()
        )


def schedule_derived_files(event: EPrintSaved) -> None:
    eprint = event.eprint
    if any(_lacking(eprint)):
        enqueue(eprint.archive, "derive", f"derive-{eprint.id}", eprintid=eprint.id)


def schedule_all_derived_files(archive: Archive) -> None:
    """For when derived files may have been lost."""
    for eprintid in tracked(list(archive.eprints), "Looking for unread files"):
        if (eprint := archive.eprint(eprintid)) and any(_lacking(eprint)):
            with write_transaction(connection_of(archive)):
                schedule_derived_files(EPrintSaved(eprint))
        connection_of(archive).cacheGC()


def make_derived_files(archive: Archive, key: str, eprintid: int) -> None:
    eprint, deadline = archive.eprint(eprintid), time.monotonic() + _TURN
    if eprint is None:
        return
    for file, suffix in _lacking(eprint):
        if time.monotonic() > deadline:
            with write_transaction(connection_of(archive)):
                schedule_derived_files(EPrintSaved(eprint))
            return
        try:
            made = _MAKERS[suffix](file)
        except ProcessFailed as error:
            message = f"No {suffix} could be made of {file.name!r} of eprint {eprintid}: {error}"
            archive.services.config.log(message)
            made = b""
        if suffix == TEXT:
            _tell_of_text(archive, file.sha256)
        write_atomically(file.derived(suffix), made)


def _tell_of_text(archive: Archive, sha256: str) -> None:
    if (index := catalog_of(archive).file_index).is_multi_node:
        with archive.services.tables.writing(TEXTS) as sql:
            sql("INSERT INTO texts (sha256) VALUES (?)", sha256)
    else:
        index.queue_text(sha256)


def _text(file: File) -> bytes:
    arguments = str(file.path), file.media_type, _MOST_CHARACTERS
    if file.media_type == "text/plain" and file.path and file.size <= _SMALL:
        # There is no parser to exhaust, and a process would cost far more than the reading.
        with suppress(OSError):
            return extract_text(*arguments).encode()
    return run_isolated(extract_text, *arguments, seconds=_SECONDS).encode()


def _thumbnail(file: File) -> bytes:
    with tempfile.NamedTemporaryFile() as made:
        run_isolated(make_thumbnail, str(file.path), file.media_type, made.name, seconds=_SECONDS)
        return Path(made.name).read_bytes()


_MAKERS: dict[str, Callable[[File], bytes]] = {TEXT: _text, THUMBNAIL: _thumbnail}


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
