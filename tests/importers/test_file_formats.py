"""A file in any encoding or container yields the same records, or an error that says why not."""

import codecs
import gzip
import json
from datetime import date

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.support.bibliographies import as_csv, as_xlsx, names, only, read
from tests.support.files import zipped

TITLE, NAME = "Marées et écluses", "Müller, Jörg"
OWN = [["type", "title", "creators", "date"], ["article", TITLE, NAME, "2005-03-14"]]
ZOTERO = [["Item Type", "Title", "Author", "Date"], ["journalArticle", TITLE, NAME, "2005-03-14"]]
CLEAN = {
    "bibtex": f"@article{{k,\n title = {{{TITLE}}},\n author = {{{NAME}}},\n"
    " year = 2005, month = mar, day = 14\n}\n",
    "ris": f"TY  - JOUR\nTI  - {TITLE}\nAU  - {NAME}\nPY  - 2005/03/14/\nER  - \n",
    "endnote": f"%0 Journal Article\n%T {TITLE}\n%A {NAME}\n%D 2005\n%8 March 14\n",
    "endnote-xml": '<xml><records>\n<record><ref-type name="Journal Article">17</ref-type>\n'
    f"<contributors><authors><author><style>{NAME}</style></author></authors></contributors>\n"
    f"<titles><title>{TITLE}</title></titles><dates><year>2005</year>\n"
    "<pub-dates><date>Mar 14</date></pub-dates></dates></record></records></xml>\n",
    "csl-json": f'[{{"type": "article-journal", "title": "{TITLE}",\n'
    '"author": [{"family": "Müller", "given": "Jörg"}],\n'
    '"issued": {"date-parts": [["2005", 3.0, 14]]}}]\n',
    "own": as_csv(OWN),
    "zotero": as_csv(ZOTERO),
}
SAVINGS = {
    **{
        encoding: lambda text, encoding=encoding: text.encode(encoding)
        for encoding in ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-32", "cp1252")
    },
    "big-endian": lambda text: codecs.BOM_UTF16_BE + text.encode("utf-16-be"),
    "old Mac": lambda text: text.replace("\n", "\r").encode("mac_roman"),
    "Windows": lambda text: text.replace("\n", "\r\n"),
    "decomposed": lambda text: text.replace("é", "e\u0301"),
    "empty lines": lambda text: f"\n\n{text}\n\n",
    "trailing spaces": lambda text: text.replace("\n", "  \n"),
    "no last line end": str.rstrip,
    "gzip": lambda text: gzip.compress(text.encode("utf-16")),
}


@pytest.fixture(scope="module")
def reader(new_site):
    site = new_site()
    yield site
    site.stop()


def is_the_work(record):
    found = (record["type"], record["title"], names(record), record["date"])
    return found == ("article", TITLE, ["Müller|Jörg"], "2005-03-14")


@pytest.mark.parametrize("name", CLEAN)
def test_encodings_line_ends_and_gzip_make_no_difference(reader, name):
    for way, save in SAVINGS.items():
        assert is_the_work(only(reader, save(CLEAN[name]))), way


@pytest.mark.parametrize("rows", [OWN, ZOTERO], ids=["own", "zotero"])
def test_a_table_is_found_however_it_is_laid_out(reader, rows):
    header, row = rows
    untidy = [["My papers, 2005"], [], [f" {each.upper()} " for each in header], [""] * 4, row, []]
    files = [as_csv(untidy, mark) for mark in ",;\t|"]
    files += ["sep=;\n" + as_csv(rows, ";"), as_csv([["", *each, ""] for each in rows])]
    files += [as_xlsx(untidy), as_xlsx([["Read me"]], [header, [*row[:3], date(2005, 3, 14)]])]
    for file in files:
        assert is_the_work(only(reader, file)), file


@pytest.mark.parametrize(
    "file",
    [
        CLEAN["bibtex"].replace("article", "ARTICLE").replace("title", "Title"),
        CLEAN["ris"].replace("TY  - JOUR", "ty  - jour").replace("AU  -", "AU -"),
        CLEAN["ris"].replace("  - ", "  – "),
        CLEAN["endnote-xml"].replace("<xml>", '<xml xmlns="urn:x">').replace("title>", "TITLE>"),
        CLEAN["csl-json"].replace("title", "Title").replace("family", "FAMILY"),
    ],
)
def test_letter_case_and_dashes_make_no_difference(reader, file):
    assert is_the_work(only(reader, file))


@pytest.mark.parametrize("header", ["title,date,refereed", "Title,Date,Item Type"])
def test_dates_have_their_usual_spellings(reader, header):
    spellings = [
        "2005/3/14", "20050314", "14.03.2005", "14/03/2005", "3/14/05", "14-Mar-05", "38425",
        "March 14, 2005", "14th March 2005", "14. März 2005", "14 mars 2005", "2005年3月14日",
    ]  # fmt: skip
    found = read(reader, header + "\n" + as_csv([["T", each] for each in spellings]))
    clean = reader.renderer.schema["eprint"].fields["date"].type.clean
    assert [clean(each["date"]) for each in found.records] == ["2005-03-14"] * len(spellings)


