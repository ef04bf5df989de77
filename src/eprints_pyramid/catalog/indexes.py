"""The kinds of index in the catalog. Each writes few objects for a record, which is what counts."""

import math
import sys
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from itertools import groupby
from typing import Any

from BTrees.IIBTree import IITreeSet
from BTrees.IOBTree import IOBTree
from BTrees.OOBTree import OOBTree
from persistent import Persistent
from repoze.catalog.interfaces import ICatalogIndex
from zope.interface import classImplements

from eprints_pyramid.catalog.frequent_keys import MAX_BITMAP_ID, FrequentKeys
from eprints_pyramid.catalog.trie import Trie

#: A key with no more ids than this keeps them in a tuple, which is no object of its own.
_FEW = 24
_GRADES = 10
_OFTEN = 4
#: All that an index holds about records, each entry beginning with the record's id.
Entries = Iterator[tuple[Any, ...]]


class _Wide(IOBTree):
    """For small values, of which a search reads thousands."""

    max_leaf_size = 500


class _Narrow(IOBTree):
    max_leaf_size = 24


class _Ids(IITreeSet):
    max_leaf_size = 2000


class KeyIndex(Persistent):
    """Each key's ids, and each id's keys. repoze.catalog's own stores a set for every one."""

    _v_commonest: FrequentKeys | None = None
    _v_times_wanted = 0

    def __init__(self) -> None:
        #: In order.
        self.ids_by_key = OOBTree()
        self.keys_by_id = _Wide()

    def index_doc(self, docid: int, entry: Any) -> None:
        # Equal strings that are one object are pickled, and loaded, once for a bucket.
        keys, old = tuple(dict.fromkeys(map(sys.intern, entry.value))), self._keys(docid)
        if keys != old:
            self._forget(docid, set(old).difference(keys))
            for key in set(keys).difference(old):
                self._learn(docid, key)
            self.keys_by_id[docid] = keys
            self._outdate()

    def unindex_doc(self, docid: int) -> None:
        if old := self._keys(docid):
            self._forget(docid, set(old))
            del self.keys_by_id[docid]
            self._outdate()

    def entries(self) -> Entries:
        for key, ids in self.ids_by_key.items():
            yield from ((docid, key) for docid in ids)
        yield from ((docid, frozenset(keys)) for docid, keys in self.keys_by_id.items())

    def commonest(self) -> FrequentKeys | None:
        """Making it pays only for an index that is often asked and seldom changed."""
        self._v_times_wanted += 1
        is_dense = not self.keys_by_id or self.keys_by_id.maxKey() <= MAX_BITMAP_ID
        if self._v_commonest is None and self._v_times_wanted >= _OFTEN and is_dense:
            self._v_commonest = FrequentKeys(self.keys_by_id)
        return self._v_commonest

    def _outdate(self) -> None:
        """Other connections then forget what they have worked out, as this one does."""
        self._p_changed, self._v_commonest, self._v_times_wanted = True, None, 0

    def _keys(self, docid: int) -> tuple[str, ...]:
        keys: tuple[str, ...] = self.keys_by_id.get(docid, ())
        return keys

    def _learn(self, docid: int, key: str) -> None:
        ids = self.ids_by_key.get(key, ())
        if isinstance(ids, tuple):
            ids = tuple(sorted((*ids, docid)))
            self.ids_by_key[key] = ids if len(ids) <= _FEW else _Ids(ids)
        else:
            ids.add(docid)

    def _forget(self, docid: int, keys: set[str]) -> None:
        for key in keys:
            ids = self.ids_by_key[key]
            if isinstance(ids, tuple):
                ids = self.ids_by_key[key] = tuple(each for each in ids if each != docid)
            else:
                ids.remove(docid)
            if not ids:
                del self.ids_by_key[key]


