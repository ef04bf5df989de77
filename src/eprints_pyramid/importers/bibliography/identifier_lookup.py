"""Parses a DOI, an arXiv id or a PubMed id, and looks up the work's metadata."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple
from urllib.parse import quote, unquote, urlencode

from lxml import etree

from eprints_pyramid.config.archive import ArchiveConfig
from eprints_pyramid.config.version import VERSION
from eprints_pyramid.importers.bibliography import lookup_replies
from eprints_pyramid.integrations.metadata_lookups import (
    ARXIV,
    CROSSREF,
    DATACITE,
    PUBMED,
    LookupClient,
    LookupFailed,
    Service,
)
from eprints_pyramid.schema.csl_vocabulary import Item
from eprints_pyramid.schema.types.identifiers import bare_doi

_ARXIV = re.compile(
    r"(?:arxiv:? ?|(?:https?://)?(?:www\.|export\.)?arxiv\.org/(?:abs|pdf|html)/)?"
    r"([0-9]{4}\.[0-9]{4,5}|[a-z-]+(?:\.[a-z]{2})?/[0-9]{7})(?:v[0-9]+)?(?:\.pdf|/)?"
    r"(?:[?#].*| ?\[.*\])?",
    re.I,
)
_PUBMED = re.compile(
    r"(?:pmid:? ?|pubmed:? ?|(?:https?://)?"
    r"(?:pubmed\.ncbi\.nlm\.nih\.gov|(?:www\.)?ncbi\.nlm\.nih\.gov/pubmed|pubmed\.gov)/)?"
    r"0*([1-9][0-9]{0,8})/?(?:[?#].*)?",
    re.I,
)
_DOI_IN_URL = re.compile(r"https?://\S+?/(10\.[0-9]{4,9}/[^\s?#]+?)(?:/full|/abstract)?(?:[?#].*)?")


class _Request(NamedTuple):
    service: Service
    base_url: str
    path: str
    parse: Callable[[bytes], Item | None]


@dataclass(frozen=True)
class Identifier:
    """A DOI, an arXiv id or a PubMed id."""

    #: DOI, arXiv or PMID.
    scheme: str
    value: str

    @classmethod
    def of(cls, pasted: str) -> "Identifier | None":
        """Parses an identifier that is bare, has a prefix or is a URL. Returns None if invalid."""
        text = " ".join(pasted[:500].replace("\u200b", "").split()).lstrip("<(").rstrip(">.,;")
        if match := _ARXIV.fullmatch(text):
            return cls("arXiv", match[1])
        if match := _PUBMED.fullmatch(text):
            return cls("PMID", match[1])
        text = text.removesuffix(")") if text.count(")") > text.count("(") else text
        text = re.sub("^doi:? *", "", text, flags=re.I)
        match = _DOI_IN_URL.fullmatch(text)
        doi = bare_doi(unquote(match[1])) if match else bare_doi(text)
        return cls("DOI", doi) if doi and "/../" not in f"{doi}/" else None

    @property
    def item(self) -> Item:
        """A CSL item that holds only the identifier."""
        if self.scheme == "arXiv":
            return {"custom": {"identifier": f"arXiv:{self.value}"}}
        return {self.scheme: self.value}

    def look_up(self, config: ArchiveConfig) -> Item | None:
        """Returns the work's CSL item, or None if there is no such work.

        Raises LookupFailed if a service gave no usable answer and no other has the work.
        """
        address = config.address
        settings = config.settings.imports
        agent = f"eprints-pyramid/{VERSION} ({address.base_url}/; mailto:{address.adminemail})"
        # The services limit requests per machine, so all archives of a site share one limit.
        client = LookupClient(config.var.parent, quote(agent, " /:;()@+"), settings.lookup_seconds)
        failure = None
        for service, base, path, parse in self._requests(config):
            try:
                if not base:
                    raise LookupFailed(f"{service.name}: it has no URL")
                reply = client.fetch(service, base.rstrip("/") + path)
                if reply is not None and (item := _parse_reply(parse, reply, service)):
                    return item
            except LookupFailed as error:
                failure = error
        if failure:
            raise failure
        return None

    def _requests(self, config: ArchiveConfig) -> list[_Request]:
        """Returns the requests to try, in order."""
        urls = config.settings.imports
        if self.scheme == "arXiv":
            path = f"/api/query?{urlencode({'id_list': self.value})}"
            return [_Request(ARXIV, urls.arxiv_url, path, lookup_replies.parse_arxiv)]
        if self.scheme == "PMID":
            query = {"db": "pubmed", "id": self.value, "retmode": "xml", "tool": "eprints-pyramid"}
            query["email"] = config.address.adminemail
            path = f"/entrez/eutils/efetch.fcgi?{urlencode(query)}"
            parse = partial(lookup_replies.parse_pubmed, pmid=self.value)
            return [_Request(PUBMED, urls.pubmed_url, path, parse)]
        doi = quote(self.value)
        return [
            _Request(CROSSREF, urls.crossref_url, f"/works/{doi}", lookup_replies.parse_crossref),
            _Request(DATACITE, urls.datacite_url, f"/dois/{doi}", lookup_replies.parse_datacite),
        ]


def _parse_reply(
    parse: Callable[[bytes], Item | None], reply: bytes, service: Service
) -> Item | None:
    try:
        return parse(reply)
    except (
        ValueError,
        LookupError,
        TypeError,
        AttributeError,
        RecursionError,
        etree.Error,
    ) as error:
        # For example, a proxy may have sent its sign-in page.
        raise LookupFailed(f"{service.name}: its reply cannot be read: {error!r}") from error
