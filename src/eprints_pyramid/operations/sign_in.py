"""Who someone is: by a password here, by the directory's, or by a provider's word."""

from collections.abc import Callable
from contextlib import suppress

from eprints_pyramid.access import policy
from eprints_pyramid.access.passwords import hash_password, needs_rehash, verify_password
from eprints_pyramid.access.policy import SYSTEM, Actor, may_sign_in_by
from eprints_pyramid.config.account_settings import (
    DIRECTORY,
    PASSWORD,
    Provider,
    openid_sign_in_method,
)
from eprints_pyramid.content.archive import Archive
from eprints_pyramid.content.user import User
from eprints_pyramid.errors import InvalidRecord, NotAllowed, problem
from eprints_pyramid.integrations.ldap import IDirectory
from eprints_pyramid.integrations.person import Person
from eprints_pyramid.operations.audit_log import audit
from eprints_pyramid.operations.field_values import Values, apply_values
from eprints_pyramid.operations.rate_limits import try_password
from eprints_pyramid.operations.save import save
from eprints_pyramid.operations.transactions import write_operation
from eprints_pyramid.operations.users import (
    confirm_user,
    create_user,
    free_username,
    log_action,
    person_values,
)
from eprints_pyramid.schema.text_normalization import username_key


def authenticate_by_password(
    archive: Archive, username: str, password: str, client: str
) -> User | None:
    """Raises TooMany after many failures, and Unreachable if it needs a directory that is down."""

    def attempt() -> User | None:
        user = archive.users.by_name(username)
        if not _has_this_password(user, password):
            person = _in_directory(archive, username, password)
            user = _user_of_directory(archive, person) if person else None
        return user if user and user.is_active else None

    user = try_password(archive, username, client, attempt)
    if user is None:
        # Not the name as it was typed, which may be a password.
        audit(archive, "wrong_password", None, archive.users.by_name(username), client=client)
    return user


def require_password(user: User, password: str, client: str, field: str = "current") -> None:
    """Before a grave change. An account that signs in only at a provider has none to give."""
    names = [name for issuer, name in _usable_identities(user) if issuer == DIRECTORY]

    def attempt() -> bool:
        return _has_this_password(user, password) or any(
            _in_directory(user.archive, name, password) for name in names
        )

    if has_usable_password(user) and not try_password(user, user.username, client, attempt):
        raise InvalidRecord([problem("wrong_password").beside(field)])


def has_usable_password(user: User) -> bool:
    issuers = [issuer for issuer, _ in _usable_identities(user)]
    return bool(_usable_hash(user)) or DIRECTORY in issuers


def _usable_hash(user: User) -> str | None:
    return user.stored.get("password") if may_sign_in_by(user, PASSWORD) else None


def _usable_identities(user: User) -> list[tuple[str, str]]:
    return [each for each in user.identities if _may_come_from(user, each[0])]


def _may_come_from(user: User, issuer: str) -> bool:
    """Whether their type may sign in by the directory, or by that provider."""
    providers = user.services.settings.openid.items()
    ways = [openid_sign_in_method(name) for name, each in providers if each.issuer == issuer]
    return any(may_sign_in_by(user, way) for way in ways or [issuer])


def authenticate_user_switch(user: User, username: str, password: str, client: str) -> User | None:
    """Whoever could set the other's password anyway may give their own."""
    policy.require(user, user.archive, "change-user")
    other: User | None = user.archive.users.by_name(username)
    if (
        other
        and other.is_active
        and has_usable_password(user)
        and policy.permits(user, other, "manage")
    ):
        with suppress(InvalidRecord):
            require_password(user, password, client)
            return other
    return authenticate_by_password(user.archive, username, password, client)


def _has_this_password(user: User | None, password: str) -> bool:
    hashed = _usable_hash(user) if user else None
    if not verify_password(hashed, password) or user is None or hashed is None:
        return False
    if needs_rehash(hashed):
        _replace_hash(user, hashed, hash_password(password))
    return True


