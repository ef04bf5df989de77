"""Warns the administrator when the volumes are nearly full."""

from eprints_pyramid import clock
from eprints_pyramid.content.archive import Archive
from eprints_pyramid.operations.mail import queue_mail
from eprints_pyramid.operations.transactions import writing
from eprints_pyramid.skin.renderer import Renderer
from eprints_pyramid.storage.chunked_uploads import discard_abandoned
from eprints_pyramid.storage.disk import MEGABYTE

_WARNED_ON_KEY = "warned of low space on"


def warn_of_low_space(archive: Archive) -> None:
    """A periodic task. It mails the administrator once a day while every volume is nearly full.

    It first removes the files of abandoned uploads.
    """
    config = archive.services.config
    volumes = archive.services.volumes
    discard_abandoned(volumes)
    free_mb = max(volumes.free_space().values()) // MEGABYTE
    today = clock.today().isoformat()
    if (
        free_mb < config.settings.storage.warn_free_mb
        and archive.derived.get(_WARNED_ON_KEY) != today
    ):
        with writing(archive):
            archive.derived[_WARNED_ON_KEY] = today
            pins = {"free": str(free_mb), "url": f"{config.address.account_url}/staff/status"}
            queue_mail(Renderer(archive), config.address.adminemail, "low_space", pins)
