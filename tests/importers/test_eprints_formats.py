import base64
import json
import random

import pytest
from lxml import etree

from eprints_pyramid import api
from eprints_pyramid.importers.eprints import mapped_file
from eprints_pyramid.importers.eprints.exports import open_export
from eprints_pyramid.importers.importer import Importer
from eprints_pyramid.importers.report import Report
from eprints_pyramid.operations.imported_eprints import ImportOptions
from tests.support.exports import document, eprint, export, file, record, user, write
from tests.support.outside import record_counts, shared
from tests.support.pages import press, text_of, upload
from tests.support.servers import plain_server
from tests.support.sites import PDF

TEXTS = [
    "tide",
    "Möwe",
    "学习",
    "😀",
    "<i>&amp;",
    "]]>",
    "\"q'",
    "a\\b",
    "%20",
    "#",
    "{x}",
    ":",
    "0",
]


def contents(site):
    """All that is stored of each record, and the bytes of its files."""
    return {
        eprint.id: [
            dict(eprint.stored),
            *(dict(each.stored) for each in eprint.documents),
            *(
                (dict(f.values) | ({"url": None} if f.path else {}), f.path and f.path.read_bytes())
                for each in eprint.documents
                for f in each.files
            ),
        ]
        for eprint in site.archive.eprints.values()
    }


def copy_of(site, other, *arguments):
    text = site.do("export", *arguments, *site.archive.eprints)
    other.do("import", write(other.root / "copy", text))
    return other


def test_the_real_records_come_back_the_same_from_xml_and_json(site, site_of):
    paths = [shared(name) for name, _ in record_counts("eprints")]
    site.run("import", *paths)
    # The samples are from several archives, and a few share an id.
    assert len(site.archive.eprints) >= 250
    assert contents(copy_of(site, site_of("standard"), "xml", "--embed-files")) == contents(site)
    from_json = contents(copy_of(site, site_of("standard"), "json"))
    assert {n: each[0] for n, each in from_json.items()} == {
        n: each[0] for n, each in contents(site).items()
    }


def test_random_records_and_files_come_back_the_same(site, site_of, monkeypatch):
    # So that tags and files lie across the edges of the windows that the export is searched in.
    monkeypatch.setattr(mapped_file, "_WINDOW", 90_001)
    monkeypatch.setattr(mapped_file, "_OVERLAP", 70_000)
    rng = random.Random(7)

    def text(between=" "):
        return between.join(rng.choices(TEXTS, k=rng.randint(1, 4)))

    def person():
        name = {"family": text(), "given": text()}
        return rng.choice([{"name": name}, {"name": name, "id": "a@example.org"}])

    for _ in range(25):
        values = {
            "abstract": text("\n\n  "),
            "editors": [person() for _ in range(rng.randint(1, 3))],
            "funders": [text() for _ in range(rng.randint(1, 3))],
            "date": rng.choice(["1999", "2005-03", "2024-02-29"]),
            "pages": rng.randint(0, 999),
            "refereed": rng.random() < 0.5,
            "subjects": rng.sample(["QC", "JN", "GE"], rng.randint(1, 2)),
            "latitude": round(rng.uniform(-90, 90), 4),
        }
        sizes = rng.choices([1, 57, 58, 70_000, 1_200_000], [5, 5, 5, 3, 1], k=rng.randint(0, 2))
        made = rng.choice([site.draft, site.submit, site.publish])(
            title=text(),
            files={f"{n} {text()}.bin": rng.randbytes(size) for n, size in enumerate(sizes)},
            access=rng.choice([{}, {"security": "staffonly", "date_embargo": "2999-01"}]),
            **dict(rng.sample(sorted(values.items()), rng.randint(0, len(values)))),
        )
        if made.is_live and rng.random() < 0.3:
            api.transition(made, "retire")
    assert contents(copy_of(site, site_of("standard"), "xml", "--embed-files")) == contents(site)


@pytest.mark.parametrize("preset", ["standard", "classic"])
@pytest.mark.parametrize(("name", "count"), record_counts("eprints2/"))
def test_the_real_export_of_eprints_2_fits_either_preset(site_of, preset, name, count):
    site = site_of(preset)
    assert site.do("import", shared(name), "--into", "archive") == f"Imported {count} records.\n"
    page = text_of(site.anonymous.get("/1001/"))
    assert all(each in page for each in ("Habits of the Bengal Tiger", "McInerny", "2002"))
    assert site.eprint(1001).stored["date_issue"] == "2002-09-12"


