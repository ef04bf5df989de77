"""DataCite's metadata schema, version 4."""

from eprints_pyramid import clock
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
from eprints_pyramid.schema.csl_vocabulary import SUPERVISOR, Name
from eprints_pyramid.skin.renderer import Renderer

NAMESPACE = "http://datacite.org/schema/kernel-4"
_SCHEMA = "https://schema.datacite.org/meta/kernel-4/metadata.xsd"
# DataCite's code for a mandatory value that is not available.
_UNAVAILABLE = "(:unav)"
_TYPES = {
    "article-journal": "JournalArticle", "article-magazine": "Text", "article-newspaper": "Text",
    "book": "Book", "broadcast": "Audiovisual", "chapter": "BookChapter",
    "collection": "Collection", "dataset": "Dataset", "event": "Event", "figure": "Image",
    "graphic": "Image", "manuscript": "Text", "map": "Image", "motion_picture": "Audiovisual",
    "musical_score": "Text", "paper-conference": "ConferencePaper", "patent": "Text",
    "performance": "Event", "periodical": "Journal", "report": "Report", "software": "Software",
    "song": "Sound", "speech": "Text", "standard": "Standard", "thesis": "Dissertation",
}  # fmt: skip
_CONTAINERS = {"chapter": "Book", "paper-conference": "ConferenceProceeding"}
_CONTRIBUTOR_TYPES = {
    "EDT": "Editor",
    SUPERVISOR: "Supervisor",
    "RES": "Researcher",
    "PRO": "Producer",
}


def datacite(eprint: EPrint, renderer: Renderer, doi: str = "") -> Element:
    """Returns the record as DataCite XML.

    Its identifier is the first that exists of: ``doi``, the minted DOI, the publisher's DOI, and
    the record's URL.
    """
    work = Work(eprint, renderer)
    doi = doi or work.minted_doi or work["DOI"]
    root = root_element("resource", NAMESPACE, _SCHEMA, {None: NAMESPACE})
    add(root, "identifier", doi or work.url, identifierType="DOI" if doi else "URL")
    add_people(add(root, "creators"), add(root, "contributors"), work)
    add(root, "titles/title", work.title)
    add(root, "publisher", work["publisher"] or work["institution"] or work.archive_name)
    add(root, "publicationYear", (work.issued or work.deposited or clock.stamp())[:4])
    kind = "Preprint" if work.is_preprint else _TYPES.get(work.type, "Other")
    label = work["genre"] or "".join(renderer.texts(eprint, "type")) or kind
    add(root, "resourceType", label, resourceTypeGeneral=kind)
    subjects = add(root, "subjects")
    dates = add(root, "dates")
    for subject in work.subjects:
        add(subjects, "subject", subject)
    add_text(dates, "date", work.issued, dateType="Issued")
    add_text(dates, "date", work.full_texts and work.full_texts[0].opens_on, dateType="Available")
    add_text(root, "language", work.language)
    _add_identifiers(root, work, doi)
    sizes = add(root, "sizes")
    formats = add(root, "formats")
    rights = add(root, "rightsList")
    add_text(sizes, "size", work["number-of-pages"] and f"{work['number-of-pages']} pages")
    for media_type in dict.fromkeys(each.media_type for each in work.main_files):
        add(formats, "format", media_type)
    add_text(root, "version", work["version"])
    add(rights, "rights", work.access, rightsURI=ACCESS_URIS[work.access])
    for name, url in {each.license: each.license_url for each in work.main_files}.items():
        add_text(rights, "rights", name, rightsURI=url)
    descriptions = add(root, "descriptions")
    funding = add(root, "fundingReferences")
    for variable, kind in (("abstract", "Abstract"), ("note", "Other")):
        add_text(descriptions, "description", work[variable], descriptionType=kind)
    for funder in work.list_of("funders"):
        add(funding, "fundingReference/funderName", funder)
    _add_container(root, work)
    return remove_empty_elements(root)


def add_people(creators: Element, contributors: Element, work: Work) -> None:
    for name in work.creators or [{"family": _UNAVAILABLE}]:
        _add_name(add(creators, "creator"), "creatorName", name)
    for role, name in work.contributors:
        contributor = add(
            contributors, "contributor", contributorType=_CONTRIBUTOR_TYPES.get(role, "Other")
        )
        _add_name(contributor, "contributorName", name)


def _add_name(parent: Element, tag: str, name: Name) -> None:
    kind = ""
    if "given" in name:
        kind = "Personal"
    elif "literal" in name:
        kind = "Organizational"
    add(parent, tag, inverted_name(name), nameType=kind)
    if "given" in name:
        add(parent, "givenName", name["given"])
        add(parent, "familyName", name["family"])
    scheme = {"nameIdentifierScheme": "ORCID", "schemeURI": "https://orcid.org"}
    add_text(parent, "nameIdentifier", orcid_url(name), **scheme)


def _add_identifiers(root: Element, work: Work, doi: str) -> None:
    alternates = add(root, "alternateIdentifiers")
    related = add(root, "relatedIdentifiers")
    own_identifiers = {"URL": work.url if doi else "", "Other": work["identifier"]}
    relations = [("IsPartOf", "ISSN", work["ISSN"])]
    if work.type in _CONTAINERS:
        relations.append(("IsPartOf", "ISBN", work["ISBN"]))
    else:
        own_identifiers["ISBN"] = work["ISBN"]
    if work["DOI"].lower() != doi.lower():
        relations.append(("IsVersionOf", "DOI", work["DOI"]))
    if work["URL"] != work.url:
        relations.append(("IsVersionOf", "URL", work["URL"]))
    for kind, text in own_identifiers.items():
        add_text(alternates, "alternateIdentifier", text, alternateIdentifierType=kind)
    for relation, kind, text in relations:
        attributes = {"relatedIdentifierType": kind, "relationType": relation}
        add_text(related, "relatedIdentifier", text, **attributes)


def _add_container(root: Element, work: Work) -> None:
    if not work["container-title"]:
        return
    kind = _CONTAINERS.get(work.type, "Journal")
    item = add(root, "relatedItems/relatedItem", relatedItemType=kind, relationType="IsPublishedIn")
    add(item, "titles/title", work["container-title"])
    for name in ("volume", "issue", "number"):
        add_text(item, name, work[name])
    add_text(item, "firstPage", work.first_page)
    add_text(item, "lastPage", work.last_page)
    add_text(item, "edition", work["edition"])


OAI_DATACITE = MetadataFormat(NAMESPACE, _SCHEMA, datacite)
FORMAT = xml_export("application/vnd.datacite.datacite+xml", datacite, NAMESPACE)
