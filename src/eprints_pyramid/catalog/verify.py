"""Finds the records of which the indexes say something else than they should."""

from collections import defaultdict
from itertools import islice
from types import SimpleNamespace
from typing import Any

from repoze.catalog.indexes.field import CatalogFieldIndex

from eprints_pyramid import clock
from eprints_pyramid.catalog.field_index_internals import forward_tree, reverse_tree
from eprints_pyramid.catalog.index_definitions import Definition
from eprints_pyramid.catalog.indexes import Entries
from eprints_pyramid.catalog.services import catalog_of
from eprints_pyramid.catalog.vocabulary import Vocabulary
from eprints_pyramid.content.archive import Archive
from eprints_pyramid.content.connection import connection_of
from eprints_pyramid.content.eprint import EPrint
from eprints_pyramid.content.stored_files import each_eprint
from eprints_pyramid.progress import tracked

_AT_ONCE = 200


def find_wrongly_indexed(archive: Archive) -> list[int]:
    """Their ids. A record that an index is known to have yet to learn is not among them."""
    catalog, stale = archive.derived["catalog"], archive.derived["stale"]
    definitions = [
        each for each in catalog_of(archive).definitions.all.values() if each.name in catalog
    ]
    # What the indexes hold is added up, and what new ones would hold is taken away. That needs a
    # number for each record, where a second catalog would not fit in memory.
    balance = defaultdict[int, int](int)

    def count(name: str, index: Any, sign: int) -> None:
        behind = set(stale[name])
        for number, (docid, *entry) in enumerate(_entries(index)):
            if docid not in behind:
                balance[docid] += sign * hash((name, *entry))
            if number % 10_000 == 0:
                connection_of(archive).cacheGC()

    eprints = each_eprint(archive, doing="Checking the indexes")
    while batch := list(islice(eprints, _AT_ONCE)):
        for definition in definitions:
            name = definition.name
            if not isinstance(catalog[name], Vocabulary):
                count(name, _made_of(batch, definition), -1)
                continue
            for eprint in (each for each in batch if each.id not in stale[name]):
                balance[eprint.id] += any(
                    w not in catalog[name] for w in definition.extract(eprint)
                )
    for name in tracked([each.name for each in definitions], "Reading the indexes"):
        count(name, catalog[name], 1)
    return sorted(each for each, left in balance.items() if left and not _is_due(archive, each))


def _made_of(eprints: list[EPrint], definition: Definition) -> Any:
    index = definition.make()
    for eprint in eprints:
        if value := definition.extract(eprint):
            index.index_doc(eprint.id, SimpleNamespace(value=value))
    return index


def _is_due(archive: Archive, eprintid: int) -> bool:
    """An embargo ends by the clock, and the indexes hear of it from a job."""
    job = archive.jobs.get(f"embargo-{eprintid}")
    return job is not None and job.due <= clock.stamp()


def _entries(index: Any) -> Entries:
    if isinstance(index, CatalogFieldIndex):
        for key, ids in forward_tree(index).items():
            yield from ((docid, key, "found by") for docid in ids)
        yield from reverse_tree(index).items()
    # The vocabulary keeps words that no record has any more.
    elif not isinstance(index, Vocabulary):
        yield from index.entries()
