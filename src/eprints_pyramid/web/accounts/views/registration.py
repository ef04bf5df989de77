"""Registration, forgotten passwords, and the pages that mailed links lead to."""

from pyramid.response import Response
from pyramid.security import remember

from eprints_pyramid.access.policy import HIDE_EMAIL
from eprints_pyramid.content.user import Link, User
from eprints_pyramid.errors import InvalidRecord, Problem
from eprints_pyramid.operations.mailed_links import (
    ask_for_password,
    change_email,
    find_link,
    finish_registration,
    set_password,
)
from eprints_pyramid.operations.registration import register as register_user
from eprints_pyramid.operations.registration import registration_slots
from eprints_pyramid.operations.sign_in import require_password
from eprints_pyramid.web.accounts.views.sign_in import to_secure_host
from eprints_pyramid.web.error_responses import error_response
from eprints_pyramid.web.form import Form
from eprints_pyramid.web.page_renderer import Variables
from eprints_pyramid.web.request import Request
from eprints_pyramid.web.security import client_address


def register(request: Request) -> Response | Variables:
    if not request.config.settings.accounts.registration:
        return {"form": None, "title": request.renderer.phrase("title:no_registration")}
    if elsewhere := to_secure_host(request):
        return elsewhere
    # Mail goes out in the language that the form was filled in.
    language = {"lang": request.language} if len(request.config.address.languages) > 1 else {}
    form = Form(request, registration_slots(request.archive), {HIDE_EMAIL: "TRUE", **language})
    if request.method == "POST":
        values = form.read()
        try:
            if not form.is_rearranging:
                register_user(request.archive, language | values, client_address(request))
                return request.redirect("/login", "message:registered")
        except InvalidRecord as error:
            form.problems = error.problems
    return {"form": form}


def forgot_password(request: Request) -> Response | Variables:
    typed, problems = request.text_param("account"), list[Problem]()
    if request.method == "POST":
        try:
            ask_for_password(request.archive, typed, client_address(request))
            return request.redirect("/login", "message:password_asked")
        except InvalidRecord as error:
            problems = error.problems
    return {"typed": typed, "problems": problems}


def follow_link(request: Request) -> Response | Variables:
    """Only a POST uses a link up, since mail scanners open every link that they see."""
    found, problems = find_link(request.archive, request.matchdict["secret"]), list[Problem]()
    if found is None:
        return error_response(request, 410, "used_link")
    user, link = found
    if request.method == "POST":
        try:
            return _use(request, user, link)
        except InvalidRecord as error:
            problems = error.problems
    title = request.renderer.phrase(f"title:link_{link.purpose}")
    return {"title": title, "user": user, "link": link, "problems": problems}


def _use(request: Request, user: User, link: Link) -> Response:
    archive, secret = request.archive, request.matchdict["secret"]
    if link.purpose == "email":
        change_email(archive, secret)
        return request.redirect("/users/home" if request.user else "/login", "message:link_email")
    if link.purpose == "password":
        set_password(archive, secret, request.text_param("password"))
    else:
        # Or whoever registered someone else's address would keep a way into their account.
        require_password(user, request.text_param("password"), client_address(request), "password")
        finish_registration(archive, secret, request.text_param("username"))
    remember(request, user.id)
    return request.redirect("/users/home", f"message:link_{link.purpose}")
