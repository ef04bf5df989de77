"""Extracts the text of a PDF, and rejoins hyphenated words and separately drawn accents."""

import re
import unicodedata
from collections.abc import Iterator
from contextlib import closing

import pypdfium2

from eprints_pyramid.files.typography import COMBINING_ACCENTS

_DOTTED = {"ı": "i", "ȷ": "j"}
# PDFium marks most hyphens at line ends with one of two non-characters, but not all.
_LINE_END_HYPHEN = re.compile(r"(?<=(\w))(?:[\x02\ufffe]\s*|[-\u2010\xad] *\r?\n)(?=(\w))")
# In characters. An accent may be drawn as late as the end of its line.
_MAX_ACCENT_DISTANCE = 150


def read_pages(source: str) -> Iterator[str]:
    """Yields the text of each page. Pages that cannot be read are skipped."""
    with pypdfium2.PdfDocument(source) as pdf:
        for number in range(len(pdf)):
            try:
                with closing(pdf[number]) as page:
                    text = _read_page_text(page.get_textpage())
            except pypdfium2.PdfiumError:
                continue
            yield _LINE_END_HYPHEN.sub(_replace_hyphen, text)


def _replace_hyphen(match: re.Match[str]) -> str:
    before, after = match.groups()
    one_word = (before.isalpha() and after.islower()) or (before.isupper() and after.isupper())
    return "" if one_word else "-"


def _read_page_text(page: pypdfium2.PdfTextPage) -> str:
    text: str = page.get_text_range()
    if COMBINING_ACCENTS.keys().isdisjoint(text):
        return text
    codes = (pypdfium2.raw.FPDFText_GetUnicode(page, index) for index in range(page.count_chars()))
    characters = [chr(min(code, 0x10FFFF)) for code in codes]
    for index, character in enumerate(characters):
        if (
            character in COMBINING_ACCENTS
            and (base := _find_accented_letter(page, characters, index)) is not None
        ):
            letter = _DOTTED.get(characters[base], characters[base])
            characters[base] = letter + COMBINING_ACCENTS[character]
            characters[index] = ""
            _remove_false_spaces(page, characters, index)
    return "".join(characters)


def _find_accented_letter(
    page: pypdfium2.PdfTextPage, characters: list[str], accent: int
) -> int | None:
    """Returns the index of the letter that an accent belongs to.

    It goes by position, because some programs draw the accent before its letter and others after.
    """
    left, low, right, high = page.get_charbox(accent)
    x, y = (left + right) / 2, (low + high) / 2
    nearby = range(
        max(0, accent - _MAX_ACCENT_DISTANCE), min(len(characters), accent + _MAX_ACCENT_DISTANCE)
    )
    for index in sorted(nearby, key=lambda each: abs(each - accent)):
        if characters[index] and unicodedata.category(characters[index][0]) in ("Ll", "Lu"):
            left, _, right, _ = page.get_charbox(index, loose=True)
            _, low, _, high = page.get_charbox(index)
            height = high - low
            if left <= x <= right and low - height / 2 <= y <= high + height:
                return index
    return None


def _remove_false_spaces(page: pypdfium2.PdfTextPage, characters: list[str], accent: int) -> None:
    """Removes the spaces that PDFium added around an accent, if the letters touch."""
    before = after = accent
    while before >= 0 and not characters[before].strip():
        before -= 1
    while after < len(characters) and not characters[after].strip():
        after += 1
    if before >= 0 and after < len(characters):
        _, low, end, high = page.get_charbox(before, loose=True)
        start = page.get_charbox(after, loose=True)[0]
        if abs(start - end) < (high - low) / 8:
            characters[before + 1 : after] = [""] * (after - before - 1)
