"""Turns text into index terms. Records and searches always pass through the same rules."""

import re
import threading
from collections.abc import Iterable
from dataclasses import dataclass
from hashlib import sha256

import Stemmer

from eprints_pyramid.config.archive import ArchiveConfig
from eprints_pyramid.schema.markup import strip_markup
from eprints_pyramid.schema.text_normalization import CJK, UNSPACED_LETTERS, fold

# Raise this when the code changes the words of a text.
_VERSION = 2
_PAIRED = UNSPACED_LETTERS + CJK
# The vowel signs of the Indic scripts are marks, which \w does not match.
_LETTER = rf"(?:(?![{_PAIRED}_])[\w\u0900-\u0963\u0970-\u0dff])"
# Some writers of Khmer and Thai put a space of no width between words.
_RUN = rf"[{CJK}]+|[{UNSPACED_LETTERS}][{UNSPACED_LETTERS}\u200b]*"
_MODERN = re.compile(rf"({_RUN})|{_LETTER}+(?:(?:\+\+|#)(?!\w))?")
_CLASSIC = re.compile(r"()[^\W_]+")
# The same rules for most text, at five times the speed.
_MODERN_ASCII = re.compile(r"[a-z0-9]+(?:(?:\+\+|#)(?!\w))?")
_CLASSIC_ASCII = re.compile("[a-z0-9]+")
_IDEOGRAPH = re.compile(f"[{_PAIRED}]")
_LETTER_PAIR = re.compile(f"[{UNSPACED_LETTERS}]{{2}}")
FIRST_IDEOGRAPH = _PAIRED[0]
_LONGEST = 100


class Analyzer:
    def __init__(self, config: ArchiveConfig) -> None:
        self._rules = rules = config.settings.words
        self._hooks = config.hooks
        self._pattern = _CLASSIC if rules.rules == "classic" else _MODERN
        self._ascii_pattern = _CLASSIC_ASCII if rules.rules == "classic" else _MODERN_ASCII
        self._counts_all = rules.min_length == 1 and not rules.stop_words
        self._stop_words = set(map(fold, rules.stop_words))
        self._always_words = set(map(fold, rules.always_words))
        self._local = threading.local()
        self._is_hooked = config.hook_file.defines("extract_words")
        hooked = config.hook_file.fingerprint if self._is_hooked else ""
        self.fingerprint = sha256(f"{_VERSION}{rules!r}{hooked}".encode()).hexdigest()

    def terms(self, text: str, stemmed: bool = True) -> list[str]:
        """The terms of a value, in order. Names and identifiers are kept word for word."""
        return self.terms_of(self.words(text), stemmed)

    def terms_of(self, words: Iterable[str], stemmed: bool) -> list[str]:
        if not stemmed or self._is_hooked:
            return list(words)
        return self._stem(self.counting(words))

    def counting(self, words: Iterable[str]) -> list[str]:
        return list(words if self._counts_all else filter(self.counts, words))

    def words(self, text: str) -> list[str]:
        """Folded, and otherwise as they are written."""
        if self._is_hooked and (own := self._hooks.extract_words(text)) is not None:
            return list(own)
        if "<" in text or "&" in text:
            text = self.plain(text)
        if text.isascii():
            plain = self._ascii_pattern.findall(text.lower())
            if max(map(len, plain), default=0) <= _LONGEST:
                return plain
        words: list[str] = []
        for found in self._pattern.finditer(fold(text)):
            word = found[1].replace("\u200b", "") if found[1] else found[0]
            if found[1] and len(word) > 1:
                # These scripts have no spaces, so every pair of characters is a term.
                words += (word[start : start + 2] for start in range(len(word) - 1))
            else:
                words.append(word[:_LONGEST])
        return words

    def plain(self, text: str) -> str:
        return text if self._rules.rules == "classic" else strip_markup(text)

    def counts(self, word: str) -> bool:
        long_enough = len(word) >= self._rules.min_length
        is_kept = self._is_hooked or word in self._always_words
        return is_kept or (long_enough and word not in self._stop_words)

    def _stem(self, words: list[str]) -> list[str]:
        if not self._rules.stemming:
            is_classic = self._rules.rules == "classic"
            return [word.removesuffix("s") or word for word in words] if is_classic else words
        # A stemmer keeps state, so threads cannot share one. Its cache is slower than it is.
        if not hasattr(self._local, "stemmer"):
            self._local.stemmer = Stemmer.Stemmer(self._rules.stemming, 0)
        return list(self._local.stemmer.stemWords(words))


def is_ideograph(word: str) -> bool:
    """Whether it is one character of a script that is indexed in pairs."""
    return bool(_IDEOGRAPH.fullmatch(word))


def pairs_overlap(word: str, following: str) -> bool:
    """Whether two pairs of letters overlap. An alphabet's pairs say little unless in a row."""
    return word[-1:] == following[:1] and all(map(_LETTER_PAIR.fullmatch, (word, following)))


@dataclass(frozen=True)
class SearchPhrase:
    """One word, the start of one, or several that must stand together."""

    words: tuple[str, ...]
    is_prefix: bool = False

    def fits(self, word: str) -> bool:
        """Whether a word has this prefix. An ideograph may be either half of a pair."""
        start = self.words[0]
        return word.startswith(start) or (is_ideograph(start) and word.endswith(start))
