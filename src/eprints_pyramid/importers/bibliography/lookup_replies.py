"""What Crossref, DataCite, arXiv and PubMed say of a work, as a CSL item."""

import json
import re
from collections.abc import Mapping
from typing import Any

from lxml import etree

from eprints_pyramid.config.xml_files import Element, name_of, safe_parser
from eprints_pyramid.importers.bibliography.entries import Entry
from eprints_pyramid.importers.bibliography.entry_to_csl import describe
from eprints_pyramid.importers.bibliography.markup import plain, superscript
from eprints_pyramid.importers.bibliography.work_types import kind_of
from eprints_pyramid.importers.text.names import Name
from eprints_pyramid.importers.text.names import name_of as person_named
from eprints_pyramid.schema.csl_vocabulary import Item


def _item(start: Item, given: Mapping[str, Any]) -> Item | None:
    """``given`` has a text, or several, for each variable that ``describe`` knows."""
    listed = {name: each if isinstance(each, list) else [each] for name, each in given.items()}
    fields = {name: [str(each) for each in texts if each] for name, texts in listed.items()}
    entry = describe(0, start, fields, {name: name for name in fields})
    return entry.item if isinstance(entry, Entry) and "title" in entry.item else None


def _name(family: str | None, given: str | None, whole: str | None, **others: str | None) -> Name:
    parts = {"family": family, "given": given, **others} if family else {"literal": whole or given}
    return {part: plain(text) for part, text in parts.items() if text}


def _unwrapped(text: str) -> str:
    return re.sub(r"(?<!\n)\n(?!\s*\n)", " ", text)


def crossref(reply: bytes) -> Item | None:
    work = json.loads(reply)["message"]
    start: Item = kind_of(work.get("type", ""))
    for role in ("author", "editor", "translator"):
        start[role] = [
            _name(
                *map(each.get, ("family", "given", "name")),
                suffix=each.get("suffix"),
                ORCID=each.get("ORCID"),
            )
            for each in work.get(role, ())
        ]
    start["status"] = "submitted" if start["type"] == "article" else "published"
    issued = (work.get("issued") or {}).get("date-parts") or [[]]
    containers, event = work.get("container-title") or [], work.get("event") or {}
    is_book = start["type"] == "book"
    abstract = re.sub(r"^\s*<jats:title>Abstract</jats:title>", "", work.get("abstract") or "")
    same = ("title", "subtitle", "volume", "issue", "page", "publisher", "DOI")
    return _item(
        start,
        {name: work.get(name) for name in same}
        | {
            # Where there are two, the first is the series.
            "container-title": [] if is_book else containers[-1:],
            "collection-title": containers if is_book else containers[:-1],
            "date": "-".join(str(part) for part in issued[0] if part),
            "number": work.get("article-number"),
            "edition": work.get("edition-number"),
            "publisher-place": work.get("publisher-location"),
            "event-title": event.get("name"),
            "event-place": event.get("location"),
            "abstract": " ".join(abstract.split()),
            "serial": [*work.get("ISSN", ()), *work.get("ISBN", ())],
            "URL": f"https://doi.org/{work['DOI']}",
            "funders": [each.get("name") for each in work.get("funder", ())],
            "genre": work.get("degree"),
        },
    )


def datacite(reply: bytes) -> Item | None:
    work = json.loads(reply)["data"]["attributes"]

    def each_of(name: str, key: str, kind: str = "", *kinds: str | None) -> list[str]:
        rows = (row for row in work.get(name) or () if not kind or row.get(kind) in kinds)
        return [row[key] for row in rows if isinstance(row.get(key), str)]

    types, container, publisher = work["types"], work.get("container") or {}, work.get("publisher")
    general, own = types.get("resourceTypeGeneral") or "", types.get("resourceType") or ""
    start: Item = kind_of(general, own)
    others = work.get("contributors") or ()
    editors = (row for row in others if row.get("contributorType") == "Editor")
    abstracts = each_of("descriptions", "description", "descriptionType", "Abstract")
    start["author"] = list(map(_datacite_name, work.get("creators") or ()))
    start["editor"] = list(map(_datacite_name, editors))
    return _item(
        start,
        {
            "title": each_of("titles", "title", "titleType", None) or each_of("titles", "title"),
            "subtitle": each_of("titles", "title", "titleType", "Subtitle"),
            "year": work.get("publicationYear"),
            "date": each_of("dates", "date", "dateType", "Issued"),
            "publisher": publisher.get("name") if isinstance(publisher, dict) else publisher,
            "container-title": container.get("title"),
            "volume": container.get("volume"),
            "issue": container.get("issue"),
            "page": container.get("firstPage"),
            "last-page": container.get("lastPage"),
            "abstract": list(map(_unwrapped, abstracts[:1])),
            "keyword": each_of("subjects", "subject"),
            "funders": each_of("fundingReferences", "funderName"),
            "DOI": work.get("doi"),
            "URL": work.get("url"),
        },
    )


