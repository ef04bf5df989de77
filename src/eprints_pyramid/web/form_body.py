"""Parses the body of a form, with limits on its size. WebOb's own parser has no limits."""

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
MAX_INPUTS = 100_000
MAX_FILES = 500
MAX_TEXT_BYTES = 16 * MEGABYTE
_MAX_BYTES_IN_MEMORY = 2**16
# Java's HTTP clients, which many harvesters use, send forms in Latin-1.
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
    """Returns a form's inputs, or an empty list if the body is not a form.

    Uploaded files stay open until ``files`` is closed.
    """
    kind, options = parse_options_header(content_type)
    if kind not in ("", "application/x-www-form-urlencoded", "multipart/form-data"):
        return []
    charset = _CHARSETS.get(options.get("charset", "utf-8").lower())
    if charset is None:
        raise UnreadableForm
    if kind != "multipart/form-data":
        data = body.read(MAX_TEXT_BYTES + 1)
        if len(data) > MAX_TEXT_BYTES or data.count(b"&") >= MAX_INPUTS:
            raise FormTooLarge
        return [*parse_qsl(data.decode(charset, "replace"), True, encoding=charset)]
    try:
        return list(_read_multipart(options.get("boundary", ""), body, charset, files))
    except ParserLimitReached:
        raise FormTooLarge from None
    except (MultipartError, UnicodeError):
        raise UnreadableForm from None


def _read_multipart(
    boundary: str, body: IO[bytes], charset: str, files: ExitStack
) -> Iterator[Input]:
    def decode_header(header: str | None) -> str:
        return (header or "").encode("latin-1").decode(charset, "replace")

    name = ""
    text = bytearray()
    file = None
    text_size = 0
    file_count = 0
    with PushMultipartParser(
        boundary, max_segment_count=MAX_INPUTS, header_charset="latin-1"
    ) as parser:
        for event in (event for chunk in chunks(body) for event in parser.parse(chunk)):
            if isinstance(event, MultipartSegment):
                name = decode_header(event.name)
                text = bytearray()
                file = None
                text_size += len(name)
                if event.filename:
                    file_count += 1
                    spool = files.enter_context(SpooledTemporaryFile(_MAX_BYTES_IN_MEMORY))  # noqa: SIM115
                    file = FormFile(decode_header(event.filename), spool)
            elif event is None:
                # The end of a part.
                if file:
                    file.file.seek(0)
                yield name, file or text.decode(charset, "replace")
            elif file:
                if len(event) > _MAX_BYTES_IN_MEMORY and not has_room_to_spool(len(event)):
                    raise NoSpace
                file.file.write(event)
            else:
                text += event
                text_size += len(event)
            if text_size > MAX_TEXT_BYTES or file_count > MAX_FILES:
                raise FormTooLarge
