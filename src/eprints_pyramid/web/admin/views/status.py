"""The status page: numbers of records and users, jobs, free disk space and converters."""

from collections import Counter

from pyramid.response import Response

from eprints_pyramid import clock
from eprints_pyramid.catalog.record_lists import ids_with_attribute
from eprints_pyramid.config.version import VERSION
from eprints_pyramid.content.eprint import STATES
from eprints_pyramid.files.pdf_conversion import is_convertible
from eprints_pyramid.operations.failed_jobs import discard_failed_job, retry_failed_jobs
from eprints_pyramid.storage.disk import MEGABYTE
from eprints_pyramid.web.page_renderer import Variables
from eprints_pyramid.web.request import Request


def status(request: Request) -> Variables:
    archive = request.archive
    now = clock.stamp()
    jobs = list(archive.jobs.values())
    return {
        "states": {state: len(ids_with_attribute(archive, f"state:{state}")) for state in STATES},
        "users": Counter(user.type for user in archive.users),
        "due": sum(job.due <= now for job in jobs),
        "later": sum(job.due > now and not job.error for job in jobs),
        "failed": {key: job for key, job in archive.jobs.items() if job.error},
        "unsent": sum(job.kind == "mail" for job in jobs),
        "unindexed": max(map(len, archive.derived["stale"].values())),
        "volumes": {
            path.name: free for path, free in request.services.volumes.free_space().items()
        },
        "low": request.config.settings.storage.warn_free_mb * MEGABYTE,
        "converters": {
            "Ghostscript": is_convertible("a.ps"),
            "LibreOffice": is_convertible("a.odt"),
        },
        "version": VERSION,
    }


def manage_jobs(request: Request) -> Response:
    """Discards one failed job, or retries all of them."""
    key = request.text_param("discard")
    if key:
        discard_failed_job(request.archive, key, by=request.user)
    else:
        retry_failed_jobs(request.archive, by=request.user)
    return request.redirect("/staff/status", "" if key else "message:retrying")
