import re
from urllib.parse import urlencode

import pytest
from hypothesis import given
from hypothesis import strategies as st
from lxml import etree

from eprints_pyramid import api
from tests.support.oai import ask, error_of, ids_in, oai_pages, texts, validated
from tests.support.sites import PDF

ID = "oai:repository.example.org:1000"
LIST = "verb=ListRecords&metadataPrefix=oai_dc"
GET = f"verb=GetRecord&metadataPrefix=oai_dc&identifier={ID}"


@pytest.fixture(scope="module")
def harvester(new_site):
    site = new_site()
    site.publish(
        files={"paper.pdf": PDF},
        date="2005-03",
        ispublished="pub",
        subjects=["JN"],
        creators=[{"name": {"family": "Roe", "given": "Ada"}, "id": "roe@example.org"}],
        suggestions="A secret.",
    )
    site.submit()
    yield site.anonymous
    site.stop()


@pytest.mark.parametrize("path", ["/perl/oai2", "/cgi/oai2"])
@pytest.mark.parametrize("method", ["get", "post"])
def test_identify_answers_directly_at_both_addresses(harvester, path, method):
    root = validated(getattr(harvester, method)(path, {"verb": "Identify"}, status=200).body)
    assert texts(root, "baseURL") == [f"http://127.0.0.1:8080{path}"]
    assert texts(root, "protocolVersion") == ["2.0"]
    assert texts(root, "deletedRecord") == ["persistent"]
    assert texts(root, "repositoryIdentifier") == ["repository.example.org"]


def test_a_form_may_be_in_latin_1(harvester):
    def posted(body):
        kind = "application/x-www-form-urlencoded; charset=ISO-8859-1"
        return validated(harvester.post("/cgi/oai2", body, {"Content-Type": kind}).body)

    assert ids_in(posted(GET)) == [1000]
    assert "caf\\xe9" in texts(posted("verb=Identify&caf%E9="), "error")[0]


@pytest.mark.parametrize(
    ("path", "prefix"),
    [("/perl/oai", "oai_dc")]
    + [("/cgi/oai2", each) for each in ("oai_dc", "oai_openaire", "oai_datacite", "mods", "mets")],
)
def test_metadata_can_be_cut_out_of_a_reply_as_text(harvester, path, prefix):
    reply = harvester.get(path, GET.replace("oai_dc", prefix)).text
    assert re.search(r'<(OAI-PMH|GetRecord) [^>]*xsi:schemaLocation="http', reply)
    alone = etree.fromstring(re.search("<metadata>(.*)</metadata>", reply, re.DOTALL)[1])
    assert alone.nsmap["xsi"] == "http://www.w3.org/2001/XMLSchema-instance"


def test_a_record_comes_as_dublin_core_without_what_is_private(harvester):
    dc = ask(harvester, GET).find(".//{*}dc")
    assert [(each.tag.partition("}")[2], each.text) for each in dc] == [
        ("title", "Tides"),
        ("creator", "Roe, Ada"),
        ("subject", "Government in Europe"),
        ("date", "2005-03"),
        ("type", "Article"),
        ("format", "application/pdf"),
        ("identifier", "http://127.0.0.1:8080/1000/"),
        ("identifier", "http://127.0.0.1:8080/1000/1/paper.pdf"),
        ("identifier", "Roe, Ada (2005) Tides."),
    ]


@pytest.mark.parametrize("method", ["get", "post"])
def test_the_validators_requests_each_lead_to_the_next(harvester, method):
    def asked(query):
        return ask(harvester, query, method)

    identify = asked("verb=Identify")
    assert identify.tag.endswith("}OAI-PMH") and identify.prefix is None
    assert re.fullmatch(r"[0-9-]{10}T[0-9:]{8}Z", *texts(identify, "responseDate"))
    spec = texts(asked("verb=ListSets"), "setSpec")[0]
    headers = asked(f"verb=ListIdentifiers&metadataPrefix=oai_dc&set={spec}")
    assert texts(headers, "identifier") == [ID]
    assert "oai_dc" in texts(asked(f"verb=ListMetadataFormats&identifier={ID}"), "metadataPrefix")
    record = asked(GET)
    assert spec in texts(record, "setSpec")
    (stamp,) = texts(record, "datestamp")
    listed = asked(f"{LIST}&from={stamp}&until={stamp}")
    assert (ids_in(listed), texts(listed, "resumptionToken")) == ([1000], [])
    (earliest,) = texts(identify, "earliestDatestamp")
    year_before = f"{int(earliest[:4]) - 1}{earliest[4:]}"
    assert error_of(asked(f"{LIST}&until={year_before}")) == ["noRecordsMatch"]


