"""Keeps the indexes true, and builds new ones while the site serves.

Each index has a set of stale ids, the records that it has yet to learn. A process that meets an
index it has no definition for, as an old server does after the configuration changed, adds the
record to that set, and a process that has the definition catches up.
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
from eprints_pyramid.storage.database import start_bulk_turn, write_transaction

_REBUILDING = "#rebuilding"


def index_for(archive: Archive, purpose: str) -> Any:
    """The index, or None if the configuration calls for no such index."""
    definition = catalog_of(archive).definitions.all.get(purpose)
    return archive.derived["catalog"].get(definition.name) if definition else None


def require_complete(archive: Archive, purpose: str) -> None:
    """For a caller whom part of an answer would mislead."""
    name = catalog_of(archive).definitions.all[purpose].name
    if name not in archive.derived["catalog"] or archive.derived["stale"][name]:
        raise Busy("An index is still being built. Try again shortly.")


def reindex_changed_eprint(event: EPrintSaved | EPrintDeleted) -> None:
    archive, docid = event.eprint.archive, event.eprint.id
    known, eprint = _by_name(archive), archive.eprint(docid)
    for name, index in archive.derived["catalog"].items():
        if name in known:
            _index(index, known[name], docid, eprint)
        else:
            archive.derived["stale"][name].add(docid)


def add_missing(archive: Archive) -> None:
    definitions = _by_name(archive)
    if definitions.keys() <= set(archive.derived.get("catalog", ())):
        return
    with write_transaction(connection_of(archive)):
        catalog = archive.derived.setdefault("catalog", Catalog())
        archive.derived.setdefault("stale", OOBTree())
        for name, definition in definitions.items():
            if name not in catalog:
                _create(archive, name, definition)


def drop_unused(archive: Archive) -> None:
    """For a starting server only: a command must leave a running server's indexes alone."""
    if unused := set(archive.derived["catalog"]) - set(_by_name(archive)):
        with write_transaction(connection_of(archive)):
            for name in unused:
                archive.derived["catalog"].pop(name, None)
                archive.derived["stale"].pop(name, None)


def catch_up(archive: Archive, seconds: float = float("inf")) -> None:
    add_missing(archive)
    definitions, deadline = _by_name(archive), time.monotonic() + seconds
    stale = archive.derived["stale"]
    if not any(map(stale.get, definitions)):
        return
    with task("Indexing", max(len(stale.get(name, ())) for name in definitions)) as advance:
        while any(map(stale.get, definitions)) and time.monotonic() < deadline:
            with write_transaction(connection_of(archive)):
                _take_turn(archive, definitions, advance)


def rebuild(archive: Archive) -> None:
    """Builds every index afresh beside the one in use, then puts it in that one's place."""
    fresh = {name + _REBUILDING: definition for name, definition in _by_name(archive).items()}
    catalog, stale = archive.derived["catalog"], archive.derived["stale"]
    with write_transaction(connection_of(archive)):
        for name, definition in fresh.items():
            _create(archive, name, definition)
    with task("Indexing", len(archive.eprints)) as advance:
        while True:
            with write_transaction(connection_of(archive)):
                # A server that starts meanwhile drops these, as it does any index it does not know.
                for name in fresh.keys() - set(catalog):
                    _create(archive, name, fresh[name])
                _take_turn(archive, fresh, advance)
                if not any(map(stale.get, fresh)):
                    for name, definition in fresh.items():
                        catalog[definition.name] = catalog.pop(name)
                        stale[definition.name] = stale.pop(name)
                    return


def _by_name(archive: Archive) -> dict[str, Definition]:
    return {each.name: each for each in catalog_of(archive).definitions.all.values()}


def _create(archive: Archive, name: str, definition: Definition) -> None:
    archive.derived["catalog"][name] = definition.make()
    archive.derived["stale"][name] = IITreeSet(archive.eprints.keys())


def _take_turn(archive: Archive, definitions: dict[str, Definition], advance: Advance) -> None:
    catalog, stale = archive.derived["catalog"], archive.derived["stale"]
    is_over = start_bulk_turn(connection_of(archive))
    while behind := [name for name in definitions if stale.get(name)]:
        docid = min(stale[name].minKey() for name in behind)
        eprint = archive.eprint(docid)
        for name in behind:
            if docid in stale[name]:
                _index(catalog[name], definitions[name], docid, eprint)
                stale[name].remove(docid)
        advance(1)
        if is_over():
            break
    connection_of(archive).cacheGC()


def _index(index: Any, definition: Definition, docid: int, eprint: EPrint | None) -> None:
    if eprint is not None and (value := definition.extract(eprint)):
        index.index_doc(docid, SimpleNamespace(value=value))
    else:
        index.unindex_doc(docid)
