"""The home page, the latest records, and search."""

import re
from dataclasses import dataclass, replace
from functools import partial

from pyramid.httpexceptions import HTTPNotFound
from pyramid.response import Response

from eprints_pyramid.catalog import record_lists
from eprints_pyramid.catalog.browse import browse_views
from eprints_pyramid.catalog.did_you_mean import correct_spelling
from eprints_pyramid.catalog.facets import facets_of
from eprints_pyramid.catalog.frequent_keys import HitSet
from eprints_pyramid.catalog.index_definitions import is_listed
from eprints_pyramid.catalog.search import Search
from eprints_pyramid.content.eprint import EPrint
from eprints_pyramid.errors import InvalidRecord, Problem, problem
from eprints_pyramid.schema.search_expression import SearchExpression
from eprints_pyramid.skin.search_snippets import Snippets
from eprints_pyramid.skin.values import key_label
from eprints_pyramid.web.page_renderer import Variables
from eprints_pyramid.web.pagination import Paged, read_page_size
from eprints_pyramid.web.readers.responses.exports import output_links, output_response
from eprints_pyramid.web.request import Request
from eprints_pyramid.web.search_form import describe_search, render_term_input, search_form_rows

_ON_HOME_PAGE = 6
_MOST_NOTICES = 10
# The search's own parameters, and what old forms and trackers add.
_NO_CONDITION = re.compile(
    r"q|page|page_size|output|_?satisfyall|f\..*|.*_(merge|match|srch?type|anyall)"
    r"|_?action.*|submit|Search|screen|dataset|_?cache|(search)?_offset|utm_.*|.*clid"
)
# Any prefix may stand before zeros, but "covid19" is a word.
_RECORD_NUMBER = re.compile(r"(?:#|ep|[a-z]{1,20}(?=0))?0*([1-9][0-9]{0,9})", re.I | re.A)


def home(request: Request) -> Variables:
    latest = record_lists.latest(request.archive)
    return {
        **output_links(request, lambda name: f"{request.script_name}/latest?output={name}"),
        "title": request.renderer.archive_name,
        "total": len(latest),
        "latest": latest[:_ON_HOME_PAGE],
        "views": [view for view in browse_views(request.archive).values() if view.is_linked],
    }


def latest(request: Request) -> Response | Variables:
    results = record_lists.latest(request.archive)
    if name := request.text_param("output"):
        title = request.renderer.phrase("title:latest").striptags()
        return output_response(request, name, results, title, request.path_url)
    return {
        **output_links(request, lambda name: f"{request.path}?output={name}"),
        "paged": Paged(request, results, read_page_size(request)),
    }


def expression_of(request: Request) -> SearchExpression:
    settings = request.config.settings.search
    usual = [*settings.advanced, *settings.simple_form]
    return SearchExpression.from_form(request.GET.items(), request.renderer.schema["eprint"], usual)


def search(request: Request) -> Response | Variables:
    if request.subpath not in ((), ("advanced",)):
        raise HTTPNotFound()
    renderer, settings = request.renderer, request.config.settings.search
    expression = expression_of(request)
    beyond = [term.fields for term in expression.terms if term.fields not in settings.simple_form]
    is_asked = not expression.is_blank or (settings.allow_blank and bool(request.GET))
    is_advanced = bool(request.subpath or beyond)
    rows = [*settings.advanced, *(term.fields for term in expression.terms)]
    variables: Variables = {
        "title": renderer.phrase("title:advanced_search" if is_advanced else "title:search"),
        "is_advanced": is_advanced,
        "expression": expression,
        "rows": search_form_rows(renderer, "eprint", rows if is_advanced else settings.simple_form),
        "input_for": partial(render_term_input, renderer, "eprint", expression),
        "problems": [problem("blank_search")] if request.GET and not is_asked else [],
        "paged": None,
        "notices": _ignored(request),
        "searched": is_advanced and describe_search(renderer, "eprint", expression),
    }
    try:
        found = _found(request, expression) if is_asked else {}
    except InvalidRecord as error:
        if "output" in request.GET:
            raise
        found = {"problems": error.problems}
    return found if isinstance(found, Response) else variables | found


def _found(request: Request, expression: SearchExpression) -> Response | Variables:
    url_of = partial("{}?{}".format, request.path)
    here = url_of(expression)
    archive, renderer, size = request.archive, request.renderer, read_page_size(request)
    found = Search(archive, expression, request.user)
    results = found.results(renderer.language)
    if name := request.text_param("output"):
        title = " ".join([expression.words, *(term.value for term in expression.terms)]).strip()
        return output_response(request, name, results, title, request.host_url + here)
    orders = list(request.config.settings.search.orders)
    usual = "relevance" if expression.words else request.config.settings.search.default_order
    meant = (
        None if results else correct_spelling(archive, expression, renderer.language, request.user)
    )
    nearest = None if results else found.partial_matches(renderer.language)
    results = nearest or results
    return {
        **output_links(request, lambda name: f"{here}&output={name}"),
        "is_nearest": bool(nearest),
        "notices": [*_ignored(request), *found.notices[:_MOST_NOTICES]],
        "paged": Paged(request, results, size),
        "snippets": Snippets(renderer, found.searched_phrases),
        "facets": _facets(request, expression, results),
        "orders": {
            order: url_of(replace(expression, order=order * (order != usual)))
            for order in ["relevance"] * bool(expression.words) + orders
        },
        "order": expression.order if expression.order in orders else usual,
        "meant": meant and (meant.words, url_of(meant)),
        "numbered": _numbered(request, expression.words),
    }


def _numbered(request: Request, words: str) -> EPrint | None:
    """The record whose number was typed. It is no result, since the number may be a year."""
    typed = _RECORD_NUMBER.fullmatch(words.strip())
    eprint = request.archive.eprint(int(typed[1])) if typed else None
    return eprint if eprint and is_listed(eprint) else None


def _ignored(request: Request) -> list[Problem]:
    """A link that was made for another archive must not seem to have been followed in full."""
    dataset, orders = request.renderer.schema["eprint"], request.config.settings.search.orders
    return [
        problem("ignored_parameter", name=name[:100], value=value[:100])
        for name, value in request.GET.items()
        if value.strip()
        and (
            value not in (*orders, "relevance")
            if name in ("order", "_order")
            else not (_NO_CONDITION.fullmatch(name) or dataset.resolve_parameter(name))
        )
    ][:_MOST_NOTICES]


@dataclass(frozen=True)
class FacetValue:
    label: str
    count: int
    is_chosen: bool
    #: The search with this value, or if it is chosen, without.
    url: str


def _facets(
    request: Request, expression: SearchExpression, results: record_lists.Results
) -> dict[str, list[FacetValue]]:
    shown, among, path = {}, HitSet(results.by_id()), request.path
    narrowed = expression.facet_query_builder()
    for name, facet in facets_of(request.archive).items():
        chosen = [key for each, key in expression.filters if each == name]
        values = []
        for key, count in (dict.fromkeys(chosen, len(results)) | dict(facet.counts(among))).items():
            if key in chosen:
                others = tuple(each for each in expression.filters if each != (name, key))
                query = str(replace(expression, filters=others))
            else:
                query = narrowed(name, key)
            label = key_label(request.renderer, facet.selectors[0].type, key)
            values.append(FacetValue(label, count, key in chosen, f"{path}?{query}"))
        shown[name] = values
    return {name: values for name, values in shown.items() if values}
