"""A user's account: API tokens, linked sign-ins, email address, data download and erasure."""

import json

from pyramid.response import Response
from pyramid.security import forget

from eprints_pyramid.content.user import User
from eprints_pyramid.errors import InvalidRecord, NotAllowed, Problem
from eprints_pyramid.operations.api_tokens import create_token, revoke_token
from eprints_pyramid.operations.email_change import request_email_change
from eprints_pyramid.operations.sign_in import (
    disconnect_identity,
    has_usable_password,
    require_password,
)
from eprints_pyramid.operations.user_erasure import erase_user
from eprints_pyramid.reports.personal_data import collect_personal_data
from eprints_pyramid.web.page_renderer import Variables
from eprints_pyramid.web.request import Request
from eprints_pyramid.web.security import bearer_token, client_address


def _require_session_user(request: Request) -> User:
    """Returns the signed-in user, and refuses a request that uses an API token.

    Otherwise a leaked token could take over the account, or create more tokens.
    """
    if request.user is None or bearer_token(request) is not None:
        raise NotAllowed("Sign in to do this.")
    return request.user


def _require_current_password(request: Request) -> None:
    user = _require_session_user(request)
    require_password(user, request.text_param("current"), client_address(request))


def account(user: User, request: Request) -> Response | Variables:
    """Lists, creates and revokes API tokens, and disconnects OpenID sign-ins."""
    problems: list[Problem] = []
    token = ""
    try:
        if request.method == "POST":
            by = _require_session_user(request)
            if digest := request.text_param("revoke"):
                revoke_token(user, digest, by=by)
                return request.redirect(f"/users/{user.id}/account", "message:revoked")
            if issuer := request.text_param("disconnect"):
                disconnect_identity(user, issuer, by=by)
                return request.redirect(f"/users/{user.id}/account", "message:disconnected")
            if request.has_permission("credentials"):
                is_read_only = "read_only" in request.POST
                token = create_token(
                    user, request.text_param("token"), read_only=is_read_only, by=request.user
                )
    except InvalidRecord as error:
        problems = error.problems
    request.response.headers["Cache-Control"] = "no-store"
    return {"user": user, "problems": problems, "token": token}


def change_email(user: User, request: Request) -> Response | Variables:
    """Mails a confirmation link to the new address. The address changes when it is used."""
    typed = request.text_param("email")
    problems: list[Problem] = []
    if request.method == "POST":
        try:
            _require_current_password(request)
            request_email_change(user, typed, by=request.user)
            return request.redirect("/users/home", "message:address_asked")
        except InvalidRecord as error:
            problems = error.problems
    return {
        "user": user,
        "typed": typed,
        "problems": problems,
        "asks_current": has_usable_password(user),
    }


def download_personal_data(user: User, request: Request) -> Response:
    """Sends all the personal data that the archive holds about the user, as JSON."""
    text = json.dumps(collect_personal_data(user), ensure_ascii=False, indent=2)
    response = Response(text.encode(errors="replace"), content_type="application/json")
    response.content_disposition = f'attachment; filename="user-{user.id}.json"'
    return response


def erase_account(user: User, request: Request) -> Response | Variables:
    """Erases a user's personal data, after the current password is typed."""
    by = request.user
    problems: list[Problem] = []
    assert by is not None
    if request.method == "POST":
        try:
            _require_current_password(request)
            erase_user(user, by=by)
        except InvalidRecord as error:
            problems = error.problems
        else:
            if user is by:
                forget(request)
            return request.redirect("/" if user is by else "/users/home", "message:erased")
    return {"user": user, "problems": problems, "asks_current": has_usable_password(by)}
