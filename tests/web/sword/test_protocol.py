import base64
import hashlib
import io
import zipfile

import pytest
from lxml import etree

from eprints_pyramid import api
from tests.support.files import zipped
from tests.support.sites import PASSWORD, PDF, Visitor

NS = {
    "app": "http://www.w3.org/2007/app",
    "atom": "http://www.w3.org/2005/Atom",
    "sword": "http://purl.org/net/sword/terms/",
    "dcterms": "http://purl.org/dc/terms/",
}
PACKAGE = "http://purl.org/net/sword/package/"
ERROR = "http://purl.org/net/sword/error/"
COLLECTION = "/id/contents"
ATOM = {"Content-Type": "application/atom+xml;type=entry"}
EPRINTS = {"Content-Type": "application/vnd.eprints.data+xml"}
ZIP = {"Content-Type": "application/zip", "Packaging": PACKAGE + "SimpleZip"}
METS = {"Content-Type": "application/zip", "Packaging": PACKAGE + "METSDSpaceSIP"}
DRAFT = {"In-Progress": "true"}
LIND = {"name": {"family": "Lind", "given": "Bo"}}
TIDES = "<dcterms:title>Tides</dcterms:title><dcterms:creator>Lind, Bo</dcterms:creator>"
SWAP = """<descriptionSet xmlns="http://purl.org/eprint/epdcx/2006-11-16/"
    xmlns:e="http://purl.org/eprint/epdcx/2006-11-16/"><description>
  <statement e:propertyURI="http://purl.org/dc/elements/1.1/type"
    e:valueURI="http://purl.org/eprint/entityType/ScholarlyWork"/>
  <statement e:propertyURI="http://purl.org/dc/elements/1.1/title">
    <valueString>Möwen &amp; Tides</valueString></statement>
  <statement e:propertyURI="http://purl.org/dc/elements/1.1/creator">
    <valueString>Bo Lind</valueString></statement>
  </description><description>
  <statement e:propertyURI="http://purl.org/dc/elements/1.1/type"
    e:valueURI="http://purl.org/eprint/type/JournalArticle"/>
  <statement e:propertyURI="http://purl.org/dc/terms/available">
    <valueString>2005-03-01</valueString></statement>
  <statement e:propertyURI="http://purl.org/eprint/terms/Status"
    e:valueURI="http://purl.org/eprint/status/PeerReviewed"/>
  <statement e:propertyURI="http://purl.org/eprint/terms/bibliographicCitation">
    <valueString>Shore 3(2)</valueString></statement>
</description></descriptionSet>"""
MODS = """<mods xmlns="http://www.loc.gov/mods/v3">
  <titleInfo><nonSort>The</nonSort><title>tides</title><subTitle>a study</subTitle></titleInfo>
  <name type="personal"><namePart type="given">Bo</namePart><namePart type="family">Lind</namePart>
    <nameIdentifier type="orcid">0000-0002-1825-0097</nameIdentifier></name>
  <name><namePart>Ruiz, Ana</namePart><role><roleTerm type="code">edt</roleTerm></role></name>
  <genre>journal-article</genre>
  <originInfo><dateIssued>2005-03-01</dateIssued></originInfo>
  <identifier type="doi">10.5555/x1</identifier>
  <relatedItem type="host"><titleInfo><title>Shore</title></titleInfo>
    <identifier type="issn">1234-5679</identifier>
    <part><detail type="volume"><number>3</number></detail>
      <extent unit="pages"><start>5</start><end>9</end></extent></part></relatedItem>
</mods>"""


@pytest.fixture(scope="module")
def shared(new_site):
    site = new_site()
    site.configure(
        settings="""
        deposit.max_upload_mb = 2
        privileges.editor = ["deposit", "editor", "staff-view", "mediate"]
        """
    )
    yield site
    site.stop()


class Client:
    def __init__(self, site, username, **headers):
        self.site, self.headers = site, headers
        self.visitor = site.program(username) if username else site.anonymous

    def __call__(self, method, url, body=b"", headers=(), status=None):
        headers = {"Content-Type": "application/octet-stream"} | self.headers | dict(headers)
        body = body.encode() if isinstance(body, str) else body
        return self.visitor.request(url, method=method, body=body, headers=headers, status=status)

    def deposit(self, body, headers):
        reply = self("POST", COLLECTION, body, headers, 201)
        self.treatment = text(reply, "sword:treatment")
        return self.site.eprint(reply.location.rpartition("/")[2])


