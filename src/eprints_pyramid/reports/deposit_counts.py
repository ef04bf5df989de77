"""Monthly counts: deposits, their waiting time for review, and the share with open files."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from statistics import median

from eprints_pyramid.catalog.index_definitions import DEPOSIT_STATISTICS
from eprints_pyramid.catalog.indexer import require_complete
from eprints_pyramid.catalog.record_lists import ids_by_key
from eprints_pyramid.content.archive import Archive


@dataclass
class DepositCounts:
    #: The number of records of each kind. ``deposit_statistics_keys`` defines the kinds.
    records: Counter[str] = field(default_factory=Counter)
    #: For each number of hours, how many times a record waited that long for review.
    waits: Counter[int] = field(default_factory=Counter)

    @property
    def deposited(self) -> int:
        return self.records["deposited"]

    @property
    def live(self) -> int:
        return self.records["open"] + self.records["closed"]

    @property
    def open(self) -> int:
        return self.records["open"]

    @property
    def open_percent(self) -> int | None:
        return round(100 * self.open / self.live) if self.live else None

    @property
    def median_hours(self) -> int | None:
        return round(median(self.waits.elements())) if self.waits else None


def deposit_counts_by_month(archive: Archive) -> dict[int, DepositCounts]:
    """Returns the counts by month, such as 202503. Records without a date are under 0.

    It reads only the index.
    """
    require_complete(archive, DEPOSIT_STATISTICS)
    months = defaultdict[int, DepositCounts](DepositCounts)
    for key, ids in ids_by_key(archive, DEPOSIT_STATISTICS).items():
        month, kind, *hours = key.split(":")
        if hours:
            months[int(month)].waits[int(hours[0])] += len(ids)
        else:
            months[int(month)].records[kind] += len(ids)
    return dict(months)


def sum_deposit_counts(months: Iterable[DepositCounts]) -> DepositCounts:
    total = DepositCounts()
    for each in months:
        total.records.update(each.records)
        total.waits.update(each.waits)
    return total
