"""What happens whenever a record is saved, by whichever way it came."""

from eprints_pyramid import clock
from eprints_pyramid.content.document import Document
from eprints_pyramid.content.eprint import EPrint
from eprints_pyramid.content.events import EPrintSaved
from eprints_pyramid.content.record import Record
from eprints_pyramid.content.subject import Subject
from eprints_pyramid.content.user import User
from eprints_pyramid.schema.dataset import PUBLIC


def set_defaults(record: Record) -> None:
    getattr(record.services.hooks, f"set_{record.dataset_name}_defaults")(record)


def set_automatic_fields(record: Record) -> None:
    hooks = record.services.hooks
    getattr(hooks, f"set_{record.dataset_name}_automatic_fields")(record)


def save(record: Record) -> None:
    """Gives the record its next revision. Saving a document saves its eprint too."""
    record.store("rev_number", record.revision + 1)
    match record:
        case EPrint():
            record.store("lastmod", clock.stamp())
            record.store("full_text_status", full_text_status(record))
            if record.is_live and not record.is_set("datestamp"):
                record.store("datestamp", clock.stamp())
            set_automatic_fields(record)
            touch_and_reindex(record)
        case Document():
            set_automatic_fields(record)
            save(record.eprint)
        case Subject():
            set_automatic_fields(record)
            record.archive.subjects.add(record)
        case User():
            set_automatic_fields(record)
            record.archive.users.add(record)


def touch_and_reindex(eprint: EPrint) -> None:
    """Tells the indexes, and through its datestamp the harvesters, that an eprint changed."""
    if eprint.is_live or eprint.was_ever_live:
        eprint.harvest_stamp = clock.stamp()
    reindex(eprint)


def reindex(eprint: EPrint) -> None:
    """For a change that is no new revision, and that no harvester could see."""
    eprint.services.notify(EPrintSaved(eprint))


def full_text_status(eprint: EPrint) -> str:
    levels = {document.security for document in eprint.documents}
    return "public" if PUBLIC in levels else "restricted" if levels else "none"
