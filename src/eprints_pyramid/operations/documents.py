"""Adds and removes documents."""

from collections.abc import Callable, Iterable
from contextlib import ExitStack
from dataclasses import dataclass
from typing import IO

from eprints_pyramid.access import policy
from eprints_pyramid.access.policy import Actor
from eprints_pyramid.content.document import ACCESS_FIELDS, Document
from eprints_pyramid.content.eprint import EPrint
from eprints_pyramid.content.user import User
from eprints_pyramid.errors import InvalidRecord
from eprints_pyramid.files import zip_and_tar
from eprints_pyramid.operations.access_changes import is_acting_as_staff, store_level_in_force
from eprints_pyramid.operations.attachments import converted_pdf_name, make_main_file
from eprints_pyramid.operations.changes import track_change
from eprints_pyramid.operations.document_files import attach_upload, remove_file
from eprints_pyramid.operations.field_values import Values, apply_values
from eprints_pyramid.operations.save import save, set_defaults
from eprints_pyramid.operations.staged_uploads import (
    check_file_name,
    is_option_on,
    remaining_size,
    stage_upload,
    unpack_upload,
)
from eprints_pyramid.operations.sword_embargoes import restrict_as_announced
from eprints_pyramid.operations.transactions import write_operation
from eprints_pyramid.schema.dataset import PUBLIC
from eprints_pyramid.storage.disk import chunks
from eprints_pyramid.storage.volumes import Staged

_LINK_FORMAT = "link"

#: Finds the document that an upload of this name replaces, if any.
FindReplaced = Callable[[EPrint, str], Document | None]


@dataclass(frozen=True)
class NewFile:
    name: str
    content: Iterable[bytes]
    #: 0 if it is not known.
    size: int
    unpack: bool
    convert: bool


@dataclass(frozen=True)
class AddedFile:
    document: Document
    #: False if the file made a new document.
    has_replaced: bool


def document_made_from(eprint: EPrint, name: str) -> Document | None:
    """Returns the document whose main file has this name, or was converted or unpacked from it."""
    for document in eprint.documents:
        main = document.main_file.values if document.main_file else {}
        unpacked_from = (file.values.get("unpacked_from") for file in document.files)
        if name in (main.get("filename"), main.get("converted_from"), *unpacked_from):
            return document
    return None


def document_with_file(eprint: EPrint, name: str) -> Document | None:
    """Returns the document that was made from a file of this name, or else any that has one."""
    with_name = (each for each in eprint.documents if name in each.file_values)
    return document_made_from(eprint, name) or next(with_name, None)


def add_file(
    eprint: EPrint,
    name: str,
    content: IO[bytes],
    values: Values | None = None,
    *,
    unpack: bool = False,
    convert: bool = False,
    by: Actor,
) -> Document:
    """Creates a document from a file, with these document values.

    If the eprint has a file of this name, that file is replaced and keeps its URL. Its document
    keeps the values that are not given, so a restricted file stays restricted. ``unpack`` and
    ``convert`` are the depositor's choices. They apply only where the archive's setting is "ask".
    """
    upload = NewFile(name, chunks(content), remaining_size(content), unpack, convert)
    return add_upload(eprint, upload, values or {}, document_with_file, by=by).document


def add_upload(
    eprint: EPrint,
    upload: NewFile,
    values: Values,
    find_replaced: FindReplaced | None,
    *,
    by: Actor,
) -> AddedFile:
    """Makes a new document, or replaces the files of the one that ``find_replaced`` finds."""
    policy.require(by, eprint, "edit")
    name = check_file_name(upload.name)
    with ExitStack() as staging:
        staged_upload = staging.enter_context(
            stage_upload(eprint, name, upload.content, upload.size)
        )
        unpacked: dict[str, Staged] = {}

        def choose_target() -> tuple[Document | None, dict[str, Staged]]:
            replaced = find_replaced(eprint, name) if find_replaced else None
            if not _should_unpack(eprint, upload, name, staged_upload, replaced):
                return replaced, {name: staged_upload}
            if not unpacked:
                unpacked.update(unpack_upload(eprint, name, staged_upload, staging))
            return replaced, unpacked

        # The first call does the slow unpacking outside the lock. The call under the lock
        # decides, since another upload of the same name may have finished meanwhile.
        choose_target()
        return _add_to_chosen_document(eprint, choose_target, name, values, upload.convert, by=by)


