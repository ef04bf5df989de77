import pytest

from eprints_pyramid import api
from eprints_pyramid.demo.pdfs import make_pdf
from tests.support.outside import shared
from tests.support.pages import form_with, press, text_of, texts_of, upload
from tests.support.sites import PDF


def stage(page):
    return page.request.path.rpartition("/")[2]


def test_five_stages_lead_on_and_back_and_each_saves_for_later(site):
    site.draft()
    ada = site.signed_in("ada")
    page, seen = ada.get("/1000/type"), []
    for button in ["Next"] * 4:
        assert press(page, "Save for later").request.path == "/users/home"
        page = press(page, button)
        seen.append(stage(page))
    assert seen == ["links", "edit", "files", "review"]
    assert "you confirm that you have the right" in text_of(page)
    page = page.click("^Back$")
    for expected in ("edit", "links", "type"):
        page = press(page, "Back")
        assert stage(page) == expected


def test_stages_can_be_skipped(site):
    site.configure(settings='deposit.skip_stages = ["type", "links", "files"]')
    page = press(site.signed_in("ada").get("/users/deposit"), "Next")
    assert texts_of(page, ".stages li") == ["Details", "Review"]
    page = press(page, "Next", {"title": "Tides", "creators.0.name.family": "Roe"})
    assert (stage(page), site.eprint(1000).type) == ("review", "article")


@pytest.mark.parametrize("more", [1, 5, 10])
def test_a_list_gets_one_five_or_ten_more_spaces(site, more):
    site.draft()
    page = site.signed_in("ada").get("/1000/edit")
    page = form_with(page, "title").submit("_more", value=f"creators:{more}")
    assert len(page.html.select("#field-creators .row")) == 3 + more


@pytest.mark.parametrize("preset", ["standard", "classic"])
def test_a_pdf_fills_in_the_details_for_its_depositor_to_check(site_of, preset):
    site = site_of(preset)
    sent = {"file": upload("paper.pdf", shared("pdf/jose-00021.pdf").read_bytes())}
    page = press(site.signed_in("ada").get("/users/home"), "Start", sent)
    assert "read from your file. Please check" in text_of(page)
    form, people = form_with(page, "title"), "creators" if preset == "standard" else "authors"
    assert form["title"].value == "CFD Python: the 12 steps to Navier-Stokes equations"
    assert [form[f"{people}.{row}.name.family"].value for row in "012"] == ["Barba", "Forsyth", ""]
    assert site.eprint(1000).state == "inbox"


def test_nothing_is_proposed_from_a_broken_pdf_or_over_what_was_typed(site):
    ada = site.signed_in("ada")
    page = press(ada.get("/users/home"), "Start", {"file": upload("a.pdf", PDF)})
    assert (form_with(page, "title")["title"].value, "read from" in text_of(page)) == ("", False)
    site.draft()
    paper = make_pdf("On the habits of quokkas", ["Ada Roe"], "They smile.").read()
    press(ada.get("/1001/files"), "Upload", {"file": upload("a.pdf", paper)})
    assert site.eprint(1001).get("title") == "Tides"


def test_a_first_file_that_is_refused_leaves_no_draft(site):
    page = press(site.signed_in("ada").get("/users/home"), "Start", {"file": upload("a.pdf", b"")})
    assert "“a.pdf” is empty" in text_of(page, ".problem")
    assert len(site.archive.eprints) == 0


def test_only_public_values_are_suggested_the_most_used_first(site):
    site.publish(creators=["Álvarez, Bo"])
    site.publish(creators=["Alvey, Cy"], editors=["Álvarez, Bo"])
    site.draft(creators=["Alvsecret, Di"])
    api.transition(site.publish(creators=["Alvgone, Ed"]), "retire")
    ada = site.signed_in("ada")
    assert ada.get("/users/suggest?field=creators&q=alv").json == ["Álvarez, Bo", "Alvey, Cy"]
    assert ada.get("/users/suggest?field=suggestions&q=alv").json == []


TITLE = "The tides of the northern estuaries: a survey"


@pytest.mark.parametrize(
    ("values", "is_warned"),
    [
        ({"title": "THE TIDES OF THE NORTHERN ESTUARIES - A SURVEY."}, True),
        ({"title": "The tides of the northern estuaries"}, True),
        ({"title": "The tides of the nothern estuaries: a survey"}, True),
        ({"title": "Another", "id_number": "https://doi.org/10.5555/ABC"}, True),
        ({"title": "The birds of the southern forests: a survey"}, False),
        ({"title": TITLE, "succeeds": 1000}, False),
        ({"title": "Somebody else's draft"}, False),
    ],
)
def test_a_deposit_that_looks_like_a_record_is_warned_of(site, values, is_warned):
    site.publish(title=TITLE, id_number="10.5555/abc")
    site.draft(by="bob", title="Somebody else's draft")
    site.draft(**values)
    ada = site.signed_in("ada")
    for view in ("edit", "review"):
        assert texts_of(ada.get(f"/1002/{view}"), ".lookalikes .title") == [TITLE] * is_warned
    assert "An editor will look" in text_of(press(ada.get("/1002/review"), "Submit for review"))


def test_a_shared_draft_can_be_edited_but_not_submitted_until_sharing_ends(site):
    site.draft(files={"a.pdf": PDF}, access={"security": "staffonly"}, suggestions="Hello")
    ada, bob = site.signed_in("ada"), site.signed_in("bob")
    assert "No depositor has" in text_of(press(ada.get("/1000/review"), "Share", {"username": "x"}))
    press(ada.get("/1000/review"), "Share", {"username": "Bob"})
    assert [each["To"] for each in site.mail()] == ["bob@example.org"]
    page = bob.get("/users/home").click("Tides")
    assert not {"Submit for review", "Share"} & set(texts_of(page, "button"))
    press(page.click("^Edit$"), "Next", {"volume": "7"})
    assert (site.eprint(1000).get("volume"), site.eprint(1000).get("suggestions")) == ("7", "Hello")
    bob.get("/1000/1/a.pdf", status=200)
    press(ada.get("/1000/review"), "Stop sharing")
    bob.get("/1000/edit", status=404)
    assert "Tides" not in bob.get("/users/home")

    press(ada.get("/1000/review"), "Share", {"username": "bob"})
    api.transition(site.eprint(1000), "submit")
    api.transition(site.eprint(1000), "approve")
    bob.get("/1000/1/a.pdf", status=403)
    api.transition(site.eprint(1000), "reopen")
    bob.get("/1000/edit", status=404)


def test_skip_buffer_publishes_what_needs_nothing_from_an_editor(site):
    site.configure(
        settings="deposit.skip_buffer = true",
        hooks="def validate_eprint(e, for_archive): return ['No.'] * (for_archive and e.id > 1000)",
    ).draft()
    page = press(site.signed_in("ada").get("/1000/review"), "Submit for review")
    assert (page.request.path, site.anonymous.found("tides")) == ("/1000/", [1000])
    assert site.submit().state == "buffer"
