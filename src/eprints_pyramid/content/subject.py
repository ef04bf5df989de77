"""Subjects, and the subject tree."""

from collections.abc import Iterator, Mapping
from typing import Any

from BTrees.OOBTree import OOBTree
from persistent import Persistent

from eprints_pyramid.content.record import Record
from eprints_pyramid.schema.field_definition import FieldDefinition
from eprints_pyramid.schema.types.base import Value

ROOT = "ROOT"


class Subject(Record):
    dataset_name = "subject"

    def __init__(self, subjects: "Subjects", subjectid: str, values: Mapping[str, Value]) -> None:
        super().__init__(subjects, subjectid, {**values, "subjectid": subjectid})

    @property
    def id(self) -> str:
        return str(self.__name__)


class SubjectTree:
    """A snapshot of the tree. A subject may have several parents, and imports may create loops."""

    def __init__(self, subjects: list[Subject]) -> None:
        self.names: dict[str, dict[str, str]] = {each.id: each.get("name", {}) for each in subjects}
        self.parents: dict[str, list[str]] = {each.id: each.get("parents", []) for each in subjects}
        self._depositable = {each.id for each in subjects if each.get("depositable") == "TRUE"}
        self._options: dict[FieldDefinition, set[str]] = {}
        self.children: dict[str, list[str]] = {}
        for child, parents in self.parents.items():
            for parent in parents:
                self.children.setdefault(parent, []).append(child)

    def walk(self, top: str) -> Iterator[tuple[str, ...]]:
        """Yields the path to each subject below ``top``, depth first, once for each parent."""
        stack: list[tuple[str, ...]] = [(child,) for child in reversed(self.children.get(top, []))]
        while stack:
            path = stack.pop()
            if path[-1] != top and path[-1] not in path[:-1]:
                yield path
                stack += [(*path, child) for child in reversed(self.children.get(path[-1], []))]

    def under(self, top: str) -> set[str]:
        """Returns ``top`` and every subject below it."""
        return {top, *(path[-1] for path in self.walk(top))}

    def paths(self, subject: str, top: str, below: tuple[str, ...] = ()) -> list[tuple[str, ...]]:
        """Returns each path from ``top`` down to the subject. A path does not include ``top``."""
        if subject == top:
            return [below] if below else []
        if subject in below:
            return []
        parents = self.parents.get(subject, [])
        return [path for parent in parents for path in self.paths(parent, top, (subject, *below))]

    def shown(self, field: FieldDefinition) -> list[tuple[str, ...]]:
        """Returns the paths of the subjects that a subject field shows."""
        top = field.spec.top
        paths = list(self.walk(top))
        return [(top,), *((top, *path) for path in paths)] if field.spec.showtop else paths

    def offers(self, field: FieldDefinition, subject: str) -> bool:
        """Whether the subject can be chosen in this field."""
        return field.spec.showall or subject in self._depositable

    def options(self, field: FieldDefinition) -> set[str]:
        """Returns the subjects that a field accepts."""
        if field not in self._options:
            shown = (path[-1] for path in self.shown(field))
            self._options[field] = {each for each in shown if self.offers(field, each)}
        return self._options[field]


class Subjects(Persistent):
    __name__ = "subjects"

    def __init__(self, archive: Any) -> None:
        self.__parent__ = archive
        self._by_id = OOBTree()

    def __getitem__(self, subjectid: str) -> Subject:
        subject: Subject = self._by_id[subjectid]
        return subject

    def __contains__(self, subjectid: str) -> bool:
        return subjectid in self._by_id

    def __iter__(self) -> Iterator[Subject]:
        yield from self._by_id.values()

    def add(self, subject: Subject) -> None:
        """Adds or updates a subject. Call it after any change, so that cached trees are dropped."""
        self._by_id[subject.id] = subject
        self._p_changed = True
        self._v_tree: SubjectTree | None = None

    def remove(self, subject: Subject) -> None:
        del self._by_id[subject.id]
        self._p_changed = True
        self._v_tree = None

    @property
    def tree(self) -> SubjectTree:
        tree = self._v_tree = getattr(self, "_v_tree", None) or SubjectTree(list(self))
        return tree