def _should_unpack(
    eprint: EPrint, upload: NewFile, name: str, staged_upload: Staged, replaced: Document | None
) -> bool:
    if replaced is None:
        is_wanted = is_option_on(eprint.services.settings.deposit.unpack, upload.unpack)
    else:
        # A replacement is unpacked only if the original was unpacked.
        is_wanted = name not in replaced.file_values
    return is_wanted and zip_and_tar.is_packed(name, staged_upload.path)


@write_operation
def _add_to_chosen_document(
    eprint: EPrint,
    choose_target: Callable[[], tuple[Document | None, dict[str, Staged]]],
    name: str,
    values: Values,
    convert: bool,
    *,
    by: Actor,
) -> AddedFile:
    replaced, files = choose_target()
    document = add_staged_files(replaced or eprint, name, files, values, convert, by=by)
    return AddedFile(document, replaced is not None)


@write_operation
def add_staged_files(
    target: EPrint | Document,
    name: str,
    files: dict[str, Staged],
    values: Values,
    convert: bool,
    *,
    by: Actor,
) -> Document:
    """Makes a document of the files, or puts them into ``target`` if that is a document.

    ``name`` is that of the main file, or of the zip file that they were unpacked from.
    """
    policy.require(by, target, "edit")
    convert = is_option_on(target.services.settings.deposit.convert, convert)
    main = name if name in files else zip_and_tar.choose_main_file(list(files))
    origin = {} if name in files else {"unpacked_from": name}
    if isinstance(target, Document):
        document = target
        action = "replace_file"
        store_level_in_force(document, values)
    else:
        document = target.add_document({})
        action = "add_document"
    with track_change(document, action, by):
        for file in document.files:
            if file.values.get("unpacked_from") == name and file.name not in files:
                document.drop_file(converted_pdf_name(document, file.name) or file.name)
                document.drop_file(file.name)
        for each, staged in files.items():
            attach_upload(document, each, staged, convert and each == main, origin)
        if document.get("main") not in document.file_values:
            make_main_file(document, main)
        _set_document_values(document, values, by)
    save(document)
    return document


@write_operation
def add_link(eprint: EPrint, url: str, values: Values, *, by: Actor) -> Document:
    """Makes a document that is only a link."""
    policy.require(by, eprint, "edit")
    document = eprint.add_document({})
    with track_change(document, "add_document", by):
        document.store("format", _LINK_FORMAT if _LINK_FORMAT in document.dataset.types else None)
        _set_document_values(document, {**values, "link": url}, by)
    save(document)
    return document


def _set_document_values(document: Document, values: Values, by: Actor) -> None:
    is_new = not document.is_set("docid")
    if is_new:
        document.store("docid", document.archive.next_id("document"))
        document.store("security", PUBLIC)
        set_defaults(document)
    if problems := apply_values(document, values, by):
        raise InvalidRecord(problems)
    if not is_new:
        return
    if values.keys().isdisjoint(ACCESS_FIELDS):
        restrict_as_announced(document)
    elif document.security != PUBLIC and isinstance(by, User) and is_acting_as_staff(by, document):
        document.is_closed_by_staff = True


@write_operation
def remove_document(document: Document, *, by: Actor) -> None:
    eprint = document.eprint
    policy.require(by, eprint, "edit")
    with track_change(document, "remove_document", by):
        eprint.remove_document(document)
    save(eprint)


@write_operation
def remove_file_or_document(document: Document, name: str, *, by: Actor) -> None:
    """Removes a file. If only the PDF made from it would be left, removes the whole document."""
    if {name, converted_pdf_name(document, name)}.issuperset(document.file_values):
        remove_document(document, by=by)
    else:
        remove_file(document, name, by=by)
