"""Groups the glyphs of a PDF page into lines, each with its position, size and font."""

import ctypes
import math
import re
import unicodedata
from collections import Counter
from dataclasses import dataclass
from itertools import groupby, pairwise
from statistics import median, mode
from typing import Any

from pypdfium2 import raw

from eprints_pyramid.files.typography import COMBINING_ACCENTS, LIGATURES

_MAX_GLYPHS = 20_000
_ACCENTS = COMBINING_ACCENTS | {"^": "\u0302", "~": "\u0303"}
# PDFium reports a hyphen at the end of a line as U+0002. Braces become parentheses, because
# Line.marked uses braces for superscripts.
_REPLACEMENTS = str.maketrans("\x02\ufffe\xad‐‑{}", "-----()") | LIGATURES


@dataclass
class _Glyph:
    text: str
    left: float
    right: float
    y: float
    size: float
    font: bytes
    follows_space: bool


@dataclass(frozen=True)
class Line:
    """A line of text on a page.

    ``y`` grows downwards. ``marked`` is the text with superscripts in braces, and with a tab for
    each wide space.
    """

    marked: str
    left: float
    right: float
    y: float
    size: float
    font: bytes

    @property
    def text(self) -> str:
        return " ".join(re.sub("[{}]", "", self.marked).split())

    def overlaps(self, other: "Line") -> bool:
        """Whether the two lines overlap horizontally."""
        return self.left < other.right and other.left < self.right

    def sized_like(self, other: "Line") -> bool:
        return abs(self.size - other.size) <= 0.04 * self.size

    def follows(self, other: "Line", within: float = 1.7) -> bool:
        """Whether this line is below ``other``, by at most ``within`` times its font size."""
        return 0 < self.y - other.y <= within * self.size and self.overlaps(other)


def comparison_key(text: str) -> str:
    """Returns only the letters and digits, in lower case, for comparing two copies of a text."""
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKD", text).casefold()))


def join_text(lines: list[Line]) -> str:
    return "\n".join(line.text for line in lines)


def group_into_rows(lines: list[Line]) -> list[list[Line]]:
    """Groups lines of the same height into rows: top to bottom, and left to right in a row."""
    rows: list[list[Line]] = []
    for line in sorted(lines, key=lambda line: line.y):
        if rows and line.y - rows[-1][0].y < 0.3 * line.size:
            rows[-1].append(line)
        else:
            rows.append([line])
    return [sorted(row, key=lambda line: line.left) for row in rows]


