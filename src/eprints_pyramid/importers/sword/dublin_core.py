"""Dublin Core terms as a CSL item, whether an Atom entry, EPDCX or plain elements hold them."""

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
from eprints_pyramid.importers.sword.embargoes import is_embargo_date
from eprints_pyramid.importers.text.names import parse_names
from eprints_pyramid.schema.csl_vocabulary import Item
from eprints_pyramid.schema.text_normalization import fold
from eprints_pyramid.schema.types.identifiers import bare_doi, is_url

#: Texts, by the name of their term.
Terms = defaultdict[str, list[str]]

# Dublin Core in any of its spellings, and what RIOXX adds to it.
_VOCABULARIES = re.compile(r"purl\.org/dc/|rioxx|niso\.org")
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
_PERSONS_ID = re.compile(r"\w+:\S+|\S+@\S+")
# The terms that name people in the same role.
_ROLES = {"creator": "author", "atom:author": "author", "atom:contributor": "contributor"}
_BLOCK = re.compile(r"p|div|li|dd|dt|tr|h[1-6]|blockquote|pre|sec|title")


def text_of(element: Element) -> str:
    """In XHTML or JATS, elements divide the paragraphs, and line ends mean nothing."""
    if not any(_BLOCK.fullmatch(name_of(each)) for each in element.iterdescendants(etree.Element)):
        return _flowing(element, is_source=False).strip()
    return re.sub(r"\s*\n\s*\n\s*", "\n\n", _flowing(element, is_source=True)).strip()


def _flowing(element: Element, is_source: bool) -> str:
    def spaced(text: str | None) -> str:
        return re.sub(r"\s+", " ", text or "") if is_source else text or ""

    pieces = [spaced(element.text)]
    for child in element:
        name = name_of(child) if isinstance(child.tag, str) else ""
        text = _flowing(child, is_source) if name else ""
        gap = "\n\n" if _BLOCK.fullmatch(name) else " " if name in ("td", "th") else ""
        text = "\n" if name == "br" else to_superscript(text) if name == "sup" else text
        pieces += [gap, text, gap, spaced(child.tail)]
    return "".join(pieces)


def is_dublin_core_term(element: Element) -> bool:
    return bool(_VOCABULARIES.search(etree.QName(element).namespace or ""))


def item_from_elements(parent: Element) -> Item:
    """An Atom entry, or any other parent of Dublin Core elements. Other markup is passed over."""
    terms, own_type = Terms(list), ""
    for child in parent.iterchildren(etree.Element):
        name = name_of(child)
        if is_dublin_core_term(child):
            terms[name].append(text_of(child))
        elif name in ("author", "contributor"):
            terms[f"atom:{name}"] += map(text_of, child.iterfind("{*}name"))
        elif name in ("title", "summary", "published"):
            terms[f"atom:{name}"].append(text_of(child))
        elif name == "category" and child.get("scheme", "").endswith("/data/eprint/type"):
            own_type = child.get("term", "")
        elif name == "category" and not child.get("scheme"):
            terms["atom:category"].append(child.get("label") or child.get("term", ""))
    if parent.find("{*}treatment") is not None:
        # A receipt's author is its archive, and its summary is a citation.
        cited = set(terms["atom:summary"]).intersection(terms["identifier"])
        for name in ("atom:summary", "identifier"):
            terms[name] = [each for each in terms[name] if each not in cited]
        terms.pop("atom:author", None)
    item = _from_terms(terms)
    item["custom"]["type"] = own_type
    return item


def item_from_epdcx(descriptions: Element) -> Item:
    """The Scholarly Works Application Profile, which OJS and many publishers send."""
    terms = Terms(list)
    for statement in descriptions.iter("{*}statement"):
        said = {etree.QName(key).localname: text for key, text in statement.items()}
        texts = map(text_of, statement.iterfind("{*}valueString"))
        name = re.split("[/#]", said.get("propertyURI", "").rstrip("/"))[-1]
        terms[name[:1].lower() + name[1:]] += [*texts] or [said.get("valueURI", "")]
    terms.pop("isExpressedAs", None)
    statuses = [each.rpartition("/")[2] for each in terms.pop("status", [])]
    item = _from_terms(terms)
    if {"PeerReviewed", "NonPeerReviewed"}.intersection(statuses):
        item["custom"]["refereed"] = "PeerReviewed" in statuses
    return item