def _datacite_name(row: Mapping[str, Any]) -> Name:
    whole = row.get("name") or ""
    if row.get("nameType") == "Organizational":
        return _name(None, None, whole)
    name = _name(row["familyName"], row.get("givenName"), "") if row.get("familyName") else None
    ids = (each.get("nameIdentifier") or "" for each in row.get("nameIdentifiers") or ())
    orcid = next((each for each in ids if re.search(r"(orcid.org/|^)(\d{4}-){3}", each)), None)
    return (name or person_named(plain(whole))) | ({"ORCID": orcid} if orcid else {})


def _parsed(reply: bytes, root: str) -> Element:
    document = etree.fromstring(reply, safe_parser())
    for element in document.iter("*"):
        element.tag = name_of(element)
    if document.tag != root:
        raise ValueError(f"The reply is no <{root}>.")
    return document


def _text(element: Element) -> str:
    def inner(parent: Element) -> str:
        if parent.tag == "math":
            return "".join("".join(parent.itertext()).split())
        text = (parent.text or "") + "".join(inner(each) + (each.tail or "") for each in parent)
        return superscript(text) if parent.tag == "sup" else text

    return " ".join(inner(element).split())


def _texts(parent: Element, path: str) -> list[str]:
    return [_text(each) for each in parent.iterfind(path)]


def arxiv(reply: bytes) -> Item | None:
    entry = _parsed(reply, "feed").find("entry")
    # A mistake is answered with an entry too, whose id is no paper's.
    found = None if entry is None else re.search(r"/abs/(.+?)(v\d+)?$", entry.findtext("id", ""))
    if entry is None or found is None:
        return None
    doi, reference = _texts(entry, "doi"), _texts(entry, "journal_ref")
    start: Item = {"type": "article", "status": "published" if doi or reference else "submitted"}
    start["author"] = [person_named(each) for each in _texts(entry, "author/name")]
    return _item(
        start,
        {
            "title": _texts(entry, "title"),
            "abstract": _texts(entry, "summary"),
            "date": _texts(entry, "published"),
            "note": reference + _texts(entry, "comment"),
            "DOI": doi,
            "identifier": f"arXiv:{found[1]}",
            "URL": f"https://arxiv.org/abs/{found[1]}",
        },
    )


def pubmed(reply: bytes, pmid: str) -> Item | None:
    records = _parsed(reply, "PubmedArticleSet")
    record = next((each for each in records if each.findtext("*/PMID") == pmid), None)
    if record is None:
        return None
    book, chapter = record.find("*/Book"), record.find("BookDocument/ArticleTitle")
    kind = "article-journal" if book is None else "book" if chapter is None else "chapter"
    start: Item = {"type": kind, "status": "published", "author": [], "editor": []}
    for listed in record.iterfind(".//AuthorList"):
        role = "editor" if listed.get("Type") == "editors" else "author"
        start[role] += map(_pubmed_name, listed.iterfind("Author"))
    titles = _texts(record, ".//ArticleTitle") + _texts(record, ".//BookTitle")
    journal = _texts(record, ".//Journal/Title")
    return _item(
        start,
        {
            # PubMed ends every title with a stop.
            "title": [re.sub(r"(?<!\.\w)(?<!\.)\.$", "", each) for each in titles if each],
            "container-title": journal or titles[1:],
            "date": " ".join(_texts(record, ".//PubDate/*")),
            "volume": _texts(record, ".//JournalIssue/Volume"),
            "issue": _texts(record, ".//JournalIssue/Issue"),
            "page": _texts(record, ".//MedlinePgn"),
            "serial": _texts(record, ".//Journal/ISSN") + _texts(record, ".//Book/Isbn"),
            "publisher": _texts(record, ".//PublisherName"),
            "abstract": [
                ": ".join(filter(None, (each.get("Label"), _text(each))))
                for each in record.iterfind(".//Abstract/AbstractText")
            ],
            "keyword": _texts(record, ".//Keyword") or _texts(record, ".//DescriptorName"),
            "funders": _texts(record, ".//Grant/Agency"),
            "DOI": _texts(record, "*/ArticleIdList/ArticleId[@IdType='doi']")
            or _texts(record, ".//ELocationID[@EIdType='doi']"),
            "PMID": pmid,
            "URL": f"https://pubmed.ncbi.nlm.nih.gov/{pmid}/",
        },
    )


def _pubmed_name(author: Element) -> Name:
    family, given, suffix = map(author.findtext, ("LastName", "ForeName", "Suffix"))
    whole, orcid = _texts(author, "CollectiveName"), author.findtext("Identifier[@Source='ORCID']")
    return _name(family, given, "".join(whole), suffix=suffix, ORCID=orcid)
