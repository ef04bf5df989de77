"""Undoes one change in a record's history."""

from eprints_pyramid.access import policy
from eprints_pyramid.access.policy import Actor
from eprints_pyramid.catalog.index_definitions import THREADS
from eprints_pyramid.catalog.index_keys import subjects_of
from eprints_pyramid.content.document import Document
from eprints_pyramid.content.eprint import EPrint
from eprints_pyramid.errors import InvalidRecord, NotFound, problem
from eprints_pyramid.operations.attachments import converted_pdf_name
from eprints_pyramid.operations.changes import track_change
from eprints_pyramid.operations.field_values import Values, check_required_fields, require_revision
from eprints_pyramid.operations.history import is_unchanged_since, restore_values
from eprints_pyramid.operations.pdf_conversions import schedule_conversion
from eprints_pyramid.operations.save import save
from eprints_pyramid.operations.transactions import write_operation
from eprints_pyramid.workflow.reference_checks import relation_problems


@write_operation
def revert(eprint: EPrint, number: int, *, by: Actor, revision: int | None) -> None:
    """Restores the values that one history entry changed. This adds a history entry of its own."""
    policy.require(by, eprint, "revert")
    require_revision(eprint, revision)
    if not 0 <= number < len(eprint.history) or "before" not in eprint.history[number]:
        raise NotFound("The history has no such change.")
    entry = eprint.history[number]
    position = entry.get("document")
    document = next((each for each in eprint.documents if each.position == position), None)
    # If the values have changed again, this would undo the later change too. That could open a file
    # that has since been restricted.
    if not is_unchanged_since(document if position else eprint, entry):
        raise InvalidRecord([problem("changed_again")])
    if position:
        _revert_document(document or eprint.add_document({}, position), entry["before"], by)
        return
    with check_required_fields(eprint, by) as problems:
        for field in (eprint.dataset.field(name) for name in THREADS if name in entry["before"]):
            earlier = field.conform(entry["before"][field.name])
            problems += relation_problems(eprint, field, earlier, by)
        subjects = set(subjects_of(eprint))
        with track_change(eprint, "revert", by):
            restore_values(eprint, entry["before"])
        deleted = (each for each in subjects_of(eprint) if each not in eprint.archive.subjects)
        problems += [
            problem("unknown_subject", value=each) for each in deleted if each not in subjects
        ]
        save(eprint)


def _revert_document(document: Document, values: Values, by: Actor) -> None:
    files = dict(document.file_values)
    with track_change(document, "revert", by):
        restore_values(document, values)
    if document not in document.eprint.documents:
        save(document.eprint)
        return
    if document.is_set("main") and document.get("main") not in document.file_values:
        raise InvalidRecord([problem("main_file", value=document.get("main"))])
    for name in (each for each in files if document.file_values.get(each) != files[each]):
        if converted_pdf_name(document, name):
            schedule_conversion(document, name)
    save(document)
