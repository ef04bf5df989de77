"""SWORD's error documents."""

from collections.abc import Sequence
from http import HTTPStatus

from pyramid.response import Response

from eprints_pyramid import clock
from eprints_pyramid.errors import Problem
from eprints_pyramid.skin.renderer import Renderer
from eprints_pyramid.web.request import Request
from eprints_pyramid.web.sword.responses.xml import add_child, atom_time, make_root, xml_response

_ERROR_NAMESPACE = "http://purl.org/net/sword/error/"
_TOO_BIG = (413, "MaxUploadSizeExceeded")
_BAD_CONTENT = (415, "ErrorContent")
_BY_PROBLEM = {
    "problem:unknown_owner": (403, "TargetOwnerUnknown"),
    "problem:cannot_package": (406, "ErrorContent"),
    "problem:wrong_checksum": (412, "ErrorChecksumMismatch"),
    "problem:may_not_mediate": (412, "MediationNotAllowed"),
    "problem:file_too_big": _TOO_BIG,
    "problem:xml_too_big": _TOO_BIG,
    "problem:archive_too_big": _TOO_BIG,
    "problem:archive_too_many": _TOO_BIG,
    "problem:unknown_packaging": _BAD_CONTENT,
    "problem:unknown_xml": _BAD_CONTENT,
    "problem:needs_metadata": _BAD_CONTENT,
    "problem:broken_archive": _BAD_CONTENT,
    "problem:no_mets": _BAD_CONTENT,
}
_BY_STATUS = {
    400: (400, "ErrorBadRequest"),
    405: (405, "MethodNotAllowed"),
    422: (400, "ErrorBadRequest"),
}


def problem_text(renderer: Renderer, problem: Problem) -> str:
    """Returns a problem as plain text. The field's name is added if the message lacks it."""
    text = renderer.problem(problem).striptags()
    is_named = "field" in problem.pins or problem.field in ("", "file", "documents")
    return text if is_named else f"{problem.field}: {text}"


def error_document(
    request: Request, status: int, detail: str, problems: Sequence[Problem]
) -> Response:
    """Returns the error document. Some problems have their own status in the SWORD profile."""
    special = (_BY_PROBLEM[each.phrase] for each in problems if each.phrase in _BY_PROBLEM)
    status, name = next(special, _BY_STATUS.get(status, (status, "")))
    error = make_root("sword:error")
    # The SWORD profile reserves its namespace for the errors that it lists.
    error.set(
        "href", _ERROR_NAMESPACE + name if name else f"{request.application_url}/id/error/{status}"
    )
    add_child(error, "title", HTTPStatus(status).phrase)
    add_child(error, "updated", atom_time(clock.stamp()))
    add_child(
        error,
        "summary",
        " ".join(problem_text(request.renderer, each) for each in problems) or detail,
    )
    add_child(error, "sword:treatment", request.renderer.phrase("sword:refused").striptags())
    response = xml_response(error, "application/xml", status)
    if status == 401:
        response.headers["WWW-Authenticate"] = f'Basic realm="{request.config.id}", charset="UTF-8"'
    return response
