"""Creates, imports and deletes subjects."""

import re
from collections.abc import Iterable

from eprints_pyramid.access import policy
from eprints_pyramid.access.policy import Actor
from eprints_pyramid.catalog.index_definitions import SUBJECTS_IN_USE
from eprints_pyramid.catalog.indexer import require_complete
from eprints_pyramid.catalog.record_lists import ids_by_key
from eprints_pyramid.config.subjects_file import SubjectLine
from eprints_pyramid.content.archive import Archive
from eprints_pyramid.content.subject import ROOT, Subject
from eprints_pyramid.content.user import User
from eprints_pyramid.errors import InvalidRecord, Problem, problem
from eprints_pyramid.operations.field_values import (
    Checks,
    Values,
    apply_values,
    check_required_fields,
)
from eprints_pyramid.operations.save import save, set_defaults
from eprints_pyramid.operations.transactions import write_operation
from eprints_pyramid.schema.types.base import split_tags


@write_operation
def create_subject(archive: Archive, subjectid: str, values: Values, *, by: Actor) -> Subject:
    """Creates a subject. It needs a ``name`` and ``parents``."""
    policy.require(by, archive, "edit")
    subject = Subject(archive.subjects, subjectid, {})
    with check_required_fields(subject, by, complete=True) as problems:
        # In files and URLs, ROOT means the top of the tree and NULL means no subject.
        if not re.fullmatch(r"\w[\w.-]{0,99}", subjectid) or subjectid in (ROOT, "NULL"):
            problems.append(problem("bad_subject_id", value=subjectid).beside("subjectid"))
        elif subjectid in archive.subjects:
            problems.append(problem("subject_exists", value=subjectid).beside("subjectid"))
        set_defaults(subject)
        problems += apply_values(subject, values, by)
        if not subject.is_set("parents") and not any(each.field == "parents" for each in problems):
            problems.append(problem("no_parent").beside("parents"))
    save(subject)
    return subject


@write_operation
def delete_subject(subject: Subject, *, by: Actor) -> None:
    """Deletes a subject. Raises InvalidRecord if anything still uses it."""
    policy.require(by, subject, "edit")
    if problems := find_subject_uses(subject):
        raise InvalidRecord(problems)
    subject.archive.subjects.remove(subject)


def find_subject_uses(subject: Subject) -> list[Problem]:
    """Returns a problem for each kind of use that prevents the subject's deletion."""
    archive = subject.archive
    require_complete(archive, SUBJECTS_IN_USE)
    datasets = subject.services.schema.datasets.values()
    tops = [
        each.type.spec.top
        for dataset in datasets
        for each in dataset.select(dataset.subject_fields)
    ]
    counts = {
        "subject_has_children": len(archive.subjects.tree.children.get(subject.id, ())),
        "subject_has_records": len(ids_by_key(archive, SUBJECTS_IN_USE).get(subject.id, ())),
        "subject_has_users": sum(subject.id in _subjects_of_user(user) for user in archive.users),
        "subject_is_top": tops.count(subject.id),
    }
    return [problem(kind, n=count) for kind, count in counts.items() if count]


def _subjects_of_user(user: User) -> list[str]:
    """Returns the subjects in a user's own fields, and in an editor's scope."""
    terms = (term for each in user.scope for term in each.terms)
    scope = [tag for term in terms for tag in split_tags(term.value, "")[0]]
    return scope + user.leaves(user.dataset.subject_fields)


@write_operation
def import_subject_lines(
    archive: Archive, lines: Iterable[SubjectLine], language: str, *, by: Actor
) -> None:
    """Adds and updates subjects. Names in other languages, and other fields, are kept."""
    policy.require(by, archive, "edit")
    for line in lines:
        if line.id in archive.subjects:
            subject = archive.subjects[line.id]
        else:
            subject = Subject(archive.subjects, line.id, {})
            set_defaults(subject)
        before = dict(subject.stored)
        values = {
            "name": subject.get("name", {}) | {language: line.name},
            "parents": line.parents,
            "depositable": line.depositable,
        }
        # A parent may be defined by a later line.
        apply_values(subject, values, by, Checks.LENIENT)
        if subject.stored != before:
            save(subject)
