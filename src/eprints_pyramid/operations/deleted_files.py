"""Removes the files of a deleted record from the volumes, a week later."""

from collections.abc import Iterator
from datetime import timedelta

from eprints_pyramid import clock
from eprints_pyramid.content.archive import Archive
from eprints_pyramid.content.connection import connection_of
from eprints_pyramid.content.events import EPrintDeleted
from eprints_pyramid.content.stored_files import stored_files_of
from eprints_pyramid.jobs.queue import enqueue
from eprints_pyramid.operations.transactions import writing

_WEEK = timedelta(days=7)


def schedule_file_removal(event: EPrintDeleted) -> None:
    """Queues the "discard" job. It waits a week, in case the record was deleted by mistake."""
    archive = event.eprint.archive
    eprintid = event.eprint.id
    if checksums := {*stored_files_of(event.eprint), *files_awaiting_removal(archive, eprintid)}:
        key = f"discard-{eprintid}"
        due = clock.stamp(clock.now() + _WEEK)
        enqueue(archive, "discard", key, due, eprintid=eprintid, checksums=sorted(checksums))


def files_awaiting_removal(archive: Archive, eprintid: int) -> Iterator[str]:
    """Yields the checksums of the record's files that a queued job will remove."""
    if job := archive.jobs.get(f"discard-{eprintid}"):
        yield from job.arguments["checksums"]


def remove_deleted_files(archive: Archive, key: str, eprintid: int, checksums: list[str]) -> None:
    """The "discard" job. It removes the files of a deleted record from the volumes."""
    connection = connection_of(archive)
    with (
        connection.db().write_lock.named_lock("backup", wait=False) as has_lock,
        writing(archive),
    ):
        if not has_lock:
            # A backup is running. Its copy of the database may still refer to these files.
            due = clock.stamp(clock.now() + timedelta(hours=1))
            checksums = list(files_awaiting_removal(archive, eprintid))
            enqueue(archive, "discard", key, due, eprintid=eprintid, checksums=checksums)
            return
        # An import may have brought the record back.
        eprint = archive.eprint(eprintid)
        for sha256 in set(checksums).difference(stored_files_of(eprint) if eprint else ()):
            archive.services.volumes.discard(eprintid, sha256)
