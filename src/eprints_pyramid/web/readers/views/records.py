"""A record's page and its exports."""

from markupsafe import Markup
from pyramid.httpexceptions import HTTPMovedPermanently, HTTPNotFound
from pyramid.response import Response

from eprints_pyramid.access.policy import visible_value
from eprints_pyramid.catalog.index_definitions import THREADS
from eprints_pyramid.catalog.related_records import find_related_records
from eprints_pyramid.catalog.version_threads import newest_version, thread
from eprints_pyramid.config.hooks import Page
from eprints_pyramid.content.eprint import DELETION, EPrint
from eprints_pyramid.formats.registry import Heading, exports, format_named
from eprints_pyramid.formats.work import Work
from eprints_pyramid.schema.field import Field
from eprints_pyramid.web.page_renderer import Variables, page_response
from eprints_pyramid.web.readers.responses.exports import export_response
from eprints_pyramid.web.readers.responses.meta_tags import head
from eprints_pyramid.web.readers.responses.signposting import add_header, signposts, way_back
from eprints_pyramid.web.readers.views.file_list import lead_variables
from eprints_pyramid.web.request import Request

_NOT_DETAILS = ("metadata_visibility", *THREADS)
# Each style's name here, and that of its file in the CSL project's collection.
_STYLES = {
    "apa": "apa",
    "chicago": "chicago-author-date",
    "harvard": "harvard-cite-them-right",
    "ieee": "ieee",
    "mla": "modern-language-association",
    "vancouver": "nlm-citation-sequence",
}


def abstract(eprint: EPrint, request: Request) -> Response:
    renderer = request.renderer
    if request.path_info != f"/{eprint.id}/":
        return HTTPMovedPermanently(renderer.url(eprint))
    if eprint.state == DELETION and eprint.was_ever_live:
        return tombstone(eprint, request)
    work = Work(eprint, renderer)
    links = signposts(work)
    if (own := request.config.hooks.eprint_render(renderer, eprint)) is not None:
        page = Page(*own)
    else:
        variables = _abstract_variables(eprint, request) | _cite_variables(work, request)
        variables |= lead_variables(work, request)
        page = Page(renderer.description(eprint), renderer.template("abstract", **variables))
    page = page._replace(head=page.head or head(work, links))
    response = page_response(request, page, "abstract")
    add_header(response, links)
    return response


def _cite_variables(work: Work, request: Request) -> Variables:
    style = request.GET.get("style", "").lower()
    reference = Markup()
    if style in _STYLES:
        # Importing it would slow the start of every command.
        from eprints_pyramid.formats import citation_styles

        reference = citation_styles.reference(work, _STYLES[style])
    return {"styles": list(_STYLES), "style": style, "reference": reference}


def _abstract_variables(eprint: EPrint, request: Request) -> Variables:
    layout = request.config.settings.abstract_page
    renderer, dataset, stored = request.renderer, eprint.dataset, eprint.stored
    bylines = (each.field for each in dataset.select(layout.byline))
    byline = next((field for field in bylines if renderer.is_set(eprint, field.name)), None)
    placed = (layout.title, layout.summary, *layout.hide)
    skipped = {byline, *(each.field for names in placed for each in dataset.select(names))}
    # A value that the type's form does not list, as an import may bring, is still shown.
    ordered: list[Field] = [slot.field for slot in dataset.slots(eprint.type)]
    ordered += [field for field in dataset.fields.values() if not field.is_system]
    details = [
        field
        for field in dict.fromkeys(ordered)
        if field.name in stored and field not in skipped
        if field.name not in (dataset.type_field, *_NOT_DETAILS)
        if visible_value(None, eprint, field) is not None
    ]
    return {
        "eprint": eprint,
        "byline": byline,
        "byline_count": len(renderer.texts(eprint, byline.name)) if byline else 0,
        "summary": renderer.value(eprint, layout.summary),
        "details": details,
        "formats": list(exports(eprint)),
        "related": find_related_records(eprint) if eprint.is_live else [],
        "newest": newest_version(eprint),
        "threads": {name: members for name in THREADS if (members := thread(eprint, name))},
    }


def tombstone(eprint: EPrint, request: Request) -> Response:
    renderer = request.renderer
    body = renderer.template("gone", eprint=eprint, newest=newest_version(eprint))
    response = page_response(request, Page(renderer.phrase("title:gone"), body), "gone")
    response.status_code = 410
    return response


def export(eprint: EPrint, request: Request) -> Response:
    if len(request.subpath) != 1:
        raise HTTPNotFound()
    name = request.subpath[0]
    chosen, renderer = format_named(eprint, name), request.renderer
    response = export_response(chosen, [eprint], renderer, Heading.of_archive(renderer), eprint.id)
    add_header(response, way_back("describes", renderer.url(eprint)))
    return response
