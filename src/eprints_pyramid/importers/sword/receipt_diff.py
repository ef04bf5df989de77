"""Finds what a client changed in a record's own Atom entry before sending it back.

The entry has less detail than the record, and uses other terms. Reading all of it as new metadata
would damage values that the client did not mean to change.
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
    """Whether the entry identifies itself as this record's."""
    named = {text_of(each) for each in entry.iterchildren("{*}id", "{*}identifier")}
    return bool(named & {eprint_uri(eprint, renderer), renderer.url(eprint)})


def _are_same_keywords(new: Value, stored: Value) -> bool:
    """Whether two texts list the same keywords, separated by commas or by semicolons."""
    are_texts = isinstance(new, str) and isinstance(stored, str)
    return are_texts and new.replace(";", ",") == stored.replace(";", ",")


class ReceiptDiff:
    """Compares a returned entry with the entry that the record has now."""

    def __init__(self, entry: Element, eprint: EPrint, renderer: Renderer) -> None:
        self._eprint = eprint
        self._renderer = renderer
        #: A copy of the entry, from which the unchanged elements are removed.
        self.new_elements = deepcopy(entry)
        #: The fields from which the client removed something, each with its remaining value.
        self._remaining: dict[str, Value] = {}
        #: The fields that supply dc:subject. A new subject is appended to them, even to a text.
        self._subject_fields: set[str] = set()
        self._author_fields: dict[str, Selector] = {}
        self._remove_repeated_atom_elements()
        for term, sources in renderer.config.settings.oai.dublin_core.items():
            self._compare_term(term, sources)
        for element in self._find_elements("relation"):
            # The entry gives the work's own DOI and URL as relations.
            element.tag = etree.QName(etree.QName(element).namespace, "identifier").text

    def merge(self, new_values: dict[str, Value]) -> dict[str, Value]:
        """Returns the record's new values. ``new_values`` were read from ``new_elements``."""
        values = dict(self._remaining)
        for name, value in new_values.items():
            kept = self._remaining.get(name, self._eprint.get(name))
            if isinstance(kept, list):
                value = kept + [row for row in value if row not in kept]
            elif name in self._subject_fields and isinstance(kept, str):
                value = f"{kept}{'; ' if ';' in kept else ', '}{value}"
            elif name in self._subject_fields and _are_same_keywords(value, self._eprint.get(name)):
                value = self._eprint.get(name)
            values[name] = self.with_stored_rows(name, value)
        return values

    def with_stored_rows(self, name: str, value: Value) -> Value:
        """Replaces each author whose name is unchanged with the stored row, which keeps the id."""
        selector = self._author_fields.get(name)
        if selector is None or not isinstance(value, list):
            return value

        def key(row: Value) -> str:
            return "".join(map(selector.type.key, selector.leaves([row])))

        stored: dict[str, list[Value]] = {}
        for row in self._eprint.get(name) or ():
            stored.setdefault(key(row), []).append(row)
        return [same.pop(0) if (same := stored.get(key(row))) else row for row in value]

    def _find_elements(self, name: str, is_atom: bool = False) -> list[Element]:
        found = self.new_elements.iterchildren(etree.Element)
        return [
            each for each in found if name_of(each) == name and is_dublin_core_term(each) != is_atom
        ]

    def _remove_matching(self, elements: list[Element], texts: list[str]) -> list[bool]:
        """Removes one element for each text. Returns, for each text, whether there was one."""
        by_text: dict[str, list[Element]] = {}
        for element in elements:
            by_text.setdefault(normalize_spaces(text_of(element)), []).append(element)
        found = []
        for text in texts:
            same = by_text.get(normalize_spaces(xml_safe(text)))
            found.append(bool(same))
            if same:
                self.new_elements.remove(same.pop())
        return found

    def _remove_repeated_atom_elements(self) -> None:
        """Removes the Atom elements that only repeat Dublin Core terms or describe the archive."""
        eprint = self._eprint
        renderer = self._renderer
        citation = renderer.citation(eprint)
        title = renderer.description(eprint).striptags()
        identifiers = [text_of(each) for each in self._find_elements("identifier")]
        self._remove_matching(self._find_elements("author", is_atom=True), [renderer.archive_name])
        summaries = [text_of(each) for each in self._find_elements("summary", is_atom=True)]
        # The summary may be the citation of an earlier revision. It is then an identifier too.
        cited = [each for each in summaries if each in identifiers]
        self._remove_matching(self._find_elements("identifier"), cited)
        self._remove_matching(
            self._find_elements("summary", is_atom=True), [citation.striptags(), *cited]
        )
        # If the entry is out of date, there is no way to tell which of its two titles was edited.
        # The Dublin Core title is then used.
        is_current = renderer.citation_text(eprint) in identifiers
        atom_titles = (
            self._find_elements("title", is_atom=True) if self._find_elements("title") else []
        )
        for element in atom_titles:
            if not is_current or normalize_spaces(text_of(element)) == title:
                self.new_elements.remove(element)
        for element in self._find_elements("category", is_atom=True):
            is_type = element.get("scheme", "").endswith("/data/eprint/type")
            if is_current and is_type and element.get("term") == eprint.type:
                self.new_elements.remove(element)

    def _compare_term(self, term: str, sources: list[str]) -> None:
        """Removes the term's unchanged elements, and notes the values that did not come back."""
        eprint = self._eprint
        written = {each: texts_of_source(eprint, each, self._renderer) for each in sources}
        sent = [normalize_spaces(text_of(each)) for each in self._find_elements(term)]
        is_same = sent == [
            normalize_spaces(xml_safe(text)) for each in written.values() for text in each
        ]
        for source, texts in written.items():
            selectors = [] if source.startswith("$") else eprint.dataset.select(source)
            names = [each for each in selectors if isinstance(each.type, Name)]
            if term == "creator" and names and not is_same:
                # The order of authors matters, so after any change all of them are read again.
                self._author_fields |= {each.field.name: each for each in names}
                self._remaining |= dict.fromkeys(each.field.name for each in names)
                continue
            returned = self._remove_matching(self._find_elements(term), texts)
            for name in (each.field.name for each in selectors):
                stored = eprint.get(name)
                if term == "subject":
                    self._subject_fields.add(name)
                if all(returned):
                    continue
                if isinstance(stored, list) and len(stored) == len(returned):
                    rows = [
                        row
                        for row, is_returned in zip(stored, returned, strict=True)
                        if is_returned
                    ]
                    self._remaining[name] = rows or None
                elif not any(returned):
                    self._remaining[name] = None
