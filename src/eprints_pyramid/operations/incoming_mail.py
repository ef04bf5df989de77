"""Answers the messages that people send to the archive's automatic address."""

import re

from eprints_pyramid.access.policy import SYSTEM, permits
from eprints_pyramid.content.archive import Archive
from eprints_pyramid.errors import InvalidRecord, TooMany
from eprints_pyramid.integrations.incoming_mail import IncomingMail
from eprints_pyramid.operations.email_change import request_email_change
from eprints_pyramid.operations.mail import queue_mail
from eprints_pyramid.operations.password_reset import send_password_link
from eprints_pyramid.operations.rate_limits import count_mail
from eprints_pyramid.operations.registration import register_by_mail
from eprints_pyramid.operations.sign_in import authenticate_by_password
from eprints_pyramid.operations.transactions import writing
from eprints_pyramid.skin.renderer import Renderer


def answer_mail(archive: Archive, received: IncomingMail) -> str:
    """Carries out a mailed command, and returns a sentence that says what was done.

    A sender can be forged, so an account changes only after a mailed link has been followed.
    """
    admin_address = archive.services.config.address.adminemail
    if not received.sender:
        return "Ignored: it has no sender that can be answered."
    if received.is_automatic or received.sender.casefold() == admin_address.casefold():
        return "Ignored: it is a bounce, an automatic reply, or from a list or the archive itself."
    try:
        if received.command == "changeemail":
            return _change_email(archive, received)
        count_mail(archive, None, received.sender)
        if received.command == "newuser":
            return _register_sender(archive, received)
    except TooMany:
        return "Ignored: there have been too many such messages."
    return _reply(archive, received, "help")


def _register_sender(archive: Archive, received: IncomingMail) -> str:
    with writing(archive):
        if users := archive.users.with_email(received.sender):
            for user in users:
                send_password_link(user, by=SYSTEM)
            return "Sent a reminder."
        if not archive.services.settings.accounts.registration:
            return _reply(archive, received, "closed")
        try:
            register_by_mail(archive, received.sender)
        except InvalidRecord:
            return _reply(archive, received, "use_form")
    return "Made an account, and sent a link to set its password."


def _change_email(archive: Archive, received: IncomingMail) -> str:
    username = _read_labelled_line(received.text, "USERNAME")
    password = _read_labelled_line(received.text, "PASSWORD")
    client = f"mail from {received.sender.casefold()}"
    user = None
    if username and password:
        user = authenticate_by_password(archive, username, password, client)
    if user and permits(user, user, "change-email"):
        try:
            request_email_change(user, received.sender, by=user)
        except InvalidRecord:
            pass
        else:
            return "Sent a link to confirm the new address."
    count_mail(archive, None, received.sender)
    return _reply(archive, received, "address_refused" if username and password else "help")


def _read_labelled_line(text: str, name: str) -> str:
    """Returns the value of a line such as ``USERNAME: ada``."""
    found = re.search(rf"^[^\S\n]*{name}(?:[^\S\n]*:[^\S\n]*|[^\S\n]+)(\S.*)$", text, re.I | re.M)
    return found[1].strip() if found else ""


def _reply(archive: Archive, received: IncomingMail, name: str) -> str:
    users = archive.users.with_email(received.sender)
    renderer = Renderer(archive, users[0].get("lang", "") if users else "")
    pins = {"url": f"{renderer.config.address.account_url}/register"}
    with writing(archive):
        queue_mail(renderer, received.sender, name, pins, in_reply_to=received.message_id)
    return "Sent help."
