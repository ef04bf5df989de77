"""Tests one record against a search, without an index. It ignores the text of files."""

from eprints_pyramid.access.policy import Actor, visible_value
from eprints_pyramid.catalog.index_definitions import keys_of
from eprints_pyramid.catalog.query_parser import Clause, Group, parse, parse_field_query
from eprints_pyramid.catalog.record_lists import filter_keys
from eprints_pyramid.catalog.services import catalog_of
from eprints_pyramid.catalog.words import SearchPhrase
from eprints_pyramid.content.record import Record
from eprints_pyramid.schema.conditions import Keys
from eprints_pyramid.schema.field import Selector
from eprints_pyramid.schema.search_expression import SearchExpression, Term
from eprints_pyramid.schema.types.base import Value
from eprints_pyramid.schema.types.names import Name


def matches_expression(record: Record, expression: SearchExpression, actor: Actor) -> bool:
    outcomes = [matches_term(record, term, actor) for term in expression.terms]
    if expression.words:
        simple = record.services.settings.search.simple_fields
        outcomes.append(
            matches_clauses(record, parse(record.archive, expression.words), simple, actor)
        )
    return all(outcomes) if expression.satisfy_all else any(outcomes) or not outcomes


def matches_clauses(record: Record, clauses: list[Clause], fields: str, actor: Actor) -> bool:
    """Whether every clause matches. ``fields`` applies to clauses that name no fields."""

    def is_satisfied(clause: Clause) -> bool:
        return is_found(clause) != clause.is_negated

    def is_found(clause: Clause) -> bool:
        wanted = clause.wanted
        if isinstance(wanted, Term):
            return matches_term(record, wanted, actor)
        if isinstance(wanted, Group):
            return (all if wanted.every else any)(map(is_satisfied, wanted.clauses))
        selectors = record.dataset.select(clause.fields or fields)
        return contains_phrase(record, selectors, wanted, actor) or has_initials(
            record, selectors, clause, actor
        )

    return bool(clauses) and all(map(is_satisfied, clauses))


def has_initials(record: Record, selectors: list[Selector], clause: Clause, actor: Actor) -> bool:
    """Whether the clause's word is the initials of a person that its neighbours name."""
    return bool(clause.neighbours) and any(
        clause.is_initials_in(catalog_of(record).analyzer, key)
        for each in selectors
        if isinstance(each.type, Name)
        for key in keys_of(each, _visible_leaves(record, each, actor))
    )


def matches_term(record: Record, term: Term, actor: Actor = None) -> bool:
    """Whether the term matches the values that the actor may see."""
    condition = term.condition(record.dataset)
    selectors = record.dataset.select(term.fields)
    if not isinstance(condition, Keys):
        clauses = parse_field_query(record.archive, term.fields, condition, [])
        return matches_clauses(record, clauses, term.fields, actor)
    keys = {
        key for each in selectors for key in keys_of(each, _visible_leaves(record, each, actor))
    }
    passed = [bool(filter_keys(record.archive, test, keys)) for test in condition.tests]
    return bool(passed) and (all(passed) if condition.every else any(passed))


def contains_phrase(
    record: Record, selectors: list[Selector], phrase: SearchPhrase, actor: Actor
) -> bool:
    analyzer = catalog_of(record).analyzer
    for selector in (each for each in selectors if each.field.name in record.stored):
        kind = selector.type
        leaves = _visible_leaves(record, selector, actor)
        words = [word for leaf in leaves for word in analyzer.words(kind.text(leaf))]
        if phrase.is_prefix:
            if any(
                phrase.matches_prefix(each) and analyzer.terms_of([each], kind.stemmed)
                for each in words
            ):
                return True
        elif wanted := analyzer.terms_of(phrase.words, kind.stemmed):
            terms = analyzer.terms_of(words, kind.stemmed)
            length = len(wanted)
            if any(terms[start : start + length] == wanted for start in range(len(terms))):
                return True
    return False


def _visible_leaves(record: Record, selector: Selector, actor: Actor) -> list[Value]:
    return list(selector.leaves(visible_value(actor, record, selector.field)))
