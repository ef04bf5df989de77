import shutil
import sqlite3
from contextlib import closing
from types import SimpleNamespace

import pytest
from ZODB.utils import u64

from eprints_pyramid import api
from eprints_pyramid.catalog.index_definitions import (
    ATTRIBUTES,
    HARVEST,
    STATUS_CHANGED,
    VOCABULARY,
)
from eprints_pyramid.catalog.indexer import index_for
from eprints_pyramid.catalog.verify import find_wrongly_indexed


def findings(site, *options):
    result = site.run("check", *options)
    lines = [line for line in result.stderr.splitlines() if "placeholder" not in line]
    return result.exit_code, "\n".join(lines)


def test_drift_in_each_kind_of_index_is_found(site):
    site.publish(title="Snails")
    site.publish(title="Tides")
    archive = site.archive
    assert find_wrongly_indexed(archive) == []
    words, standing = index_for(archive, "words:title"), index_for(archive, ATTRIBUTES)
    for spoil, ids in [
        (lambda: words.unindex_doc(1000), [1000]),
        (lambda: words.index_doc(7, SimpleNamespace(value=["ghost"])), [7]),
        (lambda: words._postings.remove(b"tide", words._postings.get(b"tide")[0]), [1001]),
        (lambda: standing.ids_by_key.pop("state:archive"), [1000, 1001]),
        (lambda: index_for(archive, STATUS_CHANGED).unindex_doc(1001), [1001]),
        (lambda: index_for(archive, HARVEST).index_doc(1000, SimpleNamespace(value="1")), [1000]),
        (lambda: index_for(archive, VOCABULARY)._pages.pop("sna"), [1000]),
    ]:
        spoil()
        assert find_wrongly_indexed(archive) == ids
        archive._p_jar.transaction_manager.abort()


def test_an_embargo_whose_job_has_yet_to_run_is_no_drift(site, set_clock):
    site.publish(files={"a": b"a"}, access={"security": "staffonly", "date_embargo": "2990"})
    set_clock("2999-01-01")
    assert find_wrongly_indexed(site.archive) == []


def test_repair_mends_what_is_derived_and_deletes_no_file(site):
    eprint = site.publish(title="Snails", files={"a": b"a"})
    orphan = eprint.documents[0].main_file.path.with_name("0" * 64)
    orphan.write_bytes(b"perhaps the only copy")
    status, said = findings(site)
    assert status == 0 and f"{orphan} is an orphan" in said
    with api.writing(site.archive):
        eprint.store("title", "Slugs")
        site.archive._counters["eprint"] = 1000
        site.archive.users._keyed.remove((("name", "bob"), site.user("bob").id))
    status, said = findings(site)
    assert status == 1 and "differ from eprint 1000" in said
    assert "eprint id 1000 is in use" in said and "accounts lacks user 1001" in said
    status, said = findings(site, "--repair")
    assert status == 0 and said.count("Repaired") == 3
    assert (site.anonymous.found("slugs"), site.anonymous.found("snails")) == ([1000], [])
    assert site.user("bob") and site.draft().id == 1001 and orphan.exists()


def test_a_deleted_full_text_index_comes_back(site):
    site.publish(files={"a.txt": b"quokka"})
    site.do("run_jobs")
    assert findings(site) == (0, "") and site.anonymous.found("quokka") == [1000]
    for lost, mending in [("derived/index-*", ["check", "--repair"]), ("derived", ["run_jobs"])]:
        shutil.rmtree(next(site.var.glob(lost)))
        assert site.anonymous.found("tides") == [1000]
        status, said = findings(site)
        assert status == 0 and "eprint 1000 is not indexed" in said
        site.do(*mending)
        assert findings(site) == (0, "") and site.anonymous.found("quokka") == [1000]


@pytest.mark.parametrize(
    "harm", ["DELETE FROM object_state", "UPDATE object_state SET state = x'01'"]
)
def test_a_damaged_database_is_named(site, harm):
    oid = u64(site.publish().history._p_oid)
    site.stop()
    with closing(sqlite3.connect(site.var / "database" / "main.sqlite3")) as database, database:
        database.execute(f"{harm} WHERE zoid = {oid}")
    status, said = findings(site, "--repair")
    assert status == 1 and "the database is damaged" in said and "Restore a backup" in said


def test_damage_to_the_indexes_alone_needs_no_backup(site):
    site.publish()
    oid = u64(index_for(site.archive, ATTRIBUTES).ids_by_key._p_oid)
    site.stop()
    with closing(sqlite3.connect(site.var / "database" / "main.sqlite3")) as database, database:
        database.execute(f"DELETE FROM object_state WHERE zoid = {oid}")
    assert findings(site) == (1, "Error: the indexes are damaged. Run: eprints check --repair")
    assert findings(site, "--repair") == (0, "Repaired: the damaged indexes were replaced.")
    assert findings(site) == (0, "") and site.anonymous.found("tides") == [1000]