def test_eprints_2_xml_is_read_back_and_no_xml_has_a_field_that_is_kept_out(classic, site_of):
    classic.configure(fields="eprint.note = { export_as_xml = false }")
    authors = [{"name": {"family": "Roe", "given": "Jo"}, "id": "r1"}, {"name": {"family": "Li"}}]
    made = classic.publish(authors=authors, note="quokka", subjects=["QC", "JN"])
    text = classic.do("export_xml")
    assert text == classic.do("export", "ep2xml")
    first = etree.fromstring(text.encode()).find("{*}record/{*}field[@name='authors']")
    assert (first.get("id"), first.findtext("{*}part[@name='family']")) == ("r1", "Roe")
    assert "quokka" not in text + classic.do("export", "xml")
    assert "quokka" in classic.do("export", "json")
    assert "argon2" not in classic.do("export_xml", "user")
    other = copy_of(classic, site_of("classic"), "ep2xml")
    assert other.eprint(made.id).stored == {k: v for k, v in made.stored.items() if k != "note"}


def test_json_as_eprints_writes_it_is_read_and_can_be_exported_as_xml(site):
    name = {"family": "Hrušek", "given": "Jan", "lineage": None}
    files = [{"filename": "a.pdf", "data": base64.b64encode(PDF).decode(), "uri": "/id/file/1"}]
    given = {"eprintid": 7, "eprint_status": "archive", "title": "T\ud800ides", "refereed": True}
    given |= {
        "creators": [{"name": name}],
        "1 odd key": 1.50,
        "größe": 2,
        "": 3,
        "\ud800": 4,
        "uri": "/id/eprint/7",
    }
    given |= {"documents": [{"pos": 2, "files": files}]}
    site.do("import", write(site.root / "in.json", "\ufeff" + json.dumps([given])))
    stored = site.eprint(7).stored
    assert (stored["title"], stored["refereed"], "uri" in stored) == ("Tides", "TRUE", False)
    assert stored["creators"] == [{"name": {"family": "Hrušek", "given": "Jan"}}]
    exported = site.do("export", "xml")
    assert all(each in exported for each in ("<_1_odd_key>1.5<", "<größe>2<", "<_>3<", "<__>4<"))
    assert site.anonymous.get("/7/2/a.pdf").body == PDF


def test_json_that_was_edited_by_hand_reads_the_same_or_says_what_is_unclear(site):
    dates = ["31/01/2024", "1/31/2024", "31 Jan 2024", "March 2002", "01/02/2024", "Spring 2002"]
    given = [
        {"eprintid": float(n), "eprint_status": "Archive", "date": date}
        for n, date in enumerate(dates, 1)
    ]
    path = write(site.root / "in.json", f"```json\n// Checked\n{json.dumps(given)}\n```\n")
    result = site.run("import", path)
    assert result.exit_code == 0 and "01/02/2024" in result.stderr
    stored = {n: each.stored["date"] for n, each in site.archive.eprints.items() if each.is_live}
    assert stored == dict(enumerate([*["2024-01-31"] * 3, "2002-03", *dates[4:]], 1))


def test_bad_json_records_are_named_by_line_and_spoil_no_other(site):
    lines = [
        '[{"eprintid": 1, "title": "Braces }{ and \\" in text"},',
        '{"title": "No comma" "date": 2001},',
        '{"title": "A stray " mark"',
        "},",
        '{"documents": "none"},',
        f'{{"deep": {"[" * 60}{"]" * 60}}},',
        '{"eprintid": 2},',
        '{"title": "Cut',
    ]
    result = site.run("import", write(site.root / "in.json", "\n".join(lines)))
    assert result.stdout == "Imported 2 records, with 5 errors.\n"
    for cause in (
        "line 2: Expecting ','",
        "line 3: Expecting ','",
        'line 5: "documents" is not a list',
        "line 6: this record is nested more than 50 deep",
        "line 8: this record never ends",
    ):
        assert cause in result.stderr


