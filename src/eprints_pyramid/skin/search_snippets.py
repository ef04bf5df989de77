"""Snippets for search results: a few lines of text, with the searched words highlighted."""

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

# Both are in characters.
_CONTEXT_BEFORE = 70
_SNIPPET_LENGTH = 260
_MAX_FILES = 20
_WORD = re.compile(rf"[\w{ACCENTS}\u0900-\u0dff{UNSPACED_LETTERS}]+(?:(?:\+\+|#)(?!\w))?")


class _FoldingTable(dict[int, str]):
    """A ``str.translate`` table that folds each character to one, so positions stay the same."""

    def __missing__(self, code: int) -> str:
        self[code] = folded = fold(chr(code))[:1] or chr(code)
        return folded


_FOLDING_TABLE = _FoldingTable()


def _is_pair_sequence(words: tuple[str, ...]) -> bool:
    """Whether the words are the overlapping letter pairs of one text, such as a Thai word."""
    return len(words) > 1 and all(map(pairs_overlap, words, words[1:]))


def _pattern_allowing_accents(start: str) -> str:
    """Returns a pattern for the text that allows accents and vowel points between its letters."""
    return re.escape(start) if start.isascii() else f"[{ACCENTS}]*".join(map(re.escape, start))


class Snippets:
    def __init__(self, renderer: Renderer, phrases: list[SearchPhrase]) -> None:
        self._renderer = renderer
        self._analyzer = analyzer = catalog_of(renderer.archive).analyzer
        self._is_hit_cache: dict[str, bool] = {}
        self._prefixes = [each for each in phrases if each.is_prefix]
        words = [word for each in phrases if not each.is_prefix for word in each.words]
        self._stems = set(analyzer.terms_of(words, stemmed=True))
        starts = self._stems | {each.words[0] for each in self._prefixes}
        # In an alphabet such as Thai, only the whole sequence of pairs is a hit, not one pair.
        sequences = [each.words for each in phrases if _is_pair_sequence(each.words)]
        starts -= {pair for sequence in sequences for pair in sequence}
        pairs = [re.escape(each) for each in starts if is_ideograph(each[0])]
        sequence_texts = [
            sequence[0][0] + "".join(pair[1] for pair in sequence) for sequence in sequences
        ]
        within = "|".join([*sequence_texts, *(f"(?={each}).|.(?<={each})" for each in pairs)])
        self._unspaced_hits = re.compile(f"(?:{within or '(?!)'})+")
        # A quick pattern for possible hits. It drops a stem's last letter, which may differ from
        # the word's.
        prefixes = (_pattern_allowing_accents(each[: max(len(each) - 1, 2)]) for each in starts)
        self._candidate_pattern = re.compile("|".join([*sequence_texts, *prefixes]))

    def of(self, eprint: EPrint) -> Markup:
        """Returns the text around the first hit in the summary, or in a file the viewer may read.

        If there is no hit, it returns the start of the summary.
        """
        summary = self._renderer.config.settings.abstract_page.summary
        summary_text = strip_markup(" ".join(self._renderer.texts(eprint, summary)))
        for text in (
            self._texts_to_search(eprint, summary_text) if self._candidate_pattern.pattern else ()
        ):
            if (position := self._first_hit(text)) is not None:
                return self._snippet_around(text, position)
        return self._snippet_around(summary_text, 0)

    def _texts_to_search(self, eprint: EPrint, summary_text: str) -> Iterator[str]:
        yield summary_text
        allowed = (each for each in eprint.documents if may_download(self._renderer.viewer, each))
        for file in [file for each in allowed for file in each.files if file.sha256][:_MAX_FILES]:
            if (path := file.derived(TEXT)).is_file():
                yield path.read_text("utf-8", "replace")

    def _first_hit(self, text: str) -> int | None:
        folded = text.lower() if text.isascii() else text.translate(_FOLDING_TABLE)
        for candidate in self._candidate_pattern.finditer(folded):
            position = candidate.start()
            starts_word = (
                position == 0
                or not folded[position - 1].isalnum()
                or is_ideograph(folded[position])
            )
            if (
                starts_word
                and (word := _WORD.match(text, position, position + 100))
                and self._is_hit(word[0])
            ):
                return position
        return None

    def _is_hit(self, text: str) -> bool:
        if text not in self._is_hit_cache:
            words = self._analyzer.words(text)
            has_prefix = any(
                prefix.matches_prefix(word) for prefix in self._prefixes for word in words
            )
            stems = self._analyzer.terms_of(words, stemmed=True)
            self._is_hit_cache[text] = has_prefix or not self._stems.isdisjoint(stems)
        return self._is_hit_cache[text]

    def _snippet_around(self, text: str, position: int) -> Markup:
        # Start and end at a space, if there is one nearby.
        start = 0
        if position > _CONTEXT_BEFORE:
            earliest = position - _CONTEXT_BEFORE
            space = text.find(" ", earliest, position)
            start = space + 1 if space >= 0 else earliest
        end = start + _SNIPPET_LENGTH
        if end >= len(text):
            end = len(text)
        elif (space := text.rfind(" ", end - 40, end)) > 0:
            end = space

        window = " ".join(text[start:end].split())
        pieces = ["… "] if start > 0 else []
        done = 0
        for low, high in self._hit_spans(window):
            pieces += [escape(window[done:low]), f"<mark>{escape(window[low:high])}</mark>"]
            done = high
        pieces.append(escape(window[done:]))
        if end < len(text):
            pieces.append(" …")
        return Markup("".join(pieces))

    def _hit_spans(self, window: str) -> Iterator[tuple[int, int]]:
        for word in self._candidate_words(window):
            if not word[0].isascii() and any(map(is_ideograph, word[0])):
                # These scripts have no spaces, so the hit is a part of the "word".
                yield from (
                    run.span() for run in self._unspaced_hits.finditer(window, *word.span())
                )
            elif self._is_hit(word[0]):
                yield word.span()

    def _candidate_words(self, window: str) -> Iterator[re.Match[str]]:
        """Yields the words that may be hits. In ASCII text, the quick pattern skips the others."""
        if not window.isascii():
            yield from _WORD.finditer(window)
            return
        lowered = f"{window.lower()} "
        end = 0
        while end < len(window) and (
            candidate := self._candidate_pattern.search(lowered, end, len(window))
        ):
            start = lowered.rfind(" ", 0, candidate.start()) + 1
            end = lowered.find(" ", candidate.start()) + 1
            yield from _WORD.finditer(window, start, end)
