"""Tells an edit from what a spreadsheet does to a cell merely by opening and saving it."""

import math
import re
import unicodedata
from collections import Counter

from eprints_pyramid import clock
from eprints_pyramid.schema.date_parser import find_month, parse_possible_dates

_EXCEL_CELL = 32_767
_TRUTHS = {
    "TRUE": ("true", "wahr", "vrai", "verdadero", "vero", "verdadeiro", "waar", "sant", "prawda"),
    "FALSE": ("false", "falsch", "faux", "falso", "onwaar", "falskt", "fałsz"),
}
_ISO = re.compile(r"\d{4}(-\d\d){0,2}")
_PIECE = r"(?:\d{1,4}|[^\W\d]{3,10})"
_DATED = re.compile(rf"{_PIECE}(?:[-/., ]{{1,2}}{_PIECE}){{1,2}}\.?")


def is_resaved(cell: str, written: str, day_first: bool | None, is_unicode: bool) -> bool:
    """Whether the cell may be just what was written, after a spreadsheet has had it."""
    cell, written = _plain(cell), _plain(written)
    return (
        cell == written
        or (_EXCEL_CELL - 500 < len(cell) <= _EXCEL_CELL and written.startswith(cell))
        or cell.lower() in _TRUTHS.get(written.upper(), ())
        or _is_same_number(cell, written)
        or _is_same_date(cell, written, day_first)
        or _is_narrowed(cell, written, is_unicode)
    )


def has_lost_letters(cell: str, written: str) -> bool:
    """Whether an edited cell has question marks where a code page lacked its letters."""
    lost = {each for each in written if each not in cell and not _is_western(each)}
    return bool(lost) and cell.count("?") >= written.count("?") + len(lost)


def _plain(text: str) -> str:
    lines = unicodedata.normalize("NFC", text).strip().split("\n")
    return "\n".join(line.rstrip() for line in lines)


def _is_western(letter: str) -> bool:
    return bool(letter.encode("cp1252", "ignore"))


def _is_narrowed(cell: str, written: str, is_unicode: bool) -> bool:
    """Saved in a code page, a letter becomes a question mark or the nearest that there is."""
    return len(cell) == len(written) and all(
        new == old or (not old.isascii() if new == "?" else not (is_unicode or _is_western(old)))
        for new, old in zip(cell, written, strict=True)
    )


def _is_same_number(cell: str, written: str) -> bool:
    """007 comes back as 7, 1.10 as 1,1 and an ISBN as 9.78386E+12."""
    number = re.compile(r"[-+]?(\d{1,40}(?:[.,]\d{1,40})?)([eE][-+]?\d{1,2})?")
    written = re.sub(r"^\((\d+)\)$", r"-\1", written)
    new, old = number.fullmatch(cell), number.fullmatch(written)
    if not new or not old:
        return False
    digits = len(re.sub(r"\D", "", new[1]))
    is_rounded = new[2] or (digits > 9 and not new[1].isdecimal()) or digits > 15
    values = float(cell.replace(",", ".")), float(written.replace(",", "."))
    return math.isclose(*values, rel_tol=5.0 * 10 ** -min(digits, 14) if is_rounded else 0)


def _is_same_date(cell: str, written: str, day_first: bool | None) -> bool:
    """2005-03-14 comes back as 14/03/2005, 2005-03 as Mar-05, and pages 1-12 as 12-Jan."""
    new, old = _numbers(cell), _numbers(written)
    is_date = len(new) == 3 or find_month(cell) or _ISO.fullmatch(cell)
    if not new or not old or not is_date or "," in cell or _shape(cell) == _shape(written):
        return False
    if _ISO.fullmatch(written):
        if _ISO.fullmatch(cell):
            return False
        if len(old) == len(new) == 3:
            return any(
                [parts[0] % 100, *parts[1:]] == old
                for parts in parse_possible_dates(cell, day_first)
            ) and all(year in written for year in re.findall(r"\d{4}", cell))
    year = clock.now().year % 100
    added = Counter(new) - Counter(old)
    return not Counter(old) - Counter(new) and set(added) <= {1, year, year - 1}


def _numbers(text: str) -> list[int]:
    """Those of a text that has the look of a date, with years cut to two digits."""
    pieces = re.findall(_PIECE, text) if _DATED.fullmatch(text) else []
    numbers = [int(each) % 100 if each.isdecimal() else find_month(each) for each in pieces]
    return [] if None in numbers else [each or 0 for each in numbers]


def _shape(text: str) -> str:
    return re.sub(r"\d\d?", "9", re.sub(r"[^\W\d]+", "a", text))
