"""Watches the free space, and throws away what nobody came back for or can reach any more.

A file leaves a volume only when its record is known to have been deleted. One that the database
merely does not name may be the only copy of what a newer database named.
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
_TIDIED_AT = "tidied at"


def schedule_cleanup(archive: Archive) -> None:
    """Once a week. A new archive has nothing to tidy."""
    last = archive.derived.get(_TIDIED_AT, "")
    if last <= clock.stamp(clock.now() - _WEEK):
        with writing(archive):
            archive.derived[_TIDIED_AT] = clock.stamp()
            if last:
                enqueue(archive, "tidy", "tidy")


def clean_up(archive: Archive, key: str) -> None:
    """Packs the database, and removes the texts and thumbnails of files that are gone."""
    config, connection = archive.services.config, connection_of(archive)
    objects = connection.db().remove_unreachable_objects()
    derived = list(config.shared.glob("derived/??/[!.]*"))
    connection.transaction_manager.begin()
    held = {each.sha256 for each in stored_files(archive)}
    unused = [path for path in derived if path.name.partition(".")[0] not in held]
    for path in unused:
        path.unlink(missing_ok=True)
    if unused:
        # The same bytes may have been uploaded again meanwhile.
        connection.transaction_manager.begin()
        schedule_all_derived_files(archive)
    config.log(f"Removed {objects} unused objects and {len(unused)} derived files.")