@pytest.fixture(scope="module")
def ada(shared):
    return Client(shared, "ada")


def found(reply, path):
    return etree.fromstring(reply.body).xpath(path, namespaces=NS)


def text(reply, path):
    return found(reply, f"string({path})")


def entry(terms=TIDES):
    prefixes = f'xmlns:dcterms="{NS["dcterms"]}" xmlns:dc="http://purl.org/dc/elements/"'
    return f'<entry xmlns="{NS["atom"]}" {prefixes}>{terms}</entry>'


def mets(description, *hrefs):
    files = "".join(f'<file><FLocat xlink:href="{each}"/></file>' for each in hrefs)
    return f"""<mets xmlns="http://www.loc.gov/METS/" xmlns:xlink="http://www.w3.org/1999/xlink">
      <dmdSec><mdWrap><xmlData>{description}</xmlData></mdWrap></dmdSec>
      <fileSec><fileGrp USE="CONTENT">{files}</fileGrp></fileSec></mets>"""


def document_xml(name, values="", data=PDF):
    data = f'<data encoding="base64">{base64.b64encode(data).decode()}</data>'
    file = f"<file><filename>{name}</filename>{data}</file>"
    return f"<document>{values}<files>{file}</files></document>"


def named(name):
    return {"Content-Disposition": f"attachment; filename={name}"}


def files_of(eprint):
    return [{file.name: file.path.read_bytes() for file in d.files} for d in eprint.documents]


def multipart(payload, headers=""):
    lines = [
        "Media Post", "--b", "Content-Type: application/atom+xml",
        'Content-Disposition: attachment; name="atom"', "", entry(),
        "--b", f'{headers}Content-Disposition: attachment; name=payload; filename="a.pdf"', "", "",
    ]  # fmt: skip
    return "\r\n".join(lines).encode() + payload + b"\r\n--b--\r\n"


MULTIPART = {"Content-Type": 'multipart/related; boundary="b"; type="application/atom+xml"'}


def test_a_client_is_challenged_and_signs_in_with_basic(shared):
    url = "/sword-app/servicedocument"

    def basic(password):
        secret = base64.b64encode(f"ada:{password}".encode()).decode()
        return Visitor(shared.app, HTTP_AUTHORIZATION=f"Basic {secret}")

    for visitor in (shared.anonymous, shared.signed_in("ada"), basic("wrong")):
        assert visitor.get(url, status=401).headers["WWW-Authenticate"].startswith("Basic realm=")
    service = basic(PASSWORD).get(url)
    assert text(service, "sword:version") == "2.0"
    assert text(service, "sword:maxUploadSize") == "2048"
    assert text(service, "//app:collection/@href") == "http://127.0.0.1:8080/id/contents"
    assert text(service, "//sword:mediation") == "false"
    assert etree.fromstring(service.body).nsmap.items() >= NS.items()


@pytest.mark.parametrize("preset", ["standard", "classic", "campus", "department"])
def test_metadata_then_a_file_go_into_each_preset(site_of, preset):
    site = site_of(preset)
    ada = Client(site, "ada")
    eprint = ada.deposit(entry(), ATOM | DRAFT)
    ada("POST", "/id/eprint/1000/contents", PDF, named("a.pdf"), 201)
    receipt = ada("GET", "/id/eprint/1000")
    assert (text(receipt, "atom:title"), text(receipt, "dcterms:creator")) == ("Tides", "Lind, Bo")
    assert files_of(site.eprint(eprint.id)) == [{"a.pdf": PDF}]


def test_a_complete_deposit_goes_to_the_editors_unless_it_is_in_progress(shared, ada):
    assert ada.deposit(entry(), ATOM).state == "buffer"
    draft = ada.deposit(entry(), ATOM | DRAFT)
    assert (draft.state, draft.depositor.username) == ("inbox", "ada")
    for _ in range(2):
        ada("POST", f"/id/eprint/{draft.id}", headers={"In-Progress": "false"}, status=200)
        assert shared.eprint(draft.id).state == "buffer"


def test_an_incomplete_deposit_is_kept_and_its_receipt_says_what_it_lacks(ada):
    eprint = ada.deposit(PDF, {"Content-Type": "application/pdf"})
    assert (eprint.state, files_of(eprint)) == ("inbox", [{"main.pdf": PDF}])
    assert "Title" in ada.treatment
    assert "Title" in text(ada("POST", f"/id/eprint/{eprint.id}", status=400), "atom:summary")


