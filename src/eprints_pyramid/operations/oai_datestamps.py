"""Moves the datestamps of records that harvesters would see otherwise, though nobody saved them.

A record's metadata also follows from the subject tree, the settings and the skin. What these were
when it was last looked at is kept, so a change is found by whichever way it came.
"""

import re
import secrets
from collections.abc import Iterable, Iterator, Sequence
from hashlib import sha256
from typing import Any
from weakref import WeakKeyDictionary

from persistent.mapping import PersistentMapping

from eprints_pyramid.catalog.index_definitions import SUBJECTS_IN_USE
from eprints_pyramid.catalog.indexer import catch_up
from eprints_pyramid.catalog.record_lists import ids_by_key
from eprints_pyramid.config.toml_files import read_toml
from eprints_pyramid.content.archive import Archive
from eprints_pyramid.content.connection import connection_of
from eprints_pyramid.content.eprint import EPrint
from eprints_pyramid.jobs.queue import enqueue
from eprints_pyramid.operations.save import touch_and_reindex
from eprints_pyramid.operations.transactions import writing
from eprints_pyramid.schema.dataset import Dataset
from eprints_pyramid.schema.field import Selector
from eprints_pyramid.schema.types.choices import Set
from eprints_pyramid.skin.branding import Branding
from eprints_pyramid.skin.language_files import system_folders
from eprints_pyramid.skin.renderer import Renderer
from eprints_pyramid.skin.skin import SkinSnapshot

_SUBJECTS, _CONFIGURATION = "subjects as harvested", "configuration as harvested"
#: In place of a field, what shapes every record.
_EVERY_RECORD = "*"
_RECORDS_IN_A_JOB = 50
_SHAPE = {"type", "multiple", "multilang", "hasid", "parts", "visible", "render_single_value"}
#: The phrases with which a citation shows names and dates.
_CITING = re.compile("(date|month):.*|ui:(and|et_al|name|unspecified)")
# Compared once per branding, or processes that had read different files would never agree.
_compared: WeakKeyDictionary[SkinSnapshot, Branding] = WeakKeyDictionary()


def detect_subject_changes(archive: Archive) -> None:
    tree, known = archive.subjects.tree, archive.derived.get(_SUBJECTS)
    if known == {"names": tree.names, "parents": tree.parents}:
        return
    catch_up(archive)
    with writing(archive):
        tree = archive.subjects.tree
        if known is not None:
            moved = _differing(known["parents"], tree.parents)
            changed = _differing(known["names"], tree.names).union(*map(tree.under, moved))
            in_use = ids_by_key(archive, SUBJECTS_IN_USE)
            ids = {docid for subject in changed for docid in in_use.get(subject, ())}
            _queue(archive, ids, [_EVERY_RECORD])
        archive.derived[_SUBJECTS] = PersistentMapping(names=tree.names, parents=tree.parents)


def detect_configuration_changes(archive: Archive) -> None:
    renderer = Renderer(archive)
    if _compared.get(renderer.snapshot) == renderer.branding:
        return
    now = {name: sha256(repr(each).encode()).hexdigest()[:12] for name, each in _shapes(renderer)}
    if archive.derived.get(_CONFIGURATION) != now:
        with writing(archive):
            if changed := _differing(archive.derived.get(_CONFIGURATION, now), now):
                _queue(archive, archive.eprints, sorted(changed))
            archive.derived[_CONFIGURATION] = PersistentMapping(now)
    _compared[renderer.snapshot] = renderer.branding


def update_datestamps(archive: Archive, key: str, ids: list[int], fields: list[str]) -> None:
    """Of those records, the ones that have one of the fields, or of the ``field=option``s."""
    eprints = filter(None, map(archive.eprint, ids))
    with writing(archive):
        for eprint in eprints:
            if eprint.was_ever_live and not set(fields).isdisjoint(_fields_of(eprint)):
                touch_and_reindex(eprint)
    connection_of(archive).cacheGC()


def _differing(before: dict[str, Any], after: dict[str, Any]) -> set[str]:
    return {key for key in {*before, *after} if before.get(key) != after.get(key)}


def _queue(archive: Archive, ids: Iterable[int], fields: list[str]) -> None:
    ordered, batch = sorted(ids), secrets.token_hex(4)
    for at in range(0, len(ordered), _RECORDS_IN_A_JOB):
        some = ordered[at : at + _RECORDS_IN_A_JOB]
        enqueue(archive, "datestamps", f"stamp-{batch}-{at}", ids=some, fields=fields)


def _fields_of(eprint: EPrint) -> Iterator[str]:
    yield _EVERY_RECORD
    for record in (eprint, *eprint.documents):
        yield from (f"{record.dataset_name}.{name}" for name in record.stored)
        for each, _ in _choices(record.dataset):
            yield from (f"{record.dataset_name}.{each}={key}" for key in record.leaves(str(each)))


def _shapes(renderer: Renderer) -> Iterator[tuple[str, object]]:
    config, settings = renderer.config, renderer.config.settings
    is_cited = any("$citation" in each for each in settings.oai.dublin_core.values())
    is_hooked = any(map(config.hook_file.defines, ("oai_dublin_core", "oai_metadata")))
    search, has_searches = settings.search, any(each.search for each in settings.oai.sets.values())
    shared = [
        (renderer.base_url, renderer.language, renderer.archive_name),
        settings.oai.model_dump(exclude={"page_size", "policies", "dienst"}),
        settings.documents.unlisted,
        [read_toml(path) for path in config.files("bibliography.toml")],
        is_cited and _citing(renderer),
        has_searches and (search.simple, search.aliases, search.facets, settings.words),
        is_hooked and config.hook_file.fingerprint,
    ]
    yield _EVERY_RECORD, shared
    for dataset in (renderer.schema["eprint"], renderer.schema["document"]):
        for name, field in dataset.fields.items():
            # DOIs must catch up with what changed while they were turned off.
            is_minting = name == "minted_doi" and settings.doi.is_on
            if field.spec.visible:
                yield f"{dataset.name}.{name}", (field.spec.model_dump(include=_SHAPE), is_minting)
        for each, options in _choices(dataset):
            for option in options:
                label = renderer.labels.option(each.type.field, option)
                yield f"{dataset.name}.{each}={option}", label


def _citing(renderer: Renderer) -> object:
    """All that shapes a record's citation, but for its values."""
    config, phrases = renderer.config, renderer.language_files.phrases
    skins = (config.folder, config.folder / "skin", *system_folders(config))
    files = [path.read_bytes() for skin in skins for path in sorted(skin.glob("citations-*.xml"))]
    named = {
        ref.decode() for each in files for ref in re.findall(rb"""ref=["']([!-~]+?)["']""", each)
    }
    words = [
        (ref, phrases[ref]) for ref in sorted(phrases) if ref in named or _CITING.fullmatch(ref)
    ]
    fields = renderer.schema["eprint"].fields.values()
    hooks = any(each.functions for each in fields) and config.hook_file.fingerprint
    return files, words, hooks, config.settings.search.citation_names


def _choices(dataset: Dataset) -> list[tuple[Selector, Sequence[str]]]:
    public = (each for each in dataset.select(dataset.all_selectors) if each.field.spec.visible)
    return [(each, each.type.options) for each in public if isinstance(each.type, Set)]
