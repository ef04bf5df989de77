"""The ``check_access`` command."""

import click

from eprints_pyramid.cli.context import Target, print_status
from eprints_pyramid.reports.exposed_records import find_exposures


@click.command("check_access")
@click.pass_obj
def check_access(target: Target) -> None:
    """List the records that release 1.0 may have left more open than was meant."""
    for archive_id in target.archive_ids():
        with target.archive(archive_id) as archive:
            base_url = archive.services.config.address.account_url
            eprintids = set()
            for each in find_exposures(archive):
                eprintids.add(each.eprintid)
                click.echo(f"{base_url}/{each.eprintid}/review\t{each.kind}\t{each.detail}")
            print_status(f"{archive_id}: records to look at: {len(eprintids)}.")
