import json
import re
import sys

import bibtexparser
import pytest
from lxml import etree

from eprints_pyramid import api
from eprints_pyramid.formats import plugins
from eprints_pyramid.formats.oai_formats import metadata_formats
from eprints_pyramid.formats.registry import formats
from eprints_pyramid.importers.bibliography.csl_to_eprint import eprint_values
from tests.support.pages import text_of
from tests.support.sites import PDF
from tests.support.works import ARTICLE, MARKUP


def publish(site, **item):
    return site.publish(**eprint_values(ARTICLE | item, site.archive)[0])


def export(site, name, *eprints):
    return "".join(api.export(site.archive, name, eprints, by=None))


def bibtex_entry(site, eprint):
    library = bibtexparser.parse_string(export(site, "bibtex", eprint))
    (entry,) = library.blocks
    return entry


def test_bibtex_has_every_creator_and_a_long_title_once(shared_site):
    title = ("Tides " * 25).strip() + "."
    eprint = publish(shared_site, title=title)
    entry = bibtex_entry(shared_site, eprint)
    assert entry["author"] == "Ruiz-Vega, Ana María and O'Neill, Jean-Luc and Soto Mora, Luis"
    assert len(title) == 150 and export(shared_site, "bibtex", eprint).count(title) == 1
    assert (entry.entry_type, entry["pages"], entry["year"]) == ("article", "101--119", "2005")


def test_bibtex_types_are_classic_ones(shared_site):
    kinds = [
        ({"type": "dataset"}, "misc"),
        ({"type": "patent"}, "misc"),
        ({"type": "report"}, "techreport"),
        ({"type": "chapter"}, "incollection"),
        ({"type": "thesis", "genre": "MPhil"}, "mastersthesis"),
        ({"type": "thesis", "genre": "DPhil"}, "phdthesis"),
    ]
    for item, expected in kinds:
        assert bibtex_entry(shared_site, publish(shared_site, **item)).entry_type == expected


def test_bibtex_keeps_mathematics_and_runs_no_command(shared_site):
    title = r"DNA at $\alpha_{2}$ & $\input{x}^2$ $a^^5c$ }"
    authors = [{"literal": "Food and Drugs"}, {"family": "A and B", "given": "C", "suffix": "Jr"}]
    entry = bibtex_entry(shared_site, publish(shared_site, title=title, author=authors))
    assert entry["title"] == (
        r"{DNA} at $\alpha_{2}$ \& \$\textbackslash{}input\textbraceleft{}x\textbraceright{}"
        r"\textasciicircum{}2\$ \$a\textasciicircum{}\textasciicircum{}5c\$ \textbraceright{}"
    )
    assert entry["author"] == "{A and B}, Jr, C and {Food and Drugs}"


def test_a_line_of_an_abstract_is_never_a_tag(shared_site):
    eprint = publish(shared_site, abstract="One\nER  - \n\nTY  - BOOK\u2028%0 Book\n\n%T Two")
    ris, endnote = (export(shared_site, name, eprint).splitlines() for name in ("ris", "endnote"))
    assert [line for line in ris if line[:2] in ("TY", "ER")] == ["TY  - JOUR", "ER  - "]
    assert [line for line in endnote if line[:2] in ("%0", "%T", "%R")] == [
        "%0 Journal Article",
        "%T Tides in estuaries",
        "%R 10.5555/x1",
    ]


@pytest.mark.parametrize("preset", ["standard", "classic"])
def test_the_doi_title_and_authors_of_every_type_survive_export_and_import(site_of, preset):
    site = site_of(preset)
    values = eprint_values(ARTICLE | {"title": MARKUP}, site.archive)[0]
    with api.writing(site.archive):
        types = site.renderer.schema["eprint"].types
        ids = [api.create_eprint(site.archive, values | {"type": each}).id for each in types]
    for name in ("bibtex", "ris", "endnote"):
        path = site.root / f"export.{formats(site.archive)[name].extension}"
        path.write_text(site.do("export", name, *ids))
        before = set(site.archive.eprints)
        site.do("import", path)
        items = json.loads(site.do("export", "csl-json", *set(site.archive.eprints) - before))
        found = [(i["DOI"], i["title"], [a["family"] for a in i["author"]]) for i in items]
        assert found == [("10.5555/x1", MARKUP, ["Ruiz-Vega", "O'Neill", "Soto Mora"])] * len(ids)


