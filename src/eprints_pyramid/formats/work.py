"""The facts about a record that several formats need: its CSL item, files and access level."""

import re
from dataclasses import dataclass
from datetime import date
from typing import Any
from urllib.parse import quote

from eprints_pyramid.access.policy import visible_value
from eprints_pyramid.content.document import Document, File
from eprints_pyramid.content.eprint import EPrint
from eprints_pyramid.formats.csl_item import csl_item, minted_doi
from eprints_pyramid.formats.csl_values import date_parts, iso_date, keywords
from eprints_pyramid.schema import csl_vocabulary
from eprints_pyramid.schema.crosswalk import SUPPLEMENT
from eprints_pyramid.schema.csl_vocabulary import Name
from eprints_pyramid.schema.dataset import PUBLIC
from eprints_pyramid.schema.field import Selector
from eprints_pyramid.schema.text_normalization import is_language
from eprints_pyramid.skin.renderer import Renderer
from eprints_pyramid.skin.values import as_text

OPEN, EMBARGOED, RESTRICTED, METADATA_ONLY = _ACCESS_LEVELS = (
    "open access", "embargoed access", "restricted access", "metadata only access",
)  # fmt: skip
#: COAR's URI for each access level.
ACCESS_URIS = {
    label: f"http://purl.org/coar/access_right/{code}"
    for label, code in zip(_ACCESS_LEVELS, ("c_abf2", "c_f1cf", "c_16ec", "c_14cb"), strict=True)
}
DOCTORAL, MASTERS = "doctoral", "masters"
_DEGREE_PATTERNS = {
    "postdoctoral": r"post-?doc|habilitation",
    DOCTORAL: r"do[ck]tor|\b(ph ?d|dphil|edd|engd|dsc)\b",
    MASTERS: r"master|\b(ma|ms|msc|meng|mphil|mres)\b",
    "bachelors": r"bachelor|\b(ba|bs|bsc|beng)\b",
    "diploma": r"diplom",
}
_MEDIA_TYPE = re.compile(r"[\w.+-]{1,100}/[\w.+-]{1,100}", re.A)


@dataclass(frozen=True)
class MainFile:
    """A document's main file. ``access`` is what the public may do, whoever the viewer is."""

    file: File
    url: str
    media_type: str
    access: str
    opens_on: date | None
    version: str
    license: str
    license_url: str
    language: str


