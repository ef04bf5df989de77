"""The words of a PDF as they read, rather than as they were set."""

import re
import unicodedata
from collections.abc import Iterator
from contextlib import closing

import pypdfium2

_COMBINING = {
    "`": "\u0300",
    "´": "\u0301",
    "ˆ": "\u0302",
    "˜": "\u0303",
    "¯": "\u0304",
    "˘": "\u0306",
    "˙": "\u0307",
    "¨": "\u0308",
    "˚": "\u030a",
    "˝": "\u030b",
    "ˇ": "\u030c",
    "¸": "\u0327",
    "˛": "\u0328",
}
_DOTTED = {"ı": "i", "ȷ": "j"}
# PDFium marks most hyphens at line ends with one of two non-characters, but not all.
_LINE_END_HYPHEN = re.compile(r"(?<=(\w))(?:[\x02\ufffe]\s*|[-\u2010\xad] *\r?\n)(?=(\w))")
# An accent may be set as late as the end of its line.
_REACH = 150


def pages(source: str) -> Iterator[str]:
    with pypdfium2.PdfDocument(source) as pdf:
        for number in range(len(pdf)):
            try:
                with closing(pdf[number]) as page:
                    text = _text(page.get_textpage())
            except pypdfium2.PdfiumError:
                continue
            yield _LINE_END_HYPHEN.sub(_hyphen, text)


def _hyphen(found: re.Match[str]) -> str:
    before, after = found.groups()
    one_word = (before.isalpha() and after.islower()) or (before.isupper() and after.isupper())
    return "" if one_word else "-"


def _text(page: pypdfium2.PdfTextPage) -> str:
    text: str = page.get_text_range()
    if _COMBINING.keys().isdisjoint(text):
        return text
    codes = (pypdfium2.raw.FPDFText_GetUnicode(page, at) for at in range(page.count_chars()))
    characters = [chr(min(code, 0x10FFFF)) for code in codes]
    for at, character in enumerate(characters):
        if character in _COMBINING and (base := _letter_under(page, characters, at)) is not None:
            letter = _DOTTED.get(characters[base], characters[base])
            characters[base], characters[at] = letter + _COMBINING[character], ""
            _close_gap(page, characters, at)
    return "".join(characters)


def _letter_under(page: pypdfium2.PdfTextPage, characters: list[str], accent: int) -> int | None:
    """By position, since some typesetters put an accent before its letter and others after."""
    left, low, right, high = page.get_charbox(accent)
    x, y = (left + right) / 2, (low + high) / 2
    nearby = range(max(0, accent - _REACH), min(len(characters), accent + _REACH))
    for at in sorted(nearby, key=lambda each: abs(each - accent)):
        if characters[at] and unicodedata.category(characters[at][0]) in ("Ll", "Lu"):
            left, _, right, _ = page.get_charbox(at, loose=True)
            _, low, _, high = page.get_charbox(at)
            height = high - low
            if left <= x <= right and low - height / 2 <= y <= high + height:
                return at
    return None


def _close_gap(page: pypdfium2.PdfTextPage, characters: list[str], accent: int) -> None:
    """Removes the spaces that PDFium imagined around an accent, where the letters touch."""
    before, after = accent, accent
    while before >= 0 and not characters[before].strip():
        before -= 1
    while after < len(characters) and not characters[after].strip():
        after += 1
    if before >= 0 and after < len(characters):
        _, low, end, high = page.get_charbox(before, loose=True)
        start = page.get_charbox(after, loose=True)[0]
        if abs(start - end) < (high - low) / 8:
            characters[before + 1 : after] = [""] * (after - before - 1)
