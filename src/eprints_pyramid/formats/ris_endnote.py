"""RIS and EndNote's tagged format. They differ mainly in their tags."""

import re
from collections.abc import Iterable, Iterator

from eprints_pyramid.content.eprint import EPrint
from eprints_pyramid.formats.registry import Format, Heading
from eprints_pyramid.formats.work import Work, inverted_name
from eprints_pyramid.schema.csl_vocabulary import SUPERVISOR, Name
from eprints_pyramid.schema.text_normalization import normalize_spaces
from eprints_pyramid.skin.renderer import Renderer

_TYPES = {
    "article": ("UNPB", "Unpublished Work"),
    "article-journal": ("JOUR", "Journal Article"),
    "article-magazine": ("MGZN", "Magazine Article"),
    "article-newspaper": ("NEWS", "Newspaper Article"),
    "book": ("BOOK", "Book"),
    "chapter": ("CHAP", "Book Section"),
    "dataset": ("DATA", "Dataset"),
    "graphic": ("ART", "Artwork"),
    "manuscript": ("MANSCPT", "Manuscript"),
    "map": ("MAP", "Map"),
    "motion_picture": ("VIDEO", "Film or Broadcast"),
    "musical_score": ("MUSIC", "Music"),
    "paper-conference": ("CPAPER", "Conference Paper"),
    "patent": ("PAT", "Patent"),
    "report": ("RPRT", "Report"),
    "software": ("COMP", "Computer Program"),
    "song": ("SOUND", "Audiovisual Material"),
    "speech": ("CPAPER", "Conference Paper"),
    "standard": ("STAND", "Standard"),
    "thesis": ("THES", "Thesis"),
    "webpage": ("ELEC", "Web Page"),
}
_GENERIC = ("GEN", "Generic")

#: The tag in RIS, the tag in EndNote, and the text. An empty tag leaves the line out.
_Line = tuple[str, str, str]


def write_ris(eprints: Iterable[EPrint], renderer: Renderer, _: Heading) -> Iterator[str]:
    for eprint in eprints:
        lines = _tagged_lines(Work(eprint, renderer))
        yield "".join(f"{tag}  - {text}\n" for tag, _, text in lines if tag) + "ER  - \n\n"


def write_endnote(eprints: Iterable[EPrint], renderer: Renderer, _: Heading) -> Iterator[str]:
    for eprint in eprints:
        lines = _tagged_lines(Work(eprint, renderer))
        yield "".join(f"%{tag} {text}\n" for _, tag, text in lines if tag) + "\n"


def _tagged_lines(work: Work) -> list[_Line]:
    ris_type, endnote_type = _TYPES.get(work.type, _GENERIC)
    is_article = work.type.startswith("article-")
    is_paper = ris_type == "CPAPER"
    is_thesis = ris_type == "THES"
    container = work["container-title"] or work["event-title"]
    series = work["collection-title"]
    place = work["publisher-place"] or work["event-place"]
    if is_paper:
        container = work["event-title"] or container
        place = work["event-place"]
    elif is_thesis:
        container = work["department"] or container
    extent = work["number-of-pages"] if ris_type in ("BOOK", "THES", "RPRT") else ""
    others = [(role, _format_name(each)) for role, each in work.contributors if role != "EDT"]
    lines = [
        ("TY", "", ris_type),
        ("", "0", endnote_type),
        *(("AU", "A", _format_name(each)) for each in work.list_of("author")),
        *(("A2", "E", _format_name(each)) for each in work.list_of("editor")),
        *(
            ("A3", "Y", name) if is_thesis and role == SUPERVISOR else ("A4", "?", name)
            for role, name in others
        ),
        ("TI", "T", work["title"]),
        ("T2", "J" if is_article else "B", container),
        ("C3", "3", work["container-title"] if is_paper else ""),
        ("T3", "S", series),
        ("PY", "D", work.issued[:4]),
        ("DA", "", work.issued.replace("-", "/") if work.date[1:] else ""),
        ("", "8", work.issued if work.date[1:] else ""),
        ("VL", "V", work["volume"]),
        ("IS", "N", work["issue"]) if is_article else ("M1", "N", work.number),
        ("C7", "]", work["number"] if is_article else ""),
        ("SP", "", work.first_page or extent),
        ("EP", "", work.last_page),
        ("", "P", work["page"] or extent),
        ("ET", "7", work["edition"]),
        ("M3", "9", work["genre"]),
        ("PB", "I", work["publisher"] or work["institution"]),
        ("AD", "+", work["institution"] if ris_type == "RPRT" else ""),
        ("CY", "C", place),
        ("C1", "1", work["publisher-place"] if is_paper else ""),
        *(("SN", "@", work[each]) for each in ("ISBN", "ISSN")),
        ("DO", "R", work["DOI"]),
        ("AN", "M", work["identifier"]),
        *(("UR", "U", each) for each in dict.fromkeys((work["URL"], work.url))),
        ("LA", "G", work.language),
        *(("KW", "K", each) for each in work.keywords),
        ("AB", "X", work["abstract"]),
        ("N1", "Z", work["note"]),
    ]
    # Each value is put on one line, so that no part of it can be read as a tag.
    return [(ris, endnote, normalize_spaces(text)) for ris, endnote, text in lines if text.strip()]


def _format_name(name: Name) -> str:
    """Returns "Family, Given", or an organization's name with a comma at its end.

    EndNote reorders the words of a name that has no comma. Commas inside an organization's name are
    doubled.
    """
    text = inverted_name(name)
    if "given" in name or not ("literal" in name or re.search("[ ,]", text)):
        return text
    return text.replace(",", ",,") + ","


RIS = Format("application/x-research-info-systems", write_ris, "ris")
ENDNOTE = Format("application/x-endnote-refer", write_endnote, "enw")
