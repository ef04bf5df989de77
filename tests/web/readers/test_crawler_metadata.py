import io
import json
from urllib.robotparser import RobotFileParser

import pytest
import requests
import signposting
from lxml import etree

from eprints_pyramid import api
from eprints_pyramid.importers.bibliography.csl_to_eprint import eprint_values
from eprints_pyramid.web.readers.views import sitemap
from tests.support.oai import schema
from tests.support.servers import served
from tests.support.sites import PDF
from tests.support.works import ARTICLE, MARKUP

HOME = "http://127.0.0.1:8080"
ORCID = "https://orcid.org/0000-0002-1825-0097"


@pytest.fixture(scope="module")
def shared_site(new_site):
    site = new_site()
    yield site
    site.stop()


def publish(site, item=None, **arguments):
    return site.publish(**eprint_values(ARTICLE | (item or {}), site.archive)[0], **arguments)


def tags(page, prefix):
    found = {}
    for meta in page.html.select("head meta[content]"):
        if (name := meta.get("name") or meta["property"]).startswith(prefix):
            found.setdefault(name.removeprefix(prefix), []).append(meta["content"])
    return found


def test_scholar_gets_an_articles_tags_and_only_its_open_pdf(site, set_clock):
    set_clock("2030-01-02")
    eprint = publish(site, files={"café #1.pdf": PDF, "data.txt": b"1"})
    api.add_file(eprint, "closed.pdf", io.BytesIO(PDF), {"date_embargo": "2031"})
    api.add_file(eprint, "slides.pdf", io.BytesIO(PDF), {"content": "presentation"})
    assert tags(site.signed_in("edna").get("/1000/"), "citation_") == {
        "title": ["Tides in estuaries"],
        "author": ["Ruiz-Vega, Ana María", "O'Neill, Jean-Luc", "Soto Mora, Luis"],
        "publication_date": ["2005/03/04"],
        "online_date": ["2030/01/02"],
        "journal_title": ["Journal of Seas"],
        "volume": ["12"],
        "issue": ["3"],
        "firstpage": ["101"],
        "lastpage": ["119"],
        "doi": ["10.5555/x1"],
        "keywords": ["mud; salt"],
        "abstract_html_url": [f"{HOME}/1000/"],
        "pdf_url": [f"{HOME}/1000/1/caf%C3%A9%20%231.pdf"],
    }


def test_scholar_gets_the_tags_of_each_kind_of_work(shared_site):
    cases = [
        ({"type": "thesis", "publisher": "MIT"}, "dissertation_institution", "MIT"),
        ({"type": "report", "publisher": "CERN"}, "technical_report_institution", "CERN"),
        ({"type": "report", "number": "TR-7"}, "technical_report_number", "TR-7"),
        ({"type": "speech", "container-title": "", "event": "Seas"}, "conference_title", "Seas"),
        ({"issued": {"date-parts": [[2005, 3]]}}, "publication_date", "2005"),
    ]
    for item, name, expected in cases:
        page = shared_site.anonymous.get(f"/{publish(shared_site, item).id}/")
        assert tags(page, "citation_")[name] == [expected]
    edited = shared_site.publish(type="book", creators=None, editors=["Roe, Ada"])
    assert tags(shared_site.anonymous.get(f"/{edited.id}/"), "citation_")["author"] == ["Roe, Ada"]


def test_a_users_text_stays_text_in_the_head(shared_site):
    item = {"title": MARKUP, "abstract": MARKUP, "author": [{"family": MARKUP}]}
    eprint = publish(shared_site, item)
    page = shared_site.anonymous.get(f"/{eprint.id}/?style=none")
    (script,) = page.html.select("script[type='application/ld+json']")
    data = json.loads(script.string)
    assert "<" not in script.string and not page.html.select("b")
    assert (data["@type"], data["isPartOf"]["issueNumber"]) == ("ScholarlyArticle", "3")
    assert [data["name"], data["description"], data["author"][0]["name"]] == [MARKUP] * 3
    assert tags(page, "og:")["title"] == tags(page, "citation_")["author"] == [MARKUP]
    canonical = page.html.select_one("link[rel=canonical]")["href"]
    assert [canonical] == tags(page, "og:")["url"] == [f"{HOME}/{eprint.id}/"]


def test_the_sitemap_lists_what_is_listed_and_splits_at_its_limit(site, monkeypatch, set_clock):
    site.do("configure_archive", "main", "--urlpath", "/papers")
    set_clock("2030-01-02")

    def read(url, name):
        root = etree.fromstring(site.anonymous.get(url).body)
        schema(f"sitemap/{name}.xsd").assertValid(root)
        return [each.text for each in root.iter("{*}loc")], root

    robots = RobotFileParser()
    robots.parse(site.anonymous.get("/robots.txt").text.splitlines())
    (url,) = robots.site_maps()
    expected = [f"{HOME}/papers/{each}" for each in ("", "view/", "1000/", "1001/", "1002/")]
    assert read(url, "sitemap")[0] == expected[:2]
    for _ in range(4):
        last = site.publish()
    api.transition(last, "retire")
    hidden = site.publish(metadata_visibility="no_search")
    site.submit()
    assert tags(site.anonymous.get(f"/papers/{hidden.id}/"), "robots") == {"": ["noindex"]}
    assert tags(site.anonymous.get("/papers/1000/"), "robots") == {}

    monkeypatch.setattr(sitemap, "SITEMAP_SIZE", 5)
    pages, root = read(url, "sitemap")
    assert (pages, root.findtext(".//{*}lastmod")[:10]) == (expected, "2030-01-02")
    site.anonymous.get("/papers/sitemap-1.xml", status=404)
    monkeypatch.setattr(sitemap, "SITEMAP_SIZE", 2)
    parts = [read(part, "sitemap")[0] for part in read(url, "siteindex")[0]]
    assert parts == [expected[:2], expected[2:4], expected[4:]]
    assert all(robots.can_fetch("any", each) for each in expected)
    site.anonymous.get("/papers/sitemap-4.xml", status=404)