def read_lines(page: Any) -> list[Line]:
    """Returns the lines in the order of the file.

    Text at a different angle from the rest, such as a stamp, is left out.
    """
    text = page.get_textpage()
    sample = range(0, text.count_chars(), text.count_chars() // 500 + 1)
    angles = Counter(
        _get_angle_and_size(text, i)[0] for i in sample if not raw.FPDFText_IsGenerated(text, i)
    )
    angle = max((0, 90, 180, 270), key=lambda angle: angles[angle])
    if angle != page.get_rotation():
        # PDFium orders the text as it would be displayed.
        page.set_rotation(angle)
        text = page.get_textpage()
    runs: list[list[_Glyph]] = []
    for glyph in _merge_accents(_read_glyphs(text, angle)):
        if runs and _continues_line(runs[-1], glyph):
            runs[-1].append(glyph)
        else:
            runs.append([glyph])
    return [_make_line(run) for run in runs]


def _get_angle_and_size(text: Any, index: int) -> tuple[int, float]:
    matrix = raw.FS_MATRIX()
    raw.FPDFText_GetMatrix(text, index, matrix)
    width = math.hypot(matrix.a, matrix.b) or 1
    scale = abs(matrix.a * matrix.d - matrix.b * matrix.c) / width
    angle = round(math.degrees(math.atan2(matrix.b, matrix.a)) / 10) * 10 % 360
    return angle, abs(raw.FPDFText_GetFontSize(text, index)) * scale


def _read_glyphs(text: Any, angle: int) -> list[_Glyph]:
    cos = round(math.cos(math.radians(angle)))
    sin = round(math.sin(math.radians(angle)))
    # PDFium writes its results into these.
    x, y = ctypes.c_double(), ctypes.c_double()
    font = ctypes.create_string_buffer(128)
    glyphs = []
    follows_space = False
    for index in range(min(text.count_chars(), _MAX_GLYPHS)):
        code = raw.FPDFText_GetUnicode(text, index)
        char = "\ufffd" if 0xD800 <= code < 0xE000 or code > 0x10FFFF else chr(code)
        if char.isspace():
            follows_space = follows_space or char not in "\r\n"
            continue
        glyph_angle, size = _get_angle_and_size(text, index)
        # Skip bitmap fonts too. They report a tiny size, and rarely say which letters they draw.
        if glyph_angle != angle or size < 1:
            continue
        char = char.translate(_REPLACEMENTS)
        raw.FPDFText_GetCharOrigin(text, index, x, y)
        raw.FPDFText_GetFontInfo(text, index, font, len(font), None)
        left, bottom, right, top = text.get_charbox(index, loose=True)
        start, end = sorted((left * cos + bottom * sin, right * cos + top * sin))
        baseline = x.value * sin - y.value * cos
        name = font.value.rpartition(b"+")[2]
        char = char if char.isprintable() else "\ufffd"
        glyphs.append(_Glyph(char, start, end, baseline, size, name, follows_space))
        follows_space = False
    return glyphs


def _merge_accents(glyphs: list[_Glyph]) -> list[_Glyph]:
    """Joins each accent to its letter.

    TeX and others draw an accent as a separate glyph, before or after the letter.
    """
    for index, accent in enumerate(glyphs):
        if accent.text not in _ACCENTS and not unicodedata.combining(accent.text[0]):
            continue
        middle = (accent.left + accent.right) / 2
        beneath = [
            glyph
            for glyph in glyphs[max(index - 100, 0) : index + 100]
            if glyph.text[:1].isalpha()
            and glyph.text not in _ACCENTS
            and glyph.left <= middle <= glyph.right
            and abs(glyph.y - accent.y) < 0.5 * glyph.size
        ]
        if beneath:
            letter = min(beneath, key=lambda glyph: abs(glyph.left + glyph.right - 2 * middle))
            letter.text = letter.text.replace("ı", "i") + _ACCENTS.get(accent.text, accent.text)
            accent.text = ""
            # Moving back to draw the accent makes PDFium report a space that is not there.
            for glyph in glyphs[index + 1 : index + 2]:
                glyph.follows_space = False
    return [glyph for glyph in glyphs if glyph.text]


def _continues_line(run: list[_Glyph], glyph: _Glyph) -> bool:
    last = run[-1]
    size = max(glyph.size, last.size, run[0].size)
    drop_cap = len(run) == 1 and last.size > 1.8 * glyph.size
    near = -1.2 * size < glyph.left - last.right < 1.8 * size
    return near and abs(glyph.y - last.y) < 0.7 * size and not drop_cap


def _make_line(run: list[_Glyph]) -> Line:
    letters = [glyph for glyph in run if glyph.text.isalpha()] or run
    size = median(glyph.size for glyph in letters)
    y = median(glyph.y for glyph in letters)
    spaces = [gap for a, b in pairwise(run) if (gap := (b.left - a.right) / size) > 0.15]
    wide_gap = max(0.45, 1.7 * median(spaces)) if len(spaces) > 2 else math.inf
    marked = ""
    edge = run[0].left
    for is_superscript, glyphs in groupby(
        run, lambda g: g.size < 0.9 * size and y - g.y > 0.15 * size
    ):
        part = ""
        for glyph in glyphs:
            gap = (glyph.left - edge) / size
            if gap > wide_gap:
                part += "\t"
            elif glyph.follows_space or gap > 0.2:
                part += " "
            part += glyph.text
            edge = glyph.right
        marked += re.sub(r"(\S.*)", r"{\1}", part) if is_superscript else part
    # Ignore italics when choosing the line's font. A species name or "Member, IEEE" may fill most
    # of a title or a byline.
    upright = [glyph for glyph in letters if not re.search(rb"Ital|Obli|-It", glyph.font)]
    font = mode(glyph.font for glyph in upright or letters)
    return Line(unicodedata.normalize("NFC", marked.strip()), run[0].left, edge, y, size, font)
