"""What the archive already holds that can help a depositor."""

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

_SUGGESTIONS, _LOOKALIKES = 10, 5
_NEARLY_THE_SAME = 0.92


def suggest_values(archive: Archive, selectors: list[Selector], typed: str) -> list[str]:
    """Public values that have a word beginning with what was typed, the most used first."""
    wanted, listed = f" {fold(typed).strip()}", ids_with_attribute(archive, LISTED)
    uses: dict[str, int] = {}
    for selector in selectors:
        for key, ids in ids_by_key(archive, f"keys:{selector}").items():
            if wanted in f" {fold(key)}" and (count := sum(each in listed for each in ids)):
                uses[key] = uses.get(key, 0) + count
    return heapq.nsmallest(_SUGGESTIONS, uses, key=lambda key: (-uses[key], key))


def find_possible_duplicates(eprint: EPrint, actor: Actor) -> list[EPrint]:
    """Records that the actor may know of, and that seem to be of the same work."""
    by_mark = ids_by_key(eprint.archive, DUPLICATE_KEYS)
    ids = [docid for mark in duplicate_keys(eprint) for docid in by_mark.get(mark, ())]
    first_version = ancestors(eprint, "succeeds")[-1]
    found = []
    for other in Results(eprint.archive, list(dict.fromkeys([*ids, *_nearly_titled(eprint)]))):
        is_known = is_listed(other) or owns(actor, other) or sees_everything(actor, other)
        is_rival = other.state != DELETION and ancestors(other, "succeeds")[-1] is not first_version
        if is_known and is_rival and permits(actor, other, "view"):
            found.append(other)
            if len(found) == _LOOKALIKES:
                break
    return found


def _nearly_titled(eprint: EPrint) -> list[int]:
    fields = eprint.services.settings.deposit.proposals.title

    def title_of(record: EPrint) -> str:
        return fold(" ".join(map(str, record.leaves(fields))))[:300]

    title = title_of(eprint)
    # The longest words are the rarest, and so the cheapest to look for.
    rarest = " ".join(heapq.nlargest(6, title.split(), key=len))
    wanted, selectors = (
        split_into_phrases(catalog_of(eprint).analyzer, Words(rarest, "ANY")),
        eprint.dataset.select(fields),
    )
    scores = combine_scores(
        [score_in_fields(eprint.archive, selectors, each) for each in wanted], every=False
    )
    best = Results(eprint.archive, heapq.nlargest(20, scores, key=scores.__getitem__))
    return [each.id for each in best if _is_nearly(title, title_of(each))]


def _is_nearly(one: str, other: str) -> bool:
    # difflib is slow. A character that has no match accounts for at most three unshared pairs.
    unshared = set(pairwise(one)) ^ set(pairwise(other))
    if len(unshared) > 3 * (1 - _NEARLY_THE_SAME) * len(one + other):
        return False
    return SequenceMatcher(None, one, other, False).ratio() >= _NEARLY_THE_SAME
