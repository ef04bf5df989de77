"""Answers search expressions from the indexes."""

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

# For the record whose whole title, or whose address, was typed.
_THE_ONE = 1e9
# So many records are sooner asked for their keys than every key for its records.
_FEW = 5000
# Whoever types fewer words than this means every one.
_PASTED = 4
_PUNCTUATION = re.compile(r'["“”„*:]|(?<!\S)-+')


def search(
    archive: Archive, expression: SearchExpression, language: str, actor: Actor = None
) -> Results:
    """The listed eprints that match. A blank expression matches them all.

    Metadata counts as the public sees it, and the text of files as far as the actor may read it.
    """
    return Search(archive, expression, actor).results(language)


class Search:
    def __init__(self, archive: Archive, expression: SearchExpression, actor: Actor) -> None:
        self._archive = archive
        self._expression = expression
        self._actor = actor
        self._dataset = archive.services.schema["eprint"]
        self._config = archive.services.config
        self._listed = ids_with_attribute(archive, LISTED)
        if problems := expression.problems(self._dataset):
            raise InvalidRecord(problems)
        self._titled, is_verbatim = self._with_title(expression.words)
        words = self._unpunctuated(expression.words) if is_verbatim else expression.words
        query = Query(archive, words)
        self._clauses = query.clauses
        #: What was not searched as it was probably meant.
        self.notices = query.notices
        self._boxes = {
            term: parse_field_query(
                archive, term.fields, self._unless_title(condition), self.notices
            )
            for term in expression.terms
            if isinstance(condition := term.condition(self._dataset), Words)
        }

    @property
    def searched_phrases(self) -> list[SearchPhrase]:
        return [
            w
            for clauses in (self._clauses, *self._boxes.values())
            for w in searched_phrases(clauses)
        ]

    def results(self, language: str) -> Results:
        return self._results([self._of_words()] if self._expression.words else [], language)

    def partial_matches(self, language: str) -> Results:
        """The records with the most of a long search's words, if that is at least half.

        A citation has words that its record lacks. Short words and numbers only break ties, and
        what is unwanted or asked of a field still holds.
        """
        loose = {
            each: each.wanted.words
            for each in self._clauses
            if isinstance(each.wanted, SearchPhrase) and not (each.fields or each.is_negated)
        }
        weights = {each: sum(map(_is_telling, words)) for each, words in loose.items()}
        if sum(map(len, loose.values())) < _PASTED:
            return Results(self._archive, [])
        found = {each: self._of_clause(each, None) for each in loose}
        counts = Counter[int]()
        for clause, scores in found.items():
            counts.update(dict.fromkeys(scores, weights[clause]))
        least = max(sum(weights.values()) / 2, 2)
        enough = {docid: 0.0 for docid, count in counts.items() if count >= least}
        allowed = self._of_all(filter(_is_binding, self._clauses), enough)
        most = max(map(counts.__getitem__, allowed), default=0)
        best = {
            docid: sum(_THE_ONE + each[docid] for each in found.values() if docid in each)
            for docid in allowed
            if counts[docid] == most
        }
        return self._results([best], language)

    def _results(self, found: list[Scores], language: str) -> Results:
        expression, settings = self._expression, self._config.settings.search
        for term in sorted(expression.terms, key=self._cost):
            is_narrowed = found and expression.satisfy_all
            found.append(self._of_term(term, min(found, key=len) if is_narrowed else None))
        scores = combine_scores(found, expression.satisfy_all)
        ids = list(filter(self._listed.__contains__, sorted(scores)) if found else self._listed)
        for name, key in expression.filters:
            facet = facets_of(self._archive).get(name)
            ids = list(filter(facet.ids_with_key(key).__contains__, ids)) if facet else []
        if expression.order not in settings.orders and expression.words:
            # Of equal scores, the newer comes first.
            return Results(self._archive, sorted(ids, key=scores.__getitem__)[::-1])
        order = settings.orders.get(expression.order) or settings.orders[settings.default_order]
        return sort(self._archive, ids, order, language)

    def _with_title(self, text: str) -> tuple[list[int], bool]:
        """The records with just these words as their title, and whether one is punctuated so."""
        selectors = self._dataset.select(self._config.settings.deposit.proposals.title)
        ids = ids_by_key(self._archive, DUPLICATE_KEYS).get(title_key(text), ()) if text else ()
        titles = {
            eprint.id: [_bare(str(t)) for each in selectors for t in public_leaves(eprint, each)]
            for eprint in Results(
                self._archive, [each for each in ids if each in self._listed][:100]
            )
        }
        whole = [docid for docid in titles if title_key(text) in map(title_key, titles[docid])]
        return whole, any(_bare(text) in each for each in titles.values())

    def _unless_title(self, words: Words) -> Words:
        is_title = has_syntax(words.text) and self._with_title(words.text)[1]
        return replace(words, text=self._unpunctuated(words.text)) if is_title else words

    def _unpunctuated(self, title: str) -> str:
        """In a title that was pasted, a dash, a star, a colon or NOT is only text."""
        plain = catalog_of(self._archive).analyzer.plain(title)
        return _PUNCTUATION.sub(" ", plain).replace("NOT", "not")

    def _of_words(self) -> Scores:
        text, address = self._expression.words, self._config.address
        is_own = text.startswith((f"{address.base_url}/", "oai:"))
        if (
            is_own
            and (eprintid := parse_eprint_id(text))
            and eprintid < 2**31
            and eprintid in self._listed
        ):
            return {eprintid: _THE_ONE}
        scores = self._of_all(self._clauses, None)
        scores |= {docid: scores[docid] + _THE_ONE for docid in self._titled if docid in scores}
        return scores

    def _of_all(
        self, clauses: Iterable[Clause], scores: Scores | None, within: Scores | None = None
    ) -> Scores:
        """Those of ``scores``, if given, that meet every clause. Only those ``within`` matter."""
        for clause in sorted(clauses, key=_turn):
            among = within if scores is None else scores
            found = self._of_clause(clause, among)
            if clause.is_negated:
                if scores is None:
                    scores = dict.fromkeys(self._listed if within is None else within, 0.0)
                scores = {docid: score for docid, score in scores.items() if docid not in found}
            else:
                scores = found if scores is None else combine_scores([scores, found], every=True)
        return scores or {}

    def _of_clause(self, clause: Clause, within: Scores | None) -> Scores:
        archive, wanted = self._archive, clause.wanted
        if isinstance(wanted, Term):
            return self._of_term(wanted, within)
        if isinstance(wanted, Group):
            parts = [wanted.clauses] if wanted.every else [(each,) for each in wanted.clauses]
            return combine_scores([self._of_all(each, None, within) for each in parts], every=False)
        selectors = self._dataset.select(
            clause.fields or self._config.settings.search.simple_fields
        )
        if not clause.fields:
            found = [
                score_in_fields(archive, selectors, wanted),
                score_in_files(archive, wanted, self._actor),
            ]
            scores = combine_scores(found, every=False)
            if clause.beside and (within is None or not within.keys() <= scores.keys()):
                scores |= self._of_initials(clause, selectors, within, scores)
            return scores
        if all(index_for(archive, f"words:{each}") is not None for each in selectors):
            return score_in_fields(archive, selectors, wanted)
        return self._scan(within, lambda each: contains_phrase(each, selectors, wanted, None))

    def _of_initials(
        self, clause: Clause, selectors: list[Selector], within: Scores | None, known: Scores
    ) -> Scores:
        archive, names = self._archive, [each for each in selectors if isinstance(each.type, Name)]
        named = {
            docid: score
            for word in clause.beside
            for docid, score in score_in_fields(archive, names, SearchPhrase((word,))).items()
            if docid not in known and (within is None or docid in within)
        }
        if all(index_for(archive, f"keys:{each}") is not None for each in names):
            test = partial(clause.is_initials_in, catalog_of(archive).analyzer)
            return {docid: named[docid] for docid in ids_with_key(archive, names, test, named)}
        return self._scan(named, lambda each: has_initials(each, names, clause, None))

    def _scan(self, within: Scores | None, test: Callable[[EPrint], bool]) -> Scores:
        ids = list(self._listed if within is None else within)
        return dict.fromkeys(Results(self._archive, ids).where(test).ids, 0.0)

    def _cost(self, term: Term) -> tuple[bool, bool]:
        """Words narrow a search the most, and what has no index is left until last."""
        return not self._is_indexed(term), not isinstance(term.condition(self._dataset), Words)

    def _is_indexed(self, term: Term) -> bool:
        kind = "words" if isinstance(term.condition(self._dataset), Words) else "keys"
        selectors = self._dataset.select(term.fields)
        return all(index_for(self._archive, f"{kind}:{each}") is not None for each in selectors)

    def _of_term(self, term: Term, within: Scores | None) -> Scores:
        """Only the records ``within`` matter, or with None, all."""
        archive, condition = self._archive, term.condition(self._dataset)
        selectors = self._dataset.select(term.fields)
        is_indexed = self._is_indexed(term)
        if isinstance(condition, Words):
            clauses = self._boxes[term]
            if is_indexed:
                return self._of_all(clauses, None, within)
            return self._scan(
                within, lambda each: matches_clauses(each, clauses, term.fields, None)
            )
        if not is_indexed:
            return self._scan(within, lambda each: matches_term(each, term))
        few = within if within is not None and len(within) <= _FEW else None
        found = (ids_with_key(archive, selectors, test, few) for test in condition.tests)
        return combine_scores([dict.fromkeys(ids, 0.0) for ids in found], condition.every)


def _turn(clause: Clause) -> tuple[bool, bool, bool]:
    """What is cheap narrows the search for what is not."""
    may_scan = bool(clause.fields) or isinstance(clause.wanted, Group)
    return clause.is_negated, may_scan, bool(clause.beside)


def _is_binding(clause: Clause) -> bool:
    """In a citation, -20 is a temperature."""
    wanted = clause.wanted
    if clause.fields or not isinstance(wanted, SearchPhrase):
        return True
    return clause.is_negated and not wanted.words[0][0].isdigit()


def _is_telling(word: str) -> bool:
    return not word.isdecimal() and (len(word) > 2 or is_ideograph(word[0]))


def _bare(title: str) -> str:
    return normalize_spaces(fold(strip_markup(title)))
