"""Staff search. It finds eprints in every state, and users."""

from functools import partial

from pyramid.response import Response

from eprints_pyramid.catalog.record_lists import Results
from eprints_pyramid.catalog.staff_search import find_eprints, find_users
from eprints_pyramid.content.eprint import EPrint
from eprints_pyramid.web.editors.inputs import read_staff_search, require_staff_search
from eprints_pyramid.web.page_renderer import Variables
from eprints_pyramid.web.pagination import Paged
from eprints_pyramid.web.readers.responses.exports import results_export_response
from eprints_pyramid.web.request import Request
from eprints_pyramid.web.search_form import describe_search, render_term_input, search_form_rows


def _default_rows(request: Request, dataset: str) -> list[str]:
    """Returns the fields that the form shows at first. The others are listed separately."""
    if dataset == "eprint":
        return ["eprint_status", "eprintid", *request.config.settings.search.advanced]
    return ["username", "email", "usertype"]


def run_staff_search(request: Request) -> list[EPrint]:
    """Runs the request's staff search. Raises InvalidRecord if the search has problems."""
    expression = require_staff_search(request, "eprint", _default_rows(request, "eprint"))
    return find_eprints(request.archive, expression, request.renderer.language, request.user)


def _csv_export(request: Request) -> Response:
    results = Results(request.archive, [each.id for each in run_staff_search(request)])
    title = request.renderer.phrase("title:staff_search").striptags()
    return results_export_response(request, "csv", results, title, request.url)


def staff_search(request: Request) -> Response | Variables:
    """Shows the form and the results. An empty search finds everything."""
    name = "eprint" if request.matchdict["what"] == "search" else "user"
    if name == "eprint" and request.GET.get("output") == "csv":
        return _csv_export(request)
    renderer = request.renderer
    usual = _default_rows(request, name)
    dataset = renderer.schema[name]
    expression, problems = read_staff_search(request, name, usual)
    paged = None
    if request.GET and not problems:
        size = request.config.settings.search.view_page_size
        if name == "eprint":
            paged = Paged(request, run_staff_search(request), size)
        else:
            paged = Paged(request, find_users(request.archive, expression, request.user), size)
    usual += [term.fields for term in expression.terms]
    others = [
        each for each, field in dataset.fields.items() if each not in usual and not field.is_secret
    ]
    return {
        "title": renderer.phrase("title:staff_search" if name == "eprint" else "title:user_search"),
        "dataset": name,
        "expression": expression,
        "rows": search_form_rows(renderer, name, usual),
        "other_rows": search_form_rows(renderer, name, others),
        "input_for": partial(render_term_input, renderer, name, expression),
        "problems": problems,
        "searched": paged and describe_search(renderer, name, expression),
        "paged": paged,
    }
