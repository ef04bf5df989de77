"""Adds, replaces and removes the files inside one document."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import IO

from eprints_pyramid.access import policy
from eprints_pyramid.access.policy import Actor
from eprints_pyramid.content.document import Document, File
from eprints_pyramid.errors import file_refusal
from eprints_pyramid.operations.attachments import attach_file, converted_pdf_name, make_main_file
from eprints_pyramid.operations.changes import track_change
from eprints_pyramid.operations.field_values import Values
from eprints_pyramid.operations.pdf_conversions import schedule_conversion
from eprints_pyramid.operations.save import save
from eprints_pyramid.operations.staged_uploads import check_file_name, remaining_size, stage_upload
from eprints_pyramid.operations.transactions import write_operation
from eprints_pyramid.storage.disk import chunks
from eprints_pyramid.storage.volumes import Staged


def attach_upload(
    document: Document, name: str, staged: Staged, convert: bool, known: Values | None = None
) -> None:
    """Attaches the file. If it replaces one that was converted to PDF, it is converted too."""
    attach_file(document, name, staged, known)
    if convert or converted_pdf_name(document, name):
        schedule_conversion(document, name)


def put_file(document: Document, name: str, content: IO[bytes], *, by: Actor) -> None:
    """Adds a file without unpacking it, or replaces the file that has this name."""
    policy.require(by, document, "edit")
    name = check_file_name(name)
    with stage_upload(document.eprint, name, chunks(content), remaining_size(content)) as staged:
        put_staged_file(document, name, staged, by=by)


@write_operation
def put_staged_file(document: Document, name: str, staged: Staged, *, by: Actor) -> None:
    """Like ``put_file``, for a file that is already staged on a volume."""
    is_new = name not in document.file_values
    always = document.services.settings.deposit.convert == "always"
    with _change_and_save(document, "add_file" if is_new else "replace_file", by):
        attach_upload(document, name, staged, convert=is_new and always)
        if not document.is_set("main"):
            make_main_file(document, name)


@write_operation
def remove_file(document: Document, name: str, *, by: Actor) -> None:
    """Removes a file other than the main one."""
    with _change_and_save(document, "remove_file", by):
        file = _existing_file(document, name)
        if file == document.main_file:
            raise file_refusal("main_file", value=name)
        document.drop_file(file.name)


@write_operation
def set_main(document: Document, name: str, *, by: Actor) -> None:
    """Chooses the file that the document's link leads to."""
    with _change_and_save(document, "edit", by):
        make_main_file(document, _existing_file(document, name).name)


def _existing_file(document: Document, name: str) -> File:
    if document[name].name not in document.file_values:
        raise file_refusal("file_gone", value=name)
    return document[name]


@contextmanager
def _change_and_save(document: Document, action: str, by: Actor) -> Iterator[None]:
    policy.require(by, document, "edit")
    with track_change(document, action, by):
        yield
    save(document)
