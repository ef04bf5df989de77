"""Finds duplicates of an imported record, in the archive and earlier in the same import."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from eprints_pyramid.access.policy import Actor
from eprints_pyramid.catalog.autocomplete import find_possible_duplicates
from eprints_pyramid.catalog.index_definitions import DUPLICATE_KEYS
from eprints_pyramid.catalog.index_keys import duplicate_keys
from eprints_pyramid.catalog.record_lists import ids_by_key
from eprints_pyramid.content.archive import Archive
from eprints_pyramid.content.eprint import INBOX, EPrint
from eprints_pyramid.errors import FileError, problem
from eprints_pyramid.operations.incoming_records import IncomingRecord, Source, Stage
from eprints_pyramid.skin.renderer import Renderer

# Searching for similar titles is slower than storing a record. After this many records, the search
# runs only for a record that has an exact match.
_MAX_FUZZY_CHECKS = 2000


def as_draft(archive: Archive, incoming: IncomingRecord) -> EPrint:
    """Returns the incoming values as an unsaved record, for citing and comparing."""
    draft = EPrint(archive, 0, {})
    fields = draft.dataset.fields
    ignored = (*draft.dataset.assigned, "succeeds", "commentary")
    values = {
        name: value
        for name, value in incoming.values.items()
        if name in fields and name not in ignored
    }
    return EPrint(archive, 0, values | {"eprint_status": INBOX})


class DuplicateFinder:
    """Looks for duplicates during one import, and remembers the entries that it has seen."""

    def __init__(self, actor: Actor) -> None:
        self._actor = actor
        #: For the hash of each duplicate key: where it was first seen, and the hash of that entry's
        #: DOI.
        self._places: dict[int, tuple[str, int]] = {}
        self._count = 0

    def find_in_import(self, draft: EPrint, place: str) -> str | None:
        """Returns the place of an earlier entry for the same work, and remembers this entry."""
        keys = duplicate_keys(draft)
        doi = next((hash(key) for key in keys if key.startswith("doi:")), 0)
        matches = [self._places[hash(key)] for key in keys if hash(key) in self._places]
        for key in keys:
            self._places.setdefault(hash(key), (place, doi))
        for earlier_place, earlier_doi in matches:
            # Different DOIs mean different works. A journal's regular column has one title.
            if not doi or not earlier_doi or doi == earlier_doi:
                return earlier_place
        return None

    def find_in_archive(self, draft: EPrint) -> list[EPrint]:
        """Returns the stored records that may be the same work."""
        self._count += 1
        index = ids_by_key(draft.archive, DUPLICATE_KEYS)
        is_over_limit = self._count > _MAX_FUZZY_CHECKS
        if is_over_limit and not any(key in index for key in duplicate_keys(draft)):
            return []
        return find_possible_duplicates(draft, self._actor)


@dataclass
class DuplicateCheckingSource:
    """Wraps a source, and adds a warning to each record that seems to be a duplicate."""

    source: Source
    duplicates: DuplicateFinder
    renderer: Renderer
    #: The highest id before the import. Records with higher ids came from this import, and
    #: ``find_in_import`` covers them.
    last_id: int

    def ids(self) -> Iterable[tuple[str, int]]:
        return self.source.ids()

    def records(self, stage: Stage) -> Iterator[IncomingRecord | FileError]:
        for incoming in self.source.records(stage):
            if isinstance(incoming, IncomingRecord) and not incoming.values.get("succeeds"):
                self._check(incoming)
            yield incoming

    def _check(self, incoming: IncomingRecord) -> None:
        draft = as_draft(self.renderer.archive, incoming)
        own_id = incoming.values.get("eprintid")
        # Records with ids were separate records in the archive that exported them.
        place = None if own_id else self.duplicates.find_in_import(draft, incoming.place)
        stored = self.duplicates.find_in_archive(draft) if self.last_id else []
        ids = [
            each.id for each in stored if each.id <= self.last_id and str(each.id) != str(own_id)
        ]
        if ids:
            warning = problem("import_duplicate", value=ids[0])
        elif place:
            warning = problem("import_repeated", place=place)
        else:
            return
        incoming.warnings.append(self.renderer.problem(warning).striptags())