@write_operation
def _replace_hash(user: User, old: str, new: str) -> None:
    if user.stored.get("password") == old:
        user.store("password", new)


def _in_directory(archive: Archive, username: str, password: str) -> Person | None:
    settings = archive.services.settings.ldap
    if not (settings.url and username.strip() and password):
        return None
    directory = archive.services.registry.getUtility(IDirectory)(settings)
    person: Person | None = directory.with_password(username.strip(), password)
    return person


def _user_of_directory(archive: Archive, person: Person) -> User | None:
    def namesake() -> User | None:
        # Someone else may have registered this name, with a password that they would keep.
        user = archive.users.by_name(person.username)
        if user is None or not user.confirmed:
            return None
        is_unclaimed = not (user.has_password or user.identities)
        return user if is_unclaimed or user in archive.users.with_email(person.email) else None

    usertype = archive.services.settings.ldap.usertype
    identity = DIRECTORY, username_key(person.username)
    return _user_with(archive, identity, person, namesake, usertype)


def authenticate_by_provider(
    archive: Archive, provider: Provider, subject: str, person: Person
) -> User | None:
    """A provider's users may choose their names, so only an address that it vouches for counts."""

    def addressee() -> User | None:
        users = [each for each in archive.users.with_email(person.email) if each.confirmed]
        if len(users) == 1 and not policy.is_any_staff(users[0]):
            return users[0]
        if not provider.create_accounts:
            raise NotAllowed("This provider's users need an account here first.")
        return None

    identity = provider.issuer, subject
    user = _user_with(archive, identity, person, addressee, provider.usertype)
    return user if user and user.is_active else None


def _user_with(
    archive: Archive,
    identity: tuple[str, str],
    person: Person,
    known: Callable[[], User | None],
    usertype: str,
) -> User | None:
    """None if their type may not sign in this way. No account is then made or connected."""
    if user := archive.users.by_identity(identity):
        return user if _may_come_from(user, identity[0]) else None
    try:
        return _admit(archive, identity, person, known, usertype)
    except NotAllowed:
        return None


@write_operation
def _admit(
    archive: Archive,
    identity: tuple[str, str],
    person: Person,
    known: Callable[[], User | None],
    usertype: str,
) -> User:
    user = archive.users.by_identity(identity) or known()
    if user is None:
        registered = archive.services.settings.accounts.registered_type
        values: Values = {
            "username": free_username(archive, person.username),
            "usertype": usertype or registered,
        }
        user = create_user(archive, values, confirmed=bool(usertype), required=(), by=SYSTEM)
        # A value that the archive refuses is left for the user to give.
        apply_values(user, person_values(archive.services.schema["user"], person), SYSTEM)
        if not usertype:
            confirm_user(user, by=SYSTEM)
    if not _may_come_from(user, identity[0]):
        raise NotAllowed("An account of this type signs in another way.")
    connect_identity(user, identity, by=SYSTEM)
    return user


@write_operation
def connect_identity(user: User, identity: tuple[str, str], *, by: Actor) -> None:
    policy.require(by, user, "credentials")
    holder = user.archive.users.by_identity(identity)
    if holder not in (None, user):
        raise InvalidRecord([problem("identity_taken")])
    if holder is None:
        user.identities += (identity,)
        save(user)
        log_action(by, user, "connected", identity[0])


@write_operation
def disconnect_identity(user: User, issuer: str, *, by: Actor) -> None:
    policy.require(by, user, "account")
    others = tuple(each for each in user.identities if each[0] != issuer)
    has_another_way = _usable_hash(user) or set(others).intersection(_usable_identities(user))
    if not (has_another_way or policy.permits(by, user, "manage")):
        raise InvalidRecord([problem("last_identity")])
    user.identities = others
    save(user)
    log_action(by, user, "disconnected", issuer)
