"""Numbers, periods and charts in the reader's language, and tables of them as CSV."""

from collections.abc import Iterable, Mapping, Sequence

import icu
from markupsafe import Markup
from pyramid.response import Response

from eprints_pyramid.formats.spreadsheet import BYTE_ORDER_MARK, csv_line
from eprints_pyramid.skin.renderer import Renderer
from eprints_pyramid.web.request import Request
from eprints_pyramid.web.statistics.inputs import is_month, is_year, period_text
from eprints_pyramid.web.statistics.responses.charts import bar_chart

_NONE = "–"


class Figures:
    """The templates know it as ``f``."""

    def __init__(self, renderer: Renderer) -> None:
        self._renderer = renderer
        locale = icu.Locale(renderer.language)
        self._numbers = icu.NumberFormat.createInstance(locale)
        self._months = icu.DateFormatSymbols(locale).getShortMonths()

    def number(self, value: int) -> str:
        return str(self._numbers.format(float(value)))

    def percent(self, value: int | None) -> str:
        return _NONE if value is None else self._renderer.phrase("stats:percent", n=value)

    def wait(self, hours: int | None) -> str:
        if hours is None:
            return _NONE
        if hours >= 48:
            return self._renderer.phrase("stats:days", n=round(hours / 24))
        renderer = self._renderer
        return renderer.count("stats:hours", hours) if hours else renderer.phrase("stats:minutes")

    def period(self, period: int) -> Markup:
        return self._renderer.date(period_text(period))

    def short(self, period: int) -> str:
        """The year, the month or the day alone."""
        if is_month(period):
            return str(self._months[period % 100 - 1])
        return str(period if is_year(period) else period % 100)

    def query(self, period: int, csv: str = "") -> str:
        pairs = {"period": period_text(period), "csv": csv}
        query = "&".join(f"{name}={value}" for name, value in pairs.items() if value)
        return query and f"?{query}"

    def chart(self, name: str, values: Mapping[int, int]) -> Markup:
        """Nothing, if there are no periods."""
        if not values:
            return Markup()
        return self._renderer.template("parts/chart", f=self, name=name, chart=bar_chart(values))


def csv_response(request: Request, name: str, rows: Iterable[Sequence[object]]) -> Response:
    lines = (csv_line("" if cell is None else str(cell) for cell in row) for row in rows)
    response = Response(BYTE_ORDER_MARK + "".join(lines), content_type="text/csv", charset="UTF-8")
    response.content_disposition = f'attachment; filename="{request.config.id}-{name}.csv"'
    return response
