"""Finds a paper's own DOI among the DOIs that it mentions."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from eprints_pyramid.files.pdf_metadata.layout import Line, comparison_key, join_text

_DOI_PREFIX = r"(?<!\d)10\.\d{4,9}/"
_DOI = re.compile(rf"{_DOI_PREFIX}[\w.\-/:;()<>+#]*", re.ASCII)
_REFERENCES = re.compile(
    r"[\dIVX. ]*(references( and notes)?|bibliography|(literature|works) cited|literatur\w*):?",
    re.IGNORECASE,
)
_OWN_DOI_CUE = re.compile(
    r"cite this|how to cite|to cite\b|cite as|link to this|citation( for published version)?:"
    r"|digital object identifier|reference format",
    re.IGNORECASE,
)
_OTHER_DOI_CUE = re.compile(
    r"\b(data ?sets?|data (availab|access|are|is|from)\w*|deposited|dryad|zenodo|figshare|code is"
    r"|supplement\w*|supporting information|see|(erratum|correction|comment\w*|reply) (to|on)"
    r"|(original|related|companion) (article|paper) (can|is|at))\b",
    re.IGNORECASE,
)
_CITATION = re.compile(r"\bet al\b|\b[A-Z]\w+,? [A-Z]{1,2}[.,].*\b(19|20)\d\d\b|^\[\d+\]", re.S)
# The prefixes of data archives and funders, and the placeholders in publishers' templates.
_IGNORED_DOI = re.compile(r"10\.(5061|1594|7910|17632|15468|13039)/|.*(nnnn|xxxx|/0+[.0]*$)", re.I)


class _Mention(NamedTuple):
    doi: str
    passage: str
    in_references: bool


def find_doi(
    front_pages: list[list[Line]], later_pages: list[list[Line]], title: str, embedded: list[str]
) -> str | None:
    """Returns the DOI with the highest score, or None if there is none or two are equal.

    ``front_pages`` are the title page and the pages before it. A DOI there needs less evidence.
    ``embedded`` are the identifiers in the PDF's metadata.
    """
    front_mentions = [mention for page in front_pages for mention in _find_mentions(page)]
    later_mentions = [mention for page in later_pages for mention in _find_mentions(page)]
    embedded_dois = {_trim_doi(doi).lower() for text in embedded for doi in _DOI.findall(text)}
    scores: dict[str, tuple[int, str]] = {}
    for mention in front_mentions + later_mentions:
        doi, passage, in_references = mention
        has_title = len(title) > 20 and comparison_key(title) in comparison_key(passage)
        has_own_cue = bool(_OWN_DOI_CUE.search(passage))
        if _OTHER_DOI_CUE.search(passage) and not (has_title and has_own_cue):
            continue
        score = 0
        if doi.lower() in embedded_dois:
            score += 4
        if has_own_cue:
            score += 2
        if has_title and (has_own_cue or not in_references):
            score += 2
        if mention in front_mentions and not in_references:
            if not _CITATION.search(passage):
                score += 1
            if any(doi == other.doi for other in later_mentions):
                score += 1
        if score and not _IGNORED_DOI.match(doi):
            scores[doi.lower()] = max(scores.get(doi.lower(), (0, "")), (score, doi))
    # Skip the DOI of a figure or an abstract, which is the paper's DOI with a suffix.
    ranked = sorted(
        (entry for doi, entry in scores.items() if doi.rpartition(".")[0] not in scores),
        reverse=True,
    )
    if not ranked or (len(ranked) > 1 and ranked[0][0] == ranked[1][0]):
        return None
    return ranked[0][1]


def _find_mentions(page: list[Line]) -> Iterator[_Mention]:
    in_references = False
    for index, line in enumerate(page):
        in_references = in_references or bool(_REFERENCES.fullmatch(line.text))
        if "10." not in line.text:
            continue
        start = index
        while start > max(index - 4, 0) and _is_next_line(page[start - 1], page[start]):
            start -= 1
        after = [other.text for other in page[index + 1 : index + 2] if _is_next_line(line, other)]
        passage = join_text(page[start : index + 1])
        passage += "".join(f"\n{text}" for text in after if text.lower().startswith("cite this"))
        for doi in _DOI.findall(_join_broken_doi(line.text, "".join(after))):
            if re.search(r"/.*\d", doi) and not doi.endswith("-"):
                yield _Mention(_trim_doi(doi), passage, in_references)


def _is_next_line(above: Line, below: Line) -> bool:
    return 0 < below.y - above.y < 1.7 * below.size and below.left < above.right


def _join_broken_doi(text: str, following: str) -> str:
    """Adds the start of the following line, if a DOI at the end of ``text`` continues there."""
    text = re.sub(r"(\b10\.\d{4,9}) ?/ ?", r"\1/", text.replace("–", "-"))
    end = re.search(r"\b10\.(\d{4,9}(/\S*)?)?$", text)
    if not end or not following:
        return text
    rest = following.split()[0]
    unfinished = end[0].endswith(("/", "-", "_")) or not re.search(r"/.*\d", end[0])
    looks_like_rest = re.fullmatch(r"(?!doi|http|www)[\da-z./(-]\S*\d\S*", rest)
    if unfinished or (looks_like_rest and (end[0].endswith(".") or rest == following)):
        return text + rest
    return text


def _trim_doi(doi: str) -> str:
    """Removes trailing punctuation, unmatched brackets and the suffixes of supplements."""
    doi = re.sub(r"/-/DC.*|\.[gts]\d{3}$", "", doi.rstrip(".;:/"))
    while doi[-1] in ".;:" or any(
        doi[-1] == close and doi.count(close) > doi.count(start) for start, close in ("()", "<>")
    ):
        doi = doi[:-1]
    return doi
