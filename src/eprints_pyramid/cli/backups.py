"""The commands ``backup``, ``restore`` and ``export_bag``."""

import sys
from pathlib import Path

import click

from eprints_pyramid.access.policy import SYSTEM, visible_eprint
from eprints_pyramid.backups.backup_folder import find_backup, find_fuller_backup
from eprints_pyramid.backups.bagit import write_bag
from eprints_pyramid.backups.create import BackupWriter
from eprints_pyramid.backups.restore import restore as restore_site
from eprints_pyramid.cli.context import Target, format_serve_command, print_status
from eprints_pyramid.config.archive import is_postgres
from eprints_pyramid.content.stored_files import each_eprint
from eprints_pyramid.skin.renderer import Renderer

_FOLDER = click.Path(file_okay=False, path_type=Path)


class _FileFailures:
    """Prints and counts the files that fail, so that one failure does not stop the others."""

    count = 0

    def __call__(self, message: str) -> None:
        self.count += 1
        print_status(f"Error: {message}")

    def exit_if_any(self, remedy: str) -> None:
        if self.count:
            print_status(f"Files that are not whole: {self.count}. {remedy}")
            sys.exit(1)


@click.command()
@click.argument("destination", metavar="DEST", type=_FOLDER)
@click.option("--xml", is_flag=True, help="Write the records as XML, in place of a database.")
@click.option(
    "--keep", type=click.IntRange(1), default=7, show_default=True, help="How many backups stay."
)
@click.option("--verify", is_flag=True, help="Read again the files that earlier backups copied.")
@click.pass_obj
def backup(target: Target, destination: Path, xml: bool, keep: int, verify: bool) -> None:
    """Copy the whole site, while it runs. Files that DEST has already are not copied again."""
    fail = _FileFailures()
    writer = BackupWriter(
        target.site(), destination, xml, verify, lambda text: print_status(f"Warning: {text}"), fail
    )
    result = writer.run(keep)
    records = sum(each.records for each in result.manifest.archives.values())
    print_status(
        f"Records: {records}. Files: {writer.copied} copied, {writer.unchanged} there already."
    )
    click.echo(result.folder)
    fail.exit_if_any("The backup has everything else.")


@click.command()
@click.argument("source", type=_FOLDER)
@click.argument("folder", metavar="DIR", type=_FOLDER)
@click.option(
    "--database",
    "databases",
    metavar="[ARCHIVE=]URI",
    multiple=True,
    help="An empty PostgreSQL database to restore into. Without it: SQLite.",
)
def restore(source: Path, folder: Path, databases: tuple[str, ...]) -> None:
    """Make a site in DIR from a backup, or from the newest in a folder of backups."""
    chosen = find_backup(source)
    fail = _FileFailures()
    uris = _parse_database_options(databases, list(chosen.manifest.archives))
    ini = restore_site(chosen, folder, uris, fail)
    if fuller := find_fuller_backup(chosen):
        print_status(
            f"Warning: the earlier backup {fuller.folder} has records that this one never had."
        )
    click.echo(f"Restored the site as it was at {chosen.manifest.made} UTC.")
    print_status(
        f"It has the old site's address and mail server. Serve it with: {format_serve_command(ini)}"
    )
    fail.exit_if_any(
        "The site has everything else. Try: eprints check --repair --from OTHER_BACKUP"
    )


def _parse_database_options(options: tuple[str, ...], archive_ids: list[str]) -> dict[str, str]:
    """Returns the URI for each archive id. With one archive, the id may be left out."""
    uris: dict[str, str] = {}
    for each in options:
        if is_postgres(each) and len(archive_ids) == 1:
            archive_id = archive_ids[0]
            uri = each
        else:
            archive_id, _, uri = each.partition("=")
        if archive_id not in archive_ids or not is_postgres(uri) or uri in uris.values():
            raise click.UsageError(
                "Give --database as ARCHIVE=postgresql://USER@HOST/NAME, with a database for each "
                f"archive. The backup has: {', '.join(archive_ids)}."
            )
        uris[archive_id] = uri
    return uris


@click.command("export_bag")
@click.argument("folder", metavar="DIR", type=_FOLDER)
@click.argument("ids", metavar="[ID...]", nargs=-1, type=int)
@click.pass_obj
def export_bag(target: Target, folder: Path, ids: tuple[int, ...]) -> None:
    """Write all or some records as a BagIt bag, with private values and restricted files."""
    fail = _FileFailures()
    with target.archive() as archive:
        selected = [visible_eprint(SYSTEM, archive, each) for each in sorted(set(ids))]
        renderer = Renderer(archive, viewer=SYSTEM)
        eprints = selected or each_eprint(archive, progress_label="Writing the bag")
        count = write_bag(folder, eprints, renderer, fail)
    click.echo(f"Files in the bag: {count}.")
    fail.exit_if_any("The bag is valid without them.")


COMMANDS = (backup, restore, export_bag)
