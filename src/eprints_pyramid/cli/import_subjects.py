"""The ``import_subjects`` command."""

import sys
from pathlib import Path

import click

from eprints_pyramid.access.policy import SYSTEM
from eprints_pyramid.cli.context import Target, choose_language, print_status
from eprints_pyramid.config.subjects_file import read_subjects
from eprints_pyramid.content.subject import ROOT
from eprints_pyramid.operations.subjects import import_subject_lines

_SUBJECTS_PER_TRANSACTION = 500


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
        language = choose_language(config, language)
        parsed = read_subjects(path or config.files("subjects")[-1], config.fallback_encoding)
        for error in parsed.errors:
            print_status(f"Error: {error}")
        for start in range(0, len(parsed.subjects), _SUBJECTS_PER_TRANSACTION):
            lines = parsed.subjects[start : start + _SUBJECTS_PER_TRANSACTION]
            import_subject_lines(archive, lines, language, by=SYSTEM)
        # For each undefined parent, the first line that names it.
        missing = {
            parent: line
            for line in reversed(parsed.subjects)
            for parent in line.parents
            if parent not in archive.subjects
        }
        missing.pop(ROOT, None)
        for parent, line in sorted(missing.items()):
            print_status(
                f'Warning: {parsed.path}, line {line.line}: the parent "{parent}" is never '
                "defined. The subjects under it are kept, and will show once it is."
            )
        click.echo(f"Imported {len({line.id for line in parsed.subjects})} subjects.")
    if parsed.errors:
        sys.exit(1)
