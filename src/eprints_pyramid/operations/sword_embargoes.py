"""Applies an embargo that a SWORD sender announces in a record's metadata.

The files may come before or after the metadata. So the announcement is kept in the record's
history, and is applied to both the existing files and the later ones.
"""

from collections.abc import Sequence
from datetime import date

from eprints_pyramid.access import policy
from eprints_pyramid.content.document import Document
from eprints_pyramid.content.eprint import EPrint
from eprints_pyramid.content.events import Notice
from eprints_pyramid.content.user import User
from eprints_pyramid.operations.changes import track_change
from eprints_pyramid.operations.field_values import Values
from eprints_pyramid.operations.save import save
from eprints_pyramid.operations.transactions import write_operation
from eprints_pyramid.schema.types.dates import first_open_day


@write_operation
def record_sword_request(
    eprint: EPrint, sender: User, access: Values, unreadable: Sequence[str], *, by: User
) -> None:
    """Records who sent a package for whom, and closes the files as its metadata asks.

    ``access`` is a security level or an embargo date. ``unreadable`` holds the statements about an
    embargo whose end could not be read. The editors get a mail about those.
    """
    policy.require(by, eprint, "edit")
    has_changed = list(unreadable) != unreadable_embargoes(eprint)
    eprint.record_history(
        "sword",
        sender.id,
        other=None if by is sender else by.id,
        access=dict(access),
        unreadable_embargoes=list(unreadable),
    )
    if access:
        for document in eprint.documents:
            apply_announced_access(document, by=by)
    if unreadable and has_changed:
        admin = eprint.services.config.address.adminemail
        pins = {"statement": "\n".join(unreadable)}
        eprint.services.notify(Notice(eprint, "embargo_unread", admin, pins, "review"))


@write_operation
def apply_announced_access(document: Document, *, by: User) -> None:
    """Closes the document if it would open sooner than the sender has announced."""
    policy.require(by, document, "edit")
    if _is_more_open_than_announced(document):
        with track_change(document, "edit", by):
            restrict_as_announced(document)
        save(document)


def restrict_as_announced(document: Document) -> None:
    """Stores the announced level or embargo, if the document would otherwise open too soon.

    This can only close a document, so it needs no right to edit the fields.
    """
    access = announced_access(document.eprint)
    if _is_more_open_than_announced(document):
        for name, value in {"date_embargo": None, **access}.items():
            document.store(name, value)
        document.embargo_lifts = True


def announced_access(eprint: EPrint) -> Values:
    """Returns the level or embargo date that was last announced.

    It is empty if that embargo has ended.
    """
    access: Values = _last_announcement(eprint).get("access", {})
    ends = first_open_day(access.get("date_embargo", ""))
    is_over = ends is not None and ends <= eprint.services.settings.today()
    return {} if is_over else access


def unreadable_embargoes(eprint: EPrint) -> list[str]:
    """Returns the last announcement's statements about an embargo whose end was unreadable."""
    return list(_last_announcement(eprint).get("unreadable_embargoes", ()))


def _last_announcement(eprint: EPrint) -> Values:
    return next((entry for entry in reversed(eprint.history) if "access" in entry), {})


def announced_opening(eprint: EPrint) -> date:
    """Returns the first day on which a file may be public: ``date.max`` if that is not known."""
    access = announced_access(eprint)
    if not access:
        return date.min
    return first_open_day(access.get("date_embargo", "")) or date.max


def _is_more_open_than_announced(document: Document) -> bool:
    """With an embargo date, the document's own level applies until then, as it does elsewhere."""
    level = announced_access(document.eprint).get("security", document.security)
    return document.closed_until < announced_opening(document.eprint) or level != document.security
