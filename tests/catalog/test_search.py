import pytest

from eprints_pyramid.catalog.services import catalog_of

RECORDS = {
    "odell": {"creators": ["O'Dell, Nora"]},
    "smith": {"creators": ["Smith, Nora"]},
    "lima": {"creators": ["da Costa e Lima, Rui"]},
    "hrusek": {"creators": ["Hrušek, Jan"]},
    "snails": {"title": "Pond snails", "creators": ["Tanabe, Hana"]},
    "net": {"title": "Tide-Net: A model of estuaries"},
    "doi": {"id_number": "10.5555/abc.123", "abstract": "Of snails."},
    "chinese": {"title": "机器学习方法研究"},
    "short": {"title": "AI in C++"},
    "one": {"title": "Época 1"},
    "two": {"title": "Epoca 2"},
}


@pytest.fixture(scope="module", params=["as saved", "reindexed"])
def found(new_site, request):
    site = new_site()
    names = {site.publish(**values).id: name for name, values in RECORDS.items()}
    reader = site.anonymous
    if request.param == "reindexed":
        site.do("reindex")
    yield lambda query: [names[each] for each in reader.found(**query)]
    site.stop()


@pytest.mark.parametrize(
    ("query", "names"),
    [
        ({"creators": "O'Dell, N"}, ["odell"]),
        ({"creators": "O’Dell"}, ["odell"]),
        ({"creators": "da Costa e Lima,r"}, ["lima"]),
        ({"creators": "r da Costa e Lima"}, ["lima"]),
        ({"creators": "da Costa e Lima"}, ["lima"]),
        ({"creators": "Hrušek"}, ["hrusek"]),
        ({"creators": "Hrusek"}, ["hrusek"]),
        ({"words": "Hrušek"}, ["hrusek"]),
        ({"words": "Hrusek"}, ["hrusek"]),
        ({"title": "snails", "creators": "tanabe,h"}, ["snails"]),
        ({"title": "snails", "creators": "smith", "_satisfyall": "ANY"}, ["smith", "snails"]),
        ({"words": "Tide-Net: A model of estuaries"}, ["net"]),
        ({"words": "10.5555/abc.123"}, ["doi"]),
        ({"words": "学习"}, ["chinese"]),
        ({"words": "c++ ai"}, ["short"]),
        ({"words": "Época", "order": "bytitle"}, ["one", "two"]),
        ({"words": "Epoca", "order": "bytitle"}, ["one", "two"]),
        ({"words": "snail"}, ["snails", "doi"]),
        ({"title": "snails pond", "title_merge": "PHR"}, []),
        ({"words": "?!"}, []),
        ({"id_number": "abc"}, ["doi"]),
        ({"title_abstract_keywords": "pond net", "title_abstract_keywords_srctype": "all"}, []),
        ({"title_abstract_keywords": "estuary"}, ["net"]),
    ],
)
def test_a_search_finds_just_what_it_should(found, query, names):
    assert found(query) == names


def test_classic_keeps_the_manuals_word_rules(classic):
    sentence = "The rain in spain falls mainly on the plains."
    eprint = classic.publish(title=sentence)
    keys = catalog_of(eprint).analyzer.terms(sentence)
    assert keys == ["rain", "spain", "fall", "mainly", "plain"]
    for word in ("rain", "plain", "plains", "MaiNlY"):
        assert classic.anonymous.found(word) == [eprint.id]


def test_an_archive_adds_its_own_stop_words(site):
    site.publish(title="Badger setts")
    site.publish(title="Badger diet")
    site.configure(settings='words.stop_words = ["badger"]')
    assert site.anonymous.found("badger") == []
    assert site.anonymous.found("badger diet") == [1001]


def test_a_private_value_cannot_be_searched_for(site):
    site.configure(settings='search.simple = ["title", "suggestions", "creators.id"]')
    site.publish(suggestions="zyxqwv", creators=[{"name": "Roe", "id": "qwerty@example.org"}])
    assert site.anonymous.found("zyxqwv") == site.anonymous.found("qwerty") == []
