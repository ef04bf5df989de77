"""Converts the elements of EPrints 3 and EPrints 2 XML to plain values."""

from eprints_pyramid.config.xml_files import Element, name_of
from eprints_pyramid.formats.eprints3_xml import ENTRY_NAMES
from eprints_pyramid.schema.types.base import Value
from eprints_pyramid.schema.types.names import PARTS


def read_value(element: Element) -> Value:
    """Returns an element as text, a list or a table. It does not depend on the archive's fields."""
    children = [child for child in element if isinstance(child.tag, str)]
    if not children:
        return element.text if (element.text or "").strip() else None
    if any((text or "").strip() for text in (element.text, *(child.tail for child in children))):
        # Markup that was not escaped, as in <title>On <i>E. coli</i></title>.
        return _inner_markup(element)
    names = [name_of(child) for child in children]
    if set(names) == {ENTRY_NAMES.get(name_of(element), "item")}:
        return list(map(read_value, children))
    table: dict[str, list[Value]] = {}
    for name, child in zip(names, children, strict=True):
        if (value := read_value(child)) is not None:
            table.setdefault(name, []).append(value)
    return _unwrap_single_values(table) or None


def _unwrap_single_values(table: dict[str, list[Value]]) -> dict[str, Value]:
    return {name: values if len(values) > 1 else values[0] for name, values in table.items()}


def _inner_markup(element: Element) -> str:
    markup = element.text or ""
    for child in element:
        tag = name_of(child)
        markup += f"<{tag}>{_inner_markup(child)}</{tag}>{child.tail or ''}"
    return markup


def read_ep2_values(parent: Element) -> dict[str, Value]:
    """Returns the fields of a ``<record>``, or the parts of a field. It also reads version 1.1."""
    table: dict[str, list[Value]] = {}
    for child in parent:
        items = child if name_of(child) == "list" else [child]
        if values := [value for each in items if (value := _read_ep2_field(each)) is not None]:
            table.setdefault(child.get("name") or name_of(child), []).extend(values)
    return _unwrap_single_values(table)


def _read_ep2_field(element: Element) -> Value:
    value = _read_ep2_content(element)
    identifier = element.get("id", element.get("idcode"))
    if identifier is None:
        return value
    row = {"main": value}
    if isinstance(value, dict) and value.keys() & set(PARTS):
        row = {"name": {part: value.pop(part) for part in list(value) if part in PARTS}} | value
    return {name: each for name, each in (row | {"id": identifier}).items() if each} or None


def _read_ep2_content(element: Element) -> Value:
    tags = set(map(name_of, element))
    if tags == {"lang"}:
        texts = (
            (each.get("id") or each.get("langid") or "", _read_ep2_content(each))
            for each in element
        )
        return {code: text for code, text in texts if text is not None} or None
    if tags == {"part"}:
        return read_ep2_values(element) or None
    return read_value(element)
