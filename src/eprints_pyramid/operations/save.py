"""Saves a record: sets its revision and dates, runs the hooks, and updates the indexes."""

from eprints_pyramid import clock
from eprints_pyramid.content.document import Document
from eprints_pyramid.content.eprint import EPrint
from eprints_pyramid.content.events import EPrintSaved
from eprints_pyramid.content.record import Record
from eprints_pyramid.content.subject import Subject
from eprints_pyramid.content.user import User
from eprints_pyramid.schema.dataset import PUBLIC


def set_defaults(record: Record) -> None:
    """Runs the archive's ``set_DATASET_defaults`` hook on a new record."""
    getattr(record.services.hooks, f"set_{record.dataset_name}_defaults")(record)


def set_automatic_fields(record: Record) -> None:
    """Runs the archive's ``set_DATASET_automatic_fields`` hook."""
    getattr(record.services.hooks, f"set_{record.dataset_name}_automatic_fields")(record)


def save(record: Record) -> None:
    """Gives the record its next revision, and indexes it. Saving a document saves its eprint."""
    if isinstance(record, EPrint):
        save_eprint(record)
        return
    record.store("rev_number", record.revision + 1)
    set_automatic_fields(record)
    match record:
        case Document():
            save_eprint(record.eprint)
        case Subject():
            record.archive.subjects.add(record)
        case User():
            record.archive.users.add(record)


def save_eprint(eprint: EPrint, keep_given: bool = False) -> None:
    """Saves an eprint. ``keep_given`` keeps the revision and dates that came with an import."""
    now = clock.stamp()
    renewed = {
        "rev_number": eprint.revision + 1,
        "lastmod": now,
        "full_text_status": full_text_status(eprint),
    }
    for name, value in renewed.items():
        if not (keep_given and name in eprint.stored):
            eprint.store(name, value)
    if "status_changed" not in eprint.stored:
        eprint.store("status_changed", now)
    if eprint.is_live and "datestamp" not in eprint.stored:
        eprint.store("datestamp", now)
    set_automatic_fields(eprint)
    touch_and_reindex(eprint)


def touch_and_reindex(eprint: EPrint) -> None:
    """Updates the indexes, and moves the OAI datestamp so that harvesters fetch it again."""
    if eprint.is_live or eprint.was_ever_live:
        eprint.harvest_stamp = clock.stamp()
    reindex(eprint)


def reindex(eprint: EPrint) -> None:
    """Updates the indexes after a change that makes no revision and is hidden from harvesters."""
    eprint.services.notify(EPrintSaved(eprint))


def full_text_status(eprint: EPrint) -> str:
    """Returns "public" if any document is public, else "restricted", or "none" without any."""
    levels = {document.security for document in eprint.documents}
    if PUBLIC in levels:
        return "public"
    return "restricted" if levels else "none"
