"""Links that are mailed to prove that someone can read a mailbox. Each expires, and works once.

Registration, password reset and the change of address all use them.
"""

from collections.abc import Mapping
from datetime import timedelta

from eprints_pyramid import clock
from eprints_pyramid.access import policy
from eprints_pyramid.access.policy import SYSTEM
from eprints_pyramid.access.user_secrets import hash_secret, new_secret, user_named_in_secret
from eprints_pyramid.config.account_settings import PASSWORD
from eprints_pyramid.content.archive import Archive
from eprints_pyramid.content.events import Letter
from eprints_pyramid.content.user import Link, User
from eprints_pyramid.errors import InvalidRecord, NotAllowed, NotFound
from eprints_pyramid.operations.field_values import Values, apply_values
from eprints_pyramid.operations.save import save
from eprints_pyramid.operations.users import confirm_user
from eprints_pyramid.workflow.validation import hook_problems


def send_link(user: User, purpose: str, mail: str, wanted: str = "") -> Link:
    """Stores a new link and mails it. A link that confirms a new address goes to that address.

    The caller must hold the write lock.
    """
    config = user.services.config
    secret = new_secret(user)
    now = clock.stamp()
    hours = config.settings.accounts.link_hours
    link = Link(purpose, clock.stamp(clock.now() + timedelta(hours=hours)), wanted)
    unexpired = {digest: each for digest, each in user.links.items() if each.expires > now}
    user.links = {**unexpired, hash_secret(secret): link}
    pins = {"url": f"{config.address.account_url}/confirm/{secret}", "hours": str(hours)}
    send_account_mail(user, mail, pins, wanted if purpose == "email" else "")
    return link


def send_account_mail(user: User, mail: str, pins: Mapping[str, str], address: str = "") -> None:
    """Queues a mail to the user. ``address`` replaces the account's own address."""
    pins = {"username": user.username, **pins}
    letter = Letter(user.archive, address or user.email, user.get("lang", ""), mail, pins)
    user.services.notify(letter)


def find_link(archive: Archive, secret: str) -> tuple[User, Link] | None:
    """Returns the user and the link, unless the link has been used or has expired."""
    user = user_named_in_secret(archive, secret)
    link = user.links.get(hash_secret(secret)) if user else None
    return (user, link) if user and link and link.expires > clock.stamp() else None


def use_link(archive: Archive, secret: str, purpose: str) -> tuple[User, Link]:
    """Returns the user and the link, and cancels all of that user's links. Raises NotFound."""
    found = find_link(archive, secret)
    if found is None or found[1].purpose != purpose:
        raise NotFound("That link has been used, or has expired.")
    user, link = found
    user.links = {}
    return user, link


def set_user_values(user: User, values: Values) -> None:
    """Saves the values that a link allows. Problems in the account's other fields are ignored."""
    problems = apply_values(user, values, SYSTEM)
    if not problems:
        problems = [each for each in hook_problems(user, False) if each.field in values]
    if problems:
        raise InvalidRecord(problems)
    save(user)


def confirm_password_user(user: User) -> None:
    """Confirms the account, or raises NotAllowed if its type may not sign in by password.

    Following a link signs the user in, and the ``confirm_user`` hook may have chosen any type.
    """
    confirm_user(user, by=SYSTEM)
    if not policy.may_sign_in_by(user, PASSWORD):
        raise NotAllowed("An account of this type has no password here.")
