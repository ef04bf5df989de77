"""Lists of records that are read directly from the indexes."""

from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from repoze.catalog.indexes.field import CatalogFieldIndex

from eprints_pyramid.catalog.field_index_internals import forward_tree, reverse_tree
from eprints_pyramid.catalog.index_definitions import (
    ATTRIBUTES,
    LISTED,
    NEWEST_FIRST,
    STATUS_CHANGED,
)
from eprints_pyramid.catalog.indexer import index_for
from eprints_pyramid.catalog.sorted_ids import LazilySortedIds, sort_ids
from eprints_pyramid.content.archive import Archive
from eprints_pyramid.content.connection import with_cache_trimmed
from eprints_pyramid.content.eprint import EPrint
from eprints_pyramid.schema.conditions import InSubjectTree, KeyTest
from eprints_pyramid.schema.field import Selector
from eprints_pyramid.schema.search_expression import parse_order


@dataclass(frozen=True)
class Results:
    """A list of eprints. Each is loaded only when it is used."""

    archive: Archive
    ids: Sequence[int]

    def __len__(self) -> int:
        return len(self.ids)

    def __iter__(self) -> Iterator[EPrint]:
        return filter(None, map(self.archive.eprints.get, self.ids))

    def __getitem__(self, part: slice) -> list[EPrint]:
        return list(Results(self.archive, self.ids[part]))

    def by_id(self) -> list[int]:
        """Returns the ids in ascending order."""
        return sorted(self.ids.members if isinstance(self.ids, LazilySortedIds) else self.ids)

    def where(self, test: Callable[[EPrint], object]) -> "Results":
        """Returns the records that pass a test. This loads every record."""
        eprints = with_cache_trimmed(self.archive, self)
        return Results(self.archive, [each.id for each in eprints if test(each)])


def sort(archive: Archive, ids: Iterable[int], order: str, language: str) -> Results:
    """Sorts records by an order such as ``-date/title``. In a tie, the higher id comes first."""
    steps = [
        (index, reverse)
        for fields, reverse in parse_order(order)
        if (index := index_for(archive, f"order:{language}:{fields}")) is not None
    ]
    ordered = sorted(ids, reverse=True)
    if len(steps) > 1:
        return Results(archive, LazilySortedIds(ordered, steps))
    return Results(archive, sort_ids(ordered, steps))


def latest(archive: Archive, ids: Iterable[int] | None = None) -> Results:
    """Returns these records, or all listed records, the most recently added first."""
    language = archive.services.schema.default_language
    return sort(
        archive, ids_with_attribute(archive, LISTED) if ids is None else ids, NEWEST_FIRST, language
    )


def in_state(archive: Archive, state: str, depositor: int | None = None) -> Results:
    """Returns the records in a state. Those that entered it earliest come first."""
    ids = ids_with_attribute(archive, f"state:{state}")
    if depositor is not None:
        ids = [
            docid for docid in ids_with_attribute(archive, f"depositor:{depositor}") if docid in ids
        ]
    return Results(archive, index_for(archive, STATUS_CHANGED).sort(list(ids), False))


def ids_with_attribute(archive: Archive, key: str) -> Any:
    """Returns the ids for a key of the ATTRIBUTES index, such as ``state:buffer``."""
    return ids_by_key(archive, ATTRIBUTES).get(key, ())


def ids_by_key(archive: Archive, purpose: str) -> Any:
    """Returns an index's sorted mapping from each key to its ids."""
    index = index_for(archive, purpose)
    if isinstance(index, CatalogFieldIndex):
        return forward_tree(index)
    return {} if index is None else index.ids_by_key


def keys_by_id(archive: Archive, purpose: str) -> Any:
    """Returns an index's mapping from each id to its keys."""
    index = index_for(archive, purpose)
    if isinstance(index, CatalogFieldIndex):
        return reverse_tree(index)
    return {} if index is None else index.keys_by_id


def ids_with_key(
    archive: Archive,
    selectors: Iterable[Selector],
    test: KeyTest,
    among: Collection[int] | None = None,
) -> set[int]:
    """Returns the ids that have a key that passes the test, including unlisted records.

    The selectors must be indexed. If ``among`` is given, only those ids are tested.
    """
    ids: set[int] = set()
    for selector in selectors:
        if among is None:
            by_key = ids_by_key(archive, f"keys:{selector}")
            ids.update(*(by_key[key] for key in filter_keys(archive, test, by_key)))
        else:
            by_id = keys_by_id(archive, f"keys:{selector}")
            keys_of_id = {docid: by_id.get(docid, ()) for docid in among}
            passed = set(filter_keys(archive, test, set().union(*keys_of_id.values())))
            ids.update(docid for docid, keys in keys_of_id.items() if not passed.isdisjoint(keys))
    return ids


def filter_keys(archive: Archive, test: KeyTest, keys: Any) -> list[str]:
    """Returns those of ``keys`` that pass the test."""
    if callable(test):
        return list(filter(test, keys))
    wanted = (
        archive.subjects.tree.under(test.subject) if isinstance(test, InSubjectTree) else [test]
    )
    return [key for key in wanted if key in keys]
