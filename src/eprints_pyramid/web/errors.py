"""Turns every refusal and failure into a page, problem+json or a SWORD error document."""

import json
import logging
import secrets
import traceback
from http import HTTPStatus
from typing import Any

from markupsafe import Markup
from pyramid.exceptions import BadCSRFOrigin, BadCSRFToken, PredicateMismatch
from pyramid.httpexceptions import HTTPError, HTTPForbidden, HTTPSeeOther
from pyramid.location import lineage
from pyramid.response import Response
from pyramid_retry import is_error_retryable

from eprints_pyramid import errors
from eprints_pyramid.access.policy import permits
from eprints_pyramid.config.hooks import Page
from eprints_pyramid.content.eprint import DELETION, EPrint
from eprints_pyramid.storage.disk import is_disk_full
from eprints_pyramid.storage.postgres import is_unreachable
from eprints_pyramid.web.form_body import FormTooLarge, UnreadableForm
from eprints_pyramid.web.page_renderer import page_response
from eprints_pyramid.web.readers.views.records import tombstone
from eprints_pyramid.web.request import Request
from eprints_pyramid.web.security import is_sword
from eprints_pyramid.web.sword.responses.errors import error_document

UNREACHABLE = "The database cannot be reached. Try again in a few seconds."
_STATUS: dict[type[Exception], int] = {
    errors.NotFound: 404,
    errors.NotAllowed: 403,
    errors.WrongState: 409,
    errors.Changed: 412,
    errors.InvalidRecord: 422,
    errors.Busy: 503,
    errors.NoSpace: 507,
}


def _is_program(request: Request) -> bool:
    return request.is_api or is_sword(request)


def forbidden(error: HTTPForbidden, request: Request) -> Response:
    ancestors = lineage(getattr(request, "context", None))
    eprint = next((each for each in ancestors if isinstance(each, EPrint)), None)
    if request.user is None and _is_program(request):
        return reply(request, 401)
    if eprint is not None and not permits(request.user, eprint, "view"):
        is_gone = eprint.state == DELETION and eprint.was_ever_live and not request.is_api
        return tombstone(eprint, request) if is_gone else reply(request, 404)
    if eprint is not None and request.method == "POST" and permits(request.user, eprint, "inspect"):
        # They could open the form, so the record has changed hands since.
        return reply(request, 403, "409")
    if request.user is not None:
        return reply(request, 403)
    return HTTPSeeOther(request.host_url + request.login_path)


def http_error(error: HTTPError, request: Request) -> Response:
    if isinstance(error, BadCSRFToken | BadCSRFOrigin):
        return reply(request, 400, "expired")
    if isinstance(error, FormTooLarge | UnreadableForm):
        return reply(request, error.code, "large_form" if error.code == 413 else "unreadable_form")
    if isinstance(error, PredicateMismatch) and _is_program(request) and request.matched_route:
        response = reply(request, 405)
        response.allow = _methods_of_route(request)
        return response
    response = reply(request, error.code, detail=error.detail if error.code in (400, 415) else "")
    if "Retry-After" in error.headers:
        response.headers["Retry-After"] = error.headers["Retry-After"]
    return response


def _methods_of_route(request: Request) -> list[str]:
    introspector = request.registry.introspector
    views = introspector.related(introspector.get("routes", request.matched_route.name))
    methods = {view.get("request_methods") for view in views}
    return sorted({*filter(None, methods), *(["HEAD"] if "GET" in methods else [])})


def refused(error: errors.EPrintsError, request: Request) -> Response:
    status = _STATUS.get(type(error))
    if status is None:
        return failed(error, request)
    if isinstance(error, errors.InvalidRecord):
        return reply(request, status, problems=error.problems)
    return reply(request, status, detail=str(error))


def too_many(error: errors.TooMany, request: Request) -> Response:
    response = reply(request, 429)
    response.headers["Retry-After"] = str(error.seconds)
    return response


def unreachable(error: errors.Unreachable, request: Request) -> Response:
    request.config.log(str(error), logging.ERROR)
    return reply(request, 503, "unreachable")


def failed(error: Exception, request: Request) -> Response:
    if is_error_retryable(request, error):
        raise error
    if is_disk_full(error):
        return reply(request, 507)
    if is_unreachable(error):
        return bare_reply(request.environ, 503, UNREACHABLE)
    error_id, trace = secrets.token_hex(6), "".join(traceback.format_exception(error))
    message = f"Error {error_id}: {request.method} {request.path} failed:\n{trace}"
    request.config.log(message, logging.ERROR)
    try:
        return reply(request, 500, error_id=error_id)
    except Exception:
        # What failed is the skin itself, or the database that it reads.
        return bare_reply(request.environ, 500, f"The server failed. The error's id is {error_id}.")


def bare_reply(environ: dict[str, Any], status: int, detail: str) -> Response:
    """For when a page would cost too much, or cannot be made."""
    response = Response(f"{detail}\n", status, content_type="text/plain", cache_control="no-store")
    if "/api/" in environ.get("PATH_INFO", "") or "HTTP_CONTENT_RANGE" in environ:
        body = {"title": HTTPStatus(status).phrase, "status": status, "detail": detail}
        response.content_type, response.body = "application/problem+json", json.dumps(body).encode()
    if status == 503:
        response.headers["Retry-After"] = "10"
    return response


def reply(
    request: Request,
    status: int,
    kind: str = "",
    detail: str = "",
    problems: list[errors.Problem] | None = None,
    error_id: str = "",
) -> Response:
    renderer = request.renderer
    kind = kind or str(status if f"error:{status}" in renderer.language_files.phrases else 400)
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
        content = renderer.template("error", kind=kind, status=status, problems=problems or [])
        content += Markup("<p>{}</p>").format(note) if note else ""
        response = page_response(request, Page(renderer.phrase(f"error:{kind}"), content), "error")
    response.status_code = status
    if status == 401:
        response.headers.setdefault("WWW-Authenticate", "Bearer")
    if status == 503:
        response.headers["Retry-After"] = "30"
    return response
