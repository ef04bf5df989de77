"""Changing records with an edited CSV export: upload it, preview the differences, and confirm."""

import re

from eprints_pyramid.errors import InvalidRecord, problem
from eprints_pyramid.formats.spreadsheet import ID
from eprints_pyramid.importers.file_formats import split_by_sheet
from eprints_pyramid.importers.spreadsheets import csv_edits
from eprints_pyramid.importers.spreadsheets.sheets import get_row_id
from eprints_pyramid.importers.spreadsheets.source import SheetSource
from eprints_pyramid.importers.text.input_file import ParseError
from eprints_pyramid.skin.text_diff import render_diff
from eprints_pyramid.web.page_renderer import Variables
from eprints_pyramid.web.pending_import import PendingImport
from eprints_pyramid.web.request import Request


def csv_edit(request: Request) -> Variables:
    variables: Variables = {"held": None, "problems": [], "errors": [], "done": None, "refused": []}
    try:
        return variables | (_preview_or_apply(request) if request.method == "POST" else {})
    except InvalidRecord as error:
        return variables | {"problems": error.problems}


def _preview_or_apply(request: Request) -> Variables:
    pending = PendingImport.of(request)
    is_confirmed = "_confirm" in request.POST
    limit = request.config.settings.search.max_batch
    with pending.open_as_source(consume=is_confirmed) as source:
        errors: list[str] = []
        planned: list[csv_edits.RowEdit] = []
        for part in split_by_sheet(source):
            if not isinstance(part, SheetSource) or ID not in part.sheet.fields:
                raise InvalidRecord([problem("import_not_an_export")])
            errors += _row_errors(part, request)
            earlier = {each.eprintid for each in planned}
            planned += csv_edits.plan_edits(part.sheet, request.archive, request.user, seen=earlier)
    wanted = [each for each in planned if not each.problems]
    if len(wanted) > limit:
        raise InvalidRecord([problem("import_too_many", limit=limit)])
    variables: Variables = {"held": pending, "wanted": wanted, "differences": render_diff}
    if is_confirmed:
        previewed = set(re.findall("[0-9]+:[0-9]+", request.text_param("_records")))
        for edit in wanted:
            if f"{edit.eprintid}:{edit.base}" not in previewed:
                edit.problems.append(problem("changed_since_preview"))
        csv_edits.apply_edits(request.archive, wanted, request.user)
        variables = {"done": sum(not each.problems for each in wanted)}
    return variables | {"errors": errors, "refused": [each for each in planned if each.problems]}


def _row_errors(source: SheetSource, request: Request) -> list[str]:
    """Returns a message for each row that cannot be parsed or names no record."""
    errors = (
        row if isinstance(row, ParseError) else ParseError(row.line, "import_no_record")
        for row in source.sheet.rows()
        if isinstance(row, ParseError) or request.archive.eprint(get_row_id(row)) is None
    )
    return [str(source.input_file.to_file_error(each)) for each in errors]
