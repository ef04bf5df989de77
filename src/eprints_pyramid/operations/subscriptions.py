"""Saving a search as an alert, and finding what is new to it."""

import hmac
from itertools import takewhile
from urllib.parse import parse_qsl

from eprints_pyramid import clock
from eprints_pyramid.access import policy
from eprints_pyramid.access.policy import Actor
from eprints_pyramid.access.user_secrets import user_named_in_secret
from eprints_pyramid.catalog.facets import facets_of
from eprints_pyramid.catalog.record_lists import latest
from eprints_pyramid.catalog.search import search
from eprints_pyramid.content.archive import Archive
from eprints_pyramid.content.subscription import FREQUENCIES, NEVER, Subscription
from eprints_pyramid.content.user import User
from eprints_pyramid.errors import InvalidRecord, problem
from eprints_pyramid.operations.save import save
from eprints_pyramid.operations.transactions import write_operation
from eprints_pyramid.schema.search_expression import SearchExpression
from eprints_pyramid.schema.text_normalization import normalize_spaces
from eprints_pyramid.storage.cookie_secret import archive_secret

#: What an editor's alert is called, where a subscription has its number.
QUEUE = "queue"
_LONGEST_NAME = 200


@write_operation
def subscribe(
    user: User,
    expression: SearchExpression,
    name: str,
    frequency: str,
    mailempty: bool,
    *,
    by: Actor,
) -> Subscription:
    """The same search saved again changes the subscription that there is."""
    archive, held = user.archive, user.subscriptions
    policy.require(by, held, "subscribe")
    dataset, most = (
        user.services.schema["eprint"],
        user.services.settings.subscriptions.max_per_user,
    )
    if problems := expression.problems(dataset):
        raise InvalidRecord(problems)
    text = str(SearchExpression.from_form(parse_qsl(str(expression)), dataset))
    subscription = next((each for each in held if each.search == text), None)
    if subscription is None:
        if len(list(held)) >= most:
            raise InvalidRecord([problem("too_many_subscriptions", limit=most)])
        subscription = Subscription(held, archive.next_id("subscription"), text, clock.stamp())
        held.add(subscription)
        # What came out within this very second is not news either.
        subscription.reported.update(find_unreported_ids(subscription))
    change_subscription(user, subscription, name, frequency, mailempty, by=by)
    return subscription


@write_operation
def change_subscription(
    user: User, subscription: Subscription, name: str, frequency: str, mailempty: bool, *, by: Actor
) -> None:
    policy.require(by, user.subscriptions, "subscribe")
    if frequency not in (*FREQUENCIES, NEVER):
        field = user.dataset.field("frequency")
        raise InvalidRecord([problem("required", field=field).beside("frequency")])
    subscription.name = normalize_spaces(name)[:_LONGEST_NAME]
    subscription.frequency, subscription.mailempty = frequency, mailempty


@write_operation
def unsubscribe(user: User, which: str, *, by: Actor) -> None:
    """``which`` is a subscription's number, or the queue. To do it twice is no error."""
    policy.require(by, user, "account")
    if which == QUEUE:
        user.set("frequency", NEVER)
        save(user)
    for each in user.subscriptions:
        if each.__name__ == which:
            user.subscriptions.remove(each)


def unsubscribe_key(user: User, which: str) -> str:
    secret, text = archive_secret(user.services.config.var), f"{user.id}-{which}"
    signature = hmac.new(secret.encode(), f"unsubscribe {text}".encode(), "sha256").hexdigest()
    return f"{text}-{signature[:32]}"


def parse_unsubscribe_key(archive: Archive, key: str) -> tuple[User, str] | None:
    user, which = user_named_in_secret(archive, key), "".join(key.split("-")[1:2])
    is_right = user and key.isascii() and hmac.compare_digest(key, unsubscribe_key(user, which))
    return (user, which) if user and is_right else None


def expression_of(subscription: Subscription) -> SearchExpression | None:
    """None if the archive has lost a field that it names, without which it would find too much."""
    archive = subscription.user.archive
    dataset = archive.services.schema["eprint"]
    expression = SearchExpression.from_form(parse_qsl(subscription.search), dataset)
    is_whole = str(expression).count("&") == subscription.search.count("&")
    is_whole &= bool(str(expression)) == bool(subscription.search)
    is_whole &= all(name in facets_of(archive) for name, _ in expression.filters)
    return expression if is_whole and not expression.problems(dataset) else None


def find_unreported_ids(subscription: Subscription) -> list[int]:
    """The ids of the new records that it finds with its user's rights, the newest first."""
    user, expression = subscription.user, expression_of(subscription)
    if expression is None:
        return []
    archive = user.archive
    found = search(archive, expression, archive.services.schema.default_language, user).ids
    fresh = latest(archive, [each for each in found if each not in subscription.reported])
    recent = takewhile(lambda eprint: eprint.get("datestamp", "") >= subscription.made, fresh)
    return [eprint.id for eprint in recent]
