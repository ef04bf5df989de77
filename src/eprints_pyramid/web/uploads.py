"""Files that come with a form, or ahead of it in pieces."""

import json
import re
from collections.abc import Iterator
from contextlib import contextmanager
from typing import IO

from pyramid.httpexceptions import HTTPBadRequest

from eprints_pyramid.errors import file_refusal
from eprints_pyramid.storage.chunked_uploads import Upload
from eprints_pyramid.storage.disk import MEGABYTE, chunks
from eprints_pyramid.storage.volumes import check_file_size
from eprints_pyramid.web.request import Request

_RANGE = re.compile(r"bytes (?:([0-9]{1,15})-([0-9]{1,15})|\*)/([0-9]{1,15})")


def _upload(request: Request, size: int, *identity: object) -> Upload:
    return Upload(request.services.volumes, size, request.authenticated_userid, *identity)


def receive_piece(request: Request, *identity: object) -> Upload:
    """Takes ``Content-Range: bytes 0-99/500``. With ``bytes */500`` it only finds the upload."""
    found = _RANGE.fullmatch(request.headers.get("Content-Range", "").strip())
    if found is None:
        raise HTTPBadRequest("Write Content-Range as bytes 0-99/500, or as bytes */500.")
    upload = _upload(request, int(found[3]), *identity)
    check_file_size(upload.size, request.config.settings.deposit.max_upload_mb * MEGABYTE)
    if found[1] is not None:
        start, end = int(found[1]), int(found[2]) + 1
        if end > upload.size or end - start != request.content_length:
            raise HTTPBadRequest("Content-Range must fit both the body and the whole file.")
        upload.add(start, chunks(request.body_file))
    return upload


def piece(request: Request) -> dict[str, int]:
    """Where the page's script sends a file. A form then names it, in the input ``uploaded``."""
    return {"received": receive_piece(request, request.GET.get("tag")).received}


@contextmanager
def taken(upload: Upload, name: str) -> Iterator[IO[bytes]]:
    """The whole file. It is kept if the block fails, so that it need not be sent again."""
    if upload.path is None or not upload.is_complete:
        raise file_refusal("upload_incomplete", value=name)
    with upload.path.open("rb") as content:
        yield content
    upload.discard()


class Sent:
    """One file of a form."""

    def __init__(self, name: str, source: IO[bytes] | Upload) -> None:
        # Some browsers send the whole path, and all write a quotation mark as %22.
        self.name = re.split(r"[/\\]", name)[-1].replace("%22", '"')
        self._source = source

    @contextmanager
    def open(self) -> Iterator[IO[bytes]]:
        if isinstance(self._source, Upload):
            with taken(self._source, self.name) as content:
                yield content
        else:
            yield self._source


def sent_files(request: Request) -> list[Sent]:
    inputs = request.POST.getall("file")
    sent = [Sent(each.filename, each.file) for each in inputs if getattr(each, "filename", "")]
    for text in request.POST.getall("uploaded"):
        try:
            name, size, tag = json.loads(text)
            sent.append(Sent(name, _upload(request, int(size), tag)))
        except (ValueError, TypeError, OverflowError, RecursionError):
            raise HTTPBadRequest(
                "The input uploaded is not what the page's script writes."
            ) from None
    return sent
