"""Reads the body of a form, within limits. WebOb's own reader has none."""

from collections.abc import Iterator
from contextlib import ExitStack
from dataclasses import dataclass
from tempfile import SpooledTemporaryFile
from typing import IO
from urllib.parse import parse_qsl

from multipart import (
    MultipartError,
    MultipartSegment,
    ParserLimitReached,
    PushMultipartParser,
    parse_options_header,
)
from pyramid.httpexceptions import HTTPBadRequest, HTTPRequestEntityTooLarge

from eprints_pyramid.errors import NoSpace
from eprints_pyramid.storage.disk import MEGABYTE, chunks
from eprints_pyramid.storage.temporary_space import has_room_to_spool

# A paper may have 15,000 authors, and each has several inputs.
MOST_INPUTS = 100_000
MOST_FILES = 500
MOST_TEXT = 16 * MEGABYTE
_IN_MEMORY = 2**16
# Java's HTTP clients, and so many harvesters, send their forms in Latin-1.
_CHARSETS = {"utf-8": "utf-8", "utf8": "utf-8", "iso-8859-1": "latin-1", "us-ascii": "latin-1"}


@dataclass(frozen=True)
class FormFile:
    filename: str
    file: IO[bytes]


Input = tuple[str, str | FormFile]


class FormTooLarge(HTTPRequestEntityTooLarge):
    pass


class UnreadableForm(HTTPBadRequest):
    pass


def read_form(content_type: str, body: IO[bytes], files: ExitStack) -> list[Input]:
    """The inputs, whose files last until ``files`` is closed. Another kind of body has none."""
    kind, options = parse_options_header(content_type)
    if kind not in ("", "application/x-www-form-urlencoded", "multipart/form-data"):
        return []
    charset = _CHARSETS.get(options.get("charset", "utf-8").lower())
    if charset is None:
        raise UnreadableForm
    if kind != "multipart/form-data":
        data = body.read(MOST_TEXT + 1)
        if len(data) > MOST_TEXT or data.count(b"&") >= MOST_INPUTS:
            raise FormTooLarge
        return [*parse_qsl(data.decode(charset, "replace"), True, encoding=charset)]
    try:
        return list(_parts(options.get("boundary", ""), body, charset, files))
    except ParserLimitReached:
        raise FormTooLarge from None
    except (MultipartError, UnicodeError):
        raise UnreadableForm from None


def _parts(boundary: str, body: IO[bytes], charset: str, files: ExitStack) -> Iterator[Input]:
    def decoded(header: str | None) -> str:
        return (header or "").encode("latin-1").decode(charset, "replace")

    name, text, file = "", bytearray(), None
    text_size = file_count = 0
    with PushMultipartParser(
        boundary, max_segment_count=MOST_INPUTS, header_charset="latin-1"
    ) as parser:
        for event in (event for chunk in chunks(body) for event in parser.parse(chunk)):
            if isinstance(event, MultipartSegment):
                name, text, file = decoded(event.name), bytearray(), None
                text_size += len(name)
                if event.filename:
                    file_count += 1
                    spool = files.enter_context(SpooledTemporaryFile(_IN_MEMORY))  # noqa: SIM115
                    file = FormFile(decoded(event.filename), spool)
            elif event is None:
                if file:
                    file.file.seek(0)
                yield name, file or text.decode(charset, "replace")
            elif file:
                if len(event) > _IN_MEMORY and not has_room_to_spool(len(event)):
                    raise NoSpace
                file.file.write(event)
            else:
                text += event
                text_size += len(event)
            if text_size > MOST_TEXT or file_count > MOST_FILES:
                raise FormTooLarge
