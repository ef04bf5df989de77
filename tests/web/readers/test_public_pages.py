from datetime import datetime, timedelta
from urllib.parse import quote

import pytest

from eprints_pyramid import api
from tests.support.pages import form_with, press, text_of, texts_of
from tests.support.sites import PDF


@pytest.fixture(scope="module")
def reader(new_site):
    site = new_site()
    names = ("paper.pdf", "fig#2.pdf", "Möwe.pdf", "café crème.jpg", "@@edit", "page.html")
    site.publish(
        files=dict.fromkeys(names, PDF),
        creators=[{"name": {"family": "Roe"}, "id": "roe@example.org"}],
        contact_email="contact@example.org",
        suggestions="For the editors.",
    )
    yield site.anonymous
    site.stop()


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("/1000", "/1000/"),
        ("/id/eprint/1000", "/1000/"),
        ("/id/eprint/1000/", "/1000/"),
        ("/archive/00001000/", "/1000/"),
        ("/archive/00001000/index.html", "/1000/"),
        ("/1000/index.html", "/1000/"),
        ("/id/eprint/1000/1/paper.pdf", "/1000/1/paper.pdf"),
        ("/archive/00001000/01/paper.pdf", "/1000/1/paper.pdf"),
        ("/id/eprint/1000/2/fig%232.pdf", "/1000/2/fig%232.pdf"),
        ("/1000/2/", "/1000/2/fig%232.pdf"),
        ("/id/eprint/1000/3/M%F6we.pdf", "/1000/3/M%C3%B6we.pdf"),
        ("/perl/view_eprint?eprintid=ep00001000", "/1000/"),
        ("/perl/search?q=tides", "/search?q=tides"),
        ("/cgi/search/simple?q=tides", "/search?q=tides"),
        ("/perl/advsearch?title=tides", "/search/advanced?title=tides"),
        ("/perl/latest", "/latest"),
        ("/perl/set_password", "/set_password"),
        ("/cgi/reset_password", "/set_password"),
        ("/cgi/register", "/register"),
        ("/view/year", "/view/year/"),
    ],
)
def test_an_old_url_leads_to_its_successor(reader, old, new):
    reply = reader.get(old, status="30*")
    assert reply.location == f"http://127.0.0.1:8080{new}"
    reply.follow(status=200)


def test_a_download_has_an_ascii_name_and_its_real_one(reader):
    reply = reader.get("/1000/3/M%C3%B6we.pdf")
    assert reply.content_type == "application/pdf"
    disposition = "inline; filename=\"Mowe.pdf\"; filename*=UTF-8''M%C3%B6we.pdf"
    assert reply.headers["Content-Disposition"] == disposition


def test_every_file_is_shown_by_its_name_and_comes_from_its_link(reader):
    page = reader.get("/1000/")
    assert "café crème.jpg" in texts_of(page, ".documents .name")
    links = [each["href"] for each in page.html.select(".documents .name a")]
    assert [reader.get(link).body for link in links] == [PDF] * 6


def test_a_download_can_be_resumed_and_revalidated(reader):
    part = reader.get("/1000/1/paper.pdf", headers={"Range": "bytes=1-3"}, status=206)
    assert part.body == b"PDF"
    reader.get("/1000/1/paper.pdf", headers={"If-None-Match": part.headers["ETag"]}, status=304)


def test_an_uploaded_page_cannot_run_as_the_site(reader):
    policy = reader.get("/1000/6/page.html").headers["Content-Security-Policy"].split()
    assert policy[0] == "sandbox"
    assert not {"allow-scripts", "allow-same-origin"} & set(policy)


@pytest.mark.parametrize(
    "path",
    [
        "/1000/",
        "/1000/export/xml",
        "/1000/export/json",
        "/api/eprints/1000",
        "/api/eprints?q=tides",
        "/cgi/oai2?verb=ListRecords&metadataPrefix=oai_dc",
    ],
)
def test_addresses_and_suggestions_are_never_public(reader, path):
    text = reader.get(path).text
    assert "Tides" in text
    for private in ("roe@", "contact@", "ada@", "For the editors"):
        assert private not in text


@pytest.mark.parametrize(
    "path", ["/999/", "/1000/9/a.pdf", "/1000/1/other.pdf", "/1000/export/no", "/view/no/", "/no"]
)
def test_what_is_not_there_is_not_found(reader, path):
    assert text_of(reader.get(path, status=404), "h1") == "Nothing is at this address"


@pytest.mark.parametrize(
    ("security", "statuses"),
    [
        ("public", [200, 200, 200, 200]),
        ("validuser", [401, 200, 200, 200]),
        ("staffonly", [401, 403, 200, 200]),
    ],
)
def test_a_file_is_for_those_whom_its_level_names(site, security, statuses):
    site.publish(files={"a.pdf": PDF}, access={"security": security})
    visitors = [site.anonymous, site.signed_in("bob"), site.signed_in("ada"), site.program("edna")]
    replies = [each.get("/1000/1/a.pdf", expect_errors=True) for each in visitors]
    assert [each.status_int for each in replies] == statuses
    assert ("private" in replies[-1].headers["Cache-Control"]) == (security != "public")


