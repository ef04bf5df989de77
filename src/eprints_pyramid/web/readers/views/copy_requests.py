"""The form that requests a copy of a restricted document, and the link that delivers it."""

from urllib.parse import quote

from pyramid.httpexceptions import HTTPNotFound
from pyramid.response import Response

from eprints_pyramid.content.eprint import EPrint
from eprints_pyramid.errors import InvalidRecord, Problem
from eprints_pyramid.operations.copy_requests import granted_document, is_requestable, request_copy
from eprints_pyramid.web.error_page import error_page
from eprints_pyramid.web.page_renderer import Variables
from eprints_pyramid.web.readers.inputs import document_in_subpath
from eprints_pyramid.web.readers.responses.file_response import file_response
from eprints_pyramid.web.request import Request
from eprints_pyramid.web.security import client_address


def copy_request_form(eprint: EPrint, request: Request) -> Response | Variables:
    document = document_in_subpath(eprint, request)
    problems: list[Problem] = []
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


def granted_copy(eprint: EPrint, request: Request) -> Response | Variables:
    """``/1000/copy/SECRET/`` lists the document's files. A path below it downloads one."""
    secret, *steps = request.subpath or ("",)
    document = granted_document(eprint, secret)
    if document is None:
        return error_page(request, 410, "lapsed")
    if steps:
        return file_response(document["/".join(steps)], request)
    request.response.cache_control = "private, no-store"
    folder = f"{request.renderer.path(eprint)}copy/{quote(secret)}/"
    links = {file.name: folder + quote(file.name) for file in document.files if file.sha256}
    return {"eprint": eprint, "links": links}
