"""Lists of records, straight from the indexes."""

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
    """Eprints in order. They are loaded only as they are asked for."""

    archive: Archive
    ids: Sequence[int]

    def __len__(self) -> int:
        return len(self.ids)

    def __iter__(self) -> Iterator[EPrint]:
        return filter(None, map(self.archive.eprints.get, self.ids))

    def __getitem__(self, part: slice) -> list[EPrint]:
        return list(Results(self.archive, self.ids[part]))

    def by_id(self) -> list[int]:
        return sorted(self.ids.members if isinstance(self.ids, LazilySortedIds) else self.ids)

    def where(self, test: Callable[[EPrint], object]) -> "Results":
        eprints = with_cache_trimmed(self.archive, self)
        return Results(self.archive, [each.id for each in eprints if test(each)])


def sort(archive: Archive, ids: Iterable[int], order: str, language: str) -> Results:
    steps = [
        (index, reverse)
        for fields, reverse in parse_order(order)
        if (index := index_for(archive, f"order:{language}:{fields}")) is not None
    ]
    ordered = sorted(ids, reverse=True)
    return Results(
        archive, LazilySortedIds(ordered, steps) if steps[1:] else sort_ids(ordered, steps)
    )


def latest(archive: Archive, ids: Iterable[int] | None = None) -> Results:
    """Those records, or all that are listed, the most recently added first."""
    language = archive.services.schema.default_language
    return sort(
        archive, ids_with_attribute(archive, LISTED) if ids is None else ids, NEWEST_FIRST, language
    )


def in_state(archive: Archive, state: str, depositor: int | None = None) -> Results:
    """Those that have been in the state longest come first."""
    ids = ids_with_attribute(archive, f"state:{state}")
    if depositor is not None:
        ids = [
            docid for docid in ids_with_attribute(archive, f"depositor:{depositor}") if docid in ids
        ]
    return Results(archive, index_for(archive, STATUS_CHANGED).sort(list(ids), False))


def ids_with_attribute(archive: Archive, mark: str) -> Any:
    return ids_by_key(archive, ATTRIBUTES).get(mark, ())


def ids_by_key(archive: Archive, purpose: str) -> Any:
    """Each key of an index with its ids, in order."""
    index = index_for(archive, purpose)
    if isinstance(index, CatalogFieldIndex):
        return forward_tree(index)
    return {} if index is None else index.ids_by_key


def keys_by_id(archive: Archive, purpose: str) -> Any:
    """The reverse of ``postings``."""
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
    """The ids, listed or not, that have a key that passes. The selectors must be indexed."""
    ids: set[int] = set()
    for selector in selectors:
        if among is None:
            by_key = ids_by_key(archive, f"keys:{selector}")
            ids.update(*(by_key[key] for key in filter_keys(archive, test, by_key)))
        else:
            by_id = keys_by_id(archive, f"keys:{selector}")
            held = {docid: by_id.get(docid, ()) for docid in among}
            passed = set(filter_keys(archive, test, set().union(*held.values())))
            ids.update(docid for docid, keys in held.items() if not passed.isdisjoint(keys))
    return ids


def filter_keys(archive: Archive, test: KeyTest, keys: Any) -> list[str]:
    if callable(test):
        return list(filter(test, keys))
    wanted = (
        archive.subjects.tree.under(test.subject) if isinstance(test, InSubjectTree) else [test]
    )
    return [key for key in wanted if key in keys]
