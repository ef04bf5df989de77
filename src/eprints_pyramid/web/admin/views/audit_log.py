"""The page of the audit log, and the entries for what staff do on the web."""

from pyramid.events import NewResponse
from pyramid.traversal import find_interface

from eprints_pyramid.access.policy import is_any_staff
from eprints_pyramid.content.eprint import EPrint
from eprints_pyramid.content.record import parse_id
from eprints_pyramid.content.user import User
from eprints_pyramid.operations.audit_log import KEPT_DAYS, audit, audit_entries
from eprints_pyramid.web.page_renderer import Variables
from eprints_pyramid.web.request import Request
from eprints_pyramid.web.security import changed_from, client_address

_PAGE_SIZE = 100
# Work on one record is in that record's history.
_RECORDS = ("/api/eprints", "/id/", "/users/deposit", "/users/upload", "/users/import")


def audit_log(request: Request) -> Variables:
    typed, users = request.text_param("user").strip(), request.archive.users
    named = users.by_name(typed)
    userid = (named.id if named else parse_id(typed) or -1) if typed else None
    before = parse_id(request.text_param("before"))
    entries = list(audit_entries(request.archive, userid, _PAGE_SIZE + 1, before).items())
    older = {"user": typed, "before": entries[-2][0]} if len(entries) > _PAGE_SIZE else None
    request.response.cache_control = "private, no-store"
    return {
        "entries": [entry for _, entry in entries[:_PAGE_SIZE]],
        "older": older and request.current_route_path(_query=older),
        "typed": typed,
        "days": KEPT_DAYS,
    }


def note_staff_write(event: NewResponse) -> None:
    """For every view, so that a new one cannot forget it."""
    request: Request = event.request
    if request.method in ("GET", "HEAD") or not request.has_written or request.user is None:
        return
    route = request.matched_route
    # Signing in has an entry of its own, and these paths hold secrets.
    if request.view_name == "login" or (route and route.name in ("confirm", "unsubscribe")):
        return
    context, original = request.context, changed_from(request)
    is_record = request.path_info.startswith(_RECORDS) or find_interface(context, EPrint)
    if original or (is_any_staff(request.user) and not is_record):
        account = request.user if original else find_interface(context, User)
        detail = f"{request.method} {request.path_info}"
        by, action = original or request.user, "wrote_as" if original else "wrote"
        audit(request.archive, action, by, account, detail, client_address(request))
