"""Finds the authors in the lines beneath a title."""

import re
from dataclasses import replace

from eprints_pyramid.files.pdf_metadata import names
from eprints_pyramid.files.pdf_metadata.layout import Line, bare, rows_of, text_of
from eprints_pyramid.files.pdf_metadata.names import Name

BY = re.compile(
    r"(((written|submitted|presented|prepared|thesis) )?by|von|par|authors?(\(s\))?)(:\s*|\s+|$)",
    re.IGNORECASE,
)
_END = re.compile(
    r"\W*([1I]\W*)?(a ?b ?s ?t ?r ?a ?c ?t|summary|introduction|key ?words|(table of )?contents"
    r"|background|(thesis |co-?)?(supervis|advis)\w+|approved|committee|edited by|editors?\b)",
    re.IGNORECASE,
)


def authors_below(
    title: list[Line], page: list[Line], common: frozenset[str]
) -> tuple[list[Name], list[Line]]:
    """The authors, and the lines that stand between them and the title."""
    rows = _front_matter(title, page)
    # On a title page, "by" settles which of several names is the author's.
    start = next((i for i, row in enumerate(rows[:10]) if BY.fullmatch(row[0].text)), None)
    if start is None or any(_names(_joined(row), common) for row in rows[1:start]):
        start = 0
    for index, row in enumerate(rows[start : start + 6], start):
        for line in row:
            in_sidebar = line.size < 0.9 * max(other.size for other in row) or len(row) == 1
            in_sidebar = in_sidebar and line.right < min(other.left for other in title)
            if not in_sidebar and _opens_a_byline(line, page, common):
                between = [line for row in rows[:index] for line in row]
                if any(_was_missed(other, line, common) for other in between):
                    return [], []
                return _collect(rows[index:], line, common), between
    return [], []


def claimed_authors(bylines: list[str], page: list[Line]) -> list[Name]:
    """The longest list in the metadata that the page bears out, name for name."""
    printed, whole_lines = bare(text_of(page)), {bare(line.text) for line in page}
    best: list[Name] = []
    for byline in bylines:
        found = _inverted(byline, printed) or _names(byline, frozenset())
        # A lone name is often only the first author's, or the typist's.
        complete = len(found) > 1 or bare(" ".join(found[0]) if found else "") in whole_lines
        if complete and "et al" not in byline and all(_shown(name, printed) for name in found):
            best = max(best, found, key=len)
    return best


def _inverted(byline: str, printed: str) -> list[Name]:
    """The names of ``Family, Given; Family, Given``, if the page has them all."""
    parts = [each.split(",") for each in byline.split(";")]
    if any(len(each) != 2 for each in parts):
        return []
    found = [Name(given.strip(), family.strip()) for family, given in parts]
    is_borne_out = all(names.parse(" ".join(name)) and _shown(name, printed) for name in found)
    return found if is_borne_out else []


def _shown(name: Name, printed: str) -> bool:
    return bare(" ".join(name)) in printed


def _front_matter(title: list[Line], page: list[Line]) -> list[list[Line]]:
    rows: list[list[Line]] = []
    below = [line for line in page if line.y > title[-1].y + 1 and len(bare(line.text)) > 1]
    for row in rows_of(below)[:60]:
        if any(_END.match(line.text) and line.right > title[0].left for line in row) and rows:
            break
        rows.append(row)
    return rows


def _opens_a_byline(line: Line, page: list[Line], common: frozenset[str]) -> bool:
    text = _joined([line])
    rest = _joined([other for other in page if other.follows(line) and other.font == line.font])
    if _names(text, common):
        return True
    return _breaks_a_name(text, rest) and len(_names(_wrapped(text, rest), common)) > 2


def _was_missed(line: Line, first: Line, common: frozenset[str]) -> bool:
    text = _joined([line])
    leads = any(names.parse(piece, common) for piece in names.pieces(text)[:1])
    alike = line.font == first.font and line.sized_like(first)
    return (leads and alike) or _is_broken_list(text, common)


