"""A harvester that keeps asking for changes ends up with the same records as the archive."""

import io
import threading

from lxml import etree

from eprints_pyramid import api
from eprints_pyramid.content.eprint import EPrint
from eprints_pyramid.storage import write_lock
from tests.support.oai import ask, ids_in, oai_pages, texts
from tests.support.sites import PDF

LIST = "verb=ListRecords&metadataPrefix=oai_dc"


def harvested(site, query=LIST):
    return [each for page in oai_pages(site.anonymous, query) for each in ids_in(page)]


def test_a_change_in_the_second_at_which_a_page_ended_is_not_passed_over(site, set_clock):
    site.configure(settings="oai.page_size = 2")
    set_clock("2020-01-01")
    latecomer = site.submit()
    for _ in range(5):
        site.publish()
    pages = oai_pages(site.anonymous, LIST)
    assert ids_in(next(pages)) == [1001, 1002]
    api.transition(latecomer, "approve")
    assert ids_in(next(pages)) == [1000, 1001]
    assert ids_in(next(pages)) == [1002, 1003]
    api.update(site.eprint(1003), {"title": "Changed"})
    set_clock("2020-01-02")
    page = next(pages)
    assert (ids_in(page), texts(page, "title")) == ([1003, 1004], ["Changed", "Tides"])
    assert [ids_in(page) for page in pages] == [[1005]]


def test_a_list_waits_for_records_that_are_stamped_but_not_committed(site, set_clock, monkeypatch):
    visitor, replies, is_waiting = site.anonymous, [], threading.Event()

    def harvest():
        replies.append(ask(visitor, LIST))
        is_waiting.set()

    def try_lock(lock, original=write_lock.try_lock):
        return original(lock) or is_waiting.set()

    monkeypatch.setattr(write_lock, "try_lock", try_lock)
    harvester = threading.Thread(target=harvest)
    set_clock("2020-01-01 12:00:00")
    with api.writing(site.archive):
        site.publish()
        set_clock("2020-01-01 12:00:05")
        harvester.start()
        assert is_waiting.wait(60)
    harvester.join()
    # The next harvest starts from this date, which is after the record's.
    assert texts(replies[0], "responseDate") == ["2020-01-01T12:00:05Z"]
    assert ids_in(replies[0]) == [1000]


def test_no_page_loads_more_records_than_it_gives(site, set_clock, monkeypatch):
    site.configure(settings='oai.page_size = 5\noai.sets.books.search = "type=book"')
    for day, kind in enumerate(["book", "article", "book", "article"], 1):
        set_clock(f"2020-01-0{day}")
        site.import_xml(f"<eprint><type>{kind}</type></eprint>" * 10, "--into", "archive")
    set_clock("2020-02-01")
    loaded, load = [], EPrint.__setstate__
    monkeypatch.setattr(EPrint, "__setstate__", lambda *both: loaded.append(load(*both)))
    for query, pages in (("", 8), (f"&set={b'types=book'.hex()}", 4), ("&set=books", 4)):
        visitor, counts = site.anonymous, []
        for _ in oai_pages(visitor, LIST + query):
            counts.append(len(loaded))
            loaded.clear()
            site.archive._p_jar.db().cacheMinimize()
        assert counts == [6] * (pages - 1) + [5]


def changed_since(site, set_clock, day):
    set_clock(day)
    site.do("run_jobs")
    return harvested(site, f"{LIST}&from={day}")


def test_the_end_of_an_embargo_moves_the_datestamp_and_opens_the_record(site, set_clock):
    def rights():
        reply = site.anonymous.get("/cgi/oai2?verb=ListRecords&metadataPrefix=oai_openaire")
        root = etree.fromstring(reply.body)
        uris = (
            root.find(".//{*}rights").get("rightsURI"),
            root.find(".//{*}file").get("accessRightsURI"),
        )
        return {each.rpartition("/")[2] for each in uris}

    set_clock("2030-01-01")
    site.publish(
        files={"a.pdf": PDF}, access={"security": "staffonly", "date_embargo": "2030-06-15"}
    )
    assert (changed_since(site, set_clock, "2030-06-13"), rights()) == ([], {"c_f1cf"})
    assert (changed_since(site, set_clock, "2030-06-16"), rights()) == ([1000], {"c_abf2"})


