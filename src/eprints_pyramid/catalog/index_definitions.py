"""Defines which indexes an archive's configuration needs, and what goes into each.

An index's name ends in a fingerprint of the settings that affect its content. When those change,
the name changes too, and the index with the new name is built.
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
_PROPERTIES_IN_FINGERPRINT = {
    "type", "multiple", "multilang", "hasid", "parts", "visible", "options", "mainpart", "idpart",
    "make_value_orderkey", "make_single_value_orderkey",
}  # fmt: skip

# The purposes of the indexes that every archive has. These texts are part of stored index names.
#: Keys such as ``state:buffer`` and ``depositor:7``.
ATTRIBUTES = "standing"
#: The OAI-PMH datestamp.
HARVEST = "harvest"
STATUS_CHANGED = "moved"
SUBJECTS_IN_USE = "subjects"
DUPLICATE_KEYS = "likeness"
FILES = "files"
VOCABULARY = "vocabulary"
DEPOSIT_STATISTICS = "intake"

# Two of the keys in the ATTRIBUTES index.
LISTED = "listed"
REMOVAL_REQUESTED = "removal"
#: The fields that link eprints into threads.
THREADS = ("succeeds", "commentary")
NEWEST_FIRST = "-datestamp"
_VISIBILITY = "metadata_visibility"


@dataclass(frozen=True)
class Definition:
    """One index: its name, how to create it, and how to get a record's value for it."""

    name: str
    make: Callable[[], Any]
    #: Returns the value to index for a record. A false value keeps the record out of the index.
    extract: Callable[[EPrint], Any]


def is_listed(eprint: EPrint) -> bool:
    """Whether searches and browse views show the eprint."""
    return eprint.is_live and (
        eprint.stored.get(_VISIBILITY, "show") == "show"
        or eprint.get(_VISIBILITY, "show") == "show"
    )


def public_leaves(eprint: EPrint, selector: Selector) -> list[Value]:
    """Returns the single values in a field that the public may see."""
    value = visible_value(None, eprint, selector.field)
    return [] if value is None else list(selector.leaves(value))


def keys_of(selector: Selector, leaves: list[Value]) -> list[str]:
    """Returns the distinct index keys of those values."""
    return list(dict.fromkeys(normalize("NFC", selector.type.key(leaf)) for leaf in leaves))


