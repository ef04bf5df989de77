"""Creates, updates and disables accounts so that they match a member list."""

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

_BATCH_SIZE = 100


@dataclass
class MemberSync:
    renderer: Renderer
    listed: MemberList
    #: It is called with "added", "changed", "enabled" or "disabled", and the username.
    on_change: Callable[[str, str], None]
    send_invitations: bool = False
    force: bool = False
    is_dry_run: bool = False
    counts: Counter[str] = field(default_factory=Counter)

    def run(self) -> None:
        """Applies the list. Problems are added to the list's errors."""
        members = list(self._distinct_members())
        usernames = {username_key(each.person.username) for each in members}
        listed_users = [user for user in self.renderer.archive.users if user.is_listed]
        absent = [user for user in listed_users if username_key(user.username) not in usernames]
        # A spreadsheet may have turned "007" into "7". Such a row must not create a new account.
        absent_numbers = {each.username.lstrip("0") for each in absent if each.username.isdigit()}
        for start in range(0, len(members), _BATCH_SIZE):
            with self._transaction():
                for member in members[start : start + _BATCH_SIZE]:
                    with self._report_problems(member.place):
                        self._sync_member(member.person, absent_numbers)
        to_disable = [user for user in absent if not user.disabled]
        active = sum(not user.disabled for user in listed_users)
        if self._may_disable(to_disable, active, bool(members)):
            for user in to_disable:
                with self._transaction(), self._report_problems(user.username):
                    disable_user(user, BY_LIST, by=SYSTEM)
                    self._count_change("disabled", user)

    def _distinct_members(self) -> Iterator[Member]:
        """Yields each username's first row. A later row with other values is an error."""
        first: dict[str, Member] = {}
        for member in self.listed.members:
            earlier = first.setdefault(username_key(member.person.username), member)
            if earlier is member:
                yield member
            elif earlier.person != member.person:
                self._add_error(member.place, "members_twice", place=earlier.place)

    def _sync_member(self, person: Person, absent_numbers: set[str]) -> None:
        archive = self.renderer.archive
        rules = self.renderer.config.settings.accounts
        values = person_values(self.renderer.schema["user"], person)
        user = archive.users.by_name(person.username)
        if user is None:
            if person.username in absent_numbers:
                raise InvalidRecord([problem("members_number", value=person.username)])
            values = {"username": person.username, "usertype": rules.member_type} | values
            # A directory may have no address for someone. That user is asked for one later.
            user = create_user(archive, values, required=("username", "usertype"), by=SYSTEM)
            if self.send_invitations and user.email:
                send_password_link(user, "welcome", by=SYSTEM)
            self._count_change("added", user)
        else:
            # Another person may have registered this username, and would still know its password.
            is_same_person = user.is_listed or user in archive.users.with_email(person.email)
            if rules.registration and not (is_same_person and user.confirmed):
                raise InvalidRecord([problem("members_taken", value=user.username)])
            self._update_user(user, values)
        if not user.is_listed:
            mark_as_listed(user, by=SYSTEM)

    def _update_user(self, user: User, values: dict[str, object]) -> None:
        revision = user.revision
        update(user, values, by=SYSTEM)
        if not user.confirmed:
            confirm_user(user, by=SYSTEM)
        if user.disabled == BY_LIST:
            enable_user(user, by=SYSTEM)
            self._count_change("enabled", user)
        else:
            self._count_change("changed" if user.revision != revision else "unchanged", user)

    def _may_disable(self, to_disable: Sequence[User], active: int, has_members: bool) -> bool:
        """Whether the list looks complete enough to disable the accounts that it does not name."""
        if not (has_members or self.listed.errors):
            self._add_error("", "members_none")
        elif to_disable and self.listed.errors:
            self._add_error("", "members_kept", n=len(to_disable))
        elif len(to_disable) > max(active / 2, 5) and not self.force:
            self._add_error("", "members_too_few", n=len(to_disable), limit=active)
        return not self.listed.errors

    def _count_change(self, verb: str, user: User) -> None:
        self.counts[verb] += 1
        if verb != "unchanged":
            self.on_change(verb, user.username)

    def _add_error(self, location: str, kind: str, **pins: object) -> None:
        self._add_problem(location, problem(kind, **pins))

    def _add_problem(self, place: str, found: Problem) -> None:
        text = self.renderer.problem_line(found)
        self.listed.errors.append(f"{place}: {text}" if place else text)

    @contextmanager
    def _transaction(self) -> Iterator[None]:
        archive = self.renderer.archive
        with dry_run(archive) if self.is_dry_run else writing(archive):
            yield
        connection_of(archive).cacheGC()

    @contextmanager
    def _report_problems(self, place: str) -> Iterator[None]:
        """If the block raises InvalidRecord, undoes its changes and reports the problems."""
        try:
            with writing(self.renderer.archive):
                yield
        except InvalidRecord as error:
            for each in error.problems:
                self._add_problem(place, each)
