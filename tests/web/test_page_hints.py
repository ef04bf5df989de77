"""What pages tell people, so that they need neither guess nor look elsewhere."""

import io

from eprints_pyramid import api
from tests.support.files import zipped
from tests.support.pages import press, text_of, texts_of


def test_the_workspace_has_the_newest_first_and_shows_requests_for_copies(site, set_clock):
    set_clock("2030-01-01T12:00:00")
    site.publish(title="Older", files={"a.txt": b"a"}, access={"security": "staffonly"})
    set_clock("2030-01-02T12:00:00")
    site.publish(title="Newer")
    asking = {"name": "Rita", "email": "rita@example.org"}
    press(site.anonymous.get("/1000/request/1"), "Send the request", asking)
    ada = site.signed_in("ada")
    page = ada.get("/users/home")
    assert texts_of(page, ".citations .title") == ["Newer", "Older"]
    press(page.click("Answer the request"), "Refuse")
    assert "Answer the request" not in ada.get("/users/home")


def test_an_editor_sees_who_deposited_what_is_open_and_whether_a_reason_is_needed(site):
    site.submit(files={"a.txt": b"a"}, access={"license": "cc_by_4"})
    site.publish()
    edna = site.signed_in("edna")
    waiting = edna.get("/1000/review")
    assert text_of(waiting, ".depositor") == "Deposited by ada."
    assert texts_of(waiting, ".facts span")[1:] == ["Licence: CC BY 4.0", "Open access"]
    assert "Needed only to return it" in waiting
    assert "You need not give one" in edna.get("/1001/review")


def test_a_record_tells_editors_from_authors_and_dates_its_versions(site, set_clock):
    set_clock("2030-01-01T12:00:00")
    site.publish()
    set_clock("2031-02-03T12:00:00")
    site.publish(type="book", creators=None, editors=["Roe, Jo"], succeeds=1000)
    assert texts_of(site.anonymous.get("/1000/"), ".role") == []
    page = site.anonymous.get("/1001/")
    assert texts_of(page, ".role, .byline") == ["Editors", "Roe, Jo"]
    assert texts_of(page, ".thread .count") == [
        "Added on 1 January 2030",
        "Added on 3 February 2031",
    ]


def test_many_files_are_named_beside_the_button_and_folded_in_the_history(site):
    packed = zipped({f"{n}.dat": str(n) for n in range(31)})
    api.add_file(site.publish(), "all.zip", io.BytesIO(packed), unpack=True)
    assert "30.dat" in site.anonymous.get("/1000/").click("31 files in all")
    history = site.signed_in("ada").get("/1000/history")
    assert "30.dat" in text_of(history, ".history details:not([open])")


def test_a_scope_keeps_its_fields_apart_when_a_list_is_left_alone(site):
    site.configure(fields='user.editperms.fieldnames = ["type", "divisions", "subjects"]')
    form = site.signed_in("root").get("/users/1002/edit")
    assert texts_of(form, "#field-editperms .part > label") == ["Type", "Subjects"]
    press(form, "Save", {"editperms.0.terms.2.value": "Q"})
    assert site.user("edna").get("editperms") == ["subjects=Q&subjects_merge=ANY"]
