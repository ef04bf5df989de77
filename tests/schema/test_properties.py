import json
from itertools import product

import pytest

from eprints_pyramid import api
from tests.support.pages import form_with, press, text_of, texts_of
from tests.support.sites import ARTICLE, PDF

SAMPLES = {
    "text": ("", "Shore", "Strand"),
    "name": ("", {"family": "Roe", "given": "Ada"}, {"family": "Reh"}),
    "set": ('options = ["blue", "red"]', "blue", "red"),
    "subject": ("", "QC", "JN"),
    "boolean": ("", "TRUE", "FALSE"),
    "date": ("", "2005-03", "1999"),
    "longtext": ("", "a\nb", "c"),
}
SHAPES = list(product([False, True], repeat=3))


def sample_value(kind, multiple, multilang, hasid):
    _, english, german = SAMPLES[kind]
    value = {"en": english, "de": german} if multilang else english
    value = {"name" if kind == "name" else "main": value, "id": "wh"} if hasid else value
    return [value] if multiple else value


@pytest.mark.parametrize("kind", SAMPLES)
def test_multiple_multilang_and_hasid_combine_in_forms_pages_and_exports(site, kind):
    values, fields = {}, ""
    for number, shape in enumerate(SHAPES):
        flags = zip(("multiple", "multilang", "hasid"), shape, strict=True)
        fields += f'[eprint.f{number}]\ntype = "{kind}"\n{SAMPLES[kind][0]}\n'
        fields += "".join(f"{name} = true\n" for name, is_on in flags if is_on)
        values[f"f{number}"] = sample_value(kind, *shape)
    site.configure(fields=fields, form=values).publish(**values)

    def assert_held(record):
        assert {name: record.get(name) for name in values} == values

    assert_held(site.anonymous.get("/api/eprints/1000").json)
    assert "F7" in texts_of(site.anonymous.get("/1000/"), "dt")
    press(site.signed_in("edna").get("/1000/edit"), "Save", {"title": "Changed"})
    assert_held(site.eprint(1000))
    exported = site.root / "out.xml"
    exported.write_text(site.do("export", "xml").replace("<eprintid>1000", "<eprintid>7"))
    (warning,) = site.run("import", exported, "--user", "ada").stderr.splitlines()
    assert "duplicate of eprint 1000" in warning
    assert_held(site.eprint(7))


def test_a_reader_gets_the_best_language_and_required_ones_are_asked_for(site):
    site.do("configure_archive", "main", "--language", "en", "--language", "de")
    site.configure(fields='eprint.title = { multilang = true, requiredlangs = ["en", "fr"] }')
    site.draft(title={"en": "Tides", "de": "Gezeiten"})
    page = press(site.signed_in("ada").get("/1000/edit"), "Next")
    assert text_of(page, "#field-title .problem") == "This is needed in French."
    page = press(press(page, "Next", {"title.2.text": "Marées"}), "Next")
    assert "Tides (English)Gezeiten (German)Marées (French)" in text_of(page)
    press(page, "Submit for review")
    api.transition(site.eprint(1000), "approve")
    for language, title in (("de", "Gezeiten"), ("it", "Tides")):
        page = site.anonymous.get("/1000/", headers={"Accept-Language": language})
        assert text_of(page, "h1") == title
    assert site.anonymous.found("marees") == [1000]


