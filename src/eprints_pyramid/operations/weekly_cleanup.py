"""Packs the database and removes unused derived files, once a week.

It never removes a file from a volume. A file that the database does not refer to may be the only
copy of one that a newer database referred to.
"""

from datetime import timedelta

from eprints_pyramid import clock
from eprints_pyramid.content.archive import Archive
from eprints_pyramid.content.connection import connection_of
from eprints_pyramid.content.stored_files import stored_files
from eprints_pyramid.jobs.queue import enqueue
from eprints_pyramid.operations.derived_files import schedule_all_derived_files
from eprints_pyramid.operations.transactions import writing

_WEEK = timedelta(days=7)
_LAST_CLEANUP_KEY = "tidied at"


def schedule_cleanup(archive: Archive) -> None:
    """A periodic task. It queues the "tidy" job once a week, but not for a new archive."""
    last = archive.derived.get(_LAST_CLEANUP_KEY, "")
    if last <= clock.stamp(clock.now() - _WEEK):
        with writing(archive):
            archive.derived[_LAST_CLEANUP_KEY] = clock.stamp()
            if last:
                enqueue(archive, "tidy", "tidy")


def clean_up(archive: Archive, key: str) -> None:
    """The "tidy" job. It packs the database, and removes unused texts and thumbnails."""
    config = archive.services.config
    connection = connection_of(archive)
    objects = connection.db().remove_unreachable_objects()
    derived = list(config.shared.glob("derived/??/[!.]*"))
    connection.transaction_manager.begin()
    in_use = {each.sha256 for each in stored_files(archive)}
    unused = [path for path in derived if path.name.partition(".")[0] not in in_use]
    for path in unused:
        path.unlink(missing_ok=True)
    if unused:
        # The same bytes may have been uploaded again meanwhile.
        connection.transaction_manager.begin()
        schedule_all_derived_files(archive)
    config.log(f"Removed {objects} unused objects and {len(unused)} derived files.")
