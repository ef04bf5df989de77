"""Keeps what was rendered for the public, for as long as nothing that it shows can have changed."""

from eprints_pyramid import clock
from eprints_pyramid.content.archive import Archive
from eprints_pyramid.content.connection import connection_of
from eprints_pyramid.skin.skin import SkinSnapshot
from eprints_pyramid.storage.database import is_writing
from eprints_pyramid.storage.zodb_internals import visible_commit_id


class RenderCache:
    """Any commit, a new day, on which embargoes may end, or a change of skin starts it afresh."""

    def __init__(self, archive: Archive, edition: SkinSnapshot, *audience: str) -> None:
        self._connection = connection_of(archive)
        self._cache = archive.services.cache
        today = clock.today(archive.services.settings.timezone)
        self._circumstances = f"{today} {edition.stamp} {audience!r}"

    def get(self, key: str) -> bytes | None:
        return None if is_writing(self._connection) else self._cache.get(self._whole(key))

    def put(self, key: str, value: bytes) -> None:
        if not is_writing(self._connection):
            self._cache.put(self._whole(key), value)

    def _whole(self, key: str) -> str:
        return f"{visible_commit_id(self._connection)} {self._circumstances} {key}"