class TextIndex(Persistent):
    """The records that have each term, graded by how much of their text it is."""

    def __init__(self) -> None:
        self._postings = Trie()
        #: Each record's terms in order, with a space on either side of each.
        self._texts = _Narrow()
        self._count = 0

    def index_doc(self, docid: int, entry: Any) -> None:
        self._replace(docid, _joined(entry.value))

    def unindex_doc(self, docid: int) -> None:
        self._replace(docid, b"")

    def entries(self) -> Entries:
        yield from self._texts.items()
        for term, posting in self._postings.entries():
            yield posting // _GRADES, term, posting

    def find(self, terms: Sequence[str], weight: float = 1.0) -> dict[int, float]:
        """The records that have the terms in a row, each scoring from the weight to twice that."""
        phrase = _joined(terms)
        lists = sorted(map(self._postings.get, set(phrase.split())), key=len)
        if not (lists and lists[0]):
            return {}
        rarity = math.log(1 + self._count / len(lists[0]))
        scores = [weight * (2 - _GRADES / (_GRADES + n * rarity)) for n in range(_GRADES)]
        found = {each // _GRADES: scores[each % _GRADES] for each in lists[0]}
        if len(terms) == 1:
            return found
        ids = set(found).intersection(*({n // _GRADES for n in each} for each in lists[1:]))
        return {docid: found[docid] for docid in sorted(ids) if phrase in self._texts[docid]}

    def having(self, term: str) -> set[int]:
        return {each // _GRADES for each in self._postings.get(_joined([term]).strip())}

    def _replace(self, docid: int, text: bytes) -> None:
        old = self._texts.get(docid, b"")
        if text == old:
            return
        before, after = _graded(docid, old), _graded(docid, text)
        for term, posting in before.items() - after.items():
            self._postings.remove(term, posting)
        self._postings.add(after.items() - before.items() if before else after.items())
        self._count += bool(text) - bool(old)
        if text:
            self._texts[docid] = text
        else:
            del self._texts[docid]


def _joined(terms: Sequence[str]) -> bytes:
    text = " ".join(terms)
    if len(text.split()) != len(terms):
        # A hook's terms may have spaces in them.
        text = " ".join("_".join(term.split()) or "_" for term in terms)
    return f" {text} ".encode(errors="replace") if text else b""


def _graded(docid: int, text: bytes) -> dict[bytes, int]:
    """As in BM25, more mentions count for less and less, and for less in a longer text."""
    terms = text.split()
    counts, damping = Counter(terms), 0.3 + math.sqrt(len(terms)) / 4
    grades = {n: math.ceil((_GRADES - 1) * n / (n + damping)) for n in set(counts.values())}
    return {term: docid * _GRADES + grades[count] for term, count in counts.items()}


class SortIndex(Persistent):
    """One sort key for each record.

    A field index would keep a set for every distinct key, and its sort drops records with none.
    """

    def __init__(self) -> None:
        self._keys = _Wide()

    def index_doc(self, docid: int, entry: Any) -> None:
        if self._keys.get(docid) != entry.value:
            self._keys[docid] = entry.value

    def unindex_doc(self, docid: int) -> None:
        self._keys.pop(docid, None)

    def entries(self) -> Entries:
        yield from self._keys.items()

    def runs(self, ids: list[int], reverse: bool) -> list[list[int]]:
        """The ids in order, those with one key together."""
        return [list(run) for _, run in groupby(self.sort(ids, reverse), self._keys.get)]

    def sort(self, ids: list[int], reverse: bool) -> list[int]:
        """A stable sort. Records with no key come last, in either direction."""
        key: Callable[[int], Any] = self._keys.get
        keyed = {docid: found for docid in ids if (found := key(docid)) is not None}
        ordered = sorted(keyed, key=keyed.__getitem__, reverse=reverse)
        return ordered if len(keyed) == len(ids) else ordered + [i for i in ids if i not in keyed]


for _kind in (KeyIndex, TextIndex, SortIndex):
    classImplements(_kind, ICatalogIndex)
