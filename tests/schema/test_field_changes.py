"""Fields can be changed on a live archive, without a migration and without losing values."""

import pytest

from tests.support.pages import press, text_of, texts_of


def test_a_removed_field_is_hidden_and_comes_back_with_its_values(site):
    site.publish(keywords="ebb", volume="7")
    site.configure(fields="eprint.keywords.remove = true\neprint.volume.remove = true")
    assert "ebb" not in site.anonymous.get("/1000/")
    assert site.anonymous.found("ebb") == []
    press(site.signed_in("edna").get("/1000/edit"), "Save", {"title": "Changed"})
    site.configure(fields="")
    assert site.anonymous.found("ebb") == [1000]
    assert site.eprint(1000).get("volume") == "7"


def test_declaring_an_imported_field_shows_it_and_builds_its_indexes(site):
    site.import_xml("<eprint><title>T</title><colour>Red</colour></eprint>", "--into", "archive")
    site.configure(
        fields='eprint.colour.type = "text"',
        settings="""
        search.simple = ["title", "colour"]
        views.colour = { fields = "colour", order = "colour" }
        """,
    )
    assert site.anonymous.found("red") == [1000]
    assert texts_of(site.anonymous.get("/view/colour/").click("Red"), ".title") == ["T"]


def test_types_give_the_order_of_the_form(site):
    site.draft()
    fields = "".join(f'<field name="{name}"/>' for name in ("volume", "title"))
    site.configure(types=f'<dataset name="eprint"><type name="article">{fields}</type></dataset>')
    assert texts_of(site.signed_in("ada").get("/1000/edit"), ".field > label") == [
        "Volume",
        "Title",
    ]


@pytest.mark.parametrize(
    ("change", "shown"),
    [
        ('type = "text"', "Sea"),
        ('type = "longtext"', "Sea Air"),
        ('type = "int"', ""),
        ('type = "name"\nmultiple = true\nhasid = true', "Sea and Air"),
        ('type = "set"\noptions = ["Air"]', "Sea"),
        ('type = "text"\nmultilang = true', "Sea"),
    ],
)
def test_a_field_that_changes_shape_loses_nothing_when_the_record_is_saved(site, change, shown):
    original = '[eprint.tags]\ntype = "text"\nmultiple = true'
    site.configure(fields=original, form=["tags"]).publish(tags=["Sea", "Air"])
    site.configure(fields=f"[eprint.tags]\n{change}")
    assert site.renderer.value(site.eprint(1000), "tags").striptags() == shown
    page = press(site.signed_in("edna").get("/1000/edit"), "Save", {"title": "Changed"})
    assert text_of(page, "h1") == "Changed"
    site.configure(fields=original)
    assert site.eprint(1000).get("tags") == ["Sea", "Air"]


def test_a_types_own_change_comes_after_one_for_every_type(site):
    book = '<type name="book" extend="yes"><field name="note" remove="yes"/></type>'
    site.configure(types=f'<dataset name="eprint"><field name="note" after=""/>{book}</dataset>')
    types = site.renderer.schema["eprint"].types
    assert [types[name][0].field.name for name in ("article", "book")] == ["note", "title"]


def test_the_abstract_page_can_do_without_a_summary(site):
    site.configure(settings='abstract_page.summary = ""').publish(abstract="Ebb.")
    assert "Abstract Ebb." in text_of(site.anonymous.get("/1000/"), ".values")


def test_a_record_outlives_its_type(site):
    site.publish(type="patent", patent_applicant="Roe Ltd")
    site.configure(types='<dataset name="eprint"><type name="patent" remove="yes"/></dataset>')
    assert "Roe Ltd" in text_of(site.anonymous.get("/1000/"))
    press(site.signed_in("edna").get("/1000/edit"), "Save", {"title": "Changed"})
    assert (site.eprint(1000).type, site.eprint(1000).get("title")) == ("patent", "Changed")


def test_an_order_by_type_follows_the_types_when_they_are_rearranged(site):
    site.publish(type="book")
    site.publish(type="article")
    for names, expected in (
        (("article", "book"), [1001, 1000]),
        (("book", "article"), [1000, 1001]),
    ):
        types = "".join(f'<type name="{name}"><field name="title"/></type>' for name in names)
        site.configure(
            types=f'<dataset name="eprint" replace="yes">{types}</dataset>',
            settings='search.orders.bytype = "type"',
        )
        page = site.anonymous.get("/search?q=tides&order=bytype")
        assert sorted(expected, key=lambda each: page.text.index(f"/{each}/")) == expected
