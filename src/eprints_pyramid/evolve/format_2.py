"""The step from format 1 to format 2."""

from collections.abc import Iterator, Mapping
from typing import Any

from BTrees.IIBTree import IITreeSet

from eprints_pyramid import clock
from eprints_pyramid.config.archive import ArchiveConfig
from eprints_pyramid.content.archive import Archive
from eprints_pyramid.content.eprint import EPrint
from eprints_pyramid.content.stored_files import each_eprint
from eprints_pyramid.content.user import HIDE_PAGE, User, has_public_meprints_profile
from eprints_pyramid.jobs.queue import enqueue
from eprints_pyramid.schema.dataset import PUBLIC
from eprints_pyramid.schema.types.dates import first_open_day
from eprints_pyramid.storage.tables import AUDIT

# A history entry has one of these keys if it changed a document's access.
_ACCESS_KEYS = {"security", "date_embargo", "/embargo_lifts"}


def upgrade_to_format_2(archive: Archive) -> None:
    """Derives from the history and the audit log the values that format 1 did not store."""
    users = archive.users
    users.erased_ids = IITreeSet(_ids_erased_in_audit_log(archive))
    for eprint in each_eprint(archive):
        users.erased_ids.update(list(_ids_of_missing_users(eprint)))
        _mark_closed_by_staff(eprint)
    for user in users:
        _hide_migrated_page(user)
    # Erased accounts may still be in the database, and a text may be empty by mistake.
    if users.erased_ids:
        enqueue(archive, "pack", "pack")
    enqueue(archive, "derive-again", "derive-again")


def _ids_erased_in_audit_log(archive: Archive) -> list[int]:
    with archive.services.tables.reading(AUDIT) as sql:
        return [userid for (userid,) in sql("SELECT account FROM audit WHERE action = 'erased'")]


def _ids_of_missing_users(eprint: EPrint) -> Iterator[int]:
    """Yields the ids in the history that have no account. The audit log covers only a year."""
    for entry in eprint.history:
        for userid in (entry.get("userid"), entry.get("other")):
            if userid and eprint.archive.users.by_id(userid) is None:
                yield userid


def _mark_closed_by_staff(eprint: EPrint) -> None:
    """Marks the documents that staff closed, and ends the links that may bypass that."""
    history = list(eprint.history)
    owners = {eprint.get("userid"), *(each.get("other") for each in history)} - {None}
    grants = [number for number, each in enumerate(history) if each["action"] == "grant_copy"]
    for document in eprint.documents:
        closures = [
            number
            for number, entry in enumerate(history)
            if entry.get("document") == document.position and _is_staff_closure(entry, owners)
        ]
        if not closures or document.security == PUBLIC:
            continue
        document.is_closed_by_staff = True
        # The history does not say which grant made which link. So if any grant is older than the
        # closure, or was made by the depositor, all of the document's links expire.
        if any(each < closures[-1] or history[each]["userid"] in owners for each in grants):
            for request in eprint.copy_requests.values():
                if request.digest and request.position == document.position:
                    request.expires = min(request.expires, clock.stamp())


def _is_staff_closure(entry: Mapping[str, Any], owners: set[int]) -> bool:
    if entry["userid"] in owners or _ACCESS_KEYS.isdisjoint(entry.get("after", ())):
        return False
    after = entry["after"]
    if _ACCESS_KEYS.intersection(after) == {"date_embargo"}:
        dates = (entry["before"]["date_embargo"], after["date_embargo"])
        old, new = (first_open_day(str(each)) for each in dates)
        if old and new and new <= old:
            return False
    # When a script adds a restricted file, that is a deposit and not a closure by staff.
    return entry["userid"] is not None or entry["action"] != "add_document"


def _hide_migrated_page(user: User) -> None:
    """Hides a migrated user's page, unless it was public in EPrints 2 or through MePrints."""
    is_migrated = user.migrated and not user.migrated.get("was_here")
    is_eprints_2 = user.services.settings.preset == "classic"
    had_page = is_eprints_2 or has_public_meprints_profile(user.stored)
    if is_migrated and not had_page:
        user.store(HIDE_PAGE, "TRUE")


def upgrade_advice(config: ArchiveConfig) -> list[str]:
    """Returns what the administrator must still do, for as long as the old database is kept."""
    if not (config.var / "database-format-1").exists():
        return []
    return [
        "Release 1.0 could leave a closed file open. "
        "To list the records that it may have affected, run: eprints check_access"
    ]
