import csv
import io
from datetime import UTC, datetime

import pytest
from lxml import html

from eprints_pyramid import api, clock
from eprints_pyramid.reports.most_used import usage_counts_of
from eprints_pyramid.storage.usage_counts import Usage
from eprints_pyramid.web.statistics.views import views_and_downloads
from tests.support.postgres import use_database
from tests.support.readers import counted, read, reader
from tests.support.sites import PDF

NG = {"name": {"family": "Ng", "given": "Al"}}
SHOUTED = {"name": {"family": "NG", "given": "AL"}}
ROE = {"name": {"family": "=Roe<b>", "given": "Bo/b"}}
FORMULA = '=HYPERLINK("x") <script>'


def rows(reply):
    assert reply.content_type == "text/csv"
    return list(csv.reader(io.StringIO(reply.body.decode("utf-8-sig"))))[1:]


def table(reply, name):
    found = html.fromstring(reply.text).xpath(f'//*[@id="{name}"]//tbody/tr')
    return [[cell.text_content().strip() for cell in row] for row in found]


def headline(reply, name):
    return html.fromstring(reply.text).xpath(f'string(//*[@id="{name}"]/h2/strong)')


@pytest.fixture(scope="module")
def used(new_site):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(clock, "now", lambda: datetime(2030, 3, 17, tzinfo=UTC))
        site = new_site()
        site.publish(title="Tides", creators=[NG, ROE], editors=[NG], subjects=["QC", "QA75"])
        site.publish(title=FORMULA, creators=[SHOUTED], subjects=["QC"])
        site.publish(
            title="Secret", creators=[NG], subjects=["QC"], metadata_visibility="no_search"
        )
        retired = site.publish(title="Secret", creators=[NG, {"name": {"family": "Secret"}}])
        api.transition(retired, "retire")
        site.draft(title="Secret")
        usage_counts_of(site.archive).add(
            {
                (20291231, 1000): Usage(1200, 1),
                (20300302, 1000): Usage(30, 2),
                (20300302, 1001): Usage(4, 50),
                (20300303, 1002): Usage(100, 100),
                (20300303, 1003): Usage(100, 100),
            }
        )
        yield site
        site.stop()


def test_the_archive_has_totals_for_every_month_since_counting_began(used):
    page = used.anonymous.get("/statistics").follow()
    assert (headline(page, "views"), headline(page, "downloads")) == ("1,434", "253")
    assert rows(page.click("Numbers as CSV")) == [
        ["2029-12", "1200", "1"],
        ["2030-01", "0", "0"],
        ["2030-02", "0", "0"],
        ["2030-03", "234", "252"],
    ]
    assert table(page, "top-records") == [[FORMULA, "4", "50"], ["Tides", "1,230", "3"]]


def test_a_record_leads_to_its_years_months_and_days(used):
    page = used.anonymous.get("/1000/").click("Views and downloads")
    assert headline(page, "views") == "1,230"
    page = page.click("^2030$")
    assert headline(page, "views") == "30"
    days = table(page.click("^March 2030$"), "numbers")
    assert (len(days), days[1]) == (17, ["2 March 2030", "30", "2"])


def test_a_chart_is_drawn_to_scale_and_says_what_it_shows(used):
    page = used.anonymous.get("/1000/statistics")
    (chart,) = html.fromstring(page.text).xpath('//*[@id="downloads"]/svg[@role="img"]')
    assert "Highest: 2 (March 2030)" in chart.get("aria-label")
    assert chart.xpath(".//rect/@height") == ["50.0%", "100.0%"]
    assert "style=" not in page.text


@pytest.mark.parametrize("many", [0, 2000])
def test_an_author_and_a_subject_have_each_of_their_records_once(used, monkeypatch, many):
    monkeypatch.setattr(views_and_downloads, "_MAX_UNCACHED_RECORDS", many)
    authors = used.anonymous.get("/statistics/creators/")
    assert table(authors, "top-values") == [
        ["Ng, Al", "1,234", "53"],
        ["=Roe<b>, Bo/b", "1,230", "3"],
    ]
    assert headline(authors.click("Roe"), "views") == "1,230"
    assert headline(authors.click("Ng, Al"), "downloads") == "53"
    subjects = rows(used.anonymous.get("/statistics/subjects/?csv=top&period=2030"))
    counts = {key: counts for key, _, *counts in subjects}
    assert (counts["Q"], counts["QC"], counts["QA75"]) == (["34", "52"], ["34", "52"], ["30", "2"])
    science = used.anonymous.get("/view/subjects/Q.html").click("Views and downloads")
    assert headline(science, "views") == "1,234"
    assert len(table(science, "top-records")) == 2


def test_no_cell_is_a_formula(used):
    first, _ = rows(used.anonymous.get("/statistics/?csv=top"))
    assert first == ["1001", f"'{FORMULA}", "http://127.0.0.1:8080/1001/", "4", "50"]
    _, second = rows(used.anonymous.get("/statistics/creators/?csv=top"))
    assert second[:2] == ["'=Roe<b>, Bo/b"] * 2


