"""The pages that show views and downloads: for the archive, a record, or a browse view's value."""

import marshal
from collections.abc import Callable, Collection
from functools import partial
from typing import TypeVar

from markupsafe import Markup
from pyramid.httpexceptions import HTTPNotFound
from pyramid.response import Response

from eprints_pyramid import clock
from eprints_pyramid.catalog.browse import BrowseView, browse_views
from eprints_pyramid.catalog.index_definitions import LISTED
from eprints_pyramid.catalog.record_lists import ids_with_attribute
from eprints_pyramid.content.eprint import EPrint
from eprints_pyramid.reports.most_used import (
    most_used_among,
    most_used_in_archive,
    most_used_values,
    rankable_views,
    usage_counts_of,
)
from eprints_pyramid.skin.render_cache import RenderCache
from eprints_pyramid.storage.usage_counts import WHOLE_ARCHIVE
from eprints_pyramid.web.page_renderer import Variables, to_plain_text
from eprints_pyramid.web.readers.views.browse import value_label
from eprints_pyramid.web.request import Request
from eprints_pyramid.web.statistics import inputs
from eprints_pyramid.web.statistics.responses.csv_download import csv_response
from eprints_pyramid.web.statistics.responses.formatter import Formatter

_ROWS_ON_PAGE = 20
_ROWS_IN_CSV = 1000
#: A sum over more records than this is cached, for the number of seconds below.
_MAX_UNCACHED_RECORDS = 2000
_CACHE_SECONDS = 600

_Result = TypeVar("_Result")
#: Takes a period and a limit. Returns the most used records: each id, its views and downloads.
_FindTop = Callable[[int, int], list[tuple[int, int, int]]]


def archive_usage(request: Request) -> Response | Variables:
    return _report(request, [WHOLE_ARCHIVE], partial(most_used_in_archive, request.archive))


def record_usage(eprint: EPrint, request: Request) -> Response | Variables:
    # The public has "view" on a retired record, but only to be told that it is gone.
    if request.subpath or not (eprint.is_live or request.has_permission("inspect", eprint)):
        raise HTTPNotFound()
    title = request.renderer.phrase(
        "title:statistics_of", what=request.renderer.description(eprint)
    )
    return _report(request, [eprint.id], None, title=title, eprint=eprint)


def value_usage(request: Request) -> Response | Variables:
    """The statistics of the records that have one value, such as one author."""
    view = _requested_grouping(request)
    key = request.matchdict["key"]
    renderer = request.renderer
    if not view.has_page(key):
        raise HTTPNotFound()
    key = view.spellings(key)[0]
    ids = view.ids(key)

    def top(period: int, size: int) -> list[tuple[int, int, int]]:
        find = partial(most_used_among, request.archive, ids, period, size)
        return _cached(request, len(ids), f"top {period} {size}", find)

    title = renderer.phrase("title:statistics_of", what=value_label(request, view, key))
    listing = renderer.view_url(view.id, key) if view.id in browse_views(request.archive) else ""
    return _report(request, ids, top, title=title, view=view, listing=listing)


def usage_by_value(request: Request) -> Response | Variables:
    """Ranks the values of a view, such as all authors, by their views and downloads."""
    view = _requested_grouping(request)
    period = inputs.read_period(request)
    if view.settings.noindex:
        raise HTTPNotFound()
    find = partial(most_used_values, view, period, _ROWS_IN_CSV)
    rows = _cached(
        request, len(ids_with_attribute(request.archive, LISTED)), f"values {period}", find
    )
    label = partial(value_label, request, view)
    if _requested_csv(request, "top"):
        lines = [(key, to_plain_text(label(key)), *counts) for key, *counts in rows]
        return csv_response(request, view.id, [("key", "name", "views", "downloads"), *lines])
    name = _grouping_label(request, view)
    title = request.renderer.phrase("title:statistics_by", view=name)
    top = [(key, label(key), *counts) for key, *counts in rows[: 5 * _ROWS_ON_PAGE]]
    return _navigation_variables(request) | {"title": title, "name": name, "view": view, "top": top}


