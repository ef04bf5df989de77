"""Field types for URLs, email addresses, usernames, DOIs and other identifiers."""

import re
from typing import Any, ClassVar
from urllib.parse import unquote, urlsplit

from eprints_pyramid.config.archive_xml import EMAIL, LANGUAGE
from eprints_pyramid.errors import Problem, problem
from eprints_pyramid.schema.conditions import Condition, Keys
from eprints_pyramid.schema.text_normalization import username_key
from eprints_pyramid.schema.types.base import ContentLookup, Value, split_tags
from eprints_pyramid.schema.types.texts import Line

_DOI = re.compile(r"10\.[0-9]{4,9}(\.[0-9]+)*/\S+")
_ORCID = re.compile(
    r"(?:(?:https?://)?(?:www\.)?orcid\.org/)?((?:[0-9]{4}[- ]?){3}[0-9]{3}[0-9X])/?", re.I
)


def is_url(text: str) -> bool:
    try:
        parts = urlsplit(text)
    except ValueError:
        return False
    return parts.scheme in ("http", "https", "ftp") and bool(parts.hostname) and " " not in text


def bare_doi(text: str) -> str | None:
    """Returns the DOI in ``10.…``, ``doi:10.…`` or a doi.org URL, or None."""
    if resolver := re.match(r"(https?://)?(dx\.|www\.)?doi\.org/", text, re.I):
        text = unquote(text[resolver.end() :])
    text = re.sub(r"^doi:? *", "", text, flags=re.I)
    return text if _DOI.fullmatch(text) else None


class Url(Line):
    display = "url"
    input_type = "url"

    def check(self, text: str, lookup: ContentLookup) -> Problem | None:
        return None if is_url(text) else problem("bad_url", value=text)


class Email(Line):
    defaults: ClassVar[dict[str, Any]] = {"visible": False}
    display = "email"
    input_type = "email"

    def check(self, text: str, lookup: ContentLookup) -> Problem | None:
        return None if EMAIL.fullmatch(text) else problem("bad_email", value=text)


class Id(Line):
    def public(self, value: Value) -> Value:
        # An id is often an email address, which is private.
        return None if "@" in value else value

    def condition(self, text: str, merge: str, match: str) -> Condition:
        return super().condition(text, merge, match if match == "EX" else "EQ")


class LangId(Id):
    display = "language"

    def check(self, text: str, lookup: ContentLookup) -> Problem | None:
        return None if LANGUAGE.fullmatch(text) else problem("bad_language", value=text)


class Username(Id):
    display = "username"

    def check(self, text: str, lookup: ContentLookup) -> Problem | None:
        return None if lookup.has_user(text) else problem("unknown_user", value=text)

    def key(self, value: Value) -> str:
        return username_key(value)

    def condition(self, text: str, merge: str, match: str) -> Condition:
        if match == "EX":
            return Keys((self.key(text),))
        names, every = split_tags(text, merge)
        if len(names) > 1 and not every:
            # The whole text may be one username that contains a space or a colon.
            names.append(text)
        return Keys(tuple(map(self.key, names)), every)


class Doi(Id):
    display = "doi"

    def parse(self, text: str) -> Value:
        return bare_doi(text) or text

    def check(self, text: str, lookup: ContentLookup) -> Problem | None:
        return None if _DOI.fullmatch(text) else problem("bad_doi", value=text)


class Orcid(Id):
    display = "orcid"

    def parse(self, text: str) -> Value:
        if found := _ORCID.fullmatch(text):
            return "-".join(re.findall("....", re.sub("[- ]", "", found[1]).upper()))
        return text

    def check(self, text: str, lookup: ContentLookup) -> Problem | None:
        return None if is_orcid(text) else problem("bad_orcid", value=text)


def is_orcid(text: str) -> bool:
    """Whether the text has the form of an ORCID iD, with a right ISO 7064 MOD 11-2 check digit."""
    if not re.fullmatch(r"([0-9]{4}-){3}[0-9]{3}[0-9X]", text):
        return False
    total = 0
    for digit in text[:-1].replace("-", ""):
        total = (total + int(digit)) * 2
    return "0123456789X"[(12 - total % 11) % 11] == text[-1]
