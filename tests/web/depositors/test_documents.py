import gzip
import io
from urllib.parse import quote

import pypdfium2
import pytest
from PIL import Image

from eprints_pyramid import api
from eprints_pyramid.demo.pdfs import make_pdf
from eprints_pyramid.errors import file_refusal
from eprints_pyramid.integrations import web_pages
from tests.support.files import png, zipped
from tests.support.outside import program
from tests.support.pages import form_with, press, text_of, texts_of, upload
from tests.support.servers import plain_server
from tests.support.sites import PDF

SITE = {"index.html": '<img src="art/a.png">', "art/a.png": png(1, 1), "art/index.html": "<p>"}
URL = "/api/eprints/1000/files"


def postscript(word):
    return f"%!PS\n/Times-Roman 12 selectfont 72 700 moveto ({word}) show showpage\n".encode()


def names(site):
    return [sorted(each.file_values) for each in site.eprint(1000).documents]


def stored_files(site):
    return [path for path in (site.var / "volumes").rglob("*") if path.is_file()]


def test_an_unpacked_zip_is_one_document_whose_relative_links_work(site):
    site.publish()
    sent = {"file": upload("site.zip", zipped(SITE)), "unpack": "on"}
    press(site.signed_in("edna").get("/1000/files"), "Upload", sent)
    page = site.anonymous.get("/1000/").click("^Download$")
    assert page.request.path == "/1000/1/index.html"
    assert page.goto(page.html.img["src"]).body == SITE["art/a.png"]
    assert page.goto("art/").follow().text == "<p>"
    assert site.eprint(1000).documents[0].type == "text"


