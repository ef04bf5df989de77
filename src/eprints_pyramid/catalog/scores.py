"""Finds one word, prefix or phrase in the indexes, and scores each record that has it."""

from collections.abc import Callable
from functools import partial
from itertools import islice

from eprints_pyramid.access.policy import Actor, may_download
from eprints_pyramid.catalog.index_definitions import FILES, VOCABULARY
from eprints_pyramid.catalog.index_keys import file_key
from eprints_pyramid.catalog.indexer import index_for
from eprints_pyramid.catalog.record_lists import Results, ids_by_key
from eprints_pyramid.catalog.record_match import contains_phrase
from eprints_pyramid.catalog.services import catalog_of
from eprints_pyramid.catalog.words import FIRST_IDEOGRAPH, SearchPhrase, is_ideograph
from eprints_pyramid.content.archive import Archive
from eprints_pyramid.errors import InvalidRecord, problem
from eprints_pyramid.schema.field import Selector

#: Record ids, each with its relevance.
Scores = dict[int, float]
MAX_PREFIX_EXPANSIONS = 1000
# A hit scores between its weight and twice its weight. So a hit in a title always beats a hit in a
# summary, however often the word occurs there.
_TITLE_WEIGHT = 100.0
_FIELD_WEIGHT = 30.0
_SUMMARY_WEIGHT = 10.0
_FILE_WEIGHT = 1.0


def combine_scores(found: list[Scores], every: bool) -> Scores:
    """Adds up scores. With ``every``, it keeps only the records that are in all of them."""
    total, *others = sorted(found, key=len, reverse=not every) or [{}]
    for scores in others:
        if every:
            total = {
                docid: score + scores[docid] for docid, score in total.items() if docid in scores
            }
        elif scores:
            total = total | {
                docid: score + total.get(docid, 0.0) for docid, score in scores.items()
            }
    return total


def _merge_highest(one: Scores, other: Scores) -> Scores:
    """Returns each record's higher score. To avoid a copy, it changes the larger argument."""
    smaller, larger = sorted((one, other), key=len)
    larger |= {docid: score for docid, score in smaller.items() if score > larger.get(docid, 0.0)}
    return larger


def score_in_fields(archive: Archive, selectors: list[Selector], phrase: SearchPhrase) -> Scores:
    """Scores the records that have the phrase in these fields. Only listed ones are indexed."""
    page = archive.services.settings.abstract_page
    analyzer = catalog_of(archive).analyzer
    weights = {page.summary: _SUMMARY_WEIGHT, page.title: _TITLE_WEIGHT}
    expanded = _expand_prefix(archive, phrase) if phrase.is_prefix else []
    scores: Scores = {}
    for selector in selectors:
        if (index := index_for(archive, f"words:{selector}")) is None:
            continue
        find = partial(index.find, weight=weights.get(str(selector), _FIELD_WEIGHT))
        if phrase.is_prefix:
            hits = _score_prefix(archive, find, selector, phrase, expanded)
        else:
            hits = find(analyzer.terms_of(phrase.words, selector.type.stemmed))
        scores = _merge_highest(scores, hits) if hits else scores
    return scores


def _expand_prefix(archive: Archive, phrase: SearchPhrase) -> list[str]:
    """Returns the known words with the prefix. Raises InvalidRecord for too many."""
    vocabulary = index_for(archive, VOCABULARY)
    start = phrase.words[0]
    if is_ideograph(start):
        return list(filter(phrase.matches_prefix, vocabulary.between(FIRST_IDEOGRAPH)))
    words = list(islice(vocabulary.words_with_prefix(start), MAX_PREFIX_EXPANSIONS + 1))
    if len(words) > MAX_PREFIX_EXPANSIONS:
        raise InvalidRecord(
            [problem("prefix_too_wide", value=start, limit=MAX_PREFIX_EXPANSIONS).beside("q")]
        )
    return words


def _score_prefix(
    archive: Archive,
    find: Callable[[list[str]], Scores],
    selector: Selector,
    phrase: SearchPhrase,
    words: list[str],
) -> Scores:
    vocabulary = index_for(archive, VOCABULARY)
    is_stemmed = selector.type.stemmed
    found: Scores = {}
    for term in dict.fromkeys(catalog_of(archive).analyzer.terms_of(words, is_stemmed)):
        hits = find([term])
        if hits and is_stemmed and not all(map(phrase.matches_prefix, vocabulary.forms_of(term))):
            # "computat*" finds a stem that "computer" has too, so each record must be checked.
            confirmed = Results(archive, list(hits)).where(
                lambda eprint: contains_phrase(eprint, [selector], phrase, None)
            )
            hits = {docid: hits[docid] for docid in confirmed.ids}
        found = _merge_highest(found, hits)
    return found


def score_in_files(archive: Archive, phrase: SearchPhrase, actor: Actor) -> Scores:
    """Scores the records that have the phrase in a file that the actor may download."""
    by_key = ids_by_key(archive, FILES)
    scores: Scores = {}
    for key, raw_score in catalog_of(archive).file_index.find(phrase) if by_key else ():
        ids = list(by_key.get(f"open:{key}", ()))
        for eprint in Results(archive, list(by_key.get(f"closed:{key}", ())) if actor else []):
            allowed = (each for each in eprint.documents if may_download(actor, each))
            if any(file_key(file.sha256) == key for each in allowed for file in each.files):
                ids.append(eprint.id)
        score = _FILE_WEIGHT * (1 + raw_score / (1 + raw_score))
        scores |= {docid: score for docid in ids if score > scores.get(docid, 0.0)}
    return scores
