import io

import pytest

from eprints_pyramid import api
from tests.support.pages import form_with, press, text_of, texts_of
from tests.support.sites import PDF


@pytest.fixture
def edna(site):
    return site.signed_in("edna")


def test_the_queue_shows_ages_and_can_be_filtered(site, edna, set_clock):
    set_clock("2030-01-01")
    site.submit(title="Waves", subjects=["QC"])
    set_clock("2030-01-09")
    site.submit(title="Votes", type="book", subjects=["JN"])
    set_clock("2030-01-10")
    page = edna.get("/staff/buffer")
    assert texts_of(page, ".age") == ["(9 days)", "(one day)"]
    for wanted, title in (
        ({"type": "book"}, "Votes"),
        ({"subjects": "Q"}, "Waves"),
        ({"title": "vote"}, "Votes"),
    ):
        assert texts_of(press(page, "Filter", wanted), "td a") == [title]


def test_an_editor_with_a_scope_sees_and_handles_only_that(site, edna):
    site.submit(title="Physics article", subjects=["QC"])
    site.submit(title="Physics book", subjects=["QC"], type="book")
    site.submit(title="Politics article", subjects=["JN"])
    scope = {"editperms.0.terms.0.value": "Q", "editperms.0.terms.2.value": "article"}
    press(site.signed_in("root").get("/users/1002/edit"), "Save", scope)
    assert texts_of(edna.get("/staff/buffer"), "td a") == ["Physics article"]
    assert "Review queue (1)" in text_of(edna.get("/users/home"))
    edna.get("/1001/edit", status=403)
    program = site.program("edna")
    program.post("/api/eprints/1002/approve", status=403)
    program.post("/api/eprints/1000/approve", status=200)
    assert "editperms" not in edna.get("/users/1002/edit")


def test_each_action_mails_the_depositor_with_its_reason(site, edna):
    site.submit()
    buttons = ["Reject", "Restore to the queue", "Approve", "Take back into review", "Approve"]
    for button in (*buttons, "Withdraw", "Restore to the queue", "Return to the depositor"):
        press(edna.get("/1000/review"), button, {"reason": f"Why: {button}"})
        mail = site.mail()[-1]
        assert mail["To"] == "ada@example.org" and f"Why: {button}" in mail.get_content()
    assert len({each["Subject"] for each in site.mail()}) == 6


def test_an_editor_keeps_a_live_record_out_of_search(site, edna):
    site.publish()
    press(edna.get("/1000/edit"), "Save", {"metadata_visibility": "no_search"})
    assert site.anonymous.found("tides") == []
    assert text_of(site.anonymous.get("/1000/"), "h1") == "Tides"


@pytest.mark.parametrize(
    ("answer", "state"), [("Withdraw", "deletion"), ("Keep it public", "archive")]
)
def test_a_depositor_asks_for_removal_and_an_editor_answers(site, edna, answer, state):
    site.publish()
    page = site.signed_in("ada").get("/1000/review")
    assert "Give a reason" in text_of(press(page, "Ask for its removal"), ".problem")
    press(page, "Ask for its removal", {"reason": "Wrong data."})
    assert site.eprint(1000).is_live
    assert site.mail()[-1]["To"] == "repository@example.org"
    queue = edna.get("/staff/buffer")
    assert "Tides: Wrong data." in text_of(queue)
    press(queue.click("Tides"), answer, {"reason": "Decided."})
    assert site.eprint(1000).state == state
    assert "Decided." in site.mail()[-1].get_content()
    assert "Tides" not in edna.get("/staff/buffer")


def test_the_history_shows_who_changed_what_and_a_change_can_be_undone(site, edna):
    site.publish(abstract="The tide comes in twice a day.")
    press(edna.get("/1000/edit"), "Save", {"abstract": "The tide goes <out> twice a day."})
    press(edna.get("/1000/edit"), "Save", {"volume": "7"})
    page = edna.get("/1000/review").click("History")
    entry = page.html.select(".history > li")[1]
    assert "edna" in entry.get_text()
    assert "The tide <del>comes in</del> <ins>goes &lt;out&gt;</ins> twice a day." in str(entry)
    page = form_with(page, "revert").submit("revert", index=1).follow()
    eprint = site.eprint(1000)
    assert (eprint.get("abstract"), eprint.get("volume")) == ("The tide comes in twice a day.", "7")
    assert site.anonymous.found("comes") == [1000]
    assert texts_of(page, ".history strong")[0] == "Change undone"


def test_undoing_brings_back_a_replaced_file_and_a_removed_document(site, edna):
    eprint = site.publish(files={"a.pdf": PDF}, access={"security": "validuser"})
    api.add_file(eprint, "a.pdf", io.BytesIO(b"newer"))
    press(edna.get("/1000/history"), "Undo this change")
    assert edna.get("/1000/1/a.pdf").body == PDF
    api.remove_document(site.eprint(1000).documents[0])
    page = press(edna.get("/1000/history"), "Undo this change")
    assert edna.get("/1000/1/a.pdf").body == PDF
    site.anonymous.get("/1000/1/a.pdf", status=401)
    press(page, "Undo this change")
    assert site.eprint(1000).documents == []


def test_undoing_cannot_leave_a_live_record_without_its_title_or_hide_a_newer_edit(site, edna):
    site.publish()
    page = edna.get("/1000/history")
    assert "“Title” is required." in text_of(press(page, "Undo this change"))
    api.update(site.eprint(1000), {"volume": "7"})
    assert "was changed after you opened" in text_of(press(page, "Undo this change"))
    assert site.eprint(1000).get("title") == "Tides"


def test_a_depositor_reads_the_history_without_staff_values_and_cannot_undo(site):
    site.configure(fields='eprint.verdict = { type = "text", editable = false, visible = false }')
    api.update(site.submit(), {"verdict": "Dull", "undeclared": None, "volume": "7"})
    ada = site.signed_in("ada")
    page = ada.get("/1000/history")
    assert "Volume7" in text_of(page) and "Dull" not in page and "Undo" not in page
    assert "Dull" in site.signed_in("edna").get("/1000/history")
    token = form_with(page, "_revision")["csrf_token"].value
    ada.post("/1000/history", {"revert": "2", "csrf_token": token}, status=403)


def test_undoing_an_older_change_does_not_undo_a_later_one_with_it(site, edna):
    (document,) = site.publish(files={"a.pdf": PDF}).documents
    for level in ("validuser", "staffonly"):
        api.update(document, {"security": level})
    page = form_with(edna.get("/1000/history"), "revert").submit("revert", index=1)
    assert "Undo the later change first" in text_of(page)
    assert site.eprint(1000).documents[0].security == "staffonly"


def test_undoing_does_not_bring_back_a_deleted_subject(site, edna):
    api.update(site.publish(subjects=["QD"]), {"subjects": ["QC"]})
    api.delete_subject(site.archive.subjects["QD"])
    assert "“QD” is not one of" in text_of(press(edna.get("/1000/history"), "Undo this change"))
