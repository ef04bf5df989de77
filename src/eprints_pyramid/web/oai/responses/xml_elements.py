"""The XML elements that OAI-PMH 2.0 and 1.1 have in common."""

from lxml import etree

from eprints_pyramid.config.xml_files import Element
from eprints_pyramid.formats.oai_formats import XSI, MetadataFormat, add


def make_root(name: str, namespace: str) -> Element:
    """Returns a response's root element. Fill it, and then call ``add_schema_location``.

    The order matters. The protocol requires each record's metadata to declare ``xsi`` itself, and
    lxml removes that declaration when it adds an element to a tree that already has it.
    """
    return etree.Element(f"{{{namespace}}}{name}", nsmap={None: namespace})


def add_schema_location(root: Element, schema_url: str) -> Element:
    root.set(f"{{{XSI}}}schemaLocation", f"{etree.QName(root).namespace} {schema_url}")
    return root


def add_formats(reply: Element, formats: dict[str, MetadataFormat]) -> None:
    for prefix, each in formats.items():
        element = add(reply, "metadataFormat")
        add(element, "metadataPrefix", prefix)
        add(element, "schema", each.schema_url)
        add(element, "metadataNamespace", each.namespace)


def add_sets(reply: Element, names: dict[str, str]) -> None:
    for spec, name in names.items():
        element = add(reply, "set")
        add(element, "setSpec", spec)
        add(element, "setName", name)
