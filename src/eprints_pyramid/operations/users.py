"""Creates, confirms, disables and enables accounts."""

from collections.abc import Iterable
from itertools import count

from eprints_pyramid import clock
from eprints_pyramid.access import policy
from eprints_pyramid.access.policy import SYSTEM, Actor
from eprints_pyramid.content.archive import Archive
from eprints_pyramid.content.user import BY_STAFF, User
from eprints_pyramid.errors import InvalidRecord, problem
from eprints_pyramid.integrations.person import Person
from eprints_pyramid.operations.audit_log import audit
from eprints_pyramid.operations.field_values import Values, apply_values, with_hashed_password
from eprints_pyramid.operations.save import save, set_defaults
from eprints_pyramid.operations.transactions import write_operation
from eprints_pyramid.schema.dataset import Dataset
from eprints_pyramid.schema.types.base import Value
from eprints_pyramid.workflow.validation import hook_problems

_MAX_STEM_LENGTH = 60


def create_user(
    archive: Archive,
    values: Values,
    *,
    confirmed: bool = True,
    required: Iterable[str] = ("username", "email", "usertype"),
    by: Actor,
) -> User:
    """Creates an account. It needs the ``required`` values, and may have a password."""
    return _create_user(archive, with_hashed_password(archive, values), confirmed, required, by=by)


@write_operation
def _create_user(
    archive: Archive, values: Values, confirmed: bool, required: Iterable[str], *, by: Actor
) -> User:
    policy.require(by, archive, "create-user")
    user = User(archive.users, archive.next_id("user"), {"joined": clock.stamp()})
    user.confirmed = confirmed
    if policy.HIDE_EMAIL in user.dataset.fields:
        user.set(policy.HIDE_EMAIL, True)
    set_defaults(user)
    problems = apply_values(user, values, by)
    for name in required:
        if not user.is_set(name) and not any(each.field == name for each in problems):
            problems.append(problem("required", field=user.dataset.field(name)).beside(name))
    if problems := problems or hook_problems(user, policy.is_staff(by, user)):
        raise InvalidRecord(problems)
    save(user)
    return user


def free_username(archive: Archive, wanted: str) -> str:
    """Returns the wanted username if it is free. Otherwise it appends a number."""
    stem = " ".join(wanted.split())[:_MAX_STEM_LENGTH] or "user"
    candidates = (f"{stem}{number if number > 1 else ''}" for number in count(1))
    return next(name for name in candidates if archive.users.by_name(name) is None)


@write_operation
def confirm_user(user: User, *, by: Actor) -> None:
    """Lets an account sign in. The ``confirm_user`` hook or ``[accounts]`` chooses its type."""
    policy.require(by, user, "manage")
    config = user.services.config
    rules = config.settings.accounts
    usertype = config.hooks.confirm_user(user)
    # The settings choose a type only for a new or ordinary account, so staff are never demoted.
    if usertype is None and (user.type == rules.confirmed_type or not user.confirmed):
        domain = user.email.rpartition("@")[2].lower()
        local = rules.local_domain.lower()
        is_local = local and f".{domain}".endswith(f".{local.lstrip('@.')}")
        usertype = rules.local_type if is_local and rules.local_type else rules.confirmed_type
    if usertype and (problems := apply_values(user, {"usertype": usertype}, SYSTEM)):
        raise InvalidRecord(problems)
    user.confirmed = True
    save(user)


@write_operation
def disable_user(user: User, cause: str = BY_STAFF, *, by: Actor) -> None:
    """Disables the account, and ends its sessions and mailed links.

    Its API tokens and alerts are kept, and work again when it is enabled.
    """
    policy.require(by, user, "manage")
    require_another_admin(user)
    user.disabled = cause
    user.links = {}
    user.times_disabled += 1
    save(user)
    log_action(by, user, "disabled")


@write_operation
def enable_user(user: User, *, by: Actor) -> None:
    policy.require(by, user, "manage")
    user.disabled = ""
    save(user)
    log_action(by, user, "enabled")


@write_operation
def mark_as_listed(user: User, *, by: Actor) -> None:
    """Records that a member list names the account. A later list may then disable it."""
    policy.require(by, user, "manage")
    user.is_listed = True


def require_another_admin(user: User) -> None:
    """Raises InvalidRecord if this user is the last administrator."""
    if policy.is_last_admin(user):
        raise InvalidRecord([problem("last_admin")])


def log_action(by: Actor, user: User, verb: str, issuer: str = "") -> None:
    """Writes a change of an account to the server's log and to the audit log."""
    who = f"User {by.id}" if isinstance(by, User) else "The system"
    what = f"{issuer} at the account" if issuer else "the account"
    user.services.config.log(f"{who} {verb} {what} {user.id}.")
    audit(user.archive, verb, by, user, issuer)


def person_values(dataset: Dataset, person: Person) -> dict[str, Value]:
    """Returns a person's details as values of the archive's user fields, without the username."""
    values: dict[str, Value] = {
        name: value for name, value in person.others.items() if name in dataset.fields
    }
    name_fields = [name for name, field in dataset.fields.items() if field.spec.type == "name"]
    if name_fields and person.family:
        values[name_fields[0]] = {"family": person.family, "given": person.given}
    if person.email:
        values["email"] = person.email
    return values
