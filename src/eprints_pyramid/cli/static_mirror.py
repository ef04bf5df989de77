"""The commands ``generate_static``, ``generate_abstracts`` and ``generate_views``."""

from collections.abc import Callable, Iterator
from contextlib import closing
from pathlib import Path

import click

from eprints_pyramid.cli.context import Target, choose_language, print_status
from eprints_pyramid.content.archive import Archive
from eprints_pyramid.instance import Instance
from eprints_pyramid.progress import tracked
from eprints_pyramid.storage.write_lock import file_lock
from eprints_pyramid.web import static_mirror

Entries = Callable[[Instance, Archive, str], Iterator[static_mirror.Entry]]


def _make_command(part: str, entries: Entries, what: str) -> click.Command:
    @click.command(f"generate_{part}", help=f"Write {what} into a static copy of the archive.")
    @click.argument("folder", metavar="[DIR]", required=False, type=click.Path(path_type=Path))
    @click.option("--language", metavar="CODE", help="Default: the archive's.")
    @click.pass_obj
    def command(target: Target, folder: Path | None, language: str | None) -> None:
        instance = Instance(target.site(), target.archive_id())
        config = instance.config
        folder = folder or config.var / "html"
        language = choose_language(config, language)
        instance.open()
        with (
            closing(instance),
            file_lock(config.var / "mirror.lock"),
            instance.archive() as archive,
        ):
            mirror = static_mirror.Mirror(instance, folder, part, language)
            outcome = mirror.update(tracked(entries(instance, archive, language), "Writing files"))
        for line in outcome.skipped:
            print_status(f"Warning: {line}")
        counts = f"{outcome.written} written, {outcome.kept} unchanged, {outcome.removed} removed"
        click.echo(f"{folder}: {counts}.")

    return command


COMMANDS = (
    _make_command("static", static_mirror.static_entries, "the home page and the skin's files"),
    _make_command(
        "abstracts", static_mirror.abstract_entries, "each record's page and public files"
    ),
    _make_command("views", static_mirror.view_entries, "the browse views"),
)
