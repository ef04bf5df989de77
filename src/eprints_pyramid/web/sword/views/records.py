"""The service document, the collection, and a record's own address: the profile's Edit-IRI."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress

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
from eprints_pyramid.operations.transactions import writing
from eprints_pyramid.web.pagination import Paged, read_page_size
from eprints_pyramid.web.request import Request
from eprints_pyramid.web.sword.inputs.body import flag, received
from eprints_pyramid.web.sword.inputs.caller import Caller
from eprints_pyramid.web.sword.responses import receipts, xml
from eprints_pyramid.web.sword.responses.xml import xml_response


@contextmanager
def depositing(request: Request, caller: Caller, only_files: bool = False) -> Iterator[Deposit]:
    """Reads the body, which is slow, and only then begins the one transaction."""
    with received(request, only_files) as package, writing(request.archive):
        yield Deposit(package, caller.sender, caller.owner, caller.renderer)


def _receipt(
    eprint: EPrint, caller: Caller, deposit: Deposit | None, status: int = 200
) -> Response:
    entry = receipts.receipt(eprint, caller.renderer, deposit.package.notes if deposit else ())
    response = xml_response(entry, xml.ENTRY, status)
    response.location = eprint_uri(eprint, caller.renderer) if deposit else None
    return response


def _submit_if_ready(eprint: EPrint, caller: Caller) -> None:
    """What was sent is kept even if the record is not complete. The receipt says what it lacks."""
    if eprint.state == INBOX and policy.permits(caller.owner, eprint, "submit"):
        with suppress(InvalidRecord):
            transition(eprint, "submit", by=caller.owner)


def service(request: Request) -> Response:
    caller = Caller(request)
    document = receipts.service_document(caller.renderer, caller.may_mediate)
    return xml_response(document, "application/atomsvc+xml")


def collection(request: Request) -> Response:
    caller, archive = Caller(request), request.archive
    ids = sorted(ids_with_attribute(archive, f"depositor:{caller.owner.id}"), reverse=True)
    paged = Paged(request, Results(archive, ids), read_page_size(request), is_for_program=True)
    visible = (each for each in paged.items if policy.permits(caller.owner, each, "view"))
    feed = receipts.collection_feed(visible, caller.renderer, paged.url(paged.number + 1))
    return xml_response(feed, xml.FEED)


def create(request: Request) -> Response:
    caller, in_progress = Caller(request), flag(request, "In-Progress")
    policy.require(caller.owner, request.archive, "deposit")
    with depositing(request, caller) as deposit:
        eprint = deposit.create()
        if not in_progress:
            _submit_if_ready(eprint, caller)
    return _receipt(eprint, caller, deposit, 201)


def read(request: Request) -> Response:
    public = request.archive.eprint(request.matchdict["eprintid"])
    if request.user is None and public and policy.permits(None, public, "view"):
        eprint, renderer = public, request.renderer
    else:
        caller = Caller(request)
        eprint, renderer = caller.eprint("view"), caller.renderer
    if eprint.state == DELETION:
        raise NotFound("The record has been removed. Its statement says why.")
    if xml.EPRINTS_XML in request.headers.get("Accept", ""):
        text = "".join(export_eprints(request.archive, "xml", [eprint], by=renderer.viewer))
        response = Response(text.encode(), content_type=xml.EPRINTS_XML)
    else:
        response = xml_response(receipts.receipt(eprint, renderer), xml.ENTRY)
    response.vary = ["Accept", "Authorization", "User-Agent"]
    return response


def statement(request: Request) -> Response:
    caller = Caller(request)
    eprint = caller.eprint("inspect")
    if request.matchdict["syntax"] == "rdf":
        return xml_response(receipts.ore_statement(eprint, caller.renderer), xml.RDF)
    return xml_response(receipts.atom_statement(eprint, caller.renderer), xml.FEED)


def replace(request: Request) -> Response:
    caller, in_progress = Caller(request), flag(request, "In-Progress")
    eprint = caller.eprint("edit")
    with depositing(request, caller) as deposit:
        if not deposit.package.has_metadata:
            raise InvalidRecord([problem("needs_metadata")])
        deposit.note_sender(eprint)
        deposit.replace_metadata(eprint)
        deposit.replace_documents(eprint)
        if not in_progress:
            _submit_if_ready(eprint, caller)
    return _receipt(eprint, caller, deposit)


def add(request: Request) -> Response:
    caller, in_progress = Caller(request), flag(request, "In-Progress")
    if not request.content_length:
        # Sent again, as after a reply was lost, it finds its work done.
        eprint = caller.eprint("inspect")
        if eprint.state == INBOX and not in_progress:
            transition(eprint, "submit", by=caller.owner)
        return _receipt(eprint, caller, None)
    eprint = caller.eprint("edit")
    with depositing(request, caller) as deposit:
        deposit.note_sender(eprint)
        deposit.add_metadata(eprint)
        added = deposit.add_documents(eprint)
        if not in_progress:
            _submit_if_ready(eprint, caller)
    return _receipt(eprint, caller, deposit, 201 if added else 200)


def delete(request: Request) -> Response:
    """A draft is deleted. Any other record is rejected or retired, which takes an editor."""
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
