"""The addresses that an older archive had, after it has been migrated."""

import pytest

from tests.support.exports import export

STAMP = "<datestamp>2010-01-02 03:04:05</datestamp>"
NAMES = (("O'Neill", "Zoë", ""), ("Černý", "J. R.", "Jr"))


def document(position, name, security="public"):
    file = f"<file><filename>{name}</filename><data encoding='base64'>YWJj</data></file>"
    values = f"<pos>{position}</pos><security>{security}</security>"
    return f"<document>{values}<files>{file}</files></document>"


def eprint(number, state, more=""):
    values = f"<eprintid>{number}</eprintid><eprint_status>{state}</eprint_status>"
    return f"<eprint>{values}<type>thesis</type><title>Tides</title>{more}</eprint>"


@pytest.fixture(scope="module")
def moved(new_site):
    site = new_site()
    name = "<item><name><family>{}</family><given>{}</given><lineage>{}</lineage></name></item>"
    files = [(1, "a.txt"), (1, "b.txt"), (1, "s.txt", "staffonly"), (0, "z.txt"), (2, " l.txt")]
    values = (
        f"<creators>{''.join(name.format(*each) for each in NAMES)}</creators>"
        f"<documents>{''.join(document(*each) for each in files)}</documents>"
        "<date>2005</date><subjects><item>QC</item></subjects>"
    )
    records = [eprint(2, "archive", values), eprint(3, "buffer", STAMP), eprint(4, "inbox")]
    older = site.root / "inbox.xml"
    older.write_text(
        '<eprintsdata><record><field name="eprintid">5</field><field name="title">T</field>'
        '<field name="datestamp">2003-01-02</field></record></eprintsdata>'
    )
    site.output = site.run(
        "migrate", export(site.root / "e.xml", "eprints", *records), older
    ).output
    yield site
    site.stop()


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("/view/creators/O=27Neill=3AZo=EB=3A=3A.html", "/view/creators/O'Neill, Zoë.html"),
        ("/view/creators/==010Cern=FD=3AJ=2E_R=2E=3AJr=3ADr.type.html", "Černý, J. R., Jr.html"),
        ("/view/creators/index.O.html", "/view/creators/"),
        ("/view/creators/index.A-C.html", "/view/creators/"),
        ("/view/year/2005.type.html", "/view/year/2005.html"),
        ("/view/year/2005.default.html", "/view/year/2005.html"),
        ("/view/year/2005.creators_name.html", "/view/year/2005.html"),
        ("/view/type/book=5Fsection.html", "/view/type/book_section.html"),
        ("/view/subjects/QC/", "/view/subjects/QC.html"),
        ("/view/subjects/QC/2005.type.html", "/view/subjects/QC.html"),
        ("/id/subject/QC", "/view/subjects/QC.html"),
        ("/id/subject/subjects", "/view/subjects/"),
        ("/policies.html", "/cgi/oai2"),
        ("/information.html", "/help/"),
        ("/contact.html", "/help/"),
        ("/cgi/export/eprint/2/Text/x.txt", "/2/"),
        ("/cgi/exportview/creators/O=27Neill=3AZo=EB=3A=3A/RSS2/x.xml", "O'Neill, Zoë.rss"),
        ("/cgi/exportview?view=year&values=2005&format=Refer", "/view/year/2005.endnote"),
        ("/2/1/a.txt", "/2/1/a.txt"),
        ("/2/1/b.txt", "/2/3/b.txt"),
        ("/2/0/z.txt", "/2/5/z.txt"),
        ("/2/2/%20l.txt", "/2/2/l.txt"),
        ("/documents/disk0/00/00/00/02", "/2/"),
        ("/documents/disk0/00/00/00/02/index.html", "/2/"),
        ("/documents/disk0/00/00/00/02/ep00000002-00/z.txt", "/2/5/z.txt"),
        ("/documents/disk0/00/00/00/02/ep00000002-00/a.txt", "/2/1/a.txt"),
        ("/documents/disk0/00/00/00/02/ep00000002-01/b.txt", "/2/3/b.txt"),
    ],
)
def test_an_old_address_leads_to_its_page(moved, old, new):
    page = moved.anonymous.get(old).maybe_follow()
    assert page.status_code == 200 and page.request.path_info.endswith(new)


def test_each_export_plugin_that_has_a_format_here_gives_it(moved):
    plugins = (
        "Atom BibTeX CSV DC EndNote JSON METS MODS MultilineCSV OAI_DC OAI_UKETD_DC OldXML Refer "
        "RIS RSS RSS2 StaffXML XML XMLFiles"
    )
    for plugin in plugins.split():
        reply = moved.anonymous.get(f"/cgi/export/eprint/2/{plugin}/x.xml").follow(status=200)
        assert "Tides" in reply.text and reply.content_type != "text/html", plugin


def test_what_has_no_successor_or_is_closed_stays_so(moved):
    for old in (
        "/cgi/export/eprint/2/DIDL/x.xml",
        "/view/year/1999.type.html",
        "/view/creators/==D800=00=3A.html",
        "/view/creators/=3A=3A=3A.html",
        "/id/subject/nowhere",
        "/2/0/a.txt",
        "/documents/disk0/00/00/00/02/ep00000002-00/none.txt",
        "/documents/disk0/00/00/00/00/",
    ):
        moved.anonymous.get(old, status=404)
    moved.anonymous.get("/2/1/s.txt", status=401)
    moved.anonymous.get("/documents/d/00/00/00/02/ep2-01/s.txt").follow(status=401)
    for number in ("04", "99"):
        moved.anonymous.get(f"/documents/d/00/00/00/{number}/ep-00/a.txt").follow(status=404)


def test_moving_or_renaming_a_file_is_reported(moved):
    assert 'position "1" is taken or not valid, so that document is now at 3' in moved.output
    assert 'position "0"' in moved.output and '" l.txt" is named "l.txt"' in moved.output


def test_a_record_that_was_taken_back_is_deleted_for_harvesters(moved):
    def harvested(number):
        listed = moved.anonymous.get("/cgi/oai2?verb=ListIdentifiers&metadataPrefix=oai_dc").text
        return next((each for each in listed.split("<header") if f":{number}<" in each), "")

    assert 'status="deleted"' in harvested(3)
    assert (moved.eprint(5).state, harvested(4), harvested(5)) == ("inbox", "", "")
    moved.anonymous.get("/3/", status=404)
