import json
import re

import bibtexparser
import jsonschema
import pytest
from lxml import etree

from eprints_pyramid import api
from eprints_pyramid.formats.citation_styles import reference
from eprints_pyramid.formats.oai_formats import metadata_formats
from eprints_pyramid.formats.registry import formats
from eprints_pyramid.formats.work import Work
from eprints_pyramid.importers.bibliography.csl_to_eprint import eprint_values
from tests.support.oai import schema
from tests.support.outside import record_counts, shared
from tests.support.sites import PDF
from tests.support.works import ARTICLE, AUTHORS, MARKUP, ODD_RECORDS

SCHEMAS = {
    "oai_dc": "oai-pmh-2.0/oai_dc.xsd",
    "oai_openaire": "openaire-4.0/openaire.xsd",
    "oai_datacite": "datacite-4.7/metadata.xsd",
    "mods": "mods/mods-3-7.xsd",
    "mets": "mets/mets.xsd",
}
EMAIL = re.compile(r"\w@[\w-]+\.\w")
OPEN, EMBARGOED, RESTRICTED, METADATA_ONLY = (
    f"http://purl.org/coar/access_right/{code}" for code in ("c_abf2", "c_f1cf", "c_16ec", "c_14cb")
)


def written(site, prefix, eprint):
    element = metadata_formats(site.archive)[prefix].write(eprint, site.renderer)
    return etree.fromstring(etree.tostring(element))


def texts(root, name):
    return [each.text for each in root.iter(f"{{*}}{name}")]


def assert_valid(site, eprints):
    for eprint in eprints:
        for prefix, name in SCHEMAS.items():
            schema(name).assertValid(written(site, prefix, eprint))
        assert texts(written(site, "uketd_dc", eprint), "title")

    def export(name):
        return "".join(api.export(site.archive, name, eprints, by=None))

    schema(SCHEMAS["mods"]).assertValid(etree.fromstring(export("mods").encode()))
    csl_schema = json.loads(shared("schemas/csl/csl-data.json").read_text())
    jsonschema.Draft7Validator(csl_schema).validate(json.loads(export("csl-json")))
    library = bibtexparser.parse_string(export("bibtex"))
    assert len(library.entries) == len(library.blocks) == len(eprints)
    assert export("ris").count("\nER  - \n") == len(eprints)


# The two archives have some ids in common.
@pytest.mark.parametrize("is_demo", [True, False])
def test_every_real_record_is_valid_in_every_format(site, is_demo):
    counts = {name: n for name, n in record_counts("eprints3/") if ("demo" in name) == is_demo}
    site.do("import", *map(shared, counts or ["eprints3"]), "--into", "archive")
    eprints = list(site.archive.eprints.values())
    assert len(eprints) == sum(counts.values())
    assert_valid(site, eprints)
    for name in formats(site.archive):
        assert not EMAIL.search("".join(api.export(site.archive, name, eprints, by=None))), name


@pytest.mark.parametrize("preset", ["standard", "classic"])
def test_sparse_odd_and_full_records_are_valid_and_can_be_cited(site_of, preset):
    site = site_of(preset)
    assert site.import_xml(ODD_RECORDS, "--into", "archive").exit_code == 0
    for eprintid in range(1, 5):
        for style in ("apa", "chicago", "harvard", "ieee", "mla", "vancouver"):
            page = site.anonymous.get(f"/{eprintid}/?style={style}")
            assert page.html.select_one(".reference").text
    more = dict.fromkeys(("title", "publisher", "event-title", "collection-title", "ISBN"), MARKUP)
    more |= {"editor": AUTHORS, "translator": AUTHORS, "custom": {"funders": [MARKUP]}}
    values = eprint_values(ARTICLE | more, site.archive)[0]
    with api.writing(site.archive):
        for name in site.renderer.schema["eprint"].types:
            eprint = api.create_eprint(site.archive, values | {"type": name})
            eprint.state = "archive"
            assert "<b" not in reference(Work(eprint, site.renderer), "apa")
    assert_valid(site, list(site.archive.eprints.values()))


def test_openaire_follows_an_embargo_to_its_end(site, set_clock):
    set_clock("2030-06-14")
    access = {"security": "staffonly", "date_embargo": "2030-06-15", "content": "accepted"}
    site.publish(files={"a.pdf": PDF}, access=access | {"license": "cc_by_4"}, date="2029")
    site.publish(files={"a.pdf": PDF}, access={"security": "validuser"})
    site.publish(files={"cover.pdf": PDF}, access={"content": "coverimage"})

    def record(eprintid):
        identifier = f"oai:repository.example.org:{eprintid}"
        query = {"verb": "GetRecord", "metadataPrefix": "oai_openaire", "identifier": identifier}
        root = etree.fromstring(site.anonymous.get("/cgi/oai2", query).body)
        schema(SCHEMAS["oai_openaire"]).assertValid(root.find(".//{*}resource"))
        dates = {each.get("dateType"): each.text for each in root.iter("{*}date")}
        return root.xpath("//@rightsURI | //@accessRightsURI"), dates

    embargo = {"Accepted": "2030-06-14", "Available": "2030-06-15"}
    assert record(1000) == ([EMBARGOED, EMBARGOED], {"Issued": "2029"} | embargo)
    assert record(1001)[0] == [RESTRICTED, RESTRICTED]
    assert record(1002)[0] == [METADATA_ONLY, OPEN]
    assert not texts(written(site, "mets", site.eprint(1000)), "FLocat")
    set_clock("2030-06-16")
    assert record(1000) == ([OPEN, OPEN], {"Issued": "2029"})
    assert len(texts(written(site, "mets", site.eprint(1000)), "FLocat")) == 1
    assert_valid(site, list(site.archive.eprints.values()))


def test_a_thesis_has_its_degree_its_supervisor_and_its_own_doi(site):
    item = {"type": "thesis", "genre": "PhD", "publisher": "MIT", "author": AUTHORS[:1]}
    item |= {"contributor": [AUTHORS[1] | {"role": "THS"}], "DOI": "10.5555/theirs", "title": "T"}
    thesis = site.publish(**eprint_values(item, site.archive)[0])
    covers = metadata_formats(site.archive)["uketd_dc"].covers
    assert [covers(each, site.renderer) for each in (thesis, site.publish())] == [True, False]
    root = written(site, "uketd_dc", thesis)
    names = ("qualificationname", "qualificationlevel", "institution", "advisor")
    assert [texts(root, each) for each in names] == [
        ["PhD"], ["doctoral"], ["MIT"], ["O'Neill, Jean-Luc"],
    ]  # fmt: skip
    assert texts(written(site, "oai_openaire", thesis), "resourceType") == ["doctoral thesis"]

    with api.writing(site.archive):
        thesis.set("minted_doi", "10.5555/ours")
    root = written(site, "oai_datacite", thesis)
    assert texts(root, "identifier") == ["10.5555/ours"]
    assert texts(root, "relatedIdentifier") == ["10.5555/theirs"]
    assert texts(root, "nameIdentifier") == ["https://orcid.org/0000-0002-1825-0097"]
    assert root.xpath("//@contributorType") == ["Supervisor"]
    link = site.anonymous.get(f"/{thesis.id}/").headers["Link"]
    assert link.startswith('<https://doi.org/10.5555/ours>; rel="cite-as"')
