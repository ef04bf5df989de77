"""Makes the benchmark's records, as EPrints 3 XML: ``python -m benchmarks.generator COUNT``.

The records are live, have no files, and are written in invented words. Record N is the same in
every corpus that has it. Each record is one line of the output.
"""

import random
import sys
from collections.abc import Iterator
from itertools import accumulate, product
from typing import TextIO

from lxml import etree
from lxml.builder import E

#: Real words that end the abstract of every Nth record, so that a search's hit count is known.
MARKER_INTERVALS = {"common": 5, "neural network": 40, "medium": 50, "scarce": 1000}
#: Every one is in the default subject tree, here and in EPrints.
SUBJECTS = (
    *("BF", "GE", "HB", "HM", "JA", "K1", "LB", "ML", "NA", "PR"),
    *("QA75", "QA76", "QC", "QD", "QH301", "QR", "RA", "RC", "TA", "TK"),
)
_TYPE_PERCENTAGES = {"article": 60, "conference_item": 20, "book_section": 10, "thesis": 10}
_JOURNAL_COUNT = 500
# No marker word can be spelled with these.
_SYLLABLES = ["".join(letters) for letters in product("bdfgklmnprtvz", "aeiou")]


class Vocabulary:
    """Invented words of two to four syllables, with frequencies that follow Zipf's law.

    The word of rank R is picked in proportion to 1 / R. Ranks start at ``first_rank``, so a higher
    one makes the most frequent words less dominant.
    """

    def __init__(self, seed: str, size: int, first_rank: int) -> None:
        chance = random.Random(seed)
        self._words: list[str] = []
        seen: set[str] = set()
        while len(self._words) < size:
            word = "".join(chance.choice(_SYLLABLES) for _ in range(chance.choice((2, 3, 4))))
            if word not in seen:
                seen.add(word)
                self._words.append(word)
        ranks = range(first_rank, first_rank + size)
        self._cumulative_weights = list(accumulate(1 / rank for rank in ranks))

    def pick_words(self, chance: random.Random, count: int) -> list[str]:
        return chance.choices(self._words, cum_weights=self._cumulative_weights, k=count)


class RecordGenerator:
    def __init__(self) -> None:
        self._text = Vocabulary("text", size=60_000, first_rank=20)
        self._family_names = Vocabulary("family names", size=40_000, first_rank=50)
        self._given_names = Vocabulary("given names", size=2_000, first_rank=10)
        chance = random.Random("journals")
        self._journals = [
            " ".join(self._text.pick_words(chance, 3)).title() for _ in range(_JOURNAL_COUNT)
        ]

    def make_record(self, eprintid: int) -> str:
        chance = random.Random(eprintid)
        (eprint_type,) = chance.choices(list(_TYPE_PERCENTAGES), list(_TYPE_PERCENTAGES.values()))
        title_words = self._text.pick_words(chance, chance.randint(5, 14))
        subjects = chance.sample(SUBJECTS, chance.randint(1, 3))
        year, month = chance.randint(1990, 2025), chance.randint(1, 12)
        record = E.eprint(
            E.eprintid(str(eprintid)),
            E.eprint_status("archive"),
            E.metadata_visibility("show"),
            E.type(eprint_type),
            E.title(" ".join(title_words).capitalize()),
            E.creators(*self._make_creators(chance)),
            E.abstract(self._make_abstract(chance, eprintid)),
            E.keywords(", ".join(self._text.pick_words(chance, 4))),
            E.subjects(*map(E.item, subjects)),
            E.date(f"{year}-{month:02}"),
            E.publication(chance.choice(self._journals)),
            E.volume(str(chance.randint(1, 90))),
            E.ispublished("pub"),
            E.refereed("TRUE"),
        )
        return etree.tostring(record, encoding="unicode")

    def _make_creators(self, chance: random.Random) -> Iterator[etree._Element]:
        count = chance.randint(1, 6)
        families = self._family_names.pick_words(chance, count)
        givens = self._given_names.pick_words(chance, count)
        for family, given in zip(families, givens, strict=True):
            yield E.item(E.name(E.family(family.capitalize()), E.given(given.capitalize())))

    def _make_abstract(self, chance: random.Random, eprintid: int) -> str:
        words = self._text.pick_words(chance, chance.randint(90, 210))
        for marker, interval in MARKER_INTERVALS.items():
            if eprintid % interval == 0:
                words.append(marker)
        return f"{' '.join(words).capitalize()}."


def write_corpus(output: TextIO, count: int) -> None:
    """Writes the records with the ids 1 to ``count``."""
    generator = RecordGenerator()
    print('<?xml version="1.0" encoding="utf-8"?>', file=output)
    print('<eprints xmlns="http://eprints.org/ep2/data/2.0">', file=output)
    for eprintid in range(1, count + 1):
        print(generator.make_record(eprintid), file=output)
    print("</eprints>", file=output)


if __name__ == "__main__":
    write_corpus(sys.stdout, int(sys.argv[1]))
