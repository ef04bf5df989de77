"""Imports files in short turns at the write gate, so that the site goes on taking deposits."""

import time
from collections import deque
from collections.abc import Iterable, Sequence
from contextlib import ExitStack
from pathlib import Path

from eprints_pyramid.access.policy import SYSTEM
from eprints_pyramid.content.archive import Archive
from eprints_pyramid.content.connection import connection_of
from eprints_pyramid.content.record import MAX_ID
from eprints_pyramid.errors import Busy, FileError, NoSpace
from eprints_pyramid.importers.eprints.exports import open_export
from eprints_pyramid.importers.file_locator import FileLocator
from eprints_pyramid.importers.report import Report
from eprints_pyramid.operations.import_entries import (
    Incoming,
    Source,
    Stage,
    Unreadable,
    file_with_same_bytes,
)
from eprints_pyramid.operations.import_values import Filling
from eprints_pyramid.operations.imports import Options, Storing, obstacle
from eprints_pyramid.progress import tracked
from eprints_pyramid.skin.renderer import Renderer
from eprints_pyramid.storage.database import dry_run_transaction, start_bulk_turn, write_transaction
from eprints_pyramid.storage.volumes import Staged
from eprints_pyramid.workflow.validation import ArchiveWorld

# How many records are read outside the gate, and for how many seconds, before they are written.
_READ_AHEAD, _READING_TIME = 500, 5


def note_ids(ids: Iterable[tuple[str, int]], highest: dict[str, int]) -> int:
    """Raises each counter's ``highest`` to the ids. Gives how many eprints they are of."""
    eprintids = set()
    for counter, number in ids:
        if highest.get(counter, 0) < number <= MAX_ID:
            highest[counter] = number
        if counter == "eprint":
            eprintids.add(number)
    return len(eprintids)


class Importer:
    def __init__(self, archive: Archive, options: Options, report: Report) -> None:
        self._archive = archive
        self._options = options
        self._report = report
        self._renderer = Renderer(archive, viewer=SYSTEM)
        self._highest: dict[str, int] = {}
        self._rehearsed: set[int] = set()

    def run(self, sources: Sequence[Source | Path], expected: int = 0) -> None:
        """``expected`` is how many records a source has that names no ids itself."""
        with ExitStack() as stack:
            opened: list[Source] = []
            for each in sources:
                try:
                    opened.append(
                        stack.enter_context(open_export(each, self._archive))
                        if isinstance(each, Path)
                        else each
                    )
                except FileError as error:
                    self._report.error(error)
            # No new record or account may take an id that a later record in the files refers to.
            sizes = [note_ids(source.ids(), self._highest) for source in opened]
            for source, size in zip(opened, sizes, strict=True):
                self._import(source, size or expected)

    def _import(self, source: Source, size: int) -> None:
        volumes = self._archive.services.volumes
        waiting: deque[Incoming] = deque()
        with ExitStack() as staging:

            def stage(data: Iterable[bytes]) -> Staged:
                return staging.enter_context(volumes.stage(data))

            deadline = time.monotonic() + _READING_TIME
            for found in tracked(source.records(stage), "Importing", size):
                if isinstance(found, FileError):
                    self._report.error(found)
                    continue
                self._fetch(found, stage)
                waiting.append(found)
                if len(waiting) == _READ_AHEAD or time.monotonic() > deadline:
                    self._write(waiting)
                    staging.close()
                    deadline = time.monotonic() + _READING_TIME
            self._write(waiting)

    def _fetch(self, incoming: Incoming, stage: Stage) -> None:
        options = self._options
        if not options.fetch or options.dry_run or options.is_upload:
            return
        earlier = self._archive.eprint(incoming.id)
        if not obstacle(earlier, incoming, options.update):
            for document, file in incoming.files():
                if not (file.staged or file_with_same_bytes(earlier, document, file)):
                    FileLocator(self._renderer, fetches=True).stage_file(
                        incoming, document, file, stage
                    )

    def _write(self, waiting: deque[Incoming]) -> None:
        while waiting:
            taken: list[Incoming] = []
            try:
                self._take_turn(waiting, taken)
            except (Busy, NoSpace, OSError):
                raise
            except Exception as error:
                if not taken:
                    raise
                # A hook or an index failed on the last record, and undid the others with it.
                cause = f"{type(error).__name__}: {error}"
                self._report.error(f"{taken.pop().place}: the record cannot be stored. {cause}")
                waiting.extendleft(reversed(taken))
            connection_of(self._archive).cacheGC()

    def _take_turn(self, waiting: deque[Incoming], taken: list[Incoming]) -> None:
        archive, report = self._archive, self._report
        stored: list[tuple[Storing, int]] = []
        transaction = dry_run_transaction if self._options.dry_run else write_transaction
        with transaction(connection_of(archive)):
            is_over, world = start_bulk_turn(connection_of(archive)), ArchiveWorld(archive)
            for counter, number in self._highest.items():
                archive.reserve_id(counter, number)
            while waiting and not (taken and is_over()):
                taken.append(waiting.popleft())
                filling = Filling(self._renderer, world)
                storing = Storing(archive, self._options, filling, taken[-1])
                try:
                    stored.append((storing, storing.run(self._rehearsed).id))
                except Unreadable as error:
                    report.error(f"{taken.pop().place}: {error}")
            if self._options.dry_run:
                self._rehearsed.update(eprintid for _, eprintid in stored)
                self._highest["eprint"] = archive.next_id("eprint") - 1
        for storing, eprintid in stored:
            report.imported.append(eprintid)
            report.replaced += storing.has_replaced
            for message in dict.fromkeys(storing.incoming.warnings + storing.warnings):
                report.warn(f"{storing.incoming.place} (eprint {eprintid})", message)
