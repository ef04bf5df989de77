"""Stores the documents and files of an imported record."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from unicodedata import normalize

from eprints_pyramid.access.policy import SYSTEM, Actor
from eprints_pyramid.content.document import ACCESS_FIELDS, Document
from eprints_pyramid.content.eprint import EPrint
from eprints_pyramid.content.user import User
from eprints_pyramid.errors import Problem, problem
from eprints_pyramid.operations.access_changes import access_of_closed
from eprints_pyramid.operations.attachments import (
    attach_file,
    clean_file_name,
    format_for_media_type,
)
from eprints_pyramid.operations.changes import track_change
from eprints_pyramid.operations.field_values import Values
from eprints_pyramid.operations.import_values import import_uploaded_values, import_values
from eprints_pyramid.operations.incoming_records import (
    ORIGINAL_HASH,
    IncomingDocument,
    IncomingFile,
    IncomingRecord,
    file_with_same_bytes,
)
from eprints_pyramid.operations.save import set_automatic_fields
from eprints_pyramid.schema.dataset import PUBLIC
from eprints_pyramid.schema.types.base import Value, first_text

# The server assigned these, so a file that lacks them does not remove them.
_KEPT_ON_REPLACE = ("pos", "eprintid", "docid", "rev_number")

#: The values of the stored files that an import names again, by the id() of each IncomingFile.
KnownFiles = Mapping[int, Mapping[str, Value] | None]


@dataclass
class _DocumentImport:
    """Fills documents from the incoming ones, and collects warnings."""

    by: Actor
    is_dry_run: bool
    known_files: KnownFiles
    warnings: list[Problem]

    def add(self, eprint: EPrint, incoming: IncomingDocument, position: int | None) -> Document:
        """Adds an empty document, at the incoming one's position if that is free."""
        document = eprint.add_document({}, position)
        given = (first_text(incoming.values.get("pos")) or "").strip()
        if given and given.lstrip("0") != str(document.position) and self.by is SYSTEM:
            document.old_position = given.lstrip("0") or "0"
            self.warn("import_position_moved", value=given, position=document.position)
        return document

    def fill(self, document: Document, incoming: IncomingDocument, access: Values) -> None:
        """``access`` is the level and embargo to use if the incoming document names none."""
        values = {
            name: value
            for name, value in incoming.values.items()
            if name not in ("pos", "eprintid")
        }
        if values.keys().isdisjoint(ACCESS_FIELDS):
            values |= access
        if isinstance(self.by, User):
            self.warnings += import_uploaded_values(document, values, self.by)
            main = first_text(values.get("main"))
            document.store(
                "main", main if any(file.name == main for file in incoming.files) else None
            )
        else:
            self.warnings += import_values(document, values, self.by, _KEPT_ON_REPLACE)
        for file in document.files:
            document.drop_file(file.name)
        for each in incoming.files:
            self._add_file(document, each)
        if "docid" not in document.stored:
            document.store("docid", document.archive.next_id("document"))
        self._warn_about_access(document)
        set_automatic_fields(document)

    def warn(self, kind: str, **pins: object) -> None:
        self.warnings.append(problem(kind, **pins))

    def _warn_about_access(self, document: Document) -> None:
        level = document.get("security", PUBLIC)
        if document.has_unreadable_access:
            self.warn("import_access_unreadable")
        if level not in document.services.schema.security_levels:
            self.warn("import_level_undefined", value=level)
        if not document.embargo_lifts:
            self.warn("import_embargo_over")

    def _add_file(self, document: Document, file: IncomingFile) -> None:
        name = _free_file_name(document, file.name)
        if name != normalize("NFC", file.name):
            self.warn("import_file_renamed", value=file.name, name=name)
        is_named_main = document.get("main") in (None, " ".join(file.name.split()))
        if is_named_main and file.name not in document.file_values:
            document.store("main", name)
        if file.staged and not file.agrees_with(file.staged):
            self.warn("import_file_differs", value=name)
        if file.staged and not self.is_dry_run:
            attach_imported_file(document, name, file)
        elif known := self.known_files.get(id(file)):
            document.put_file(name, known)
        else:
            if file.failure:
                self.warn("import_file_missing", value=name, text=file.failure)
            elif file.staged is None:
                self.warn("import_file_described")
            document.put_file(name, _description_of(file, name))


def import_documents(
    eprint: EPrint, incoming: IncomingRecord, is_dry_run: bool, *, by: Actor
) -> list[Problem]:
    """Adds the documents of a new record, and returns warnings."""
    importer = _DocumentImport(by, is_dry_run, {}, [])
    documents = incoming.documents if by is SYSTEM else _embedded_only(incoming.documents)
    for each, position in _with_positions(eprint, documents, importer):
        importer.fill(importer.add(eprint, each, position), each, {})
    return importer.warnings


