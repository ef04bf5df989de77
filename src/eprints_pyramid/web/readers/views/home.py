"""The archive's home page."""

from eprints_pyramid.catalog import record_lists
from eprints_pyramid.catalog.browse import browse_views
from eprints_pyramid.web.page_renderer import Variables
from eprints_pyramid.web.readers.responses.exports import export_link_variables
from eprints_pyramid.web.request import Request

_RECORDS_ON_HOME_PAGE = 6


def home(request: Request) -> Variables:
    latest = record_lists.latest(request.archive)
    return {
        **export_link_variables(
            request, lambda name: f"{request.script_name}/latest?output={name}"
        ),
        "title": request.renderer.archive_name,
        "total": len(latest),
        "latest": latest[:_RECORDS_ON_HOME_PAGE],
        "views": [view for view in browse_views(request.archive).values() if view.is_linked],
    }