class Work:
    """A record as the bibliographic formats read it. ``work["title"]`` returns a CSL variable."""

    def __init__(self, eprint: EPrint, renderer: Renderer) -> None:
        self.eprint = eprint
        self.renderer = renderer
        self.item = item = csl_item(eprint, renderer)
        self.type: str = item["type"]
        self.url = renderer.url(eprint)
        self.uri = permanent_uri(eprint)
        self.archive_name = renderer.archive_name
        self.minted_doi = minted_doi(eprint, renderer)
        #: Year, month and day, as far as they are known.
        self.date = date_parts(item.get("issued"))
        self.issued = iso_date(self.date)
        self.deposited = iso_date(date_parts(renderer.texts(eprint, "datestamp")))
        first, _, last = self["page"].replace("–", "-").partition("-")
        self.first_page, self.last_page = first.strip(), last.strip(" -")
        self.keywords = keywords(self["keyword"])
        self.main_files = [
            self._describe_main_file(each, each.main_file)
            for each in renderer.documents(eprint)
            if each.main_file and each.main_file.sha256
        ]
        #: The main files that are not supplements, the most open first.
        self.full_texts = sorted(
            (each for each in self.main_files if each.version != SUPPLEMENT),
            key=lambda each: (_ACCESS_LEVELS.index(each.access), each.opens_on or date.min),
        )
        self.access = self.full_texts[0].access if self.full_texts else METADATA_ONLY
        languages = (self["language"], *(each.language for each in self.full_texts))
        self.language = next(filter(is_language, languages), "").replace("_", "-")

    def __getitem__(self, variable: str) -> str:
        """Returns a standard or custom text variable, or an empty string if it is not set."""
        return str(self.item.get(variable) or self.item["custom"].get(variable) or "")

    def list_of(self, variable: str) -> list[Any]:
        """Returns a variable that holds a list, such as ``author``."""
        return list(self.item.get(variable) or self.item["custom"].get(variable) or ())

    @property
    def title(self) -> str:
        """The title. It is never empty, because some formats require one."""
        return self["title"] or self.renderer.description(self.eprint).striptags() or self.url

    @property
    def creators(self) -> list[Name]:
        """The authors, or the editors if there are no authors."""
        return self.list_of("author") or self.list_of("editor")

    @property
    def contributors(self) -> list[tuple[str, Name]]:
        """Everyone but the authors, each with a MARC relator code."""
        return [
            (name.get("role", role), name)
            for variable, role in csl_vocabulary.RELATORS.items()
            if variable != "author"
            for name in self.list_of(variable)
        ]

    @property
    def subjects(self) -> list[str]:
        return list(dict.fromkeys([*self.list_of("categories"), *self.keywords]))

    @property
    def other_urls(self) -> list[str]:
        """The work's URLs outside this archive."""
        return [each for each in (self["URL"], *self.list_of("links")) if each != self.url]

    @property
    def number(self) -> str:
        """The issue, series or report number, for formats that have one field for all three."""
        return self["issue"] or self["collection-number"] or self["number"]

    @property
    def event_date(self) -> str:
        given = self.item.get("event-date", {})
        return str(given.get("literal") or iso_date(date_parts(given)))

    @property
    def licensed_file(self) -> MainFile | None:
        """The most open full text that has a licence. Its licence is used for the whole work."""
        return next((each for each in self.full_texts if each.license), None)

    @property
    def degree_level(self) -> str:
        genre = self["genre"].lower().replace(".", "") if self.type == "thesis" else ""
        return next(
            (level for level, words in _DEGREE_PATTERNS.items() if re.search(words, genre)), ""
        )

    @property
    def is_preprint(self) -> bool:
        is_unpublished = self["status"] in ("submitted", "unpublished")
        return self.type == "article" or (self.type == "article-journal" and is_unpublished)

    @property
    def is_poster(self) -> bool:
        return self.type in ("paper-conference", "speech") and "poster" in self["genre"].lower()

    def _describe_main_file(self, document: Document, file: File) -> MainFile:
        crosswalk = document.services.crosswalk
        license_id, license_name = self._first_key_and_label(document, crosswalk.license)
        opens_on = document.opens_on if document.embargo_lifts else None
        if document.security == PUBLIC:
            access = OPEN
        elif opens_on:
            access = EMBARGOED
        else:
            access = RESTRICTED
        version, _ = self._first_key_and_label(document, crosswalk.version)
        language, _ = self._first_key_and_label(document, document.dataset.select("language"))
        return MainFile(
            file=file,
            url=self.renderer.url(file),
            media_type=media_type_of(file),
            access=access,
            opens_on=opens_on,
            version=crosswalk.versions.get(version, ""),
            license=license_name,
            license_url=crosswalk.licenses.get(license_id, ""),
            language=language,
        )

    def _first_key_and_label(
        self, document: Document, selectors: list[Selector]
    ) -> tuple[str, str]:
        """Returns the key and the label of the first value that is set, or two empty strings."""
        for each in selectors:
            for leaf in each.leaves(visible_value(self.renderer.viewer, document, each.field)):
                return each.type.key(leaf), as_text(self.renderer, each.type, leaf)
        return "", ""


def permanent_uri(eprint: EPrint) -> str:
    """Returns the record's URI on the archive's main host, whichever host was asked."""
    return f"{eprint.services.config.address.base_url}/id/eprint/{eprint.id}"


def media_type_of(file: File) -> str:
    """Returns a well-formed media type, because an imported one may be any text."""
    found = _MEDIA_TYPE.match(file.media_type)
    return found[0] if found else "application/octet-stream"


def inverted_name(name: Name) -> str:
    """Returns the name with the family name first, as in ``King, Martin Luther, Jr.``"""
    parts = (name.get(each) for each in ("literal", "family", "given", "suffix"))
    return ", ".join(filter(None, parts))


def doi_url(doi: str) -> str:
    return f"https://doi.org/{quote(doi, safe='/:()')}"


def orcid_url(name: Name) -> str:
    return f"https://orcid.org/{name['ORCID']}" if "ORCID" in name else ""
