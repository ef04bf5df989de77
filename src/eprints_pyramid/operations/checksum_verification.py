"""Reads every file now and then, and tells the administrator of those that are not whole."""

import logging
import time
from datetime import timedelta

from eprints_pyramid import clock
from eprints_pyramid.content.archive import Archive
from eprints_pyramid.content.stored_files import each_eprint, stored_files_of
from eprints_pyramid.operations.mail import queue_mail
from eprints_pyramid.operations.transactions import writing
from eprints_pyramid.skin.renderer import Renderer

_BEGUN_AT = "files last verified from"
#: Of a pass under way: the next eprint's id, how many files are at fault, and the first few.
_PROGRESS = "verifying files"
_TURN = 2.0
_MOST_NAMED = 50


def verify_files(archive: Archive) -> bool:
    """Takes one turn, so that mail does not wait and a restart loses little. True if not done."""
    config, volumes = archive.services.config, archive.services.volumes
    days, progress = config.settings.storage.verify_days, archive.derived.get(_PROGRESS)
    is_due = archive.derived.get(_BEGUN_AT, "") <= clock.stamp(clock.now() - timedelta(days))
    if not (days and (progress or is_due)):
        return False
    first, count, named = progress or (0, 0, ())
    deadline, following = time.monotonic() + _TURN, None
    for eprint in each_eprint(archive, first):
        for holding in stored_files_of(eprint).values():
            if fault := volumes.find_fault(eprint.id, holding.sha256):
                config.log(f"{holding} {fault}.", logging.ERROR)
                count, named = count + 1, (*named, f"{holding} {fault}.")[:_MOST_NAMED]
        if time.monotonic() > deadline and eprint.id < archive.eprints.maxKey():
            following = eprint.id + 1
            break
    with writing(archive):
        if not progress:
            archive.derived[_BEGUN_AT] = clock.stamp()
        archive.derived[_PROGRESS] = following and (following, count, named)
        if count and not following:
            pins = {"count": str(count), "files": "\n".join(named)}
            queue_mail(Renderer(archive), config.address.adminemail, "damaged_files", pins)
    return bool(following)
