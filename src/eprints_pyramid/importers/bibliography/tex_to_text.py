"""Converts TeX to plain text. Mathematics is kept, because the pages can display it."""

import re
import unicodedata
from functools import lru_cache

from pylatexenc.latex2text import LatexNodes2Text

from eprints_pyramid.importers.bibliography.html_to_text import to_superscript
from eprints_pyramid.importers.bibliography.tex_macros import (
    JOURNALS,
    STYLE_COMMAND,
    expand_si_units,
)

_ACCENTS = {
    "`": "\u0300", "'": "\u0301", "^": "\u0302", "~": "\u0303", "=": "\u0304", "u": "\u0306",
    ".": "\u0307", '"': "\u0308", "r": "\u030a", "H": "\u030b", "v": "\u030c", "d": "\u0323",
    "c": "\u0327", "k": "\u0328", "b": "\u0331",
}  # fmt: skip
_SIGNS = {
    "---": "—", "--": "–", "``": "“", "''": "”", "~": " ", "{": "", "}": "", "\\\\": "\n",
    "\\-": "", "\\/": "", "\\!": "", "\\@": "", "\\,": " ", "\\;": " ", "\\:": " ",
}  # fmt: skip
_COMMANDS = {
    "par": "\n\n", "textbackslash": "\\", "textasciitilde": "~", "textasciicircum": "^",
    "textbraceleft": "{", "textbraceright": "}", "textless": "<", "textgreater": ">",
    "textbar": "|", "textunderscore": "_", "textquotesingle": "'", "textquotedbl": '"',
    "textdollar": "$", "textasciigrave": "`", "slash": "/", "TeX": "TeX", "LaTeX": "LaTeX",
    "BibTeX": "BibTeX",
} | JOURNALS | dict.fromkeys(
    ("em", "it", "bf", "sc", "tt", "rm", "sf", "sl", "relax", "protect", "itshape", "bfseries",
     "scshape", "upshape", "small", "footnotesize", "today", "xspace", "newblock"), ""
)  # fmt: skip
# pylatexenc's parser is too strict for real files: it drops the text after a bare % or &.
_TOKEN = re.compile(
    r"""\$(?:\{\})?\^\{(?:\\(?:mbox|text|textrm|mathrm)\{(?P<boxed>st|nd|rd|th|[0-9]+)\}
      | (?P<ordinal>st|nd|rd|th))\}\$
    | \$\\?(?P<sign>[<>{}&%])\$
    | (?P<math>\$(?![\s$])(?:[^$\\]|\\.){1,500}(?<!\s)\$(?!\d))
    | \\\((?P<inline>.{1,500}?)\\\)
    | \\url\s*\{(?P<url>[^{}]*)\} | (?P<address>https?://[^\s{}\\]+)
    | \\(?:noopsort|href)\s*\{[^{}]*\}
    | \\textsuperscript\{(?P<raised>[-+0-9]+)\}
    | (?P<accents>(?:\\(?:[`'^~=."]|[urHvdckb](?![A-Za-z]))\s*(?:\{\s*){0,2}){1,2})
      (?:\\(?P<dotless>[ij])(?![A-Za-z])\ ?|(?P<letter>[^\W\d_]))
    | \\(?P<command>[A-Za-z]+)(?P<gap>\s*)(?=(?P<argument>\{[^}])?)
    | \\. | --- | -- | `` | '' | [~{}]""",
    re.X | re.S,
)


def from_tex(text: str) -> str:
    """Returns the text with TeX's accents, commands and braces converted to Unicode."""
    return unicodedata.normalize("NFC", _TOKEN.sub(_convert_token, expand_si_units(text)))


def find_unknown_commands(text: str) -> list[str]:
    """Returns the commands in the text that ``from_tex`` does not know."""
    tokens = _TOKEN.finditer(expand_si_units(text)) if "\\" in text else ()
    return [
        f"\\{name}"
        for name in filter(None, (token["command"] for token in tokens))
        if not (
            name in _COMMANDS
            or name in _ACCENTS
            or STYLE_COMMAND.fullmatch(name)
            or _look_up_symbol(name)
        )
    ]


def unescape_verbatim(text: str) -> str:
    """Removes the escapes and braces from a URL or an identifier, and changes nothing else."""
    return re.sub(r"\\url\b|\\(?=[_%&#$~])|[{}]", "", text.replace(r"\textunderscore", "_"))


def _convert_token(token: re.Match[str]) -> str:
    if kept := token["math"] or token["sign"] or token["url"] or token["address"]:
        return kept
    if token["inline"]:
        return f"${token['inline']}$"
    if raised := token["raised"] or token["boxed"] or token["ordinal"]:
        return to_superscript(raised)
    if token["accents"]:
        # Vietnamese has two accents on one letter. The inner one comes first in Unicode.
        marks = (_ACCENTS[each] for each in reversed(token["accents"]) if each in _ACCENTS)
        return (token["dotless"] or token["letter"]) + "".join(marks)
    if name := token["command"]:
        known = _COMMANDS.get(name, _look_up_symbol(name) or None)
        if known is not None:
            return known
        # An unknown command with an argument is probably a style. Otherwise keep its name as text.
        return "" if token["argument"] or name in _ACCENTS else name + token["gap"]
    return _SIGNS.get(token[0], token[0][1:] if len(token[0]) == 2 else "")


@lru_cache(maxsize=1000)
def _look_up_symbol(name: str) -> str:
    macro = LatexNodes2Text().latex_context.get_macro_spec(name)
    text = getattr(macro, "simplify_repl", None)
    return text if isinstance(text, str) and "%" not in text else ""
