"""The rules that apply after every change to a record, from any source."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager

from eprints_pyramid.access.policy import Actor
from eprints_pyramid.content.document import Document
from eprints_pyramid.content.eprint import EPrint
from eprints_pyramid.content.record import Record
from eprints_pyramid.content.user import User
from eprints_pyramid.operations.access_changes import Access, follow_access_change
from eprints_pyramid.operations.depositor_changes import follow_depositor_change
from eprints_pyramid.operations.history import record_difference, take_snapshot
from eprints_pyramid.operations.username_changes import rename_user_in_eprints
from eprints_pyramid.schema.types.base import Value


@contextmanager
def track_change(record: Record, action: str, by: Actor) -> Iterator[None]:
    """Wraps each change of a stored record's values or files: by form, API, import, undo or job.

    After the block it applies the rules that follow from the change, and writes the history
    entry ``action``. The caller then saves the record.
    """
    values = dict(record.stored)
    snapshot = take_snapshot(record)
    access = Access.of(record) if isinstance(record, Document) and snapshot else None
    yield
    if isinstance(record, Document) and access is not None:
        follow_access_change(record, access, by)
    record_difference(record, snapshot, action, by)
    if isinstance(record, EPrint) and record.stored.get("userid") != values.get("userid"):
        follow_depositor_change(record, by)
    if isinstance(record, User):
        _follow_account_change(record, values)


def _follow_account_change(user: User, before: Mapping[str, Value]) -> None:
    changed = {
        name for name in {*before, *user.stored} if user.stored.get(name) != before.get(name)
    }
    if changed & {"password", "email"}:
        # Links that were mailed earlier are cancelled, so nobody can use one to take the account.
        user.links = {}
    if "username" in changed and "username" in before:
        rename_user_in_eprints(user.archive, before["username"], user.username)
