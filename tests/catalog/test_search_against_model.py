"""A search of the indexes finds exactly the records that a simple model of searching finds."""

import random
import re
from unicodedata import normalize

import pytest
import Stemmer
from hypothesis import given, settings
from hypothesis import strategies as st

from eprints_pyramid import api
from eprints_pyramid.catalog.record_match import matches_expression
from eprints_pyramid.catalog.search import search
from eprints_pyramid.schema.search_expression import SearchExpression, Term

WORDS = [
    "tide",
    "tides",
    "tidal",
    "Época",
    "epoca",
    "computer",
    "computation",
    "study",
    "studies",
    "studio",
    "the",
    "AI",
    "williams",
]
FAMILIES = ["Roe", "Rowe", "Özer", "William", "Williams"]
BELOW = {"Q": {"QC", "QD"}, "QC": {"QC"}, "QD": {"QD"}, "J": {"JN"}, "JN": {"JN"}}
TYPES = ["article", "thesis", "book"]
stem = Stemmer.Stemmer("english").stemWord


def random_values(rng):
    def text(most):
        return " ".join(rng.choices(WORDS, k=rng.randint(1, most)))

    def perhaps(value):
        return value if rng.random() < 0.75 else None

    return {
        "type": rng.choice(TYPES),
        "title": text(3) + ".",
        "abstract": perhaps(text(6)),
        "note": perhaps(text(2)),
        "creators": [f"{each}, {rng.choice(['Ada', 'Bo'])}" for each in rng.sample(FAMILIES, 2)],
        "date": perhaps(f"{rng.randint(2000, 2005)}{rng.choice(['', '-03', '-03-09'])}"),
        "subjects": rng.sample(["QC", "QD", "JN"], rng.randint(0, 2)),
        "refereed": perhaps(rng.choice(["TRUE", "FALSE"])),
    }


@pytest.fixture(scope="module")
def corpus(new_site):
    """Returns the site, and the values of each record still listed after random changes."""
    site, rng, listed = new_site(), random.Random(5), {}
    with api.writing(site.archive):
        for _ in range(60):
            eprint = site.publish(**random_values(rng))
            listed[eprint.id] = random_values(rng)
            api.update(eprint, listed[eprint.id])
            if rng.random() < 0.2:
                api.transition(eprint, rng.choice(["retire", "reopen"]))
                del listed[eprint.id]
    yield site, listed
    site.stop()


def words(text):
    return re.findall(
        "[a-z]+", normalize("NFD", text or "").lower().replace("\u0301", "").replace("\u0308", "")
    )


def has(values, fields, typed):
    """Whether the fields contain a word, a word*, or a phrase."""
    for field in fields:
        is_name = field == "creators"
        people = (" ".join(reversed(each.split(", "))) for each in values["creators"])
        held, wanted = words(" ".join(people) if is_name else values[field]), words(typed)
        if typed.endswith("*"):
            if any(each.startswith(wanted[0]) for each in held):
                return True
            continue
        held, wanted = ([w if is_name else stem(w) for w in each] for each in (held, wanted))
        if f" {' '.join(wanted)} " in f" {' '.join(held)} ":
            return True
    return False


def text_term(fields, typed, merge):
    def test(values):
        wanted = [" ".join(typed)] if merge == "PHR" else typed
        return (any if merge == "ANY" else all)(has(values, fields.split("/"), w) for w in wanted)

    return Term(fields, " ".join(typed), merge), test


def subject_term(tags, merge, match):
    def test(values):
        sets = ({tag} if match == "EX" else BELOW[tag] for tag in tags)
        return (all if merge == "ALL" else any)(each & set(values["subjects"]) for each in sets)

    return Term("subjects", " ".join(tags), merge, match), test


def date_term(low, high):
    if low and high:
        low, high = sorted((low, high))

    def test(values):
        return bool(values["date"]) and (low or 0) <= int(values["date"][:4]) <= (high or 9999)

    return Term("date", f"{low or ''}-{high or ''}"), test


def name_term(family, initial):
    def test(values):
        return any(each.startswith(f"{family}, {initial}") for each in values["creators"])

    return Term("creators", f"{family.lower()}, {initial}"), test


def option_term(field, options):
    return Term(field, " ".join(options)), lambda values: values[field] in options


def clause(minus, field, typed):
    def test(values):
        return has(values, [field] if field else ["title", "abstract", "creators"], typed) != minus

    return "-" * minus + f"{field}:" * bool(field) + (f'"{typed}"' if " " in typed else typed), test


one_of = st.sampled_from
word, year = one_of(WORDS), st.integers(1999, 2006)
fields = one_of(["title", "abstract", "title/abstract", "note"])
terms = st.one_of(
    st.builds(
        text_term, fields, st.lists(word, min_size=1, max_size=2), one_of(["ALL", "ANY", "PHR"])
    ),
    st.builds(
        subject_term,
        st.lists(one_of(list(BELOW)), min_size=1, max_size=2),
        one_of(["ALL", "ANY"]),
        one_of(["", "EX"]),
    ),
    st.builds(date_term, year, st.none() | year) | st.builds(date_term, st.none(), year),
    st.builds(name_term, one_of(FAMILIES), one_of(["", "A", "Bo"])),
    st.builds(option_term, st.just("type"), st.lists(one_of(TYPES), min_size=1, max_size=2)),
    st.builds(option_term, st.just("refereed"), one_of([["TRUE"], ["FALSE"]])),
)
typed = st.one_of(
    one_of(WORDS + FAMILIES),
    st.tuples(word, word).map(" ".join),
    st.tuples(one_of(WORDS + FAMILIES), st.integers(2, 9)).map(
        lambda pair: f"{pair[0][: pair[1]]}*"
    ),
)
clauses = st.builds(clause, st.booleans(), one_of(["", "", "title", "note"]), typed)


@settings(max_examples=400)
@given(
    terms=st.lists(terms, max_size=2), clauses=st.lists(clauses, max_size=3), every=st.booleans()
)
def test_the_catalog_finds_what_a_naive_scan_finds(corpus, terms, clauses, every):
    site, listed = corpus
    query = " ".join(text for text, _ in clauses)
    expression = SearchExpression(tuple(term for term, _ in terms), query, every)
    tests = [test for _, test in terms]
    tests += [lambda values: all(test(values) for _, test in clauses)] * bool(clauses)
    combine = all if every or not tests else any
    expected = {key for key, values in listed.items() if combine(test(values) for test in tests)}
    archive = site.archive
    assert sorted(search(archive, expression, "en").ids) == sorted(expected)
    assert {
        key for key in listed if matches_expression(archive.eprint(key), expression, None)
    } == expected
