"""Phrases as an admin reads and writes them in the browser.

That admin need not be trusted with the server, or with other people's sessions. So a phrase can
hold only harmless markup, and only the pins that it has in the files.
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

_LOGIC = {"pin": ("ref", "textonly"), "phrase": ("ref",), "ifset": ("name",), "ifnotset": ("name",)}
_TAGS = (
    "a", "abbr", "b", "blockquote", "br", "code", "em", "h2", "h3", "hr", "i", "li", "ol", "p",
    "small", "span", "strong", "sub", "sup", "ul",
)  # fmt: skip
_ATTRIBUTES = ("class", "dir", "href", "lang", "title")
_LINK = re.compile(r"https?://|mailto:|/|#|\{pin:root\}/")
# Any other phrase that is plain in the files may be put in an attribute, where markup breaks out.
_PROSE = re.compile(r"site_description|deposit_agreement_text|ui:share_text|\w+_\w*help_.*")
_NOWHERE = Path()
# Stands for the & of an entity while its file is parsed.
_AMPERSAND = "\ue000"


@lru_cache(maxsize=8)
def phrase_sources(look: LanguageFiles) -> dict[str, str]:
    """Each phrase as its file has it."""

    def kept(name: str) -> str | None:
        return None if name in ("amp", "lt", "gt", "quot", "apos") else f"{_AMPERSAND}{name};"

    phrases = (each for path in look.phrase_files for each in look.parse(path, "phrases", kept))
    return {each.attrib["ref"]: _source(each) for each in phrases}


def _source(phrase: Element) -> str:
    children = (etree.tostring(each, encoding=str) for each in phrase)
    text = escape(phrase.text or "", quote=False) + "".join(children)
    text = re.sub(r' xmlns(:\w+)?="[^"]*"', "", text).replace(_AMPERSAND, "&")
    text = re.sub(r'<ep:pin ref="(\w+)"/>', r"{pin:\1}", text)
    return re.sub(r"[ \t\n]+", " ", text).strip()


def compile_edited_phrase(look: LanguageFiles, ref: str, source: str) -> Nodes:
    """Raises ``InvalidRecord`` unless the source can stand for this phrase."""
    if ref not in look.phrases:
        raise _refusal("unknown_phrase", value=ref)
    original = look.compilers[ref]
    takes_markup = bool(_PROSE.fullmatch(ref) or re.search("<(?!/?ep:)", phrase_sources(look)[ref]))
    source = re.sub(r"&(?!#?\w+;)", "&amp;", re.sub(r"<(?![A-Za-z/])", "&lt;", source))
    if takes_markup and not re.search("<(p|ul|ol|h2|h3)[ >]", source):
        source = re.sub(r"\n\s*\n", " <br/><br/>", source)
    source = allow_pins_in_attributes(re.sub("<(br|hr)>", r"<\1/>", source))
    compiler = Compiler(_NOWHERE)
    try:
        phrase = xml_files.parse_xml(f"<div>{source}</div>", _NOWHERE, look.entities)
        for element in phrase.iterdescendants():
            _check(element, takes_markup, phrase_sources(look)[ref])
        nodes = compiler.content(phrase)
    except FileError:
        raise _refusal("broken_phrase") from None
    # What stands between two of these would go to the page unescaped.
    if "&&" in "".join(map(str, phrase.itertext())):
        raise _refusal("phrase_markup", value="&&")
    pins = compiler.used_pins - original.used_pins - set(GLOBAL_PINS)
    if unknown := sorted(pins | (compiler.used_phrases - original.used_phrases)):
        raise _refusal("phrase_pin", value=unknown[0])
    return nodes


def _check(element: Element, takes_markup: bool, original: str) -> None:
    name = xml_files.name_of(element)
    if name not in _LOGIC and not takes_markup:
        raise _refusal("plain_phrase")
    if name not in (*_LOGIC, *_TAGS):
        raise _refusal("phrase_markup", value=f"<{name}>")
    for key in element.attrib:
        if key not in _LOGIC.get(name, _ATTRIBUTES):
            raise _refusal("phrase_markup", value=key)
    link = element.get("href")
    if link is not None and not _LINK.match(link) and f'href="{link}"' not in original:
        raise _refusal("bad_url", value=link)


def _refusal(kind: str, **pins: object) -> InvalidRecord:
    return InvalidRecord([problem(kind, **pins)])


@lru_cache(maxsize=32)
def apply_phrase_edits(look: LanguageFiles, phrases: frozenset[tuple[str, str]]) -> LanguageFiles:
    own = {}
    for ref, source in phrases:
        try:
            own[ref] = compile_edited_phrase(look, ref, source)
        except InvalidRecord:
            message = 'The phrase "%s" has changed in the files. Word it again at /staff/phrases.'
            logging.getLogger("eprints").warning(message, ref)
    changed = copy(look)
    changed.phrases, changed.own_phrases = look.phrases | own, look.own_phrases | own
    return changed
