import sqlite3
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest
import requests

from eprints_pyramid import api
from eprints_pyramid.storage.tables import CLICKS
from tests.support.postgres import use_database
from tests.support.readers import FIREFOX, counted, read, reader, write_counts
from tests.support.servers import served, wait_for
from tests.support.sites import PDF, Site

PAGE, FILE = "/1000/", "/1000/1/paper.pdf"


@pytest.fixture(scope="module")
def shared(new_site):
    site = new_site()
    site.publish(files={"paper.pdf": PDF})
    site.publish(files={"paper.pdf": PDF}, access={"security": "staffonly"})
    site.draft(files={"paper.pdf": PDF})
    yield site
    site.stop()


@pytest.fixture
def added(shared):
    """The views and downloads since the test began."""
    before = counted(shared)
    return lambda: tuple(now - then for now, then in zip(counted(shared), before, strict=True))


def test_a_page_counts_whether_it_is_made_cached_or_unchanged(shared, added):
    etag = reader(shared).get(PAGE).etag
    reader(shared).get(PAGE)
    reader(shared).get(PAGE, headers={"If-None-Match": f'W/"{etag}"'}, status=304)
    reader(shared).sign_in("bob").get(PAGE)
    assert added() == (4, 0)


def test_a_file_counts_whether_it_is_sent_or_unchanged(shared, added):
    etag = reader(shared).get(FILE, headers={"Sec-Fetch-Dest": "iframe"}).etag
    reader(shared).get(FILE, headers={"If-None-Match": f'"{etag}"'}, status=304)
    reader(shared).get("/id/eprint/1000/1/paper.pdf").maybe_follow()
    assert added() == (0, 3)


@pytest.mark.parametrize(
    "agent",
    [
        "Mozilla/5.0 (compatible; Googlebot/2.1)",
        "Mozilla/5.0 (compatible; AhrefsBot/7.0)",
        "python-requests/2.32",
        "curl/8.5.0",
        "",
    ],
)
def test_robots_and_scripts_do_not_count(shared, added, agent):
    reader(shared, agent).get(PAGE)
    reader(shared, agent).get(FILE)
    shared.anonymous.get(PAGE)
    assert added() == (0, 0)


def test_what_is_no_click_on_a_public_record_does_not_count(shared, added):
    for part in ("bytes=0-", "bytes=3-5"):
        reader(shared).get(FILE, headers={"Range": part}, status=206)
    reader(shared).get(FILE, headers={"Sec-Fetch-Dest": "image"})
    reader(shared).get(PAGE, headers={"Sec-Purpose": "prefetch;prerender"})
    for path in (PAGE, FILE):
        reader(shared).head(path)
    for path in ("/", "/1000", "/1000/export/bibtex", "/1000/1/no.pdf", "/1001/1/paper.pdf", "/9/"):
        reader(shared).get(path, status="*")
    for path in ("/1002/", "/1002/1/paper.pdf"):
        reader(shared).sign_in("ada").get(path, status=200)
    assert added() == (0, 0)


def test_a_user_is_one_reader_at_any_address(shared, added):
    for name in ("edna", "edna", "root"):
        reader(shared).sign_in(name).get("/1001/1/paper.pdf")
    assert added() == (0, 2)


@pytest.mark.parametrize("database", ["sqlite", "postgresql"])
def test_clicks_within_thirty_seconds_of_the_last_are_one(site, set_clock, database, request):
    if database == "postgresql":
        use_database(site, request.getfixturevalue("postgres").new_database())
        api.create_user(site.archive, {"username": "ada", "usertype": "user", "email": "a@b.org"})
    site.publish(files={"paper.pdf": PDF})
    other = Site(site.root)
    one = reader(site)
    same = reader(other)
    same.extra_environ = one.extra_environ
    try:
        for moment, visitor in [("01:00", one), ("01:29", same), ("01:58", one), ("02:33", same)]:
            set_clock(f"2030-03-17 10:{moment}")
            for path in (PAGE, f"{PAGE}?style=none", FILE):
                visitor.get(path)
            write_counts(site if visitor is one else other)
    finally:
        other.stop()
    for period in (20300317, 203003, 2030, 0):
        assert counted(site, 1000, period) == counted(site, period=period) == (2, 2)


def test_no_address_is_stored_and_a_click_is_soon_forgotten(site, set_clock):
    site.publish()
    set_clock("2030-03-17 10:00")
    visitor = reader(site)
    visitor.get(PAGE)
    assert counted(site) == (1, 0)
    stored = b"".join(each.read_bytes() for each in site.var.rglob("*") if each.is_file())
    assert visitor.extra_environ["REMOTE_ADDR"].encode() not in stored
    assert b"Firefox" not in stored
    set_clock("2030-03-17 10:01:01")
    write_counts(site)
    with site.app.instances["main"].services.tables.reading(CLICKS) as sql:
        assert sql("SELECT * FROM clicks") == []


def test_a_day_is_the_archives_own(site, set_clock):
    site.configure(settings='timezone = "Pacific/Auckland"').publish()
    set_clock("2030-12-31 12:00")
    read(site, PAGE)
    assert counted(site, period=20310101) == (1, 0)


def test_a_download_that_a_proxy_sends_counts(site):
    site.publish(files={"paper.pdf": PDF})
    site.stop()
    site.ini.write_text(site.ini.read_text().replace("downloads =", "downloads = nginx"))
    for headers in ({}, {"Range": "bytes=3-5"}):
        reply = reader(site).get(FILE, headers={"X-Forwarded-For": "198.18.0.1", **headers})
        assert "X-Accel-Redirect" in reply.headers
    assert counted(site) == (0, 1)


@pytest.mark.parametrize("table", ["clicks", "counts"])
def test_counts_that_cannot_be_written_wait(shared, added, complaints, table):
    read(shared, PAGE)
    path = shared.var / "database" / f"table-{table}.sqlite3"
    with closing(sqlite3.connect(path, isolation_level=None)) as connection:
        refusal = "SELECT raise(ABORT, 'no room')"
        connection.execute(f"CREATE TRIGGER full BEFORE INSERT ON {table} BEGIN {refusal}; END")
        read(shared, PAGE)
        read(shared, FILE)
        connection.execute("DROP TRIGGER full")
    assert added() == (2, 1)
    assert complaints().count("no room") == 1


def test_workers_count_each_reader_once_and_lose_nothing_at_a_stop(site):
    site.publish()

    def visit(number):
        headers = {"User-Agent": FIREFOX, "X-Forwarded-For": f"198.18.0.{number // 4}"}
        requests.get(url + PAGE, headers=headers, timeout=60).raise_for_status()

    with served(site, "--workers", 2) as url, ThreadPoolExecutor(4) as pool:
        list(pool.map(visit, range(80)))
        wait_for(lambda: counted(site).views >= 20)
        visit(80)
    assert counted(site) == (21, 0)
