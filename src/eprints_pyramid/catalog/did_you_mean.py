"""Suggests spelling corrections for a search, from the words in public metadata."""

import re
import string
from collections.abc import Iterator
from dataclasses import replace
from difflib import get_close_matches
from itertools import islice

from eprints_pyramid.access.policy import Actor
from eprints_pyramid.catalog.index_definitions import VOCABULARY
from eprints_pyramid.catalog.indexer import index_for
from eprints_pyramid.catalog.record_lists import Results
from eprints_pyramid.catalog.record_match import contains_phrase
from eprints_pyramid.catalog.scores import score_in_fields, score_in_files
from eprints_pyramid.catalog.search import search
from eprints_pyramid.catalog.words import SearchPhrase
from eprints_pyramid.content.archive import Archive
from eprints_pyramid.schema.search_expression import SearchExpression
from eprints_pyramid.schema.text_normalization import fold

# A whole word of letters, which is not a field's name or a prefix.
_WORD = re.compile(r"\b[^\W\d_]{4,30}\b(?![:*])")
_MAX_WORDS = 10


def correct_spelling(
    archive: Archive, expression: SearchExpression, language: str, actor: Actor
) -> SearchExpression | None:
    """Returns the search with its unknown words corrected, or None if that finds nothing."""
    if len(_WORD.findall(expression.words)) > _MAX_WORDS:
        return None
    words = _WORD.sub(
        lambda found: _correct_word(archive, fold(found[0]), actor) or found[0], expression.words
    )
    other = replace(expression, words=words)
    return other if other != expression and search(archive, other, language, actor) else None


def _correct_word(archive: Archive, word: str, actor: Actor) -> str | None:
    """Returns the most used similar word. None if the word itself has hits, or none is similar."""
    simple = archive.services.settings.search.simple_fields
    selectors = archive.services.schema["eprint"].select(simple)
    vocabulary = index_for(archive, VOCABULARY)
    phrase = SearchPhrase((word,))
    if score_in_fields(archive, selectors, phrase) or score_in_files(archive, phrase, actor):
        return None
    candidates = sorted(each for each in set(_single_edits(word)) if each in vocabulary)
    if not candidates:
        same_start = list(islice(vocabulary.words_with_prefix(word[:2]), 5000))
        candidates = get_close_matches(word, same_start, n=5, cutoff=0.8)
    hits = {
        each: list(score_in_fields(archive, selectors, SearchPhrase((each,))))
        for each in candidates
    }
    for each in sorted(candidates, key=lambda each: -len(hits[each])):
        # The vocabulary also has the words of records that have been withdrawn.
        records = Results(archive, hits[each][:50])
        if any(
            contains_phrase(record, selectors, SearchPhrase((each,), True), None)
            for record in records
        ):
            return each
    return None


def _single_edits(word: str) -> Iterator[str]:
    """Yields the words made by deleting, swapping, inserting or replacing one letter."""
    letters = set(string.ascii_lowercase + word)
    for left, right in ((word[:at], word[at:]) for at in range(len(word) + 1)):
        yield left + right[1:]
        yield left + right[1:2] + right[:1] + right[2:]
        yield from (left + letter + rest for letter in letters for rest in (right, right[1:]))