@pytest.mark.parametrize("security", ["public", "staffonly"])
@pytest.mark.parametrize(
    ("embargo", "last", "first", "shown"),
    [
        ("2030", "2030-12-31", "2031-01-01", "1 January 2031"),
        ("2030-06", "2030-06-30", "2030-07-01", "1 July 2030"),
        ("2030-06-15", "2030-06-14", "2030-06-15", "15 June 2030"),
    ],
)
def test_page_and_file_agree_on_the_first_open_day(
    site, set_clock, security, embargo, last, first, shown
):
    set_clock(f"{last} 23:59:59")
    site.publish(files={"a.pdf": PDF}, access={"security": security})
    editor, typed = site.signed_in("edna"), {"document1.date_embargo": embargo}
    assert f"It opens on {shown}." in text_of(press(editor.get("/1000/files"), "Next", typed))
    assert f"It opens on {shown}." in text_of(site.anonymous.get("/1000/"), ".locked")
    site.anonymous.get("/1000/1/a.pdf", status=401)
    set_clock(first)
    assert site.anonymous.get("/1000/").click("^Download$").body == PDF
    site.draft(by="edna", files={"a.pdf": PDF})
    refused = press(editor.get("/1001/files"), "Next", typed)
    assert f"would have opened on {shown}." in text_of(refused, ".problem")


@pytest.mark.parametrize(
    ("zone", "midnight"),
    [("America/Los_Angeles", "2030-12-31 08:00"), ("Australia/Brisbane", "2030-12-30 14:00")],
)
def test_an_embargo_ends_at_midnight_in_the_archives_zone(site, set_clock, zone, midnight):
    set_clock(str(datetime.fromisoformat(midnight) - timedelta(seconds=1)))
    site.configure(settings=f'timezone = "{zone}"').publish(files={"a.txt": b"a"})
    editor, typed = site.signed_in("edna"), {"document1.date_embargo": "2030-12-31"}
    press(editor.get("/1000/files"), "Save", typed)
    assert (
        dict(form_with(editor.get("/1000/files"), "file").submit_fields()).items() > typed.items()
    )
    site.anonymous.get("/1000/1/a.txt", status=401)
    set_clock(midnight)
    site.anonymous.get("/1000/1/a.txt", status=200)
    site.do("run_jobs")
    assert site.eprint(1000).get("full_text_status") == "public"


def test_removing_the_only_file_changes_the_full_text_status(site):
    eprint = site.publish(files={"a.pdf": PDF}, access={"security": "staffonly"})
    assert eprint.get("full_text_status") == "restricted"
    api.remove_document(eprint.documents[0])
    assert eprint.get("full_text_status") == "none"


def test_a_retired_record_is_gone_but_cited_and_leads_to_its_newer_version(site):
    old = site.publish(files={"a.pdf": PDF}, abstract="Withdrawn words.")
    site.publish(title="Tides, revised", succeeds=old.id)
    api.transition(old, "retire")
    page = site.anonymous.get("/1000/", status=410)
    assert text_of(page, "blockquote") == "O'Neill, Ada Tides."
    assert "Withdrawn words" not in page.text
    assert text_of(page.click("Tides, revised"), "h1") == "Tides, revised"
    site.anonymous.get("/1000/1/a.pdf", status=410)
    assert site.anonymous.found("tides") == [1001]


@pytest.mark.parametrize("hide", ["reopen", "no_search"])
def test_a_record_that_is_hidden_is_in_no_list(site, hide):
    eprint = site.publish(date="2005")
    if hide == "reopen":
        api.transition(eprint, "reopen")
    else:
        api.update(eprint, {"metadata_visibility": "no_search"})
    for path in ("/", "/latest", "/search?q=neill", "/view/year/", "/view/type/article.html"):
        text = text_of(site.anonymous.get(path))
        assert "Tides" not in text and "2005" not in text


def test_what_users_type_stays_text_on_every_page(site):
    typed = "<script>&amp; &&<i>&& ${1+1} {pin:page} @title@ \"'"
    site.publish(
        title=typed,
        abstract=typed,
        creators=[{"name": {"family": typed}}],
        files={typed: PDF},
        access={"formatdesc": typed},
    )
    editor = site.signed_in("edna")
    paths = ["/", "/1000/", "/1000/review", "/1000/files", "/view/creators/"]
    for path in (*paths, f"/search?q={quote(typed)}", f"/view/creators/{quote(typed)}.html"):
        page = editor.get(path)
        assert typed in text_of(page)
        assert not page.html.select("main script, main i")


def test_results_come_in_pages_and_in_the_order_asked_for(site):
    site.configure(settings="search.page_size = 2")
    for title, year in (("Tides b", 2001), ("Tides c", 2003), ("Tides a", 2002)):
        site.publish(title=title, date=year)
    page = press(site.anonymous.get("/search"), "Search", {"q": "tides"}).click("^Oldest$")
    assert texts_of(page, ".citations .title") == ["Tides b", "Tides a"]
    assert texts_of(page.click("^Next$"), ".citations .title") == ["Tides c"]


def test_the_advanced_form_searches_by_field_and_explains_a_bad_range(site):
    site.publish(date="2005", subjects=["QC"])
    site.publish(date="1999", subjects=["QC"], title="Older")
    page = site.anonymous.get("/search/advanced")
    results = press(page, "Search", {"date": "-2000", "subjects": ["Q"], "creators": "O'Neill, A"})
    assert texts_of(results, ".citations .title") == ["Older"]
    assert "“soon” is not a date" in text_of(press(page, "Search", {"date": "soon"}))
