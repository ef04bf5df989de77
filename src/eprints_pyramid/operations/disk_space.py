"""Warns the administrator when the volumes are nearly full."""

from eprints_pyramid import clock
from eprints_pyramid.content.archive import Archive
from eprints_pyramid.operations.mail import queue_mail
from eprints_pyramid.operations.transactions import writing
from eprints_pyramid.skin.renderer import Renderer
from eprints_pyramid.storage.chunked_uploads import discard_abandoned
from eprints_pyramid.storage.disk import MEGABYTE

_WARNED_ON = "warned of low space on"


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
