"""Makes, changes and disables accounts until they agree with a list."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field

from eprints_pyramid.access.policy import SYSTEM
from eprints_pyramid.content.connection import connection_of
from eprints_pyramid.content.user import BY_LIST, User
from eprints_pyramid.errors import InvalidRecord, Problem, problem
from eprints_pyramid.importers.members.lists import Member, MemberList
from eprints_pyramid.integrations.person import Person
from eprints_pyramid.operations.field_values import update
from eprints_pyramid.operations.password_reset import send_password_link
from eprints_pyramid.operations.transactions import dry_run, writing
from eprints_pyramid.operations.users import (
    confirm_user,
    create_user,
    disable_user,
    enable_user,
    mark_as_listed,
    person_values,
)
from eprints_pyramid.schema.text_normalization import username_key
from eprints_pyramid.skin.renderer import Renderer

_IN_ONE_TURN = 100


@dataclass
class MemberSync:
    renderer: Renderer
    listed: MemberList
    #: Hears what is done to each account: "added", "changed", "enabled" or "disabled".
    tell: Callable[[str, str], None]
    invites: bool = False
    forces: bool = False
    is_dry_run: bool = False
    counts: Counter[str] = field(default_factory=Counter)

    def run(self) -> None:
        """Adds what goes wrong to the list's errors and warnings."""
        members = list(self._distinct())
        named = {username_key(each.person.username) for each in members}
        known = [user for user in self.renderer.archive.users if user.is_listed]
        absent = [user for user in known if username_key(user.username) not in named]
        numbers = {each.username.lstrip("0") for each in absent if each.username.isdigit()}
        for start in range(0, len(members), _IN_ONE_TURN):
            with self._turn():
                for member in members[start : start + _IN_ONE_TURN]:
                    with self._reporting(member.place):
                        self._put(member.person, numbers)
        leavers = [user for user in absent if not user.disabled]
        if self._may_disable(leavers, sum(not user.disabled for user in known), bool(members)):
            for user in leavers:
                with self._turn(), self._reporting(user.username):
                    disable_user(user, BY_LIST, by=SYSTEM)
                    self._note("disabled", user)

    def _distinct(self) -> Iterator[Member]:
        first: dict[str, Member] = {}
        for member in self.listed.members:
            earlier = first.setdefault(username_key(member.person.username), member)
            if earlier is member:
                yield member
            elif earlier.person != member.person:
                self._refuse(member.place, "members_twice", place=earlier.place)

    def _put(self, person: Person, absent_numbers: set[str]) -> None:
        archive, rules = self.renderer.archive, self.renderer.config.settings.accounts
        values = person_values(self.renderer.schema["user"], person)
        user = archive.users.by_name(person.username)
        if user is None:
            if person.username in absent_numbers:
                raise InvalidRecord([problem("members_number", value=person.username)])
            values = {"username": person.username, "usertype": rules.member_type} | values
            # A directory may have no address for someone, who is then asked for one.
            user = create_user(archive, values, required=("username", "usertype"), by=SYSTEM)
            if self.invites and user.email:
                send_password_link(user, "welcome", by=SYSTEM)
            self._note("added", user)
        else:
            # Anyone could have registered this name, and would keep their password.
            is_theirs = user.is_listed or user in archive.users.with_email(person.email)
            if rules.registration and not (is_theirs and user.confirmed):
                raise InvalidRecord([problem("members_taken", value=user.username)])
            self._change(user, values)
        if not user.is_listed:
            mark_as_listed(user, by=SYSTEM)

    def _change(self, user: User, values: dict[str, object]) -> None:
        revision = user.revision
        update(user, values, by=SYSTEM)
        if not user.confirmed:
            confirm_user(user, by=SYSTEM)
        if user.disabled == BY_LIST:
            enable_user(user, by=SYSTEM)
            self._note("enabled", user)
        else:
            self._note("changed" if user.revision != revision else "unchanged", user)

    def _may_disable(self, leavers: Sequence[User], active: int, has_members: bool) -> bool:
        if not (has_members or self.listed.errors):
            self._refuse("", "members_none")
        elif leavers and self.listed.errors:
            self._refuse("", "members_kept", n=len(leavers))
        elif len(leavers) > max(active / 2, 5) and not self.forces:
            self._refuse("", "members_too_few", n=len(leavers), limit=active)
        return not self.listed.errors

    def _note(self, verb: str, user: User) -> None:
        self.counts[verb] += 1
        if verb != "unchanged":
            self.tell(verb, user.username)

    def _refuse(self, where: str, kind: str, **pins: object) -> None:
        self._report(where, problem(kind, **pins))

    def _report(self, where: str, found: Problem) -> None:
        text = self.renderer.problem_line(found)
        self.listed.errors.append(f"{where}: {text}" if where else text)

    @contextmanager
    def _turn(self) -> Iterator[None]:
        archive = self.renderer.archive
        with dry_run(archive) if self.is_dry_run else writing(archive):
            yield
        connection_of(archive).cacheGC()

    @contextmanager
    def _reporting(self, place: str) -> Iterator[None]:
        try:
            with writing(self.renderer.archive):
                yield
        except InvalidRecord as error:
            for each in error.problems:
                self._report(place, each)
