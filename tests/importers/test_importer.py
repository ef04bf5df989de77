import base64
import codecs
import gzip
import json

import pytest

from eprints_pyramid import api
from eprints_pyramid.demo.pdfs import make_pdf
from tests.support.files import png
from tests.support.pages import text_of
from tests.support.sites import PDF


def record(inside="", title="Tides"):
    return f"<eprint><type>book</type><title>{title}</title>{inside}</eprint>"


def document(inside="", name="a.pdf", data=base64.b64encode(PDF).decode()):  # noqa: B008
    file = f'<file><filename>{name}</filename><data encoding="base64">{data}</data></file>'
    return f"<documents><document>{inside}<files>{file}</files></document></documents>"


def titles(site):
    return [each.get("title") for each in site.archive.eprints.values()]


def test_ids_and_states_are_kept_and_the_rest_go_to_the_buffer(site):
    live = "<eprintid>5000</eprintid><eprint_status>archive</eprint_status>"
    assert site.import_xml(record() + record(live)).exit_code == 0
    states = {each.id: each.state for each in site.archive.eprints.values()}
    assert states == {5000: "archive", 5001: "buffer"}
    assert site.anonymous.found("tides") == [5000]
    assert site.draft().id == 5002


def test_into_and_user_override_the_file(site):
    given = "<eprint_status>archive</eprint_status><userid>1</userid>"
    site.import_xml(record(given), "--into", "inbox", "--user", "bob")
    assert (site.eprint(1000).state, site.eprint(1000).depositor.username) == ("inbox", "bob")


def test_no_later_account_inherits_an_imported_record(site):
    site.import_xml(record("<userid>1004</userid>"))
    site.do("create_user", "new", "new@example.org", "user")
    assert site.user("new").id == 1005


def test_a_clash_is_reported_and_overwrites_nothing(site):
    site.publish(title="Here first")
    result = site.import_xml(record("<eprintid>1000</eprintid>") + "\n" + record())
    assert result.exit_code == 1
    assert "import.xml, line 2: eprint 1000 is already in the archive" in result.stderr
    assert titles(site) == ["Here first", "Tides"]


def test_a_dry_run_reports_and_changes_nothing(site):
    twice = record(f"<eprintid>7</eprintid>{document()}") * 2
    result = site.import_xml(twice, "--dry-run")
    assert result.stdout == "Would import 1 record, with 1 error.\n"
    assert titles(site) == []
    assert not [path for path in (site.var / "volumes").rglob("*") if path.is_file()]


def test_what_a_form_would_refuse_comes_in_whole_with_warnings(site):
    odd = "<type>ode</type><colour>red</colour><subjects><item>NOPE</item></subjects>"
    result = site.import_xml(f"<eprint>{odd}<pages>xii</pages></eprint>", "--into", "archive")
    assert result.exit_code == 0
    for named in ("ode", "colour", "NOPE", "xii", "“Title” is required"):
        assert named in result.stderr
    (exported,) = json.loads(site.do("export", "json"))
    kept = {"type": "ode", "colour": "red", "subjects": ["NOPE"], "pages": "xii"}
    assert exported | kept == exported
    assert text_of(site.anonymous.get("/1000/"), "h1") == "Untitled 1000"


def test_a_day_of_zero_is_no_day(site):
    site.import_xml(record("<date>2002-03-00</date>"), "--into", "archive")
    assert "Date March 2002" in text_of(site.anonymous.get("/1000/"))


@pytest.mark.parametrize(
    ("broken", "cause"),
    [
        (record(title="R & D"), "line 3: an & stands alone"),
        (record("<note>"), "line 3: Opening and ending tag mismatch"),
        ("<eprint><title>Unended</title>", "line 3: this <eprint> never ends"),
        (record("<eprintid>x</eprintid>"), 'line 3: "x" is not an id'),
        (record(document(data="!!")), 'line 3: the data of "a.pdf" is not base64'),
        ("<eprint/>", "line 3: this <eprint> has no fields"),
    ],
)
def test_a_record_that_cannot_be_read_spoils_no_other(site, broken, cause):
    result = site.import_xml("\n".join([record(title="Before"), broken, record(title="After")]))
    assert (result.exit_code, result.stdout) == (1, "Imported 2 records, with 1 error.\n")
    assert f"import.xml, {cause}" in result.stderr
    assert titles(site) == ["Before", "After"]


def test_a_hook_that_fails_on_one_record_spoils_no_other(site):
    site.configure(
        hooks="""
        def set_eprint_automatic_fields(eprint):
            1 / int(eprint.get("title"))
        """
    )
    result = site.import_xml("\n".join(record(title=each) for each in "102"))
    assert "line 3: the record cannot be stored. ZeroDivisionError" in result.stderr
    assert titles(site) == ["1", "2"]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "the file is empty"),
        (PDF, "line 1: it is not XML"),
        (b"\n<html></html>", "line 2: its top element is <html>"),
        (b"PK\x03\x04", "this is a zip file"),
        (gzip.compress(b"<eprints/>", mtime=0)[:-9], "cannot be read"),
        (b"<eprints>\n<eprint><title>Cut", "line 2: the file ends inside the record"),
        (b"<eprints>\n<eprint>\n<title>\xe9</title></eprint></eprints>", "line 3: the byte 0xE9"),
    ],
)
def test_a_broken_file_is_named_with_its_cause(site, content, cause):
    (site.root / "in.xml").write_bytes(content)
    result = site.run("import", site.root / "in.xml", "--format", "xml")
    assert result.exit_code == 1
    assert "in.xml" in result.stderr and cause in result.stderr


def declared(encoding):
    return (
        f'<?xml version="1.0" encoding="{encoding}"?>\r\n<eprints>{record(title="Möwe")}</eprints>'
    )


