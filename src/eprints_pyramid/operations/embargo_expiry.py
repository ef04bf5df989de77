"""Saves a record when an embargo ends, so that its status and its datestamp say so.

The file itself opens on the day whether or not this runs.
"""

from datetime import UTC, datetime, time

from eprints_pyramid import clock
from eprints_pyramid.content.archive import Archive
from eprints_pyramid.content.events import EPrintSaved
from eprints_pyramid.jobs.queue import enqueue
from eprints_pyramid.operations.save import save
from eprints_pyramid.operations.transactions import writing


def schedule_embargo_end(event: EPrintSaved) -> None:
    eprint = event.eprint
    if days := [day for document in eprint.documents if (day := document.opens_on)]:
        zone = eprint.services.settings.timezone
        due = clock.stamp(datetime.combine(min(days), time(), zone).astimezone(UTC))
        enqueue(eprint.archive, "embargo", f"embargo-{eprint.id}", due, eprintid=eprint.id)


def end_embargo(archive: Archive, key: str, eprintid: int) -> None:
    with writing(archive):
        if eprint := archive.eprint(eprintid):
            save(eprint)
