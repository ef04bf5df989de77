"""schema.org, as JSON-LD."""

import json
from collections.abc import Iterable, Iterator
from itertools import chain, islice
from typing import Any

from eprints_pyramid.content.eprint import EPrint
from eprints_pyramid.formats.registry import Format, Heading, json_list
from eprints_pyramid.formats.work import OPEN, Work, doi_url, orcid_url
from eprints_pyramid.schema.csl_vocabulary import Name
from eprints_pyramid.skin.renderer import Renderer

CONTEXT = "https://schema.org/"
_TYPES = {
    "article": "ScholarlyArticle", "article-journal": "ScholarlyArticle",
    "article-magazine": "Article", "article-newspaper": "NewsArticle", "book": "Book",
    "chapter": "Chapter", "dataset": "Dataset", "graphic": "ImageObject",
    "manuscript": "Manuscript", "map": "Map", "motion_picture": "VideoObject",
    "musical_score": "MusicComposition", "paper-conference": "ScholarlyArticle",
    "report": "Report", "software": "SoftwareSourceCode", "song": "AudioObject",
    "speech": "PresentationDigitalDocument", "thesis": "Thesis", "webpage": "WebPage",
}  # fmt: skip

Node = dict[str, Any]


def schema_type(work: Work) -> str:
    return _TYPES.get(work.type, "CreativeWork")


def linked_data(work: Work) -> Node:
    """Returns the work as a JSON-LD object."""
    kind = schema_type(work)
    is_dataset = work.type == "dataset"
    dois = [doi_url(each) for each in dict.fromkeys((work.minted_doi, work["DOI"])) if each]
    files = [
        _node(
            "DataDownload" if is_dataset else "MediaObject",
            contentUrl=each.url,
            encodingFormat=each.media_type,
            name=each.file.name,
            license=each.license_url,
        )
        for each in work.main_files
        if each.access == OPEN
    ]
    has_pages = kind in ("ScholarlyArticle", "Article", "NewsArticle", "Chapter", "Report")
    return {"@context": CONTEXT, "@id": work.uri} | _node(
        kind,
        name=work.title,
        url=work.url,
        identifier=dois,
        sameAs=work["URL"] != work.url and work["URL"],
        author=list(map(_agent, work.list_of("author"))),
        editor=list(map(_agent, work.list_of("editor"))),
        contributor=[_agent(name) for role, name in work.contributors if role != "EDT"],
        datePublished=work.issued,
        description=work["abstract"],
        keywords=work.subjects,
        inLanguage=work.language,
        genre=work["genre"],
        creativeWorkStatus=work["status"],
        publisher=work["publisher"] and _agent({"literal": work["publisher"]}),
        funder=[_agent({"literal": each}) for each in work.list_of("funders")],
        isPartOf=_container(work),
        pageStart=has_pages and work.first_page,
        pageEnd=has_pages and work.last_page,
        isbn=kind == "Book" and work["ISBN"],
        reportNumber=kind == "Report" and work["number"],
        license=work.licensed_file and work.licensed_file.license_url,
        isAccessibleForFree=work.access == OPEN,
        conditionsOfAccess=work.access,
        **{"distribution" if is_dataset else "encoding": files},
    )


def _container(work: Work) -> Node | None:
    if not work["container-title"]:
        return None
    if not work.type.startswith("article"):
        return _node("Book", name=work["container-title"], isbn=work["ISBN"])
    node = _node("Periodical", name=work["container-title"], issn=work["ISSN"])
    if work["volume"]:
        node = _node("PublicationVolume", volumeNumber=work["volume"], isPartOf=node)
    if work["issue"]:
        node = _node("PublicationIssue", issueNumber=work["issue"], isPartOf=node)
    return node


def _agent(name: Name) -> Node:
    if "literal" in name:
        return _node("Organization", name=name["literal"])
    whole = " ".join(name[part] for part in ("given", "family", "suffix") if part in name)
    parts = {"givenName": name.get("given"), "familyName": name["family"], "@id": orcid_url(name)}
    return _node("Person", name=whole, **parts)


def _node(kind: str, /, **properties: object) -> Node:
    """Returns a JSON-LD node, without the properties that are empty or false."""
    return {"@type": kind} | {name: value for name, value in properties.items() if value}


def write(eprints: Iterable[EPrint], renderer: Renderer, _: Heading) -> Iterator[str]:
    """Writes a single record as an object, and several records as a list."""
    nodes = (linked_data(Work(each, renderer)) for each in eprints)
    first = list(islice(nodes, 2))
    if len(first) == 1:
        yield json.dumps(first[0], ensure_ascii=False, indent=2) + "\n"
    else:
        yield from json_list(chain(first, nodes))


FORMAT = Format("application/ld+json", write, "jsonld", profile=CONTEXT)
