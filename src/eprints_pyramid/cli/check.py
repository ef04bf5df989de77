"""The ``check`` command, which verifies an archive and can repair it."""

import sqlite3
import sys
from collections.abc import Iterator
from pathlib import Path

import click
from ZODB.POSException import POSKeyError

from eprints_pyramid.access.policy import SYSTEM
from eprints_pyramid.backups.backup_folder import Backup, find_backup
from eprints_pyramid.backups.repair import repair_files
from eprints_pyramid.cli.check_repairs import repair_derived_data
from eprints_pyramid.cli.config_warnings import find_config_warnings
from eprints_pyramid.cli.context import Target, print_status
from eprints_pyramid.cli.serve import read_server_settings
from eprints_pyramid.content.archive import Archive
from eprints_pyramid.errors import EPrintsError
from eprints_pyramid.operations.repairs import replace_indexes
from eprints_pyramid.reports import integrity
from eprints_pyramid.reports.integrity import Finding


@click.command()
@click.option("--repair", is_flag=True, help="Rebuild derived data. It deletes no content.")
@click.option(
    "--from",
    "source",
    metavar="BACKUP",
    type=click.Path(file_okay=False, path_type=Path),
    help="With --repair: bring damaged and missing files back from this backup.",
)
@click.pass_obj
def check(target: Target, repair: bool, source: Path | None) -> None:
    """Verify the configuration, the database, the indexes and every file's checksum."""
    if source and not repair:
        raise click.UsageError("--from goes with --repair.")
    backup = find_backup(source) if source else None
    # This raises an error if the server's settings are wrong.
    read_server_settings(target.site())
    all_sound = True
    for archive_id in target.archive_ids():
        is_sound = True
        for finding in _check_archive(target, archive_id, repair, backup):
            if finding.is_error:
                print_status(f"Error: {finding.message}")
                is_sound = False
                all_sound = False
            else:
                print_status(f"Warning: {finding.message}")
        click.echo(f"{archive_id}: {'sound' if is_sound else 'NOT sound'}")
    if not all_sound:
        sys.exit(1)


def _check_archive(
    target: Target, archive_id: str, repair: bool, backup: Backup | None
) -> Iterator[Finding]:
    try:
        with target.archive(archive_id) as archive:
            damage = integrity.database_findings(archive)
            if repair and damage == [integrity.DAMAGED_INDEXES]:
                replace_indexes(archive, by=SYSTEM)
                print_status("Repaired: the damaged indexes were replaced.")
            elif damage:
                yield from damage
                return
            if repair:
                _repair(archive, backup)
            yield from (Finding(each, is_error=False) for each in find_config_warnings(archive))
            yield from integrity.derived_findings(archive)
            yield from integrity.file_findings(archive)
    except EPrintsError as error:
        yield Finding(str(error))
    except (POSKeyError, sqlite3.DatabaseError) as error:
        cause = "an object is missing" if isinstance(error, POSKeyError) else error
        yield Finding(f"the database cannot be read: {cause}. Restore a backup.")


def _repair(archive: Archive, backup: Backup | None) -> None:
    if backup:
        for file in repair_files(archive, backup):
            print_status(f"Repaired: {file} is back from the backup.")
    for done in repair_derived_data(archive):
        print_status(f"Repaired: {done}")
