"""How often someone may try a password, or have the archive send mail."""

from collections.abc import Callable
from datetime import timedelta
from typing import TypeVar

from eprints_pyramid.access.policy import Actor
from eprints_pyramid.content.services import Resource
from eprints_pyramid.content.user import User
from eprints_pyramid.schema.text_normalization import username_key

T = TypeVar("T")

_SIGN_IN_SPAN = timedelta(minutes=15)
_MAIL_SPAN = timedelta(hours=1)


def try_password(resource: Resource, username: str, client: str, attempt: Callable[[], T]) -> T:
    """Runs an attempt, which counts unless it succeeds. A name with no account counts alike."""
    rates, allowed = resource.services.rate_limits, resource.services.settings.rates
    limits = {_account(username): allowed.sign_ins_per_account}
    if client:
        limits[f"sign-in from {client}"] = allowed.sign_ins_per_client
    # Counted first, so that attempts made side by side cannot all slip through.
    taken = rates.take(limits, _SIGN_IN_SPAN)
    if outcome := attempt():
        rates.cancel_attempts(taken)
    return outcome


def reset_sign_in_attempts(user: User) -> None:
    user.services.rate_limits.forget(_account(user.username))


def _account(username: str) -> str:
    return f"sign-in as {username_key(username)}"


def count_mail(resource: Resource, asker: Actor | str, recipient: str = "") -> list[int]:
    """Raises TooMany if this user or client, or this recipient, has had enough for the hour."""
    allowed = resource.services.settings.rates
    limits = (
        {f"mail to {username_key(recipient)}": allowed.mails_per_recipient} if recipient else {}
    )
    if isinstance(asker, User) or (isinstance(asker, str) and asker):
        who = asker.id if isinstance(asker, User) else asker
        limits[f"mail for {who}"] = allowed.mails_per_client
    return resource.services.rate_limits.take(limits, _MAIL_SPAN)
