"""Tells which code page a text is in, where the text makes that plain.

A bibliography is mostly ASCII, so a general detector has little to go on. What tells Latin code
pages apart is that all the accents of one word belong to one language.
"""

import re

from charset_normalizer import from_bytes

_WESTERN = (
    "àâæçéèêëîïôœùûüÿ", "äöüßé", "áéíñóúü", "áàâãçéêíóôõú", "àèéìòùïíóúç", "åäöé", "æøåé",
    "áðéíóúýþæö", "äöšž",
)  # fmt: skip
_CENTRAL = ("áčďéěíňóřšťúůýž", "áäčďéíĺľňóôŕšťúýž", "ąćęłńóśźż", "áéíóöőúüű", "čćđšž", "ăâîşţ")
#: Each code page and the alphabets that it serves. Of two that fit alike, the first is taken.
_LATIN = {
    "cp1252": _WESTERN,
    "cp1250": (*_CENTRAL, "äöüßé", "çéëô"),
    "mac_roman": _WESTERN,
    "cp1254": ("çğıöşüâi̇",),
    "iso8859_2": _CENTRAL,
    "cp1257": ("ąčęėįšųūž", "āčēģīķļņšūž", "äöõüšž"),
    "cp850": _WESTERN,
}
_OTHERS = [
    "cp1251", "koi8_r", "cp1253", "cp1255", "cp1256", "cp874", "gb18030", "big5", "cp932",
    "euc_jp", "cp949",
]  # fmt: skip
_WORD = re.compile(rb"[A-Za-z\x80-\xff]+")
_PUNCTUATION = re.compile("[’“”–—…\xa0\xad´·]|‘(?!$)|^[‘„«¿¡©§£€•°±×µ]+|[»®™°²³ºª±×½€]+$")
_SAMPLE = 2000
_ENOUGH_BYTES = 40


def likely_code_page(data: bytes) -> str:
    """Empty if the text does not tell."""
    words: dict[bytes, None] = {}
    for found in _WORD.finditer(data):
        if not found[0].isascii() and len(words) < _SAMPLE:
            words[found[0]] = None
    foreign = [word for word in words if re.search(rb"[\x80-\xff]{4}", word)]
    # Only old Macs end their lines so.
    latin = ["mac_roman", *_LATIN] if b"\r" in data and b"\n" not in data else _LATIN
    misfits = {page: _misfits(list(words), page) for page in latin if _decodes(data, page)}
    best = min(misfits, key=misfits.__getitem__)
    if not foreign or len(foreign) < len(words) / 20:
        return best if misfits[best] <= len(words) / 4 else ""
    # Turkish too may have four such letters in a row.
    if not misfits[best] and all(re.search(rb"[A-Za-z]", word) for word in foreign):
        return best
    if sum(map(len, foreign)) < _ENOUGH_BYTES:
        return ""
    pages = [page for page in _OTHERS if _decodes(data, page)]
    match = from_bytes(b" ".join(foreign), cp_isolation=pages).best() if pages else None
    return match.encoding if match and match.coherence else ""


def _decodes(data: bytes, page: str) -> bool:
    try:
        data.decode(page)
    except UnicodeError:
        return False
    return True


def _misfits(words: list[bytes], page: str) -> int:
    parts = (part for word in words for part in _PUNCTUATION.split(word.decode(page)))
    return sum(not _is_spelt_in(part, _LATIN[page]) for part in parts if not part.isascii())


def _is_spelt_in(word: str, alphabets: tuple[str, ...]) -> bool:
    accented = {letter for letter in word.lower() if not letter.isascii()}
    has_odd_capital = not word.isupper() and any(
        letter.isupper() and not letter.isascii() for letter in word[1:]
    )
    return not has_odd_capital and any(accented.issubset(each) for each in alphabets)
