"""Staff searches, over every value and state. They scan records, since indexes are public."""

from collections.abc import Iterable
from dataclasses import replace
from typing import TypeVar

from eprints_pyramid.access.policy import Actor, permits
from eprints_pyramid.catalog.query_parser import Clause, parse
from eprints_pyramid.catalog.record_lists import Results, ids_with_attribute
from eprints_pyramid.catalog.record_match import matches_clauses, matches_expression
from eprints_pyramid.catalog.sort_keys import order_key
from eprints_pyramid.content.archive import Archive
from eprints_pyramid.content.connection import with_cache_trimmed
from eprints_pyramid.content.eprint import STATES, EPrint
from eprints_pyramid.content.record import Record
from eprints_pyramid.content.user import User
from eprints_pyramid.schema.search_expression import SearchExpression, Term, parse_order

R = TypeVar("R", bound=Record)


def find_eprints(
    archive: Archive, expression: SearchExpression, language: str, actor: Actor
) -> list[EPrint]:
    """Returns the matching eprints. Without an order, the highest id comes first."""
    named = [each.value.split() for each in expression.terms if each.fields == "eprint_status"]
    states: Iterable[str] = STATES
    if named and expression.satisfy_all and set(named[0]) <= set(STATES):
        # Only the records in the wanted states need to be read.
        states = named[0]
    ids = sorted(
        (each for state in states for each in ids_with_attribute(archive, f"state:{state}")),
        reverse=True,
    )
    clauses = parse(archive, expression.words)
    found = _scan(archive, Results(archive, ids), expression, clauses, actor)
    order = archive.services.settings.search.orders.get(expression.order)
    # The sort is stable, so the least important key goes first. Records without a key come last.
    for fields, reverse in reversed(parse_order(order) if order else []):
        keys = {each: _sort_key(each, fields, language) for each in found}
        with_key = sorted(filter(keys.get, found), key=keys.__getitem__, reverse=reverse)
        found = with_key + [each for each in found if not keys[each]]
    return found


def _sort_key(eprint: EPrint, fields: str, language: str) -> bytes:
    selectors = eprint.dataset.select(fields)
    keys = (order_key(each, eprint.get(each.field.name), language) for each in selectors)
    return next(filter(None, keys), b"")


def find_users(archive: Archive, expression: SearchExpression, actor: Actor) -> list[User]:
    # The parser would read "name:" as an eprint field, so colons are removed.
    clauses = parse(archive, expression.words.replace(":", " "))
    clauses = [each for each in clauses if not isinstance(each.wanted, Term)]
    return _scan(archive, archive.users, expression, clauses, actor)


def _scan(
    archive: Archive,
    records: Iterable[R],
    expression: SearchExpression,
    clauses: list[Clause],
    actor: Actor,
) -> list[R]:
    field_expression = replace(expression, words="")
    found = []
    combine = all if expression.satisfy_all else any
    for record in with_cache_trimmed(archive, records):
        outcomes = [matches_expression(record, field_expression, actor)] if expression.terms else []
        if expression.words:
            outcomes.append(matches_clauses(record, clauses, record.dataset.all_selectors, actor))
        if (not outcomes or combine(outcomes)) and permits(actor, record, "view"):
            found.append(record)
    return found
