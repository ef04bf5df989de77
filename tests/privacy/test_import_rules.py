"""An import follows the same rules as a form."""

import hashlib
import re

import pytest

from eprints_pyramid import api
from tests.support.exports import document, eprint, file
from tests.support.pages import form_with, press, text_of, upload
from tests.support.sites import PDF

READER = {"name": "Rita", "email": "rita@example.org", "reason": "For my thesis."}


def replace(site, *documents, options=(), **values):
    result = site.import_xml(eprint(1000, *documents, **values), "--update", *options)
    assert result.exit_code == 0, result.output
    return result


def undo_all_since(site, count):
    edna = site.program("edna")
    for entry in edna.get("/api/eprints/1000/history").json["items"]:
        if entry["number"] > count and entry["changes"]:
            edna.post(f"/api/eprints/1000/history/{entry['number']}/revert", status=200)


@pytest.mark.parametrize(
    "incoming",
    [
        document(1, file("a.txt", b"new", embed=True)),
        document(1, file("b.txt", b"new", embed=True)),
        document(2, file("a.txt", b"new", embed=True)),
        document(1, file("a.txt", b"only described")),
        "",
    ],
    ids=["same name", "other name", "other position", "no bytes", "no document"],
)
def test_a_replaced_record_and_file_can_be_undone_and_are_backed_up(site, tmp_path, incoming):
    count = len(site.publish(title="Old", abstract="Kept", files={"a.txt": b"old"}).history)
    before = site.program("edna").get("/api/eprints/1000").json
    replace(site, incoming, title="New")
    assert site.eprint(1000).get("title") == "New"
    assert site.anonymous.get("/1000/1/a.txt", status="*").body != b"old"
    assert "orphan" not in site.run("check").stderr
    site.do("backup", tmp_path / "backups")
    assert list((tmp_path / "backups").rglob(hashlib.sha256(b"old").hexdigest()))
    undo_all_since(site, count)
    after = site.program("edna").get("/api/eprints/1000").json
    for record in (before, after, *before["documents"], *after["documents"]):
        for name in ("rev_number", "lastmod", "status_changed"):
            record.pop(name, None)
    assert after == before
    assert site.anonymous.get("/1000/1/a.txt").body == b"old"


def test_a_form_from_before_an_import_does_not_overwrite_it(site):
    site.publish(title="Old")
    form = form_with(site.signed_in("edna").get("/1000/edit"), "title")
    replace(site, title="New", type="article")
    form["abstract"] = "Typed meanwhile"
    form.submit()
    assert site.eprint(1000).get("title") == "New"


@pytest.mark.parametrize("position", [1, 2])
def test_a_file_that_replaces_a_closed_one_and_names_no_level_stays_closed(site, position):
    site.publish(files={"a.txt": b"old"}, access={"security": "staffonly"})
    replace(site, document(position, file("a.txt", b"new", embed=True)))
    site.anonymous.get(f"/1000/{position}/a.txt", status=401)


def test_an_import_that_opens_a_closed_file_says_so(site):
    site.publish(files={"a.txt": b"old"}, access={"security": "staffonly"})
    result = replace(site, document(1, file("a.txt", b"old"), security="public"))
    assert "document 1 was closed here" in result.stderr


@pytest.mark.parametrize(
    ("options", "values"), [(["--user", "edna"], {}), ([], {"userid": 1002})], ids=["flag", "file"]
)
def test_another_depositor_ends_the_sharing(site, options, values):
    site.draft()
    press(site.signed_in("ada").get("/1000/review"), "Share", {"username": "bob"})
    replace(site, eprint_status="inbox")
    site.program("bob").get("/api/eprints/1000", status=200)
    replace(site, eprint_status="inbox", options=options, **values)
    for name in ("ada", "bob"):
        site.program(name).get("/api/eprints/1000", status=404)


