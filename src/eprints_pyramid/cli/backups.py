"""Commands that keep a site's content safe elsewhere, and bring it back."""

import sys
from pathlib import Path

import click

from eprints_pyramid.access.policy import SYSTEM, visible_eprint
from eprints_pyramid.backups.backup_folder import find_backup, find_fuller_backup
from eprints_pyramid.backups.bagit import write_bag
from eprints_pyramid.backups.create import BackupWriter
from eprints_pyramid.backups.restore import restore as restore_site
from eprints_pyramid.cli.context import Target, say, serving_command
from eprints_pyramid.config.archive import is_postgres
from eprints_pyramid.content.stored_files import each_eprint
from eprints_pyramid.skin.renderer import Renderer

_FOLDER = click.Path(file_okay=False, path_type=Path)


class _Failures:
    """What goes wrong with one file does not stop the others."""

    count = 0

    def __call__(self, message: str) -> None:
        self.count += 1
        say(f"Error: {message}")

    def conclude(self, remedy: str) -> None:
        if self.count:
            say(f"Files that are not whole: {self.count}. {remedy}")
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
    fail = _Failures()
    making = BackupWriter(
        target.site(), destination, xml, verify, lambda text: say(f"Warning: {text}"), fail
    )
    made = making.run(keep)
    records = sum(each.records for each in made.manifest.archives.values())
    say(f"Records: {records}. Files: {making.copied} copied, {making.unchanged} there already.")
    click.echo(made.folder)
    fail.conclude("The backup has everything else.")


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
    chosen, fail = find_backup(source), _Failures()
    uris = _uris(databases, list(chosen.manifest.archives))
    ini = restore_site(chosen, folder, uris, fail)
    if fuller := find_fuller_backup(chosen):
        say(f"Warning: the earlier backup {fuller.folder} has records that this one never had.")
    click.echo(f"Restored the site as it was at {chosen.manifest.made} UTC.")
    say(f"It has the old site's address and mail server. Serve it with: {serving_command(ini)}")
    fail.conclude("The site has everything else. Try: eprints check --repair --from OTHER_BACKUP")


def _uris(given: tuple[str, ...], archive_ids: list[str]) -> dict[str, str]:
    uris: dict[str, str] = {}
    for each in given:
        is_bare = is_postgres(each) and len(archive_ids) == 1
        archive_id, _, uri = (archive_ids[0], "", each) if is_bare else each.partition("=")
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
    """Write every record, or those, as a BagIt bag. It has private values and restricted files."""
    fail = _Failures()
    with target.archive() as archive:
        named = [visible_eprint(SYSTEM, archive, each) for each in sorted(set(ids))]
        renderer = Renderer(archive, viewer=SYSTEM)
        eprints = named or each_eprint(archive, doing="Writing the bag")
        count = write_bag(folder, eprints, renderer, fail)
    click.echo(f"Files in the bag: {count}.")
    fail.conclude("The bag is valid without them.")


COMMANDS = (backup, restore, export_bag)
