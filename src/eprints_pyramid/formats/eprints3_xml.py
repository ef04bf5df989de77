"""EPrints 3 XML."""

import base64
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import Any

from lxml import etree

from eprints_pyramid.access.policy import may_download
from eprints_pyramid.config.xml_files import Element, name_of, xml_safe
from eprints_pyramid.content.eprint import EPrint
from eprints_pyramid.content.record import Record
from eprints_pyramid.formats.eprints3_json import eprint_data, eprint_uri
from eprints_pyramid.formats.registry import Format
from eprints_pyramid.schema.container_types import Compound, Multilang, Multiple
from eprints_pyramid.schema.types.base import FieldType, Value
from eprints_pyramid.skin.renderer import Renderer

NAMESPACE = "http://eprints.org/ep2/data/2.0"
#: The lists whose entries are not called "item".
ENTRY_NAMES = {"documents": "document", "files": "file"}
_DATA_START_TAG = '<data encoding="base64">'
_BYTES_PER_LINE = 57

#: Converts a field's pairs of language and text to the value that a format writes.
TranslationWriter = Callable[[list[tuple[str, Value]]], Value]


def write(eprints: Iterable[EPrint], renderer: Renderer, embed: bool = False) -> Iterator[str]:
    """Yields the XML in pieces. With ``embed``, it includes the files the viewer may download."""
    yield f'<?xml version="1.0" encoding="utf-8"?>\n<eprints xmlns="{NAMESPACE}">\n'
    for eprint in eprints:
        data = keep_exportable(eprint, eprint_data(eprint, renderer), _as_items)
        element = etree.Element("eprint", id=eprint_uri(eprint, renderer))
        if data["uri"] == element.get("id"):
            del data["uri"]
        embedded = []
        for document, document_data in zip(
            renderer.documents(eprint), data["documents"], strict=True
        ):
            document_data.pop("url", None)
            keep_exportable(document, document_data, _as_items)
            if embed and may_download(renderer.viewer, document):
                for file, entry in zip(document.files, document_data["files"], strict=True):
                    entry["data"] = file.path
                    if file.path:
                        embedded.append(file.path)
        _fill(element, data)
        etree.indent(element, level=1)
        # The files are streamed into their empty <data> elements, to keep them out of memory.
        first, *rest = f"  {etree.tostring(element, encoding=str)}\n".split(_DATA_START_TAG)
        yield first
        for path, following in zip(embedded, rest, strict=True):
            yield _DATA_START_TAG
            yield from _read_as_base64(path)
            yield following
    yield "</eprints>\n"


def _read_as_base64(path: Path) -> Iterator[str]:
    with path.open("rb") as file:
        # Each chunk encodes to whole lines, so that padding appears only at the end.
        while chunk := file.read(_BYTES_PER_LINE * 10_000):
            yield base64.encodebytes(chunk).decode()


def keep_exportable(
    record: Record, data: dict[str, Any], write_translations: TranslationWriter
) -> dict[str, Any]:
    """Removes from ``data`` the fields and parts whose ``export_as_xml`` is false."""
    for name, field in record.dataset.fields.items():
        if not field.spec.export_as_xml:
            data.pop(name, None)
        elif name in data:
            data[name] = _exported_value(field.type, data[name], write_translations)
    return data


def _exported_value(kind: FieldType, value: Value, write_translations: TranslationWriter) -> Value:
    if isinstance(kind, Multiple) and isinstance(value, list):
        return [_exported_value(kind.inner, each, write_translations) for each in value]
    if isinstance(kind, Multilang):
        return write_translations(kind.pairs(value))
    if isinstance(kind, Compound) and isinstance(value, dict):
        parts = kind.parts
        return {
            name: _exported_value(parts[name].type, each, write_translations)
            if name in parts
            else each
            for name, each in value.items()
            if name not in parts or parts[name].spec.export_as_xml
        }
    return value


def _as_items(pairs: list[tuple[str, Value]]) -> Value:
    """EPrints writes translations as items that each name their language."""
    return [{"text": text, "lang": code} for code, text in pairs]


def _fill(element: Element, value: Value) -> None:
    if isinstance(value, dict):
        for name, each in value.items():
            if each not in (None, []):
                _fill(etree.SubElement(element, name), each)
    elif isinstance(value, list):
        for each in value:
            _fill(etree.SubElement(element, ENTRY_NAMES.get(name_of(element), "item")), each)
    elif isinstance(value, Path):
        element.set("encoding", "base64")
        element.text = ""
    elif value is not None:
        element.text = xml_safe(str(value))


FORMAT = Format(
    "text/xml",
    lambda eprints, renderer, _: write(eprints, renderer),
    extension="xml",
    profile=NAMESPACE,
)
