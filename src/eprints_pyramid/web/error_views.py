"""The exception views. Each picks the HTTP status and the message for one kind of error."""

import logging
import secrets
import traceback

from pyramid.exceptions import BadCSRFOrigin, BadCSRFToken, PredicateMismatch
from pyramid.httpexceptions import HTTPError, HTTPForbidden, HTTPSeeOther
from pyramid.location import lineage
from pyramid.response import Response
from pyramid_retry import is_error_retryable

from eprints_pyramid import errors
from eprints_pyramid.access.policy import permits
from eprints_pyramid.content.eprint import DELETION, EPrint
from eprints_pyramid.storage.disk import is_disk_full
from eprints_pyramid.storage.postgres import is_unreachable
from eprints_pyramid.web.error_responses import (
    DATABASE_UNREACHABLE,
    error_response,
    plain_error_response,
)
from eprints_pyramid.web.form_body import FormTooLarge, UnreadableForm
from eprints_pyramid.web.readers.responses.tombstone import tombstone_response
from eprints_pyramid.web.request import Request
from eprints_pyramid.web.security import is_sword

_STATUS_BY_ERROR: dict[type[Exception], int] = {
    errors.NotFound: 404,
    errors.NotAllowed: 403,
    errors.WrongState: 409,
    errors.Changed: 412,
    errors.InvalidRecord: 422,
    errors.Busy: 503,
    errors.NoSpace: 507,
}


def _is_api_or_sword(request: Request) -> bool:
    """Whether the request is for the JSON API or SWORD, and so cannot be sent to a sign-in page."""
    return request.is_api or is_sword(request)


def forbidden_error(error: HTTPForbidden, request: Request) -> Response:
    """Asks an anonymous user to sign in. A record that the user may not view is 404 or 410."""
    ancestors = lineage(getattr(request, "context", None))
    eprint = next((each for each in ancestors if isinstance(each, EPrint)), None)
    if request.user is None and _is_api_or_sword(request):
        return error_response(request, 401)
    if eprint is not None and not permits(request.user, eprint, "view"):
        is_gone = eprint.state == DELETION and eprint.was_ever_live and not request.is_api
        return tombstone_response(eprint, request) if is_gone else error_response(request, 404)
    if eprint is not None and request.method == "POST" and permits(request.user, eprint, "inspect"):
        # The user could open the form, so the record's state has changed since then.
        return error_response(request, 403, "409")
    if request.user is not None:
        return error_response(request, 403)
    return HTTPSeeOther(request.host_url + request.login_path)


def http_error(error: HTTPError, request: Request) -> Response:
    """Replaces Pyramid's own error page, and gives a wrong method on an API route status 405."""
    if isinstance(error, BadCSRFToken | BadCSRFOrigin):
        return error_response(request, 400, "expired")
    if isinstance(error, FormTooLarge | UnreadableForm):
        kind = "large_form" if error.code == 413 else "unreadable_form"
        return error_response(request, error.code, kind)
    if isinstance(error, PredicateMismatch) and _is_api_or_sword(request) and request.matched_route:
        response = error_response(request, 405)
        response.allow = _methods_of_route(request)
        return response
    response = error_response(
        request, error.code, detail=error.detail if error.code in (400, 415) else ""
    )
    if "Retry-After" in error.headers:
        response.headers["Retry-After"] = error.headers["Retry-After"]
    return response


def _methods_of_route(request: Request) -> list[str]:
    introspector = request.registry.introspector
    views = introspector.related(introspector.get("routes", request.matched_route.name))
    methods = {view["request_methods"] for view in views if view.get("request_methods")}
    if "GET" in methods:
        methods.add("HEAD")
    return sorted(methods)


def operation_error(error: errors.EPrintsError, request: Request) -> Response:
    """Turns an error that an operation raised into its HTTP status."""
    status = _STATUS_BY_ERROR.get(type(error))
    if status is None:
        return unexpected_error(error, request)
    if isinstance(error, errors.InvalidRecord):
        return error_response(request, status, problems=error.problems)
    return error_response(request, status, detail=str(error))


def rate_limit_error(error: errors.TooMany, request: Request) -> Response:
    response = error_response(request, 429)
    response.headers["Retry-After"] = str(error.seconds)
    return response


def unreachable_service_error(error: errors.Unreachable, request: Request) -> Response:
    request.config.log(str(error), logging.ERROR)
    return error_response(request, 503, "unreachable")


def unexpected_error(error: Exception, request: Request) -> Response:
    """Logs an unexpected exception under a new id, and shows that id to the user."""
    if is_error_retryable(request, error):
        raise error
    if is_disk_full(error):
        return error_response(request, 507)
    if is_unreachable(error):
        return plain_error_response(request.environ, 503, DATABASE_UNREACHABLE)
    error_id = secrets.token_hex(6)
    trace = "".join(traceback.format_exception(error))
    message = f"Error {error_id}: {request.method} {request.path} failed:\n{trace}"
    request.config.log(message, logging.ERROR)
    try:
        return error_response(request, 500, error_id=error_id)
    except Exception:
        # The error page failed too, because the skin or the database is broken.
        return plain_error_response(
            request.environ, 500, f"The server failed. The error's id is {error_id}."
        )
