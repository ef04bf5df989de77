"""Brings in the old accounts, and knows which account here each old id means."""

import re
from collections.abc import Iterable
from pathlib import Path

from eprints_pyramid.access import old_password_hashes
from eprints_pyramid.access.policy import HIDE_EMAIL
from eprints_pyramid.config.text_files import read_text
from eprints_pyramid.content.connection import connection_of
from eprints_pyramid.content.record import MAX_ID
from eprints_pyramid.content.user import User
from eprints_pyramid.errors import FileError
from eprints_pyramid.migration.config_proposal import SECRETS
from eprints_pyramid.migration.run import NEW, UNCHANGED, UPDATED, Run, digest_of
from eprints_pyramid.operations.import_entries import Incoming, Unreadable
from eprints_pyramid.operations.import_values import Filling, empty
from eprints_pyramid.operations.save import save
from eprints_pyramid.operations.users import free_username
from eprints_pyramid.schema.search_expression import SearchExpression, Term
from eprints_pyramid.schema.types.base import Value, first_text
from eprints_pyramid.storage.database import write_transaction

_UNKNOWN_HASH = "a password's hash is of an unknown kind. Its owner must ask for a new password."
_PER_TURN = 500


class Accounts:
    def __init__(self, run: Run) -> None:
        self._run = run
        self._users = run.archive.users
        #: The id here of each old id, and of each old username.
        self._ids: dict[int | str, int] = {}
        for user in self._users:
            self._remember(user)

    def __getitem__(self, old: int | str | None) -> User | None:
        return self._users.by_id(self._ids.get(old)) if old else None

    def _remember(self, user: User) -> None:
        for key in ("userid", "username"):
            if old := user.migrated.get(key):
                self._ids[old] = user.id

    def migrate(self, entries: Iterable[Incoming]) -> None:
        self._run.store_each(entries, self._store)

    def _store(self, entry: Incoming, filling: Filling) -> str:
        name = " ".join((first_text(entry.values.get("username")) or "").split())
        if not name:
            raise Unreadable("this user has no username.")
        values = {k: v for k, v in entry.values.items() if k not in (*SECRETS, "userid")}
        note = {"userid": entry.id, "username": name, "digest": digest_of(values)}
        user = self[entry.id or name]
        outcome = UNCHANGED if user else NEW
        if user is None and (user := self._same_person(name, values)):
            filling.warnings.append(f'"{name}" has an account here, which stays as it is.')
            user.migrated, outcome = note | {"was_here": True}, UNCHANGED
        elif user is None:
            user = User(self._users, self._free_id(entry, filling), {})
            user.confirmed = True
        if not user.migrated.get("was_here"):
            if user.migrated.get("digest") != note["digest"]:
                self._run.refuse_if_edited(user, f'the account "{user.username}"')
                self._fill(user, name, values, filling)
                user.migrated = note | {"revision": user.revision}
                outcome = NEW if outcome == NEW else UPDATED
            if not _set_password(user, first_text(entry.values.get("password")) or ""):
                filling.warnings.append(_UNKNOWN_HASH)
        self._remember(user)
        return outcome

    def _same_person(self, name: str, values: dict[str, Value]) -> User | None:
        """An account that was made here, with the same username and the same proven address."""
        user = self._users.by_name(name)
        with_address = self._users.with_email(first_text(values.get("email")) or "")
        is_same = user and user in with_address and user.confirmed and not user.migrated
        return user if is_same else None

    def _free_id(self, entry: Incoming, filling: Filling) -> int:
        archive = self._run.archive
        if entry.id and entry.id <= MAX_ID and not self._users.by_id(entry.id):
            archive.reserve_id("user", entry.id)
            return entry.id
        userid = archive.next_id("user")
        if entry.id:
            filling.warnings.append(f"the userid {entry.id} is not free here, and is now {userid}.")
        return userid

    def _fill(self, user: User, name: str, values: dict[str, Value], filling: Filling) -> None:
        if user.migrated.get("username") == name:
            name = user.username
        elif self._users.by_name(name) not in (None, user):
            taken, name = name, free_username(user.archive, name)
            filling.warnings.append(
                f'the username "{taken}" is not free here, and is now "{name}".'
            )
        values = {k: v for k, v in values.items() if k != "rev_number"} | {"username": name}
        if HIDE_EMAIL in user.dataset.fields:
            values.setdefault(HIDE_EMAIL, "TRUE")
        if scope := values.get("editperms"):
            values["editperms"] = list(map(_search, scope if isinstance(scope, list) else [scope]))
        empty(user, "userid", "rev_number", "password")
        filling.fill(user, values)
        save(user)

    def take_passwords(self, path: Path) -> None:
        """Lines of a username and its hash, as the mysql client prints them."""
        report, found = self._run.report, []
        for number, line in enumerate(read_text(path, "latin-1").split("\n"), 1):
            cells = re.fullmatch(r"(.*?\S)(?:\s*\t\s*(.*)|\s+(\S+))", line.strip(" "))
            name, hashed = (cells[1], cells[2] or cells[3] or "") if cells else ("", "")
            if line.strip() and not name:
                message = "give a username, a tab, and the hash of its password."
                report.error(FileError(path, message, number))
            elif hashed.lower() not in ("", "null", "password"):
                found.append((f"{path}, line {number}", name, hashed))
        for start in range(0, len(found), _PER_TURN):
            with write_transaction(connection_of(self._run.archive)):
                for place, name, hashed in found[start : start + _PER_TURN]:
                    if (user := self[name]) is None:
                        report.warn(place, "no account of this name has been migrated.")
                    elif not _set_password(user, hashed):
                        report.warn(place, _UNKNOWN_HASH)

    def counts(self) -> tuple[int, int]:
        """How many migrated accounts there are, and how many of them have a password."""
        users = [user for each in set(self._ids.values()) if (user := self._users.by_id(each))]
        return len(users), sum(each.has_password for each in users)


def _set_password(user: User, hashed: str) -> bool:
    """False if the hash is of an unknown kind. A password that has been used here stays."""
    if not old_password_hashes.is_known(hashed):
        return not hashed
    present = user.stored.get("password")
    is_free = old_password_hashes.is_known(present) if present else not user.is_external
    if is_free and not user.migrated.get("was_here"):
        user.store("password", hashed)
    return True


def _search(stored: Value) -> Value:
    """A search as EPrints stored it: ``options|-|name:fields:merge:match:value|…|-|filters``.

    One that cannot be read stays as it is. As an editor's scope, it then finds nothing.
    """
    sections = str(stored).split("|-|")
    if len(sections) < 2 or "\\" in sections[1]:
        return stored
    rows = [each.split(":", 4) for each in sections[1].removesuffix("|-").split("|") if each]
    if not rows or any(len(row) != 5 for row in rows):
        return stored
    terms = (Term.from_input(fields, value, merge) for _, fields, merge, _, value in rows)
    return str(SearchExpression(tuple(terms), satisfy_all=sections[0].split("|")[1:2] != ["0"]))