def _collect(rows: list[list[Line]], first: Line, common: frozenset[str]) -> list[Name]:
    byline, previous = "", [first]
    others: list[Line] = []
    for row in rows:
        alike = [line for line in row if line.sized_like(first) and line.font == first.font]
        if len(alike) > 1 and all(line.marked.endswith("}") for line in alike[:-1]):
            # Names that carry marks are a widely spaced list, which may run on to the next row.
            alike = [replace(alike[0], marked=_joined(alike), right=alike[-1].right)]
            row = [*alike, *(line for line in row if not line.overlaps(alike[0]))]
        if row[0].y - previous[0].y > 10 * first.size or sum(map(_is_prose, others)) > 2:
            break
        # Beneath names set side by side, one affiliation shows what the whole row is.
        beneath = len(previous) > 1 and any(line.follows(previous[0], 1.6) for line in alike)
        repeated = len({line.text for line in alike}) < len(alike)
        if beneath and (repeated or not all(_names(_joined([line]), common) for line in alike)):
            alike = []
        cells = [line for line in alike if not _is_address(line, others, first)]
        wraps = bool(byline and cells) and cells[0].y - previous[0].y < 2.2 * first.size
        wraps = wraps and _breaks_a_name(byline, _joined(cells))
        longer = _wrapped(byline, _joined(cells)) if wraps else ""
        if wraps and len(_names(longer, common)) >= max(len(_names(byline, common)), 1):
            byline, previous = longer, cells
        else:
            named = [line for line in cells if line is first or _names(_joined([line]), common)]
            if any(_is_broken_list(_joined([line]), common) for line in cells):
                # Some of the authors would pass for all of them.
                return []
            for line in named:
                byline += "\n" + _joined([line])
            cells, previous = named, named or previous
        others += [line for line in row if line not in cells and any(map(line.overlaps, previous))]
        others += [line for line in cells if _opens_an_address(line)]
    # A list that starts or ends on a separator has lost a name.
    if re.search(r"^\s*(and|AND) |(\band|&|,.*,)$", re.sub(r"\{.*?\}", "", byline)):
        return []
    return list(dict.fromkeys(_names(byline, common)))


def _opens_an_address(line: Line) -> bool:
    return line.text.endswith(",") and bool(names.AFFILIATION.search(line.text.split(",")[-2]))


def _is_prose(line: Line) -> bool:
    return sum(word.isalpha() and word.islower() for word in line.text.split()) > 6


def _is_address(line: Line, others: list[Line], first: Line) -> bool:
    """Where names and addresses share one type, only its place tells a town from a person."""
    if line.y - first.y < 0.5 * first.size:
        return False
    if re.match(r"\{.*?\}\s*\w|\d", line.marked) and not first.marked.startswith("{"):
        return True
    if first.text.isupper():
        return not line.text.removeprefix("and").isupper()
    return any(
        line.follows(other, 1.5) and line.font == other.font and line.sized_like(other)
        for other in others
        if "@" not in other.text and bare(other.text) != "and"
    )


def _joined(lines: list[Line]) -> str:
    text = "\t".join(line.marked for line in lines)
    return text[found.end() :] if (found := BY.match(text)) else text


def _breaks_a_name(above: str, below: str) -> bool:
    last_line = above.rpartition("\n")[2]
    *_, tail = parts = names.SEPARATOR.split(last_line)
    head = names.SEPARATOR.split(below)[0]
    if (
        len(parts) == 1
        or names.AFFILIATION.search(f"{last_line} {head}")
        or not (tail.strip() and head.strip())
    ):
        return False
    if head == below and names.parse(tail) and re.search(r"\band\b", last_line):
        return False
    all_marked = "{" in above and "{" in below
    return all_marked or tail.endswith(("-", ".")) or min(len(tail.split()), len(head.split())) == 1


def _wrapped(above: str, below: str) -> str:
    if not above.endswith("-"):
        return f"{above} {below}"
    return (above[:-1] if below[0].islower() else above) + below


def _names(byline: str, common: frozenset[str]) -> list[Name]:
    """Each line must hold only names, up to an affiliation or a name cut by the line's end."""
    found = []
    for line in re.split(r"\n|;" if names.AFFILIATION.search(byline) else r"\n", byline.strip()):
        pieces = names.pieces(line)
        for index, piece in enumerate(pieces):
            if name := names.parse(piece, common):
                found.append(name)
            elif index and (names.AFFILIATION.search(piece) or _is_acronym(pieces[index:])):
                break
            elif not (index and index == len(pieces) - 1 and _is_cut(line, piece)):
                return []
    return found


def _is_acronym(rest: list[str]) -> bool:
    return bool(re.fullmatch("[A-Z]{3,}", rest[0])) and not any(map(names.parse, rest))


def _is_cut(line: str, piece: str) -> bool:
    in_list = len(names.pieces(line)) > 2 or bool(re.search(r"\{|\band\b", line))
    return in_list and line.endswith(piece) and bool(names.parse(f"{piece.rstrip('-')} Family"))


def _is_broken_list(line: str, common: frozenset[str]) -> bool:
    parsed = [names.parse(piece, common) for piece in names.pieces(line)]
    good = sum(map(bool, parsed))
    return good > 1 and 2 * good > len(parsed) and not _names(line, common)
