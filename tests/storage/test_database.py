import resource
import sqlite3
import time

import psycopg2
import pytest

from eprints_pyramid import api
from eprints_pyramid.storage import write_lock
from eprints_pyramid.storage.database import Database, disconnect
from eprints_pyramid.storage.postgres import is_unreachable
from tests.support.sites import ARTICLE


@pytest.mark.parametrize("left", [None, b"", b"not a database" * 100])
def test_a_lost_id_counter_overwrites_no_object(site, left):
    site.publish(title="First")
    site.stop()
    counter = site.var / "database" / "oids.sqlite3"
    counter.unlink() if left is None else counter.write_bytes(left)
    site.publish(title="Second")
    site.stop()
    assert [each.get("title") for each in site.archive.eprints.values()] == ["First", "Second"]
    assert site.do("check") == "main: sound\n"


def test_a_record_cannot_change_outside_the_write_lock(site):
    with pytest.raises(api.EPrintsError, match=r"Call api\.update"):
        site.draft().set("title", "Unindexed")


def test_readers_go_on_while_a_writer_holds_the_write_lock_and_writers_are_told(site, monkeypatch):
    site.publish()
    ada = site.program("ada")
    monkeypatch.setattr(write_lock, "LOCK_TIMEOUT", 0.05)
    with api.writing(site.archive):
        assert site.anonymous.found("tides") == [1000]
        assert ada.post_json("/api/eprints", ARTICLE, status=503).headers["Retry-After"]
    ada.post_json("/api/eprints", ARTICLE, status=201)


def test_an_archive_can_name_its_own_database(site):
    path = site.root / "own.fs"
    site.configure(settings=f'database = "{path.as_uri()}"')
    assert site.user("ada") is None
    api.create_eprint(site.archive, ARTICLE)
    site.stop()
    assert b"Tides" in path.read_bytes()
    assert site.eprint(1000).get("title") == "Tides"


def test_a_change_whose_commit_failed_does_not_come_back_with_the_next(site):
    refused, other = site.draft(), site.draft()
    limits = resource.getrlimit(resource.RLIMIT_FSIZE)
    # The journal cannot grow, as on a full disk.
    full = (site.var / "database" / "main.sqlite3-wal").stat().st_size
    resource.setrlimit(resource.RLIMIT_FSIZE, (full, limits[1]))
    try:
        with pytest.raises(sqlite3.OperationalError):
            api.update(refused, {"title": "Refused"})
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, limits)
    api.update(other, {"title": "Stored"})
    site.stop()
    assert [each.get("title") for each in site.archive.eprints.values()] == ["Tides", "Stored"]


def test_a_database_closes_after_postgresql_was_away(site, postgres, complaints):
    database = Database(site.var, postgres.take_in(site), None)
    postgres.stop()
    try:
        with pytest.raises(psycopg2.Error) as kept:
            database.connect()
        assert "Start it, or correct database" in site.run("export", "json").stderr
    finally:
        postgres.start()
    disconnect(database.connect())
    database.close()
    assert is_unreachable(kept.value)


@pytest.mark.parametrize(
    ("held", "alone", "awaited"), [(-9, False, False), (0.11, False, True), (9, True, True)]
)
def test_bulk_work_has_a_longer_turn_while_nobody_waits(
    tmp_path, monkeypatch, held, alone, awaited
):
    monkeypatch.setattr(time, "monotonic", lambda: held)
    lock = write_lock.WriteLock(tmp_path)
    with lock.held():
        assert lock.is_turn_over(0) == alone
        with write_lock.file_lock(tmp_path / "turnstile.lock"):
            assert lock.is_turn_over(0) == awaited


def test_a_connection_with_changes_is_closed_without_them(tmp_path):
    database = Database(tmp_path, "", None)
    connection = database.connect()
    connection.root()["stray"] = 1
    disconnect(connection)
    connection = database.connect()
    assert "stray" not in connection.root()
    disconnect(connection)
    database.close()
