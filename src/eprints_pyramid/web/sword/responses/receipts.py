"""What the server says of itself and of a record: service document, receipts and statements."""

from collections.abc import Iterable, Iterator
from urllib.parse import quote

from eprints_pyramid import clock
from eprints_pyramid.access import policy
from eprints_pyramid.config.xml_files import Element
from eprints_pyramid.content.document import Document, File
from eprints_pyramid.content.eprint import INBOX, EPrint
from eprints_pyramid.errors import Problem
from eprints_pyramid.formats.dublin_core import dublin_core
from eprints_pyramid.formats.eprints3_json import eprint_uri
from eprints_pyramid.importers.sword.deposit import SENT
from eprints_pyramid.schema.types.base import Value
from eprints_pyramid.skin.renderer import Renderer
from eprints_pyramid.web.sword.responses import xml
from eprints_pyramid.web.sword.responses.errors import sentence
from eprints_pyramid.web.sword.responses.xml import SWORD, atom_time, put, top
from eprints_pyramid.workflow.validation import eprint_problems

_STATES = f"{xml.EPRINTS}/eprint/eprint_status"


def collection_uri(renderer: Renderer) -> str:
    return f"{renderer.base_url}/id/contents"


def document_uri(document: Document, renderer: Renderer) -> str:
    return f"{renderer.base_url}/id/document/{document.get('docid')}"


def file_uri(file: File, renderer: Renderer) -> str:
    return f"{document_uri(file.document, renderer)}/contents/{quote(file.name)}"


def service_document(renderer: Renderer, may_mediate: bool) -> Element:
    """It has no collection for a user who may not deposit."""
    service, name = top("app:service"), renderer.archive_name
    put(service, "sword:version", "2.0")
    put(service, "sword:maxUploadSize", renderer.config.settings.deposit.max_upload_mb * 1024)
    workspace = put(service, "app:workspace")
    put(workspace, "title", name)
    if policy.permits(renderer.viewer, renderer.archive, "deposit"):
        collection = put(workspace, "app:collection", href=collection_uri(renderer))
        put(collection, "title", name)
        put(collection, "app:accept", "*/*")
        put(collection, "app:accept", "*/*", alternate="multipart-related")
        put(collection, "dcterms:abstract", renderer.phrase("site_description").striptags())
        put(collection, "sword:mediation", str(may_mediate).lower())
        put(collection, "sword:treatment", renderer.phrase("sword:treatment").striptags())
        for packaging in (*xml.PACKAGINGS, xml.EPRINTS):
            put(collection, "sword:acceptPackaging", packaging)
    return service


def _head(element: Element, uri: str, title: str, stamp: object, renderer: Renderer) -> Element:
    put(element, "id", uri)
    put(element, "title", title)
    put(element, "updated", atom_time(str(stamp or clock.stamp())))
    if element.getparent() is None:
        put(put(element, "author"), "name", renderer.archive_name)
    return element


def _title(eprint: EPrint, renderer: Renderer) -> str:
    return renderer.description(eprint).striptags()


def _state(eprint: EPrint, renderer: Renderer) -> str:
    """Where the record is and, for those who may know, why it is not further on."""
    told = [renderer.phrase(f"sword:{eprint.state}").striptags()]
    if policy.permits(renderer.viewer, eprint, "inspect"):
        lacking = eprint_problems(eprint, for_archive=False) if eprint.state == INBOX else []
        told += [eprint.last_reason, *(sentence(renderer, each) for each in lacking)]
    return " ".join(filter(None, told))


def receipt(
    eprint: EPrint, renderer: Renderer, notes: Iterable[Problem] = (), feed: Element | None = None
) -> Element:
    uri, entry = eprint_uri(eprint, renderer), top("entry") if feed is None else put(feed, "entry")
    _head(entry, uri, _title(eprint, renderer), eprint.get("lastmod"), renderer)
    put(entry, "summary", renderer.citation(eprint).striptags())
    put(entry, "category", term=eprint.type, scheme=f"{renderer.base_url}/data/eprint/type")
    put(entry, "category", term=eprint.state, scheme=_STATES)
    put(entry, "content", type="application/zip", src=f"{uri}/contents")
    put(entry, "link", rel="alternate", type="text/html", href=renderer.url(eprint))
    put(entry, "link", rel="edit", href=uri)
    put(entry, "link", rel="edit-media", href=f"{uri}/contents")
    put(entry, "link", rel=f"{SWORD}add", href=uri)
    put(entry, "link", rel=f"{SWORD}statement", type=xml.FEED, href=f"{uri}/statement.atom")
    put(entry, "link", rel=f"{SWORD}statement", type=xml.RDF, href=f"{uri}/statement.rdf")
    put(entry, "sword:packaging", xml.SIMPLE_ZIP)
    treatment = [_state(eprint, renderer), *(sentence(renderer, each) for each in notes)]
    put(entry, "sword:treatment", " ".join(dict.fromkeys(treatment)))
    for name, text in dublin_core(eprint, renderer):
        put(entry, f"dcterms:{name}", text)
    return entry


