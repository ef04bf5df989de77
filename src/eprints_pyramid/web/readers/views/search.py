"""The public search page, simple and advanced."""

import re
from dataclasses import replace
from functools import partial

from pyramid.httpexceptions import HTTPNotFound
from pyramid.response import Response

from eprints_pyramid.catalog.did_you_mean import correct_spelling
from eprints_pyramid.catalog.index_definitions import is_listed
from eprints_pyramid.catalog.search import Search
from eprints_pyramid.content.eprint import EPrint
from eprints_pyramid.errors import InvalidRecord, problem
from eprints_pyramid.schema.search_expression import SearchExpression
from eprints_pyramid.skin.search_snippets import Snippets
from eprints_pyramid.web.page_renderer import Variables
from eprints_pyramid.web.pagination import Paged, read_page_size
from eprints_pyramid.web.readers.inputs import MAX_NOTICES, ignored_parameters, read_search
from eprints_pyramid.web.readers.responses.exports import (
    export_link_variables,
    results_export_response,
)
from eprints_pyramid.web.readers.responses.facets import facet_values
from eprints_pyramid.web.request import Request
from eprints_pyramid.web.search_form import describe_search, render_term_input, search_form_rows

# A record's id, as in "1000", "#1000" or "ep1000". Another prefix must be followed by a zero, so
# that "covid19" is not read as an id.
_RECORD_NUMBER = re.compile(r"(?:#|ep|[a-z]{1,20}(?=0))?0*([1-9][0-9]{0,9})", re.I | re.A)


def search(request: Request) -> Response | Variables:
    if request.subpath not in ((), ("advanced",)):
        raise HTTPNotFound()
    renderer = request.renderer
    settings = request.config.settings.search
    expression = read_search(request)
    advanced_fields = [
        term.fields for term in expression.terms if term.fields not in settings.simple_form
    ]
    has_query = not expression.is_blank or (settings.allow_blank and bool(request.GET))
    is_advanced = bool(request.subpath or advanced_fields)
    rows = [*settings.advanced, *(term.fields for term in expression.terms)]
    variables: Variables = {
        "title": renderer.phrase("title:advanced_search" if is_advanced else "title:search"),
        "is_advanced": is_advanced,
        "expression": expression,
        "rows": search_form_rows(renderer, "eprint", rows if is_advanced else settings.simple_form),
        "input_for": partial(render_term_input, renderer, "eprint", expression),
        "problems": [problem("blank_search")] if request.GET and not has_query else [],
        "paged": None,
        "notices": ignored_parameters(request),
        "searched": is_advanced and describe_search(renderer, "eprint", expression),
    }
    try:
        found = _run_search(request, expression) if has_query else {}
    except InvalidRecord as error:
        if "output" in request.GET:
            raise
        found = {"problems": error.problems}
    return found if isinstance(found, Response) else variables | found


def _run_search(request: Request, expression: SearchExpression) -> Response | Variables:
    """Runs the search. Returns the template variables for its results, or an export of them."""

    def url_of(query: SearchExpression) -> str:
        return f"{request.path}?{query}"

    search_url = url_of(expression)
    archive = request.archive
    renderer = request.renderer
    size = read_page_size(request)
    searcher = Search(archive, expression, request.user)
    results = searcher.results(renderer.language)
    if name := request.text_param("output"):
        title = " ".join([expression.words, *(term.value for term in expression.terms)]).strip()
        return results_export_response(request, name, results, title, request.host_url + search_url)
    orders = list(request.config.settings.search.orders)
    default_order = (
        "relevance" if expression.words else request.config.settings.search.default_order
    )
    corrected = None
    partial_matches = None
    if not results:
        corrected = correct_spelling(archive, expression, renderer.language, request.user)
        partial_matches = searcher.partial_matches(renderer.language)
    results = partial_matches or results
    offered_orders = ["relevance", *orders] if expression.words else orders
    return {
        **export_link_variables(request, lambda name: f"{search_url}&output={name}"),
        "is_nearest": bool(partial_matches),
        "notices": [*ignored_parameters(request), *searcher.notices[:MAX_NOTICES]],
        "paged": Paged(request, results, size),
        "snippets": Snippets(renderer, searcher.searched_phrases),
        "facets": facet_values(request, expression, results),
        "orders": {
            order: url_of(replace(expression, order="" if order == default_order else order))
            for order in offered_orders
        },
        "order": expression.order if expression.order in orders else default_order,
        "meant": corrected and (corrected.words, url_of(corrected)),
        "numbered": _record_with_typed_id(request, expression.words),
    }


def _record_with_typed_id(request: Request, words: str) -> EPrint | None:
    """Returns the record whose id was typed. It is shown apart, since the number may be a year."""
    typed = _RECORD_NUMBER.fullmatch(words.strip())
    eprint = request.archive.eprint(int(typed[1])) if typed else None
    return eprint if eprint and is_listed(eprint) else None
