"""The names that the SWORD profile fixes, and XML in them."""

from lxml import etree
from pyramid.response import Response

from eprints_pyramid.config.xml_files import Element, xml_safe
from eprints_pyramid.formats import eprints3_xml

SWORD = "http://purl.org/net/sword/terms/"
BINARY, SIMPLE_ZIP, *METS = PACKAGINGS = tuple(
    f"http://purl.org/net/sword/package/{name}"
    for name in ("Binary", "SimpleZip", "METSDSpaceSIP", "METSMODS")
)
EPRINTS = eprints3_xml.NAMESPACE
EPRINTS_XML = "application/vnd.eprints.data+xml"
ATOM, RDF = "application/atom+xml", "application/rdf+xml"
ENTRY, FEED = f"{ATOM};type=entry", f"{ATOM};type=feed"

# The PHP client finds each namespace by exactly this prefix.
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


def top(name: str) -> Element:
    """A name without a prefix is Atom's."""
    default = _NAMESPACES["app" if name.startswith("app:") else "atom"]
    prefixes: dict[str | None, str] = {None: default}
    return etree.Element(_qualified(name), nsmap=prefixes | _NAMESPACES)


def put(parent: Element, name: str, text: object = None, /, **attributes: str) -> Element:
    """A new child. The attribute ``rdf_about`` is ``rdf:about``."""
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
