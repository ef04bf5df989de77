"""What a depositor's own file may set: no more than the deposit form would let them."""

from eprints_pyramid.access.policy import may_edit_field
from eprints_pyramid.content.record import Record
from eprints_pyramid.content.user import User
from eprints_pyramid.operations.import_entries import ADDRESSES, IncomingDocument, IncomingFile
from eprints_pyramid.operations.import_values import with_parts_joined
from eprints_pyramid.schema.types.base import Value
from eprints_pyramid.workflow.reference_checks import relation_problems


def permitted(record: Record, values: dict[str, Value], owner: User) -> dict[str, Value]:
    """The record must have its type, which decides what is for staff only."""
    kept = {}
    for name, value in with_parts_joined(record.dataset, values).items():
        field = record.dataset.fields.get(name)
        if field is None:
            is_permitted = name not in ADDRESSES
        else:
            is_permitted = may_edit_field(owner, record, field) and not relation_problems(
                record, field, field.conform(value), owner
            )
        if is_permitted:
            kept[name] = value
    return kept


def embedded_only(documents: list[IncomingDocument]) -> list[IncomingDocument]:
    """The documents that came with their bytes. No path or URL in an upload is ever followed."""
    kept = []
    for document in documents:
        named = ((each.name, each.staged) for each in document.files)
        files = [IncomingFile({"filename": name}, staged) for name, staged in named if staged]
        if files:
            kept.append(IncomingDocument(document.values, files))
    return kept
