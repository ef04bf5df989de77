"""Self-registration: people create their own accounts, and confirm them by a mailed link."""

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
    """Returns the form's fields: the credentials, then all that a new user may edit."""
    dataset = archive.services.schema["user"]
    usertype = archive.services.settings.accounts.registered_type
    credentials = [Slot(dataset.field(name), True, False) for name in _CREDENTIALS]
    others = [
        slot
        for slot in dataset.slots(usertype)
        if slot.field.name not in _CREDENTIALS and not dataset.is_staffonly(slot.field, usertype)
    ]
    return credentials + others


def register(archive: Archive, values: Values, client: str) -> None:
    """Creates an unconfirmed account, and mails the link that confirms it.

    A username that is taken is not refused here, because anyone could then find out who has an
    account. The person who follows the link is asked for another name.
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
    wanted = normalize_spaces(str(values.get("username") or ""))
    email = normalize_spaces(str(values.get("email") or ""))
    existing = archive.users.by_name(wanted) if wanted else None
    if existing and not existing.confirmed and existing in archive.users.with_email(email):
        # The same person is registering again, so the first attempt is dropped.
        archive.users.remove(existing)
        existing = None
    values = {**values, "username": free_username(archive, wanted) if existing else wanted}
    problems: list[Problem] = []
    try:
        user = _create_unconfirmed_user(archive, values, _CREDENTIALS)
    except InvalidRecord as error:
        # To report the missing values too, they are looked for in a temporary account.
        problems = error.problems
        user = User(archive.users, 0, {"usertype": _registered_type(archive)})
        apply_values(user, values, SYSTEM)
    refused = {each.field for each in problems}
    missing = [each for each in missing_values(user, False) if each.field not in refused]
    if problems or missing:
        raise InvalidRecord(problems + missing)
    _schedule_removal(user, send_link(user, "register", "register", wanted if existing else ""))


@write_operation
def register_by_mail(archive: Archive, address: str) -> None:
    """Creates an account that has only an address. The username is taken from the address."""
    values = {"email": address, "username": free_username(archive, address.rpartition("@")[0])}
    user = _create_unconfirmed_user(archive, values, ())
    _schedule_removal(user, send_link(user, "password", "welcome"))


def _registered_type(archive: Archive) -> str:
    rules = archive.services.settings.accounts
    if not rules.registration:
        raise NotAllowed("This archive takes no registrations.")
    return rules.registered_type


def _create_unconfirmed_user(archive: Archive, values: Values, required: tuple[str, ...]) -> User:
    return create_user(
        archive,
        {**values, "usertype": _registered_type(archive)},
        confirmed=False,
        required=required,
        by=SYSTEM,
    )


def _schedule_removal(user: User, link: Link) -> None:
    """Queues the job that removes the account if it is still unconfirmed when the link expires."""
    enqueue(
        user.archive, "forget-registration", f"forget-user-{user.id}", link.expires, userid=user.id
    )


def forget_registration(archive: Archive, key: str, userid: int) -> None:
    """The "forget-registration" job.

    It removes an unconfirmed account when its last link has expired, which frees the username.
    """
    with writing(archive):
        user = archive.users.by_id(userid)
        if user is not None and not user.confirmed:
            last_expiry = max((link.expires for link in user.links.values()), default="")
            if last_expiry > clock.stamp():
                enqueue(archive, "forget-registration", key, last_expiry, userid=userid)
            else:
                # The weekly clean-up packs the database. Doing so for each of these would be slow.
                remove_account(user)
                log_action(SYSTEM, user, "erased")


@write_operation
def finish_registration(archive: Archive, secret: str, username: str) -> User:
    """Confirms the link's account. ``username`` is used only if the requested one was taken."""
    user, link = use_link(archive, secret, "register")
    if link.wanted:
        set_user_values(user, {"username": username})
    confirm_password_user(user)
    return user
