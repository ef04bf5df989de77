import pytest

from eprints_pyramid import api
from tests.support.pages import form_with, press, text_of, texts_of


def tree(site, eprintid, field):
    items = site.anonymous.get(f"/{eprintid}/").html.select(f"#thread-{field} li")
    return [(int(each["data-depth"]), each.select_one(".title").get_text()) for each in items]


@pytest.mark.parametrize(
    "typed",
    [
        " 1000 ",
        "#1000",
        "ep00001000",
        "eprint 1000.",
        "oai:repository.example.org:1000",
        "http://127.0.0.1:8080/1000/",
        "127.0.0.1:8080/id/eprint/1000",
        "https://localhost/archive/00001000/01/paper.pdf",
    ],
)
def test_an_id_is_taken_as_people_type_it(site, typed):
    site.publish(title="First")
    site.draft()
    page = press(site.signed_in("ada").get("/1001/links"), "Next", {"succeeds": typed})
    assert "Later version of: O'Neill, Ada First" in text_of(press(page, "Back"))


def test_every_members_page_shows_the_whole_tree_of_what_is_live(site):
    site.publish(title="A")
    site.publish(title="B", succeeds=1000)
    site.publish(title="C", succeeds=1001)
    site.publish(title="D", succeeds=1000)
    site.draft(title="Draft", succeeds=1002)
    site.publish(title="Comment", commentary=1000, by="bob")
    site.publish(title="Response", commentary=1005)
    for member in range(1000, 1004):
        assert tree(site, member, "succeeds") == [(0, "A"), (1, "B"), (2, "C"), (1, "D")]
    for member in (1000, 1005, 1006):
        assert tree(site, member, "commentary") == [(0, "A"), (1, "Comment"), (2, "Response")]
    assert tree(site, 1005, "succeeds") == []

    api.transition(site.eprint(1001), "retire")
    assert tree(site, 1003, "succeeds") == [(0, "A"), (1, "C"), (1, "D")]


def test_a_retired_record_points_to_its_newest_version(site):
    for title, earlier in (("A", None), ("B", 1000), ("C", 1001)):
        site.publish(title=title, succeeds=earlier)
    api.transition(site.eprint(1000), "retire")
    assert texts_of(site.anonymous.get("/1000/", status=410), ".notice .title") == ["C"]


@pytest.mark.parametrize(
    ("field", "typed", "said"),
    [
        ("succeeds", "1000", "Only the person who deposited record 1000"),
        ("commentary", "1001", "There is no record 1001."),
        ("commentary", "9999999999", "There is no record"),
        ("succeeds", "1002", "is this one, or already follows"),
        ("succeeds", "1003", "is this one, or already follows"),
        ("commentary", "https://other.example/1000/", "does not name a record"),
        ("succeeds", "my last one", "does not name a record"),
    ],
)
def test_a_link_that_cannot_be_is_refused(site, field, typed, said):
    site.publish(by="bob")
    site.draft(by="bob")
    site.draft()
    site.draft(succeeds=1002)
    page = press(site.signed_in("ada").get("/1002/links"), "Next", {field: typed})
    assert said in text_of(page, f"#field-{field} .problem")


def test_an_archive_can_let_anyone_add_a_version(site):
    site.configure(settings="deposit.anyone_may_add_versions = true").publish(by="bob")
    site.draft()
    site.program("ada").patch_json("/api/eprints/1001", {"succeeds": 1000}, status=200)


def test_a_new_version_starts_from_the_old_and_a_clone_stands_alone(site):
    site.publish(volume="7", id_number="10.5555/1")
    page = site.signed_in("ada").get("/users/home").click("Tides")
    for button, earlier in (("New version", 1000), ("Use as a template", None)):
        form = form_with(reply := press(page, button), "title")
        assert (form["volume"].value, form["id_number"].value) == ("7", "")
        assert site.eprint(reply.request.path.split("/")[1]).get("succeeds") == earlier


def test_an_imported_loop_breaks_no_page(site):
    rows = (
        f"<eprintid>{a}</eprintid><succeeds>{b}</succeeds>" for a, b in ((1, 2), (2, 1), (3, 3))
    )
    site.import_xml(
        "".join(f"<eprint><title>T</title>{row}</eprint>" for row in rows), "--into", "archive"
    )
    assert len(tree(site, 1, "succeeds")) == 2
    assert "newer version" not in site.anonymous.get("/3/")
