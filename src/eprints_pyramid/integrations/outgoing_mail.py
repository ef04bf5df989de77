"""Outgoing mail: to an SMTP server, or to a folder until one is set."""

import smtplib
import ssl
import time
from contextlib import closing, suppress
from dataclasses import dataclass
from email import policy
from email.header import Header
from email.message import EmailMessage
from email.utils import format_datetime, formataddr

from zope.interface import Interface

from eprints_pyramid import clock
from eprints_pyramid.config.account_settings import MailServer
from eprints_pyramid.config.archive import ArchiveConfig
from eprints_pyramid.storage.disk import write_atomically

_SECONDS = 20
_LONGEST_LINE = 990
# A header that is set raw stays as it is. Folding would break a long URL.
_POLICY = policy.default.clone(refold_source="none")

#: For each server that kept us waiting, until when no other mail waits for it too.
_silent: dict[tuple[str, int], float] = {}


@dataclass(frozen=True)
class Mail:
    #: The same on every attempt to send it, and usable as a file name.
    id: str
    sender_name: str
    to: str
    subject: str
    body: str
    unsubscribe_url: str = ""
    #: The id of the message that it answers.
    in_reply_to: str = ""


class IMailer(Interface):
    """The utility that delivers mail: ``function(config, mail)``."""


class Refused(Exception):
    """The server says that this mail will never be taken."""


def deliver(config: ArchiveConfig, mail: Mail) -> None:
    server = config.settings.mail
    if not server.host:
        path = config.shared / "mail" / f"{mail.id}.eml"
        write_atomically(path, _message(config, mail, takes_8bit=True).as_bytes())
        return
    if time.monotonic() < _silent.get((server.host, server.port), 0):
        raise TimeoutError(f"{server.host} does not answer.")
    began = time.monotonic()
    try:
        _send(config, mail)
    except smtplib.SMTPRecipientsRefused as error:
        ((code, said),) = error.recipients.values()
        kind = Refused if code >= 500 else smtplib.SMTPException
        raise kind(f"{code} {said.decode(errors='replace')}") from None
    except OSError:
        if time.monotonic() - began >= _SECONDS:
            _silent[server.host, server.port] = time.monotonic() + _SECONDS
        raise


def _send(config: ArchiveConfig, mail: Mail) -> None:
    server = config.settings.mail
    with closing(_connect(server, config.address.host)) as smtp:
        if server.security == "starttls":
            smtp.starttls(context=_tls(server))
        smtp.ehlo_or_helo_if_needed()
        if server.username:
            smtp.login(server.username, server.password)
        takes_8bit = smtp.has_extn("8bitmime")
        message = _message(config, mail, takes_8bit)
        is_plain = _address(mail.to).isascii() and _address(config.address.adminemail).isascii()
        if not (is_plain or smtp.has_extn("smtputf8")):
            raise Refused("The server does not take addresses outside ASCII.")
        options = ["BODY=8BITMIME"] * takes_8bit + ["SMTPUTF8"] * (not is_plain)
        content = message.as_bytes(policy=message.policy.clone(linesep="\r\n"))
        smtp.sendmail(_address(config.address.adminemail), _address(mail.to), content, options)
        # It has been taken, so a failure now must not have it sent again.
        with suppress(OSError):
            smtp.quit()


def _connect(server: MailServer, own_name: str) -> smtplib.SMTP:
    if server.security == "tls":
        return smtplib.SMTP_SSL(
            server.host, server.port, own_name, timeout=_SECONDS, context=_tls(server)
        )
    return smtplib.SMTP(server.host, server.port, own_name, timeout=_SECONDS)


def _tls(server: MailServer) -> ssl.SSLContext:
    return ssl.create_default_context(cafile=server.ca_file or None)


def _address(address: str) -> str:
    local, _, domain = address.rpartition("@")
    with suppress(UnicodeError):
        domain = domain.encode("idna").decode()
    return f"{local}@{domain}"


def _message(config: ArchiveConfig, mail: Mail, takes_8bit: bool) -> EmailMessage:
    """Headers that hold people's text are set raw. The library would decode ``=?…?=`` in them."""
    sender, to = _address(config.address.adminemail), _address(mail.to)
    message = EmailMessage(_POLICY)
    name = formataddr((" ".join(mail.sender_name.split()), "")).removesuffix(" <>")
    message.set_raw("From", _raw(f"{name} <{sender}>"))
    message.set_raw("To", _raw(to))
    message.set_raw("Subject", _encoded(mail.subject))
    message["Date"] = format_datetime(clock.now())
    message.set_raw("Message-ID", f"<{mail.id}@{config.address.host}>")
    message["Auto-Submitted"] = "auto-replied" if mail.in_reply_to else "auto-generated"
    if mail.in_reply_to:
        message.set_raw("In-Reply-To", mail.in_reply_to)
    if mail.unsubscribe_url:
        message.set_raw("List-Unsubscribe", f"<{mail.unsubscribe_url}>")
        message["List-Unsubscribe-Post"] = "List-Unsubscribe=One-Click"
    widest = max(map(ord, mail.body), default=0)
    charset = "us-ascii" if widest < 0x80 else "iso-8859-1" if widest < 0x100 else "utf-8"
    fits = all(len(line.encode()) < _LONGEST_LINE for line in mail.body.splitlines())
    as_it_is = "7bit" if widest < 0x80 else "8bit" if takes_8bit else ""
    message.set_content(mail.body, charset=charset, cte=(fits and as_it_is) or "quoted-printable")
    return message


def _raw(text: str) -> str:
    """An address outside ASCII is written as UTF-8, having no encoded form."""
    return "".join(filter(str.isprintable, text)).encode().decode("ascii", "surrogateescape")


def _encoded(subject: str) -> str:
    text = " ".join("".join(c if c >= " " else " " for c in subject).split())
    is_plain = text.isascii() and "=?" not in text and all(len(w) < 70 for w in text.split())
    return Header(text, "us-ascii" if is_plain else "utf-8", header_name="Subject").encode()
