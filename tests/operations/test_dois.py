import re

import pytest

from eprints_pyramid import api
from eprints_pyramid.errors import InvalidRecord, NotAllowed, WrongState
from eprints_pyramid.operations.dois import reserve_doi
from tests.support.datacite import datacite, settings_for
from tests.support.oai import ask, texts
from tests.support.pages import press, text_of

RESERVE = "Reserve a DOI"


@pytest.fixture
def agency():
    with datacite() as server:
        yield server


@pytest.fixture
def site(site, agency):
    return site.configure(settings=settings_for(agency))


def reserved(site, eprint):
    reserve_doi(eprint, by=site.user("edna" if eprint.is_live else "ada"))
    return eprint.get("minted_doi")


@pytest.mark.parametrize("preset", ["standard", "classic"])
def test_a_doi_follows_its_record_through_life(site_of, agency, preset):
    site = site_of(preset).configure(settings=settings_for(agency))

    def state_after(*actions):
        for action in actions:
            api.transition(site.eprint(1000), action)
        site.do("run_jobs")
        return agency.dois[doi]["state"]

    site.draft()
    ada = site.signed_in("ada")
    page = press(ada.get("/1000/review"), RESERVE)
    doi = text_of(page, "#doi strong")
    assert re.fullmatch(r"10\.5555/1000\.[a-z2-9]{6}", doi) and RESERVE not in page
    assert state_after("submit") == "draft"
    assert agency.dois == {doi: {"doi": doi, "state": "draft"}}

    assert state_after("approve") == "findable"
    assert agency.dois[doi]["url"] == "http://127.0.0.1:8080/1000/"
    assert texts(agency.xml(doi), "identifier") == [doi]
    assert "Registered." in text_of(ada.get("/1000/review"), "#doi")
    assert f"https://doi.org/{doi}" in site.anonymous.get("/1000/")
    assert site.anonymous.found(doi) == [1000]
    dc = ask(site.anonymous, "verb=ListRecords&metadataPrefix=oai_dc")
    assert f"https://doi.org/{doi}" in texts(dc, "identifier")

    api.update(site.eprint(1000), {"title": "Ebb & flow", "suggestions": "A secret."})
    assert (state_after(), texts(agency.xml(doi), "title")) == ("findable", ["Ebb & flow"])
    assert "secret" not in "".join(agency.xml(doi).itertext())

    assert state_after("retire") == "registered"
    api.update(site.eprint(1000), {"title": "Not yet public"})
    assert (state_after("restore"), texts(agency.xml(doi), "title")) == (
        "registered",
        ["Ebb & flow"],
    )
    assert state_after("approve") == "findable"
    assert list(agency.dois) == [doi]


def test_a_job_that_fails_in_any_way_is_tried_until_it_is_done(site, agency, set_clock, complaints):
    set_clock("2020-01-01")
    doi = reserved(site, site.publish())
    editor, depositor = site.program("edna"), site.program("ada")
    for day, (fault, words) in enumerate(
        [
            ((503, "Down"), "503"),
            ((429, {}), "429"),
            ((307, None), "307"),
            ((422, {"errors": [{"source": "url", "title": "Not allowed"}]}), "url Not allowed"),
            ((200, "A home page"), "Check doi.url"),
            ((200, {"data": {"attributes": {"state": "draft"}}}), "in the state"),
            ("lost", "did not answer"),
        ],
        2,
    ):
        agency.faults.append(fault)
        set_clock(f"2020-01-0{day}")
        site.run("run_jobs")
        assert words in complaints()
        assert words in text_of(editor.get("/1000/review"), "#doi")
    assert "did not answer" not in depositor.get("/1000/review")
    assert "doi-1000 has failed 7 times" in site.run("check").stderr
    set_clock("2020-02-01")
    site.do("run_jobs")
    assert {each: held["state"] for each, held in agency.dois.items()} == {doi: "findable"}
    assert agency.requests == [("PUT", f"/dois/{doi}")] * 8


def test_a_wrong_password_is_reported_without_being_shown(site, agency, complaints):
    site.configure(settings=settings_for(agency, "hunter2"))
    reserved(site, site.draft())
    site.run("run_jobs")
    said = complaints()
    assert "401: Bad credentials" in said and "hunter2" not in said


def test_a_deleted_draft_gives_its_doi_back(site, agency):
    sent = site.draft()
    reserved(site, sent)
    site.do("run_jobs")
    assert len(agency.dois) == 1
    unsent = site.draft()
    reserved(site, unsent)
    for eprint in (sent, unsent):
        api.delete_eprint(eprint)
    site.do("run_jobs")
    assert (agency.dois, list(site.archive.jobs)) == ({}, [])


def test_a_publishers_doi_is_left_alone(site, agency):
    published = site.draft(id_number="https://doi.org/10.1000/theirs")
    assert RESERVE not in site.program("ada").get("/1000/review")
    with pytest.raises(WrongState):
        reserved(site, published)
    later = site.publish()
    doi = reserved(site, later)
    api.update(later, {"id_number": "10.5555/theirs"})
    site.do("run_jobs")
    assert (later.get("id_number"), later.get("minted_doi")) == ("10.5555/theirs", doi)
    assert list(agency.dois) == [doi] == texts(agency.xml(doi), "identifier")


def test_a_doi_stays_with_its_one_record(site, agency):
    eprint = site.publish()
    with pytest.raises(NotAllowed):
        reserve_doi(eprint, by=site.user("bob"))
    doi = reserved(site, eprint)
    assert reserved(site, eprint) == doi
    for as_version in (False, True):
        assert not api.clone_eprint(eprint, as_version=as_version).is_set("minted_doi")
    with pytest.raises(InvalidRecord):
        api.update(eprint, {"minted_doi": None}, by=site.user("root"))
    site.import_xml(f"<eprint><minted_doi>{doi}</minted_doi></eprint>", "--into", "archive")
    site.do("run_jobs")
    assert agency.requests == [("PUT", f"/dois/{doi}")]
    assert agency.dois[doi]["url"].endswith("/1000/")


def test_without_credentials_nothing_is_offered_or_sent_until_they_are_back(site, agency):
    doi = reserved(site, site.publish())
    site.do("run_jobs")
    site.configure(settings=settings_for(agency, password=""))
    site.draft()
    assert RESERVE not in site.program("ada").get("/1001/review")
    assert "until these are set too: doi.password." in site.run("check").stderr
    api.update(site.eprint(1000), {"title": "Changed"})
    site.do("run_jobs")
    assert texts(agency.xml(doi), "title") == ["Tides"]
    site.configure(settings=settings_for(agency)).do("run_jobs")
    assert texts(agency.xml(doi), "title") == ["Changed"]
