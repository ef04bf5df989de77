"""Finds a page's title, and with it the authors, since each is evidence of the other."""

import re
from statistics import median
from typing import NamedTuple

from eprints_pyramid.files.pdf_metadata import names
from eprints_pyramid.files.pdf_metadata.authors import BY, authors_below
from eprints_pyramid.files.pdf_metadata.layout import Line, bare, rows_of, text_of
from eprints_pyramid.files.pdf_metadata.names import Name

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


# Where a font does not name its glyphs, a symbol stands for a ligature or a word is lost.
_GARBLED = re.compile(r"^:|[a-z][#$%][a-z]|\ufffd.")


class Heading(NamedTuple):
    title: str
    authors: list[Name]


def find_heading(page: list[Line], claimed: list[str], text: str) -> Heading | None:
    """`text` is that of the opening pages, which shows how the paper spells its words."""
    common = frozenset(re.findall(r"(?<!\S)[a-z]{3,}(?=[.,;:]?\s)", re.sub(r".*@.*", "", text)))
    blocks = [block for block in _blocks(page) if _may_be_title(block)]
    if not blocks:
        return None
    blocks.sort(key=lambda block: (-round(block[0].size * 2), block[0].y))
    if _GARBLED.search(text_of(blocks[0])):
        return None
    body = median(line.size for line in page for _ in line.text)
    found = []
    # A manuscript's title may be no larger than its text, but is bold and comes first.
    top = min(blocks, key=lambda block: block[0].y)
    bold = [top] if b"bold" in top[0].font.lower() and top[0].size >= 0.9 * body else []
    for block in blocks[:4] + bold:
        if _GARBLED.search(text_of(block)):
            continue
        authors, between = authors_below(block, page, common)
        subtitle = _subtitle(block, between, body) if authors else []
        title = _spelled(block, text)
        whole = title
        if subtitle:
            colon = "" if title[-1] in ":?!.–—-" or subtitle[0].text[0] in "(–—-" else ":"
            whole = f"{title}{colon} {_spelled(subtitle, text)}"
        # A banner is followed by authors too, but with the real title in between.
        rivals = [other for other in blocks if other[0] in between and not subtitle]
        if len(title.split()) < 4 and any(_rivals(other, body) for other in rivals):
            authors = []
        claim = _claim(claimed, whole, page[page.index(block[0]) :])
        found.append((block, Heading(claim or whole, authors), bool(claim)))
        if claim and authors:
            return found[-1][1]
    largest = blocks[0][0]
    for block, heading, agreed in found:
        words = len(heading.title.split())
        stands_out = block[0].size > 1.05 * body or block in [blocks[0], *bold]
        if heading.authors and stands_out and (block[0].y <= largest.y or _rivals(block, body)):
            if words > 1 or (block is blocks[0] and largest.size > 1.15 * body):
                return heading
        elif agreed and words > 2 and block[0].size > 1.15 * body:
            return heading
    block, heading, _ = found[0]
    near_top = sum(len(line.text) for line in page if line.y < largest.y) < 600
    if near_top and largest.size > 1.25 * body and len(heading.title.split()) > 2:
        return heading
    return None


def _blocks(page: list[Line]) -> list[list[Line]]:
    blocks: list[list[Line]] = []
    for row in rows_of([line for line in page if not _is_line_number(line, page)]):
        for line in row:
            block = next((block for block in blocks[-8:] if _extends(block, line)), None)
            if block:
                block.append(line)
            else:
                blocks.append([line])
    return blocks


def _is_line_number(line: Line, page: list[Line]) -> bool:
    return line.text.isdigit() and sum(o.text.isdigit() and o.overlaps(line) for o in page) > 3


def _extends(block: list[Line], line: Line) -> bool:
    last = block[-1]
    if not line.sized_like(last) or BY.fullmatch(line.text):
        return False
    if abs(line.y - last.y) < 0.3 * line.size:
        return line.left - last.right < 3 * line.size
    # In the title's own type, only initials or marks tell names from capitalised words.
    if line.font != last.font or re.search(r"\b[A-Z]\. |\{.*\{", line.marked):
        listed = names.pieces(line.marked)
        if _BANNER.match(last.text) or (listed and all(map(names.parse, listed))):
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


def _rivals(block: list[Line], body: float) -> bool:
    return block[0].size > 1.15 * body and len(text_of(block).split()) > 2


def _subtitle(title: list[Line], between: list[Line], body: float) -> list[Line]:
    lines = [line for line in between if not BY.fullmatch(line.text)]
    if not lines or len(lines) > 3 or not all(line.sized_like(lines[0]) for line in lines):
        return []
    close = lines[0].follows(title[-1], min(2.6, 2 * title[-1].size / lines[0].size))
    smaller = 1.05 * body < lines[0].size <= title[-1].size
    smaller = smaller and not _GARBLED.search(text_of(lines))
    return lines if close and smaller and all(_may_be_title([line]) for line in lines) else []


def _claim(claimed: list[str], whole: str, onward: list[Line]) -> str | None:
    """The metadata's title, where it is the printed one, has the better capitals and spaces."""
    for claim in claimed:
        if bare(claim) == bare(whole):
            run_together = any(word not in whole for word in re.findall("[a-z][A-Z]", claim))
            better = whole.isupper() or (claim.count(" ") != whole.count(" ") and not run_together)
            return claim if better and not claim.isupper() and " " in claim else whole
        longer = len(bare(claim)) > len(bare(whole))
        if longer and any(bare(text_of(onward[:end])) == bare(claim) for end in range(2, 12)):
            return claim
    return None


def _spelled(block: list[Line], text: str) -> str:
    title = block[0].marked
    for line in block[1:]:
        before, after = re.search(r"(\w+)-$", title), re.match(r"\w+", line.marked)
        if before and after:
            title = title[:-1] if _is_one_word(before[1], after[0], text) else title
            title += line.marked
        else:
            title += f" {line.marked}"
    title = re.sub(r"(\s*(\{[^}]{1,3}\}|[*∗⋆★☆✩†‡§\ufffd]))+$|\{[*∗⋆†‡]\}", "", title)
    return " ".join(re.sub("[{}\ufffd]", "", title).split())


def _is_one_word(before: str, after: str, text: str) -> bool:
    def uses(word: str) -> int:
        return len(re.findall(rf"\b{word}\b", text, re.IGNORECASE))

    if uses(before + after) or uses(f"{before}-{after}"):
        return uses(before + after) > uses(f"{before}-{after}")
    # The title itself accounts for one use of each half.
    return after.islower() and uses(after) < 2 and before.lower() not in ("non", "self", "well")
