"""The search that scripts call as ``api.search``."""

from collections.abc import Mapping

from eprints_pyramid.catalog.record_lists import Results
from eprints_pyramid.catalog.search import search
from eprints_pyramid.content.archive import Archive
from eprints_pyramid.errors import NotFound, suggest
from eprints_pyramid.schema.search_expression import SearchExpression, Term


def search_live_eprints(
    archive: Archive, words: str, order: str, fields: Mapping[str, str]
) -> Results:
    """Searches for ``words`` and for each value in ``fields``.

    ``fields["words"]`` replaces ``words``, unless the archive has a field of that name.
    """
    services = archive.services
    searches = dict(fields)
    if "words" not in services.schema["eprint"].fields:
        words = searches.pop("words", words)
    orders = services.settings.search.orders
    if order and order not in orders:
        raise NotFound(f'There is no order "{order}". {suggest(order, orders)}')
    terms = tuple(Term.from_input(name, value) for name, value in searches.items())
    expression = SearchExpression(terms, words, order=order)
    return search(archive, expression, services.config.address.defaultlanguage)
