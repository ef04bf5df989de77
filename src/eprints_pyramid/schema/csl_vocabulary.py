"""The types and variables of CSL-JSON 1.0.2, and a few additions of our own."""

from typing import Any

#: A CSL-JSON item. Its names may also have an ``ORCID``, and a ``role`` that is a MARC relator.
Item = dict[str, Any]
Name = dict[str, str]

TYPES = (
    "article", "article-journal", "article-magazine", "article-newspaper", "bill", "book",
    "broadcast", "chapter", "classic", "collection", "dataset", "document", "entry",
    "entry-dictionary", "entry-encyclopedia", "event", "figure", "graphic", "hearing", "interview",
    "legal_case", "legislation", "manuscript", "map", "motion_picture", "musical_score", "pamphlet",
    "paper-conference", "patent", "performance", "periodical", "personal_communication", "post",
    "post-weblog", "regulation", "report", "review", "review-book", "software", "song", "speech",
    "standard", "thesis", "treaty", "webpage",
)  # fmt: skip
#: The type for a work that fits no other type.
DOCUMENT = "document"

#: Each variable that holds names, and its MARC relator code.
RELATORS = {
    "author": "AUT", "editor": "EDT", "contributor": "CTB", "translator": "TRL",
    "illustrator": "ILL", "composer": "CMP", "compiler": "COM", "curator": "CUR", "director": "DRT",
    "interviewer": "IVR", "performer": "PRF", "producer": "PRO", "narrator": "NRT",
    "organizer": "ORM", "host": "HST", "recipient": "RCP", "collection-editor": "EDT",
}  # fmt: skip
#: The keys that a name may have here, but not in standard CSL.
EXTRA_NAME_KEYS = ("ORCID", "role")
#: The MARC relator code of a thesis supervisor.
SUPERVISOR = "THS"
DATES = ("issued", "event-date", "original-date", "submitted", "available-date")
TEXTS = (
    "abstract", "annote", "archive", "archive_collection", "archive_location", "archive-place",
    "authority", "call-number", "chapter-number", "collection-number", "collection-title",
    "container-title", "container-title-short", "dimensions", "division", "DOI", "edition",
    "event-place", "event-title", "genre", "ISBN", "ISSN", "issue", "jurisdiction", "keyword",
    "language", "medium", "note", "number", "number-of-pages", "number-of-volumes",
    "original-publisher", "original-publisher-place", "original-title", "page", "part",
    "part-title", "PMCID", "PMID", "publisher", "publisher-place", "references", "reviewed-title",
    "scale", "section", "source", "status", "supplement", "title", "title-short", "URL", "version",
    "volume", "volume-title",
)  # fmt: skip
#: Variables that CSL does not have. An item holds them under ``custom``.
CUSTOM = (
    "department", "funders", "identifier", "institution", "links", "projects", "refereed",
    "rights-holders",
)  # fmt: skip
#: The variables whose value is a list of texts.
LISTS = ("categories", "funders", "links", "projects", "rights-holders")
VARIABLES = (*RELATORS, *DATES, *TEXTS, *CUSTOM, "categories")
