"""What a SWORD sender says of an embargo or of an author's address.

The Jisc Publications Router's lines follow its documents "EPrints XML Description" and "DSpace
RIOXX XML Description".
"""

import base64

import pytest

from eprints_pyramid import api
from tests.support.pages import press, text_of, upload
from tests.support.sites import PDF

ATOM = {"Content-Type": "application/atom+xml;type=entry", "In-Progress": "true"}
EPRINTS = {"Content-Type": "application/vnd.eprints.data+xml", "In-Progress": "true"}
FILE = {"Content-Type": "application/pdf", "Content-Disposition": "attachment; filename=a.pdf"}
OPEN, CLOSED = "open", "closed"


def atom(terms):
    spaces = 'xmlns="http://www.w3.org/2005/Atom" xmlns:dcterms="http://purl.org/dc/terms/"'
    return f"<entry {spaces}><title>Tides</title>{terms}</entry>".encode(), ATOM


def term(name, text):
    return atom(f"<dcterms:{name}>{text}</dcterms:{name}>")


def rights(text):
    return term("rights", text)


def eprints_xml(inside):
    creators = "<creators><item><name><family>Roe</family></name></item></creators>"
    record = f"<eprint><type>article</type><title>Tides</title>{creators}{inside}</eprint>"
    return f'<eprints xmlns="http://eprints.org/ep2/data/2.0">{record}</eprints>'.encode(), EPRINTS


def absent_document(values):
    return eprints_xml(f"<documents><document>{values}</document></documents>")


def note(line):
    return eprints_xml(f"<note>** Article version: AM\n{line}\n** From a publisher</note>")


@pytest.fixture(autouse=True)
def _today(set_clock):
    set_clock("2030-06-01")


def deposit(site, package, sender=None):
    sender = sender or site.program("ada")
    url = sender.post("/id/contents", *package, status=201).location
    sender.post(f"{url}/contents", PDF, FILE, status=201)
    return site.eprint(url.rpartition("/")[2])


def access_of(document):
    if document.security == "public":
        return OPEN
    return document.opens_on.isoformat() if document.opens_on else CLOSED


