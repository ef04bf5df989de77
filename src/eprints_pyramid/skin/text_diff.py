"""Two texts as one, with what was taken out and what was put in."""

from difflib import SequenceMatcher
from itertools import takewhile

from markupsafe import Markup

_CONTEXT = 12
# Comparing takes time with the square of the length.
_MOST_WORDS = 3000


def render_diff(before: str, after: str) -> Markup:
    old, new = before.split(), after.split()
    start = _shared(old, new)
    end = _shared(old[start:][::-1], new[start:][::-1])
    head, tail = old[:start], old[len(old) - end :]
    old, new = old[start : len(old) - end], new[start : len(new) - end]
    is_short = max(len(old), len(new)) <= _MOST_WORDS
    whole = [("replace", 0, len(old), 0, len(new))]
    pieces = [_same(head)]
    for kind, a, b, c, d in SequenceMatcher(None, old, new).get_opcodes() if is_short else whole:
        pieces += [_same(old[a:b])] if kind == "equal" else _changed(old[a:b], new[c:d])
    return Markup(" ").join(filter(None, [*pieces, _same(tail)]))


def _shared(old: list[str], new: list[str]) -> int:
    return sum(takewhile(bool, map(str.__eq__, old, new)))


def _same(words: list[str]) -> str:
    is_long = len(words) > 3 * _CONTEXT
    return " ".join([*words[:_CONTEXT], "…", *words[-_CONTEXT:]] if is_long else words)


def _changed(old: list[str], new: list[str]) -> list[str]:
    pairs = (("del", old), ("ins", new))
    return [Markup("<{0}>{1}</{0}>").format(tag, " ".join(words)) for tag, words in pairs if words]
