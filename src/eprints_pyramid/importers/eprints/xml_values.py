"""The elements of EPrints 3 and EPrints 2 XML as plain values."""

from eprints_pyramid.config.xml_files import Element, name_of
from eprints_pyramid.formats.eprints3_xml import ENTRY_NAMES
from eprints_pyramid.schema.types.base import Value
from eprints_pyramid.schema.types.names import PARTS


def read_value(element: Element) -> Value:
    """An element as text, a list or a table, whatever fields the archive has."""
    children = [child for child in element if isinstance(child.tag, str)]
    if not children:
        return element.text if (element.text or "").strip() else None
    if any((text or "").strip() for text in (element.text, *(child.tail for child in children))):
        # Markup that was not escaped, as in <title>On <i>E. coli</i></title>.
        return _with_tags(element)
    names = [name_of(child) for child in children]
    if set(names) == {ENTRY_NAMES.get(name_of(element), "item")}:
        return list(map(read_value, children))
    table: dict[str, list[Value]] = {}
    for name, child in zip(names, children, strict=True):
        if (value := read_value(child)) is not None:
            table.setdefault(name, []).append(value)
    return {name: found if len(found) > 1 else found[0] for name, found in table.items()} or None


def _with_tags(element: Element) -> str:
    inside = (f"<{name_of(c)}>{_with_tags(c)}</{name_of(c)}>{c.tail or ''}" for c in element)
    return (element.text or "") + "".join(inside)


def read_ep2_values(parent: Element) -> dict[str, Value]:
    """The fields of a ``<record>``, or the parts of a field. Version 1.1 is read too."""
    table: dict[str, list[Value]] = {}
    for child in parent:
        items = child if name_of(child) == "list" else [child]
        if values := [value for each in items if (value := _ep2_value(each)) is not None]:
            table.setdefault(child.get("name") or name_of(child), []).extend(values)
    return {name: found if len(found) > 1 else found[0] for name, found in table.items()}


def _ep2_value(element: Element) -> Value:
    value, identifier = _ep2_content(element), element.get("id", element.get("idcode"))
    if identifier is None:
        return value
    row = {"main": value}
    if isinstance(value, dict) and value.keys() & set(PARTS):
        row = {"name": {part: value.pop(part) for part in list(value) if part in PARTS}} | value
    return {name: each for name, each in (row | {"id": identifier}).items() if each} or None


def _ep2_content(element: Element) -> Value:
    tags = set(map(name_of, element))
    if tags == {"lang"}:
        texts = (
            (each.get("id") or each.get("langid") or "", _ep2_content(each)) for each in element
        )
        return {code: text for code, text in texts if text is not None} or None
    if tags == {"part"}:
        return read_ep2_values(element) or None
    return read_value(element)
