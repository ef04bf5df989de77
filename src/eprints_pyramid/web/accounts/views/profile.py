"""A user's page, and the form for their details."""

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
from eprints_pyramid.operations.sign_in import knows_a_password, require_password
from eprints_pyramid.web.form import Form
from eprints_pyramid.web.page_renderer import Variables, page_response
from eprints_pyramid.web.pagination import Paged
from eprints_pyramid.web.request import Request
from eprints_pyramid.web.security import bearer_token, changed_from, client_address
from eprints_pyramid.workflow.validation import missing_values


def profile(user: User, request: Request) -> Response:
    renderer, hooks = request.renderer, request.config.hooks
    is_full = sees_everything(request.user, user)
    page = Page(
        *(
            (hooks.user_render_full if is_full else hooks.user_render)(renderer, user)
            or _page(user, request)
        )
    )
    body = renderer.template("parts/user_actions", user=user) + page.body
    response = page_response(request, page._replace(body=body), "user")
    # Or spammers would register for the sake of a link.
    response.headers["X-Robots-Tag"] = "noindex, nofollow"
    return response


def _page(user: User, request: Request) -> Page:
    renderer, archive = request.renderer, request.archive
    listed, held = (
        ids_with_attribute(archive, LISTED),
        ids_with_attribute(archive, f"depositor:{user.id}"),
    )
    # That mark is also on what is only shared with them.
    deposits = latest(archive, [each for each in held if each in listed])
    slots = (slot.field for slot in user.dataset.slots(user.type))
    body = renderer.template(
        "user",
        user=user,
        public_fields=[each for each in slots if each.name != user.dataset.type_field],
        views=[view for view in member_views(archive) if not view.settings.nohtml],
        paged=Paged(request, deposits, request.config.settings.search.page_size),
    )
    return Page(renderer.description(user), body)


def edit_profile(user: User, request: Request) -> Response | Variables:
    slots = sorted(user.dataset.slots(user.type), key=lambda slot: slot.field.is_secret)
    form, language = Form.of(request, user, slots=slots), user.get("lang")
    if HIDE_EMAIL in form.values:
        form.values[HIDE_EMAIL] = form.values[HIDE_EMAIL] or "TRUE"
    is_own = user is request.user
    if is_own and request.method == "POST" and bearer_token(request) is not None:
        # The form may have the password and the address, which are not a token's to change.
        raise NotAllowed("Sign in to do this, or use /api/users/me.")
    asks_current = is_own and "password" in form.values and knows_a_password(user)
    if request.method == "POST" and _saved(form, user, asks_current):
        if is_own and request.text_param("password"):
            # A new password ends every session that does not learn of it.
            remember(request, user.id, changed_from=changed_from(request))
        was_sent = is_own and request.session.pop("was_incomplete", False)
        response = request.redirect(
            "/users/home" if was_sent else f"/users/{user.id}/", "message:saved"
        )
        if is_own and user.get("lang") != language:
            response.delete_cookie(request.language_cookie)
        return response
    theirs = request.renderer.phrase("title:their_profile", username=user.username)
    return {
        "title": None if is_own else theirs,
        "user": user,
        "form": form,
        "asks_current": asks_current,
        "is_incomplete": is_own and _lacking(user),
    }


def _saved(form: Form, user: User, asks_current: bool) -> bool:
    request = form.request
    if asks_current and request.text_param("password") and not form.is_rearranging:
        try:
            require_password(user, request.text_param("current"), client_address(request))
        except InvalidRecord as error:
            form.read()
            form.problems = error.problems
            return False
    # An admin need not know all that a user has yet to give.
    return form.save(user, complete=user is request.user)


def _lacking(user: User) -> list[Problem]:
    fields = user.dataset.fields
    return [p for p in missing_values(user, False) if may_edit_field(user, user, fields[p.field])]


def complete_profile_first(event: ContextFound) -> None:
    request: Request = event.request
    if request.method != "GET" or not request.path_info.startswith(("/users/", "/staff/")):
        return
    user, is_a_page = request.user, bearer_token(request) is None and request.view_name != "suggest"
    if user is None or not is_a_page or isinstance(request.context, User):
        return
    if _lacking(user) and request.has_permission("edit", user):
        request.session["was_incomplete"] = True
        raise request.redirect(f"/users/{user.id}/edit")
