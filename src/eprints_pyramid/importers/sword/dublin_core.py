"""Converts Dublin Core terms to a CSL item. They may be in Atom, in EPDCX or in plain elements."""

import re
from collections import defaultdict
from collections.abc import Iterable

from lxml import etree

from eprints_pyramid import clock
from eprints_pyramid.config.xml_files import Element, name_of
from eprints_pyramid.formats.csl_values import date_parts, iso_date
from eprints_pyramid.importers.bibliography.entries import Entry
from eprints_pyramid.importers.bibliography.entry_to_csl import Layout, build_entry
from eprints_pyramid.importers.bibliography.html_to_text import strip_markup, to_superscript
from eprints_pyramid.importers.bibliography.work_types import match_work_type
from eprints_pyramid.importers.sword.embargo_elements import is_embargo_date
from eprints_pyramid.importers.text.names import parse_names
from eprints_pyramid.schema.csl_vocabulary import Item
from eprints_pyramid.schema.text_normalization import fold
from eprints_pyramid.schema.types.identifiers import bare_doi, is_url

#: The texts of each term, by the term's name.
Terms = defaultdict[str, list[str]]

# Matches every namespace of Dublin Core, and those of the RIOXX terms.
_VOCABULARIES = re.compile(r"purl\.org/dc/|rioxx|niso\.org")
# For each CSL variable, the terms that can supply it, in order of preference.
_LAYOUT = {
    "title": "title|atom:title",
    "author": "author",
    "editor": "editor",
    "supervisor": "advisor",
    "contributor": "contributor",
    "abstract": "abstract|description|atom:summary",
    "date": "issued|publication_date|date|created|available|atom:published",
    "container-title": "isPartOf|source",
    "publisher": "publisher",
    "language": "language",
    "keyword": "subject|atom:category",
    "funders": "isFundedBy|funder",
    "DOI": "doi",
    "URL": "url",
    "serial": "serial",
    "identifier": "identifier",
}
_SERIAL = re.compile(r"(urn:)?[ep]?is[sb]n\b", re.I)
_PERSON_ID = re.compile(r"\w+:\S+|\S+@\S+")
# Terms that are other names for a role.
_ROLES = {"creator": "author", "atom:author": "author", "atom:contributor": "contributor"}
_BLOCK_ELEMENT = re.compile(r"p|div|li|dd|dt|tr|h[1-6]|blockquote|pre|sec|title")


def text_of(element: Element) -> str:
    """Returns the element's text. In XHTML or JATS, only block elements separate paragraphs."""
    if not any(
        _BLOCK_ELEMENT.fullmatch(name_of(each)) for each in element.iterdescendants(etree.Element)
    ):
        return _extract_text(element, collapse_spaces=False).strip()
    return re.sub(r"\s*\n\s*\n\s*", "\n\n", _extract_text(element, collapse_spaces=True)).strip()


def _extract_text(element: Element, collapse_spaces: bool) -> str:
    def normalize(text: str | None) -> str:
        return re.sub(r"\s+", " ", text or "") if collapse_spaces else text or ""

    pieces = [normalize(element.text)]
    for child in element:
        name = name_of(child) if isinstance(child.tag, str) else ""
        text = _extract_text(child, collapse_spaces) if name else ""
        if _BLOCK_ELEMENT.fullmatch(name):
            gap = "\n\n"
        elif name in ("td", "th"):
            gap = " "
        else:
            gap = ""
        if name == "br":
            text = "\n"
        elif name == "sup":
            text = to_superscript(text)
        pieces += [gap, text, gap, normalize(child.tail)]
    return "".join(pieces)


def is_dublin_core_term(element: Element) -> bool:
    return bool(_VOCABULARIES.search(etree.QName(element).namespace or ""))


def item_from_elements(parent: Element) -> Item:
    """Converts an Atom entry, or any other parent of Dublin Core elements.

    It ignores other markup.
    """
    terms = Terms(list)
    eprint_type = ""
    for child in parent.iterchildren(etree.Element):
        name = name_of(child)
        if is_dublin_core_term(child):
            terms[name].append(text_of(child))
        elif name in ("author", "contributor"):
            terms[f"atom:{name}"] += map(text_of, child.iterfind("{*}name"))
        elif name in ("title", "summary", "published"):
            terms[f"atom:{name}"].append(text_of(child))
        elif name == "category" and child.get("scheme", "").endswith("/data/eprint/type"):
            eprint_type = child.get("term", "")
        elif name == "category" and not child.get("scheme"):
            terms["atom:category"].append(child.get("label") or child.get("term", ""))
    if parent.find("{*}treatment") is not None:
        # This is a deposit receipt. Its author is the archive, and its summary is a citation.
        cited = set(terms["atom:summary"]).intersection(terms["identifier"])
        for name in ("atom:summary", "identifier"):
            terms[name] = [each for each in terms[name] if each not in cited]
        terms.pop("atom:author", None)
    item = _build_item(terms)
    item["custom"]["type"] = eprint_type
    return item


