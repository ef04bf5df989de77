"""Brings in the old subject tree. Its subjects replace the preset's that have the same ids."""

from collections.abc import Iterable

from eprints_pyramid.content.subject import ROOT, Subject
from eprints_pyramid.migration.run import NEW, UNCHANGED, UPDATED, Run, digest_of
from eprints_pyramid.operations.import_entries import Incoming, Unreadable
from eprints_pyramid.operations.import_values import Filling, empty
from eprints_pyramid.operations.save import save
from eprints_pyramid.schema.types.base import first_text


def migrate_subjects(run: Run, entries: Iterable[Incoming]) -> None:
    subjects, places = run.archive.subjects, {}

    def store(entry: Incoming, filling: Filling) -> str:
        subjectid = (first_text(entry.values.get("subjectid")) or "").strip()
        if not subjectid or subjectid == ROOT:
            raise Unreadable(f'a subject needs a subjectid, and one other than "{ROOT}".')
        places[subjectid], digest = entry.place, digest_of(entry.values)
        is_new = subjectid not in subjects
        subject = Subject(subjects, subjectid, {}) if is_new else subjects[subjectid]
        if subject.migrated.get("digest") == digest:
            return UNCHANGED
        run.refuse_if_edited(subject, f'the subject "{subjectid}"')
        # Its ancestors follow from the parents.
        left_out = ("subjectid", "rev_number", "ancestors")
        empty(subject, *left_out)
        filling.fill(subject, {k: v for k, v in entry.values.items() if k not in left_out})
        save(subject)
        subject.migrated = {"digest": digest, "revision": subject.revision}
        return NEW if is_new else UPDATED

    run.store_each(entries, store)
    for subjectid, place in places.items():
        for parent in subjects.tree.parents.get(subjectid, []):
            if parent != ROOT and parent not in subjects:
                outcome = "The subjects under it are kept, and will show once it is."
                run.report.warn(place, f'the parent "{parent}" is never defined. {outcome}')
