"""The form that asks for a link to reset a password."""

from pyramid.response import Response

from eprints_pyramid.errors import InvalidRecord, Problem
from eprints_pyramid.operations.password_reset import request_password_reset
from eprints_pyramid.web.page_renderer import Variables
from eprints_pyramid.web.request import Request
from eprints_pyramid.web.security import client_address


def forgot_password(request: Request) -> Response | Variables:
    """Mails a link for choosing a new password."""
    typed = request.text_param("account")
    problems: list[Problem] = []
    if request.method == "POST":
        try:
            request_password_reset(request.archive, typed, client_address(request))
            return request.redirect("/login", "message:password_asked")
        except InvalidRecord as error:
            problems = error.problems
    return {"typed": typed, "problems": problems}
