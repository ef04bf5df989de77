"""An index's commonest keys, laid out in memory to be counted quickly among many records."""

from bisect import bisect_right
from collections import Counter
from collections.abc import Mapping
from functools import cached_property
from itertools import chain, compress

#: A bitmap is as long as its highest id.
MAX_BITMAP_ID = 2**20
_MOST_BITMAPS = 400
#: A key gets a bitmap if it has this many records.
_DENSE = 64
_MOST_PAIRS = 60_000


class HitSet:
    """The records to count among."""

    def __init__(self, ids: list[int]) -> None:
        #: In order.
        self.ids = ids

    @cached_property
    def members(self) -> set[int]:
        return set(self.ids)

    @cached_property
    def bits(self) -> int:
        return _bitmap(self.ids[: bisect_right(self.ids, MAX_BITMAP_ID)])


class FrequentKeys:
    def __init__(self, keys_by_id: Mapping[int, tuple[str, ...]]) -> None:
        ranked = Counter(chain.from_iterable(keys_by_id.values())).most_common()
        ids: dict[str, list[int]] = {}
        dense, room = 0, _MOST_PAIRS
        #: The most records that any key which is left out has.
        self.most_of_others = 0
        for key, size in ranked:
            if size >= _DENSE and dense < _MOST_BITMAPS:
                dense += 1
            elif size == 1 or (room := room - size) < 0:
                self.most_of_others = size
                break
            ids[key] = []
        for docid, keys in keys_by_id.items():
            for key in filter(ids.__contains__, keys):
                ids[key].append(docid)
        self._bitmaps = {key: _bitmap(ids.pop(key)) for key, _ in ranked[:dense]}
        self._keys = [key for key, held in ids.items() for _ in held]
        self._ids = list(chain.from_iterable(ids.values()))

    def counts(self, found: HitSet) -> Counter[str]:
        counts = Counter(compress(self._keys, map(found.members.__contains__, self._ids)))
        for key, bits in self._bitmaps.items():
            if count := (bits & found.bits).bit_count():
                counts[key] = count
        return counts


def _bitmap(ordered: list[int]) -> int:
    bits = bytearray(ordered[-1] // 8 + 1 if ordered else 0)
    for docid in ordered:
        bits[docid >> 3] |= 1 << (docid & 7)
    return int.from_bytes(bits, "little")
