"""OAI-PMH 1.1 and Dienst."""

import re

import pytest
from lxml import etree

from eprints_pyramid import api
from tests.support.oai import ask, ids_in, oai_pages, schema, texts

OAMS = "http://www.openarchives.org/sfc/sfc_oams.htm"
# The content model of oams.dtd.
OAMS_ORDER = "title accession (displayId )*fullId (author )+(abstract )?(subject )*discovery "
REPOSITORY = "/Dienst/Repository"


@pytest.fixture(scope="module")
def visitor(new_site):
    site = new_site("classic").configure(
        settings="""
        timezone = "Europe/London"
        oai.page_size = 2
        oai.archive_id = "papers"
        oai.sets.old_ones.search = "year=-2001"
        oai.formats.tiny = { namespace = "urn:tiny", schema_url = "http://example.org/tiny.xsd" }
        """,
        hooks="""
        from lxml import etree

        def oai_metadata(renderer, eprint, prefix):
            return etree.Element("{urn:tiny}it") if eprint.id == 1000 else None
        """,
    )
    site.publish(subjects=["QA75"], suggestions="A secret.")
    site.publish(subjects=["JN"], year=1999)
    api.transition(site.publish(), "retire")
    site.submit()
    site.import_xml("<eprint><eprintid>1004</eprintid></eprint>", "--into", "archive")
    yield site.anonymous
    site.stop()


def ask_old(visitor, query, method="get"):
    reply = getattr(visitor, method)("/perl/oai", query, status=200)
    root = etree.fromstring(reply.body)
    assert (reply.content_type, b"secret" in reply.body) == ("text/xml", False)
    schema(f"oai-pmh-1.1/OAI_{etree.QName(root).localname}.xsd").assertValid(root)
    # The verbs' schemas pass over what is in other namespaces.
    for name in ("dc", "eprints", "oai-identifier"):
        for each in root.iter(f"{{*}}{name}"):
            schema(f"oai-pmh-1.1/{name}.xsd").assertValid(each)
    for each in root.iter(f"{{{OAMS}}}oams"):
        assert re.fullmatch(OAMS_ORDER, "".join(f"{etree.QName(e).localname} " for e in each))
        assert all(re.fullmatch(r"\d{4}-\d\d-\d\d", day) for day in each.xpath("*/@date"))
    return root


@pytest.mark.parametrize("method", ["get", "post"])
def test_version_one_identifies_itself(visitor, method):
    root = ask_old(visitor, "verb=Identify", method)
    assert texts(root, "requestURL") == ["http://127.0.0.1:8080/perl/oai?verb=Identify"]
    assert texts(root, "protocolVersion") == ["1.1"]
    assert texts(root, "sampleIdentifier") == ["oai:papers:1000"]


@pytest.mark.parametrize(
    ("prefix", "described"),
    [("oai_dc", [1000, 1001, 1004]), ("oams", [1000, 1001, 1004]), ("tiny", [1000]), ("marc", [])],
)
def test_version_one_lists_every_record_with_what_metadata_it_has(visitor, prefix, described):
    pages = oai_pages(visitor, f"verb=ListRecords&metadataPrefix={prefix}", ask_old)
    records = {ids_in(each)[0]: each for page in pages for each in page.iter("{*}record")}
    assert list(records) == [1000, 1001, 1002, 1004]
    assert [key for key, each in records.items() if texts(each, "metadata")] == described
    assert [key for key, each in records.items() if each.get("status") == "deleted"] == [1002]


def test_version_one_lists_identifiers_by_set(visitor):
    def listed(query):
        pages = oai_pages(visitor, f"verb=ListIdentifiers&{query}", ask_old)
        return [(e.text, e.get("status")) for page in pages for e in page.iter("{*}identifier")]

    saved = b"old_ones".hex().upper()
    assert saved in texts(ask_old(visitor, "verb=ListSets"), "setSpec")
    assert (
        listed(f"set={saved}") == listed("set=7375626A656374733D4A") == [("oai:papers:1001", None)]
    )
    assert listed("from=2001-01-01")[2:] == [
        ("oai:papers:1002", "deleted"),
        ("oai:papers:1004", None),
    ]
    assert listed("until=2001-01-01") == []


def test_either_version_knows_the_others_identifiers(visitor):
    query = "verb=GetRecord&metadataPrefix=oai_dc&identifier=oai:{}:1000"
    assert texts(ask_old(visitor, query.format("repository.example.org")), "title") == ["Tides"]
    assert texts(ask(visitor, query.format("papers")), "title") == ["Tides"]


