"""Finds the work that a DOI, an arXiv id or a PubMed id names."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from urllib.parse import quote, unquote, urlencode

from lxml import etree

from eprints_pyramid.config.archive import ArchiveConfig
from eprints_pyramid.config.version import VERSION
from eprints_pyramid.importers.bibliography import lookup_replies
from eprints_pyramid.integrations import metadata_lookups
from eprints_pyramid.integrations.metadata_lookups import LookupClient, LookupFailed, Service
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

_Question = tuple[Service, str, str, Callable[[bytes], Item | None]]


@dataclass(frozen=True)
class Identifier:
    #: DOI, arXiv or PMID.
    scheme: str
    value: str

    @classmethod
    def of(cls, typed: str) -> "Identifier | None":
        """The identifier in what was pasted: bare, with its prefix, or as a URL."""
        text = " ".join(typed[:500].replace("\u200b", "").split()).lstrip("<(").rstrip(">.,;")
        if found := _ARXIV.fullmatch(text):
            return cls("arXiv", found[1])
        if found := _PUBMED.fullmatch(text):
            return cls("PMID", found[1])
        text = text.removesuffix(")") if text.count(")") > text.count("(") else text
        text = re.sub("^doi:? *", "", text, flags=re.I)
        found = _DOI_IN_URL.fullmatch(text)
        doi = bare_doi(unquote(found[1])) if found else bare_doi(text)
        return cls("DOI", doi) if doi and "/../" not in f"{doi}/" else None

    @property
    def item(self) -> Item:
        """All that is known of the work without asking."""
        if self.scheme == "arXiv":
            return {"custom": {"identifier": f"arXiv:{self.value}"}}
        return {self.scheme: self.value}

    def look_up(self, config: ArchiveConfig) -> Item | None:
        """None if there is no such work. Raises LookupFailed if that cannot be known."""
        address, settings = config.address, config.settings.imports
        agent = f"eprints-pyramid/{VERSION} ({address.base_url}/; mailto:{address.adminemail})"
        # The services count requests by machine, so the archives of a site take turns together.
        client = LookupClient(config.var.parent, quote(agent, " /:;()@+"), settings.lookup_seconds)
        failure = None
        for service, base, path, read in self._questions(config):
            try:
                if not base:
                    raise LookupFailed(f"{service.name}: it has no URL")
                reply = client.fetch(service, base.rstrip("/") + path)
                if reply is not None and (item := _read(read, reply, service)):
                    return item
            except LookupFailed as error:
                failure = error
        if failure:
            raise failure
        return None

    def _questions(self, config: ArchiveConfig) -> list[_Question]:
        urls, value = config.settings.imports, self.value
        if self.scheme == "arXiv":
            path = f"/api/query?{urlencode({'id_list': value})}"
            return [(metadata_lookups.ARXIV, urls.arxiv_url, path, lookup_replies.arxiv)]
        if self.scheme == "PMID":
            query = {"db": "pubmed", "id": value, "retmode": "xml", "tool": "eprints-pyramid"}
            query["email"] = config.address.adminemail
            path = f"/entrez/eutils/efetch.fcgi?{urlencode(query)}"
            return [
                (
                    metadata_lookups.PUBMED,
                    urls.pubmed_url,
                    path,
                    partial(lookup_replies.pubmed, pmid=value),
                )
            ]
        return [
            (
                metadata_lookups.CROSSREF,
                urls.crossref_url,
                f"/works/{quote(value)}",
                lookup_replies.crossref,
            ),
            (
                metadata_lookups.DATACITE,
                urls.datacite_url,
                f"/dois/{quote(value)}",
                lookup_replies.datacite,
            ),
        ]


def _read(read: Callable[[bytes], Item | None], reply: bytes, service: Service) -> Item | None:
    try:
        return read(reply)
    except (
        ValueError,
        LookupError,
        TypeError,
        AttributeError,
        RecursionError,
        etree.Error,
    ) as error:
        # A proxy's sign-in page, say.
        raise LookupFailed(f"{service.name}: its reply cannot be read: {error!r}") from error
