"""A file that someone closes is closed, by whichever way they close it."""

import io
import re
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest
from webob import Request

from eprints_pyramid import api
from tests.support.pages import form_with, press, text_of
from tests.support.sites import HOST, PDF

ENDED = {"security": "staffonly", "date_embargo": "2030-06-01"}
READER = {"name": "Rita", "email": "rita@example.org", "reason": "For my thesis."}


def status(site, path="/1000/1/a.txt"):
    return site.anonymous.get(path, status="*").status_int


@pytest.fixture
def opened(site, set_clock):
    """A staff-only file that the end of its embargo has opened."""
    set_clock("2030-01-01")
    site.publish(files={"a.txt": b"quokka"}, access=ENDED)
    set_clock("2030-07-01")
    site.do("run_jobs")
    assert (status(site), site.anonymous.found("quokka")) == (200, [1000])
    return site


def save_files_stage(site, **values):
    form = form_with(site.signed_in("edna").get("/1000/files"), "document1.security")
    for name, value in values.items():
        form[f"document1.{name}"] = value
    form.submit(status=303)


CLOSINGS = {
    "form": lambda site: save_files_stage(site, security="staffonly"),
    "patch": lambda site: site.program("edna").patch_json(
        "/api/eprints/1000/documents/1", {"security": "staffonly"}
    ),
    "put": lambda site: site.program("edna").put(
        "/api/eprints/1000/files/a.txt?security=staffonly&date_embargo=2030-06-01", b"quokka"
    ),
    "script": lambda site: api.update(site.eprint(1000).documents[0], {"security": "staffonly"}),
    "script, with the date": lambda site: api.update(site.eprint(1000).documents[0], ENDED),
}


@pytest.mark.parametrize("way", CLOSINGS)
def test_setting_the_same_level_again_after_an_embargo_closes_the_file(opened, way):
    CLOSINGS[way](opened)
    assert (status(opened), opened.anonymous.found("quokka")) == (401, [])
    assert opened.eprint(1000).get("full_text_status") == "restricted"
    save_files_stage(opened, formatdesc="Saved again")
    assert status(opened) == 401


def test_correcting_the_past_date_opens_nothing(opened):
    edna, url = opened.program("edna"), "/api/eprints/1000/documents/1"
    edna.patch_json(url, {"security": "staffonly", "date_embargo": "2030-05"})
    assert status(opened) == 401
    edna.patch_json(url, {"date_embargo": "2030-06-02"})
    assert status(opened) == 401


def test_that_closing_can_be_undone(opened):
    CLOSINGS["patch"](opened)
    assert status(opened) == 401
    press(opened.signed_in("edna").get("/1000/history"), "Undo this change")
    assert status(opened) == 200


def test_another_edit_leaves_a_file_that_its_embargo_opened_open(opened):
    save_files_stage(opened, formatdesc="By form")
    edna, url = opened.program("edna"), "/api/eprints/1000/documents/1"
    edna.patch_json(url, edna.get(url).json | {"formatdesc": "By API"})
    assert status(opened) == 200
    save_files_stage(opened, date_embargo="")
    assert status(opened) == 200


def test_a_form_from_before_the_closing_does_not_open_the_file_again(opened):
    stale = form_with(opened.signed_in("root").get("/1000/files"), "document1.security")
    CLOSINGS["script"](opened)
    stale["document1.formatdesc"] = "Late"
    stale.submit()
    assert status(opened) == 401


def ask_for_copy(site):
    press(site.anonymous.get("/1000/request/1"), "Send the request", READER)
    (key,) = (key for key, each in site.eprint(1000).copy_requests.items() if not each.digest)
    return key


def link_for_reader(site):
    mails = [each.get_content() for each in site.mail() if each["To"] == READER["email"]]
    return re.search(r"http\S+", mails[-1])[0] + "a.pdf" if mails else None


@pytest.mark.parametrize("access", [{"security": "staffonly"}, {"date_embargo": "2999"}])
def test_a_file_that_staff_have_closed_is_sent_only_by_staff(site, access):
    site.publish(files={"a.pdf": PDF})
    site.program("edna").patch_json("/api/eprints/1000/documents/1", access)
    key = ask_for_copy(site)
    (asking,) = (each for each in site.mail() if "asks for a copy" in each["Subject"])
    assert asking["To"] == "repository@example.org"
    ada = site.signed_in("ada")
    page = ada.get("/1000/review")
    assert "Rita" not in text_of(page) and "asked for a copy" not in ada.get("/users/home")
    token = page.html.select_one("[name=csrf_token]")["value"]
    ada.post("/1000/review", {"request": key, "grant": "yes", "csrf_token": token}, status=403)
    assert link_for_reader(site) is None
    press(site.signed_in("edna").get("/1000/review"), "Send a copy")
    assert site.anonymous.get(link_for_reader(site)).body == PDF


