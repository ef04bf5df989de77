"""For editors: deposits per month, the time that they wait, and the share that is open access."""

from pyramid.httpexceptions import HTTPNotFound
from pyramid.response import Response

from eprints_pyramid import clock
from eprints_pyramid.reports.deposit_counts import Intake, intake_by_month, together
from eprints_pyramid.web.page_renderer import Variables
from eprints_pyramid.web.request import Request
from eprints_pyramid.web.statistics import inputs
from eprints_pyramid.web.statistics.responses.figures import Figures, csv_response

_HEADS = ("month", "deposited", "made_live", "open_access", "decisions", "median_hours_in_queue")


def deposits(request: Request) -> Response | Variables:
    known, now = intake_by_month(request.archive), inputs.month_of(clock.today())
    year = inputs.year_of(inputs.asked_period(request))
    if request.GET.get("csv") == "time":
        rows = [
            (inputs.period_text(m), i.deposited, i.live, i.open, i.waits.total(), i.median_hours)
            for m, i in sorted(known.items())
        ]
        return csv_response(request, "deposits", [_HEADS, *rows])
    if request.GET.get("csv"):
        raise HTTPNotFound()
    first, last = (year * 100 + 1, min(year * 100 + 12, now)) if year else (now - 99, now)
    months = {each: known.get(each, Intake()) for each in inputs.months_between(first, last)}
    return {
        "f": Figures(request.renderer),
        "period": year,
        "years": sorted({each // 100 for each in known if 0 < each <= now}, reverse=True),
        "by_month": months,
        "shown": together(months.values()),
        "whole": together(known.values()),
    }
