import pytest

from eprints_pyramid.skin.xml_compiler import Compiler
from tests.support.sites import PDF

ESCAPED = "&amp;&amp;&lt;{}&gt;&amp;&amp;"
BOLD, END_BOLD, ITALIC, END_ITALIC = map(ESCAPED.format, ("b", "/b", "i", "/i"))
#: Each citation, and its output for the record when it is not a link.
CASES = [
    ("@authors@: @title@", "O&#39;Neill, Ada: Tides &amp; &amp;&amp;&lt;b&gt;&amp;&amp;"),
    ("&year; ada@@example.org", "1949 ada@example.org"),
    ("@volume@ @number@", "3 UNSPECIFIED"),
    ("<ep:linkhere>@year@</ep:linkhere>", "1949"),
    ("<ep:iflink>a</ep:iflink><ep:ifnotlink>b</ep:ifnotlink>", "b"),
    ('<ep:ifset ref="volume">a</ep:ifset><ep:ifset name="number">b</ep:ifset>', "a"),
    ('<ep:ifnotset ref="volume">a</ep:ifnotset><ep:ifnotset name="number">b</ep:ifnotset>', "b"),
    ('<ep:ifset name="suggestions">@suggestions@</ep:ifset>', ""),
    ('@year@<ep:ifmatch name="year" value="-1949"> (approx)</ep:ifmatch>', "1949 (approx)"),
    ('@year@<ep:ifmatch name="year" value="-1948"> (approx)</ep:ifmatch>', "1949"),
    ('<ep:ifnotmatch name="year" value="1950-">old</ep:ifnotmatch>', "old"),
    ('<ep:ifmatch name="title/abstract" value="tides come">a</ep:ifmatch>', "a"),
    ('<ep:ifmatch name="title" value="tides moon" merge="ALL">a</ep:ifmatch>', ""),
    ('<ep:ifmatch name="title" value="tides moon" merge="ANY">a</ep:ifmatch>', "a"),
    ('<ep:ifmatch name="abstract" value="come" match="EQ">a</ep:ifmatch>', ""),
    ('<ep:ifmatch name="abstract" value="they come and go." match="EQ">a</ep:ifmatch>', "a"),
    ('<ep:ifmatch name="subjects" value="Q" match="IN">a</ep:ifmatch>', "a"),
    ('<ep:ifmatch name="subjects" value="Q" match="EX">a</ep:ifmatch>', ""),
    ('<ep:ifmatch name="subjects" value="QC" match="EX">a</ep:ifmatch>', "a"),
    (
        '<ep:ifset name="year"><i><ep:ifnotlink><ep:ifmatch name="type" value="confpaper">'
        "@volume@</ep:ifmatch></ep:ifnotlink></i></ep:ifset>",
        "<i>3</i>",
    ),
    ('<a href="@commref@" title="@volume@">x</a>', '<a href="" title="3">x</a>'),
    (
        f'{BOLD}@authors@{END_BOLD} (@year@): <ep:ifset name="editors">@editors@, Eds. </ep:ifset>'
        f'<ep:ifset name="conference">{ITALIC}Proceedings of @conference@{END_ITALIC}</ep:ifset> '
        f'<ep:ifset name="volume">Vol {BOLD}@volume@{END_BOLD}</ep:ifset>',
        "<b>O&#39;Neill, Ada</b> (1949): <i>Proceedings of Shore</i> Vol <b>3</b>",
    ),
]


@pytest.fixture(scope="module")
def site(new_site):
    styles = {f"case{number}": source for number, (source, _) in enumerate(CASES)} | {
        "eprint_confpaper": "<ep:linkhere>Paper<ep:iflink>!</ep:iflink> @subjects@</ep:linkhere>",
        "eprint": "No. @eprintid@",
        "user_editor": "Editor @userid@",
        "document_pdf": "PDF @main@",
    }
    body = "".join(f'<ep:citation type="{k}">{v}</ep:citation>' for k, v in styles.items())
    site = new_site("classic")
    site.configure(files={"skin/citations-en.xml": f"<ep:citations>{body}</ep:citations>"})
    site.publish(
        type="confpaper",
        title="Tides & &&<b>&&",
        year=1949,
        volume="3",
        conference="Shore",
        ispublished="pub",
        commref="javascript:alert(1)",
        suggestions="Private.",
        files={"a.pdf": PDF},
    )
    yield site
    site.stop()


@pytest.mark.parametrize("number", range(len(CASES)))
def test_a_citation_gives_what_the_manual_says(site, number):
    assert site.renderer.citation(site.eprint(1000), f"case{number}") == CASES[number][1]


def test_a_link_holds_no_other_link(site):
    citation = site.renderer.citation(site.eprint(1000), linked=True)
    assert citation == '<a href="/1000/">Paper! Physics</a>'


def test_each_dataset_has_a_default_citation_and_one_for_each_type(site):
    renderer, eprint = site.renderer, site.eprint(1000)
    assert renderer.description(eprint) == "No. 1000"
    assert renderer.citation(eprint.documents[0]) == "PDF a.pdf"
    assert renderer.citation(site.user("edna")) == "Editor 1002"
    assert renderer.citation(site.user("ada")) == "Ada"


def test_citations_are_compiled_once(site, monkeypatch):
    monkeypatch.delattr(Compiler, "content")
    assert "Paper" in site.anonymous.get("/search?q=tides")