def test_a_stricter_level_with_an_end_is_a_closing_too(site):
    site.publish(files={"a.pdf": PDF}, access={"security": "validuser"})
    access = {"security": "staffonly", "date_embargo": "2999"}
    site.program("edna").patch_json("/api/eprints/1000/documents/1", access)
    ask_for_copy(site)
    assert "Rita" not in text_of(site.signed_in("ada").get("/1000/review"))


def test_a_depositor_cannot_open_what_staff_have_closed(site):
    eprint, url = site.publish(files={"a.pdf": PDF}), "/api/eprints/1000/documents/1"
    site.program("edna").patch_json(url, {"security": "staffonly", "date_embargo": "2990"})
    api.transition(eprint, "reopen")
    ada = site.program("ada")
    for values in ({"security": "validuser"}, {"date_embargo": "2001"}):
        assert "only an editor" in ada.patch_json(url, values, status=422).text
    ada.patch_json(url, {"date_embargo": "2999", "formatdesc": "Mine"}, status=200)


def test_closing_a_file_ends_the_links_that_its_depositor_sent(site):
    site.publish(files={"a.pdf": PDF}, access={"date_embargo": "2999"})
    ask_for_copy(site)
    press(site.signed_in("ada").get("/1000/review"), "Send a copy")
    link, edna = link_for_reader(site), site.program("edna")
    edna.patch_json("/api/eprints/1000/documents/1", {"formatdesc": "No change of access"})
    assert status(site, link) == 200
    edna.patch_json(
        "/api/eprints/1000/documents/1", {"security": "staffonly", "date_embargo": None}
    )
    assert status(site, link) == 410


def test_after_staff_undo_a_closing_the_depositor_can_send_the_file_again(site):
    site.publish(files={"a.pdf": PDF}, access={"date_embargo": "2990"})
    site.program("edna").patch_json("/api/eprints/1000/documents/1", {"date_embargo": "2999"})
    ask_for_copy(site)
    assert "Rita" not in text_of(site.signed_in("ada").get("/1000/review"))
    press(site.signed_in("edna").get("/1000/history"), "Undo this change")
    assert "Rita" in text_of(site.signed_in("ada").get("/1000/review"))


class Body(io.BytesIO):
    """A body that calls a function when the server begins to read it."""

    def __init__(self, content, meanwhile):
        super().__init__(content)
        self.meanwhile = meanwhile

    def read(self, size=-1):
        meanwhile, self.meanwhile = self.meanwhile, lambda: None
        meanwhile()
        return super().read(size)


def slow_put(site, token, path, meanwhile):
    headers = {"Authorization": f"Bearer {token}", "Host": HOST}
    request = Request.blank(path, method="PUT", headers=headers)
    request.body_file_raw, request.content_length = Body(b"quokka", meanwhile), 6
    request.is_body_seekable = True
    return request.get_response(site.app).status_int


def test_two_uploads_of_one_name_at_once_make_one_document(site):
    site.publish()
    token, both = api.create_token(site.user("edna")), threading.Barrier(2, timeout=60)
    path = "/api/eprints/1000/files/p.txt"
    with ThreadPoolExecutor(2) as pool:
        statuses = pool.map(lambda _: slow_put(site, token, path, both.wait), range(2))
    assert sorted(statuses) == [200, 201]
    site.program("edna").put(f"{path}?security=staffonly", b"quokka", status=200)
    assert [each.security for each in site.eprint(1000).documents] == ["staffonly"]


def test_an_upload_is_refused_if_its_sender_is_disabled_meanwhile(site):
    site.draft()
    page = site.signed_in("root").get("/users/1000/")
    token, path = api.create_token(site.user("ada")), "/api/eprints/1000/files/p.txt"
    form = form_with(page, "action")
    assert slow_put(site, token, path, lambda: form.submit("action", value="disable")) == 403
    assert site.eprint(1000).documents == []
