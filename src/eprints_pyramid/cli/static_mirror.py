"""The three commands that write a static copy."""

from collections.abc import Callable, Iterator
from contextlib import closing
from pathlib import Path

import click

from eprints_pyramid.cli.context import Target, chosen_language, say
from eprints_pyramid.content.archive import Archive
from eprints_pyramid.instance import Instance
from eprints_pyramid.progress import tracked
from eprints_pyramid.storage.write_lock import file_lock
from eprints_pyramid.web import static_mirror

Entries = Callable[[Instance, Archive, str], Iterator[static_mirror.Entry]]


def _command(part: str, entries: Entries, what: str) -> click.Command:
    @click.command(f"generate_{part}", help=f"Write {what} into a static copy of the archive.")
    @click.argument("folder", metavar="[DIR]", required=False, type=click.Path(path_type=Path))
    @click.option("--language", metavar="CODE", help="Default: the archive's.")
    @click.pass_obj
    def command(target: Target, folder: Path | None, language: str | None) -> None:
        instance = Instance(target.site(), target.archive_id())
        config = instance.config
        folder, language = folder or config.var / "html", chosen_language(config, language)
        instance.open()
        with (
            closing(instance),
            file_lock(config.var / "mirror.lock"),
            instance.archive() as archive,
        ):
            copy = static_mirror.Mirror(instance, folder, part, language)
            outcome = copy.update(tracked(entries(instance, archive, language), "Writing files"))
        for line in outcome.skipped:
            say(f"Warning: {line}")
        counts = f"{outcome.written} written, {outcome.kept} unchanged, {outcome.removed} removed"
        click.echo(f"{folder}: {counts}.")

    return command


COMMANDS = (
    _command("static", static_mirror.static_entries, "the home page and the skin's files"),
    _command("abstracts", static_mirror.abstract_entries, "each record's page and public files"),
    _command("views", static_mirror.view_entries, "the browse views"),
)