def collection_feed(
    eprints: Iterable[EPrint], renderer: Renderer, following: str | None
) -> Element:
    title = renderer.archive_name
    feed = _head(top("feed"), collection_uri(renderer), title, None, renderer)
    if following:
        put(feed, "link", rel="next", href=following)
    for eprint in eprints:
        receipt(eprint, renderer, feed=feed)
    return feed


def document_receipt(
    document: Document, renderer: Renderer, notes: Iterable[Problem] = ()
) -> Element:
    uri, eprint, main = document_uri(document, renderer), document.eprint, document.main_file
    name = main.name if main else str(document.position)
    entry = _head(top("entry"), uri, name, eprint.get("lastmod"), renderer)
    put(entry, "summary", renderer.citation(eprint).striptags())
    put(entry, "content", type=main.media_type if main else "text/html", src=f"{uri}/contents")
    put(entry, "link", rel="alternate", href=renderer.url(document))
    put(entry, "link", rel="edit", href=uri)
    put(entry, "link", rel="edit-media", href=f"{uri}/contents")
    put(entry, "link", rel=f"{SWORD}add", href=eprint_uri(eprint, renderer))
    treatment = [_state(eprint, renderer), *(sentence(renderer, each) for each in notes)]
    put(entry, "sword:treatment", " ".join(treatment))
    return entry


def _files(eprint: EPrint, renderer: Renderer) -> list[File]:
    return [file for each in renderer.documents(eprint) for file in each.files if file.sha256]


def _is_original(file: File) -> bool:
    return not file.values.keys() & {"unpacked_from", "converted_from"}


def _provenance(file: File) -> Iterator[tuple[str, str]]:
    eprint = file.document.eprint
    sent: dict[str, Value] = next((each for each in eprint.history if each["action"] == SENT), {})
    users = {"depositedBy": sent.get("userid"), "depositedOnBehalfOf": sent.get("other")}
    if stamp := file.values.get("mtime"):
        yield "sword:depositedOn", atom_time(str(stamp))
    for term, userid in users.items():
        if user := eprint.archive.users.by_id(userid):
            yield f"sword:{term}", user.username


def atom_statement(eprint: EPrint, renderer: Renderer) -> Element:
    uri = f"{eprint_uri(eprint, renderer)}/statement.atom"
    feed = _head(top("feed"), uri, _title(eprint, renderer), eprint.get("lastmod"), renderer)
    put(feed, "link", rel="self", href=uri)
    state = f"{_STATES}/{eprint.state}"
    put(feed, "category", _state(eprint, renderer), scheme=f"{SWORD}state", term=state)
    for file in _files(eprint, renderer):
        place, entry = file_uri(file, renderer), put(feed, "entry")
        _head(entry, place, file.name, file.values.get("mtime"), renderer)
        put(entry, "summary", renderer.file_size(file.size).striptags())
        put(entry, "content", type=file.media_type, src=place)
        put(entry, "link", rel="edit-media", href=place)
        put(entry, "link", rel="up", href=document_uri(file.document, renderer))
        if _is_original(file):
            put(entry, "category", scheme=SWORD, term=f"{SWORD}originalDeposit")
            put(entry, "sword:packaging", xml.BINARY)
        for name, text in _provenance(file):
            put(entry, name, text)
    return feed


def ore_statement(eprint: EPrint, renderer: Renderer) -> Element:
    uri, rdf = eprint_uri(eprint, renderer), top("rdf:RDF")
    here, state = f"{uri}/statement.rdf", f"{_STATES}/{eprint.state}"
    put(put(rdf, "rdf:Description", rdf_about=here), "ore:describes", rdf_resource=uri)
    aggregation = put(rdf, "rdf:Description", rdf_about=uri)
    put(aggregation, "ore:isDescribedBy", rdf_resource=here)
    put(aggregation, "sword:state", rdf_resource=state)
    described = put(rdf, "rdf:Description", rdf_about=state)
    put(described, "sword:stateDescription", _state(eprint, renderer))
    for file in _files(eprint, renderer):
        place = file_uri(file, renderer)
        put(aggregation, "ore:aggregates", rdf_resource=place)
        described = put(rdf, "rdf:Description", rdf_about=place)
        if _is_original(file):
            put(aggregation, "sword:originalDeposit", rdf_resource=place)
            put(described, "sword:packaging", rdf_resource=xml.BINARY)
        for name, text in _provenance(file):
            put(described, name, text)
    return rdf