def test_a_format_for_theses_is_not_offered_for_an_article(harvester):
    general = {"oai_dc", "oai_openaire", "oai_datacite", "mods", "mets"}
    offered = texts(ask(harvester, "verb=ListMetadataFormats"), "metadataPrefix")
    assert set(offered) == {*general, "uketd_dc"}
    for_it = ask(harvester, f"verb=ListMetadataFormats&identifier={ID}")
    assert set(texts(for_it, "metadataPrefix")) == general
    for query, code in ((GET, "cannotDisseminateFormat"), (LIST, "noRecordsMatch")):
        assert error_of(ask(harvester, query.replace("oai_dc", "uketd_dc"))) == [code]


def test_sets_have_the_specs_of_eprints(harvester):
    specs = ["7374617475733D707562", "7375626A656374733D4A:4A4E", "74797065733D61727469636C65"]
    assert texts(ask(harvester, GET), "setSpec") == specs
    assert set(specs) < set(texts(ask(harvester, "verb=ListSets"), "setSpec"))
    for spec in (*specs, "7375626A656374733D4A"):
        query = f"verb=ListIdentifiers&metadataPrefix=oai_dc&set={spec}"
        assert ids_in(ask(harvester, query)) == [1000]


def test_both_ends_of_a_range_are_inside_it(harvester):
    (stamp,) = texts(ask(harvester, GET), "datestamp")
    for end in (stamp, stamp[:10]):
        assert ids_in(ask(harvester, f"{LIST}&from={end}&until={end}")) == [1000]


@pytest.mark.parametrize(
    ("query", "code"),
    [
        ("", "badVerb"),
        ("junk", "badVerb"),
        ("verb=junk", "badVerb"),
        ("verb=Identify&verb=Identify", "badVerb"),
        ("verb=Identify&%00=%FF", "badArgument"),
        ("verb=GetRecord&metadataPrefix=oai_dc", "badArgument"),
        (f"verb=GetRecord&identifier={ID}", "badArgument"),
        ("verb=GetRecord&identifier=invalid%22id&metadataPrefix=oai_dc", "badArgument"),
        (f"{GET}0", "idDoesNotExist"),
        (GET.replace("1000", "1001"), "idDoesNotExist"),
        (GET.replace(ID, "1000"), "idDoesNotExist"),
        (GET.replace("oai_dc", "marc"), "cannotDisseminateFormat"),
        ("verb=ListIdentifiers&until=junk", "badArgument"),
        ("verb=ListIdentifiers&from=junk", "badArgument"),
        ("verb=ListIdentifiers&resumptionToken=junk&until=2000-02-05", "badArgument"),
        ("verb=ListRecords", "badArgument"),
        ("verb=ListRecords&resumptionToken=junk", "badResumptionToken"),
        ("verb=ListRecords&resumptionToken=%C3%A9", "badResumptionToken"),
        ("verb=ListSets&resumptionToken=junk", "badResumptionToken"),
        (f"{LIST}&resumptionToken=junk&until=1990-01-10", "badArgument"),
        ("verb=ListRecords&resumptionToken=", "badResumptionToken"),
        (f"{LIST}&metadataPrefix=oai_dc", "badArgument"),
        (f"{LIST}&from=junk", "badArgument"),
        (f"{LIST}&until=junk", "badArgument"),
        (f"{LIST}&from=2002-02-30", "badArgument"),
        (f"{LIST}&from=2002-02-05&until=2002-02-06T05:35:00Z", "badArgument"),
        (f"{LIST}&from=2003-01-01&until=2002-01-01", "badArgument"),
        (f"{LIST}&until=1990-01-01", "noRecordsMatch"),
        (f"{LIST}&set=nothing", "noRecordsMatch"),
        (f"{LIST}&set=7375626A656374733D51", "noRecordsMatch"),
    ],
)
def test_a_wrong_request_gets_the_protocols_error(harvester, query, code):
    for method in ("get", "post"):
        root = ask(harvester, query, method)
        assert error_of(root) == [code]
        assert bool(root.find("{*}request").attrib) == (code not in ("badVerb", "badArgument"))


