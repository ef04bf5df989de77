"""FAIR Signposting: typed links that lead a program from a record's page to all its parts."""

import json
from typing import NamedTuple
from urllib.parse import quote

from pyramid.events import NewResponse
from pyramid.response import Response

from eprints_pyramid.content.document import File
from eprints_pyramid.content.eprint import EPrint
from eprints_pyramid.formats.registry import exports
from eprints_pyramid.formats.schema_org import CONTEXT, schema_type
from eprints_pyramid.formats.work import Work, doi_url, orcid_url
from eprints_pyramid.web.request import Request

_LINKSET = "application/linkset+json"
# These say too little without a profile.
_GENERIC = ("application/xml", "text/xml", "application/json", "text/plain", "text/csv")
# Proxies refuse a reply whose headers pass 4 kB. The link set has every link.
_HEADER_LENGTH = 2800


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
        said = {"rel": self.rel} | self.attributes
        return "; ".join([f"<{target}>", *(f'{name}="{text}"' for name, text in said.items())])


def signposts(work: Work) -> list[Link]:
    """The links of the record's page, those that matter most first."""
    licensed = work.licensed_file
    authors = dict.fromkeys(filter(None, map(orcid_url, work.list_of("author"))))
    return [
        # A publisher's DOI leads elsewhere, so it will not do.
        Link("cite-as", doi_url(work.minted_doi) if work.minted_doi else work.uri),
        Link("type", CONTEXT + schema_type(work)),
        Link("type", f"{CONTEXT}AboutPage"),
        Link("linkset", f"{work.url}linkset", _LINKSET),
        *([Link("license", licensed.license_url)] if licensed and licensed.license_url else []),
        *(
            Link("describedby", f"{work.url}export/{name}", each.media_type, each.profile)
            for name, each in exports(work.eprint).items()
            if each.profile or each.media_type not in _GENERIC
        ),
        *(Link("item", each.url, each.media_type) for each in work.main_files),
        *(Link("author", each) for each in authors),
    ]


def add_header(response: Response, links: list[Link]) -> None:
    texts, room = [], _HEADER_LENGTH
    for text in map(str, links):
        if len(text) <= room:
            texts.append(text)
            room -= len(text) + len(", ")
    response.headers.add("Link", ", ".join(texts))


def way_back(rel: str, page_url: str) -> list[Link]:
    """The links of a file or an export."""
    return [Link(rel, page_url, "text/html"), Link("linkset", f"{page_url}linkset", _LINKSET)]


def linkset(eprint: EPrint, request: Request) -> Response:
    """RFC 9264."""
    work = Work(eprint, request.renderer)
    links = [each for each in signposts(work) if each.rel != "linkset"]
    by_anchor = {work.url: links}
    for link in links:
        if rel := {"item": "collection", "describedby": "describes"}.get(link.rel):
            by_anchor[link.href] = [Link(rel, work.url, "text/html")]
    contexts = []
    for anchor, own in by_anchor.items():
        targets: dict[str, list[dict[str, str]]] = {}
        for link in own:
            # RFC 9264 would have a profile in a list, but Signposting's own parser fails on that.
            targets.setdefault(link.rel, []).append({"href": link.href, **link.attributes})
        contexts.append({"anchor": anchor, **targets})
    body = json.dumps({"linkset": contexts}, indent=2).encode()
    return Response(body, content_type=_LINKSET, charset=None)


def signpost_file(event: NewResponse) -> None:
    file = getattr(event.request, "context", None)
    if isinstance(file, File) and event.response.status_code == 200:
        page_url = f"{event.request.application_url}/{file.document.eprint.id}/"
        add_header(event.response, way_back("collection", page_url))
