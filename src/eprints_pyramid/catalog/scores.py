"""Finds one word, prefix or phrase in the indexes, and says how well each record has it."""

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
# A hit scores between its weight and twice that, so no number of mentions lifts it a rank.
_TITLE, _OTHER_FIELD, _SUMMARY, _FILE = 100.0, 30.0, 10.0, 1.0


def combine_scores(found: list[Scores], every: bool) -> Scores:
    total, *others = sorted(found, key=len, reverse=not every) or [{}]
    for scores in others:
        if every:
            total = {docid: n + scores[docid] for docid, n in total.items() if docid in scores}
        elif scores:
            total = total | {docid: n + total.get(docid, 0.0) for docid, n in scores.items()}
    return total


def _best_of(one: Scores, other: Scores) -> Scores:
    """Each record's higher score. It changes the larger of the two, rather than copy it."""
    few, many = sorted((one, other), key=len)
    many |= {docid: score for docid, score in few.items() if score > many.get(docid, 0.0)}
    return many


def score_in_fields(archive: Archive, selectors: list[Selector], wording: SearchPhrase) -> Scores:
    """Only listed records are in the text indexes."""
    page, analyzer = (
        archive.services.settings.abstract_page,
        catalog_of(archive).analyzer,
    )
    weights = {page.summary: _SUMMARY, page.title: _TITLE}
    expanded = _expand(archive, wording) if wording.is_prefix else []
    scores: Scores = {}
    for selector in selectors:
        if (index := index_for(archive, f"words:{selector}")) is None:
            continue
        find = partial(index.find, weight=weights.get(str(selector), _OTHER_FIELD))
        if wording.is_prefix:
            hits = _with_prefix(archive, find, selector, wording, expanded)
        else:
            hits = find(analyzer.terms_of(wording.words, selector.type.stemmed))
        scores = _best_of(scores, hits) if hits else scores
    return scores


def _expand(archive: Archive, wording: SearchPhrase) -> list[str]:
    vocabulary, start = index_for(archive, VOCABULARY), wording.words[0]
    if is_ideograph(start):
        return list(filter(wording.fits, vocabulary.between(FIRST_IDEOGRAPH)))
    words = list(islice(vocabulary.words_with_prefix(start), MAX_PREFIX_EXPANSIONS + 1))
    if len(words) > MAX_PREFIX_EXPANSIONS:
        raise InvalidRecord(
            [problem("prefix_too_wide", value=start, limit=MAX_PREFIX_EXPANSIONS).beside("q")]
        )
    return words


def _with_prefix(
    archive: Archive,
    find: Callable[[list[str]], Scores],
    selector: Selector,
    wording: SearchPhrase,
    words: list[str],
) -> Scores:
    vocabulary, is_stemmed = index_for(archive, VOCABULARY), selector.type.stemmed
    found: Scores = {}
    for term in dict.fromkeys(catalog_of(archive).analyzer.terms_of(words, is_stemmed)):
        hits = find([term])
        if hits and is_stemmed and not all(map(wording.fits, vocabulary.forms_of(term))):
            # "computat*" leads to the stem of "computer" too. Only the record can tell.
            sure = Results(archive, list(hits)).where(
                lambda e: contains_phrase(e, [selector], wording, None)
            )
            hits = {docid: hits[docid] for docid in sure.ids}
        found = _best_of(found, hits)
    return found


def score_in_files(archive: Archive, wording: SearchPhrase, actor: Actor) -> Scores:
    """Only files that the actor may download count."""
    by_key, scores = ids_by_key(archive, FILES), Scores()
    for key, raw in catalog_of(archive).file_index.find(wording) if by_key else ():
        ids = list(by_key.get(f"open:{key}", ()))
        for eprint in Results(archive, list(by_key.get(f"closed:{key}", ())) if actor else []):
            allowed = (each for each in eprint.documents if may_download(actor, each))
            if any(file_key(file.sha256) == key for each in allowed for file in each.files):
                ids.append(eprint.id)
        score = _FILE * (1 + raw / (1 + raw))
        scores |= {docid: score for docid in ids if score > scores.get(docid, 0.0)}
    return scores
