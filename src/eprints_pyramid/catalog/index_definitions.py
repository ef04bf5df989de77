"""Which indexes an archive's configuration calls for, and what goes into each.

An index's name ends in a fingerprint of all that shapes its content. When the configuration
changes, so does the name, and an index of a name not seen before is built.
"""

from collections.abc import Callable
from dataclasses import dataclass
from hashlib import sha256
from typing import Any
from unicodedata import normalize

import icu
from repoze.catalog.indexes.field import CatalogFieldIndex

from eprints_pyramid.access.policy import visible_value
from eprints_pyramid.catalog.index_keys import (
    deposit_statistics_keys,
    duplicate_keys,
    file_access_keys,
    subjects_of,
)
from eprints_pyramid.catalog.indexes import KeyIndex, SortIndex, TextIndex
from eprints_pyramid.catalog.sort_keys import order_key
from eprints_pyramid.catalog.vocabulary import Vocabulary
from eprints_pyramid.catalog.words import Analyzer
from eprints_pyramid.config.archive import ArchiveConfig
from eprints_pyramid.content.eprint import EPrint
from eprints_pyramid.schema.dataset import Schema
from eprints_pyramid.schema.field import Selector
from eprints_pyramid.schema.search_expression import is_separator, parse_order
from eprints_pyramid.schema.types.base import Value
from eprints_pyramid.schema.types.choices import Set

# Raise this when the code changes what an index holds.
_VERSION = 3
_SHAPING = {
    "type", "multiple", "multilang", "hasid", "parts", "visible", "options", "mainpart", "idpart",
    "make_value_orderkey", "make_single_value_orderkey",
}  # fmt: skip

ATTRIBUTES, HARVEST, STATUS_CHANGED = "standing", "harvest", "moved"
SUBJECTS_IN_USE, DUPLICATE_KEYS, FILES, VOCABULARY = "subjects", "likeness", "files", "vocabulary"
LISTED, REMOVAL_REQUESTED, DEPOSIT_STATISTICS = "listed", "removal", "intake"
#: The fields that link eprints into threads.
THREADS = ("succeeds", "commentary")
NEWEST_FIRST = "-datestamp"
_VISIBILITY = "metadata_visibility"


@dataclass(frozen=True)
class Definition:
    name: str
    make: Callable[[], Any]
    #: What to index for a record. Anything false keeps the record out of the index.
    extract: Callable[[EPrint], Any]


def is_listed(eprint: EPrint) -> bool:
    """Whether searches and views show it."""
    return eprint.is_live and (
        eprint.stored.get(_VISIBILITY, "show") == "show"
        or eprint.get(_VISIBILITY, "show") == "show"
    )


def public_leaves(eprint: EPrint, selector: Selector) -> list[Value]:
    value = visible_value(None, eprint, selector.field)
    return [] if value is None else list(selector.leaves(value))


def keys_of(selector: Selector, leaves: list[Value]) -> list[str]:
    return list(dict.fromkeys(normalize("NFC", selector.type.key(leaf)) for leaf in leaves))


