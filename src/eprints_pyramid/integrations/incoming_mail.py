"""Reads a message that someone has sent to the archive."""

import re
from contextlib import suppress
from dataclasses import dataclass
from email import message_from_bytes
from email.errors import MessageError
from email.header import decode_header, make_header
from email.message import Message
from email.utils import getaddresses

import lxml.html
from lxml.etree import LxmlError

from eprints_pyramid.config.archive_xml import EMAIL
from eprints_pyramid.config.xml_files import xml_safe

_AUTOMATIC_SENDER = re.compile(
    r"mailer-daemon|postmaster|listserv|majordomo|(do-?not|no)-?reply|owner-.*|.*-(request|owner|bounces)",
    re.I,
)
_AUTOMATIC_MAIL_HEADERS = (
    "List-Id",
    "List-Post",
    "List-Unsubscribe",
    "X-Autoreply",
    "X-Autorespond",
    "X-Failed-Recipients",
)
_SUBJECT_PREFIXES = re.compile(r"^(?:(?:re|aw|fwd?|wg|sv)\s*:\s*|\[[^]]*]\s*)+", re.I)
_MESSAGE_ID = re.compile(r"<[!-;=?-~]{1,200}>")


@dataclass(frozen=True)
class IncomingMail:
    #: Empty if the message names no address that can be answered.
    sender: str
    #: The subject in lower case, without spaces and without prefixes such as "Re:".
    command: str
    text: str
    message_id: str
    is_automatic: bool


def read_message(content: bytes) -> IncomingMail:
    try:
        return _parse_message(content)
    except RecursionError:
        # No real mail program nests parts, or comments in an address, this deeply.
        return IncomingMail("", "", "", "", is_automatic=True)


def _parse_message(content: bytes) -> IncomingMail:
    message = message_from_bytes(content.removeprefix(b"\xef\xbb\xbf").lstrip())
    senders = [
        address for _, address in getaddresses([_read_header(message, "From", decoded=False)])
    ]
    sender = senders[0] if len(senders) == 1 and EMAIL.fullmatch(senders[0]) else ""
    command = _SUBJECT_PREFIXES.sub("", " ".join(_read_header(message, "Subject").split())).strip(
        "\"'`.! "
    )
    message_id = _MESSAGE_ID.search(_read_header(message, "Message-ID", decoded=False))
    return IncomingMail(
        sender,
        re.sub(r"[\s_-]", "", command).lower(),
        _body_text(message),
        message_id[0] if message_id else "",
        _is_automatic(message, sender),
    )


def _read_header(message: Message, name: str, decoded: bool = True) -> str:
    raw = next(
        (str(value) for key, value in message.raw_items() if key.lower() == name.lower()), ""
    )
    text = " ".join(raw.encode(errors="surrogateescape").decode(errors="replace").split())
    if decoded:
        with suppress(MessageError, LookupError, ValueError):
            return str(make_header(decode_header(text)))
    return text


def _is_automatic(message: Message, sender: str) -> bool:
    """Whether it is a bounce, list mail or an automatic reply. Answering could start a loop."""
    return (
        _read_header(message, "Auto-Submitted").partition(";")[0].strip().lower() not in ("", "no")
        or _read_header(message, "Precedence").lower() in ("bulk", "list", "junk", "auto_reply")
        or _read_header(message, "Return-Path").replace(" ", "") == "<>"
        or _read_header(message, "X-Spam-Flag").lower() == "yes"
        or (message.get_unixfrom() or "").lower().startswith(("from mailer-daemon", "from <>"))
        or message.get_content_type() == "multipart/report"
        or any(name in message for name in _AUTOMATIC_MAIL_HEADERS)
        or bool(_AUTOMATIC_SENDER.fullmatch(sender.rpartition("@")[0]))
    )


def _body_text(message: Message) -> str:
    parts = [part for part in message.walk() if part.get_content_disposition() != "attachment"]
    for kind in ("text/plain", "text/html"):
        for part in (each for each in parts if each.get_content_type() == kind):
            text = _decode_part(part)
            if text.strip():
                return text if kind == "text/plain" else _html_to_text(text)
    return ""


def _decode_part(part: Message) -> str:
    content = part.get_payload(decode=True)
    content = content if isinstance(content, bytes) else b""
    with suppress(LookupError, ValueError):
        return content.decode(part.get_content_charset() or "utf-8")
    with suppress(UnicodeError):
        return content.decode()
    return content.decode("cp1252", errors="replace")


def _html_to_text(markup: str) -> str:
    """The text, with line breaks where a browser would show them."""
    try:
        parser = lxml.html.HTMLParser(encoding="utf-8")
        root = lxml.html.document_fromstring(" ".join(markup.split()).encode(), parser)
    except LxmlError:
        return ""
    for element in root.iter("br", "div", "li", "p", "tr"):
        element.text = xml_safe(f"\n{element.text or ''}")
        element.tail = xml_safe(f"\n{element.tail or ''}")
    return root.text_content()
