"""The ``import`` command, which imports new records and applies edited CSV exports."""

import sys
from contextlib import ExitStack
from pathlib import Path

import click

from eprints_pyramid.access.policy import SYSTEM
from eprints_pyramid.cli.context import (
    Target,
    dry_run_option,
    encoding_option,
    format_count,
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
from eprints_pyramid.operations.eprints import change_depositor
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
        renderer = Renderer(archive, viewer=SYSTEM)
        duplicates = DuplicateFinder(SYSTEM)
        last_id = archive.eprints.maxKey() if archive.eprints else 0
        sources = []
        for path in paths:
            input_file = InputFile(str(path), renderer, format_name or "", encoding)
            try:
                source = stack.enter_context(open_source(path, input_file))
                for part in split_by_sheet(source):
                    if isinstance(part, SheetSource):
                        _edit_existing_records(part, options, report)
                sources.append(DuplicateCheckingSource(source, duplicates, renderer, last_id))
            except FileError as error:
                report.error(error)
            for warning in input_file.warnings:
                report.warn(input_file.name, input_file.format_problem(warning))
        try:
            Importer(archive, options, report, by=SYSTEM).run(sources)
        finally:
            _print_summary(report, dry_run)
    if report.failures:
        sys.exit(1)


def _print_summary(report: Report, dry_run: bool) -> None:
    for warning in report.warnings():
        print_status(f"Warning: {warning}")
    verb = "Would import" if dry_run else "Imported"
    summary = f"{verb} {format_count(len(report.imported), 'record')}"
    if report.failures:
        summary += f", with {format_count(report.failures, 'error')}"
    click.echo(f"{summary}.")


def _edit_existing_records(source: SheetSource, options: ImportOptions, report: Report) -> None:
    """Prints and applies the changes in the rows whose ids belong to existing records."""
    input_file = source.input_file
    archive = input_file.renderer.archive
    source.edited_ids = {each for each in source.row_ids() if each in archive.eprints}
    if not source.edited_ids:
        return
    edits = list(csv_edits.plan_edits(source.sheet, archive, SYSTEM, options.update))
    for edit in edits:
        if edit.problems:
            continue
        click.echo(f"eprint {edit.eprintid} ({input_file.name}, line {edit.line})")
        for change in edit.changes:
            before, after = change.shown
            click.echo(f"  {change.field.name}\n    - {before}\n    + {after}")
        # Without --update, only this archive's own export may change its records.
        if REVISION not in source.sheet.fields and not options.update:
            edit.problems.append(problem("import_not_asked"))
    if not options.dry_run and any(not edit.problems for edit in edits):
        if sys.stdin.isatty() and not options.update:
            click.confirm("Make these changes?", abort=True, err=True)
        csv_edits.apply_edits(archive, edits, SYSTEM)
    refused = [edit for edit in edits if edit.problems]
    if options.owner and not options.update:
        report.warn(input_file.name, "--user changes an existing record only with --update.")
    elif options.owner and not options.dry_run:
        for eprintid in sorted(source.edited_ids - {edit.eprintid for edit in refused}):
            change_depositor(archive.eprints[eprintid], options.owner, by=SYSTEM)
    for edit in refused:
        causes = " ".join(map(input_file.format_problem, edit.problems))
        message = f"eprint {edit.eprintid} was left as it is. {causes}"
        report.error(FileError(input_file.name, message, edit.line))
    verb = "Would change" if options.dry_run else "Changed"
    click.echo(f"{verb} {format_count(len(edits) - len(refused), 'record')}.")
