"""Tells what a client has changed in a record's own Atom entry from what only comes back.

The entry says less than the record holds, and says it in other words. Read as a new description,
it would spoil values that nobody meant to touch.
"""

from copy import deepcopy

from lxml import etree

from eprints_pyramid.config.xml_files import Element, name_of, xml_safe
from eprints_pyramid.content.eprint import EPrint
from eprints_pyramid.formats.dublin_core import texts_of_source
from eprints_pyramid.formats.eprints3_json import eprint_uri
from eprints_pyramid.importers.sword.dublin_core import is_dublin_core_term, text_of
from eprints_pyramid.schema.field import Selector
from eprints_pyramid.schema.text_normalization import normalize_spaces
from eprints_pyramid.schema.types.base import Value
from eprints_pyramid.schema.types.names import Name
from eprints_pyramid.skin.renderer import Renderer


def is_own_receipt(entry: Element, eprint: EPrint, renderer: Renderer) -> bool:
    named = {text_of(each) for each in entry.iterchildren("{*}id", "{*}identifier")}
    return bool(named & {eprint_uri(eprint, renderer), renderer.url(eprint)})


def _is_same_list(new: Value, held: Value) -> bool:
    """Keywords in one text are the same whatever divides them."""
    are_texts = isinstance(new, str) and isinstance(held, str)
    return are_texts and new.replace(";", ",") == held.replace(";", ",")


class ReceiptDiff:
    def __init__(self, entry: Element, eprint: EPrint, renderer: Renderer) -> None:
        self._eprint, self._renderer = eprint, renderer
        #: The entry, with only what is new in it.
        self.news = deepcopy(entry)
        #: Each field that the entry had and did not bring back whole, with what is left of it.
        self._shrunk: dict[str, Value] = {}
        #: The fields that a further subject is added to, though they are one text.
        self._subjects: set[str] = set()
        self._authors: dict[str, Selector] = {}
        self._drop_atom()
        for term, sources in renderer.config.settings.oai.dublin_core.items():
            self._compare(term, sources)
        for element in self._elements("relation"):
            # That is where the entry has the work's own DOI and URL.
            element.tag = etree.QName(etree.QName(element).namespace, "identifier").text

    def changes(self, news: dict[str, Value]) -> dict[str, Value]:
        """The record's new values, given those that ``self.news`` was read as."""
        values = dict(self._shrunk)
        for name, value in news.items():
            kept = self._shrunk.get(name, self._eprint.get(name))
            if isinstance(kept, list):
                value = kept + [row for row in value if row not in kept]
            elif name in self._subjects and isinstance(kept, str):
                value = f"{kept}{'; ' if ';' in kept else ', '}{value}"
            elif name in self._subjects and _is_same_list(value, self._eprint.get(name)):
                value = self._eprint.get(name)
            values[name] = self.with_held_rows(name, value)
        return values

    def with_held_rows(self, name: str, value: Value) -> Value:
        """An author who comes back by the same name keeps their id."""
        selector = self._authors.get(name)
        if selector is None or not isinstance(value, list):
            return value

        def key(row: Value) -> str:
            return "".join(map(selector.type.key, selector.leaves([row])))

        held: dict[str, list[Value]] = {}
        for row in self._eprint.get(name) or ():
            held.setdefault(key(row), []).append(row)
        return [same.pop(0) if (same := held.get(key(row))) else row for row in value]

    def _elements(self, name: str, is_atom: bool = False) -> list[Element]:
        found = self.news.iterchildren(etree.Element)
        return [
            each for each in found if name_of(each) == name and is_dublin_core_term(each) != is_atom
        ]

    def _drop(self, elements: list[Element], texts: list[str]) -> list[bool]:
        """Removes an element for each of the texts, and says which had one."""
        by_text: dict[str, list[Element]] = {}
        for element in elements:
            by_text.setdefault(normalize_spaces(text_of(element)), []).append(element)
        found = []
        for text in texts:
            same = by_text.get(normalize_spaces(xml_safe(text)))
            found.append(bool(same))
            if same:
                self.news.remove(same.pop())
        return found

    def _drop_atom(self) -> None:
        """Atom's own elements repeat the terms, or speak of the archive."""
        eprint, renderer = self._eprint, self._renderer
        citation, title = renderer.citation(eprint), renderer.description(eprint).striptags()
        identifiers = [text_of(each) for each in self._elements("identifier")]
        self._drop(self._elements("author", True), [renderer.archive_name])
        summaries = [text_of(each) for each in self._elements("summary", True)]
        # It may be the citation of an earlier revision.
        cited = [each for each in summaries if each in identifiers]
        self._drop(self._elements("identifier"), cited)
        self._drop(self._elements("summary", True), [citation.striptags(), *cited])
        # In an entry that is out of date, a difference between the two does not show which is new.
        is_current = renderer.citation_text(eprint) in identifiers
        for element in self._elements("title", True) if self._elements("title") else ():
            if not is_current or normalize_spaces(text_of(element)) == title:
                self.news.remove(element)
        for element in self._elements("category", True):
            is_type = element.get("scheme", "").endswith("/data/eprint/type")
            if is_current and is_type and element.get("term") == eprint.type:
                self.news.remove(element)

    def _compare(self, term: str, sources: list[str]) -> None:
        eprint = self._eprint
        written = {each: texts_of_source(eprint, each, self._renderer) for each in sources}
        sent = [normalize_spaces(text_of(each)) for each in self._elements(term)]
        is_same = sent == [
            normalize_spaces(xml_safe(text)) for each in written.values() for text in each
        ]
        for source, texts in written.items():
            selectors = [] if source.startswith("$") else eprint.dataset.select(source)
            names = [each for each in selectors if isinstance(each.type, Name)]
            if term == "creator" and names and not is_same:
                # Their order counts, so all of them are read again.
                self._authors |= {each.field.name: each for each in names}
                self._shrunk |= dict.fromkeys(each.field.name for each in names)
                continue
            back = self._drop(self._elements(term), texts)
            for name in (each.field.name for each in selectors):
                held = eprint.get(name)
                self._subjects.update([name] if term == "subject" else [])
                if all(back):
                    continue
                if isinstance(held, list) and len(held) == len(back):
                    rows = [row for row, is_back in zip(held, back, strict=True) if is_back]
                    self._shrunk[name] = rows or None
                elif not any(back):
                    self._shrunk[name] = None
