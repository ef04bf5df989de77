"""User accounts, and the container that finds them by id, username, address or identity."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from types import MappingProxyType
from typing import Any

from BTrees.IIBTree import IITreeSet
from BTrees.IOBTree import IOBTree
from BTrees.OOBTree import OOBTree, OOTreeSet
from persistent import Persistent

from eprints_pyramid.content.acl import Acl
from eprints_pyramid.content.record import Record, parse_id
from eprints_pyramid.content.subscription import Subscriptions
from eprints_pyramid.schema.search_expression import SearchExpression
from eprints_pyramid.schema.search_field_type import Search
from eprints_pyramid.schema.text_normalization import username_key
from eprints_pyramid.schema.types.base import Value

#: Who disabled an account. A member list can enable only the accounts that a member list disabled.
BY_STAFF, BY_LIST = "staff", "list"

#: The field with which a user hides their page from the public.
HIDE_PAGE = "hidepage"


@dataclass(frozen=True)
class Token:
    """An API token, which lets a program act as its user."""

    name: str
    made: str
    is_read_only: bool


@dataclass(frozen=True)
class Link:
    """A mailed link, which does one thing once: "register", "password" or "email"."""

    purpose: str
    expires: str
    #: The new address, or the requested username if that was already taken.
    wanted: str = ""


class User(Record):
    dataset_name = "user"

    #: The user's unpublished changes to the archive's branding. Only this user sees them.
    branding_draft: Mapping[str, str] = MappingProxyType({})

    confirmed = False
    disabled = ""
    #: A session is valid only while this has the same value as at sign-in.
    times_disabled = 0
    #: Whether a member list has named this account, and so may disable it.
    is_listed = False
    #: The LDAP and OpenID Connect identities of this user: each an issuer, and the name there.
    identities: tuple[tuple[str, str], ...] = ()
    #: The keys of these two are the SHA-256 hashes of their secrets.
    tokens: Mapping[str, Token] = MappingProxyType({})
    links: Mapping[str, Link] = MappingProxyType({})

    def __init__(self, users: "Users", userid: int, values: Mapping[str, Value]) -> None:
        super().__init__(users, str(userid), {**values, "userid": userid})
        self.subscriptions = Subscriptions(self)

    def __acl__(self) -> Acl:
        return self.services.rights.of_user(self)

    def __getitem__(self, name: str) -> Subscriptions:
        if name != self.subscriptions.__name__:
            raise KeyError(name)
        return self.subscriptions

    @property
    def id(self) -> int:
        return int(self.__name__)

    @property
    def username(self) -> str:
        return str(self.get("username", ""))

    @property
    def email(self) -> str:
        return str(self.get("email", ""))

    @property
    def is_active(self) -> bool:
        return self.confirmed and not self.disabled

    @property
    def is_erased(self) -> bool:
        return self.archive.users.by_id(self.id) is not self

    @property
    def has_public_page(self) -> bool:
        return self.is_active and self.get(HIDE_PAGE) != "TRUE"

    @property
    def has_password(self) -> bool:
        return "password" in self.stored

    @property
    def is_external(self) -> bool:
        """Whether the user signs in only by LDAP or OpenID Connect.

        Such a user gets no local password, because it would still work after the external account
        was closed.
        """
        return bool(self.identities) and not self.has_password

    @property
    def scope(self) -> list[SearchExpression]:
        """The searches that limit an editor's rights.

        Without any, the editor may edit everything.
        """
        kind = self.dataset.field("editperms").type.scalar()
        assert isinstance(kind, Search)
        return [kind.expression(each) for each in self.get("editperms", [])]


class Users(Persistent):
    __name__ = "users"

    def __init__(self, archive: Any) -> None:
        self.__parent__ = archive
        self._by_id = IOBTree()
        #: The index: a ``(key, id)`` pair for each key that finds a user, and each user's keys.
        self._keyed = OOTreeSet()
        self._keys_of = OOBTree()
        #: The ids of erased accounts. Records and history still name them, so they are not reused.
        self.erased_ids = IITreeSet()

    def __getitem__(self, name: str) -> User:
        user = self.by_id(name)
        if user is None:
            raise KeyError(name)
        return user

    def __iter__(self) -> Iterator[User]:
        yield from self._by_id.values()

    def by_id(self, userid: object) -> User | None:
        number = parse_id(userid)
        found: User | None = self._by_id.get(number) if number else None
        return found

    def by_name(self, username: str) -> User | None:
        return next(iter(self._find_by_key(("name", username_key(username)))), None)

    def by_identity(self, identity: tuple[str, str]) -> User | None:
        return next(iter(self._find_by_key(("identity", *identity))), None)

    def with_email(self, address: str) -> list[User]:
        return self._find_by_key(("email", address.strip().casefold())) if address.strip() else []

    def add(self, user: User) -> None:
        """Adds a user, or updates the index after a change to one."""
        keys: set[tuple[str, ...]] = {("identity", *each) for each in user.identities}
        keys |= {("name", username_key(user.username)), ("email", user.email.casefold())}
        if keys != set(self._keys_of.get(user.id, ())) or self.by_id(user.id) is not user:
            self._unindex(user)
            self._by_id[user.id] = user
            self._keys_of[user.id] = tuple(keys)
            self._keyed.update([(key, user.id) for key in keys])

    def repair_index(self, user: User) -> None:
        """Adds the user's keys again, even if they are recorded as present."""
        self._keys_of.pop(user.id, None)
        self.add(user)

    def remove(self, user: User) -> None:
        self._unindex(user)
        self.erased_ids.add(user.id)

    def was_id_ever_used(self, userid: int) -> bool:
        return userid in self._by_id or userid in self.erased_ids

    def _unindex(self, user: User) -> None:
        self._by_id.pop(user.id, None)
        for key in self._keys_of.pop(user.id, ()):
            self._keyed.remove((key, user.id))

    def _find_by_key(self, key: tuple[str, ...]) -> list[User]:
        return [self._by_id[userid] for _, userid in self._keyed.keys((key, 0), (key, 2**31))]


def has_public_meprints_profile(values: Mapping[str, Value]) -> bool:
    """Whether a user of EPrints 3 made their profile public, with the MePrints plugin."""
    return values.get("real_profile_visibility") == "public"