ROUTER_RIGHTS = "Embargo: starts 2030-02-03, ends 2031-02-03, duration 12 months from publication."
STATEMENTS = [
    (note("** Embargo end date: 03-02-2031"), "2031-02-03"),
    (note("** Embargo End Date: 2031-02-03"), "2031-02-03"),
    (note("** Embargo end date: 03-02-2029"), OPEN),
    (note("** Embargo end date: 31-31-2031"), CLOSED),
    (note("** Embargo end date: "), CLOSED),
    (note("Embargoed until 3 February 2031."), "2031-02-03"),
    (note("Under embargo to 03/02/2031"), "2031-03-02"),
    (note("Embargo until 2029 plus three years"), CLOSED),
    (note("12 month embargo"), CLOSED),
    (note("There is no embargo."), OPEN),
    (note("No embargo on the preprint; this version is embargoed until May 2031."), "2031-06-01"),
    (rights(ROUTER_RIGHTS), "2031-02-03"),
    (rights("Embargo: starts 2029-02-03, ends 2030-02-03, duration 12 months"), OPEN),
    (rights("Embargo: starts 2030-02-03, duration 12 months from publication."), CLOSED),
    (rights("Embargo: 2031-02-03"), "2031-02-03"),
    (rights("Embargo: none"), OPEN),
    (rights("Embargo: 2025-01-01 - 2031-02-03"), "2031-02-03"),
    (rights("Embargo: 2029-06-01 for 24 months"), CLOSED),
    (rights("Not available until 2031-02-03"), "2031-02-03"),
    (rights("Restricted"), CLOSED),
    (rights("Embargo: 2020-2031"), "2032-01-01"),
    (rights("Embargo: 2020-02-03/2031-02-03"), "2031-02-03"),
    (rights("Embargo date: 2029-06-01, duration 24 months"), CLOSED),
    (rights("embargo_end_date=2031-02-03"), "2031-02-03"),
    (rights("EmbargoEndDate: 2031-02-03"), "2031-02-03"),
    (rights("Embargofrist bis 03.02.2031"), "2031-02-03"),
    (rights("Embargo-free"), OPEN),
    (rights("Embargo: No. Licence CC BY"), OPEN),
    (note("The publisher does not require an embargo."), OPEN),
    (note("No publisher embargo applies"), OPEN),
    (note("Embargo ended 2021-02-03; extended, new date 2031-02-03"), "2031-02-03"),
    (term("available", "start=2031-02-03; scheme=W3C-DTF"), "2031-02-03"),
    (term("available", "after embargo"), CLOSED),
    (term("description", "From a publisher. Embargo end date: 2031-02-03"), "2031-02-03"),
    (term("description", "The full text has an embargo until 2031-02-03."), "2031-02-03"),
    (term("description", "This version is embargoed."), CLOSED),
    (term("description", "Cuba has been under embargo since 1962."), OPEN),
    (term("description", "Embargo periods in journals are studied."), OPEN),
    (absent_document("<formatdesc>Embargoed until 2031-02-03</formatdesc>"), "2031-02-03"),
    (note("Embargo until 2020-01-01 (extended: 2031-02-03)"), "2031-02-03"),
    (note("Preprint embargo ended 2020-01-01. The accepted version is embargoed."), CLOSED),
    (note("This version is embargoed. Embargo ends 3 Feb. 2031."), "2031-02-03"),
    (note("No embargo end date has been agreed yet"), CLOSED),
    (note("The embargo has been lifted."), OPEN),
    (note("Sin embargo, es de acceso abierto."), OPEN),
    (atom('<embargo xmlns="urn:x" active="true"/>'), CLOSED),
    (absent_document("<security>staffonly</security><date_embargo>2001</date_embargo>"), CLOSED),
    (atom("<dcterms:description>Embargo ends 2031-02-03</dcterms:description>"), "2031-02-03"),
    (atom("<dcterms:description>The oil embargo of 1973.</dcterms:description>"), OPEN),
    (atom("<dcterms:abstract>Embargo: a history until 2040</dcterms:abstract>"), OPEN),
    (atom('<embargo xmlns="urn:x">until publication</embargo>'), CLOSED),
    (atom('<embargo xmlns="urn:x">2 years from 2029</embargo>'), CLOSED),
    (atom('<embargo xmlns="urn:x">2029-01-01 to 2031-02-03</embargo>'), "2031-02-03"),
    (atom('<embargo xmlns="urn:x" start="2030-01-01" duration="12"/>'), CLOSED),
    (atom('<embargo xmlns="urn:x">from 2029-01-01</embargo>'), CLOSED),
    (atom('<embargo xmlns="urn:x">until 2031-02-03</embargo>'), "2031-02-03"),
    (atom('<embargo xmlns="urn:x">none</embargo>'), OPEN),
    (
        atom('<license_ref xmlns="urn:x" start="2031-02-03">http://x.org</license_ref>'),
        "2031-02-03",
    ),
    (
        absent_document("<date_embargo>2031-02-03</date_embargo>"),
        "2031-02-03",
    ),
]


@pytest.mark.parametrize(("package", "access"), STATEMENTS)
def test_an_embargo_in_the_metadata_closes_the_file_that_follows(shared_site, package, access):
    (document,) = deposit(shared_site, package).documents
    assert access_of(document) == access


def test_the_file_opens_on_the_day_that_the_router_named(site, set_clock):
    eprint = deposit(site, note("** Embargo end date: 03-02-2031"))
    api.transition(eprint, "submit")
    api.transition(eprint, "approve")
    set_clock("2031-02-02 23:59:59")
    site.anonymous.get("/1000/1/a.pdf", status=401)
    set_clock("2031-02-03")
    site.anonymous.get("/1000/1/a.pdf", status=200)


def test_the_embargo_holds_for_a_file_that_calls_itself_public_or_comes_another_way(site):
    data = f'<data encoding="base64">{base64.b64encode(PDF).decode()}</data>'
    files = f"<files><file><filename>in.pdf</filename>{data}</file></files>"
    document = f"<documents><document><security>public</security>{files}</document></documents>"
    eprint = deposit(site, eprints_xml(f"<note>** Embargo end date: 03-02-2031</note>{document}"))
    site.program("ada").put("/api/eprints/1000/files/b.pdf", PDF, status=201)
    assert list(map(access_of, site.eprint(eprint.id).documents)) == ["2031-02-03"] * 3


