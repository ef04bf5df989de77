"""Sends a table of statistics as a CSV file."""

from collections.abc import Iterable, Sequence

from pyramid.response import Response

from eprints_pyramid.formats.spreadsheet import BYTE_ORDER_MARK, csv_line
from eprints_pyramid.web.request import Request


def csv_response(request: Request, name: str, rows: Iterable[Sequence[object]]) -> Response:
    lines = (csv_line("" if cell is None else str(cell) for cell in row) for row in rows)
    response = Response(BYTE_ORDER_MARK + "".join(lines), content_type="text/csv", charset="UTF-8")
    response.content_disposition = f'attachment; filename="{request.config.id}-{name}.csv"'
    return response
