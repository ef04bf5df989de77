import pytest

from eprints_pyramid import api
from tests.support.pages import form_with, press, text_of, texts_of, upload
from tests.support.sites import PDF

VIEWS = ("type", "links", "edit", "files", "document/1", "review", "delete")


@pytest.fixture
def ada(site):
    return site.signed_in("ada")


def test_a_form_with_problems_keeps_what_was_typed_and_marks_each_field(site, ada):
    site.draft()
    typed = {
        "title": "",
        "abstract": 'Two\r\n\r\nparagraphs & a "<tag>" 😀',
        "date": "2005-13",
        "official_url": "not a url",
        "creators.1.name.given": "Only Given",
        "creators.2.name.family": "Roe",
        "creators.2.orcid": "0000-0002-1825-0098",
        "ispublished": "inpress",
        "refereed": "FALSE",
    }
    page = press(ada.get("/1000/edit"), "Next", typed | {"subjects": ["QC", "JN"]})
    shown = form_with(page, "title").submit_fields()
    assert {name: value for name, value in shown if name in typed} == typed
    assert {value for name, value in shown if name == "subjects"} == {"", "QC", "JN"}
    assert text_of(page, "#field-title .problem") == "“Title” is required."
    assert "“2005-13” is not a date" in text_of(page, "#field-date .problem")
    assert "not a web address" in text_of(page, "#field-official_url .problem")
    assert len(texts_of(page, "#field-creators .problem")) == 2
    assert site.eprint(1000).get("title") == "Tides"


def test_a_draft_is_saved_for_later_without_its_required_fields(site, ada):
    page = press(press(ada.get("/users/deposit"), "Next", {"type": "thesis"}), "Next")
    page = press(page, "Save for later", {"abstract": "  Only this.  "})
    assert page.request.path == "/users/home"
    assert site.eprint(1000).get("abstract") == "Only this."
    page = press(ada.get("/1000/review"), "Submit for review")
    assert texts_of(page, ".notice.bad li") == ["“Title” is required.", "“Authors” is required."]
    assert site.eprint(1000).state == "inbox"


def test_sending_a_form_back_unchanged_changes_nothing(site, ada):
    creators = [{"name": {"family": "Roe", "honourific": "Dr"}, "id": "roe@example.org"}]
    values = {"abstract": "One\n\nTwo", "refereed": True, "subjects": ["QC", "JN"]}
    site.draft(creators=creators, files={"a.pdf": PDF}, **values)
    before = dict(site.eprint(1000).stored)
    press(press(ada.get("/1000/edit"), "Next"), "Next")
    assert site.eprint(1000).stored == before


def test_more_spaces_adds_rows_and_keeps_what_was_typed(site, ada):
    site.draft()
    form = form_with(ada.get("/1000/edit"), "title")
    form["title"] = "Not yet saved"
    assert "creators.3.name.family" not in form.fields
    form = form_with(form.submit("_more", value="creators:5"), "title")
    assert form["title"].value == "Not yet saved"
    form["creators.7.name.family"] = "Fifth"
    form.submit("_go", value="files", status=303)
    names = [each["name"]["family"] for each in site.eprint(1000).get("creators")]
    assert names == ["O'Neill", "Fifth"]


def test_changing_the_type_changes_the_form_and_loses_nothing(site, ada):
    site.draft(publication="Shore Studies")
    page = press(press(ada.get("/1000/type"), "Next", {"type": "thesis"}), "Next")
    assert "publication" not in form_with(page, "thesis_type").fields
    press(page, "Next")
    assert site.eprint(1000).get("publication") == "Shore Studies"


def test_two_peoples_edits_of_different_fields_are_both_kept(site, ada):
    site.submit()
    hers, theirs = ada.get("/1000/edit"), site.signed_in("edna").get("/1000/edit")
    press(theirs, "Save", {"title": "Theirs"})
    press(hers, "Save", {"volume": "7"})
    assert (site.eprint(1000).get("title"), site.eprint(1000).get("volume")) == ("Theirs", "7")


def test_a_stale_form_does_not_reopen_a_document_that_was_restricted(site, ada):
    site.submit(files={"a.pdf": PDF})
    hers = ada.get("/1000/files")
    press(site.signed_in("edna").get("/1000/files"), "Save", {"document1.security": "staffonly"})
    press(hers, "Save", {"document1.license": "cc_by_4"})
    (document,) = site.eprint(1000).documents
    assert (document.security, document.get("license")) == ("staffonly", "cc_by_4")


def test_a_second_editor_is_told_before_overwriting_the_first(site, ada):
    site.submit()
    hers, theirs = ada.get("/1000/edit"), site.signed_in("edna").get("/1000/edit")
    press(theirs, "Save", {"title": "First", "volume": "7"})
    page = press(hers, "Save", {"title": "Second"})
    assert "after you opened the form, to: First." in text_of(page, "#field-title .problem")
    assert site.eprint(1000).get("title") == "First"
    press(page, "Save")
    assert (site.eprint(1000).get("title"), site.eprint(1000).get("volume")) == ("Second", "7")


def test_an_empty_file_is_refused(site, ada):
    site.draft()
    page = press(ada.get("/1000/files"), "Upload", {"file": upload("a.pdf", b"")})
    assert "“a.pdf” is empty" in text_of(page, ".problem")
    assert site.eprint(1000).documents == []


