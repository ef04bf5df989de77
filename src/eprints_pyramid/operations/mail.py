"""Outgoing mail. It is queued in the transaction that causes it, and a job sends it."""

import logging
from collections.abc import Mapping

from markupsafe import Markup

from eprints_pyramid.access import policy
from eprints_pyramid.access.policy import Actor
from eprints_pyramid.config.archive_xml import EMAIL
from eprints_pyramid.content.archive import Archive
from eprints_pyramid.content.events import Letter, Notice
from eprints_pyramid.content.user import User
from eprints_pyramid.integrations.outgoing_mail import IMailer, Mail, MailRefused
from eprints_pyramid.jobs.queue import enqueue
from eprints_pyramid.operations.transactions import write_operation
from eprints_pyramid.skin.plain_text import plain_text
from eprints_pyramid.skin.renderer import Renderer

# This is about a week of retries. A refusal is not final, because a wrongly configured mail server
# refuses in the same way as it does for a mistyped address.
_MAX_REFUSALS = 36


def queue_notice(notice: Notice) -> None:
    """Queues a mail about a record. It subscribes to ``Notice`` events."""
    eprint = notice.eprint
    to = notice.to
    if isinstance(to, User):
        renderer = Renderer(eprint.archive, to.get("lang", ""), to)
        address = "" if to.disabled else to.email
    else:
        renderer = Renderer(eprint.archive, notice.language)
        address = to
    about = {"title": renderer.description(eprint), "url": renderer.url(eprint) + notice.path}
    queue_mail(renderer, address, notice.name, {**notice.pins, **about})


def queue_letter(letter: Letter) -> None:
    """Queues a mail about an account. It subscribes to ``Letter`` events."""
    queue_mail(Renderer(letter.archive, letter.language), letter.address, letter.name, letter.pins)


def queue_mail(
    renderer: Renderer, address: str, name: str, texts: Mapping[str, str], **headers: str
) -> None:
    """Queues a mail made from the phrases ``mail:NAME_subject`` and ``mail:NAME_body``."""
    if not EMAIL.fullmatch(address):
        if address:
            renderer.config.log(f"No mail can go to {address!r}.", logging.WARNING)
        return
    pins = {pin: Markup("<br />").join(text.split("\n")) for pin, text in texts.items()}
    body = renderer.phrase(f"mail:{name}_body", **pins) + renderer.phrase("mail_sig")
    enqueue(
        renderer.archive,
        "mail",
        sender_name=renderer.archive_name,
        to=address,
        subject=renderer.phrase(f"mail:{name}_subject", **texts).striptags(),
        body=plain_text(body) + "\n",
        **headers,
    )


def send_mail(archive: Archive, key: str, **parts: str) -> None:
    """The "mail" job. It sends one message."""
    config = archive.services.config
    mail = Mail(key, **parts)
    try:
        archive.services.registry.getUtility(IMailer)(config, mail)
    except MailRefused as error:
        if archive.jobs[key].attempts < _MAX_REFUSALS:
            raise
        config.log(f"The mail to {mail.to} is given up: {error}", logging.ERROR)


@write_operation
def discard_queued_mail(archive: Archive, *, by: Actor) -> None:
    policy.require(by, archive, "manage-jobs")
    for key in [key for key, job in archive.jobs.items() if job.kind == "mail"]:
        del archive.jobs[key]
