import re

import pytest

from eprints_pyramid import api
from tests.support.pages import press, text_of
from tests.support.sites import PDF

READER = {"name": "Rita <Reader>", "email": "rita@example.org", "reason": "For my thesis."}


@pytest.fixture
def form(site, set_clock):
    set_clock("2030-01-01")
    site.publish(files={"a.pdf": PDF, "b.pdf": b"other"}, access={"security": "staffonly"})
    set_clock("2030-01-02")
    return site.anonymous.get("/1000/").click(href="/request/1")


def answer(site, button):
    page = site.signed_in("ada").get("/1000/review")
    assert "Rita <Reader> (rita@example.org) asks for a copy of a.pdf." in text_of(page)
    press(page, button)
    (mail,) = (each for each in site.mail() if each["To"] == READER["email"])
    return re.search(r"http\S+", mail.get_content())[0]


def test_the_depositors_approval_sends_a_link_that_expires(site, form, set_clock):
    assert "has been passed on" in text_of(press(form, "Send the request", READER))
    asking = site.mail()[-1]
    assert asking["To"] == "ada@example.org" and "For my thesis." in asking.get_content()
    link, reader = answer(site, "Send a copy"), site.anonymous
    assert reader.get(link).click("a.pdf").body == PDF
    reader.get(f"{link}b.pdf", status=404)
    reader.get("/1000/1/a.pdf", status=401)
    reader.get("/1000/copy/guess/a.pdf", status=410)
    set_clock("2030-01-15 23:59:59")
    reader.get(f"{link}a.pdf", status=200)
    set_clock("2030-01-16")
    assert text_of(reader.get(f"{link}a.pdf", status=410), "h1") == "This link no longer works"
    site.do("run_jobs")
    assert site.eprint(1000).copy_requests == {}


def test_a_link_ends_when_the_record_is_withdrawn(site, form):
    press(form, "Send the request", READER)
    link = answer(site, "Send a copy")
    api.transition(site.eprint(1000), "retire")
    site.anonymous.get(f"{link}a.pdf", status=410)


def test_a_refusal_sends_no_link_and_forgets_the_reader(site, form):
    press(form, "Send the request", READER)
    assert answer(site, "Refuse") == "http://127.0.0.1:8080/1000/"
    assert site.eprint(1000).copy_requests == {}


def test_a_bad_request_comes_back_and_a_flood_is_stopped(site, form):
    page = press(form, "Send the request", READER | {"email": "rita@example.org\nBcc: x@a.org"})
    assert "is not an e-mail address" in text_of(page, ".problem")
    assert "For my thesis." in text_of(page, "textarea")
    for number in (0, 0, *range(10)):
        press(form, "Send the request", READER | {"email": f"r{number}@example.org"})
    assert "Try again in a few days" in text_of(press(form, "Send the request", READER))
    assert len([each for each in site.mail() if "asks for a copy" in each["Subject"]]) == 10


def test_only_a_restricted_file_can_be_asked_for_and_only_if_the_archive_allows(site):
    site.publish(files={"a.pdf": PDF})
    site.anonymous.get("/1000/request/1", status=404)
    site.publish(files={"a.pdf": PDF}, access={"date_embargo": "2999"})
    site.anonymous.get("/1001/request/1", status=200)
    site.configure(settings="documents.copy_days = 0").anonymous.get("/1001/request/1", status=404)
