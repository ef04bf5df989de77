"""Repairs the indexes of records and of accounts, for ``check --repair``."""

from collections.abc import Iterable

from eprints_pyramid.access import policy
from eprints_pyramid.access.policy import Actor
from eprints_pyramid.catalog.indexer import add_missing, catch_up
from eprints_pyramid.content.archive import Archive
from eprints_pyramid.content.user import User
from eprints_pyramid.operations.transactions import write_operation, writing


def replace_indexes(archive: Archive, *, by: Actor) -> None:
    """Deletes the indexes and builds new ones. Use it only if the old ones cannot be read."""
    policy.require_system(by)
    with writing(archive):
        catalog = archive.derived["catalog"]
        for name in list(catalog):
            del catalog[name], archive.derived["stale"][name]
        add_missing(archive)
    catch_up(archive)


@write_operation
def reindex_users(archive: Archive, users: Iterable[User], *, by: Actor) -> None:
    policy.require_system(by)
    for user in users:
        if not user.is_erased:
            archive.users.repair_index(user)
