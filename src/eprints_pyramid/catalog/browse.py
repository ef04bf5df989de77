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
    key: str
    count: int
    depth: int = 0


@dataclass(frozen=True)
class BrowseView:
    archive: Archive
    id: str
    settings: View
    selectors: list[Selector]
    _spellings: dict[str, list[str]] = field(default_factory=dict, compare=False)

    @property
    def is_tree(self) -> bool:
        return isinstance(self.selectors[0].type, Subject)

    @property
    def is_linked(self) -> bool:
        return not (self.settings.nolink or self.settings.noindex)

    def has_page(self, key: str) -> bool:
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
            # A member's home page can take in the list before there is anything on it.
            return True
        return bool(self.ids(key)) or (isinstance(kind, Set) and key in kind.options)

    def records(self, key: str, language: str) -> Results:
        return sort(self.archive, self.ids(key), self.settings.order, language)

    def page_key(self, key: str) -> str:
        """The same for the values that share a page."""
        return _caseless(key) if self._ignores_case else key

    def spellings(self, key: str) -> list[str]:
        """The values that share a page, as they differ only in case. The first one names it."""
        if key == NULL or not self._ignores_case:
            return [key]
        key = normalize("NFC", key)
        if key not in self._spellings:
            found = {each for index in self._indexes for each in _in_any_case(index, key)}
            self._spellings[key] = self._commonest_first(found) or [key]
        return self._spellings[key]

    def letters(self, language: str) -> list[str]:
        """The initials by which a long list of values is split. Empty for a short one."""
        kind, size = (
            self.selectors[0].type,
            self.archive.services.settings.search.view_index_size,
        )
        some = set(chain.from_iterable(islice(each, size + 1) for each in self._indexes))
        if isinstance(kind, Subject | Set | Int | Date) or len(some) <= size:
            return []
        found: set[str] = set()
        for start, keys in self._runs():
            letter = initial_letter(start, language)
            if letter not in found and any(map(self._ids_of, ([key] for key in keys))):
                found.add(letter)
        letters = sorted(found, key=lambda each: collation_key(each, language))
        return sorted(letters, key=lambda each: each == OTHER_INITIALS)

    def entries(
        self, language: str, below: str | None = None, letter: str | None = None, prefix: str = ""
    ) -> list[Entry]:
        """The values in order: all, those with a folded prefix, or else those under a letter.

        In a tree, ``below`` asks for one subject's children.
        """
        kind, tree = self.selectors[0].type, self.archive.subjects.tree
        if self.is_tree:
            paths = (
                [(k,) for k in tree.children.get(below, [])] if below else tree.shown(kind.field)
            )
            entries = [Entry(path[-1], len(self.ids(path[-1])), len(path) - 1) for path in paths]
        elif prefix:
            keys = self._keys(lambda start: fold(start)[:1] in ("", prefix[0]))
            entries = self._in_order((k for k in keys if fold(k).startswith(prefix)), language)
        else:
            keys = self._keys(lambda start: not letter or initial_letter(start, language) == letter)
            entries = self._in_order(keys, language)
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

    def _runs(self) -> Iterator[tuple[str, Iterable[str]]]:
        """The keys, in runs that have one initial, each with the start that they share."""
        for index in filter(None, self._indexes):
            key = _first_from(index, "")
            while key is not None:
                if key[:1].isalnum():
                    yield key[0], index.keys(key[0], chr(ord(key[0]) + 1), excludemax=True)
                    key = _first_from(index, chr(ord(key[0]) + 1))
                else:
                    yield key, [key]
                    key = _first_from(index, f"{key}\0")

    def _keys(self, wanted: Callable[[str], bool]) -> set[str]:
        return {key for start, keys in self._runs() if wanted(start) for key in keys} - {NULL}

    def _in_order(self, keys: Iterable[str], language: str) -> list[Entry]:
        kind, ignores_case = self.selectors[0].type, self._ignores_case
        alike: dict[str, list[str]] = {}
        for key in keys:
            alike.setdefault(_caseless(key) if ignores_case else key, []).append(key)
        groups = (
            each if len(each) == 1 else self._commonest_first(each) for each in alike.values()
        )
        entries = [Entry(each[0], len(self._ids_of(each))) for each in groups if each]

        def order(entry: Entry) -> bytes:
            # A name's key is already what it is ordered by.
            value = None if kind.display == "name" else kind.conform(entry.key)
            return collation_key(kind.order_text(value) if value else entry.key, language)

        return sorted(entries, key=order, reverse=isinstance(kind, Year | Date))

    def _commonest_first(self, keys: Iterable[str]) -> list[str]:
        counts = {key: len(self._ids_of([key])) for key in keys}
        return sorted(
            filter(counts.get, counts), key=lambda k: (k.islower() or k.isupper(), -counts[k], k)
        )

    def _ids_of(self, keys: list[str]) -> set[int]:
        held = [index.get(key, ()) for index in self._indexes for key in keys]
        return set(filter(self._listed.__contains__, chain.from_iterable(held)))

    def ids(self, key: str) -> set[int]:
        if key == NULL:
            valued = ids_with_key(self.archive, self.selectors, lambda each: each != NULL)
            return set(self._listed) - valued
        kind = self.selectors[0].type
        key = kind.key(key) if isinstance(kind, Username) else normalize("NFC", key)
        if self.is_tree:
            ids = ids_with_key(self.archive, self.selectors, InSubjectTree(key))
            return set(filter(self._listed.__contains__, ids))
        return self._ids_of(self.spellings(key))


def _caseless(key: str) -> str:
    """The same for just those keys that ``_in_any_case`` finds together."""
    return key.lower() if key.isascii() else "".join(max(_cases(each)) for each in key)


def _cases(character: str) -> set[str]:
    other = character.swapcase()
    return {character, other} if other.swapcase() == character and len(other) == 1 else {character}


def _first_from(index: Any, key: str) -> str | None:
    try:
        found: str = index.minKey(key)
    except ValueError:
        return None
    return found


def _in_any_case(index: Any, key: str) -> list[str]:
    """It follows only those spellings that some key begins with."""
    starts = [""] if index else []
    for character in key:
        longer = (start + each for start in starts for each in _cases(character))
        if not (starts := [s for s in longer if (_first_from(index, s) or "").startswith(s)]):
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
    views = browse_views(archive).values()
    return [view for view in views if isinstance(view.selectors[0].type, Username)]
