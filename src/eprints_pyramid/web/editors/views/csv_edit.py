"""Changing records from an edited CSV export: send it, look at the differences, and confirm."""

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


def revise(request: Request) -> Variables:
    variables: Variables = {"held": None, "problems": [], "errors": [], "done": None, "refused": []}
    try:
        return variables | (_revise(request) if request.method == "POST" else {})
    except InvalidRecord as error:
        return variables | {"problems": error.problems}


def _revise(request: Request) -> Variables:
    held = PendingImport.of(request)
    is_confirmed = "_confirm" in request.POST
    limit = request.config.settings.search.max_batch
    with held.open_as_source(consume=is_confirmed) as source:
        errors: list[str] = []
        planned: list[csv_edits.RowEdit] = []
        for part in split_by_sheet(source):
            if not isinstance(part, SheetSource) or ID not in part.sheet.fields:
                raise InvalidRecord([problem("import_not_an_export")])
            errors += _unusable_rows(part, request)
            earlier = {each.eprintid for each in planned}
            planned += csv_edits.plan_edits(part.sheet, request.archive, request.user, seen=earlier)
    wanted = [each for each in planned if not each.problems]
    if len(wanted) > limit:
        raise InvalidRecord([problem("import_too_many", limit=limit)])
    variables: Variables = {"held": held, "wanted": wanted, "differences": render_diff}
    if is_confirmed:
        seen = set(re.findall("[0-9]+:[0-9]+", request.text_param("_records")))
        for revision in wanted:
            if f"{revision.eprintid}:{revision.base}" not in seen:
                revision.problems.append(problem("changed_since_preview"))
        csv_edits.apply_edits(request.archive, wanted, request.user)
        variables = {"done": sum(not each.problems for each in wanted)}
    return variables | {"errors": errors, "refused": [each for each in planned if each.problems]}


def _unusable_rows(source: SheetSource, request: Request) -> list[str]:
    mistakes = (
        row if isinstance(row, ParseError) else ParseError(row.line, "import_no_record")
        for row in source.sheet.rows()
        if isinstance(row, ParseError) or request.archive.eprint(get_row_id(row)) is None
    )
    return [str(source.input_file.to_file_error(each)) for each in mistakes]
