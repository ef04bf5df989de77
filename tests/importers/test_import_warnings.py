"""Everything in a bibliography or table is either imported or named in a warning."""

from datetime import date

import pytest

from eprints_pyramid import api
from tests.support.bibliographies import as_csv, as_xlsx, names, only, read, rows_of, saved

EVERYDAY, OWN = ["Title", "Authors", "Year"], ["title", "creators", "date"]
MEMBERS = ["username", "email"]


@pytest.fixture(scope="module")
def shared(new_site):
    site = new_site()
    yield site
    site.stop()


def bibtex(fields):
    return f"@article{{k, title={{T}}, {fields}}}\n"


def test_every_sheet_of_a_workbook_is_read_or_named(shared):
    years = [[EVERYDAY, [f"Y{year}", "Roe, A", year]] for year in range(2000, 2012)]
    notes = [["Title", "what the work is called"], ["Year", "when"]]
    found = read(shared, as_xlsx(notes, *years, [EVERYDAY], [OWN, ["Own"], ["", "Roe"]], []))
    assert found.titles == [f"Y{year}" for year in range(2000, 2012)] + ["Own"]
    assert found.errors == ["given [Sheet14], line 3: This row has no title."]
    assert found.warnings == [
        "These sheets are hidden or have no known header, and are not read: Sheet."
    ]


def test_a_bulk_edit_takes_every_sheet(shared):
    ids = [str(shared.publish().id) for _ in range(2)]
    header, *rows = rows_of(shared.do("export", "csv"))
    sheets = [[header, row] for row in rows if row[header.index("eprintid")] in ids]
    for _, row in sheets:
        row[header.index("creators")] += "\nPoe, Bo"
    shared.do("import", saved(shared, as_xlsx(*sheets)))
    assert [names(shared.eprint(each)) for each in ids] == [["O'Neill|Ada", "Poe|Bo"]] * 2


def test_members_on_another_sheet_are_not_disabled(shared):
    zoe, rui = ["zoe", "zoe@example.edu"], ["rui", "rui@example.edu"]
    both = as_xlsx([MEMBERS, zoe], [MEMBERS[::-1], rui[::-1]])
    assert shared.do("import_users", saved(shared, both)).startswith("added zoe\nadded rui\n")
    for other in ([rui], [["email", "surname"], rui[::-1]]):
        result = shared.run("import_users", saved(shared, as_xlsx([MEMBERS, zoe], other)))
        assert result.exit_code == 1 and "Sheet1" in result.output
        assert not shared.user("rui").disabled


@pytest.mark.parametrize("header", [EVERYDAY, OWN])
@pytest.mark.parametrize(
    ("cell", "people", "is_doubted"),
    [
        ("Ann B. Roe, Bo C. Poe", ["Roe|Ann B.", "Poe|Bo C."], False),
        ("A. Roe, Bo Poe", ["Roe|A.", "Poe|Bo"], False),
        ("Roe, A\nPoe, B", ["Roe|A", "Poe|B"], False),
        ("Ann Roe,\nBo Poe and\nCy Doe", ["Roe|Ann", "Poe|Bo", "Doe|Cy"], False),
        ("Roe,\nAnn", ["Roe|Ann"], False),
        ("Ann Roe, Bo Poe", ["Ann Roe|Bo Poe"], True),
        ("Ruiz Vega, Ana Maria", ["Ruiz Vega|Ana Maria"], True),
        ("Ruiz Vega, Ana Maria; Poe, Bo", ["Ruiz Vega|Ana Maria", "Poe|Bo"], False),
        ("Ruiz Vega, Ana M.", ["Ruiz Vega|Ana M."], False),
        ("van der Berg, Anna Maria", ["van der Berg|Anna Maria"], False),
        ("St. John, Mary Ann", ["St. John|Mary Ann"], False),
    ],
)
def test_names_in_a_cell_are_divided_or_doubted(shared, header, cell, people, is_doubted):
    found = read(shared, as_csv([header, ["T", cell, "2005"]]))
    assert names(found.records[0]) == people
    assert [f"“{cell}” was taken for one" in each for each in found.warnings] == [True] * is_doubted


def test_the_columns_of_scholar_and_numbered_columns_are_read(shared):
    header = "Authors,Title,Publication,Volume,Number,Pages,Year,Publisher"
    assert only(shared, f'{header}\n"Roe, Ann; ",T,Nature,5,2,1-9,2020,NPG')["number"] == "2"
    found = read(shared, 'Title,Author 1,Author 2,Year\nT,"Roe, A","Poe, B",2005')
    assert (names(found.records[0]), found.warnings) == (["Roe|A", "Poe|B"], [])


def test_a_number_that_became_a_date_is_not_taken(shared):
    header, day = ["Title", "Journal", "Issue", "Pages"], date(2024, 1, 2)
    for content in (as_xlsx([header, ["T", "J", day, day]]), "Title,Journal,Issue\nT,J,2-Jan"):
        found = read(shared, content)
        assert not found.records[0].keys() & {"number", "pagerange"}
        assert "Issue (as a date): 2" in found.records[0]["suggestions"]
        assert found.warnings[0].startswith("Issue: A spreadsheet seems to have made the date 2")
    found = read(shared, as_xlsx([["title", "number"], ["T", day], ["U", "Jan-Feb"]]))
    assert found.titles == ["U"] and "line 2: number: A spreadsheet" in found.errors[0]


