"""Which requests are views and downloads. This lies above the page cache, and so sees them all."""

import re
from typing import Any

from pyramid.response import Response

from eprints_pyramid.access.policy import visible_documents
from eprints_pyramid.content.document import Document
from eprints_pyramid.content.eprint import EPrint
from eprints_pyramid.reports.usage_counter import ABSTRACT, Counting
from eprints_pyramid.web.page_cache import Handler
from eprints_pyramid.web.readers.views.downloads import SENT_DOCUMENT
from eprints_pyramid.web.request import Request

_ABSTRACT_PAGE = re.compile(r"/([0-9]+)/")
#: What a browser says of a link that was followed, saved or opened in the page's own viewer,
#: unlike an image or a style sheet.
_ASKED_FOR = ("document", "empty", "iframe", "embed", "object")


def count_usage(handler: Handler, registry: Any) -> Handler:
    def tween(request: Request) -> Response:
        # Asked first, since handing a file to a proxy takes the Range header away.
        if not _is_a_click(request.environ):
            return handler(request)
        response = handler(request)
        if response.status[:3] in ("200", "304") and (used := _what_was_used(request)):
            environ = request.environ
            user = request.user if "context" in vars(request) else None
            reader = f"user {user.id}" if user else environ.get("REMOTE_ADDR", "")
            registry[Counting].note(*used, reader, environ["HTTP_USER_AGENT"])
        return response

    return tween


def _is_a_click(environ: dict[str, Any]) -> bool:
    return (
        environ["REQUEST_METHOD"] == "GET"
        and "HTTP_USER_AGENT" in environ
        and "HTTP_RANGE" not in environ
        and environ.get("HTTP_SEC_FETCH_DEST", "document") in _ASKED_FOR
        and "prefetch" not in environ.get("HTTP_SEC_PURPOSE", environ.get("HTTP_PURPOSE", ""))
    )


def _what_was_used(request: Request) -> tuple[int, int] | None:
    """An eprint's id and a document's position. What the public may not know of is not counted."""
    document: Document | None = request.environ.get(SENT_DOCUMENT)
    if document is not None:
        eprint = document.eprint
        is_known = eprint.is_live and document in visible_documents(None, eprint)
        return (eprint.id, document.position) if is_known else None
    if not (page := _ABSTRACT_PAGE.fullmatch(request.environ["PATH_INFO"])):
        return None
    # A page from the cache has no context, and is one that the public may see.
    context = vars(request).get("context")
    is_live = context is None or (isinstance(context, EPrint) and context.is_live)
    return (int(page[1]), ABSTRACT) if is_live else None
