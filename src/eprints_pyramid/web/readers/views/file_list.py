"""A record's files: the one that its page leads with, and the list of them all."""

from eprints_pyramid.access.policy import may_download
from eprints_pyramid.content.document import Document
from eprints_pyramid.content.eprint import EPrint
from eprints_pyramid.formats.work import Work, doi_url
from eprints_pyramid.schema.text_normalization import fold
from eprints_pyramid.web.page_renderer import Variables
from eprints_pyramid.web.pagination import Paged
from eprints_pyramid.web.request import Request

_PAGE_SIZE = 100


def _is_pdf(document: Document) -> bool:
    main = document.main_file
    return main is not None and main.media_type == "application/pdf"


def lead_variables(work: Work, request: Request) -> Variables:
    """It is the first PDF that the reader may have, or else the nearest thing to that."""
    here = [each for each in request.renderer.documents(work.eprint) if each.is_available]
    here.sort(key=lambda each: not _is_pdf(each))
    allowed = next((each for each in here if may_download(request.user, each)), None)
    lead = allowed or next(iter(here), None)
    doi = work["DOI"] if work["DOI"] != work.minted_doi else ""
    return {
        "lead": lead,
        "copy": next((each for each in work.main_files if each.file.document is lead), None),
        "previewed": allowed if allowed and _is_pdf(allowed) else None,
        "elsewhere": doi_url(doi) if doi else next(filter(None, work.other_urls), ""),
    }


def contents(eprint: EPrint, request: Request) -> Variables:
    """Of a restricted document, only the name of the main file is public."""
    renderer, words = request.renderer, fold(request.text_param("q")).split()
    entries = [
        (document, file)
        for document in renderer.documents(eprint)
        for file in (
            sorted(document.files, key=lambda each: each.name)
            if document.file_values and may_download(request.user, document)
            else [document.main_file]
        )
        if all(word in fold(file.name if file else "") for word in words)
    ]
    return {"eprint": eprint, "paged": Paged(request, entries, _PAGE_SIZE)}
