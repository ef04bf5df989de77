"""The meta tags of a record's page: Google Scholar, Dublin Core, Open Graph and JSON-LD."""

import json

from markupsafe import Markup

from eprints_pyramid.catalog.index_definitions import is_listed
from eprints_pyramid.formats.dublin_core import dublin_core
from eprints_pyramid.formats.schema_org import linked_data
from eprints_pyramid.formats.work import OPEN, Work, inverted_name
from eprints_pyramid.web.readers.responses.signposting import Link

# Inside a script element these characters could end it or start a comment, so they are written as
# JSON escapes.
_SCRIPT_ESCAPES = str.maketrans({each: f"\\u{ord(each):04x}" for each in "<>&\u2028\u2029"})
_SUMMARY_LENGTH = 300
_MAX_FILES = 50

Tags = list[tuple[str, str]]


def render_meta_tags(work: Work, links: list[Link]) -> Markup:
    """Renders the tags for the head of the record's page."""
    eprint = work.eprint
    renderer = work.renderer
    canonical = f"{renderer.config.address.base_url}/{eprint.id}/"
    summary = _summary(work["abstract"])
    named = [
        ("robots", "" if is_listed(eprint) else "noindex"),
        ("description", summary),
        *_google_scholar_tags(work),
        *((f"DC.{name}", text) for name, text in dublin_core(eprint, renderer)),
    ]
    open_graph = [
        ("og:type", "book" if work.type == "book" else "article"),
        ("og:title", work.title),
        ("og:url", canonical),
        ("og:site_name", work.archive_name),
        ("og:description", summary),
        ("og:image", _thumbnail_url(work)),
    ]
    # Only the first files are listed here. The link set and the exports list all of them.
    omitted_urls = {each.url for each in work.main_files[_MAX_FILES:]}
    data = linked_data(work)
    data |= {key: data[key][:_MAX_FILES] for key in ("encoding", "distribution") if key in data}
    script = json.dumps(data, ensure_ascii=False).translate(_SCRIPT_ESCAPES)
    return renderer.template(
        "parts/abstract_head",
        canonical=canonical,
        named=[(name, text) for name, text in named if text and text not in omitted_urls],
        properties=[(name, text) for name, text in open_graph if text],
        links=[each for each in links if each.href not in omitted_urls],
        linked_data=Markup(script),
    )


def _google_scholar_tags(work: Work) -> Tags:
    """Returns the ``citation_*`` tags. Google Scholar needs a title, an author and a date."""
    is_conference = work.type in ("paper-conference", "speech")
    container = work["container-title"]
    institution = work["institution"] or work["publisher"]
    tags = {
        "publication_date": _scholar_date(work.date) or work.deposited[:4],
        "online_date": work.deposited.replace("-", "/"),
        "journal_title": container if work.type.startswith("article") else "",
        "inbook_title": container if work.type == "chapter" else "",
        "conference_title": (container or work["event-title"]) if is_conference else "",
        "dissertation_institution": institution if work.type == "thesis" else "",
        "technical_report_institution": institution if work.type == "report" else "",
        "technical_report_number": work.number if work.type == "report" else "",
        "volume": work["volume"],
        "issue": work["issue"],
        "firstpage": work.first_page,
        "lastpage": work.last_page,
        "issn": work["ISSN"],
        "isbn": work["ISBN"],
        "doi": work["DOI"],
        "publisher": work["publisher"],
        "language": work.language,
        "keywords": "; ".join(work.keywords),
        "abstract_html_url": work.url,
    }
    pdfs = (
        file.url
        for file in work.full_texts
        if file.access == OPEN and file.media_type == "application/pdf"
    )
    return [
        ("citation_title", work.title),
        *(("citation_author", inverted_name(each)) for each in work.creators),
        *((f"citation_{name}", text) for name, text in tags.items()),
        *(("citation_pdf_url", url) for url in pdfs),
    ]


def _scholar_date(parts: list[int]) -> str:
    """Returns a full date or only the year, since Google Scholar accepts nothing in between."""
    shown = parts if len(parts) > 2 else parts[:1]
    return "/".join(f"{each:02}" for each in shown)


def _summary(abstract: str) -> str:
    """Shortens the abstract at the end of a word."""
    text = " ".join(abstract[: _SUMMARY_LENGTH * 2].split())
    if len(text) <= _SUMMARY_LENGTH:
        return text
    whole_words = text[:_SUMMARY_LENGTH].rpartition(" ")[0]
    # A text without spaces, such as Chinese, is cut at the limit.
    shortened = whole_words or text[: _SUMMARY_LENGTH - 1]
    return f"{shortened}…"


def _thumbnail_url(work: Work) -> str:
    files = (each.file for each in work.main_files if each.access == OPEN and each.file.thumbnail)
    return next((f"{work.url}thumbnail/{file.document.position}" for file in files), "")
