import pytest

from eprints_pyramid import api
from tests.support.pages import form_with, press, text_of, texts_of, upload
from tests.support.sites import ARTICLE, PDF


def own_fields(dataset):
    return {name for name, field in dataset.fields.items() if not field.is_system}


def test_classic_has_the_fields_and_types_of_eprints_2_2(classic):
    schema = classic.renderer.schema
    eprint = """abstract altloc authors chapter commref confdates conference confloc department
        editors institution ispublished keywords month note number pages pubdom publication
        publisher refereed referencetext reportno series subjects suggestions thesistype title
        volume year"""
    types = """book bookchapter proceedings confpaper confposter incollection techreport journale
        journalp newsarticle preprint thesis other"""
    user = "name dept org address country hideemail os url"
    assert own_fields(schema["eprint"]) == set(eprint.split())
    assert list(schema["eprint"].types) == types.split()
    assert own_fields(schema["user"]) == set(user.split())


def test_standard_has_the_types_of_eprints_3_4(site):
    types = """article book_section monograph conference_item book thesis patent artefact
        exhibition composition performance image video audio dataset experiment teaching_resource
        other"""
    assert list(site.renderer.schema["eprint"].types) == types.split()


@pytest.mark.parametrize("preset", ["standard", "classic"])
def test_every_type_has_a_form_and_a_citation(site_of, preset):
    site = site_of(preset)
    ada = site.signed_in("ada")
    for name in site.renderer.schema["eprint"].types:
        eprint = site.draft(type=name)
        assert form_with(ada.get(f"/{eprint.id}/edit"), "title")["title"].value == "Tides"
        citation = text_of(ada.get(f"/{eprint.id}/"), ".citation")
        assert "Tides" in citation and "UNSPECIFIED" not in citation


@pytest.mark.parametrize(
    ("files", "said"), [({}, "Add at least one file."), ({"a.doc": b"x"}, "html, pdf, ps, ascii")]
)
def test_classic_wants_a_file_in_a_required_format(classic, files, said):
    classic.draft(files=files)
    page = press(classic.signed_in("ada").get("/1000/review"), "Submit for review")
    assert said in text_of(page, ".notice.bad")


def test_on_campus_only_contributors_deposit_and_only_editors_restrict(campus):
    campus.do("create_user", "vi", "vi@example.org", "viewer")
    for username in ("vi", "edna", "root"):
        campus.program(username).post_json("/api/eprints", ARTICLE, status=403)
    campus.submit(files={"a.pdf": PDF})
    assert "document1.security" not in campus.signed_in("ada").get("/1000/files")
    campus.program("ada").put("/api/eprints/1000/files/b?security=locally", PDF, status=422)
    page = campus.signed_in("edna").get("/1000/files")
    press(press(page, "Next", {"document1.security": "locally"}), "Approve")
    campus.program("vi").get("/1000/1/a.pdf", status=403)
    campus.program("bob").get("/1000/1/a.pdf", status=200)


def test_a_department_lists_each_members_papers(site_of):
    site = site_of("department")
    site.publish(members=["BOB"])
    for name in ("bob", "Bob"):
        assert texts_of(site.anonymous.get(f"/view/member/{name}.html"), ".title") == ["Tides"]
    with pytest.raises(api.InvalidRecord):
        site.publish(members=["stranger"])
    site.publish(members=["ada"])
    assert site.anonymous.found("member:Bob") == [1000]
    form = site.anonymous.get("/search/advanced")
    assert len(texts_of(press(form, "Search", {"members": "bob"}), ".title")) == 1


def eprints2_file(root, body):
    """Returns XML that is written the way EPrints 2.2 wrote its own files."""
    prolog = '<?xml version="1.0" encoding="iso-8859-1" standalone="no" ?>\n'
    prolog += f'<!DOCTYPE {root.partition(":")[2] or root} SYSTEM "entities-en.dtd">\n'
    return f'{prolog}<{root} xmlns:ep="http://example.org/any">{body}</{root}>'.encode("latin-1")


def test_the_xml_files_of_a_2_2_archive_work_unchanged(classic):
    files = {
        "metadata-types.xml": eprints2_file(
            "metadatatypes",
            """<dataset name="eprint"><type name="preprint">
                 <field name="authors" required="yes"/><field name="title" required="yes"/>
                 <field name="subjects"/><field name="succeeds"/><field name="datestamp"/>
                 <field name="note" staffonly="yes"/></type></dataset>
               <dataset name="user"><type name="user">
                 <field name="usertype" staffonly="yes"/><field name="email"/><field name="name"/>
                 <field name="password"/></type>
                 <type name="editor"><field name="editperms" staffonly="yes"/></type>
                 <type name="admin"><field name="frequency"/></type></dataset>
               <dataset name="security"><type name=""/><type name="staffonly"/></dataset>
               <dataset name="document"><type name="html"/><type name="pdf"/><type name="ps"/>
                 <type name="ascii"/></dataset>""",
        ),
        "citations-en.xml": eprints2_file(
            "ep:citations",
            """<ep:citation type="eprint_preprint"><SPAN CLASS="old">&authors; (@year@)
                 <ep:linkhere><I>@title@</I></ep:linkhere>, prépublication</SPAN>
                 <ep:ifset name="years">Misspelt</ep:ifset></ep:citation>
               <ep:citation type="eprint_poem">@metre@</ep:citation>""",
        ),
        "phrases-en.xml": eprints2_file(
            "ep:phrases", '<ep:phrase ref="eprint_fieldname_title">Intitulé<BR/></ep:phrase>'
        ),
        "template-en.xml": eprints2_file(
            "html",
            """<HEAD><TITLE>&archivename;: <ep:pin ref="title" textonly="yes"/></TITLE>
               <ep:pin ref="head"/></HEAD><BODY BGCOLOR="#ffffff"><ep:pin ref="pagetop"/>
               <A HREF="&perl_url;/users/home">Área</A>&ruler;<ep:pin ref="page"/></BODY>""",
        ),
        "subjects": "subjects:Thèmes:ROOT:0".encode("latin-1"),
        "static/en/about.html": "<title>À propos</title>".encode("latin-1"),
        "ruler.xml": eprints2_file("ruler", '<HR NOSHADE="noshade" SIZE="2"/>'),
    }
    # The files are all in one folder, as they were in the old archive's cfg folder.
    classic.configure(files=files)
    assert 'no eprint field "years"' in classic.run("check").stderr
    ada = classic.signed_in("ada")
    page = ada.get("/").click("Área").maybe_follow().click("Deposit a work")
    assert texts_of(page, ".types strong") == ["Preprint"]
    assert "À propos" in ada.get("/about.html")
    page = press(press(page, "Next"), "Next")
    assert texts_of(page, ".field > label, legend")[:2] == ["Authors required", "Intitulé required"]
    assert "note" not in form_with(page, "title").fields
    page = press(page, "Next", {"title": "Tides", "authors.0.name.family": "Roe"})
    page = press(press(page, "Next", {"file": upload("a.pdf", PDF)}), "Submit for review")
    assert "An editor will look" in text_of(page, "body")
    api.transition(classic.eprint(1000), "approve")
    page = ada.get("/1000/")
    assert text_of(page, "title") == "Research Repository: Tides"
    assert text_of(page, "span.old") == "Roe (UNSPECIFIED) Tides, prépublication"
    assert '<hr noshade="noshade" size="2" />' in page.text
    classic.signed_in("root").get("/users/1002/edit", status=200)
    press(ada.get("/users/home"), "Sign out")
    ada.get("/users/home", status=303)
