"""What readers type, paste and link to, beyond plain words."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from eprints_pyramid.catalog.record_match import matches_expression
from eprints_pyramid.catalog.search import search
from eprints_pyramid.catalog.services import catalog_of
from eprints_pyramid.schema.markup import strip_markup
from eprints_pyramid.schema.search_expression import SearchExpression, Term
from tests.support.pages import text_of, texts_of

NET = "Tide-Net: A model of estuaries"
JATS = "<jats:title>Abstract</jats:title><jats:p>Ice &amp; <jats:italic>rime</jats:italic></jats:p>"
RECORDS = {
    "net": {"title": NET, "creators": ["O'Dell, Nora"], "date": "2021", "publication": "Things"},
    "snails": {"title": "A model of snails", "creators": ["O'Dell, Tom"], "date": "2020"},
    "wang": {"title": "Vitamin pills", "creators": ["王, 小明", "Smith, David"]},
    "li": {"title": "Estuary birds", "creators": ["Li, Wei"], "date": "2022", "type": "book"},
    "lower": {"title": "Frost at -20 degrees -a study", "creators": ["li, wei"], "date": "2019"},
    "muller": {"title": "Heavy H<sub>2</sub>O", "creators": ["Müller, Jean-Pierre"]},
    "berg": {"title": "On List<T> if p < q > r", "creators": ["van der Berg, J.R.R."]},
    "jats": {"title": "WHY NOT HAIL", "abstract": JATS, "creators": ["Roe, JK", "김, 철수"]},
    "thai": {"abstract": "การประมวลผลภาษาไทย ສາທາລະນະລັດ ភាសា\u200bខ្មែរ မြန်မာဘာသာ น้ำตก"},
    "pairs": {"abstract": "ภาพ อาษฎ รักษา"},
    "arabic": {"abstract": "في اللُّغَة العربية שָׁלוֹם"},
    "open": {"files": {"a.txt": "quokka ภาษาลาว".encode()}, "date": "2021"},
    "older": {"files": {"b.txt": b"quokka wombat"}, "date": "2001"},
    "closed": {
        "files": {"c.txt": b"zyxqwv plugh xyzzy frobozz"},
        "access": {"security": "staffonly"},
    },
}


@pytest.fixture(scope="module")
def corpus(new_site):
    site = new_site()
    names = {site.publish(**values).id: name for name, values in RECORDS.items()}
    site.do("run_jobs")
    yield site, names
    site.stop()


@pytest.fixture
def reader(corpus):
    return corpus[0].anonymous


def listed(corpus, page):
    links = {each["href"] for each in page.html.select(".citations a")}
    return " ".join(sorted(name for key, name in corpus[1].items() if f"/{key}/" in links))


def search_with_and_without_indexes(corpus, expression):
    """Searches by the indexes, and also by testing each record."""
    site, names = corpus
    archive = site.archive
    indexed = search(archive, expression, "en").ids
    scanned = [key for key in names if matches_expression(archive.eprint(key), expression, None)]
    return [" ".join(sorted(map(names.get, ids))) for ids in (indexed, scanned)]


SIMPLE = {
    "N O'Dell": "net",
    "O’Dell, N. (2021) Tide-Net: A model of estuaries. Things.": "net",
    "T. O'Dell model": "snails",
    "author:O'Dell, N": "net",
    "author:O'Dell, Nora model": "net",
    "author:O'Dell N": "net",
    "author:N. O'Dell": "net",
    "vitamin D": "",
    "王小明": "wang",
    "小明 王": "wang",
    "author:王小明": "wang",
    "김철수": "jats",
    "Müller JP": "muller",
    "muller j.-p.": "muller",
    "Müller PJ": "",
    'author:"Müller, JP"': "muller",
    'author:"van der Berg, JRR"': "berg",
    "JRR van der Berg": "berg",
    "Roe J. K.": "jats",
    "estuaries AND model": "net",
    "estuaries OR snails": "li net snails",
    "estuaries OR snails model": "net snails",
    "model NOT estuaries": "snails",
    "model AND NOT estuaries": "snails",
    "estuaries NOT birds OR snails": "net",
    "(estuaries AND birds) OR (model AND snails)": "li snails",
    "title:(birds OR pills) NOT author:smith": "li",
    "model -(birds OR snails)": "net",
    "estuaries or snails": "",
    "snails OR": "snails",
    "NOT": "jats",
    "H2O": "muller",
    "Heavy H<sub>2</sub>O": "muller",
    "jats": "",
    "amp": "",
    "abstract ice rime": "jats",
    "List<T>": "berg",
    "p < q > r": "berg",
    "ລະນະ": "thai",
    "ភាសាខ្មែរ": "thai",
    "ဘာသာ": "thai",
    "น้ำ": "thai",
    "abstract:ภาษา": "thai",
    "اللغة": "arabic",
    "العَرَبِيَّة": "arabic",
    "שלום": "arabic",
}
BOXES = [
    ("creators", "王小明", "", "wang"),
    ("creators", "王 小明", "", "wang"),
    ("creators", "Li Wei", "", "li lower"),
    ("creators", "Wei Li", "", "li lower"),
    ("creators", "Müller JP", "", "muller"),
    ("creators", "Müller, JK", "", ""),
    ("creators", "Roe, J.K.", "", "jats"),
    ("title", "model -estuaries", "", "snails"),
    ("title", "model NOT estuaries", "", "snails"),
    ("title", "estuar*", "", "li net"),
    ("title", '"of model"', "", ""),
    ("title", '"model of" snails', "", "snails"),
    ("title", 'bird* "model of" -snails', "ANY", "li net"),
    ("title", "model -of", "PHR", "net snails"),
    ("title", "frost at -20", "", "lower"),
    ("abstract", "ภาษา", "", "thai"),
]


def test_a_simple_search_finds_just_what_was_meant(corpus):
    found = {
        typed: search_with_and_without_indexes(corpus, SearchExpression(words=typed))
        for typed in SIMPLE
    }
    assert found == {typed: [names, names] for typed, names in SIMPLE.items()}


@pytest.mark.parametrize(("field", "typed", "merge", "names"), BOXES)
def test_a_box_finds_just_what_was_meant(corpus, field, typed, merge, names):
    assert search_with_and_without_indexes(
        corpus, SearchExpression((Term(field, typed, merge),))
    ) == [names, names]


PIECES = ["model", "snails", "estuar*", "O'Dell", "N", "author:li,", "title:", "year:2020-", '"']


@given(st.lists(st.sampled_from([*PIECES, "AND", "OR", "NOT", "(", ")", "-("]), max_size=9))
def test_the_indexes_and_a_scan_agree_on_any_logic(corpus, pieces):
    text = " ".join(pieces).replace(": (", ":(")
    for expression in (SearchExpression(words=text), SearchExpression((Term("title", text),))):
        indexed, scanned = search_with_and_without_indexes(corpus, expression)
        assert indexed == scanned


def test_brackets_may_be_any_depth(corpus, reader):
    assert listed(corpus, reader.get("/search", {"q": "(" * 1500 + "a1 OR snails"})) == "snails"


@pytest.mark.parametrize("box", ["q", "title"])
@pytest.mark.parametrize("name", ["lower", "jats", "muller"])
def test_a_pasted_title_has_no_operators(corpus, reader, box, name):
    assert listed(corpus, reader.get("/search", {box: RECORDS[name]["title"]})) == name


@pytest.mark.parametrize(
    ("typed", "names"),
    [
        (f"O’Dell, N. (2021) {NET}. J Things.", "net"),
        (f"O’Dell, Nora. “{NET}.” Journal of Things 12.3 (2021): 45-67. Print.", "net"),
        (f"O’Dell, N. (2021) {NET}. J Things. -tide", ""),
        ("Li, W. (2019) Frost at -20 degrees. J Ice.", "lower"),
        ("zyxqwv", ""),
        ("model zyxqwv", ""),
        ("zyxqwv plugh xyzzy frobozz unheard", ""),
    ],
)
def test_a_citation_finds_the_record_with_most_of_its_words(corpus, reader, typed, names):
    page = reader.get("/search", {"q": typed})
    assert listed(corpus, page) == names
    assert ("These have most of them" in page) == bool(names)
    assert reader.found(typed) == []


@pytest.mark.parametrize(
    ("typed", "snippet", "marked"),
    [
        ("rime", "Abstract Ice & rime", ["rime"]),
        ("abstract:ภาษา", RECORDS["thai"]["abstract"], ["ภาษา"]),
        ("ภาษาลาว", "quokka ภาษาลาว", ["ภาษาลาว"]),
        ("اللغة", RECORDS["arabic"]["abstract"], ["اللُّغَة"]),
    ],
)
def test_a_snippet_marks_the_word_and_has_no_markup(reader, typed, snippet, marked):
    page = reader.get("/search", {"q": typed})
    assert (texts_of(page, ".snippet"), texts_of(page, "mark")) == ([snippet], marked)


@pytest.mark.parametrize(
    ("text", "plain"),
    [
        ('<p>One<br/>two <a href="x">t</a>hree', " One two three"),
        ("Tides<sup>1</sup> of <sup>13</sup>C &#8211; &eacute;", "Tides 1 of 13C – é"),
        *((each, each) for each in ("a <b and c> d", "Map<B> x<i", "The <b> tag", "R&D; &copyx;")),
    ],
)
def test_only_markup_is_taken_for_markup(text, plain):
    assert strip_markup(text) == plain


def test_classic_keeps_its_words_and_reads_links_of_eprints_3(classic):
    eprint = classic.publish()
    words = catalog_of(eprint).analyzer.words("H<sub>2</sub>O ภาษา")
    assert words == ["h", "sub", "2", "sub", "o", "ภาษา"]
    page = classic.anonymous.get("/cgi/search/advanced?creators_name=O'Neill&date=2002").follow()
    assert texts_of(page, ".citations .title") == ["Tides"] and "left out" not in page


EXP = "0|1|-date/creators_name/title|archive|-|{}|-|eprint_status:eprint_status:ANY:EQ:archive"


@pytest.mark.parametrize(
    ("old", "names"),
    [
        ("/cgi/search/archive/advanced?documents=quokka&date=2021&_action_search=Search", "open"),
        ("/cgi/search/advanced?documents=wombat+snails&documents_merge=ANY", "older snails"),
        ("/cgi/search/advanced?documents=&title=snails&order=-date/creators_name/title", "snails"),
        ("/perl/advsearch?authors=Li&year=2021-", "li"),
        ("/perl/search?authors/editors=Li&year=2019&title/abstract_srctype=ANY", "lower"),
        ("/cgi/search/simple?exp=" + EXP.format("q:abstract/documents:ALL:IN:wombat"), "older"),
        (
            "/cgi/search/advanced?exp="
            + EXP.format("creators_name:creators_name:ALL:EQ:Li|date:date:ALL:EQ:2021-"),
            "li",
        ),
    ],
)
def test_an_old_link_keeps_its_conditions(corpus, reader, old, names):
    page = reader.get(old).follow()
    assert (listed(corpus, page), texts_of(page, ".notice")) == (names, [])


def test_an_old_feed_of_a_search_is_still_a_feed(reader):
    query = {"exp": EXP.format("title:title:ALL:IN:snails"), "output": "Atom"}
    feed = reader.get("/cgi/search/archive/advanced/export_x_Atom.xml", query).follow()
    assert feed.text.count("<entry") == 1 and "A model of snails" in feed


@pytest.mark.parametrize(
    ("url", "said"),
    [
        ("/perl/advsearch?title=snails&colour=red&shape=", "left out “colour=red”"),
        ("/search?colour=red", "left out “colour=red”"),
        ("/search?q=a*", "“a*” was searched as the word “a”"),
        ("/search?title=a*", "“a*” was searched as the word “a”"),
        ("/search?date=2022-2020", "“2022-2020” ends before it begins"),
        ("/search?q=year:2022-2020", "“2022-2020” ends before it begins"),
    ],
)
def test_the_page_says_what_it_did_not_do(reader, url, said):
    notices = text_of(reader.get(url).maybe_follow(), ".notice")
    assert said in notices and "shape" not in notices


def test_a_range_may_end_in_the_year_that_it_begins_in(corpus, reader):
    assert listed(corpus, reader.get("/search?date=2022-03-2022")) == "li"


def test_advanced_results_say_what_was_searched(reader):
    page = reader.get("/search/advanced?title=<i>+birds&title_merge=ANY&type=book&date=2020-")
    said = "Searched for Title: <i> birds (any of these); Type: Book; Date: 2020-"
    assert text_of(page, ".searched") == said


def test_a_page_past_the_end_is_the_last_except_for_a_program(reader):
    for url in ("/search?q=snails&page=999", "/view/year/2020.html?page=999"):
        assert texts_of(reader.get(url), ".title") == ["A model of snails"]
    assert reader.found("snails", page=2) == []


def test_names_that_differ_in_case_share_a_page(corpus, reader, tmp_path):
    assert texts_of(reader.get("/view/creators/?prefix=li"), ".columns li") == ["Li, Wei (2)"]
    corpus[0].do("generate_views", tmp_path)
    for name in ("Li, Wei", "li, wei"):
        page = reader.get(f"/view/creators/{name}.html")
        assert "Li, Wei" in text_of(page, "h1") and len(texts_of(page, ".title")) == 2
        assert "Estuary birds" in (tmp_path / f"view/creators/{name}.html").read_text()
