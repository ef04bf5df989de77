"""What each format's entries become, and the command that imports them."""

import csv
import json
import re

import pytest

from eprints_pyramid.importers.bibliography.lookup_replies import parse_datacite
from tests.support.bibliographies import as_csv, names, only, read, saved
from tests.support.outside import shared
from tests.support.pages import text_of

ONE = "@article{k, author={Roe, Bo}, title={Tides in muddy estuaries}, year=2005}\n"


@pytest.fixture(scope="module")
def reader(new_site):
    site = new_site()
    yield site
    site.stop()


def real_files():
    with shared("SOURCES-bibliographies.tsv").open(encoding="utf-8") as file:
        rows = csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE)
        counts = {row["file"]: int(row["records"]) for row in rows}
    return {shared(name): count for name, count in counts.items() if "/lookups/" not in name}


def real(site, name):
    return read(site, shared(f"bibliographies/{name}").read_bytes()).records


def test_every_real_file_gives_its_count_and_no_markup(reader):
    files = real_files()
    assert len(files) > 30
    for path, count in files.items():
        found = read(reader, path.read_bytes())
        assert (len(found.records), found.errors) == (count, []), path.name
        for record in found.records:
            title = re.sub(r"\$[^$]+\$", "", record.get("title", ""))
            for text in (title, *names(record), *names(record, "editors")):
                assert not re.search(r"[\\{}\ufffd\n]|Ã|</|&\w+;", text), (path.name, text)


@pytest.mark.parametrize(
    ("file", "title", "creator"),
    [
        ("bibtex/jabref-authors.bib", "Pattern-based Runtime Management", "Breitenbücher|Uwe"),
        ("bibtex/ieee-2020.bib", "Development of RESTful API to support", "Nugroho|L. E."),
        ("bibtex/scopus-2020.bib", "A service-based RBAC & MAC", "Rivera Sánchez|Y.K."),
        ("bibtex/wos-double-braces.bib", "A simple visualization and", "Uluagac|A. Selcuk"),
        ("bibtex/hand-typed-parentheses.bib", "A Stochastic Model of Act", "Thiébaux|Sylvie"),
        ("ris/endnote.ris", "A new abelisaurid dinosaur from the end", "Černý|D."),
        ("ris/ovid-eric.ris", "Creationism and the Dinosaur Boom", "Stokes|William Lee"),
        ("endnote/ais-elibrary.enw", "Decentralized Multi-Agent System", "Osório|Gerardo"),
        ("endnote/german-book.enw", "Git : dezentrale Versionsverwaltung", "Stachmann|Bjørn"),
        ("endnote/endnote-indented.xml", "An ecological basis for refores", "Chapman|A. G."),
        ("csv/scopus.csv", "Global latitudinal gradients and the", "Wilson|Lauren N."),
        ("csv/zotero.csv", "A new small duckbilled dinosaur", "Pereda-Suberbiola|X."),
        ("csv/wos-tab-utf16.txt", "A Comparison of Two Techniques for", "van Eck|Nees Jan"),
        ("csv/dspace-theses.csv", "The solubility of mercurous iodate", "Leed|Russell E."),
        ("csl-json/zotero-chinese.json", "全唐五代诗格汇考", "张伯伟"),
    ],
)
def test_real_titles_and_names_are_right(reader, file, title, creator):
    record = next(each for each in real(reader, file) if each.get("title", "").startswith(title))
    assert creator in names(record)


def test_the_same_works_agree_whatever_the_format(reader):
    assert real(reader, "csv/wos-tab-utf16.txt") == real(reader, "csv/wos-tab-utf8.txt")
    for pair in (("ris/zotero.ris", "csv/zotero.csv"), ("ris/scopus.ris", "csv/scopus.csv")):
        first, second = (
            [
                (each["title"], each["id_number"], [name.split("|")[0] for name in names(each)])
                for each in real(reader, file)
            ]
            for file in pair
        )
        assert first == second


def test_those_whom_an_article_cites_are_not_its_editors(reader):
    assert not any("editors" in each for each in real(reader, "ris/ovid-psycinfo.ris"))


@pytest.mark.parametrize("preset", ["standard", "classic", "campus", "department"])
def test_real_files_of_every_format_are_stored_and_shown_in_every_preset(site_of, preset):
    site, files = site_of(preset), real_files()
    chosen = ("acm-2020.bib", "proquest.ris", "german-book.enw", "endnote-indented.xml")
    paths = [each for each in files if each.name in (*chosen, "zotero.csv", "zotero.json")]
    count = sum(files[each] for each in paths)
    assert site.do("import", *paths, "--into", "archive") == f"Imported {count} records.\n"
    (book,) = site.anonymous.found("Versionsverwaltung")
    assert site.eprint(book).get("type") == "book"
    assert "Preißel" in site.anonymous.get(f"/{book}/")


