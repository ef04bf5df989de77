"""Creating accounts for other people, and disabling, enabling or confirming them."""

from dataclasses import replace

from pyramid.httpexceptions import HTTPBadRequest
from pyramid.response import Response

from eprints_pyramid.access.policy import HIDE_EMAIL
from eprints_pyramid.content.user import User
from eprints_pyramid.errors import InvalidRecord
from eprints_pyramid.operations.field_values import with_hashed_password
from eprints_pyramid.operations.password_reset import may_reset_password, send_password_link
from eprints_pyramid.operations.rate_limits import count_mail
from eprints_pyramid.operations.transactions import writing
from eprints_pyramid.operations.users import confirm_user, create_user, disable_user, enable_user
from eprints_pyramid.web.form import Form
from eprints_pyramid.web.page_renderer import Variables
from eprints_pyramid.web.request import Request

_FIRST_FIELDS = ("username", "email", "usertype", "password")


def new_user(request: Request) -> Response | Variables:
    """Creates an account. If no password is given, the user is mailed a link to choose one."""
    archive = request.archive
    rules = request.config.settings.accounts
    slots = request.renderer.schema["user"].common
    slots = sorted(
        slots, key=lambda slot: (slot.field.name not in _FIRST_FIELDS, slot.field.is_secret)
    )
    # No field is required here. The user is asked for missing values at the first sign-in.
    slots = [replace(slot, required=False) for slot in slots]
    form = Form(request, slots, {"usertype": rules.member_type, HIDE_EMAIL: "TRUE"})
    if request.method == "POST":
        values = with_hashed_password(archive, form.read())
        try:
            if not form.is_rearranging:
                with writing(archive):
                    user = create_user(archive, values, by=request.user)
                    is_invited = not user.has_password and may_reset_password(user)
                    if is_invited:
                        count_mail(archive, None, user.email)
                        send_password_link(user, "welcome", by=request.user)
                return request.redirect(
                    f"/users/{user.id}/", "message:invited" if is_invited else "message:saved"
                )
        except InvalidRecord as error:
            form.problems = error.problems
    return {"form": form}


def manage_user(user: User, request: Request) -> Response:
    """Disables, enables or confirms an account, or mails its user a password link."""
    match action := request.text_param("action"):
        case "disable":
            disable_user(user, by=request.user)
        case "enable":
            enable_user(user, by=request.user)
        case "confirm":
            confirm_user(user, by=request.user)
        case "send_link":
            count_mail(user, None, user.email)
            send_password_link(user, by=request.user)
        case _:
            raise HTTPBadRequest()
    return request.redirect(f"/users/{user.id}/", f"message:user_{action}")
