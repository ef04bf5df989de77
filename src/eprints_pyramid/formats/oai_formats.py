"""The registry of OAI-PMH metadata formats, and functions that build their XML.

``zcml/formats.zcml`` lists the formats.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from lxml import etree
from zope.interface import Interface

from eprints_pyramid.config.xml_files import Element, xml_safe
from eprints_pyramid.content.eprint import EPrint
from eprints_pyramid.content.services import Resource
from eprints_pyramid.formats.registry import Format, Heading
from eprints_pyramid.skin.renderer import Renderer

XSI = "http://www.w3.org/2001/XMLSchema-instance"
Writer = Callable[[EPrint, Renderer], Element]


class IMetadataFormat(Interface):
    """A utility that is a :class:`MetadataFormat`, named by its OAI-PMH prefix."""


@dataclass(frozen=True)
class MetadataFormat:
    namespace: str
    schema_url: str
    #: Writes what the renderer's viewer may see of a record.
    write: Writer
    #: Whether the format can describe this record at all.
    covers: Callable[[EPrint, Renderer], bool] = lambda eprint, renderer: True


def metadata_formats(resource: Resource) -> dict[str, MetadataFormat]:
    return dict(sorted(resource.services.registry.getUtilitiesFor(IMetadataFormat)))


def root_element(
    name: str, namespace: str, schema_url: str, prefixes: Mapping[Any, str]
) -> Element:
    root = etree.Element(f"{{{namespace}}}{name}", nsmap={**prefixes, "xsi": XSI})
    root.set(f"{{{XSI}}}schemaLocation", f"{namespace} {schema_url}")
    return root


def add(parent: Element, path: str, text: object = None, /, **attributes: object) -> Element:
    """Creates an element for each step of a path such as ``dc:a/b``, and returns the last one.

    A step without a prefix is in its parent's namespace. An empty attribute is left out.
    """
    for step in path.split("/"):
        prefix, _, name = step.rpartition(":")
        namespace = f"{{{parent.nsmap[prefix]}" if prefix else str(parent.tag).partition("}")[0]
        parent = etree.SubElement(parent, f"{namespace}}}{name}")
    if text is not None:
        parent.text = xml_safe(str(text))
    for name, each in attributes.items():
        if each:
            parent.set(name, xml_safe(str(each)))
    return parent


def add_text(parent: Element, path: str, text: object, /, **attributes: object) -> None:
    """Like ``add``, but does nothing if the text is empty."""
    if text:
        add(parent, path, text, **attributes)


def remove_empty_elements(root: Element) -> Element:
    """Removes the elements that have no text, children or attributes. Returns ``root``."""
    for element in reversed(list(root.iterdescendants())):
        parent = element.getparent()
        if parent is not None and not (element.text or len(element) or element.attrib):
            parent.remove(element)
    return root


def xml_export(
    media_type: str, write: Writer, profile: str, wrapper: str = "records", namespace: str = ""
) -> Format:
    """Creates an export format from a function that writes one record as XML.

    A single record is the document's top element. Several records go inside ``wrapper``.
    """

    def write_all(eprints: Iterable[EPrint], renderer: Renderer, _: Heading) -> Iterator[str]:
        texts = (
            etree.tostring(write(each, renderer), encoding=str, pretty_print=True)
            for each in eprints
        )
        first, second = next(texts, ""), next(texts, "")
        yield '<?xml version="1.0" encoding="utf-8"?>\n'
        if first and not second:
            yield first
            return
        yield f'<{wrapper} xmlns="{namespace}">\n' if namespace else f"<{wrapper}>\n"
        yield first + second
        yield from texts
        yield f"</{wrapper}>\n"

    return Format(media_type, write_all, "xml", profile=profile)
