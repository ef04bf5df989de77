"""The OpenAIRE guidelines for literature repositories, version 4."""

from eprints_pyramid.config.xml_files import Element
from eprints_pyramid.content.eprint import EPrint
from eprints_pyramid.formats import datacite
from eprints_pyramid.formats.dublin_core import DC
from eprints_pyramid.formats.oai_formats import (
    MetadataFormat,
    add,
    add_text,
    remove_empty_elements,
    root_element,
)
from eprints_pyramid.formats.work import ACCESS_URIS, DOCTORAL, MASTERS, Work
from eprints_pyramid.schema.crosswalk import SUPPLEMENT
from eprints_pyramid.skin.renderer import Renderer

_NAMESPACE = "http://namespace.openaire.eu/schema/oaire/"
_SCHEMA = "https://www.openaire.eu/schema/repo-lit/4.0/openaire.xsd"
_LITERATURE, _OTHER = "literature", "other research product"
# COAR's label and code, and OpenAIRE's general type. The keys are CSL types, degree levels and
# "poster".
_TYPES = {
    "article": ("preprint", "c_816b", _LITERATURE),
    "article-journal": ("journal article", "c_6501", _LITERATURE),
    "article-magazine": ("contribution to journal", "c_3e5a", _LITERATURE),
    "article-newspaper": ("contribution to journal", "c_3e5a", _LITERATURE),
    "book": ("book", "c_2f33", _LITERATURE),
    "chapter": ("book part", "c_3248", _LITERATURE),
    "dataset": ("dataset", "c_ddb1", "dataset"),
    "graphic": ("image", "c_c513", _OTHER),
    "map": ("map", "c_12cd", _OTHER),
    "motion_picture": ("video", "c_12ce", _OTHER),
    "musical_score": ("musical composition", "c_18cd", _OTHER),
    "paper-conference": ("conference paper", "c_5794", _LITERATURE),
    "patent": ("patent", "c_15cd", _LITERATURE),
    "report": ("report", "c_93fc", _LITERATURE),
    "review-book": ("book review", "c_ba08", _LITERATURE),
    "software": ("software", "c_5ce6", "software"),
    "song": ("sound", "c_18cc", _OTHER),
    "speech": ("conference object", "c_c94f", _LITERATURE),
    "thesis": ("thesis", "c_46ec", _LITERATURE),
    "webpage": ("website", "c_7ad9", _OTHER),
    DOCTORAL: ("doctoral thesis", "c_db06", _LITERATURE),
    MASTERS: ("master thesis", "c_bdcc", _LITERATURE),
    "bachelors": ("bachelor thesis", "c_7a1f", _LITERATURE),
    "poster": ("conference poster", "c_6670", _LITERATURE),
    "other": ("other", "c_1843", _OTHER),
}
_VERSIONS = {
    "AO": "c_b1a7d7d4d402bcce", "SMUR": "c_71e4c1898caa6e32", "AM": "c_ab4af688f83e57aa",
    "P": "c_fa2ee174bc00049f", "VoR": "c_970fb48d4fbd8a85", "CVoR": "c_e19f295774971610",
    "EVoR": "c_dc82b40f9837b551",
}  # fmt: skip


def openaire(eprint: EPrint, renderer: Renderer) -> Element:
    work = Work(eprint, renderer)
    prefixes = {"oaire": _NAMESPACE, "datacite": datacite.NAMESPACE, "dc": DC}
    root = root_element("resource", _NAMESPACE, _SCHEMA, prefixes)
    add(root, "datacite:titles/title", work.title)
    datacite.add_people(add(root, "datacite:creators"), add(root, "datacite:contributors"), work)
    funding = add(root, "fundingReferences")
    for funder in work.list_of("funders"):
        add(funding, "fundingReference/funderName", funder)
    _add_identifiers(root, work)
    dates = add(root, "datacite:dates")
    add_text(dates, "date", work.issued or work.deposited, dateType="Issued")
    if work.full_texts and (opens_on := work.full_texts[0].opens_on):
        add_text(dates, "date", work.deposited, dateType="Accepted")
        add(dates, "date", opens_on, dateType="Available")
    add_text(root, "dc:language", work.language)
    add_text(root, "dc:publisher", work["publisher"])
    label, code, general = _resource_type(work)
    uri = f"http://purl.org/coar/resource_type/{code}"
    add(root, "resourceType", label, resourceTypeGeneral=general, uri=uri)
    add_text(root, "dc:description", work["abstract"])
    add(root, "datacite:rights", work.access, rightsURI=ACCESS_URIS[work.access])
    subjects = add(root, "datacite:subjects")
    for subject in work.subjects:
        add(subjects, "subject", subject)
    _add_files(root, work, general if general in ("dataset", "software") else "fulltext")
    citation = {
        "Title": work["container-title"] or work["event-title"],
        "Volume": work["volume"],
        "Issue": work["issue"],
        "StartPage": work.first_page,
        "EndPage": work.last_page,
        "Edition": work["edition"],
        "ConferencePlace": work["event-place"],
        "ConferenceDate": work.event_date,
    }
    for name, text in citation.items():
        add_text(root, f"citation{name}", text)
    return remove_empty_elements(root)


def _resource_type(work: Work) -> tuple[str, str, str]:
    if work.is_preprint:
        return _TYPES["article"]
    if work.is_poster:
        return _TYPES["poster"]
    return _TYPES.get(work.degree_level) or _TYPES.get(work.type, _TYPES["other"])


def _add_identifiers(root: Element, work: Work) -> None:
    minted_doi = work.minted_doi
    add(
        root,
        "datacite:identifier",
        minted_doi or work.url,
        identifierType="DOI" if minted_doi else "URL",
    )
    is_part = work.type in ("chapter", "paper-conference")
    others = {
        "DOI": work["DOI"] if work["DOI"] != minted_doi else "",
        "URL": work.url if minted_doi else "",
        "ISBN": "" if is_part else work["ISBN"],
    }
    alternates = add(root, "datacite:alternateIdentifiers")
    for kind, text in others.items():
        add_text(alternates, "alternateIdentifier", text, alternateIdentifierType=kind)
    related = add(root, "datacite:relatedIdentifiers")
    containers = {"ISSN": work["ISSN"], "ISBN": work["ISBN"] if is_part else ""}
    for kind, text in containers.items():
        attributes = {"relatedIdentifierType": kind, "relationType": "IsPartOf"}
        add_text(related, "relatedIdentifier", text, **attributes)


def _add_files(root: Element, work: Work, object_type: str) -> None:
    for media_type in dict.fromkeys(each.media_type for each in work.main_files):
        add(root, "dc:format", media_type)
    if work.full_texts and (version := work.full_texts[0].version):
        add(root, "version", version, uri=f"http://purl.org/coar/version/{_VERSIONS[version]}")
    if main_file := work.licensed_file:
        start = main_file.opens_on or work.deposited
        add(root, "licenseCondition", main_file.license, uri=main_file.license_url, startDate=start)
    for main_file in work.main_files:
        add(
            root,
            "file",
            main_file.url,
            accessRightsURI=ACCESS_URIS[main_file.access],
            mimeType=main_file.media_type,
            objectType="other" if main_file.version == SUPPLEMENT else object_type,
        )


OAI_OPENAIRE = MetadataFormat(_NAMESPACE, _SCHEMA, openaire)
