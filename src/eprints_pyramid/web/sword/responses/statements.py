"""Statements, in Atom and in OAI-ORE: a record's state and the list of its files."""

from collections.abc import Iterator

from eprints_pyramid.config.xml_files import Element
from eprints_pyramid.content.document import File
from eprints_pyramid.content.eprint import EPrint
from eprints_pyramid.formats.eprints3_json import eprint_uri
from eprints_pyramid.importers.sword.deposit import SWORD_ACTION
from eprints_pyramid.schema.types.base import Value
from eprints_pyramid.skin.renderer import Renderer
from eprints_pyramid.web.sword.responses import xml
from eprints_pyramid.web.sword.responses.receipts import (
    STATE_SCHEME,
    add_atom_header,
    describe_state,
    document_uri,
    file_uri,
    record_title,
)
from eprints_pyramid.web.sword.responses.xml import SWORD, add_child, atom_time, make_root


def _stored_files(eprint: EPrint, renderer: Renderer) -> list[File]:
    return [file for each in renderer.documents(eprint) for file in each.files if file.sha256]


def _is_original(file: File) -> bool:
    """Whether the file was sent as it is, and was not unpacked or converted from another."""
    return not file.values.keys() & {"unpacked_from", "converted_from"}


def _provenance(file: File) -> Iterator[tuple[str, str]]:
    """Yields the elements that say when a file was deposited, by whom and for whom."""
    eprint = file.document.eprint
    sent: dict[str, Value] = next(
        (each for each in eprint.history if each["action"] == SWORD_ACTION), {}
    )
    users = {"depositedBy": sent.get("userid"), "depositedOnBehalfOf": sent.get("other")}
    if stamp := file.values.get("mtime"):
        yield "sword:depositedOn", atom_time(str(stamp))
    for term, userid in users.items():
        if user := eprint.archive.users.by_id(userid):
            yield f"sword:{term}", user.username


def atom_statement(eprint: EPrint, renderer: Renderer) -> Element:
    uri = f"{eprint_uri(eprint, renderer)}/statement.atom"
    feed = add_atom_header(
        make_root("feed"), uri, record_title(eprint, renderer), eprint.get("lastmod"), renderer
    )
    add_child(feed, "link", rel="self", href=uri)
    state = f"{STATE_SCHEME}/{eprint.state}"
    add_child(
        feed, "category", describe_state(eprint, renderer), scheme=f"{SWORD}state", term=state
    )
    for file in _stored_files(eprint, renderer):
        file_url = file_uri(file, renderer)
        entry = add_child(feed, "entry")
        add_atom_header(entry, file_url, file.name, file.values.get("mtime"), renderer)
        add_child(entry, "summary", renderer.file_size(file.size).striptags())
        add_child(entry, "content", type=file.media_type, src=file_url)
        add_child(entry, "link", rel="edit-media", href=file_url)
        add_child(entry, "link", rel="up", href=document_uri(file.document, renderer))
        if _is_original(file):
            add_child(entry, "category", scheme=SWORD, term=f"{SWORD}originalDeposit")
            add_child(entry, "sword:packaging", xml.BINARY)
        for name, text in _provenance(file):
            add_child(entry, name, text)
    return feed


def ore_statement(eprint: EPrint, renderer: Renderer) -> Element:
    uri = eprint_uri(eprint, renderer)
    rdf = make_root("rdf:RDF")
    statement_url = f"{uri}/statement.rdf"
    state = f"{STATE_SCHEME}/{eprint.state}"
    add_child(
        add_child(rdf, "rdf:Description", rdf_about=statement_url),
        "ore:describes",
        rdf_resource=uri,
    )
    aggregation = add_child(rdf, "rdf:Description", rdf_about=uri)
    add_child(aggregation, "ore:isDescribedBy", rdf_resource=statement_url)
    add_child(aggregation, "sword:state", rdf_resource=state)
    description = add_child(rdf, "rdf:Description", rdf_about=state)
    add_child(description, "sword:stateDescription", describe_state(eprint, renderer))
    for file in _stored_files(eprint, renderer):
        file_url = file_uri(file, renderer)
        add_child(aggregation, "ore:aggregates", rdf_resource=file_url)
        description = add_child(rdf, "rdf:Description", rdf_about=file_url)
        if _is_original(file):
            add_child(aggregation, "sword:originalDeposit", rdf_resource=file_url)
            add_child(description, "sword:packaging", rdf_resource=xml.BINARY)
        for name, text in _provenance(file):
            add_child(description, name, text)
    return rdf
