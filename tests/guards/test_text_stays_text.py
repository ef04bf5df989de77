"""Markup, quotes, line ends and formulas, in every field and file name, wherever they come out."""

import csv
import email
import io
import json
import re

import lxml.html
import pytest
from lxml import etree

from eprints_pyramid import api
from eprints_pyramid.files import pdf_conversion
from eprints_pyramid.files.isolated_process import ProcessFailed
from eprints_pyramid.operations.copy_requests import request_copy
from tests.support.bibliographies import read
from tests.support.crawler import crawl, starting_points
from tests.support.views import credentials

LINE = "=zz(1) \"'><zz onzz=1>]]>--><zz>&zz; ${zz} {pin:page} \\zz}, zz={ $(zz)"
TEXT = f"{LINE}</script><zz>\r\nZz: 1\n\nER  - \nTY  - BOOK\n%0 Book\n@book{{zz,\u2028+zz"
LINK = "javascript:zz()//https://example.org/"


def typed_into(dataset):
    """A value for each field that takes text."""

    def value(kind):
        scalar = kind.scalar()
        text = {"family": TEXT, "given": TEXT} if scalar.display == "name" else TEXT
        if hasattr(kind, "inner"):
            return [value(kind.inner)]
        if hasattr(kind, "parts"):
            return {name: value(part.type) for name, part in kind.parts.items()}
        return LINK if scalar.spec.type == "url" else text

    free = (each for name, each in dataset.fields.items() if name not in dataset.assigned)
    kept = ("type", "metadata_visibility", "username", "usertype", "email", "password", "editperms")
    return {each.name: value(each.type) for each in free if each.name not in kept}


@pytest.fixture(scope="module")
def site(new_site):
    site = new_site()
    schema = site.renderer.schema
    name = {"family": TEXT, "given": TEXT}
    api.update(site.user("ada"), {"username": LINE, "name": name, "dept": TEXT, "address": TEXT})
    subject = {"name": TEXT, "parents": ["subjects"], "depositable": True}
    api.create_subject(site.archive, "odd", subject)
    values = {"title": TEXT, "abstract": TEXT, "creators": [{"name": name}], "subjects": ["odd"]}
    eprint = site.submit(by=LINE, files={f"{LINE}.txt": TEXT.encode()}, date="2005", **values)
    api.add_file(
        eprint, f"-{LINE}", io.BytesIO(b"x"), {"security": "staffonly", "formatdesc": TEXT}
    )
    api.transition(eprint, "return", reason=TEXT)
    api.transition(eprint, "submit")
    api.transition(eprint, "approve")
    asked = {"name": LINE, "email": "reader@example.org", "reason": TEXT}
    request_copy(eprint.documents[1], language="en", client="", **asked)
    # An import keeps what a form would refuse, in fields of every type.
    record = typed_into(schema["eprint"]) | {"type": "article", "eprint_status": "archive"}
    document = typed_into(schema["document"]) | {"security": "public", "date_embargo": None}
    record["documents"] = [document | {"main": LINE, "files": [{"filename": LINE, "data": "eA=="}]}]
    (site.root / "odd.json").write_text(json.dumps([record]))
    site.run("import", site.root / "odd.json")
    assert site.eprint(1001).is_live and LINE in site.eprint(1001).get("publisher")
    site.do("run_jobs")
    yield site
    site.stop()


@pytest.fixture(scope="module")
def replies(site):
    return crawl(site, starting_points(site, [TEXT]), credentials(site, "root"))


def of_type(replies, pattern):
    found = {
        path: reply
        for path, reply in replies.items()
        if reply.body and re.search(pattern, reply.content_type or "")
    }
    assert found
    return found


def test_in_pages_and_their_json_ld(replies):
    showing, linked_data = 0, []
    for path, reply in of_type(replies, "text/html").items():
        page = lxml.html.document_fromstring(reply.body, lxml.html.HTMLParser(encoding="utf-8"))
        assert not page.xpath("//zz | //@onzz | //@zz"), path
        links = page.xpath("//@href | //@src | //@action")
        assert not [each for each in links if each.lower().startswith("javascript")], path
        scripts = page.xpath("//script[not(@src)]")
        assert {each.get("type") for each in scripts} <= {"application/ld+json"}, path
        linked_data += [json.loads(each.text) for each in scripts]
        showing += "<zz onzz=1>]]>--><zz>&zz;" in page.text_content()
    assert showing > 20
    assert linked_data and all(LINE in each["name"] for each in linked_data)
    print(f"{len(replies)} addresses")


def test_in_xml_and_json(replies):
    for path, reply in of_type(replies, "xml").items():
        tree = etree.fromstring(reply.body)
        assert not tree.xpath("//*[local-name() = 'zz'] | //@onzz"), path
        # A feed reader shows these as HTML.
        for each in tree.xpath("//*[@type = 'html'] | /rss//description"):
            assert "<zz" not in (each.text or ""), path
    assert all(reply.json is not None for reply in of_type(replies, "json").values())
    assert LINE in "".join(etree.fromstring(replies["/1000/export/xml"].body).itertext())


def test_in_headers(replies):
    for path, reply in replies.items():
        for name, value in reply.headerlist:
            assert re.fullmatch("[ -~]*", value), (path, name)
            assert "<zz" not in re.sub(r'="[^"]*"(;|$)', "", value), (path, name)
        assert not (reply.location or "").startswith("javascript"), path


def test_in_csv(replies):
    for path, reply in of_type(replies, "csv").items():
        rows = list(csv.reader(io.StringIO(reply.text, newline="")))
        assert len(set(map(len, rows))) == 1, path
        assert not [cell for row in rows for cell in row if re.match(r"\s*[=+@-].*zz", cell)], path


@pytest.mark.parametrize("name", ["bibtex", "ris", "endnote"])
def test_in_bibliographies(site, replies, name):
    text = replies[f"/search?type=article&output={name}"].body
    found = read(site, text, format=name)
    assert found.errors == [] and len(found.records) == 2
    assert all("zz(1)" in title for title in found.titles)
    if name == "bibtex":
        assert not re.search(rb"\\zz|^\s*zz\s*=|^@book", text, re.M)


def test_in_mail(site):
    site.mail()
    raw = [each.read_bytes() for each in (site.var / "mail").glob("*.eml")]
    assert len(raw) >= 3
    for message, parsed in zip(map(email.message_from_bytes, raw), site.mail(), strict=True):
        assert "Zz" not in message and not message.defects
        assert [each.domain for each in parsed["To"].addresses] == ["example.org"]
        for part in parsed.walk():
            if part.get_content_type() == "text/html":
                assert "<zz" not in part.get_content()
    assert any("<zz onzz=1>" in each.get_body(["plain"]).get_content() for each in site.mail())


@pytest.mark.parametrize("ending", [".ps", ".rtf"])
def test_no_part_of_a_name_reaches_a_converter(tmp_path, monkeypatch, ending):
    commands = []
    monkeypatch.setattr(pdf_conversion.shutil, "which", lambda name: name)
    monkeypatch.setattr(
        pdf_conversion, "run_program", lambda command, *_, **__: commands.append(command)
    )
    (tmp_path / "source").write_bytes(b"%!PS\n" if ending == ".ps" else b"{\\rtf1 a}")
    with pytest.raises(ProcessFailed):
        pdf_conversion.write_pdf(f"-zz {LINE}{ending}", tmp_path / "source", tmp_path / "made", 1)
    (command,) = commands
    assert f"document{ending}" in str(command[-1]) and "zz " not in str(command)
