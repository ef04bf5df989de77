import io
import shutil
import threading
from types import SimpleNamespace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from eprints_pyramid import api
from eprints_pyramid.backups import create, database_xml
from eprints_pyramid.backups.backup_folder import list_backups
from eprints_pyramid.content.archive import ROOT_KEY
from eprints_pyramid.content.job import Job
from eprints_pyramid.evolve.steps import STEPS
from eprints_pyramid.operations.undo import revert
from eprints_pyramid.storage import tables
from eprints_pyramid.storage.database import disconnect
from eprints_pyramid.storage.snapshots import bare_database
from eprints_pyramid.storage.write_lock import file_lock
from tests.support.everything import contents, fill
from tests.support.sites import Site, Visitor, eprints

SHARES = tables.Table("shares", {"name": str, "share": float})


@pytest.fixture
def restored(tmp_path):
    sites = []

    def restore(source, *options, status=0):
        sites.append(site := Site(tmp_path / f"restored-{len(sites)}"))
        result = eprints("restore", source, site.root, *options)
        assert result.exit_code == status, result.output
        site.said = result.stderr
        return site

    yield restore
    for each in sites:
        each.stop()


@pytest.fixture
def backups(tmp_path):
    return tmp_path / "backups"


def shared(backups):
    return {path.read_bytes(): path for path in (backups / "files").rglob("*") if path.is_file()}


def shares(site, *rows):
    with site.archive.services.tables.writing(SHARES) as sql:
        sql.many("INSERT INTO shares (name, share) VALUES (?, ?)", rows)
        return sql("SELECT id, name, share FROM shares ORDER BY id")


@pytest.mark.parametrize("options", [[], ["--xml"]])
def test_a_restored_site_has_everything(site, backups, restored, options, monkeypatch):
    monkeypatch.setattr(tables, "TABLES", (*tables.TABLES, SHARES))
    site.configure(fields='eprint.shelf = { type = "text" }')
    fill(site)
    shares(site, ("a <b>\r\n", 0.1), (None, 2.0))
    cookies, before = site.signed_in("ada").cookiejar, contents(site.archive)
    site.do("backup", backups, *options)
    assert bool(list(backups.rglob("*.sqlite3"))) != bool(options)
    site.stop()
    shutil.rmtree(site.root)

    new = restored(backups)
    assert contents(new.archive) == before
    assert shares(new, ("c", 3.0)) == [(1, "a <b>\r\n", 0.1), (2, None, 2.0), (3, "c", 3.0)]
    ada = Visitor(new.app)
    ada.cookiejar = cookies
    ada.get("/users/home", status=200)
    new.do("run_jobs")
    assert [new.anonymous.found(each) for each in ("quokka", "numbat")] == [[1000], []]
    live = new.eprint(1000)
    assert oct(live.documents[0].main_file.path.stat().st_mode) == "0o100640"
    revert(live, len(live.history) - 1, by=new.user("root"), revision=None)
    assert new.anonymous.get("/1000/1/a.txt").body == b"wombat"
    assert new.publish(shelf="B 12").id == 1006
    assert "orphan" not in new.run("check").stderr and new.do("check") == "main: sound\n"
    assert (backups.stat().st_mode & 0o077, (new.var / "secret").stat().st_mode & 0o077) == (0, 0)


def test_a_backup_moves_between_databases_and_never_shares_one(site, backups, restored, postgres):
    fill(site)
    before = contents(site.archive)
    site.do("backup", backups, "--xml")
    uri = postgres.new_database()
    there = restored(backups, "--database", uri)
    assert contents(there.archive) == before and not list(there.var.rglob("main.sqlite3"))
    there.publish(title="In PostgreSQL", files={"c.txt": b"bilby"})
    before = contents(there.archive)
    there.do("backup", backups)
    back = restored(backups)
    assert contents(back.archive) == before
    back.publish(title="Only in the copy")
    assert contents(there.archive) == before
    assert there.do("check") == back.do("check") == "main: sound\n"
    refused = restored(backups, "--database", uri, status=1)
    assert "already holds an archive" in refused.said and not refused.ini.exists()
    again = eprints("restore", backups, refused.root, "--database", postgres.new_database())
    assert again.exit_code == 0 and contents(refused.archive) == before


def test_only_new_files_are_copied_and_old_backups_go(site, backups, restored):
    site.publish(files={"a": b"first"})
    draft = site.draft(files={"b": b"second"})
    site.do("backup", backups)
    inode = shared(backups)[b"first"].stat().st_ino
    api.delete_eprint(draft)
    site.publish(files={"c": b"third"})
    result = site.run("backup", backups, "--keep", 2)
    assert "Files: 1 copied, 1 there already" in result.stderr
    assert restored(list_backups(backups)[0].folder).eprint(1001).documents[0].main_file.path
    site.do("backup", backups, "--keep", 2)
    assert [each.number for each in list_backups(backups)] == [2, 3]
    assert shared(backups).keys() == {b"first", b"third"}
    assert shared(backups)[b"first"].stat().st_ino == inode


