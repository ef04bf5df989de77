"""What all commands share: the chosen site and archive, common options, and status output."""

import os
import pwd
import shlex
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

import click

from eprints_pyramid.config.archive import ArchiveConfig
from eprints_pyramid.config.site import Site, read_site
from eprints_pyramid.content.archive import Archive
from eprints_pyramid.content.user import User
from eprints_pyramid.errors import EPrintsError, InvalidRecord, NotFound
from eprints_pyramid.instance import open_archive
from eprints_pyramid.skin.renderer import Renderer


@dataclass(frozen=True)
class Target:
    """The site and the archive that the options ``-c`` and ``-a`` select."""

    ini: Path | None
    named_archive: str | None

    def site(self) -> Site:
        site = read_site(self.ini)
        _refuse_root(site)
        return site

    def archive_id(self) -> str:
        site = self.site()
        try:
            return site.choose(self.named_archive)
        except EPrintsError as error:
            if site.archive_ids():
                raise click.UsageError(f"{error} (Use -a ARCHIVE.)") from None
            raise

    def archive_ids(self) -> list[str]:
        """Returns the archive that ``-a`` names, or else all archives of the site."""
        if self.named_archive:
            return [self.archive_id()]
        return self.site().archive_ids() or [self.archive_id()]

    @contextmanager
    def archive(self, archive_id: str | None = None) -> Iterator[Archive]:
        """Opens an archive. An InvalidRecord inside the block becomes a readable message."""
        with open_archive(self.site().ini, archive_id or self.archive_id()) as archive:
            try:
                yield archive
            except InvalidRecord as error:
                lines = map(Renderer(archive).problem_line, error.problems)
                raise EPrintsError("\n".join(lines)) from None


def _refuse_root(site: Site) -> None:
    """Refuses to run as root on another user's site.

    The server could not change the files that root creates, and hooks would run as root.
    """
    if os.geteuid() == 0:
        for var in map(site.var, site.archive_ids()):
            if var.exists() and var.stat().st_uid != 0:
                owner = get_owner_name(var)
                raise EPrintsError(
                    f"{var} belongs to {owner}, who could not change what root writes there. "
                    f"Run this as that user: runuser -u {owner} -- eprints ..."
                )


def get_owner_name(path: Path) -> str:
    uid = path.stat().st_uid
    try:
        return pwd.getpwuid(uid).pw_name
    except KeyError:
        return str(uid)


def format_serve_command(ini: Path) -> str:
    return shlex.join(["eprints", "-c", str(ini), "serve"])


def print_status(message: object) -> None:
    """Prints progress or a warning to standard error. Standard output is for results."""
    # While a progress bar is shown, sys.stderr is a proxy that prints above the bar.
    click.echo(message, sys.stderr)


def get_user(archive: Archive, username: str) -> User:
    user = archive.users.by_name(username)
    if user is None:
        raise NotFound(f'There is no user "{username}". Make one with: eprints create_user')
    return user


def _validate_encoding(context: click.Context, parameter: click.Parameter, name: str) -> str:
    try:
        "a".encode(name or "utf-8")
    except (LookupError, ValueError):
        raise click.BadParameter("Give a name such as cp1250, shift_jis or utf-8.") from None
    return name


def choose_language(config: ArchiveConfig, requested: str | None) -> str:
    """Returns the language that ``--language`` names, or else the archive's default."""
    if requested and requested not in config.address.languages:
        raise click.UsageError(f"The languages are {', '.join(config.address.languages)}.")
    return requested or config.address.defaultlanguage


def format_count(count: int, noun: str) -> str:
    """Returns a text such as "1 record" or "2 records"."""
    return f"{count} {noun}" if count == 1 else f"{count} {noun}s"


dry_run_option = click.option(
    "--dry-run", is_flag=True, help="Report what would happen, and change nothing."
)
encoding_option = click.option(
    "--encoding",
    metavar="NAME",
    default="",
    callback=_validate_encoding,
    help="The code page of a file that is not in Unicode.",
)