def test_each_spelling_of_a_file_name_is_read(ada):
    for header in (
        "attachment; filename=M%C3%B6we%201.pdf",
        "filename=Möwe 1.pdf".encode().decode("latin-1"),
        'attachment; filename="C:\\\\Papers\\\\Möwe 1.pdf"',
        "attachment; filename=Mowe.pdf; filename*=UTF-8''M%C3%B6we%201.pdf",
    ):
        eprint = ada.deposit(PDF, {"Content-Disposition": header})
        assert files_of(eprint) == [{"Möwe 1.pdf": PDF}], header


def test_bytes_that_curl_calls_a_form_are_a_file(ada):
    form = {"Content-Type": "application/x-www-form-urlencoded"}
    assert files_of(ada.deposit(b"a=\xff&b", form | named("a.bin"))) == [{"a.bin": b"a=\xff&b"}]


def test_a_zip_is_unpacked_only_if_its_packaging_says_so(ada):
    inside = {"index.html": b"<p>Tides", "img/a.png": b"png"}
    packed = zipped(inside)
    assert files_of(ada.deposit(packed, named("a.zip"))) == [{"a.zip": packed}]
    eprint = ada.deposit(packed, ZIP)
    assert files_of(eprint) == [inside]
    returned = zipfile.ZipFile(io.BytesIO(ada("GET", f"/id/eprint/{eprint.id}/contents").body))
    assert {name: returned.read(name) for name in returned.namelist()} == inside


def test_a_multipart_deposit_has_its_entry_and_its_file(ada):
    data = bytes(range(256)) * 5000
    in_base64 = (
        f"Content-MD5: {hashlib.md5(data).hexdigest()}\r\nContent-Transfer-Encoding: base64\r\n"
    )
    for body in (multipart(data), multipart(base64.encodebytes(data), in_base64)):
        eprint = ada.deposit(body, MULTIPART)
        assert (eprint.get("title"), eprint.state) == ("Tides", "buffer")
        assert files_of(eprint) == [{"a.pdf": data}]


def test_an_entry_as_the_publications_router_writes_it(shared, ada):
    terms = """<title>Ignored</title><author><name>router</name></author><x:y xmlns:x="urn:x"/>
      <dc:title>Tides</dc:title><dc:type>Journal Article</dc:type>
      <dc:creator>Lind, Bo</dc:creator><dc:creator>orcid:0000-0002-1825-0097</dc:creator>
      <dc:source>issn:1234-5679</dc:source><dc:source>Shore</dc:source>
      <dc:identifier>doi:10.5555/x1</dc:identifier><dc:date>2005-03-01T00:00:00Z</dc:date>
      <dcterms:dateAccepted>2004-12-24</dcterms:dateAccepted>
      <dcterms:available>2999-01-01</dcterms:available>"""
    eprint = ada.deposit(entry(terms), ATOM | DRAFT)
    expected = {"type": "article", "title": "Tides", "creators": [LIND], "date": "2005-03-01"}
    expected |= {"publication": "Shore", "issn": "1234-5679", "id_number": "10.5555/x1"}
    assert {name: eprint.get(name) for name in expected} == expected
    assert "2004-12-24" in eprint.get("suggestions")
    ada("POST", f"/id/eprint/{eprint.id}/contents", PDF, named("a.pdf"), 201)
    assert shared.eprint(eprint.id).documents[0].get("date_embargo") == "2999-01-01"


def test_an_entry_is_the_same_in_any_encoding(ada):
    xml = entry("<title>Möwen</title><author><name>Bo Lind</name></author>")
    latin = {"Content-Type": "application/atom+xml; charset=iso-8859-1"}
    for body, headers in (
        (f"\n<?xml version='1.0'?>{xml}".encode(), ATOM),
        (xml.encode("utf-8-sig"), {"Content-Type": "text/xml"}),
        (xml.encode("utf-16"), ATOM),
        (xml.encode("latin-1"), latin),
    ):
        eprint = ada.deposit(body, headers)
        assert (eprint.get("title"), eprint.get("creators")) == ("Möwen", [LIND])


