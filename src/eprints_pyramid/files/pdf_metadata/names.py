"""Recognises people's names in text, and splits them into given and family names."""

import re
from typing import NamedTuple


def _word_set(text: str) -> frozenset[str]:
    return frozenset(text.split())


_PARTICLES = _word_set(
    "af al da de del dela della den der des di dos el la las le los st. ten ter van vanden vander"
    " vom von zu zur"
)
# These are particles only in lower case. With a capital letter they are usually names.
_LOWER_PARTICLES = _word_set("bin das do du lo op te")
_SMALL_WORDS = _word_set(
    "about are as at by for from how into is its new not of on our the this through towards under"
    " using via what when why with"
)
AFFILIATION = re.compile(
    r"@|\.(com|org|edu)\b|\b(univ\w*"
    r"|\w*institu\w+|istituto|d[eé]part\w+|dept|dipartimento|facult\w+|school|college"
    r"|academy|cent(er|re|ro)|labs?|laborat\w+|hospital|clinic|division|research|sciences?|group"
    r"|\w*techn\w+|tech|engineering|comput\w+|systems?|software|inc|ltd|llc|gmbh|corp\w*|company"
    r"|foundation|society|consortium|collaboration|team|committee|council|office|ministry|agency"
    r"|national|library|museum|observatory|[eé]cole|\w*hochschule|google|microsoft|facebook|ibm"
    r"|street|avenue|road|campus|usa|uk|united|germany|canada|china|japan|australia|italy|spain"
    r"|netherlands|switzerland|california|(new|los|san|hong) (york|angeles|francisco|kong))\b",
    re.IGNORECASE,
)
_NOT_A_NAME = re.compile(
    r"\b(abstract|summary|articles?|papers?|reports?|reviews?|journal|volume|access|editors?|press"
    r"|authors?|anonymous|thesis|draft|version|edition|manuscript|received|accepted|published"
    r"|copyright|contents|keywords|chapter|study|analysis|approach|doctor|master|administrator"
    r"|january|february|september|october|november|december"
    r"|\w{4,}(tions?|olog(y|ies)|ments|ical)|\w*(mat|ys|om|ist|ron)ics)\b",
    re.IGNORECASE,
)
_FOOTNOTE_MARK = r"\{[^}]*\}|(?<! [A-Z])(?<!\d)\d\d?(?!\d)|[*∗⋆★†‡§¶‖#✉⁎⇑¹²³⁰-⁹♠-♧\ufffd]+"
_DEGREE = re.compile(
    r"(Ph\.? ?D|PHD|D\.?Phil|M\.?Phil|[MBD]\.?Sc|M\.?D|M\.?[AS]|B\.?[AS]|MPH|MBA|MB|MBBS|MBChB|RN"
    r"|DDS|DVM|DrPH|PharmD|EdD|MSN|MHS|[FM]R?[AC][A-Z]{1,3}|(?i:.*\b(member|fellow)|IEEE|ACM))\.?"
)
_IGNORED_TEXT = re.compile(
    r"\([^()]*\)|<[^<>]*>|[^\s,]{1,100}@[^\s,]+|\b(Prof|Professor|Dr|Mrs?|Ms)\b\.?\s|\bet al\b\.?"
)
_SUFFIX = r"(Jr|Sr|JR)\.?|II|III|IV"
_AND = r"\b(?:and|AND|und|et(?! al))\b"
SEPARATOR = re.compile(rf"[,;·•∙⋅|&\t]|{_AND}|{_FOOTNOTE_MARK}")


class Name(NamedTuple):
    given: str
    family: str


def split_byline(byline: str) -> list[str]:
    """Splits a byline at its separators, and removes footnote marks, emails and degrees."""
    byline = _IGNORED_TEXT.sub(" ", byline)
    found: list[str] = []
    for piece in filter(None, map(str.strip, SEPARATOR.split(byline))):
        words = piece.split()
        while len(words) > 2 and not piece.isupper() and _DEGREE.fullmatch(words[-1]):
            words.pop()
        if found and re.fullmatch(rf"{_SUFFIX}|(Inc|Ltd|LLC|Corp)\.?", piece):
            found[-1] += f" {piece}"
        elif sum(map(str.isalpha, piece)) > 1 and not _DEGREE.fullmatch(piece):
            found.append(" ".join(words))
    return found


def parse_name(text: str, common_words: frozenset[str] = frozenset()) -> Name | None:
    """Returns the name, or None if the text does not look like one.

    ``common_words`` are the words that the paper uses in lower case.
    """
    words = re.sub(r"(?<=\b\w)\.(?=\w\w)", ". ", text).split()
    suffix = [words.pop()] if words and re.fullmatch(_SUFFIX, words[-1]) else []
    if not 2 <= len(words) <= 6 or AFFILIATION.search(text) or _NOT_A_NAME.search(text):
        return None
    full_words = [word.lower() for word in words if not _is_initials(word)]
    if (
        not full_words
        or not all(map(_is_name_word, words))
        or words[0].islower()
        or words[-1].islower()
    ):
        return None
    common_count = sum(word in common_words for word in full_words if word not in _PARTICLES)
    if common_count > 1 and common_count >= len(full_words) - 1:
        return None
    if _is_initials(words[-1]):
        # The form "Smith J.": move the family name to the end.
        if len(full_words) > 1 or _is_initials(words[0]):
            return None
        words = [*words[1:], words[0]]
    last = len(words) - 1
    # The family name starts at the first particle, or else it is the last word.
    start = next((i for i in range(1, last) if _is_particle(words[i])), last)
    if "y" in words[2:start]:
        start = words.index("y", 2) - 1
    if re.sub(r"\bMc", "", text).isupper():
        words = [_to_title_case(word) for word in words]
    elif words[-1].isupper():
        start = next(
            (i for i in range(1, start) if len(words[i]) > 4 and words[i].isupper()), start
        )
        words[start:] = [_to_title_case(word) if word.isupper() else word for word in words[start:]]
    family = " ".join(words[start:]).rstrip(".")
    return Name(" ".join(words[:start]), " ".join([family, *suffix]))


def _is_initials(word: str) -> bool:
    return word[0].isupper() and bool(re.fullmatch(r"\w(\.?-\w|\.\w)*\.?", word))


def _is_particle(word: str) -> bool:
    return word.lower() in _PARTICLES or word in _LOWER_PARTICLES


def _is_name_word(word: str) -> bool:
    if _is_particle(word) or word in ("y", "e", "i"):
        return True
    capital = re.sub(r"^(d['’]|[ae]l-|d[aei]|van)", "", word)[:1].isupper()
    has_name_shape = re.fullmatch(r"[^\W\d_]+(\.?[-'’.][^\W\d_]+)*\.?", word)
    return capital and bool(has_name_shape) and word.lower() not in _SMALL_WORDS


def _to_title_case(word: str) -> str:
    return re.sub(r"\bMc(\w)", lambda found: f"Mc{found[1].upper()}", word.title())
