"""Commands that make, change and erase archives."""

from dataclasses import replace
from importlib.resources import files
from pathlib import Path
from string import Template
from typing import Any

import click
from lxml import etree

from eprints_pyramid.cli.context import Target, say, serving_command
from eprints_pyramid.config.archive import ArchiveConfig, preset_names
from eprints_pyramid.config.archive_xml import (
    ARCHIVE_ID,
    Address,
    address_xml,
    parse_address,
    read_address,
)
from eprints_pyramid.config.site import Site, read_section, read_site
from eprints_pyramid.errors import EPrintsError
from eprints_pyramid.instance import open_archive
from eprints_pyramid.operations.erase_archive import erase_in_use, erase_unused
from eprints_pyramid.reports.placeholders import DEMO_NAME, PLACEHOLDER_EMAIL, PLACEHOLDER_NAME
from eprints_pyramid.storage.database import try_exclusive_access
from eprints_pyramid.storage.disk import write_atomically

DEMO_LOGINS = "demo-logins.txt"
# What evolve, copy_database, migrate and the static copy leave in an archive's var.
_COPIES = ("database-format-*", "database-before-*", "migration", "html")

_preset = click.Choice(preset_names())


@click.command()
@click.argument("folder", metavar="DIR", type=click.Path(file_okay=False, path_type=Path))
@click.option(
    "--preset",
    type=_preset,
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
    """Make a site with one archive, ready to serve."""
    ini = folder / "site.ini"
    for taken in (ini, folder / "archives" / "main.xml", folder / "var" / "main"):
        if taken.exists():
            raise EPrintsError(f"{taken} exists, and was left as it is. Name another folder.")
    folder.mkdir(parents=True, exist_ok=True)
    _scaffold(folder, "site.ini", port=port)
    site = read_site(ini)
    name = DEMO_NAME if demo else PLACEHOLDER_NAME
    address = Address("main", "127.0.0.1", PLACEHOLDER_EMAIL, port, names={"en": name})
    address.aliases["localhost"] = False
    _write_archive(site, address, preset)
    with open_archive(ini) as archive:
        if demo:
            # Imported here, because reportlab takes a while and nothing else needs it.
            from eprints_pyramid.demo.populate import populate

            logins = "".join(f"  {name:<10} {word}\n" for name, word in populate(archive).items())
            write_atomically(site.var("main") / DEMO_LOGINS, logins.encode())
            click.echo(f"Demo logins:\n{logins}", nl=False)
    say(f"Made {ini}. Serve it at {address.base_url}/ with: {serving_command(ini)}")


def _scaffold(folder: Path, name: str, **values: object) -> None:
    if not (folder / name).exists():
        text = (files(__package__) / "scaffold" / name).read_text("utf-8")
        if name in ("site.ini", "archive.toml"):
            # These are where tokens and passwords go.
            (folder / name).touch(0o640)
        (folder / name).write_text(Template(text).substitute(values), "utf-8")


def _write_archive(site: Site, address: Address, preset: str | None) -> None:
    path, element = site.archive_file(address.id), address_xml(address)
    site.check_address(parse_address(element, path))
    is_new = not path.exists()
    text = etree.tostring(element, encoding="utf-8", xml_declaration=True, pretty_print=True)
    write_atomically(path, text, 0o644)
    if is_new:
        folder = site.folder(address.id)
        (folder / "skin").mkdir(parents=True, exist_ok=True)
        label = "repository" if address.id == "main" else f"archive-{address.id.replace('_', '-')}"
        _scaffold(
            folder, "archive.toml", preset=preset or "standard", identifier=f"{label}.example.org"
        )
        _scaffold(folder, "fields.toml")
        _scaffold(folder, "metadata-types.xml")
        subjects = ArchiveConfig(site, address.id).files("subjects")[-1]
        (folder / "subjects").write_bytes(subjects.read_bytes())


@click.command("configure_archive")
@click.argument("archive_id", metavar="[ARCHIVE]", required=False)
@click.option("--host", metavar="HOST", help="The host in the archive's public URLs.")
@click.option(
    "--port", type=click.IntRange(1, 65535), help="The port in the archive's public URLs."
)
@click.option("--urlpath", help="Such as / or /papers.")
@click.option(
    "--alias", "aliases", multiple=True, metavar="HOST", help="Another host that serves it."
)
@click.option(
    "--redirect", "redirects", multiple=True, metavar="HOST", help="A host that redirects to it."
)
@click.option(
    "--language", "languages", multiple=True, metavar="CODE", help="Give every one that it has."
)
@click.option("--defaultlanguage", metavar="CODE", help="For a reader who asks for none of them.")
@click.option(
    "--name",
    "names",
    multiple=True,
    metavar="[CODE=]NAME",
    help="Its name. Repeat it for each language.",
)
@click.option("--adminemail", metavar="EMAIL", help="Where readers can write to.")
@click.option("--securehost", help="The host for signing in, over HTTPS. Empty for none.")
@click.option("--securepath", metavar="PATH", help="The archive's path on the secure host.")
@click.option("--preset", type=_preset, help="For a new archive.")
@click.pass_obj
def configure_archive(
    target: Target, /, archive_id: str | None, preset: str | None, **flags: Any
) -> None:
    """Make an archive, or change its address. Without flags, it asks."""
    site = target.site()
    archive_id = archive_id or target.named_archive or click.prompt("Archive id", "main")
    if not ARCHIVE_ID.fullmatch(archive_id):
        raise click.UsageError(
            "An archive's id is letters, digits, - and _, beginning with a letter."
        )
    path = site.archive_file(archive_id)
    if path.exists() and preset:
        raise click.UsageError(
            f"It exists. Change its preset in {site.folder(archive_id)}/archive.toml."
        )
    address = read_address(path) if path.exists() else _new_address(site, archive_id)
    flags = {name: value for name, value in flags.items() if value not in (None, ())}
    if not flags and not preset:
        flags = _ask(address)
        preset = None if path.exists() else click.prompt("Preset", "standard", type=_preset)
    _write_archive(site, _changed(address, flags), preset)
    say(f"Wrote {path}. A running server takes it up when it is restarted.")


def _new_address(site: Site, archive_id: str) -> Address:
    listen = read_section(site.ini, "server:main").get("listen", "")
    port = listen.rpartition(":")[2]
    return Address(
        archive_id, "127.0.0.1", PLACEHOLDER_EMAIL, int(port) if port.isdecimal() else 80
    )


def _ask(address: Address) -> dict[str, Any]:
    def text(question: str, now: str) -> str:
        return str(click.prompt(question, now, show_default=bool(now))).strip().removeprefix("-")

    def hosts(question: str, redirects: bool) -> list[str]:
        now = " ".join(host for host, flag in address.aliases.items() if flag == redirects)
        return text(f"{question}, with spaces between (- for none)", now).split()

    answers: dict[str, Any] = {
        "host": text("Host", address.host),
        "port": click.prompt(
            "Port in its public URLs", address.port, type=click.IntRange(1, 65535)
        ),
        "urlpath": text("Path", address.urlpath or "/"),
        "aliases": hosts("Other hosts that serve it", False),
        "redirects": hosts("Hosts that redirect to it", True),
    }
    others = [code for code in address.languages if code != address.defaultlanguage]
    now = " ".join((address.defaultlanguage, *others))
    codes = answers["languages"] = text("Languages, the default first", now).split() or ["en"]
    answers["defaultlanguage"] = codes[0]
    answers["names"] = [f"{code}={text(f'Name in {code}', address.name(code))}" for code in codes]
    answers["adminemail"] = text("Administrator's e-mail address", address.adminemail)
    answers["securehost"] = text("Secure host for signing in (- for none)", address.securehost)
    if answers["securehost"]:
        answers["securepath"] = text("Its path", address.securepath or answers["urlpath"])
    return answers


def _changed(address: Address, flags: dict[str, Any]) -> Address:
    aliases = dict(address.aliases)
    if address.host == "127.0.0.1" != flags.get("host", address.host):
        # It was another name for the old host. Behind a proxy, it would get into links.
        aliases.pop("localhost", None)
    for key, redirects in (("aliases", False), ("redirects", True)):
        if key in flags:
            aliases = {host: flag for host, flag in aliases.items() if flag != redirects}
            aliases |= dict.fromkeys(filter(None, flags.pop(key)), redirects)
    languages = list(flags.pop("languages", address.languages))
    default = address.defaultlanguage if address.defaultlanguage in languages else languages[0]
    default = flags.pop("defaultlanguage", default)
    names = dict(address.names)
    for given in flags.pop("names", ()):
        code, _, name = given.partition("=")
        names |= {code: name} if code in languages and name else {default: given}
    if not address.securehost:
        flags.setdefault("securepath", flags.get("urlpath", address.urlpath))
    return replace(
        address, aliases=aliases, languages=languages, defaultlanguage=default, names=names, **flags
    )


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
            erase_unused(config.var)
        else:
            with target.archive(archive_id) as archive:
                erase_in_use(archive)
    (config.var / DEMO_LOGINS).unlink(missing_ok=True)
    say(f'Erased "{archive_id}".')
    for pattern in _COPIES:
        for path in sorted(config.var.glob(pattern)):
            say(f"Warning: {path} still holds some of what was erased. Remove it too.")
