"""The page of a mailed link: it confirms a registration or an address, or sets a password."""

from pyramid.response import Response
from pyramid.security import remember

from eprints_pyramid.content.user import Link, User
from eprints_pyramid.errors import InvalidRecord, Problem
from eprints_pyramid.operations.email_change import change_email
from eprints_pyramid.operations.mailed_links import find_link
from eprints_pyramid.operations.password_reset import set_password
from eprints_pyramid.operations.registration import finish_registration
from eprints_pyramid.operations.sign_in import require_password
from eprints_pyramid.web.error_responses import error_response
from eprints_pyramid.web.page_renderer import Variables
from eprints_pyramid.web.request import Request
from eprints_pyramid.web.security import client_address


def follow_link(request: Request) -> Response | Variables:
    """Shows a mailed link's form.

    Only a POST uses the link, since mail scanners open every link.
    """
    found = find_link(request.archive, request.matchdict["secret"])
    problems: list[Problem] = []
    if found is None:
        return error_response(request, 410, "used_link")
    user, link = found
    if request.method == "POST":
        try:
            return _use_link(request, user, link)
        except InvalidRecord as error:
            problems = error.problems
    title = request.renderer.phrase(f"title:link_{link.purpose}")
    return {"title": title, "user": user, "link": link, "problems": problems}


def _use_link(request: Request, user: User, link: Link) -> Response:
    archive = request.archive
    secret = request.matchdict["secret"]
    if link.purpose == "email":
        change_email(archive, secret)
        return request.redirect("/users/home" if request.user else "/login", "message:link_email")
    if link.purpose == "password":
        set_password(archive, secret, request.text_param("password"))
    else:
        # The password must be typed again. Otherwise someone could register another person's
        # address, and still know the password after that person confirms it.
        require_password(user, request.text_param("password"), client_address(request), "password")
        finish_registration(archive, secret, request.text_param("username"))
    remember(request, user.id)
    return request.redirect("/users/home", f"message:link_{link.purpose}")
