"""Words as they are written. The text indexes hold only stems, which a prefix may overshoot."""

from collections.abc import Iterator
from typing import Any

from BTrees.OOBTree import OOBTree
from persistent import Persistent
from repoze.catalog.interfaces import ICatalogIndex
from zope.interface import classImplements

_LAST = "\U0010ffff"
_START = 3


class Vocabulary(Persistent):
    """It forgets no word, so whoever shows one must first find it in a record."""

    def __init__(self) -> None:
        #: Under the start of each word, and of its stem: ``\0word\1stem``, one after another.
        self._pages = OOBTree()

    def index_doc(self, docid: int, entry: Any) -> None:
        pages = self._pages
        for word, stem in entry.value.items():
            if f"\0{word}\1" not in pages.get(word[:_START], ""):
                for start in {word[:_START], (stem or word)[:_START]}:
                    pages[start] = f"{pages.get(start, '')}\0{word}\1{stem}"

    def unindex_doc(self, docid: int) -> None:
        pass

    def __contains__(self, word: str) -> bool:
        return f"\0{word}\1" in self._pages.get(word[:_START], "")

    def words_with_prefix(self, prefix: str) -> Iterator[str]:
        return self.between(prefix, prefix + _LAST)

    def between(self, first: str, last: str = _LAST) -> Iterator[str]:
        for start, page in self._pages.items(first[:_START], last):
            words = (word for word, _ in _entries(page) if word[:_START] == start)
            yield from sorted(word for word in words if first <= word <= last)

    def forms_of(self, stem: str) -> list[str]:
        before = f"{self._pages.get(stem[:_START], '')}\0".split(f"\1{stem}\0")[:-1]
        return [each.rpartition("\0")[2] for each in before]


def _entries(page: str) -> Iterator[tuple[str, str]]:
    return (entry.partition("\1")[::2] for entry in page.split("\0")[1:])


classImplements(Vocabulary, ICatalogIndex)
