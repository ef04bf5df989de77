"""Finds the browse view that a URL names."""

from pyramid.httpexceptions import HTTPNotFound

from eprints_pyramid.catalog.browse import BrowseView, browse_views
from eprints_pyramid.web.request import Request


def requested_view(request: Request) -> BrowseView:
    """Returns the browse view that the URL names. Raises 404."""
    view = browse_views(request.archive).get(request.matchdict["view"])
    if view is None:
        raise HTTPNotFound()
    return view
