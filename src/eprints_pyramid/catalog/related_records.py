"""Finds records that are related to a given one.

They share "features" with it: long words of its title, or values such as authors.
"""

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

_MAX_FEATURES = 6
_MIN_WORD_LENGTH = 5
#: A feature of this many records finds no new ones. It only adds weight to those already found.
_COMMON_FEATURE_SIZE = 200


def find_related_records(eprint: EPrint) -> list[EPrint]:
    """Returns records that share at least two features with the eprint, the best first."""
    archive = eprint.archive
    limit = eprint.services.settings.abstract_page.related
    features = (
        [(list(islice(ids, _COMMON_FEATURE_SIZE)), ids) for ids in _ids_by_feature(eprint)]
        if limit
        else []
    )
    features.sort(key=lambda feature: len(feature[0]))
    weights: dict[int, int] = {}
    shared_twice: set[int] = set()
    for sample, ids in features:
        if len(sample) == _COMMON_FEATURE_SIZE and len(weights) > 1:
            sample = [docid for docid in weights if docid in ids]
            weight = _weight(_COMMON_FEATURE_SIZE)
        else:
            weight = _weight(len(sample))
        shared_twice.update(weights.keys() & sample)
        for docid in sample:
            weights[docid] = weights.get(docid, 0) + weight
    shared_twice -= {
        eprint.id,
        *(member.id for name in THREADS for member, _ in thread(eprint, name)),
    }
    listed = ids_with_attribute(archive, LISTED)
    found = (each for each in shared_twice if each in listed)
    best = heapq.nlargest(limit, found, key=lambda each: (weights[each], each))
    return list(Results(archive, best))


def _weight(count: int) -> int:
    """A feature that few records have weighs more."""
    return round(100 / math.log2(1 + count))


def _ids_by_feature(eprint: EPrint) -> list[Collection[int]]:
    """Returns, for each feature of the eprint, the ids of the records that have it."""
    archive = eprint.archive
    layout = eprint.services.settings.abstract_page
    titles = eprint.dataset.select(layout.title)
    analyzer = catalog_of(eprint).analyzer
    words = {
        word
        for title in titles
        for leaf in public_leaves(eprint, title)
        for word in analyzer.words(str(leaf))
    }
    longest = heapq.nlargest(_MAX_FEATURES, sorted(words), key=len)
    long_words = [word for word in longest if len(word) >= _MIN_WORD_LENGTH or not word.isascii()]
    features: list[Collection[int]] = [
        index_for(archive, f"words:{title}").ids_with_term(term)
        for title in titles
        for term in analyzer.terms_of(long_words, title.type.stemmed)
    ]
    for selector in eprint.dataset.select(layout.related_by):
        by_key = ids_by_key(archive, f"keys:{selector}")
        keys = keys_of(selector, public_leaves(eprint, selector)[:_MAX_FEATURES])
        features += [by_key.get(key, ()) for key in keys]
    return list(filter(None, features))
