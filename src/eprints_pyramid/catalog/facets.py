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

_SHOWN = 8
#: Among fewer records it is quicker to read each one's keys.
_MANY = 1000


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

    def counts(self, found: HitSet) -> list[tuple[str, int]]:
        """The commonest values among the records, each with how many it would leave."""
        each_ones = (index_for(self.archive, f"keys:{each}") for each in self.selectors)
        indexes = [index for index in each_ones if index.keys_by_id]
        counts = self._of_commonest(indexes, found) if len(found.ids) >= _MANY else None
        if counts is None:
            counts = self._of_each_record(indexes, found)
        least, is_year = _bar(counts), isinstance(self.selectors[0].type, Year)
        # Of years that are equally common, the later comes first.
        ordered = sorted([key for key, n in counts.items() if n >= least], reverse=is_year)
        commonest = heapq.nlargest(_SHOWN, ordered, key=counts.__getitem__)
        shown = sorted(commonest, reverse=True) if is_year else commonest
        return [(key, counts[key]) for key in shown]

    def _of_each_record(self, indexes: list[KeyIndex], found: HitSet) -> Counter[str]:
        held: list[Collection[str]]
        held, *others = [list(map(each.keys_by_id.get, found.ids)) for each in indexes] or [[]]
        for more in others:
            held = [{*a, *b} if a and b else a or b for a, b in zip(held, more, strict=True)]
        held = list(filter(None, held))
        counts = Counter(chain.from_iterable(held))
        for key, under in self._with_others_below(counts).items():
            counts[key] = len(held) - sum(map(under.isdisjoint, held))
        return counts

    def _of_commonest(self, indexes: list[KeyIndex], found: HitSet) -> Counter[str] | None:
        """None unless it is sure that no other key of the indexes could be shown."""
        parts = list(filter(None, [each.commonest() for each in indexes]))
        if not parts or len(parts) < len(indexes):
            return None
        counts, *others = (each.counts(found) for each in parts)
        for more in others:
            counts |= more
        unseen, bar = sum(each.most_of_others for each in parts), _bar(counts)
        if unseen and (self._is_tree or unseen >= bar):
            return None
        # Of merged fields, each count is so far only that of the one field which has the most.
        unsure = [key for key, n in counts.items() if others and len(parts) * n + unseen >= bar]
        for key in {*unsure, *self._with_others_below(counts)}:
            counts[key] = len(found.members & self.ids_with_key(key))
        return counts

    def _with_others_below(self, keys: Counter[str]) -> dict[str, set[str]]:
        tree = self.archive.subjects.tree
        parents = keys.keys() & tree.children if self._is_tree else set()
        below = {key: tree.under(key) & keys.keys() for key in parents}
        return {key: under for key, under in below.items() if len(under) > 1}


def _bar(counts: Counter[str]) -> int:
    """No key with a lower count is shown."""
    top = heapq.nlargest(_SHOWN, counts.values())
    return top[-1] if len(top) == _SHOWN else 0


def facets_of(archive: Archive) -> dict[str, Facet]:
    dataset = archive.services.schema["eprint"]
    return {
        name: Facet(archive, name, selectors)
        for name, fields in archive.services.settings.search.facets.items()
        if (selectors := dataset.select(fields))
    }
