"""The period that a statistics page shows, and its division into days, months or years.

A period is a number, as in ``storage.counts``: 2025, 202503, 20250317, or ``EVER``.
"""

import calendar
import re
from datetime import date

from eprints_pyramid.errors import InvalidRecord, problem
from eprints_pyramid.storage.usage_counts import EVER
from eprints_pyramid.web.request import Request

#: A history with more months than this is shown by year.
_MAX_MONTHS = 24


def read_period(request: Request) -> int:
    """Returns the ``period`` parameter: a year, a month, or else EVER. Raises InvalidRecord."""
    typed = request.GET.get("period", "")
    if typed and not re.fullmatch(r"[1-9][0-9]{3}(-(0[1-9]|1[0-2]))?", typed):
        raise InvalidRecord([problem("bad_period")])
    return int(typed.replace("-", "") or EVER)


def today(request: Request) -> date:
    return request.config.settings.today()


def is_year(period: int) -> bool:
    return EVER < period < 10_000


def is_month(period: int) -> bool:
    return 10_000 < period < 1_000_000


def year_of(period: int) -> int:
    return int(str(period)[:4])


def month_of(day: date) -> int:
    return day.year * 100 + day.month


def period_text(period: int) -> str:
    """Returns the period as it is written in a URL: 2025, 2025-03 or 2025-03-17."""
    digits = str(period or "")
    return "-".join(filter(None, (digits[:4], digits[4:6], digits[6:])))


def months_between(first: int, last: int) -> list[int]:
    years = range(first // 100, last // 100 + 1)
    months = (year * 100 + month for year in years for month in range(1, 13))
    return [each for each in months if first <= each <= last]


def divide_period(period: int, first_month: int, last_day: date) -> list[int]:
    """Returns the period's days, months or years, from the first count until today."""
    months = months_between(min(first_month, month_of(last_day)), month_of(last_day))
    if period == EVER:
        return months if len(months) <= _MAX_MONTHS else sorted(set(map(year_of, months)))
    if is_year(period):
        return [each for each in months if year_of(each) == period]
    if period not in months:
        return []
    days = last_day.day if period == months[-1] else calendar.monthrange(*divmod(period, 100))[1]
    return [period * 100 + day for day in range(1, days + 1)]