def test_a_file_with_a_bad_embargo_is_not_added_open(site, ada):
    site.draft()
    values = {"file": upload("a.pdf", PDF), "new.date_embargo": "next year"}
    page = press(ada.get("/1000/files"), "Next", values)
    assert "“next year” is not a date" in text_of(page, ".problem")
    assert site.eprint(1000).documents == []


def test_a_file_over_the_limit_is_refused(site):
    site.configure(settings="deposit.max_upload_mb = 1").draft()
    large = upload("a.pdf", bytes(1024 * 1024 + 1))
    page = press(site.signed_in("ada").get("/1000/files"), "Upload", {"file": large})
    assert "larger than the 1 MB" in text_of(page, ".problem")
    assert not [path for path in (site.var / "volumes").rglob("*") if path.is_file()]


def test_a_replaced_file_keeps_its_url_and_its_restriction(site, ada):
    site.draft(files={"a.pdf": PDF}, access={"security": "staffonly"})
    press(ada.get("/1000/files"), "Upload", {"file": upload(r"C:\Papers\a.pdf", b"new")})
    assert ada.get("/1000/1/a.pdf").body == b"new"
    assert [each.security for each in site.eprint(1000).documents] == ["staffonly"]


def test_the_position_of_a_removed_document_is_not_used_again(site, ada):
    site.draft(files={"a.pdf": PDF})
    press(press(ada.get("/1000/files"), "Remove"), "Upload", {"file": upload("a.pdf", PDF)})
    ada.get("/1000/1/a.pdf", status=404)
    assert ada.get("/1000/2/a.pdf").body == PDF


def test_a_draft_can_be_deleted_but_a_record_that_was_live_cannot(site, ada):
    site.draft()
    press(ada.get("/1000/delete"), "Delete")
    assert site.eprint(1000) is None
    eprint = site.publish()
    api.transition(eprint, "reopen")
    api.transition(eprint, "return")
    with pytest.raises(api.WrongState):
        api.delete_eprint(eprint)


def test_returning_needs_a_reason(site):
    site.submit()
    page = press(site.signed_in("edna").get("/1000/review"), "Return to the depositor")
    assert "Give a reason" in text_of(page, ".problem")
    assert site.eprint(1000).state == "buffer"


def test_an_editor_does_not_approve_what_changed_after_they_looked(site, ada):
    site.submit()
    page = site.signed_in("edna").get("/1000/review")
    press(ada.get("/1000/edit"), "Save", {"title": "Something else"})
    page = press(page, "Approve")
    assert "was changed after you opened" in text_of(page)
    assert text_of(page, "h1") == "Something else"
    assert site.eprint(1000).state == "buffer"
    press(page, "Approve")
    assert site.eprint(1000).is_live


def test_a_rejected_deposit_tells_its_depositor_why(site, ada):
    site.submit()
    press(site.signed_in("edna").get("/1000/review"), "Reject", {"reason": "Not <ours>."})
    assert "The editor wrote: Not <ours>." in text_of(ada.get("/users/home"))
    site.anonymous.get("/1000/", status=404)


def test_the_queue_lists_the_oldest_first(site, set_clock):
    late, early = site.draft(title="Late"), site.draft(title="Early")
    for day, eprint in (("2020-01-01", early), ("2020-01-02", late)):
        set_clock(day)
        api.transition(eprint, "submit")
    assert texts_of(site.signed_in("edna").get("/staff/buffer"), "td a") == ["Early", "Late"]


@pytest.mark.parametrize(
    "view", ["", *VIEWS, "history", "1/a.pdf", "thumbnail/1", "request/1", "copy/x/"]
)
def test_another_depositor_cannot_tell_that_a_draft_exists(site, view):
    site.draft(files={"a.pdf": PDF})
    site.signed_in("bob").get(f"/1000/{view}", status=404)


def test_a_depositor_cannot_review_or_edit_what_is_live(site, ada):
    site.publish()
    site.submit()
    ada.get("/staff/buffer", status=403)
    ada.get("/1000/edit", status=403)
    token = form_with(ada.get("/1001/review"), "csrf_token")["csrf_token"].value
    ada.post("/1001/review", {"action": "approve", "csrf_token": token}, status=403)


@pytest.mark.parametrize(
    "path",
    ["/login", "/logout", "/users/deposit", "/users/1000/edit"]
    + [f"/1000/{view}" for view in (*VIEWS, "clone", "history", "request/1")],
)
def test_no_form_is_taken_without_its_token(site, ada, path):
    site.draft()
    page = ada.post(path, {"title": "Forged", "type": "book", "action": "submit"}, status=400)
    assert text_of(page, "h1") == "The form has expired"
    assert site.eprint(1000).revision == 2


def test_a_form_with_an_emoji_in_its_title_is_saved_whole(site, ada):
    site.draft()
    typed = {"title": "Tides \U0001f600 and after", "abstract": "Kept.", "publication": "Shore"}
    press(ada.get("/1000/edit"), "Next", typed)
    assert {name: site.eprint(1000).get(name) for name in typed} == typed
    assert site.eprint(1000).get("creators")[0]["name"]["family"] == "O'Neill"
    assert form_with(ada.get("/1000/edit"), "title")["title"].value == typed["title"]
