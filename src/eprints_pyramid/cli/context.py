"""What every command shares: which site and archive it is for, and how it reports."""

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
        """For a command that serves the whole site unless it is told otherwise."""
        return (
            [self.archive_id()]
            if self.named_archive
            else self.site().archive_ids() or [self.archive_id()]
        )

    @contextmanager
    def archive(self, archive_id: str | None = None) -> Iterator[Archive]:
        with open_archive(self.site().ini, archive_id or self.archive_id()) as archive:
            try:
                yield archive
            except InvalidRecord as error:
                lines = map(Renderer(archive).problem_line, error.problems)
                raise EPrintsError("\n".join(lines)) from None


def _refuse_root(site: Site) -> None:
    """The server could not change the files that root made, and hooks would run as root."""
    if os.geteuid() == 0:
        for var in map(site.var, site.archive_ids()):
            if var.exists() and var.stat().st_uid != 0:
                owner = owner_of(var)
                raise EPrintsError(
                    f"{var} belongs to {owner}, who could not change what root writes there. "
                    f"Run this as that user: runuser -u {owner} -- eprints ..."
                )


def owner_of(path: Path) -> str:
    uid = path.stat().st_uid
    try:
        return pwd.getpwuid(uid).pw_name
    except KeyError:
        return str(uid)


def serving_command(ini: Path) -> str:
    return shlex.join(["eprints", "-c", str(ini), "serve"])


def say(message: object) -> None:
    """Progress and warnings go to standard error, leaving standard output for results."""
    # While a bar is shown this is a stand-in, which prints above it.
    click.echo(message, sys.stderr)


def user_named(archive: Archive, username: str) -> User:
    user = archive.users.by_name(username)
    if user is None:
        raise NotFound(f'There is no user "{username}". Make one with: eprints create_user')
    return user


def _known_encoding(context: click.Context, parameter: click.Parameter, name: str) -> str:
    try:
        "a".encode(name or "utf-8")
    except (LookupError, ValueError):
        raise click.BadParameter("Give a name such as cp1250, shift_jis or utf-8.") from None
    return name


def chosen_language(config: ArchiveConfig, asked: str | None) -> str:
    """That of a ``--language`` option."""
    if asked and asked not in config.address.languages:
        raise click.UsageError(f"The languages are {', '.join(config.address.languages)}.")
    return asked or config.address.defaultlanguage


encoding_option = click.option(
    "--encoding",
    metavar="NAME",
    default="",
    callback=_known_encoding,
    help="The code page of a file that is not in Unicode.",
)
