"""Migrates the old subject tree. An old subject replaces the preset's subject with the same id."""

from collections.abc import Iterable

from eprints_pyramid.access.policy import SYSTEM
from eprints_pyramid.content.subject import ROOT
from eprints_pyramid.errors import Problem
from eprints_pyramid.migration.context import (
    NEW,
    UNCHANGED,
    UPDATED,
    MigrationContext,
    content_digest,
)
from eprints_pyramid.operations.incoming_records import IncomingRecord, UnreadableRecord
from eprints_pyramid.operations.migrated_records import migrate_subject
from eprints_pyramid.schema.types.base import first_text


def migrate_subjects(context: MigrationContext, entries: Iterable[IncomingRecord]) -> None:
    subjects = context.archive.subjects
    places = {}

    def store(entry: IncomingRecord) -> tuple[str, list[Problem]]:
        subjectid = (first_text(entry.values.get("subjectid")) or "").strip()
        if not subjectid or subjectid == ROOT:
            raise UnreadableRecord(f'a subject needs a subjectid, and one other than "{ROOT}".')
        places[subjectid] = entry.place
        digest = content_digest(entry.values)
        outcome = UPDATED if subjectid in subjects else NEW
        if outcome == UPDATED:
            if subjects[subjectid].migrated.get("digest") == digest:
                return UNCHANGED, []
            context.refuse_if_edited(subjects[subjectid], f'the subject "{subjectid}"')
        return outcome, migrate_subject(context.archive, subjectid, entry.values, digest, by=SYSTEM)

    context.store_each(entries, store)
    for subjectid, place in places.items():
        for parent in subjects.tree.parents.get(subjectid, []):
            if parent != ROOT and parent not in subjects:
                outcome = "The subjects under it are kept, and will show once it is."
                context.report.warn(place, f'the parent "{parent}" is never defined. {outcome}')
