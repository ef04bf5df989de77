import json
import shutil

import pytest

from eprints_pyramid import api
from eprints_pyramid.importers import importer
from tests.support.exports import (
    OLD_HASH,
    document,
    elements,
    eprint,
    export,
    file,
    record,
    user,
    write,
)
from tests.support.outside import record_counts, shared
from tests.support.pages import text_of
from tests.support.servers import plain_server
from tests.support.sites import PDF


@pytest.fixture
def old(tmp_path):
    return tmp_path / "old"


def migrate(site, old, *eprints, options=()):
    return site.run("migrate", export(old / "eprints.xml", "eprints", *eprints), *options)


def test_a_whole_archive_moves_in_and_its_links_and_passwords_work(site, old):
    odd = "img/Möwe's a=b.txt"
    first = document(3, file("a.pdf", PDF), file(odd, b"gull"), docid=12, security="public")
    closed = document(1, file("t.txt", b"quokka"), security="staffonly", date_embargo="2999")
    stamp = "2004-05-06 07:08:09"
    records = export(
        old / "eprints.xml",
        "eprints",
        eprint(8, closed, succeeds=7, userid=5),
        eprint(7, first, userid=5, datestamp=stamp, lastmod=stamp, subjects="<item>sea</item>"),
        eprint(9, eprint_status="deletion", datestamp=stamp),
        eprint(10, eprint_status="inbox", userid=5),
    )
    name = "<item><name>Seas</name><lang>en</lang></item>"
    sea = elements(subjectid="sea", name=name, parents="<item>QC</item>", depositable="TRUE")
    lost = elements(subjectid="lost", name=name, parents="<item>nowhere</item>")
    subjects = export(old / "s.xml", "subjects", elements(subject=sea), elements(subject=lost))
    scope = "<item>|||-|subjects:subjects:ANY:EQ:QC|-|</item>"
    editor = user(6, "eddie", usertype="editor", editperms=scope, pin="4711")
    users = export(old / "u.xml", "users", user(5, "zoe"), editor)
    passwords = write(old / "p.tsv", f"username\tpassword\nzoe\t{OLD_HASH}\neddie\tNULL\n")
    write(old / "disk0/00/00/00/07/03/a.pdf", PDF)
    write(old / "disk0/00/00/00/07/03/img/Möwe=0027s a=003db.txt", b"gull")
    write(old / "disk0/00/00/00/08/01/t.txt", b"quokka")
    command = ["migrate", records, users, subjects, "--documents", old, "--passwords", passwords]

    result = site.run(*command)
    assert result.exit_code == 0, result.output
    assert result.stdout.splitlines()[:5] == [
        "Subjects: 2 new, 0 updated, 0 unchanged, 0 not taken.",
        "Users: 2 new, 0 updated, 0 unchanged, 0 not taken.",
        "Eprints: 4 new, 0 updated, 0 unchanged, 0 not taken.",
        "Files: 3 here, 0 damaged, 0 missing.",
        "Passwords: 1 of 2 accounts have one.",
    ]
    assert 'the parent "nowhere" is never defined' in result.stderr
    reader = site.anonymous
    assert reader.get("/id/eprint/7/3/a.pdf").follow().body == PDF
    assert reader.get("/7/3/img/M%C3%B6we%27s%20a%3Db.txt").body == b"gull"
    assert reader.get("/7/").html.select('a[href$="/8/"]')
    assert "Seas" in reader.get("/7/")
    reader.get("/8/1/t.txt", status=401)
    reader.get("/9/", status=410)
    assert [site.eprint(7).get(each) for each in ("datestamp", "lastmod")] == [stamp, stamp]
    asked = {"verb": "GetRecord", "metadataPrefix": "oai_dc"}
    assert "Tides" in reader.get("/cgi/oai2", asked | {"identifier": "oai:eprints.example.edu:7"})
    assert site.user("eddie").get("editperms") == ["subjects=QC&subjects_merge=ANY"]
    assert "pin" not in site.user("eddie").stored

    zoe = site.anonymous.sign_in("zoe", "despass")
    assert zoe.get("/8/1/t.txt").body == b"quokka"
    rehashed = site.user("zoe").stored["password"]
    assert rehashed.startswith("$argon2")
    before = site.do("export", "json", 7, 8, 9, 10)
    assert "Eprints: 0 new, 0 updated, 4 unchanged" in site.do(*command)
    assert site.do("export", "json", 7, 8, 9, 10) == before
    assert site.user("zoe").stored["password"] == rehashed


