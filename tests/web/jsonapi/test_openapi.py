"""The description of the JSON API is true, and can be read."""

import subprocess

import pytest
from jsonschema import Draft202012Validator
from pyramid.interfaces import IRoutesMapper
from schemathesis import openapi

from eprints_pyramid import api
from tests.support.servers import BIN, served
from tests.support.sites import PDF, Visitor

# Without these, most requests would name a record that is not there.
SCHEMATHESIS = """
[parameters]
"path.eprintid" = 1001
"path.pos" = 1
"path.userid" = "1000"
"path.subjectid" = "QC"
"""
CHECKS = (
    "not_a_server_error,status_code_conformance,content_type_conformance,"
    "response_schema_conformance"
)


@pytest.fixture(scope="module")
def shared(new_site):
    site = new_site().configure(fields='eprint.shelf = { type = "set", options = ["top", "low"] }')
    site.do("configure_archive", "main", "--language", "en", "--language", "de")
    yield site
    site.stop()


def description(site):
    return site.anonymous.get("/api/openapi.json").json


@pytest.mark.parametrize("preset", ["standard", "classic"])
def test_it_is_valid_and_a_record_fits_it(site_of, preset):
    site = site_of(preset)
    described = description(site)
    openapi.from_dict(described).validate()
    record = site.program("edna").get(f"/api/eprints/{site.publish(files={'a.pdf': PDF}).id}").json
    shapes = described["components"]["schemas"]
    Draft202012Validator(described | shapes["EPrint"]).validate(record)
    assert record.keys() <= shapes["EPrint"]["properties"].keys()
    assert ("authors" in shapes["EPrint"]["properties"]) == (preset == "classic")


def test_it_has_the_archives_own_fields(shared):
    shelf = description(shared)["components"]["schemas"]["EPrintValues"]["properties"]["shelf"]
    assert shelf["anyOf"][0]["enum"] == ["top", "low"]


def test_it_has_every_route_and_method(shared):
    registry = shared.app.instances["main"].registry
    introspector, wired = registry.introspector, set()
    for route in registry.getUtility(IRoutesMapper).get_routes():
        if route.name.startswith("api-") and route.name != "api-description":
            views = introspector.related(introspector.get("routes", route.name))
            path = route.pattern.replace(r":[\s\S]+", "")
            wired |= {(path, each["request_methods"].lower()) for each in views}
    paths = description(shared)["paths"]
    assert {(path, method) for path in paths for method in paths[path]} == wired


@pytest.mark.parametrize(("language", "heading"), [("en", "Files"), ("de", "Dateien")])
def test_the_footer_leads_to_its_page(shared, language, heading):
    page = Visitor(shared.app, HTTP_ACCEPT_LANGUAGE=language).get("/").click(href="/api$")
    assert page.html.select_one("#files h2").text == heading
    assert "top | low" in page.html.select_one("#EPrint").text
    for methods in description(shared)["paths"].values():
        for operation in methods.values():
            assert page.html.find(id=operation["operationId"])


def test_schemathesis_meets_no_server_error_and_no_reply_that_is_not_described(site, tmp_path):
    site.publish(files={"a.pdf": PDF})
    site.draft(files={"a.pdf": PDF}, by="root")
    token = api.create_token(site.user("root"))
    (tmp_path / "schemathesis.toml").write_text(SCHEMATHESIS)
    options = f"--phases fuzzing --seed 1 --max-examples 4 --checks {CHECKS} --max-redirects 0"
    options += " --no-shrink --suppress-health-check all --generation-database none --no-color"
    # These would take away the record that the others need.
    options += " --exclude-operation-id-regex ^delete_(eprint|document)$"
    with served(site) as url:
        command = [BIN / "st", "run", f"{url}/api/openapi.json", *options.split()]
        command += ["--header", f"Authorization: Bearer {token}"]
        result = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert result.returncode == 0, result.stdout + result.stderr
    assert "Tested: 29" in result.stdout
