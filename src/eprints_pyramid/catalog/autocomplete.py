"""Helps a depositor: completes typed values, and finds possible duplicates of a record."""

import heapq
from difflib import SequenceMatcher
from itertools import pairwise

from eprints_pyramid.access.policy import Actor, owns, permits, sees_everything
from eprints_pyramid.catalog.index_definitions import DUPLICATE_KEYS, LISTED, is_listed
from eprints_pyramid.catalog.index_keys import duplicate_keys
from eprints_pyramid.catalog.query_parser import split_into_phrases
from eprints_pyramid.catalog.record_lists import Results, ids_by_key, ids_with_attribute
from eprints_pyramid.catalog.scores import combine_scores, score_in_fields
from eprints_pyramid.catalog.services import catalog_of
from eprints_pyramid.catalog.version_threads import ancestors
from eprints_pyramid.content.archive import Archive
from eprints_pyramid.content.eprint import DELETION, EPrint
from eprints_pyramid.schema.conditions import Words
from eprints_pyramid.schema.field import Selector
from eprints_pyramid.schema.text_normalization import fold

_MAX_SUGGESTIONS = 10
_MAX_DUPLICATES = 5
_MIN_TITLE_SIMILARITY = 0.92


def suggest_values(archive: Archive, selectors: list[Selector], typed: str) -> list[str]:
    """Returns public values with a word that starts with ``typed``, the most used first."""
    wanted = f" {fold(typed).strip()}"
    listed = ids_with_attribute(archive, LISTED)
    uses: dict[str, int] = {}
    for selector in selectors:
        for key, ids in ids_by_key(archive, f"keys:{selector}").items():
            if wanted in f" {fold(key)}" and (count := sum(each in listed for each in ids)):
                uses[key] = uses.get(key, 0) + count
    return heapq.nsmallest(_MAX_SUGGESTIONS, uses, key=lambda key: (-uses[key], key))


def find_possible_duplicates(eprint: EPrint, actor: Actor) -> list[EPrint]:
    """Returns records that seem to be the same work, and that the actor may know about."""
    by_key = ids_by_key(eprint.archive, DUPLICATE_KEYS)
    ids = [docid for key in duplicate_keys(eprint) for docid in by_key.get(key, ())]
    ids += _ids_with_similar_title(eprint)
    first_version = ancestors(eprint, "succeeds")[-1]
    found = []
    for other in Results(eprint.archive, list(dict.fromkeys(ids))):
        is_known = is_listed(other) or owns(actor, other) or sees_everything(actor, other)
        is_withdrawn = other.state == DELETION
        is_version = ancestors(other, "succeeds")[-1] is first_version
        if is_known and not is_withdrawn and not is_version and permits(actor, other, "view"):
            found.append(other)
            if len(found) == _MAX_DUPLICATES:
                break
    return found


def _ids_with_similar_title(eprint: EPrint) -> list[int]:
    fields = eprint.services.settings.deposit.proposals.title

    def title_of(record: EPrint) -> str:
        return fold(" ".join(map(str, record.leaves(fields))))[:300]

    title = title_of(eprint)
    # Long words are usually rare, so they are the cheapest to search for.
    rarest = " ".join(heapq.nlargest(6, title.split(), key=len))
    phrases = split_into_phrases(catalog_of(eprint).analyzer, Words(rarest, "ANY"))
    selectors = eprint.dataset.select(fields)
    scores = combine_scores(
        [score_in_fields(eprint.archive, selectors, each) for each in phrases], every=False
    )
    best = Results(eprint.archive, heapq.nlargest(20, scores, key=scores.__getitem__))
    return [each.id for each in best if _is_similar(title, title_of(each))]


def _is_similar(one: str, other: str) -> bool:
    # difflib is slow, so first reject texts that have too many different character pairs. Each
    # unmatched character causes at most three different pairs.
    unshared = set(pairwise(one)) ^ set(pairwise(other))
    if len(unshared) > 3 * (1 - _MIN_TITLE_SIMILARITY) * len(one + other):
        return False
    return SequenceMatcher(None, one, other, False).ratio() >= _MIN_TITLE_SIMILARITY
