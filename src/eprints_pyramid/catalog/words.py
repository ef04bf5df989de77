"""Splits text into index terms. Records and searches go through the same rules."""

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
_INDEXED_IN_PAIRS = UNSPACED_LETTERS + CJK
# The vowel signs of the Indic scripts are marks, which \w does not match.
_LETTER = rf"(?:(?![{_INDEXED_IN_PAIRS}_])[\w\u0900-\u0963\u0970-\u0dff])"
# Some writers of Khmer and Thai put a zero-width space between words.
_UNSPACED_RUN = rf"[{CJK}]+|[{UNSPACED_LETTERS}][{UNSPACED_LETTERS}\u200b]*"
_MODERN = re.compile(rf"({_UNSPACED_RUN})|{_LETTER}+(?:(?:\+\+|#)(?!\w))?")
_CLASSIC = re.compile(r"()[^\W_]+")
# The same rules for ASCII text, which is most text. They are five times as fast.
_MODERN_ASCII = re.compile(r"[a-z0-9]+(?:(?:\+\+|#)(?!\w))?")
_CLASSIC_ASCII = re.compile("[a-z0-9]+")
_IDEOGRAPH = re.compile(f"[{_INDEXED_IN_PAIRS}]")
_LETTER_PAIR = re.compile(f"[{UNSPACED_LETTERS}]{{2}}")
FIRST_IDEOGRAPH = _INDEXED_IN_PAIRS[0]
_MAX_WORD_LENGTH = 100


class Analyzer:
    def __init__(self, config: ArchiveConfig) -> None:
        self._rules = rules = config.settings.words
        self._hooks = config.hooks
        self._pattern = _CLASSIC if rules.rules == "classic" else _MODERN
        self._ascii_pattern = _CLASSIC_ASCII if rules.rules == "classic" else _MODERN_ASCII
        self._indexes_every_word = rules.min_length == 1 and not rules.stop_words
        self._stop_words = set(map(fold, rules.stop_words))
        self._always_words = set(map(fold, rules.always_words))
        self._local = threading.local()
        self._has_hook = config.hook_file.defines("extract_words")
        hook_fingerprint = config.hook_file.fingerprint if self._has_hook else ""
        self.fingerprint = sha256(f"{_VERSION}{rules!r}{hook_fingerprint}".encode()).hexdigest()

    def terms(self, text: str, stemmed: bool = True) -> list[str]:
        """Returns a text's terms in order. Without ``stemmed``, every word is kept as it is."""
        return self.terms_of(self.words(text), stemmed)

    def terms_of(self, words: Iterable[str], stemmed: bool) -> list[str]:
        if not stemmed or self._has_hook:
            return list(words)
        return self._stem(self.indexed_words(words))

    def indexed_words(self, words: Iterable[str]) -> list[str]:
        return list(words if self._indexes_every_word else filter(self.is_indexed, words))

    def words(self, text: str) -> list[str]:
        """Returns the text's words, folded but not stemmed."""
        if self._has_hook and (from_hook := self._hooks.extract_words(text)) is not None:
            return list(from_hook)
        if "<" in text or "&" in text:
            text = self.strip_markup(text)
        if text.isascii():
            ascii_words = self._ascii_pattern.findall(text.lower())
            if max(map(len, ascii_words), default=0) <= _MAX_WORD_LENGTH:
                return ascii_words
        words: list[str] = []
        for found in self._pattern.finditer(fold(text)):
            word = found[1].replace("\u200b", "") if found[1] else found[0]
            if found[1] and len(word) > 1:
                # These scripts have no spaces, so every pair of characters is a term.
                words += (word[start : start + 2] for start in range(len(word) - 1))
            else:
                words.append(word[:_MAX_WORD_LENGTH])
        return words

    def strip_markup(self, text: str) -> str:
        """Removes HTML and JATS tags, except under EPrints 2's word rules, which kept them."""
        return text if self._rules.rules == "classic" else strip_markup(text)

    def is_indexed(self, word: str) -> bool:
        """Whether a word is indexed. Stop words and very short words are not."""
        long_enough = len(word) >= self._rules.min_length
        is_kept = self._has_hook or word in self._always_words
        return is_kept or (long_enough and word not in self._stop_words)

    def _stem(self, words: list[str]) -> list[str]:
        if not self._rules.stemming:
            is_classic = self._rules.rules == "classic"
            return [word.removesuffix("s") or word for word in words] if is_classic else words
        # A stemmer has state, so each thread needs its own. Its cache is off, as it is slower.
        if not hasattr(self._local, "stemmer"):
            self._local.stemmer = Stemmer.Stemmer(self._rules.stemming, 0)
        return list(self._local.stemmer.stemWords(words))


def is_ideograph(word: str) -> bool:
    """Whether the word is a single character of a script that is indexed in pairs."""
    return bool(_IDEOGRAPH.fullmatch(word))


def pairs_overlap(word: str, following: str) -> bool:
    """Whether the second letter pair starts with the last letter of the first.

    In an alphabet such as Thai, one pair says little, so overlapping pairs are searched as a
    phrase.
    """
    return word[-1:] == following[:1] and all(map(_LETTER_PAIR.fullmatch, (word, following)))


@dataclass(frozen=True)
class SearchPhrase:
    """One word, a prefix of a word, or several words that must be next to each other."""

    words: tuple[str, ...]
    is_prefix: bool = False

    def matches_prefix(self, word: str) -> bool:
        """Whether a word has this prefix. An ideograph may be either half of a pair."""
        start = self.words[0]
        return word.startswith(start) or (is_ideograph(start) and word.endswith(start))
