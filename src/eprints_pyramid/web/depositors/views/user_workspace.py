"""A depositor's home page, which lists their own records."""

from eprints_pyramid.access.policy import has_privilege
from eprints_pyramid.catalog.record_lists import Results, in_state
from eprints_pyramid.content.eprint import STATES
from eprints_pyramid.operations.copy_requests import waiting_requests
from eprints_pyramid.reports.placeholders import find_placeholders
from eprints_pyramid.web.editors.views.review_queue import records_to_review
from eprints_pyramid.web.page_renderer import Variables
from eprints_pyramid.web.pagination import Paged
from eprints_pyramid.web.request import Request


def workspace(request: Request) -> Variables:
    """Lists the user's records by state, newest first."""
    assert request.user is not None
    archive = request.archive
    size = request.config.settings.search.page_size
    lists = {}
    for state in STATES:
        if ids := list(in_state(archive, state, request.user.id).ids):
            lists[state] = Paged(request, Results(archive, ids[::-1]), size, state)
    steps = find_placeholders(archive) if has_privilege(request.user, "edit-skin") else []
    return {
        "left": [each.id for each in steps if each.is_left],
        "lists": lists,
        "is_asked_for": lambda each: waiting_requests(each, request.user),
        "waiting": len(records_to_review(request)) if has_privilege(request.user, "editor") else 0,
    }
