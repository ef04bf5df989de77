import io

import pytest

from eprints_pyramid import api
from tests.support.pages import press, text_of, texts_of
from tests.support.sites import PDF


def with_files(site, in_one_document):
    """A thousand files. They share their bytes, which would take long to store one by one."""
    eprint = site.publish(files={"0000.pdf": PDF})
    first = eprint.documents[0]
    with api.writing(site.archive):
        for name in (f"{n:04}.pdf" for n in range(1, 1000)):
            holder = first if in_one_document else eprint.add_document({"main": name})
            holder.put_file(name, first.main_file.values)


@pytest.mark.parametrize("in_one_document", [True, False])
def test_a_record_with_a_thousand_files_has_a_short_page_and_a_list_to_search(
    site, in_one_document
):
    with_files(site, in_one_document)
    page = site.anonymous.get("/1000/")
    assert len(page.body) < 60_000
    assert page.click("^Download$").body == PDF
    page = page.click("^All files$")
    assert text_of(page, "p.count") == "1000 files"
    assert texts_of(page.click("^Next$"), "td a")[::99] == ["0100.pdf", "0199.pdf"]
    assert press(page, "Filter", {"q": "0987"}).click("0987.pdf").body == PDF
    assert "Try fewer" in text_of(press(page, "Filter", {"q": "quokka"}))
    assert len(site.signed_in("edna").get("/1000/files").body) < 500_000


def test_a_later_page_of_documents_is_edited_and_leaves_the_others_alone(site):
    site.draft(files={f"{n}.pdf": PDF for n in range(26)}, access={"security": "staffonly"})
    page = site.signed_in("ada").get("/1000/files").click("^Next$")
    press(page, "Save for later", {"document26.security": "public"})
    assert [each.security for each in site.eprint(1000).documents] == ["staffonly"] * 25 + [
        "public"
    ]


def test_the_list_names_only_the_main_file_of_a_restricted_document(site):
    eprint = site.publish(files={"a.pdf": PDF}, access={"security": "staffonly"})
    api.put_file(eprint.documents[0], "secret.pdf", io.BytesIO(PDF))
    page = site.anonymous.get("/1000/contents")
    assert "secret" not in page and texts_of(page, "td a") == ["Request a copy"]
    assert not site.anonymous.get("/1000/contents?q=secret").html.select("td")
    assert texts_of(site.signed_in("ada").get("/1000/contents"), "td a") == ["a.pdf", "secret.pdf"]
    site.draft()
    site.anonymous.get("/1001/contents", status=404)


def test_a_page_leads_with_the_first_pdf_that_the_reader_may_have(site):
    eprint = site.publish(files={"data.csv": b"a,b"}, abstract="Ebb.", id_number="10.5555/x")
    api.add_file(eprint, "closed.pdf", io.BytesIO(PDF), {"security": "staffonly"})
    api.add_file(eprint, "open.pdf", io.BytesIO(PDF), {"license": "cc_by_4"})
    site.publish(succeeds=1000, id_number="10.5555/y")
    page = site.anonymous.get("/1000/")
    assert page.click("^Download$").request.path == "/1000/3/open.pdf"
    assert text_of(page, ".getting") == "Download PDF 1 kB Open access CC BY 4.0"
    assert "creativecommons.org/licenses/by/4.0" in page.html.select_one(".getting .tags a")["href"]
    order = ["Abstract", "Files", "Versions", "Cite", "Details", "Preview"]
    assert texts_of(page, "main h2")[:6] == order
    elsewhere = site.anonymous.get("/1001/").html.select_one(".getting a")
    assert elsewhere["href"] == "https://doi.org/10.5555/y"
    refused = site.anonymous.get("/1000/2/closed.pdf", status=401)
    assert refused.click("The record’s page").request.path == "/1000/"
