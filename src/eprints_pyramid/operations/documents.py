"""Adding and removing documents."""

from collections.abc import Iterable
from contextlib import ExitStack
from dataclasses import dataclass
from typing import IO

from eprints_pyramid.access import policy
from eprints_pyramid.access.policy import Actor
from eprints_pyramid.content.document import ACCESS_FIELDS, Document
from eprints_pyramid.content.eprint import EPrint
from eprints_pyramid.errors import InvalidRecord
from eprints_pyramid.files import zip_and_tar
from eprints_pyramid.operations.attachments import converted_pdf_name, make_main
from eprints_pyramid.operations.field_values import Values, apply_values, userid_of
from eprints_pyramid.operations.files import attach_upload, remove_file
from eprints_pyramid.operations.history import recording
from eprints_pyramid.operations.save import save, set_defaults
from eprints_pyramid.operations.staged_uploads import (
    check_file_name,
    is_chosen,
    size_of,
    stage_upload,
    unpack_upload,
)
from eprints_pyramid.operations.transactions import write_operation
from eprints_pyramid.schema.dataset import PUBLIC
from eprints_pyramid.storage.disk import chunks
from eprints_pyramid.storage.volumes import Staged

_LINK_FORMAT = "link"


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
    """Makes a document of a file, with these document values.

    If the eprint has a file of this name, that file is replaced and keeps its URL. Its document
    keeps the values that are not given, so a restricted file stays restricted. ``unpack`` and
    ``convert`` are the depositor's choices, which count where the archive's settings ask.
    """
    upload = NewFile(check_file_name(name), chunks(content), size_of(content), unpack, convert)
    return add_new_file(
        eprint, upload, values or {}, document_with_file(eprint, upload.name), by=by
    )


@dataclass(frozen=True)
class NewFile:
    name: str
    content: Iterable[bytes]
    #: 0 if it is not known.
    size: int
    unpack: bool
    convert: bool


def document_made_from(eprint: EPrint, name: str) -> Document | None:
    """The document that an upload of this name made: its main file is that, or came from it."""
    for document in eprint.documents:
        main = document.main_file.values if document.main_file else {}
        packed = (file.values.get("unpacked_from") for file in document.files)
        if name in (main.get("filename"), main.get("converted_from"), *packed):
            return document
    return None


def document_with_file(eprint: EPrint, name: str) -> Document | None:
    holders = (each for each in eprint.documents if name in each.file_values)
    return document_made_from(eprint, name) or next(holders, None)


def add_new_file(
    eprint: EPrint, upload: NewFile, values: Values, replaced: Document | None, *, by: Actor
) -> Document:
    """Makes a new document, or renews the files of ``replaced``."""
    policy.require(by, eprint, "edit")
    rules, name = eprint.services.settings.deposit, check_file_name(upload.name)
    unpacks = (
        name not in replaced.file_values if replaced else is_chosen(rules.unpack, upload.unpack)
    )
    with ExitStack() as staging:
        whole = staging.enter_context(stage_upload(eprint, name, upload.content, upload.size))
        files = {name: whole}
        if unpacks and zip_and_tar.is_packed(name, whole.path):
            files = unpack_upload(eprint, name, whole, staging)
        return add_staged(replaced or eprint, name, files, values, upload.convert, by)


@write_operation
def add_staged(
    target: EPrint | Document,
    name: str,
    files: dict[str, Staged],
    values: Values,
    convert: bool,
    by: Actor,
) -> Document:
    """``name`` is that of the main file, or of the file that these were packed in."""
    policy.require(by, target, "edit")
    convert = is_chosen(target.services.settings.deposit.convert, convert)
    document = target if isinstance(target, Document) else target.add_document({})
    main = name if name in files else zip_and_tar.choose_main_file(list(files))
    origin = {} if name in files else {"unpacked_from": name}
    with recording(
        document, "replace_file" if document is target else "add_document", userid_of(by)
    ):
        for file in document.files:
            if file.values.get("unpacked_from") == name and file.name not in files:
                document.drop_file(converted_pdf_name(document, file.name) or file.name)
                document.drop_file(file.name)
        for each, staged in files.items():
            attach_upload(document, each, staged, convert and each == main, origin)
        if document.get("main") not in document.file_values:
            make_main(document, main)
        _describe(document, values, by)
    save(document)
    return document


@write_operation
def add_link(eprint: EPrint, url: str, values: Values, *, by: Actor) -> Document:
    """Makes a document that is only a link."""
    policy.require(by, eprint, "edit")
    document = eprint.add_document({})
    with recording(document, "add_document", userid_of(by)):
        document.store("format", _LINK_FORMAT if _LINK_FORMAT in document.dataset.types else None)
        _describe(document, {**values, "link": url}, by)
    save(document)
    return document


def _describe(document: Document, values: Values, by: Actor) -> None:
    if not document.is_set("docid"):
        document.store("docid", document.archive.next_id("document"))
        document.store("security", PUBLIC)
        set_defaults(document)
    if problems := apply_values(document, values, by):
        raise InvalidRecord(problems)
    if values.keys() & ACCESS_FIELDS:
        document.embargo_lifts = bool(values.get("date_embargo") or document.opens_on)


@write_operation
def remove_document(document: Document, *, by: Actor) -> None:
    eprint = document.eprint
    policy.require(by, eprint, "edit")
    with recording(document, "remove_document", userid_of(by)):
        eprint.remove_document(document)
    save(eprint)


@write_operation
def discard_file(document: Document, name: str, *, by: Actor) -> None:
    """Removes a file. The last one, or the source of the last one, takes its document with it."""
    if {name, converted_pdf_name(document, name)}.issuperset(document.file_values):
        remove_document(document, by=by)
    else:
        remove_file(document, name, by=by)
