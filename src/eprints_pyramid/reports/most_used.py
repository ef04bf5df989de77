"""Ranks records, authors and subjects by use. Only records that a search can find are counted."""

from collections import defaultdict
from collections.abc import Collection
from functools import cache
from heapq import nsmallest
from typing import Any, TypeVar

from eprints_pyramid.catalog.browse import BrowseView, browse_views
from eprints_pyramid.catalog.index_definitions import LISTED, NEWEST_FIRST
from eprints_pyramid.catalog.record_lists import ids_with_attribute, keys_by_id
from eprints_pyramid.config.settings import View
from eprints_pyramid.content.archive import Archive
from eprints_pyramid.storage.usage_counts import Counts

_Key = TypeVar("_Key", int, str)


def usage_counts_of(archive: Archive) -> Counts:
    return Counts(archive.services.tables)


def rankable_views(archive: Archive) -> dict[str, BrowseView]:
    """Returns the browse views that have pages. If none lists names, a name facet is added."""
    views = browse_views(archive)
    if not any(each.selectors[0].type.display == "name" for each in views.values()):
        dataset = archive.services.schema["eprint"]
        for name, fields in archive.services.settings.search.facets.items():
            if (selectors := dataset.select(fields)) and selectors[0].type.display == "name":
                settings = View(fields=fields, order=NEWEST_FIRST)
                views.setdefault(name, BrowseView(archive, name, settings, selectors))
    return {name: view for name, view in views.items() if not view.settings.nohtml}


def most_used_in_archive(archive: Archive, period: int, size: int) -> list[tuple[int, int, int]]:
    """Returns the most used records, each as its id, views and downloads."""
    listed = ids_with_attribute(archive, LISTED)
    # Some of the rows are of unlisted records, so more are read than are needed.
    limit = 2 * size
    while True:
        rows = usage_counts_of(archive).most_used(period, limit)
        shown = [row for row in rows if row[0] in listed]
        if len(shown) >= size or len(rows) < limit:
            return shown[:size]
        limit *= 10


def most_used_among(
    archive: Archive, ids: Collection[int], period: int, size: int
) -> list[tuple[int, int, int]]:
    """Like ``most_used_in_archive``, but only among these ids."""
    return nsmallest(size, usage_counts_of(archive).by_record(period, ids), key=_sort_key)


def most_used_values(view: BrowseView, period: int, size: int) -> list[tuple[str, int, int]]:
    """Returns the most used values of a browse view, each with its views and downloads.

    A record counts once for each of its values, and for each subject above one of its subjects.
    """
    archive = view.archive
    indexes = [keys_by_id(archive, f"keys:{each}") for each in view.selectors]

    first_spellings: dict[str, str] = {}
    with_variants: set[str] = set()

    @cache
    def pages_of(key: str) -> Collection[str]:
        if view.is_tree:
            paths = archive.subjects.tree.paths(key, view.selectors[0].type.spec.top)
            return {each for path in paths for each in path}
        first = first_spellings.setdefault(view.page_key(key), key)
        if first != key:
            with_variants.add(first)
        return (first,)

    views = defaultdict[str, int](int)
    downloads = defaultdict[str, int](int)
    listed = ids_with_attribute(archive, LISTED)
    for docid, view_count, download_count in usage_counts_of(archive).by_record(period, listed):
        keys = (key for index in indexes for key in index.get(docid, ()))
        for page in {each for key in keys for each in pages_of(key)}:
            views[page] += view_count
            downloads[page] += download_count
    top = nsmallest(size, ((key, views[key], downloads[key]) for key in views), key=_sort_key)
    return [
        (view.spellings(key)[0] if key in with_variants else key, view_count, download_count)
        for key, view_count, download_count in top
    ]


def _sort_key(row: tuple[_Key, int, int]) -> Any:
    key, views, downloads = row
    return -downloads, -views, key
