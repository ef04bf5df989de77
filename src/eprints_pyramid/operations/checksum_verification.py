"""Verifies every file's checksum at intervals, and mails the administrator about damage."""

import logging
import time
from datetime import timedelta

from eprints_pyramid import clock
from eprints_pyramid.content.archive import Archive
from eprints_pyramid.content.stored_files import each_eprint, stored_files_of
from eprints_pyramid.operations.mail import queue_mail
from eprints_pyramid.operations.transactions import writing
from eprints_pyramid.skin.renderer import Renderer

_STARTED_AT_KEY = "files last verified from"
#: The state of an unfinished pass: the next eprint's id, the number of damaged files, and the
#: messages about the first of them.
_PROGRESS_KEY = "verifying files"
_BATCH_SECONDS = 2.0
_MAX_FILES_IN_MAIL = 50


def verify_files(archive: Archive) -> bool:
    """A periodic task. It verifies one batch of files, and returns True if more are left.

    The batches are short, so that mail is not delayed and a restart loses little work.
    """
    config = archive.services.config
    volumes = archive.services.volumes
    days = config.settings.storage.verify_days
    progress = archive.derived.get(_PROGRESS_KEY)
    is_due = archive.derived.get(_STARTED_AT_KEY, "") <= clock.stamp(clock.now() - timedelta(days))
    if not (days and (progress or is_due)):
        return False
    first_id, fault_count, messages = progress or (0, 0, ())
    deadline = time.monotonic() + _BATCH_SECONDS
    next_id = None
    for eprint in each_eprint(archive, first_id):
        for file in stored_files_of(eprint).values():
            if fault := volumes.find_fault(eprint.id, file.sha256):
                message = f"{file} {fault}."
                config.log(message, logging.ERROR)
                fault_count += 1
                messages = (*messages, message)[:_MAX_FILES_IN_MAIL]
        if time.monotonic() > deadline and eprint.id < archive.eprints.maxKey():
            next_id = eprint.id + 1
            break
    with writing(archive):
        if not progress:
            archive.derived[_STARTED_AT_KEY] = clock.stamp()
        archive.derived[_PROGRESS_KEY] = (next_id, fault_count, messages) if next_id else None
        if fault_count and not next_id:
            pins = {"count": str(fault_count), "files": "\n".join(messages)}
            queue_mail(Renderer(archive), config.address.adminemail, "damaged_files", pins)
    return bool(next_id)
