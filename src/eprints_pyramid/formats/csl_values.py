"""Reads the values of a CSL item. Other programs write them in many shapes."""

import json
import re
from collections.abc import Iterator

from eprints_pyramid.schema.csl_vocabulary import Item
from eprints_pyramid.schema.text_normalization import normalize_spaces
from eprints_pyramid.schema.types.dates import first_day


def name_parts(name: Item) -> dict[str, str]:
    """Converts a CSL name to the parts of a name field. Returns {} if there is no name."""

    def joined(*keys: str) -> str:
        words = filter(None, (as_plain_text(name.get(key)) for key in keys))
        return re.sub(r"^(\w+['’]) ", r"\1", " ".join(words))

    parts = {
        "family": joined("dropping-particle", "non-dropping-particle", "family"),
        "given": joined("given"),
        "lineage": joined("suffix"),
    }
    if not parts["family"]:
        parts["family"], parts["given"] = joined("literal") or parts["given"], ""
    return {part: text for part, text in parts.items() if text} if parts["family"] else {}


def as_list(value: object) -> list[object]:
    return value if isinstance(value, list) else [value]


def keywords(text: str) -> list[str]:
    """Splits at semicolons and line breaks, or at commas if the text has neither."""
    separator = r"[;\n]" if re.search(r"[;\n]", text.strip()) else ","
    return list(dict.fromkeys(filter(None, map(normalize_spaces, re.split(separator, text)))))


def date_parts(date: object) -> list[int]:
    """Returns year, month and day, or as many of them as are given and make a real date."""
    text = as_plain_text(date)
    found = re.match(r"([0-9]{4})(?:[-/]([0-9]{1,2})(?:[-/]([0-9]{1,2}))?)?(?![0-9])", text)
    found = found or re.search(r"(?<![0-9])([12][0-9]{3})(?![0-9])", text)
    parts = [int(each) for each in found.groups() if each] if found else []
    while parts and not first_day(iso_date(parts)):
        parts.pop()
    return parts


def iso_date(parts: list[int]) -> str:
    return "-".join(
        f"{part:04}" if index == 0 else f"{part:02}" for index, part in enumerate(parts)
    )


def as_plain_text(value: object) -> str:
    """Returns any value of a CSL item as readable text."""
    if isinstance(value, list):
        texts = list(filter(None, map(as_plain_text, value)))
        return ("; " if any("," in each for each in texts) else ", ").join(texts)
    if not isinstance(value, dict):
        return "" if value is None else str(value).strip()
    if dates := list(_date_texts(value.get("date-parts"))):
        return " – ".join(dates)
    if name := name_parts(value):
        return ", ".join(name.values())
    rest = {key: each for key, each in value.items() if key != "date-parts" and as_plain_text(each)}
    return as_plain_text(rest.get("raw")) or (json.dumps(rest, ensure_ascii=False) if rest else "")


def _date_texts(ends: object) -> Iterator[str]:
    """Yields the date in ``date-parts``, or the two dates if it is a range."""
    ends = as_list(ends)
    for end in ends if all(isinstance(each, list) for each in ends) else [ends]:
        parts = [text for each in as_list(end) if (text := as_plain_text(each)).strip("0")]
        if parts:
            yield "-".join(each.zfill(2) for each in parts)
