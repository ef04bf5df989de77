"""The two ways in which a user's text may become markup. Both results are sanitised."""

import re
from functools import lru_cache

import nh3
from latex2mathml.converter import convert
from markupsafe import Markup, escape

# A lone dollar opens mathematics only if no space follows, and closes it only if no space
# comes before and no digit after. So "from $5 to $10" stays as it is.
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
    """Plain text, with its blank lines kept."""
    markup = escape(text)
    return Markup(re.sub(r"\n\s*\n", "<br /><br />", markup)) if "\n" in text else markup


def latex(text: str) -> Markup:
    """Text in which LaTeX mathematics is shown as MathML."""
    if "$" not in text and "\\" not in text:
        return paragraphs(text)
    pieces, start = [], 0
    for found in _MATH.finditer(text):
        source = next(filter(None, found.groups()))
        math = _mathml(source, bool(found["block"] or found["bracket"]))
        pieces += [paragraphs(text[start : found.start()]), math or escape(found[0])]
        start = found.end()
    return Markup("").join([*pieces, paragraphs(text[start:])])


@lru_cache(maxsize=4096)
def _mathml(source: str, is_block: bool) -> Markup | None:
    # The converter copies \text{…} into its output unescaped.
    if re.search(r"\\(text|[hm]box|operatorname)\w*\s*\{[^}]*<", source):
        return None
    try:
        mathml = convert(source, display="block" if is_block else "inline")
    except Exception:
        # Its errors have no common base, and bad LaTeX is simply shown as it was typed.
        return None
    return Markup(nh3.clean(mathml, tags=_MATH_TAGS, attributes={"*": _MATH_ATTRIBUTES}))


def xhtml(text: str) -> Markup:
    """XHTML without scripts, styles, forms or event handlers."""
    return Markup(nh3.clean(text))
