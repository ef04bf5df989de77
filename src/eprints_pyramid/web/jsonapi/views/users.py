"""Searches, creates, reads and updates users, and lists a user's records."""

from functools import partial

from pyramid.response import Response

from eprints_pyramid.access import policy
from eprints_pyramid.catalog.index_definitions import LISTED
from eprints_pyramid.catalog.record_lists import Results, ids_with_attribute
from eprints_pyramid.catalog.staff_search import find_users
from eprints_pyramid.content.eprint import STATES
from eprints_pyramid.content.user import User
from eprints_pyramid.errors import InvalidRecord, NotFound, problem
from eprints_pyramid.operations.field_values import update
from eprints_pyramid.operations.users import create_user
from eprints_pyramid.web.editors.inputs import require_staff_search
from eprints_pyramid.web.jsonapi.inputs import (
    expected_revision,
    read_changed_values,
    read_json_body,
)
from eprints_pyramid.web.jsonapi.responses.json_responses import (
    eprint_list_response,
    list_response,
    record_response,
)
from eprints_pyramid.web.request import Request

# A user cannot change these through the API. Otherwise a leaked token could take over the account.
_CREDENTIALS = ("password", "email")


def _requested_user(request: Request, permission: str = "view") -> User:
    named = request.matchdict["userid"]
    user = request.user if named == "me" else request.archive.users.by_id(named)
    if user is None or not policy.permits(request.user, user, "view"):
        raise NotFound("There is no such user.")
    policy.require(request.user, user, permission)
    return user


def _user_response(user: User, request: Request, location: str | None = None) -> Response:
    return record_response(user, policy.visible_values(request.user, user), location)


def search_users(request: Request) -> Response:
    expression = require_staff_search(request, "user")
    found = find_users(request.archive, expression, request.user)
    return list_response(request, found, partial(policy.visible_values, request.user))


def create_user_view(request: Request) -> Response:
    assigned = request.renderer.schema["user"].assigned
    values = {
        name: value for name, value in read_json_body(request).items() if name not in assigned
    }
    user = create_user(request.archive, values, by=request.user)
    return _user_response(user, request, request.route_url("api-user", userid=user.id))


def read_user_view(request: Request) -> Response:
    return _user_response(_requested_user(request), request)


def update_user_view(request: Request) -> Response:
    user = _requested_user(request, "edit")
    revision = expected_revision(user, request)
    values = read_changed_values(request, policy.visible_values(request.user, user))
    if user is request.user and (guarded := [each for each in _CREDENTIALS if each in values]):
        raise InvalidRecord([problem("own_credentials").beside(each) for each in guarded])
    update(user, values, by=request.user, revision=revision)
    return _user_response(user, request)


def list_user_eprints(request: Request) -> Response:
    """Lists the records that the user deposited or that are shared with them, highest id first."""
    archive = request.archive
    state = request.text_param("eprint_status")
    user = _requested_user(request)
    ids = sorted(ids_with_attribute(archive, f"depositor:{user.id}"), reverse=True)
    if user is not request.user and not policy.has_privilege(request.user, "staff-view"):
        listed = ids_with_attribute(archive, LISTED)
        ids = [each for each in ids if each in listed]
    if state in STATES:
        in_state = ids_with_attribute(archive, f"state:{state}")
        ids = [each for each in ids if each in in_state]
    elif state:
        unknown = problem("unknown_option", value=state, options=", ".join(STATES))
        raise InvalidRecord([unknown.beside("eprint_status")])
    visible = Results(archive, ids).where(lambda each: policy.permits(request.user, each, "view"))
    return eprint_list_response(request, visible)
