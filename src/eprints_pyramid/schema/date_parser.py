"""Dates, as people and spreadsheets write them."""

import re
import unicodedata
from collections.abc import Iterable
from datetime import date, timedelta
from functools import cache

import icu

from eprints_pyramid import clock
from eprints_pyramid.schema.text_normalization import fold

#: A year, and perhaps its month, and perhaps the day.
Parts = tuple[int, ...]

_LANGUAGES = ("en", "de", "fr", "es", "it", "pt", "nl", "sv")
_TIME = re.compile(r"[T ]\d{1,2}:\d\d.*")
_YEAR_FIRST = re.compile(r"(\d{4})(?:[-/.年] ?(\d{1,2})(?!\d)(?:[-/.月] ?(\d{1,2})(?!\d))?)")
_YEAR_LAST = re.compile(r"(\d{1,2})([-/.]) ?(\d{1,2})\2 ?(\d{4}|\d\d)")
_YEAR = re.compile(r"(?<!\d)(1\d{3}|2[01]\d\d)(?!\d)")
_FIRST_SERIAL = date(1899, 12, 30)


@cache
def _months() -> dict[str, int]:
    names = {"sept": 9, "mrz": 3}
    for language in reversed(_LANGUAGES):
        symbols = icu.DateFormatSymbols(icu.Locale(language))
        for listed in (symbols.getMonths(), symbols.getShortMonths()):
            names |= {fold(str(name)).strip("."): at for at, name in enumerate(listed, 1)}
    return names


def find_month(text: str) -> int | None:
    words = re.findall(r"[^\W\d]+", fold(text))
    return next((_months()[word] for word in words if word in _months()), None)


def is_day_first(texts: Iterable[str]) -> bool | None:
    """What a column of dates such as 31/01/2024 shows of its order, if it shows one."""
    found = filter(None, (_YEAR_LAST.fullmatch(_bare(text)) for text in texts))
    shown = {int(each[1]) > 12 for each in found if max(int(each[1]), int(each[3])) > 12}
    return shown.pop() if len(shown) == 1 else None


def parse_possible_dates(text: str, day_first: bool | None = None) -> list[Parts]:
    """The dates that the text can mean: none, one, or two if its order is not known."""
    text = _bare(text)
    if found := _YEAR_FIRST.match(text) or re.fullmatch(r"([12]\d{3})(\d\d)(\d\d)", text):
        parts = tuple(int(part) for part in found.groups() if part)
        return [next((parts[:size] for size in (3, 2) if _exists(parts[:size])), parts[:1])]
    if found := _YEAR_LAST.fullmatch(text):
        year, first, second = _whole_year(found[4]), int(found[1]), int(found[3])
        both = [each for each in ((year, second, first), (year, first, second)) if _exists(each)]
        if len(set(both)) == 2 and (day_first is not None or found[2] == "."):
            return [both[day_first is False]]
        return list(dict.fromkeys(both))
    if re.fullmatch(r"[1-5]\d{4}(\.\d+)?", text):
        return [(_FIRST_SERIAL + timedelta(int(text[:5]))).timetuple()[:3]]
    if found := re.fullmatch(r"(\d{1,2})[-/.](\d{4})", text):
        return parse_possible_dates(f"{found[2]}-{found[1]}")
    return _in_words(text)


def _in_words(text: str) -> list[Parts]:
    month = find_month(text)
    if month and (short := re.fullmatch(r"(\d{1,2}-)?[^\W\d]+-(\d\d)", text)):
        text = f"{short[1] or ''} {_whole_year(short[2])}"
    year = _YEAR.search(text)
    if year is None:
        return []
    days = re.findall(r"(?<!\d)\d{1,2}(?!\d)", text)
    # Several numbers are a range of days, of which the month is all that is sure.
    parts = (int(year[0]), month or 0, *(map(int, days) if len(days) == 1 else ()))
    return [next((parts[:size] for size in (3, 2) if _exists(parts[:size])), parts[:1])]


def _bare(text: str) -> str:
    text = _TIME.sub("", unicodedata.normalize("NFKC", text[:100]).strip())
    return re.sub(r"^([12])[., ](\d{3})$", r"\1\2", text)


def _whole_year(digits: str) -> int:
    latest = clock.now().year + 1
    return int(digits) if len(digits) == 4 else latest - (latest - int(digits)) % 100


def _exists(parts: Parts) -> bool:
    try:
        date(*(*parts, 1, 1)[:3])
    except ValueError:
        return False
    return True
