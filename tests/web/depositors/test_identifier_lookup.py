"""A pasted identifier fills the deposit form, from real replies that are served on loopback."""

import threading
from dataclasses import replace
from http.server import BaseHTTPRequestHandler, HTTPServer
from urllib.parse import unquote

import pytest

from eprints_pyramid.importers.bibliography.identifier_lookup import Identifier
from eprints_pyramid.integrations import metadata_lookups
from tests.support.bibliographies import names
from tests.support.outside import shared
from tests.support.pages import form_with, press, text_of
from tests.support.servers import free_port

SERVICES = ("crossref", "datacite", "arxiv", "pubmed")
#: For each identifier: its reply, and the type, start of the title, first creator and date.
WORKS = {
    "10.1371/journal.pone.0000030": (
        "crossref-article.json", "article", "Triose Phosphate", "Ralser|Markus", "2006-12-20"),
    "10.1007/s00120-007-1345-2": (
        "crossref-article-two-titles.json", "article", "Penisverl", "Lehsnau|M.", "2007-07"),
    "10.1007/978-3-662-46370-3_13": (
        "crossref-chapter.json", "book_section", "Clinical Symp", "Diercks|Ronald L.", "2015"),
    "10.1145/3448016.3452841": (
        "crossref-proceedings-paper.json", "conference_item", "Vector Quotient Filters: Overcoming",
        "Pandey|Prashant", "2021-06-09"),
    "10.5061/dryad.8515": (
        "datacite-dataset.json", "dataset", "Data from: A new", "Ollomo|Benjamin", "2011-02-01"),
    "10.5281/zenodo.48440": (
        "datacite-software.json", "other", "Analysis Tools", "Garza|Kristian", "2016-03-27"),
    "10.4230/lipics.tqc.2013.93": (
        "datacite-conference-paper.json", "conference_item", "The Minimum Size",
        "Johnston|Nathaniel", "2013"),
    "10.48550/arxiv.1902.02534": (
        "datacite-arxiv-preprint.json", "article", "Crowdsourcing open", "Heibi|Ivan", "2019"),
    "1707.08567": (
        "arxiv-new-id.xml", "article", "Proceedings of Workshop AEW10",
        "Immink|Kees A. Schouhamer", "2017-07-27"),
    "astro-ph/0601001": (
        "arxiv-old-id.xml", "article", "Frequency of Hot Jupiters", "Gould|Andrew", "2006-01-02"),
    "9997": (
        "pubmed-two-articles.xml", "article", "Magnetic studies", "Strekas|T C", "1976-09-28"),
    "27797938": (
        "pubmed-structured-abstract.xml", "article",
        "Leucocyte telomere length, genetic variants at the TERT gene", "Bao|Ying", "2017"),
    "29963580": (
        "pubmed-mathml-group-author.xml", "article", "Development of a", "Guo|Fumin", "2018-04"),
}  # fmt: skip
REPLIES = {identifier: (200, work[0]) for identifier, work in WORKS.items()} | {
    "0808.05394": (200, "arxiv-not-found.xml"),
    "0808.99999": (400, "arxiv-error.xml"),
}


