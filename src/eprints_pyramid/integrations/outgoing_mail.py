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

_TIMEOUT_SECONDS = 20
_MAX_LINE_BYTES = 990
# A header that is set raw stays as it is. Folding would break a long URL.
_POLICY = policy.default.clone(refold_source="none")

#: After a server has timed out, mail to it fails at once until this monotonic time.
_skip_server_until: dict[tuple[str, int], float] = {}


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


class MailRefused(Exception):
    """The server says that this mail will never be accepted."""


def deliver(config: ArchiveConfig, mail: Mail) -> None:
    server = config.settings.mail
    if not server.host:
        path = config.shared / "mail" / f"{mail.id}.eml"
        write_atomically(path, _build_message(config, mail, takes_8bit=True).as_bytes())
        return
    if time.monotonic() < _skip_server_until.get((server.host, server.port), 0):
        raise TimeoutError(f"{server.host} does not answer.")
    began = time.monotonic()
    try:
        _send(config, mail)
    except smtplib.SMTPRecipientsRefused as error:
        ((code, answer),) = error.recipients.values()
        kind = MailRefused if code >= 500 else smtplib.SMTPException
        raise kind(f"{code} {answer.decode(errors='replace')}") from None
    except OSError:
        if time.monotonic() - began >= _TIMEOUT_SECONDS:
            _skip_server_until[server.host, server.port] = time.monotonic() + _TIMEOUT_SECONDS
        raise


def _send(config: ArchiveConfig, mail: Mail) -> None:
    server = config.settings.mail
    with closing(_connect(server, config.address.host)) as smtp:
        if server.security == "starttls":
            smtp.starttls(context=_tls_context(server))
        smtp.ehlo_or_helo_if_needed()
        if server.username:
            smtp.login(server.username, server.password)
        takes_8bit = smtp.has_extn("8bitmime")
        message = _build_message(config, mail, takes_8bit)
        sender, recipient = _encode_domain(config.address.adminemail), _encode_domain(mail.to)
        is_ascii = sender.isascii() and recipient.isascii()
        if not (is_ascii or smtp.has_extn("smtputf8")):
            raise MailRefused("The server does not take addresses outside ASCII.")
        options = []
        if takes_8bit:
            options.append("BODY=8BITMIME")
        if not is_ascii:
            options.append("SMTPUTF8")
        content = message.as_bytes(policy=message.policy.clone(linesep="\r\n"))
        smtp.sendmail(sender, recipient, content, options)
        # The server has accepted the mail, so an error now must not cause a second attempt.
        with suppress(OSError):
            smtp.quit()


def _connect(server: MailServer, own_name: str) -> smtplib.SMTP:
    if server.security == "tls":
        return smtplib.SMTP_SSL(
            server.host,
            server.port,
            own_name,
            timeout=_TIMEOUT_SECONDS,
            context=_tls_context(server),
        )
    return smtplib.SMTP(server.host, server.port, own_name, timeout=_TIMEOUT_SECONDS)


def _tls_context(server: MailServer) -> ssl.SSLContext:
    return ssl.create_default_context(cafile=server.ca_file or None)


def _encode_domain(address: str) -> str:
    local, _, domain = address.rpartition("@")
    with suppress(UnicodeError):
        domain = domain.encode("idna").decode()
    return f"{local}@{domain}"


def _build_message(config: ArchiveConfig, mail: Mail, takes_8bit: bool) -> EmailMessage:
    """Headers with users' text are set raw, since the library would decode ``=?…?=`` in them."""
    sender, to = _encode_domain(config.address.adminemail), _encode_domain(mail.to)
    message = EmailMessage(_POLICY)
    name = formataddr((" ".join(mail.sender_name.split()), "")).removesuffix(" <>")
    message.set_raw("From", _raw_header(f"{name} <{sender}>"))
    message.set_raw("To", _raw_header(to))
    message.set_raw("Subject", _encode_subject(mail.subject))
    message["Date"] = format_datetime(clock.now())
    message.set_raw("Message-ID", f"<{mail.id}@{config.address.host}>")
    message["Auto-Submitted"] = "auto-replied" if mail.in_reply_to else "auto-generated"
    if mail.in_reply_to:
        message.set_raw("In-Reply-To", mail.in_reply_to)
    if mail.unsubscribe_url:
        message.set_raw("List-Unsubscribe", f"<{mail.unsubscribe_url}>")
        message["List-Unsubscribe-Post"] = "List-Unsubscribe=One-Click"
    encoding = _choose_transfer_encoding(mail.body, takes_8bit)
    message.set_content(mail.body, charset=_choose_charset(mail.body), cte=encoding)
    return message


def _choose_charset(body: str) -> str:
    if body.isascii():
        return "us-ascii"
    return "iso-8859-1" if max(body) <= "\xff" else "utf-8"


def _choose_transfer_encoding(body: str, takes_8bit: bool) -> str:
    if any(len(line.encode()) >= _MAX_LINE_BYTES for line in body.splitlines()):
        return "quoted-printable"
    if body.isascii():
        return "7bit"
    return "8bit" if takes_8bit else "quoted-printable"


def _raw_header(text: str) -> str:
    """An address has no encoded form, so characters outside ASCII are written as UTF-8."""
    return "".join(filter(str.isprintable, text)).encode().decode("ascii", "surrogateescape")


def _encode_subject(subject: str) -> str:
    text = " ".join("".join(c if c >= " " else " " for c in subject).split())
    is_plain = text.isascii() and "=?" not in text and all(len(w) < 70 for w in text.split())
    return Header(text, "us-ascii" if is_plain else "utf-8", header_name="Subject").encode()