class Definitions:
    def __init__(self, config: ArchiveConfig, schema: Schema, analyzer: Analyzer) -> None:
        self._config = config
        self._dataset = dataset = schema["eprint"]
        self._analyzer = analyzer
        #: Every definition by its purpose, such as ``words:title``.
        self.all: dict[str, Definition] = {}
        self._word_selectors: dict[str, Selector] = {}
        self._add(ATTRIBUTES, "", KeyIndex, _attribute_keys)
        self._add(HARVEST, "", lambda: CatalogFieldIndex("value"), lambda each: each.harvest_stamp)
        self._add(STATUS_CHANGED, "", SortIndex, lambda each: each.get("status_changed"))
        self._add(DEPOSIT_STATISTICS, "", KeyIndex, deposit_statistics_keys)
        settings = config.settings
        with_subjects = [schema[name].subject_fields for name in ("eprint", "document")]
        self._add(SUBJECTS_IN_USE, with_subjects, KeyIndex, subjects_of)
        self._add(DUPLICATE_KEYS, settings.deposit.proposals, KeyIndex, duplicate_keys)
        for field in dataset.fields.values():
            if field.type.scalar().spec.autocomplete:
                self._add_key_index(dataset.select(field.name)[0])
        self._add(FILES, "", KeyIndex, lambda each: is_listed(each) and file_access_keys(each))
        search = settings.search
        for selector in dataset.select("/".join([*search.simple, settings.abstract_page.title])):
            self._add_word_index(selector)
        rows = [*search.advanced, *search.simple_form, *search.aliases.values()]
        for selector in dataset.select("/".join(row for row in rows if not is_separator(row))):
            if selector.field.spec.sql_index:
                if selector.type.search_widget == "words":
                    self._add_word_index(selector)
                else:
                    self._add_key_index(selector)
        grouped = [view.fields for view in settings.views.values()]
        grouped += [each.fields for each in settings.oai.sets.values()]
        grouped += [*search.facets.values(), settings.abstract_page.related_by]
        for selector in dataset.select("/".join(grouped)):
            self._add_key_index(selector)
        names = [self.all[f"words:{name}"].name for name in self._word_selectors]
        self._add(VOCABULARY, names, Vocabulary, self._vocabulary_of)
        orders = [
            *settings.search.orders.values(),
            *(view.order for view in settings.views.values()),
        ]
        for fields, _ in (step for order in (NEWEST_FIRST, *orders) for step in parse_order(order)):
            for language in schema.languages:
                self._add_sort_index(fields, language)

    def _add(
        self, purpose: str, fingerprint_input: object, make: Any, extract: Callable[[EPrint], Any]
    ) -> None:
        fingerprint = sha256(f"{_VERSION}{fingerprint_input!r}".encode()).hexdigest()[:12]
        self.all[purpose] = Definition(f"{purpose}@{fingerprint}", make, extract)

    def _fingerprint_input(self, selector: Selector) -> object:
        """Returns everything about a field that affects the content of its indexes."""
        field = selector.field
        hook_names = (*field.functions, *selector.type.field.functions)
        has_order_hook = any("orderkey" in name for name in hook_names)
        properties = field.spec.model_dump(include=_PROPERTIES_IN_FINGERPRINT)
        return properties, has_order_hook and self._config.hook_file.fingerprint

    def _add_word_index(self, selector: Selector) -> None:
        def extract(eprint: EPrint) -> list[str]:
            leaves = public_leaves(eprint, selector) if is_listed(eprint) else []
            kind = selector.type
            terms = self._analyzer.terms
            return [term for leaf in leaves for term in terms(kind.text(leaf), kind.stemmed)]

        fingerprint_input = self._fingerprint_input(selector), self._analyzer.fingerprint
        self._word_selectors[str(selector)] = selector
        self._add(f"words:{selector}", fingerprint_input, TextIndex, extract)

    def _vocabulary_of(self, eprint: EPrint) -> dict[str, str]:
        """Maps each of the record's words to its stem, or to "" if the word is not indexed."""
        analyzer = self._analyzer
        selectors = self._word_selectors.values() if is_listed(eprint) else ()
        texts = (each.type.text(leaf) for each in selectors for leaf in public_leaves(eprint, each))
        words = set().union(*map(analyzer.words, texts))
        indexed_words = analyzer.indexed_words(words)
        stems = zip(indexed_words, analyzer.terms_of(indexed_words, stemmed=True), strict=True)
        return dict.fromkeys(words, "") | dict(stems)

    def _add_key_index(self, selector: Selector) -> None:
        # A withdrawn record stays in its OAI sets, so that harvesters learn of the withdrawal.
        def extract(eprint: EPrint) -> list[str]:
            return keys_of(
                selector, public_leaves(eprint, selector) if eprint.was_ever_live else []
            )

        self._add(f"keys:{selector}", self._fingerprint_input(selector), KeyIndex, extract)

    def _add_sort_index(self, fields: str, language: str) -> None:
        selectors = self._dataset.select(fields)

        def extract(eprint: EPrint) -> bytes:
            keys = (
                order_key(selector, visible_value(None, eprint, selector.field), language)
                for selector in (selectors if is_listed(eprint) else [])
            )
            return next(filter(None, keys), b"")

        # Options sort in their listed order. A datatype's options are not in the field's
        # properties, so they are added to the fingerprint here.
        options = [list(each.type.options) for each in selectors if isinstance(each.type, Set)]
        fingerprint_input = list(map(self._fingerprint_input, selectors)), options, icu.ICU_VERSION
        self._add(f"order:{language}:{fields}", fingerprint_input, SortIndex, extract)


def _attribute_keys(eprint: EPrint) -> list[str]:
    keys = [f"state:{eprint.state}"]
    keys += [f"depositor:{each}" for each in (eprint.get("userid"), *eprint.sharers)]
    keys += [f"{name}:{linked}" for name in THREADS if (linked := eprint.get(name))]
    keys += [f"document:{each.get('docid')}" for each in eprint.documents]
    if eprint.removal_reason:
        keys.append(REMOVAL_REQUESTED)
    if is_listed(eprint):
        keys.append(LISTED)
    return keys
