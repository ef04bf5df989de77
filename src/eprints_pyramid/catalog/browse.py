"""Browse views: the values of some fields, and the records that have each."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from functools import cached_property
from itertools import chain, islice
from typing import Any
from unicodedata import normalize

from eprints_pyramid.catalog.index_definitions import LISTED
from eprints_pyramid.catalog.record_lists import (
    Results,
    ids_by_key,
    ids_with_attribute,
    ids_with_key,
    sort,
)
from eprints_pyramid.config.settings import View
from eprints_pyramid.content.archive import Archive
from eprints_pyramid.schema.conditions import InSubjectTree
from eprints_pyramid.schema.field import Selector
from eprints_pyramid.schema.text_normalization import (
    OTHER_INITIALS,
    collation_key,
    fold,
    initial_letter,
)
from eprints_pyramid.schema.types.choices import Set, Subject
from eprints_pyramid.schema.types.dates import Date
from eprints_pyramid.schema.types.identifiers import Username
from eprints_pyramid.schema.types.numbers import Int, Year

#: The key of the records that have no value.
NULL = "NULL"


@dataclass(frozen=True)
class Entry:
    """One value in a view's list, with its number of records. ``depth`` is for subjects."""

    key: str
    count: int
    depth: int = 0


@dataclass(frozen=True)
class BrowseView:
    archive: Archive
    id: str
    settings: View
    selectors: list[Selector]
    _spellings_cache: dict[str, list[str]] = field(default_factory=dict, compare=False)

    @property
    def is_tree(self) -> bool:
        return isinstance(self.selectors[0].type, Subject)

    @property
    def is_linked(self) -> bool:
        return not (self.settings.nolink or self.settings.noindex)

    def has_page(self, key: str) -> bool:
        """Whether the view has a page for this key. The page may list no records."""
        kind = self.selectors[0].type
        if key == NULL:
            return self.settings.allow_null
        if self.is_tree:
            top = kind.spec.top
            return key in self.archive.subjects and key in self.archive.subjects.tree.under(top)
        if (
            isinstance(kind, Username)
            and (user := self.archive.users.by_name(key))
            and user.is_active
        ):
            # A member's list exists even while it is empty, so that a home page can embed it.
            return True
        return bool(self.ids(key)) or (isinstance(kind, Set) and key in kind.options)

    def records(self, key: str, language: str) -> Results:
        return sort(self.archive, self.ids(key), self.settings.order, language)

    def page_key(self, key: str) -> str:
        """Returns a key that is equal for all the values that share a page."""
        return _case_insensitive_key(key) if self._ignores_case else key

    def spellings(self, key: str) -> list[str]:
        """Returns the values that share a page because they differ only in case.

        The first one is the page's title.
        """
        if key == NULL or not self._ignores_case:
            return [key]
        key = normalize("NFC", key)
        if key not in self._spellings_cache:
            found = {each for index in self._indexes for each in _keys_in_any_case(index, key)}
            self._spellings_cache[key] = self._most_used_first(found) or [key]
        return self._spellings_cache[key]

    def letters(self, language: str) -> list[str]:
        """Returns the initial letters that split a long list of values, or [] for a short list."""
        kind = self.selectors[0].type
        size = self.archive.services.settings.search.view_index_size
        sample = set(chain.from_iterable(islice(each, size + 1) for each in self._indexes))
        if isinstance(kind, Subject | Set | Int | Date) or len(sample) <= size:
            return []
        found: set[str] = set()
        for start, keys in self._keys_by_initial():
            letter = initial_letter(start, language)
            if letter not in found and any(map(self._listed_ids, ([key] for key in keys))):
                found.add(letter)
        letters = sorted(found, key=lambda each: collation_key(each, language))
        return sorted(letters, key=lambda each: each == OTHER_INITIALS)

    def entries(
        self, language: str, below: str | None = None, letter: str | None = None, prefix: str = ""
    ) -> list[Entry]:
        """Returns the view's values in order.

        ``prefix``, which must be folded, or else ``letter`` limits them. In a subject tree,
        ``below`` limits them to one subject's children.
        """
        kind = self.selectors[0].type
        tree = self.archive.subjects.tree
        if self.is_tree:
            paths = (
                [(key,) for key in tree.children.get(below, [])]
                if below
                else tree.shown(kind.field)
            )
            entries = [Entry(path[-1], len(self.ids(path[-1])), len(path) - 1) for path in paths]
        elif prefix:
            keys = self._keys_with_initial(lambda start: fold(start)[:1] in ("", prefix[0]))
            entries = self._sorted_entries(
                (key for key in keys if fold(key).startswith(prefix)), language
            )
        else:
            keys = self._keys_with_initial(
                lambda start: not letter or initial_letter(start, language) == letter
            )
            entries = self._sorted_entries(keys, language)
        if not self.is_tree or self.settings.hideempty:
            entries = [entry for entry in entries if entry.count]
        if self.settings.allow_null and not below and (unset := len(self.ids(NULL))):
            entries.append(Entry(NULL, unset))
        return entries

    @cached_property
    def _indexes(self) -> list[Any]:
        return [ids_by_key(self.archive, f"keys:{each}") for each in self.selectors]

    @cached_property
    def _listed(self) -> Any:
        return ids_with_attribute(self.archive, LISTED)

    @property
    def _ignores_case(self) -> bool:
        return self.selectors[0].type.search_widget in ("name", "words")

    def _keys_by_initial(self) -> Iterator[tuple[str, Iterable[str]]]:
        """Yields each first character with the keys that start with it.

        A key that does not start with a letter or digit is yielded alone, with its whole text.
        """
        for index in filter(None, self._indexes):
            key = _first_key_from(index, "")
            while key is not None:
                if key[:1].isalnum():
                    yield key[0], index.keys(key[0], chr(ord(key[0]) + 1), excludemax=True)
                    key = _first_key_from(index, chr(ord(key[0]) + 1))
                else:
                    yield key, [key]
                    key = _first_key_from(index, f"{key}\0")

    def _keys_with_initial(self, accepts: Callable[[str], bool]) -> set[str]:
        return {
            key for start, keys in self._keys_by_initial() if accepts(start) for key in keys
        } - {NULL}

    def _sorted_entries(self, keys: Iterable[str], language: str) -> list[Entry]:
        kind = self.selectors[0].type
        ignores_case = self._ignores_case
        keys_by_page: dict[str, list[str]] = {}
        for key in keys:
            keys_by_page.setdefault(_case_insensitive_key(key) if ignores_case else key, []).append(
                key
            )
        groups = (
            each if len(each) == 1 else self._most_used_first(each)
            for each in keys_by_page.values()
        )
        entries = [Entry(each[0], len(self._listed_ids(each))) for each in groups if each]

        def order(entry: Entry) -> bytes:
            # A name's key is already its sort text.
            value = None if kind.display == "name" else kind.conform(entry.key)
            return collation_key(kind.order_text(value) if value else entry.key, language)

        return sorted(entries, key=order, reverse=isinstance(kind, Year | Date))

    def _most_used_first(self, keys: Iterable[str]) -> list[str]:
        """Sorts spellings: mixed case first, then by number of records. Drops unused ones."""
        counts = {key: len(self._listed_ids([key])) for key in keys}
        return sorted(
            filter(counts.get, counts),
            key=lambda key: (key.islower() or key.isupper(), -counts[key], key),
        )

    def _listed_ids(self, keys: list[str]) -> set[int]:
        id_lists = [index.get(key, ()) for index in self._indexes for key in keys]
        return set(filter(self._listed.__contains__, chain.from_iterable(id_lists)))

    def ids(self, key: str) -> set[int]:
        """Returns the ids of the listed records on a key's page."""
        if key == NULL:
            with_value = ids_with_key(self.archive, self.selectors, lambda each: each != NULL)
            return set(self._listed) - with_value
        kind = self.selectors[0].type
        key = kind.key(key) if isinstance(kind, Username) else normalize("NFC", key)
        if self.is_tree:
            ids = ids_with_key(self.archive, self.selectors, InSubjectTree(key))
            return set(filter(self._listed.__contains__, ids))
        return self._listed_ids(self.spellings(key))


