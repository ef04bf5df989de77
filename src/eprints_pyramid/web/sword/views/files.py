"""SWORD requests for a record's files: all together (the EM-IRI), one document, or one file."""

from pyramid.httpexceptions import HTTPFound, HTTPNoContent
from pyramid.response import Response

from eprints_pyramid.access import policy
from eprints_pyramid.content.document import Document, File
from eprints_pyramid.errors import InvalidRecord, NotAllowed, NotFound, problem
from eprints_pyramid.formats.eprints3_json import eprint_uri
from eprints_pyramid.importers.sword.deposit import Deposit
from eprints_pyramid.operations.document_files import put_staged_file
from eprints_pyramid.operations.documents import remove_document, remove_file_or_document
from eprints_pyramid.operations.transactions import writing
from eprints_pyramid.web.readers.responses.file_response import file_response
from eprints_pyramid.web.readers.views.downloads import download
from eprints_pyramid.web.request import Request
from eprints_pyramid.web.sword.inputs.body import open_deposit, read_boolean_header, receive_file
from eprints_pyramid.web.sword.inputs.caller import Caller, find_document
from eprints_pyramid.web.sword.responses import receipts, xml
from eprints_pyramid.web.sword.responses.statements import atom_statement
from eprints_pyramid.web.sword.responses.xml import xml_response
from eprints_pyramid.web.sword.responses.zip_stream import stream_zip


def read_contents(request: Request) -> Response:
    """Sends the files that the user may download, as a zip or as the only file, or their feed."""
    caller = Caller(request)
    eprint = caller.eprint("view")
    packaging = request.headers.get("Accept-Packaging", "").strip()
    if xml.ATOM in request.headers.get("Accept", "") and not packaging:
        statement = atom_statement(caller.eprint("inspect"), caller.renderer)
        return xml_response(statement, xml.FEED)
    downloadable = (each for each in eprint.documents if policy.may_download(caller.owner, each))
    files = [file for each in downloadable for file in each.files if file.path]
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
    response = Response(app_iter=stream_zip(paths), content_type="application/zip")
    response.content_disposition = f"attachment; filename={eprint.id}.zip"
    response.headers["Packaging"] = xml.SIMPLE_ZIP
    return response


def add_contents(request: Request) -> Response:
    """Adds the body's files as new documents. With Metadata-Relevant it adds its metadata too."""
    caller = Caller(request)
    is_relevant = read_boolean_header(request, "Metadata-Relevant")
    eprint = caller.eprint("edit")
    with open_deposit(request, caller, only_files=True) as deposit:
        deposit.record_sender(eprint)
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


def replace_contents(request: Request) -> Response:
    """Replaces all of the record's documents with the body's files."""
    caller = Caller(request)
    is_relevant = read_boolean_header(request, "Metadata-Relevant")
    eprint = caller.eprint("edit")
    with open_deposit(request, caller, only_files=True) as deposit:
        if not any(part.files for part in deposit.package.parts):
            raise InvalidRecord([problem("no_file"), *deposit.package.notes])
        deposit.record_sender(eprint)
        if is_relevant and deposit.package.has_metadata:
            deposit.replace_metadata(eprint)
        deposit.replace_documents(eprint)
    return HTTPNoContent()


def delete_contents(request: Request) -> Response:
    """Removes all of the record's documents, and keeps the record."""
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
    """Returns the document's entry. An anonymous reader is redirected to its file."""
    if request.user is None:
        return HTTPFound(request.renderer.url(find_document(request, None)))
    caller = Caller(request)
    entry = receipts.document_receipt(caller.document("view"), caller.renderer)
    return xml_response(entry, xml.ENTRY)


def replace_document(request: Request) -> Response:
    """A body in EPrints XML sets the document's values. A file or a zip replaces its files."""
    caller = Caller(request)
    document = caller.document("edit")
    with open_deposit(request, caller, only_files=True) as deposit:
        deposit.record_sender(document.eprint)
        deposit.change_document(document)
    return HTTPNoContent()


def add_to_document(request: Request) -> Response:
    caller = Caller(request)
    document = caller.document("edit")
    with open_deposit(request, caller, only_files=True) as deposit:
        deposit.record_sender(document.eprint)
        name, *others = deposit.add_files(document)
    response = _document_receipt(document, caller, deposit, 201)
    if not others:
        response.location = receipts.file_uri(document[name], caller.renderer)
    return response


def delete_document(request: Request) -> Response:
    caller = Caller(request)
    remove_document(caller.document("edit"), by=caller.owner)
    return HTTPNoContent()


def _requested_file(document: Document, request: Request) -> File:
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
        return download(_requested_file(find_document(request, None), request), request)
    caller = Caller(request)
    return _download(_requested_file(caller.document("view"), request), request, caller)


def replace_file(request: Request) -> Response:
    """Replaces a file's content. It keeps its name, whatever name the client sends."""
    caller = Caller(request)
    file = _requested_file(caller.document("edit"), request)
    with receive_file(request) as staged:
        put_staged_file(file.document, file.name, staged, by=caller.owner)
    return HTTPNoContent()


def delete_file(request: Request) -> Response:
    caller = Caller(request)
    file = _requested_file(caller.document("edit"), request)
    remove_file_or_document(file.document, file.name, by=caller.owner)
    return HTTPNoContent()