def test_another_depositor_ends_the_copy_requests_and_the_request_for_removal(site):
    site.publish(files={"a.pdf": PDF}, access={"security": "staffonly"})
    ada = site.signed_in("ada")
    press(site.anonymous.get("/1000/request/1"), "Send the request", READER)
    press(ada.get("/1000/review"), "Send a copy")
    link = re.search(r"http\S+", site.mail()[-1].get_content())[0] + "a.pdf"
    waiting = READER | {"email": "rui@example.org"}
    press(site.anonymous.get("/1000/request/1"), "Send the request", waiting)
    press(ada.get("/1000/review"), "Ask for its removal", {"reason": "Outdated."})
    site.anonymous.get(link, status=200)
    replace(site, document(1, file("a.pdf", PDF), security="staffonly"), options=["--user", "bob"])
    site.anonymous.get(link, status=410)
    page = text_of(site.signed_in("bob").get("/1000/review"))
    assert "Rita" not in page and "Outdated" not in page
    (told,) = (each for each in site.mail() if each["To"] == "rui@example.org")
    assert "ask again" in told.get_content()


def test_a_spreadsheet_changes_the_depositor_in_the_same_way(site):
    site.draft()
    press(site.signed_in("ada").get("/1000/review"), "Share", {"username": "bob"})
    (site.root / "a.csv").write_text("eprintid,title\n1000,New\n")
    site.do("import", site.root / "a.csv", "--update", "--user", "edna")
    assert (site.eprint(1000).get("title"), site.eprint(1000).depositor.username) == ("New", "edna")
    site.program("bob").get("/api/eprints/1000", status=404)


def test_a_record_that_an_import_made_live_is_no_longer_shared(site):
    site.draft()
    press(site.signed_in("ada").get("/1000/review"), "Share", {"username": "bob"})
    replace(site)
    api.transition(site.eprint(1000), "reopen")
    site.program("bob").get("/api/eprints/1000", status=404)


def upload_record(site, *documents, **values):
    content = f"<eprints>{eprint(7, *documents, **{'type': 'article'} | values)}</eprints>"
    ada = site.signed_in("ada")
    preview = press(
        ada.get("/users/import"), "Preview", {"file": upload("a.xml", content.encode())}
    )
    return ada, press(preview, "Import the ticked entries")


@pytest.mark.parametrize(
    ("name", "wrong", "right"),
    [("date", "banana", "2005"), ("official_url", "banana", ""), ("event_type", "banana", "")],
)
def test_an_invalid_uploaded_value_is_shown_and_blocks_submission(site, name, wrong, right):
    ada, details = upload_record(site, **{name: wrong})
    assert "banana" in text_of(details, ".problem")
    refusal = site.program("ada").post("/api/eprints/1000/submit", status=422)
    assert "banana" in refusal.text
    assert "banana" in text_of(press(details, "Next"), ".problem")
    assert "banana" in text_of(ada.get("/1000/review"), ".notice.bad")
    press(ada.get("/1000/edit"), "Next", {name: right})
    site.program("ada").post("/api/eprints/1000/submit", status=200)


def test_a_copy_of_that_draft_cannot_be_submitted_either(site):
    upload_record(site, date="banana")
    with pytest.raises(api.InvalidRecord):
        api.transition(api.clone_eprint(site.eprint(1000), by=site.user("ada")), "submit")


def test_an_invalid_value_of_an_uploaded_document_blocks_submission_too(site):
    ada, _ = upload_record(site, document(1, file("a.pdf", PDF, True), date_embargo="banana"))
    assert "banana" in site.program("ada").post("/api/eprints/1000/submit", status=422).text
    assert "banana" in text_of(ada.get("/1000/files"), ".problem")


def test_a_value_that_a_hook_sets_does_not_block_submission(site):
    site.configure(hooks="def set_eprint_automatic_fields(eprint): eprint.set('date', 'spring')")
    assert site.submit().get("date") == "spring"
