"""Real harvesters, and a real browser, against a running server."""

import pytest
from oaipmh_scythe import HTTPConfig, Scythe
from sickle import Sickle

from eprints_pyramid import api
from tests.support.oai import ids_in, validated
from tests.support.servers import served
from tests.support.sites import PDF

FORMATS = {"oai_dc", "oai_openaire", "oai_datacite", "mods", "mets", "uketd_dc"}


@pytest.fixture(scope="module")
def url(new_site):
    site = new_site().configure(settings="oai.page_size = 2")
    for kind in ("thesis", "article", "thesis", "thesis", "book"):
        site.publish(type=kind, date="2005", files={"paper.pdf": PDF}, title="Ebb & <flow>")
    api.transition(site.eprint(1004), "retire")
    with served(site) as address:
        yield f"{address}/cgi/oai2"


def assert_whole(records, prefix):
    found = {int(each.header.identifier.rpartition(":")[2]): each for each in records}
    assert list(found) == [1000, *[1001] * (prefix != "uketd_dc"), 1002, 1003, 1004]
    assert found.pop(1004).deleted
    assert all("Ebb & <flow>" in each.metadata["title"] for each in found.values())


@pytest.mark.parametrize("method", ["GET", "POST"])
def test_sickle_harvests_every_format(url, method):
    sickle = Sickle(url, http_method=method)
    assert {each.metadataPrefix for each in sickle.ListMetadataFormats()} == FORMATS
    for prefix in FORMATS:
        assert_whole(sickle.ListRecords(metadataPrefix=prefix), prefix)


@pytest.mark.parametrize("method", ["GET", "POST"])
def test_scythe_harvests_every_format(url, method):
    with Scythe(url, http_config=HTTPConfig(http_method=method)) as scythe:
        assert {each.metadataPrefix for each in scythe.list_metadata_formats()} == FORMATS
        for prefix in FORMATS:
            assert_whole(scythe.list_records(metadata_prefix=prefix), prefix)


def test_a_person_can_follow_the_replies_in_a_browser(url, chromium):
    page = chromium.new_page()
    page.goto(f"{url}?verb=Identify")
    for link in ("Sets", "Type = Thesis", "Next page"):
        page.get_by_role("link", name=link, exact=True).click()
    page.get_by_text("This is the last page.").wait_for()
    assert page.locator("h2").all_inner_texts() == ["oai:repository.example.org:1003"]
    assert "Ebb & <flow>" in page.inner_text("main")
    with page.expect_download() as download:
        page.get_by_role("link", name="Download its XML").click()
    assert ids_in(validated(download.value.path().read_bytes())) == [1003]
