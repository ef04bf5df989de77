"""The ``copy_database`` command."""

import shutil
import tempfile
from contextlib import closing
from pathlib import Path

import click

from eprints_pyramid import clock
from eprints_pyramid.cli.context import Target, print_status
from eprints_pyramid.config.archive import ArchiveConfig, is_postgres, shared_folder
from eprints_pyramid.content.connection import connection_of
from eprints_pyramid.errors import EPrintsError
from eprints_pyramid.storage.database import Store
from eprints_pyramid.storage.database_copy import copy_store
from eprints_pyramid.storage.nodes import join_cluster
from eprints_pyramid.storage.snapshots import explain_database_errors


@click.command("copy_database")
@click.argument("uri")
@click.pass_obj
def copy_database(target: Target, uri: str) -> None:
    """Copy the archive's database to an empty PostgreSQL one, or back.

    URI is postgresql://USER@HOST/NAME, or the word sqlite for the archive's own folder.
    """
    if uri != "sqlite" and not is_postgres(uri):
        raise click.UsageError("URI must be postgresql://USER@HOST/NAME, or the word sqlite.")
    uri = "" if uri == "sqlite" else uri
    with target.archive() as archive:
        config = archive.services.config
        source = connection_of(archive).db().store
        if uri == config.settings.database:
            raise EPrintsError("The archive is in that database already.")
        if uri:
            count = _copy_to_postgres(source, config, uri)
        else:
            count = _copy_to_sqlite(source, config.var)
    _copy_shared_files(config.shared, shared_folder(config.var, uri))
    click.echo(f"Objects copied: {count}.")
    change = "Set database to that URI" if uri else "Remove the setting database"
    print_status(f"{change} in {config.folder / 'archive.toml'}, then start the server.")
    print_status("The copy lacks whatever is changed from now until then.")


def _copy_to_postgres(source: Store, config: ArchiveConfig, uri: str) -> int:
    with (
        explain_database_errors("The copy failed"),
        closing(Store(config.var / "database", uri)) as store,
    ):
        count = copy_store(source, store)
        join_cluster(store.tables, config.var, shared_folder(config.var, uri))
        return count


def _copy_to_sqlite(source: Store, var: Path) -> int:
    folder = var / "database"
    with tempfile.TemporaryDirectory(dir=var, prefix="copy-") as scratch:
        with closing(Store(Path(scratch) / "database")) as store:
            count = copy_store(source, store)
        if folder.exists():
            kept = folder.rename(var / f"database-before-{clock.now():%Y%m%dT%H%M%S.%f}")
            print_status(
                f"The SQLite database that was there is now {kept}. Remove it when you like."
            )
        (Path(scratch) / "database").rename(folder)
    return count


def _copy_shared_files(old: Path, new: Path) -> None:
    """Copies unsent mail, and the thumbnails and extracted texts, which are slow to recreate."""
    if old != new:
        for folder in (*old.glob("derived/??"), *old.glob("mail")):
            shutil.copytree(folder, new / folder.relative_to(old), dirs_exist_ok=True)
