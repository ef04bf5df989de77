"""One record of an export, from its XML element or its JSON table."""

import re
from collections.abc import Mapping

from lxml import etree

from eprints_pyramid.config.xml_files import Element, name_of, xml_safe
from eprints_pyramid.importers.eprints.xml_values import read_ep2_values, read_value
from eprints_pyramid.operations.import_entries import (
    Content,
    Incoming,
    IncomingDocument,
    IncomingFile,
    Stage,
    Unreadable,
)
from eprints_pyramid.schema.types.base import Value, first_text

_OWN_ADDRESS = re.compile(r".*/id/(eprint|document|file|user|subject)/[^/]+", re.S)


def from_element(element: Element, place: str, stage: Stage) -> Incoming:
    incoming = read_element(element, place, {})
    incoming.stage_embedded(stage)
    return incoming


def read_element(element: Element, place: str, contents: Mapping[str, Content]) -> Incoming:
    """``contents`` has the long data that was taken out of the element, by the mark left for it."""
    kind = name_of(element)
    if kind == "record" or any(name_of(each) == "field" and each.get("name") for each in element):
        _refuse_loose_text(element)
        incoming = read_table(read_ep2_values(element), place)
        incoming.is_of_eprints_2 = True
        return incoming
    documents = [
        IncomingDocument(
            files=[_file(file, contents) for file in _take(document, "files")],
            values=_table(document),
        )
        for document in _take(element, "documents")
    ]
    values = _table(element)
    if not values and not documents:
        raise Unreadable(f"this <{kind}> has no fields.")
    dataset = kind if kind in ("user", "subject") else "eprint"
    uri = element.get("id", "")
    return Incoming(place, values, documents, dataset=dataset, uri=uri, lists_documents=True)


def read_table(table: dict[str, Value], place: str) -> Incoming:
    """A record of JSON or of EPrints 2, where only its fields say what it is a record of."""
    values = _plain(table)
    if not values:
        raise Unreadable("this record has no fields.")
    uri = _take_address(values)
    is_listed = bool(uri) or "documents" in table
    documents = list(map(document_of, _tables(values.pop("documents", []), "documents")))
    dataset = "eprint"
    if "eprintid" in values:
        dataset = "document" if "docid" in values and "title" not in values else dataset
    elif "subjectid" in values or "username" in values:
        dataset = "subject" if "subjectid" in values else "user"
    return Incoming(place, values, documents, dataset=dataset, uri=uri, lists_documents=is_listed)


def document_of(values: dict[str, Value]) -> IncomingDocument:
    files = []
    for file in _tables(values.pop("files", []), "files"):
        _take_address(file)
        data = file.pop("data") if isinstance(file.get("data"), str) else None
        files.append(IncomingFile(file, None, _content(data) if data else None))
    _take_address(values)
    if files:
        # That of its main file.
        values.pop("url", None)
    return IncomingDocument(values, files)


def _take_address(values: dict[str, Value]) -> str:
    """JSON has as a value the address that XML has as an attribute."""
    uri = values.get("uri")
    return str(values.pop("uri")) if isinstance(uri, str) and _OWN_ADDRESS.fullmatch(uri) else ""


def _tables(value: Value, name: str) -> list[dict[str, Value]]:
    listed = value if isinstance(value, list) else [value]
    if not all(isinstance(each, dict) for each in filter(None, listed)):
        raise Unreadable(f'"{name}" is not a list of records.')
    return list(filter(None, listed))


def _plain(value: Value) -> Value:
    """The value as XML would have given it, so that it can be written as XML again."""
    if isinstance(value, dict):
        table: dict[str, Value] = {}
        for key, raw in value.items():
            name = _element_name(key)
            while name in table:
                name += "_"
            if (each := _plain(raw)) is not None:
                table[name] = each
        return table or None
    if isinstance(value, list):
        items = list(map(_plain, value))
        return items if any(items) else None
    text = xml_safe(first_text(value) or "")
    return text if text.strip() else None


def _element_name(key: str) -> str:
    try:
        return etree.QName(None, key.replace("{", "_")).localname
    except ValueError:
        return re.sub(r"[^A-Za-z0-9_.-]|^(?![A-Za-z_])", "_", key)


def _take(parent: Element, name: str) -> list[Element]:
    """Removes a list from the element, and gives its entries."""
    entries: list[Element] = []
    for child in [child for child in parent if name_of(child) == name]:
        entries += child
        parent.remove(child)
    return entries


def _refuse_loose_text(element: Element) -> None:
    if any((text or "").strip() for text in (element.text, *(child.tail for child in element))):
        raise Unreadable(f"<{name_of(element)}> has text that is in no field. Move or remove it.")


def _table(element: Element) -> dict[str, Value]:
    _refuse_loose_text(element)
    values = read_value(element)
    return values if isinstance(values, dict) else {"item": values} if values else {}


def _has_content(data: Element, file: Element) -> bool:
    """Without a size of 0 to bear it out, no data means that the exporter lacked the file."""
    return bool((data.text or "").strip()) or file.findtext("{*}filesize") == "0"


def _content(text: str) -> Content:
    return lambda: [text.encode()]


def _file(element: Element, contents: Mapping[str, Content]) -> IncomingFile:
    data = next((child for child in element if name_of(child) == "data"), None)
    if data is None:
        return IncomingFile(_table(element), None)
    text = (data.text or "").strip()
    if data.get("encoding", "base64") != "base64":
        if text in contents:
            raise Unreadable(f'a file has data in the encoding "{data.get("encoding")}".')
        return IncomingFile(_table(element), None)
    element.remove(data)
    content = contents.get(text) or _content(text)
    return IncomingFile(_table(element), None, content if _has_content(data, element) else None)