def test_backups_of_an_erased_site_do_not_push_out_the_good_one(site, backups, restored):
    site.publish(files={"a": b"only copy"})
    site.do("backup", backups)
    site.stop()
    site.do("erase_archive", "--force")
    for _ in range(2):
        result = site.run("backup", backups, "--keep", 1)
    assert "has records that the site has never had" in result.stderr
    assert [each.number for each in list_backups(backups)] == [1, 3]
    assert b"only copy" in shared(backups)
    assert f"earlier backup {list_backups(backups)[0].folder} has records" in restored(backups).said


def test_a_folder_of_backups_serves_one_site_wherever_that_moves(site, backups, restored, tmp_path):
    site.do("backup", backups)
    eprints("init", tmp_path / "other", "--port", 8081)
    result = Site(tmp_path / "other").run("backup", backups, "--keep", 1)
    assert result.exit_code == 1 and "the backups of another site" in result.stderr
    moved = restored(backups)
    moved.do("configure_archive", "main", "--host", "papers.example.edu")
    moved.do("backup", backups)
    assert [each.number for each in list_backups(backups)] == [1, 2]


def test_a_restored_site_has_the_folder_of_its_request_log(site, backups, tmp_path):
    site.ini.write_text(site.ini.read_text().replace("request_log =", "request_log = logs/all"))
    assert f"serve needs the folder {site.root / 'logs'}." in site.run("check").stderr
    site.do("backup", backups)
    said = eprints("restore", backups, tmp_path / "new site").stderr
    assert f"eprints -c '{tmp_path}/new site/site.ini' serve" in said
    assert (tmp_path / "new site" / "logs").is_dir()


def test_a_backup_beside_uploads_and_clean_up_is_of_one_moment(
    site, backups, restored, monkeypatch, set_clock
):
    site.publish(files={"a": b"a"})
    doomed = site.draft(files={"b": b"b"})
    copy_file, stop = create.BackupWriter._copy_file, threading.Event()

    def meanwhile(self, holding, *volumes):
        if holding.eprintid == 1000:
            api.delete_eprint(site.eprint(doomed.id))
            set_clock("2999-01-01")
            site.do("run_jobs")
        copy_file(self, holding, *volumes)

    def upload():
        while not stop.is_set():
            number = program.post_json("/api/eprints", {"type": "article"}).json["eprintid"]
            program.put(f"/api/eprints/{number}/files/a", str(number).encode())
            begun.set()
            stop.wait(0.05)

    program, begun = site.program("ada"), threading.Event()
    monkeypatch.setattr(create.BackupWriter, "_copy_file", meanwhile)
    uploader = threading.Thread(target=upload)
    uploader.start()
    try:
        assert begun.wait(60)
        site.do("backup", backups)
    finally:
        stop.set()
        uploader.join()
    new = restored(backups)
    assert new.eprint(1001).documents[0].main_file.path.read_bytes() == b"b"
    assert new.eprint(1002).documents and new.do("check") == "main: sound\n"


def test_damage_is_repaired_from_a_backup_and_never_copied_over_it(site, backups, restored):
    eprint = site.publish(files={"a.txt": b"wombat", "b": b"b"})
    replaced, lost = (each.main_file.path for each in eprint.documents)
    api.add_file(eprint, "a.txt", io.BytesIO(b"quokka"))
    site.do("backup", backups)
    current = eprint.documents[0].main_file.path
    late = site.publish(files={"c": b"late"}).documents[0].main_file.path
    for path, rot in ((replaced, b"wombaT"), (current, b"rotten"), (late, b"latE")):
        path.write_bytes(rot)
    lost.unlink()
    result = site.run("backup", backups)
    assert result.exit_code == 1 and '"c" is damaged' in result.stderr
    assert '"b" is missing from the volumes. The backup has it.' in result.stderr
    assert shared(backups).keys() == {b"wombat", b"quokka", b"b", b"latE"}
    partly = restored(backups, status=1)
    assert partly.anonymous.get("/1001/1/c").body == b"latE" and "eprint 1001" in partly.said

    result = site.run("check", "--repair", "--from", backups)
    assert result.exit_code == 1 and result.stderr.count("Repaired: eprint 1000") == 3
    assert result.stderr.count("Error") == 1 and late.read_bytes() == b"latE"
    assert [each.read_bytes() for each in (replaced, current, lost)] == [b"wombat", b"quokka", b"b"]
    assert current.with_suffix(".damaged").read_bytes() == b"rotten"
    api.add_file(site.eprint(1001), "c", io.BytesIO(b"late"))
    assert site.do("check") == "main: sound\n"

    shared(backups)[b"b"].write_bytes(b"B")
    assert "is damaged, and is copied again" in site.run("backup", backups, "--verify").stderr
    assert shared(backups).keys() == {b"wombat", b"quokka", b"b", b"late"}