def _report(
    request: Request, ids: Collection[int], top: _FindTop | None, **variables: object
) -> Response | Variables:
    """Returns the page for these records, or the CSV file that the request asks for."""
    navigation = _navigation_variables(request)
    archive = request.archive
    renderer = request.renderer
    period = navigation["period"]
    csv_name = _requested_csv(request, "time", "top") if top else _requested_csv(request, "time")
    ranked = []
    if top and csv_name != "time":
        ranked = top(period, _ROWS_IN_CSV if csv_name else _ROWS_ON_PAGE)
    top_records = [
        (eprint, views, downloads)
        for eprintid, views, downloads in ranked
        if (eprint := archive.eprint(eprintid))
    ]
    if csv_name == "top":
        lines = [
            (
                each.id,
                to_plain_text(renderer.description(each)),
                renderer.url(each),
                views,
                downloads,
            )
            for each, views, downloads in top_records
        ]
        header = ("eprintid", "title", "url", "views", "downloads")
        return csv_response(request, "records", [header, *lines])
    steps = inputs.divide_period(period, navigation["since"], inputs.today(request))

    def sum_by_period() -> list[tuple[int, int, int]]:
        return [
            (step, *used) for step, used in usage_counts_of(archive).by_period(steps, ids).items()
        ]

    series = _cached(request, len(ids), f"series {steps}", sum_by_period) if steps else []
    if csv_name:
        rows = [(inputs.period_text(step), *counts) for step, *counts in series]
        return csv_response(request, "usage", [("period", "views", "downloads"), *rows])
    return navigation | {"series": series, "top": top_records} | variables


def _navigation_variables(request: Request) -> Variables:
    """Returns the template variables for the links to other periods and groupings."""
    period = inputs.read_period(request)
    today = inputs.today(request)
    since = usage_counts_of(request.archive).first_month() or inputs.month_of(today)
    views = (each for each in rankable_views(request.archive).values() if each.is_linked)
    return {
        "f": Formatter(request.renderer),
        "head": Markup('<meta name="robots" content="noindex, nofollow" />'),
        "period": period,
        "since": since,
        "years": range(today.year, since // 100 - 1, -1),
        "months": inputs.divide_period(inputs.year_of(period), since, today) if period else [],
        "tabs": {each.id: _grouping_label(request, each) for each in views},
        "view": None,
        "eprint": None,
        "listing": "",
    }


def _requested_grouping(request: Request) -> BrowseView:
    view = rankable_views(request.archive).get(request.matchdict["view"])
    if view is None:
        raise HTTPNotFound()
    return view


def _grouping_label(request: Request, view: BrowseView) -> str:
    labels = request.renderer.labels
    is_view = view.id in request.config.settings.views
    return labels.view(view.id) if is_view else labels.facet(view.id)


def _requested_csv(request: Request, *offered: str) -> str:
    """Returns the name of the CSV file that the request asks for, or an empty string."""
    wanted = str(request.GET.get("csv", ""))
    if wanted and wanted not in offered:
        raise HTTPNotFound()
    return wanted


def _cached(request: Request, record_count: int, name: str, find: Callable[[], _Result]) -> _Result:
    """Returns ``find()``, from the cache if it covers many records.

    Any commit invalidates the cache, so a result never has a record that was hidden since.
    """
    if record_count <= _MAX_UNCACHED_RECORDS:
        return find()
    cache = RenderCache(request.archive, request.renderer.snapshot, "statistics")
    key = f"{clock.now().timestamp() // _CACHE_SECONDS} {name} {request.path_info}"
    stored = cache.get(key)
    if stored is None:
        stored = marshal.dumps(find())  # type: ignore[arg-type]
        cache.put(key, stored)
    result: _Result = marshal.loads(stored)
    return result
