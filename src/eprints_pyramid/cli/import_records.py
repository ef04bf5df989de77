"""The command that brings records in."""

import sys
from contextlib import ExitStack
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
from eprints_pyramid.content.eprint import ARCHIVE, BUFFER, INBOX
from eprints_pyramid.errors import FileError, problem
from eprints_pyramid.formats.spreadsheet import REVISION
from eprints_pyramid.importers.duplicates import DuplicateCheckingSource, DuplicateFinder
from eprints_pyramid.importers.file_formats import FORMATS, open_source, split_by_sheet
from eprints_pyramid.importers.importer import Importer
from eprints_pyramid.importers.report import Report
from eprints_pyramid.importers.spreadsheets import csv_edits
from eprints_pyramid.importers.spreadsheets.source import SheetSource
from eprints_pyramid.importers.text.input_file import InputFile
from eprints_pyramid.operations.imported_eprints import ImportOptions
from eprints_pyramid.skin.renderer import Renderer


@click.command("import")
@click.argument(
    "paths", metavar="FILE...", nargs=-1, required=True, type=click.Path(path_type=Path)
)
@click.option(
    "--format",
    "format_name",
    type=click.Choice(FORMATS, case_sensitive=False),
    help="The files' format, if their content does not show it.",
)
@encoding_option
@click.option(
    "--into", type=click.Choice([INBOX, BUFFER, ARCHIVE]), help="Override each record's state."
)
@click.option("--user", metavar="NAME", help="Make this user each record's depositor.")
@click.option("--update", is_flag=True, help="Replace a record that has the same id.")
@click.option("--fetch", is_flag=True, help="Fetch the files that an export gives only as URLs.")
@dry_run_option
@click.pass_obj
def import_records(
    target: Target,
    paths: tuple[Path, ...],
    format_name: str | None,
    encoding: str,
    into: str | None,
    user: str | None,
    update: bool,
    fetch: bool,
    dry_run: bool,
) -> None:
    """Import EPrints exports, bibliographies and tables, or an edited CSV export."""
    report = Report(lambda message: print_status(f"Error: {message}"))

    with target.archive() as archive, ExitStack() as stack:
        owner = get_user(archive, user) if user else None
        options = ImportOptions(into or "", owner, dry_run, update=update, fetch=fetch)
        renderer, duplicates = Renderer(archive, viewer=SYSTEM), DuplicateFinder(SYSTEM)
        last_id, sources = archive.eprints.maxKey() if archive.eprints else 0, []
        for path in paths:
            reading = InputFile(str(path), renderer, format_name or "", encoding)
            try:
                source = stack.enter_context(open_source(path, reading))
                for part in split_by_sheet(source):
                    if isinstance(part, SheetSource):
                        _revise(part, options, report)
                sources.append(DuplicateCheckingSource(source, duplicates, renderer, last_id))
            except FileError as error:
                report.error(error)
            for doubt in reading.warnings:
                report.warn(reading.name, reading.format_problem(doubt))
        try:
            Importer(archive, options, report, by=SYSTEM).run(sources)
        finally:
            for warning in report.warnings():
                print_status(f"Warning: {warning}")
            outcome = (
                f"{'Would import' if dry_run else 'Imported'} {_counted(len(report.imported))}"
            )
            failed = f", with {_counted(report.failures, 'error')}" if report.failures else ""
            click.echo(f"{outcome}{failed}.")
    if report.failures:
        sys.exit(1)


def _counted(count: int, thing: str = "record") -> str:
    return f"{count} {thing}{'s' * (count != 1)}"


def _revise(source: SheetSource, options: ImportOptions, report: Report) -> None:
    """Shows and makes the changes of the rows whose records are here already."""
    reading, archive = source.input_file, source.input_file.renderer.archive
    source.edited_ids = {each for each in source.row_ids() if each in archive.eprints}
    if not source.edited_ids:
        return
    planned = list(csv_edits.plan_edits(source.sheet, archive, SYSTEM, options.update))
    for revision in (each for each in planned if not each.problems):
        click.echo(f"eprint {revision.eprintid} ({reading.name}, line {revision.line})")
        for change in revision.changes:
            click.echo("  {}\n    - {}\n    + {}".format(change.field.name, *change.shown))
        # Only an export of this archive is plainly meant to change its records.
        if REVISION not in source.sheet.fields and not options.update:
            revision.problems.append(problem("import_not_asked"))
    if not options.dry_run and not all(each.problems for each in planned):
        if sys.stdin.isatty() and not options.update:
            click.confirm("Make these changes?", abort=True, err=True)
        csv_edits.apply_edits(archive, planned, SYSTEM)
    for revision in (each for each in planned if each.problems):
        causes = " ".join(map(reading.format_problem, revision.problems))
        message = f"eprint {revision.eprintid} was left as it is. {causes}"
        report.error(FileError(reading.name, message, revision.line))
    count = _counted(sum(not each.problems for each in planned))
    click.echo(f"{'Would change' if options.dry_run else 'Changed'} {count}.")
