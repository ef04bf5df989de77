"""Reads configuration XML. No DTD is opened and no outside entity is expanded."""

import re
from collections.abc import Callable, Collection, Iterator
from html.entities import html5
from pathlib import Path

from lxml import etree

from eprints_pyramid.config.text_files import read_text
from eprints_pyramid.errors import FileError, suggest

Element = etree._Element
Entities = Callable[[str], str | None]

_DECLARATION = re.compile(r"\A\s*<\?xml\s.*?\?>", re.S)
_DOCTYPE = re.compile(r"<!--.*?-->|(<!DOCTYPE[^>\[]*(?:\[.*?\]\s*)?>)|(<[\w:.-]+)", re.S)
_OWN_ENTITY = re.compile(r"""<!ENTITY\s+([\w.-]+)\s+(?:"([^"&]*)"|'([^'&]*)')\s*>""")
_REFERENCE = re.compile(r"<!--.*?-->|<!\[CDATA\[.*?\]\]>|&([A-Za-z_][\w.-]*);", re.S)
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def xml_safe(text: str) -> str:
    """``text`` without the characters that XML cannot hold."""
    if text.isprintable():
        return text
    return _NOT_XML.sub(lambda found: " " if found[0] in "\x0b\x0c" else "", text)


def safe_parser(encoding: str | None = None) -> "etree.XMLParser[Element]":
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
    """The parser's complaint, without the position that it appends."""
    if "EntityRef" in error.msg:
        return "an & stands alone, where XML needs &amp;"
    return re.sub(r",? line \d+, column \d+$", "", error.msg).strip().rstrip(".")


def character_entity(name: str) -> str | None:
    characters = html5.get(f"{name};")
    return characters and "".join(f"&#{ord(each)};" for each in characters)


def expand_entities(text: str, entities: Entities) -> str:
    """Replaces the entities that ``entities`` knows with the markup that it gives."""

    def expand(found: re.Match[str]) -> str:
        markup = entities(found[1]) if found[1] else None
        # Keeping an entity on one line keeps the line numbers of errors true.
        return found[0] if markup is None else markup.replace("\n", " ")

    return _REFERENCE.sub(expand, text)


def parse_xml(text: str, path: Path, entities: Entities = character_entity) -> Element:
    own: dict[str, str] = {}
    text = _DECLARATION.sub(lambda found: _lines_of(found[0]), text)
    for found in _DOCTYPE.finditer(text):
        if found[1]:
            own = {name: a or b for name, a, b in _OWN_ENTITY.findall(found[1])}
            blank = re.sub(r"[^\n]", " ", found[1])
            text = text[: found.start()] + blank + text[found.end() :]
        elif found[2]:
            # EPrints 2 ignored namespaces, so its files need not declare the prefix.
            if not re.match(r"[^>]*xmlns:ep\s*=", text[found.end() :]):
                text = f'{text[: found.end()]} xmlns:ep="urn:eprints"{text[found.end() :]}'
            break
    text = expand_entities(text, lambda name: own.get(name, entities(name)))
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
    element = parse_xml(read_text(path), path)
    expect_root(element, root, path)
    return element


def expect_root(element: Element, name: str, path: Path) -> None:
    if name_of(element) != name:
        message = f"the top element is <{name_of(element)}>. It must be <{name}>."
        raise FileError(path, message, element.sourceline)


def name_of(element: Element) -> str:
    return str(element.tag).rpartition("}")[2]


def add_child(parent: Element, name: str, text: str | None = None) -> Element:
    """A new child in its parent's namespace."""
    child = etree.SubElement(parent, etree.QName(etree.QName(parent).namespace, name))
    child.text = text and xml_safe(text)
    return child


def children(parent: Element, known: Collection[str], path: Path) -> Iterator[Element]:
    """The child elements, each of which must have one of the ``known`` names."""
    for child in parent:
        if (name := name_of(child)) not in known:
            message = f"<{name}> does not belong in <{name_of(parent)}>. {suggest(name, known)}"
            raise FileError(path, message, child.sourceline)
        yield child


def attribute(element: Element, name: str, path: Path) -> str:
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
    value = element.get(name, "no").strip().lower()
    if value not in ("yes", "no"):
        message = f'{name}="{element.get(name)}" is not understood. Write "yes" or "no".'
        raise FileError(path, message, element.sourceline)
    return value == "yes"


def _lines_of(text: str) -> str:
    return "\n" * text.count("\n")
