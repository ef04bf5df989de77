"""Shows what an admin must still set up in a new archive."""

from eprints_pyramid.reports.placeholders import find_placeholders
from eprints_pyramid.web.page_renderer import Variables
from eprints_pyramid.web.request import Request


def setup_checklist(request: Request) -> Variables:
    """The checklist of placeholder settings that a new archive should replace."""
    return {"placeholders": find_placeholders(request.archive)}
