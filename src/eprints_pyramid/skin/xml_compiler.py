"""Compiles the XHTML and ``ep:`` elements of a skin file into nodes, which render quickly."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from html import escape
from itertools import groupby
from pathlib import Path

from lxml import etree
from markupsafe import Markup

from eprints_pyramid.config import xml_files
from eprints_pyramid.config.xml_files import Element
from eprints_pyramid.errors import FileError, suggest
from eprints_pyramid.schema.conditions import Keys
from eprints_pyramid.schema.dataset import Dataset, UnknownField
from eprints_pyramid.schema.search_expression import MATCHES, MERGES, Term
from eprints_pyramid.schema.types.base import InvalidSearch
from eprints_pyramid.schema.types.choices import Set
from eprints_pyramid.skin import nodes
from eprints_pyramid.skin.nodes import Node, Nodes

_EP_ELEMENTS = (
    "pin", "phrase", "linkhere", "iflink", "ifnotlink", "ifset", "ifnotset", "ifmatch",
    "ifnotmatch",
)  # fmt: skip
_VOID_ELEMENTS = (
    "area", "base", "br", "col", "embed", "hr", "img", "input", "link", "meta", "source", "track",
    "wbr",
)  # fmt: skip
_RAW_TEXT = ("script", "style")
_KEEPS_SPACE = ("pre", "textarea", *_RAW_TEXT)
_URL_ATTRIBUTES = ("href", "src", "action")
# Text between && and && is output without escaping, and &&& is a single &.
_VERBATIM = re.compile(r"&&&|&&(.*?)&&", re.S)
_PLACEHOLDER = r"\{(?P<kind>pin|phrase):(?P<ref>[\w:/.-]+)\}"
_IN_PHRASE = re.compile(_PLACEHOLDER)
_IN_CITATION = re.compile(rf"{_PLACEHOLDER}|@(?P<field>[\w.;=]*)@")
_PIN_IN_ATTRIBUTE = re.compile(r"""(=\s*"[^"<>]*)<(?:\w+:)?pin\s+ref\s*=\s*["'](\w+)["']\s*/>""")


def allow_pins_in_attributes(text: str) -> str:
    """Rewrites ``href="#<ep:pin ref="help" />"``, which is not valid XML, with ``{pin:help}``."""
    return _PIN_IN_ATTRIBUTE.sub(r"\1{pin:\2}", text)


@dataclass
class Compiler:
    """Compiles the elements of one file, and records the pins and phrases that they use."""

    path: Path
    #: Whether ``@field@`` means a field.
    is_citation: bool = False
    #: If set, every field that is named must be in this dataset.
    dataset: Dataset | None = None
    #: If set, only these pins may be used.
    known_pins: tuple[str, ...] | None = None
    #: If true, an unknown field in ``ifset`` or ``ifnotset`` is a warning, not an error.
    is_lenient: bool = False
    warnings: list[str] = field(default_factory=list)
    used_pins: set[str] = field(default_factory=set)
    used_phrases: set[str] = field(default_factory=set)

    def content(self, element: Element) -> Nodes:
        """Compiles the content of an element, without the spaces at its start and end."""
        found = _merge_adjacent_text(self._compile_children(element))
        if found and isinstance(found[0], str):
            found[0] = found[0].lstrip(" ")
        if found and isinstance(found[-1], str):
            found[-1] = found[-1].rstrip(" ")
        # Most phrases are only text. As Markup, the renderer can return them without any work.
        return [Markup(found[0])] if len(found) == 1 and isinstance(found[0], str) else found

    def element_with_tags(self, element: Element) -> Nodes:
        """Compiles an element, including its own start and end tags."""
        return _merge_adjacent_text(self._compile_element(element))

    def _compile_children(self, element: Element) -> Iterator[Node]:
        yield from self._compile_text(element.text or "", element)
        for child in element:
            yield from self._compile_element(child)
            yield from self._compile_text(child.tail or "", element)

    def _compile_element(self, element: Element) -> Iterator[Node]:
        # The HTML parser knows no namespaces, and leaves the prefix in the name.
        prefix, _, name = xml_files.name_of(element).lower().rpartition(":")
        if name in _EP_ELEMENTS:
            yield self._compile_ep_element(name, element)
            return
        if "ep" in (prefix, element.prefix):
            raise self._error(f"there is no <ep:{name}>. {suggest(name, _EP_ELEMENTS)}", element)
        yield f"<{name}"
        for key, value in element.attrib.items():
            key = key.replace("{http://www.w3.org/XML/1998/namespace}", "xml:")
            key = re.sub(r"\{.*\}", "", key)
            content = list(self._compile_placeholders(value, element, "attribute"))
            has_field = any(isinstance(each, nodes.FieldRef) for each in content)
            yield f' {key.lower()}="'
            if has_field and key.lower() in _URL_ATTRIBUTES:
                yield nodes.SafeUrl(content)
            else:
                yield from content
            yield '"'
        yield " />" if name in _VOID_ELEMENTS else ">"
        yield from self._compile_children(element)
        yield "" if name in _VOID_ELEMENTS else f"</{name}>"

    def _compile_ep_element(self, name: str, element: Element) -> Node:
        content = _merge_adjacent_text(self._compile_children(element))
        wanted = not name.startswith("ifnot")
        if name == "pin":
            ref = self._use_pin(xml_files.attribute(element, "ref", self.path), element)
            return nodes.Pin(
                ref, content, xml_files.boolean_attribute(element, "textonly", self.path)
            )
        if name == "phrase":
            return self._use_phrase(xml_files.attribute(element, "ref", self.path), as_text=False)
        if name == "linkhere":
            return nodes.LinkHere(content)
        if name.endswith("link"):
            return nodes.Conditional(nodes.is_link, wanted, content)
        fields = element.get("ref") or xml_files.attribute(element, "name", self.path)
        try:
            self._check_field(fields, element)
        except FileError as error:
            if not self.is_lenient or not name.endswith("set"):
                raise
            self.warnings.append(f"{error} It counts as not set.")
        if name.endswith("set"):
            return nodes.Conditional(nodes.IsSet(fields), wanted, content)
        return nodes.Conditional(nodes.Matches(self._parse_term(fields, element)), wanted, content)

    def _parse_term(self, fields: str, element: Element) -> Term:
        value = xml_files.attribute(element, "value", self.path)
        for key, known in (("merge", MERGES), ("match", MATCHES)):
            if (given := element.get(key, known[0])).upper() not in known:
                raise self._error(f'{key}="{given}" is not known. {suggest("", known)}', element)
        term = Term.from_input(fields, value, element.get("merge", ""), element.get("match", ""))
        try:
            if self.dataset and self.dataset.select(fields):
                self._check_options(self.dataset, term, element)
        except InvalidSearch:
            message = f'"{value}" is not a search of {fields}. Write it as in a search form.'
            raise self._error(message, element) from None
        return term

    def _check_options(self, dataset: Dataset, term: Term, element: Element) -> None:
        """Warns if an ``ifmatch`` tests for an option that the field does not have."""
        condition = term.condition(dataset)
        kind = dataset.select(term.fields)[0].type
        if isinstance(kind, Set) and isinstance(condition, Keys):
            for tag in (str(each) for each in condition.tests if each not in kind.options):
                message = f'{term.fields} is never "{tag}". {suggest(tag, kind.options)}'
                self.warnings.append(str(self._error(message, element)))

    def _compile_text(self, text: str, parent: Element) -> Iterator[Node]:
        ancestor_names = {
            xml_files.name_of(each).lower() for each in (parent, *parent.iterancestors())
        }
        if ancestor_names.isdisjoint(_KEEPS_SPACE):
            text = re.sub(r"[ \t\n]+", " ", text)
        ordinary = "text" if ancestor_names.isdisjoint(_RAW_TEXT) else "verbatim"
        start = 0
        for found in _VERBATIM.finditer(text):
            yield from self._compile_placeholders(text[start : found.start()], parent, ordinary)
            yield from self._compile_placeholders(
                "&" if found[1] is None else found[1], parent, "verbatim"
            )
            start = found.end()
        yield from self._compile_placeholders(text[start:], parent, ordinary)

    def _compile_placeholders(self, text: str, element: Element, place: str) -> Iterator[Node]:
        """Splits a text into literal parts and placeholders.

        ``place`` is "text", "attribute" or "verbatim". "verbatim" applies only to the file's own
        text: the value of a placeholder is always escaped.
        """
        literal = str if place == "verbatim" else _escape
        start = 0
        for found in (_IN_CITATION if self.is_citation else _IN_PHRASE).finditer(text):
            yield literal(text[start : found.start()])
            start = found.end()
            if found["kind"] == "pin":
                yield nodes.Pin(self._use_pin(found["ref"], element), as_text=place != "text")
            elif found["kind"] == "phrase":
                yield self._use_phrase(found["ref"], as_text=place != "text")
            elif found["field"]:
                self._check_field(found["field"], element)
                yield nodes.FieldRef(found["field"], as_text=place != "text")
            else:
                yield "@"
        yield literal(text[start:])

    def _use_phrase(self, ref: str, as_text: bool) -> Node:
        self.used_phrases.add(ref)
        return nodes.PhraseRef(ref, as_text)

    def _use_pin(self, ref: str, element: Element) -> str:
        if self.known_pins is not None and ref not in self.known_pins:
            raise self._error(f'there is no pin "{ref}". {suggest(ref, self.known_pins)}', element)
        self.used_pins.add(ref)
        return ref

    def _check_field(self, fields: str, element: Element) -> None:
        try:
            if self.dataset:
                self.dataset.select(fields)
        except UnknownField as error:
            before, reference, _ = etree.tostring(element, encoding=str).partition(f"@{fields}@")
            line = element.sourceline or 0
            if reference:
                line += before.count("\n")
            raise FileError(self.path, str(error), line) from None

    def _error(self, message: str, element: Element) -> FileError:
        return FileError(self.path, message, element.sourceline)


def _escape(text: str) -> str:
    return escape(text, quote=False).replace('"', "&quot;")


def _merge_adjacent_text(found: Iterator[Node]) -> list[Node]:
    joined: list[Node] = []
    for is_text, run in groupby(found, lambda node: isinstance(node, str)):
        alike = list(run)
        joined += ["".join(map(str, alike))] if is_text else alike
    return [node for node in joined if node]
