"""Runs a search expression against the indexes."""

import re
from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import partial

from eprints_pyramid.access.policy import Actor
from eprints_pyramid.catalog.facets import facets_of
from eprints_pyramid.catalog.index_definitions import DUPLICATE_KEYS, LISTED, public_leaves
from eprints_pyramid.catalog.index_keys import title_key
from eprints_pyramid.catalog.indexer import index_for
from eprints_pyramid.catalog.query_parser import (
    Clause,
    Group,
    Query,
    has_syntax,
    parse_field_query,
    searched_phrases,
)
from eprints_pyramid.catalog.record_lists import (
    Results,
    ids_by_key,
    ids_with_attribute,
    ids_with_key,
    sort,
)
from eprints_pyramid.catalog.record_match import (
    contains_phrase,
    has_initials,
    matches_clauses,
    matches_term,
)
from eprints_pyramid.catalog.scores import Scores, combine_scores, score_in_fields, score_in_files
from eprints_pyramid.catalog.services import catalog_of
from eprints_pyramid.catalog.words import SearchPhrase, is_ideograph
from eprints_pyramid.content.archive import Archive
from eprints_pyramid.content.eprint import EPrint
from eprints_pyramid.errors import InvalidRecord
from eprints_pyramid.schema.conditions import Words
from eprints_pyramid.schema.field import Selector
from eprints_pyramid.schema.markup import strip_markup
from eprints_pyramid.schema.search_expression import SearchExpression, Term
from eprints_pyramid.schema.text_normalization import fold, normalize_spaces
from eprints_pyramid.schema.types.names import Name
from eprints_pyramid.schema.types.numbers import parse_eprint_id

# The score for a record whose whole title, or whose URL, was typed. It beats any other score.
_EXACT_MATCH_SCORE = 1e9
# With few hits, reading each hit's keys is faster than scanning the whole index.
_MAX_HITS_TO_CHECK_BY_ID = 5000
# In a shorter search, the user means every word, so partial matches are not offered.
_MIN_WORDS_FOR_PARTIAL_MATCH = 4
_PUNCTUATION = re.compile(r'["“”„*:]|(?<!\S)-+')


def search(
    archive: Archive, expression: SearchExpression, language: str, actor: Actor = None
) -> Results:
    """Returns the listed eprints that match. A blank expression matches all of them.

    It searches only public metadata, and only the files that the actor may download.
    """
    return Search(archive, expression, actor).results(language)


