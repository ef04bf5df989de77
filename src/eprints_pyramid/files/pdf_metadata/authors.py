"""Finds the authors in the lines below a title."""

import re
from dataclasses import replace

from eprints_pyramid.files.pdf_metadata import names
from eprints_pyramid.files.pdf_metadata.layout import (
    Line,
    comparison_key,
    group_into_rows,
    join_text,
)
from eprints_pyramid.files.pdf_metadata.names import Name

BY_LABEL = re.compile(
    r"(((written|submitted|presented|prepared|thesis) )?by|von|par|authors?(\(s\))?)(:\s*|\s+|$)",
    re.IGNORECASE,
)
_END_OF_FRONT_MATTER = re.compile(
    r"\W*([1I]\W*)?(a ?b ?s ?t ?r ?a ?c ?t|summary|introduction|key ?words|(table of )?contents"
    r"|background|(thesis |co-?)?(supervis|advis)\w+|approved|committee|edited by|editors?\b)",
    re.IGNORECASE,
)


def find_authors_below(
    title: list[Line], page: list[Line], common_words: frozenset[str]
) -> tuple[list[Name], list[Line]]:
    """Returns the authors, and the lines between the title and the authors.

    ``common_words`` are the words that the paper uses in lower case, so they are unlikely names.
    """
    rows = _front_matter_rows(title, page)
    # On a title page with several names, the author is the one after "by".
    start = next((i for i, row in enumerate(rows[:10]) if BY_LABEL.fullmatch(row[0].text)), None)
    if start is None or any(_parse_byline(_join_lines(row), common_words) for row in rows[1:start]):
        start = 0
    for index, row in enumerate(rows[start : start + 6], start):
        for line in row:
            is_small_or_alone = line.size < 0.9 * max(other.size for other in row) or len(row) == 1
            in_sidebar = is_small_or_alone and line.right < min(other.left for other in title)
            if not in_sidebar and _starts_byline(line, page, common_words):
                between = [line for row in rows[:index] for line in row]
                if any(_is_missed_author(other, line, common_words) for other in between):
                    return [], []
                return _collect_authors(rows[index:], line, common_words), between
    return [], []


def confirm_embedded_authors(bylines: list[str], page: list[Line]) -> list[Name]:
    """Returns the longest author list in the PDF's metadata whose names are all on the page."""
    printed = comparison_key(join_text(page))
    whole_lines = {comparison_key(line.text) for line in page}
    best: list[Name] = []
    for byline in bylines:
        found = _parse_inverted_names(byline, printed) or _parse_byline(byline, frozenset())
        # A single name is often only the first author, or the person who typed the file. Accept it
        # only if it fills a line of the page.
        complete = (
            len(found) > 1 or comparison_key(" ".join(found[0]) if found else "") in whole_lines
        )
        if complete and "et al" not in byline and all(_is_printed(name, printed) for name in found):
            best = max(best, found, key=len)
    return best


def _parse_inverted_names(byline: str, printed: str) -> list[Name]:
    """Parses ``Family, Given; Family, Given``. Returns nothing unless all are on the page."""
    parts = [each.split(",") for each in byline.split(";")]
    if any(len(each) != 2 for each in parts):
        return []
    found = [Name(given.strip(), family.strip()) for family, given in parts]
    all_confirmed = all(
        names.parse_name(" ".join(name)) and _is_printed(name, printed) for name in found
    )
    return found if all_confirmed else []


def _is_printed(name: Name, printed: str) -> bool:
    return comparison_key(" ".join(name)) in printed


def _front_matter_rows(title: list[Line], page: list[Line]) -> list[list[Line]]:
    """Returns the rows between the title and the first heading such as "Abstract"."""
    below = [line for line in page if line.y > title[-1].y + 1]
    below = [line for line in below if len(comparison_key(line.text)) > 1]
    rows: list[list[Line]] = []
    for row in group_into_rows(below)[:60]:
        outside_sidebar = (line for line in row if line.right > title[0].left)
        if rows and any(_END_OF_FRONT_MATTER.match(line.text) for line in outside_sidebar):
            break
        rows.append(row)
    return rows


def _starts_byline(line: Line, page: list[Line], common_words: frozenset[str]) -> bool:
    text = _join_lines([line])
    if _parse_byline(text, common_words):
        return True
    rest = _join_lines([other for other in page if other.follows(line) and other.font == line.font])
    if not _splits_name(text, rest):
        return False
    return len(_parse_byline(_join_wrapped(text, rest), common_words)) > 2


def _is_missed_author(line: Line, first: Line, common_words: frozenset[str]) -> bool:
    """Whether a line above ``first``, the first author found, seems to hold an author too."""
    text = _join_lines([line])
    starts_with_name = any(
        names.parse_name(piece, common_words) for piece in names.split_byline(text)[:1]
    )
    same_style = line.font == first.font and line.sized_like(first)
    return (starts_with_name and same_style) or _is_partly_parsed_list(text, common_words)


