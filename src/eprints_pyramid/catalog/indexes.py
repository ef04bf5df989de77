"""The index classes. Each changes few persistent objects for a record, to keep writes fast.

The names of the classes and of their attributes are in stored pickles.
"""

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

#: Up to this many ids are stored in a tuple, which needs no persistent object of its own.
_MAX_IDS_IN_TUPLE = 24
# A posting is a record id times this number, plus a grade for how often the term occurs.
_GRADES = 10
_MIN_USES_FOR_CACHE = 4
#: The whole content of an index. Each entry starts with a record's id.
Entries = Iterator[tuple[Any, ...]]


class _Wide(IOBTree):
    """A tree with large buckets, for small values of which a search reads thousands."""

    max_leaf_size = 500


class _Narrow(IOBTree):
    """A tree with small buckets, for large values."""

    max_leaf_size = 24


class _Ids(IITreeSet):
    max_leaf_size = 2000


class KeyIndex(Persistent):
    """Maps each key to its ids, and each id to its keys.

    repoze.catalog's keyword index is not used, because it stores a set object for each of them.
    """

    _v_frequent_keys: FrequentKeys | None = None
    _v_use_count = 0

    def __init__(self) -> None:
        #: Each key's ids are in ascending order.
        self.ids_by_key = OOBTree()
        self.keys_by_id = _Wide()

    def index_doc(self, docid: int, entry: Any) -> None:
        # Interned strings are pickled and loaded only once for each bucket.
        keys = tuple(dict.fromkeys(map(sys.intern, entry.value)))
        old = self._keys(docid)
        if keys != old:
            self._remove_keys(docid, set(old).difference(keys))
            for key in set(keys).difference(old):
                self._add_key(docid, key)
            self.keys_by_id[docid] = keys
            self._invalidate_cache()

    def unindex_doc(self, docid: int) -> None:
        if old := self._keys(docid):
            self._remove_keys(docid, set(old))
            del self.keys_by_id[docid]
            self._invalidate_cache()

    def entries(self) -> Entries:
        for key, ids in self.ids_by_key.items():
            yield from ((docid, key) for docid in ids)
        yield from ((docid, frozenset(keys)) for docid, keys in self.keys_by_id.items())

    def frequent_keys(self) -> FrequentKeys | None:
        """Returns the in-memory table for counting facets, or None if it is not worth building.

        It is built only after several calls without a change to the index.
        """
        self._v_use_count += 1
        fits_bitmap = not self.keys_by_id or self.keys_by_id.maxKey() <= MAX_BITMAP_ID
        if (
            self._v_frequent_keys is None
            and self._v_use_count >= _MIN_USES_FOR_CACHE
            and fits_bitmap
        ):
            self._v_frequent_keys = FrequentKeys(self.keys_by_id)
        return self._v_frequent_keys

    def _invalidate_cache(self) -> None:
        # Marking the index as changed makes other connections drop their cached tables too.
        self._p_changed = True
        self._v_frequent_keys = None
        self._v_use_count = 0

    def _keys(self, docid: int) -> tuple[str, ...]:
        keys: tuple[str, ...] = self.keys_by_id.get(docid, ())
        return keys

    def _add_key(self, docid: int, key: str) -> None:
        ids = self.ids_by_key.get(key, ())
        if isinstance(ids, tuple):
            ids = tuple(sorted((*ids, docid)))
            self.ids_by_key[key] = ids if len(ids) <= _MAX_IDS_IN_TUPLE else _Ids(ids)
        else:
            ids.add(docid)

    def _remove_keys(self, docid: int, keys: set[str]) -> None:
        for key in keys:
            ids = self.ids_by_key[key]
            if isinstance(ids, tuple):
                ids = self.ids_by_key[key] = tuple(each for each in ids if each != docid)
            else:
                ids.remove(docid)
            if not ids:
                del self.ids_by_key[key]


class TextIndex(Persistent):
    """Maps each term to the records that contain it, with a grade for how often they do."""

    def __init__(self) -> None:
        self._postings = Trie()
        #: Each record's terms in order, with a space on either side of each.
        self._texts = _Narrow()
        self._count = 0

    def index_doc(self, docid: int, entry: Any) -> None:
        self._replace(docid, _join_terms(entry.value))

    def unindex_doc(self, docid: int) -> None:
        self._replace(docid, b"")

    def entries(self) -> Entries:
        yield from self._texts.items()
        for term, posting in self._postings.entries():
            yield posting // _GRADES, term, posting

    def find(self, terms: Sequence[str], weight: float = 1.0) -> dict[int, float]:
        """Returns the records that contain the terms as a phrase, with their scores.

        A score is between ``weight`` and twice ``weight``.
        """
        phrase = _join_terms(terms)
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

    def ids_with_term(self, term: str) -> set[int]:
        return {each // _GRADES for each in self._postings.get(_join_terms([term]).strip())}

    def _replace(self, docid: int, text: bytes) -> None:
        old = self._texts.get(docid, b"")
        if text == old:
            return
        before, after = _postings_of(docid, old), _postings_of(docid, text)
        for term, posting in before.items() - after.items():
            self._postings.remove(term, posting)
        self._postings.add(after.items() - before.items() if before else after.items())
        self._count += bool(text) - bool(old)
        if text:
            self._texts[docid] = text
        else:
            del self._texts[docid]


def _join_terms(terms: Sequence[str]) -> bytes:
    text = " ".join(terms)
    if len(text.split()) != len(terms):
        # A hook's terms may have spaces in them.
        text = " ".join("_".join(term.split()) or "_" for term in terms)
    return f" {text} ".encode(errors="replace") if text else b""


def _postings_of(docid: int, text: bytes) -> dict[bytes, int]:
    """Returns the posting for each term of a text.

    As in BM25, each further occurrence adds less to the grade, and less still in a long text.
    """
    terms = text.split()
    counts = Counter(terms)
    damping = 0.3 + math.sqrt(len(terms)) / 4
    grades = {n: math.ceil((_GRADES - 1) * n / (n + damping)) for n in set(counts.values())}
    return {term: docid * _GRADES + grades[count] for term, count in counts.items()}


class SortIndex(Persistent):
    """Holds one sort key for each record.

    repoze.catalog's field index is not used, because it stores a set for every distinct key, and
    its sort drops records without a key.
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
        """Returns the ids in order, in groups that have the same key."""
        return [list(run) for _, run in groupby(self.sort(ids, reverse), self._keys.get)]

    def sort(self, ids: list[int], reverse: bool) -> list[int]:
        """A stable sort. Records with no key come last, in either direction."""
        key: Callable[[int], Any] = self._keys.get
        keyed = {docid: found for docid in ids if (found := key(docid)) is not None}
        ordered = sorted(keyed, key=keyed.__getitem__, reverse=reverse)
        return ordered if len(keyed) == len(ids) else ordered + [i for i in ids if i not in keyed]


for _kind in (KeyIndex, TextIndex, SortIndex):
    classImplements(_kind, ICatalogIndex)
