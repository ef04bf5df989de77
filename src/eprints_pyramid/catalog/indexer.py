"""Keeps the indexes up to date, and builds new ones while the site is running.

Each index has a set of stale ids: the records that it still has to index. After a change of
configuration, an old server may find an index that it has no definition for. It adds changed
records to that index's stale set, and a process with the definition indexes them later.
"""

import time
from types import SimpleNamespace
from typing import Any

from BTrees.IIBTree import IITreeSet
from BTrees.OOBTree import OOBTree
from repoze.catalog.catalog import Catalog

from eprints_pyramid.catalog.index_definitions import Definition
from eprints_pyramid.catalog.services import catalog_of
from eprints_pyramid.content.archive import Archive
from eprints_pyramid.content.connection import connection_of
from eprints_pyramid.content.eprint import EPrint
from eprints_pyramid.content.events import EPrintDeleted, EPrintSaved
from eprints_pyramid.errors import Busy
from eprints_pyramid.progress import Advance, task
from eprints_pyramid.storage.database import start_bulk_turn
from eprints_pyramid.storage.transactions import write_transaction

_REBUILD_SUFFIX = "#rebuilding"


def index_for(archive: Archive, purpose: str) -> Any:
    """Returns the index, or None if the configuration needs no such index."""
    definition = catalog_of(archive).definitions.all.get(purpose)
    return archive.derived["catalog"].get(definition.name) if definition else None


def require_complete(archive: Archive, purpose: str) -> None:
    """Raises Busy if the index is still being built, so that no partial result is used."""
    name = catalog_of(archive).definitions.all[purpose].name
    if name not in archive.derived["catalog"] or archive.derived["stale"][name]:
        raise Busy("An index is still being built. Try again shortly.")


def reindex_changed_eprint(event: EPrintSaved | EPrintDeleted) -> None:
    archive = event.eprint.archive
    docid = event.eprint.id
    known = _definitions_by_name(archive)
    eprint = archive.eprint(docid)
    for name, index in archive.derived["catalog"].items():
        if name in known:
            _index_record(index, known[name], docid, eprint)
        else:
            archive.derived["stale"][name].add(docid)


def add_missing(archive: Archive) -> None:
    """Creates the indexes that do not exist yet. They start with every record stale."""
    definitions = _definitions_by_name(archive)
    if definitions.keys() <= set(archive.derived.get("catalog", ())):
        return
    with write_transaction(connection_of(archive)):
        catalog = archive.derived.setdefault("catalog", Catalog())
        archive.derived.setdefault("stale", OOBTree())
        for name, definition in definitions.items():
            if name not in catalog:
                _create_index(archive, name, definition)


def drop_unused(archive: Archive) -> None:
    """Deletes the indexes that the configuration no longer needs.

    Only a starting server may call this. A command must not, since a running server may still use
    those indexes.
    """
    if unused := set(archive.derived["catalog"]) - set(_definitions_by_name(archive)):
        with write_transaction(connection_of(archive)):
            for name in unused:
                archive.derived["catalog"].pop(name, None)
                archive.derived["stale"].pop(name, None)


def catch_up(archive: Archive, seconds: float = float("inf")) -> None:
    """Indexes stale records until none is left, or until the time is over."""
    add_missing(archive)
    definitions = _definitions_by_name(archive)
    deadline = time.monotonic() + seconds
    stale = archive.derived["stale"]
    if not any(map(stale.get, definitions)):
        return
    with task("Indexing", max(len(stale.get(name, ())) for name in definitions)) as advance:
        while any(map(stale.get, definitions)) and time.monotonic() < deadline:
            with write_transaction(connection_of(archive)):
                _index_stale_batch(archive, definitions, advance)


def rebuild(archive: Archive) -> None:
    """Builds a new copy of every index, and then replaces the old ones with them."""
    fresh = {
        name + _REBUILD_SUFFIX: definition
        for name, definition in _definitions_by_name(archive).items()
    }
    catalog = archive.derived["catalog"]
    stale = archive.derived["stale"]
    with write_transaction(connection_of(archive)):
        for name, definition in fresh.items():
            _create_index(archive, name, definition)
    with task("Indexing", len(archive.eprints)) as advance:
        while True:
            with write_transaction(connection_of(archive)):
                # A server that starts during the rebuild deletes these indexes as unused.
                for name in fresh.keys() - set(catalog):
                    _create_index(archive, name, fresh[name])
                _index_stale_batch(archive, fresh, advance)
                if not any(map(stale.get, fresh)):
                    for name, definition in fresh.items():
                        catalog[definition.name] = catalog.pop(name)
                        stale[definition.name] = stale.pop(name)
                    return


def _definitions_by_name(archive: Archive) -> dict[str, Definition]:
    return {each.name: each for each in catalog_of(archive).definitions.all.values()}


def _create_index(archive: Archive, name: str, definition: Definition) -> None:
    archive.derived["catalog"][name] = definition.make()
    archive.derived["stale"][name] = IITreeSet(archive.eprints.keys())


def _index_stale_batch(
    archive: Archive, definitions: dict[str, Definition], advance: Advance
) -> None:
    catalog = archive.derived["catalog"]
    stale = archive.derived["stale"]
    is_over = start_bulk_turn(connection_of(archive))
    while unfinished := [name for name in definitions if stale.get(name)]:
        docid = min(stale[name].minKey() for name in unfinished)
        eprint = archive.eprint(docid)
        for name in unfinished:
            if docid in stale[name]:
                _index_record(catalog[name], definitions[name], docid, eprint)
                stale[name].remove(docid)
        advance(1)
        if is_over():
            break
    connection_of(archive).cacheGC()


def _index_record(index: Any, definition: Definition, docid: int, eprint: EPrint | None) -> None:
    if eprint is not None and (value := definition.extract(eprint)):
        index.index_doc(docid, SimpleNamespace(value=value))
    else:
        index.unindex_doc(docid)
