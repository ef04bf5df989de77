"""Finds the title and the authors on a page.

They are found together, because each is evidence for the other.
"""

import re
from statistics import median
from typing import NamedTuple

from eprints_pyramid.files.pdf_metadata import names
from eprints_pyramid.files.pdf_metadata.authors import BY_LABEL, find_authors_below
from eprints_pyramid.files.pdf_metadata.layout import (
    Line,
    comparison_key,
    group_into_rows,
    join_text,
)
from eprints_pyramid.files.pdf_metadata.names import Name

# Text that may be large but is not the title, such as "Research Article" or a journal's name.
_BANNER = re.compile(
    r"((original|research|review|regular|short|brief|case|full|length|technical|working|invited"
    r"|position|open|special|rapid|discussion|conference|accepted|author|doctoral|master'?’?s?"
    r"|ph\.?d\.?|articles?|papers?|reports?|communications?|access|issue|manuscript|thesis"
    r"|dissertation|letters?|editorial|notes?|draft|preprint|series|untitled|document|abstract"
    r"|introduction|summary|references|(table of )?contents|no\.|[\d.]+)\b\W*)+$"
    r"|(the )?(\w+ ){0,3}(journal|proceedings|transactions|annals|bulletin) (of|on|for)\b"
    r"|(\w+ ){1,4}(journal|letters|university|repository|online)$"
    r"|(the )?(universit\w+|(department|faculty|school|institute) of)( \S+){1,4}$"
    r"|arxiv:|microsoft word|(chapter|figure|table|volume|vol\.) \d|doi\b|downloaded from"
    r"|to appear in|running head|.{0,60}(https?:|www\.|\w@\w+\.|\bissn\b|©)|.*\.(docx?|pdf|tex)$",
    re.IGNORECASE,
)


# If a font does not map its glyphs to characters, a ligature appears as a symbol or a word is lost.
_GARBLED = re.compile(r"^:|[a-z][#$%][a-z]|\ufffd.")


class Heading(NamedTuple):
    """The title and the authors at the top of a page."""

    title: str
    authors: list[Name]


class _Candidate(NamedTuple):
    """A block of lines that may be the title, and the evidence for it."""

    block: list[Line]
    heading: Heading
    matches_embedded: bool
    stands_out: bool


def find_heading(page: list[Line], embedded_titles: list[str], text: str) -> Heading | None:
    """Returns the page's title and authors, or None if no text looks like a title.

    ``embedded_titles`` come from the PDF's metadata. ``text`` is the text of the first pages, which
    shows how the paper spells its words.
    """
    without_emails = re.sub(r".*@.*", "", text)
    common_words = frozenset(re.findall(r"(?<!\S)[a-z]{3,}(?=[.,;:]?\s)", without_emails))
    blocks = [block for block in _group_into_blocks(page) if _may_be_title(block)]
    if not blocks:
        return None
    blocks.sort(key=lambda block: (-round(block[0].size * 2), block[0].y))
    if _GARBLED.search(join_text(blocks[0])):
        return None
    body_size = median(line.size for line in page for _ in line.text)
    # A manuscript's title may be no larger than its body text, but it is bold and comes first.
    top = min(blocks, key=lambda block: block[0].y)
    bold = [top] if b"bold" in top[0].font.lower() and top[0].size >= 0.9 * body_size else []

    candidates = []
    for block in blocks[:4] + bold:
        if _GARBLED.search(join_text(block)):
            continue
        authors, between = find_authors_below(block, page, common_words)
        subtitle = _find_subtitle(block, between, body_size) if authors else []
        title = _join_title_lines(block, text)
        if subtitle:
            colon = "" if title[-1] in ":?!.–—-" or subtitle[0].text[0] in "(–—-" else ":"
            title = f"{title}{colon} {_join_title_lines(subtitle, text)}"
        elif len(title.split()) < 4:
            # A banner is followed by authors too, but with the real title in between.
            blocks_between = [other for other in blocks if other[0] in between]
            if any(_is_prominent(other, body_size) for other in blocks_between):
                authors = []
        following_lines = page[page.index(block[0]) :]
        embedded_title = _match_embedded_title(embedded_titles, title, following_lines)
        heading = Heading(embedded_title or title, authors)
        if embedded_title and authors:
            return heading
        stands_out = block[0].size > 1.05 * body_size or block in [blocks[0], *bold]
        candidates.append(_Candidate(block, heading, bool(embedded_title), stands_out))
    return _choose_heading(candidates, page, body_size)


def _choose_heading(
    candidates: list[_Candidate], page: list[Line], body_size: float
) -> Heading | None:
    """Returns the first convincing heading. The first candidate has the page's largest text."""
    largest_block = candidates[0].block
    largest = largest_block[0]
    for block, heading, matches_embedded, stands_out in candidates:
        words = len(heading.title.split())
        is_well_placed = block[0].y <= largest.y or _is_prominent(block, body_size)
        if heading.authors and stands_out and is_well_placed:
            if words > 1 or (block is largest_block and largest.size > 1.15 * body_size):
                return heading
        elif matches_embedded and words > 2 and block[0].size > 1.15 * body_size:
            return heading

    # Without other evidence, accept only very large text near the top of the page.
    heading = candidates[0].heading
    near_top = sum(len(line.text) for line in page if line.y < largest.y) < 600
    if near_top and largest.size > 1.25 * body_size and len(heading.title.split()) > 2:
        return heading
    return None


