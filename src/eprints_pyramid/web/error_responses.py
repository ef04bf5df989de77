"""Builds an error response: a page, problem+json, a SWORD error document or plain text."""

import json
from http import HTTPStatus
from typing import Any

from pyramid.response import Response

from eprints_pyramid import errors
from eprints_pyramid.web.error_page import error_page
from eprints_pyramid.web.request import Request
from eprints_pyramid.web.security import is_sword
from eprints_pyramid.web.sword.responses.errors import error_document

DATABASE_UNREACHABLE = "The database cannot be reached. Try again in a few seconds."


def error_response(
    request: Request,
    status: int,
    kind: str = "",
    detail: str = "",
    problems: list[errors.Problem] | None = None,
    error_id: str = "",
) -> Response:
    """Returns an error in the format that the client needs: SWORD's XML, JSON or a page.

    ``kind`` selects the phrase ``error:<kind>``. By default it is the status.
    """
    renderer = request.renderer
    if not kind:
        has_phrase = f"error:{status}" in renderer.language_files.phrases
        kind = str(status) if has_phrase else "400"
    note = renderer.phrase("error:id", id=error_id) if error_id else None
    if note:
        detail = f"{renderer.phrase(f'error:{kind}_api').striptags()} {note.striptags()}"
    if is_sword(request):
        ref = "sword:401" if status == 401 else f"error:{kind}_api"
        detail = detail or renderer.phrase(ref).striptags()
        response = error_document(request, status, detail, problems or [])
        status = response.status_code
    elif request.wants_json:
        body: dict[str, object] = {"title": HTTPStatus(status).phrase, "status": status}
        body["detail"] = detail or renderer.phrase(f"error:{kind}_api").striptags()
        if problems:
            body["errors"] = [
                {"field": each.field or None, "detail": renderer.problem(each).striptags()}
                for each in problems
            ]
        response = Response(json.dumps(body).encode(), content_type="application/problem+json")
    else:
        response = error_page(request, status, kind, problems or [], note or "")
    response.status_code = status
    if status == 401:
        response.headers.setdefault("WWW-Authenticate", "Bearer")
    if status == 503:
        response.headers["Retry-After"] = "30"
    return response


def plain_error_response(environ: dict[str, Any], status: int, detail: str) -> Response:
    """Returns an error without using the skin, for when a page is too slow or cannot be made."""
    response = Response(f"{detail}\n", status, content_type="text/plain", cache_control="no-store")
    if "/api/" in environ.get("PATH_INFO", "") or "HTTP_CONTENT_RANGE" in environ:
        body = {"title": HTTPStatus(status).phrase, "status": status, "detail": detail}
        response.content_type = "application/problem+json"
        response.body = json.dumps(body).encode()
    if status == 503:
        response.headers["Retry-After"] = "10"
    return response
