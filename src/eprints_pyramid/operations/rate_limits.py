"""Limits how often someone may try a password, or make the archive send mail."""

from collections.abc import Callable
from datetime import timedelta
from typing import TypeVar

from eprints_pyramid.access.policy import Actor
from eprints_pyramid.content.services import Resource
from eprints_pyramid.content.user import User
from eprints_pyramid.schema.text_normalization import username_key

T = TypeVar("T")

_SIGN_IN_WINDOW = timedelta(minutes=15)
_MAIL_WINDOW = timedelta(hours=1)


def try_password(resource: Resource, username: str, client: str, attempt: Callable[[], T]) -> T:
    """Runs a sign-in attempt, and counts it unless it succeeds. Raises TooMany at the limit.

    Attempts for a username that has no account are counted too.
    """
    rates = resource.services.rate_limits
    allowed = resource.services.settings.rates
    limits = {_account_key(username): allowed.sign_ins_per_account}
    if client:
        limits[f"sign-in from {client}"] = allowed.sign_ins_per_client
    # The attempt is counted before it runs, so that parallel attempts cannot exceed the limit.
    taken = rates.take(limits, _SIGN_IN_WINDOW)
    if outcome := attempt():
        rates.cancel_attempts(taken)
    return outcome


def reset_sign_in_attempts(user: User) -> None:
    user.services.rate_limits.forget(_account_key(user.username))


def _account_key(username: str) -> str:
    return f"sign-in as {username_key(username)}"


def count_mail(resource: Resource, requester: Actor | str, recipient: str = "") -> list[int]:
    """Counts one mail, and returns the ids that can cancel the count.

    Raises TooMany if the requester (a user or a client address) or the recipient has reached the
    hourly limit.
    """
    allowed = resource.services.settings.rates
    limits = {}
    if recipient:
        limits[f"mail to {username_key(recipient)}"] = allowed.mails_per_recipient
    if isinstance(requester, User) or (isinstance(requester, str) and requester):
        requester_id = requester.id if isinstance(requester, User) else requester
        limits[f"mail for {requester_id}"] = allowed.mails_per_client
    return resource.services.rate_limits.take(limits, _MAIL_WINDOW)