@pytest.mark.parametrize(
    ("written", "expected"),
    [
        ("Ruiz-Vega, Ana and Soto Mora, Luis", ["Ruiz-Vega|Ana", "Soto Mora|Luis"]),
        (r"M{\"u}ller, J\"{o}rg and Garc\'\i a, {\O}.", ["Müller|Jörg", "García|Ø."]),
        (r"Nguy{\~{\^e}}n, V{\u{a}}n and Erd\H{o}s, P.", ["Nguyễn|Văn", "Erdős|P."]),
        ("Ludwig van Beethoven and others", ["van Beethoven|Ludwig"]),
        ("Ford, Jr., Henry and Guy L. {Steele Jr.}", ["Ford|Henry|Jr.", "Steele|Guy L.|Jr."]),
        ("family=Berg, given=Anna, prefix=van den, useprefix=true", ["van den Berg|Anna"]),
        ("Ann Roe, Bo G. Poe, and Cy Doe", ["Roe|Ann", "Poe|Bo G.", "Doe|Cy"]),
        ("Roe, A., Poe, B.-G., and Doe, C.", ["Roe|A.", "Poe|B.-G.", "Doe|C."]),
        ("Roe A., Selo, van Doe C.", ["Roe|A.", "Selo", "van Doe|C."]),
        ("Roe, Ann; Poe, Bo", ["Roe|Ann", "Poe|Bo"]),
        ("Ann Roe & Bo Poe", ["Roe|Ann", "Poe|Bo"]),
        ("Soto Mora, Ana María", ["Soto Mora|Ana María"]),
        ("VAN DYKE, ANN MARIE and LI, X", ["VAN DYKE|ANN MARIE", "LI|X"]),
        ("Ramón Y Cajal, Santiago F.", ["Ramón Y Cajal|Santiago F."]),
    ],
)
def test_names_are_divided_as_they_were_meant(reader, written, expected):
    assert names(only(reader, f"@article{{k, title={{T}}, author={{{written}}}}}")) == expected


@pytest.mark.parametrize(
    "entry",
    [
        "@book{k, title={T}, author={Roe, Bo and {Barnes and Noble, Inc.}}}",
        "TY  - BOOK\nTI  - T\nAU  - Roe, Bo\nAU  - Barnes and Noble,, Inc.\nER  -",
        '{"title": "T", "author": ["Roe, Bo", {"literal": "Barnes and Noble, Inc."}]}',
    ],
)
def test_a_body_stays_whole(reader, entry):
    record = only(reader, entry)
    assert (names(record), record["corp_creators"]) == (["Roe|Bo"], ["Barnes and Noble, Inc."])


@pytest.mark.parametrize(
    ("written", "expected"),
    [
        (r"{DNA} in \emph{E. coli} \& 50% more", "DNA in E. coli & 50% more"),
        (r"The $\alpha_{1}$ decay---``now''", r"The $\alpha_{1}$ decay—“now”"),
        (r"4${}^{\mbox{th}}$ use of $\{$TCP$\}$", "4th use of {TCP}"),
        ("From $5 to $6, a <b and c> d", "From $5 to $6, a <b and c> d"),
        ("10<sup>3</sup> <i>Homo</i> &amp; us", "10³ Homo & us"),
    ],
)
def test_a_title_is_plain_text_but_for_its_mathematics(reader, written, expected):
    assert only(reader, f"@article{{k, title={{{written}}}}}")["title"] == expected


def test_a_technical_report_has_a_valid_subtype(reader):
    found = read(reader, "@TECHREPORT{k, title={Soil}, year={2020}}")
    assert (found.records[0]["monograph_type"], found.warnings) == ("technical_report", [])


def test_bibtex_macros_and_crossrefs_are_followed(reader):
    paper, volume = read(
        reader,
        """@string{sea = "Sea"}
        @inproceedings(a, TITLE = sea # " mud", % A remark.
          crossref = {P}, month = mar, day = 4, pages = {1--5},,
        )
        @comment{Nothing.}
        @proceedings{p, title = {Shores}, year = 2005, series = {LNCS}, number = 7}""",
    ).records
    expected = {"title": "Sea mud", "event_title": "Shores", "date": "2005-03-04"}
    assert (expected | {"pagerange": "1-5"}).items() <= paper.items()
    assert (volume["type"], volume["number"]) == ("book", "7")


