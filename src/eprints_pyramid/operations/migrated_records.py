"""Stores what only a migration brings: subjects, accounts, old password hashes, and late files.

Each record keeps a digest of its old values, and its revision here. A later run uses them to tell
whether the record has changed in the old archive, here, or in both.
"""

from collections.abc import Mapping, Sequence

from eprints_pyramid.access import old_password_hashes, policy
from eprints_pyramid.access.policy import Actor
from eprints_pyramid.content.archive import Archive
from eprints_pyramid.content.eprint import EPrint
from eprints_pyramid.content.record import MAX_ID
from eprints_pyramid.content.subject import Subject
from eprints_pyramid.content.user import User
from eprints_pyramid.errors import Problem, problem
from eprints_pyramid.operations.changes import track_change
from eprints_pyramid.operations.import_values import import_values
from eprints_pyramid.operations.imported_documents import attach_imported_file
from eprints_pyramid.operations.imported_eprints import is_changed_since_migration
from eprints_pyramid.operations.incoming_records import (
    ORIGINAL_HASH,
    IncomingDocument,
    IncomingFile,
    file_with_same_name,
)
from eprints_pyramid.operations.save import save, save_eprint
from eprints_pyramid.operations.transactions import write_operation
from eprints_pyramid.schema.types.base import Value


@write_operation
def migrate_subject(
    archive: Archive, subjectid: str, values: dict[str, Value], digest: str, *, by: Actor
) -> list[Problem]:
    """Creates or replaces the subject, and returns warnings."""
    policy.require_system(by)
    subjects = archive.subjects
    subject = subjects[subjectid] if subjectid in subjects else Subject(subjects, subjectid, {})
    # The ancestors are not stored, because they are computed from the parents.
    ignored = ("subjectid", "rev_number", "ancestors")
    values = {name: value for name, value in values.items() if name not in ignored}
    with track_change(subject, "import", by):
        warnings = import_values(subject, values, by, keep=ignored)
    save(subject)
    subject.migrated = {"digest": digest, "revision": subject.revision}
    return warnings


@write_operation
def migrate_user(
    archive: Archive,
    user: User | None,
    values: dict[str, Value],
    origin: Mapping[str, Value],
    *,
    by: Actor,
) -> tuple[User, list[Problem]]:
    """Replaces the values of ``user``, or creates an account. Returns it, and warnings.

    ``origin`` holds the old archive's ``userid`` and ``username``, and the entry's ``digest``.
    """
    policy.require_system(by)
    warnings = []
    if user is None:
        user = User(archive.users, _take_userid(archive, origin["userid"]), {})
        user.confirmed = True
        if origin["userid"] not in (None, user.id):
            warnings.append(problem("import_userid_taken", value=origin["userid"], userid=user.id))
    with track_change(user, "import", by):
        warnings += import_values(user, values, by, keep=("userid", "rev_number", "password"))
    save(user)
    user.migrated = {**origin, "revision": user.revision}
    return user, warnings


def _take_userid(archive: Archive, wanted: int | None) -> int:
    """Returns the old id, unless an account here has or ever had it. Then it returns a new id."""
    if wanted is None or wanted > MAX_ID or archive.users.was_id_ever_used(wanted):
        return archive.next_id("user")
    archive.reserve_id("user", wanted)
    return wanted


@write_operation
def link_existing_user(user: User, origin: Mapping[str, Value], *, by: Actor) -> None:
    """Records that an account made here belongs to the same person as an old account.

    The account's values do not change.
    """
    policy.require_system(by)
    user.migrated = {**origin, "was_here": True}


@write_operation
def set_old_password_hash(user: User, hashed: str, *, by: Actor) -> None:
    """Stores the old hash, unless the user has used a password here, or signs in elsewhere."""
    policy.require_system(by)
    present = user.stored.get("password")
    is_unused = old_password_hashes.is_known(present) if present else not user.is_external
    if is_unused and not user.migrated.get("was_here"):
        user.store("password", hashed)


def is_file_lacking(eprint: EPrint, document: IncomingDocument, file: IncomingFile) -> bool:
    """Whether an earlier run left the file missing or damaged, and nobody has replaced it."""
    stored = file_with_same_name(eprint, document, file)
    return bool(stored) and ("sha256" not in stored or ORIGINAL_HASH in stored)


@write_operation
def complete_migrated_eprint(
    eprint: EPrint,
    files: Sequence[tuple[IncomingDocument, IncomingFile]],
    depositor: User | None,
    *,
    by: Actor,
) -> None:
    """Adds the files and the depositor that were not available when the record was migrated."""
    policy.require_system(by)
    was_unchanged = not is_changed_since_migration(eprint)
    if depositor is not None and eprint.depositor is None:
        with track_change(eprint, "import", by):
            eprint.store("userid", depositor.id)
        # This change must not be undone, so it is not written to the history.
        eprint.store("original_userid", None)
    for incoming, file in files:
        if not is_file_lacking(eprint, incoming, file):
            continue
        stored = file_with_same_name(eprint, incoming, file)
        name = stored["filename"]
        document = next(each for each in eprint.documents if each.file_values.get(name) is stored)
        with track_change(document, "replace_file", by):
            attach_imported_file(document, name, file)
    eprint.store("rev_number", eprint.revision + 1)
    save_eprint(eprint, keep_given=True)
    if was_unchanged:
        eprint.migrated = {**eprint.migrated, "history": len(eprint.history)}