_TEXTS = st.text(max_size=8) | st.text("a1:/%@-.", max_size=8) | st.just("oai_dc")


@given(
    st.sampled_from(["GetRecord", "ListRecords", "ListMetadataFormats"]),
    st.dictionaries(st.sampled_from(["identifier", "set", "resumptionToken"]), _TEXTS, max_size=1),
    st.sampled_from(["", "&metadataPrefix=oai_dc"]),
)
def test_any_argument_gets_a_valid_reply(harvester, verb, arguments, more):
    root = ask(harvester, urlencode({"verb": verb, **arguments}) + more)
    assert root[-1].tag.partition("}")[2] in (verb, "error")


def test_a_range_gives_only_what_changed_in_it(site, set_clock):
    set_clock("2023-10-20")
    site.publish()
    set_clock("2023-11-05")
    november = site.publish()
    assert ids_in(ask(site.anonymous, f"{LIST}&from=2023-11-01&until=2023-12-31")) == [november.id]


def test_two_full_pages_end_with_an_empty_token(site):
    site.import_xml("<eprint><title>T</title></eprint>" * 200, "--into", "archive")
    first, second = oai_pages(site.anonymous, LIST)
    assert ids_in(first) + ids_in(second) == list(range(1000, 1200))
    tokens = [page.find(".//{*}resumptionToken") for page in (first, second)]
    assert [token.get("cursor") for token in tokens] == ["0", "100"]
    assert tokens[1].text is None


def test_a_harvest_survives_a_restart_and_misses_no_change(site, set_clock):
    site.configure(settings="oai.page_size = 2")
    set_clock("2020-01-01")
    for _ in range(3):
        site.publish()
    first = ask(site.anonymous, LIST)
    assert ids_in(first) == [1000, 1001]
    (token,) = texts(first, "resumptionToken")
    set_clock("2020-01-02")
    api.update(site.eprint(1000), {"title": "Changed"})
    site.stop()
    assert ids_in(ask(site.anonymous, f"verb=ListRecords&resumptionToken={token}")) == [1002, 1000]


def test_characters_that_xml_cannot_hold_are_left_out(site):
    site.publish(abstract="Be\ufffefore\x0bafter")
    assert texts(ask(site.anonymous, LIST), "description") == ["Before after"]


@pytest.mark.parametrize("action", ["retire", "reopen"])
def test_a_record_that_is_no_longer_live_is_deleted_in_its_sets(site, action):
    api.transition(site.publish(ispublished="pub"), action)
    for query in (GET, f"{LIST}&set=7374617475733D707562"):
        root = ask(site.anonymous, query)
        assert ids_in(root) == [1000]
        assert root.find(".//{*}header").get("status") == "deleted"
        assert root.find(".//{*}metadata") is None


def test_a_record_that_was_never_live_does_not_exist(site):
    api.transition(site.submit(), "reject")
    assert error_of(ask(site.anonymous, GET)) == ["idDoesNotExist"]
    assert error_of(ask(site.anonymous, LIST)) == ["noRecordsMatch"]