def test_a_mets_package_as_ojs_sends_it(ada):
    manifest = mets(SWAP, "my%20paper.pdf", "http://127.0.0.1/b.pdf", "file:///etc/hostname")
    package = zipped({"x/extra.txt": b"x", "x/mets.xml": manifest, "x/my paper.pdf": PDF})
    eprint = ada.deposit(package, METS | {"Content-MD5": hashlib.md5(package).hexdigest()})
    expected = {"type": "article", "title": "Möwen & Tides", "creators": [LIND], "refereed": "TRUE"}
    expected |= {"date": "2005-03-01", "eprint_status": "buffer"}
    assert {name: eprint.get(name) for name in expected} == expected
    assert "Shore 3(2)" in eprint.get("suggestions")
    assert files_of(eprint) == [{"my paper.pdf": PDF}, {"extra.txt": b"x"}]
    assert {each.security for each in eprint.documents} == {"public"}
    assert ada.treatment.count("is not fetched") == 2


def test_a_mets_package_with_mods(ada):
    closed = "<accessCondition>info:eu-repo/semantics/closedAccess</accessCondition></mods>"
    manifest = mets(MODS.replace("</mods>", closed), "a.pdf")
    eprint = ada.deposit(zipped({"mets.xml": manifest, "a.pdf": PDF}), METS)
    expected = {
        "type": "article",
        "title": "The tides: a study",
        "creators": [LIND | {"orcid": "0000-0002-1825-0097"}],
        "editors": [{"name": {"family": "Ruiz", "given": "Ana"}}],
        "id_number": "10.5555/x1",
    }
    expected |= {"publication": "Shore", "issn": "1234-5679", "volume": "3", "pagerange": "5-9"}
    assert {name: eprint.get(name) for name in expected} == expected
    assert eprint.documents[0].security == "staffonly"


def test_eprints_xml_sets_no_id_state_or_staff_field_and_fetches_nothing(shared):
    over = "<security>validuser</security><date_embargo>2001</date_embargo><docid>7</docid>"
    xml = f"""<eprints><eprint><eprintid>5</eprintid><eprint_status>archive</eprint_status>
      <userid>1000</userid><metadata_visibility>no_search</metadata_visibility>
      <type>book</type><title>Tides</title><colour>teal</colour><date>soon</date>
      <subjects><item>QC</item><item>NOPE</item></subjects>
      <documents>{document_xml("a.pdf", over)}<document><files><file><filename>b</filename>
        <url>file:///etc/hostname</url></file></files></document></documents></eprint></eprints>"""
    eprint = Client(shared, "root").deposit(xml, EPRINTS | DRAFT)
    assert eprint.id >= 1000 and (eprint.state, eprint.depositor.username) == ("inbox", "root")
    assert (eprint.type, eprint.get("metadata_visibility")) == ("book", "show")
    assert (eprint.get("subjects"), eprint.get("date")) == (["QC"], None)
    assert all(each in eprint.get("suggestions") for each in ("colour: teal", "soon", "NOPE"))
    assert files_of(eprint) == [{"a.pdf": PDF}]
    assert eprint.documents[0].security == "validuser" and eprint.documents[0].get("docid") != 7


def test_eprints_xml_can_be_read_changed_and_sent_back(shared, ada):
    eprint = shared.draft(files={"a.pdf": PDF}, access={"security": "validuser"}, volume="3")
    url = f"/id/eprint/{eprint.id}"
    xml = ada("GET", url, headers={"Accept": EPRINTS["Content-Type"]}).body
    xml = xml.replace(b">Tides<", b">Waves<").replace(b"<volume>3</volume>", b"")
    ada("PUT", url, xml.replace(b"validuser", b"staffonly"), EPRINTS | DRAFT, 200)
    eprint = shared.eprint(eprint.id)
    assert [eprint.get(name) for name in ("title", "volume", "suggestions")] == [
        "Waves",
        None,
        None,
    ]
    assert (files_of(eprint), eprint.documents[0].security) == ([{"a.pdf": PDF}], "staffonly")


def test_put_replaces_metadata_and_post_adds_to_it(shared, ada):
    eprint = shared.draft(volume="3")
    url = f"/id/eprint/{eprint.id}"
    ada("PUT", url, entry(), ATOM | DRAFT, 200)
    more = "<dc:title>Other</dc:title><dc:creator>Ruiz, Ana</dc:creator>"
    ada("POST", url, entry(f"{more}<dc:publisher>Shore</dc:publisher>"), ATOM | DRAFT, 200)
    eprint = shared.eprint(eprint.id)
    assert (eprint.type, eprint.get("title"), eprint.get("volume")) == ("article", "Tides", None)
    assert [each["name"]["family"] for each in eprint.get("creators")] == ["Lind", "Ruiz"]
    assert eprint.get("publisher") == "Shore"


