"""Retries or discards failed jobs, for an administrator."""

from eprints_pyramid import clock
from eprints_pyramid.access import policy
from eprints_pyramid.access.policy import Actor
from eprints_pyramid.content.archive import Archive
from eprints_pyramid.operations.transactions import write_operation


@write_operation
def retry_failed_jobs(archive: Archive, *, by: Actor) -> None:
    policy.require(by, archive, "manage-jobs")
    for job in archive.jobs.values():
        if job.error:
            job.due = clock.stamp()


@write_operation
def discard_failed_job(archive: Archive, key: str, *, by: Actor) -> None:
    policy.require(by, archive, "manage-jobs")
    if key in archive.jobs and archive.jobs[key].error:
        del archive.jobs[key]