def test_deep_xml_and_a_file_of_users_are_refused_with_the_cause(site):
    deep = export(site.root / "deep.xml", "eprints", eprint(1, note="<a>" * 60 + "</a>" * 60))
    users = export(site.root / "users.xml", "users", user(1, "zoe"), user(2, "jo"))
    result = site.run("import", deep, users)
    assert result.stdout == "Imported 0 records, with 2 errors.\n"
    assert "nested more than 50 deep" in result.stderr and "eprints migrate" in result.stderr


def test_import_replaces_only_when_asked_and_keeps_what_the_server_gave(site):
    made = site.publish(files={"a.pdf": PDF}, abstract="Old")
    revision, datestamp = made.revision, made.get("datestamp")
    again = eprint(made.id, document(1, file("a.pdf", PDF)), title="Waves")
    assert "--update replaces it" in site.import_xml(again).stderr
    site.import_xml(again, "--update", "--dry-run")
    assert site.eprint(made.id).get("title") == "Tides"
    assert site.import_xml(again, "--update").exit_code == 0
    now = site.eprint(made.id)
    assert (now.get("abstract"), now.depositor.username) == (None, "ada")
    assert (now.revision, now.get("datestamp")) == (revision + 1, datestamp)
    assert (site.anonymous.found("waves"), site.anonymous.found("tides")) == ([made.id], [])
    assert site.anonymous.get(f"/{made.id}/1/a.pdf").body == PDF


def test_import_fetches_only_when_asked(site):
    site.configure(settings='deposit.fetch_networks = ["127.0.0.1/32"]')
    with plain_server(write(site.root / "www/a.pdf", PDF).parent) as url:
        paper = document(1, file("a.pdf", PDF, url=f"{url}/a.pdf"))
        site.import_xml(eprint(1, paper))
        site.import_xml(eprint(2, paper), "--fetch")
    assert not site.eprint(1)["1"].is_available
    assert site.anonymous.get("/2/1/a.pdf").body == PDF


def test_an_upload_sets_only_what_its_depositor_could_and_follows_no_path(site):
    site.configure(settings='deposit.fetch_networks = ["127.0.0.1/32"]')
    theirs, private = site.publish(files={"a.pdf": PDF}), write(site.root / "www/p.txt", b"ours")
    stolen = {"sha256": theirs["1"].main_file.sha256}
    claims = {"userid": 1, "datestamp": "1999", "metadata_visibility": "no_search", "colour": "red"}
    with plain_server(private.parent) as url:
        documents = [
            document(4, file("p.txt", b"ours", url=private.as_uri())),
            document(5, file("p.txt", b"ours", url=f"{url}/p.txt", **stolen)),
            document(6, file("mine.txt", b"mine", True, **stolen), docid=1, security="validuser"),
        ]
        paths = [
            export(
                site.root / "3.xml", "eprints", eprint(1000, *documents, succeeds=1000, **claims)
            ),
            export(site.root / "2.xml", "eprintsdata", record(eprintid=1000, title="B", **claims)),
            write(site.root / "3.json", json.dumps({"eprintid": 1000, "title": "C"} | claims)),
        ]
        options = ImportOptions(fetch=True, update=True)
        for path in paths:
            with open_export(path, site.archive) as source:
                Importer(site.archive, options, Report(pytest.fail), by=site.user("bob")).run(
                    [source]
                )
    assert site.eprint(1000).depositor.username == "ada"
    for made in map(site.eprint, (1001, 1002, 1003)):
        assert (made.state, made.depositor.username, made.get("colour")) == ("inbox", "bob", "red")
        assert not (made.get("datestamp") or made.get("succeeds"))
        assert made.get("metadata_visibility") != "no_search"
    (kept,) = site.eprint(1001).documents
    assert (kept.position, kept.security, kept.get("docid")) == (1, "validuser", 1001)
    assert kept.main_file.path.read_bytes() == b"mine"


def test_a_depositor_uploads_the_xml_of_eprints_2_or_json(site):
    ada = site.signed_in("ada")
    for text in (
        f"<eprintsdata>{record(eprintid=5, type='book', title='Old')}</eprintsdata>",
        json.dumps([{"eprintid": 5, "eprint_status": "archive", "title": "New"}]),
    ):
        preview = press(ada.get("/users/import"), "Preview", {"file": upload("f", text.encode())})
        press(preview, "Import the ticked entries")
    drafts = [(n, each.state, each.get("title")) for n, each in site.archive.eprints.items()]
    assert drafts == [(1000, "inbox", "Old"), (1001, "inbox", "New")]