def test_files_that_replace_restricted_ones_are_restricted(shared, ada):
    eprint = shared.draft(files={"a.pdf": PDF, "b.pdf": PDF}, access={"security": "validuser"})
    url = f"/id/eprint/{eprint.id}/contents"
    for name, position in (("b.pdf", 2), ("c.pdf", 3)):
        ada("PUT", url, b"new", named(name), 204)
        (document,) = shared.eprint(eprint.id).documents
        assert (document.position, document.security) == (position, "validuser")
        assert files_of(document.eprint) == [{name: b"new"}]
    ada("DELETE", url, status=204)
    assert shared.eprint(eprint.id).documents == []


def test_a_document_and_its_files_have_addresses(shared, ada):
    eprint = shared.draft()
    contents = ada("POST", f"/id/eprint/{eprint.id}/contents", PDF, named("a.pdf"), 201).location
    document = contents.removesuffix("/contents")
    file = ada("POST", contents, b"1", named("b%23.txt"), 201).location
    ada("PUT", file, b"2", named("unnamed"), 204)
    ada("PUT", document, "<document><security>validuser</security></document>", EPRINTS, 204)
    assert (ada("GET", contents).body, ada("GET", file).body) == (PDF, b"2")
    ada("PUT", contents, b"3", named("c.txt"), 204)
    assert files_of(shared.eprint(eprint.id)) == [{"c.txt": b"3"}]
    for action in ("submit", "approve"):
        api.transition(eprint, action)
    assert shared.anonymous.get(document).location.endswith(f"/{eprint.id}/1/c.txt")
    shared.anonymous.get(contents, status=401)
    Client(shared, "edna")("DELETE", f"{contents}/c.txt", status=204)
    ada("GET", document, status=404)


def test_rights_are_those_of_the_web(shared, ada):
    bob, edna = Client(shared, "bob"), Client(shared, "edna")
    draft, waiting = shared.draft(), shared.submit()
    live = shared.publish(files={"a.pdf": PDF}, access={"security": "staffonly"})
    for client, eprint, status in ((bob, draft, 404), (bob, live, 403), (ada, live, 403)):
        for method, rest in (("PUT", ""), ("POST", "/contents"), ("DELETE", "/contents")):
            client(method, f"/id/eprint/{eprint.id}{rest}", entry(), ATOM, status)
    packed = bob("GET", f"/id/eprint/{live.id}/contents").body
    assert zipfile.ZipFile(io.BytesIO(packed)).namelist() == []
    bob("GET", f"/id/eprint/{live.id}/statement.atom", status=403)
    for client, eprint in ((ada, draft), (edna, waiting), (edna, live)):
        url = f"/id/eprint/{eprint.id}"
        (edna if client is ada else ada)("DELETE", url, status=403)
        client("DELETE", url, status=204)
        ada("GET", url, status=404)
    statement = ada("GET", f"/id/eprint/{live.id}/statement.atom")
    assert text(statement, "atom:category/@term").endswith("/deletion")


def test_a_mediator_deposits_for_another_but_gains_no_editors_rights(shared):
    for_bob = Client(shared, "edna", **{"On-Behalf-Of": "bob"})
    eprint = for_bob.deposit(multipart(PDF), MULTIPART)
    assert (eprint.depositor.username, eprint.state) == ("bob", "buffer")
    statement = for_bob("GET", f"/id/eprint/{eprint.id}/statement.atom")
    assert text(statement, "//sword:depositedBy") == "edna"
    assert text(statement, "//sword:depositedOnBehalfOf") == "bob"
    assert found(for_bob("GET", COLLECTION), "atom:entry/atom:title/text()") == ["Tides"]
    for_root = Client(shared, "edna", **{"On-Behalf-Of": "root"})
    for_root("PUT", f"/id/eprint/{eprint.id}", entry(), ATOM, 404)
    for_root("DELETE", f"/id/eprint/{shared.publish(by='root').id}", status=403)
    refusal = Client(shared, "edna")("POST", COLLECTION, PDF, {"On-Behalf-Of": "nobody"}, 403)
    assert text(refusal, "@href") == ERROR + "TargetOwnerUnknown"


