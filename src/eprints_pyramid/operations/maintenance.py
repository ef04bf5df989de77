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
from eprints_pyramid.operations.mail import queue_mail
from eprints_pyramid.operations.transactions import writing
from eprints_pyramid.skin.renderer import Renderer
from eprints_pyramid.storage.chunked_uploads import discard_abandoned
from eprints_pyramid.storage.disk import MEGABYTE

_WEEK = timedelta(days=7)
_WARNED_ON = "warned of low space on"
_TIDIED_AT = "tidied at"


def warn_of_low_space(archive: Archive) -> None:
    """Mails the administrator once a day, while even the roomiest volume is nearly full."""
    config, volumes = archive.services.config, archive.services.volumes
    discard_abandoned(volumes)
    free, today = max(volumes.free_space().values()) // MEGABYTE, clock.today().isoformat()
    if free < config.settings.storage.warn_free_mb and archive.derived.get(_WARNED_ON) != today:
        with writing(archive):
            archive.derived[_WARNED_ON] = today
            pins = {"free": str(free), "url": f"{config.address.account_url}/staff/status"}
            queue_mail(Renderer(archive), config.address.adminemail, "low_space", pins)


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
