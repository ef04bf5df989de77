"""The field type for people's names, and the rules for searching them."""

import re
from collections.abc import Iterator

from eprints_pyramid.errors import Problem, problem
from eprints_pyramid.schema.conditions import Condition, Keys, KeyTest
from eprints_pyramid.schema.text_normalization import CJK, fold, normalize_spaces
from eprints_pyramid.schema.types.base import ContentLookup, Scalar, Value, first_text

PARTS = ("honourific", "given", "family", "lineage")
_PARTS = frozenset(PARTS)
_CJK = re.compile(f"[{CJK}]+")
#: The most initials that are written as one word, as in "Tolkien JRR".
MAX_INITIALS = 4


class Name(Scalar):
    widget = "name"
    display = "name"
    search_widget = "name"

    def clean(self, raw: Value) -> Value:
        if not isinstance(raw, dict):
            return super().clean(raw)
        parts = {
            part: normalize_spaces(text) if isinstance(text, str) else text
            for part, text in raw.items()
        }
        return {part: text for part, text in parts.items() if text not in (None, "")} or None

    def parse(self, text: str) -> Value:
        family, _, given = text.partition(",")
        return self.clean({"family": family, "given": given})

    def conform(self, stored: Value) -> Value:
        if isinstance(stored, list):
            return next(filter(None, map(self.conform, stored)), None)
        if not isinstance(stored, dict):
            return super().conform(stored)
        if stored.keys() <= _PARTS and set(map(type, stored.values())) == {str}:
            return {
                part: text for part in stored if (text := normalize_spaces(stored[part]))
            } or None
        if any(part in stored for part in PARTS):
            return self.clean({part: first_text(stored[part]) for part in stored if part in PARTS})
        inner = [each for each in stored.values() if isinstance(each, dict)]
        return self.conform(inner) or super().conform(stored)

    def problems(self, value: Value, lookup: ContentLookup) -> Iterator[Problem]:
        if not isinstance(value, dict) or not all(
            part in PARTS and isinstance(text, str) for part, text in value.items()
        ):
            yield problem("bad_name")
        elif "family" not in value:
            yield problem("no_family_name", value=_full_name(value))
        elif (length := max(map(len, value.values()))) > self.spec.maxlength:
            yield problem("too_long", length=length, limit=self.spec.maxlength)

    def key(self, value: Value) -> str:
        return ", ".join([value[part] for part in ("family", "given", "lineage") if part in value])

    def text(self, value: Value) -> str:
        text = _full_name(value)
        if text.isascii():
            return text
        # A Chinese, Japanese or Korean name is written family name first, with no space.
        whole = value.get("family", "") + value.get("given", "")
        return f"{text} {whole}" if whole != text and _CJK.fullmatch(whole) else text

    def condition(self, text: str, merge: str, match: str) -> Condition:
        if match == "EX":
            return Keys((text,))
        names = [name for name in re.split("[;:]", text) if name.strip()]
        if merge == "ANY" and "," not in text:
            names += text.split()
        return Keys(tuple(map(_create_name_matcher, names)), merge != "ANY")


def _full_name(value: Value) -> str:
    return " ".join(value[part] for part in PARTS if part in value)


def _folded_words(text: str) -> list[str]:
    return re.findall(r"[\w']+", fold(text))


def initials_of(key: str) -> str:
    """Returns the given names' initials: ``jp`` for "Müller, Jean-Pierre" or "Müller, JP"."""
    # If the whole name is in capitals, a short word such as "ANN" is a name, not initials.
    max_initials = 1 if key.isupper() else MAX_INITIALS
    given = re.findall(r"[\w'’\u0300-\u036f]+", key.partition(",")[2])
    return fold(
        "".join(word if word.isupper() and len(word) <= max_initials else word[0] for word in given)
    )


def _create_name_matcher(query: str) -> KeyTest:
    """Returns a function that tests whether a name's key matches the query.

    The query may be ``Family``, ``Family, Given``, ``Given Family`` or ``Family Given``. Given
    names may be initials, with or without spaces between them.
    """
    before, comma, after = query.partition(",")
    typed = _folded_words(before)
    # Each is a pair of family words and given words. Without a comma, any split is possible.
    interpretations = [(typed, _folded_words(after))]
    if not comma:
        for cut in range(1, len(typed)):
            interpretations += [(typed[cut:], typed[:cut]), (typed[:cut], typed[cut:])]
    joined = "".join(_folded_words(query))
    unspaced = joined if _CJK.fullmatch(joined) else ""
    # A matching family name contains the first or the last word. This rejects most keys quickly.
    first, last = (typed[0], typed[-1]) if typed else ("", "")
    if unspaced:
        first = last = unspaced[0]

    def matches(key: str) -> bool:
        folded = fold(key)
        if first not in folded and last not in folded:
            return False
        stored_family, _, stored_given = folded.partition(",")
        family = _folded_words(stored_family)
        if not unspaced and first not in family and last not in family:
            return False
        given = _folded_words(stored_given)
        if unspaced and unspaced in ("".join(family + given), "".join(given + family)):
            return True
        return any(
            f" {' '.join(wanted_family)} " in f" {' '.join(family)} "
            and (
                (
                    len(given_prefixes) <= len(given)
                    and all(map(str.startswith, given, given_prefixes))
                )
                or initials_of(key).startswith("".join(given_prefixes))
            )
            for wanted_family, given_prefixes in interpretations
        )

    return matches