def test_nothing_private_is_in_any_public_export(campus):
    fields = """
        [eprint]
        pin = { type = "secret" }
        note = { visible = false }
    """
    mapping = '[variables]\nannote = "pin/contact_email/suggestions"\nsource = "creators.id"'
    campus.configure(fields=fields, files={"bibliography.toml": mapping})
    campus.publish(
        type="thesis",
        creators=[{"name": "Roe, Ada", "id": "private@example.org"}],
        contact_email="private@example.org",
        **dict.fromkeys(("pin", "note", "suggestions"), "private"),
        files={"private.pdf": PDF},
        access={"security": "staffonly"},
    )
    visitor, names = campus.anonymous, formats(campus.archive)
    assert {"atom", "json", "xml", "csv"} < set(names)
    paths = ["/1000/export/{}", "/search?q=tides&output={}", "/view/type/thesis.{}"]
    texts = [visitor.get(path.format(name)).text for name in names for path in paths]
    texts += [export(campus, name, campus.eprint(1000)) for name in names]
    texts += [visitor.get(f"/1000/{page}").text.partition("</head>")[0] for page in ("", "linkset")]
    for each in metadata_formats(campus.archive).values():
        texts.append(etree.tostring(each.write(campus.eprint(1000), campus.renderer), encoding=str))
    assert all("1000" in text for text in texts)
    assert [text for text in texts if re.search(r"private|@example\.org", text)] == []


def test_an_export_is_written_as_the_records_come(shared_site):
    eprint, taken = publish(shared_site), []

    def eprints():
        for number in range(50):
            taken.append(number)
            yield eprint

    for name in ("bibtex", "ris", "endnote", "csl-json", "dc", "mods", "datacite", "json-ld"):
        taken.clear()
        assert any("Tides" in piece for piece in api.export(shared_site.archive, name, eprints()))
        assert len(taken) <= 2, name


def test_a_download_has_its_type_and_a_name(shared_site):
    eprint = publish(shared_site)
    old = shared_site.anonymous.get(f"/cgi/export/eprint/{eprint.id}/BibTeX/a.bib", status=301)
    reply = old.follow()
    assert reply.headers["Content-Type"] == "application/x-bibtex; charset=UTF-8"
    assert reply.headers["Content-Disposition"] == f'inline; filename="main-{eprint.id}.bib"'


def test_another_package_adds_a_format_with_an_entry_point(site, tmp_path, monkeypatch, request):
    (tmp_path / "titlelist.py").write_text(
        "from eprints_pyramid import api\n"
        "def write(eprints, renderer, heading):\n"
        "    return (api.csl_item(each, renderer)['title'] for each in eprints)\n"
        "FORMAT = api.Format('text/plain', write, 'txt')\n"
    )
    info = tmp_path / "titlelist-1.dist-info"
    info.mkdir()
    (info / "METADATA").write_text("Name: titlelist\nVersion: 1\n")
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.delitem(sys.modules, "titlelist", raising=False)
    request.addfinalizer(plugins._format_entry_points.cache_clear)

    def install(target):
        (info / "entry_points.txt").write_text(f"[{plugins.GROUP}]\ntitles = {target}\n")
        plugins._format_entry_points.cache_clear()

    for target, cause in (("titlelist:NONE", "cannot be loaded"), ("titlelist:write", "is not")):
        install(target)
        assert f'"titles" ({target}) of an installed package {cause}' in site.run("check").stderr
    install("titlelist:FORMAT")
    site.publish()
    assert site.anonymous.get("/1000/").click("titles").text == "Tides"
    assert site.do("export", "titles") == "Tides"


