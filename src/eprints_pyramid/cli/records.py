"""Commands that take records out, and bring subjects in."""

import sys
from collections.abc import Iterable, Iterator
from pathlib import Path

import click

from eprints_pyramid.access.policy import SYSTEM, visible_eprint
from eprints_pyramid.catalog.record_lists import ids_with_attribute
from eprints_pyramid.cli.context import Target, chosen_language, say
from eprints_pyramid.config.subjects_file import read_subjects
from eprints_pyramid.content.archive import Archive
from eprints_pyramid.content.connection import connection_of
from eprints_pyramid.content.eprint import ARCHIVE, STATES, EPrint
from eprints_pyramid.content.record import Record
from eprints_pyramid.content.subject import ROOT
from eprints_pyramid.errors import NotFound
from eprints_pyramid.formats import eprints2_xml, eprints3_xml
from eprints_pyramid.formats.registry import Heading, format_named
from eprints_pyramid.operations.subjects import put_subjects
from eprints_pyramid.operations.transactions import writing
from eprints_pyramid.progress import tracked
from eprints_pyramid.skin.renderer import Renderer

_SUBJECTS_PER_TURN = 500


@click.command()
@click.argument("name", metavar="FORMAT")
@click.argument("ids", metavar="[ID...]", nargs=-1, type=int)
@click.option("--public", is_flag=True, help="Only what the public may see.")
@click.option("--embed-files", is_flag=True, help="Put the files inside the XML.")
@click.pass_obj
def export(
    target: Target, name: str, ids: tuple[int, ...], public: bool, embed_files: bool
) -> None:
    """Write the live archive, or those records, as xml, json, bibtex, csv or another format."""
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
        eprints = _each(
            archive, sorted(set(ids or ids_with_attribute(archive, f"state:{ARCHIVE}")))
        )
        renderer = Renderer(archive, viewer=viewer)
        pieces = (
            eprints3_xml.write(eprints, renderer, True)
            if embed_files
            else chosen.write(eprints, renderer, Heading.of_archive(renderer))
        )
        _print(pieces)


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
            eprints = _each(archive, archive.eprints)
            records = (document for eprint in eprints for document in eprint.documents)
        elif dataset in STATES:
            records = _each(archive, sorted(ids_with_attribute(archive, f"state:{dataset}")))
        else:
            records = archive.users if dataset == "user" else archive.subjects
        _print(eprints2_xml.write(records, Renderer(archive, viewer=SYSTEM)))


def _print(pieces: Iterable[str]) -> None:
    for piece in pieces:
        click.echo(piece.encode(), nl=False)


def _each(archive: Archive, ids: Iterable[int]) -> Iterator[EPrint]:
    # On a terminal the records show the progress themselves, and a bar would garble them.
    for eprintid in tracked(ids, "" if sys.stdout.isatty() else "Exporting"):
        yield archive.eprints[eprintid]
        connection_of(archive).cacheGC()


@click.command("import_subjects")
@click.argument("path", metavar="[FILE]", required=False, type=click.Path(path_type=Path))
@click.option(
    "--language", metavar="CODE", help="The language of the names. Default: the archive's."
)
@click.pass_obj
def import_subjects(target: Target, path: Path | None, language: str | None) -> None:
    """Add and update subjects, from id:name:parents:depositable lines."""
    with target.archive() as archive:
        config = archive.services.config
        language = chosen_language(config, language)
        found = read_subjects(path or config.files("subjects")[-1], config.fallback_encoding)
        for error in found.errors:
            say(f"Error: {error}")
        for start in range(0, len(found.subjects), _SUBJECTS_PER_TURN):
            with writing(archive):
                lines = found.subjects[start : start + _SUBJECTS_PER_TURN]
                put_subjects(archive, lines, language)
        missing = {
            p: line
            for line in reversed(found.subjects)
            for p in line.parents
            if p not in archive.subjects
        }
        missing.pop(ROOT, None)
        for parent, line in sorted(missing.items()):
            say(
                f'Warning: {found.path}, line {line.line}: the parent "{parent}" is never defined. '
                "The subjects under it are kept, and will show once it is."
            )
        click.echo(f"Imported {len({line.id for line in found.subjects})} subjects.")
    if found.errors:
        sys.exit(1)


COMMANDS = (export, export_xml, import_subjects)
