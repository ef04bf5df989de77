"""The audit log: who signed in, and what staff did. It names accounts only by their ids."""

import logging
from datetime import timedelta
from typing import Any, NamedTuple

from eprints_pyramid import clock
from eprints_pyramid.access.policy import Actor
from eprints_pyramid.content.archive import Archive
from eprints_pyramid.content.connection import connection_of
from eprints_pyramid.content.services import Services
from eprints_pyramid.content.user import User
from eprints_pyramid.storage.database import after_commit
from eprints_pyramid.storage.tables import AUDIT

RETENTION_DAYS = 365
_MAX_DETAIL_LENGTH = 300


class AuditEntry(NamedTuple):
    at: str
    #: The id of the user who acted, and the id of the affected account. 0 means none.
    actor: int
    account: int
    #: The phrase ``audit:ACTION`` describes it.
    action: str
    detail: str
    client: str


def audit(
    archive: Archive,
    action: str,
    by: Actor,
    account: User | None = None,
    detail: str = "",
    client: str = "",
) -> None:
    """Adds an entry to the log. Inside a transaction, the entry is written only on commit."""
    actor_id = by.id if isinstance(by, User) else 0
    account_id = 0 if account is None else account.id
    printable = "".join(each if each.isprintable() else "?" for each in detail[:_MAX_DETAIL_LENGTH])
    entry = AuditEntry(clock.stamp(), actor_id, account_id, action, printable, client)
    after_commit(connection_of(archive), _write_entries, entry)


def _write_entries(connection: Any, entries: list[AuditEntry]) -> None:
    services: Services = connection.db().registry[Services]
    try:
        with services.tables.writing(AUDIT) as sql:
            sql("DELETE FROM audit WHERE at < ?", _oldest_kept_time())
            names = ", ".join(AuditEntry._fields)
            sql.many(f"INSERT INTO audit ({names}) VALUES (?, ?, ?, ?, ?, ?)", entries)
    except Exception as error:
        # The action is already committed. Also, an admin must be able to sign in on a full disk.
        services.config.log(f"The audit log lacks {entries}: {error}", logging.ERROR)


def _oldest_kept_time() -> str:
    return clock.stamp(clock.now() - timedelta(days=RETENTION_DAYS))


def audit_entries(
    archive: Archive, userid: int | None, limit: int, before: int | None = None
) -> dict[int, AuditEntry]:
    """Returns the entries by number, newest first.

    With ``userid``, it returns only the entries that were made by that user or are about that user.
    """
    query = f"SELECT id, {', '.join(AuditEntry._fields)} FROM audit WHERE at >= ? AND id < ?"
    values = [_oldest_kept_time(), before or 2**62]
    if userid is not None:
        query += " AND (actor = ? OR account = ?)"
        values += [userid, userid]
    with archive.services.tables.reading(AUDIT) as sql:
        rows = sql(f"{query} ORDER BY id DESC LIMIT ?", *values, limit)
    return {number: AuditEntry(*rest) for number, *rest in rows}
