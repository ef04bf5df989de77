"""Parses dates in the many forms that people and spreadsheets write."""

import re
import unicodedata
from collections.abc import Iterable
from datetime import date, timedelta
from functools import cache

import icu

from eprints_pyramid import clock
from eprints_pyramid.schema.text_normalization import fold

#: ``(year,)``, ``(year, month)`` or ``(year, month, day)``.
Parts = tuple[int, ...]

_LANGUAGES = ("en", "de", "fr", "es", "it", "pt", "nl", "sv")
_TIME = re.compile(r"[T ]\d{1,2}:\d\d.*")
_YEAR_FIRST = re.compile(r"(\d{4})(?:[-/.年] ?(\d{1,2})(?!\d)(?:[-/.月] ?(\d{1,2})(?!\d))?)")
_YEAR_LAST = re.compile(r"(\d{1,2})([-/.]) ?(\d{1,2})\2 ?(\d{4}|\d\d)")
_YEAR = re.compile(r"(?<!\d)(1\d{3}|2[01]\d\d)(?!\d)")
_SPELLED_DATE = re.compile(
    r"(?P<date>\d\d?[-/.]\d\d?[-/.]\d{4}|\d{4}/\d\d/\d\d|(\d\d?\.? )?[^\W\d]+\.? (\d\d?,? )?\d{4})"
    r"(?P<time> \d\d:\d\d(:\d\d)?)?"
)
# Spreadsheets store a date as the number of days since this one.
_SPREADSHEET_EPOCH = date(1899, 12, 30)


@cache
def _month_numbers() -> dict[str, int]:
    names = {"sept": 9, "mrz": 3}
    for language in reversed(_LANGUAGES):
        symbols = icu.DateFormatSymbols(icu.Locale(language))
        for listed in (symbols.getMonths(), symbols.getShortMonths()):
            names |= {fold(str(name)).strip("."): number for number, name in enumerate(listed, 1)}
    return names


def find_month(text: str) -> int | None:
    """Returns the number of the first month that the text names, or None."""
    words = re.findall(r"[^\W\d]+", fold(text))
    return next((_month_numbers()[word] for word in words if word in _month_numbers()), None)


def is_day_first(texts: Iterable[str]) -> bool | None:
    """Whether a column of dates puts the day before the month, as 31/01/2024 does.

    Returns None if no date shows the order, or if the dates disagree.
    """
    found = filter(None, (_YEAR_LAST.fullmatch(_strip_time_and_grouping(text)) for text in texts))
    orders = {int(each[1]) > 12 for each in found if max(int(each[1]), int(each[3])) > 12}
    return orders.pop() if len(orders) == 1 else None


def parse_possible_dates(text: str, day_first: bool | None = None) -> list[Parts]:
    """Returns the dates that the text can mean.

    There are two if the order of day and month is unknown, and none if the text is not a date.
    """
    text = _strip_time_and_grouping(text)
    if found := _YEAR_FIRST.match(text) or re.fullmatch(r"([12]\d{3})(\d\d)(\d\d)", text):
        parts = tuple(int(part) for part in found.groups() if part)
        return [_longest_real_date(parts)]
    if found := _YEAR_LAST.fullmatch(text):
        year = _expand_year(found[4])
        first, second = int(found[1]), int(found[3])
        candidates = [
            each for each in ((year, second, first), (year, first, second)) if _is_real_date(each)
        ]
        if len(set(candidates)) == 2 and (day_first is not None or found[2] == "."):
            # Dates with dots are day first, unless the column shows otherwise.
            return [candidates[1] if day_first is False else candidates[0]]
        return list(dict.fromkeys(candidates))
    if re.fullmatch(r"[1-5]\d{4}(\.\d+)?", text):
        return [(_SPREADSHEET_EPOCH + timedelta(int(text[:5]))).timetuple()[:3]]
    if found := re.fullmatch(r"(\d{1,2})[-/.](\d{4})", text):
        return parse_possible_dates(f"{found[2]}-{found[1]}")
    return _parse_date_in_words(text)


def _parse_date_in_words(text: str) -> list[Parts]:
    month = find_month(text)
    if month and (short := re.fullmatch(r"(\d{1,2}-)?[^\W\d]+-(\d\d)", text)):
        text = f"{short[1] or ''} {_expand_year(short[2])}"
    year = _YEAR.search(text)
    if year is None:
        return []
    days = re.findall(r"(?<!\d)\d{1,2}(?!\d)", text)
    # Several day numbers are a range of days. Then only the year and the month are kept.
    parts = (int(year[0]), month or 0, *(map(int, days) if len(days) == 1 else ()))
    return [_longest_real_date(parts)]


def _strip_time_and_grouping(text: str) -> str:
    """Removes a time of day, and the thousands separator from a year such as "2,024"."""
    text = _TIME.sub("", unicodedata.normalize("NFKC", text[:100]).strip())
    return re.sub(r"^([12])[., ](\d{3})$", r"\1\2", text)


def _expand_year(digits: str) -> int:
    """Reads a two-digit year as the latest such year that is not after next year."""
    latest = clock.now().year + 1
    return int(digits) if len(digits) == 4 else latest - (latest - int(digits)) % 100


def _longest_real_date(parts: Parts) -> Parts:
    """Drops the day, and then the month, until the date exists."""
    return next((parts[:size] for size in (3, 2) if _is_real_date(parts[:size])), parts[:1])


def _is_real_date(parts: Parts) -> bool:
    try:
        date(*(*parts, 1, 1)[:3])
    except ValueError:
        return False
    return True


def respell_date(raw: object) -> object:
    """A date such as 31/01/2024 or 31 Jan 2024 in ISO 8601, if it can mean only one thing."""
    found = _SPELLED_DATE.fullmatch(raw.strip()) if isinstance(raw, str) else None
    if found is None:
        return raw
    dates = parse_possible_dates(found["date"])
    if len(dates) != 1 or len(dates[0]) != len(re.findall(r"\w+", found["date"])):
        return raw
    return "-".join(f"{part:02}" for part in dates[0]) + (found["time"] or "")
