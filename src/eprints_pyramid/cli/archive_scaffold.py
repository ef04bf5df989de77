"""Writes the first configuration files of a new site or archive."""

from importlib.resources import files
from pathlib import Path
from string import Template

import click
from lxml import etree

from eprints_pyramid.config.archive import ArchiveConfig, preset_names
from eprints_pyramid.config.archive_xml import (
    Address,
    address_xml,
    parse_address,
)
from eprints_pyramid.config.site import Site
from eprints_pyramid.storage.disk import write_atomically

DEMO_LOGINS = "demo-logins.txt"
PRESET_CHOICE = click.Choice(preset_names())


def write_scaffold_file(folder: Path, name: str, **values: object) -> None:
    """Writes a file from its template in ``scaffold/``, unless the file already exists."""
    if not (folder / name).exists():
        text = (files(__package__) / "scaffold" / name).read_text("utf-8")
        if name in ("site.ini", "archive.toml"):
            # These files will hold tokens and passwords.
            (folder / name).touch(0o640)
        (folder / name).write_text(Template(text).substitute(values), "utf-8")


def write_archive(site: Site, address: Address, preset: str | None) -> None:
    """Writes the archive's address file. For a new archive, it also creates the other files."""
    path = site.archive_file(address.id)
    element = address_xml(address)
    site.check_address(parse_address(element, path))
    is_new = not path.exists()
    text = etree.tostring(element, encoding="utf-8", xml_declaration=True, pretty_print=True)
    write_atomically(path, text, 0o644)
    if is_new:
        folder = site.folder(address.id)
        (folder / "skin").mkdir(parents=True, exist_ok=True)
        label = "repository" if address.id == "main" else f"archive-{address.id.replace('_', '-')}"
        write_scaffold_file(
            folder, "archive.toml", preset=preset or "standard", identifier=f"{label}.example.org"
        )
        write_scaffold_file(folder, "fields.toml")
        write_scaffold_file(folder, "metadata-types.xml")
        subjects = ArchiveConfig(site, address.id).files("subjects")[-1]
        (folder / "subjects").write_bytes(subjects.read_bytes())
