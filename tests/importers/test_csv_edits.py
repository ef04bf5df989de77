"""A CSV export, edited and imported again."""

import json

from hypothesis import given
from hypothesis import strategies as st

from eprints_pyramid import api
from eprints_pyramid.formats.spreadsheet_cells import escape_formulas, unescape_formulas
from tests.support.bibliographies import as_csv, as_xlsx, names, rows_of, saved
from tests.support.outside import shared
from tests.support.pages import press, text_of, upload

ABC = [{"name": {"family": each, "given": "X"}, "id": f"{each}@example.org"} for each in "ABC"]
UNCHANGED = "Changed 0 records.\nImported 0 records.\n"


def exported(site):
    header, *rows = rows_of(site.do("export", "csv"))
    return [dict(zip(header, row, strict=True)) for row in rows]


def table(rows):
    return [list(rows[0]), *(list(row.values()) for row in rows)]


def reimport(site, rows, *options):
    return site.run("import", saved(site, as_csv(table(rows))), *options)


def test_real_records_come_back_unchanged_and_go_whole_to_another_archive(site, site_of):
    files = ("bibtex/zotero.bib", "ris/scopus.ris", "csl-json/zotero.json")
    site.do("import", *(shared(f"bibliographies/{each}") for each in files), "--into", "archive")
    path, before = saved(site, site.do("export", "csv")), site.do("export", "json")
    assert site.do("import", path) == UNCHANGED
    assert site.do("export", "json") == before
    other = site_of("standard")
    other.do("import", path)
    assert json.loads(other.do("export", "json")) == json.loads(before)


def test_titles_with_and_without_a_language_come_back_unchanged(site):
    site.configure(fields="eprint.title = { multilang = true }")
    site.publish(title="Tides")
    site.publish(title={"de": "Gezeiten", "en": "Ebb || flow"})
    starred = "<title><item><name>Mud</name><lang>*</lang></item></title><type>book</type>"
    site.import_xml(f"<eprint>{starred}</eprint>", "--into", "archive")
    before, rows = site.do("export", "json"), exported(site)
    assert reimport(site, rows).stdout == UNCHANGED
    assert site.do("export", "json") == before
    rows[1]["title"] = rows[1]["title"].replace("Gezeiten", "Tiden")
    assert reimport(site, rows).exit_code == 0
    assert site.eprint(1001).get("title") == {"de": "Tiden", "en": "Ebb || flow"}


def test_reordered_authors_are_shown_first_and_keep_their_ids(site):
    site.publish(creators=ABC)
    (row,) = exported(site)
    before = row["creators"]
    row["creators"] = " || ".join(reversed(before.split(" || ")))
    shown = reimport(site, [row], "--dry-run").stdout
    assert f"- {before}\n    + {row['creators']}\nWould change 1 record." in shown
    assert site.eprint(1000).get("creators") == ABC
    assert "Changed 1 record." in reimport(site, [row]).stdout
    assert site.eprint(1000).get("creators") == ABC[::-1]


def test_a_blank_line_in_an_abstract_is_a_change(site):
    site.publish(abstract="They come.\nThey go.")
    (row,) = exported(site)
    assert "Changed 1" in reimport(site, [row | {"abstract": "They come.\n\nThey go."}]).stdout
    assert site.eprint(1000).get("abstract") == "They come.\n\nThey go."


def test_an_empty_cell_clears_its_field_and_a_missing_column_clears_nothing(site):
    site.publish(volume="3", abstract="Kept")
    (row,) = exported(site)
    kept = {name: row[name] for name in ("eprintid", "rev_number")}
    assert reimport(site, [kept | {"volume": ""}]).exit_code == 0
    assert (site.eprint(1000).get("volume"), site.eprint(1000).get("abstract")) == (None, "Kept")


def test_what_a_spreadsheet_does_to_cells_is_no_edit(site):
    values = {"date": "2005-03-14", "pagerange": "1-12", "volume": "007", "refereed": True}
    site.publish(**values, isbn="9783864903113", title="Łódź")
    (row,) = exported(site)
    row |= {"date": "14.03.2005", "pagerange": "12-Jan", "volume": "7", "refereed": "WAHR"}
    file = as_csv(table([row | {"isbn": "9,78386E+12"}]), ";").encode("cp1252", "replace")
    assert site.do("import", saved(site, file)) == UNCHANGED
    lost = site.run("import", saved(site, file.replace(b"?\xf3d?", b"In ?\xf3d?")))
    assert (lost.exit_code, site.eprint(1000).get("title")) == (1, "Łódź")
    assert "question marks" in lost.stderr


