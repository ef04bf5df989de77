"""Checks and compiles the phrases that an admin edits in the browser.

That admin may not be trusted with the server, or with other users' sessions. So an edited phrase
may contain only safe markup, and only the pins that the original phrase uses.
"""

import logging
import re
from copy import copy
from functools import lru_cache
from html import escape
from pathlib import Path

from lxml import etree

from eprints_pyramid.config import xml_files
from eprints_pyramid.config.xml_files import Element
from eprints_pyramid.errors import FileError, InvalidRecord, problem
from eprints_pyramid.skin.language_files import LanguageFiles
from eprints_pyramid.skin.nodes import GLOBAL_PINS, Nodes
from eprints_pyramid.skin.xml_compiler import Compiler, allow_pins_in_attributes

_ALLOWED_EP_ELEMENTS = {
    "pin": ("ref", "textonly"),
    "phrase": ("ref",),
    "ifset": ("name",),
    "ifnotset": ("name",),
}
_ALLOWED_TAGS = (
    "a", "abbr", "b", "blockquote", "br", "code", "em", "h2", "h3", "hr", "i", "li", "ol", "p",
    "small", "span", "strong", "sub", "sup", "ul",
)  # fmt: skip
_ALLOWED_ATTRIBUTES = ("class", "dir", "href", "lang", "title")
_ALLOWED_LINK = re.compile(r"https?://|mailto:|/|#|\{pin:root\}/")
# These phrases may gain markup. Any other plain phrase must stay plain, because a template may put
# it inside an attribute.
_PHRASES_WITH_MARKUP = re.compile(
    r"site_description|deposit_agreement_text|ui:share_text|\w+_\w*help_.*"
)
_NO_PATH = Path()
# Replaces the & of an entity while a file is parsed, so that the entity is not expanded.
_AMPERSAND = "\ue000"


@lru_cache(maxsize=8)
def phrase_sources(files: LanguageFiles) -> dict[str, str]:
    """Returns the source text of each phrase, as it is in the files."""

    def keep_entity(name: str) -> str | None:
        return None if name in ("amp", "lt", "gt", "quot", "apos") else f"{_AMPERSAND}{name};"

    phrases = (
        each for path in files.phrase_files for each in files.parse(path, "phrases", keep_entity)
    )
    return {each.attrib["ref"]: _source_of(each) for each in phrases}


def _source_of(phrase: Element) -> str:
    children = (etree.tostring(each, encoding=str) for each in phrase)
    text = escape(phrase.text or "", quote=False) + "".join(children)
    text = re.sub(r' xmlns(:\w+)?="[^"]*"', "", text).replace(_AMPERSAND, "&")
    text = re.sub(r'<ep:pin ref="(\w+)"/>', r"{pin:\1}", text)
    return re.sub(r"[ \t\n]+", " ", text).strip()


def compile_edited_phrase(files: LanguageFiles, ref: str, source: str) -> Nodes:
    """Compiles a new source for a phrase. Raises InvalidRecord if it is not allowed."""
    if ref not in files.phrases:
        raise _invalid("unknown_phrase", value=ref)
    original = files.compilers[ref]
    allows_markup = bool(
        _PHRASES_WITH_MARKUP.fullmatch(ref) or re.search("<(?!/?ep:)", phrase_sources(files)[ref])
    )
    source = re.sub(r"&(?!#?\w+;)", "&amp;", re.sub(r"<(?![A-Za-z/])", "&lt;", source))
    if allows_markup and not re.search("<(p|ul|ol|h2|h3)[ >]", source):
        source = re.sub(r"\n\s*\n", " <br/><br/>", source)
    source = allow_pins_in_attributes(re.sub("<(br|hr)>", r"<\1/>", source))
    compiler = Compiler(_NO_PATH)
    try:
        phrase = xml_files.parse_xml(f"<div>{source}</div>", _NO_PATH, files.entities)
        for element in phrase.iterdescendants():
            _check_element(element, allows_markup, phrase_sources(files)[ref])
        nodes = compiler.content(phrase)
    except FileError:
        raise _invalid("broken_phrase") from None
    # Text between && and && would reach the page without escaping.
    if "&&" in "".join(map(str, phrase.itertext())):
        raise _invalid("phrase_markup", value="&&")
    pins = compiler.used_pins - original.used_pins - set(GLOBAL_PINS)
    if unknown := sorted(pins | (compiler.used_phrases - original.used_phrases)):
        raise _invalid("phrase_pin", value=unknown[0])
    return nodes


def _check_element(element: Element, allows_markup: bool, original: str) -> None:
    name = xml_files.name_of(element)
    if name not in _ALLOWED_EP_ELEMENTS and not allows_markup:
        raise _invalid("plain_phrase")
    if name not in (*_ALLOWED_EP_ELEMENTS, *_ALLOWED_TAGS):
        raise _invalid("phrase_markup", value=f"<{name}>")
    for key in element.attrib:
        if key not in _ALLOWED_EP_ELEMENTS.get(name, _ALLOWED_ATTRIBUTES):
            raise _invalid("phrase_markup", value=key)
    link = element.get("href")
    if link is not None and not _ALLOWED_LINK.match(link) and f'href="{link}"' not in original:
        raise _invalid("bad_url", value=link)


def _invalid(kind: str, **pins: object) -> InvalidRecord:
    return InvalidRecord([problem(kind, **pins)])


@lru_cache(maxsize=32)
def apply_phrase_edits(files: LanguageFiles, phrases: frozenset[tuple[str, str]]) -> LanguageFiles:
    """Returns a copy of ``files`` with the edited phrases.

    An edit that no longer fits is logged.
    """
    edited = {}
    for ref, source in phrases:
        try:
            edited[ref] = compile_edited_phrase(files, ref, source)
        except InvalidRecord:
            message = 'The phrase "%s" has changed in the files. Word it again at /staff/phrases.'
            logging.getLogger("eprints").warning(message, ref)
    changed = copy(files)
    changed.phrases = files.phrases | edited
    changed.own_phrases = files.own_phrases | edited
    return changed
