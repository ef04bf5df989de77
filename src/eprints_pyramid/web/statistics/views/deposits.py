"""Statistics for editors: deposits per month, time in the queue, and the open access share."""

from pyramid.httpexceptions import HTTPNotFound
from pyramid.response import Response

from eprints_pyramid import clock
from eprints_pyramid.reports.deposit_counts import (
    DepositCounts,
    deposit_counts_by_month,
    sum_deposit_counts,
)
from eprints_pyramid.web.page_renderer import Variables
from eprints_pyramid.web.request import Request
from eprints_pyramid.web.statistics import inputs
from eprints_pyramid.web.statistics.responses.csv_download import csv_response
from eprints_pyramid.web.statistics.responses.formatter import Formatter

_CSV_HEADER = (
    "month",
    "deposited",
    "made_live",
    "open_access",
    "decisions",
    "median_hours_in_queue",
)


def _csv_row(month: int, intake: DepositCounts) -> tuple[object, ...]:
    return (
        inputs.period_text(month),
        intake.deposited,
        intake.live,
        intake.open,
        intake.waits.total(),
        intake.median_hours,
    )


def deposit_statistics(request: Request) -> Response | Variables:
    all_months = deposit_counts_by_month(request.archive)
    this_month = inputs.month_of(clock.today())
    year = inputs.year_of(inputs.read_period(request))
    if request.GET.get("csv") == "time":
        rows = [_csv_row(month, intake) for month, intake in sorted(all_months.items())]
        return csv_response(request, "deposits", [_CSV_HEADER, *rows])
    if request.GET.get("csv"):
        raise HTTPNotFound()
    if year:
        first = year * 100 + 1
        last = min(year * 100 + 12, this_month)
    else:
        # The last twelve months. Subtracting 100 would give this month of last year.
        first = this_month - 99
        last = this_month
    months = {
        each: all_months.get(each, DepositCounts()) for each in inputs.months_between(first, last)
    }
    return {
        "f": Formatter(request.renderer),
        "period": year,
        "years": sorted(
            {each // 100 for each in all_months if 0 < each <= this_month}, reverse=True
        ),
        "by_month": months,
        "shown": sum_deposit_counts(months.values()),
        "whole": sum_deposit_counts(all_months.values()),
    }
