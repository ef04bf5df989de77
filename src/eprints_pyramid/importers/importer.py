"""Imports files in short transactions, so that the site can still accept deposits."""

import time
from collections import deque
from collections.abc import Iterable, Sequence
from contextlib import ExitStack
from pathlib import Path

from eprints_pyramid.access.policy import SYSTEM, Actor
from eprints_pyramid.content.archive import Archive
from eprints_pyramid.content.connection import connection_of
from eprints_pyramid.content.record import MAX_ID
from eprints_pyramid.errors import Busy, FileError, NoSpace
from eprints_pyramid.importers.eprints.exports import open_export
from eprints_pyramid.importers.file_locator import FileLocator
from eprints_pyramid.importers.report import Report
from eprints_pyramid.operations.imported_eprints import (
    ImportedEPrint,
    ImportOptions,
    import_eprint,
    reserve_ids,
    why_not_replaceable,
)
from eprints_pyramid.operations.incoming_records import (
    IncomingRecord,
    Source,
    Stage,
    UnreadableRecord,
    file_with_same_bytes,
)
from eprints_pyramid.operations.transactions import dry_run, writing
from eprints_pyramid.progress import tracked
from eprints_pyramid.skin.renderer import Renderer
from eprints_pyramid.storage.database import start_bulk_turn
from eprints_pyramid.storage.volumes import Staged

# Records are read outside the write lock, until there are this many or this time has passed.
_READ_AHEAD = 500
_READ_SECONDS = 5


def track_highest_ids(ids: Iterable[tuple[str, int]], highest: dict[str, int]) -> int:
    """Updates ``highest`` with each counter's highest id. Returns the number of eprint ids."""
    eprintids = set()
    for counter, number in ids:
        if highest.get(counter, 0) < number <= MAX_ID:
            highest[counter] = number
        if counter == "eprint":
            eprintids.add(number)
    return len(eprintids)


class Importer:
    """Reads records from sources, stores them in batches, and reports the result."""

    def __init__(
        self, archive: Archive, options: ImportOptions, report: Report, *, by: Actor
    ) -> None:
        self._archive = archive
        self._by = by
        self._options = options
        self._report = report
        self._renderer = Renderer(archive, viewer=SYSTEM)
        self._highest: dict[str, int] = {}
        #: The ids that a dry run would have used so far.
        self._taken_ids: set[int] = set()

    def run(self, sources: Sequence[Source | Path], expected: int = 0) -> None:
        """Imports the sources.

        ``expected`` is the total to show as progress for a source without ids.
        """
        with ExitStack() as stack:
            opened: list[Source] = []
            for each in sources:
                try:
                    if isinstance(each, Path):
                        opened.append(stack.enter_context(open_export(each, self._archive)))
                    else:
                        opened.append(each)
                except FileError as error:
                    self._report.error(error)
            # No new record or account may take an id that a later record in the files refers to.
            sizes = [track_highest_ids(source.ids(), self._highest) for source in opened]
            for source, size in zip(opened, sizes, strict=True):
                self._import_source(source, size or expected)

    def _import_source(self, source: Source, size: int) -> None:
        volumes = self._archive.services.volumes
        waiting: deque[IncomingRecord] = deque()
        with ExitStack() as staging:

            def stage(data: Iterable[bytes]) -> Staged:
                return staging.enter_context(volumes.stage(data))

            deadline = time.monotonic() + _READ_SECONDS
            for found in tracked(source.records(stage), "Importing", size):
                if isinstance(found, FileError):
                    self._report.error(found)
                    continue
                self._fetch_files(found, stage)
                waiting.append(found)
                if len(waiting) == _READ_AHEAD or time.monotonic() > deadline:
                    self._write_records(waiting)
                    staging.close()
                    deadline = time.monotonic() + _READ_SECONDS
            self._write_records(waiting)

    def _fetch_files(self, incoming: IncomingRecord, stage: Stage) -> None:
        """Downloads the record's files that are given only as URLs, if the options ask for that."""
        options = self._options
        if not options.fetch or options.dry_run or self._by is not SYSTEM:
            return
        earlier = self._archive.eprint(incoming.id)
        if not why_not_replaceable(earlier, incoming, options.update):
            for document, file in incoming.files():
                if not (file.staged or file_with_same_bytes(earlier, document, file)):
                    locator = FileLocator(self._renderer, fetches=True)
                    locator.stage_file(incoming, document, file, stage)

    def _write_records(self, waiting: deque[IncomingRecord]) -> None:
        """Stores all waiting records. If one fails, it is reported and the rest are tried again."""
        while waiting:
            attempted: list[IncomingRecord] = []
            try:
                self._write_batch(waiting, attempted)
            except (Busy, NoSpace, OSError):
                raise
            except Exception as error:
                if not attempted:
                    raise
                # A hook or an index failed on the last record, which rolled back the whole batch.
                cause = f"{type(error).__name__}: {error}"
                self._report.error(f"{attempted.pop().place}: the record cannot be stored. {cause}")
                waiting.extendleft(reversed(attempted))
            connection_of(self._archive).cacheGC()

    def _write_batch(self, waiting: deque[IncomingRecord], attempted: list[IncomingRecord]) -> None:
        """Moves records from ``waiting`` to ``attempted`` and stores them, in one transaction."""
        archive = self._archive
        options = self._options
        report = self._report
        stored: list[tuple[IncomingRecord, int, ImportedEPrint]] = []
        with dry_run(archive) if options.dry_run else writing(archive):
            is_time_up = start_bulk_turn(connection_of(archive))
            if self._by is SYSTEM:
                reserve_ids(archive, self._highest, by=SYSTEM)
            while waiting and not (attempted and is_time_up()):
                incoming = waiting.popleft()
                attempted.append(incoming)
                try:
                    result = import_eprint(archive, incoming, options, self._taken_ids, by=self._by)
                except UnreadableRecord as error:
                    report.error(f"{attempted.pop().place}: {error}")
                else:
                    stored.append((incoming, result.eprint.id, result))
            if options.dry_run:
                self._taken_ids.update(eprintid for _, eprintid, _ in stored)
                self._highest["eprint"] = archive.peek_next_id("eprint") - 1
        for incoming, eprintid, result in stored:
            report.imported.append(eprintid)
            report.replaced += result.has_replaced
            place = f"{incoming.place} (eprint {eprintid})"
            report.warn_of_entry(place, incoming, result.warnings, self._renderer)
