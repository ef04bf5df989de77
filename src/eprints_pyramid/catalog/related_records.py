"""Records that are like a given one: they share its rarer title words, or its values."""

import heapq
import math
from collections.abc import Collection
from itertools import islice

from eprints_pyramid.catalog.index_definitions import LISTED, THREADS, keys_of, public_leaves
from eprints_pyramid.catalog.indexer import index_for
from eprints_pyramid.catalog.record_lists import Results, ids_by_key, ids_with_attribute
from eprints_pyramid.catalog.services import catalog_of
from eprints_pyramid.catalog.version_threads import thread
from eprints_pyramid.content.eprint import EPrint

_MOST_CLUES = 6
_SHORTEST_WORD = 5
#: What more records than this share is too common to find any by, and only confirms others.
_COMMON = 200


def find_related_records(eprint: EPrint) -> list[EPrint]:
    """One thing in common is chance, so it takes two."""
    archive, wanted = eprint.archive, eprint.services.settings.abstract_page.related
    clues = [(list(islice(ids, _COMMON)), ids) for ids in _clues(eprint)] if wanted else []
    clues.sort(key=lambda clue: len(clue[0]))
    weights: dict[int, int] = {}
    twice: set[int] = set()
    for some, ids in clues:
        if len(some) == _COMMON and len(weights) > 1:
            some = [docid for docid in weights if docid in ids]
            weight = _weight(_COMMON)
        else:
            weight = _weight(len(some))
        twice.update(weights.keys() & some)
        for docid in some:
            weights[docid] = weights.get(docid, 0) + weight
    twice -= {eprint.id, *(member.id for name in THREADS for member, _ in thread(eprint, name))}
    listed = ids_with_attribute(archive, LISTED)
    found = (each for each in twice if each in listed)
    best = heapq.nlargest(wanted, found, key=lambda each: (weights[each], each))
    return list(Results(archive, best))


def _weight(count: int) -> int:
    return round(100 / math.log2(1 + count))


def _clues(eprint: EPrint) -> list[Collection[int]]:
    """The ids that have each of its longest title words, and each of its first values."""
    archive, layout = eprint.archive, eprint.services.settings.abstract_page
    titles, analyzer = eprint.dataset.select(layout.title), catalog_of(eprint).analyzer
    words = {w for s in titles for t in public_leaves(eprint, s) for w in analyzer.words(str(t))}
    longest = heapq.nlargest(_MOST_CLUES, sorted(words), key=len)
    telling = [word for word in longest if len(word) >= _SHORTEST_WORD or not word.isascii()]
    clues: list[Collection[int]] = [
        index_for(archive, f"words:{title}").having(term)
        for title in titles
        for term in analyzer.terms_of(telling, title.type.stemmed)
    ]
    for selector in eprint.dataset.select(layout.related_by):
        by_key = ids_by_key(archive, f"keys:{selector}")
        keys = keys_of(selector, public_leaves(eprint, selector)[:_MOST_CLUES])
        clues += [by_key.get(key, ()) for key in keys]
    return list(filter(None, clues))