def test_version_one_answers_a_lack_with_an_empty_reply(visitor):
    query = "verb=ListMetadataFormats&identifier=oai:papers:"
    for number, formats in (
        (1000, ["oai_dc", "oams", "tiny"]),
        (1001, ["oai_dc", "oams"]),
        (1003, []),
    ):
        assert texts(ask_old(visitor, f"{query}{number}"), "metadataPrefix") == formats
    assert (
        len(ask_old(visitor, "verb=GetRecord&metadataPrefix=oams&identifier=oai:papers:1003")) == 2
    )


def test_version_one_refuses_a_wrong_request_by_its_status(visitor):
    for query, words in {
        "": "verb",
        "verb=ListRecords": "metadataPrefix",
        "verb=ListIdentifiers&metadataPrefix=oai_dc": "not allowed",
        "verb=ListIdentifiers&from=2001-01-01T00:00:00Z": "YYYY-MM-DD",
        "verb=ListIdentifiers&resumptionToken=junk": "token",
        "verb=ListSets&resumptionToken=junk": "token",
    }.items():
        assert words in visitor.get(f"/perl/oai?{query}", status=400)


def dienst(visitor, path):
    reply = visitor.get(path, status=200)
    root = etree.fromstring(reply.body)
    assert f"/{root.get('version')}/{root.tag}" in path and reply.content_type == "text/xml"
    return root


def test_dienst_lists_the_live_records(visitor):
    for query, numbers in {
        "": [1000, 1001, 1004],
        "file-after=2001-01-01": [1000, 1001, 1004],
        "file-after=2999-01-01": [],
        "partitionspec=Q": [1000],
        "partitionspec=Q;QA;QA75&meta-format=oams": [1000],
        "partitionspec=Q%3BQC": [],
    }.items():
        root = dienst(visitor, f"{REPOSITORY}/4.0/List-Contents?{query}")
        assert texts(root, "record") == [f"papers:{each}" for each in numbers]
        assert texts(root, "title") == ["Tides"] * ("oams" in query)


def test_dienst_disseminates_oams(visitor):
    root = dienst(visitor, f"{REPOSITORY}/1.0/Disseminate/papers:1001/%23oams/xml")
    assert {name: texts(root, name) for name in ("title", "displayId", "fullId", "name")} == {
        "title": ["Tides"],
        "displayId": ["http://127.0.0.1:8080/1001/"],
        "fullId": ["papers:1001"],
        "name": ["O'Neill, Ada"],
    }
    assert root.find(f".//{{{OAMS}}}discovery").get("date") == "1999-01-01"


def test_dienst_describes_itself(visitor):
    for path, query, expected in (
        (f"{REPOSITORY}/1.0/Structure/papers:1000?view=%23", "name(meta-format/*)", "oams"),
        (f"{REPOSITORY}/1.0/List-Meta-Formats/", "meta-format/@namespace", [OAMS]),
        (
            f"{REPOSITORY}/2.0/List-Partitions",
            "*[@name='J']/*[@name='JN']/display/text()",
            ["Government in Europe"],
        ),
        (f"{REPOSITORY}/2.0/List-Verbs", "count(verb)", 6),
        ("/Dienst/Info/1.0/Identity", "*[position() > 4]/text()", ["BST", "GMT"]),
        ("/Dienst/Info/3.0/List-Services", "service/text()", ["Repository", "Info"]),
    ):
        assert dienst(visitor, path).xpath(query) == expected


def test_dienst_refuses_by_status(visitor):
    for path, status in {
        "9.0/List-Contents": 400,
        "1.0/Submit": 400,
        "4.0/List-Contents?file-after=junk": 400,
        "4.0/List-Contents?partitionspec=%00": 400,
        "4.0/List-Contents?meta-format=marc": 400,
        "1.0/Disseminate/papers:1000": 400,
        "1.0/Disseminate/papers:1000/%23marc/xml": 400,
        "1.0/Disseminate/papers:1002/%23oams/xml": 404,
        "1.0/Disseminate/papers:1003/%23oams/xml": 404,
        "1.0/Structure/other:1000": 404,
        "1.0/Structure/papers:1000?view=pages": 400,
    }.items():
        visitor.get(f"{REPOSITORY}/{path}", status=status)


def test_other_presets_have_version_one_but_not_dienst(site):
    site.publish()
    site.anonymous.get("/Dienst/Info/1.0/Identity", status=404)
    assert texts(ask_old(site.anonymous, "verb=Identify"), "oai-identifier") == []
    root = ask_old(site.anonymous, "verb=ListRecords&metadataPrefix=oams")
    assert texts(root, "identifier") == ["oai:repository.example.org:1000"]
    assert texts(root, "fullId") == ["repositoryexampleorg:1000"]
