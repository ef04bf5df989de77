import json
import os
import sqlite3
from contextlib import closing

import pypdfium2
import pytest

from eprints_pyramid import api
from eprints_pyramid.config.archive import preset_names
from eprints_pyramid.storage.tables import AUDIT
from tests.support.pages import text_of
from tests.support.sites import PDF, Site, Visitor, eprints


@pytest.mark.parametrize("preset", preset_names())
def test_the_demo_has_records_with_real_pdfs_and_logins_that_work(tmp_path, preset):
    result = eprints("init", tmp_path, "--demo", "--preset", preset)
    logins = dict(line.split() for line in result.stdout.splitlines()[1:])
    assert list(logins) == ["depositor", "editor", "admin"]
    site = Site(tmp_path)
    try:
        for username, password in logins.items():
            site.anonymous.sign_in(username, password).get("/users/home", status=200)
        records = list(site.archive.eprints.values())
        assert 38 <= len(records) <= 45
        assert len({each.type for each in records}) >= 5
        for eprint in (each for each in records if each.is_live):
            assert text_of(site.anonymous.get(f"/{eprint.id}/"), "h1")
            pdf = pypdfium2.PdfDocument(eprint.documents[0].main_file.path)
            assert "This paper does not exist" in pdf[0].get_textpage().get_text_bounded()
        assert site.do("check") == "main: sound\n"
    finally:
        site.stop()


def test_init_overwrites_nothing(site):
    before = site.ini.read_text()
    result = eprints("init", site.root, "--port", 9999)
    assert (result.exit_code, site.ini.read_text()) == (1, before)
    assert "exists, and was left as it is" in result.stderr


