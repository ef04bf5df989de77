"""A record's files, together (the profile's EM-IRI), by document, and one by one."""

import io
import zipfile
from collections.abc import Iterator
from pathlib import Path

from pyramid.httpexceptions import HTTPFound, HTTPNoContent
from pyramid.response import Response

from eprints_pyramid.access import policy
from eprints_pyramid.content.document import Document, File
from eprints_pyramid.errors import InvalidRecord, NotAllowed, NotFound, problem
from eprints_pyramid.formats.eprints3_json import eprint_uri
from eprints_pyramid.importers.sword.deposit import Deposit
from eprints_pyramid.operations.documents import remove_document, remove_file_or_document
from eprints_pyramid.operations.files import put_staged_file
from eprints_pyramid.operations.transactions import writing
from eprints_pyramid.storage.disk import chunks
from eprints_pyramid.web.readers.views.downloads import download, file_response
from eprints_pyramid.web.request import Request
from eprints_pyramid.web.sword.inputs.body import flag, received_file
from eprints_pyramid.web.sword.inputs.caller import Caller, document_at
from eprints_pyramid.web.sword.responses import receipts, xml
from eprints_pyramid.web.sword.responses.xml import xml_response
from eprints_pyramid.web.sword.views.records import depositing


def read(request: Request) -> Response:
    caller = Caller(request)
    eprint, packaging = caller.eprint("view"), request.headers.get("Accept-Packaging", "").strip()
    if xml.ATOM in request.headers.get("Accept", "") and not packaging:
        statement = receipts.atom_statement(caller.eprint("inspect"), caller.renderer)
        return xml_response(statement, xml.FEED)
    open_to_them = (each for each in eprint.documents if policy.may_download(caller.owner, each))
    files = [file for each in open_to_them for file in each.files if file.path]
    if packaging == xml.BINARY and len(files) == 1:
        return _download(files[0], request, caller)
    if packaging not in ("", xml.SIMPLE_ZIP):
        raise InvalidRecord([problem("cannot_package", value=packaging, options=xml.SIMPLE_ZIP)])
    is_flat = len({each.name for each in files}) == len(files)
    paths = {
        each.name if is_flat else f"{each.document.position}/{each.name}": path
        for each in files
        if (path := each.path)
    }
    response = Response(app_iter=_zipped(paths), content_type="application/zip")
    response.content_disposition = f"attachment; filename={eprint.id}.zip"
    response.headers["Packaging"] = xml.SIMPLE_ZIP
    return response


class _Pipe(io.RawIOBase):
    """Since it cannot seek, zipfile writes each byte once and in order."""

    def __init__(self) -> None:
        self._written = bytearray()

    def write(self, data: bytes) -> int:  # type: ignore[override]
        self._written += data
        return len(data)

    def drain(self) -> bytes:
        written, self._written = self._written, bytearray()
        return bytes(written)


def _zipped(paths: dict[str, Path]) -> Iterator[bytes]:
    pipe = _Pipe()
    with zipfile.ZipFile(pipe, "w") as archive:
        for name, path in paths.items():
            entry = zipfile.ZipInfo.from_file(path, name, strict_timestamps=False)
            # Java's reader refuses an entry that is streamed and not deflated.
            entry.compress_type = zipfile.ZIP_DEFLATED
            with path.open("rb") as source, archive.open(entry, "w") as target:
                for chunk in chunks(source):
                    target.write(chunk)
                    yield pipe.drain()
    yield pipe.drain()


def add(request: Request) -> Response:
    caller, is_relevant = Caller(request), flag(request, "Metadata-Relevant")
    eprint = caller.eprint("edit")
    with depositing(request, caller, only_files=True) as deposit:
        deposit.note_sender(eprint)
        if is_relevant:
            deposit.add_metadata(eprint)
        added = deposit.add_documents(eprint)
        if not added:
            raise InvalidRecord([problem("no_file"), *deposit.package.notes])
    if len(added) == 1:
        return _document_receipt(added[0], caller, deposit, 201)
    entry = receipts.receipt(eprint, caller.renderer, deposit.package.notes)
    response = xml_response(entry, xml.ENTRY, 201)
    response.location = f"{eprint_uri(eprint, caller.renderer)}/contents"
    return response


