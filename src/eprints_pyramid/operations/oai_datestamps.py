"""Updates the OAI datestamps of records whose metadata changed although nobody saved them.

A record's metadata also depends on the subject tree, the settings and the skin. Their last known
state is stored and compared, so a change is detected however it was made.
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

_SUBJECTS_KEY = "subjects as harvested"
_CONFIGURATION_KEY = "configuration as harvested"
#: Used instead of a field's name, for the settings that affect every record.
_EVERY_RECORD = "*"
_RECORDS_PER_JOB = 50
_OUTPUT_PROPERTIES = {
    "type",
    "multiple",
    "multilang",
    "hasid",
    "parts",
    "visible",
    "render_single_value",
}
#: The phrases with which a citation shows names and dates.
_CITATION_PHRASES = re.compile("(date|month):.*|ui:(and|et_al|name|unspecified)")
# Each process compares only once for each skin and branding. Otherwise two processes that had
# loaded different files would keep overwriting each other's state.
_compared_brandings: WeakKeyDictionary[SkinSnapshot, Branding] = WeakKeyDictionary()


def detect_subject_changes(archive: Archive) -> None:
    """A periodic task. It queues updates for the records of renamed or moved subjects."""
    tree = archive.subjects.tree
    known = archive.derived.get(_SUBJECTS_KEY)
    if known == {"names": tree.names, "parents": tree.parents}:
        return
    catch_up(archive)
    with writing(archive):
        tree = archive.subjects.tree
        if known is not None:
            moved = _changed_keys(known["parents"], tree.parents)
            changed = _changed_keys(known["names"], tree.names).union(*map(tree.under, moved))
            in_use = ids_by_key(archive, SUBJECTS_IN_USE)
            ids = {docid for subject in changed for docid in in_use.get(subject, ())}
            _queue_updates(archive, ids, [_EVERY_RECORD])
        archive.derived[_SUBJECTS_KEY] = PersistentMapping(names=tree.names, parents=tree.parents)


def detect_configuration_changes(archive: Archive) -> None:
    """A periodic task. It queues updates for the records that a changed setting affects."""
    renderer = Renderer(archive)
    if _compared_brandings.get(renderer.snapshot) == renderer.branding:
        return
    digests = {
        name: sha256(repr(each).encode()).hexdigest()[:12]
        for name, each in _output_settings(renderer)
    }
    if archive.derived.get(_CONFIGURATION_KEY) != digests:
        with writing(archive):
            if changed := _changed_keys(archive.derived.get(_CONFIGURATION_KEY, digests), digests):
                _queue_updates(archive, archive.eprints, sorted(changed))
            archive.derived[_CONFIGURATION_KEY] = PersistentMapping(digests)
    _compared_brandings[renderer.snapshot] = renderer.branding


def update_datestamps(archive: Archive, key: str, ids: list[int], fields: list[str]) -> None:
    """The "datestamps" job. It updates those of the records that have one of ``fields``.

    An item of ``fields`` is ``dataset.field``, ``dataset.field=option``, or "*" for every record.
    """
    eprints = filter(None, map(archive.eprint, ids))
    with writing(archive):
        for eprint in eprints:
            if eprint.was_ever_live and not set(fields).isdisjoint(_keys_of_record(eprint)):
                touch_and_reindex(eprint)
    connection_of(archive).cacheGC()


def _changed_keys(before: dict[str, Any], after: dict[str, Any]) -> set[str]:
    return {key for key in {*before, *after} if before.get(key) != after.get(key)}


def _queue_updates(archive: Archive, ids: Iterable[int], fields: list[str]) -> None:
    ordered = sorted(ids)
    run_id = secrets.token_hex(4)
    for start in range(0, len(ordered), _RECORDS_PER_JOB):
        batch_ids = ordered[start : start + _RECORDS_PER_JOB]
        enqueue(archive, "datestamps", f"stamp-{run_id}-{start}", ids=batch_ids, fields=fields)


def _keys_of_record(eprint: EPrint) -> Iterator[str]:
    """Yields the keys of ``_output_settings`` that affect this record."""
    yield _EVERY_RECORD
    for record in (eprint, *eprint.documents):
        yield from (f"{record.dataset_name}.{name}" for name in record.stored)
        for each, _ in _option_fields(record.dataset):
            yield from (f"{record.dataset_name}.{each}={key}" for key in record.leaves(str(each)))


def _output_settings(renderer: Renderer) -> Iterator[tuple[str, object]]:
    """Yields the settings that affect what harvesters get, each under the key that it affects."""
    config = renderer.config
    settings = config.settings
    is_cited = any("$citation" in each for each in settings.oai.dublin_core.values())
    is_hooked = any(map(config.hook_file.defines, ("oai_dublin_core", "oai_metadata")))
    search = settings.search
    has_searches = any(each.search for each in settings.oai.sets.values())
    shared = [
        (renderer.base_url, renderer.language, renderer.archive_name),
        settings.oai.model_dump(exclude={"page_size", "policies", "dienst"}),
        settings.documents.unlisted,
        [read_toml(path) for path in config.files("bibliography.toml")],
        is_cited and _citation_settings(renderer),
        has_searches and (search.simple, search.aliases, search.facets, settings.words),
        is_hooked and config.hook_file.fingerprint,
    ]
    yield _EVERY_RECORD, shared
    for dataset in (renderer.schema["eprint"], renderer.schema["document"]):
        for name, field in dataset.fields.items():
            # When DOIs are turned on again, the agency must learn of the changes made meanwhile.
            are_dois_on = name == "minted_doi" and settings.doi.is_on
            if field.spec.visible:
                yield (
                    f"{dataset.name}.{name}",
                    (field.spec.model_dump(include=_OUTPUT_PROPERTIES), are_dois_on),
                )
        for each, options in _option_fields(dataset):
            for option in options:
                label = renderer.labels.option(each.type.field, option)
                yield f"{dataset.name}.{each}={option}", label


def _citation_settings(renderer: Renderer) -> object:
    """Returns everything that affects a citation, except the record's own values."""
    config = renderer.config
    phrases = renderer.language_files.phrases
    skins = (config.folder, config.folder / "skin", *system_folders(config))
    files = [path.read_bytes() for skin in skins for path in sorted(skin.glob("citations-*.xml"))]
    named = {
        ref.decode() for each in files for ref in re.findall(rb"""ref=["']([!-~]+?)["']""", each)
    }
    words = [
        (ref, phrases[ref])
        for ref in sorted(phrases)
        if ref in named or _CITATION_PHRASES.fullmatch(ref)
    ]
    fields = renderer.schema["eprint"].fields.values()
    hooks = any(each.functions for each in fields) and config.hook_file.fingerprint
    return files, words, hooks, config.settings.search.citation_names


def _option_fields(dataset: Dataset) -> list[tuple[Selector, Sequence[str]]]:
    """Returns the public fields and parts that have options, each with its options."""
    public = (each for each in dataset.select(dataset.all_selectors) if each.field.spec.visible)
    return [(each, each.type.options) for each in public if isinstance(each.type, Set)]
