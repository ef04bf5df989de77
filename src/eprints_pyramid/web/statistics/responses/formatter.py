"""Formats the numbers, periods and charts of the statistics pages in the reader's language."""

from collections.abc import Mapping

import icu
from markupsafe import Markup

from eprints_pyramid.skin.renderer import Renderer
from eprints_pyramid.web.statistics.inputs import is_month, is_year, period_text
from eprints_pyramid.web.statistics.responses.charts import bar_chart

_NO_VALUE = "–"


class Formatter:
    """The templates get an instance as ``f``."""

    def __init__(self, renderer: Renderer) -> None:
        self._renderer = renderer
        locale = icu.Locale(renderer.language)
        self._numbers = icu.NumberFormat.createInstance(locale)
        self._months = icu.DateFormatSymbols(locale).getShortMonths()

    def number(self, value: int) -> str:
        return str(self._numbers.format(float(value)))

    def percent(self, value: int | None) -> str:
        return _NO_VALUE if value is None else self._renderer.phrase("stats:percent", n=value)

    def wait(self, hours: int | None) -> str:
        """Formats a waiting time, in days if it is two days or more."""
        if hours is None:
            return _NO_VALUE
        if hours >= 48:
            return self._renderer.phrase("stats:days", n=round(hours / 24))
        renderer = self._renderer
        return renderer.count("stats:hours", hours) if hours else renderer.phrase("stats:minutes")

    def period(self, period: int) -> Markup:
        return self._renderer.date(period_text(period))

    def short(self, period: int) -> str:
        """Returns only the last part of a period: its year, its month's name or its day."""
        if is_month(period):
            return str(self._months[period % 100 - 1])
        return str(period if is_year(period) else period % 100)

    def query(self, period: int, csv: str = "") -> str:
        """Returns the query string of a link to this period, or to its CSV file."""
        pairs = {"period": period_text(period), "csv": csv}
        query = "&".join(f"{name}={value}" for name, value in pairs.items() if value)
        return query and f"?{query}"

    def chart(self, name: str, values: Mapping[int, int]) -> Markup:
        """Renders a bar chart, or nothing if there are no periods."""
        if not values:
            return Markup()
        return self._renderer.template("parts/chart", f=self, name=name, chart=bar_chart(values))
