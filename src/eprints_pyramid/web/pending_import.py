"""A file to import, between the page that previews it and the choice that is made there."""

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
from eprints_pyramid.operations.import_entries import Source
from eprints_pyramid.storage.chunked_uploads import Upload
from eprints_pyramid.web.request import Request
from eprints_pyramid.web.uploads import sent_files


class HeldFile:
    """The file of a form. It is kept, for its sender alone, from the preview to the choice."""

    def __init__(self, request: Request, name: str, size: int, tag: str) -> None:
        self.inputs = {"_name": name, "_size": size, "_tag": tag}
        max_mb = request.config.settings.imports.max_mb
        self.reading = InputFile(name, request.renderer, max_mb=max_mb)
        self._upload = Upload(request.services.volumes, size, request.authenticated_userid, tag)

    @classmethod
    def of(cls, request: Request) -> "HeldFile":
        """Raises InvalidRecord."""
        text = request.text_param
        if text("_tag"):
            return cls(request, text("_name"), parse_id(text("_size")) or 0, text("_tag"))
        with ExitStack() as stack:
            if sent := sent_files(request):
                name, content = sent[0].name, stack.enter_context(sent[0].open())
            else:
                name = request.renderer.text("ui:import_pasted")
                content = io.BytesIO(text("text").encode())
            try:
                data = read_and_gunzip(content, request.config.settings.imports.max_mb)
            except ParseError as mistake:
                raise InvalidRecord([mistake.problem]) from None
        if not data.strip():
            raise InvalidRecord([problem("import_nothing_sent")])
        # It has been unpacked within the limit once, and nothing else may unpack it without one.
        if data.startswith(b"\x1f\x8b"):
            raise InvalidRecord([problem("import_other_package")])
        held = cls(request, name, len(data), secrets.token_hex(16))
        held._upload.add(0, [data])
        return held

    @contextmanager
    def opened(self, for_good: bool = False) -> Iterator[Source]:
        """``for_good`` uses the file up, so that pressing a button twice imports it once."""
        path: Path | None = self._upload.path
        try:
            path = path.rename(f"{path}-taken") if path and for_good else path
        except FileNotFoundError:
            path = None
        if path is None:
            raise InvalidRecord([problem("import_gone")])
        try:
            with open_source(path, self.reading) as source:
                yield source
        except FileError as error:
            for_good = True
            raise InvalidRecord([problem("text", text=str(error))]) from None
        finally:
            if for_good:
                path.unlink()
