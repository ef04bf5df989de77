import io
from datetime import timedelta

import pytest

from eprints_pyramid import api, clock
from eprints_pyramid.catalog.indexer import rebuild
from eprints_pyramid.content.connection import connection_of
from eprints_pyramid.content.job import Job
from eprints_pyramid.operations import checksum_verification
from eprints_pyramid.operations.undo import revert
from eprints_pyramid.storage import pack
from tests.support.everything import contents


@pytest.fixture
def later(set_clock):
    return lambda days: set_clock(clock.stamp(clock.now() + timedelta(days)))


def held(site):
    return {path.read_bytes() for path in (site.var / "volumes").rglob("*") if path.is_file()}


def objects(site):
    def count(_connection, cursor):
        cursor.execute("SELECT count(*) FROM object_state")
        return cursor.fetchall()[0][0]

    return connection_of(site.archive).db().storage._adapter.connmanager.open_and_call(count)


def test_damage_is_found_on_schedule_and_mailed_once_a_pass(site, later, complaints, monkeypatch):
    def reports():
        return [each for each in site.mail() if each["To"] == "repository@example.org"]

    first, last = (site.draft(files={name: b"whole"}) for name in ("<a>", "b"))
    assert reports() == []
    first.documents[0].main_file.path.write_bytes(b"rot")
    last.documents[0].main_file.path.unlink()
    monkeypatch.setattr(checksum_verification, "_BATCH_SECONDS", 0)
    later(29)
    assert reports() == []
    later(2)
    reports()
    (report,) = reports()
    text = " ".join(report.get_content().split())
    assert "Damaged or missing: 2." in text and "check --repair --from" in text
    assert '1000, document 1: "<a>" is damaged' in text and '"b" is missing' in text
    assert complaints().count("document 1") == 2


def test_clean_up_takes_only_what_was_deleted(site, later):
    live = site.publish(files={"a": b"replaced"})
    api.add_file(live, "a", io.BytesIO(b"current"))
    deleted, back = (site.draft(files={"b": each}) for each in (b"deleted", b"back"))
    thumbnail = deleted.documents[0].main_file.derived(".jpg")
    wanted = live.documents[0].main_file.derived(".jpg")
    for path in (thumbnail, wanted, live.documents[0].main_file.path.with_name("0" * 64)):
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(b"unknown")
    exported = site.do("export", "xml", "--embed-files", back.id)
    api.delete_eprint(deleted)
    api.delete_eprint(back)
    site.do("run_jobs")
    assert site.run("check").stderr.count("orphan") == 1 and b"deleted" in held(site)
    (site.root / "back.xml").write_text(exported)
    site.do("import", site.root / "back.xml")
    before = objects(site)
    later(8)
    site.do("run_jobs")
    assert held(site) == {b"replaced", b"current", b"back", b"unknown"}
    assert (thumbnail.exists(), wanted.exists()) == (False, True) and objects(site) < before
    live = site.eprint(1000)
    revert(live, len(live.history) - 1, by=site.user("root"), revision=None)
    assert site.anonymous.get("/1000/1/a").body == b"replaced"


def test_a_refused_upload_leaves_no_file(site):
    eprint, refused = site.draft(files={"a": b"kept"}), {"date_embargo": "soon"}
    for content in (b"kept", b"refused"):
        with pytest.raises(api.InvalidRecord):
            api.add_file(eprint, "b", io.BytesIO(content), refused)
    with api.writing(site.archive):
        api.add_file(eprint, "c", io.BytesIO(b"before"))
        with pytest.raises(api.InvalidRecord):
            api.add_file(eprint, "d", io.BytesIO(b"refused within"), refused)
    assert held(site) == {b"kept", b"before"}


@pytest.mark.parametrize("database", ["sqlite", "postgres"])
def test_packing_keeps_what_is_written_meanwhile(site, database, request, monkeypatch):
    if database == "postgres":
        request.getfixturevalue("postgres").take_in(site)
    site.publish(files={"a": b"a"})
    with api.writing(site.archive):
        dropped = site.archive.jobs["x"] = Job("x", {"inner": Job("y", {}, "")}, "2999")
    with api.writing(site.archive):
        del site.archive.jobs["x"]
    rebuild(site.archive)
    walk = pack.ReachableObjects.__init__

    def then_write(self, *arguments):
        walk(self, *arguments)
        site.publish(title="Meanwhile")
        with api.writing(site.archive):
            site.archive.jobs["x"] = dropped
        written.append(contents(site.archive))

    written = []
    with monkeypatch.context() as patch:
        patch.setattr(pack.ReachableObjects, "__init__", then_write)
        assert connection_of(site.archive).db().remove_unreachable_objects() > 100
    assert site.publish(title="After").id == 1002
    site.stop()
    assert contents(site.archive.jobs["x"]) == written[0][1][1]["jobs"][1]["x"]
    assert site.anonymous.found("meanwhile") == [1001] and site.do("check") == "main: sound\n"
