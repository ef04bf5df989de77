import csv
import io

import pytest

from eprints_pyramid import api
from tests.support.pages import press, text_of, texts_of, upload


@pytest.fixture
def edna(site):
    site.publish(title="Live", subjects=["QC"], creators=[{"name": "Roe", "id": "roe@example.org"}])
    site.submit(title="Waiting", suggestions="Urgent, please.", subjects=["JN"])
    site.draft(title="Draft", by="bob", date="2005")
    return site.signed_in("edna")


@pytest.mark.parametrize(
    ("typed", "titles"),
    [
        ({}, ["Draft", "Waiting", "Live"]),
        ({"order": "bytitle"}, ["Draft", "Live", "Waiting"]),
        ({"q": "urgent"}, ["Waiting"]),
        ({"q": "roe@example.org"}, ["Live"]),
        ({"suggestions": "please"}, ["Waiting"]),
        ({"eprint_status": ["inbox", "archive"]}, ["Draft", "Live"]),
        ({"userid": "1001", "subjects": "Q", "_satisfyall": "ANY"}, ["Draft", "Live"]),
    ],
)
def test_staff_search_every_field_and_state(edna, typed, titles):
    page = press(edna.get("/users/home").click("Search all records"), "Search", typed)
    assert texts_of(page, "td a") == titles


def test_staff_search_users_and_nobody_else_does(site, edna):
    form = edna.get("/staff/users")
    assert texts_of(press(form, "Search", {"email": "b@example"}), "td a") == ["bob"]
    assert texts_of(press(form, "Search", {"usertype": "user", "q": "-bob"}), "td a") == ["ada"]
    assert "cannot be searched" in edna.get("/staff/users?password=argon2")
    assert texts_of(edna.get("/staff/users?q=argon2id"), "td a") == []
    for path in ("/staff/search?q=", "/staff/users?q=", "/staff/batch"):
        site.signed_in("ada").get(path, status=403)


def preview(edna, field, typed):
    page = press(edna.get("/staff/search?q=").click("Edit them all"), "Next", {"_field": field})
    return press(page, "Preview", typed)


@pytest.mark.parametrize(
    ("operation", "after"),
    [
        ("add", [["QC"], ["JN", "QC"]]),
        ("remove", [None, ["JN"]]),
        ("set", [["QC"], ["QC"]]),
        ("clear", [None, None]),
    ],
)
def test_a_batch_edit_changes_nothing_until_it_is_confirmed(site, edna, operation, after):
    def held():
        return [site.eprint(each).get("subjects") for each in (1000, 1001)]

    page = preview(edna, "subjects", {"_operation": operation, "new.subjects": "QC"})
    assert page.html.select("#changes ins, #changes del") and held() == [["QC"], ["JN"]]
    assert "Records changed" in text_of(press(page, "Make these changes"))
    assert held() == after


def test_a_batch_edit_passes_over_what_it_may_not_or_has_not_shown(site, edna):
    page = preview(edna, "volume", {"new.volume": "7"})
    assert texts_of(page, "#refused tr") == ["1002 You may not edit it."]
    assert "Records changed" not in press(page, "Make these changes", {"new.volume": "8"})
    api.update(site.eprint(1000), {"volume": "1"})
    page = press(page, "Make these changes")
    assert texts_of(page, "#refused tr") == ["1000 It has changed since the preview."]
    assert [site.eprint(each).get("volume") for each in (1000, 1001, 1002)] == ["1", "7", None]
    refused = preview(edna, "title", {"_operation": "clear"})
    assert "“Title” is required" in text_of(refused, "#refused")


def test_results_say_what_was_searched_for(edna):
    page = edna.get("/staff/search?q=urgent&eprint_status=buffer")
    assert text_of(page, ".searched") == "Searched for urgent; State: Under review"
    assert text_of(edna.get("/staff/users?username=bob"), ".searched").endswith("Username: bob")


def test_results_in_any_state_go_to_a_spreadsheet_and_come_back(site, edna):
    sheet = edna.get("/staff/search?eprint_status=buffer").click("Export as CSV")
    rows = list(csv.DictReader(io.StringIO(sheet.body.decode("utf-8-sig"))))
    assert [(row["title"], row["suggestions"]) for row in rows] == [("Waiting", "Urgent, please.")]
    edited = upload("queue.csv", sheet.body.replace(b"Waiting", b"Mended"))
    preview = press(edna.get("/staff/revise"), "Preview", {"file": edited})
    press(preview, text_of(preview, "button[name=_confirm]"))
    assert site.eprint(1001).get("title") == "Mended"
    site.signed_in("ada").get("/staff/search?output=csv", status=403)
