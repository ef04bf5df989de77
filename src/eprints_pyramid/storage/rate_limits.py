"""Counts attempts, in a table that every process shares and that no write gate guards."""

from collections.abc import Mapping
from datetime import timedelta
from hashlib import sha256

from eprints_pyramid import clock
from eprints_pyramid.errors import TooMany
from eprints_pyramid.storage.tables import ATTEMPTS, Tables


class Rates:
    def __init__(self, tables: Tables) -> None:
        self._tables = tables

    def take(self, limits: Mapping[str, int], span: timedelta) -> list[int]:
        """Counts one attempt under each key, or raises TooMany if any has had its limit."""
        now = clock.now().timestamp()
        with self._tables.writing(ATTEMPTS) as sql:
            sql("DELETE FROM attempts WHERE until <= ?", now)
            for key, limit in limits.items():
                query = "SELECT count(*), min(until) FROM attempts WHERE key = ?"
                ((count, first),) = sql(query, _digest(key))
                if count >= limit:
                    raise TooMany(round(first - now) + 1)
            insert = "INSERT INTO attempts (key, until) VALUES (?, ?) RETURNING id"
            return [sql(insert, _digest(key), now + span.total_seconds())[0][0] for key in limits]

    def give_back(self, taken: list[int]) -> None:
        with self._tables.writing(ATTEMPTS) as sql:
            sql.many("DELETE FROM attempts WHERE id = ?", [[each] for each in taken])

    def forget(self, key: str) -> None:
        with self._tables.writing(ATTEMPTS) as sql:
            sql("DELETE FROM attempts WHERE key = ?", _digest(key))


def _digest(key: str) -> str:
    return sha256(key.encode(errors="replace")).hexdigest()