def test_sizes_shape_the_inputs(site):
    site.configure(
        fields="""
        [eprint]
        title = { input_rows = 7, input_cols = 33, search_cols = 11 }
        pages.digits = 3
        volume.maxlength = 2
        subjects.search_rows = 4
        ispublished.input_rows = 3
        [eprint.who]
        type = "name"
        multiple = true
        hasid = true
        input_boxes = 2
        input_add_boxes = 5
        input_id_cols = 9
        input_name_cols = { honourific = 1, given = 2, family = 3, lineage = 4 }
        hide_honourific = false
        """,
        form=["who", "pages"],
    ).draft()
    ada = site.signed_in("ada")
    page, search = ada.get("/1000/edit"), ada.get("/search/advanced")

    def attribute(page, name, key):
        return page.html.select_one(f'[name="{name}"]')[key]

    assert (attribute(page, "title", "rows"), attribute(page, "title", "cols")) == ("7", "33")
    assert attribute(page, "ispublished", "size") == "3"
    assert [each["size"] for each in page.html.select('[name^="who.0"]')] == ["1", "2", "3", "9"]
    assert len(page.html.select("#field-who .row")) == 2
    more = form_with(page, "title").submit("_more", value="who:5")
    assert len(more.html.select("#field-who .row")) == 7
    assert (attribute(search, "title", "size"), attribute(search, "subjects", "size")) == (
        "11",
        "4",
    )
    refused = press(page, "Next", {"pages": "1000", "volume": "123"})
    assert texts_of(refused, ".problem") == [
        "This has 3 characters, and the most is 2.",
        "This may have at most 3 digits.",
    ]


def test_a_boolean_is_a_box_a_menu_or_radio_buttons_placed_by_a_phrase(site):
    phrases = """<phrases>
        <phrase ref="eprint_fieldopt_menu_TRUE">Indeed</phrase>
        <phrase ref="eprint_radio_radio">It <ep:pin ref="true"/> has <ep:pin ref="false"/> not
        </phrase>
    </phrases>"""
    site.configure(
        fields="""
        eprint.box.type = "boolean"
        eprint.menu = { type = "boolean", input_style = "menu" }
        eprint.radio = { type = "boolean", input_style = "radio" }
        """,
        form=["box", "menu", "radio"],
        files={"skin/phrases-en.xml": phrases},
    ).draft()
    page = site.signed_in("ada").get("/1000/edit")
    assert texts_of(page, "[name=menu] option") == ["Not specified", "Indeed", "No"]
    assert text_of(page, "#field-radio") == "Radio It has not"
    form = form_with(page, "box")
    form.set("box", True, index=1)
    form["menu"], form["radio"] = "TRUE", "FALSE"
    form.submit(status=303)
    eprint = site.eprint(1000)
    assert [eprint.get(name) for name in ("box", "menu", "radio")] == ["TRUE", "TRUE", "FALSE"]


@pytest.mark.parametrize(
    ("properties", "offered"),
    [
        ("", ["bio", "bio"]),
        ("showall = true", ["phys", "bio", "life", "bio"]),
        ("showall = true\nshowtop = true", ["sci", "phys", "bio", "life", "bio"]),
    ],
)
def test_a_subject_field_offers_its_own_part_of_the_tree(site, properties, offered):
    lines = "sci:Science:ROOT:0\nphys:Physics:sci:0\nlife:Biology:sci:0\nbio:Biophysics:phys,life:1"
    site.do("import_subjects", site.write("more", lines))
    site.configure(
        fields=f'[eprint.area]\ntype = "subject"\ntop = "sci"\n{properties}', form=["area"]
    )
    site.draft()
    options = site.signed_in("ada").get("/1000/edit").html.select("[name=area] :not([disabled])")
    assert sorted(each["value"] for each in options) == sorted(["", *offered])


@pytest.mark.parametrize(
    ("datasetid", "option"),
    [
        ("user", "admin"),
        ("document", "text"),
        ("eprint", "book"),
        ("security", "staffonly"),
        ("language", "hu"),
        ("arclanguage", "en"),
    ],
)
def test_a_datatype_takes_its_options_from_its_dataset(site, datasetid, option):
    site.configure(fields=f'eprint.kind = {{ type = "datatype", datasetid = "{datasetid}" }}')
    assert site.draft(kind=option).get("kind") == option
    with pytest.raises(api.InvalidRecord):
        site.draft(kind="hu" if datasetid == "arclanguage" else "other-kind")