def test_the_records_uri_leads_to_the_form_that_is_asked_for(shared_site):
    eprintid, visitor = publish(shared_site).id, shared_site.anonymous
    leads = {
        "": "",
        "*/*": "",
        "text/html,application/xhtml+xml,application/xml;q=0.9,*/*;q=0.8": "",
        "application/x-bibtex": "export/bibtex",
        "text/html;q=0.1, application/vnd.citationstyles.csl+json": "export/csl-json",
        "application/ld+json": "export/json-ld",
        "application/json": "export/json",
        "application/xml": "export/xml",
        "text/xml; charset=utf-8": "export/xml",
    }
    for accept, rest in leads.items():
        headers = {"Accept": accept} if accept else {}
        reply = visitor.get(f"/id/eprint/{eprintid}", headers=headers, status=303)
        assert reply.location == f"{HOME}/{eprintid}/{rest}" and "Accept" in reply.vary
        reply.follow(status=200)
    visitor.get(f"/id/eprint/{eprintid}", headers={"Accept": "text/turtle"}, status=406)
    for hidden in (shared_site.submit().id, 999999):
        visitor.get(f"/id/eprint/{hidden}", headers={"Accept": "*/*"}).follow(status=404)
        visitor.get(f"/{hidden}/linkset", status=404)


def test_the_link_header_stays_short_and_the_link_set_whole(shared_site):
    eprint = publish(shared_site, files={f"{'long' * 20}{n}.pdf": PDF for n in range(30)})
    header = shared_site.anonymous.head(f"/{eprint.id}/").headers["Link"]
    assert len(header) < 3000 and 0 < header.count('rel="item"') < 30
    reply = shared_site.anonymous.get(f"/{eprint.id}/linkset")
    assert len(reply.json["linkset"][0]["item"]) == 30


def test_the_signposting_parser_finds_both_levels(site):
    publish(site, files={"Möwe, 1;2.pdf": PDF}, access={"license": "cc_by_4"})
    with served(site) as home:
        page = f"{home}/1000/"
        by_header = signposting.find_signposting_http(page)
        (linkset,) = by_header.linksets
        by_linkset = signposting.find_signposting_linkset(linkset.target, linkset.type)
        by_html = signposting.find_signposting_html(page)
        for found in (by_header, by_html, by_linkset.for_context(page)):
            assert requests.get(found.citeAs.target).url == page
            assert found.license.target == "https://creativecommons.org/licenses/by/4.0/"
            assert {each.target for each in found.types} == {
                "https://schema.org/ScholarlyArticle",
                "https://schema.org/AboutPage",
            }
            assert [each.target for each in found.authors] == [ORCID]
            (item,) = found.items
            assert (item.type, requests.get(item.target).content) == ("application/pdf", PDF)
            described = {each.type: each for each in found.describedBy}
            assert described["application/xml"].profiles and len(described) > 5
        assert signposting.find_signposting_http(item.target).collection.target == page
        assert by_linkset.for_context(item.target).collection.target == page
        for media_type, each in described.items():
            reply = requests.get(each.target)
            assert reply.headers["Content-Type"].startswith(media_type)
            assert reply.links["describes"]["url"] == page


def test_robots_keep_out_of_accounts_and_mailed_links(shared_site):
    robots = RobotFileParser()
    robots.parse(shared_site.anonymous.get("/robots.txt").text.splitlines())
    closed = ("/register", "/set_password", "/confirm/abc", "/unsubscribe/abc", "/users/home")
    assert [each for each in closed if robots.can_fetch("any", each)] == []
    assert robots.can_fetch("any", "/archive/00001000/")


def test_every_record_of_a_long_view_is_a_few_links_from_the_home_page(site):
    site.configure(settings="search.view_page_size = 1")
    record = "<eprint><type>article</type><title>T</title><date>2005</date></eprint>"
    site.import_xml(record * 32, "--into", "archive")
    visitor, seen, reached = site.anonymous, set(), {"/"}
    # Google Scholar follows ten.
    for _ in range(5):
        pages = [each for each in reached - seen if each == "/" or each.startswith("/view/year/")]
        seen |= reached
        links = (a for each in pages for a in visitor.get(each).html.select("a[href]:not([rel])"))
        reached |= {each["href"].removeprefix(HOME) for each in links}
    assert {f"/{each}/" for each in range(1000, 1032)} <= reached