def _case_insensitive_key(key: str) -> str:
    """Returns a text that is equal for exactly the keys that ``_keys_in_any_case`` groups."""
    return key.lower() if key.isascii() else "".join(max(_case_variants(each)) for each in key)


def _case_variants(character: str) -> set[str]:
    other = character.swapcase()
    return {character, other} if other.swapcase() == character and len(other) == 1 else {character}


def _first_key_from(index: Any, key: str) -> str | None:
    try:
        found: str = index.minKey(key)
    except ValueError:
        return None
    return found


def _keys_in_any_case(index: Any, key: str) -> list[str]:
    """Returns the index's keys that differ from ``key`` only in case.

    It adds one character at a time, and keeps only the prefixes that some key starts with.
    """
    starts = [""] if index else []
    for character in key:
        longer = (start + each for start in starts for each in _case_variants(character))
        starts = [
            prefix for prefix in longer if (_first_key_from(index, prefix) or "").startswith(prefix)
        ]
        if not starts:
            break
    return [each for each in starts if each in index]


def browse_views(archive: Archive) -> dict[str, BrowseView]:
    dataset = archive.services.schema["eprint"]
    return {
        name: BrowseView(archive, name, view, selectors)
        for name, view in archive.services.settings.views.items()
        if (selectors := dataset.select(view.fields))
    }


def member_views(archive: Archive) -> list[BrowseView]:
    """Returns the views that list records by username."""
    views = browse_views(archive).values()
    return [view for view in views if isinstance(view.selectors[0].type, Username)]