def _collect_authors(
    rows: list[list[Line]], first: Line, common_words: frozenset[str]
) -> list[Name]:
    """Reads the authors row by row, from the line ``first``. Returns nothing if in doubt."""

    def has_names(line: Line) -> bool:
        return bool(_parse_byline(_join_lines([line]), common_words))

    def count_names(text: str) -> int:
        return len(_parse_byline(text, common_words))

    byline = ""
    previous = [first]
    other_lines: list[Line] = []
    for row in rows:
        same_style = [line for line in row if line.sized_like(first) and line.font == first.font]
        if len(same_style) > 1 and all(line.marked.endswith("}") for line in same_style[:-1]):
            # Names with footnote marks are one widely spaced list. It may continue in the next row.
            merged = replace(
                same_style[0], marked=_join_lines(same_style), right=same_style[-1].right
            )
            same_style = [merged]
            row = [merged, *(line for line in row if not line.overlaps(merged))]
        if row[0].y - previous[0].y > 10 * first.size or sum(map(_is_prose, other_lines)) > 2:
            break

        # Below names that are side by side, one affiliation means that the row has no names.
        beneath = len(previous) > 1 and any(line.follows(previous[0], 1.6) for line in same_style)
        repeated = len({line.text for line in same_style}) < len(same_style)
        if beneath and (repeated or not all(map(has_names, same_style))):
            same_style = []

        lines = [line for line in same_style if not _is_address(line, other_lines, first)]
        is_close = bool(byline and lines) and lines[0].y - previous[0].y < 2.2 * first.size
        wraps = is_close and _splits_name(byline, _join_lines(lines))
        longer = _join_wrapped(byline, _join_lines(lines)) if wraps else ""
        if wraps and count_names(longer) >= max(count_names(byline), 1):
            byline = longer
        elif any(_is_partly_parsed_list(_join_lines([line]), common_words) for line in lines):
            # Proposing only some of the authors would look like a complete list.
            return []
        else:
            lines = [line for line in lines if line is first or has_names(line)]
            for line in lines:
                byline += "\n" + _join_lines([line])
        previous = lines or previous
        other_lines += [
            line for line in row if line not in lines and any(map(line.overlaps, previous))
        ]
        other_lines += [line for line in lines if _starts_address(line)]

    # If the list starts or ends with a separator, a name is missing.
    if re.search(r"^\s*(and|AND) |(\band|&|,.*,)$", re.sub(r"\{.*?\}", "", byline)):
        return []
    return list(dict.fromkeys(_parse_byline(byline, common_words)))


def _starts_address(line: Line) -> bool:
    return line.text.endswith(",") and bool(names.AFFILIATION.search(line.text.split(",")[-2]))


def _is_prose(line: Line) -> bool:
    return sum(word.isalpha() and word.islower() for word in line.text.split()) > 6


def _is_address(line: Line, other_lines: list[Line], first: Line) -> bool:
    """Whether the line is part of an address, judged by its position.

    When names and addresses use the same font, a town cannot otherwise be told from a person.
    """
    if line.y - first.y < 0.5 * first.size:
        return False
    if re.match(r"\{.*?\}\s*\w|\d", line.marked) and not first.marked.startswith("{"):
        return True
    if first.text.isupper():
        return not line.text.removeprefix("and").isupper()
    return any(
        line.follows(other, 1.5) and line.font == other.font and line.sized_like(other)
        for other in other_lines
        if "@" not in other.text and comparison_key(other.text) != "and"
    )


def _join_lines(lines: list[Line]) -> str:
    """Joins the lines with tabs, and removes a leading "by" or "authors:"."""
    text = "\t".join(line.marked for line in lines)
    label = BY_LABEL.match(text)
    return text[label.end() :] if label else text


def _splits_name(above: str, below: str) -> bool:
    """Whether the line break between the two texts is in the middle of a name."""
    last_line = above.rpartition("\n")[2]
    *_, tail = parts = names.SEPARATOR.split(last_line)
    head = names.SEPARATOR.split(below)[0]
    if (
        len(parts) == 1
        or names.AFFILIATION.search(f"{last_line} {head}")
        or not (tail.strip() and head.strip())
    ):
        return False
    if head == below and names.parse_name(tail) and re.search(r"\band\b", last_line):
        return False
    all_marked = "{" in above and "{" in below
    return all_marked or tail.endswith(("-", ".")) or min(len(tail.split()), len(head.split())) == 1


def _join_wrapped(above: str, below: str) -> str:
    if not above.endswith("-"):
        return f"{above} {below}"
    return (above[:-1] if below[0].islower() else above) + below


def _parse_byline(byline: str, common_words: frozenset[str]) -> list[Name]:
    """Returns the names in a byline, or nothing if it holds other text.

    A line may end with an affiliation, or with a name that the line break cuts off.
    """
    found = []
    for line in re.split(r"\n|;" if names.AFFILIATION.search(byline) else r"\n", byline.strip()):
        pieces = names.split_byline(line)
        for index, piece in enumerate(pieces):
            if name := names.parse_name(piece, common_words):
                found.append(name)
            elif index and (names.AFFILIATION.search(piece) or _is_acronym(pieces[index:])):
                break
            elif not (index and index == len(pieces) - 1 and _is_cut_off(line, piece)):
                return []
    return found


def _is_acronym(rest: list[str]) -> bool:
    return bool(re.fullmatch("[A-Z]{3,}", rest[0])) and not any(map(names.parse_name, rest))


def _is_cut_off(line: str, piece: str) -> bool:
    in_list = len(names.split_byline(line)) > 2 or bool(re.search(r"\{|\band\b", line))
    return (
        in_list and line.endswith(piece) and bool(names.parse_name(f"{piece.rstrip('-')} Family"))
    )


def _is_partly_parsed_list(line: str, common_words: frozenset[str]) -> bool:
    """Whether most of the line is names, but the line as a whole cannot be parsed."""
    parsed = [names.parse_name(piece, common_words) for piece in names.split_byline(line)]
    good = sum(map(bool, parsed))
    return good > 1 and 2 * good > len(parsed) and not _parse_byline(line, common_words)
