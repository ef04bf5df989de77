"""The editors' queue (the buffer): deposits and removal requests that wait for a decision."""

from functools import partial

from eprints_pyramid import clock
from eprints_pyramid.catalog.index_definitions import REMOVAL_REQUESTED
from eprints_pyramid.catalog.record_lists import Results, ids_with_attribute, in_state
from eprints_pyramid.catalog.record_match import matches_expression
from eprints_pyramid.content.eprint import BUFFER, EPrint
from eprints_pyramid.schema.types.dates import first_day
from eprints_pyramid.web.editors.inputs import read_staff_search
from eprints_pyramid.web.page_renderer import Variables
from eprints_pyramid.web.pagination import Paged
from eprints_pyramid.web.request import Request
from eprints_pyramid.web.search_form import render_term_input, search_form_rows


def records_to_review(request: Request) -> Results:
    """Returns the records in the buffer that this editor may review."""
    return _limit_to_scope(request, in_state(request.archive, BUFFER))


def _limit_to_scope(request: Request, results: Results) -> Results:
    """For an editor with a scope, such as one department, keeps only the records in it."""
    if request.user is None or not request.user.scope:
        return results
    return results.where(lambda eprint: request.has_permission("edit", eprint))


def review_queue(request: Request) -> Variables:
    settings = request.config.settings
    expression, problems = read_staff_search(request, "eprint", settings.search.queue)
    queue = records_to_review(request)
    if expression.terms and not problems:
        queue = queue.where(lambda eprint: matches_expression(eprint, expression, request.user))
    removals = Results(
        request.archive, list(ids_with_attribute(request.archive, REMOVAL_REQUESTED))
    )
    return {
        "paged": Paged(request, queue, settings.search.view_page_size),
        "removals": list(_limit_to_scope(request, removals)),
        "rows": search_form_rows(request.renderer, "eprint", settings.search.queue),
        "is_filtered": bool(expression.terms),
        "input_for": partial(render_term_input, request.renderer, "eprint", expression),
        "problems": problems,
        "age_of": _days_waiting,
    }


def _days_waiting(eprint: EPrint) -> int:
    since = first_day(eprint.get("status_changed", "")[:10])
    return max((clock.today() - since).days, 0) if since else 0