BAD = (400, "ErrorBadRequest")
REFUSED = {
    "checksum": (PDF, {"Content-MD5": "0" * 32}, 412, "ErrorChecksumMismatch"),
    "mediation": (PDF, {"On-Behalf-Of": "bob"}, 412, "MediationNotAllowed"),
    "size": (b"x" * (2 * 2**20 + 1), {}, 413, "MaxUploadSizeExceeded"),
    "packaging": (PDF, {"Packaging": "urn:bag"}, 415, "ErrorContent"),
    "no zip": (PDF, ZIP, 415, "ErrorContent"),
    "no mets": (zipped({"a.pdf": PDF}), METS, 415, "ErrorContent"),
    "other xml": ("<html/>", ATOM, 415, "ErrorContent"),
    "empty": (b"", {}, *BAD),
    "flag": (PDF, {"In-Progress": "perhaps"}, *BAD),
    "name": (PDF, named(".."), *BAD),
    "cut short": (entry()[:-3], ATOM, *BAD),
    "entity": (
        f'<!DOCTYPE e [<!ENTITY a SYSTEM "a.txt">]>{entry("<title>&a;</title>")}',
        ATOM,
        *BAD,
    ),
    "outside": (zipped({"mets.xml": mets(SWAP, "../site.ini")}), METS, *BAD),
    "unsafe": (zipped({"../a": PDF}), ZIP, *BAD),
    "two records": ("<eprints><eprint/><eprint/></eprints>", EPRINTS, *BAD),
    "level": (document_xml("a.pdf", "<security>secret</security>"), EPRINTS, *BAD),
    "embargo": (document_xml("a.pdf", "<date_embargo>soon</date_embargo>"), EPRINTS, *BAD),
    "open end": (multipart(PDF)[:-9], MULTIPART, *BAD),
    "no base64": (multipart(b"???", "Content-Transfer-Encoding: base64\r\n"), MULTIPART, *BAD),
}


@pytest.mark.parametrize("case", REFUSED)
def test_a_refusal_is_an_error_document_and_leaves_nothing(shared, ada, case):
    body, headers, status, name = REFUSED[case]
    before = len(shared.archive.eprints)
    reply = ada("POST", COLLECTION, body, headers, status)
    assert text(reply, "/sword:error/@href") == ERROR + name and text(reply, "atom:summary")
    assert len(shared.archive.eprints) == before
    assert list(shared.var.glob("volumes/*/incoming/*")) == []


def test_the_python_client_is_given_a_live_records_receipt_and_not_its_page(shared):
    url = f"/id/eprint/{shared.publish().id}"
    receipt = shared.anonymous.get(url, headers={"User-Agent": "Python-httplib2/0.18.1 (gzip)"})
    assert text(receipt, "atom:title") == "Tides"
    shared.anonymous.get(url, status=303)


def test_only_the_privilege_mediate_allows_a_deposit_for_another(site):
    assert Client(site, "root", **{"On-Behalf-Of": "bob"}).deposit(PDF, {}).get("userid") == 1001
    site.configure(settings='privileges.admin = ["deposit", "edit-user", "change-user"]')
    Client(site, "root")("POST", COLLECTION, PDF, {"On-Behalf-Of": "bob"}, 412)


def test_a_read_only_token_deposits_nothing(shared):
    token = api.create_token(shared.user("ada"), read_only=True)
    reader = Client(shared, None, Authorization=f"Bearer {token}")
    reader("GET", COLLECTION, status=200)
    assert "only read" in text(reader("POST", COLLECTION, PDF, status=403), "atom:summary")


def test_a_records_pages_show_that_it_came_by_sword(shared, ada):
    eprint = ada.deposit(entry(f"{TIDES}<dcterms:available>2999</dcterms:available>"), ATOM)
    assert "Sent by SWORD" in shared.program("edna").get(f"/{eprint.id}/history")


def test_a_wrong_method_or_packaging_is_named(shared, ada):
    reply = ada("DELETE", COLLECTION, status=405)
    assert (text(reply, "@href"), reply.allow) == (
        ERROR + "MethodNotAllowed",
        ("GET", "HEAD", "POST"),
    )
    url = f"/id/eprint/{shared.draft().id}"
    ada("GET", f"{url}/contents", headers={"Accept-Packaging": "urn:bag"}, status=406)
    ada("PUT", url, PDF, named("a.pdf"), 415)
