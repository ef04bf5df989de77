"""The rules that apply when a document's security level or embargo changes."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from datetime import date

from eprints_pyramid.access import policy
from eprints_pyramid.access.policy import SYSTEM, Actor
from eprints_pyramid.content.document import ACCESS_FIELDS, Document
from eprints_pyramid.errors import InvalidRecord, problem
from eprints_pyramid.operations.history import document_exists, record_difference, take_snapshot
from eprints_pyramid.schema.dataset import PUBLIC
from eprints_pyramid.schema.types.base import Value, first_text
from eprints_pyramid.schema.types.dates import first_open_day


@dataclass(frozen=True)
class Access:
    """Who could download a document at one moment."""

    level: str
    closed_until: date

    @classmethod
    def of(cls, document: Document) -> "Access":
        return cls(document.security, document.closed_until)


def follow_access_change(document: Document, before: Access, by: Actor) -> None:
    """Records whether staff closed the document.

    If they did, or if the document was removed, the links that were mailed to readers stop working.
    """
    if not document_exists(document):
        _end_copy_links(document)
        return
    now = Access.of(document)
    if now == before:
        return
    if not is_acting_as_staff(by, document):
        _refuse_to_reopen(document, before, now, by)
    elif now.level == PUBLIC:
        document.is_closed_by_staff = False
    elif now.level != before.level or now.closed_until > before.closed_until:
        document.is_closed_by_staff = True
        _end_copy_links(document)


def _refuse_to_reopen(document: Document, before: Access, now: Access, by: Actor) -> None:
    """A depositor may close a document further that staff have closed, but may not open it."""
    if not document.is_closed_by_staff or policy.has_privilege(by, "editor"):
        return
    safe_levels = (before.level, document.services.schema.staff_level)
    is_opened = now.closed_until < before.closed_until or now.level not in safe_levels
    if is_opened and before.level != PUBLIC:
        raise InvalidRecord([problem("closed_by_staff").beside("security")])


def is_acting_as_staff(by: Actor, document: Document) -> bool:
    """Whether ``by`` is an editor, and the record is not their own."""
    return policy.has_privilege(by, "editor") and not policy.owns(by, document)


def _end_copy_links(document: Document) -> None:
    eprint = document.eprint
    kept = {
        key: request
        for key, request in eprint.copy_requests.items()
        if not (request.digest and request.position == document.position)
    }
    if len(kept) != len(eprint.copy_requests):
        eprint.copy_requests = kept


def store_level_in_force(document: Document, values: Mapping[str, Value]) -> None:
    """Stores "public" for a document whose embargo has ended, if ``values`` change its access.

    Such a document is public, but its stored level is still the restricted one. Without this step,
    setting that level again would look like no change. The step has its own history entry, so call
    it before ``track_change``.
    """
    if "security" not in values or not document.is_opened_by_embargo_end:
        return
    fields = document.dataset.fields
    in_force = {"security": PUBLIC, "date_embargo": document.get("date_embargo")}
    given = {name: fields[name].type.clean(values[name]) for name in in_force if name in values}
    if in_force | given != in_force:
        snapshot = take_snapshot(document)
        document.store("security", PUBLIC)
        record_difference(document, snapshot, "end_embargo", SYSTEM)


def follow_edited_embargo(document: Document, before: Mapping[str, Value]) -> None:
    """Decides whether the document opens when its embargo ends, after a strictly checked edit."""
    earlier = first_open_day(first_text(before.get("date_embargo")) or "")
    today = document.services.settings.today()
    # To change one past date for another is a correction, and no new embargo.
    is_correction = earlier is not None and earlier <= today and not document.opens_on
    if document.stored.get("date_embargo") != before.get("date_embargo") and not is_correction:
        document.embargo_lifts = True
    elif document.stored.get("security") != before.get("security") and not document.opens_on:
        # An embargo that is over must not undo a restriction that was made after it.
        document.embargo_lifts = False


def follow_imported_embargo(document: Document) -> None:
    """Decides whether an imported document opens when its embargo ends.

    A document that is still restricted after its embargo stays restricted, because that may be
    intended.
    """
    has_embargo = first_open_day(document.get("date_embargo", "")) is not None
    is_over = has_embargo and not document.opens_on
    lifts = not (is_over and document.get("security", PUBLIC) != PUBLIC)
    if document.embargo_lifts != lifts:
        document.embargo_lifts = lifts


def access_of_closed(documents: Iterable[Document]) -> dict[str, Value]:
    """Returns the level and embargo of the document that stays closed longest.

    The result is empty if all are open. A file that replaces those documents gets these values,
    unless it comes with its own.
    """
    closed = [each for each in documents if each.security != PUBLIC]
    if not closed:
        return {}
    strictest = max(closed, key=lambda each: each.closed_until)
    access = {name: strictest.stored[name] for name in ACCESS_FIELDS if name in strictest.stored}
    if len({each.security for each in closed}) > 1:
        # Levels have no order, so only the strictest one is sure to be as closed as each.
        access["security"] = strictest.services.schema.staff_level
    return access
