"""Staff search never ignores a parameter, since staff may change all that it finds."""

import pytest

from tests.support.pages import text_of


@pytest.fixture(scope="module")
def edna(shared_site):
    shared_site.publish()
    shared_site.submit()
    return shared_site.signed_in("edna")


@pytest.mark.parametrize("name", ["documents.licence", "titel", "f.type", "titel_merge"])
def test_the_parameter_is_named_and_no_batch_action_is_offered(shared_site, edna, name):
    page = edna.get(f"/staff/search?{name}=cc_by")
    assert f"“{name}”" in text_of(page, ".notice.bad")
    assert "Edit them all" not in page and not page.html.select("td a")
    for path in ("/staff/batch?", "/staff/search?output=csv&"):
        assert name in edna.get(f"{path}{name}=cc_by", status=422)
    for path in ("/staff/users", "/staff/buffer"):
        assert name in text_of(edna.get(f"{path}?{name}=cc_by"), ".notice.bad")
    for path in ("/api/staff/eprints", "/api/users"):
        assert name in shared_site.program("root").get(f"{path}?{name}=cc_by", status=422)


def test_the_parameters_of_the_form_and_of_paging_are_known(edna):
    query = "q=&title=tides&title_merge=ALL&_satisfyall=ALL&order=bytitle&page=1&page_size=10"
    assert "Edit them all" in edna.get(f"/staff/search?{query}")
