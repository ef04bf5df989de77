"""Counts a search's results by the values of some fields, so that a reader can narrow it."""

import heapq
from collections import Counter
from collections.abc import Collection
from dataclasses import dataclass
from itertools import chain

from eprints_pyramid.catalog.frequent_keys import HitSet
from eprints_pyramid.catalog.indexer import index_for
from eprints_pyramid.catalog.indexes import KeyIndex
from eprints_pyramid.catalog.record_lists import ids_with_key
from eprints_pyramid.content.archive import Archive
from eprints_pyramid.schema.conditions import InSubjectTree
from eprints_pyramid.schema.field import Selector
from eprints_pyramid.schema.types.choices import Subject
from eprints_pyramid.schema.types.numbers import Year

_MAX_SHOWN = 8
#: With fewer hits than this, reading each hit's keys is faster than using bitmaps.
_MIN_HITS_FOR_BITMAPS = 1000


@dataclass(frozen=True)
class Facet:
    archive: Archive
    name: str
    selectors: list[Selector]

    @property
    def _is_tree(self) -> bool:
        return isinstance(self.selectors[0].type, Subject)

    def ids_with_key(self, key: str) -> set[int]:
        return ids_with_key(
            self.archive, self.selectors, InSubjectTree(key) if self._is_tree else key
        )

    def counts(self, hits: HitSet) -> list[tuple[str, int]]:
        """Returns the most frequent keys among the hits, each with its number of hits."""
        all_indexes = (index_for(self.archive, f"keys:{each}") for each in self.selectors)
        indexes = [index for index in all_indexes if index.keys_by_id]
        counts = (
            self._count_frequent_keys(indexes, hits)
            if len(hits.ids) >= _MIN_HITS_FOR_BITMAPS
            else None
        )
        if counts is None:
            counts = self._count_by_record(indexes, hits)
        least = _lowest_shown_count(counts)
        is_year = isinstance(self.selectors[0].type, Year)
        # If two years have the same count, the later one is preferred.
        ordered = sorted([key for key, count in counts.items() if count >= least], reverse=is_year)
        commonest = heapq.nlargest(_MAX_SHOWN, ordered, key=counts.__getitem__)
        shown = sorted(commonest, reverse=True) if is_year else commonest
        return [(key, counts[key]) for key in shown]

    def _count_by_record(self, indexes: list[KeyIndex], hits: HitSet) -> Counter[str]:
        keys_per_hit: list[Collection[str]]
        keys_per_hit, *others = [list(map(each.keys_by_id.get, hits.ids)) for each in indexes] or [
            []
        ]
        for more in others:
            keys_per_hit = [
                {*a, *b} if a and b else a or b for a, b in zip(keys_per_hit, more, strict=True)
            ]
        keys_per_hit = list(filter(None, keys_per_hit))
        counts = Counter(chain.from_iterable(keys_per_hit))
        for key, under in self._subjects_with_descendants(counts).items():
            counts[key] = len(keys_per_hit) - sum(map(under.isdisjoint, keys_per_hit))
        return counts

    def _count_frequent_keys(self, indexes: list[KeyIndex], hits: HitSet) -> Counter[str] | None:
        """Counts only the frequent keys. Returns None if a rarer key might belong in the result."""
        tables = list(filter(None, [each.frequent_keys() for each in indexes]))
        if not tables or len(tables) < len(indexes):
            return None
        counts, *others = (each.counts(hits) for each in tables)
        for more in others:
            counts |= more
        max_uncounted = sum(each.max_omitted_count for each in tables)
        threshold = _lowest_shown_count(counts)
        if max_uncounted and (self._is_tree or max_uncounted >= threshold):
            return None
        # For a facet of several fields, each count so far is only the highest count in one field.
        # Keys that could still reach the threshold are counted exactly.
        to_recount = [
            key
            for key, count in counts.items()
            if others and len(tables) * count + max_uncounted >= threshold
        ]
        for key in {*to_recount, *self._subjects_with_descendants(counts)}:
            counts[key] = len(hits.members & self.ids_with_key(key))
        return counts

    def _subjects_with_descendants(self, keys: Counter[str]) -> dict[str, set[str]]:
        """For each subject with descendants among ``keys``, returns it and those descendants."""
        tree = self.archive.subjects.tree
        parents = keys.keys() & tree.children if self._is_tree else set()
        below = {key: tree.under(key) & keys.keys() for key in parents}
        return {key: under for key, under in below.items() if len(under) > 1}


def _lowest_shown_count(counts: Counter[str]) -> int:
    """Returns the count that a key needs in order to be shown."""
    top = heapq.nlargest(_MAX_SHOWN, counts.values())
    return top[-1] if len(top) == _MAX_SHOWN else 0


def facets_of(archive: Archive) -> dict[str, Facet]:
    dataset = archive.services.schema["eprint"]
    return {
        name: Facet(archive, name, selectors)
        for name, fields in archive.services.settings.search.facets.items()
        if (selectors := dataset.select(fields))
    }
