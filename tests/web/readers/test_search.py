from urllib.robotparser import RobotFileParser

import pytest
from lxml import etree

from eprints_pyramid import api
from eprints_pyramid.catalog import scores
from tests.support.oai import ask, ids_in, texts
from tests.support.pages import press, text_of, texts_of
from tests.support.sites import PDF

ABSTRACT = "Filler words. " * 30 + "Estuaries <drain> to the sea. " + "More filler. " * 30


@pytest.fixture(scope="module")
def reader(new_site):
    site = new_site()
    both = {"creators": ["Roe, Ada"], "subjects": ["QC"]}
    site.publish(
        title="Tidal estuaries", date="2005", abstract=ABSTRACT, files={"a.pdf": PDF}, **both
    )
    site.publish(title="Tidal power", date="2007", type="book", editors=["Roe, Ada"], **both)
    site.publish(title="Tidal law & <order>", date="2005", creators=["Li, Bo"], subjects=["JN"])
    site.publish(title="Role of -OH groups: a C* study", official_url="https://doi.org/10.5555/x-1")
    site.publish(title="方法", abstract="机器学习方法研究", creators=["Williams, Cy"])
    yield site.anonymous
    site.stop()


@pytest.mark.parametrize(
    ("typed", "ids"),
    [
        ("tidal -power", [1000, 1002]),
        ('tidal -"tidal law"', [1000, 1001]),
        ("“tidal power”", [1001]),
        ('"power tidal"', []),
        ("estuarie*", [1000]),
        ("author:roe year:2006-", [1001]),
        ('Author:"Roe, A" -type:Book', [1000]),
        ("subject:science", [1000, 1001]),
        ("title:tid* date:soon", []),
        ("Li", [1002]),
        ("William", []),
        ("Role of -OH groups: a C* study", [1003]),
        ("doi:10.5555/X-1", [1003]),
        ("(https://doi.org/10.5555/x-1).", [1003]),
        ("http://127.0.0.1:8080/1002/", [1002]),
        ('tidal "power', [1001]),
        ("power* ) ( \\ [ * - : ~", [1001]),
        ("suggestions:x", []),
    ],
)
def test_what_a_reader_types(reader, typed, ids):
    assert sorted(reader.found(typed)) == ids
    assert not reader.get("/search", {"q": typed}).html.select(".notice.bad")


@pytest.mark.parametrize(
    "query",
    [
        "creators_name=Li",
        "creators_name/editors_name=Li&creators_name/editors_name_merge=ALL",
        "keywords/title/abstract=law+nothing&keywords/title/abstract_merge=ANY",
        "title_abstract_keywords=tidal+law&title_abstract_keywords_srctype=all&Search=Search",
        "subjects=JN&subjects=QD&subjects_anyall=ANY",
        "date.year=2005&subjects=J",
    ],
)
def test_the_parameters_of_every_release_of_eprints_work(reader, query):
    page = reader.get(f"/perl/search?{query}").follow()
    assert texts_of(page, ".citations .title") == ["Tidal law & <order>"]


def test_facets_count_and_narrow_and_widen_again(reader):
    page = reader.get("/search?q=tidal")
    assert texts_of(page, "#facet-type li") == ["Article 2", "Book 1"]
    assert texts_of(page, "#facet-year li") == ["2007 1", "2005 2"]
    assert texts_of(page, "#facet-author li") == ["Roe, Ada 2", "Li, Bo 1"]
    assert texts_of(page, "#facet-access li") == ["No file 2", "Open access 1"]
    assert texts_of(page, "#facet-subject li")[0] == "Physics 2"
    page = page.click("^2005$", href="f.year").click("^Roe, Ada$", href="f.author")
    assert texts_of(page, ".citations .title") == ["Tidal estuaries"]
    assert len(texts_of(page.click("^2005<", href="search"), ".citations .title")) == 2


@pytest.mark.parametrize(
    ("typed", "marked", "around"),
    [
        ("estuary sea", ["Estuaries", "sea"], "Estuaries <drain> to the sea."),
        ("学习方", ["学习方"], "机器"),
    ],
)
def test_a_snippet_shows_the_words_where_they_stand(reader, typed, marked, around):
    page = reader.get("/search", {"q": typed})
    assert texts_of(page, ".snippet mark") == marked
    assert around in text_of(page, ".snippet") and len(text_of(page, ".snippet")) < 300


@pytest.mark.parametrize("typed", ["tidla power", "tidal powre", "tidal -law estaurries"])
def test_a_misspelt_word_is_offered_mended(reader, typed):
    assert texts_of(
        reader.get("/search", {"q": typed}).click(href=r"^/search\?q=tidal[^&]*$"), ".title"
    )


def test_no_word_of_a_withdrawn_record_is_offered(site):
    api.transition(site.publish(title="Quokkas"), "retire")
    assert not site.anonymous.get("/search?q=quokkaz").html.select(".meant")


def test_related_records_share_more_than_one_thing(reader):
    assert texts_of(reader.get("/1000/"), "#related .title") == ["Tidal power"]
    assert not reader.get("/1003/").html.select("#related")


