"""Reads the end of an embargo from a date or from free text, such as a note.

A wrong guess could publish a file too early. So whatever names an embargo without a clear end is
reported as unreadable, and the files then stay closed.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import date

from eprints_pyramid.formats.csl_values import iso_date
from eprints_pyramid.schema.date_parser import find_month, parse_possible_dates
from eprints_pyramid.schema.types.dates import first_day, first_open_day

# "Sin embargo" is Spanish for "however".
_EMBARGO_WORD = (
    r"(?<!sin )embargo(?:ed|es|frist)?|sperrfrist"
    r"|(?:closed|restricted|not available|unavailable|gesperrt)(?= until| till| bis)"
)
_SENTENCE_END = re.compile(r"(?:(?<=\d{4})|(?<=[-/]\d\d)|(?<=[a-z]{2}))\. (?=[A-Z])")
_MENTION = re.compile(rf"\b(?:{_EMBARGO_WORD})\b", re.I)
#: In a description, only these count without a date. Others may be the work's subject.
_STATEMENT = re.compile(
    r"^\W*(?:embargo(?: period| end date| date)?\s*[:=]|embargoed\b|under embargo\b)"
    r"|\b(?:files?|text|version|manuscript|article|thesis|item|document) (?:is|are|remains?)"
    r" (?:currently |still )?(?:embargoed|under (?:\S+ ){0,3}embargo)",
    re.I,
)
NO_EMBARGO_VALUE = r"(?:no|none|false|n/?a|nil|zero|keine|0(?: months?| days?)?|0000-00-00)"
_DENIAL = re.compile(
    r"\b(?:no|not|without|zero|keine|ohne)[ -](?:under |requires? |subject to )?(?:an? |any )?"
    rf"(?:publisher(?:'s)? )?(?:{_EMBARGO_WORD})\b(?! end| date)"
    r"|embargo[ -]free|embargo (?:is )?not (?:required|needed|applicable)"
    r"|embargo (?:has|is|was) (?:now )?(?:been )?(?:ended|expired|lifted|over)\W*$"
    rf"|(?:{_EMBARGO_WORD})(?: period| end date)?\s*[:=]\s*{NO_EMBARGO_VALUE}\s*(?:[.;]|$)",
    re.I,
)
#: Where the words of "embargo_end_date" or "EmbargoEndDate" are joined.
_WORD_JOINT = re.compile(r"_|(?<=[a-z])(?=End|Date|Until)")
#: In a statement, the end date of the embargo follows one of these words.
_END = re.compile(
    r"\b(?:end(?:s|ed|ing)?|until|till|to|through|expir\w+|lift\w*|releas\w+|bis)\b"
    r"(?: date| on| at| zum)?\s*[:=]?\s*",
    re.I,
)
_MONTH = r"[^\W\d]{3,}\.?"
_DATE = re.compile(
    r"\d{4}(?:[-/.]\d\d?){1,2}(?!\d)|\d\d?[-/.]\d\d?[-/.]\d{4}|\d\d?[-/.]\d{4}|\d{8}"
    rf"|(?:\d\d?(?:st|nd|rd|th|\.)?[ -](?:of )?)?{_MONTH}[ -](?:\d\d?(?:st|nd|rd|th)?,? )?\d{{4}}"
    r"(?![-/.]\d)|\d{4}"
)
#: A higher number after the end date is not a year.
_MAX_YEAR = 2200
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
                if not is_description or _STATEMENT.search(sentence):
                    self._add_statement(sentence)
                else:
                    # An end in the future counts in any wording. One in the past changes nothing.
                    other = Restrictions()
                    other._add_statement(sentence)
                    self.available += other.embargo_ends

    def add_availability(self, text: str) -> None:
        """Adds the date from which the work is available. It may have words around it."""
        exact = re.search(r"(?<!\d)\d{4}-\d\d-\d\d", text)
        dates = parse_possible_dates(exact[0] if exact else text)
        self.available += filter(None, (first_day(iso_date(list(each))) for each in dates))
        if not dates:
            self.add_remark(text)

    def _add_statement(self, sentence: str) -> None:
        # A sentence may say that one version has no embargo, and that another version has one.
        text = _DENIAL.sub("", _WORD_JOINT.sub(" ", sentence))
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
            # A date after the end may finish a range, or extend the embargo.
            later = _DATE.findall(_END.sub("", text[ends[0].end() :]))
            more = (day for each in later for day in _first_open_days(each))
            self.embargo_ends += days + [day for day in more if day.year <= _MAX_YEAR]
        elif (starts or label) and re.search(r"\d|\buntil\b", text):
            self.unreadable.append(sentence)
        else:
            self.open_ended.append(sentence)
            self.undated_remarks.append(sentence)


def _first_open_days(text: str, day_first: bool | None = None) -> Iterator[date]:
    """Yields the first day after the embargo, for each date that the text may mean."""
    if re.search(r"[^\W\d]{3}", text) and not find_month(text):
        return
    for parts in parse_possible_dates(text, day_first):
        if day := first_open_day(iso_date(list(parts))):
            yield day