def test_a_backup_that_runs_out_of_room_leaves_the_last_one_as_it_was(site, backups, monkeypatch):
    site.do("backup", backups)
    site.publish(files={"a": b"a"})
    with monkeypatch.context() as patch:
        patch.setattr(shutil, "disk_usage", lambda _: SimpleNamespace(free=0))
        result = site.run("backup", backups, "--keep", 1)
    assert result.exit_code == 1 and f"{backups} is full" in result.stderr
    (last,) = list_backups(backups)
    last.verify()
    assert last.number == 1 and not (backups / "unfinished").exists()


def test_every_archive_is_restored_wherever_the_site_kept_them(site, backups, restored, tmp_path):
    site.do("configure_archive", "theses", "--urlpath", "/theses")
    site.do("-a", "theses", "create_user", "zoe", "z@example.org", "user")
    (tmp_path / "logo.svg").write_text("<svg/>")
    (site.folder / "skin" / "logo.svg").symlink_to(tmp_path / "logo.svg")
    ini = tmp_path / "elsewhere.ini"
    ini.write_text(site.ini.read_text().replace("%(here)s", str(site.root)))
    assert eprints("-c", ini, "backup", backups).exit_code == 0
    (tmp_path / "logo.svg").unlink()
    shutil.rmtree(site.root)
    new = restored(backups)
    assert new.do("-a", "theses", "create_token", "zoe")
    assert (new.folder / "skin" / "logo.svg").read_text() == "<svg/>" and not site.root.exists()
    uri = "postgresql://127.0.0.1/unused"
    assert "main, theses" in restored(backups, "--database", uri, status=2).said


def test_wrong_calls_overwrite_nothing(site, backups, tmp_path):
    def said(*arguments):
        result = site.run(*arguments)
        assert result.exit_code == 1
        return result.stderr

    new = tmp_path / "new"
    assert "holds something else" in said("backup", site.root)
    assert "is in what is to be copied" in said("backup", site.var / "backups")
    assert "holds no backup" in said("restore", tmp_path, new)
    STEPS.append(lambda archive: None)
    try:
        site.do("evolve")
        site.do("backup", tmp_path / "newer")
    finally:
        STEPS.pop()
    assert "Install a newer" in said("restore", tmp_path / "newer", new)
    assert "Install a newer" in said("backup", backups)
    site.do("erase_archive", "--force")
    site.do("check")
    site.do("backup", backups)
    with file_lock(backups / "eprints-backups.txt"):
        assert "Another backup" in said("backup", backups)
    assert "exists, and was left as it is" in said("restore", backups, site.root)
    for inside in (backups, backups / "unfinished"):
        assert "is in a folder of backups" in said("restore", backups, inside)
    (database,) = backups.rglob("main.sqlite3")
    database.write_bytes(database.read_bytes()[:-1] + b"?")
    assert "main.sqlite3: it is damaged" in said("restore", backups, new)
    assert not new.exists() and site.run("check", "--from", backups).exit_code == 2


TEXTS = st.text(st.characters(exclude_categories=()) | st.sampled_from('\r\n\t <&"\\\ud800\uffff'))
KEYS = TEXTS | st.integers() | st.booleans() | st.tuples(TEXTS, st.integers())
VALUES = st.recursive(
    KEYS | st.none() | st.floats(allow_nan=False) | st.binary() | st.dates() | st.frozensets(KEYS),
    lambda inner: st.lists(inner) | st.tuples(inner, inner) | st.dictionaries(KEYS, inner),
    max_leaves=12,
)


def test_the_xml_keeps_any_value_with_its_type(site, tmp_path, monkeypatch):
    values, path = [], tmp_path / "archive.xml"
    given(VALUES)(lambda value: values.append(value))()
    with api.writing(site.archive):
        for number, value in enumerate(values):
            site.archive.jobs[str(number)] = Job("odd", {"value": value}, "")
    monkeypatch.setattr(database_xml, "_BATCH_SIZE", 50)
    database_xml.write(site.archive, site.archive.services.tables, path)
    with bare_database(tmp_path / "var") as database:
        database_xml.read(path, database)
        connection = database.connect()
        connection.cacheMinimize()
        assert contents(connection.root()[ROOT_KEY]) == contents(site.archive)
        disconnect(connection)
        for wrong in ("<backup><Popen/></backup>", "<backup><int>x</int>", "", "<str/>"):
            path.write_text(wrong)
            with pytest.raises(api.EPrintsError, match="this cannot be read"):
                database_xml.read(path, database)
