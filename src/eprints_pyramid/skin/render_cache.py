"""A cache for pages and citations that were rendered for the public."""

from eprints_pyramid.content.archive import Archive
from eprints_pyramid.content.connection import connection_of
from eprints_pyramid.skin.skin import SkinSnapshot
from eprints_pyramid.storage.database import is_writing
from eprints_pyramid.storage.zodb_internals import visible_commit_id


class RenderCache:
    """Entries expire with any commit, any change of the skin, and each new day.

    The day matters because embargoes end by date. The cache is not used during a write.
    """

    def __init__(self, archive: Archive, snapshot: SkinSnapshot, *audience: str) -> None:
        self._connection = connection_of(archive)
        self._cache = archive.services.cache
        today = archive.services.settings.today()
        self._key_prefix = f"{today} {snapshot.stamp} {audience!r}"

    def get(self, key: str) -> bytes | None:
        return None if is_writing(self._connection) else self._cache.get(self._full_key(key))

    def put(self, key: str, value: bytes) -> None:
        if not is_writing(self._connection):
            self._cache.put(self._full_key(key), value)

    def _full_key(self, key: str) -> str:
        return f"{visible_commit_id(self._connection)} {self._key_prefix} {key}"
