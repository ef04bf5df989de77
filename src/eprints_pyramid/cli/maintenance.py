"""The commands ``run_jobs``, ``reindex``, ``evolve`` and ``update_laf``."""

import sys

import click

from eprints_pyramid.catalog.indexer import catch_up, rebuild
from eprints_pyramid.catalog.services import catalog_of
from eprints_pyramid.cli.context import Target, print_status
from eprints_pyramid.evolve.format_2 import upgrade_advice
from eprints_pyramid.instance import Instance
from eprints_pyramid.jobs.queue import run_due
from eprints_pyramid.operations.derived_files import schedule_all_derived_files


@click.command("run_jobs")
@click.pass_obj
def run_jobs(target: Target) -> None:
    """Do all background work that is due, then exit."""
    failed = 0
    for archive_id in target.archive_ids():
        with target.archive(archive_id) as archive:
            outcome = run_due(archive)
        print_status(f"{archive_id}: {outcome.done} done, {outcome.failed} failed.")
        failed += outcome.failed
    if failed:
        sys.exit(1)


@click.command()
@click.pass_obj
def reindex(target: Target) -> None:
    """Rebuild every index. The site uses the old ones until the new ones are ready."""
    with target.archive() as archive:
        rebuild(archive)
        schedule_all_derived_files(archive)
        catalog_of(archive).file_index.queue_all_texts()
        print_status(f"Records indexed: {len(archive.eprints)}.")


@click.command()
@click.pass_obj
def evolve(target: Target) -> None:
    """Copy each database, and upgrade it to this release's format. Starting does this too."""
    for archive_id in target.archive_ids():
        with target.archive(archive_id) as archive:
            catch_up(archive)
            click.echo(f"{archive_id}: format {archive.format_version}")
            for copy in sorted(archive.services.config.var.glob("database-format-*")):
                print_status(f"{copy} is the database as it was. Remove it once all is well.")
            for advice in upgrade_advice(archive.services.config):
                print_status(advice)


@click.command("update_laf")
@click.pass_obj
def update_laf(target: Target) -> None:
    """Check the skin, and have the running server show it."""
    for archive_id in target.archive_ids():
        Instance(target.site(), archive_id).skin.request_reload()
        print_status(f"{archive_id}: the skin is up to date.")