def test_the_site_is_found_by_variable_or_in_the_folder(site, monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("EPRINTS_CONFIG", raising=False)
    assert "There is no site.ini here" in eprints("check").stderr
    monkeypatch.chdir(site.root)
    assert eprints("check").exit_code == 0
    monkeypatch.setenv("EPRINTS_CONFIG", str(tmp_path / "other.ini"))
    assert "other.ini: cannot be read" in eprints("check").stderr


def test_a_new_user_can_sign_in_and_use_a_token(site):
    site.do(
        "create_user", "zoë", "z@example.org", "editor", "--password-stdin", input="a secret\r\n"
    )
    site.anonymous.sign_in("zoë", "a secret").get("/staff/buffer", status=200)
    made_up = site.do("create_user", "yan", "z@example.org", "user").strip()
    site.anonymous.sign_in("yan", made_up)
    (token,) = site.do("create_token", "zoë").splitlines()
    Visitor(site.app, HTTP_AUTHORIZATION=f"Bearer {token}").get("/staff/buffer", status=200)


@pytest.mark.parametrize(
    ("arguments", "status", "message"),
    [
        (["create_user", "ADA", "a@example.org", "user"], 1, "“ADA” is taken"),
        (["create_user", "x", "nowhere", "user"], 1, "is not an e-mail address"),
        (["create_user", "x", "x@example.org", "king"], 1, "which are: user, editor, admin"),
        (["create_user", "x", "x@example.org", "user", "--password-stdin"], 1, "no password"),
        (["create_token", "nobody"], 1, 'There is no user "nobody"'),
        (["import_subjects", "absent"], 1, "absent: cannot be read"),
        (["export", "xml", "5"], 1, "There is no eprint 5"),
        (["export", "jsno"], 2, 'Did you mean "json"?'),
        (["-a", "mian", "export", "xml"], 2, 'Did you mean "main"?'),
        (["import", "a.xml", "--into", "attic"], 2, "'attic' is not one of"),
    ],
)
def test_a_command_that_cannot_be_done_says_why(site, arguments, status, message):
    result = site.run(*arguments)
    assert (result.exit_code, result.stdout) == (status, "")
    assert message in result.stderr


def test_export_writes_the_live_archive_by_id_or_the_records_named(site):
    assert json.loads(site.do("export", "json")) == []
    site.publish(suggestions="Private.")
    site.draft()
    site.publish()

    def exported(*arguments):
        return json.loads(site.do("export", "json", *arguments))

    assert [each["eprintid"] for each in exported()] == [1000, 1002]
    assert [each["eprintid"] for each in exported(1002, 1001)] == [1001, 1002]
    assert "suggestions" in exported()[0]
    assert "suggestions" not in exported("--public")[0]


def test_subjects_are_added_and_updated_in_any_order(site):
    lines = ["bp:Biophysics: a bridge:bio,QC:1", "bio:Life:subjects:0", "QC:Forces:Q:1", "broken"]
    path = site.write("more", "\r\n".join([*lines, "lost:Lost:nowhere:1"]))
    result = site.run("import_subjects", path)
    assert (result.exit_code, result.stdout) == (1, "Imported 4 subjects.\n")
    assert 'line 4: "broken" is not a subject' in result.stderr
    assert 'line 5: the parent "nowhere" is never defined' in result.stderr
    site.publish(subjects=["bp"])
    assert site.anonymous.found(subjects="bio") == site.anonymous.found(subjects="Q") == [1000]
    assert text_of(site.anonymous.get("/view/subjects/QC.html"), "h1") == "Subject: Forces"
    with pytest.raises(api.InvalidRecord):
        site.publish(subjects=["bio"])
    site.do("import_subjects", site.write("late", "nowhere:Found:subjects:0"))
    site.publish(subjects=["lost"])
    assert len(site.anonymous.found(subjects="nowhere")) == 1


def test_check_finds_a_damaged_and_a_missing_file(site):
    eprint = site.publish(files={"a.pdf": PDF, "b.txt": b"b"})
    first, second = (each.main_file.path for each in eprint.documents)
    assert first.relative_to(site.var).parts[2:-1] == ("00", "00", "10", "00")
    first.write_bytes(b"rot")
    second.unlink()
    result = site.run("check")
    assert (result.exit_code, result.stdout) == (1, "main: NOT sound\n")
    assert '"a.pdf" is damaged' in result.stderr
    assert '"b.txt" is missing' in result.stderr


def test_erase_archive_names_the_copies_that_it_leaves(site):
    site.do("generate_static")
    site.stop()
    result = site.run("erase_archive", "--force")
    assert f"{site.var / 'html'} still holds some of what was erased" in result.stderr
    assert (site.var / "html" / "index.html").is_file()


def test_erase_archive_asks_first_and_keeps_the_configuration(site):
    site.publish(files={"a.pdf": PDF})
    site.stop()
    assert site.run("erase_archive", input="\n").exit_code == 1
    assert site.anonymous.found("tides") == [1000]
    site.stop()
    site.do("erase_archive", input="y\n")
    assert (site.anonymous.found("tides"), site.user("ada")) == ([], None)
    assert not [path for path in (site.var / "volumes").rglob("*") if path.is_file()]


def test_erase_archive_empties_an_archive_that_is_being_served(site):
    site.publish(files={"a.txt": b"quokka"})
    site.do("run_jobs")
    with api.writing(site.archive):
        site.archive.branding = {"colour": "#123456"}
    ada, program = site.signed_in("ada"), site.program("root")
    assert "Tides" in site.anonymous.get("/1000/")
    site.write("subjects", "subjects:Subjects:ROOT:0\nbio:Biology:subjects:1\n")
    site.do("erase_archive", "--force")

    site.anonymous.get("/1000/", status=404)
    program.get("/api/users", status=401)
    assert site.anonymous.found("quokka") == site.anonymous.found("tides") == []
    assert {each.id for each in site.archive.subjects} - {"ROOT"} == {"subjects", "bio"}
    assert not site.archive.branding and not site.mail()
    assert not [path for path in (site.var / "volumes").rglob("*") if path.is_file()]
    with closing(sqlite3.connect(site.var / "database" / "main.sqlite3")) as database:
        states = database.execute("SELECT state FROM object_state").fetchall()
    assert not [state for (state,) in states if b"Tides" in state or b"ada@" in state]
    with site.archive.services.tables.reading(AUDIT) as sql:
        assert sql("SELECT * FROM audit") == []

    site.do("create_user", "ada", "new@example.org", "admin")
    assert site.user("ada").id == 1004 and ada.get("/users/home", status="*").status_code != 200
    draft = site.draft(title="Mud", files={"b.txt": b"wombat"})
    for action in ("submit", "approve"):
        api.transition(draft, action)
    site.do("run_jobs")
    assert site.anonymous.found("wombat") == [1000] and site.do("check") == "main: sound\n"


def test_root_is_kept_from_writing_in_another_users_site(site, monkeypatch):
    if os.getuid() == 0:
        os.chown(site.var, 54321, -1)
    monkeypatch.setattr(os, "geteuid", lambda: 0)
    result = site.run("update_laf")
    assert result.exit_code == 1 and "Run this as that user: runuser -u " in result.stderr
    assert not (site.var / "skin-stamp").exists()


def test_a_database_that_fails_midway_is_told_of_in_a_line(site, monkeypatch):
    def fail(archive):
        raise sqlite3.DatabaseError("database disk image is malformed")

    monkeypatch.setattr("eprints_pyramid.cli.maintenance.rebuild", fail)
    said = site.run("reindex").stderr
    assert said == "Error: The database failed: database disk image is malformed\n"
