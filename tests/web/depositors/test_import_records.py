import base64
import gzip

import pytest

from tests.support.bibliographies import as_csv
from tests.support.pages import press, text_of, texts_of, upload

BIBTEX = """@article{a, author={Roe, Bo}, title={Tides in muddy estuaries}, year=2005}
@book{b, author={M{\\"u}ller, J}, title={Soil <script>}, year=2006}
@book{c, title={Broken}
@book{d, author={M{\\"u}ller, J}, title={SOIL <script>}, year=2006}
"""
CHOSEN = "Import the ticked entries"


def send(visitor, content):
    content = content.encode() if isinstance(content, str) else content
    return press(visitor.get("/users/import"), "Preview", {"file": upload("mine", content)})


def ticked(page):
    return [each.has_attr("checked") for each in page.html.select("#entries input")]


@pytest.mark.parametrize("preset", ["classic", "campus"])
def test_the_preview_warns_of_duplicates_and_the_chosen_become_drafts(site_of, preset):
    site = site_of(preset)
    (site.root / "held.bib").write_text(BIBTEX.splitlines()[0])
    site.do("import", site.root / "held.bib", "--into", "archive")
    page = site.signed_in("ada").get("/users/home").click("Import records")
    preview = press(page, "Preview", {"text": BIBTEX})
    held, new, repeated = texts_of(preview, "#entries > li")
    assert ticked(preview) == [False, True, False]
    assert preview.html.select("#entries .lookalikes a[href$='/1000/']")
    assert "Müller" in new and "Soil <script>" in new and "Tides" in held
    assert "duplicate of Pasted text, line 2" in repeated
    assert "line 3" in text_of(preview, "#errors")
    assert list(site.archive.eprints) == [1000]

    assert press(preview, CHOSEN).request.path == "/1001/edit"
    draft = site.eprint(1001)
    assert (draft.state, draft.depositor.username) == ("inbox", "ada")
    assert "imported already" in text_of(press(preview, CHOSEN))
    assert list(site.archive.eprints) == [1000, 1001]


def test_the_preview_shows_nobody_elses_draft_and_is_its_senders_alone(site):
    site.draft(by="bob", title="Tides in muddy estuaries")
    preview, bob = send(site.signed_in("ada"), BIBTEX), site.signed_in("bob")
    assert ticked(preview) == [True, True, False]
    form = next(each for each in preview.forms.values() if "_tag" in each.fields)
    token = bob.get("/users/import").html.select_one("main input[type=hidden]")
    fields = dict(form.submit_fields()) | {token["name"]: token["value"], "_import": "yes"}
    assert "no longer kept" in bob.post("/users/import", fields)
    assert site.anonymous.get("/users/import").status_int in (302, 303, 401)


def test_an_upload_sets_only_what_its_sender_could(site):
    site.publish()
    values = {"eprintid": 1000, "eprint_status": "archive", "userid": site.user("bob").id}
    values |= {"rev_number": 9, "type": "book", "title": "Mine", "datestamp": "2001-01-01"}
    xml = "".join(f"<{name}>{value}</{name}>" for name, value in values.items())
    ada = site.signed_in("ada")
    for file in (as_csv([values, values.values()]), f"<eprints><eprint>{xml}</eprint></eprints>"):
        press(send(ada, file), CHOSEN, {"entry": "0"})
    assert site.eprint(1000).get("title") == "Tides"
    for draft in map(site.eprint, (1001, 1002)):
        assert (draft.state, draft.depositor.username) == ("inbox", "ada")
        assert (draft.get("title"), draft.get("datestamp")) == ("Mine", None)


def test_paths_and_urls_in_an_upload_read_nothing(site):
    secret = site.root / "secret.txt"
    secret.write_text("zyxqwv")
    contents = {
        "a.txt": f"<url>{secret.as_uri()}</url>",
        "b.txt": f'<url>{secret}</url><data href="{secret.as_uri()}"/>',
        "c.txt": f'<data encoding="base64">{base64.b64encode(b"mine").decode()}</data>',
    }
    files = "".join(f"<file><filename>{k}</filename>{v}</file>" for k, v in contents.items())
    documents = f"<documents><document><files>{files}</files></document></documents>"
    ada = site.signed_in("ada")
    for file in (
        f"<eprints><eprint><type>book</type><title>A</title>{documents}</eprint></eprints>",
        f'@book{{k, title="B \\input{{{secret}}}", file="{secret}", url="{secret.as_uri()}"}}',
    ):
        press(send(ada, file), CHOSEN)
    site.do("run_jobs")
    assert ada.get("/1000/1/c.txt").body == b"mine"
    for path in ("/1000/1/a.txt", "/1000/1/b.txt", "/1001/review"):
        assert b"zyxqwv" not in ada.get(path, expect_errors=True).body
    assert not site.eprint(1001).documents


def test_a_file_that_cannot_be_taken_says_why_and_names_no_path(site):
    site.configure(settings="[imports]\nmax_mb = 1\nmax_entries = 3")
    ada = site.signed_in("ada")
    for file, cause in {
        b" ": "not empty",
        b"Dear editor": "not recognised",
        b"<eprints><eprint><title>Cut": "mine",
        b'<?xml version="1.0" encoding="runes"?><eprints/>': "mine",
        BIBTEX.encode(): "At most 3 entries",
        gzip.compress(b"x" * 2**21): "larger than 1 MB",
        gzip.compress(gzip.compress(b"x" * 2**21)): "packed",
    }.items():
        text = text_of(send(ada, file))
        assert cause in text and str(site.root) not in text
    assert not site.archive.eprints


def test_a_guessed_encoding_is_shown_in_the_preview(site):
    preview = send(site.signed_in("ada"), "@book{k, title={Marées}}".encode("cp1252"))
    assert "cp1252" in text_of(preview, ".notice.warning")
    assert "Marées" in text_of(preview, "#entries")
