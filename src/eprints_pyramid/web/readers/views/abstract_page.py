"""A record's public page, which EPrints calls the abstract page."""

from markupsafe import Markup
from pyramid.httpexceptions import HTTPMovedPermanently
from pyramid.response import Response

from eprints_pyramid.access.policy import may_download, visible_value
from eprints_pyramid.catalog.index_definitions import THREADS
from eprints_pyramid.catalog.related_records import find_related_records
from eprints_pyramid.catalog.version_threads import newest_version, thread
from eprints_pyramid.config.hooks import Page
from eprints_pyramid.content.document import Document
from eprints_pyramid.content.eprint import DELETION, EPrint
from eprints_pyramid.formats.registry import exports
from eprints_pyramid.formats.work import Work, doi_url
from eprints_pyramid.schema.field import Field
from eprints_pyramid.web.page_renderer import Variables, page_response
from eprints_pyramid.web.readers.responses.meta_tags import render_meta_tags
from eprints_pyramid.web.readers.responses.signposting import add_link_header, record_links
from eprints_pyramid.web.readers.responses.tombstone import tombstone_response
from eprints_pyramid.web.request import Request

_FIELDS_NOT_IN_DETAILS = ("metadata_visibility", *THREADS)
# The citation styles: the name in the URL, and the name of the CSL style's file.
_CITATION_STYLES = {
    "apa": "apa",
    "chicago": "chicago-author-date",
    "harvard": "harvard-cite-them-right",
    "ieee": "ieee",
    "mla": "modern-language-association",
    "vancouver": "nlm-citation-sequence",
}


def abstract_page(eprint: EPrint, request: Request) -> Response:
    renderer = request.renderer
    if request.path_info != f"/{eprint.id}/":
        return HTTPMovedPermanently(renderer.url(eprint))
    if eprint.state == DELETION and eprint.was_ever_live:
        return tombstone_response(eprint, request)
    work = Work(eprint, renderer)
    links = record_links(work)
    if (hook_page := request.config.hooks.eprint_render(renderer, eprint)) is not None:
        page = Page(*hook_page)
    else:
        variables = _abstract_variables(eprint, request) | _citation_variables(work, request)
        variables |= _lead_variables(work, request)
        page = Page(renderer.description(eprint), renderer.template("abstract", **variables))
    page = page._replace(head=page.head or render_meta_tags(work, links))
    response = page_response(request, page, "abstract")
    add_link_header(response, links)
    return response


def _citation_variables(work: Work, request: Request) -> Variables:
    """Returns the template variables for the citation in the style that the reader chose."""
    style = request.GET.get("style", "").lower()
    reference = Markup()
    if style in _CITATION_STYLES:
        # This import is slow, and at the top of the file it would delay every command's start.
        from eprints_pyramid.formats import citation_styles

        reference = citation_styles.reference(work, _CITATION_STYLES[style])
    return {"styles": list(_CITATION_STYLES), "style": style, "reference": reference}


def _abstract_variables(eprint: EPrint, request: Request) -> Variables:
    layout = request.config.settings.abstract_page
    renderer = request.renderer
    dataset = eprint.dataset
    stored = eprint.stored
    bylines = (each.field for each in dataset.select(layout.byline))
    byline = next((field for field in bylines if renderer.is_set(eprint, field.name)), None)
    placed = (layout.title, layout.summary, *layout.hide)
    skipped = {byline, *(each.field for names in placed for each in dataset.select(names))}
    # Fields that are not on the type's form are shown too, since an import may have set them.
    ordered: list[Field] = [slot.field for slot in dataset.slots(eprint.type)]
    ordered += [field for field in dataset.fields.values() if not field.is_system]
    details = [
        field
        for field in dict.fromkeys(ordered)
        if field.name in stored and field not in skipped
        if field.name not in (dataset.type_field, *_FIELDS_NOT_IN_DETAILS)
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


def _lead_variables(work: Work, request: Request) -> Variables:
    """Returns the template variables for the document that a record's page offers first.

    That is the first one that the reader may download, or else the first restricted one. PDFs come
    before other formats.
    """
    documents = [each for each in request.renderer.documents(work.eprint) if each.is_available]
    documents.sort(key=lambda each: not _is_pdf(each))
    allowed = next((each for each in documents if may_download(request.user, each)), None)
    lead = allowed or next(iter(documents), None)
    doi = work["DOI"] if work["DOI"] != work.minted_doi else ""
    return {
        "lead": lead,
        "copy": next((each for each in work.main_files if each.file.document is lead), None),
        "previewed": allowed if allowed and _is_pdf(allowed) else None,
        "elsewhere": doi_url(doi) if doi else next(filter(None, work.other_urls), ""),
    }


def _is_pdf(document: Document) -> bool:
    main = document.main_file
    return main is not None and main.media_type == "application/pdf"