def test_the_earliest_datestamp_counts_deleted_records(site, set_clock):
    set_clock("2015-06-01 12:00:00")
    api.transition(site.publish(), "retire")
    set_clock("2020-01-01")
    site.publish()
    earliest = texts(ask(site.anonymous, "verb=Identify"), "earliestDatestamp")
    assert earliest == ["2015-06-01T12:00:00Z"]
    assert error_of(ask(site.anonymous, f"{LIST}&until=2015-06-01T11:59:59Z")) == ["noRecordsMatch"]


def test_policies_are_settings_and_check_warns_until_they_are_set(site):
    def policies():
        eprints = ask(site.anonymous, "verb=Identify").find(".//{*}eprints")
        return {etree.QName(each).localname: list(each.itertext()) for each in eprints}

    assert "oai.policies.data is still a placeholder" in site.run("check").stderr
    assert policies()["dataPolicy"][0].startswith("No policy has been stated.")
    site.configure(
        settings="""
        [oai.policies]
        content.text = "Theses & papers"
        metadata = { text = "CC0", url = "https://example.edu/terms" }
        data.url = "https://example.edu/files"
        comments = ["Run by the library."]
        """
    )
    assert "oai.policies" not in site.run("check").stderr
    assert policies() == {
        "content": ["Theses & papers"],
        "metadataPolicy": ["https://example.edu/terms", "CC0"],
        "dataPolicy": ["https://example.edu/files"],
        "comment": ["Run by the library."],
    }


def test_check_warns_of_an_address_that_the_validator_refuses(site):
    for address, is_refused in (("oai+desk@example.edu", True), ("oai.desk@example.edu", False)):
        site.do("configure_archive", "main", "--adminemail", address)
        assert ("<adminemail>" in site.run("check").stderr) == is_refused


def test_each_set_lists_just_the_records_whose_headers_name_it(site):
    site.configure(
        settings="""
        oai.page_size = 2
        [oai.sets]
        subjects.remove = true
        status.remove = true
        types.remove = true
        year = { fields = "date.year", allow_null = true }
        driver.search = "full_text_status=public"
        recent.search = "type=article&date=2001-"
        worded.search = "q=snails&f.subject=Q"
        either.search = "type=book&date=1999&_satisfyall=ANY"
        narrowed.search = "f.type=book&order=byyear&title_merge=ALL&_action_search=Search"
        """
    )
    site.publish(date="1999", files={"a.pdf": PDF})
    site.publish(date="2005", title="Snails", subjects=["QL"])
    api.transition(site.publish(date="2005-03", title="Snails", subjects=["JN"]), "retire")
    site.publish(type="book")
    site.publish(date="2005")
    site.submit(date="2010")
    expected = {
        b"year=1999".hex().upper(): [1000],
        b"year=2005".hex().upper(): [1001, 1002, 1004],
        b"year=".hex().upper(): [1003],
        "driver": [1000],
        "recent": [1001, 1002, 1004],
        "worded": [1001],
        "either": [1000, 1003],
        "narrowed": [1003],
    }
    assert texts(ask(site.anonymous, "verb=ListSets"), "setSpec") == list(expected)
    headers = [h for page in oai_pages(site.anonymous, LIST) for h in page.iter("{*}header")]
    for spec, ids in expected.items():
        pages = oai_pages(site.anonymous, f"{LIST}&set={spec}")
        assert [each for page in pages for each in ids_in(page)] == ids
        assert [ids_in(each)[0] for each in headers if spec in texts(each, "setSpec")] == ids


def test_the_stylesheet_shows_every_reply(harvester):
    (instruction,) = ask(harvester, GET).itersiblings(preceding=True)
    show = etree.XSLT(etree.fromstring(harvester.get(instruction.get("href")).body))
    for query, words in {
        GET: "Roe, Ada",
        LIST: "http://127.0.0.1:8080/1000/1/paper.pdf",
        "verb=Identify": "persistent",
        "verb=ListSets": "Government in Europe",
        "verb=ListMetadataFormats": "oai_dc.xsd",
        "verb=ListIdentifiers&metadataPrefix=oai_dc": ID,
        "verb=junk": "badVerb",
    }.items():
        assert words in show(ask(harvester, query)).xpath("string(//main)")
