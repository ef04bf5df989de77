"""Migrates the old accounts, and maps each old id and username to its account here."""

import re
from collections.abc import Iterable
from pathlib import Path

from eprints_pyramid.access import old_password_hashes
from eprints_pyramid.access.policy import HIDE_EMAIL, SYSTEM
from eprints_pyramid.config.text_files import read_text
from eprints_pyramid.content.user import HIDE_PAGE, User, has_public_meprints_profile
from eprints_pyramid.errors import FileError, Problem
from eprints_pyramid.migration.config_proposal import SECRET_FIELDS
from eprints_pyramid.migration.context import (
    NEW,
    UNCHANGED,
    UPDATED,
    MigrationContext,
    content_digest,
)
from eprints_pyramid.operations.incoming_records import IncomingRecord, UnreadableRecord
from eprints_pyramid.operations.migrated_records import (
    link_existing_user,
    migrate_user,
    set_old_password_hash,
)
from eprints_pyramid.operations.transactions import writing
from eprints_pyramid.operations.users import free_username
from eprints_pyramid.schema.search_expression import SearchExpression, Term
from eprints_pyramid.schema.types.base import Value, first_text

_UNKNOWN_HASH = "a password's hash is of an unknown kind. Its owner must ask for a new password."
_BATCH_SIZE = 500


class MigratedAccounts:
    """Migrates accounts. ``accounts[old]`` returns the user for an old id or username, or None."""

    def __init__(self, context: MigrationContext) -> None:
        self._context = context
        self._users = context.archive.users
        #: Maps each old id and each old username to the account's id here.
        self._ids: dict[int | str, int] = {}
        for user in self._users:
            self._add_to_map(user)

    def __getitem__(self, old: int | str | None) -> User | None:
        return self._users.by_id(self._ids.get(old)) if old else None

    def _add_to_map(self, user: User) -> None:
        for key in ("userid", "username"):
            if old := user.migrated.get(key):
                self._ids[old] = user.id

    def migrate(self, entries: Iterable[IncomingRecord]) -> None:
        self._context.store_each(entries, self._migrate_entry)

    def _migrate_entry(self, entry: IncomingRecord) -> tuple[str, list[Problem]]:
        name = " ".join((first_text(entry.values.get("username")) or "").split())
        if not name:
            raise UnreadableRecord("this user has no username.")
        values = {
            key: value
            for key, value in entry.values.items()
            if key not in (*SECRET_FIELDS, "userid")
        }
        origin = {"userid": entry.id, "username": name, "digest": content_digest(values)}
        user = self[entry.id or name]
        outcome = UNCHANGED
        warnings: list[Problem] = []
        if user is None and (user := self._find_same_person(name, values)):
            entry.warnings.append(f'"{name}" has an account here, which stays as it is.')
            link_existing_user(user, origin, by=SYSTEM)
        elif user is None or _has_changed(user, origin):
            if user is not None:
                self._context.refuse_if_edited(user, f'the account "{user.username}"')
            outcome = NEW if user is None else UPDATED
            values = self._local_values(entry, user, name, values)
            user, warnings = migrate_user(self._context.archive, user, values, origin, by=SYSTEM)
        hashed = first_text(entry.values.get("password")) or ""
        if not user.migrated.get("was_here") and not _set_password(user, hashed):
            entry.warnings.append(_UNKNOWN_HASH)
        self._add_to_map(user)
        return outcome, warnings

    def _find_same_person(self, name: str, values: dict[str, Value]) -> User | None:
        """Returns the local account that has the same username and the same confirmed address."""
        user = self._users.by_name(name)
        with_address = self._users.with_email(first_text(values.get("email")) or "")
        is_same = user and user in with_address and user.confirmed and not user.migrated
        return user if is_same else None

    def _local_values(
        self, entry: IncomingRecord, user: User | None, name: str, values: dict[str, Value]
    ) -> dict[str, Value]:
        """Returns the old values, with a username that is free here and with private defaults."""
        archive = self._context.archive
        if user is not None and user.migrated.get("username") == name:
            name = user.username
        elif self._users.by_name(name) not in (None, user):
            taken = name
            name = free_username(archive, name)
            entry.warnings.append(f'the username "{taken}" is not free here, and is now "{name}".')
        values = {key: value for key, value in values.items() if key != "rev_number"} | {
            "username": name
        }
        if HIDE_EMAIL in archive.services.schema["user"].fields:
            values.setdefault(HIDE_EMAIL, "TRUE")
        # EPrints 2 gave every user a public page. EPrints 3 has none, unless MePrints adds it.
        had_page = entry.is_of_eprints_2 or has_public_meprints_profile(values)
        if not had_page or (user is not None and user.get(HIDE_PAGE) == "TRUE"):
            values.setdefault(HIDE_PAGE, "TRUE")
        if scope := values.get("editperms"):
            searches = scope if isinstance(scope, list) else [scope]
            values["editperms"] = list(map(_convert_search, searches))
        return values

    def import_passwords(self, path: Path) -> None:
        """Reads a file with a username and a hash on each line, as the mysql client prints them."""
        report = self._context.report
        found = []
        for number, line in enumerate(read_text(path, "latin-1").split("\n"), 1):
            cells = re.fullmatch(r"(.*?\S)(?:\s*\t\s*(.*)|\s+(\S+))", line.strip(" "))
            name, hashed = (cells[1], cells[2] or cells[3] or "") if cells else ("", "")
            if line.strip() and not name:
                message = "give a username, a tab, and the hash of its password."
                report.error(FileError(path, message, number))
            elif hashed.lower() not in ("", "null", "password"):
                found.append((f"{path}, line {number}", name, hashed))
        for start in range(0, len(found), _BATCH_SIZE):
            with writing(self._context.archive):
                for place, name, hashed in found[start : start + _BATCH_SIZE]:
                    if (user := self[name]) is None:
                        report.warn(place, "no account of this name has been migrated.")
                    elif not _set_password(user, hashed):
                        report.warn(place, _UNKNOWN_HASH)

    def counts(self) -> tuple[int, int]:
        """Returns the number of migrated accounts, and the number of them that have a password."""
        users = [user for each in set(self._ids.values()) if (user := self._users.by_id(each))]
        return len(users), sum(each.has_password for each in users)


def _has_changed(user: User, origin: dict[str, Value]) -> bool:
    """Whether the old archive has changed an account that came from it."""
    return not user.migrated.get("was_here") and user.migrated.get("digest") != origin["digest"]


def _set_password(user: User, hashed: str) -> bool:
    """Stores an old hash, if there is one. Returns False if it is of an unknown kind."""
    if not old_password_hashes.is_known(hashed):
        return not hashed
    set_old_password_hash(user, hashed, by=SYSTEM)
    return True


def _convert_search(stored: Value) -> Value:
    """Converts a search from EPrints' form, ``options|-|name:fields:merge:match:value|…``.

    An unreadable search is returned unchanged. As an editor's scope, it then matches nothing.
    """
    sections = str(stored).split("|-|")
    if len(sections) < 2 or "\\" in sections[1]:
        return stored
    rows = [each.split(":", 4) for each in sections[1].removesuffix("|-").split("|") if each]
    if not rows or any(len(row) != 5 for row in rows):
        return stored
    terms = (Term.from_input(fields, value, merge) for _, fields, merge, _, value in rows)
    return str(SearchExpression(tuple(terms), satisfy_all=sections[0].split("|")[1:2] != ["0"]))
