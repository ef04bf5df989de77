"""Converts a record to a CSL-JSON item, from which the bibliographic formats are written."""

import re
from collections.abc import Iterator

from eprints_pyramid.access.policy import visible_value
from eprints_pyramid.config.archive_xml import EMAIL
from eprints_pyramid.content.eprint import EPrint
from eprints_pyramid.schema import csl_vocabulary
from eprints_pyramid.schema.container_types import Compound, Multilang, Multiple
from eprints_pyramid.schema.csl_vocabulary import Item, Name
from eprints_pyramid.schema.field import Selector
from eprints_pyramid.schema.text_normalization import normalize_spaces
from eprints_pyramid.schema.types.base import FieldType, Scalar, Value
from eprints_pyramid.schema.types.choices import Set
from eprints_pyramid.schema.types.dates import first_day
from eprints_pyramid.schema.types.identifiers import Orcid, bare_doi, is_orcid, is_url
from eprints_pyramid.skin.renderer import Renderer
from eprints_pyramid.skin.values import as_text

RELATOR_URI = "http://www.loc.gov/loc.terms/relators/"
_VARIABLE_OF_ROLE = {role: name for name, role in reversed(csl_vocabulary.RELATORS.items())}
_MULTILINE_VARIABLES = ("abstract", "annote", "keyword", "note", "references")


def csl_item(eprint: EPrint, renderer: Renderer) -> Item:
    """Returns the record as a CSL item, with only the values that the viewer may see."""
    crosswalk = eprint.services.crosswalk
    reader = _RecordReader(eprint, renderer)
    csl_type = crosswalk.csl_type(eprint.type)
    item: Item = {"id": f"{renderer.config.id}-{eprint.id}", "type": csl_type}
    custom: Item = {"type": eprint.type} if eprint.type else {}
    stored = eprint.stored
    for variable, selectors in crosswalk.variables(csl_type).items():
        if not (selectors := [each for each in selectors if each.field.name in stored]):
            continue
        if variable in csl_vocabulary.RELATORS:
            for name in reader.names(selectors):
                _add_name(item, variable, name)
        elif (value := reader.variable(variable, selectors)) not in (None, "", []):
            target = custom if variable in csl_vocabulary.CUSTOM else item
            target[variable] = value
    item.setdefault("URL", renderer.url(eprint))
    if minted := minted_doi(eprint, renderer):
        item.setdefault("DOI", minted)
    links = [each for each in custom.pop("links", ()) if each != item["URL"] and is_url(each)]
    if links := [each for each in links if bare_doi(each) != item.get("DOI", "")]:
        custom["links"] = links
    return item | {"custom": custom}


def minted_doi(eprint: EPrint, renderer: Renderer) -> str:
    """Returns the DOI that this archive minted for the record, which is not the publisher's DOI."""
    texts = renderer.texts(eprint, "minted_doi") if "minted_doi" in eprint.stored else []
    return next(filter(None, map(bare_doi, texts)), "")


def _add_name(item: Item, variable: str, name: Name) -> None:
    if variable == "contributor" and name.get("role") in _VARIABLE_OF_ROLE:
        variable = _VARIABLE_OF_ROLE[name.pop("role")]
    item.setdefault(variable, []).append(name)


def is_month(kind: Scalar) -> bool:
    """Whether a date's field holds months. Any set of twelve options is taken to be months."""
    return isinstance(kind, Set) and len(kind.options) == 12


