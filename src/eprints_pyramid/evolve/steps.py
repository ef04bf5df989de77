"""Upgrades a stored archive to this release's format.

To change what is stored, append a function to ``STEPS``. The first upgrades format 1 to format 2.
Each runs in its own transaction, which also stores the new version number.
"""

from collections.abc import Callable
from contextlib import closing

from ZODB.broken import Broken

from eprints_pyramid.config.archive import ArchiveConfig
from eprints_pyramid.content.archive import Archive
from eprints_pyramid.content.connection import connection_of
from eprints_pyramid.errors import EPrintsError
from eprints_pyramid.evolve.format_2 import upgrade_advice, upgrade_to_format_2
from eprints_pyramid.storage.database import Store
from eprints_pyramid.storage.database_copy import copy_store
from eprints_pyramid.storage.snapshots import explain_database_errors, new_snapshot
from eprints_pyramid.storage.transactions import write_transaction

STEPS: list[Callable[[Archive], None]] = [upgrade_to_format_2]


def current_format() -> int:
    return 1 + len(STEPS)


def refuse_newer_format(archive_id: str, format_version: int) -> None:
    if format_version > current_format():
        raise EPrintsError(
            f'The archive "{archive_id}" is stored in format {format_version}, and this '
            f"release reads up to format {current_format()}. Install a newer eprints-pyramid."
        )


def evolve(archive: Archive) -> None:
    """Copies the database and runs the missing steps. Raises an error for a newer format."""
    config = archive.services.config
    connection = connection_of(archive)
    if archive.format_version < current_format():
        with connection.db().write_lock.named_lock("evolve"):
            # Another process may have run the steps while this one waited for the lock.
            connection.transaction_manager.begin()
            if archive.format_version < current_format():
                _back_up_database(archive, config)
                _run_steps(archive, config)
                for advice in upgrade_advice(config):
                    config.log(advice)
    refuse_newer_format(config.id, archive.format_version)
    _drop_unreadable_indexes(archive)


def _back_up_database(archive: Archive, config: ArchiveConfig) -> None:
    """Copies the database. The volumes need no copy, because no step changes their files."""
    folder = config.var / f"database-format-{archive.format_version}"
    with (
        explain_database_errors(f"The database must be copied to {folder} first, which failed"),
        new_snapshot(folder) as scratch,
        closing(Store(scratch / "database")) as copy,
    ):
        copy_store(connection_of(archive).db().store, copy)
    config.log(f"The database as it was is in {folder}.")


def _run_steps(archive: Archive, config: ArchiveConfig) -> None:
    while archive.format_version < current_format():
        with write_transaction(connection_of(archive)):
            if archive.format_version < current_format():
                STEPS[archive.format_version - 1](archive)
                archive.format_version += 1
                # Every record is indexed again, so a step does not have to update the indexes.
                for stale in archive.derived.get("stale", {}).values():
                    stale.update(archive.eprints.keys())
                config.log(f"The database is now in format {archive.format_version}.")


def _drop_unreadable_indexes(archive: Archive) -> None:
    """Deletes the indexes if their classes no longer exist. They are then built again.

    Index classes are not part of the stored format, so a release may move or remove them.
    """

    def is_unreadable() -> bool:
        catalog = archive.derived.get("catalog", {})
        return isinstance(catalog, Broken) or any(
            isinstance(each, Broken) for each in catalog.values()
        )

    if is_unreadable():
        with write_transaction(connection_of(archive)):
            if is_unreadable():
                del archive.derived["catalog"], archive.derived["stale"]