def test_a_second_run_takes_changes_but_never_an_edit_made_here(site, old):
    def records(title, embed):
        paper = document(1, file("a.pdf", PDF, embed))
        return [
            eprint(n, paper, title=title if n < 3 else "Tides", rev_number=4) for n in (1, 2, 3)
        ]

    migrate(site, old, *records("Tides", True))
    for edited in (2, 3):
        api.update(site.eprint(edited), {"title": "Ours"})
    result = migrate(site, old, *records("Waves", False), eprint(4))
    assert result.exit_code == 1
    assert "Eprints: 1 new, 1 updated, 1 unchanged, 1 not taken." in result.stdout
    assert "eprint 2 has been changed both here and in the old archive" in result.stderr
    assert [site.eprint(n).get("title") for n in (1, 2, 3)] == ["Waves", "Ours", "Ours"]
    assert (site.anonymous.found("waves"), site.eprint(1).revision) == ([1], 5)
    assert site.anonymous.get("/1/1/a.pdf").body == PDF
    migrate(site, old, *records("Waves", False), options=["--update"])
    assert [site.eprint(n).get("title") for n in (1, 2, 3)] == ["Waves", "Waves", "Ours"]


def test_a_stopped_run_goes_on_and_records_without_ids_come_once(site, old, monkeypatch):
    monkeypatch.setattr(importer, "_READ_AHEAD", 2)
    titles = ["One", "Twin", "Twin", "Stop", "Five"]
    path = export(old / "archive.xml", "eprintsdata", *(record(title=each) for each in titles))
    site.configure(
        hooks="""
        import signal

        def set_eprint_automatic_fields(eprint):
            if eprint.get("title") == "Stop":
                signal.raise_signal(signal.SIGTERM)
        """
    )
    result = site.run("migrate", path)
    assert (result.exit_code, result.stdout) == (1, "Eprints: 2 new, 0 updated, 0 unchanged.\n")
    assert "Run the same command again" in result.stderr
    site.configure(hooks="")
    assert "Eprints: 3 new, 0 updated, 2 unchanged" in site.do("migrate", path)
    assert [each.get("title") for each in site.archive.eprints.values()] == titles


def test_accounts_that_were_here_first_keep_their_names_and_get_no_strangers_records(site, old):
    ada, bob = site.user("ada").id, site.user("bob").id
    users = export(
        old / "users.xml",
        "users",
        user(ada, "zoe"),
        user(2, "bob", email="bob@example.org", usertype="admin", password=OLD_HASH),
        user(3, "root", password=OLD_HASH),
        user(4, "odd", password="{MD5}abc"),
    )
    records = [eprint(1, userid=ada), eprint(2, userid=2), eprint(3, userid=3)]
    assert "its depositor was not migrated" in migrate(site, old, *records).stderr
    assert site.eprint(1).depositor is None
    result = migrate(site, old, *records, options=[users])
    assert [site.eprint(n).depositor.username for n in (1, 2, 3)] == ["zoe", "bob", "root2"]
    assert (site.user("ada").id, site.user("bob").id, site.user("bob").type) == (ada, bob, "user")
    assert "hash is of an unknown kind" in result.stderr
    site.anonymous.sign_in("root2", "despass")
    site.signed_in("bob")
    assert "Users: 0 new, 0 updated, 4 unchanged" in site.do("migrate", users)


def test_files_come_from_the_old_server_when_asked_and_only_if_they_are_the_right_ones(site, old):
    write(old / "www/1/1/a b.pdf", PDF)
    write(old / "www/1/2/b.pdf", "<h1>Please sign in</h1>")
    with plain_server(old / "www") as url:
        documents = [
            document(1, file("a b.pdf", PDF, url=f"{url}/1/1/a%20b.pdf")),
            document(2, file("b.pdf", PDF, url=f"{url}/1/2/b.pdf"), security="validuser"),
            document(3, file("c.pdf", PDF, url=f"{url}/1/3/c.pdf")),
        ]

        def run(*options):
            return migrate(site, old, eprint(1, *documents), options=options)

        assert "Files: 0 here, 0 damaged, 3 missing." in run().stdout
        assert "127.0.0.1 is a private address" in run("--fetch").stderr
        api.update(site.eprint(1), {"title": "Ours"})
        result = run("--old-url", url)
    assert (result.exit_code, site.eprint(1).get("title")) == (0, "Ours")
    assert "Files: 1 here, 0 damaged, 2 missing." in result.stdout
    assert "such as a sign-in page" in result.stderr and "HTTP 404" in result.stderr
    assert (
        'Missing: eprint 1, document 3: "c.pdf"' in (site.var / "migration/report.txt").read_text()
    )
    assert site.anonymous.get("/1/1/a%20b.pdf").body == PDF


