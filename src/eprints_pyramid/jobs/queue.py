"""Queues and runs jobs.

A job is added in the transaction that causes it, and runs at least once.
"""

import logging
import math
import secrets
import time
import traceback
from collections.abc import Collection
from dataclasses import dataclass
from datetime import timedelta
from functools import partial
from itertools import islice, takewhile
from typing import Any

from zope.interface import Interface

from eprints_pyramid import clock
from eprints_pyramid.compatibility import find_old_name
from eprints_pyramid.content.archive import Archive
from eprints_pyramid.content.connection import connection_of, require_write_lock
from eprints_pyramid.content.job import Job
from eprints_pyramid.storage.transactions import write_transaction

_MAX_RETRY_DELAY = timedelta(hours=6)
_MAX_RUN_SECONDS = 3.0
# Due jobs are read in batches, because a migration may queue one for every record.
_BATCH_SIZE = 200


class IJob(Interface):
    """A named utility that handles one kind of job: ``function(archive, key, **arguments)``."""


class IPeriodicTask(Interface):
    """A named utility that is called on every run of the queue: ``function(archive)``.

    It decides for itself whether there is work, and returns true if it may have more to do.
    """


@dataclass
class RunResult:
    done: int = 0
    failed: int = 0
    #: Whether the run stopped early, because its time was up or the lock was lost.
    is_cut_short: bool = False


def enqueue(archive: Archive, kind: str, key: str = "", due: str = "", **arguments: Any) -> None:
    """Adds a job. It replaces any job that has the same key."""
    require_write_lock(archive)
    key = key or f"{clock.now():%Y%m%dT%H%M%S.%f}-{secrets.token_hex(4)}"
    archive.jobs[key] = Job(kind, arguments, due or clock.stamp())


def run_due(archive: Archive, wait: bool = True, kinds: Collection[str] = ()) -> RunResult:
    """Runs the periodic tasks and the jobs that are due.

    Only one process on one node does this at a time. Without ``wait``, the call returns at once if
    another process is doing it. It then also stops after a few seconds, so that new mail does not
    wait behind a long backlog.

    With ``kinds``, it runs only the jobs of those kinds, and no periodic tasks.
    """
    result = RunResult()
    with connection_of(archive).db().write_lock.named_lock("jobs", wait) as lock:
        if not lock:
            return result
        connection_of(archive).transaction_manager.begin()
        deadline = time.monotonic() + (math.inf if wait else _MAX_RUN_SECONDS)
        registered = archive.services.registry.getUtilitiesFor(IPeriodicTask)
        tasks = [] if kinds else [task for _, task in registered]
        # Jobs and periodic tasks create work for each other, so this repeats until both are idle.
        while not result.is_cut_short:
            busy_tasks = [task for task in tasks if task(archive)]
            due = _find_due_jobs(archive, kinds)
            if not (due or busy_tasks):
                break
            # The lock is false once it has been lost. Another node may then be running these jobs.
            for key, job in takewhile(lambda _: time.monotonic() < deadline and lock, due):
                # An earlier job of this run, or a request, may have removed or replaced it.
                if archive.jobs.get(key) is not job:
                    continue
                if _run_job(archive, key, job, lock):
                    result.done += 1
                else:
                    result.failed += 1
            result.is_cut_short = time.monotonic() > deadline or not lock
    return result


def _find_due_jobs(archive: Archive, kinds: Collection[str]) -> list[tuple[str, Job]]:
    """Returns a batch of due jobs in key order. Mail keys start with a date, so mail is first."""
    now = clock.stamp()
    due = ((key, job) for key, job in archive.jobs.items() if job.due <= now)
    return list(islice((each for each in due if not kinds or each[1].kind in kinds), _BATCH_SIZE))


def _run_job(archive: Archive, key: str, job: Job, lock: object) -> bool:
    """Runs one job, and returns whether it succeeded. A failed job is tried again later."""
    connection = connection_of(archive)
    try:
        archive.services.registry.getUtility(IJob, job.kind)(archive, key, **job.arguments)
    except Exception as error:
        if not lock:
            # The connection to the database was lost. That does not count as the job's failure.
            raise
        cause = "".join(traceback.format_exception_only(error)).strip()
        with write_transaction(connection):
            job.attempts += 1
            job.error = cause
            delay = min(timedelta(minutes=2 ** min(job.attempts - 1, 10)), _MAX_RETRY_DELAY)
            job.due = clock.stamp(clock.now() + delay)
        message = f"The {job.kind} job {key} failed, and runs again at {job.due} UTC: {cause}"
        archive.services.config.log(message, logging.ERROR)
        return False
    with write_transaction(connection):
        if archive.jobs.get(key) is job:
            del archive.jobs[key]
    return True


# Release 1.0 had another name for IPeriodicTask, and a site may use it in its ZCML.
__getattr__ = partial(find_old_name, __name__)
