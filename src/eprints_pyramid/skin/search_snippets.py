"""A few lines of a record's text, with the words that were searched for marked."""

import re
from collections.abc import Iterator

from markupsafe import Markup, escape

from eprints_pyramid.access.policy import may_download
from eprints_pyramid.catalog.file_text_index import TEXT
from eprints_pyramid.catalog.services import catalog_of
from eprints_pyramid.catalog.words import SearchPhrase, is_ideograph, pairs_overlap
from eprints_pyramid.content.eprint import EPrint
from eprints_pyramid.schema.markup import strip_markup
from eprints_pyramid.schema.text_normalization import ACCENTS, UNSPACED_LETTERS, fold
from eprints_pyramid.skin.renderer import Renderer

_BEFORE, _LENGTH = 70, 260
_MOST_FILES = 20
_WORD = re.compile(rf"[\w{ACCENTS}\u0900-\u0dff{UNSPACED_LETTERS}]+(?:(?:\+\+|#)(?!\w))?")


class _SameLength(dict[int, str]):
    """Folds a text without moving any character, so that a place in one is a place in the other."""

    def __missing__(self, code: int) -> str:
        self[code] = folded = fold(chr(code))[:1] or chr(code)
        return folded


_FOLDING = _SameLength()


def _is_row(words: tuple[str, ...]) -> bool:
    return len(words) > 1 and all(map(pairs_overlap, words, words[1:]))


def _with_points(start: str) -> str:
    """A pattern that allows for vowel points between the letters."""
    return re.escape(start) if start.isascii() else f"[{ACCENTS}]*".join(map(re.escape, start))


class Snippets:
    def __init__(self, renderer: Renderer, wordings: list[SearchPhrase]) -> None:
        self._renderer = renderer
        self._analyzer = analyzer = catalog_of(renderer.archive).analyzer
        self._wanted: dict[str, bool] = {}
        self._prefixes = [each for each in wordings if each.is_prefix]
        words = [word for each in wordings if not each.is_prefix for word in each.words]
        self._stems = set(analyzer.terms_of(words, stemmed=True))
        starts = self._stems | {each.words[0] for each in self._prefixes}
        # Of an alphabet, only the whole row of pairs is a hit.
        rows = [each.words for each in wordings if _is_row(each.words)]
        starts -= {pair for row in rows for pair in row}
        pairs = [re.escape(each) for each in starts if is_ideograph(each[0])]
        spelt = [row[0][0] + "".join(pair[1] for pair in row) for row in rows]
        within = "|".join([*spelt, *(f"(?={each}).|.(?<={each})" for each in pairs)])
        self._runs = re.compile(f"(?:{within or '(?!)'})+")
        # Where to look more closely. A stem's last letter may differ from its word's.
        clues = (_with_points(each[: max(len(each) - 1, 2)]) for each in starts)
        self._clue = re.compile("|".join([*spelt, *clues]))

    def of(self, eprint: EPrint) -> Markup:
        """From the summary, or from a file that the viewer may read; else the summary's start."""
        summary = self._renderer.config.settings.abstract_page.summary
        own = strip_markup(" ".join(self._renderer.texts(eprint, summary)))
        for text in self._texts(eprint, own) if self._clue.pattern else ():
            if (at := self._first_hit(text)) is not None:
                return self._cut(text, at)
        return self._cut(own, 0)

    def _texts(self, eprint: EPrint, own: str) -> Iterator[str]:
        yield own
        allowed = (each for each in eprint.documents if may_download(self._renderer.viewer, each))
        for file in [file for each in allowed for file in each.files if file.sha256][:_MOST_FILES]:
            if (path := file.derived(TEXT)).is_file():
                yield path.read_text("utf-8", "replace")

    def _first_hit(self, text: str) -> int | None:
        folded = text.lower() if text.isascii() else text.translate(_FOLDING)
        for clue in self._clue.finditer(folded):
            at = clue.start()
            starts_word = at == 0 or not folded[at - 1].isalnum() or is_ideograph(folded[at])
            if (
                starts_word
                and (word := _WORD.match(text, at, at + 100))
                and self._is_wanted(word[0])
            ):
                return at
        return None

    def _is_wanted(self, text: str) -> bool:
        if text not in self._wanted:
            words = self._analyzer.words(text)
            has_prefix = any(prefix.fits(word) for prefix in self._prefixes for word in words)
            stems = self._analyzer.terms_of(words, stemmed=True)
            self._wanted[text] = has_prefix or not self._stems.isdisjoint(stems)
        return self._wanted[text]

    def _cut(self, text: str, at: int) -> Markup:
        start = 0 if at <= _BEFORE else text.find(" ", at - _BEFORE, at) + 1 or at - _BEFORE
        end = start + _LENGTH
        end = len(text) if end >= len(text) else max(text.rfind(" ", end - 40, end), 0) or end
        window, pieces, place = " ".join(text[start:end].split()), [], 0
        for low, high in self._spans(window):
            pieces += [escape(window[place:low]), f"<mark>{escape(window[low:high])}</mark>"]
            place = high
        whole = ["… " * (start > 0), *pieces, escape(window[place:]), " …" * (end < len(text))]
        return Markup("".join(whole))

    def _spans(self, window: str) -> Iterator[tuple[int, int]]:
        for word in self._candidates(window):
            if not word[0].isascii() and any(map(is_ideograph, word[0])):
                # Such a text has no spaces, and its terms overlap.
                yield from (run.span() for run in self._runs.finditer(window, *word.span()))
            elif self._is_wanted(word[0]):
                yield word.span()

    def _candidates(self, window: str) -> Iterator[re.Match[str]]:
        """Its words, or in a plain text those that are between the same spaces as a clue."""
        if not window.isascii():
            yield from _WORD.finditer(window)
            return
        lowered, end = f"{window.lower()} ", 0
        while end < len(window) and (clue := self._clue.search(lowered, end, len(window))):
            start, end = (
                lowered.rfind(" ", 0, clue.start()) + 1,
                lowered.find(" ", clue.start()) + 1,
            )
            yield from _WORD.finditer(window, start, end)
