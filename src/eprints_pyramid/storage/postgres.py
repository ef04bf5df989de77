"""Connections to PostgreSQL for locks and plain tables. The object store has its own."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Any
from zlib import crc32

from eprints_pyramid.errors import EPrintsError

# A machine that loses power closes no connection. With these settings each side notices within
# half a minute that the other has gone, and PostgreSQL frees the lost node's locks.
_DEFAULTS = {
    "connect_timeout": 5,
    "keepalives_idle": 10,
    "keepalives_interval": 5,
    "keepalives_count": 3,
    "tcp_user_timeout": 25_000,
    "options": "-c tcp_keepalives_idle=10 -c tcp_keepalives_interval=5 -c tcp_keepalives_count=3 "
    "-c tcp_user_timeout=25000",
}
_MAX_IDLE_CONNECTIONS = 3
_LOCK_NOT_AVAILABLE = "55P03"
# Classes of SQLSTATE: a broken connection, too many connections, and a server going down or up.
_UNREACHABLE_CODES = ("08", "53300", "57P")


def is_unreachable(error: BaseException | None) -> bool:
    """Whether the error says that PostgreSQL cannot be reached at the moment."""
    driver = sys.modules.get("psycopg2")
    if driver is None or not isinstance(error, driver.Error):
        return False
    if error.pgcode:
        return bool(error.pgcode.startswith(_UNREACHABLE_CODES))
    kinds = driver.OperationalError, driver.InterfaceError
    return isinstance(error, kinds) or type(error) is driver.DatabaseError


def lock_key(name: str) -> str:
    """A key of two numbers. It cannot clash with RelStorage's keys, which have one."""
    return f"{crc32(b'eprints') >> 1}, {crc32(name.encode()) >> 1}"


class Postgres:
    def __init__(self, uri: str) -> None:
        try:
            import psycopg2.extensions
        except ImportError:
            raise EPrintsError(
                "PostgreSQL needs a driver. Run: pip install 'eprints-pyramid[postgresql]'"
            ) from None
        self._driver = psycopg2
        try:
            given = psycopg2.extensions.parse_dsn(uri)
        except psycopg2.Error:
            # The driver's own message may quote the password.
            raise EPrintsError(
                "The database's URI cannot be read. Write it as postgresql://USER@HOST:PORT/NAME."
            ) from None
        self.dsn: str = psycopg2.extensions.make_dsn(None, **(_DEFAULTS | given))
        self._idle: list[Any] = []

    @contextmanager
    def session(self, first_sql: str) -> Iterator[Any]:
        """A cursor that has run ``first_sql``. If the block fails, its connection is closed."""
        cursor = self._begin(first_sql)
        try:
            yield cursor
        except BaseException:
            cursor.connection.close()
            raise
        if len(self._idle) < _MAX_IDLE_CONNECTIONS and not cursor.connection.closed:
            self._idle.append(cursor.connection)
        else:
            cursor.connection.close()

    def _begin(self, first_sql: str) -> Any:
        while True:
            try:
                connection, is_new = self._idle.pop(), False
            except IndexError:
                connection, is_new = self._driver.connect(self.dsn), True
                connection.autocommit = True
            try:
                cursor = connection.cursor()
                cursor.execute(first_sql)
            except BaseException as error:
                connection.close()
                # An idle connection may date from before a restart. Try the next one.
                if is_new or not is_unreachable(error):
                    raise
            else:
                return cursor

    @contextmanager
    def lock(self, name: str, seconds: float | None) -> Iterator["Lock"]:
        """Waits that long for the lock, or for ever with None. Yields a false value on timeout."""
        key = lock_key(name)
        with self.session(f"SET lock_timeout = {round((seconds or 0) * 1000)}") as cursor:
            if not self._acquire(cursor, key, seconds):
                yield Lock(None)
                return
            yield Lock(cursor)
            try:
                cursor.execute(f"SELECT pg_advisory_unlock({key})")
            except self._driver.Error:
                # The work under the lock has succeeded, and closing also releases the lock.
                cursor.connection.close()

    def _acquire(self, cursor: Any, key: str, seconds: float | None) -> bool:
        function = "pg_try_advisory_lock" if seconds == 0 else "pg_advisory_lock"
        try:
            cursor.execute(f"SELECT {function}({key})")
        except self._driver.Error as error:
            if error.pgcode != _LOCK_NOT_AVAILABLE:
                raise
            # The lock may have been granted just as the wait ended. Closing releases it.
            cursor.connection.close()
            return False
        return cursor.fetchone()[0] is not False

    def close(self) -> None:
        with suppress(IndexError):
            while True:
                self._idle.pop().close()


class Lock:
    """True while it is held. A lock ends with its connection, as when PostgreSQL restarts."""

    def __init__(self, cursor: Any) -> None:
        self._cursor = cursor

    def __bool__(self) -> bool:
        if self._cursor is None:
            return False
        try:
            self._cursor.execute("SELECT 1")
        except self._cursor.connection.Error:
            return False
        return True