class Definitions:
    def __init__(self, config: ArchiveConfig, schema: Schema, analyzer: Analyzer) -> None:
        self._config = config
        self._dataset = dataset = schema["eprint"]
        self._analyzer = analyzer
        #: By purpose, such as ``words:title``.
        self.all: dict[str, Definition] = {}
        self._worded: dict[str, Selector] = {}
        self._add(ATTRIBUTES, "", KeyIndex, _standing)
        self._add(HARVEST, "", lambda: CatalogFieldIndex("value"), lambda each: each.harvest_stamp)
        self._add(STATUS_CHANGED, "", SortIndex, lambda each: each.get("status_changed"))
        self._add(DEPOSIT_STATISTICS, "", KeyIndex, deposit_statistics_keys)
        settings = config.settings
        with_subjects = [schema[name].subject_fields for name in ("eprint", "document")]
        self._add(SUBJECTS_IN_USE, with_subjects, KeyIndex, subjects_of)
        self._add(DUPLICATE_KEYS, settings.deposit.proposals, KeyIndex, duplicate_keys)
        for field in dataset.fields.values():
            if field.type.scalar().spec.autocomplete:
                self._add_keys(dataset.select(field.name)[0])
        self._add(FILES, "", KeyIndex, lambda each: is_listed(each) and file_access_keys(each))
        search = settings.search
        for selector in dataset.select("/".join([*search.simple, settings.abstract_page.title])):
            self._add_words(selector)
        rows = [*search.advanced, *search.simple_form, *search.aliases.values()]
        for selector in dataset.select("/".join(row for row in rows if not is_separator(row))):
            if selector.field.spec.sql_index:
                is_worded = selector.type.search_widget == "words"
                (self._add_words if is_worded else self._add_keys)(selector)
        grouped = [view.fields for view in settings.views.values()]
        grouped += [each.fields for each in settings.oai.sets.values()]
        grouped += [*search.facets.values(), settings.abstract_page.related_by]
        for selector in dataset.select("/".join(grouped)):
            self._add_keys(selector)
        names = [self.all[f"words:{name}"].name for name in self._worded]
        self._add(VOCABULARY, names, Vocabulary, self._vocabulary_of)
        orders = [*settings.search.orders.values(), *(v.order for v in settings.views.values())]
        for fields, _ in (step for order in (NEWEST_FIRST, *orders) for step in parse_order(order)):
            for language in schema.languages:
                self._add_order(fields, language)

    def _add(
        self, purpose: str, shape: object, make: Any, extract: Callable[[EPrint], Any]
    ) -> None:
        fingerprint = sha256(f"{_VERSION}{shape!r}".encode()).hexdigest()[:12]
        self.all[purpose] = Definition(f"{purpose}@{fingerprint}", make, extract)

    def _shape(self, selector: Selector) -> object:
        field = selector.field
        ordered = any(
            "orderkey" in name for name in (*field.functions, *selector.type.field.functions)
        )
        return field.spec.model_dump(
            include=_SHAPING
        ), ordered and self._config.hook_file.fingerprint

    def _add_words(self, selector: Selector) -> None:
        def extract(eprint: EPrint) -> list[str]:
            leaves = public_leaves(eprint, selector) if is_listed(eprint) else []
            kind, terms = selector.type, self._analyzer.terms
            return [term for leaf in leaves for term in terms(kind.text(leaf), kind.stemmed)]

        shape = self._shape(selector), self._analyzer.fingerprint
        self._worded[str(selector)] = selector
        self._add(f"words:{selector}", shape, TextIndex, extract)

    def _vocabulary_of(self, eprint: EPrint) -> dict[str, str]:
        """Each word, with its stem."""
        analyzer, selectors = self._analyzer, self._worded.values() if is_listed(eprint) else ()
        texts = (each.type.text(leaf) for each in selectors for leaf in public_leaves(eprint, each))
        words = set().union(*map(analyzer.words, texts))
        counting = analyzer.counting(words)
        stems = zip(counting, analyzer.terms_of(counting, stemmed=True), strict=True)
        return dict.fromkeys(words, "") | dict(stems)

    def _add_keys(self, selector: Selector) -> None:
        # A withdrawn record stays in its OAI sets, so that their harvesters hear of it.
        def extract(eprint: EPrint) -> list[str]:
            return keys_of(
                selector, public_leaves(eprint, selector) if eprint.was_ever_live else []
            )

        self._add(f"keys:{selector}", self._shape(selector), KeyIndex, extract)

    def _add_order(self, fields: str, language: str) -> None:
        selectors = self._dataset.select(fields)

        def extract(eprint: EPrint) -> bytes:
            keys = (
                order_key(selector, visible_value(None, eprint, selector.field), language)
                for selector in (selectors if is_listed(eprint) else [])
            )
            return next(filter(None, keys), b"")

        # Options sort as they are listed, and those of a datatype are in no field's definition.
        options = [list(each.type.options) for each in selectors if isinstance(each.type, Set)]
        shape = list(map(self._shape, selectors)), options, icu.ICU_VERSION
        self._add(f"order:{language}:{fields}", shape, SortIndex, extract)


def _standing(eprint: EPrint) -> list[str]:
    marks = [f"state:{eprint.state}"]
    marks += [f"depositor:{each}" for each in (eprint.get("userid"), *eprint.sharers)]
    marks += [f"{name}:{linked}" for name in THREADS if (linked := eprint.get(name))]
    marks += [f"document:{each.get('docid')}" for each in eprint.documents]
    marks += [REMOVAL_REQUESTED] * bool(eprint.removal_reason)
    return [*marks, LISTED] if is_listed(eprint) else marks
