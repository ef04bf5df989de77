from eprints_pyramid import api, instance
from eprints_pyramid.catalog import indexer
from tests.support.oai import ask, ids_in
from tests.support.sites import Site


def test_a_new_index_is_built_by_the_jobs_and_harvesters_wait_for_it(site, monkeypatch):
    site.publish(volume="7")
    monkeypatch.setattr(instance, "_MAX_STARTUP_INDEXING_SECONDS", 0)
    site.configure(settings='oai.sets.v.fields = "volume"')
    query = f"verb=ListIdentifiers&metadataPrefix=oai_dc&set={b'v=7'.hex().upper()}"
    assert site.anonymous.found("tides") == [1000]
    assert site.anonymous.get(f"/cgi/oai2?{query}", status=503).headers["Retry-After"]
    site.do("run_jobs")
    assert ids_in(ask(site.anonymous, query)) == [1000]


def test_what_a_server_with_the_old_configuration_saves_reaches_the_new_index(site):
    site.publish()
    newer = Site(site.root).configure(settings='search.simple = ["note"]')
    try:
        reader = newer.anonymous
        api.update(site.eprint(1000), {"note": "Quokka"})
        newer.do("run_jobs")
        assert reader.found("quokka") == [1000]
    finally:
        newer.stop()


def test_reindex_serves_searches_and_takes_changes_at_every_turn(site, monkeypatch):
    for _ in range(3):
        site.publish()
    reader, turns, write_transaction = site.anonymous, [], indexer.write_transaction

    def between_turns(connection):
        api.update(site.eprint(1000), {"title": f"Tides turn{len(turns)}"})
        turns.append(sorted(reader.found("tides")))
        monkeypatch.setattr(indexer, "start_bulk_turn", lambda _: lambda: len(turns) < 3)
        return write_transaction(connection)

    monkeypatch.setattr(indexer, "write_transaction", between_turns)
    site.do("reindex")
    assert turns == [[1000, 1001, 1002]] * 3
    assert (reader.found("turn2"), reader.found("turn1")) == ([1000], [])