# As each style's manual lays out a journal article.
REFERENCES = {
    "APA": "Ruiz-Vega, A. M., O'Neill, J.-L., & Soto Mora, L. (2005). Tides in estuaries. "
    "Journal of Seas, 12(3), 101–119. https://doi.org/10.5555/x1",
    "Chicago": "Ruiz-Vega, Ana María, Jean-Luc O'Neill, and Luis Soto Mora. 2005. "
    "“Tides in Estuaries.” Journal of Seas 12 (3): 101–19. https://doi.org/10.5555/x1.",
    "Harvard": "Ruiz-Vega, A.M., O'Neill, J.-L. and Soto Mora, L. (2005) ‘Tides in estuaries’, "
    "Journal of Seas, 12(3), pp. 101–119. Available at: https://doi.org/10.5555/x1.",
    "IEEE": "A. M. Ruiz-Vega, J.-L. O'Neill, and L. Soto Mora, “Tides in estuaries,” "
    "Journal of Seas, vol. 12, no. 3, pp. 101–119, Mar. 2005, doi: 10.5555/x1.",
    "MLA": "Ruiz-Vega, Ana María, et al. “Tides in Estuaries.” Journal of Seas, vol. 12, no. 3, "
    "Mar. 2005, pp. 101–19, https://doi.org/10.5555/x1.",
    "Vancouver": "Ruiz-Vega AM, O'Neill JL, Soto Mora L. Tides in estuaries. Journal of Seas. "
    "2005 Mar 4;12(3):101–19. doi:10.5555/x1",
}


def test_the_cite_box_offers_six_styles_by_plain_links(shared_site):
    page = shared_site.anonymous.get(f"/{publish(shared_site).id}/")
    assert not page.html.select(".reference")
    for style, expected in REFERENCES.items():
        cited = page.click(f"^{style}$")
        assert cited.html.select_one("#cite .reference").text == expected
        assert text_of(cited, "#cite [aria-current]") == style


def test_a_reference_names_nothing_twice_and_has_no_stray_word(shared_site):
    editor = [{"name": "Roe, Ada"}]
    cases = [
        (
            {"type": "book", "creators": None, "editors": editor, "publisher": "Pub"},
            "Roe, A. (Ed.). (2005). <i>Tides</i>. Pub.",
        ),
        (
            {"type": "thesis", "thesis_name": "phd", "institution": "MIT"},
            "O'Neill, A. (2005). <i>Tides</i> [PhD thesis, MIT].",
        ),
        ({"type": "book", "creators": None, "title": "<b>Why?"}, "<i>&lt;b&gt;Why?</i> (2005)."),
    ]
    for values, expected in cases:
        eprint = shared_site.publish(date="2005", **values)
        page = shared_site.anonymous.get(f"/{eprint.id}/?style=apa")
        shown = page.html.select_one(".reference").decode_contents()
        assert shown == f"{expected} http://127.0.0.1:8080/{eprint.id}/"


def test_initials_leave_no_stray_mark(shared_site):
    cases = {
        "Shih-hsin": ("S.", "S"),
        "J.-L. M": ("J.-L. M.", "JLM"),
        "Ludwig van": ("L. van", "L van"),
        "bell": ("bell", "bell"),
        "伯伟": ("伯伟", "伯伟"),
    }
    for given, (apa, vancouver) in cases.items():
        eprint = publish(shared_site, author=[{"family": "Roe", "given": given}])
        page = shared_site.anonymous.get(f"/{eprint.id}/?style=apa")
        assert re.match(rf"Roe, {re.escape(apa)}\.? \(2005\)", text_of(page, ".reference"))
        assert text_of(page.click("^Vancouver$"), ".reference").startswith(f"Roe {vancouver}. T")


def test_a_field_that_an_archive_names_doi_is_the_doi(site):
    site.configure(fields='eprint.doi = { type = "text" }')
    eprint = site.publish(doi="doi:10.5555/own", id_number="TR-7")
    assert bibtex_entry(site, eprint)["doi"] == "10.5555/own"


def test_a_reference_is_in_the_readers_language(site):
    address = site.root / "archives" / "main.xml"
    english = "<language>en</language>"
    address.write_text(address.read_text().replace(english, f"{english}<language>de</language>"))
    site.publish(type="book", creators=None, editors=["Roe, Ada"], date="2005")
    page = site.anonymous.get("/1000/?style=apa", headers={"Accept-Language": "de"})
    assert text_of(page, ".reference").startswith("Roe, A. (Hrsg.). (2005).")
