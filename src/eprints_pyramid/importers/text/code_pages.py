"""Guesses the code page of a text that is not UTF-8.

A bibliography is mostly ASCII, so a general detector has too little evidence. Here Latin code pages
are told apart by one rule: all the accented letters in a word belong to one language.
"""

import re

from charset_normalizer import from_bytes

_WESTERN_ALPHABETS = (
    "àâæçéèêëîïôœùûüÿ", "äöüßé", "áéíñóúü", "áàâãçéêíóôõú", "àèéìòùïíóúç", "åäöé", "æøåé",
    "áðéíóúýþæö", "äöšž",
)  # fmt: skip
_CENTRAL_ALPHABETS = (
    "áčďéěíňóřšťúůýž", "áäčďéíĺľňóôŕšťúýž", "ąćęłńóśźż", "áéíóöőúüű", "čćđšž", "ăâîşţ",
)  # fmt: skip
#: The accented letters of the languages that use each code page. In a tie, the first page wins.
_LATIN_PAGES = {
    "cp1252": _WESTERN_ALPHABETS,
    "cp1250": (*_CENTRAL_ALPHABETS, "äöüßé", "çéëô"),
    "mac_roman": _WESTERN_ALPHABETS,
    "cp1254": ("çğıöşüâi̇",),
    "iso8859_2": _CENTRAL_ALPHABETS,
    "cp1257": ("ąčęėįšųūž", "āčēģīķļņšūž", "äöõüšž"),
    "cp850": _WESTERN_ALPHABETS,
}
_NON_LATIN_PAGES = [
    "cp1251", "koi8_r", "cp1253", "cp1255", "cp1256", "cp874", "gb18030", "big5", "cp932",
    "euc_jp", "cp949",
]  # fmt: skip
_WORD = re.compile(rb"[A-Za-z\x80-\xff]+")
_PUNCTUATION = re.compile("[’“”–—…\xa0\xad´·]|‘(?!$)|^[‘„«¿¡©§£€•°±×µ]+|[»®™°²³ºª±×½€]+$")
_MAX_SAMPLE_WORDS = 2000
_MIN_NON_LATIN_BYTES = 40


def guess_code_page(data: bytes) -> str:
    """Returns the name of the most likely code page, or "" if there is too little evidence."""
    words: dict[bytes, None] = {}
    for found in _WORD.finditer(data):
        if not found[0].isascii() and len(words) < _MAX_SAMPLE_WORDS:
            words[found[0]] = None
    non_latin = [word for word in words if re.search(rb"[\x80-\xff]{4}", word)]
    # Only old Macs end lines with a carriage return alone.
    latin = ["mac_roman", *_LATIN_PAGES] if b"\r" in data and b"\n" not in data else _LATIN_PAGES
    bad_words = {
        page: _count_bad_words(list(words), page) for page in latin if _can_decode(data, page)
    }
    best = min(bad_words, key=bad_words.__getitem__)
    if not non_latin or len(non_latin) < len(words) / 20:
        return best if bad_words[best] <= len(words) / 4 else ""
    # A Turkish word can also have four non-ASCII letters in a row.
    if not bad_words[best] and all(re.search(rb"[A-Za-z]", word) for word in non_latin):
        return best
    if sum(map(len, non_latin)) < _MIN_NON_LATIN_BYTES:
        return ""
    pages = [page for page in _NON_LATIN_PAGES if _can_decode(data, page)]
    match = from_bytes(b" ".join(non_latin), cp_isolation=pages).best() if pages else None
    return match.encoding if match and match.coherence else ""


def _can_decode(data: bytes, page: str) -> bool:
    try:
        data.decode(page)
    except UnicodeError:
        return False
    return True


def _count_bad_words(words: list[bytes], page: str) -> int:
    parts = (part for word in words for part in _PUNCTUATION.split(word.decode(page)))
    return sum(
        not _fits_one_alphabet(part, _LATIN_PAGES[page]) for part in parts if not part.isascii()
    )


def _fits_one_alphabet(word: str, alphabets: tuple[str, ...]) -> bool:
    accented = {letter for letter in word.lower() if not letter.isascii()}
    has_odd_capital = not word.isupper() and any(
        letter.isupper() and not letter.isascii() for letter in word[1:]
    )
    return not has_odd_capital and any(accented.issubset(each) for each in alphabets)
