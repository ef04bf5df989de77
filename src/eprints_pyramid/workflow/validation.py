"""Finds what is wrong with a value, and what a record still lacks."""

from collections.abc import Collection, Iterator

from eprints_pyramid.config.hooks import Problems
from eprints_pyramid.content.archive import Archive
from eprints_pyramid.content.document import Document
from eprints_pyramid.content.eprint import INBOX, EPrint, eprint_or_self
from eprints_pyramid.content.record import Record
from eprints_pyramid.content.user import User
from eprints_pyramid.errors import Problem, problem
from eprints_pyramid.schema.field import Field
from eprints_pyramid.schema.field_definition import FieldDefinition
from eprints_pyramid.schema.types.base import Value


class ArchiveContent:
    """Answers the questions that field types ask about subjects and users."""

    def __init__(self, archive: Archive) -> None:
        self._archive = archive

    def subject_options(self, field: FieldDefinition) -> Collection[str]:
        return self._archive.subjects.tree.options(field)

    def has_user(self, username: str) -> bool:
        return self._archive.users.by_name(username) is not None


def value_problems(record: Record, field: Field, value: Value) -> list[Problem]:
    """Returns the problems of a new value, except those that the stored value already has."""
    content = ArchiveContent(record.archive)
    existing = field.problems(field.type.clean(record.stored.get(field.name)), content)
    existing += field.problems(record.get(field.name), content)
    found = [each for each in field.problems(value, content) if each not in existing]
    return found or _run_field_hook(record, field, value, for_archive=False)


def metadata_problems(record: Record, for_archive: bool) -> list[Problem]:
    """Returns missing values, a draft's invalid values, and the validation hooks' problems."""
    return [
        *missing_values(record, for_archive),
        *invalid_draft_values(record),
        *hook_problems(record, for_archive),
    ]


def invalid_draft_values(record: Record) -> list[Problem]:
    """Returns the invalid values that a depositor must correct before submitting a draft.

    A form never stores one, but an import does, and a copy of an imported record inherits it.
    Other drafts are not checked again, since a hook may set a value that a form would refuse.
    """
    eprint = eprint_or_self(record)
    if not isinstance(eprint, EPrint) or eprint.state != INBOX:
        return []
    is_unchecked = any(each["action"] == "import" or "copy_of" in each for each in eprint.history)
    return invalid_values(record) if is_unchecked else []


def invalid_values(record: Record) -> list[Problem]:
    """Returns the problems of the stored values, in the fields that a depositor can edit."""
    dataset = record.dataset
    content = ArchiveContent(record.archive)
    found = []
    for name in record.stored:
        field = dataset.fields.get(name)
        if field is None or name in dataset.assigned or dataset.is_staffonly(field, record.type):
            continue
        found += [each.beside(name) for each in field.problems(record.get(name), content)]
    return found


def hook_problems(record: Record, for_archive: bool) -> list[Problem]:
    """Returns the problems that the archive's validation hooks report."""
    hooks = record.services.hooks
    found = []
    for field in record.dataset.fields.values():
        if field.name in record.stored and not field.is_secret:
            found += _run_field_hook(record, field, record.get(field.name), for_archive)
    match record:
        case EPrint():
            found += _as_problems(hooks.validate_eprint_meta(record, for_archive))
        case Document():
            found += _as_problems(hooks.validate_document_meta(record, for_archive))
        case User():
            found += _as_problems(hooks.validate_user(record, for_archive))
    return found


def eprint_problems(eprint: EPrint, for_archive: bool) -> list[Problem]:
    """Returns every problem that prevents submission or, with ``for_archive``, approval."""
    config = eprint.services.config
    rules = config.settings.deposit
    documents = eprint.documents
    found = metadata_problems(eprint, for_archive)
    file_problems = []
    if rules.require_document and not documents:
        file_problems.append(problem("no_document"))
    elif rules.required_formats and not any(
        each.type in rules.required_formats for each in documents
    ):
        file_problems.append(
            problem("no_required_format", formats=", ".join(rules.required_formats))
        )
    for document in documents:
        document_problems = metadata_problems(document, for_archive)
        document_problems += _as_problems(config.hooks.validate_document(document, for_archive))
        name = document.get("main", document.position)
        file_problems += [
            problem("in_document", document=name, problem=each) for each in document_problems
        ]
    found += [each.beside("documents") for each in file_problems]
    return found + _as_problems(config.hooks.validate_eprint(eprint, for_archive))


def missing_values(record: Record, for_archive: bool) -> Iterator[Problem]:
    """Yields a problem for each required field or part that is empty."""
    dataset = record.dataset
    slots = {slot.field: slot for slot in dataset.slots(record.type)}
    for field in dataset.fields.values():
        slot = slots.get(field)
        value = record.get(field.name)
        if value is not None:
            yield from (each.beside(field.name) for each in field.type.missing_parts(value))
            continue
        if field.name in dataset.assigned:
            continue
        is_required = field.spec.required or (slot and (slot.required or field.spec.requiredlangs))
        # A depositor is not asked for a value that only staff can enter.
        if is_required and (for_archive or not dataset.is_staffonly(field, record.type)):
            yield problem("required", field=field).beside(field.name)


def _run_field_hook(record: Record, field: Field, value: Value, for_archive: bool) -> list[Problem]:
    hooks = record.services.hooks
    found = [] if value is None else _as_problems(hooks.validate_field(field, value, for_archive))
    return [each.beside(field.name) for each in found]


def _as_problems(returned: Problems) -> list[Problem]:
    """Converts a hook's result to a list.

    A hook may return texts, problems, one of them, or None.
    """
    listed = [returned] if isinstance(returned, str | Problem) else returned or ()
    return [each if isinstance(each, Problem) else problem("text", text=each) for each in listed]
