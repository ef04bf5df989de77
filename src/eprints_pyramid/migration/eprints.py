"""Passes the old records that are new or changed to the importer, with their files."""

import hashlib
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from contextlib import ExitStack
from functools import cached_property

from eprints_pyramid.access.policy import SYSTEM
from eprints_pyramid.content.connection import connection_of
from eprints_pyramid.content.eprint import STATES, EPrint
from eprints_pyramid.content.record import parse_id
from eprints_pyramid.content.user import User
from eprints_pyramid.errors import FileError
from eprints_pyramid.importers.eprints.exports import Export
from eprints_pyramid.importers.eprints.records import read_document
from eprints_pyramid.importers.file_locator import FileLocator
from eprints_pyramid.migration.context import UNCHANGED, MigrationContext, content_digest
from eprints_pyramid.migration.users import MigratedAccounts
from eprints_pyramid.operations.imported_eprints import why_not_replaceable
from eprints_pyramid.operations.incoming_records import (
    ORIGINAL_HASH,
    IncomingDocument,
    IncomingFile,
    IncomingRecord,
    Stage,
    UnreadableRecord,
    file_with_same_bytes,
    file_with_same_name,
)
from eprints_pyramid.operations.migrated_records import complete_migrated_eprint, is_file_lacking
from eprints_pyramid.schema.types.base import first_text