def test_a_paper_is_shown_with_its_proceedings(site, classic):
    for each in (site, classic):
        file = saved(each, "@inproceedings{k, title={T}, booktitle={Shores 2005}}")
        each.do("import", file, "--into", "archive")
        assert "Shores 2005" in text_of(each.anonymous.get("/1000/"), ".citation")


def test_ris_lines_go_on_and_joined_files_come_apart(reader):
    first = "TY  - JOUR\nTI  - Long\n  title\nKW  - a\nb\nL3  - 10.5555/x1\nER  - "
    article, book = read(reader, first + "TY  - EDBOOK\nTI  - B\nAU  - Roe, Bo\nER  - ").records
    expected = {"title": "Long title", "keywords": "a, b", "id_number": "10.5555/x1"}
    assert expected.items() <= article.items()
    assert (book["type"], names(book), names(book, "editors")) == ("book", [], ["Roe|Bo"])


def test_a_table_that_someone_typed_is_understood(reader):
    header = ["Title", "Authors", "Date", "Journal", "DOI", "Shelf", "Empty"]
    row = ["T", "Ann Roe and Bo Poe", "4 March 2005", "Seas", "doi:10.5555/x1", "B 12", ""]
    found = read(reader, as_csv([header, row]))
    expected = {"type": "article", "date": "2005-03-04", "id_number": "10.5555/x1"}
    assert expected.items() <= found.records[0].items()
    assert names(found.records[0]) == ["Roe|Ann", "Poe|Bo"]
    assert found.warnings == ["These columns are not imported: Shelf."]


def test_a_table_may_name_the_fields_of_the_archive(site, classic):
    site.do("import", saved(site, "Type,Title,Creators,Shelf\nBook Section,T,Ann Roe; Poe B.,B 12"))
    eprint = site.eprint(1000)
    assert (eprint.get("type"), eprint.stored["shelf"]) == ("book_section", "B 12")
    assert names(eprint) == ["Roe|Ann", "Poe|B."]
    classic.do("import", saved(classic, "type,title,authors,thesistype\nthesis,T,Ann Roe,PhD"))
    assert "Roe, Ann" in classic.do("export", "csv", 1000)


def test_dspace_has_a_column_for_each_language(reader):
    header = ["id", "dc.title[en]", "dc.title[]", "dc.contributor.author", "dc.type"]
    rows = [["5", "A", "", "Roe, Ann::a1::600||Poe, Bo", "Article"], ["6", "", "B", "", "Thesis"]]
    first, second = read(reader, as_csv([header, *rows])).records
    assert (first["title"], names(first)) == ("A", ["Roe|Ann", "Poe|Bo"])
    assert second == {"type": "thesis", "title": "B"}


XML = "<record><titles><title>{}</title></titles></record>\n".format
BAD_SECOND = {
    "brace": (2, "@book{a, title={A}}\n@book{b, title={B}\n@book{c, title={C}}"),
    "comma": (2, "@book{a, title={A}}\n@book{b, title={B} year=1}\n@book{c, title={C}}"),
    "ris": (4, "TY  - JOUR\nTI  - A\nER  -\nTY  - JOUR\nER  -\nTY  - JOUR\nTI  - C\nER  -"),
    "tagged": (4, "%0 Book\n%T A\n\n%0 Book\n\n%0 Book\n%T C\n"),
    "ampersand": (2, f"<xml><records>{XML('A')}{XML('B & b')}{XML('C')}</records></xml>"),
    "end tag": (2, f"<xml><records>{XML('A')}<record>\n{XML('C')}</records></xml>"),
    "json comma": (2, '[{"title": "A"},\n{"title": "B" "x": 1},\n{"title": "C"}]'),
    "json brace": (2, '[{"title": "A"},\n{"title": "B",\n{"title": "C"}]'),
    "json bracket": (2, '[{"title": "A"},\n{"title": "B", "author": [{}},\n{"title": "C"}]'),
    "quote": (3, 'title,volume\nA,1\n"B,2\nC,3\n'),
    "long row": (3, "title,volume\nA,1\nB, b,2\nC,3\n"),
    "no title": (3, "Title,Authors\nA,Roe\n,Poe\nC,Doe\n"),
    "error cell": (3, "title,volume\nA,1\nB,#REF!\nC,3\n"),
}


