import random
from collections import Counter

from eprints_pyramid import api
from eprints_pyramid.catalog import facets, frequent_keys
from eprints_pyramid.catalog.facets import facets_of
from eprints_pyramid.catalog.frequent_keys import HitSet

NAMES = [f"N{number}" for number in range(40)]


def record(chance):
    def names(field, most):
        chosen = set(
            chance.choices(NAMES, [1 / n for n in range(1, 41)], k=chance.randint(0, most))
        )
        items = "".join(f"<item><name><family>{n}</family></name></item>" for n in sorted(chosen))
        return f"<{field}>{items}</{field}>"

    subjects = "".join(f"<item>{s}</item>" for s in chance.sample(["Q", "QA", "QA75", "R"], 2))
    values = f"<date>{chance.randint(1990, 2010)}</date><subjects>{subjects}</subjects>"
    return f"<eprint><title>T</title>{values}{names('creators', 5)}{names('editors', 1)}</eprint>"


def test_each_way_of_counting_gives_the_commonest_values_and_what_each_would_leave(
    site, monkeypatch
):
    chance = random.Random(1)
    site.import_xml("".join(record(chance) for _ in range(150)), "--into", "archive")
    monkeypatch.setattr(frequent_keys, "_MIN_RECORDS_FOR_BITMAP", 12)
    monkeypatch.setattr(frequent_keys, "_MAX_PAIRS", 130)
    quickly, counted = facets.Facet._count_frequent_keys, Counter()

    def noting(facet, *arguments):
        counts = quickly(facet, *arguments)
        counted[facet.name, counts is not None] += 1
        return counts

    monkeypatch.setattr(facets.Facet, "_count_frequent_keys", noting)
    for number in range(24):
        if number == 12:
            api.update(site.eprint(1000), {"date": "2000", "subjects": ["QA75"], "editors": ["N1"]})
        found = HitSet([1000, *sorted(chance.sample(range(1001, 1150), chance.choice([9, 140])))])
        for facet in facets_of(site.archive).values():
            monkeypatch.setattr(facets, "_MIN_HITS_FOR_BITMAPS", 10**6)
            plainly = facet.counts(found)
            assert all(n == len(facet.ids_with_key(key) & set(found.ids)) for key, n in plainly)
            monkeypatch.setattr(facets, "_MIN_HITS_FOR_BITMAPS", 1)
            assert facet.counts(found) == plainly
    assert all(counted[name, True] for name in ("author", "subject", "year"))
    assert counted["author", False] > 6
