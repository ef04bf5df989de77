"""Shows the audit log, and adds an entry to it for each change that staff make on the web."""

from pyramid.events import NewResponse
from pyramid.traversal import find_interface

from eprints_pyramid.access.policy import is_any_staff
from eprints_pyramid.content.eprint import EPrint
from eprints_pyramid.content.record import parse_id
from eprints_pyramid.content.user import User
from eprints_pyramid.operations.audit_log import RETENTION_DAYS, audit, audit_entries
from eprints_pyramid.web.page_renderer import Variables
from eprints_pyramid.web.request import Request
from eprints_pyramid.web.security import changed_from, client_address

_PAGE_SIZE = 100
# Changes under these paths are not logged here, because the record's history has them.
_RECORD_PATHS = ("/api/eprints", "/id/", "/users/deposit", "/users/upload", "/users/import")


def audit_log(request: Request) -> Variables:
    typed = request.text_param("user").strip()
    userid = _user_filter(request, typed)
    before = parse_id(request.text_param("before"))
    # One extra entry is read, to find out whether there is an older page.
    entries = list(audit_entries(request.archive, userid, _PAGE_SIZE + 1, before).items())
    older = {"user": typed, "before": entries[-2][0]} if len(entries) > _PAGE_SIZE else None
    request.response.cache_control = "private, no-store"
    return {
        "entries": [entry for _, entry in entries[:_PAGE_SIZE]],
        "older": older and request.current_route_path(_query=older),
        "typed": typed,
        "days": RETENTION_DAYS,
    }


def _user_filter(request: Request, typed: str) -> int | None:
    """Returns the id that a username or a number means. -1 matches nobody, and None everybody."""
    if not typed:
        return None
    if user := request.archive.users.by_name(typed):
        return user.id
    return parse_id(typed) or -1


def log_staff_write(event: NewResponse) -> None:
    """Logs a change that staff made. It runs after every view, so a new view is covered too."""
    request: Request = event.request
    if request.method in ("GET", "HEAD") or not request.has_written or request.user is None:
        return
    route = request.matched_route
    # Signing in is logged separately. The paths of the two routes contain secrets.
    if request.view_name == "login" or (route and route.name in ("confirm", "unsubscribe")):
        return
    context = request.context
    original = changed_from(request)
    is_record = request.path_info.startswith(_RECORD_PATHS) or find_interface(context, EPrint)
    detail = f"{request.method} {request.path_info}"
    client = client_address(request)
    if original:
        audit(request.archive, "wrote_as", original, request.user, detail, client)
    elif is_any_staff(request.user) and not is_record:
        account = find_interface(context, User)
        audit(request.archive, "wrote", request.user, account, detail, client)
