"""Counts page views and downloads. This tween runs before the page cache, so it sees them all."""

import re
from typing import Any

from pyramid.response import Response

from eprints_pyramid.access.policy import visible_documents
from eprints_pyramid.content.document import Document
from eprints_pyramid.content.eprint import EPrint
from eprints_pyramid.reports.usage_counter import ABSTRACT, UsageCounter
from eprints_pyramid.web.readers.responses.file_response import SENT_DOCUMENT
from eprints_pyramid.web.request import Handler, Request

_ABSTRACT_PAGE = re.compile(r"/([0-9]+)/")
#: The values of Sec-Fetch-Dest for a link that is followed, saved or opened in the page's viewer.
#: An image or a style sheet has another value.
_COUNTED_DESTINATIONS = ("document", "empty", "iframe", "embed", "object")


def count_usage(handler: Handler, registry: Any) -> Handler:
    """Makes the tween that reports each successful view or download to the counter."""

    def tween(request: Request) -> Response:
        # This is checked before the view runs, because handing a file to a proxy removes the Range
        # header.
        if not _is_countable(request.environ):
            return handler(request)
        response = handler(request)
        if response.status[:3] in ("200", "304") and (used := _find_used_item(request)):
            environ = request.environ
            user = request.user if "context" in vars(request) else None
            reader = f"user {user.id}" if user else environ.get("REMOTE_ADDR", "")
            registry[UsageCounter].record_hit(*used, reader, environ["HTTP_USER_AGENT"])
        return response

    return tween


def _is_countable(environ: dict[str, Any]) -> bool:
    """Whether a reader asked for this. A prefetch, an embedded image or a range does not count."""
    return (
        environ["REQUEST_METHOD"] == "GET"
        and "HTTP_USER_AGENT" in environ
        and "HTTP_RANGE" not in environ
        and environ.get("HTTP_SEC_FETCH_DEST", "document") in _COUNTED_DESTINATIONS
        and "prefetch" not in environ.get("HTTP_SEC_PURPOSE", environ.get("HTTP_PURPOSE", ""))
    )


def _find_used_item(request: Request) -> tuple[int, int] | None:
    """Returns the eprint's id and the document's position, or None if they are not public."""
    document: Document | None = request.environ.get(SENT_DOCUMENT)
    if document is not None:
        eprint = document.eprint
        is_public = eprint.is_live and document in visible_documents(None, eprint)
        return (eprint.id, document.position) if is_public else None
    if not (page := _ABSTRACT_PAGE.fullmatch(request.environ["PATH_INFO"])):
        return None
    # A response from the page cache has no context. Only public pages are cached.
    context = vars(request).get("context")
    is_live = context is None or (isinstance(context, EPrint) and context.is_live)
    return (int(page[1]), ABSTRACT) if is_live else None
