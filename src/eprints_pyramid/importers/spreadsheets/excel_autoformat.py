"""Detects the changes that a spreadsheet program makes to a cell by opening and saving it.

These must not be taken for the user's edits.
"""

import math
import re
import unicodedata
from collections import Counter

from eprints_pyramid import clock
from eprints_pyramid.schema.date_parser import find_month, parse_possible_dates

_MAX_EXCEL_CELL = 32_767
_TRANSLATED_BOOLEANS = {
    "TRUE": ("true", "wahr", "vrai", "verdadero", "vero", "verdadeiro", "waar", "sant", "prawda"),
    "FALSE": ("false", "falsch", "faux", "falso", "onwaar", "falskt", "fałsz"),
}
_ISO_DATE = re.compile(r"\d{4}(-\d\d){0,2}")
_DATE_PART = r"(?:\d{1,4}|[^\W\d]{3,10})"
_DATE_LIKE = re.compile(rf"{_DATE_PART}(?:[-/., ]{{1,2}}{_DATE_PART}){{1,2}}\.?")


def is_unedited(cell: str, exported: str, day_first: bool | None, is_unicode: bool) -> bool:
    """Whether the cell may be the exported text, changed only by the spreadsheet program."""
    cell = _normalize(cell)
    exported = _normalize(exported)
    return (
        cell == exported
        or (_MAX_EXCEL_CELL - 500 < len(cell) <= _MAX_EXCEL_CELL and exported.startswith(cell))
        or cell.lower() in _TRANSLATED_BOOLEANS.get(exported.upper(), ())
        or _is_same_number(cell, exported)
        or _is_same_date(cell, exported, day_first)
        or _differs_only_by_code_page(cell, exported, is_unicode)
    )


def has_lost_letters(cell: str, exported: str) -> bool:
    """Whether an edited cell has question marks in place of letters that its code page lacks."""
    lost = {each for each in exported if each not in cell and not _is_in_cp1252(each)}
    return bool(lost) and cell.count("?") >= exported.count("?") + len(lost)


def _normalize(text: str) -> str:
    lines = unicodedata.normalize("NFC", text).strip().split("\n")
    return "\n".join(line.rstrip() for line in lines)


def _is_in_cp1252(letter: str) -> bool:
    return bool(letter.encode("cp1252", "ignore"))


def _differs_only_by_code_page(cell: str, exported: str, is_unicode: bool) -> bool:
    """Whether the only differences are letters that saving in a code page has replaced.

    Such a letter becomes a question mark, or the most similar letter in the code page.
    """

    def is_replacement(new: str, old: str) -> bool:
        if new == "?":
            return not old.isascii()
        return not is_unicode and not _is_in_cp1252(old)

    return len(cell) == len(exported) and all(
        new == old or is_replacement(new, old) for new, old in zip(cell, exported, strict=True)
    )


def _is_same_number(cell: str, exported: str) -> bool:
    """A spreadsheet saves 007 as 7, 1.10 as 1,1 and an ISBN as 9.78386E+12."""
    number = re.compile(r"[-+]?(\d{1,40}(?:[.,]\d{1,40})?)([eE][-+]?\d{1,2})?")
    exported = re.sub(r"^\((\d+)\)$", r"-\1", exported)
    new, old = number.fullmatch(cell), number.fullmatch(exported)
    if not new or not old:
        return False
    digits = len(re.sub(r"\D", "", new[1]))
    is_rounded = new[2] or (digits > 9 and not new[1].isdecimal()) or digits > 15
    values = float(cell.replace(",", ".")), float(exported.replace(",", "."))
    return math.isclose(*values, rel_tol=5.0 * 10 ** -min(digits, 14) if is_rounded else 0)


def _is_same_date(cell: str, exported: str, day_first: bool | None) -> bool:
    """A spreadsheet saves 2005-03-14 as 14/03/2005, 2005-03 as Mar-05, and 1-12 as 12-Jan."""
    new, old = _date_numbers(cell), _date_numbers(exported)
    is_date = len(new) == 3 or find_month(cell) or _ISO_DATE.fullmatch(cell)
    if (
        not new
        or not old
        or not is_date
        or "," in cell
        or _date_pattern(cell) == _date_pattern(exported)
    ):
        return False
    if _ISO_DATE.fullmatch(exported):
        if _ISO_DATE.fullmatch(cell):
            return False
        if len(old) == len(new) == 3:
            return any(
                [parts[0] % 100, *parts[1:]] == old
                for parts in parse_possible_dates(cell, day_first)
            ) and all(year in exported for year in re.findall(r"\d{4}", cell))
    # A spreadsheet completes a partial date with the day 1, or with the year in which it is saved.
    year = clock.now().year % 100
    added = Counter(new) - Counter(old)
    return not Counter(old) - Counter(new) and set(added) <= {1, year, year - 1}


def _date_numbers(text: str) -> list[int]:
    """Returns the numbers in a text that looks like a date. Years are cut to two digits."""
    pieces = re.findall(_DATE_PART, text) if _DATE_LIKE.fullmatch(text) else []
    numbers = [int(each) % 100 if each.isdecimal() else find_month(each) for each in pieces]
    return [] if None in numbers else [each or 0 for each in numbers]


def _date_pattern(text: str) -> str:
    return re.sub(r"\d\d?", "9", re.sub(r"[^\W\d]+", "a", text))