class Services(BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.asked.append((self.path, self.headers["User-Agent"]))
        status, body = self.server.trouble or self.reply(unquote(self.path))
        self.send_response(status)
        self.send_header("Retry-After", "120")
        self.end_headers()
        self.wfile.write(body)

    def reply(self, path):
        for identifier, (status, file) in REPLIES.items():
            if identifier in path and path.startswith(f"/{file.partition('-')[0]}/"):
                return status, (self.server.folder / file).read_bytes()
        return 404, b"Resource not found."

    def log_message(self, *arguments):
        pass


@pytest.fixture
def services(monkeypatch):
    for name in map(str.upper, SERVICES):
        monkeypatch.setattr(
            metadata_lookups, name, replace(getattr(metadata_lookups, name), interval=0)
        )
    with HTTPServer(("127.0.0.1", 0), Services) as server:
        server.asked, server.trouble, server.folder = [], None, shared("bibliographies/lookups")
        threading.Thread(target=server.serve_forever, args=[0.01]).start()
        yield server
        server.shutdown()


def depositor(site, port):
    urls = (f'{name}_url = "http://127.0.0.1:{port}/{name}"' for name in SERVICES)
    return site.configure(settings="\n".join(["[imports]", *urls])).signed_in("ada")


def paste(visitor, identifier):
    form = form_with(visitor.get("/users/home"), "identifier")
    form["identifier"] = identifier
    return form.submit().maybe_follow()


def test_every_real_reply_fills_the_form(site, services):
    ada = depositor(site, services.server_port)
    for eprintid, (identifier, (_, kind, title, creator, date)) in enumerate(WORKS.items(), 1000):
        page = paste(ada, identifier)
        assert "These details were looked up" in page and title in page, identifier
        eprint = site.eprint(eprintid)
        assert (eprint.get("type"), names(eprint)[0], eprint.get("date")) == (kind, creator, date)
    assert site.eprint(1000).get("id_number") == "10.1371/journal.pone.0000030"
    assert site.eprint(1011).get("abstract").startswith("OBJECTIVE: Telomere shortening")
    assert site.eprint(1012).get("corp_creators") == ["Canadian Respiratory Research Network"]
    assert all("mailto:" in agent for _, agent in services.asked)


def test_a_reply_fits_the_classic_fields(classic, services):
    page = paste(depositor(classic, services.server_port), "10.5061/dryad.8515")
    assert "A new malaria agent" in page and "Ollomo" in page


@pytest.mark.parametrize(
    ("pasted", "expected"),
    [
        (" DOI: 10.5555/x(1)2. ", ("DOI", "10.5555/x(1)2")),
        ("https://doi.org/10.5555%2Fx1", ("DOI", "10.5555/x1")),
        ("https://example.org/doi/10.5555/x1/full?via=a", ("DOI", "10.5555/x1")),
        ("arXiv:1707.08567v2 [cs.IT]", ("arXiv", "1707.08567")),
        ("https://arxiv.org/pdf/astro-ph/0601001v1.pdf", ("arXiv", "astro-ph/0601001")),
        ("PMID: 9997", ("PMID", "9997")),
        ("https://pubmed.ncbi.nlm.nih.gov/9997/", ("PMID", "9997")),
        ("10.5555/../other", None),
        ("https://example.org/paper", None),
    ],
)
def test_an_identifier_is_found_in_what_was_pasted(pasted, expected):
    assert Identifier.of(pasted) == (expected and Identifier(*expected))


def test_a_slip_can_be_mended_and_makes_no_draft(site, services):
    ada = depositor(site, services.server_port)
    for typed in ("10.5555/none", "0808.05394", "0808.99999", "1", "my paper"):
        page = paste(ada, typed)
        assert f"“{typed}”" in text_of(page)
        assert form_with(page, "identifier")["identifier"].value == typed
    assert not site.archive.eprints


def test_without_a_network_it_says_so_and_the_form_works(site):
    page = paste(depositor(site, free_port()), "10.5555/x1")
    assert "cannot be reached" in text_of(page, ".notice.warning")
    press(page, "Save for later", {"title": "Typed"})
    eprint = site.eprint(1000)
    assert (eprint.get("title"), eprint.get("id_number")) == ("Typed", "10.5555/x1")


def test_a_reply_that_makes_no_sense_counts_as_none(site, services):
    ada = depositor(site, services.server_port)
    services.trouble = (200, b"<html><body>Sign in to the proxy</body></html>")
    for identifier in ("10.5555/x1", "1707.08567", "9997"):
        assert "cannot be reached" in text_of(paste(ada, identifier))


def test_a_service_that_asks_for_a_pause_gets_it(site, services):
    ada = depositor(site, services.server_port)
    services.trouble = (429, b"")
    for _ in range(2):
        assert "cannot be reached" in text_of(paste(ada, "9997"))
    assert len(services.asked) == 1


def test_requests_keep_their_distance(tmp_path, services, monkeypatch):
    waits, url = [], f"http://127.0.0.1:{services.server_port}/"
    monkeypatch.setattr(metadata_lookups.time, "sleep", waits.append)
    for _ in range(2):
        metadata_lookups.LookupClient(tmp_path, "test", 600).fetch(
            metadata_lookups.Service("slow", 300), url
        )
    assert waits == [0, pytest.approx(300, abs=60)]
