"""Finds what a package's metadata says about when its files may be opened.

A wrong guess could publish a file too early. So whatever names an embargo without a clear end is
reported as unreadable, and the files then stay closed.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import date

from lxml import etree

from eprints_pyramid.config.xml_files import Element, name_of
from eprints_pyramid.formats.csl_values import iso_date
from eprints_pyramid.schema.date_parser import find_month, parse_possible_dates
from eprints_pyramid.schema.types.dates import first_day, first_open_day
from eprints_pyramid.schema.types.identifiers import is_url

_OPENAIRE = re.compile(r"info:eu-repo/date/embargoEnd/?\s*(.*)", re.I)
_CLOSED = re.compile(r"(closed|restricted) ?access|c_16ec|^\s*(closed|restricted)\s*$", re.I)
_EMBARGOED = re.compile(r"embargoed ?access|c_f1cf", re.I)
_AVAILABLE = {"available", "license_ref", "free_to_read"}
_RIGHTS = {"accessrights", "accesscondition", "rights"}
#: In these elements, any sentence about an embargo is about this record's files.
_REMARKS = _RIGHTS | {"note", "suggestions", "provenance", "license", "rightsholder"}
#: These may hold the abstract, which can be about an embargo of another kind.
_DESCRIPTIONS = {"description", "summary"}
# The attributes in which EPDCX, DataCite, MODS and DSpace say what an element is.
_QUALIFIERS = ("propertyURI", "dateType", "type", "element", "qualifier")

# "Sin embargo" is Spanish for "however".
_EMBARGO_WORD = (
    r"(?<!sin )embargo(?:ed|es)?|sperrfrist"
    r"|(?:closed|restricted|not available|unavailable|gesperrt)(?= until| till| bis)"
)
_SENTENCE_END = re.compile(r"(?:(?<=\d{4})|(?<=[-/]\d\d)|(?<=[a-z]{2}))\. (?=[A-Z])")
_MENTION = re.compile(rf"\b(?:{_EMBARGO_WORD})\b", re.I)
_STATEMENT = re.compile(
    rf"^\W*(?:{_EMBARGO_WORD})\W*(?:[:=]|end|date|period|until|till|start|expir|of \d|\d)"
    r"|\bunder (?:an? )?(?:\S+ ){0,2}embargo\b|\bembargoed (?:until|till|to|for)\b",
    re.I,
)
_NO_EMBARGO_VALUE = r"(?:no|none|false|n/?a|nil|zero|keine|0(?: months?| days?)?|0000-00-00)"
_DENIAL = re.compile(
    rf"\b(?:no|not|without|zero|keine|ohne)[ -](?:under |an? |any )*(?:{_EMBARGO_WORD})"
    r"\b(?! end| date)"
    r"|embargo (?:has|is|was) (?:now )?(?:been )?(?:ended|expired|lifted|over)\W*$"
    rf"|(?:{_EMBARGO_WORD})(?: period| end date)?\s*[:=]\s*{_NO_EMBARGO_VALUE}\W*$",
    re.I,
)
#: In a statement, the end date of the embargo follows one of these words.
_END = re.compile(
    r"\b(?:end(?:s|ed|ing)?|until|till|to|through|expir\w+|lift\w*|releas\w+|bis)\b"
    r"(?: date| on| at| zum)?\s*[:=]?\s*",
    re.I,
)
_MONTH = r"[^\W\d]{3,}\.?"
_DATE = re.compile(
    r"\d{4}(?:[-/.]\d\d?){1,2}|\d\d?[-/.]\d\d?[-/.]\d{4}|\d\d?[-/.]\d{4}|\d{8}"
    rf"|(?:\d\d?(?:st|nd|rd|th|\.)?[ -](?:of )?)?{_MONTH}[ -](?:\d\d?(?:st|nd|rd|th)?,? )?\d{{4}}"
    r"|\d{4}"
)
_DURATION = re.compile(r"\b(?:months?|years?|weeks?|days?|after|plus)\b|\+ ?\d+\s", re.I)
_START = re.compile(r"\b(?:from|since|start\w*|begin\w*)\b", re.I)
#: The Jisc Publications Router writes this line, with the day first.
_ROUTER_LINE = re.compile(r"\*\* Embargo end date: \d\d-\d\d-\d{4}", re.I)


@dataclass
class Restrictions:
    """Collects what the metadata says about access to the files."""

    #: The dates from which the work is available. A past date may just be the date of deposit.
    available: list[date] = field(default_factory=list)
    embargo_ends: list[date] = field(default_factory=list)
    #: Statements about the end of an embargo that contain no readable date.
    unreadable: list[str] = field(default_factory=list)
    #: Statements that there is an embargo, which do not mention its end.
    open_ended: list[str] = field(default_factory=list)
    #: Those of them that are sentences of a free text.
    undated_remarks: list[str] = field(default_factory=list)
    is_closed: bool = False

    def unclear_statements(self, today: date) -> list[str]:
        """Returns the statements that name an embargo whose end is not known."""
        if self.unreadable:
            return self.unreadable
        if any(day > today for day in self.available + self.embargo_ends):
            return []
        # An end in the past settles "embargoed access", but a remark may be about another version.
        return self.undated_remarks if self.embargo_ends else self.open_ended

    def add_embargo_end(self, text: str) -> None:
        """Adds an end date. If the text can mean several dates, the latest one will be used."""
        dates = [] if _DURATION.search(text) else _DATE.findall(_END.sub("", text[:200]))
        if len(dates) == 1 and _START.search(text):
            dates = []
        days = [day for each in dates for day in _first_open_days(each)]
        self.embargo_ends += days
        if not days:
            self.unreadable.append(text)

    def add_remark(self, text: str, is_description: bool = False) -> None:
        """Reads the sentences of a free text that mention an embargo."""
        for line in re.split(r"\n|(?=\*\* )", text):
            for sentence in _SENTENCE_END.split(" ".join(line.split())):
                sentence = sentence[:2000]
                if (_STATEMENT if is_description else _MENTION).search(sentence):
                    self._add_statement(sentence)

    def _add_statement(self, sentence: str) -> None:
        # A sentence may say that one version has no embargo, and that another version has one.
        text = _DENIAL.sub("", sentence)
        mention = _MENTION.search(text)
        if mention is None:
            return
        text = text[mention.end() :]
        starts = [each.end() for each in _END.finditer(text)]
        label = re.match(r"(?: date)?\s*[:=]\s*", text)
        # "Embargo: 2031-02-03" gives the end, but "Embargo: 2030-02-03 for 12 months" does not.
        if label and not _DURATION.search(text):
            starts.append(label.end())
        ends = [found for start in starts if (found := _DATE.match(text, start))]
        # Nor is the date the end in "until 2025 plus two years".
        ends = [each for each in ends if not re.match(r"\s*(\+|plus\b)", text[each.end() :])]
        day_first = True if _ROUTER_LINE.match(sentence) else None
        if days := [day for each in ends for day in _first_open_days(each[0], day_first)]:
            # A whole date after the end may finish a range, or extend the embargo.
            later = (each for each in _DATE.findall(text, ends[0].end()) if not each.isdigit())
            self.embargo_ends += days + [day for each in later for day in _first_open_days(each)]
        elif (starts or label) and re.search(r"\d|\buntil\b", text):
            self.unreadable.append(sentence)
        else:
            self.open_ended.append(sentence)
            self.undated_remarks.append(sentence)


def find_restrictions(root: Element, skipped: str = "") -> Restrictions:
    """Reads every element below ``root``, except the child named ``skipped`` and its content."""
    found = Restrictions()
    children = (each for each in root.iterchildren(etree.Element) if name_of(each) != skipped)
    for child in children:
        for element in child.iter(etree.Element):
            _read_element(element, found)
    return found


def is_embargo_date(text: str) -> bool:
    """Whether this is an OpenAIRE embargo end date, which is not the date of the work."""
    return bool(_OPENAIRE.match(text))


def _read_element(element: Element, found: Restrictions) -> None:
    attributes = {etree.QName(key).localname: text for key, text in element.items()}
    kinds = [name_of(element), *(attributes[each] for each in _QUALIFIERS if each in attributes)]
    terms = {each.rstrip("/").rpartition("/")[2].lower() for each in kinds}
    openaire = filter(None, map(_OPENAIRE.search, (element.text or "", *attributes.values())))
    if ends := [each[1] for each in openaire]:
        for end in ends:
            found.add_embargo_end(end)
    elif terms & _AVAILABLE:
        start = attributes.get("start_date") or attributes.get("start") or _text_of(element)
        if not is_url(start):
            days = (first_day(iso_date(list(each))) for each in parse_possible_dates(start))
            found.available += filter(None, days)
    elif named := [each for each in terms if "embargo" in each]:
        _read_embargo_element(" ".join(named), _text_of(element), attributes, found)
    if terms & _RIGHTS:
        rights = " ".join([_text_of(element), *attributes.values()])
        found.is_closed |= bool(_CLOSED.search(rights) or _CLOSED.search(_text_of(element)))
        if embargoed := _EMBARGOED.search(rights):
            found.open_ended.append(_text_of(element) or embargoed[0])
    if not ends and terms & (_REMARKS | _DESCRIPTIONS):
        found.add_remark(_text_of(element), is_description=not terms & _REMARKS)


def _read_embargo_element(
    name: str, text: str, attributes: dict[str, str], found: Restrictions
) -> None:
    """Reads an element such as ``embargo_date``, ``embargoPeriod`` or ``embargoed``."""
    if end := attributes.get("end_date") or attributes.get("end"):
        found.add_embargo_end(end)
        return
    details = [each for key, each in attributes.items() if key not in (*_QUALIFIERS, "lang")]
    has_details = any(re.search(r"\d|^(true|yes)$", each, re.I) for each in details)
    if not (text or has_details or name == "embargoed"):
        return
    if re.fullmatch(_NO_EMBARGO_VALUE, text, re.I):
        return
    is_about_end = not re.search("start|reason|embargoed|period|duration|len|month|type", name)
    if is_about_end and text and text.lower() not in ("true", "yes"):
        found.add_embargo_end(text)
    else:
        found.open_ended.append(f"{name}: {text or ' '.join(details)}")


def _text_of(element: Element) -> str:
    return " ".join(element.itertext()).strip() if len(element) else (element.text or "").strip()


def _first_open_days(text: str, day_first: bool | None = None) -> Iterator[date]:
    """Yields the first day after the embargo, for each date that the text may mean."""
    if re.search(r"[^\W\d]{3}", text) and not find_month(text):
        return
    for parts in parse_possible_dates(text, day_first):
        if day := first_open_day(iso_date(list(parts))):
            yield day
