"""The commands ``create_user``, ``create_token`` and ``import_users``."""

import secrets
import sys
from pathlib import Path

import click

from eprints_pyramid.access.policy import SYSTEM
from eprints_pyramid.cli.context import (
    Target,
    dry_run_option,
    encoding_option,
    get_user,
    print_status,
)
from eprints_pyramid.errors import EPrintsError
from eprints_pyramid.importers.members.lists import Member, MemberList, read_members
from eprints_pyramid.importers.members.sync import MemberSync
from eprints_pyramid.importers.text.input_file import InputFile
from eprints_pyramid.integrations.ldap import IDirectory
from eprints_pyramid.operations import api_tokens, users
from eprints_pyramid.skin.renderer import Renderer


@click.command("create_user")
@click.argument("username")
@click.argument("email")
@click.argument("usertype", metavar="TYPE")
@click.option("--password-stdin", is_flag=True, help="Read the password from standard input.")
@click.pass_obj
def create_user(
    target: Target, username: str, email: str, usertype: str, password_stdin: bool
) -> None:
    """Create a confirmed account. Without a password, it generates one and prints it."""
    password = sys.stdin.readline().rstrip("\r\n") if password_stdin else secrets.token_urlsafe(12)
    if not password:
        raise EPrintsError("Standard input held no password.")
    values = {"username": username, "email": email, "usertype": usertype, "password": password}
    with target.archive() as archive:
        user = users.create_user(archive, values, by=SYSTEM)
        print_status(f'Made the {usertype} account "{user.username}", with id {user.id}.')
    if not password_stdin:
        print_status("Its password is:")
        click.echo(password)


@click.command("create_token")
@click.argument("username")
@click.option("--name", default="", help="What it is for, to tell it from the user's others.")
@click.option("--read-only", is_flag=True, help="It can change nothing.")
@click.pass_obj
def create_token(target: Target, username: str, name: str, read_only: bool) -> None:
    """Print a new API token for a user."""
    with target.archive() as archive:
        user = get_user(archive, username)
        click.echo(api_tokens.create_token(user, name, read_only=read_only, by=SYSTEM))


@click.command("import_users")
@click.argument("path", metavar="[FILE]", required=False, type=click.Path(path_type=Path))
@click.option("--ldap", is_flag=True, help="Take the members from the directory in [ldap].")
@encoding_option
@click.option("--invite", is_flag=True, help="Mail each new member how to sign in.")
@click.option("--force", is_flag=True, help="Disable leavers even if they are most of the members.")
@dry_run_option
@click.pass_obj
def import_users(
    target: Target,
    path: Path | None,
    ldap: bool,
    encoding: str,
    invite: bool,
    force: bool,
    dry_run: bool,
) -> None:
    """Sync the accounts with a member list. Former members are disabled, and their work stays."""
    if ldap == bool(path):
        raise click.UsageError("Give a FILE or --ldap.")
    with target.archive() as archive:
        renderer = Renderer(archive)
        if path:
            members = read_members(path, InputFile(str(path), renderer, encoding=encoding))
        else:
            members = _read_ldap_members(renderer)
        sync = MemberSync(renderer, members, _print_change, invite, force, dry_run)
        sync.run()
    for warning in members.warnings:
        print_status(f"Warning: {warning}")
    for error in members.errors:
        print_status(f"Error: {error}")
    verbs = ("added", "changed", "enabled", "disabled", "unchanged")
    summary = ", ".join(f"{sync.counts[verb]} {verb}" for verb in verbs)
    note = " This was a dry run, and nothing was saved." if dry_run else ""
    click.echo(f"Members: {summary}.{note}")
    if members.errors:
        sys.exit(1)


def _print_change(verb: str, username: str) -> None:
    click.echo(f"{verb} {username}")


def _read_ldap_members(renderer: Renderer) -> MemberList:
    settings = renderer.config.settings.ldap
    if not settings.url:
        raise EPrintsError("No directory is set. Give its url under [ldap] in archive.toml.")
    people = renderer.archive.services.registry.getUtility(IDirectory)(settings).people()
    return MemberList([Member(person.username, person) for person in people])