def _group_into_blocks(page: list[Line]) -> list[list[Line]]:
    """Groups neighbouring lines of the same size into blocks."""
    blocks: list[list[Line]] = []
    for row in group_into_rows([line for line in page if not _is_line_number(line, page)]):
        for line in row:
            block = next((block for block in blocks[-8:] if _continues_block(block, line)), None)
            if block:
                block.append(line)
            else:
                blocks.append([line])
    return blocks


def _is_line_number(line: Line, page: list[Line]) -> bool:
    return line.text.isdigit() and sum(o.text.isdigit() and o.overlaps(line) for o in page) > 3


def _continues_block(block: list[Line], line: Line) -> bool:
    last = block[-1]
    if not line.sized_like(last) or BY_LABEL.fullmatch(line.text):
        return False
    if abs(line.y - last.y) < 0.3 * line.size:
        return line.left - last.right < 3 * line.size
    # If a line uses the title's font, only initials or footnote marks show that it holds names.
    if line.font != last.font or re.search(r"\b[A-Z]\. |\{.*\{", line.marked):
        pieces = names.split_byline(line.marked)
        if _BANNER.match(last.text) or (pieces and all(map(names.parse_name, pieces))):
            return False
    within = 2.5 if line.font == last.font and last.text.isupper() == line.text.isupper() else 1.7
    return line.y - last.y < within * line.size and any(map(line.overlaps, block))


def _may_be_title(block: list[Line]) -> bool:
    title = " ".join(line.text for line in block)
    words = title.split()
    letters = sum(map(str.isalpha, title))
    legible = letters > max(3, 0.5 * len(title))
    spaced_out = sum(len(word) == 1 for word in words) > len(words) / 2
    return legible and not spaced_out and len(title) < 400 and not _BANNER.match(title)


def _is_prominent(block: list[Line], body_size: float) -> bool:
    return block[0].size > 1.15 * body_size and len(join_text(block).split()) > 2


def _find_subtitle(title: list[Line], between: list[Line], body_size: float) -> list[Line]:
    lines = [line for line in between if not BY_LABEL.fullmatch(line.text)]
    if not lines or len(lines) > 3 or not all(line.sized_like(lines[0]) for line in lines):
        return []
    close = lines[0].follows(title[-1], min(2.6, 2 * title[-1].size / lines[0].size))
    is_subtitle_size = 1.05 * body_size < lines[0].size <= title[-1].size
    if not close or not is_subtitle_size or _GARBLED.search(join_text(lines)):
        return []
    return lines if all(_may_be_title([line]) for line in lines) else []


def _match_embedded_title(
    embedded_titles: list[str], printed: str, following_lines: list[Line]
) -> str | None:
    """Returns the best spelling of the title if the PDF's metadata confirms it, or else None."""
    printed_key = comparison_key(printed)
    for embedded in embedded_titles:
        key = comparison_key(embedded)
        if key == printed_key:
            return embedded if _is_better_spelling(embedded, printed) else printed
        if len(key) > len(printed_key):
            # The printed title may continue in lines that were not recognised as part of it.
            longer_titles = (join_text(following_lines[:end]) for end in range(2, 12))
            if key in map(comparison_key, longer_titles):
                return embedded
    return None


def _is_better_spelling(embedded: str, printed: str) -> bool:
    """Whether the title in the metadata has better capitals or spaces than the printed one."""
    if embedded.isupper() or " " not in embedded:
        return False
    if printed.isupper():
        return True
    lacks_spaces = any(pair not in printed for pair in re.findall("[a-z][A-Z]", embedded))
    return embedded.count(" ") != printed.count(" ") and not lacks_spaces


def _join_title_lines(block: list[Line], text: str) -> str:
    """Joins the lines of a title, rejoins hyphenated words, and removes footnote marks."""
    title = block[0].marked
    for line in block[1:]:
        before = re.search(r"(\w+)-$", title)
        after = re.match(r"\w+", line.marked)
        if before and after:
            title = title[:-1] if _is_one_word(before[1], after[0], text) else title
            title += line.marked
        else:
            title += f" {line.marked}"
    title = re.sub(r"(\s*(\{[^}]{1,3}\}|[*∗⋆★☆✩†‡§\ufffd]))+$|\{[*∗⋆†‡]\}", "", title)
    return " ".join(re.sub("[{}\ufffd]", "", title).split())


def _is_one_word(before: str, after: str, text: str) -> bool:
    """Whether a hyphen at a line end splits one word, judged by the spellings in ``text``."""

    def count_uses(word: str) -> int:
        return len(re.findall(rf"\b{word}\b", text, re.IGNORECASE))

    if count_uses(before + after) or count_uses(f"{before}-{after}"):
        return count_uses(before + after) > count_uses(f"{before}-{after}")
    # The title itself contains each half once.
    return (
        after.islower() and count_uses(after) < 2 and before.lower() not in ("non", "self", "well")
    )
