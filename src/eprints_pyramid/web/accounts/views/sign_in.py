"""Signing in with a password, signing out, and acting as another user."""

from pyramid.httpexceptions import HTTPSeeOther
from pyramid.response import Response
from pyramid.security import forget, remember

from eprints_pyramid.operations.sign_in import authenticate_by_password, authenticate_user_switch
from eprints_pyramid.web.accounts.responses import local_url, redirect_to_secure_host
from eprints_pyramid.web.page_renderer import Variables
from eprints_pyramid.web.request import Request
from eprints_pyramid.web.security import changed_from, client_address


def login(request: Request) -> Response | Variables:
    if redirect := redirect_to_secure_host(request):
        return redirect
    username = request.text_param("username")
    next_path = request.text_param("next")
    if request.method == "POST":
        password = request.text_param("password")
        if user := authenticate_by_password(
            request.archive, username, password, client_address(request)
        ):
            remember(request, user.id)
            return HTTPSeeOther(local_url(request, next_path, "/users/home"))
        request.config.log(f"A sign-in as {username[:100]!r} failed.")
    return {"username": username, "onward": next_path, "has_failed": request.method == "POST"}


def logout(request: Request) -> Response:
    """Signs out.

    With the button ``back``, a user who is acting as another returns to their own account.
    """
    original = changed_from(request)
    if original and request.user and "back" in request.POST:
        request.config.log(f"User {original.id} is no longer user {request.user.id}.")
        remember(request, original.id)
        return request.redirect("/users/home")
    forget(request)
    return request.redirect("/")


def change_user(request: Request) -> Response | Variables:
    """Lets a staff member act as another user."""
    user = request.user
    username = request.text_param("username")
    assert user is not None
    if request.method == "POST":
        other = authenticate_user_switch(
            user, username, request.text_param("password"), client_address(request)
        )
        original = changed_from(request) or user
        outcome = f"became user {other.id}," if other else "failed to become"
        request.config.log(f"User {original.id} {outcome} {username[:100]!r}.")
        if other:
            remember(request, other.id, changed_from=original)
            return request.redirect("/users/home")
    return {"username": username, "has_failed": request.method == "POST"}
