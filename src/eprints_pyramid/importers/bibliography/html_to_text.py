"""Removes the HTML and JATS markup that databases leave in titles and abstracts."""

import html
import re
import unicodedata

_CLOSING_TAG = re.compile(
    r"</((?:jats:|mml:)[\w-]+|[ibup]|em|strong|su[bp]|inf|span|scp?|italic|bold|div|a|li|[uo]l)>",
    re.I,
)
_SUPERSCRIPT_TAG = re.compile(r"<(?:jats:)?sup>([-+−0-9]+)</(?:jats:)?sup>", re.I)
_SUPERSCRIPTS = str.maketrans("0123456789+-−", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻")
_BREAK = re.compile(r"<br ?/?>|<p>|</(?:jats:)?(?:p|div|li|title)>", re.I)
_ENTITY = re.compile(r"&(?:[A-Za-z]{2,10}|#[0-9]{1,7}|#x[0-9A-Fa-f]{1,6});")
_COLOUR_CODE = re.compile(r"\x1b\[[0-9;]*m")


def to_superscript(text: str) -> str:
    """Returns a number in superscript digits, so that 10³ does not become 103."""
    return text.translate(_SUPERSCRIPTS) if re.fullmatch("[-+−0-9]+", text) else text


def strip_markup(text: str) -> str:
    """Returns plain text. Only tags that are closed count as markup, so ``a <b and c> d`` stays."""
    if "<" in text:
        names = {name.lower() for name in _CLOSING_TAG.findall(text)}
        text = _SUPERSCRIPT_TAG.sub(lambda match: to_superscript(match[1]), text)
        text = re.sub(r"</?([\w:-]+)(?:\s[^<>]*)?/?>", lambda tag: _replace_tag(tag, names), text)
    text = _ENTITY.sub(lambda match: html.unescape(match[0]), _COLOUR_CODE.sub("", text))
    lines = (" ".join(line.split()) for line in unicodedata.normalize("NFC", text).split("\n"))
    return re.sub(r"\n{3,}", "\n\n", "\n".join(lines)).strip()


def _replace_tag(tag: re.Match[str], closed: set[str]) -> str:
    if _BREAK.fullmatch(tag[0]):
        return "\n" if tag[1].lower() == "br" else "\n\n"
    return "" if tag[1].lower() in closed or tag[1].startswith(("jats:", "mml:")) else tag[0]
