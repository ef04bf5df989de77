"""The options, counters and report that the steps of one migration share."""

import hashlib
import json
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from itertools import islice

from eprints_pyramid.content.archive import Archive
from eprints_pyramid.content.connection import connection_of
from eprints_pyramid.content.record import Record
from eprints_pyramid.errors import Busy, FileError, NoSpace, Problem
from eprints_pyramid.importers.eprints.exports import Export
from eprints_pyramid.importers.report import Report
from eprints_pyramid.migration.config_proposal import ConfigProposal
from eprints_pyramid.operations.incoming_records import IncomingRecord, UnreadableRecord
from eprints_pyramid.operations.transactions import writing
from eprints_pyramid.skin.renderer import Renderer

NEW, UPDATED, UNCHANGED = OUTCOMES = ("new", "updated", "unchanged")
_BATCH_SIZE = 50


def content_digest(*values: object) -> str:
    """Returns a hash of the values, which shows whether they have changed between runs."""
    return hashlib.sha256(json.dumps(values, sort_keys=True).encode()).hexdigest()[:32]


@dataclass
class MigrationContext:
    renderer: Renderer
    report: Report
    #: Whether the old archive's record replaces one that was made or changed here.
    update: bool
    #: It is called with a dataset's name and the number of its records read so far.
    progress: Callable[[str, int], None]
    proposal: ConfigProposal
    read: Counter[str] = field(default_factory=Counter)
    #: The number of records for each dataset and outcome.
    outcomes: Counter[tuple[str, str]] = field(default_factory=Counter)
    _seen: set[tuple[str, object]] = field(default_factory=set)

    @property
    def archive(self) -> Archive:
        return self.renderer.archive

    def entries(self, export: Export, dataset: str) -> Iterator[IncomingRecord]:
        """Yields the readable records, each id once. It reports the others as errors."""
        for entry in export.entries():
            self.read[dataset] += 1
            self.progress(dataset, self.read[dataset])
            if isinstance(entry, FileError):
                self.report.error(entry)
                continue
            key = entry.id or str(entry.values.get(f"{dataset}id", ""))
            if entry.dataset != dataset:
                cause = f"this {entry.dataset} is among {dataset}s. Give it a file of its own."
                self.report.error(f"{entry.place}: {cause}")
            elif key and (dataset, key) in self._seen:
                cause = f"{dataset} {key} comes twice in the files. Only the first was taken."
                self.report.error(f"{entry.place}: {cause}")
            else:
                self._seen.add((dataset, key))
                self.proposal.observe(entry)
                yield entry

    def store_each(
        self,
        entries: Iterable[IncomingRecord],
        store: Callable[[IncomingRecord], tuple[str, list[Problem]]],
    ) -> None:
        """Calls ``store`` for each entry, under the write lock. It returns an outcome and warnings.

        If it fails for one entry, that is reported and the others are kept.
        """
        waiting = iter(entries)
        while batch := list(islice(waiting, _BATCH_SIZE)):
            done = []
            with writing(self.archive):
                for entry in batch:
                    try:
                        with writing(self.archive):
                            done.append((entry, *store(entry)))
                    except (Busy, NoSpace, OSError):
                        raise
                    except UnreadableRecord as error:
                        self.report.error(f"{entry.place}: {error}")
                    except Exception as error:
                        cause = f"{type(error).__name__}: {error}"
                        self.report.error(f"{entry.place}: the record cannot be stored. {cause}")
            for entry, outcome, warnings in done:
                self.outcomes[entry.dataset, outcome] += 1
                self.report.warn_of_entry(entry.place, entry, warnings, self.renderer)
            connection_of(self.archive).cacheGC()

    def refuse_if_edited(self, record: Record, name: str) -> None:
        """Raises UnreadableRecord if the record was edited here, unless ``update`` is set."""
        if not self.update and record.migrated.get("revision") not in (None, record.revision):
            raise UnreadableRecord(
                f"{name} has been changed both here and in the old archive, and was left as it "
                "is. --update replaces it."
            )
