"""Stops request bodies from filling the disk that holds temporary files."""

import shutil
import tempfile

from eprints_pyramid.storage.disk import MEGABYTE

# The database may share that disk.
_RESERVE = 100 * MEGABYTE


def has_room_to_spool(size: int) -> bool:
    return shutil.disk_usage(tempfile.gettempdir()).free - size >= _RESERVE