def test_a_damaged_copy_is_kept_and_reported_until_a_sound_one_replaces_it(site, old):
    path = write(old / "disk0/00/00/00/01/01/a.pdf", PDF[:-1])
    arguments = eprint(1, document(1, file("a.pdf", PDF)))
    result = migrate(site, old, arguments, options=["--documents", old / "disk0"])
    assert result.exit_code == 1 and "Files: 0 here, 1 damaged" in result.stdout
    assert site.anonymous.get("/1/1/a.pdf").body == PDF[:-1]
    path.write_bytes(PDF)
    assert migrate(site, old, arguments, options=["--documents", old / "disk0"]).exit_code == 0
    assert site.anonymous.get("/1/1/a.pdf").body == PDF


def test_no_name_or_link_leads_out_of_a_documents_folder(site, old):
    private = write(old / "private/01/a.txt", b"ours")
    folder = write(old / "disk0/00/00/00/01/01/kept.txt", b"ours").parent
    (folder / "link.txt").symlink_to(private)
    names = ["kept.txt", "link.txt", "a.txt", str(private), "../../../../../../private/01/a.txt"]
    files = document(1, *(file(name, b"ours") for name in names))
    options = ["--documents", old / "disk0"]
    result = migrate(site, old, eprint(1, files, dir="../private"), options=options)
    assert "Files: 1 here, 0 damaged, 4 missing." in result.stdout


@pytest.mark.parametrize("preset", ["classic", "standard"])
def test_eprints_2_comes_with_its_documents_and_states_in_files_of_their_own(site_of, old, preset):
    site, name = site_of(preset), '<part name="family">Roe</part><part name="given">Jo</part>'
    values = {"type": "book", "title": "Tides", "authors": name, "year": 2002, "month": "mar"}
    documents = [
        record(docid="41-02", eprintid=41, format="html", security="", main="index.html"),
        record(docid="99-01", eprintid=99, format="pdf"),
    ]
    paths = [
        export(old / "archive.xml", "eprintsdata", record(eprintid=41, userid=3, **values)),
        export(old / "inbox.xml", "eprintsdata", record(eprintid=42, **values)),
        export(old / "document.xml", "eprintsdata", *documents),
        export(
            old / "user.xml",
            "eprintsdata",
            record(userid=3, username="jo", usertype="user", name=name, password=OLD_HASH),
        ),
    ]
    write(old / "disk0/00/00/00/41/02/index.html", "<p>Hi</p>")
    write(old / "disk0/00/00/00/41/02/figures/1.txt", "one")
    result = site.run("migrate", *paths, "--documents", old / "disk0")
    assert "document.xml, line 3: this document's eprint, 99, is not in" in result.stderr
    assert [site.eprint(n).state for n in (41, 42)] == ["archive", "inbox"]
    reader = site.anonymous.sign_in("jo", "despass")
    assert reader.get("/archive/00000041/02/figures/1.txt").follow().body == b"one"
    assert all(each in text_of(reader.get("/41/")) for each in ("Roe", "March", "2002"))
    assert site.eprint(41)["2"].main_file.name == "index.html"
    assert site.eprint(41).depositor.username == "jo"
    again = site.run("migrate", paths[0], paths[2])
    assert "Eprints: 0 new, 0 updated, 1 unchanged" in again.stdout
    site.do("migrate", paths[0])
    assert reader.get("/41/2/figures/1.txt").body == b"one"


def test_an_id_that_comes_twice_is_taken_once(site, old):
    result = migrate(site, old, eprint(1), eprint(1, title="Waves"))
    assert "line 3: eprint 1 comes twice" in result.stderr
    assert site.eprint(1).get("title") == "Tides"


def test_a_file_that_is_no_export_stops_it_before_anything_changes(site, old):
    result = migrate(site, old, eprint(1), options=[write(old / "notes.txt", "Remember the files")])
    assert result.exit_code == 1 and "notes.txt, line 1: it is not XML" in result.stderr
    assert not site.archive.eprints


def test_the_proposal_for_the_real_exports_works_as_it_is_and_opens_nothing(site):
    names = [name for name, _ in record_counts("eprints3/caltech") if "import" not in name]
    paths = list(map(shared, names))
    site.do("migrate", *paths)
    folder, before = site.var / "migration", json.loads(site.do("export", "json", "--public"))
    for name in ("fields.toml", "metadata-types.xml"):
        shutil.copy(folder / name, site.folder)
    site.do("import_subjects", folder / "subjects")
    assert json.loads(site.do("export", "json", "--public")) == before

    site.run("migrate", *paths)
    assert [each.name for each in folder.iterdir()] == ["report.txt"]
    fields = site.renderer.schema["eprint"].fields
    assert (fields["thesis_advisor"].spec.type, fields["doi"].spec.type) == ("compound", "text")
    assert "article" in site.renderer.schema["eprint"].types
    assert {"internal", "validuser"} <= set(site.renderer.schema.security_levels)
