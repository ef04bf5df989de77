from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from datetime import timedelta

import pytest

from eprints_pyramid.errors import Busy, TooMany
from eprints_pyramid.storage import tables, write_lock
from eprints_pyramid.storage.database import Store
from eprints_pyramid.storage.rate_limits import RateLimiter
from eprints_pyramid.storage.tables import Table

COUNTS = Table("counts", {"day": str, "hits": int}, "day")
LOG = Table("log", {"at": float, "what": str}, indexes=("at",))
HOUR = timedelta(hours=1)


@pytest.fixture(params=["sqlite", "postgresql"])
def pair(request, tmp_path):
    """One database, opened twice as two processes would."""
    uri = "" if request.param == "sqlite" else request.getfixturevalue("postgres").new_database()
    with closing(Store(tmp_path / "db", uri)) as one, closing(Store(tmp_path / "db", uri)) as two:
        yield one, two


def test_writers_of_a_table_take_turns_and_a_failed_one_leaves_nothing(pair):
    def count(number):
        with pair[number % 2].tables.writing(COUNTS) as sql:
            hits = sql("SELECT coalesce(max(hits), 0) FROM counts WHERE day LIKE '%'")[0][0]
            sql("DELETE FROM counts")
            sql("INSERT INTO counts VALUES (?, ?)", "100% ?", hits + 1)

    with ThreadPoolExecutor(4) as pool:
        list(pool.map(count, range(40)))
    with pytest.raises(KeyError), pair[0].tables.writing(COUNTS) as sql:
        sql("DELETE FROM counts")
        raise KeyError
    with pair[1].tables.reading(COUNTS) as sql:
        assert sql("SELECT * FROM counts") == [("100% ?", 40)]


def test_a_rate_is_counted_across_processes(pair):
    one, two = (RateLimiter(each.tables) for each in pair)
    taken = one.take({"ada": 2}, HOUR)
    two.take({"ada": 2}, HOUR)
    with pytest.raises(TooMany):
        one.take({"bob": 1, "ada": 2}, HOUR)
    two.cancel_attempts(taken)
    assert len(one.take({"bob": 1, "ada": 2}, HOUR)) == 2


def test_the_gate_and_the_other_locks_admit_one(pair, monkeypatch):
    one, two = (each.write_lock for each in pair)
    monkeypatch.setattr(write_lock, "LOCK_TIMEOUT", 0.05)
    with one.held(), one.named_lock("jobs") as first:
        with pytest.raises(Busy), two.held():
            pass
        with (
            two.named_lock("jobs", wait=False) as second,
            two.named_lock("pack", wait=False) as other,
        ):
            assert first and other and not second
    with pytest.raises(KeyError), one.held():
        raise KeyError
    monkeypatch.undo()
    with two.held(), two.named_lock("jobs", wait=False) as second:
        assert second


def test_a_lock_knows_that_a_restart_has_ended_it(postgres, tmp_path):
    with closing(Store(tmp_path, postgres.new_database())) as store:
        with store.write_lock.named_lock("jobs") as ours:
            RateLimiter(store.tables).take({"ada": 1}, HOUR)
            postgres.restart()
            assert not ours
        with pytest.raises(TooMany):
            RateLimiter(store.tables).take({"ada": 1}, HOUR)


def test_damaged_rates_start_afresh(tmp_path):
    (tmp_path / "table-attempts.sqlite3").write_bytes(b"not a database" * 100)
    with closing(tables.Tables(tmp_path)) as own:
        assert RateLimiter(own).take({"ada": 1}, HOUR) == [1]


def test_lasting_tables_are_copied_there_and_back(postgres, tmp_path, monkeypatch):
    monkeypatch.setattr(tables, "TABLES", (COUNTS, LOG))
    places = [(tmp_path / "a", ""), (tmp_path, postgres.new_database()), (tmp_path / "b", "")]
    stores = [Store(*each) for each in places]
    for number, store in enumerate(stores):
        if number:
            stores[number - 1].tables.copy_to(store.tables)
        with store.tables.writing(LOG) as sql:
            sql.many("INSERT INTO log (at, what) VALUES (?, ?)", [(number + 0.5, "Zoë")] * 1500)
    with stores[-1].tables.reading(LOG) as sql:
        found = sql("SELECT at, what, min(id), count(*) FROM log GROUP BY 1, 2 ORDER BY 1")
    assert found == [(0.5, "Zoë", 1, 1500), (1.5, "Zoë", 1501, 1500), (2.5, "Zoë", 3001, 1500)]
    for store in stores:
        store.close()