@pytest.mark.parametrize(
    "content",
    [
        codecs.BOM_UTF8 + declared("utf-8").encode(),
        declared("utf-16").encode("utf-16"),
        declared("utf-8").encode("utf-16"),
        declared("ISO-8859-1").encode("latin-1"),
        gzip.compress(declared("utf-8").encode()),
    ],
    ids=["mark", "utf-16", "misdeclared", "latin-1", "gzip"],
)
def test_a_file_as_people_save_it_reads_the_same(site, content):
    (site.root / "in.xml").write_bytes(content)
    site.do("import", site.root / "in.xml")
    assert titles(site) == ["Möwe"]


def test_an_outside_entity_is_never_read(site):
    doctype = f'<!DOCTYPE eprints [<!ENTITY x SYSTEM "{site.ini.as_uri()}">]>'
    (site.root / "in.xml").write_text(f"{doctype}<eprints>{record(title='&x;')}</eprints>")
    assert "Entity 'x' not defined" in site.run("import", site.root / "in.xml").stderr
    assert titles(site) == []


def test_a_file_name_that_no_url_could_reach_is_replaced(site):
    site.import_xml(record(document(name="../../x.pdf")), "--into", "archive")
    assert site.anonymous.get("/1000/").click("^Download$").body == PDF


def test_an_export_with_files_comes_back_the_same(site, site_of):
    site.publish(
        files={"Möwe #1.pdf": PDF, "b.txt": b"\0\xff"},
        access={"security": "validuser", "date_embargo": "2999-01"},
        abstract="One & <two>\n\n  three 😀",
        creators=[{"name": {"family": "Roe", "lineage": "Jr"}, "id": "roe@example.org"}],
        subjects=["QC", "JN"],
        refereed=False,
        pages=12,
    )
    api.transition(site.publish(), "retire")
    other = site_of("standard")
    (other.root / "in.xml").write_text(site.do("export", "xml", 1000, 1001, "--embed-files"))
    (warning,) = other.run("import", other.root / "in.xml").stderr.splitlines()
    assert 'the userid 1000 is "ada" here' in warning
    assert json.loads(other.do("export", "json")) == json.loads(site.do("export", "json"))
    assert other.signed_in("bob").get("/1000/2/b.txt").body == b"\0\xff"
    other.anonymous.get("/1001/", status=410)


@pytest.mark.parametrize(
    ("access", "status"),
    [
        ("<security>public</security><date_embargo>31/12/2099</date_embargo>", 401),
        ("<security>public</security><security>staffonly</security>", 401),
        ("<security>public</security><date_embargo>0000-00-00</date_embargo>", 200),
    ],
)
def test_access_that_cannot_be_read_opens_nothing(site, access, status):
    result = site.import_xml(record(document(access)), "--into", "archive")
    assert ("access cannot be read" in result.stderr) == (status == 401)
    site.anonymous.get("/1000/1/a.pdf", status=status)


def test_hidden_parts_move_with_their_row_and_go_with_a_replaced_person(site):
    rows = [f"<item><name><family>{name}</family></name><no>{name}</no></item>" for name in "ABC"]
    site.import_xml(record(f"<creators>{''.join(rows)}</creators>"))
    api.update(site.eprint(1000), {"creators": ["B", "A", "Z"]})
    assert [row.get("no") for row in site.eprint(1000).stored["creators"]] == ["B", "A", None]


def embedded(docid, name, content, values):
    data = f'<data encoding="base64">{base64.b64encode(content).decode()}</data>'
    file = f"<files><file><filename>{name}</filename>{data}</file></files>"
    place = f"<docid>{docid}</docid><pos>{docid}</pos><main>{name}</main>"
    return f"<document>{place}{values}{file}</document>"


def test_imported_restrictions_hold_for_a_file_its_text_and_what_was_derived_from_it(site):
    derived = """<security>public</security><relation><item>
        <type>http://eprints.org/relation/isVolatileVersionOf</type><uri>/id/document/1</uri>
        </item></relation>"""
    pdf = make_pdf("Secret", [], "zyxqwv").read()
    over = "<security>staffonly</security><date_embargo>2001-01-01</date_embargo>"
    documents = [
        embedded(1, "a.pdf", pdf, "<security>internal</security>"),
        embedded(2, "indexcodes.txt", b"zyxqwv", derived),
        embedded(3, "preview.png", png(1, 1), derived),
        embedded(4, "b.txt", b"zyxqwv", over),
    ]
    site.import_xml(record(f"<documents>{''.join(documents)}</documents>"), "--into", "archive")
    site.do("run_jobs")
    reader, member, editor = site.anonymous, site.program("bob"), site.program("edna")
    for path in ("/1000/2/indexcodes.txt", "/1000/3/preview.png"):
        reader.get(path, status=404)
    for path in ("/1000/1/a.pdf", "/1000/thumbnail/1", "/1000/4/b.txt"):
        statuses = [each.get(path, status="*").status_int for each in (reader, member, editor)]
        assert statuses == [401, 403, 200]
    assert (reader.found("zyxqwv"), member.found("zyxqwv")) == ([], [])
    assert "<mark>zyxqwv" in editor.get("/search?q=zyxqwv")
    assert "<mark>" not in reader.get("/search?q=zyxqwv")


def test_a_depositor_id_below_the_counter_is_given_to_nobody(site):
    site.import_xml(record("<userid>1</userid>"))
    site.do("create_user", "new", "new@example.org", "user")
    assert (site.eprint(1000).get("userid"), site.eprint(1000).depositor) == (1, None)
    site.program("new").get("/api/eprints/1000", status=404)
