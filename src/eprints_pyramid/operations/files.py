"""The files inside one document."""

import io
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import IO

from eprints_pyramid.access import policy
from eprints_pyramid.access.policy import Actor
from eprints_pyramid.content.archive import Archive
from eprints_pyramid.content.document import Document, File
from eprints_pyramid.content.eprint import EPrint
from eprints_pyramid.errors import file_refusal
from eprints_pyramid.files.pdf_conversion import is_convertible
from eprints_pyramid.jobs.queue import enqueue
from eprints_pyramid.operations.attach import attach, clean_file_name, conversion_of, make_main
from eprints_pyramid.operations.field_values import Values, userid_of
from eprints_pyramid.operations.history import recording
from eprints_pyramid.operations.save import save
from eprints_pyramid.operations.transactions import gated
from eprints_pyramid.storage.disk import MEGABYTE, chunks
from eprints_pyramid.storage.volumes import Staged


def checked_name(name: str) -> str:
    cleaned = clean_file_name(name)
    if cleaned is None:
        raise file_refusal("bad_file_name", value=name)
    return cleaned


def size_of(stream: IO[bytes]) -> int:
    """How many bytes are left in it, or 0 if it cannot say."""
    try:
        start, end = stream.tell(), stream.seek(0, io.SEEK_END)
    except (AttributeError, OSError):
        return 0
    return end - stream.seek(start)


@contextmanager
def staged_upload(
    holder: EPrint | Archive, name: str, content: Iterable[bytes], size: int
) -> Iterator[Staged]:
    """``holder`` is the archive, if the eprint is yet to be made."""
    limit = holder.services.settings.deposit.max_upload_mb * MEGABYTE
    eprintid = holder.id if isinstance(holder, EPrint) else 0
    with holder.services.volumes.stage(content, limit, eprintid, size) as staged:
        if not staged.size:
            raise file_refusal("empty_file", value=name)
        yield staged


def attach_upload(
    document: Document, name: str, staged: Staged, convert: bool, known: Values | None = None
) -> None:
    """A PDF that was made from the file that this replaces is made again."""
    attach(document, name, staged, known)
    if convert or conversion_of(document, name):
        schedule_conversion(document, name)


def schedule_conversion(document: Document, name: str) -> None:
    if is_convertible(name):
        place = {"eprintid": document.eprint.id, "position": document.position, "name": name}
        key = "-".join(map(str, ("convert", *place.values())))
        enqueue(document.archive, "convert", key, "", **place)


def put_file(document: Document, name: str, content: IO[bytes], *, by: Actor) -> None:
    """Adds a file as it is, or replaces the one of that name."""
    policy.require(by, document, "edit")
    name = checked_name(name)
    with staged_upload(document.eprint, name, chunks(content), size_of(content)) as staged:
        put_staged(document, name, staged, by)


@gated
def put_staged(document: Document, name: str, staged: Staged, by: Actor) -> None:
    is_new = name not in document.file_values
    always = document.services.settings.deposit.convert == "always"
    with _changing(document, "add_file" if is_new else "replace_file", by):
        attach_upload(document, name, staged, convert=is_new and always)
        if not document.is_set("main"):
            make_main(document, name)


@gated
def remove_file(document: Document, name: str, *, by: Actor) -> None:
    """Removes a file other than the main one."""
    with _changing(document, "remove_file", by):
        file = _held(document, name)
        if file == document.main_file:
            raise file_refusal("main_file", value=name)
        document.drop_file(file.name)


@gated
def set_main(document: Document, name: str, *, by: Actor) -> None:
    """Chooses the file that the document's link leads to."""
    with _changing(document, "edit", by):
        make_main(document, _held(document, name).name)


def _held(document: Document, name: str) -> File:
    if document[name].name not in document.file_values:
        raise file_refusal("file_gone", value=name)
    return document[name]


@contextmanager
def _changing(document: Document, action: str, by: Actor) -> Iterator[None]:
    policy.require(by, document, "edit")
    with recording(document, action, userid_of(by)):
        yield
    save(document)
