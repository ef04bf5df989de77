"""Stores one imported record, as a new eprint or in place of the eprint that has its id."""

from collections.abc import Container, Mapping
from dataclasses import dataclass, field

from eprints_pyramid import clock
from eprints_pyramid.access import policy
from eprints_pyramid.access.policy import SYSTEM, Actor
from eprints_pyramid.content.archive import Archive
from eprints_pyramid.content.connection import require_write_lock
from eprints_pyramid.content.eprint import BUFFER, DELETION, INBOX, STATES, EPrint
from eprints_pyramid.content.record import MAX_ID, parse_id
from eprints_pyramid.content.user import User
from eprints_pyramid.errors import Problem, problem
from eprints_pyramid.operations.changes import track_change
from eprints_pyramid.operations.eprints import add_eprint, follow_state_change
from eprints_pyramid.operations.import_values import import_uploaded_values, import_values
from eprints_pyramid.operations.imported_documents import import_documents, replace_documents
from eprints_pyramid.operations.incoming_records import IncomingRecord, UnreadableRecord
from eprints_pyramid.operations.save import full_text_status, save_eprint
from eprints_pyramid.operations.transactions import write_operation
from eprints_pyramid.schema.types.base import Value, first_text
from eprints_pyramid.workflow.validation import missing_values

# The server assigned these. A file that lacks them does not mean to remove them.
_KEPT_ON_REPLACE = ("eprintid", "eprint_status", "rev_number", "datestamp", "minted_doi")


@dataclass(frozen=True)
class ImportOptions:
    #: The state of every record, whatever the file says.
    into: str = ""
    #: The depositor of every record, whatever the file says.
    owner: User | None = None
    dry_run: bool = False
    #: Whether a record replaces the one that has its id.
    update: bool = False
    #: Whether files that are only URLs are fetched.
    fetch: bool = False


@dataclass
class ImportedEPrint:
    eprint: EPrint
    has_replaced: bool
    warnings: list[Problem] = field(default_factory=list)


@write_operation
def reserve_ids(archive: Archive, highest: Mapping[str, int], *, by: Actor) -> None:
    """Moves each counter past the given id, so that no new record takes an id that a file uses."""
    policy.require_system(by)
    for counter, number in highest.items():
        archive.reserve_id(counter, number)


def why_not_replaceable(earlier: EPrint | None, incoming: IncomingRecord, update: bool) -> str:
    """Returns why the incoming record may not replace the stored one. It is empty if it may."""
    if earlier is None or update:
        return ""
    if not (incoming.digest and earlier.migrated):
        cause = "is already in the archive"
    elif is_changed_since_migration(earlier):
        cause = "has been changed both here and in the old archive"
    else:
        return ""
    return f"eprint {earlier.id} {cause}, and was left as it is. --update replaces it."


def is_changed_since_migration(eprint: EPrint) -> bool:
    """Whether the record's history has grown since the migration stored it."""
    return bool(eprint.migrated["history"] != len(eprint.history))


def import_eprint(
    archive: Archive,
    incoming: IncomingRecord,
    options: ImportOptions,
    taken_ids: Container[int] = (),
    *,
    by: Actor,
) -> ImportedEPrint:
    """Stores one record, and returns it with its warnings.

    Call it inside ``writing``. It has no savepoint of its own, which would slow an import.

    An administrator's import keeps the file's id, state and dates. A user's import makes a new
    draft for that user, and sets only what they could set in the deposit form. ``taken_ids`` are
    the ids that a dry run would have used by now. Raises UnreadableRecord before it changes
    anything.
    """
    require_write_lock(archive)
    policy.require(by, archive, "deposit")
    if isinstance(by, User):
        imported = _import_as_draft(archive, incoming, options, by)
    else:
        imported = _import_as_given(archive, incoming, options, taken_ids)
    eprint = imported.eprint
    save_eprint(eprint, keep_given=True)
    imported.warnings += missing_values(eprint, for_archive=True)
    if incoming.digest:
        eprint.migrated = {
            "digest": incoming.digest,
            "had_id": bool(incoming.id),
            "history": len(eprint.history),
        }
    return imported