def test_a_stored_search_is_edited_as_a_search_form(site):
    field = '[eprint.watch]\ntype = "search"\ndatasetid = "eprint"\nfieldnames = {}'
    site.configure(fields=field.format('["title", "date"]'), form=["watch"]).draft()
    typed = {"watch.terms.0.value": "ebb flow", "watch.terms.0.merge": "ANY"}
    typed |= {"watch.terms.1.value": "2000-", "watch.order": "bytitle"}
    press(site.signed_in("ada").get("/1000/edit"), "Next", typed)
    assert (
        dict(form_with(site.signed_in("ada").get("/1000/edit"), "title").submit_fields()).items()
        >= typed.items()
    )
    site.configure(fields=field.format('["date"]\nallow_set_order = false'))
    assert site.renderer.value(site.eprint(1000), "watch") == "Date: 2000-"
    assert "watch.order" not in site.signed_in("ada").get("/1000/edit")


def test_an_id_for_editors_only_is_hidden_from_the_depositor_and_kept(classic):
    classic.configure(fields="eprint.authors.id_editors_only = true").submit()
    press(classic.signed_in("edna").get("/1000/edit"), "Save", {"authors.0.id": "wh"})
    page = classic.signed_in("ada").get("/1000/edit")
    assert not page.html.select('[name="authors.0.id"]:not([type=hidden])')
    press(page, "Save", {"authors.0.name.given": "A."})
    assert classic.eprint(1000).get("authors")[0]["id"] == "wh"


def test_cloning_exporting_indexing_and_linking_can_each_be_set(site):
    site.configure(
        fields="""
        [eprint]
        volume.can_clone = false
        number = { export_as_xml = false, confid = "journal" }
        publication.sql_index = false
        date.browse_link = "year"
        issn.required = true
        """,
        files={
            "skin/phrases-en.xml": '<phrases><phrase ref="journal_fieldname_number">Issue</phrase>'
            "</phrases>"
        },
    )
    with pytest.raises(api.InvalidRecord, match="issn"):
        site.publish()
    eprint = site.publish(volume="1", number="2", date="2005-03", publication="Shore", issn="3")
    clone = api.clone_eprint(eprint)
    assert (clone.get("volume"), clone.get("number")) == (None, "2")
    assert "<number>" not in site.do("export", "xml")
    assert site.anonymous.found(publication="shore") == [eprint.id]
    page = site.anonymous.get(f"/{eprint.id}/")
    assert "Issue 2" in text_of(page)
    assert page.click("March 2005").request.path == "/view/year/2005.html"


def test_who_may_edit_a_field_and_who_may_see_it_are_separate(site):
    site.configure(
        fields='eprint.mark.type = "text"\neprint.aside = { type = "text", visible = false }',
        types="""<dataset name="eprint">
            <field name="mark" staffonly="yes" required="yes"/><field name="aside"/></dataset>""",
    )
    ada, edna = site.program("ada"), site.program("edna")
    ada.post_json("/api/eprints", ARTICLE | {"mark": "A"}, status=422)
    url = ada.post_json("/api/eprints", ARTICLE | {"aside": "Psst"}).location
    assert "mark" not in form_with(ada.get("/1000/edit"), "aside").fields
    ada.post(f"{url}/submit", status=200)
    edna.post(f"{url}/approve", status=422)
    edna.patch_json(url, {"mark": "A"})
    edna.post(f"{url}/approve", status=200)
    public = site.anonymous.get(url).json
    assert (public.get("mark"), public.get("aside")) == ("A", None)
    assert ada.get(url).json["aside"] == edna.get(url).json["aside"] == "Psst"


def test_documents_and_users_have_fields_of_their_own(site):
    site.configure(
        fields='document.scale.type = "int"\nuser.orcid.type = "orcid"',
        types="""<dataset name="document"><field name="scale" required="yes"/></dataset>
            <dataset name="user"><field name="orcid"/></dataset>""",
    ).draft(files={"map.png": PDF})
    ada = site.signed_in("ada")
    assert "map.png: “Scale” is required." in text_of(ada.get("/1000/review"))
    press(ada.get("/1000/files"), "Next", {"document1.scale": "25000"})
    press(ada.get("/users/1000/edit"), "Save", {"orcid": "0000000218250097"})
    assert json.loads(site.do("export", "json", 1000))[0]["documents"][0]["scale"] == 25000
    assert site.user("ada").get("orcid") == "0000-0002-1825-0097"