def test_no_operation_changes_what_is_harvested_under_the_same_datestamp(site, set_clock):
    def seen():
        query = (
            "/cgi/oai2?verb=GetRecord&identifier=oai:repository.example.org:1000&metadataPrefix="
        )
        prefixes = ("oai_dc", "oai_openaire", "oai_datacite", "mods", "mets", "uketd_dc")
        roots = [etree.fromstring(site.anonymous.get(query + each).body) for each in prefixes]
        stamp = roots[0].findtext(".//{*}datestamp")
        return stamp, [etree.tostring(root[-1]).replace(stamp.encode(), b"") for root in roots]

    def add_version(eprint):
        version = api.clone_eprint(eprint, as_version=True)
        for action in ("submit", "approve"):
            api.transition(version, action)

    set_clock("2020-01-01")
    site.publish(type="thesis", files={"a.pdf": PDF})
    operations = [
        lambda it: api.update(it, {"title": "Ebb"}),
        lambda it: api.add_file(it, "b.txt", io.BytesIO(b"b")),
        lambda it: api.add_file(it, "b.txt", io.BytesIO(b"replaced")),
        lambda it: api.put_file(it.documents[1], "c.txt", io.BytesIO(b"c")),
        lambda it: api.set_main(it.documents[1], "c.txt"),
        lambda it: api.remove_file(it.documents[1], "b.txt"),
        lambda it: api.update(it.documents[0], {"security": "staffonly"}),
        lambda it: api.remove_document(it.documents[1]),
        add_version,
        lambda it: api.transition(it, "reopen"),
        lambda it: api.transition(it, "approve"),
        lambda it: api.transition(it, "retire"),
    ]
    before, changes = seen(), 0
    for day, operation in enumerate(operations, 10):
        set_clock(f"2020-01-{day}")
        operation(site.eprint(1000))
        after = seen()
        if after[1] != before[1]:
            changes += 1
            assert after[0] == f"2020-01-{day}T00:00:00Z"
        before = after
    assert changes >= len(operations) - 1


def test_a_subject_that_is_renamed_or_moved_moves_its_records(site, set_clock):
    set_clock("2020-01-01")
    for subject in ("QA", "QA75", "JN"):
        site.publish(subjects=[subject])
    site.submit(subjects=["QA"])
    assert changed_since(site, set_clock, "2020-01-02") == []
    api.update(site.archive.subjects["QA"], {"name": {"en": "Sums"}})
    assert changed_since(site, set_clock, "2020-01-03") == [1000]
    api.update(site.archive.subjects["QA"], {"parents": ["J"]})
    assert changed_since(site, set_clock, "2020-01-04") == [1000, 1001]
    assert harvested(site, f"{LIST}&set=7375626A656374733D4A&from=2020-01-04") == [1000, 1001]
    site.do("import_subjects", site.write("more", "JN:Politics:J:1\nNEW:New:J:1\n"))
    assert changed_since(site, set_clock, "2020-01-05") == [1002]


def test_a_changed_configuration_moves_the_records_that_it_shows_in(site, set_clock):
    set_clock("2020-01-01")
    site.publish(abstract="They come and go.")
    site.publish(type="book")
    assert changed_since(site, set_clock, "2020-01-02") == []
    site.configure(fields='eprint.shelf.type = "text"', settings="oai.page_size = 7")
    assert changed_since(site, set_clock, "2020-01-03") == []
    site.configure(fields="eprint.abstract.visible = false")
    assert changed_since(site, set_clock, "2020-01-04") == [1000]
    phrase = '<phrases><phrase ref="eprint_typename_book">Volume</phrase></phrases>'
    site.write("skin/phrases-en.xml", phrase)
    assert changed_since(site, set_clock, "2020-01-05") == [1001]
    site.configure(settings='oai.dublin_core.source = ["publication"]')
    assert changed_since(site, set_clock, "2020-01-06") == [1000, 1001]
    for day, ref, moved in (("07", "ui:kilobytes", []), ("08", "ui:and", [1000, 1001])):
        phrase = phrase.replace("</phrases>", f'<phrase ref="{ref}">other</phrase></phrases>')
        site.write("skin/phrases-en.xml", phrase)
        assert changed_since(site, set_clock, f"2020-01-{day}") == moved
