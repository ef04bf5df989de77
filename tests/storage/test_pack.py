import random
import subprocess
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest
from BTrees.IOBTree import IOBTree
from persistent.mapping import PersistentMapping
from relstorage.adapters.packundo import HistoryFreePackUndo
from ZODB.utils import u64

from eprints_pyramid.errors import Busy
from eprints_pyramid.storage import sqlite_rewrite
from eprints_pyramid.storage.database import Database, disconnect
from eprints_pyramid.storage.pack import DatabaseDamaged, ReachableObjects
from eprints_pyramid.storage.relstorage_internals import with_object_table
from eprints_pyramid.storage.tables import AUDIT
from eprints_pyramid.storage.transactions import write_transaction


@pytest.fixture
def database(tmp_path):
    with closing(Database(tmp_path, "", None)) as opened:
        yield opened


@pytest.fixture
def connection(database):
    opened = database.connect()
    with write_transaction(opened):
        opened.root()["tree"] = IOBTree({n * 10: PersistentMapping(n=n) for n in range(200)})
    return opened


def files_with(folder, text):
    """Reading a file drops this process's SQLite locks on it, so another process does it."""
    found = subprocess.run(["grep", "-rlaF", text, folder], capture_output=True, text=True)
    assert found.returncode in (0, 1), found.stderr
    return found.stdout.splitlines()


def split_buckets(connection):
    with write_transaction(connection):
        connection.root()["tree"].update({key: None for key in range(2000) if key % 10})


def test_no_byte_of_a_removed_or_overwritten_object_stays(database, connection, tmp_path):
    tree, chance = connection.root()["tree"], random.Random(1)
    # Rows that change their size move between pages, which leaves copies of them behind.
    for _ in range(30):
        with write_transaction(connection):
            for key in chance.sample(list(tree), 100):
                word = {0: "removed", 10: "overwritten"}.get(key % 50, "kept")
                tree[key]["text"] = word * chance.randint(5, 900)
    with write_transaction(connection):
        tree[5] = PersistentMapping(text="removed, and has the highest id")
    with write_transaction(connection):
        del tree[5]
        for key in range(0, 2000, 50):
            del tree[key]
            tree[key + 10]["text"] = ""
    with database.store.tables.writing(AUDIT) as sql:
        sql("INSERT INTO audit (detail) VALUES ('removed')")
    with database.store.tables.writing(AUDIT) as sql:
        sql("DELETE FROM audit")
    assert files_with(tmp_path, "removed") and files_with(tmp_path, "overwritten")
    assert database.pack_now(connection) >= 41
    assert files_with(tmp_path, "removed") == files_with(tmp_path, "overwritten") == []
    assert files_with(tmp_path, "keptkept") and database.find_damage() == []


def test_a_file_storage_keeps_no_copy_from_before_the_pack(tmp_path):
    with closing(Database(tmp_path, (tmp_path / "own.fs").as_uri(), None)) as database:
        connection = database.connect()
        for text in ("quokka", "a longer text that replaces it"):
            with write_transaction(connection):
                connection.root()["item"] = PersistentMapping(text=text)
        assert files_with(tmp_path, "quokka")
        database.pack_now(connection)
        assert files_with(tmp_path, "quokka") == []


def test_a_backup_after_the_pack_lacks_what_was_removed(site, tmp_path):
    site.publish()
    site.stop()
    with closing(Database(site.var, "", None)) as database:
        connection = database.connect()
        with write_transaction(connection):
            connection.root()["item"] = PersistentMapping(text="quokka")
        with write_transaction(connection):
            del connection.root()["item"]
        site.do("backup", tmp_path / "before")
        database.pack_now(connection)
        site.do("backup", tmp_path / "after")
    assert files_with(tmp_path / "before", "quokka")
    assert files_with(tmp_path / "after", "quokka") == files_with(site.var, "quokka") == []


def test_a_reader_of_an_old_state_keeps_it_and_the_pack_says_so(
    database, connection, tmp_path, monkeypatch
):
    with write_transaction(connection):
        connection.root()["tree"][0]["text"] = "quokka"
    reader = database.connect()
    with write_transaction(connection):
        del connection.root()["tree"][0]
    monkeypatch.setattr(sqlite_rewrite, "READER_TIMEOUT", 0)
    with pytest.raises(Busy, match="Deleted data stays"):
        database.pack_now(connection)
    assert reader.root()["tree"][0]["text"] == "quokka"
    disconnect(reader)
    database.pack_now(connection)
    assert files_with(tmp_path, "quokka") == []


def test_readers_and_writers_go_on_beside_packs(database, connection, monkeypatch):
    monkeypatch.setattr(sqlite_rewrite, "READER_TIMEOUT", 120)
    stop = threading.Event()

    def write_and_read(key):
        count = 0
        while not stop.wait(0.02):
            own = database.connect()
            assert own.root()["tree"][key]["n"] == key // 10 + count
            count += 1
            with write_transaction(own):
                own.root()["tree"][key] = PersistentMapping(n=key // 10 + count)
            disconnect(own)

    with ThreadPoolExecutor() as pool:
        workers = [pool.submit(write_and_read, key) for key in (10, 1500)]
        try:
            removed = 0
            while removed < 20 and not any(each.done() for each in workers):
                removed += database.pack_now(connection)
        finally:
            stop.set()
    assert [each.exception() for each in workers] == [None, None]
    assert database.find_damage() == []


def test_nothing_is_removed_from_a_damaged_database(database, connection):
    tree = connection.root()["tree"]
    with write_transaction(connection):
        del tree[0]
    with_object_table(database.storage, lambda table: table.delete([u64(tree[10]._p_oid)]))
    before = len(database.storage)
    with pytest.raises(DatabaseDamaged, match=r"missing \(1\)"):
        database.pack_now(connection)
    assert (database.remove_unreachable_objects(), len(database.storage)) == (0, before)


def test_objects_that_move_to_a_new_bucket_during_a_pack_stay(database, connection, monkeypatch):
    with write_transaction(connection):
        del connection.root()["tree"][0]
    find_reachable = ReachableObjects.__init__

    def then_write(*arguments):
        find_reachable(*arguments)
        split_buckets(connection)

    with monkeypatch.context() as patch:
        patch.setattr(ReachableObjects, "__init__", then_write)
        assert database.pack_now(connection) == 1
    assert database.find_damage() == []


def test_relstorages_own_pack_loses_them(database, connection, monkeypatch):
    """This is the reason for ``storage.pack``. If it fails, see whether that can go."""
    read_references = HistoryFreePackUndo.fill_object_refs

    def write_first(*arguments):
        split_buckets(connection)
        read_references(*arguments)

    monkeypatch.setattr(HistoryFreePackUndo, "fill_object_refs", write_first)
    database.pack()
    assert "missing" in database.find_damage()[0]
