"""BibTeX, in UTF-8, with only the entry types that classic BibTeX knows."""

import re
from collections.abc import Iterable, Iterator
from urllib.parse import quote

from eprints_pyramid.content.eprint import EPrint
from eprints_pyramid.formats.registry import Format, Heading
from eprints_pyramid.formats.work import MASTERS, Work
from eprints_pyramid.schema.csl_vocabulary import Name
from eprints_pyramid.schema.text_normalization import normalize_spaces
from eprints_pyramid.skin.renderer import Renderer

_TYPES = {
    "article-journal": "article", "article-magazine": "article", "article-newspaper": "article",
    "review": "article", "review-book": "article", "book": "book", "chapter": "incollection",
    "entry": "incollection", "entry-dictionary": "incollection",
    "entry-encyclopedia": "incollection", "paper-conference": "inproceedings",
    "report": "techreport", "thesis": "phdthesis", "manuscript": "unpublished",
    "pamphlet": "booklet",
}  # fmt: skip
_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
# biblatex's values for ``pubstate``. Any other status is written unchanged.
_PUBSTATES = {"published": "", "in press": "inpress"}
# BibTeX counts braces even after a backslash, so braces are written as commands.
_ESCAPES = str.maketrans(
    {each: f"\\{each}" for each in "&%$#_"}
    | {"{": r"\textbraceleft{}", "}": r"\textbraceright{}", "\\": r"\textbackslash{}"}
    | {"~": r"\textasciitilde{}", "^": r"\textasciicircum{}"}
)
# TeX would join two of these characters into a dash or a quotation mark.
_LIGATURE = re.compile(r"([-`'])(?=\1)")
# Mathematics is kept only if it uses no commands but these, because TeX would run any command.
_SAFE_MATH_COMMANDS = (
    "(?:var)?(?:[Aa]lpha|[Bb]eta|[Gg]amma|[Dd]elta|epsilon|zeta|eta|[Tt]heta|iota|kappa|[Ll]ambda"
    "|mu|nu|[Xx]i|[Pp]i|rho|[Ss]igma|tau|[Uu]psilon|[Pp]hi|chi|[Pp]si|[Oo]mega)"
    "|math(?:rm|bf|it|sf|cal|bb)|rm|bar|hat|tilde|vec|overline|sqrt|frac|sum|prod|int|log|ln|exp"
    "|to|rightarrow|pm|mp|times|cdot|circ|sim|simeq|approx|[lg]eq?|neq?|in|infty|ell|odot|prime"
)
_MATH = re.compile(
    rf"(\$(?=[^$]*[\\^_])(?!\s)(?:\\(?:{_SAFE_MATH_COMMANDS})(?![A-Za-z])|\^(?!\^)|[^$\\%#&^])++(?<!\s)\$)"
)


def write(eprints: Iterable[EPrint], renderer: Renderer, _: Heading) -> Iterator[str]:
    for eprint in eprints:
        work = Work(eprint, renderer)
        kind = "mastersthesis" if work.degree_level == MASTERS else _TYPES.get(work.type, "misc")
        lines = [
            f"  {name} = {{{text}}}" for name, text in _entry_fields(work, kind).items() if text
        ]
        if work.date[1:]:
            lines.append(f"  month = {_MONTHS[work.date[1] - 1]}")
        yield ",\n".join([f"@{kind}{{{work['id']}", *lines]) + "\n}\n\n"


def _entry_fields(work: Work, kind: str) -> dict[str, str]:
    is_thesis = kind.endswith("thesis")
    container = {"article": "journal", "misc": "howpublished"}.get(kind, "booktitle")
    institution = work["institution"]
    publisher = work["publisher"]
    if is_thesis or kind == "techreport":
        institution = institution or publisher
    number = work.number
    if not number and kind == "techreport":
        number = work["identifier"]
    container_title = work["container-title"]
    if not container_title and kind == "inproceedings":
        container_title = work["event-title"]
    texts = {
        container: container_title,
        "series": work["collection-title"],
        "edition": work["edition"],
        "volume": work["volume"],
        "number": work["issue"] if kind == "article" else number,
        "eid": work["number"] if kind == "article" else "",
        "chapter": work["chapter-number"],
        "pagetotal": work["number-of-pages"],
        # Without a type, a style would call any thesis a PhD thesis.
        "type": work["genre"] or ("Thesis" if is_thesis else ""),
        "school" if is_thesis else "institution": institution,
        "department": work["department"],
        "publisher": publisher if publisher != institution else "",
        "address": work["publisher-place"],
        "eventtitle": work["event-title"],
        "venue": work["event-place"],
        "year": work.issued[:4],
        "date": work.issued if work.date[2:] else "",
        "pubstate": _PUBSTATES.get(work["status"], work["status"]),
        "isbn": work["ISBN"],
        "issn": work["ISSN"],
        "language": work.language,
        "keywords": work["keyword"].strip().replace("\n", "; "),
        "note": work["note"],
        "abstract": work["abstract"],
    }
    return (
        {role: " and ".join(map(_format_name, work.list_of(role))) for role in ("author", "editor")}
        | {"title": _escape_tex(work["title"], keeps_capitals=True)}
        | {name: _escape_tex(text) for name, text in texts.items()}
        | {
            "pages": "--".join(
                _escape_tex(each) for each in (work.first_page, work.last_page) if each
            )
        }
        | {"doi": _escape_url(work["DOI"]), "url": _escape_url(work["URL"])}
    )


def _format_name(name: Name) -> str:
    if "given" not in name:
        return f"{{{_escape_tex(name.get('literal') or name['family'])}}}"
    parts = (_escape_tex(name[each]) for each in ("family", "suffix", "given") if each in name)
    # Braces stop BibTeX from splitting a part at a comma or at "and".
    return ", ".join(
        f"{{{part}}}" if re.search(r"(?i),|(^|\s)and(\s|$)", part) else part for part in parts
    )


def _escape_tex(text: str, keeps_capitals: bool = False) -> str:
    pieces = []
    for index, piece in enumerate(_MATH.split(normalize_spaces(text))):
        is_math = index % 2 == 1
        if is_math and _is_balanced(piece):
            pieces.append(f"{{{piece}}}" if keeps_capitals and piece != piece.lower() else piece)
            continue
        # BibTeX styles convert a title to lower case, except for the words in braces.
        for word in re.split(r"([^\W_]+)", piece) if keeps_capitals else [piece]:
            escaped = _LIGATURE.sub(r"\1{}", word.translate(_ESCAPES))
            needs_braces = keeps_capitals and word[1:] != word[1:].lower()
            pieces.append(f"{{{escaped}}}" if needs_braces else escaped)
    return "".join(pieces)


def _is_balanced(text: str) -> bool:
    depth = 0
    for character in text:
        depth += (character == "{") - (character == "}")
        if depth < 0:
            return False
    return depth == 0


def _escape_url(text: str) -> str:
    return re.sub(r"[{}\\\s]|\^(?=\^)", lambda found: quote(found[0]), text)


FORMAT = Format("application/x-bibtex", write, "bib")