class Search:
    """One search, parsed. Raises InvalidRecord if the expression cannot be run."""

    def __init__(self, archive: Archive, expression: SearchExpression, actor: Actor) -> None:
        self._archive = archive
        self._expression = expression
        self._actor = actor
        self._dataset = archive.services.schema["eprint"]
        self._config = archive.services.config
        self._listed = ids_with_attribute(archive, LISTED)
        if problems := expression.problems(self._dataset):
            raise InvalidRecord(problems)
        self._title_matches, is_verbatim = self._find_exact_title(expression.words)
        words = self._remove_syntax(expression.words) if is_verbatim else expression.words
        query = Query(archive, words)
        self._clauses = query.clauses
        #: Messages about parts of the search that were probably not read as the user meant.
        self.notices = query.notices
        self._clauses_by_term = {
            term: parse_field_query(
                archive, term.fields, self._ignore_syntax_in_title(condition), self.notices
            )
            for term in expression.terms
            if isinstance(condition := term.condition(self._dataset), Words)
        }

    @property
    def searched_phrases(self) -> list[SearchPhrase]:
        return [
            phrase
            for clauses in (self._clauses, *self._clauses_by_term.values())
            for phrase in searched_phrases(clauses)
        ]

    def results(self, language: str) -> Results:
        return self._sorted_results(
            [self._score_words()] if self._expression.words else [], language
        )

    def partial_matches(self, language: str) -> Results:
        """Returns the records with the most words of a long search, if they have at least half.

        This finds a record from a pasted citation, which has words that the record lacks. Short
        words and numbers only break ties. Negations and searches of a field must still match.
        """
        optional = {
            each: each.wanted.words
            for each in self._clauses
            if isinstance(each.wanted, SearchPhrase) and not (each.fields or each.is_negated)
        }
        weights = {each: sum(map(_is_significant, words)) for each, words in optional.items()}
        if sum(map(len, optional.values())) < _MIN_WORDS_FOR_PARTIAL_MATCH:
            return Results(self._archive, [])
        found = {each: self._score_clause(each, None) for each in optional}
        counts = Counter[int]()
        for clause, scores in found.items():
            counts.update(dict.fromkeys(scores, weights[clause]))
        min_count = max(sum(weights.values()) / 2, 2)
        enough = {docid: 0.0 for docid, count in counts.items() if count >= min_count}
        allowed = self._score_clauses(filter(_is_required, self._clauses), enough)
        max_count = max(map(counts.__getitem__, allowed), default=0)
        best = {
            docid: sum(_EXACT_MATCH_SCORE + each[docid] for each in found.values() if docid in each)
            for docid in allowed
            if counts[docid] == max_count
        }
        return self._sorted_results([best], language)

    def _sorted_results(self, found: list[Scores], language: str) -> Results:
        expression = self._expression
        settings = self._config.settings.search
        for term in sorted(expression.terms, key=self._term_cost):
            is_narrowed = found and expression.satisfy_all
            found.append(self._score_term(term, min(found, key=len) if is_narrowed else None))
        scores = combine_scores(found, expression.satisfy_all)
        ids = list(filter(self._listed.__contains__, sorted(scores)) if found else self._listed)
        for name, key in expression.filters:
            facet = facets_of(self._archive).get(name)
            ids = list(filter(facet.ids_with_key(key).__contains__, ids)) if facet else []
        if expression.order not in settings.orders and expression.words:
            # If scores are equal, the newer record comes first.
            return Results(self._archive, sorted(ids, key=scores.__getitem__)[::-1])
        order = settings.orders.get(expression.order) or settings.orders[settings.default_order]
        return sort(self._archive, ids, order, language)

    def _find_exact_title(self, text: str) -> tuple[list[int], bool]:
        """Returns the ids of the records whose title has exactly these words.

        Also returns whether one of the titles has the same punctuation as the text.
        """
        selectors = self._dataset.select(self._config.settings.deposit.proposals.title)
        ids = ids_by_key(self._archive, DUPLICATE_KEYS).get(title_key(text), ()) if text else ()
        titles = {
            eprint.id: [
                _normalize_title(str(title))
                for each in selectors
                for title in public_leaves(eprint, each)
            ]
            for eprint in Results(
                self._archive, [each for each in ids if each in self._listed][:100]
            )
        }
        whole = [docid for docid in titles if title_key(text) in map(title_key, titles[docid])]
        return whole, any(_normalize_title(text) in each for each in titles.values())

    def _ignore_syntax_in_title(self, words: Words) -> Words:
        is_title = has_syntax(words.text) and self._find_exact_title(words.text)[1]
        return replace(words, text=self._remove_syntax(words.text)) if is_title else words

    def _remove_syntax(self, title: str) -> str:
        """In a pasted title, a dash, a star, a colon or NOT is text, not search syntax."""
        plain = catalog_of(self._archive).analyzer.strip_markup(title)
        return _PUNCTUATION.sub(" ", plain).replace("NOT", "not")

    def _score_words(self) -> Scores:
        text = self._expression.words
        address = self._config.address
        is_own_url = text.startswith((f"{address.base_url}/", "oai:"))
        if (
            is_own_url
            and (eprintid := parse_eprint_id(text))
            and eprintid < 2**31
            and eprintid in self._listed
        ):
            return {eprintid: _EXACT_MATCH_SCORE}
        scores = self._score_clauses(self._clauses, None)
        scores |= {
            docid: scores[docid] + _EXACT_MATCH_SCORE
            for docid in self._title_matches
            if docid in scores
        }
        return scores

    def _score_clauses(
        self, clauses: Iterable[Clause], scores: Scores | None, within: Scores | None = None
    ) -> Scores:
        """Scores the records that match every clause.

        If ``scores`` is given, the result is limited to those records, and adds to their scores.
        ``within`` is only a hint: records outside it may be left out of the result.
        """
        for clause in sorted(clauses, key=_clause_cost):
            among = within if scores is None else scores
            found = self._score_clause(clause, among)
            if clause.is_negated:
                if scores is None:
                    scores = dict.fromkeys(self._listed if within is None else within, 0.0)
                scores = {docid: score for docid, score in scores.items() if docid not in found}
            else:
                scores = found if scores is None else combine_scores([scores, found], every=True)
        return scores or {}

    def _score_clause(self, clause: Clause, within: Scores | None) -> Scores:
        archive = self._archive
        wanted = clause.wanted
        if isinstance(wanted, Term):
            return self._score_term(wanted, within)
        if isinstance(wanted, Group):
            parts = [wanted.clauses] if wanted.every else [(each,) for each in wanted.clauses]
            return combine_scores(
                [self._score_clauses(each, None, within) for each in parts], every=False
            )
        selectors = self._dataset.select(
            clause.fields or self._config.settings.search.simple_fields
        )
        if not clause.fields:
            found = [
                score_in_fields(archive, selectors, wanted),
                score_in_files(archive, wanted, self._actor),
            ]
            scores = combine_scores(found, every=False)
            if clause.neighbours and (within is None or not within.keys() <= scores.keys()):
                scores |= self._score_initials(clause, selectors, within, scores)
            return scores
        if all(index_for(archive, f"words:{each}") is not None for each in selectors):
            return score_in_fields(archive, selectors, wanted)
        return self._scan(within, lambda each: contains_phrase(each, selectors, wanted, None))

    def _score_initials(
        self, clause: Clause, selectors: list[Selector], within: Scores | None, known: Scores
    ) -> Scores:
        archive = self._archive
        names = [each for each in selectors if isinstance(each.type, Name)]
        named = {
            docid: score
            for word in clause.neighbours
            for docid, score in score_in_fields(archive, names, SearchPhrase((word,))).items()
            if docid not in known and (within is None or docid in within)
        }
        if all(index_for(archive, f"keys:{each}") is not None for each in names):
            test = partial(clause.is_initials_in, catalog_of(archive).analyzer)
            return {docid: named[docid] for docid in ids_with_key(archive, names, test, named)}
        return self._scan(named, lambda each: has_initials(each, names, clause, None))

    def _scan(self, within: Scores | None, test: Callable[[EPrint], bool]) -> Scores:
        """Tests records one by one, for fields that have no index."""
        ids = list(self._listed if within is None else within)
        return dict.fromkeys(Results(self._archive, ids).where(test).ids, 0.0)

    def _term_cost(self, term: Term) -> tuple[bool, bool]:
        """A sort key: word searches first, as they narrow the most, and unindexed fields last."""
        return not self._is_indexed(term), not isinstance(term.condition(self._dataset), Words)

    def _is_indexed(self, term: Term) -> bool:
        kind = "words" if isinstance(term.condition(self._dataset), Words) else "keys"
        selectors = self._dataset.select(term.fields)
        return all(index_for(self._archive, f"{kind}:{each}") is not None for each in selectors)

    def _score_term(self, term: Term, within: Scores | None) -> Scores:
        """Scores the records that match. Records outside ``within`` may be left out."""
        archive = self._archive
        condition = term.condition(self._dataset)
        selectors = self._dataset.select(term.fields)
        is_indexed = self._is_indexed(term)
        if isinstance(condition, Words):
            clauses = self._clauses_by_term[term]
            if is_indexed:
                return self._score_clauses(clauses, None, within)
            return self._scan(
                within, lambda each: matches_clauses(each, clauses, term.fields, None)
            )
        if not is_indexed:
            return self._scan(within, lambda each: matches_term(each, term))
        among_ids = (
            within if within is not None and len(within) <= _MAX_HITS_TO_CHECK_BY_ID else None
        )
        found = (ids_with_key(archive, selectors, test, among_ids) for test in condition.tests)
        return combine_scores([dict.fromkeys(ids, 0.0) for ids in found], condition.every)


def _clause_cost(clause: Clause) -> tuple[bool, bool, bool]:
    """A sort key. Cheap clauses run first, which leaves costly ones fewer records."""
    may_scan = bool(clause.fields) or isinstance(clause.wanted, Group)
    return clause.is_negated, may_scan, bool(clause.neighbours)


def _is_required(clause: Clause) -> bool:
    """Whether a partial match must still satisfy the clause.

    A negated number is not required, because "-20" in a citation is usually just a number.
    """
    wanted = clause.wanted
    if clause.fields or not isinstance(wanted, SearchPhrase):
        return True
    return clause.is_negated and not wanted.words[0][0].isdigit()


def _is_significant(word: str) -> bool:
    return not word.isdecimal() and (len(word) > 2 or is_ideograph(word[0]))


def _normalize_title(title: str) -> str:
    return normalize_spaces(fold(strip_markup(title)))
