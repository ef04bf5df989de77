"""Finds the records that an incoming one may repeat, in the archive and earlier in the import."""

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
from eprints_pyramid.operations.import_entries import Incoming, Source, Stage
from eprints_pyramid.skin.renderer import Renderer

# Looking for titles that are nearly the same takes longer than storing a record does.
_LOOKED_AT_CLOSELY = 2000


def as_draft(archive: Archive, incoming: Incoming) -> EPrint:
    """The incoming values as a record that is stored nowhere, to be cited and compared."""
    draft = EPrint(archive, 0, {})
    fields, unwanted = draft.dataset.fields, (*draft.dataset.assigned, "succeeds", "commentary")
    values = {k: v for k, v in incoming.values.items() if k in fields and k not in unwanted}
    return EPrint(archive, 0, values | {"eprint_status": INBOX})


class Duplicates:
    def __init__(self, actor: Actor) -> None:
        self._actor = actor
        self._places: dict[int, tuple[str, int]] = {}
        self._count = 0

    def earlier(self, draft: EPrint, place: str) -> str | None:
        """The place of an earlier entry of the same work. This one is remembered in its turn."""
        marks = duplicate_keys(draft)
        doi = next((hash(mark) for mark in marks if mark.startswith("doi:")), 0)
        found = [self._places[key] for key in map(hash, marks) if key in self._places]
        for mark in marks:
            self._places.setdefault(hash(mark), (place, doi))
        # A regular column has one title and many DOIs.
        return next((at for at, other in found if other == doi or not (other and doi)), None)

    def held(self, draft: EPrint) -> list[EPrint]:
        self._count += 1
        by_mark = ids_by_key(draft.archive, DUPLICATE_KEYS)
        if self._count > _LOOKED_AT_CLOSELY and not any(
            m in by_mark for m in duplicate_keys(draft)
        ):
            return []
        return find_possible_duplicates(draft, self._actor)


@dataclass
class Watched:
    """A source whose records carry a warning if they seem to be duplicates."""

    source: Source
    duplicates: Duplicates
    renderer: Renderer
    #: The highest id before the import. Later records are compared as entries of the files.
    last_id: int

    def ids(self) -> Iterable[tuple[str, int]]:
        return self.source.ids()

    def records(self, stage: Stage) -> Iterator[Incoming | FileError]:
        for incoming in self.source.records(stage):
            if isinstance(incoming, Incoming) and not incoming.values.get("succeeds"):
                self._check(incoming)
            yield incoming

    def _check(self, incoming: Incoming) -> None:
        draft, own = as_draft(self.renderer.archive, incoming), incoming.values.get("eprintid")
        # Records that have ids were told apart by the archive that they come from.
        place = None if own else self.duplicates.earlier(draft, incoming.place)
        held = self.duplicates.held(draft) if self.last_id else []
        others = [each.id for each in held if each.id <= self.last_id and str(each.id) != str(own)]
        if others or place:
            found = (
                problem("import_duplicate", value=others[0])
                if others
                else problem("import_repeated", place=place)
            )
            incoming.warnings.append(self.renderer.problem(found).striptags())