def _from_terms(terms: Terms) -> Item:
    for name in ("identifier", "version_of_record"):
        for text in filter(None, terms.pop(name, [])):
            terms[kind_of_identifier(text)].append(text)
    # The Publications Router gives ISSNs as sources, and authors' ids as further creators.
    for name in ("source", "isPartOf"):
        terms["serial"] += filter(_SERIAL.match, terms[name])
        terms[name] = [each for each in terms[name] if not _SERIAL.match(each)]
    terms["creator id"] += filter(_PERSONS_ID.fullmatch, terms["creator"])
    terms["creator"] = [each for each in terms["creator"] if not _PERSONS_ID.fullmatch(each)]
    if terms["abstract"]:
        terms["note"] = terms.pop("description", [])
    _gather_people(terms)
    today = clock.now().date().isoformat()
    terms["available"] = [each for each in terms["available"] if _day(each) <= today]
    kinds = terms.pop("type", [])
    item = item_from_terms(terms, kinds, _LAYOUT | {"note": "note"})
    return item | {"custom": _outranked(terms, item) | item["custom"]}


def _day(text: str) -> str:
    return iso_date(date_parts(text))


def _gather_people(terms: Terms) -> None:
    """Atom's authors join those of Dublin Core, unless they are the same people again."""

    def marks(text: str) -> set[tuple[str, str]]:
        return {
            (fold(each.get("family") or each.get("literal", "")), fold(each.get("given", ""))[:1])
            for each in parse_names(strip_markup(text))
        }

    if any(terms.get("creator", ())):
        # Beside creators, an author who has no given name is the program or office that sent it.
        authors = terms.get("atom:author", [])
        terms["sender"] = [each for each in authors if not any(given for _, given in marks(each))]
        authors[:] = [each for each in authors if each not in terms["sender"]]
    for role in dict.fromkeys(_ROLES.values()):
        names = [name for name in terms if _ROLES.get(name, name) == role]
        texts: dict[str, list[str]] = {}
        known: set[tuple[str, str]] = set()
        for name in sorted(names, key=lambda each: each.startswith("atom:")):
            texts[name] = [each for each in terms.pop(name) if not marks(each) <= known]
            known.update(*map(marks, texts[name]))
        terms[role] = [text for name in names for text in texts[name]]


def _outranked(terms: Terms, item: Item) -> dict[str, str]:
    """The terms that say something else than the one that was taken for their variable."""
    notes = {}
    for variable in ("title", "abstract", "container-title"):
        taken = " ".join(item.get(variable, "").split())
        for name in [each for each in _LAYOUT[variable].split("|") if any(terms[each])][1:]:
            texts = (" ".join(strip_markup(each).split()) for each in terms[name])
            notes[name.removeprefix("atom:")] = "; ".join(t for t in texts if t not in taken)
    return {f"other {name}": text for name, text in notes.items()}


def kind_of_identifier(text: str) -> str:
    if bare_doi(text):
        return "doi"
    return "url" if is_url(text) else "serial" if _SERIAL.match(text) else "identifier"


def item_from_terms(terms: Terms, kinds: Iterable[str], layout: Layout) -> Item:
    """A term that the layout does not name is passed on, so that it is kept as a note."""
    start = match_work_type(*kinds)
    for name in layout["date"].split("|"):
        terms[name] = [each for each in terms[name] if not is_embargo_date(each)]
    entry = build_entry(0, start, terms, layout)
    item: Item = entry.item if isinstance(entry, Entry) else start
    placed = {name for names in layout.values() for name in names.split("|")}
    others = {name: texts for name, texts in terms.items() if name not in placed}
    others["other identifiers"] = terms["identifier"][0 if terms["doi"] else 1 :]
    if terms["doi"]:
        item.get("custom", {}).pop("identifier", None)
    notes = {name: "; ".join(filter(None, texts)) for name, texts in others.items()}
    return item | {"custom": notes | item.get("custom", {})}
