"""Converts the replies of Crossref, DataCite, arXiv and PubMed to CSL items."""

import json
import re
from collections.abc import Mapping
from typing import Any

from lxml import etree

from eprints_pyramid.config.xml_files import Element, name_of, safe_parser
from eprints_pyramid.importers.bibliography.entries import Entry
from eprints_pyramid.importers.bibliography.entry_to_csl import build_entry
from eprints_pyramid.importers.bibliography.html_to_text import strip_markup, to_superscript
from eprints_pyramid.importers.bibliography.work_types import match_work_type
from eprints_pyramid.importers.text.names import Name
from eprints_pyramid.importers.text.names import parse_name as person_named
from eprints_pyramid.schema.csl_vocabulary import Item


def _build_item(item: Item, variables: Mapping[str, Any]) -> Item | None:
    """Adds the variables, each a text or a list, to the item. Returns None without a title."""
    as_lists = {
        name: each if isinstance(each, list) else [each] for name, each in variables.items()
    }
    fields = {name: [str(each) for each in texts if each] for name, texts in as_lists.items()}
    entry = build_entry(0, item, fields, {name: name for name in fields})
    return entry.item if isinstance(entry, Entry) and "title" in entry.item else None


def _build_name(
    family: str | None, given: str | None, whole: str | None, **others: str | None
) -> Name:
    parts = {"family": family, "given": given, **others} if family else {"literal": whole or given}
    return {part: strip_markup(text) for part, text in parts.items() if text}


def _unwrap_lines(text: str) -> str:
    return re.sub(r"(?<!\n)\n(?!\s*\n)", " ", text)


