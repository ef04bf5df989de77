"""Shows the differences between two texts, word by word."""

from difflib import SequenceMatcher
from itertools import takewhile

from markupsafe import Markup

_CONTEXT_WORDS = 12
# The time to compare grows with the square of the length, so longer changes are shown whole.
_MAX_WORDS = 3000


def render_diff(before: str, after: str) -> Markup:
    """Returns one text, with removed words in ``<del>`` and added words in ``<ins>``."""
    old, new = before.split(), after.split()
    start = _common_prefix_length(old, new)
    end = _common_prefix_length(old[start:][::-1], new[start:][::-1])
    head, tail = old[:start], old[len(old) - end :]
    old, new = old[start : len(old) - end], new[start : len(new) - end]

    pieces = [_render_unchanged(head)]
    if max(len(old), len(new)) > _MAX_WORDS:
        pieces += _render_changed(old, new)
    else:
        opcodes = SequenceMatcher(None, old, new).get_opcodes()
        for kind, old_start, old_end, new_start, new_end in opcodes:
            if kind == "equal":
                pieces.append(_render_unchanged(old[old_start:old_end]))
            else:
                pieces += _render_changed(old[old_start:old_end], new[new_start:new_end])
    pieces.append(_render_unchanged(tail))
    return Markup(" ").join(filter(None, pieces))


def _common_prefix_length(old: list[str], new: list[str]) -> int:
    return sum(takewhile(bool, map(str.__eq__, old, new)))


def _render_unchanged(words: list[str]) -> str:
    is_long = len(words) > 3 * _CONTEXT_WORDS
    return " ".join([*words[:_CONTEXT_WORDS], "…", *words[-_CONTEXT_WORDS:]] if is_long else words)


def _render_changed(old: list[str], new: list[str]) -> list[str]:
    pairs = (("del", old), ("ins", new))
    return [Markup("<{0}>{1}</{0}>").format(tag, " ".join(words)) for tag, words in pairs if words]
