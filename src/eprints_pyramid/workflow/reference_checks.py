"""Checks a new value against the archive's other records."""

from eprints_pyramid.access.policy import Actor, has_privilege, owns, permits
from eprints_pyramid.catalog.index_definitions import THREADS
from eprints_pyramid.catalog.version_threads import ancestors
from eprints_pyramid.content.eprint import EPrint
from eprints_pyramid.content.record import Record
from eprints_pyramid.content.subject import ROOT, Subject
from eprints_pyramid.content.user import User
from eprints_pyramid.errors import Problem, problem
from eprints_pyramid.schema.field import Field
from eprints_pyramid.schema.types.base import Value


def relation_problems(record: Record, field: Field, value: Value, by: Actor) -> list[Problem]:
    """Returns the problems with a subject's parents, a username, or a link to another eprint."""
    found: Problem | None = None
    if isinstance(record, Subject) and field.name == "parents":
        found = _check_parents(record, value or [])
    elif value is None:
        pass
    elif isinstance(record, User) and field.name == "username":
        is_free = record.archive.users.by_name(value) in (None, record)
        found = None if is_free else problem("username_taken", value=value)
    elif isinstance(record, EPrint) and field.name in THREADS:
        found = _check_eprint_link(record, field.name, value, by)
    return [found.beside(field.name)] if found else []


def may_add_version(actor: Actor, earlier: EPrint) -> bool:
    """Whether the actor may deposit a new version of this eprint."""
    rules = earlier.services.settings.deposit
    return rules.anyone_may_add_versions or owns(actor, earlier) or has_privilege(actor, "editor")


def _check_eprint_link(eprint: EPrint, field: str, eprintid: int, by: Actor) -> Problem | None:
    earlier = eprint.archive.eprint(eprintid)
    if earlier is None or not (earlier.was_ever_live or permits(by, earlier, "view")):
        return problem("unknown_eprint", value=eprintid)
    if eprint in ancestors(earlier, field):
        return problem("thread_loop", value=eprintid)
    if field == "succeeds" and not may_add_version(by, earlier):
        return problem("not_yours_to_version", value=eprintid)
    return None


def _check_parents(subject: Subject, parents: list[str]) -> Problem | None:
    subjects = subject.archive.subjects
    below = subjects.tree.under(subject.id)
    for parent in parents:
        if parent in below:
            return problem("subject_loop", value=parent)
        if parent not in subjects and parent not in (ROOT, *subject.get("parents", [])):
            return problem("unknown_parent", value=parent)
    return None if parents else problem("no_parent")
