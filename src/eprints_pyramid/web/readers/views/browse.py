"""The pages of the browse views: by year, subject, author and so on."""

from markupsafe import Markup
from pyramid.httpexceptions import HTTPFound, HTTPMovedPermanently, HTTPNotFound
from pyramid.response import Response

from eprints_pyramid import clock
from eprints_pyramid.catalog.browse import NULL, BrowseView, Entry, browse_views
from eprints_pyramid.catalog.record_lists import Results
from eprints_pyramid.config.hooks import Page
from eprints_pyramid.schema.text_normalization import fold
from eprints_pyramid.skin.values import key_label
from eprints_pyramid.web.old_urls.views.browse import redirect_old_view_key
from eprints_pyramid.web.page_renderer import Variables, page_response
from eprints_pyramid.web.pagination import Paged
from eprints_pyramid.web.readers.responses.exports import (
    export_link_variables,
    results_export_response,
)
from eprints_pyramid.web.request import Request
from eprints_pyramid.web.requested_view import requested_view


def value_label(request: Request, view: BrowseView, key: str) -> str:
    """Returns the text that is shown for one of a view's values."""
    if key == NULL:
        return request.renderer.phrase("ui:not_specified")
    return key_label(request.renderer, view.selectors[0].type, key)


def _with_labels(
    request: Request, view: BrowseView, entries: list[Entry]
) -> list[tuple[Entry, str]]:
    return [(entry, value_label(request, view, entry.key)) for entry in entries]


def redirect_with_slash(request: Request) -> Response:
    """Redirects a folder's URL that lacks its final slash."""
    return HTTPMovedPermanently(f"{request.path_url}/")


def list_views(request: Request) -> Variables:
    """Lists the browse views."""
    return {"views": [view for view in browse_views(request.archive).values() if view.is_linked]}


def list_values(request: Request) -> Variables:
    """Lists a view's values, such as all years, or the authors under one letter."""
    view = requested_view(request)
    language = request.renderer.language
    letters = view.letters(language)
    prefix = fold(request.text_param("prefix")).strip()
    letter = request.matchdict.get("letter") or next(iter(letters), None)
    if letter and not letters and not view.settings.noindex:
        # This is an old link. EPrints 3 had a page for each letter even when the list was short.
        raise HTTPFound(f"{request.application_url}/view/{view.id}/")
    if view.settings.noindex or (letter and letter not in letters):
        raise HTTPNotFound()
    entries = _with_labels(request, view, view.entries(language, letter=letter, prefix=prefix))
    return {
        "title": request.renderer.phrase("title:view", view=request.renderer.labels.view(view.id)),
        "view": view,
        "entries": entries,
        "letters": letters,
        "letter": None if prefix else letter,
        "can_filter": view.selectors[0].type.search_widget in ("name", "words")
        and not request.is_static_copy,
    }


def list_records(request: Request) -> Response:
    """Lists the records that have one value: as a page, an HTML fragment or an export."""
    view = requested_view(request)
    renderer = request.renderer
    key = request.matchdict["key"]
    suffix = request.matchdict["suffix"]
    is_offered = {"include": view.settings.include, "html": not view.settings.nohtml}
    if not is_offered.get(suffix, True):
        raise HTTPNotFound()
    if not view.has_page(key):
        return redirect_old_view_key(request, view, key, suffix)
    key = view.spellings(key)[0]
    results = view.records(key, renderer.language)
    url = renderer.view_url(view.id, key)
    pins = {"view": renderer.labels.view(view.id), "value": value_label(request, view, key)}
    title = renderer.phrase("title:view_records", **pins)
    if suffix == "include":
        return _embeddable_list(request, view, results)
    if suffix != "html":
        return results_export_response(
            request, suffix, results, title.striptags(), request.host_url + url
        )
    paths = request.archive.subjects.tree.paths(key, view.selectors[0].type.spec.top)
    below = view.entries(renderer.language, key) if view.is_tree and key != NULL else []
    links = export_link_variables(request, lambda name: f"{url.removesuffix('html')}{name}")
    # A static copy has all records on one page. It shows no time, or every run would rewrite it.
    if request.is_static_copy:
        size = len(results) + 1
    else:
        size = request.config.settings.search.view_page_size
    now = Markup("{}, {:%H:%M} UTC").format(renderer.date(clock.stamp()), clock.now())
    body = renderer.template(
        "view_records",
        view=view,
        key=key,
        paged=Paged(request, results, size),
        above=paths[0][:-1] if view.is_tree and paths else (),
        entries=_with_labels(request, view, below),
        now=None if view.settings.notimestamp or request.is_static_copy else now,
        outputs=links["outputs"],
    )
    return page_response(request, Page(title, body, links["head"]), "view")


def _embeddable_list(request: Request, view: BrowseView, results: Results) -> Response:
    """Returns the list for another site to embed, by script or in a frame.

    Its links are absolute.
    """
    renderer = request.renderer
    renderer.root = renderer.base_url
    fragment = renderer.template("parts/view_list", view=view, total=len(results), items=results)
    response = Response(text=str(fragment), content_type="text/html")
    response.headers["Access-Control-Allow-Origin"] = "*"
    response.headers["Content-Security-Policy"] = "frame-ancestors *"
    return response
