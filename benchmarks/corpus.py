"""The records, and what a right answer about them is, worked out without the product."""

import random
import re
from collections import Counter
from pathlib import Path

from benchmarks.generator import write_corpus


def _texts(record: str, *names: str) -> str:
    return " ".join(re.findall(rf"<(?:{'|'.join(names)})>([^<]*)", record))


def _words(text: str) -> set[str]:
    return set(re.findall("[a-z]+", text.lower()))


class Corpus:
    def __init__(self, folder: Path, size: int) -> None:
        self.size, self.path = size, folder / f"corpus-{size}.xml"
        with self.path.open("w") as file:
            write_corpus(file, size)
        self.titles: dict[int, str] = {}
        self.subjects, self._hits = Counter[str](), Counter[str]()
        #: How many have "medium" in the abstract, and are from 2000 to 2010.
        self.medium_hits = 0
        self._unfit: set[str] = set()
        for number, record in enumerate(self.records(), 1):
            self.titles[number] = _texts(record, "title")
            self.subjects.update(_texts(record, "item").split())
            words = _words(_texts(record, "title", "abstract", "family"))
            self._hits.update(words)
            # The two products do not search the same other fields.
            self._unfit |= _words(_texts(record, "keywords", "publication", "given"))
            self.medium_hits += "medium" in words and "2000" <= _texts(record, "date") < "2011"

    def records(self) -> list[str]:
        return [line for line in self.path.read_text().splitlines() if line.startswith("<eprint>")]

    def hits(self, word: str) -> int:
        return self._hits[word]

    def title_words(self, fewest: int, most: int) -> list[str]:
        """Those in so many records, shuffled. A stemmer would merge some that end in e or i."""
        words = sorted(_words(" ".join(self.titles.values())) - self._unfit)
        found = [w for w in words if w[-1] in "aou" and fewest <= self._hits[w] <= most]
        return random.Random(1).sample(found, len(found))

    def shuffled_ids(self, seed: int) -> list[int]:
        return random.Random(seed).sample(list(self.titles), self.size)
