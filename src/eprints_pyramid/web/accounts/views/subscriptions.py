"""Saving a search as an alert, changing alerts, and ending them."""

from dataclasses import replace

from markupsafe import Markup
from pyramid.httpexceptions import HTTPNotFound
from pyramid.response import Response

from eprints_pyramid.catalog.facets import facets_of
from eprints_pyramid.content.subscription import FREQUENCIES, Subscription, Subscriptions
from eprints_pyramid.errors import InvalidRecord, Problem
from eprints_pyramid.operations import subscriptions as operations
from eprints_pyramid.schema.search_expression import SearchExpression
from eprints_pyramid.skin.values import key_label
from eprints_pyramid.web.page_renderer import Variables
from eprints_pyramid.web.readers.views.search import expression_of
from eprints_pyramid.web.request import Request


def _in_words(request: Request, expression: SearchExpression) -> str:
    """A name for a search, for its user to improve on."""
    renderer, facets = request.renderer, facets_of(request.archive)
    dataset, parts = renderer.schema["eprint"], [expression.words]
    for term in expression.terms:
        kind = dataset.select(term.fields)[0].type
        is_choice = kind.widget == "choice"
        keys = term.value.split() if is_choice else []
        parts += [_text(key_label(renderer, kind, key)) for key in keys] or [term.value]
    for name, key in expression.filters:
        parts += (
            [_text(key_label(renderer, facets[name].selectors[0].type, key))]
            if name in facets
            else []
        )
    return ", ".join(filter(None, parts)) or renderer.phrase("ui:everything_new").striptags()


def _text(label: str) -> str:
    return label.striptags() if isinstance(label, Markup) else label


def _chosen(request: Request) -> tuple[str, str, bool]:
    return request.text_param("_name"), request.text_param("_frequency"), "_empty" in request.POST


def subscribe(request: Request) -> Response | Variables:
    """The search is in the query string. A blank one asks for every new record."""
    user, problems = request.user, list[Problem]()
    assert user is not None
    expression = replace(expression_of(request), order="")
    proposed = _in_words(request, expression)
    if request.method == "POST":
        name, frequency, mailempty = _chosen(request)
        try:
            operations.subscribe(
                user, expression, name.strip() or proposed, frequency, mailempty, by=user
            )
            return request.redirect(f"/users/{user.id}/subscriptions/", "message:subscribed")
        except InvalidRecord as error:
            problems = error.problems
    return {"expression": expression, "name": proposed, "problems": problems}


def listing(subscriptions: Subscriptions, request: Request) -> Variables:
    return {"subscriptions": [(each, operations.expression_of(each)) for each in subscriptions]}


def change(subscription: Subscription, request: Request) -> Response:
    user = subscription.user
    if "remove" in request.POST:
        operations.unsubscribe(user, subscription.__name__)
    elif request.method == "POST":
        name, frequency, mailempty = _chosen(request)
        name = name.strip() or subscription.name
        operations.change_subscription(
            user, subscription, name, frequency, mailempty, by=request.user
        )
    done = "message:unsubscribed" if "remove" in request.POST else "message:saved"
    return request.redirect(f"/users/{user.id}/subscriptions/", done * (request.method == "POST"))


def unsubscribe(request: Request) -> Variables:
    """It needs no sign-in. Mail programs post to it for their own button, as RFC 8058 has it."""
    found = operations.with_unsubscribe_key(request.archive, request.matchdict["key"])
    if found is None:
        raise HTTPNotFound()
    user, which = found
    if request.method == "POST":
        operations.unsubscribe(user, which)
    names = {each.__name__: each.name for each in user.subscriptions}
    if user.get("frequency") in FREQUENCIES:
        names[operations.QUEUE] = request.renderer.phrase("title:buffer")
    return {"name": names.get(which)}
