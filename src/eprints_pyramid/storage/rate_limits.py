"""Counts attempts, in a table that all processes share. It does not take the write lock."""

from collections.abc import Mapping
from datetime import timedelta
from hashlib import sha256

from eprints_pyramid import clock
from eprints_pyramid.errors import TooMany
from eprints_pyramid.storage.tables import ATTEMPTS, Tables


class RateLimiter:
    def __init__(self, tables: Tables) -> None:
        self._tables = tables

    def take(self, limits: Mapping[str, int], span: timedelta) -> list[int]:
        """Counts one attempt for each key and returns their ids. Raises TooMany at any limit."""
        now = clock.now().timestamp()
        with self._tables.writing(ATTEMPTS) as sql:
            sql("DELETE FROM attempts WHERE until <= ?", now)
            for key, limit in limits.items():
                query = "SELECT count(*), min(until) FROM attempts WHERE key = ?"
                ((count, first_expiry),) = sql(query, _digest(key))
                if count >= limit:
                    raise TooMany(round(first_expiry - now) + 1)
            insert = "INSERT INTO attempts (key, until) VALUES (?, ?) RETURNING id"
            return [sql(insert, _digest(key), now + span.total_seconds())[0][0] for key in limits]

    def cancel_attempts(self, attempt_ids: list[int]) -> None:
        with self._tables.writing(ATTEMPTS) as sql:
            sql.many("DELETE FROM attempts WHERE id = ?", [[each] for each in attempt_ids])

    def forget(self, key: str) -> None:
        with self._tables.writing(ATTEMPTS) as sql:
            sql("DELETE FROM attempts WHERE key = ?", _digest(key))


def _digest(key: str) -> str:
    return sha256(key.encode(errors="replace")).hexdigest()
