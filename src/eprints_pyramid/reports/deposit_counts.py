"""Month by month: what was deposited, how long it waited for an editor, and how much is open."""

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
    #: By the kinds that ``intake_marks`` gives.
    records: Counter[str] = field(default_factory=Counter)
    #: How many stays in the buffer took each number of hours.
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
    """A month is a number, as 202503. What has no date is under 0. This reads no record."""
    require_complete(archive, DEPOSIT_STATISTICS)
    months = defaultdict[int, DepositCounts](DepositCounts)
    for mark, ids in ids_by_key(archive, DEPOSIT_STATISTICS).items():
        month, kind, *hours = mark.split(":")
        if hours:
            months[int(month)].waits[int(hours[0])] += len(ids)
        else:
            months[int(month)].records[kind] += len(ids)
    return dict(months)


def sum_deposit_counts(months: Iterable[DepositCounts]) -> DepositCounts:
    whole = DepositCounts()
    for each in months:
        whole.records.update(each.records)
        whole.waits.update(each.waits)
    return whole
