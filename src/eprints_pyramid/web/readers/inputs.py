"""Reads what a public request asks for: a search, a browse view, or a document of a record."""

import re

from pyramid.httpexceptions import HTTPNotFound

from eprints_pyramid.content.document import Document
from eprints_pyramid.content.eprint import EPrint
from eprints_pyramid.errors import Problem, problem
from eprints_pyramid.schema.search_expression import SearchExpression
from eprints_pyramid.web.request import Request


def document_in_subpath(eprint: EPrint, request: Request) -> Document:
    """Returns the document whose position ends the URL, as in ``/1000/thumbnail/1``."""
    for document in request.renderer.documents(eprint):
        if (document.__name__,) == request.subpath:
            return document
    raise HTTPNotFound()


MAX_NOTICES = 10


# Parameters that are not conditions on a field: the search's own, and those that old forms and
# trackers add.
_OTHER_PARAMETERS = re.compile(
    r"q|page|page_size|output|_?satisfyall|f\..*|.*_(merge|match|srch?type|anyall)"
    r"|_?action.*|submit|Search|screen|dataset|_?cache|(search)?_offset|utm_.*|.*clid"
)


def read_search(request: Request) -> SearchExpression:
    """Returns the search that the query string describes."""
    settings = request.config.settings.search
    usual = [*settings.advanced, *settings.simple_form]
    return SearchExpression.from_form(request.GET.items(), request.renderer.schema["eprint"], usual)


def ignored_parameters(request: Request) -> list[Problem]:
    """Returns a notice for each parameter that the search does not understand.

    A link may have been made for another archive. The reader must see that part of it was ignored.
    """
    dataset = request.renderer.schema["eprint"]
    orders = (*request.config.settings.search.orders, "relevance")
    notices = []
    for name, value in request.GET.items():
        if not value.strip():
            continue
        if name in ("order", "_order"):
            is_known = value in orders
        else:
            is_known = bool(_OTHER_PARAMETERS.fullmatch(name) or dataset.resolve_parameter(name))
        if not is_known:
            notices.append(problem("ignored_parameter", name=name[:100], value=value[:100]))
    return notices[:MAX_NOTICES]
