"""Requests for a copy of a restricted document.

A reader asks, and a depositor or editor answers.
"""

import secrets
from datetime import timedelta

from eprints_pyramid import clock
from eprints_pyramid.access import policy
from eprints_pyramid.access.policy import SYSTEM, Actor, userid_of
from eprints_pyramid.access.user_secrets import hash_secret
from eprints_pyramid.config.archive_xml import EMAIL
from eprints_pyramid.content.archive import Archive
from eprints_pyramid.content.copyrequest import CopyRequest
from eprints_pyramid.content.document import Document
from eprints_pyramid.content.eprint import EPrint
from eprints_pyramid.content.events import Notice
from eprints_pyramid.content.user import User
from eprints_pyramid.errors import InvalidRecord, NotAllowed, NotFound, Problem, WrongState, problem
from eprints_pyramid.jobs.queue import enqueue
from eprints_pyramid.operations.rate_limits import count_mail
from eprints_pyramid.operations.transactions import write_operation, writing
from eprints_pyramid.schema.text_normalization import normalize_lines, normalize_spaces

# Anyone can make a request, and each one sends a mail to the depositor, so there is a limit.
_MAX_WAITING_REQUESTS = 10
_REQUEST_LIFETIME = timedelta(days=60)
_MAX_LENGTHS = {"name": 200, "email": 254, "reason": 2000}


def is_requestable(document: Document) -> bool:
    """Whether a reader may ask for a copy of this document."""
    rules = document.services.settings.documents
    is_closed = document.eprint.is_live and not policy.may_download(None, document)
    is_offered = bool(rules.copy_days) and document.security not in rules.unlisted
    return is_closed and is_offered and document.is_available and bool(document.files)


def waiting_requests(eprint: EPrint, by: Actor) -> dict[str, CopyRequest]:
    """Returns the unanswered requests that ``by`` may answer, by key."""
    if not eprint.copy_requests or not policy.permits(by, eprint, "send-copy"):
        return {}
    forbidden = {each.position for each in eprint.documents if not policy.may_send_copy(by, each)}
    return {
        key: request
        for key, request in eprint.copy_requests.items()
        if request.is_waiting and request.position not in forbidden
    }


@write_operation
def request_copy(
    document: Document, name: str, email: str, reason: str, language: str, client: str
) -> None:
    """Stores a reader's request, and mails the person who can answer it."""
    eprint = document.eprint
    name = normalize_spaces(name)
    email = normalize_spaces(email)
    reason = normalize_lines(reason)
    if not is_requestable(document):
        raise NotFound("This document cannot be asked for.")
    typed = {"name": name, "email": email, "reason": reason}
    if problems := [
        found.beside(key) for key in typed if (found := _find_input_problem(key, typed[key]))
    ]:
        raise InvalidRecord(problems)
    waiting = waiting_requests(eprint, SYSTEM).values()
    if any((each.email, each.position) == (email, document.position) for each in waiting):
        return
    if len(waiting) >= _MAX_WAITING_REQUESTS:
        raise InvalidRecord([problem("too_many_requests")])
    count_mail(eprint, client)
    key = secrets.token_hex(8)
    expires = clock.stamp(clock.now() + _REQUEST_LIFETIME)
    _store_request(
        eprint, key, CopyRequest(document.position, name, email, reason, language, expires)
    )
    depositor = eprint.depositor
    if depositor and policy.may_send_copy(depositor, document):
        to: User | str = depositor
    else:
        to = eprint.services.config.address.adminemail
    pins = typed | {"document": str(document.get("main"))}
    eprint.services.notify(Notice(eprint, "copy_asked", to, pins, "review#requests"))


def _find_input_problem(key: str, text: str) -> Problem | None:
    if len(text) > _MAX_LENGTHS[key]:
        return problem("too_long", length=len(text), limit=_MAX_LENGTHS[key])
    if key == "email" and not EMAIL.fullmatch(text):
        return problem("bad_email", value=text)
    return problem("name_needed") if key == "name" and not text else None


def _store_request(eprint: EPrint, key: str, request: CopyRequest) -> None:
    """Stores the request, and queues the job that erases it when it expires."""
    eprint.copy_requests = {**eprint.copy_requests, key: request}
    job = f"forget-{eprint.id}-{key}"
    enqueue(eprint.archive, "forget-request", job, request.expires, eprintid=eprint.id, request=key)


def forget_request(eprint: EPrint, key: str) -> None:
    """Deletes the request, with the reader's name and address."""
    eprint.copy_requests = {k: each for k, each in eprint.copy_requests.items() if k != key}


@write_operation
def answer_request(eprint: EPrint, key: str, is_granted: bool, *, by: Actor) -> None:
    """Mails the reader a download link, or a refusal."""
    policy.require(by, eprint, "send-copy")
    request = waiting_requests(eprint, by).get(key)
    if request is None and key in waiting_requests(eprint, SYSTEM):
        raise NotAllowed("Staff have closed this file, so only staff can send it.")
    if request is None:
        raise WrongState("That request has been answered, or has lapsed.")
    eprint.record_history("grant_copy" if is_granted else "refuse_copy", userid_of(by))
    if is_granted:
        days = eprint.services.settings.documents.copy_days
        secret = secrets.token_urlsafe()
        request.digest = hash_secret(secret)
        request.expires = clock.stamp(clock.now() + timedelta(days=days))
        _store_request(eprint, key, request)
        pins = {"days": str(days)}
        path = f"copy/{secret}/"
        notice = Notice(eprint, "copy_granted", request.email, pins, path, request.language)
    else:
        forget_request(eprint, key)
        notice = Notice(eprint, "copy_refused", request.email, language=request.language)
    eprint.services.notify(notice)


def granted_document(eprint: EPrint, secret: str) -> Document | None:
    """Returns the document that a mailed link opens.

    It is None if the link has expired, or if the public can no longer see that the document exists.
    """
    digest = hash_secret(secret)
    now = clock.stamp()
    requests = eprint.copy_requests.values()
    granted = [each.position for each in requests if each.digest == digest and each.expires > now]
    offered = policy.visible_documents(None, eprint) if eprint.is_live else []
    return next((each for each in offered if each.position in granted), None)


def forget_expired_request(archive: Archive, key: str, eprintid: int, request: str) -> None:
    """The "forget-request" job. It erases the reader's name and address."""
    with writing(archive):
        if eprint := archive.eprint(eprintid):
            forget_request(eprint, request)
