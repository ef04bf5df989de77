"""The ``erase_archive`` command."""

from dataclasses import replace

import click

from eprints_pyramid.access.policy import SYSTEM
from eprints_pyramid.cli.archive_scaffold import (
    DEMO_LOGINS,
)
from eprints_pyramid.cli.context import Target, print_status
from eprints_pyramid.config.archive import ArchiveConfig
from eprints_pyramid.errors import EPrintsError
from eprints_pyramid.operations.archives import erase_closed_archive, erase_open_archive
from eprints_pyramid.storage.database import try_exclusive_access

# The copies that evolve, copy_database, migrate and the static mirror leave in an archive's var.
_LEFTOVER_COPIES = ("database-format-*", "database-before-*", "migration", "html")


@click.command("erase_archive")
@click.argument("archive_id", metavar="[ARCHIVE]", required=False)
@click.option("--force", "--yes", is_flag=True, help="Do not ask.")
@click.pass_obj
def erase_archive(target: Target, archive_id: str | None, force: bool) -> None:
    """Erase an archive's records, files and accounts. Its configuration stays."""
    site = target.site()
    archive_id = replace(target, named_archive=archive_id or target.named_archive).archive_id()
    config = ArchiveConfig(site, archive_id)
    if config.settings.database:
        raise EPrintsError(
            f"Its database is elsewhere. Drop that yourself, then remove {config.var}."
        )
    if not force:
        question = f'Erase every record, file and account of "{archive_id}", for good?'
        click.confirm(question, abort=True, err=True)
    config.var.mkdir(parents=True, exist_ok=True)
    with try_exclusive_access(config.var) as is_unused:
        if is_unused:
            erase_closed_archive(config.var)
        else:
            with target.archive(archive_id) as archive:
                erase_open_archive(archive, by=SYSTEM)
    (config.var / DEMO_LOGINS).unlink(missing_ok=True)
    print_status(f'Erased "{archive_id}".')
    for pattern in _LEFTOVER_COPIES:
        for path in sorted(config.var.glob(pattern)):
            print_status(f"Warning: {path} still holds some of what was erased. Remove it too.")
