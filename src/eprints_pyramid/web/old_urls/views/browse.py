"""Redirects the URLs that EPrints 3 gave to the pages of its browse views."""

import re
from urllib.parse import quote, unquote

from pyramid.httpexceptions import HTTPFound, HTTPMovedPermanently, HTTPNotFound
from pyramid.response import Response

from eprints_pyramid.catalog.browse import NULL, BrowseView, browse_views
from eprints_pyramid.schema.types.names import Name
from eprints_pyramid.web.request import Request
from eprints_pyramid.web.requested_view import requested_view

_ESCAPE = re.compile(r"==((?!D[89A-F])[0-9A-F]{4})|=([0-9A-F]{2})")
_NAME_PARTS = ("family", "given", "lineage")


def redirect_old_view_key(request: Request, view: BrowseView, old: str, suffix: str) -> Response:
    """Redirects a key as EPrints 3 spelled it, such as ``O=27Neill=3AZo=EB=3A=3A.type``."""
    # A dot starts the name of a grouping, and a slash a second level. Both are dropped. Inside a
    # value these characters are escaped.
    stem = re.split(r"[./]", old)[0]
    if stem == "index" and suffix == "html":
        return HTTPFound(f"{request.application_url}/view/{view.id}/")
    key = _ESCAPE.sub(lambda found: chr(int(found[1] or found[2], 16)), stem.replace("_", " "))
    kind = view.selectors[0].type
    if isinstance(kind, Name) and ":" in key:
        parts = zip(_NAME_PARTS, map(unquote, key.split(":")), strict=False)
        key = kind.key(
            {part: text.strip() for part, text in parts if text.strip() not in ("", NULL)}
        )
    if not key or not view.has_page(key):
        raise HTTPNotFound()
    page = f"{quote(key, safe='')}.{suffix}"
    return HTTPMovedPermanently(f"{request.application_url}/view/{view.id}/{page}")


def redirect_submenu(request: Request) -> Response:
    """Redirects ``/view/divisions/physics/``, which listed the values of a second level."""
    view = requested_view(request)
    return redirect_old_view_key(request, view, request.matchdict["key"], "html")


def redirect_subject(request: Request) -> Response:
    """Redirects ``/id/subject/QC`` to the subject's page in a browse view."""
    key = request.matchdict["subjectid"]
    for view in browse_views(request.archive).values():
        if view.is_tree and not view.settings.nohtml and key in request.archive.subjects:
            folder = f"{request.application_url}/view/{view.id}/"
            if key == view.selectors[0].type.spec.top:
                return HTTPFound(folder)
            if view.has_page(key):
                return HTTPFound(f"{folder}{quote(key, safe='')}.html")
    raise HTTPNotFound()