@pytest.mark.parametrize(
    ("preset", "query", "name", "content", "held"),
    [
        ("standard", "", "a.zip", zipped(SITE), ["a.zip"]),
        ("standard", "?unpack=1", "a.zip", zipped(SITE), sorted(SITE)),
        ("campus", "", "a.zip", zipped(SITE), sorted(SITE)),
        ("campus", "", "a.txt.gz", gzip.compress(b"a", mtime=0), ["a.txt"]),
        ("campus", "", "a.epub", zipped({"mimetype": "application/epub+zip"}), ["a.epub"]),
        ("campus", "", "a.docx", zipped({"[Content_Types].xml": "<a/>"}), ["a.docx"]),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_the_preset_or_the_depositor_says_what_is_unpacked(
    site_of, preset, query, name, content, held
):
    site = site_of(preset)
    site.draft()
    site.program("ada").put(f"{URL}/{name}{query}", content, status=201)
    assert names(site) == [held]


@pytest.mark.parametrize(
    ("files", "said"),
    [
        ({"a": "a", "../b": "b"}, "because of “../b”"),
        ({"a": bytes(2**20 + 1)}, "more than 1 MB"),
        (dict.fromkeys("abcd", "x"), "more than 3 files"),
        ({"a": ""}, "is empty"),
    ],
    ids=["escaping", "large", "many", "empty"],
)
def test_a_dangerous_zip_is_refused_and_leaves_nothing(site, files, said):
    site.configure(settings="deposit = { max_unpacked_files = 3, max_unpacked_mb = 1 }").draft()
    sent = {"file": upload("a.zip", zipped(files)), "unpack": "on"}
    assert said in text_of(press(site.signed_in("ada").get("/1000/files"), "Upload", sent))
    assert (names(site), stored_files(site)) == ([], [])


def test_a_document_holds_files_in_folders_and_its_main_file_stays(campus):
    campus.draft(files={"a.pdf": PDF})
    ada = campus.signed_in("ada")
    page = press(ada.get("/1000/files"), "Replace, or add files")
    page = press(page, "Upload", {"file": upload("b.png", png(1, 1)), "folder": "/art/"})
    page = press(page, "Upload", {"file": upload("later.zip", zipped(SITE))})
    assert names(campus) == [["a.pdf", "art/b.png", "later.zip"]]
    token = page.html.select_one("[name=csrf_token]")["value"]
    refused = ada.post("/1000/document/1", {"_remove": "a.pdf", "csrf_token": token})
    assert "is the main file" in text_of(refused, ".problem")
    page = press(press(page, "Make main"), "Remove")
    document = campus.eprint(1000).documents[0]
    assert (document.get("main"), document.type) == ("art/b.png", "image")
    assert names(campus) == [["art/b.png", "later.zip"]]
    assert "cannot be a file's name" in text_of(
        press(page, "Upload", {"file": upload("x", b"x"), "folder": ".."})
    )


def test_a_file_is_replaced_by_one_of_another_name_and_keeps_its_url(site):
    site.publish(files={"a.pdf": PDF})
    sent = {"file": upload("final (2).pdf", b"%PDF-new"), "replace": "a.pdf"}
    press(site.signed_in("edna").get("/1000/document/1"), "Upload", sent)
    assert site.anonymous.get("/1000/1/a.pdf").body == b"%PDF-new"
    assert names(site) == [["a.pdf"]]


def test_a_format_can_list_all_its_files(site):
    site.configure(settings='documents.list_files = ["image"]')
    packed = io.BytesIO(zipped({"b.png": png(1, 1), "a.png": png(2, 2)}))
    api.add_file(site.publish(), "pictures.zip", packed, unpack=True)
    assert texts_of(site.anonymous.get("/1000/"), ".documents details[open] a") == [
        "a.png",
        "b.png",
    ]


@pytest.mark.parametrize("security", ["public", "staffonly"])
def test_a_document_can_be_only_a_link(site, security):
    site.publish()
    edna, url = site.signed_in("edna"), "https://example.org/é?a=1"
    sent = {"url": url, "link_only": "on", "new.security": security}
    press(edna.get("/1000/files"), "Upload", sent)
    assert site.eprint(1000).documents[0].type == "link"
    assert edna.get("/1000/").click("Follow the link").location == "https://example.org/%C3%A9?a=1"
    site.anonymous.get("/1000/1/", status=302 if security == "public" else 401)
    for path in ("/1000/", "/1000/export/xml"):
        assert security == "public" or "example.org/é" not in site.anonymous.get(path)
    refused = press(edna.get("/1000/files"), "Upload", sent | {"url": "javascript:x()"})
    assert "is not a web address" in text_of(refused, ".problem")


@pytest.fixture
def elsewhere(tmp_path):
    (tmp_path / "Möwe.pdf").write_bytes(PDF)
    with plain_server(tmp_path) as url:
        yield url


def test_a_file_is_fetched_only_from_where_the_archive_allows(site, elsewhere):
    def fetch(name):
        return press(site.signed_in("ada").get("/1000/files"), "Upload", {"url": elsewhere + name})

    site.draft()
    page = fetch("/Möwe.pdf")
    assert "127.0.0.1 is not on the public internet" in text_of(page, ".problem")
    assert page.html.select_one("[name=url]")["value"] == f"{elsewhere}/Möwe.pdf"
    site.configure(settings='deposit.fetch_networks = ["127.0.0.1/32"]')
    assert "404" in text_of(fetch("/absent.pdf"), ".problem")
    assert fetch("/Möwe.pdf").click("Möwe.pdf").body == PDF


def test_a_program_resumes_an_upload(site):
    site.draft()
    ada, edna = site.program("ada"), site.program("bob")

    def send(body, span, status, by=ada):
        headers = {"Content-Range": f"bytes {span}/6"}
        return by.put(f"{URL}/a.txt?security=validuser", body, headers, status=status).json

    assert send(b"abX", "0-2", 202) == send(b"", "*", 202) == {"received": 3}
    assert send(b"f", "5-5", 202) == {"received": 3}
    send(b"cd", "2-2", 400)
    send(b"def", "3-5", 404, by=edna)
    document = send(b"cdef", "2-5", 201)
    assert (ada.get(document["url"]).body, document["security"]) == (b"abcdef", "validuser")
    assert len(stored_files(site)) == 1


def test_postscript_also_becomes_a_pdf_that_follows_its_source(campus):
    def text_of_main():
        campus.do("run_jobs")
        main = campus.eprint(1000).documents[0].main_file
        assert main.name == "paper.pdf"
        return pypdfium2.PdfDocument(main.path)[0].get_textpage().get_text_bounded()

    program("gs")
    campus.draft(files={"paper.ps": postscript("First")})
    assert text_of_main() == "First"
    ada = campus.program("ada")
    ada.put(f"{URL}/paper.ps", postscript("Second"), status=200)
    assert text_of_main() == "Second"
    api.transition(campus.eprint(1000), "submit")
    history = form_with(campus.signed_in("edna").get("/1000/history"), "revert")
    history.submit("revert", index=1, status=303)
    assert text_of_main() == "First"
    ada.put(f"{URL}/paper.ps", b"%!PS\nbroken", status=200)
    campus.do("run_jobs")
    assert names(campus) == [["paper.ps"]]
    assert "Could not be converted" in ada.get("/1000/history")


def test_elsewhere_the_depositor_chooses_and_a_conversion_has_a_time_limit(site):
    program("gs")
    site.configure(settings="deposit.convert_seconds = 1").draft(files={"a.ps": postscript("A")})
    site.program("ada").put(f"{URL}/b.ps?convert=1", b"%!PS\n{} loop")
    site.do("run_jobs")
    assert names(site) == [["a.ps"], ["b.ps"]]
    assert [each["action"] for each in site.eprint(1000).history].count("convert_failed") == 1


def test_pdfs_and_images_get_thumbnails_that_are_as_restricted_as_they_are(site):
    files = {"a.pdf": make_pdf("A", [], "").read(), "b.png": png(900, 300), "broken.pdf": PDF}
    site.publish(files=files, access={"date_embargo": "2999"})
    site.do("run_jobs")
    ada = site.signed_in("ada")
    links = [each["src"] for each in ada.get("/1000/").html.select(".thumbnail")]
    assert [max(Image.open(io.BytesIO(ada.get(link).body)).size) for link in links] == [640, 640]
    assert ada.get(links[0]).headers["Cache-Control"] == "private, no-store"
    site.anonymous.get(links[0], status=401)
    assert not site.anonymous.get("/1000/").html.select(".thumbnail")


def test_campus_shows_a_lock_for_local_files_and_does_not_list_those_for_staff(campus):
    eprint = campus.publish(files={"local.pdf": PDF}, access={"security": "locally"})
    api.add_file(eprint, "hidden.pdf", io.BytesIO(PDF), {"security": "staffonly"})
    reader = campus.anonymous
    assert len(reader.get("/1000/").html.select(".documents .lock")) == 1
    harvest = "/cgi/oai2?verb=ListRecords&metadataPrefix=oai_dc"
    for path in ("/1000/", "/1000/export/xml", "/api/eprints/1000", harvest):
        assert "local.pdf" in reader.get(path) and "hidden.pdf" not in reader.get(path)
    for path in ("2/hidden.pdf", "2/", "request/2", "thumbnail/2"):
        reader.get(f"/1000/{path}", status=404)
    assert "hidden.pdf" in campus.signed_in("edna").get("/1000/")


def test_a_range_comes_from_the_middle_of_a_file(site):
    site.publish(files={"a.bin": bytes(range(256)) * 4096})
    part = site.anonymous.get("/1000/1/a.bin", headers={"Range": "bytes=1048570-"}, status=206)
    assert part.body == bytes(range(250, 256))
    assert part.headers["Content-Range"] == "bytes 1048570-1048575/1048576"
    site.anonymous.get("/1000/1/a.bin", headers={"Range": "bytes=2000000-"}, status=416)


def test_the_same_zip_again_renews_its_document_and_stays_restricted(site):
    site.draft()
    ada, sent = site.signed_in("ada"), {"file": upload("s.zip", zipped(SITE)), "unpack": "on"}
    page = press(ada.get("/1000/files"), "Upload", sent | {"new.security": "staffonly"})
    again = zipped({"new.html": "<p>", "art/Icon\r": ""})
    assert "has been replaced" in text_of(press(page, "Upload", {"file": upload("s.zip", again)}))
    (document,) = site.eprint(1000).documents
    assert (names(site), document.security) == ([["new.html"]], "staffonly")
    assert document.get("main") == "new.html"


def test_a_new_file_does_not_overwrite_a_namesake_that_it_is_not_meant_for(site):
    api.add_file(
        site.draft(), "c.zip", io.BytesIO(zipped({"a.pdf": PDF, "README": "1"})), unpack=True
    )
    sent = {"file": [upload("README", b"2"), upload("README", b"3")]}
    ada = site.signed_in("ada")
    press(ada.get("/1000/files"), "Upload", sent)
    assert [ada.get(f"/1000/{each}/README").text for each in "123"] == ["1", "2", "3"]


def test_a_file_is_not_replaced_by_one_of_another_kind(site):
    site.draft(files={"a.pdf": PDF})
    sent = {"file": upload("a.docx", b"PK"), "replace": "a.pdf"}
    page = press(site.signed_in("ada").get("/1000/document/1"), "Upload", sent)
    assert "Only a file of the same kind" in text_of(page, ".problem")


def test_an_accent_leads_to_its_file_however_it_is_typed(site):
    site.publish(files={"cafe\u0301.txt": b"a"})
    for name in ("caf%C3%A9.txt", "cafe%CC%81.txt"):
        site.anonymous.get(f"/1000/1/{name}", status=200)


PAGES = {
    "paper/start.html": """<link rel=stylesheet href=look.css><a href="part two.html#top">2</a>
        <a href="../other.html"></a><a href="%2e%2e/other.html"></a><a href="/paper/rooted.txt"></a>
        <a href="gone.html"></a><a href="mailto:a@example.org"></a><a href="//["></a>
        <img srcset="art/a.png 1x"><p style="background: url('art/b.png')"><a href="notes/"></a>""",
    "paper/part two.html": '<a href="start.html">1</a><img src="art/M%C3%B6we.png?v=2">',
    "paper/look.css": "p { background: url(art/c.png) }",
    "paper/notes/index.html": '<a href="../start.html">1</a>',
    **{f"paper/art/{name}.png": name for name in ("a", "b", "c", "Möwe")},
    **dict.fromkeys(("other.html", "paper/rooted.txt", "paper/unlinked.txt"), "Not wanted"),
}


@pytest.fixture
def pages(tmp_path, elsewhere):
    for name, text in PAGES.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text, "utf-8")
    return f"{elsewhere}/paper"


def test_a_page_can_bring_what_it_links_to_in_and_below_its_folder(site, pages):
    site.configure(settings='deposit.fetch_networks = ["127.0.0.1/32"]').draft()
    ada, typed = site.signed_in("ada"), {"url": f"{pages}/start.html"}
    press(ada.get("/1000/files"), "Upload", typed | {"follow_links": "on"})
    press(ada.get("/1000/files"), "Upload", typed)
    api.add_url(site.eprint(1000), f"{pages}/notes", follow_links=True)
    wanted = {n.removeprefix("paper/"): text for n, text in PAGES.items() if text != "Not wanted"}
    assert names(site) == [sorted(wanted), ["start.html"], ["index.html"]]
    assert site.eprint(1000).documents[0].get("main") == "start.html"
    assert {name: ada.get(f"/1000/1/{quote(name)}").body.decode() for name in wanted} == wanted


@pytest.mark.parametrize(
    ("limit", "said"),
    [("max_unpacked_files = 3", "more than 3 files"), ("max_unpacked_mb = 1", "more than 1 MB")],
)
def test_a_page_that_leads_to_too_much_leaves_nothing(site, pages, tmp_path, limit, said):
    for name in ("a", "b"):
        (tmp_path / f"paper/art/{name}.png").write_bytes(name.encode() * 600_000)
    site.configure(settings=f'[deposit]\nfetch_networks = ["127.0.0.1/32"]\n{limit}').draft()
    typed = {"url": f"{pages}/start.html", "follow_links": "on"}
    page = press(site.signed_in("ada").get("/1000/files"), "Upload", typed)
    assert said in text_of(page, ".problem")
    assert names(site) == stored_files(site) == []


def test_a_slow_linked_file_is_refused_by_the_time_allowed_for_them_all(site, pages, monkeypatch):
    def too_slow(url, limits):
        raise file_refusal("fetch_too_slow", limit=7)

    monkeypatch.setattr(web_pages, "fetch", too_slow)
    site.configure(settings='deposit.fetch_networks = ["127.0.0.1/32"]').draft()
    typed = {"url": f"{pages}/start.html", "follow_links": "on"}
    page = press(site.signed_in("ada").get("/1000/files"), "Upload", typed)
    assert "more than 60 seconds" in text_of(page, ".problem")
    assert names(site) == stored_files(site) == []


def test_a_document_takes_further_files_from_a_url(site, elsewhere):
    site.draft(files={"a.pdf": b"%PDF first", "b.txt": b"b"})

    def fetch(position, **more):
        page = site.signed_in("ada").get(f"/1000/document/{position}")
        return press(page, "Upload", {"url": f"{elsewhere}/Möwe.pdf", **more})

    assert "not on the public internet" in text_of(fetch(1), ".problem")
    site.configure(settings='deposit.fetch_networks = ["127.0.0.1/32"]')
    assert fetch(1, folder="more").click("more/Möwe.pdf").body == PDF
    assert fetch(1, replace="a.pdf").click("^a.pdf").body == PDF
    assert "b.txt" in text_of(fetch(2, replace="b.txt"), ".problem")
    assert names(site) == [["a.pdf", "more/Möwe.pdf"], ["b.txt"]]


def test_on_campus_a_file_that_joins_a_document_is_converted_too(campus):
    program("gs")
    document = campus.draft(files={"a.pdf": PDF}).documents[0]
    api.put_file(document, "appendix.ps", io.BytesIO(postscript("More")))
    campus.do("run_jobs")
    assert names(campus) == [["a.pdf", "appendix.pdf", "appendix.ps"]]
    assert campus.eprint(1000).documents[0].get("main") == "a.pdf"


def test_an_uploaded_name_is_kept_and_a_short_url_leads_to_its_own_bytes(site):
    site.publish()
    files = {"fig#2.pdf": PDF + b"%2", "fig": b"other", "café crème.jpg": png(1, 1)}
    sent = {"file": [upload(name, content) for name, content in files.items()]}
    press(site.signed_in("edna").get("/1000/files"), "Upload", sent)
    assert names(site) == [[name] for name in files]
    assert site.anonymous.get("/1000/").click("café crème.jpg").body == png(1, 1)
    for short in ("/1000/1/", "/id/eprint/1000/1/fig%232.pdf"):
        reply = site.anonymous.get(short, status="30*")
        assert reply.location.endswith("/1000/1/fig%232.pdf")
        assert reply.follow().body == files["fig#2.pdf"]
