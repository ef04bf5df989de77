"""The commands ``export`` and ``export_xml``."""

import sys
from collections.abc import Iterable, Iterator

import click

from eprints_pyramid.access.policy import SYSTEM, visible_eprint
from eprints_pyramid.catalog.record_lists import ids_with_attribute
from eprints_pyramid.cli.context import Target
from eprints_pyramid.content.archive import Archive
from eprints_pyramid.content.connection import connection_of
from eprints_pyramid.content.eprint import ARCHIVE, STATES, EPrint
from eprints_pyramid.content.record import Record
from eprints_pyramid.errors import NotFound
from eprints_pyramid.formats import eprints2_xml, eprints3_xml
from eprints_pyramid.formats.registry import Heading, format_named
from eprints_pyramid.progress import tracked
from eprints_pyramid.skin.renderer import Renderer


@click.command()
@click.argument("name", metavar="FORMAT")
@click.argument("ids", metavar="[ID...]", nargs=-1, type=int)
@click.option("--public", is_flag=True, help="Only what the public may see.")
@click.option("--embed-files", is_flag=True, help="Put the files inside the XML.")
@click.pass_obj
def export(
    target: Target, name: str, ids: tuple[int, ...], public: bool, embed_files: bool
) -> None:
    """Write the live archive, or the given records, as xml, json, bibtex, csv or another format."""
    viewer = None if public else SYSTEM
    with target.archive() as archive:
        try:
            chosen = format_named(archive, name)
        except NotFound as error:
            raise click.UsageError(str(error)) from None
        if embed_files and chosen is not eprints3_xml.FORMAT:
            raise click.UsageError("--embed-files is for the xml format.")
        for eprintid in ids:
            visible_eprint(viewer, archive, eprintid)
        wanted = ids or ids_with_attribute(archive, f"state:{ARCHIVE}")
        eprints = _load_eprints(archive, sorted(set(wanted)))
        renderer = Renderer(archive, viewer=viewer)
        if embed_files:
            _write_to_stdout(eprints3_xml.write(eprints, renderer, True))
        else:
            _write_to_stdout(chosen.write(eprints, renderer, Heading.of_archive(renderer)))


@click.command("export_xml")
@click.argument(
    "dataset", type=click.Choice([*STATES, "document", "user", "subject"]), default=ARCHIVE
)
@click.pass_obj
def export_xml(target: Target, dataset: str) -> None:
    """Write a dataset as EPrints 2 XML. Without one, the live archive."""
    with target.archive() as archive:
        records: Iterable[Record]
        if dataset == "document":
            eprints = _load_eprints(archive, archive.eprints)
            records = (document for eprint in eprints for document in eprint.documents)
        elif dataset in STATES:
            records = _load_eprints(
                archive, sorted(ids_with_attribute(archive, f"state:{dataset}"))
            )
        else:
            records = archive.users if dataset == "user" else archive.subjects
        _write_to_stdout(eprints2_xml.write(records, Renderer(archive, viewer=SYSTEM)))


def _write_to_stdout(pieces: Iterable[str]) -> None:
    for piece in pieces:
        click.echo(piece.encode(), nl=False)


def _load_eprints(archive: Archive, ids: Iterable[int]) -> Iterator[EPrint]:
    # If the records are printed to a terminal, a progress bar would get mixed into them.
    for eprintid in tracked(ids, "" if sys.stdout.isatty() else "Exporting"):
        yield archive.eprints[eprintid]
        connection_of(archive).cacheGC()


COMMANDS = (export, export_xml)
