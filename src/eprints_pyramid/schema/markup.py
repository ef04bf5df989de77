"""Removes the HTML and JATS markup that imported titles and abstracts often contain."""

import re
from html.entities import html5

_INLINE = frozenset({
    "a", "b", "big", "bold", "cite", "code", "em", "font", "i", "inf", "italic", "mark", "math",
    "mi", "mn", "mo", "monospace", "mrow", "msub", "msubsup", "msup", "sc", "scp", "small", "span",
    "strong", "sub", "sup", "tt", "u", "underline",
})  # fmt: skip
_BLOCKS = frozenset({
    "abstract", "blockquote", "br", "div", "h1", "h2", "h3", "h4", "h5", "h6", "hr", "li", "ol",
    "p", "pre", "sec", "table", "tbody", "td", "th", "title", "tr", "ul",
})  # fmt: skip
_TAG = re.compile(
    r"""</?(?P<prefix>(?:jats|mml|ns[0-9]+|o|xhtml):)?(?P<name>[a-z][a-z0-9-]*)
        (?:\s+[\w:-]+\s*=\s*(?:"[^"<>]*"|'[^'<>]*'|[^\s"'<>]+))*\s*/?>""",
    re.X | re.I,
)
_ENTITY = re.compile(r"&(?:(\w+;)|#([0-9]{1,5});|#[xX]([0-9a-fA-F]{1,4});)")


def strip_markup(text: str) -> str:
    """Returns the text without tags, and with its entities decoded.

    Most tags are removed only if they have a known name and an end tag, so ``a < b > c`` and
    ``List<T>`` are kept.
    """
    if "<" in text:
        closed_tags = {each["name"].lower() for each in _TAG.finditer(text) if each[0][1] == "/"}
        text = _TAG.sub(lambda tag: _replace_tag(tag, closed_tags), text)
    return _ENTITY.sub(_decode_entity, text) if "&" in text else text


def _replace_tag(tag: re.Match[str], closed_tags: set[str]) -> str:
    """Returns nothing for an inline tag, a space for other tags, and other text unchanged."""
    name = tag["name"].lower()
    is_paired = name in closed_tags and (name in _INLINE or name in _BLOCKS)
    if not (is_paired or tag["prefix"] or tag["name"] in ("p", "br", "BR", "hr")):
        return tag[0]
    # A superscript after a word is a footnote number, which must not join the word.
    before = tag.string[max(tag.start() - 4, 0) : tag.start()]
    is_footnote = name == "sup" and tag[0][1] != "/" and re.fullmatch("[a-z]{4}", before)
    return "" if name in _INLINE and not is_footnote else " "


def _decode_entity(entity: re.Match[str]) -> str:
    if entity[1]:
        return html5.get(entity[1], entity[0])
    character = chr(int(entity[2]) if entity[2] else int(entity[3], 16))
    return character if character.isprintable() else " "