def test_a_whole_number_has_its_usual_spellings(reader):
    spellings = ["1,200", "1.200", "1\xa0200", "1200.00", "1.2E+03", "１２００", "1.5"]
    found = read(reader, as_csv([["title", "pages", "refereed"], *(["T", n] for n in spellings)]))
    assert [each["pages"] for each in found.records] == ["1200"] * 6 + ["1.5"]
    record = only(reader, 'Title,Authors,Year,ISSN\nT,Roe,"2,005","20,411,723"')
    assert (record["date"], record["issn"]) == ("2005", "2041-1723")


def test_the_order_of_day_and_month_is_never_guessed(reader):
    (error,) = read(reader, "title,date,refereed\nA,01/02/2005\n").errors
    assert "line 2" in error and "“01/02/2005” does not show which is the day" in error
    found = read(reader, "Title,Date,Item Type\nA,01/02/2005\n")
    assert found.records[0]["date"] == "2005" and "which is the day" in found.warnings[0]
    for other, expected in (("31/01/2005", "2005-02-01"), ("01/31/2005", "2005-01-02")):
        found = read(reader, f"title,date\nA,01/02/2005\nB,{other}\n")
        assert found.records[0]["date"] == expected


@pytest.mark.parametrize(
    ("encoding", "title"),
    [
        ("cp1250", "Příliš žluťoučký kůň"),
        ("mac_roman", "Zoë, Müller"),
        ("cp1254", "Çalıştığı açılış üzerine"),
        ("cp1251", "История приливов и отливов на северных морях в прошлом столетии"),
    ],
)
def test_a_code_page_that_the_text_shows_is_taken_and_named(reader, encoding, title):
    found = read(reader, f"@book{{k, title={{{title}}}}}".encode(encoding))
    assert found.titles == [title]
    assert encoding in found.warnings[0]


def test_a_code_page_that_the_text_does_not_show_must_be_named(reader):
    file = "title\n潮汐研究\n".encode("gbk")
    (error,) = read(reader, file).errors
    assert "line 2" in error and "--encoding" in error
    assert read(reader, file, encoding="gbk").titles == ["潮汐研究"]


UNUSABLE = {
    "prose": ("Dear editor", "not recognised"),
    "slashes": ("/" * 200, "not recognised"),
    "MEDLINE": ("PMID- 1\nTI  - A\n\nPMID- 2\nTI  - B\n", "not recognised"),
    "header": ("title,date\n", "no entries"),
    "two columns": ("title,Title\nA,B\n", "two columns"),
    "PDF": (b"%PDF-1.4\n\xe2\xe3\xcf\xd3", "binary"),
    "zip": (zipped({"a.bib": b"@book{k, title={T}}"}), "Unpack it"),
    "cut xlsx": (as_xlsx(OWN)[:900], "damaged"),
    "cut gzip": (gzip.compress(CLEAN["ris"].encode())[:-12], "given: "),
    "deep": ('[{"title": "T", "note": ' + "[" * 5000 + "]" * 5000 + "}]", "20 levels"),
    "quotes": ("title\n" + 'x","y\n' * 2000, "quotation mark"),
}


@pytest.mark.parametrize(("file", "cause"), UNUSABLE.values(), ids=UNUSABLE)
def test_a_file_that_cannot_be_used_says_why(reader, file, cause):
    found = read(reader, file)
    assert found.records == []
    assert cause in found.errors[0]


def test_the_size_limit_is_of_the_unpacked_file(reader):
    file = gzip.compress(CLEAN["ris"].encode() + b"\n" * 2**20)
    assert "larger than 1 MB" in read(reader, file, max_mb=1).errors[0]
    workbook = zipped({"xl/workbook.xml": b" " * 11 * 2**20})
    assert "larger than 10 MB" in read(reader, gzip.compress(workbook), max_mb=1).errors[0]


def test_no_entity_is_read_from_the_disk_or_expanded(reader):
    secret = reader.root / "secret.txt"
    secret.write_text("zyxqwv")
    for definition in (f'SYSTEM "{secret.as_uri()}"', '"zyxqwv"'):
        file = f"<!DOCTYPE xml [<!ENTITY e {definition}>]>{CLEAN['endnote-xml']}"
        found = read(reader, file.replace(TITLE, "&e;"))
        assert found.records == [] and "Entity 'e'" in found.errors[0]


def test_macros_that_double_at_every_line_stop_growing(reader):
    macros = "".join(f"@string{{m{n + 1} = m{n} # m{n}}}\n" for n in range(60))
    record = only(reader, f'@string{{m0 = "x"}}\n{macros}@book{{k, title={{T}}, abstract=m60}}')
    assert len(json.dumps(record)) < 101_000


@settings(max_examples=200)
@given(text=st.sampled_from(list(CLEAN.values())), data=st.data())
def test_a_damaged_file_gives_records_or_errors(reader, text, data):
    start = data.draw(st.integers(0, len(text)))
    end = data.draw(st.integers(start, start + 12))
    junk = data.draw(st.text(st.sampled_from('{}[]<>"\\,;:&@%#=$\n -1aA²'), max_size=6))
    found = read(reader, text[:start] + junk + text[end:])
    assert found.records or found.errors
