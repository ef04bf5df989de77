"""Converts a user's LaTeX or XHTML to sanitised markup."""

import re
from functools import lru_cache

import nh3
from latex2mathml.converter import convert
from markupsafe import Markup, escape

# A single $ starts mathematics only if no space follows it. It ends mathematics only if no space
# comes before it and no digit after it. So "from $5 to $10" stays as text.
_MATH = re.compile(
    r"\$\$(?P<block>[^$]{1,2000})\$\$|\\\[(?P<bracket>.{1,2000}?)\\\]|\\\((?P<paren>.{1,2000}?)\\\)"
    r"|(?<![\\\w])\$(?!\s)(?P<inline>[^$]{1,2000})(?<![\s\\])\$(?!\d)"
    r"|(?<=\w)\$(?P<script>[_^][^$]{1,200})\$",
    re.S,
)
_MATH_TAGS = {
    "math", "menclose", "mfrac", "mi", "mmultiscripts", "mn", "mo", "mover", "mpadded", "mphantom",
    "mroot", "mrow", "mspace", "msqrt", "mstyle", "msub", "msubsup", "msup", "mtable", "mtd",
    "mtext", "mtr", "munder", "munderover",
}  # fmt: skip
_MATH_ATTRIBUTES = {
    "accent", "columnalign", "display", "displaystyle", "fence", "form", "linethickness", "lspace",
    "mathvariant", "maxsize", "minsize", "movablelimits", "notation", "rspace", "scriptlevel",
    "stretchy", "width",
}  # fmt: skip


def paragraphs(text: str) -> Markup:
    """Escapes plain text, and keeps its blank lines as line breaks."""
    markup = escape(text)
    return Markup(re.sub(r"\n\s*\n", "<br /><br />", markup)) if "\n" in text else markup


def latex(text: str) -> Markup:
    """Escapes plain text, and converts the LaTeX mathematics in it to MathML."""
    if "$" not in text and "\\" not in text:
        return paragraphs(text)
    pieces = []
    start = 0
    for found in _MATH.finditer(text):
        source = next(filter(None, found.groups()))
        math = _convert_to_mathml(source, bool(found["block"] or found["bracket"]))
        pieces += [paragraphs(text[start : found.start()]), math or escape(found[0])]
        start = found.end()
    return Markup("").join([*pieces, paragraphs(text[start:])])


@lru_cache(maxsize=4096)
def _convert_to_mathml(source: str, is_block: bool) -> Markup | None:
    # The converter copies \text{…} into its output unescaped.
    if re.search(r"\\(text|[hm]box|operatorname)\w*\s*\{[^}]*<", source):
        return None
    try:
        mathml = convert(source, display="block" if is_block else "inline")
    except Exception:
        # The converter's exceptions have no common base class. Bad LaTeX is shown as typed.
        return None
    return Markup(nh3.clean(mathml, tags=_MATH_TAGS, attributes={"*": _MATH_ATTRIBUTES}))


def xhtml(text: str) -> Markup:
    """Returns the XHTML without scripts, styles, forms or event handlers."""
    return Markup(nh3.clean(text))
