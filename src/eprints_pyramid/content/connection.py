"""Finds the database connection of a stored object."""

from collections.abc import Iterable, Iterator
from typing import Any, TypeVar

from eprints_pyramid.errors import EPrintsError
from eprints_pyramid.storage.database import is_writing

T = TypeVar("T")
_OBJECTS_PER_CACHE_TRIM = 1000


def connection_of(resource: Any) -> Any:
    """Returns the resource's connection, or its parent's if it is not stored yet."""
    while getattr(resource, "_p_jar", None) is None:
        resource = resource.__parent__
    return resource._p_jar


def require_write_lock(resource: object) -> None:
    """Raises an error unless a write transaction is open."""
    if not is_writing(connection_of(resource)):
        raise EPrintsError(
            "A record can change only while the archive is being written. "
            "Call api.update(), or set values in a hook that runs as the record is saved."
        )


def with_cache_trimmed(resource: object, stored: Iterable[T]) -> Iterator[T]:
    """Yields the objects, and trims the cache now and then. Otherwise only a commit trims it."""
    for count, each in enumerate(stored, 1):
        yield each
        if not count % _OBJECTS_PER_CACHE_TRIM:
            connection_of(resource).cacheGC()
