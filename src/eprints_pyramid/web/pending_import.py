"""Keeps a file for import between the preview page and the user's confirmation."""

import io
import secrets
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path

from eprints_pyramid.content.record import parse_id
from eprints_pyramid.errors import FileError, InvalidRecord, problem
from eprints_pyramid.importers.file_formats import open_source
from eprints_pyramid.importers.text.encodings import read_and_gunzip
from eprints_pyramid.importers.text.input_file import InputFile, ParseError
from eprints_pyramid.operations.incoming_records import Source
from eprints_pyramid.storage.chunked_uploads import Upload
from eprints_pyramid.web.request import Request
from eprints_pyramid.web.uploaded_files import read_uploaded_files


class PendingImport:
    """A file that was uploaded or pasted. Only the user who sent it can open it again."""

    def __init__(self, request: Request, name: str, size: int, tag: str) -> None:
        #: The hidden inputs with which the preview's form names this file.
        self.inputs = {"_name": name, "_size": size, "_tag": tag}
        max_mb = request.config.settings.imports.max_mb
        self.reading = InputFile(name, request.renderer, max_mb=max_mb)
        self._upload = Upload(request.services.volumes, size, request.authenticated_userid, tag)

    @classmethod
    def of(cls, request: Request) -> "PendingImport":
        """Returns the file that the form names, or stores the one that it sends.

        Raises InvalidRecord.
        """
        text = request.text_param
        if text("_tag"):
            return cls(request, text("_name"), parse_id(text("_size")) or 0, text("_tag"))
        with ExitStack() as stack:
            if sent := read_uploaded_files(request):
                name = sent[0].name
                content = stack.enter_context(sent[0].open())
            else:
                name = request.renderer.text("ui:import_pasted")
                content = io.BytesIO(text("text").encode())
            try:
                data = read_and_gunzip(content, request.config.settings.imports.max_mb)
            except ParseError as error:
                raise InvalidRecord([error.problem]) from None
        if not data.strip():
            raise InvalidRecord([problem("import_nothing_sent")])
        # The data was decompressed once, within the size limit. A second layer of gzip is refused,
        # because it would later be decompressed without that limit.
        if data.startswith(b"\x1f\x8b"):
            raise InvalidRecord([problem("import_other_package")])
        pending = cls(request, name, len(data), secrets.token_hex(16))
        pending._upload.add(0, [data])
        return pending

    @contextmanager
    def open_as_source(self, consume: bool = False) -> Iterator[Source]:
        """Opens the file as a source of records.

        With ``consume`` the file is deleted afterwards, so a double click imports it only once.
        """
        path: Path | None = self._upload.path
        try:
            if path and consume:
                # Renaming is atomic, so only one of two simultaneous requests gets the file.
                path = path.rename(f"{path}-taken")
        except FileNotFoundError:
            path = None
        if path is None:
            raise InvalidRecord([problem("import_gone")])
        try:
            with open_source(path, self.reading) as source:
                yield source
        except FileError as error:
            consume = True
            raise InvalidRecord([problem("text", text=str(error))]) from None
        finally:
            if consume:
                path.unlink()
