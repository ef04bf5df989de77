"""Authenticates users: by a local password, by LDAP, or by an OpenID Connect provider."""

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
    """Returns the active user who has this local or LDAP password, or None.

    Raises TooMany after many failures, and Unreachable if it needs a directory that is down.
    """

    def attempt() -> User | None:
        user = archive.users.by_name(username)
        if not _matches_local_password(user, password):
            person = _authenticate_in_directory(archive, username, password)
            user = _find_directory_user(archive, person) if person else None
        return user if user and user.is_active else None

    user = try_password(archive, username, client, attempt)
    if user is None:
        # The typed name is not logged, because it may be a password typed into the wrong box.
        audit(archive, "wrong_password", None, archive.users.by_name(username), client=client)
    return user


def require_password(user: User, password: str, client: str, field: str = "current") -> None:
    """Checks the user's current password before a sensitive change. Raises InvalidRecord.

    An account that signs in only by OpenID Connect has no password, and passes.
    """
    names = [name for issuer, name in _usable_identities(user) if issuer == DIRECTORY]

    def attempt() -> bool:
        return _matches_local_password(user, password) or any(
            _authenticate_in_directory(user.archive, name, password) for name in names
        )

    if has_usable_password(user) and not try_password(user, user.username, client, attempt):
        raise InvalidRecord([problem("wrong_password").beside(field)])


def has_usable_password(user: User) -> bool:
    """Whether the user can sign in with a local or an LDAP password."""
    issuers = [issuer for issuer, _ in _usable_identities(user)]
    return bool(_usable_hash(user)) or DIRECTORY in issuers


def _usable_hash(user: User) -> str | None:
    return user.stored.get("password") if may_sign_in_by(user, PASSWORD) else None


def _usable_identities(user: User) -> list[tuple[str, str]]:
    return [each for each in user.identities if _may_use_issuer(user, each[0])]


def _may_use_issuer(user: User, issuer: str) -> bool:
    """Whether the user's type may sign in by this issuer: the LDAP directory, or a provider."""
    providers = user.services.settings.openid.items()
    methods = [openid_sign_in_method(name) for name, each in providers if each.issuer == issuer]
    return any(may_sign_in_by(user, method) for method in methods or [issuer])


def authenticate_user_switch(user: User, username: str, password: str, client: str) -> User | None:
    """Returns the account that ``user`` may switch to, or None.

    The password is that of the other account. A user who could reset that password may give their
    own instead.
    """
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


def _matches_local_password(user: User | None, password: str) -> bool:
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


def _authenticate_in_directory(archive: Archive, username: str, password: str) -> Person | None:
    settings = archive.services.settings.ldap
    if not (settings.url and username.strip() and password):
        return None
    directory = archive.services.registry.getUtility(IDirectory)(settings)
    person: Person | None = directory.with_password(username.strip(), password)
    return person


def _find_directory_user(archive: Archive, person: Person) -> User | None:
    def find_by_username() -> User | None:
        # Another person may have registered this username. Connecting that account would leave them
        # in control of it, through their own password.
        user = archive.users.by_name(person.username)
        if user is None or not user.confirmed:
            return None
        is_unclaimed = not (user.has_password or user.identities)
        return user if is_unclaimed or user in archive.users.with_email(person.email) else None

    usertype = archive.services.settings.ldap.usertype
    identity = DIRECTORY, username_key(person.username)
    return _find_or_create_user(archive, identity, person, find_by_username, usertype)


def authenticate_by_provider(
    archive: Archive, provider: Provider, subject: str, person: Person
) -> User | None:
    """Returns the active user for an OpenID Connect identity, or None.

    An existing account is matched only by an address that the provider has verified. It is never
    matched by username, because a provider's users may choose their own.
    """

    def find_by_email() -> User | None:
        users = [each for each in archive.users.with_email(person.email) if each.confirmed]
        if len(users) == 1 and not policy.is_any_staff(users[0]):
            return users[0]
        if not provider.create_accounts:
            raise NotAllowed("This provider's users need an account here first.")
        return None

    identity = provider.issuer, subject
    user = _find_or_create_user(archive, identity, person, find_by_email, provider.usertype)
    return user if user and user.is_active else None


def _find_or_create_user(
    archive: Archive,
    identity: tuple[str, str],
    person: Person,
    find_existing: Callable[[], User | None],
    usertype: str,
) -> User | None:
    """Returns the identity's account. At the first sign-in, it connects or creates one.

    If the user's type may not sign in this way, it returns None and changes nothing.
    """
    if user := archive.users.by_identity(identity):
        return user if _may_use_issuer(user, identity[0]) else None
    try:
        return _connect_or_create_user(archive, identity, person, find_existing, usertype)
    except NotAllowed:
        return None


@write_operation
def _connect_or_create_user(
    archive: Archive,
    identity: tuple[str, str],
    person: Person,
    find_existing: Callable[[], User | None],
    usertype: str,
) -> User:
    user = archive.users.by_identity(identity) or find_existing()
    if user is None:
        registered = archive.services.settings.accounts.registered_type
        values: Values = {
            "username": free_username(archive, person.username),
            "usertype": usertype or registered,
        }
        user = create_user(archive, values, confirmed=bool(usertype), required=(), by=SYSTEM)
        # An invalid value is skipped. The user can enter it later.
        apply_values(user, person_values(archive.services.schema["user"], person), SYSTEM)
        if not usertype:
            confirm_user(user, by=SYSTEM)
    if not _may_use_issuer(user, identity[0]):
        raise NotAllowed("An account of this type signs in another way.")
    connect_identity(user, identity, by=SYSTEM)
    return user


@write_operation
def connect_identity(user: User, identity: tuple[str, str], *, by: Actor) -> None:
    """Lets the user sign in with this LDAP or OpenID Connect identity."""
    policy.require(by, user, "credentials")
    owner = user.archive.users.by_identity(identity)
    if owner not in (None, user):
        raise InvalidRecord([problem("identity_taken")])
    if owner is None:
        user.identities += (identity,)
        save(user)
        log_action(by, user, "connected", identity[0])


@write_operation
def disconnect_identity(user: User, issuer: str, *, by: Actor) -> None:
    """Removes an identity. Only an admin may remove a user's last way to sign in."""
    policy.require(by, user, "account")
    others = tuple(each for each in user.identities if each[0] != issuer)
    has_another_method = _usable_hash(user) or set(others).intersection(_usable_identities(user))
    if not (has_another_method or policy.permits(by, user, "manage")):
        raise InvalidRecord([problem("last_identity")])
    user.identities = others
    save(user)
    log_action(by, user, "disconnected", issuer)
