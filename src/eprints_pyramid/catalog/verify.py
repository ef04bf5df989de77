"""Finds the records whose index entries are wrong."""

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

_BATCH_SIZE = 200


def find_wrongly_indexed(archive: Archive) -> list[int]:
    """Returns the ids of records whose entries are wrong. Records marked as stale are skipped."""
    catalog = archive.derived["catalog"]
    stale = archive.derived["stale"]
    definitions = [
        each for each in catalog_of(archive).definitions.all.values() if each.name in catalog
    ]
    # For each record, add the hashes of its actual entries and subtract those of its expected
    # entries. A right record ends at zero. A second catalog to compare with would not fit in
    # memory.
    balance = defaultdict[int, int](int)

    def add_hashes(name: str, index: Any, sign: int) -> None:
        stale_ids = set(stale[name])
        for number, (docid, *entry) in enumerate(_entries(index)):
            if docid not in stale_ids:
                balance[docid] += sign * hash((name, *entry))
            if number % 10_000 == 0:
                connection_of(archive).cacheGC()

    eprints = each_eprint(archive, progress_label="Checking the indexes")
    while batch := list(islice(eprints, _BATCH_SIZE)):
        for definition in definitions:
            name = definition.name
            if not isinstance(catalog[name], Vocabulary):
                add_hashes(name, _build_index(batch, definition), -1)
                continue
            for eprint in (each for each in batch if each.id not in stale[name]):
                balance[eprint.id] += any(
                    word not in catalog[name] for word in definition.extract(eprint)
                )
    for name in tracked([each.name for each in definitions], "Reading the indexes"):
        add_hashes(name, catalog[name], 1)
    return sorted(
        each
        for each, difference in balance.items()
        if difference and not _has_due_embargo_job(archive, each)
    )


def _build_index(eprints: list[EPrint], definition: Definition) -> Any:
    index = definition.make()
    for eprint in eprints:
        if value := definition.extract(eprint):
            index.index_doc(eprint.id, SimpleNamespace(value=value))
    return index


def _has_due_embargo_job(archive: Archive, eprintid: int) -> bool:
    """Whether an embargo has just ended, and the job that reindexes the record has not run."""
    job = archive.jobs.get(f"embargo-{eprintid}")
    return job is not None and job.due <= clock.stamp()


def _entries(index: Any) -> Entries:
    if isinstance(index, CatalogFieldIndex):
        for key, ids in forward_tree(index).items():
            yield from ((docid, key, "found by") for docid in ids)
        yield from reverse_tree(index).items()
    # The vocabulary is skipped, because it keeps words that no record has any more.
    elif not isinstance(index, Vocabulary):
        yield from index.entries()
