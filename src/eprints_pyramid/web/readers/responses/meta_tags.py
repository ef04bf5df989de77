"""What a record's page tells search engines, in its head."""

import json

from markupsafe import Markup

from eprints_pyramid.catalog.index_definitions import is_listed
from eprints_pyramid.formats.dublin_core import dublin_core
from eprints_pyramid.formats.schema_org import linked_data
from eprints_pyramid.formats.work import OPEN, Work, inverted_name
from eprints_pyramid.web.readers.responses.signposting import Link

# In a script element these could end it, or start a comment. JSON has another way to write them.
_INERT = str.maketrans({each: f"\\u{ord(each):04x}" for each in "<>&\u2028\u2029"})
_SUMMARY_LENGTH = 300
_MOST_FILES = 50

Tags = list[tuple[str, str]]


def head(work: Work, links: list[Link]) -> Markup:
    eprint, renderer = work.eprint, work.renderer
    canonical = f"{renderer.config.address.base_url}/{eprint.id}/"
    summary = _summary(work["abstract"])
    named = [
        ("robots", "" if is_listed(eprint) else "noindex"),
        ("description", summary),
        *_scholar(work),
        *((f"DC.{name}", text) for name, text in dublin_core(eprint, renderer)),
    ]
    open_graph = [
        ("og:type", "book" if work.type == "book" else "article"),
        ("og:title", work.title),
        ("og:url", canonical),
        ("og:site_name", work.archive_name),
        ("og:description", summary),
        ("og:image", _picture(work)),
    ]
    # The link set and the exports name every file.
    rest = {each.url for each in work.main_files[_MOST_FILES:]}
    data = linked_data(work)
    data |= {key: data[key][:_MOST_FILES] for key in ("encoding", "distribution") if key in data}
    script = json.dumps(data, ensure_ascii=False).translate(_INERT)
    return renderer.template(
        "parts/abstract_head",
        canonical=canonical,
        named=[each for each in named if each[1] and each[1] not in rest],
        properties=[each for each in open_graph if each[1]],
        links=[each for each in links if each.href not in rest],
        linked_data=Markup(script),
    )


def _scholar(work: Work) -> Tags:
    """Google Scholar ignores them all unless there are a title, an author and a date."""
    is_conference = work.type in ("paper-conference", "speech")
    container, institution = work["container-title"], work["institution"] or work["publisher"]
    tags = {
        "publication_date": _date(work.date) or work.deposited[:4],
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
        c.url for c in work.full_texts if c.access == OPEN and c.media_type == "application/pdf"
    )
    return [
        ("citation_title", work.title),
        *(("citation_author", inverted_name(each)) for each in work.creators),
        *((f"citation_{name}", text) for name, text in tags.items()),
        *(("citation_pdf_url", url) for url in pdfs),
    ]


def _date(parts: list[int]) -> str:
    """Scholar takes a whole date, or a year alone."""
    return "/".join(f"{each:02}" for each in (parts if parts[2:] else parts[:1]))


def _summary(abstract: str) -> str:
    text = " ".join(abstract[: _SUMMARY_LENGTH * 2].split())
    if len(text) <= _SUMMARY_LENGTH:
        return text
    # Chinese has no spaces to break at.
    return f"{text[:_SUMMARY_LENGTH].rpartition(' ')[0] or text[: _SUMMARY_LENGTH - 1]}…"


def _picture(work: Work) -> str:
    files = (each.file for each in work.main_files if each.access == OPEN and each.file.thumbnail)
    return next((f"{work.url}thumbnail/{file.document.position}" for file in files), "")
