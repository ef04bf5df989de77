import pytest

from tests.support.pages import press, text_of
from tests.support.sites import PASSWORD

HOME = "http://127.0.0.1:8080"


@pytest.fixture(scope="module")
def shared_site(new_site):
    site = new_site()
    site.publish(date="2005")
    yield site
    site.stop()


@pytest.mark.parametrize("folder", ["perl", "cgi"])
@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("users/subscribe", "/users/subscribe"),
        ("users/change_user", "/users/change"),
        ("users/record", "/users/{}/edit"),
        ("users/home_fill", "/users/{}/edit"),
        ("users/change_email", "/users/{}/email"),
    ],
)
def test_an_old_account_page_leads_through_signing_in(shared_site, folder, old, new):
    form = shared_site.anonymous.get(f"/{folder}/{old}").maybe_follow().forms[0]
    form["username"], form["password"] = "root", PASSWORD
    page = form.submit().maybe_follow(status=[200, 302])
    expected = new.format(shared_site.user("root").id)
    assert (page.status_code, page.request.path) == (200, expected)


def test_only_an_old_search_form_has_what_it_posts_passed_on(shared_site):
    visitor = shared_site.anonymous
    assert visitor.post("/perl/search", {"q": "tides"}).location == f"{HOME}/search?q=tides"
    for old in ("/perl/set_password", "/cgi/register", "/cgi/users/login"):
        assert "?" not in visitor.post(old, {"password": PASSWORD}, status=302).location


def test_an_old_export_of_a_view_leads_to_the_new_one(shared_site):
    for name, start in (("BibTeX/2005.bib", "@article{"), ("RSS2/2005.xml", "<?xml")):
        reply = shared_site.anonymous.get(f"/cgi/exportview/year/2005/{name}", status=301).follow()
        assert reply.text.startswith(start) and "Tides" in reply.text


@pytest.mark.parametrize(
    ("old", "new"), [("adv_search", "/search/advanced"), ("registration", "/register")]
)
def test_a_script_of_another_release_leads_to_its_page(shared_site, old, new):
    assert shared_site.anonymous.get(f"/perl/{old}").follow(status=200).request.path == new


def test_the_manuals_quick_search_form_works_without_complaint(shared_site):
    box = "title_abstract_keywords"
    sent = {box: "tides", f"{box}_srctype": "all", "Search": "Search"}
    page = shared_site.anonymous.get("/perl/search", sent).follow()
    assert "Tides" in text_of(page, ".citations")
    assert not page.html.select(".notice")


@pytest.mark.parametrize("typed", ["1000", " ep00001000", "cog00001000", "#1000"])
def test_the_view_eprint_box_takes_a_number_however_it_is_written(shared_site, typed):
    page = press(shared_site.anonymous.get("/perl/view_eprint").follow(), "Search", {"q": typed})
    assert text_of(page, ".numbered") == "Record 1000 is Tides"
    assert page.html.select_one(".numbered a")["href"] == "/1000/"


def test_a_number_offers_no_record_that_is_not_listed(shared_site):
    unlisted = [shared_site.submit().id, shared_site.publish(metadata_visibility="no_search").id]
    for typed in (*unlisted, "covid1000", "999", "9" * 30):
        assert not shared_site.anonymous.get("/search", {"q": typed}).html.select(".numbered")
