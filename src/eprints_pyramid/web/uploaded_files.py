"""Files that are uploaded with a form, or in chunks before the form is sent."""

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

_CONTENT_RANGE = re.compile(r"bytes (?:([0-9]{1,15})-([0-9]{1,15})|\*)/([0-9]{1,15})")


def _find_upload(request: Request, size: int, *identity: object) -> Upload:
    return Upload(request.services.volumes, size, request.authenticated_userid, *identity)


def receive_chunk(request: Request, *identity: object) -> Upload:
    """Stores the chunk that ``Content-Range: bytes 0-99/500`` describes, and returns its upload.

    With ``bytes */500`` it stores nothing. ``identity`` tells one user's uploads apart.
    """
    found = _CONTENT_RANGE.fullmatch(request.headers.get("Content-Range", "").strip())
    if found is None:
        raise HTTPBadRequest("Write Content-Range as bytes 0-99/500, or as bytes */500.")
    upload = _find_upload(request, int(found[3]), *identity)
    check_file_size(upload.size, request.config.settings.deposit.max_upload_mb * MEGABYTE)
    if found[1] is not None:
        start = int(found[1])
        end = int(found[2]) + 1
        if end > upload.size or end - start != request.content_length:
            raise HTTPBadRequest("Content-Range must fit both the body and the whole file.")
        upload.add(start, chunks(request.body_file))
    return upload


@contextmanager
def consume_upload(upload: Upload, name: str) -> Iterator[IO[bytes]]:
    """Opens a complete upload, and deletes it afterwards.

    If the block raises an error the upload is kept, so that it need not be sent again.
    """
    if upload.path is None or not upload.is_complete:
        raise file_refusal("upload_incomplete", value=name)
    with upload.path.open("rb") as content:
        yield content
    upload.discard()


class UploadedFile:
    """One file of a form, sent either with it or in chunks before it."""

    def __init__(self, name: str, source: IO[bytes] | Upload) -> None:
        # Some browsers send the whole path, and all write a quotation mark as %22.
        self.name = re.split(r"[/\\]", name)[-1].replace("%22", '"')
        self._source = source

    @contextmanager
    def open(self) -> Iterator[IO[bytes]]:
        if isinstance(self._source, Upload):
            with consume_upload(self._source, self.name) as content:
                yield content
        else:
            yield self._source


def read_uploaded_files(request: Request) -> list[UploadedFile]:
    """Returns the files of the form's inputs ``file`` and ``uploaded``."""
    inputs = request.POST.getall("file")
    sent = [
        UploadedFile(each.filename, each.file) for each in inputs if getattr(each, "filename", "")
    ]
    for text in request.POST.getall("uploaded"):
        try:
            name, size, tag = json.loads(text)
            sent.append(UploadedFile(name, _find_upload(request, int(size), tag)))
        except (ValueError, TypeError, OverflowError, RecursionError):
            raise HTTPBadRequest(
                "The input uploaded is not what the page's script writes."
            ) from None
    return sent