def parse_crossref(reply: bytes) -> Item | None:
    work = json.loads(reply)["message"]
    item: Item = match_work_type(work.get("type", ""))
    for role in ("author", "editor", "translator"):
        item[role] = [
            _build_name(
                *map(each.get, ("family", "given", "name")),
                suffix=each.get("suffix"),
                ORCID=each.get("ORCID"),
            )
            for each in work.get(role, ())
        ]
    item["status"] = "submitted" if item["type"] == "article" else "published"
    issued = (work.get("issued") or {}).get("date-parts") or [[]]
    containers = work.get("container-title") or []
    event = work.get("event") or {}
    is_book = item["type"] == "book"
    abstract = re.sub(r"^\s*<jats:title>Abstract</jats:title>", "", work.get("abstract") or "")
    copied = ("title", "subtitle", "volume", "issue", "page", "publisher", "DOI")
    return _build_item(
        item,
        {name: work.get(name) for name in copied}
        | {
            # If there are two container titles, the first is the series.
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


def parse_datacite(reply: bytes) -> Item | None:
    work = json.loads(reply)["data"]["attributes"]

    def values_of(name: str, key: str, kind: str = "", *kinds: str | None) -> list[str]:
        """Returns ``key`` of each row in a list, or only of rows whose ``kind`` is in ``kinds``."""
        rows = (row for row in work.get(name) or () if not kind or row.get(kind) in kinds)
        return [row[key] for row in rows if isinstance(row.get(key), str)]

    types = work["types"]
    container = work.get("container") or {}
    publisher = work.get("publisher")
    item: Item = match_work_type(
        types.get("resourceTypeGeneral") or "", types.get("resourceType") or ""
    )
    others = work.get("contributors") or ()
    editors = (row for row in others if row.get("contributorType") == "Editor")
    abstracts = values_of("descriptions", "description", "descriptionType", "Abstract")
    item["author"] = list(map(_datacite_name, work.get("creators") or ()))
    item["editor"] = list(map(_datacite_name, editors))
    return _build_item(
        item,
        {
            "title": values_of("titles", "title", "titleType", None)
            or values_of("titles", "title"),
            "subtitle": values_of("titles", "title", "titleType", "Subtitle"),
            "year": work.get("publicationYear"),
            "date": values_of("dates", "date", "dateType", "Issued"),
            "publisher": publisher.get("name") if isinstance(publisher, dict) else publisher,
            "container-title": container.get("title"),
            "volume": container.get("volume"),
            "issue": container.get("issue"),
            "page": container.get("firstPage"),
            "last-page": container.get("lastPage"),
            "abstract": list(map(_unwrap_lines, abstracts[:1])),
            "keyword": values_of("subjects", "subject"),
            "funders": values_of("fundingReferences", "funderName"),
            "DOI": work.get("doi"),
            "URL": work.get("url"),
        },
    )


def _datacite_name(row: Mapping[str, Any]) -> Name:
    whole = row.get("name") or ""
    if row.get("nameType") == "Organizational":
        return _build_name(None, None, whole)
    name = (
        _build_name(row["familyName"], row.get("givenName"), "") if row.get("familyName") else None
    )
    ids = (each.get("nameIdentifier") or "" for each in row.get("nameIdentifiers") or ())
    orcid = next((each for each in ids if re.search(r"(orcid.org/|^)(\d{4}-){3}", each)), None)
    return (name or person_named(strip_markup(whole))) | ({"ORCID": orcid} if orcid else {})


def _parse_xml(reply: bytes, root: str) -> Element:
    document = etree.fromstring(reply, safe_parser())
    for element in document.iter("*"):
        element.tag = name_of(element)
    if document.tag != root:
        raise ValueError(f"The reply is no <{root}>.")
    return document


def _element_text(element: Element) -> str:
    def inner(parent: Element) -> str:
        if parent.tag == "math":
            return "".join("".join(parent.itertext()).split())
        text = (parent.text or "") + "".join(inner(each) + (each.tail or "") for each in parent)
        return to_superscript(text) if parent.tag == "sup" else text

    return " ".join(inner(element).split())


def _texts_at(parent: Element, path: str) -> list[str]:
    return [_element_text(each) for each in parent.iterfind(path)]


def parse_arxiv(reply: bytes) -> Item | None:
    entry = _parse_xml(reply, "feed").find("entry")
    # arXiv reports an error as an entry too, but its id is not a paper's URL.
    match = None if entry is None else re.search(r"/abs/(.+?)(v\d+)?$", entry.findtext("id", ""))
    if entry is None or match is None:
        return None
    doi = _texts_at(entry, "doi")
    reference = _texts_at(entry, "journal_ref")
    item: Item = {"type": "article", "status": "published" if doi or reference else "submitted"}
    item["author"] = [person_named(each) for each in _texts_at(entry, "author/name")]
    return _build_item(
        item,
        {
            "title": _texts_at(entry, "title"),
            "abstract": _texts_at(entry, "summary"),
            "date": _texts_at(entry, "published"),
            "note": reference + _texts_at(entry, "comment"),
            "DOI": doi,
            "identifier": f"arXiv:{match[1]}",
            "URL": f"https://arxiv.org/abs/{match[1]}",
        },
    )


def parse_pubmed(reply: bytes, pmid: str) -> Item | None:
    records = _parse_xml(reply, "PubmedArticleSet")
    record = next((each for each in records if each.findtext("*/PMID") == pmid), None)
    if record is None:
        return None
    if record.find("*/Book") is None:
        kind = "article-journal"
    elif record.find("BookDocument/ArticleTitle") is None:
        kind = "book"
    else:
        kind = "chapter"
    item: Item = {"type": kind, "status": "published", "author": [], "editor": []}
    for author_list in record.iterfind(".//AuthorList"):
        role = "editor" if author_list.get("Type") == "editors" else "author"
        item[role] += map(_pubmed_name, author_list.iterfind("Author"))
    titles = _texts_at(record, ".//ArticleTitle") + _texts_at(record, ".//BookTitle")
    journal = _texts_at(record, ".//Journal/Title")
    return _build_item(
        item,
        {
            # PubMed ends every title with a full stop.
            "title": [re.sub(r"(?<!\.\w)(?<!\.)\.$", "", each) for each in titles if each],
            "container-title": journal or titles[1:],
            "date": " ".join(_texts_at(record, ".//PubDate/*")),
            "volume": _texts_at(record, ".//JournalIssue/Volume"),
            "issue": _texts_at(record, ".//JournalIssue/Issue"),
            "page": _texts_at(record, ".//MedlinePgn"),
            "serial": _texts_at(record, ".//Journal/ISSN") + _texts_at(record, ".//Book/Isbn"),
            "publisher": _texts_at(record, ".//PublisherName"),
            "abstract": [
                ": ".join(filter(None, (each.get("Label"), _element_text(each))))
                for each in record.iterfind(".//Abstract/AbstractText")
            ],
            "keyword": _texts_at(record, ".//Keyword") or _texts_at(record, ".//DescriptorName"),
            "funders": _texts_at(record, ".//Grant/Agency"),
            "DOI": _texts_at(record, "*/ArticleIdList/ArticleId[@IdType='doi']")
            or _texts_at(record, ".//ELocationID[@EIdType='doi']"),
            "PMID": pmid,
            "URL": f"https://pubmed.ncbi.nlm.nih.gov/{pmid}/",
        },
    )


def _pubmed_name(author: Element) -> Name:
    family, given, suffix = map(author.findtext, ("LastName", "ForeName", "Suffix"))
    whole = _texts_at(author, "CollectiveName")
    orcid = author.findtext("Identifier[@Source='ORCID']")
    return _build_name(family, given, "".join(whole), suffix=suffix, ORCID=orcid)
