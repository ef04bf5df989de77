"""Adds subjects to the tree, and updates those that are there."""

from collections.abc import Iterable

from eprints_pyramid.config.subjects_file import SubjectLine
from eprints_pyramid.content.archive import Archive
from eprints_pyramid.content.subject import Subject
from eprints_pyramid.operations.save import save, set_defaults


def put_subjects(archive: Archive, lines: Iterable[SubjectLine], language: str) -> None:
    """Names in other languages, and the values of other fields, are kept."""
    for line in lines:
        if line.id in archive.subjects:
            subject = archive.subjects[line.id]
        else:
            subject = Subject(archive.subjects, line.id, {})
            set_defaults(subject)
        before = dict(subject.stored)
        subject.set("name", subject.get("name", {}) | {language: line.name})
        subject.set("parents", line.parents)
        subject.set("depositable", line.depositable)
        if subject.stored != before:
            save(subject)
