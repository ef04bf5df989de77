"""SWORD's error documents."""

from collections.abc import Sequence
from http import HTTPStatus

from pyramid.response import Response

from eprints_pyramid import clock
from eprints_pyramid.errors import Problem
from eprints_pyramid.skin.renderer import Renderer
from eprints_pyramid.web.request import Request
from eprints_pyramid.web.sword.responses.xml import atom_time, put, top, xml_response

_ERRORS = "http://purl.org/net/sword/error/"
_TOO_BIG, _CONTENT = (413, "MaxUploadSizeExceeded"), (415, "ErrorContent")
_BY_PROBLEM = {
    "problem:unknown_owner": (403, "TargetOwnerUnknown"),
    "problem:cannot_package": (406, "ErrorContent"),
    "problem:wrong_checksum": (412, "ErrorChecksumMismatch"),
    "problem:may_not_mediate": (412, "MediationNotAllowed"),
    "problem:file_too_big": _TOO_BIG,
    "problem:xml_too_big": _TOO_BIG,
    "problem:archive_too_big": _TOO_BIG,
    "problem:archive_too_many": _TOO_BIG,
    "problem:unknown_packaging": _CONTENT,
    "problem:unknown_xml": _CONTENT,
    "problem:needs_metadata": _CONTENT,
    "problem:broken_archive": _CONTENT,
    "problem:no_mets": _CONTENT,
}
_BY_STATUS = {
    400: (400, "ErrorBadRequest"),
    405: (405, "MethodNotAllowed"),
    422: (400, "ErrorBadRequest"),
}


def sentence(renderer: Renderer, problem: Problem) -> str:
    text = renderer.problem(problem).striptags()
    is_named = "field" in problem.pins or problem.field in ("", "file", "documents")
    return text if is_named else f"{problem.field}: {text}"


def error_document(
    request: Request, status: int, detail: str, problems: Sequence[Problem]
) -> Response:
    special = (_BY_PROBLEM[each.phrase] for each in problems if each.phrase in _BY_PROBLEM)
    status, name = next(special, _BY_STATUS.get(status, (status, "")))
    error = top("sword:error")
    # The profile keeps its own namespace for the errors that it lists.
    error.set("href", _ERRORS + name if name else f"{request.application_url}/id/error/{status}")
    put(error, "title", HTTPStatus(status).phrase)
    put(error, "updated", atom_time(clock.stamp()))
    put(error, "summary", " ".join(sentence(request.renderer, each) for each in problems) or detail)
    put(error, "sword:treatment", request.renderer.phrase("sword:refused").striptags())
    response = xml_response(error, "application/xml", status)
    if status == 401:
        response.headers["WWW-Authenticate"] = f'Basic realm="{request.config.id}", charset="UTF-8"'
    return response
