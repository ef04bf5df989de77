"""Jobs are added in the transaction that causes them, and run after it, at least once."""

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

_LONGEST_WAIT = timedelta(hours=6)
_ROUND = 3.0
# A migration may leave a job for every record.
_AT_ONCE = 200


class IJob(Interface):
    """A named utility that does one kind of job: ``function(archive, key, **arguments)``."""


class IPeriodicTask(Interface):
    """A named utility that runs on every round, and finds its own work: ``function(archive)``.

    It returns true if it may have more to do.
    """


@dataclass
class RunResult:
    done: int = 0
    failed: int = 0
    is_cut_short: bool = False


def enqueue(archive: Archive, kind: str, key: str = "", due: str = "", **arguments: Any) -> None:
    """Adds a job, in place of any that has the same key."""
    require_write_lock(archive)
    key = key or f"{clock.now():%Y%m%dT%H%M%S.%f}-{secrets.token_hex(4)}"
    archive.jobs[key] = Job(kind, arguments, due or clock.stamp())


def run_due(archive: Archive, wait: bool = True, kinds: Collection[str] = ()) -> RunResult:
    """Runs what is due. One process of one node does at a time; without ``wait`` the others skip.

    Without ``wait`` a round is also short, so that new mail does not wait behind a long backlog.
    With ``kinds``, it runs only jobs of those kinds, and no chores.
    """
    outcome = RunResult()
    with connection_of(archive).db().write_lock.named_lock("jobs", wait) as ours:
        if not ours:
            return outcome
        connection_of(archive).transaction_manager.begin()
        deadline = time.monotonic() + (math.inf if wait else _ROUND)
        chores = [
            chore
            for _, chore in archive.services.registry.getUtilitiesFor(IPeriodicTask)
            if not kinds
        ]
        # Jobs and chores make work for each other.
        while not outcome.is_cut_short:
            was_busy = [chore for chore in chores if chore(archive)]
            due = _due(archive, kinds)
            if not (due or was_busy):
                break
            # If the lock has been lost, another node may be running these very jobs.
            for key, job in takewhile(lambda _: time.monotonic() < deadline and ours, due):
                # An earlier job of this round, or a request, may have removed or replaced it.
                if archive.jobs.get(key) is not job:
                    continue
                if _run(archive, key, job, ours):
                    outcome.done += 1
                else:
                    outcome.failed += 1
            outcome.is_cut_short = time.monotonic() > deadline or not ours
    return outcome


def _due(archive: Archive, kinds: Collection[str]) -> list[tuple[str, Job]]:
    """In the order of their keys. Those of mail begin with a date, and so come first."""
    now = clock.stamp()
    due = ((key, job) for key, job in archive.jobs.items() if job.due <= now)
    return list(islice((each for each in due if not kinds or each[1].kind in kinds), _AT_ONCE))


def _run(archive: Archive, key: str, job: Job, lock: object) -> bool:
    connection = connection_of(archive)
    try:
        archive.services.registry.getUtility(IJob, job.kind)(archive, key, **job.arguments)
    except Exception as error:
        if not lock:
            # The database has been away, which is no failure of the job's.
            raise
        cause = "".join(traceback.format_exception_only(error)).strip()
        with write_transaction(connection):
            job.attempts += 1
            job.error = cause
            delay = min(timedelta(minutes=2 ** min(job.attempts - 1, 10)), _LONGEST_WAIT)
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