def test_what_the_public_cannot_find_is_in_no_list_and_has_no_page(used):
    for path in ("", "creators/", "creators/Ng, Al.html", "subjects/QC.html"):
        for query in ("", "?csv=top"):
            assert "Secret" not in used.anonymous.get(f"/statistics/{path}{query}").text
    used.anonymous.get("/1003/statistics", status=410)
    used.anonymous.get("/statistics/creators/Secret.html", status=404)
    draft, absent = (used.anonymous.get(f"/{n}/statistics", status="*") for n in (1004, 1005))
    assert draft.status_code == used.anonymous.get("/1004/", status="*").status_code
    assert "Secret" not in draft.text and absent.status_code == 404
    assert headline(used.signed_in("edna").get("/1003/statistics"), "views") == "100"


@pytest.mark.parametrize("path", ["/statistics/", "/statistics/year/", "/1000/statistics"])
def test_a_wrong_period_is_refused_and_an_empty_one_says_so(used, path):
    for period in ("x", "2030-13", "2030-03-02", "0000", "２０３０"):
        assert "as 2025 or 2025-03" in used.anonymous.get(path, {"period": period}, status=422)
    for period in ("1999", "9999-12", "2030-01"):
        assert "Nothing was counted in this period" in used.anonymous.get(path, {"period": period})
    used.anonymous.get(path, {"csv": "other"}, status=404)


def test_a_long_history_is_shown_by_years(used, set_clock):
    set_clock("2032-01-01")
    years = rows(used.anonymous.get("/1000/statistics?csv=time"))
    assert [each[:2] for each in years[:3]] == [["2029", "1200"], ["2030", "30"], ["2031", "0"]]


def test_crawlers_are_kept_out_and_a_static_copy_links_to_the_live_pages(used, tmp_path):
    robots = used.anonymous.get("/robots.txt").text.splitlines()
    assert {"Disallow: /statistics/", "Disallow: /*/statistics$"} <= set(robots)
    used.do("generate_abstracts", tmp_path)
    assert not list(tmp_path.rglob("statistics*"))
    page = next(tmp_path.rglob("1000/index.html")).read_text()
    assert 'href="http://127.0.0.1:8080/1000/statistics"' in page
    assert 'href="http://127.0.0.1:8080/statistics/"' in page


def test_a_kept_sum_forgets_a_record_as_soon_as_it_is_retired(site, monkeypatch):
    monkeypatch.setattr(views_and_downloads, "_MAX_UNCACHED_RECORDS", 0)
    assert "Nothing has been counted yet" in site.anonymous.get("/statistics/")
    eprint = site.publish(creators=[NG])
    site.publish()
    read(site, "/1000/")
    assert "Ng, Al" in site.anonymous.get("/statistics/creators/")
    api.transition(eprint, "retire")
    assert "Ng, Al" not in site.anonymous.get("/statistics/creators/")


def test_a_file_that_the_public_may_not_know_of_leaves_no_count(site):
    site.configure(settings='documents.unlisted = ["staffonly"]')
    site.publish(files={"paper.pdf": PDF}, access={"security": "staffonly"})
    reader(site).sign_in("edna").get("/1000/1/paper.pdf", status=200)
    assert counted(site) == (0, 0)


def test_authors_have_statistics_where_they_have_no_browse_view(classic):
    classic.publish()
    read(classic, "/1000/", times=2)
    page = classic.anonymous.get("/statistics/").click("^Author$").click("O.*Neill")
    assert headline(page, "views") == "2"


def test_every_list_is_made_on_postgresql_too(site, postgres):
    use_database(site, postgres.new_database())
    api.create_user(site.archive, {"username": "ada", "usertype": "user", "email": "a@b.org"})
    site.publish(creators=[NG])
    read(site, "/1000/", times=3)
    for path in ("", "creators/", "creators/Ng, Al.html"):
        ((*_, views, downloads),) = rows(site.anonymous.get(f"/statistics/{path}?csv=top"))
        assert (views, downloads) == ("3", "0")
    assert headline(site.anonymous.get("/1000/statistics"), "views") == "3"


def test_editors_see_deposits_waits_and_the_open_share(site, set_clock):
    set_clock("2030-01-31 09:00")
    embargo = {"date_embargo": "2030-03-01"}
    quick = site.submit(files={"paper.pdf": PDF})
    slow, returned = site.submit(files={"paper.pdf": PDF}, access=embargo), site.submit()
    site.draft()
    set_clock("2030-01-31 14:10")
    api.transition(quick, "approve")
    set_clock("2030-02-04 09:00")
    api.transition(slow, "approve")
    api.transition(returned, "return", reason="No year.")
    api.transition(returned, "submit")
    api.transition(returned, "approve")
    editor = site.signed_in("edna")
    page = editor.get("/users/home").click("Deposit statistics")
    months = table(page, "months")
    assert len(months) == 12
    assert months[:3] == [
        ["February 2030", "0", "2", "4 days", "0%"],
        ["January 2030", "3", "1", "5 hours", "100%"],
        ["December 2029", "0", "0", "–", "–"],
    ]
    assert headline(page, "open") == "33%"
    set_clock("2030-03-01 09:00")
    site.do("run_jobs")
    assert rows(site.signed_in("edna").get("/staff/statistics?csv=time")) == [
        ["2030-01", "3", "1", "1", "1", "5"],
        ["2030-02", "0", "2", "1", "3", "96"],
    ]
    assert table(site.signed_in("edna").get("/staff/statistics?period=2031"), "months") == []
    site.signed_in("ada").get("/staff/statistics", status=403)
