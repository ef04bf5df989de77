"""SWORD's namespaces, packagings and media types, and functions that write XML with them."""

from lxml import etree
from pyramid.response import Response

from eprints_pyramid.config.xml_files import Element, xml_safe
from eprints_pyramid.formats import eprints3_xml

SWORD = "http://purl.org/net/sword/terms/"
_PACKAGE = "http://purl.org/net/sword/package/"
BINARY = f"{_PACKAGE}Binary"
SIMPLE_ZIP = f"{_PACKAGE}SimpleZip"
METS = (f"{_PACKAGE}METSDSpaceSIP", f"{_PACKAGE}METSMODS")
PACKAGINGS = (BINARY, SIMPLE_ZIP, *METS)
EPRINTS = eprints3_xml.NAMESPACE
EPRINTS_XML = "application/vnd.eprints.data+xml"
ATOM = "application/atom+xml"
RDF = "application/rdf+xml"
ENTRY = f"{ATOM};type=entry"
FEED = f"{ATOM};type=feed"

# These prefixes must not change: the PHP client finds each namespace by its prefix.
_NAMESPACES = {
    "app": "http://www.w3.org/2007/app",
    "atom": "http://www.w3.org/2005/Atom",
    "sword": SWORD,
    "dcterms": "http://purl.org/dc/terms/",
    "ore": "http://www.openarchives.org/ore/terms/",
    "rdf": "http://www.w3.org/1999/02/22-rdf-syntax-ns#",
}


def _qualified(name: str) -> str:
    prefix, _, local = name.rpartition(":")
    return f"{{{_NAMESPACES[prefix or 'atom']}}}{local}"


def make_root(name: str) -> Element:
    """Returns a root element. A name without a prefix is in the Atom namespace."""
    default = _NAMESPACES["app" if name.startswith("app:") else "atom"]
    prefixes: dict[str | None, str] = {None: default}
    return etree.Element(_qualified(name), nsmap=prefixes | _NAMESPACES)


def add_child(parent: Element, name: str, text: object = None, /, **attributes: str) -> Element:
    """Adds a child, and returns it. The keyword ``rdf_about`` sets the attribute ``rdf:about``."""
    child = etree.SubElement(parent, _qualified(name))
    child.text = None if text is None else xml_safe(str(text))
    for key, value in attributes.items():
        child.set(_qualified(key.replace("_", ":")) if "_" in key else key, xml_safe(value))
    return child


def atom_time(stamp: str) -> str:
    return f"{stamp[:10]}T{stamp[11:19] or '00:00:00'}Z"


def xml_response(root: Element, media_type: str, status: int = 200) -> Response:
    body = etree.tostring(root, encoding="utf-8", xml_declaration=True, pretty_print=True)
    return Response(body, status, headerlist=[("Content-Type", media_type)])
