"""Tells a paper's own DOI from those that it cites."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from eprints_pyramid.files.pdf_metadata.layout import Line, bare, text_of

_START = r"(?<!\d)10\.\d{4,9}/"
_DOI = re.compile(rf"{_START}[\w.\-/:;()<>+#]*", re.ASCII)
_REFERENCES = re.compile(
    r"[\dIVX. ]*(references( and notes)?|bibliography|(literature|works) cited|literatur\w*):?",
    re.IGNORECASE,
)
_OWN = re.compile(
    r"cite this|how to cite|to cite\b|cite as|link to this|citation( for published version)?:"
    r"|digital object identifier|reference format",
    re.IGNORECASE,
)
_ANOTHER = re.compile(
    r"\b(data ?sets?|data (availab|access|are|is|from)\w*|deposited|dryad|zenodo|figshare|code is"
    r"|supplement\w*|supporting information|see|(erratum|correction|comment\w*|reply) (to|on)"
    r"|(original|related|companion) (article|paper) (can|is|at))\b",
    re.IGNORECASE,
)
_CITATION = re.compile(r"\bet al\b|\b[A-Z]\w+,? [A-Z]{1,2}[.,].*\b(19|20)\d\d\b|^\[\d+\]", re.S)
# Data archives and funders, and the placeholders in publishers' templates.
_NEVER = re.compile(r"10\.(5061|1594|7910|17632|15468|13039)/|.*(nnnn|xxxx|/0+[.0]*$)", re.I)


class _Mention(NamedTuple):
    doi: str
    passage: str
    listed: bool


def find_doi(
    front: list[list[Line]], later: list[list[Line]], title: str, claimed: list[str]
) -> str | None:
    """`front` is the title's page and any before it, where a DOI needs less to vouch for it."""
    elsewhere = [mention for page in later for mention in _mentions(page)]
    claims = {_trimmed(doi).lower() for claim in claimed for doi in _DOI.findall(claim)}
    scores: dict[str, tuple[int, str]] = {}
    opening = [mention for page in front for mention in _mentions(page)]
    for mention in opening + elsewhere:
        doi, passage, listed = mention
        titled = len(title) > 20 and bare(title) in bare(passage)
        own = bool(_OWN.search(passage))
        if _ANOTHER.search(passage) and not (titled and own):
            continue
        score = 4 * (doi.lower() in claims) + 2 * own + 2 * (titled and (own or not listed))
        if mention in opening and not listed and not _CITATION.search(passage):
            score += 1
        if mention in opening and not listed and any(doi == other.doi for other in elsewhere):
            score += 1
        if score and not _NEVER.match(doi):
            scores[doi.lower()] = max(scores.get(doi.lower(), (0, "")), (score, doi))
    # A figure's or an abstract's DOI extends the paper's.
    ranked = sorted(
        (entry for doi, entry in scores.items() if doi.rpartition(".")[0] not in scores),
        reverse=True,
    )
    if not ranked or (len(ranked) > 1 and ranked[0][0] == ranked[1][0]):
        return None
    return ranked[0][1]


def _mentions(page: list[Line]) -> Iterator[_Mention]:
    listed = False
    for index, line in enumerate(page):
        listed = listed or bool(_REFERENCES.fullmatch(line.text))
        if "10." not in line.text:
            continue
        start = index
        while start > max(index - 4, 0) and _runs_on(page[start - 1], page[start]):
            start -= 1
        after = [other.text for other in page[index + 1 : index + 2] if _runs_on(line, other)]
        passage = text_of(page[start : index + 1])
        passage += "".join(f"\n{text}" for text in after if text.lower().startswith("cite this"))
        for doi in _DOI.findall(_mended(line.text, "".join(after))):
            if re.search(r"/.*\d", doi) and not doi.endswith("-"):
                yield _Mention(_trimmed(doi), passage, listed)


def _runs_on(above: Line, below: Line) -> bool:
    return 0 < below.y - above.y < 1.7 * below.size and below.left < above.right


def _mended(text: str, following: str) -> str:
    text = re.sub(r"(\b10\.\d{4,9}) ?/ ?", r"\1/", text.replace("–", "-"))
    end = re.search(r"\b10\.(\d{4,9}(/\S*)?)?$", text)
    if not end or not following:
        return text
    rest = following.split()[0]
    unfinished = end[0].endswith(("/", "-", "_")) or not re.search(r"/.*\d", end[0])
    goes_on = re.fullmatch(r"(?!doi|http|www)[\da-z./(-]\S*\d\S*", rest)
    if unfinished or (goes_on and (end[0].endswith(".") or rest == following)):
        return text + rest
    return text


def _trimmed(doi: str) -> str:
    doi = re.sub(r"/-/DC.*|\.[gts]\d{3}$", "", doi.rstrip(".;:/"))
    while doi[-1] in ".;:" or any(
        doi[-1] == close and doi.count(close) > doi.count(start) for start, close in ("()", "<>")
    ):
        doi = doi[:-1]
    return doi
