"""What a package's metadata says of when its files may be opened."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import date

from lxml import etree

from eprints_pyramid.config.xml_files import Element, name_of
from eprints_pyramid.formats.csl_values import iso_date
from eprints_pyramid.schema.date_parser import parse_possible_dates
from eprints_pyramid.schema.types.dates import first_day, first_open_day

_OPENAIRE = re.compile(r"info:eu-repo/date/embargoEnd/?\s*(.*)", re.I)
_CLOSED = re.compile(r"(closed|restricted) ?access|c_16ec", re.I)
_EMBARGOED = re.compile(r"embargoed ?access|c_f1cf", re.I)
_AVAILABLE = ("available", "license_ref", "free_to_read")
_RIGHTS = ("accessrights", "accesscondition", "rights")
# The attributes in which EPDCX, DataCite, MODS and DSpace say what an element is.
_QUALIFIERS = ("propertyURI", "dateType", "type", "element", "qualifier")


@dataclass
class Restrictions:
    #: The days from which the work is available. One in the past may only be that of its deposit.
    available: list[date] = field(default_factory=list)
    embargo_ends: list[date] = field(default_factory=list)
    #: Ends of an embargo that are no date.
    unread: list[str] = field(default_factory=list)
    is_closed: bool = False
    is_embargoed: bool = False


def restrictions_in(root: Element) -> Restrictions:
    found = Restrictions()
    for element in root.iter(etree.Element):
        said = {etree.QName(key).localname: text for key, text in element.items()}
        kinds = [name_of(element), *(said[each] for each in _QUALIFIERS if each in said)]
        terms = {each.rstrip("/").rpartition("/")[2].lower() for each in kinds}
        ends = [
            end[1]
            for text in (element.text, *said.values())
            if (end := _OPENAIRE.search(text or ""))
        ]
        if terms.intersection(_RIGHTS):
            rights = " ".join([_text(element), *said.values()])
            found.is_closed |= bool(_CLOSED.search(rights))
            found.is_embargoed |= bool(_EMBARGOED.search(rights))
        if terms.intersection(_AVAILABLE):
            days = _dates(said.get("start_date") or _text(element))
            found.available += filter(None, map(first_day, days))
        elif not ends and _is_end_of_embargo(terms):
            text = said.get("end_date") or _text(element)
            ends += [text] if re.search(r"\d|forever", text) else []
        for text in ends:
            opens = [day for each in _dates(text) if (day := first_open_day(each))]
            found.embargo_ends += opens
            found.unread += [] if opens else [text]
    return found


def is_embargo(text: str) -> bool:
    """Whether a date is OpenAIRE's for the end of an embargo, and so not that of the work."""
    return bool(_OPENAIRE.match(text))


def _is_end_of_embargo(terms: set[str]) -> bool:
    words = " ".join(terms)
    return "embargo" in words and not re.search("start|reason|embargoed", words)


def _text(element: Element) -> str:
    return "".join(element.itertext()).strip()


def _dates(text: str) -> Iterator[str]:
    """Each date that the text may mean. The latest will count."""
    exact = re.search(r"(?<!\d)\d{4}-\d\d-\d\d", text)
    for parts in parse_possible_dates(exact[0] if exact else text[:100]):
        yield iso_date(list(parts))
