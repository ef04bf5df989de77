"""Saves searches as alerts, and finds the records that are new for each."""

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

#: The id of an editor's alert for the review queue. The id of any other alert is a number.
QUEUE = "queue"
_MAX_NAME_LENGTH = 200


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
    """Saves a search as an alert. If the user has already saved it, that alert is updated."""
    archive = user.archive
    subscriptions = user.subscriptions
    policy.require(by, subscriptions, "subscribe")
    dataset = user.services.schema["eprint"]
    limit = user.services.settings.subscriptions.max_per_user
    if problems := expression.problems(dataset):
        raise InvalidRecord(problems)
    text = str(SearchExpression.from_form(parse_qsl(str(expression)), dataset))
    subscription = next((each for each in subscriptions if each.search == text), None)
    if subscription is None:
        if len(list(subscriptions)) >= limit:
            raise InvalidRecord([problem("too_many_subscriptions", limit=limit)])
        subscription = Subscription(
            subscriptions, archive.next_id("subscription"), text, clock.stamp()
        )
        subscriptions.add(subscription)
        # Records that were published in this same second must not be reported as new.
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
    subscription.name = normalize_spaces(name)[:_MAX_NAME_LENGTH]
    subscription.frequency = frequency
    subscription.mailempty = mailempty


@write_operation
def unsubscribe(user: User, alert_id: str, *, by: Actor) -> None:
    """Ends an alert.

    ``alert_id`` is a subscription's number, or QUEUE. Repeating it is no error.
    """
    policy.require(by, user, "account")
    if alert_id == QUEUE:
        user.set("frequency", NEVER)
        save(user)
    for each in user.subscriptions:
        if each.__name__ == alert_id:
            user.subscriptions.remove(each)


def unsubscribe_key(user: User, alert_id: str) -> str:
    """Returns the signed key for an unsubscribe link, which works without signing in."""
    secret = archive_secret(user.services.config.var)
    text = f"{user.id}-{alert_id}"
    signature = hmac.new(secret.encode(), f"unsubscribe {text}".encode(), "sha256").hexdigest()
    return f"{text}-{signature[:32]}"


def parse_unsubscribe_key(archive: Archive, key: str) -> tuple[User, str] | None:
    """Returns the user and the alert's id, or None if the signature is wrong."""
    user = user_named_in_secret(archive, key)
    alert_id = "".join(key.split("-")[1:2])
    is_valid = user and key.isascii() and hmac.compare_digest(key, unsubscribe_key(user, alert_id))
    return (user, alert_id) if user and is_valid else None


def expression_of(subscription: Subscription) -> SearchExpression | None:
    """Returns the saved search, or None if it uses a field or facet that no longer exists.

    Without that condition, the search would find too many records.
    """
    archive = subscription.user.archive
    dataset = archive.services.schema["eprint"]
    expression = SearchExpression.from_form(parse_qsl(subscription.search), dataset)
    is_complete = str(expression).count("&") == subscription.search.count("&")
    is_complete &= bool(str(expression)) == bool(subscription.search)
    is_complete &= all(name in facets_of(archive) for name, _ in expression.filters)
    return expression if is_complete and not expression.problems(dataset) else None


def find_unreported_ids(subscription: Subscription) -> list[int]:
    """Returns the ids of the new records that the search finds for its user, newest first."""
    user = subscription.user
    expression = expression_of(subscription)
    if expression is None:
        return []
    archive = user.archive
    found = search(archive, expression, archive.services.schema.default_language, user).ids
    unreported = latest(archive, [each for each in found if each not in subscription.reported])
    recent = takewhile(lambda eprint: eprint.get("datestamp", "") >= subscription.made, unreported)
    return [eprint.id for eprint in recent]