def test_the_files_stage_offers_the_embargo_and_loosens_no_file_that_is_replaced(site):
    (document,) = deposit(site, rights(ROUTER_RIGHTS)).documents
    api.update(document, {"security": "staffonly", "date_embargo": None})
    ada = site.signed_in("ada")
    for name, values in (("a.pdf", {}), ("b.pdf", {}), ("c.pdf", {"new.date_embargo": ""})):
        press(ada.get("/1000/files"), "Upload", {"file": upload(name, PDF), **values})
    assert list(map(access_of, site.eprint(1000).documents)) == [CLOSED, "2031-02-03", OPEN]


def test_a_file_that_replaces_all_files_is_closed_for_as_long_as_any_of_them(site):
    (document,) = deposit(site, rights(ROUTER_RIGHTS)).documents
    api.update(document, {"date_embargo": "2040-01-01"})
    headers = FILE | {"Content-Disposition": "attachment; filename=b.pdf"}
    site.program("ada").put("/id/eprint/1000/contents", PDF, headers, status=204)
    assert list(map(access_of, site.eprint(1000).documents)) == ["2040-01-01"]


def test_a_file_that_replaces_files_of_two_levels_gets_the_strictest(site):
    eprint = site.draft(files={"m.pdf": PDF, "s.pdf": PDF}, access={"security": "validuser"})
    api.update(eprint.documents[1], {"security": "staffonly"})
    site.program("ada").put("/id/eprint/1000/contents", PDF, FILE, status=204)
    assert [each.security for each in site.eprint(1000).documents] == ["staffonly"]


def test_an_unreadable_embargo_closes_a_file_to_signed_in_users_too(site):
    site.draft(files={"m.pdf": PDF}, access={"security": "validuser"})
    site.program("ada").post("/id/eprint/1000", *rights("Embargoed"), status=200)
    assert [each.security for each in site.eprint(1000).documents] == ["staffonly"]


def test_a_depositor_who_may_not_set_an_embargo_can_still_send_one(campus):
    (document,) = deposit(campus, rights(ROUTER_RIGHTS)).documents
    assert access_of(document) == "2031-02-03"


def test_the_editor_is_told_of_an_embargo_that_cannot_be_read(site):
    api.transition(deposit(site, note("** Embargo end date: on publication")), "submit")
    page = site.signed_in("edna").get("/1000/review")
    assert "could not be read: “** Embargo end date: on publication”" in text_of(page, ".notice")
    (mail,) = site.mail()
    assert mail["To"] == "repository@example.org" and "on publication" in mail.get_content()


ORCID = "0000-0002-1825-0097"


@pytest.mark.parametrize(
    ("creator", "particulars"),
    [
        (f"Roe, Ada; orcid: {ORCID}; email: ada@example.org", {"orcid": ORCID}),
        (f"Roe, Ada; email: ada@example.org; https://orcid.org/{ORCID}", {"orcid": ORCID}),
        ("Roe, Ada; isni: 0000 0001 2146 438X; email: ada@example.org; ada@example.net", {}),
        ("Ada Roe &lt;ada@example.org&gt;", {}),
        ("Roe, Ada (ada@example.org)", {}),
        ("Roe, Ada, ada@example.org", {}),
    ],
)
def test_an_authors_address_is_private_and_no_author(shared_site, creator, particulars):
    eprint = deposit(shared_site, atom(f"<dcterms:creator>{creator}</dcterms:creator>"))
    name = {"name": {"family": "Roe", "given": "Ada"}}
    assert eprint.get("creators") == [name | particulars | {"id": "ada@example.org"}]
    api.update(eprint, {"type": "article"})
    api.transition(eprint, "submit")
    api.transition(eprint, "approve")
    for path in (f"/{eprint.id}/", f"/api/eprints/{eprint.id}", f"/{eprint.id}/export/dc"):
        assert "ada@" not in shared_site.anonymous.get(path)


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("a.ris", "TY  - JOUR\nTI  - Tides\nAU  - Roe, Ada; ada@example.org\nER  - \n"),
        ("a.bib", "@article{a, title={Tides}, author={Ada Roe (ada@example.org)}}"),
        ("a.csv", "Title,Authors\nTides,Ada Roe <ada@example.org>\n"),
    ],
)
def test_an_address_in_an_imported_name_is_private_too(site, name, text):
    (site.root / name).write_text(text)
    site.do("import", site.root / name, "--into", "archive")
    record = site.anonymous.get("/api/eprints/1000")
    assert record.json["creators"] == [{"name": {"family": "Roe", "given": "Ada"}}]
    assert "ada@" not in record