@pytest.mark.parametrize(("line", "content"), BAD_SECOND.values(), ids=BAD_SECOND)
def test_a_bad_entry_is_reported_with_its_line_and_the_rest_come_in(reader, line, content):
    found = read(reader, content)
    assert found.titles == ["A", "C"]
    assert [error.partition(":")[0] for error in found.errors] == [f"given, line {line}"]


def test_a_dry_run_changes_nothing(site):
    assert site.do("import", "--dry-run", saved(site, ONE)) == "Would import 1 record.\n"
    assert not site.archive.eprints
    assert site.do("import", saved(site, ONE)) == "Imported 1 record.\n"
    assert site.eprint(1000).state == "buffer"


def test_the_state_depositor_and_format_can_be_given(site):
    site.do("import", saved(site, ONE), "--into", "inbox", "--user", "bob", "--format", "BibTeX")
    assert (site.eprint(1000).state, site.eprint(1000).depositor.username) == ("inbox", "bob")


def test_warnings_give_0_errors_1_and_a_wrong_call_2(site):
    good = saved(site, json.dumps([{"title": "No author"}]), "good")
    warned = site.run("import", good)
    assert (warned.exit_code, warned.stdout) == (0, "Imported 1 record.\n")
    assert "creators" in warned.stderr
    failed = site.run("import", saved(site, BAD_SECOND["brace"][1]), site.root / "absent")
    assert (failed.exit_code, failed.stdout) == (1, "Imported 2 records, with 2 errors.\n")
    assert "given, line 2" in failed.stderr
    assert site.run("import", good, "--format", "ris").exit_code == 1
    for wrong in ((), (good, "--format", "doc"), (good, "--encoding", "runes")):
        assert site.run("import", *wrong).exit_code == 2


def test_duplicates_come_in_with_a_warning(site):
    assert "duplicate of" in site.run("import", saved(site, ONE * 2)).stderr
    again = site.run("import", saved(site, ONE.replace("Tides", "TIDES")))
    assert again.exit_code == 0
    assert re.search("duplicate of eprint 100[01]", again.stderr)


def bibtex(kind, fields):
    return f"@{kind}{{k, title={{Tides?}}, {fields}}}\n"


RAISED = '<style face="bold">10</style><style face="bold superscript">3</style>'


@pytest.mark.parametrize(
    ("text", "field", "value"),
    [
        (bibtex("book", "pages={345 p., 12 plates}"), "pages", 345),
        (bibtex("book", "isbn={978 0 19 853453 2}"), "isbn", "978-0-19-853453-2"),
        (bibtex("book", "isbn={0--19--853453--1}"), "isbn", "0-19-853453-1"),
        (bibtex("article", "url={www.example.org/a}"), "official_url", "http://www.example.org/a"),
        (bibtex("article", "pages={A--F}"), "suggestions", "other page: A-F"),
        (bibtex("article", "pages={n/a--n/a}"), "suggestions", None),
        (bibtex("article", "subtitle={A study}"), "title", "Tides? A study"),
        ("TY  - JOUR\nUR  - http://a.org/;http://b.org/\nER  -\n", "official_url", "http://a.org/"),
        (f"<xml><record><titles><title>{RAISED}</title></titles></record></xml>", "title", "10³"),
        ('[{"title": "T", "type": "dissertation"}]', "type", "thesis"),
        ('[{"title": "T", "type": "article", "journalAbbreviation": "J"}]', "publication", "J"),
        ('[{"title": "Tides", "title-short": "T"}]', "suggestions", None),
    ],
)
def test_a_value_is_read_however_it_is_written(reader, text, field, value):
    assert only(reader, text).get(field) == value


def test_a_paper_does_not_take_the_identifiers_or_the_length_of_its_volume(reader):
    own = "year=2005, pagetotal=500, eprint={1234.5678}, archiveprefix={arXiv}, pmid=123"
    text = bibtex("inproceedings", "crossref={p}") + f"@proceedings{{p, title={{P}}, {own}}}"
    paper = read(reader, text).records[0]
    assert paper == {
        "type": "conference_item",
        "title": "Tides?",
        "date": "2005",
        "event_title": "P",
    }


@pytest.mark.parametrize("text", ["@unpublished{k,}", "TY  - UNPB\nER  -\n"])
def test_an_empty_manuscript_is_no_record(reader, text):
    assert read(reader, text).errors == ["given, line 1: This entry says nothing of a work."]


def test_datacite_need_not_say_what_a_contributor_did():
    work = {"types": {}, "titles": [{"title": "Tides"}], "contributors": [{"name": "Roe, Bo"}]}
    assert parse_datacite(json.dumps({"data": {"attributes": work}}).encode())["title"] == "Tides"