def test_an_old_export_undoes_nobodys_work(site):
    site.publish(volume="1")
    (row,) = exported(site)
    api.update(site.eprint(1000), {"volume": "2"}, by=site.user("edna"))
    assert reimport(site, [row | {"title": "Ebb"}]).exit_code == 0
    assert (site.eprint(1000).get("title"), site.eprint(1000).get("volume")) == ("Ebb", "2")
    clash = reimport(site, [row | {"volume": "3"}])
    assert (clash.exit_code, site.eprint(1000).get("volume")) == (1, "2")
    assert "Someone else has changed" in clash.stderr


def test_a_bad_row_changes_nothing_and_the_others_go_through(site):
    edits = {
        "not a date": {"date": "soon"},
        "cannot change a record's state": {"eprint_status": "inbox"},
        "another archive": {"uri": "https://elsewhere.example/id/eprint/1002"},
    }
    ids = [site.publish().id for _ in range(4)]
    rows = zip(exported(site), [*edits.values(), {}], strict=True)
    result = reimport(site, [row | {"volume": "2"} | edit for row, edit in rows])
    assert result.exit_code == 1
    for line, (cause, said) in enumerate(zip(edits, result.stderr.splitlines(), strict=True), 2):
        assert f"line {line}" in said and cause in said
    assert [site.eprint(each).get("volume") for each in ids] == [None, None, None, "2"]


def test_a_table_that_is_no_export_changes_records_only_when_asked(site):
    site.publish()
    rows = [{"eprintid": "1000", "title": "Ebb"}]
    assert (reimport(site, rows).exit_code, site.eprint(1000).get("title")) == (1, "Tides")
    assert reimport(site, rows, "--update").exit_code == 0
    assert site.eprint(1000).get("title") == "Ebb"


def test_no_cell_is_a_formula_and_the_guard_is_never_stored(site):
    titles = ["=1+1", "+A1", "-2 degrees", "@SUM(A1)", "'=quoted", "a;=B1"]
    for title in titles:
        site.publish(title=title)
    rows = exported(site)
    assert [row["title"] for row in rows] == [*(f"'{each}" for each in titles[:-1]), "a;'=B1"]
    assert reimport(site, rows).stdout == UNCHANGED
    reimport(site, [rows[0] | {"title": "'=2+2"}])
    assert site.eprint(1000).get("title") == "=2+2"


@given(st.text(st.sampled_from("=+-@＝';\t\n (|a1")))
def test_any_text_survives_its_guard(text):
    assert not escape_formulas(text).lstrip().startswith(tuple("=+-@＝"))
    assert unescape_formulas(escape_formulas(text)) == text


def test_a_public_export_has_no_address_and_editing_it_loses_none(site):
    site.publish(creators=ABC, suggestions="zyxqwv", contact_email="d@example.org")
    text = site.anonymous.get("/1000/export/csv").text
    assert "@example.org" not in text and "zyxqwv" not in text
    site.do("import", saved(site, text.replace("A, X || B, X", "B, X || A, X")))
    assert site.eprint(1000).get("creators") == [ABC[1], ABC[0], ABC[2]]
    assert site.eprint(1000).get("suggestions") == "zyxqwv"


def send(visitor, content):
    return press(visitor.get("/staff/revise"), "Preview", {"file": upload("edit", content)})


def confirm(page):
    return press(page, text_of(page, "button[name=_confirm]"))


def test_an_editor_sees_the_differences_and_then_confirms(site):
    site.publish(creators=ABC)
    (row,) = exported(site)
    rows = [row | {"title": "Tides <b>now</b>", "creators": "Roe, Ann; Poe, Bo"}]
    preview = send(site.signed_in("edna"), as_xlsx(table([*rows, row | {"eprintid": "7"}])))
    assert "<b>now</b>" in text_of(preview, "#changes ins")
    assert "line 3" in text_of(preview, "#errors")
    assert site.eprint(1000).get("title") == "Tides"
    confirm(preview)
    eprint = site.eprint(1000)
    assert (eprint.get("title"), names(eprint)) == ("Tides <b>now</b>", ["Roe|Ann", "Poe|Bo"])
    assert eprint.history[-1]["userid"] == site.user("edna").id
    site.signed_in("ada").get("/staff/revise", status=403)


def test_a_record_that_changed_after_the_preview_is_left_alone(site):
    site.publish()
    (row,) = exported(site)
    preview = send(site.signed_in("edna"), as_csv(table([row | {"title": "Ebb"}])).encode())
    api.update(site.eprint(1000), {"volume": "2"})
    assert "1000" in text_of(confirm(preview), "#refused")
    assert site.eprint(1000).get("title") == "Tides"
