"""Saves a record when an embargo ends, to update its full-text status and its OAI datestamp.

The file itself opens on that day, whether or not this job runs.
"""

from datetime import UTC, datetime, time

from eprints_pyramid import clock
from eprints_pyramid.content.archive import Archive
from eprints_pyramid.content.events import EPrintSaved
from eprints_pyramid.jobs.queue import enqueue
from eprints_pyramid.operations.save import save
from eprints_pyramid.operations.transactions import writing


def schedule_embargo_end(event: EPrintSaved) -> None:
    """Queues the "embargo" job for the first day on which one of the documents opens."""
    eprint = event.eprint
    if days := [day for document in eprint.documents if (day := document.opens_on)]:
        zone = eprint.services.settings.timezone
        due = clock.stamp(datetime.combine(min(days), time(), zone).astimezone(UTC))
        enqueue(eprint.archive, "embargo", f"embargo-{eprint.id}", due, eprintid=eprint.id)


def end_embargo(archive: Archive, key: str, eprintid: int) -> None:
    """The "embargo" job. Saving the record also queues the job for its next embargo."""
    with writing(archive):
        if eprint := archive.eprint(eprintid):
            save(eprint)