def test_a_repeated_bibtex_field_is_kept(shared):
    again = "author={Roe, A}, author={Poe, B}, keywords={a, b}, keywords={c}, volume=1, volume=2"
    found = read(shared, bibtex(again))
    (record,) = found.records
    assert (names(record), record["keywords"]) == (["Roe|A", "Poe|B"], "a, b, c")
    assert (record["volume"], record["suggestions"]) == ("1", "other volume: 2")
    assert ["“volume” is given twice" in each for each in found.warnings] == [True]


def test_bibtex_that_would_pass_for_a_comment_is_reported(shared):
    text = (
        "@article{a, title={A}, author={Roe, A}},\n year=2001, journal={Lost}}\n"
        "@article{b, title={B}}\nA remark, title = none.\n"
        "article{c, title={C}}\n\nbook{d,\n title={D}}\n"
        "@article{e, title={E}}}\n% article{f, title={F}}\n"
    )
    found = read(shared, text)
    assert found.titles == ["B", "E"]
    assert [each.split(".")[0] for each in found.errors] == [
        "given, line 1: This entry is not valid BibTeX",
        "given, line 5: This entry does not begin with @, so it was not read",
        "given, line 7: This entry does not begin with @, so it was not read",
    ]


def test_a_tex_command_is_known_or_named(shared):
    abstract = r"\SI{5}{\micro\metre} at \qty{2}{\kilo\metre\per\second}, \emph{in} \ce{H2O}"
    found = read(shared, bibtex(rf"journal={{\mnras}}, abstract={{{abstract}}}"))
    assert found.records[0]["publication"] == "Monthly Notices of the Royal Astronomical Society"
    assert (found.records[0]["abstract"], found.warnings) == ("5 µm at 2 km/s, in H2O", [])
    found = read(shared, bibtex(r"journal={\jfm}, note={\gene{BRCA}}, author={Ann Roe, Bo Poe}"))
    for said, warning in zip((r"\jfm", r"\gene", "one person"), found.warnings, strict=True):
        assert said in warning


@pytest.mark.parametrize(
    ("content", "kept"),
    [
        ("TY  - JOUR\nTI  - T\nSN  - 1234-5678\nSN  - 8765-4321\nER  - ", "ISSN: 8765-4321"),
        (
            "TY  - BOOK\nTI  - T\nSN  - 978-3-16-148410-0 0-306-40615-2\nER  - ",
            "ISBN: 0-306-40615-2",
        ),
        ("TY  - BOOK\nTI  - T\nTI  - U\nER  - ", "title: U"),
        ("TY  - JOUR\nTI  - T\nDO  - 10.5555/a\nDO  - 10.5555/b\nER  - ", "DOI: 10.5555/b"),
        (bibtex("issn={1234-5678, 8765-4321}"), "ISSN: 8765-4321"),
        ('[{"title": "T", "ISSN": ["1234-5678", "8765-4321"]}]', "ISSN: 8765-4321"),
    ],
)
def test_a_second_value_is_kept_as_a_note(shared, content, kept):
    assert only(shared, content)["suggestions"] == f"other {kept}"


def test_a_number_of_another_kind_is_not_given_to_the_work(shared):
    record = only(shared, "TY  - CHAP\nTI  - T\nSN  - 123\nAN  - WOS:0002\nER  - ")
    assert record == {"type": "book_section", "title": "T", "suggestions": "serial: 123"}


REPORT = {"type": "monograph", "institution": "I", "id_number": "TR-1", "pages": 30}


@pytest.mark.parametrize(
    "values",
    [
        {"type": "article", "corp_creators": ["Food and Drug, Inc.", "ACME", "A; B"]},
        {"type": "article", "article_number": "e5", "id_number": "arXiv:2101.00001"},
        {"type": "conference_item", "event_title": "Ev", "event_location": "Rome"},
        {"type": "conference_item", "event_title": "Ev", "book_title": "P", "place_of_pub": "Cham"},
        REPORT,
        REPORT | {"publisher": "P", "number": "7"},
        {"type": "thesis", "institution": "U", "department": "D", "pages": 100},
        {"type": "book_section", "book_title": "B", "number": "4", "series": "S"},
    ],
)
def test_the_archives_own_ris_and_endnote_come_back_the_same(shared, values):
    eprint = shared.draft(**values)
    for name in ("ris", "endnote"):
        back = only(shared, "".join(api.export(shared.archive, name, [eprint])))
        assert back.keys() - values.keys() == {"title", "creators", "official_url"}
        assert {key: back.get(key) for key in values} == values
        assert names(back) == ["O'Neill|Ada"]


def test_a_reports_number_is_in_its_bibtex(shared):
    text = "".join(api.export(shared.archive, "bibtex", [shared.draft(**REPORT)]))
    assert "number = {TR-1}" in text and "institution = {I}" in text
