"""Hands the importer those of the old records that are new or changed, with their files."""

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
    """A source for the importer."""

    def __init__(
        self,
        run: MigrationContext,
        exports: list[Export],
        accounts: MigratedAccounts,
        finder: FileLocator,
        state: str,
    ) -> None:
        self._run = run
        self._exports = exports
        self._accounts = accounts
        self._finder = finder
        self._state = state
        self._documents: dict[int | None, list[IncomingRecord]] = defaultdict(list)
        self._has_documents = False
        self.unchanged: list[int] = []
        #: The address of the first record that has one.
        self.uri = ""

    def add_documents(self, entries: Iterable[IncomingRecord]) -> None:
        """EPrints 2 exports documents apart from their eprints."""
        for entry in entries:
            self._has_documents = True
            self._documents[parse_id(entry.values["eprintid"])].append(entry)

    def ids(self) -> tuple[()]:
        return ()

    def records(self, stage: Stage) -> Iterator[IncomingRecord | FileError]:
        run = self._run
        for export in self._exports:
            # EPrints 2 kept each state in a table of its own, and its records do not name it.
            named = set(re.split("[^a-z]+", export.path.name.lower())).intersection(STATES)
            state = self._state or (named.pop() if len(named) == 1 else "")
            for entry in run.entries(export, "eprint"):
                self.uri = self.uri or entry.uri
                if state:
                    entry.values.setdefault("eprint_status", state)
                try:
                    if self._is_wanted(entry, stage):
                        yield entry
                except UnreadableRecord as error:
                    yield FileError(entry.place, str(error))
        for entry in (each for left in self._documents.values() for each in left):
            cause = f"this document's eprint, {entry.values['eprintid']}, is not in the files."
            yield FileError(entry.place, cause)

    def _is_wanted(self, entry: IncomingRecord, stage: Stage) -> bool:
        run = self._run
        if entry.id and self._has_documents:
            entry.lists_documents = True
            entry.documents += [
                self._document(entry, each) for each in self._documents.pop(entry.id, [])
            ]
        entry.digest = _digest(entry)
        earlier = run.archive.eprint(entry.id or self._without_id(entry))
        self._map_depositor(entry)
        if earlier and earlier.migrated.get("digest") == entry.digest:
            self._complete(earlier, entry)
            self.unchanged.append(earlier.id)
            run.outcomes["eprint", UNCHANGED] += 1
            connection_of(run.archive).cacheGC()
            return False
        if cause := why_not_replaceable(earlier, entry, run.update):
            raise UnreadableRecord(cause)
        for document, file in entry.files():
            held = file_with_same_bytes(earlier, document, file)
            if held is None or ORIGINAL_HASH in held or (file.content and not file.md5):
                self._finder.stage_file(entry, document, file, stage)
        return True

    def _document(self, eprint: IncomingRecord, entry: IncomingRecord) -> IncomingDocument:
        values = entry.values
        if found := re.fullmatch("[0-9]+-([0-9]+)", str(values["docid"]).strip()):
            values |= {"pos": found[1], "original_docid": values.pop("docid")}
        document = read_document(values)
        if not document.files:
            document.files = self._finder.list_files(eprint, document) or self._held(
                eprint, document
            )
        if not document.files and (main := first_text(values.get("main"))):
            document.files = [IncomingFile({"filename": main}, None)]
        return document

    def _held(self, entry: IncomingRecord, incoming: IncomingDocument) -> list[IncomingFile]:
        """Without the old disk, what was found on it last time."""
        earlier = self._run.archive.eprint(entry.id)
        documents = earlier.documents if earlier and earlier.migrated else []
        files = (f for each in documents if each.position == incoming.position for f in each.files)
        sizes = {f.values.get("original_filename", f.name): f.size for f in files if f.sha256}
        return [IncomingFile({"filename": n, "filesize": str(s)}, None) for n, s in sizes.items()]

    def _without_id(self, entry: IncomingRecord) -> int | None:
        """The record that an entry with no id made last time, known by its content."""
        found = self._by_content.get(entry.digest) if "eprintid" not in entry.values else None
        return found.pop(0) if found else None

    @cached_property
    def _by_content(self) -> dict[str, list[int]]:
        archive, found = self._run.archive, defaultdict(list)
        for eprint in archive.eprints.values():
            if eprint.migrated and not eprint.migrated["had_id"]:
                found[eprint.migrated["digest"]].append(eprint.id)
            connection_of(archive).cacheGC()
        return found

    def _map_depositor(self, entry: IncomingRecord) -> None:
        """An account that only happens to have the old depositor's id gets no record."""
        old = parse_id(str(entry.values.get("userid")).strip())
        if user := self._accounts[old]:
            entry.values["userid"] = user.id
        elif old and self._run.archive.users.was_id_ever_used(old):
            entry.values["original_userid"] = entry.values.pop("userid")
            entry.warnings.append(
                "its depositor was not migrated, and someone else has or had that userid here. "
                "It has no depositor until you migrate the users."
            )

    def _complete(self, eprint: EPrint, entry: IncomingRecord) -> None:
        """Gives an unchanged record the files, and the depositor, that were lacking last time."""
        volumes = eprint.services.volumes
        with ExitStack() as staging:
            found = []
            for document, file in entry.files():
                if not is_file_lacking(eprint, document, file):
                    continue
                self._finder.stage_file(
                    entry, document, file, lambda data: staging.enter_context(volumes.stage(data))
                )
                is_held = "sha256" in file_with_same_name(eprint, document, file)
                if file.staged and (not is_held or file.agrees_with(file.staged)):
                    found.append((document, file))
                elif file.failure and not is_held:
                    place = f"{entry.place} (eprint {eprint.id})"
                    self._run.report.warn(place, f'"{file.name}" did not come in. {file.failure}')
            depositor = self._late_depositor(eprint)
            if found or depositor:
                complete_migrated_eprint(eprint, found, depositor, by=SYSTEM)

    def _late_depositor(self, eprint: EPrint) -> User | None:
        """The depositor of a record that has none, because it came before the users did."""
        userid = parse_id(eprint.stored.get("userid"))
        if userid and self._run.archive.users.was_id_ever_used(userid):
            # It has a depositor, or had one who has been erased.
            return None
        return self._accounts[userid or parse_id(eprint.stored.get("original_userid"))]


def _digest(entry: IncomingRecord) -> str:
    """The same whether the export embeds a file that has a checksum, or only describes it."""
    documents = []
    for document in (each for each in entry.documents if not each.is_derived):
        files = []
        for file in document.files:
            content = hashlib.sha256()
            for piece in file.embedded() if not file.md5 and file.size is None else ():
                content.update(piece)
            described = {name: each for name, each in file.values.items() if name != "url"}
            files.append((described, content.hexdigest()))
        documents.append((document.values, files))
    return content_digest(entry.values, documents)
