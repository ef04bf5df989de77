"""Runs the steps of a migration in order: subjects, users, passwords, then eprints."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import ExitStack
from pathlib import Path

from eprints_pyramid.access.policy import SYSTEM
from eprints_pyramid.content.connection import connection_of
from eprints_pyramid.content.document import File
from eprints_pyramid.importers.eprints.exports import Export, open_export
from eprints_pyramid.importers.file_locator import FileLocator
from eprints_pyramid.importers.importer import Importer, track_highest_ids
from eprints_pyramid.migration.context import NEW, UPDATED, MigrationContext
from eprints_pyramid.migration.eprints import OldEPrintSource
from eprints_pyramid.migration.subjects import migrate_subjects
from eprints_pyramid.migration.users import MigratedAccounts
from eprints_pyramid.operations.imported_eprints import ImportOptions, reserve_ids
from eprints_pyramid.operations.incoming_records import IncomingRecord
from eprints_pyramid.progress import tracked


class Migration:
    def __init__(self, context: MigrationContext, locator: FileLocator, state: str) -> None:
        """``state`` is used for the records that have no state of their own."""
        self._context = context
        self._exports: dict[str, list[Export]] = defaultdict(list)
        self.accounts = MigratedAccounts(context)
        self.eprints = OldEPrintSource(
            context, self._exports["eprint"], self.accounts, locator, state
        )

    def run(self, paths: Sequence[Path], passwords: Path | None) -> None:
        """Migrates the files. Raises FileError before any change if a file is not an export."""
        context = self._context
        report = context.report
        with ExitStack() as stack:
            for path in paths:
                export = stack.enter_context(
                    open_export(path, context.archive, accept_any_json=True)
                )
                datasets = (
                    each.dataset for each in export.entries() if isinstance(each, IncomingRecord)
                )
                self._exports[next(datasets, "eprint")].append(export)
            expected = self._reserve_ids()
            migrate_subjects(context, self._entries("subject"))
            self.accounts.migrate(self._entries("user"))
            if passwords:
                self.accounts.import_passwords(passwords)
            self.eprints.add_documents(self._entries("document"))
            importer = Importer(
                context.archive, ImportOptions(update=context.update), report, by=SYSTEM
            )
            try:
                importer.run([self.eprints], expected)
            finally:
                context.outcomes["eprint", UPDATED] = report.replaced
                context.outcomes["eprint", NEW] = len(report.imported) - report.replaced

    def _entries(self, dataset: str) -> Iterator[IncomingRecord]:
        for export in self._exports[dataset]:
            yield from tracked(self._context.entries(export, dataset), f"Taking {dataset}s")

    def _reserve_ids(self) -> int:
        """Reserves every id in the files, so that no new record takes one.

        Returns the number of eprint ids.
        """
        archive = self._context.archive
        highest: dict[str, int] = {}
        exports = (each for of_dataset in self._exports.values() for each in of_dataset)
        count = track_highest_ids((each for export in exports for each in export.ids()), highest)
        reserve_ids(archive, highest, by=SYSTEM)
        return count

    def files(self) -> Iterator[File]:
        """Yields the files that the migrated records now have."""
        archive = self._context.archive
        for eprintid in sorted([*self._context.report.imported, *self.eprints.unchanged]):
            if eprint := archive.eprint(eprintid):
                yield from (file for document in eprint.documents for file in document.files)
            connection_of(archive).cacheGC()
