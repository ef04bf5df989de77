"""Sorts record ids by an order that has several steps."""

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from itertools import accumulate, chain
from typing import Any, overload

from eprints_pyramid.catalog.indexes import SortIndex

#: Each step's index, and whether it is reversed.
Steps = Sequence[tuple[SortIndex, bool]]


def sort_ids(ids: list[int], steps: Steps) -> list[int]:
    for index, reverse in reversed(steps):
        ids = index.sort(ids, reverse)
    return ids


class LazilySortedIds(Sequence[int]):
    """Ids that are sorted by the first step at once, and by later steps only when they are read.

    A "run" is a group of ids that the first step cannot tell apart. A page of results reads only a
    few runs.
    """

    def __init__(self, ids: list[int], steps: Steps) -> None:
        (first, reverse), *self._later_steps = steps
        self.members = ids
        self._runs = first.runs(ids, reverse)
        self._starts = list(accumulate(map(len, self._runs), initial=0))
        self._sorted_runs: set[int] = set()

    def __len__(self) -> int:
        return len(self.members)

    def __iter__(self) -> Iterator[int]:
        return chain.from_iterable(map(self._sorted_run, range(len(self._runs))))

    @overload
    def __getitem__(self, part: int) -> int: ...

    @overload
    def __getitem__(self, part: slice) -> list[int]: ...

    def __getitem__(self, part: int | slice) -> Any:
        positions = range(len(self))[part]
        return (
            self._id_at(positions)
            if isinstance(positions, int)
            else list(map(self._id_at, positions))
        )

    def _id_at(self, position: int) -> int:
        number = bisect_right(self._starts, position) - 1
        return self._sorted_run(number)[position - self._starts[number]]

    def _sorted_run(self, number: int) -> list[int]:
        if number not in self._sorted_runs and len(self._runs[number]) > 1:
            self._runs[number] = sort_ids(self._runs[number], self._later_steps)
            self._sorted_runs.add(number)
        return self._runs[number]
