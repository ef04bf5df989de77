"""Reads configuration XML. It never opens a DTD or expands an external entity."""

import re
from collections.abc import Callable, Collection, Iterator
from html.entities import html5
from pathlib import Path

from lxml import etree

from eprints_pyramid.config.text_files import read_text
from eprints_pyramid.errors import FileError, suggest

Element = etree._Element
#: Returns the markup for an entity's name, or None if the name is unknown.
Entities = Callable[[str], str | None]

_DECLARATION = re.compile(r"\A\s*<\?xml\s.*?\?>", re.S)
_DOCTYPE = re.compile(r"<!--.*?-->|(<!DOCTYPE[^>\[]*(?:\[.*?\]\s*)?>)|(<[\w:.-]+)", re.S)
_ENTITY_DECLARATION = re.compile(r"""<!ENTITY\s+([\w.-]+)\s+(?:"([^"&]*)"|'([^'&]*)')\s*>""")
_REFERENCE = re.compile(r"<!--.*?-->|<!\[CDATA\[.*?\]\]>|&([A-Za-z_][\w.-]*);", re.S)
_ILLEGAL_CHARACTER = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def xml_safe(text: str) -> str:
    """Returns the text without the characters that XML forbids."""
    if text.isprintable():
        return text
    return _ILLEGAL_CHARACTER.sub(lambda found: " " if found[0] in "\x0b\x0c" else "", text)


def safe_parser(encoding: str | None = None) -> "etree.XMLParser[Element]":
    """Returns a parser that reads no other files and makes no network requests."""
    return etree.XMLParser(
        encoding=encoding,
        resolve_entities=False,
        load_dtd=False,
        no_network=True,
        huge_tree=True,
        remove_comments=True,
        remove_pis=True,
    )


def syntax_error_message(error: etree.XMLSyntaxError) -> str:
    """Returns the parser's message, without the line and column at its end."""
    if "EntityRef" in error.msg:
        return "an & stands alone, where XML needs &amp;"
    return re.sub(r",? line \d+, column \d+$", "", error.msg).strip().rstrip(".")


def character_entity(name: str) -> str | None:
    """Returns numeric references for an HTML entity such as ``eacute``, or None if unknown."""
    characters = html5.get(f"{name};")
    return characters and "".join(f"&#{ord(each)};" for each in characters)


def expand_entities(text: str, entities: Entities) -> str:
    """Replaces each entity that ``entities`` knows with its markup, and leaves the others."""

    def expand(found: re.Match[str]) -> str:
        markup = entities(found[1]) if found[1] else None
        # The markup stays on one line, so that line numbers in errors are still right.
        return found[0] if markup is None else markup.replace("\n", " ")

    return _REFERENCE.sub(expand, text)


def parse_xml(text: str, path: Path, entities: Entities = character_entity) -> Element:
    """Parses a file's text, after expanding its entities. Raises FileError.

    The XML declaration and the DOCTYPE are replaced with blanks, which keeps the line numbers.
    """
    declared_entities: dict[str, str] = {}
    text = _DECLARATION.sub(lambda found: _only_newlines(found[0]), text)
    for found in _DOCTYPE.finditer(text):
        if found[1]:
            declared_entities = {
                name: a or b for name, a, b in _ENTITY_DECLARATION.findall(found[1])
            }
            blank = re.sub(r"[^\n]", " ", found[1])
            text = text[: found.start()] + blank + text[found.end() :]
        elif found[2]:
            # EPrints 2 ignored namespaces, so its files need not declare the prefix.
            if not re.match(r"[^>]*xmlns:ep\s*=", text[found.end() :]):
                text = f'{text[: found.end()]} xmlns:ep="urn:eprints"{text[found.end() :]}'
            break
    text = expand_entities(text, lambda name: declared_entities.get(name, entities(name)))
    try:
        return etree.fromstring(text.encode(), safe_parser("utf-8"))
    except etree.XMLSyntaxError as error:
        remedy = (
            "Correct its name, or define it with get_entities in hooks.py; "
            "entities in other files are never read."
            if "not defined" in error.msg and "Entity" in error.msg
            else "Make the file well-formed XML: close every tag, and write & as &amp;."
        )
        raise FileError(path, f"{syntax_error_message(error)}. {remedy}", error.lineno) from None


def read_xml(path: Path, root: str) -> Element:
    """Returns the file's top element, which must be named ``root``."""
    element = parse_xml(read_text(path), path)
    expect_root(element, root, path)
    return element


def expect_root(element: Element, name: str, path: Path) -> None:
    if name_of(element) != name:
        message = f"the top element is <{name_of(element)}>. It must be <{name}>."
        raise FileError(path, message, element.sourceline)


def name_of(element: Element) -> str:
    """Returns the element's name without its namespace."""
    return str(element.tag).rpartition("}")[2]


def add_child(parent: Element, name: str, text: str | None = None) -> Element:
    """Adds a child element in the parent's namespace, and returns it."""
    child = etree.SubElement(parent, etree.QName(etree.QName(parent).namespace, name))
    child.text = text and xml_safe(text)
    return child


def children(parent: Element, known: Collection[str], path: Path) -> Iterator[Element]:
    """Yields the child elements. Raises FileError for one whose name is not in ``known``."""
    for child in parent:
        if (name := name_of(child)) not in known:
            message = f"<{name}> does not belong in <{name_of(parent)}>. {suggest(name, known)}"
            raise FileError(path, message, child.sourceline)
        yield child


def attribute(element: Element, name: str, path: Path) -> str:
    """Returns a required attribute. Raises FileError if it is missing."""
    value = element.get(name)
    if value is None:
        message = f'<{name_of(element)}> has no {name}. Add {name}="…".'
        raise FileError(path, message, element.sourceline)
    return value


def check_attributes(element: Element, known: Collection[str], path: Path) -> None:
    for name in element.attrib:
        if name not in known:
            message = f'<{name_of(element)}> takes no attribute "{name}". {suggest(name, known)}'
            raise FileError(path, message, element.sourceline)


def boolean_attribute(element: Element, name: str, path: Path) -> bool:
    """Reads an attribute that is "yes" or "no". A missing one means "no"."""
    value = element.get(name, "no").strip().lower()
    if value not in ("yes", "no"):
        message = f'{name}="{element.get(name)}" is not understood. Write "yes" or "no".'
        raise FileError(path, message, element.sourceline)
    return value == "yes"


def _only_newlines(text: str) -> str:
    return "\n" * text.count("\n")
