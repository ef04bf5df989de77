"""EPrints 2 XML.

A list is a repeated ``<field>``, a name is made of ``<part>``, a translation is a ``<lang>``, and
an id is an attribute. Compounds, which EPrints 2 lacked, are written as parts too. Documents are
records of their own.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from lxml import etree

from eprints_pyramid.access.policy import visible_values
from eprints_pyramid.config.xml_files import Element, xml_safe
from eprints_pyramid.content.document import Document
from eprints_pyramid.content.record import Record
from eprints_pyramid.formats import eprints3_xml
from eprints_pyramid.formats.eprints3_json import document_data
from eprints_pyramid.formats.registry import Format
from eprints_pyramid.schema.types.base import Value
from eprints_pyramid.schema.types.names import PARTS
from eprints_pyramid.skin.renderer import Renderer

NAMESPACE = "http://eprints.org/ep2/data"


@dataclass(frozen=True)
class _Translations:
    pairs: list[tuple[str, Value]]


def write(records: Iterable[Record], renderer: Renderer) -> Iterator[str]:
    yield f'<?xml version="1.0" encoding="utf-8"?>\n<eprintsdata xmlns="{NAMESPACE}">\n'
    for record in records:
        if isinstance(record, Document):
            values = document_data(record, renderer)
            values.pop("url", None)
        else:
            values = visible_values(renderer.viewer, record)
        element = etree.Element("record")
        _add_all(element, "field", eprints3_xml.keep_exportable(record, values, _Translations))
        etree.indent(element, level=1)
        yield f"  {etree.tostring(element, encoding=str)}\n"
    yield "</eprintsdata>\n"


def _add_all(parent: Element, tag: str, values: dict[str, Value]) -> None:
    for name, value in values.items():
        for each in value if isinstance(value, list) else [value]:
            if each is not None:
                _fill(etree.SubElement(parent, tag, name=name), each)


def _fill(element: Element, value: Value) -> None:
    if isinstance(value, _Translations):
        for code, each in value.pairs:
            _fill(etree.SubElement(element, "lang", id=str(code)), each)
    elif isinstance(value, list):
        _add_all(element, "part", {"item": value})
    elif not isinstance(value, dict):
        element.text = xml_safe(str(value))
    elif element.tag == "field" and (main := _main_part(value)):
        element.set("id", xml_safe(value.get("id", "")))
        _fill(element, value[main])
        _add_all(element, "part", {k: v for k, v in value.items() if k not in (main, "id")})
    else:
        _add_all(element, "part", value)


def _main_part(row: dict[str, Value]) -> str:
    """Returns the name of the main part if the row is a value with an id, or an empty string."""
    name = row.get("name")
    if not isinstance(row.get("id", ""), str):
        return ""
    if isinstance(name, dict) and name and name.keys() <= set(PARTS) - row.keys():
        return "name"
    is_plain = isinstance(row.get("main"), str | _Translations)
    return "main" if is_plain and row.keys() <= {"main", "id"} else ""


FORMAT = Format(
    "text/xml",
    lambda eprints, renderer, _: write(eprints, renderer),
    extension="xml",
    is_offered=False,
    profile=NAMESPACE,
)
