"""Email alerts: saving a search as a subscription, changing it, and unsubscribing."""

from dataclasses import replace

from pyramid.httpexceptions import HTTPNotFound
from pyramid.response import Response

from eprints_pyramid.catalog.facets import facets_of
from eprints_pyramid.content.subscription import FREQUENCIES, Subscription, Subscriptions
from eprints_pyramid.errors import InvalidRecord, Problem
from eprints_pyramid.operations import subscriptions as operations
from eprints_pyramid.schema.search_expression import SearchExpression
from eprints_pyramid.skin.values import key_label
from eprints_pyramid.web.page_renderer import Variables, to_plain_text
from eprints_pyramid.web.readers.inputs import read_search
from eprints_pyramid.web.request import Request


def _suggest_name(request: Request, expression: SearchExpression) -> str:
    """Returns a name for the search, which the user can then edit."""
    renderer = request.renderer
    facets = facets_of(request.archive)
    parts = [expression.words]
    for term in expression.terms:
        kind = renderer.schema["eprint"].select(term.fields)[0].type
        if kind.widget == "choice" and (keys := term.value.split()):
            parts += [to_plain_text(key_label(renderer, kind, key)) for key in keys]
        else:
            parts.append(term.value)
    for name, key in expression.filters:
        if name in facets:
            parts.append(to_plain_text(key_label(renderer, facets[name].selectors[0].type, key)))
    return ", ".join(filter(None, parts)) or renderer.phrase("ui:everything_new").striptags()


def _read_form(request: Request) -> tuple[str, str, bool]:
    """Returns the form's name, its frequency, and whether to send mail when nothing is new."""
    return request.text_param("_name"), request.text_param("_frequency"), "_empty" in request.POST


def subscribe(request: Request) -> Response | Variables:
    """Saves the search of the query string. An empty search matches every new record."""
    user = request.user
    problems: list[Problem] = []
    assert user is not None
    expression = replace(read_search(request), order="")
    proposed = _suggest_name(request, expression)
    if request.method == "POST":
        name, frequency, mailempty = _read_form(request)
        try:
            operations.subscribe(
                user, expression, name.strip() or proposed, frequency, mailempty, by=user
            )
            return request.redirect(f"/users/{user.id}/subscriptions/", "message:subscribed")
        except InvalidRecord as error:
            problems = error.problems
    return {"expression": expression, "name": proposed, "problems": problems}


def list_subscriptions(subscriptions: Subscriptions, request: Request) -> Variables:
    return {"subscriptions": [(each, operations.expression_of(each)) for each in subscriptions]}


def edit_subscription(subscription: Subscription, request: Request) -> Response:
    """Saves or removes one subscription. A GET only redirects to the list."""
    user = subscription.user
    message = ""
    if "remove" in request.POST:
        operations.unsubscribe(user, subscription.__name__, by=request.user)
        message = "message:unsubscribed"
    elif request.method == "POST":
        name, frequency, mailempty = _read_form(request)
        name = name.strip() or subscription.name
        operations.change_subscription(
            user, subscription, name, frequency, mailempty, by=request.user
        )
        message = "message:saved"
    return request.redirect(f"/users/{user.id}/subscriptions/", message)


def unsubscribe(request: Request) -> Variables:
    """Needs no sign-in. A mail program's unsubscribe button also posts here (RFC 8058)."""
    found = operations.parse_unsubscribe_key(request.archive, request.matchdict["key"])
    if found is None:
        raise HTTPNotFound()
    user, subscription_id = found
    if request.method == "POST":
        # The signed key in the link stands for the user.
        operations.unsubscribe(user, subscription_id, by=user)
    names = {each.__name__: each.name for each in user.subscriptions}
    if user.get("frequency") in FREQUENCIES:
        names[operations.QUEUE] = request.renderer.phrase("title:buffer")
    return {"name": names.get(subscription_id)}
