"""The ``init`` command, which creates a site."""

from pathlib import Path

import click

from eprints_pyramid.cli.archive_scaffold import (
    DEMO_LOGINS,
    PRESET_CHOICE,
    write_archive,
    write_scaffold_file,
)
from eprints_pyramid.cli.context import format_serve_command, print_status
from eprints_pyramid.config.archive_xml import (
    Address,
)
from eprints_pyramid.config.site import read_site
from eprints_pyramid.errors import EPrintsError
from eprints_pyramid.instance import open_archive
from eprints_pyramid.reports.placeholders import DEMO_NAME, PLACEHOLDER_EMAIL, PLACEHOLDER_NAME
from eprints_pyramid.storage.disk import write_atomically


@click.command()
@click.argument("folder", metavar="DIR", type=click.Path(file_okay=False, path_type=Path))
@click.option(
    "--preset",
    type=PRESET_CHOICE,
    default="standard",
    show_default=True,
    help="The fields and rules to start from.",
)
@click.option(
    "--port",
    type=click.IntRange(1, 65535),
    default=8080,
    show_default=True,
    help="Where it will listen, on 127.0.0.1.",
)
@click.option("--demo", is_flag=True, help="Add fictional records, and accounts to try them with.")
def init(folder: Path, preset: str, port: int, demo: bool) -> None:
    """Create a site with one archive, ready to serve."""
    ini = folder / "site.ini"
    for path in (ini, folder / "archives" / "main.xml", folder / "var" / "main"):
        if path.exists():
            raise EPrintsError(f"{path} exists, and was left as it is. Name another folder.")
    folder.mkdir(parents=True, exist_ok=True)
    write_scaffold_file(folder, "site.ini", port=port)
    site = read_site(ini)
    name = DEMO_NAME if demo else PLACEHOLDER_NAME
    address = Address("main", "127.0.0.1", PLACEHOLDER_EMAIL, port, names={"en": name})
    address.aliases["localhost"] = False
    write_archive(site, address, preset)
    with open_archive(ini) as archive:
        if demo:
            # Imported here, because reportlab is slow to import and nothing else needs it.
            from eprints_pyramid.demo.populate import populate

            passwords = populate(archive)
            logins = "".join(f"  {user:<10} {password}\n" for user, password in passwords.items())
            write_atomically(site.var("main") / DEMO_LOGINS, logins.encode())
            click.echo(f"Demo logins:\n{logins}", nl=False)
    print_status(f"Made {ini}. Serve it at {address.base_url}/ with: {format_serve_command(ini)}")
