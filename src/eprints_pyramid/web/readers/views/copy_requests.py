"""Asking for a copy of a restricted document, and the link that is sent in answer."""

from urllib.parse import quote

from pyramid.httpexceptions import HTTPNotFound
from pyramid.response import Response

from eprints_pyramid.content.eprint import EPrint
from eprints_pyramid.errors import InvalidRecord, Problem
from eprints_pyramid.operations.copy_requests import granted_document, is_requestable, request_copy
from eprints_pyramid.web.error_responses import error_response
from eprints_pyramid.web.page_renderer import Variables
from eprints_pyramid.web.readers.views.downloads import document_in_subpath, file_response
from eprints_pyramid.web.request import Request
from eprints_pyramid.web.security import client_address


def ask_for_copy(eprint: EPrint, request: Request) -> Response | Variables:
    document, problems = document_in_subpath(eprint, request), list[Problem]()
    if not is_requestable(document):
        raise HTTPNotFound()
    typed = {name: request.text_param(name) for name in ("name", "email", "reason")}
    if request.method == "POST":
        try:
            request_copy(
                document,
                language=request.renderer.language,
                client=client_address(request),
                **typed,
            )
        except InvalidRecord as error:
            problems = error.problems
        else:
            return request.redirect(f"/{eprint.id}/", "message:copy_asked")
    return {"eprint": eprint, "document": document, "typed": typed, "problems": problems}


def copy(eprint: EPrint, request: Request) -> Response | Variables:
    """``/1000/copy/SECRET/`` lists the files, which are below it."""
    secret, *steps = request.subpath or ("",)
    document = granted_document(eprint, secret)
    if document is None:
        return error_response(request, 410, "lapsed")
    if steps:
        return file_response(document["/".join(steps)], request)
    request.response.cache_control = "private, no-store"
    folder = f"{request.renderer.path(eprint)}copy/{quote(secret)}/"
    links = {file.name: folder + quote(file.name) for file in document.files if file.sha256}
    return {"eprint": eprint, "links": links}
