"""How often each record was viewed and downloaded, by day, by month, by year and in all.

A period is a number: 20250317, 202503, 2025, or ``EVER``. Each count is kept under all four, so
that no query has to add up years of days.
"""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple, TypeVar

from eprints_pyramid.storage.tables import COUNTS, Tables

EVER = 0
#: In place of an eprint's id: all of them together.
WHOLE_ARCHIVE = 0
_BATCH_SIZE = 2000

_Item = TypeVar("_Item")


class Usage(NamedTuple):
    views: int = 0
    downloads: int = 0

    def plus(self, other: "Usage") -> "Usage":
        return Usage(self.views + other.views, self.downloads + other.downloads)


def batches(items: Iterable[_Item]) -> Iterator[list[_Item]]:
    """Splits the items into lists that each fit one SQL statement.

    One statement for each row is slow: each releases the GIL, and must wait to get it back.
    """
    listed = list(items)
    return (listed[start : start + _BATCH_SIZE] for start in range(0, len(listed), _BATCH_SIZE))


def sql_number_list(values: Iterable[int]) -> str:
    return f"({','.join(f'{each:d}' for each in values)})"


class Counts:
    def __init__(self, tables: Tables) -> None:
        self._tables = tables

    def add(self, counted: Mapping[tuple[int, int], Usage]) -> None:
        """Adds all the counts in one transaction. Each key is a day and an eprint's id."""
        sums: defaultdict[tuple[int, int], list[int]] = defaultdict(lambda: [0, 0])
        for (day, eprintid), (views, downloads) in counted.items():
            for period in (day, day // 100, day // 10_000, EVER):
                for row in (sums[period, eprintid], sums[period, WHOLE_ARCHIVE]):
                    row[0] += views
                    row[1] += downloads
        with self._tables.writing(COUNTS) as sql:
            for batch in batches(sums.items()):
                rows = ",".join(sql_number_list([*key, *counts]) for key, counts in batch)
                sql(
                    f"INSERT INTO counts (period, eprintid, views, downloads) VALUES {rows} "
                    "ON CONFLICT (period, eprintid) DO UPDATE SET "
                    "views = counts.views + excluded.views, "
                    "downloads = counts.downloads + excluded.downloads"
                )

    def first_month(self) -> int | None:
        with self._tables.reading(COUNTS) as sql:
            ((month,),) = sql("SELECT min(period) FROM counts WHERE period > 9999")
        return int(month) if month else None

    def by_period(self, periods: Sequence[int], ids: Collection[int]) -> dict[int, Usage]:
        """The total usage of those records in each of the periods."""
        sums = dict.fromkeys(periods, Usage())
        with self._tables.reading(COUNTS) as sql:
            for batch in batches(sorted(ids)):
                for period, views, downloads in sql(
                    "SELECT period, sum(views), sum(downloads) FROM counts "
                    f"WHERE period IN {sql_number_list(periods)} "
                    f"AND eprintid IN {sql_number_list(batch)} "
                    "GROUP BY period"
                ):
                    sums[period] = sums[period].plus(Usage(int(views), int(downloads)))
        return sums

    def by_record(self, period: int, ids: Collection[int]) -> Iterator[tuple[int, int, int]]:
        """The id, views and downloads of each of those records that had any."""
        for batch in batches(sorted(ids)):
            with self._tables.reading(COUNTS) as sql:
                rows = sql(
                    "SELECT eprintid, views, downloads FROM counts "
                    f"WHERE period = ? AND eprintid IN {sql_number_list(batch)}",
                    period,
                )
            yield from rows

    def most_used(self, period: int, limit: int) -> list[tuple[int, int, int]]:
        """The rows of ``by_record`` with the most downloads, and then the most views."""
        with self._tables.reading(COUNTS) as sql:
            return sql(
                "SELECT eprintid, views, downloads FROM counts WHERE period = ? AND eprintid > 0 "
                "ORDER BY downloads DESC, views DESC, eprintid LIMIT ?",
                period,
                limit,
            )
