"""The form with which a visitor registers an account."""

from pyramid.response import Response

from eprints_pyramid.access.policy import HIDE_EMAIL
from eprints_pyramid.errors import InvalidRecord
from eprints_pyramid.operations.registration import register as register_user
from eprints_pyramid.operations.registration import registration_slots
from eprints_pyramid.web.accounts.responses import redirect_to_secure_host
from eprints_pyramid.web.form import Form
from eprints_pyramid.web.page_renderer import Variables
from eprints_pyramid.web.request import Request
from eprints_pyramid.web.security import client_address


def register(request: Request) -> Response | Variables:
    if not request.config.settings.accounts.registration:
        return {"form": None, "title": request.renderer.phrase("title:no_registration")}
    if redirect := redirect_to_secure_host(request):
        return redirect
    # Mail to the user is written in the language in which they filled in the form.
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
