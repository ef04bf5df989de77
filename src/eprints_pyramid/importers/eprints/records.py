"""Converts one record of an export, as an XML element or a JSON object, to an ``Incoming``."""

import re
from collections.abc import Mapping

from lxml import etree

from eprints_pyramid.config.xml_files import Element, name_of, xml_safe
from eprints_pyramid.importers.eprints.xml_values import read_ep2_values, read_value
from eprints_pyramid.operations.incoming_records import (
    Content,
    IncomingDocument,
    IncomingFile,
    IncomingRecord,
    Stage,
    UnreadableRecord,
)
from eprints_pyramid.schema.types.base import Value, first_text

_RECORD_URI = re.compile(r".*/id/(eprint|document|file|user|subject)/[^/]+", re.S)


def read_and_stage_element(element: Element, place: str, stage: Stage) -> IncomingRecord:
    """Reads a record's element, and stages the files that are embedded in it."""
    incoming = read_element(element, place, {})
    incoming.stage_embedded(stage)
    return incoming


def read_element(element: Element, place: str, contents: Mapping[str, Content]) -> IncomingRecord:
    """Reads a record's element.

    ``contents`` holds the large files that were cut out of the XML, by their placeholders.
    """
    kind = name_of(element)
    if kind == "record" or any(name_of(each) == "field" and each.get("name") for each in element):
        _refuse_loose_text(element)
        incoming = read_table(read_ep2_values(element), place)
        incoming.is_of_eprints_2 = True
        return incoming
    documents = [
        IncomingDocument(
            files=[_read_file(file, contents) for file in _pop_list(document, "files")],
            values=_read_fields(document),
        )
        for document in _pop_list(element, "documents")
    ]
    values = _read_fields(element)
    if not values and not documents:
        raise UnreadableRecord(f"this <{kind}> has no fields.")
    dataset = kind if kind in ("user", "subject") else "eprint"
    uri = element.get("id", "")
    return IncomingRecord(place, values, documents, dataset=dataset, uri=uri, lists_documents=True)


def read_table(table: dict[str, Value], place: str) -> IncomingRecord:
    """Reads a JSON or EPrints 2 record. Its dataset is inferred from its fields."""
    values = _normalize_value(table)
    if not values:
        raise UnreadableRecord("this record has no fields.")
    uri = _pop_uri(values)
    lists_documents = bool(uri) or "documents" in table
    documents = list(map(read_document, _as_tables(values.pop("documents", []), "documents")))
    dataset = "eprint"
    if "eprintid" in values:
        if "docid" in values and "title" not in values:
            dataset = "document"
    elif "subjectid" in values:
        dataset = "subject"
    elif "username" in values:
        dataset = "user"
    return IncomingRecord(
        place, values, documents, dataset=dataset, uri=uri, lists_documents=lists_documents
    )


def read_document(values: dict[str, Value]) -> IncomingDocument:
    """Reads a document and its files from a JSON or EPrints 2 table."""
    files = []
    for file in _as_tables(values.pop("files", []), "files"):
        _pop_uri(file)
        data = file.pop("data") if isinstance(file.get("data"), str) else None
        files.append(IncomingFile(file, None, _text_content(data) if data else None))
    _pop_uri(values)
    if files:
        # This is only the URL of the document's main file.
        values.pop("url", None)
    return IncomingDocument(values, files)


def _pop_uri(values: dict[str, Value]) -> str:
    """Removes and returns the record's own URI. In XML it is an attribute, not a value."""
    uri = values.get("uri")
    return str(values.pop("uri")) if isinstance(uri, str) and _RECORD_URI.fullmatch(uri) else ""


def _as_tables(value: Value, name: str) -> list[dict[str, Value]]:
    items = value if isinstance(value, list) else [value]
    if not all(isinstance(each, dict) for each in filter(None, items)):
        raise UnreadableRecord(f'"{name}" is not a list of records.')
    return list(filter(None, items))


def _normalize_value(value: Value) -> Value:
    """Returns the value as it would be read from XML, so that it can be exported as XML."""
    if isinstance(value, dict):
        table: dict[str, Value] = {}
        for key, raw in value.items():
            name = _to_element_name(key)
            while name in table:
                name += "_"
            if (each := _normalize_value(raw)) is not None:
                table[name] = each
        return table or None
    if isinstance(value, list):
        items = list(map(_normalize_value, value))
        return items if any(items) else None
    text = xml_safe(first_text(value) or "")
    return text if text.strip() else None


def _to_element_name(key: str) -> str:
    try:
        return etree.QName(None, key.replace("{", "_")).localname
    except ValueError:
        return re.sub(r"[^A-Za-z0-9_.-]|^(?![A-Za-z_])", "_", key)


def _pop_list(parent: Element, name: str) -> list[Element]:
    """Removes the list called ``name`` from the element, and returns its entries."""
    entries: list[Element] = []
    for child in [child for child in parent if name_of(child) == name]:
        entries += child
        parent.remove(child)
    return entries


def _refuse_loose_text(element: Element) -> None:
    if any((text or "").strip() for text in (element.text, *(child.tail for child in element))):
        raise UnreadableRecord(
            f"<{name_of(element)}> has text that is in no field. Move or remove it."
        )


def _read_fields(element: Element) -> dict[str, Value]:
    _refuse_loose_text(element)
    values = read_value(element)
    if isinstance(values, dict):
        return values
    return {"item": values} if values else {}


def _has_content(data: Element, file: Element) -> bool:
    """Whether the file is embedded. Empty data means that it is missing, unless its size is 0."""
    return bool((data.text or "").strip()) or file.findtext("{*}filesize") == "0"


def _text_content(text: str) -> Content:
    return lambda: [text.encode()]


def _read_file(element: Element, contents: Mapping[str, Content]) -> IncomingFile:
    data = next((child for child in element if name_of(child) == "data"), None)
    if data is None:
        return IncomingFile(_read_fields(element), None)
    text = (data.text or "").strip()
    if data.get("encoding", "base64") != "base64":
        if text in contents:
            raise UnreadableRecord(f'a file has data in the encoding "{data.get("encoding")}".')
        return IncomingFile(_read_fields(element), None)
    element.remove(data)
    content = contents.get(text) or _text_content(text)
    return IncomingFile(
        _read_fields(element), None, content if _has_content(data, element) else None
    )
