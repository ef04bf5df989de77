"""FAIR Signposting: typed links that lead a program from a record's page to its other parts."""

from typing import NamedTuple
from urllib.parse import quote

from pyramid.events import NewResponse
from pyramid.response import Response

from eprints_pyramid.content.document import File
from eprints_pyramid.formats.registry import exports
from eprints_pyramid.formats.schema_org import CONTEXT, schema_type
from eprints_pyramid.formats.work import Work, doi_url, orcid_url

LINKSET_TYPE = "application/linkset+json"
# These media types do not identify a metadata format, unless the link also has a profile.
_GENERIC_TYPES = ("application/xml", "text/xml", "application/json", "text/plain", "text/csv")
# Proxies refuse a response whose headers exceed 4 kB. Links that do not fit are still in the link
# set.
_MAX_HEADER_LENGTH = 2800


class Link(NamedTuple):
    rel: str
    href: str
    type: str = ""
    profile: str = ""

    @property
    def attributes(self) -> dict[str, str]:
        return {name: text for name in ("type", "profile") if (text := getattr(self, name))}

    def __str__(self) -> str:
        target = quote(self.href, safe="%/:?#[]@!$&'()*+=")
        parameters = {"rel": self.rel} | self.attributes
        return "; ".join(
            [f"<{target}>", *(f'{name}="{text}"' for name, text in parameters.items())]
        )


def record_links(work: Work) -> list[Link]:
    """Returns the links of the record's page, with the most important first."""
    links = [
        # A publisher's DOI leads to another site, so only the archive's own DOI is used.
        Link("cite-as", doi_url(work.minted_doi) if work.minted_doi else work.uri),
        Link("type", CONTEXT + schema_type(work)),
        Link("type", f"{CONTEXT}AboutPage"),
        Link("linkset", f"{work.url}linkset", LINKSET_TYPE),
    ]
    licensed = work.licensed_file
    if licensed and licensed.license_url:
        links.append(Link("license", licensed.license_url))
    for name, export in exports(work.eprint).items():
        if export.profile or export.media_type not in _GENERIC_TYPES:
            url = f"{work.url}export/{name}"
            links.append(Link("describedby", url, export.media_type, export.profile))
    links += [Link("item", each.url, each.media_type) for each in work.main_files]
    authors = dict.fromkeys(filter(None, map(orcid_url, work.list_of("author"))))
    return links + [Link("author", url) for url in authors]


def add_link_header(response: Response, links: list[Link]) -> None:
    """Adds a Link header with as many of the links as fit."""
    texts = []
    room = _MAX_HEADER_LENGTH
    for text in map(str, links):
        if len(text) <= room:
            texts.append(text)
            room -= len(text) + len(", ")
    response.headers.add("Link", ", ".join(texts))


def links_to_record(rel: str, page_url: str) -> list[Link]:
    """Returns the links from a file or an export back to its record's page."""
    return [Link(rel, page_url, "text/html"), Link("linkset", f"{page_url}linkset", LINKSET_TYPE)]


def add_links_to_download(event: NewResponse) -> None:
    """Adds a Link header to each download of a file."""
    file = getattr(event.request, "context", None)
    if isinstance(file, File) and event.response.status_code == 200:
        page_url = f"{event.request.application_url}/{file.document.eprint.id}/"
        add_link_header(event.response, links_to_record("collection", page_url))
