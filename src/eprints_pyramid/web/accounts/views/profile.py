"""A user's public page, and the form for editing their profile."""

from pyramid.events import ContextFound
from pyramid.response import Response
from pyramid.security import remember

from eprints_pyramid.access.policy import HIDE_EMAIL, may_edit_field, sees_everything
from eprints_pyramid.catalog.browse import member_views
from eprints_pyramid.catalog.index_definitions import LISTED
from eprints_pyramid.catalog.record_lists import ids_with_attribute, latest
from eprints_pyramid.config.hooks import Page
from eprints_pyramid.content.user import User
from eprints_pyramid.errors import InvalidRecord, NotAllowed, Problem
from eprints_pyramid.operations.sign_in import has_usable_password, require_password
from eprints_pyramid.web.form import Form
from eprints_pyramid.web.page_renderer import Variables, page_response
from eprints_pyramid.web.pagination import Paged
from eprints_pyramid.web.request import Request
from eprints_pyramid.web.security import bearer_token, changed_from, client_address
from eprints_pyramid.workflow.validation import missing_values


def profile(user: User, request: Request) -> Response:
    renderer = request.renderer
    hooks = request.config.hooks
    is_full_view = sees_everything(request.user, user)
    hook = hooks.user_render_full if is_full_view else hooks.user_render
    page = Page(*(hook(renderer, user) or _default_page(user, request)))
    body = renderer.template("parts/user_actions", user=user) + page.body
    response = page_response(request, page._replace(body=body), "user")
    # Without this header, spammers would register just to get a link from this site.
    response.headers["X-Robots-Tag"] = "noindex, nofollow"
    return response


def _default_page(user: User, request: Request) -> Page:
    renderer = request.renderer
    archive = request.archive
    listed_ids = ids_with_attribute(archive, LISTED)
    # This index attribute also covers records that are only shared with the user.
    own_ids = ids_with_attribute(archive, f"depositor:{user.id}")
    deposits = latest(archive, [each for each in own_ids if each in listed_ids])
    fields = (slot.field for slot in user.dataset.slots(user.type))
    body = renderer.template(
        "user",
        user=user,
        public_fields=[each for each in fields if each.name != user.dataset.type_field],
        views=[view for view in member_views(archive) if not view.settings.nohtml],
        paged=Paged(request, deposits, request.config.settings.search.page_size),
    )
    return Page(renderer.description(user), body)


def edit_profile(user: User, request: Request) -> Response | Variables:
    slots = sorted(user.dataset.slots(user.type), key=lambda slot: slot.field.is_secret)
    form = Form.of(request, user, slots=slots)
    language = user.get("lang")
    if HIDE_EMAIL in form.values:
        form.values[HIDE_EMAIL] = form.values[HIDE_EMAIL] or "TRUE"
    is_own = user is request.user
    if is_own and request.method == "POST" and bearer_token(request) is not None:
        # The form may include the password and the email address, which a token must not change.
        raise NotAllowed("Sign in to do this, or use /api/users/me.")
    asks_current = is_own and "password" in form.values and has_usable_password(user)
    if request.method == "POST" and _save_profile(form, user, asks_current):
        if is_own and request.text_param("password"):
            # A new password ends all of the user's sessions, so this one is renewed.
            remember(request, user.id, changed_from=changed_from(request))
        was_redirected_here = is_own and request.session.pop("was_incomplete", False)
        response = request.redirect(
            "/users/home" if was_redirected_here else f"/users/{user.id}/", "message:saved"
        )
        if is_own and user.get("lang") != language:
            response.delete_cookie(request.language_cookie)
        return response
    title_for_staff = request.renderer.phrase("title:their_profile", username=user.username)
    return {
        "title": None if is_own else title_for_staff,
        "user": user,
        "form": form,
        "asks_current": asks_current,
        "is_incomplete": is_own and _missing_profile_values(user),
    }


def _save_profile(form: Form, user: User, asks_current: bool) -> bool:
    """Saves the form. To set a new password, the user must also type the current one."""
    request = form.request
    if asks_current and request.text_param("password") and not form.is_rearranging:
        try:
            require_password(user, request.text_param("current"), client_address(request))
        except InvalidRecord as error:
            form.read()
            form.problems = error.problems
            return False
    # Required fields are enforced only for the user. An admin may not know their values.
    return form.save(user, complete=user is request.user)


def _missing_profile_values(user: User) -> list[Problem]:
    """Returns a problem for each required field that is empty and that the user can edit."""
    fields = user.dataset.fields
    missing = missing_values(user, False)
    return [each for each in missing if may_edit_field(user, user, fields[each.field])]


def require_complete_profile(event: ContextFound) -> None:
    """Redirects a user to the profile form until its required fields are filled in."""
    request: Request = event.request
    if request.method != "GET" or not request.path_info.startswith(("/users/", "/staff/")):
        return
    user = request.user
    is_a_page = bearer_token(request) is None and request.view_name != "suggest"
    if user is None or not is_a_page or isinstance(request.context, User):
        return
    if _missing_profile_values(user) and request.has_permission("edit", user):
        request.session["was_incomplete"] = True
        raise request.redirect(f"/users/{user.id}/edit")
