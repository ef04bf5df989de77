import gzip

import pytest
from webob import Request

from eprints_pyramid import api
from tests.support.pages import text_of
from tests.support.sites import HOST, PDF, Visitor

#: It logs each abstract page that is made.
COUNTING = """
import logging

def eprint_render(renderer, eprint):
    logging.getLogger("made").warning(eprint.id)
"""


def made(caplog):
    return sum(each.name == "made" for each in caplog.records)


@pytest.mark.parametrize("database", ["", "file://{}/Data.fs"])
def test_a_page_is_made_once_and_again_after_any_commit(site, caplog, database):
    site.configure(hooks=COUNTING, settings=f'database = "{database.format(site.root)}"')
    values = {"type": "article", "title": "Tides", "creators": ["Roe"]}
    eprint = api.create_eprint(site.archive, values)
    for action in ("submit", "approve"):
        api.transition(eprint, action)
    assert site.anonymous.get("/1000/").body == site.anonymous.get("/1000/").body
    assert made(caplog) == 1
    assert "Tides" in site.anonymous.get("/search?q=roe")
    api.update(eprint, {"title": "Mud"})
    for path in ("/1000/", "/search?q=roe"):
        assert "Tides" not in site.anonymous.get(path)
    api.transition(eprint, "reopen")
    site.anonymous.get("/1000/", status=404)


def test_a_command_in_another_process_outdates_the_pages(site):
    site.publish(subjects=["QC"])
    assert "Physics" in site.anonymous.get("/1000/")
    site.do("import_subjects", site.write("more", "QC:Natural philosophy:Q:1\n"))
    assert "Natural philosophy" in site.anonymous.get("/1000/")
    phrase = '<ep:phrase ref="ui:details">Particulars</ep:phrase>'
    site.write("skin/phrases-en.xml", f"<ep:phrases>{phrase}</ep:phrases>")
    site.do("update_laf")
    assert "Particulars" in site.anonymous.get("/1000/")


def test_a_cached_page_shows_an_embargo_end_with_no_commit(site, set_clock):
    set_clock("2030-01-01 23:59")
    site.publish(
        files={"a.pdf": PDF}, access={"security": "staffonly", "date_embargo": "2030-01-02"}
    )
    assert not site.anonymous.get("/1000/").html.select("main a[href$='a.pdf']")
    set_clock("2030-01-02 00:00")
    assert site.anonymous.get("/1000/").html.select("main a[href$='a.pdf']")


def test_each_language_host_and_user_has_pages_of_their_own(site):
    languages = "--language", "en", "--language", "de"
    site.do("configure_archive", "main", *languages, "--alias", "localhost")
    site.publish()
    for visitor in (site.signed_in("edna"), site.program("edna"), site.anonymous) * 2:
        is_public = not visitor.cookies and len(visitor.extra_environ) == 1
        assert ("/1000/review" in visitor.get("/1000/")) != is_public
    page = site.anonymous.get("/1000/", headers={"Accept-Language": "de"})
    assert page.html.html["lang"] == "de"
    assert "//localhost" in Visitor(site.app, "localhost:8080").get("/1000/").headers["Link"]
    assert "Tides" in text_of(site.anonymous.get("/1000/"))


def test_a_browser_gets_it_packed_and_may_keep_it(site):
    site.publish()
    page = site.anonymous.get("/1000/")
    request = Request.blank(f"http://{HOST}/1000/", headers={"Accept-Encoding": "br, gzip"})
    packed = request.get_response(site.app)
    assert (packed.content_encoding, gzip.decompress(packed.body)) == ("gzip", page.body)
    assert "Accept-Encoding" in packed.vary
    asked = {"If-None-Match": page.headers["ETag"]}
    site.draft()
    site.anonymous.get("/1000/", headers=asked, status=304)
    api.update(site.eprint(1000), {"title": "Mud"})
    site.anonymous.get("/1000/", headers=asked, status=200)
