"""Deposit receipts: the Atom entries that describe a record or a document, and their feed."""

from collections.abc import Iterable
from urllib.parse import quote

from eprints_pyramid import clock
from eprints_pyramid.access import policy
from eprints_pyramid.config.xml_files import Element
from eprints_pyramid.content.document import Document, File
from eprints_pyramid.content.eprint import INBOX, EPrint
from eprints_pyramid.errors import Problem
from eprints_pyramid.formats.dublin_core import dublin_core
from eprints_pyramid.formats.eprints3_json import eprint_uri
from eprints_pyramid.skin.renderer import Renderer
from eprints_pyramid.web.sword.responses import xml
from eprints_pyramid.web.sword.responses.errors import problem_text
from eprints_pyramid.web.sword.responses.xml import SWORD, add_child, atom_time, make_root
from eprints_pyramid.workflow.validation import eprint_problems

STATE_SCHEME = f"{xml.EPRINTS}/eprint/eprint_status"


def collection_uri(renderer: Renderer) -> str:
    return f"{renderer.base_url}/id/contents"


def document_uri(document: Document, renderer: Renderer) -> str:
    return f"{renderer.base_url}/id/document/{document.get('docid')}"


def file_uri(file: File, renderer: Renderer) -> str:
    return f"{document_uri(file.document, renderer)}/contents/{quote(file.name)}"


def add_atom_header(
    element: Element, uri: str, title: str, stamp: object, renderer: Renderer
) -> Element:
    """Adds the elements that every Atom entry and feed needs, and returns the element."""
    add_child(element, "id", uri)
    add_child(element, "title", title)
    add_child(element, "updated", atom_time(str(stamp or clock.stamp())))
    if element.getparent() is None:
        add_child(add_child(element, "author"), "name", renderer.archive_name)
    return element


def record_title(eprint: EPrint, renderer: Renderer) -> str:
    return renderer.description(eprint).striptags()


def describe_state(eprint: EPrint, renderer: Renderer) -> str:
    """Describes the record's state. For a user who may inspect it, this adds what it lacks."""
    sentences = [renderer.phrase(f"sword:{eprint.state}").striptags()]
    if policy.permits(renderer.viewer, eprint, "inspect"):
        lacking = eprint_problems(eprint, for_archive=False) if eprint.state == INBOX else []
        sentences += [eprint.last_reason, *(problem_text(renderer, each) for each in lacking)]
    return " ".join(filter(None, sentences))


def receipt(
    eprint: EPrint, renderer: Renderer, notes: Iterable[Problem] = (), feed: Element | None = None
) -> Element:
    """Returns a record's entry.

    ``notes`` are reported in its treatment. It is added to any ``feed``.
    """
    uri = eprint_uri(eprint, renderer)
    entry = make_root("entry") if feed is None else add_child(feed, "entry")
    add_atom_header(entry, uri, record_title(eprint, renderer), eprint.get("lastmod"), renderer)
    add_child(entry, "summary", renderer.citation(eprint).striptags())
    add_child(entry, "category", term=eprint.type, scheme=f"{renderer.base_url}/data/eprint/type")
    add_child(entry, "category", term=eprint.state, scheme=STATE_SCHEME)
    add_child(entry, "content", type="application/zip", src=f"{uri}/contents")
    add_child(entry, "link", rel="alternate", type="text/html", href=renderer.url(eprint))
    add_child(entry, "link", rel="edit", href=uri)
    add_child(entry, "link", rel="edit-media", href=f"{uri}/contents")
    add_child(entry, "link", rel=f"{SWORD}add", href=uri)
    add_child(entry, "link", rel=f"{SWORD}statement", type=xml.FEED, href=f"{uri}/statement.atom")
    add_child(entry, "link", rel=f"{SWORD}statement", type=xml.RDF, href=f"{uri}/statement.rdf")
    add_child(entry, "sword:packaging", xml.SIMPLE_ZIP)
    treatment = [
        describe_state(eprint, renderer),
        *(problem_text(renderer, each) for each in notes),
    ]
    add_child(entry, "sword:treatment", " ".join(dict.fromkeys(treatment)))
    for name, text in dublin_core(eprint, renderer):
        add_child(entry, f"dcterms:{name}", text)
    return entry


def collection_feed(eprints: Iterable[EPrint], renderer: Renderer, next_url: str | None) -> Element:
    title = renderer.archive_name
    feed = add_atom_header(make_root("feed"), collection_uri(renderer), title, None, renderer)
    if next_url:
        add_child(feed, "link", rel="next", href=next_url)
    for eprint in eprints:
        receipt(eprint, renderer, feed=feed)
    return feed


def document_receipt(
    document: Document, renderer: Renderer, notes: Iterable[Problem] = ()
) -> Element:
    uri = document_uri(document, renderer)
    eprint = document.eprint
    main = document.main_file
    name = main.name if main else str(document.position)
    entry = add_atom_header(make_root("entry"), uri, name, eprint.get("lastmod"), renderer)
    add_child(entry, "summary", renderer.citation(eprint).striptags())
    add_child(
        entry, "content", type=main.media_type if main else "text/html", src=f"{uri}/contents"
    )
    add_child(entry, "link", rel="alternate", href=renderer.url(document))
    add_child(entry, "link", rel="edit", href=uri)
    add_child(entry, "link", rel="edit-media", href=f"{uri}/contents")
    add_child(entry, "link", rel=f"{SWORD}add", href=eprint_uri(eprint, renderer))
    treatment = [
        describe_state(eprint, renderer),
        *(problem_text(renderer, each) for each in notes),
    ]
    add_child(entry, "sword:treatment", " ".join(treatment))
    return entry
