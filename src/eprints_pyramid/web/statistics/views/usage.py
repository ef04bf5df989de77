"""The pages of views and downloads: of the archive, a record, and each value of a browse view."""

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
    counts_of,
    groupings,
    top_among,
    top_of_archive,
    top_values,
)
from eprints_pyramid.skin.render_cache import RenderCache
from eprints_pyramid.storage.usage_counts import WHOLE_ARCHIVE
from eprints_pyramid.web.page_renderer import Variables
from eprints_pyramid.web.readers.views.browse import value_label
from eprints_pyramid.web.request import Request
from eprints_pyramid.web.statistics import inputs
from eprints_pyramid.web.statistics.responses.figures import Figures, csv_response

_ON_A_PAGE, _IN_A_FILE = 20, 1000
#: A sum over more records than this is kept for some seconds.
_MANY, _KEPT_FOR = 2000, 600

_Answer = TypeVar("_Answer")
#: Given a period and a number, it gives that many ids, each with its views and downloads.
_Top = Callable[[int, int], list[tuple[int, int, int]]]


def of_archive(request: Request) -> Response | Variables:
    return _report(request, [WHOLE_ARCHIVE], partial(top_of_archive, request.archive))


def of_record(eprint: EPrint, request: Request) -> Response | Variables:
    # The public may view a retired record, but only to be told that it is gone.
    if request.subpath or not (eprint.is_live or request.has_permission("inspect", eprint)):
        raise HTTPNotFound()
    title = request.renderer.phrase(
        "title:statistics_of", what=request.renderer.description(eprint)
    )
    return _report(request, [eprint.id], None, title=title, eprint=eprint)


def of_value(request: Request) -> Response | Variables:
    view, key, renderer = _grouping(request), request.matchdict["key"], request.renderer
    if not view.has_page(key):
        raise HTTPNotFound()
    key = view.spellings(key)[0]
    ids = view.ids(key)

    def top(period: int, size: int) -> list[tuple[int, int, int]]:
        find = partial(top_among, request.archive, ids, period, size)
        return _kept(request, len(ids), f"top {period} {size}", find)

    title = renderer.phrase("title:statistics_of", what=value_label(request, view, key))
    listing = renderer.view_url(view.id, key) if view.id in browse_views(request.archive) else ""
    return _report(request, ids, top, title=title, view=view, listing=listing)


def by_value(request: Request) -> Response | Variables:
    view, period = _grouping(request), inputs.asked_period(request)
    if view.settings.noindex:
        raise HTTPNotFound()
    find = partial(top_values, view, period, _IN_A_FILE)
    rows = _kept(
        request, len(ids_with_attribute(request.archive, LISTED)), f"values {period}", find
    )
    label = partial(value_label, request, view)
    if _wanted_file(request, "top"):
        lines = [(key, _plain(label(key)), *counts) for key, *counts in rows]
        return csv_response(request, view.id, [("key", "name", "views", "downloads"), *lines])
    name = _name(request, view)
    title = request.renderer.phrase("title:statistics_by", view=name)
    top = [(key, label(key), *counts) for key, *counts in rows[: 5 * _ON_A_PAGE]]
    return _frame(request) | {"title": title, "name": name, "view": view, "top": top}


def _report(
    request: Request, ids: Collection[int], top: _Top | None, **variables: object
) -> Response | Variables:
    frame, archive, renderer = _frame(request), request.archive, request.renderer
    period, wanted = frame["period"], _wanted_file(request, "time", *["top"] * bool(top))
    ranked = top(period, _IN_A_FILE if wanted else _ON_A_PAGE) if top and wanted != "time" else []
    most = [(eprint, v, d) for docid, v, d in ranked if (eprint := archive.eprint(docid))]
    if wanted == "top":
        lines = [(e.id, _plain(renderer.description(e)), renderer.url(e), v, d) for e, v, d in most]
        heads = ("eprintid", "title", "url", "views", "downloads")
        return csv_response(request, "records", [heads, *lines])
    steps = inputs.steps_of(period, frame["since"], inputs.today(request))

    def add_up() -> list[tuple[int, int, int]]:
        return [(step, *used) for step, used in counts_of(archive).by_period(steps, ids).items()]

    series = _kept(request, len(ids), f"series {steps}", add_up) if steps else []
    if wanted:
        rows = [(inputs.period_text(step), *counts) for step, *counts in series]
        return csv_response(request, "usage", [("period", "views", "downloads"), *rows])
    return frame | {"series": series, "top": most} | variables


def _frame(request: Request) -> Variables:
    """What the choices of period and of grouping need."""
    period, today = inputs.asked_period(request), inputs.today(request)
    since = counts_of(request.archive).first_month() or inputs.month_of(today)
    views = (each for each in groupings(request.archive).values() if each.is_linked)
    return {
        "f": Figures(request.renderer),
        "head": Markup('<meta name="robots" content="noindex, nofollow" />'),
        "period": period,
        "since": since,
        "years": range(today.year, since // 100 - 1, -1),
        "months": inputs.steps_of(inputs.year_of(period), since, today) if period else [],
        "tabs": {each.id: _name(request, each) for each in views},
        "view": None,
        "eprint": None,
        "listing": "",
    }


def _grouping(request: Request) -> BrowseView:
    view = groupings(request.archive).get(request.matchdict["view"])
    if view is None:
        raise HTTPNotFound()
    return view


def _name(request: Request, view: BrowseView) -> str:
    labels = request.renderer.labels
    is_view = view.id in request.config.settings.views
    return labels.view(view.id) if is_view else labels.facet(view.id)


def _wanted_file(request: Request, *offered: str) -> str:
    wanted = str(request.GET.get("csv", ""))
    if wanted and wanted not in offered:
        raise HTTPNotFound()
    return wanted


def _plain(text: str) -> str:
    return text.striptags() if isinstance(text, Markup) else text


def _kept(request: Request, records: int, question: str, find: Callable[[], _Answer]) -> _Answer:
    """Any commit ends its keeping, so it never holds a record that has since been hidden."""
    if records <= _MANY:
        return find()
    memory = RenderCache(request.archive, request.renderer.snapshot, "statistics")
    key = f"{clock.now().timestamp() // _KEPT_FOR} {question} {request.path_info}"
    if (kept := memory.get(key)) is None:
        memory.put(key, kept := marshal.dumps(find()))  # type: ignore[arg-type]
    answer: _Answer = marshal.loads(kept)
    return answer
