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
_LONGEST_DETAIL = 300


class AuditEntry(NamedTuple):
    at: str
    #: The ids of who acted, and of the account concerned. Either is 0 for none.
    actor: int
    account: int
    #: With ``audit:`` before it, a phrase.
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
    """Inside a write, the entry is made only if that commits."""
    ids = (each.id if isinstance(each, User) else 0 for each in (by, account))
    printable = "".join(each if each.isprintable() else "?" for each in detail[:_LONGEST_DETAIL])
    entry = AuditEntry(clock.stamp(), next(ids), next(ids), action, printable, client)
    after_commit(connection_of(archive), _store, entry)


def _store(connection: Any, entries: list[AuditEntry]) -> None:
    services: Services = connection.db().registry[Services]
    try:
        with services.tables.writing(AUDIT) as sql:
            sql("DELETE FROM audit WHERE at < ?", _oldest())
            names = ", ".join(AuditEntry._fields)
            sql.many(f"INSERT INTO audit ({names}) VALUES (?, ?, ?, ?, ?, ?)", entries)
    except Exception as error:
        # What was done is done, and on a full disk an admin must still be able to sign in.
        services.config.log(f"The audit log lacks {entries}: {error}", logging.ERROR)


def _oldest() -> str:
    return clock.stamp(clock.now() - timedelta(days=RETENTION_DAYS))


def audit_entries(
    archive: Archive, userid: int | None, limit: int, before: int | None = None
) -> dict[int, AuditEntry]:
    """By their numbers, newest first. ``userid`` chooses those by or about one account."""
    query = f"SELECT id, {', '.join(AuditEntry._fields)} FROM audit WHERE at >= ? AND id < ?"
    values = [_oldest(), before or 2**62]
    if userid is not None:
        query, values = f"{query} AND (actor = ? OR account = ?)", [*values, userid, userid]
    with archive.services.tables.reading(AUDIT) as sql:
        rows = sql(f"{query} ORDER BY id DESC LIMIT ?", *values, limit)
    return {number: AuditEntry(*rest) for number, *rest in rows}
