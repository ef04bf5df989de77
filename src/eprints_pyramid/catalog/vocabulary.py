"""An index of whole words, for prefix searches and spelling corrections.

The text indexes hold only stems, and a typed prefix may be longer than a word's stem.
"""

from collections.abc import Iterator
from typing import Any

from BTrees.OOBTree import OOBTree
from persistent import Persistent
from repoze.catalog.interfaces import ICatalogIndex
from zope.interface import classImplements

_LAST_CHARACTER = "\U0010ffff"
_PAGE_KEY_LENGTH = 3


class Vocabulary(Persistent):
    """Words are never removed. Before showing one, check that a listed record still has it."""

    def __init__(self) -> None:
        #: Maps the first letters of each word, and of its stem, to a text of ``\0word\1stem``
        #: entries.
        self._pages = OOBTree()

    def index_doc(self, docid: int, entry: Any) -> None:
        pages = self._pages
        for word, stem in entry.value.items():
            if f"\0{word}\1" not in pages.get(word[:_PAGE_KEY_LENGTH], ""):
                for start in {word[:_PAGE_KEY_LENGTH], (stem or word)[:_PAGE_KEY_LENGTH]}:
                    pages[start] = f"{pages.get(start, '')}\0{word}\1{stem}"

    def unindex_doc(self, docid: int) -> None:
        pass

    def __contains__(self, word: str) -> bool:
        return f"\0{word}\1" in self._pages.get(word[:_PAGE_KEY_LENGTH], "")

    def words_with_prefix(self, prefix: str) -> Iterator[str]:
        return self.between(prefix, prefix + _LAST_CHARACTER)

    def between(self, first: str, last: str = _LAST_CHARACTER) -> Iterator[str]:
        for start, page in self._pages.items(first[:_PAGE_KEY_LENGTH], last):
            words = (word for word, _ in _entries(page) if word[:_PAGE_KEY_LENGTH] == start)
            yield from sorted(word for word in words if first <= word <= last)

    def forms_of(self, stem: str) -> list[str]:
        """Returns the known words that have this stem."""
        before = f"{self._pages.get(stem[:_PAGE_KEY_LENGTH], '')}\0".split(f"\1{stem}\0")[:-1]
        return [each.rpartition("\0")[2] for each in before]


def _entries(page: str) -> Iterator[tuple[str, str]]:
    return (entry.partition("\1")[::2] for entry in page.split("\0")[1:])


classImplements(Vocabulary, ICatalogIndex)