def _import_as_draft(
    archive: Archive, incoming: IncomingRecord, options: ImportOptions, by: User
) -> ImportedEPrint:
    eprint = add_eprint(archive, INBOX)
    eprint.store("userid", by.id)
    eprint.record_history("import", by.id)
    warnings = import_uploaded_values(eprint, incoming.values, by)
    warnings += import_documents(eprint, incoming, options.dry_run, by=by)
    return ImportedEPrint(eprint, False, warnings)


def _import_as_given(
    archive: Archive, incoming: IncomingRecord, options: ImportOptions, taken_ids: Container[int]
) -> ImportedEPrint:
    earlier = _find_replaced(archive, incoming, options, taken_ids)
    values = dict(incoming.values)
    values.pop("eprintid", None)
    given_state = (first_text(values.pop("eprint_status", None)) or "").strip().lower()
    state = options.into or (given_state if given_state in STATES else "")
    if options.owner:
        values["userid"] = options.owner.id
    warnings = []
    if given_state and given_state not in STATES:
        warnings.append(problem("import_unknown_state", value=given_state))
    if earlier is None:
        eprint = add_eprint(archive, state or BUFFER, incoming.id)
        warnings += import_values(eprint, values, SYSTEM)
        warnings += import_documents(eprint, incoming, options.dry_run, by=SYSTEM)
        eprint.record_history("import", None)
    else:
        eprint = earlier
        warnings += _replace(eprint, incoming, values, state, options)
    if not (options.owner or incoming.digest) and (depositor := eprint.depositor):
        warnings.append(
            problem("import_local_depositor", userid=depositor.id, username=depositor.username)
        )
    # EPrints 3 sets the datestamp when a record first goes live. EPrints 2 sets it earlier.
    was_reopened = given_state in (INBOX, BUFFER) and not (incoming.is_of_eprints_2 or options.into)
    if (eprint.state == DELETION or was_reopened) and eprint.is_set("datestamp"):
        eprint.harvest_stamp = clock.stamp()
    return ImportedEPrint(eprint, earlier is not None, warnings)


def _find_replaced(
    archive: Archive, incoming: IncomingRecord, options: ImportOptions, taken_ids: Container[int]
) -> EPrint | None:
    """Returns the stored record that the incoming one replaces.

    Raises UnreadableRecord if the id is invalid or already in use.
    """
    given = incoming.values.get("eprintid")
    if given is None:
        return None
    eprintid = incoming.id
    if eprintid is None or eprintid > MAX_ID:
        raise UnreadableRecord(
            f'"{given}" is not an id. Give a number from 1 to {MAX_ID}, or none.'
        )
    earlier = archive.eprint(eprintid)
    if cause := why_not_replaceable(earlier, incoming, options.update):
        raise UnreadableRecord(cause)
    if eprintid in taken_ids and not options.update:
        raise UnreadableRecord(
            f"eprint {eprintid} is already in the archive, and was left as it is."
        )
    return earlier


def _replace(
    eprint: EPrint,
    incoming: IncomingRecord,
    values: dict[str, Value],
    state: str,
    options: ImportOptions,
) -> list[Problem]:
    entries = len(eprint.history)
    given_revision = parse_id(str(values.pop("rev_number", "")).strip()) or 0
    if state and state != eprint.state:
        eprint.state = state
        follow_state_change(eprint, "import", SYSTEM)
    # If the file names no depositor, a migration removes the stored one. An import keeps it.
    kept = _KEPT_ON_REPLACE if incoming.digest else (*_KEPT_ON_REPLACE, "userid")
    with track_change(eprint, "import", SYSTEM):
        warnings = import_values(eprint, values, SYSTEM, kept)
    if not any(each["action"] == "import" for each in eprint.history[entries:]):
        eprint.record_history("import", None)
    warnings += replace_documents(eprint, incoming, options.dry_run, by=SYSTEM)
    if eprint.documents:
        eprint.store("full_text_status", full_text_status(eprint))
    # Caches and If-Match identify a record by its revision, so a number must never be reused.
    eprint.store("rev_number", max(given_revision, eprint.revision + 1))
    return warnings
