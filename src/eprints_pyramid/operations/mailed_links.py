"""Mailed links: each proves that someone reads a mailbox, expires, and works once."""

from collections.abc import Mapping
from contextlib import suppress
from datetime import timedelta

from eprints_pyramid import clock
from eprints_pyramid.access import policy
from eprints_pyramid.access.policy import SYSTEM, Actor
from eprints_pyramid.access.user_secrets import claimed_user, digest_of, new_secret
from eprints_pyramid.config.account_settings import PASSWORD
from eprints_pyramid.config.archive_xml import EMAIL
from eprints_pyramid.content.archive import Archive
from eprints_pyramid.content.events import Letter
from eprints_pyramid.content.user import Link, User
from eprints_pyramid.errors import InvalidRecord, NotAllowed, NotFound, TooMany, problem
from eprints_pyramid.jobs.queue import enqueue
from eprints_pyramid.operations.field_values import Values, apply_values, with_hashed_password
from eprints_pyramid.operations.rate_limits import count_mail, forgive_attempts
from eprints_pyramid.operations.save import save
from eprints_pyramid.operations.transactions import write_operation, writing
from eprints_pyramid.operations.users import confirm_user
from eprints_pyramid.schema.text_normalization import normalize_spaces
from eprints_pyramid.workflow.validation import hook_problems, value_problems

_LONGEST_ADDRESS = 254


def send_link(user: User, purpose: str, mail: str, wanted: str = "") -> Link:
    """Call it behind the gate. A link for a new address goes to that address."""
    config, secret, now = user.services.config, new_secret(user), clock.stamp()
    hours = config.settings.accounts.link_hours
    link = Link(purpose, clock.stamp(clock.now() + timedelta(hours=hours)), wanted)
    alive = {digest: each for digest, each in user.links.items() if each.expires > now}
    user.links = {**alive, digest_of(secret): link}
    pins = {"url": f"{config.address.account_url}/confirm/{secret}", "hours": str(hours)}
    write_to(user, mail, pins, wanted if purpose == "email" else "")
    return link


def write_to(user: User, mail: str, pins: Mapping[str, str], address: str = "") -> None:
    pins = {"username": user.username, **pins}
    letter = Letter(user.archive, address or user.email, user.get("lang", ""), mail, pins)
    user.services.notify(letter)


def find_link(archive: Archive, secret: str) -> tuple[User, Link] | None:
    user = claimed_user(archive, secret)
    link = user.links.get(digest_of(secret)) if user else None
    return (user, link) if user and link and link.expires > clock.stamp() else None


def _use(archive: Archive, secret: str, purpose: str) -> tuple[User, Link]:
    found = find_link(archive, secret)
    if found is None or found[1].purpose != purpose:
        raise NotFound("That link has been used, or has expired.")
    found[0].links = {}
    return found


def _set(user: User, values: Values) -> None:
    problems = apply_values(user, values, SYSTEM)
    if problems := problems or [p for p in hook_problems(user, False) if p.field in values]:
        raise InvalidRecord(problems)
    save(user)


@write_operation
def finish_registration(archive: Archive, secret: str, username: str) -> User:
    """``username`` counts only where the one that was asked for could not be given."""
    user, link = _use(archive, secret, "register")
    if link.wanted:
        _set(user, {"username": username})
    _confirm_for_password(user)
    return user


def _confirm_for_password(user: User) -> None:
    """Following the link signs them in, and a hook may have given them any type."""
    confirm_user(user, by=SYSTEM)
    if not policy.may_sign_in_by(user, PASSWORD):
        raise NotAllowed("An account of this type has no password here.")


def may_reset_password(user: User) -> bool:
    is_allowed = not user.confirmed or policy.has_privilege(user, "set-password")
    return is_allowed and not user.disabled and not policy.signs_in_elsewhere(user)


def ask_for_password(archive: Archive, typed: str, client: str) -> None:
    """A job looks for the accounts, so that not even the time taken shows whether there are any."""
    if not (typed := normalize_spaces(typed)[:_LONGEST_ADDRESS]):
        raise InvalidRecord([problem("account_needed").beside("account")])
    count_mail(archive, client, f"the account {typed}")
    with writing(archive):
        enqueue(archive, "password-link", account=typed)


@write_operation
def send_password_link(user: User, mail: str = "password", *, by: Actor) -> None:
    """An account that may not set a password is told what to do instead."""
    policy.require(by, user, "manage")
    if may_reset_password(user):
        send_link(user, "password", mail)
    else:
        has_another_way = user.is_active and policy.signs_in_elsewhere(user)
        write_to(user, "sign_in_elsewhere" if has_another_way else "no_password", {})


def set_password(archive: Archive, secret: str, password: str) -> User:
    """The link came by mail, so it also confirms an account that was not."""
    if not password:
        shortest = archive.services.settings.accounts.min_password_length
        raise InvalidRecord([problem("short_password", limit=shortest).beside("password")])
    user = _set_password(archive, secret, with_hashed_password(archive, {"password": password}))
    forgive_attempts(user)
    return user


@write_operation
def _set_password(archive: Archive, secret: str, values: Values) -> User:
    user, _ = _use(archive, secret, "password")
    if not may_reset_password(user):
        raise NotFound("That link has been used, or has expired.")
    _set(user, values)
    if not user.confirmed:
        _confirm_for_password(user)
    return user


@write_operation
def ask_for_email(user: User, address: str, *, by: Actor) -> None:
    policy.require(by, user, "change-email")
    field, address = user.dataset.field("email"), normalize_spaces(address)
    if not EMAIL.fullmatch(address):
        raise InvalidRecord([problem("bad_email", value=address).beside("email")])
    if problems := value_problems(user, field, address):
        raise InvalidRecord(each.beside("email") for each in problems)
    count_mail(user, by, address)
    user.links = {digest: each for digest, each in user.links.items() if each.purpose != "email"}
    send_link(user, "email", "new_address", address)


@write_operation
def change_email(archive: Archive, secret: str) -> User:
    user, link = _use(archive, secret, "email")
    if user.email and user.email != link.wanted:
        write_to(user, "address_changed", {"email": link.wanted})
    _set(user, {"email": link.wanted})
    # The address may decide the type.
    confirm_user(user, by=SYSTEM)
    return user


def send_password_links(archive: Archive, key: str, account: str) -> None:
    """To the account with this username, and to each with this address."""
    with writing(archive), suppress(TooMany):
        named = archive.users.by_name(account)
        users = dict.fromkeys([*filter(None, [named]), *archive.users.with_email(account)])
        for address in {user.email.casefold() for user in users}:
            count_mail(archive, None, address)
        for user in users:
            send_password_link(user, by=SYSTEM)
