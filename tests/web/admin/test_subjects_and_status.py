import pytest

from eprints_pyramid import api
from tests.support.pages import press, text_of, texts_of


@pytest.fixture
def root(site):
    site.do("configure_archive", "main", "--language", "en", "--language", "de")
    return site.signed_in("root")


def test_a_subject_gets_two_parents_and_two_names_and_is_used_at_once(site, root):
    page = (
        root.get("/users/home").click("^Subjects$").click("^Physics$").click("Add a subject below")
    )
    typed = {"subjectid": "bp", "name.0.text": "Biophysics", "name.1.text": "Biophysik"}
    press(page, "Save", typed | {"parents.1": "QH"})
    site.publish(subjects=["bp"])
    assert site.anonymous.found(subjects="QC") == site.anonymous.found(subjects="QH") == [1000]
    assert "Biophysik" in site.anonymous.get("/1000/", headers={"Accept-Language": "de"})
    press(root.get("/subjects/bp/"), "Save", {"depositable": "FALSE"})
    with pytest.raises(api.InvalidRecord):
        site.draft(subjects=["bp"])


@pytest.mark.parametrize(
    ("path", "typed", "said"),
    [
        ("Q/", {"parents.0": "QC"}, "is this subject or one below it"),
        ("Q/", {"parents.1": "Q"}, "is this subject or one below it"),
        ("Q/", {"parents.0": "nowhere"}, "There is no subject “nowhere”"),
        ("Q/", {"parents.0": ""}, "Give at least one parent"),
        ("Q/", {"name.0.text": ""}, "“Name” is required"),
        ("+", {"subjectid": "Q", "name.0.text": "Again"}, "There is already a subject"),
        ("+", {"subjectid": "a b", "name.0.text": "A"}, "cannot be a subject's ID"),
    ],
)
def test_a_subject_that_would_break_the_tree_is_refused(site, root, path, typed, said):
    before = dict(site.archive.subjects["Q"].stored)
    assert said in text_of(press(root.get(f"/subjects/{path}"), "Save", typed), ".problem")
    assert site.archive.subjects["Q"].stored == before


def test_only_a_subject_that_nothing_uses_can_be_deleted(site, root):
    page = root.get("/subjects/QD/")
    site.draft(subjects=["QC"])
    api.update(site.user("edna"), {"editperms": ["subjects=JN"]})
    for used in ("QC", "Q", "JN", "divisions"):
        assert "It cannot be deleted" in text_of(root.get(f"/subjects/{used}/"))
        with pytest.raises(api.InvalidRecord):
            api.delete_subject(site.archive.subjects[used])
    assert "Chemistry" not in texts_of(press(page, "Delete"), ".tree a")
    site.anonymous.get("/view/subjects/QD.html", status=404)


def test_the_status_page_has_counts_jobs_and_space(site):
    site.publish()
    site.draft()
    site.draft()
    page = site.signed_in("edna").get("/users/home").click("^Status$")
    assert texts_of(page, "#records dd") == ["2", "0", "1", "0"]
    assert texts_of(page, "#users dd") == ["2", "1", "1"]
    assert texts_of(page, "#jobs dd") == ["1", "0", "0", "0"]
    assert texts_of(page, "#space dt") == ["disk0"]


def test_each_page_needs_its_privilege(site):
    site.signed_in("ada").get("/staff/status", status=403)
    edna = site.signed_in("edna")
    for path in ("/subjects/", "/subjects/+", "/subjects/QC/"):
        edna.get(path, status=403)


def test_a_subjects_id_may_be_in_any_script(root):
    page = press(root.get("/subjects/+"), "Save", {"subjectid": "数学", "name.0.text": "Maths"})
    assert text_of(page, "h1") == "Maths"