def replace(request: Request) -> Response:
    caller, is_relevant = Caller(request), flag(request, "Metadata-Relevant")
    eprint = caller.eprint("edit")
    with depositing(request, caller, only_files=True) as deposit:
        if not any(part.files for part in deposit.package.parts):
            raise InvalidRecord([problem("no_file"), *deposit.package.notes])
        deposit.note_sender(eprint)
        if is_relevant and deposit.package.has_metadata:
            deposit.replace_metadata(eprint)
        deposit.replace_documents(eprint)
    return HTTPNoContent()


def delete(request: Request) -> Response:
    caller = Caller(request)
    eprint = caller.eprint("edit")
    with writing(request.archive):
        for document in eprint.documents:
            remove_document(document, by=caller.owner)
    return HTTPNoContent()


def _document_receipt(
    document: Document, caller: Caller, deposit: Deposit, status: int = 200
) -> Response:
    entry = receipts.document_receipt(document, caller.renderer, deposit.package.notes)
    response = xml_response(entry, xml.ENTRY, status)
    response.location = f"{receipts.document_uri(document, caller.renderer)}/contents"
    return response


def read_document(request: Request) -> Response:
    """A reader is led to its file."""
    if request.user is None:
        return HTTPFound(request.renderer.url(document_at(request, None)))
    caller = Caller(request)
    entry = receipts.document_receipt(caller.document("view"), caller.renderer)
    return xml_response(entry, xml.ENTRY)


def replace_document(request: Request) -> Response:
    """EPrints XML sets its values. A file, or a zip of files, takes the place of those it has."""
    caller = Caller(request)
    document = caller.document("edit")
    with depositing(request, caller, only_files=True) as deposit:
        deposit.note_sender(document.eprint)
        deposit.change_document(document)
    return HTTPNoContent()


def add_to_document(request: Request) -> Response:
    caller = Caller(request)
    document = caller.document("edit")
    with depositing(request, caller, only_files=True) as deposit:
        deposit.note_sender(document.eprint)
        name, *others = deposit.add_files(document)
    response = _document_receipt(document, caller, deposit, 201)
    if not others:
        response.location = receipts.file_uri(document[name], caller.renderer)
    return response


def delete_document(request: Request) -> Response:
    caller = Caller(request)
    remove_document(caller.document("edit"), by=caller.owner)
    return HTTPNoContent()


def _file_of(document: Document, request: Request) -> File:
    name = request.matchdict.get("name")
    file = document[name] if name else document.main_file
    if file is None or not file.values:
        raise NotFound("The document has no such file.")
    return file


def _download(file: File, request: Request, caller: Caller) -> Response:
    if not policy.may_download(caller.owner, file.document):
        raise NotAllowed("The file is restricted.")
    return file_response(file, request)


def read_file(request: Request) -> Response:
    if request.user is None:
        return download(_file_of(document_at(request, None), request), request)
    caller = Caller(request)
    return _download(_file_of(caller.document("view"), request), request, caller)


def replace_file(request: Request) -> Response:
    """The file keeps its name, whatever the client calls the new one."""
    caller = Caller(request)
    file = _file_of(caller.document("edit"), request)
    with received_file(request) as staged:
        put_staged_file(file.document, file.name, staged, by=caller.owner)
    return HTTPNoContent()


def delete_file(request: Request) -> Response:
    caller = Caller(request)
    file = _file_of(caller.document("edit"), request)
    remove_file_or_document(file.document, file.name, by=caller.owner)
    return HTTPNoContent()
