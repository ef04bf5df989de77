"""The field declarations of EPrints 1.1, as its manual gives them."""

from tests.support.pages import form_with, press, text_of, texts_of


def test_verbose_fields(classic):
    verbose = """
        <field title>
        required = NO
        type = "text"
        displayname = "Title"
        maxlength = 40
        editable = YES
        visible = YES
        </field>

        <field ispublished>
        editable = YES
        type = "enum"
        visible = YES
        displayname = "Status"
        value unpub = "Unpublished"
        VALUE inpress = "In Press"
        value pub = "Published"
        help = "Say whether it is "
        help = "<strong>in press</strong>."
        </field>
        """
    classic.configure(files={"metadata.eprint-fields": verbose}).draft(type="other")
    page = classic.signed_in("ada").get("/1000/edit")
    options = texts_of(page, "[name=ispublished] option")
    assert options[1:] == ["Unpublished", "In Press", "Published"]
    assert "Say whether it is <strong>in press</strong>." in page.text
    page = press(page, "Next", {"title": "x" * 41})
    assert "the most is 40" in text_of(page, "#field-title .problem")


def test_terse_fields(site):
    terse = """
        eprint = [
            "often:enum:never,Never (Off);daily,Every Day;weekly,Every Week:How often:0:1:1:0",
            "received:date::Submission Date:1:0:1:0",
            "one:subjects:0:Subject:0:1:0:0",
            "lines:multitext:4:Lines:0:1:1:0",
            "people:name::People:0:1:1:0",
            "datestamp:date::Submission Date:1:0:1:0",
        ]
        """
    site.configure(fields=terse, form=["often", "received", "one", "lines"])
    eprint = site.submit(one="QC", people=":Tansley,Robert:Harnad,Stevan:")
    assert eprint.get("one") == "QC"
    assert site.renderer.value(eprint, "people") == "Tansley, Robert and Harnad, Stevan"
    page = site.signed_in("ada").get("/1000/edit")
    assert texts_of(page, "[name=often] option")[1:] == ["Never (Off)", "Every Day", "Every Week"]
    assert page.html.select_one("[name=lines]")["rows"] == "4"
    assert "received" not in form_with(page, "often").fields
    page = press(site.signed_in("edna").get("/1000/review"), "Approve")
    assert texts_of(page, ".notice.bad li") == ["“Submission Date” is required."]
    press(press(page.click("^Edit$"), "Save", {"received": "2002-04-23"}), "Approve")
    public = text_of(site.anonymous.get("/1000/"))
    assert "Submission Date 23 April 2002" in public and "Physics" not in public
    assert public.count("Submission Date") == 2
