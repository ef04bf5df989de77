"""The ``configure_archive`` command, which creates an archive or changes its address."""

from dataclasses import replace
from typing import Any

import click

from eprints_pyramid.cli.archive_scaffold import (
    PRESET_CHOICE,
    write_archive,
)
from eprints_pyramid.cli.context import Target, print_status
from eprints_pyramid.config.archive_xml import (
    ARCHIVE_ID,
    Address,
    read_address,
)
from eprints_pyramid.config.site import Site, read_section
from eprints_pyramid.reports.placeholders import PLACEHOLDER_EMAIL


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
    "--language", "languages", multiple=True, metavar="CODE", help="Repeat it for each language."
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
@click.option("--preset", type=PRESET_CHOICE, help="For a new archive.")
@click.pass_obj
def configure_archive(
    target: Target, /, archive_id: str | None, preset: str | None, **flags: Any
) -> None:
    """Create an archive, or change its address. Without flags, it asks for the values."""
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
        flags = _prompt_for_flags(address)
        preset = None if path.exists() else click.prompt("Preset", "standard", type=PRESET_CHOICE)
    write_archive(site, _apply_flags(address, flags), preset)
    print_status(f"Wrote {path}. A running server takes it up when it is restarted.")


def _new_address(site: Site, archive_id: str) -> Address:
    listen = read_section(site.ini, "server:main").get("listen", "")
    port = listen.rpartition(":")[2]
    return Address(
        archive_id, "127.0.0.1", PLACEHOLDER_EMAIL, int(port) if port.isdecimal() else 80
    )


def _prompt_for_flags(address: Address) -> dict[str, Any]:
    def ask_text(question: str, current: str) -> str:
        return (
            str(click.prompt(question, current, show_default=bool(current)))
            .strip()
            .removeprefix("-")
        )

    def ask_hosts(question: str, redirects: bool) -> list[str]:
        current = " ".join(host for host, flag in address.aliases.items() if flag == redirects)
        return ask_text(f"{question}, with spaces between (- for none)", current).split()

    answers: dict[str, Any] = {
        "host": ask_text("Host", address.host),
        "port": click.prompt(
            "Port in its public URLs", address.port, type=click.IntRange(1, 65535)
        ),
        "urlpath": ask_text("Path", address.urlpath or "/"),
        "aliases": ask_hosts("Other hosts that serve it", False),
        "redirects": ask_hosts("Hosts that redirect to it", True),
    }
    others = [code for code in address.languages if code != address.defaultlanguage]
    current = " ".join((address.defaultlanguage, *others))
    codes = answers["languages"] = ask_text("Languages, the default first", current).split() or [
        "en"
    ]
    answers["defaultlanguage"] = codes[0]
    answers["names"] = []
    for code in codes:
        name = ask_text(f"Name in {code}", address.name(code))
        answers["names"].append(f"{code}={name}")
    answers["adminemail"] = ask_text("Administrator's e-mail address", address.adminemail)
    answers["securehost"] = ask_text("Secure host for signing in (- for none)", address.securehost)
    if answers["securehost"]:
        answers["securepath"] = ask_text("Its path", address.securepath or answers["urlpath"])
    return answers


def _apply_flags(address: Address, flags: dict[str, Any]) -> Address:
    """Returns a copy of the address with the values of the command's flags."""
    aliases = dict(address.aliases)
    new_host = flags.get("host", address.host)
    if address.host == "127.0.0.1" and new_host != address.host:
        # localhost was an alias of the old host. Behind a proxy, it would appear in links.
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
        if code in languages and name:
            names[code] = name
        else:
            names[default] = given
    if not address.securehost:
        flags.setdefault("securepath", flags.get("urlpath", address.urlpath))
    return replace(
        address, aliases=aliases, languages=languages, defaultlanguage=default, names=names, **flags
    )
