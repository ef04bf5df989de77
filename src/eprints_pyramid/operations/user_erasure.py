"""Erases an account, and removes what is left of it from the database."""

import re
from datetime import timedelta

from eprints_pyramid import clock
from eprints_pyramid.access import policy
from eprints_pyramid.access.policy import Actor
from eprints_pyramid.content.archive import Archive
from eprints_pyramid.content.connection import connection_of
from eprints_pyramid.content.job import Job
from eprints_pyramid.content.user import User
from eprints_pyramid.errors import Busy
from eprints_pyramid.jobs.queue import enqueue
from eprints_pyramid.operations.copy_requests import forget_request
from eprints_pyramid.operations.transactions import write_operation, writing
from eprints_pyramid.operations.username_changes import rename_user_in_eprints
from eprints_pyramid.operations.users import log_action, require_another_admin
from eprints_pyramid.schema.text_normalization import username_key


@write_operation
def erase_user(user: User, *, by: Actor) -> None:
    """Erases the account. Its deposits stay, with a depositor id that is never used again."""
    policy.require(by, user, "erase")
    require_another_admin(user)
    remove_account(user)
    log_action(by, user, "erased")
    enqueue(user.archive, "pack", "pack")


def remove_account(user: User) -> None:
    """Removes the account, and the jobs and requests that hold its name or address."""
    archive = user.archive
    if user.confirmed:
        rename_user_in_eprints(archive, user.username, None)
    archive.users.remove(user)
    # These include a new address that the user has not yet confirmed.
    addresses = {
        user.email,
        *(link.wanted for link in user.links.values() if link.purpose == "email"),
    }
    addresses = {each.casefold() for each in addresses if each}
    admin = archive.services.config.address.adminemail.casefold()
    shared = {each for each in addresses if each == admin or archive.users.with_email(each)}
    for key, job in list(archive.jobs.items()):
        if job.kind == "forget-request":
            _forget_copy_request(archive, job, addresses - shared)
        elif _is_job_for(job, user, addresses - shared, shared):
            del archive.jobs[key]


def _is_job_for(job: Job, user: User, own: set[str], shared: set[str]) -> bool:
    """Whether a queued job is about this user.

    ``own`` are the addresses that only this user had. ``shared`` are those that others use too.
    """
    arguments = job.arguments
    if job.kind == "mail":
        to = arguments["to"].casefold()
        body = arguments["body"]
        # The mail that passes on a request for a copy has the reader's name and address.
        words = set(re.findall(r"[^\s()<>]+", body.casefold()))
        is_their_request = "/review#requests" in body and not own.isdisjoint(words)
        return to in own or is_their_request or (to in shared and user.username in body)
    if job.kind == "password-link":
        typed = arguments["account"]
        return typed.casefold() in own or username_key(typed) == username_key(user.username)
    return job.kind in ("alerts", "forget-registration") and arguments["userid"] == user.id


def _forget_copy_request(archive: Archive, job: Job, addresses: set[str]) -> None:
    """Erases the job's copy request, if it came from one of the addresses.

    Each request has a job that ends it, so the jobs lead to all requests.
    """
    eprint = archive.eprint(job.arguments["eprintid"])
    request = eprint.copy_requests.get(job.arguments["request"]) if eprint else None
    if eprint and request and request.email.casefold() in addresses:
        forget_request(eprint, job.arguments["request"])


def pack_database(archive: Archive, key: str) -> None:
    """The "pack" job. Until it has run, an erased account's bytes are still in the database."""
    connection = connection_of(archive)
    try:
        connection.db().pack_now(connection)
    except Busy:
        # A backup or a script is still reading the older state, so the job tries again later.
        with writing(archive):
            enqueue(archive, "pack", key, clock.stamp(clock.now() + timedelta(minutes=5)))
