"""Ids in an order of several steps. Ties are broken only where someone looks."""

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
    def __init__(self, ids: list[int], steps: Steps) -> None:
        (first, reverse), *self._later = steps
        self.members = ids
        self._runs = first.runs(ids, reverse)
        self._starts = list(accumulate(map(len, self._runs), initial=0))
        self._settled: set[int] = set()

    def __len__(self) -> int:
        return len(self.members)

    def __iter__(self) -> Iterator[int]:
        return chain.from_iterable(map(self._run, range(len(self._runs))))

    @overload
    def __getitem__(self, part: int) -> int: ...

    @overload
    def __getitem__(self, part: slice) -> list[int]: ...

    def __getitem__(self, part: int | slice) -> Any:
        places = range(len(self))[part]
        return self._at(places) if isinstance(places, int) else list(map(self._at, places))

    def _at(self, place: int) -> int:
        number = bisect_right(self._starts, place) - 1
        return self._run(number)[place - self._starts[number]]

    def _run(self, number: int) -> list[int]:
        if number not in self._settled and len(self._runs[number]) > 1:
            self._runs[number] = sort_ids(self._runs[number], self._later)
            self._settled.add(number)
        return self._runs[number]