@pytest.mark.parametrize(
    ("path", "count"),
    [("/search?q=tidal&f.year=2005", 2), ("/view/year/2005.html", 2), ("/latest", 5)],
)
def test_every_list_is_a_feed_and_an_export(reader, path, count):
    page = reader.get(path)
    atom, rss = (reader.get(each["href"]) for each in page.html.select("head [rel=alternate]"))
    assert (atom.content_type, rss.content_type) == ("application/atom+xml", "application/rss+xml")
    entries = etree.fromstring(atom.body).findall("{*}entry")
    items = etree.fromstring(rss.body).findall("channel/item")
    titles = [each.findtext("{*}title") for each in entries]
    assert titles == [each.findtext("title") for each in items]
    assert (len(titles), titles[-1]) == (count, "Tidal estuaries")
    assert "Tidal law & <order>" in titles
    assert "&lt;drain&gt;" in items[-1].findtext("description")
    assert len(page.click("^JSON$").json) == len(page.click("EPrints XML").lxml) == count


@pytest.mark.parametrize("change", ["reopen", "hide"])
def test_a_feed_has_nothing_hidden_or_private(site, change):
    site.publish(title="Kept", creators=[{"name": "Roe", "id": "roe@example.org"}])
    gone = site.publish(title="Gone")
    if change == "reopen":
        api.transition(gone, "reopen")
    else:
        api.update(gone, {"metadata_visibility": "no_search"})
    for output in ("atom", "RSS2", "json", "xml"):
        text = site.anonymous.get(f"/cgi/latest_tool?output={output}").follow().text
        assert "Kept" in text and "Gone" not in text and "@example.org" not in text


@pytest.mark.parametrize(
    ("query", "said"),
    [
        ({"q": "a" * 2001}, "at most 2000 characters"),
        ({"title": "a " * 201}, "at most 200 words"),
        ({"q": "ti*"}, "More than 0 words begin with “ti”"),
        ({"q": "tidal", "page_size": "201"}, "from 1 to 200 records"),
    ],
)
def test_each_limit_has_a_clear_refusal(reader, monkeypatch, query, said):
    monkeypatch.setattr(scores, "MAX_PREFIX_EXPANSIONS", 0)
    assert said in text_of(reader.get("/search", query), ".notice.bad")
    assert said in reader.get("/api/eprints", query, status=422).json["errors"][0]["detail"]


def test_an_export_has_a_limit_and_a_blank_search_finds_nothing(site):
    site.configure(settings="search.max_export = 1")
    site.publish()
    site.publish()
    assert "At most 1 records" in site.anonymous.get("/search?q=tides&output=json", status=422)
    page = site.anonymous.get("/search/advanced?title=&q=")
    assert "Give something to search for" in page and not page.html.select(".citations")


@pytest.mark.parametrize("path", ["", "/papers"])
def test_robots_keep_out_of_facets_and_reach_every_record(site, path):
    site.do("configure_archive", "main", "--urlpath", path or "/")
    robots = RobotFileParser()
    robots.parse(site.anonymous.get("/robots.txt").text.splitlines())
    assert not robots.can_fetch("any", f"{path}/search?q=a&f.author=X")
    for open_to_all in ("/1000/", "/1000/1/a.pdf", "/latest?page=2", "/view/year/2005.html"):
        assert robots.can_fetch("any", path + open_to_all)


def test_search_forms_come_from_the_configuration(site):
    site.configure(
        settings='search = {simple_form = ["date"], advanced = ["title", "--more", "--", "note"]}',
        fields="eprint.note.one_column = true",
        files={"skin/phrases-en.xml": '<phrases><phrase ref="more">And more</phrase></phrases>'},
    ).publish(date="2005")
    page = site.anonymous.get("/search/advanced")
    assert texts_of(page, ".separator") == ["And more", ""]
    assert texts_of(page, ".one-column label") == ["Note"]
    results = press(site.anonymous.get("/search"), "Search", {"q": "tides", "date": "2005"})
    assert (text_of(results, "h1"), texts_of(results, ".title")) == ("Search", ["Tides"])


def test_a_saved_search_is_an_oai_set(site):
    site.configure(settings='oai.sets.theses.search = "type=thesis&q=tid*"')
    site.publish()
    site.publish(type="thesis")
    assert "theses" in texts(ask(site.anonymous, "verb=ListSets"), "setSpec")
    root = ask(site.anonymous, "verb=ListIdentifiers&metadataPrefix=oai_dc&set=theses")
    assert (ids_in(root), texts(root, "setSpec")[-1]) == ([1001], "theses")


def test_an_archive_may_allow_a_blank_search(site):
    site.configure(settings="search.allow_blank = true")
    site.publish()
    site.submit()
    form = site.anonymous.get("/search/advanced")
    assert not form.html.select(".citations")
    for page in (
        site.anonymous.get("/search/advanced?title=&q="),
        site.anonymous.get("/search?q="),
    ):
        assert text_of(page, "p.count") == "1 result"
        assert page.click("^Title$").html.select(".citations")


def test_every_facet_link_is_closed_to_robots(site):
    site.publish(date="2005", subjects=["QC"])
    robots = RobotFileParser()
    robots.parse(site.anonymous.get("/robots.txt").text.splitlines())
    paths = ("/search?q=tides", "/search/advanced?title=tides", "/latest", "/view/year/2005.html")
    links = [a["href"] for p in paths for a in site.anonymous.get(p).html.select("a[href*='f.']")]
    assert any("f.author=" in link for link in links)
    assert [link for link in links if robots.can_fetch("any", link)] == []
