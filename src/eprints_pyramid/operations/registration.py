"""People making accounts for themselves."""

from eprints_pyramid import clock
from eprints_pyramid.access.policy import SYSTEM
from eprints_pyramid.content.archive import Archive
from eprints_pyramid.content.user import Link, User
from eprints_pyramid.errors import InvalidRecord, NotAllowed, Problem
from eprints_pyramid.jobs.queue import enqueue
from eprints_pyramid.operations.field_values import Values, apply_values, with_hashed_password
from eprints_pyramid.operations.mailed_links import (
    confirm_password_user,
    send_link,
    set_user_values,
    use_link,
)
from eprints_pyramid.operations.rate_limits import count_mail
from eprints_pyramid.operations.transactions import write_operation, writing
from eprints_pyramid.operations.user_erasure import remove_account
from eprints_pyramid.operations.users import create_user, free_username, log_action
from eprints_pyramid.schema.dataset import Slot
from eprints_pyramid.schema.text_normalization import normalize_spaces
from eprints_pyramid.workflow.validation import missing_values

_CREDENTIALS = ("email", "username", "password")


def registration_slots(archive: Archive) -> list[Slot]:
    """What signs a user in, and then all that a user of that type may edit."""
    dataset = archive.services.schema["user"]
    usertype = archive.services.settings.accounts.registered_type
    return [Slot(dataset.field(name), True, False) for name in _CREDENTIALS] + [
        slot
        for slot in dataset.slots(usertype)
        if slot.field.name not in _CREDENTIALS and not dataset.is_staffonly(slot.field, usertype)
    ]


def register(archive: Archive, values: Values, client: str) -> None:
    """Makes an account that waits for its mailed link.

    A username that is taken is not refused here, where anyone could ask. Whoever follows the
    link is asked for another.
    """
    offered = {slot.field.name for slot in registration_slots(archive)}
    values = {name: value for name, value in values.items() if name in offered or name == "lang"}
    taken = count_mail(archive, client, str(values.get("email") or ""))
    try:
        _register(archive, with_hashed_password(archive, values))
    except InvalidRecord:
        archive.services.rate_limits.cancel_attempts(taken)
        raise


@write_operation
def _register(archive: Archive, values: Values) -> None:
    wanted, email = (
        normalize_spaces(str(values.get(name) or "")) for name in ("username", "email")
    )
    holder = archive.users.by_name(wanted) if wanted else None
    if holder and not holder.confirmed and holder in archive.users.with_email(email):
        # They are trying again.
        archive.users.remove(holder)
        holder = None
    values = {**values, "username": free_username(archive, wanted) if holder else wanted}
    problems: list[Problem] = []
    try:
        user = _unconfirmed(archive, values, _CREDENTIALS)
    except InvalidRecord as error:
        # What is lacking is found on an account that is never stored.
        problems, user = error.problems, User(archive.users, 0, {"usertype": _type(archive)})
        apply_values(user, values, SYSTEM)
    refused = {each.field for each in problems}
    if problems := problems + [p for p in missing_values(user, False) if p.field not in refused]:
        raise InvalidRecord(problems)
    _await(user, send_link(user, "register", "register", wanted if holder else ""))


@write_operation
def register_by_mail(archive: Archive, address: str) -> None:
    """The account has only its address, and is named after it."""
    values = {"email": address, "username": free_username(archive, address.rpartition("@")[0])}
    user = _unconfirmed(archive, values, ())
    _await(user, send_link(user, "password", "welcome"))


def _type(archive: Archive) -> str:
    rules = archive.services.settings.accounts
    if not rules.registration:
        raise NotAllowed("This archive takes no registrations.")
    return rules.registered_type


def _unconfirmed(archive: Archive, values: Values, needed: tuple[str, ...]) -> User:
    return create_user(
        archive, {**values, "usertype": _type(archive)}, confirmed=False, required=needed, by=SYSTEM
    )


def _await(user: User, link: Link) -> None:
    enqueue(
        user.archive, "forget-registration", f"forget-user-{user.id}", link.expires, userid=user.id
    )


def forget_registration(archive: Archive, key: str, userid: int) -> None:
    """An account that was never confirmed goes when its last link does, and frees its name."""
    with writing(archive):
        user = archive.users.by_id(userid)
        if user is not None and not user.confirmed:
            last = max((link.expires for link in user.links.values()), default="")
            if last > clock.stamp():
                enqueue(archive, "forget-registration", key, last, userid=userid)
            else:
                # The weekly clean-up packs the database. Doing so for each of these would be slow.
                remove_account(user)
                log_action(SYSTEM, user, "erased")


@write_operation
def finish_registration(archive: Archive, secret: str, username: str) -> User:
    """``username`` counts only where the one that was asked for could not be given."""
    user, link = use_link(archive, secret, "register")
    if link.wanted:
        set_user_values(user, {"username": username})
    confirm_password_user(user)
    return user