class _RecordReader:
    """Reads CSL variables from a record's fields."""

    def __init__(self, eprint: EPrint, renderer: Renderer) -> None:
        self._eprint = eprint
        self._renderer = renderer
        self._crosswalk = eprint.services.crosswalk

    def variable(self, variable: str, selectors: list[Selector]) -> object:
        if variable in csl_vocabulary.DATES:
            return self._date(selectors)
        if variable == "refereed":
            answers = (leaf for each in selectors for leaf in self._leaves(each))
            return next((leaf == "TRUE" for leaf in answers), None)
        by_field = [texts for each in selectors if (texts := self._texts(each))]
        if not by_field:
            return None
        texts = [text for each in by_field for text in each]
        if variable in csl_vocabulary.LISTS:
            return list(dict.fromkeys(map(normalize_spaces, texts)))
        match variable:
            case "DOI":
                return next(filter(None, map(bare_doi, texts)), None)
            case "URL":
                return next(filter(is_url, texts), None)
            case "identifier" | "number":
                return next((normalize_spaces(each) for each in texts if not bare_doi(each)), None)
            case "keyword":
                return ("; " if any("," in each for each in texts) else ", ").join(texts)
        if variable in _MULTILINE_VARIABLES:
            return "\n\n".join(by_field[0])
        return normalize_spaces("; ".join(by_field[0]))

    def names(self, selectors: list[Selector]) -> Iterator[Name]:
        for selector in selectors:
            for kind, row in self._rows(selector):
                main = next(self._leaves_in_best_language(kind, row, selector.path), None)
                if isinstance(main, dict):
                    name = _csl_name(main)
                elif main is not None:
                    name = {
                        "literal": normalize_spaces(as_text(self._renderer, selector.type, main))
                    }
                else:
                    continue
                if any(name.values()):
                    yield name | (_orcid_and_role(kind, row) if isinstance(kind, Compound) else {})

    def _date(self, selectors: list[Selector]) -> Item | None:
        found = [(each.type, leaf) for each in selectors for leaf in self._leaves(each)]
        months = [
            kind.options.index(leaf) + 1
            for kind, leaf in found
            if isinstance(kind, Set) and is_month(kind) and leaf in kind.options
        ]
        text = next((kind.key(leaf) for kind, leaf in found if not is_month(kind)), "")
        if first_day(day := text.partition(" ")[0] if ":" in text else text):
            parts = list(map(int, day.split("-")))
            return {"date-parts": [parts + months[:1] if len(parts) == 1 else parts]}
        return {"literal": normalize_spaces(text)} if text else None

    def _texts(self, selector: Selector) -> list[str]:
        texts = []
        for leaf in self._leaves(selector):
            external_name = (
                self._crosswalk.external_name(selector, leaf) if isinstance(leaf, str) else None
            )
            text = (
                as_text(self._renderer, selector.type, leaf)
                if external_name is None
                else external_name
            )
            if text.strip() and not EMAIL.fullmatch(text):
                texts.append(text)
        return texts

    def _leaves(self, selector: Selector) -> list[Value]:
        rows = self._rows(selector)
        return [
            leaf
            for kind, row in rows
            for leaf in self._leaves_in_best_language(kind, row, selector.path)
        ]

    def _rows(self, selector: Selector) -> list[tuple[FieldType, Value]]:
        kind = selector.field.type
        value = visible_value(self._renderer.viewer, self._eprint, selector.field)
        if value is None:
            return []
        if isinstance(kind, Multiple):
            return [(kind.inner, row) for row in value]
        return [(kind, value)]

    def _leaves_in_best_language(
        self, kind: FieldType, value: Value, path: tuple[str, ...]
    ) -> Iterator[Value]:
        """Yields the single values. Of several translations, it yields only the viewer's."""
        if isinstance(kind, Multilang):
            return self._leaves_in_best_language(
                kind.inner, value[kind.best_language(value, self._renderer.language)], path
            )
        if isinstance(kind, Compound) and not path and kind.main.name in value:
            return self._leaves_in_best_language(kind.main.type, value[kind.main.name], path)
        return kind.leaves(value, path)


def _csl_name(name: Value) -> Name:
    parts = {"family": name.get("family"), "given": name.get("given")}
    if not all(parts.values()):
        return {"family": parts["family"] or parts["given"] or ""}
    return parts | ({"suffix": name["lineage"]} if "lineage" in name else {})


def _orcid_and_role(kind: Compound, row: Value) -> Name:
    """Finds an ORCID iD and a role by their form, in any part of the row."""
    found = {}
    for name, text in row.items():
        if not isinstance(text, str):
            continue
        if re.search("[0-9]{4}", text) and is_orcid(orcid := Orcid(kind.parts[name]).parse(text)):
            found["ORCID"] = orcid
        elif text.startswith(RELATOR_URI):
            found["role"] = text.removeprefix(RELATOR_URI)
    return found
