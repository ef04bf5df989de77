"""Normalizes text for comparing and sorting. Typed and stored text get the same treatment."""

import re
import unicodedata
from functools import cache, lru_cache

import icu

from eprints_pyramid.config.xml_files import xml_safe

# Letters that Unicode does not decompose, and the apostrophes that word processors substitute.
_REPLACEMENTS = str.maketrans(
    {"ø": "o", "ł": "l", "đ": "d", "ð": "d", "þ": "th", "æ": "ae", "œ": "oe", "ı": "i", "ħ": "h"}
    | {"’": "'", "‘": "'", "ʼ": "'", "\xad": "", "\u0671": "\u0627"}
)
#: Accents, and the vowel points that are optional in Hebrew and Arabic. The marks of Japanese, Thai
#: and the Indic scripts are not listed, because they distinguish words.
ACCENTS = (
    "\u0300-\u036f\u0591-\u05bd\u05bf\u05c1\u05c2\u05c4\u05c5\u05c7"
    "\u0610-\u061a\u0640\u064b-\u065f\u0670\u06d6-\u06dc\u06df-\u06e8\u06ea-\u06ed"
)
_ACCENTS = re.compile(f"[{ACCENTS}]")
#: Chinese, Japanese and Korean, which are indexed without relying on spaces between words.
CJK = "\u3040-\u30ff\u3400-\u4dbf\u4e00-\u9fff\uac00-\ud7a3\U00020000-\U0002ffff"
#: The alphabets that put no space between words: Thai, Lao, Burmese and Khmer.
UNSPACED_LETTERS = (
    "\u0e01-\u0e3a\u0e40-\u0e4e\u0e81-\u0ece\u0edc-\u0edf\u1000-\u103f\u1050-\u108f\u1780-\u17d3"
)
#: The "letter" for texts that start with a digit, or with a character that has no case.
OTHER_INITIALS = "other"


def fold(text: str) -> str:
    """Returns the text in lower case, without accents or ligatures."""
    if text.isascii():
        return text.lower()
    unaccented = _ACCENTS.sub("", unicodedata.normalize("NFKD", text))
    # The vowel "am" of Thai and Lao is typed as one character, but NFC leaves it in two.
    unaccented = unaccented.replace("\u0e4d\u0e32", "\u0e33").replace("\u0ecd\u0eb2", "\u0eb3")
    return unicodedata.normalize("NFC", unaccented).casefold().translate(_REPLACEMENTS)


def normalize_spaces(text: str) -> str:
    """Returns the text as one line, with single spaces and no control characters."""
    if text.isprintable() and "  " not in text:
        return text.strip()
    return " ".join(xml_safe(text).split())


def normalize_lines(text: str) -> str:
    """Returns the text with Unix line endings, and no white space at its start or end."""
    return xml_safe(text).replace("\r\n", "\n").replace("\r", "\n").strip()


def username_key(username: str) -> str:
    """Returns a key that is equal for names that differ only in case, spacing or Unicode form."""
    return unicodedata.normalize("NFKC", " ".join(username.split())).casefold()


def collation_key(text: str, language: str) -> bytes:
    """Returns a key that sorts texts in the alphabetical order of the language."""
    key: bytes = _collator(language).getSortKey(text)
    return key


def initial_letter(text: str, language: str) -> str:
    """Returns the letter that an A to Z list files the text under.

    This depends on the language: Ö is filed under O in English, but under Ö in Swedish.
    """
    return _initial_for_character(next((each for each in text if each.isalnum()), "-"), language)


@lru_cache(maxsize=10_000)
def _initial_for_character(character: str, language: str) -> str:
    if character.lower() == character.upper():
        return OTHER_INITIALS
    plain = fold(character)[:1]
    collator = _collator(language)
    # The character is only an accented form of the plain letter if its words sort among that
    # letter's words.
    is_accented = collator.compare(f"{character}a", f"{plain}\uffff") < 0
    return (plain if is_accented else character).upper()[0]


@cache
def language_codes() -> tuple[str, ...]:
    return tuple(code for code in icu.Locale.getISOLanguages() if len(code) == 2)


def is_language(code: object) -> bool:
    found = isinstance(code, str) and re.fullmatch(r"([a-z]{2})([-_][A-Za-z0-9]{2,8})*", code)
    return bool(found and found[1] in language_codes())


def language_name(code: str, language: str) -> str:
    """Returns the name of the language ``code``, written in ``language``."""
    if not is_language(code):
        return code
    name: str = icu.Locale(code).getDisplayName(icu.Locale(language))
    return name


@cache
def _collator(language: str) -> icu.Collator:
    return icu.Collator.createInstance(icu.Locale(language))
