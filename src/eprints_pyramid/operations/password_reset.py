"""Sets a new password for a user who follows a mailed link."""

from contextlib import suppress

from eprints_pyramid.access import policy
from eprints_pyramid.access.policy import SYSTEM, Actor
from eprints_pyramid.content.archive import Archive
from eprints_pyramid.content.user import User
from eprints_pyramid.errors import InvalidRecord, NotFound, TooMany, problem
from eprints_pyramid.jobs.queue import enqueue
from eprints_pyramid.operations.field_values import Values, with_hashed_password
from eprints_pyramid.operations.mailed_links import (
    confirm_password_user,
    send_account_mail,
    send_link,
    set_user_values,
    use_link,
)
from eprints_pyramid.operations.rate_limits import count_mail, reset_sign_in_attempts
from eprints_pyramid.operations.transactions import write_operation, writing
from eprints_pyramid.schema.text_normalization import normalize_spaces

_MAX_ADDRESS_LENGTH = 254


def may_reset_password(user: User) -> bool:
    is_allowed = not user.confirmed or policy.has_privilege(user, "set-password")
    return is_allowed and not user.disabled and not policy.signs_in_elsewhere(user)


def request_password_reset(archive: Archive, typed: str, client: str) -> None:
    """Queues the "password-link" job for a username or an address.

    The job looks up the accounts, so the response time does not show whether an account exists.
    """
    if not (typed := normalize_spaces(typed)[:_MAX_ADDRESS_LENGTH]):
        raise InvalidRecord([problem("account_needed").beside("account")])
    count_mail(archive, client, f"the account {typed}")
    with writing(archive):
        enqueue(archive, "password-link", account=typed)


def send_password_links(archive: Archive, key: str, account: str) -> None:
    """The "password-link" job. It mails each account that has this username or address."""
    with writing(archive), suppress(TooMany):
        named = archive.users.by_name(account)
        users = dict.fromkeys([*filter(None, [named]), *archive.users.with_email(account)])
        for address in {user.email.casefold() for user in users}:
            count_mail(archive, None, address)
        for user in users:
            send_password_link(user, by=SYSTEM)


@write_operation
def send_password_link(user: User, mail: str = "password", *, by: Actor) -> None:
    """Mails a link for setting a password. A user who may not set one is told what to do."""
    policy.require(by, user, "manage")
    if may_reset_password(user):
        send_link(user, "password", mail)
    else:
        has_another_way = user.is_active and policy.signs_in_elsewhere(user)
        send_account_mail(user, "sign_in_elsewhere" if has_another_way else "no_password", {})


def set_password(archive: Archive, secret: str, password: str) -> User:
    """Sets the password of the link's user. The link came by mail, so it confirms the account."""
    if not password:
        min_length = archive.services.settings.accounts.min_password_length
        raise InvalidRecord([problem("short_password", limit=min_length).beside("password")])
    user = _set_password(archive, secret, with_hashed_password(archive, {"password": password}))
    reset_sign_in_attempts(user)
    return user


@write_operation
def _set_password(archive: Archive, secret: str, values: Values) -> User:
    user, _ = use_link(archive, secret, "password")
    if not may_reset_password(user):
        raise NotFound("That link has been used, or has expired.")
    set_user_values(user, values)
    if not user.confirmed:
        confirm_password_user(user)
    return user
