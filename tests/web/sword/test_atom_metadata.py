"""What an Atom entry's embargo, people and paragraphs become, and an entry that comes back."""

import re

import pytest

from tests.support.bibliographies import names
from tests.support.sites import PDF

ATOM = {"Content-Type": "application/atom+xml;type=entry", "In-Progress": "true"}
END = "<dc:date>info:eu-repo/date/embargoEnd/{}</dc:date>"
EMBARGOED = "<dc:rights>info:eu-repo/semantics/embargoedAccess</dc:rights>"
ANN = {"name": {"family": "Roe", "given": "Ann"}, "id": "ann@example.org"}
FULL = {
    "creators": [ANN, {"name": {"family": "Poe", "given": "Bo"}}],
    "corp_creators": ["ACME"],
    "editors": [{"name": {"family": "Ed", "given": "E."}}],
    "date": "2005",
    "subjects": ["QC"],
    "keywords": "mud, sand",
    "publication": "Shore",
    "volume": "3",
    "pagerange": "1-9",
    "id_number": "10.5555/rt",
    "suggestions": "Please hurry.",
}


def entry(terms):
    spaces = 'xmlns="http://www.w3.org/2005/Atom" xmlns:dc="http://purl.org/dc/terms/"'
    return f"<entry {spaces}><title>T</title>{terms}</entry>".encode()


@pytest.fixture
def deposit(shared_site, ada):
    def send(terms):
        url = ada.post("/id/contents", entry(terms), ATOM, status=201).location
        ada.post(f"{url}/contents", PDF, {"Content-Type": "application/pdf"}, status=201)
        return shared_site.eprint(url.rpartition("/")[2])

    return send


@pytest.mark.parametrize(
    ("terms", "until", "is_open"),
    [
        (END.format("2130-06-01"), "2130-06-01", False),
        (EMBARGOED + END.format("2130-06-01"), "2130-06-01", False),
        (END.format("2130-06"), "2130-07-01", False),
        (END.format("2130/06/01"), "2130-06-01", False),
        ('<date xmlns="urn:x" dateType="Available">2130-06-01</date>', "2130-06-01", False),
        ('<embargo xmlns="urn:x" end_date="2130-06-01"/>', "2130-06-01", False),
        ("<dc:available>1 June 2130</dc:available>", "2130-06-01", False),
        (END.format("soon"), None, False),
        (EMBARGOED, None, False),
        (EMBARGOED + END.format("2010-06-01"), None, True),
    ],
)
def test_an_embargo_closes_files_and_is_not_the_works_date(deposit, terms, until, is_open):
    eprint = deposit(f"{terms}<dc:date>2004-03-01</dc:date>")
    (document,) = eprint.documents
    assert (document.get("date_embargo"), document.security == "public") == (until, is_open)
    assert eprint.get("date") == "2004-03-01"


@pytest.mark.parametrize("method", ["put", "post"])
def test_an_embargo_that_comes_after_the_file_closes_it(shared_site, ada, deposit, method):
    eprintid = deposit("").id
    for terms, until in (
        (END.format("2130-06-01"), "2130-06-01"),
        (END.format("2140-06-01"), "2140-06-01"),
        (END.format("2120-06-01"), "2140-06-01"),
        (EMBARGOED, None),
        (END.format("2120-06-01"), None),
    ):
        getattr(ada, method)(f"/id/eprint/{eprintid}", entry(terms), ATOM)
        (document,) = shared_site.eprint(eprintid).documents
        assert document.get("date_embargo") == until and document.security != "public"


def test_atoms_authors_and_summary_are_not_lost_beside_dublin_core(deposit):
    eprint = deposit(
        "<author><name>Roe, Ann</name></author><author><name>B. Poe</name></author>"
        "<dc:creator>Poe, Bo</dc:creator><summary>Short</summary><dc:abstract>Long</dc:abstract>"
    )
    assert names(eprint) == ["Roe|Ann", "Poe|Bo"]
    assert (eprint.get("abstract"), eprint.get("suggestions")) == ("Long", "other summary: Short")


def test_xhtml_keeps_its_paragraphs(deposit):
    html = "<p>One\n  <i>line</i></p><p>Two<br/>10<sup>3</sup></p>"
    summary = f'<div xmlns="http://www.w3.org/1999/xhtml">{html}</div>'
    eprint = deposit(f'<summary type="xhtml">{summary}</summary>')
    assert eprint.get("abstract") == "One line\n\nTwo\n10³"


def term(name, text):
    return f"<dcterms:{name}>{text}</dcterms:{name}>"


CY = {"name": {"family": "Doe", "given": "Cy"}}


@pytest.mark.parametrize(
    ("old", "new", "changes"),
    [
        ("", "", {}),
        (term("title", "Tides"), term("title", "Ebb"), {"title": "Ebb"}),
        ("<summary>.*</summary>", "<summary>Wet.</summary>", {"abstract": "Wet."}),
        (term("date", "2005"), "", {"date": None}),
        (term("subject", "[^<]*"), "", {"subjects": None}),
        ("</entry>", term("subject", "silt") + "</entry>", {"keywords": "mud, sand, silt"}),
        ("10.5555/rt</dcterms:rel", "10.5555/new</dcterms:rel", {"id_number": "10.5555/new"}),
        (
            term("creator", "Roe, Ann") + r"\s*" + term("creator", "Poe, Bo"),
            term("creator", "Doe, Cy") + term("creator", "Roe, Ann"),
            {"creators": [CY, ANN]},
        ),
    ],
)
def test_a_receipt_that_is_put_back_changes_only_what_was_edited(
    shared_site, ada, old, new, changes
):
    def values():
        eprint = shared_site.eprint(eprintid)
        return {k: v for k, v in eprint.stored.items() if k not in eprint.dataset.assigned}

    eprintid = shared_site.draft(**FULL).id
    url, before = f"/id/eprint/{eprintid}", values()
    receipt = ada.get(url, headers={"Accept": "application/atom+xml"}).text
    edited, count = re.subn(old, new, receipt, count=1)
    assert count == 1
    # The second time it is out of date, as when a reply was lost.
    for _ in range(2):
        ada.put(url, edited.encode(), ATOM)
        assert values() == {name: value for name, value in (before | changes).items() if value}


def test_a_receipt_may_be_edited_by_its_atom_title_or_added_again(shared_site, ada):
    eprintid = shared_site.draft(**FULL).id
    url = f"/id/eprint/{eprintid}"
    receipt = ada.get(url, headers={"Accept": "application/atom+xml"}).text
    ada.post(url, receipt.encode(), ATOM)
    ada.put(url, receipt.replace("<title>Tides", "<title>Ebb").encode(), ATOM)
    eprint = shared_site.eprint(eprintid)
    assert {name: eprint.get(name) for name in FULL} == FULL
    assert (eprint.get("title"), eprint.get("abstract")) == ("Ebb", None)
