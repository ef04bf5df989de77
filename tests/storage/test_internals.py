"""Each test fails if ZODB or RelStorage moves a private name that the storage package uses."""

import sqlite3
from contextlib import closing

import pytest
from ZODB.Connection import Connection

from eprints_pyramid.storage.database import Database, disconnect
from eprints_pyramid.storage.relstorage_internals import (
    ObjectTable,
    discard_failed_commit,
    sqlite_file_of,
    with_object_table,
)
from eprints_pyramid.storage.transactions import write_transaction
from eprints_pyramid.storage.zodb_internals import resize_object_cache, visible_commit_id


@pytest.fixture
def database(tmp_path):
    with closing(Database(tmp_path, "", None)) as opened:
        yield opened


def store(connection, value):
    with write_transaction(connection):
        connection.root()["value"] = value


@pytest.mark.parametrize("uri", ["", "memory://"])
def test_the_commit_id_changes_only_when_the_connection_sees_the_commit(tmp_path, uri):
    with closing(Database(tmp_path, uri, None)) as database:
        reader, writer = database.connect(), database.connect()
        before = visible_commit_id(reader)
        store(writer, 1)
        assert visible_commit_id(reader) == before
        reader.transaction_manager.begin()
        assert visible_commit_id(reader) != before


def test_a_connection_may_cache_what_the_others_leave(database):
    busy, idle = database.connect(), database.connect()
    store(busy, "x" * 30_000)
    resize_object_cache(idle, 100_000)
    assert 69_000 < idle._cache.cache_size_bytes < 70_000
    resize_object_cache(idle, 3200)
    assert idle._cache.cache_size_bytes == 100


def test_a_connection_that_failed_to_open_leaves_the_pool(database, monkeypatch):
    def fail(*_):
        raise OSError

    disconnect(database.connect())
    before = len(database.connectionDebugInfo())
    with monkeypatch.context() as patch, pytest.raises(OSError):
        patch.setattr(Connection, "newTransaction", fail)
        database.connect()
    assert len(database.connectionDebugInfo()) == before - 1


def test_relstorage_drops_its_pooled_connections(database):
    store(database.connect(), 1)
    pool = database.storage._store_connection_pool
    assert pool.pooled_connection_count > 0
    discard_failed_commit(database.storage)
    assert pool.pooled_connection_count == 0


def test_the_objects_are_in_the_table_and_file_that_are_expected(database):
    store(database.connect(), "quokka")
    pickles = with_object_table(database.storage, lambda table: table.load_pickles([0]))
    assert b"quokka" in pickles[0]
    last_commit = with_object_table(database.storage, ObjectTable.last_commit)
    with closing(sqlite3.connect(sqlite_file_of(database.storage))) as connection:
        assert connection.execute("SELECT tid FROM object_state").fetchall() == [(last_commit,)]
