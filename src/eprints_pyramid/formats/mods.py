"""MODS 3.7."""

from eprints_pyramid.config.xml_files import Element
from eprints_pyramid.content.eprint import EPrint
from eprints_pyramid.formats.oai_formats import (
    MetadataFormat,
    add,
    add_text,
    remove_empty_elements,
    root_element,
    xml_export,
)
from eprints_pyramid.formats.work import ACCESS_URIS, Work, inverted_name, orcid_url
from eprints_pyramid.schema.csl_vocabulary import Name
from eprints_pyramid.skin.renderer import Renderer

XLINK = "http://www.w3.org/1999/xlink"
HREF = f"{{{XLINK}}}href"
_NAMESPACE = "http://www.loc.gov/mods/v3"
_SCHEMA = "https://www.loc.gov/standards/mods/v3/mods-3-7.xsd"
_RESOURCE_TYPES = {
    "dataset": "software, multimedia", "software": "software, multimedia",
    "graphic": "still image", "figure": "still image", "map": "cartographic",
    "motion_picture": "moving image", "broadcast": "moving image", "song": "sound recording",
    "musical_score": "notated music", "document": "", "event": "", "performance": "",
}  # fmt: skip


def mods(eprint: EPrint, renderer: Renderer) -> Element:
    return mods_of(Work(eprint, renderer))


def mods_of(work: Work) -> Element:
    root = root_element("mods", _NAMESPACE, _SCHEMA, {None: _NAMESPACE, "xlink": XLINK})
    root.set("version", "3.7")
    add(root, "titleInfo/title", work.title)
    for role, name in [*(("AUT", each) for each in work.list_of("author")), *work.contributors]:
        _add_name(root, role, name)
    if institution := work["institution"]:
        _add_name(root, "DGG" if work.type == "thesis" else "ISB", {"literal": institution})
    for funder in work.list_of("funders"):
        _add_name(root, "FND", {"literal": funder})
    if event := work["event-title"]:
        add(add(root, "name", type="conference"), "namePart", event)
    add_text(root, "typeOfResource", _RESOURCE_TYPES.get(work.type, "text"))
    for genre in (*work.renderer.texts(work.eprint, "type"), work["genre"]):
        add_text(root, "genre", genre)
    origin = add(root, "originInfo")
    add_text(origin, "place/placeTerm", work["publisher-place"], type="text")
    add_text(origin, "publisher", work["publisher"])
    add_text(origin, "dateIssued", work.issued, encoding="w3cdtf", keyDate="yes")
    add_text(origin, "edition", work["edition"])
    add_text(root, "language/languageTerm", work.language, type="code", authority="rfc5646")
    add_text(root, "physicalDescription/extent", work["number-of-pages"], unit="pages")
    add_text(root, "abstract", work["abstract"])
    add_text(root, "note", work["note"])
    add_text(root, "note", work["status"], type="publication status")
    for subject in work.subjects:
        add(root, "subject/topic", subject)
    _add_containers(root, work)
    for doi in dict.fromkeys((work["DOI"], work.minted_doi)):
        add_text(root, "identifier", doi, type="doi")
    add_text(root, "identifier", work["identifier"])
    add(root, "identifier", work.uri, type="uri")
    for url in work.other_urls:
        add(root, "relatedItem/identifier", url, type="uri")
    location = add(root, "location")
    add(location, "url", work.url, usage="primary display", access="object in context")
    for main_file in work.main_files:
        add(location, "url", main_file.url, access="raw object", note=main_file.access)
    access = {"type": "restriction on access", HREF: ACCESS_URIS[work.access]}
    add(root, "accessCondition", work.access, **access)
    if licensed := work.licensed_file:
        use = {"type": "use and reproduction", HREF: licensed.license_url}
        add(root, "accessCondition", licensed.license, **use)
    record = add(root, "recordInfo")
    add(record, "recordContentSource", work.archive_name)
    add(record, "recordIdentifier", work.eprint.id)
    return remove_empty_elements(root)


def _add_name(root: Element, role: str, name: Name) -> None:
    element = add(root, "name", type="corporate" if "literal" in name else "personal")
    add_text(element, "namePart", name.get("literal"))
    for part, kind in (("family", "family"), ("given", "given"), ("suffix", "termsOfAddress")):
        add_text(element, "namePart", name.get(part), type=kind)
    add(element, "displayForm", inverted_name(name))
    add_text(element, "nameIdentifier", orcid_url(name), type="orcid")
    add(element, "role/roleTerm", role.lower(), type="code", authority="marcrelator")


def _add_containers(root: Element, work: Work) -> None:
    """Adds the journal or book, and the series.

    If there is no journal or book, the volume, pages and ISBN go on the work itself.
    """
    host = add(root, "relatedItem", type="host") if work["container-title"] else root
    add_text(host, "titleInfo/title", work["container-title"])
    add_text(host, "identifier", work["ISSN"], type="issn")
    add_text(host, "identifier", work["ISBN"], type="isbn")
    part = add(host, "part")
    for kind, text in {"volume": work["volume"], "issue": work["issue"]}.items():
        if text:
            add(add(part, "detail", type=kind), "number", text)
    add_text(part, "detail/number", work["number"] or work["chapter-number"])
    if work.first_page:
        pages = add(part, "extent", unit="pages")
        add(pages, "start", work.first_page)
        add_text(pages, "end", work.last_page)
    if work["collection-title"]:
        series = add(add(root, "relatedItem", type="series"), "titleInfo")
        add(series, "title", work["collection-title"])
        add_text(series, "partNumber", work["collection-number"])


MODS = MetadataFormat(_NAMESPACE, _SCHEMA, mods)
FORMAT = xml_export("application/mods+xml", mods, _NAMESPACE, "modsCollection", _NAMESPACE)