def item_from_epdcx(descriptions: Element) -> Item:
    """Converts the Scholarly Works Application Profile, which OJS and many publishers send."""
    terms = Terms(list)
    for statement in descriptions.iter("{*}statement"):
        attributes = {etree.QName(key).localname: text for key, text in statement.items()}
        texts = map(text_of, statement.iterfind("{*}valueString"))
        name = re.split("[/#]", attributes.get("propertyURI", "").rstrip("/"))[-1]
        terms[name[:1].lower() + name[1:]] += [*texts] or [attributes.get("valueURI", "")]
    terms.pop("isExpressedAs", None)
    statuses = [each.rpartition("/")[2] for each in terms.pop("status", [])]
    item = _build_item(terms)
    if {"PeerReviewed", "NonPeerReviewed"}.intersection(statuses):
        item["custom"]["refereed"] = "PeerReviewed" in statuses
    return item


def _build_item(terms: Terms) -> Item:
    for name in ("identifier", "version_of_record"):
        for text in filter(None, terms.pop(name, [])):
            terms[kind_of_identifier(text)].append(text)
    # The Jisc Publications Router sends ISSNs as sources, and authors' ids as extra creators.
    for name in ("source", "isPartOf"):
        terms["serial"] += filter(_SERIAL.match, terms[name])
        terms[name] = [each for each in terms[name] if not _SERIAL.match(each)]
    terms["creator id"] += filter(_PERSON_ID.fullmatch, terms["creator"])
    terms["creator"] = [each for each in terms["creator"] if not _PERSON_ID.fullmatch(each)]
    if terms["abstract"]:
        terms["note"] = terms.pop("description", [])
    _merge_people(terms)
    today = clock.now().date().isoformat()
    terms["available"] = [each for each in terms["available"] if _iso_day(each) <= today]
    kinds = terms.pop("type", [])
    item = item_from_terms(terms, kinds, _LAYOUT | {"note": "note"})
    return item | {"custom": _unused_alternatives(terms, item) | item["custom"]}


def _iso_day(text: str) -> str:
    return iso_date(date_parts(text))


def _merge_people(terms: Terms) -> None:
    """Adds Atom's authors and contributors to those of Dublin Core, without duplicates."""

    def name_keys(text: str) -> set[tuple[str, str]]:
        """Returns the family name and first initial of each person in the text."""
        return {
            (fold(each.get("family") or each.get("literal", "")), fold(each.get("given", ""))[:1])
            for each in parse_names(strip_markup(text))
        }

    if any(terms.get("creator", ())):
        # If there are creators, an Atom author without a given name is the sending program or
        # office.
        authors = terms.get("atom:author", [])
        terms["sender"] = [
            each for each in authors if not any(given for _, given in name_keys(each))
        ]
        authors[:] = [each for each in authors if each not in terms["sender"]]
    for role in dict.fromkeys(_ROLES.values()):
        names = [name for name in terms if _ROLES.get(name, name) == role]
        texts: dict[str, list[str]] = {}
        known: set[tuple[str, str]] = set()
        for name in sorted(names, key=lambda each: each.startswith("atom:")):
            texts[name] = [each for each in terms.pop(name) if not name_keys(each) <= known]
            known.update(*map(name_keys, texts[name]))
        terms[role] = [text for name in names for text in texts[name]]


def _unused_alternatives(terms: Terms, item: Item) -> dict[str, str]:
    """Returns notes for the titles and abstracts that differ from the one that was chosen."""
    notes = {}
    for variable in ("title", "abstract", "container-title"):
        chosen = " ".join(item.get(variable, "").split())
        for name in [each for each in _LAYOUT[variable].split("|") if any(terms[each])][1:]:
            texts = (" ".join(strip_markup(each).split()) for each in terms[name])
            notes[name.removeprefix("atom:")] = "; ".join(
                text for text in texts if text not in chosen
            )
    return {f"other {name}": text for name, text in notes.items()}


def kind_of_identifier(text: str) -> str:
    """Returns "doi", "url", "serial" (an ISSN or an ISBN) or "identifier"."""
    if bare_doi(text):
        return "doi"
    if is_url(text):
        return "url"
    return "serial" if _SERIAL.match(text) else "identifier"


def item_from_terms(terms: Terms, kinds: Iterable[str], layout: Layout) -> Item:
    """Builds a CSL item. Terms that are not in the layout go to ``custom``, to be kept as notes."""
    start = match_work_type(*kinds)
    for name in layout["date"].split("|"):
        terms[name] = [each for each in terms[name] if not is_embargo_date(each)]
    entry = build_entry(0, start, terms, layout)
    item: Item = entry.item if isinstance(entry, Entry) else start
    mapped = {name for names in layout.values() for name in names.split("|")}
    others = {name: texts for name, texts in terms.items() if name not in mapped}
    others["other identifiers"] = terms["identifier"][0 if terms["doi"] else 1 :]
    if terms["doi"]:
        item.get("custom", {}).pop("identifier", None)
    notes = {name: "; ".join(filter(None, texts)) for name, texts in others.items()}
    return item | {"custom": notes | item.get("custom", {})}
