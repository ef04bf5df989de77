"""An in-memory copy of an index's most frequent keys, for counting facets over many hits."""

from bisect import bisect_right
from collections import Counter
from collections.abc import Mapping
from functools import cached_property
from itertools import chain, compress

#: A bitmap's size grows with the highest id, so an index with higher ids gets no bitmaps.
MAX_BITMAP_ID = 2**20
_MAX_BITMAPS = 400
#: A key with fewer records than this is stored as pairs of key and id instead.
_MIN_RECORDS_FOR_BITMAP = 64
_MAX_PAIRS = 60_000


class HitSet:
    """The ids of a search's results, as a list, a set and a bitmap."""

    def __init__(self, ids: list[int]) -> None:
        #: In ascending order.
        self.ids = ids

    @cached_property
    def members(self) -> set[int]:
        return set(self.ids)

    @cached_property
    def bits(self) -> int:
        return _bitmap(self.ids[: bisect_right(self.ids, MAX_BITMAP_ID)])


class FrequentKeys:
    """The most frequent keys as bitmaps, and the next most frequent as pairs of key and id."""

    def __init__(self, keys_by_id: Mapping[int, tuple[str, ...]]) -> None:
        ranked = Counter(chain.from_iterable(keys_by_id.values())).most_common()
        ids: dict[str, list[int]] = {}
        bitmap_count = 0
        pairs_left = _MAX_PAIRS
        #: The number of records of the most frequent key that was left out.
        self.max_omitted_count = 0
        for key, size in ranked:
            if size >= _MIN_RECORDS_FOR_BITMAP and bitmap_count < _MAX_BITMAPS:
                bitmap_count += 1
            elif size == 1 or (pairs_left := pairs_left - size) < 0:
                self.max_omitted_count = size
                break
            ids[key] = []
        for docid, keys in keys_by_id.items():
            for key in filter(ids.__contains__, keys):
                ids[key].append(docid)
        self._bitmaps = {key: _bitmap(ids.pop(key)) for key, _ in ranked[:bitmap_count]}
        self._keys = [key for key, key_ids in ids.items() for _ in key_ids]
        self._ids = list(chain.from_iterable(ids.values()))

    def counts(self, hits: HitSet) -> Counter[str]:
        counts = Counter(compress(self._keys, map(hits.members.__contains__, self._ids)))
        for key, bits in self._bitmaps.items():
            if count := (bits & hits.bits).bit_count():
                counts[key] = count
        return counts


def _bitmap(ordered: list[int]) -> int:
    bits = bytearray(ordered[-1] // 8 + 1 if ordered else 0)
    for docid in ordered:
        bits[docid >> 3] |= 1 << (docid & 7)
    return int.from_bytes(bits, "little")