class OldEPrintSource:
    """The importer's source for a migration. It skips the records that have not changed."""

    def __init__(
        self,
        context: MigrationContext,
        exports: list[Export],
        accounts: MigratedAccounts,
        locator: FileLocator,
        state: str,
    ) -> None:
        self._context = context
        self._exports = exports
        self._accounts = accounts
        self._locator = locator
        self._state = state
        self._documents: dict[int | None, list[IncomingRecord]] = defaultdict(list)
        self._has_documents = False
        self.unchanged: list[int] = []
        #: The old URI of the first record that has one.
        self.uri = ""

    def add_documents(self, entries: Iterable[IncomingRecord]) -> None:
        """Takes the documents of EPrints 2, which exports them separately from their eprints."""
        for entry in entries:
            self._has_documents = True
            self._documents[parse_id(entry.values["eprintid"])].append(entry)

    def ids(self) -> tuple[()]:
        """Returns no ids, because the migration has already reserved them."""
        return ()

    def records(self, stage: Stage) -> Iterator[IncomingRecord | FileError]:
        context = self._context
        for export in self._exports:
            # EPrints 2 has one table for each state, so the state is taken from the file's name.
            named = set(re.split("[^a-z]+", export.path.name.lower())).intersection(STATES)
            state = self._state or (named.pop() if len(named) == 1 else "")
            for entry in context.entries(export, "eprint"):
                self.uri = self.uri or entry.uri
                if state:
                    entry.values.setdefault("eprint_status", state)
                try:
                    if self._prepare_entry(entry, stage):
                        yield entry
                except UnreadableRecord as error:
                    yield FileError(entry.place, str(error))
        for entry in (each for unused in self._documents.values() for each in unused):
            cause = f"this document's eprint, {entry.values['eprintid']}, is not in the files."
            yield FileError(entry.place, cause)

    def _prepare_entry(self, entry: IncomingRecord, stage: Stage) -> bool:
        """Prepares an entry and stages its files. Returns False if it needs no import."""
        context = self._context
        if entry.id and self._has_documents:
            entry.lists_documents = True
            entry.documents += [
                self._read_document(entry, each) for each in self._documents.pop(entry.id, [])
            ]
        entry.digest = _record_digest(entry)
        earlier = context.archive.eprint(entry.id or self._find_id_by_digest(entry))
        self._map_depositor(entry)
        if earlier and earlier.migrated.get("digest") == entry.digest:
            self._add_missing_parts(earlier, entry)
            self.unchanged.append(earlier.id)
            context.outcomes["eprint", UNCHANGED] += 1
            connection_of(context.archive).cacheGC()
            return False
        if cause := why_not_replaceable(earlier, entry, context.update):
            raise UnreadableRecord(cause)
        for document, file in entry.files():
            stored = file_with_same_bytes(earlier, document, file)
            if stored is None or ORIGINAL_HASH in stored or (file.content and not file.md5):
                self._locator.stage_file(entry, document, file, stage)
        return True

    def _read_document(self, eprint: IncomingRecord, entry: IncomingRecord) -> IncomingDocument:
        values = entry.values
        if found := re.fullmatch("[0-9]+-([0-9]+)", str(values["docid"]).strip()):
            values |= {"pos": found[1], "original_docid": values.pop("docid")}
        document = read_document(values)
        if not document.files:
            on_disk = self._locator.list_files(eprint, document)
            document.files = on_disk or self._files_from_last_run(eprint, document)
        if not document.files and (main := first_text(values.get("main"))):
            document.files = [IncomingFile({"filename": main}, None)]
        return document

    def _files_from_last_run(
        self, entry: IncomingRecord, incoming: IncomingDocument
    ) -> list[IncomingFile]:
        """Returns the files that an earlier run found. This is for a run without the old disk."""
        earlier = self._context.archive.eprint(entry.id)
        documents = earlier.documents if earlier and earlier.migrated else []
        files = (
            file for each in documents if each.position == incoming.position for file in each.files
        )
        sizes = {
            file.values.get("original_filename", file.name): file.size
            for file in files
            if file.sha256
        }
        return [
            IncomingFile({"filename": name, "filesize": str(size)}, None)
            for name, size in sizes.items()
        ]

    def _find_id_by_digest(self, entry: IncomingRecord) -> int | None:
        """Returns the id that an earlier run gave to this entry, if it has no id of its own."""
        found = self._ids_by_digest.get(entry.digest) if "eprintid" not in entry.values else None
        return found.pop(0) if found else None

    @cached_property
    def _ids_by_digest(self) -> dict[str, list[int]]:
        archive = self._context.archive
        found = defaultdict(list)
        for eprint in archive.eprints.values():
            if eprint.migrated and not eprint.migrated["had_id"]:
                found[eprint.migrated["digest"]].append(eprint.id)
            connection_of(archive).cacheGC()
        return found

    def _map_depositor(self, entry: IncomingRecord) -> None:
        """Replaces the old depositor's id with the id of the migrated account.

        A local account that has the same id by chance must not get the record.
        """
        old = parse_id(str(entry.values.get("userid")).strip())
        if user := self._accounts[old]:
            entry.values["userid"] = user.id
        elif old and self._context.archive.users.was_id_ever_used(old):
            entry.values["original_userid"] = entry.values.pop("userid")
            entry.warnings.append(
                "its depositor was not migrated, and someone else has or had that userid here. "
                "It has no depositor until you migrate the users."
            )

    def _add_missing_parts(self, eprint: EPrint, entry: IncomingRecord) -> None:
        """Adds the files and the depositor that were missing in an earlier run."""
        volumes = eprint.services.volumes
        with ExitStack() as staging:
            found = []
            for document, file in entry.files():
                if not is_file_lacking(eprint, document, file):
                    continue
                self._locator.stage_file(
                    entry, document, file, lambda data: staging.enter_context(volumes.stage(data))
                )
                has_bytes = "sha256" in file_with_same_name(eprint, document, file)
                if file.staged and (not has_bytes or file.agrees_with(file.staged)):
                    found.append((document, file))
                elif file.failure and not has_bytes:
                    place = f"{entry.place} (eprint {eprint.id})"
                    self._context.report.warn(
                        place, f'"{file.name}" did not come in. {file.failure}'
                    )
            depositor = self._find_late_depositor(eprint)
            if found or depositor:
                complete_migrated_eprint(eprint, found, depositor, by=SYSTEM)

    def _find_late_depositor(self, eprint: EPrint) -> User | None:
        """Returns the depositor of a record that was migrated before its user was."""
        userid = parse_id(eprint.stored.get("userid"))
        if userid and self._context.archive.users.was_id_ever_used(userid):
            # The record has a depositor, or had one whose account has been erased.
            return None
        return self._accounts[userid or parse_id(eprint.stored.get("original_userid"))]


def _record_digest(entry: IncomingRecord) -> str:
    """Returns a hash of the record and its documents.

    For a file that has a checksum or a size, it is the same whether or not the export embeds the
    file.
    """
    documents = []
    for document in (each for each in entry.documents if not each.is_derived):
        files = []
        for file in document.files:
            content = hashlib.sha256()
            if not file.md5 and file.size is None:
                for piece in file.embedded():
                    content.update(piece)
            described = {name: each for name, each in file.values.items() if name != "url"}
            files.append((described, content.hexdigest()))
        documents.append((document.values, files))
    return content_digest(entry.values, documents)