def replace_documents(
    eprint: EPrint, incoming: IncomingRecord, is_dry_run: bool, *, by: Actor
) -> list[Problem]:
    """Changes, adds and removes documents as a form would, each with its own history entry."""
    if not (incoming.lists_documents or incoming.documents):
        return []
    known = {id(file): file_with_same_bytes(eprint, each, file) for each, file in incoming.files()}
    importer = _DocumentImport(by, is_dry_run, known, [])
    positioned = list(_with_positions(eprint, incoming.documents, importer))
    replaced = _match_documents(eprint, positioned)
    removed = [each for each in eprint.documents if each not in replaced]
    for document in removed:
        with track_change(document, "remove_document", by):
            eprint.remove_document(document)
    for (each, position), earlier in zip(positioned, replaced, strict=True):
        # In a migration, a document that names no level is public in the old archive.
        access = {} if incoming.digest else access_of_closed([earlier] if earlier else removed)
        if earlier is None:
            document = importer.add(eprint, each, position)
            with track_change(document, "add_document", by):
                importer.fill(document, each, access)
            continue
        was_closed = earlier.security != PUBLIC
        revision = earlier.revision
        with track_change(earlier, "import", by):
            importer.fill(earlier, each, access)
        earlier.store("rev_number", max(earlier.revision, revision + 1))
        if was_closed and earlier.security == PUBLIC:
            importer.warn("import_opened", position=earlier.position)
    return importer.warnings


def attach_imported_file(document: Document, name: str, file: IncomingFile) -> None:
    """Attaches the staged bytes. If they differ from the export's description, that is noted."""
    assert file.staged is not None
    values = dict(file.values)
    if name != file.name:
        values["original_filename"] = file.name
    if not file.agrees_with(file.staged):
        values[ORIGINAL_HASH] = file.md5 or "none"
    attach_file(document, name, file.staged, values)
    if "format" not in document.stored:
        document.store("format", format_for_media_type(document, document[name].media_type))


def _with_positions(
    eprint: EPrint, documents: list[IncomingDocument], importer: _DocumentImport
) -> Iterator[tuple[IncomingDocument, int | None]]:
    """Yields each document to keep, with its position.

    The position is None if the document must get a new one.
    """
    positions = [each.position if importer.by is SYSTEM else None for each in documents]
    eprint.last_position = max([eprint.last_position, *filter(None, positions)])
    for index, (document, position) in enumerate(zip(documents, positions, strict=True)):
        if document.is_derived:
            importer.warn("import_derived_left_out")
        else:
            yield document, None if position in positions[:index] else position


def _match_documents(
    eprint: EPrint, positioned: list[tuple[IncomingDocument, int | None]]
) -> list[Document | None]:
    """Returns, for each incoming document, the stored document that it replaces, or None.

    That is the one at the same position. Without a position, it is one with the same file name.
    """
    free = {each.position: each for each in eprint.documents}
    matches = [free.pop(position or 0, None) for _, position in positioned]
    for index, (incoming, position) in enumerate(positioned):
        names = {file.name for file in incoming.files}
        same_name = [each for each in free.values() if not names.isdisjoint(each.file_values)]
        if position is None and same_name:
            matches[index] = free.pop(same_name[0].position)
    return matches


def _embedded_only(documents: list[IncomingDocument]) -> list[IncomingDocument]:
    """Returns the documents that came with their bytes.

    A path or URL in an upload is never followed.
    """
    kept = []
    for document in documents:
        staged = (each for each in document.files if each.staged)
        if files := [IncomingFile({"filename": each.name}, each.staged) for each in staged]:
            kept.append(IncomingDocument(document.values, files))
    return kept


def _free_file_name(document: Document, given: str) -> str:
    name = clean_file_name(given) or re.sub(r"[^\w.-]+", "_", given[-200:]).strip("._") or "file"
    while name in document.file_values:
        name = f"_{name}"
    return name


def _description_of(file: IncomingFile, name: str) -> dict[str, Value]:
    """Returns the values to store for a file whose bytes are missing."""
    values = dict(file.values)
    if name != file.name:
        values["original_filename"] = file.name
    if file.size is not None:
        values["filesize"] = file.size
    # A stored "sha256" means that the bytes are on a volume.
    if "sha256" in values:
        values["original_sha256"] = values.pop("sha256")
    return values
