"""SWORD requests for the service document, the collection, and one record (the Edit-IRI)."""

from contextlib import suppress

from pyramid.httpexceptions import HTTPNoContent
from pyramid.response import Response

from eprints_pyramid.access import policy
from eprints_pyramid.catalog.record_lists import Results, ids_with_attribute
from eprints_pyramid.content.eprint import DELETION, INBOX, EPrint
from eprints_pyramid.errors import InvalidRecord, NotFound, problem
from eprints_pyramid.formats.eprints3_json import eprint_uri
from eprints_pyramid.formats.export import export_eprints
from eprints_pyramid.importers.sword.deposit import Deposit
from eprints_pyramid.operations.eprints import delete_eprint, transition
from eprints_pyramid.web.pagination import Paged, read_page_size
from eprints_pyramid.web.request import Request
from eprints_pyramid.web.sword.inputs.body import open_deposit, read_boolean_header
from eprints_pyramid.web.sword.inputs.caller import Caller
from eprints_pyramid.web.sword.responses import receipts, xml
from eprints_pyramid.web.sword.responses.service_document import service_document
from eprints_pyramid.web.sword.responses.statements import atom_statement, ore_statement
from eprints_pyramid.web.sword.responses.xml import xml_response


def _receipt(
    eprint: EPrint, caller: Caller, deposit: Deposit | None, status: int = 200
) -> Response:
    entry = receipts.receipt(eprint, caller.renderer, deposit.package.notes if deposit else ())
    response = xml_response(entry, xml.ENTRY, status)
    response.location = eprint_uri(eprint, caller.renderer) if deposit else None
    return response


def _submit_if_ready(eprint: EPrint, caller: Caller) -> None:
    """Submits a complete draft. An incomplete one is kept, and the receipt says what it lacks."""
    if eprint.state == INBOX and policy.permits(caller.owner, eprint, "submit"):
        with suppress(InvalidRecord):
            transition(eprint, "submit", by=caller.owner)


def read_service_document(request: Request) -> Response:
    caller = Caller(request)
    document = service_document(caller.renderer, caller.may_mediate)
    return xml_response(document, "application/atomsvc+xml")


def list_collection(request: Request) -> Response:
    """Returns a feed of the owner's records, highest id first."""
    caller = Caller(request)
    archive = request.archive
    ids = sorted(ids_with_attribute(archive, f"depositor:{caller.owner.id}"), reverse=True)
    paged = Paged(request, Results(archive, ids), read_page_size(request), is_for_program=True)
    visible = (each for each in paged.items if policy.permits(caller.owner, each, "view"))
    feed = receipts.collection_feed(visible, caller.renderer, paged.url(paged.number + 1))
    return xml_response(feed, xml.FEED)


def create_record(request: Request) -> Response:
    """Creates a record from the body, and submits it unless In-Progress is true."""
    caller = Caller(request)
    in_progress = read_boolean_header(request, "In-Progress")
    policy.require(caller.owner, request.archive, "deposit")
    with open_deposit(request, caller) as deposit:
        eprint = deposit.create()
        if not in_progress:
            _submit_if_ready(eprint, caller)
    return _receipt(eprint, caller, deposit, 201)


def read_record(request: Request) -> Response:
    """Returns the record's receipt, or its EPrints XML if Accept asks for that."""
    public = request.archive.eprint(request.matchdict["eprintid"])
    if request.user is None and public and policy.permits(None, public, "view"):
        eprint = public
        renderer = request.renderer
    else:
        caller = Caller(request)
        eprint = caller.eprint("view")
        renderer = caller.renderer
    if eprint.state == DELETION:
        raise NotFound("The record has been removed. Its statement says why.")
    if xml.EPRINTS_XML in request.headers.get("Accept", ""):
        text = "".join(export_eprints(request.archive, "xml", [eprint], by=renderer.viewer))
        response = Response(text.encode(), content_type=xml.EPRINTS_XML)
    else:
        response = xml_response(receipts.receipt(eprint, renderer), xml.ENTRY)
    response.vary = ["Accept", "Authorization", "User-Agent"]
    return response


def read_statement(request: Request) -> Response:
    caller = Caller(request)
    eprint = caller.eprint("inspect")
    if request.matchdict["syntax"] == "rdf":
        return xml_response(ore_statement(eprint, caller.renderer), xml.RDF)
    return xml_response(atom_statement(eprint, caller.renderer), xml.FEED)


def replace_record(request: Request) -> Response:
    """Replaces the record's metadata and documents with those of the body."""
    caller = Caller(request)
    in_progress = read_boolean_header(request, "In-Progress")
    eprint = caller.eprint("edit")
    with open_deposit(request, caller) as deposit:
        if not deposit.package.has_metadata:
            raise InvalidRecord([problem("needs_metadata")])
        deposit.record_sender(eprint)
        deposit.replace_metadata(eprint)
        deposit.replace_documents(eprint)
        if not in_progress:
            _submit_if_ready(eprint, caller)
    return _receipt(eprint, caller, deposit)


def add_to_record(request: Request) -> Response:
    """Adds metadata and files to a record. An empty body only completes the deposit."""
    caller = Caller(request)
    in_progress = read_boolean_header(request, "In-Progress")
    if not request.content_length:
        # Repeating this request, for example after a lost response, changes nothing.
        eprint = caller.eprint("inspect")
        if eprint.state == INBOX and not in_progress:
            transition(eprint, "submit", by=caller.owner)
        return _receipt(eprint, caller, None)
    eprint = caller.eprint("edit")
    with open_deposit(request, caller) as deposit:
        deposit.record_sender(eprint)
        deposit.add_metadata(eprint)
        added = deposit.add_documents(eprint)
        if not in_progress:
            _submit_if_ready(eprint, caller)
    return _receipt(eprint, caller, deposit, 201 if added else 200)


def delete_record(request: Request) -> Response:
    """Deletes a draft. Any other record is rejected or retired, which only an editor may do."""
    caller = Caller(request)
    eprint = caller.eprint("view")
    if eprint.state == DELETION:
        raise NotFound("The record has been removed already.")
    actions = request.lifecycle.available(eprint, caller.owner)
    removals = [each.name for each in actions if each.to_state == DELETION]
    if removals and caller.owner is caller.sender:
        transition(eprint, removals[0], by=caller.owner)
    else:
        delete_eprint(eprint, by=caller.owner)
    return HTTPNoContent()
