import io

import pytest
from PIL import Image

from eprints_pyramid import api
from eprints_pyramid.config.site import read_site
from eprints_pyramid.skin.nodes import Scope, render
from eprints_pyramid.skin.phrase_edits import compile_edited_phrase, phrase_sources
from eprints_pyramid.web.dispatcher import Dispatcher
from tests.support.files import png
from tests.support.pages import press, text_of, texts_of, upload
from tests.support.sites import PASSWORD, Visitor

NAME, COLOUR, TEXT = "set:name:en", "set:colour", "set:phrase:en:site_description"
SVG = b'<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9">%s</svg>'


@pytest.fixture(scope="module")
def refusing(new_site):
    """An admin's browser, on a site where nothing is ever saved."""
    site = new_site()
    yield site.signed_in("root")
    assert not site.archive.branding and not site.user("root").branding_draft
    site.stop()


def publish(admin, values):
    return press(admin.get("/staff/appearance"), "Publish", values)


def reword(admin, ref, text, button="Publish", language="en"):
    page = admin.get("/staff/phrases", {"q": ref, "lang": language})
    return press(page, button, {f"set:phrase:{language}:{ref}": text})


def stylesheets(visitor):
    links = visitor.get("/").html.select("link[href*='/branding/']")
    return [visitor.get(each["href"]).text.strip() for each in links]


def test_a_preview_is_the_admins_alone_until_it_is_published_to_every_worker(site):
    other_worker = Dispatcher(read_site(site.ini))
    other_worker.open()
    root, reader = site.signed_in("root"), Visitor(other_worker)
    assert text_of(reader.get("/"), "h1") == "Research Repository"
    values = {NAME: "Shore Papers", COLOUR: "6B1", TEXT: "Tides & <em>time</em>.\n\nAnd more."}
    values["logo"] = upload("logo.png", png(2000, 800))
    page = press(root.get("/staff/appearance"), "Preview", values)
    assert text_of(page, "h1") == "Shore Papers"
    assert "This is a preview" in text_of(root.get("/search"))
    logo = page.html.select_one("header img")["src"]
    assert Image.open(io.BytesIO(root.get(logo).body)).size == (240, 96)
    for other in (reader, site.signed_in("edna"), site.program("root")):
        assert "Shore Papers" not in other.get("/")
        assert stylesheets(other) == []
        other.get(logo, status=404)

    assert "This is a preview" not in press(page, "Publish the changes")
    page = reader.get("/")
    assert text_of(page, "h1") == text_of(page, ".brand") == "Shore Papers"
    assert (text_of(page, ".lead"), text_of(page, ".lead em")) == (
        "Tides & time. And more.",
        "time",
    )
    assert stylesheets(reader) == [":root { --brand: #66bb11; }"]
    assert reader.get(logo).content_type == "image/webp"
    other_worker.close()


def test_the_name_stays_text_and_reaches_mail_harvesters_and_copies(site, tmp_path):
    name = "R&&<b>D&& {pin:page} @title@"
    publish(site.signed_in("root"), {NAME: name, COLOUR: "#102030", "logo": upload("a", SVG % b"")})
    site.stop()
    site.publish()
    page = site.anonymous.get("/1000/")
    assert (text_of(page, "title"), page.html.select("b")) == (f"Tides – {name}", [])
    assert (
        site.anonymous.get("/cgi/oai2?verb=Identify").lxml.findtext(".//{*}repositoryName") == name
    )
    assert site.mail()[-1]["From"].addresses[0].display_name == name
    logo = site.anonymous.get(page.html.select_one(".logo")["src"])
    assert "sandbox" in logo.headers["Content-Security-Policy"]
    site.do("generate_static", tmp_path)
    assert sorted(each.suffix for each in tmp_path.glob("branding/*")) == [".css", ".svg"]


def test_a_new_name_moves_datestamps(site, set_clock):
    site.publish()
    site.do("run_jobs")
    set_clock("2031-01-01T00:00:00")
    publish(site.signed_in("root"), {NAME: "Shore Papers"})
    site.do("run_jobs")
    site.do("run_jobs")
    listed = "/cgi/oai2?verb=ListIdentifiers&metadataPrefix=oai_dc&from=2031-01-01"
    assert len(site.anonymous.get(listed).lxml.findall(".//{*}header")) == 1


def test_a_discarded_preview_and_an_emptied_box_give_back_what_the_files_say(site):
    site.write("skin/static/general/logo.png", png(9, 9))
    root = site.signed_in("root")
    publish(root, {NAME: "First", COLOUR: "#102030", "logo": upload("a.png", png(9, 9))})
    page = press(root.get("/staff/appearance"), "Preview", {NAME: "Second"})
    assert text_of(press(page, "Discard"), ".brand") == "First"
    page = publish(root, {NAME: "", COLOUR: "", "no_logo": "on"})
    assert text_of(page, ".brand") == "Research Repository"
    assert page.html.select_one(".logo")["src"] == "/logo.png"
    assert site.archive.branding == {}


def test_two_admins_keep_each_others_changes(site):
    values = {"username": "rita", "email": "r@example.org", "usertype": "admin"}
    api.create_user(site.archive, values | {"password": PASSWORD, "name": {"family": "R"}})
    opened = site.signed_in("rita").get("/staff/appearance")
    publish(site.signed_in("root"), {NAME: "Shore Papers"})
    press(opened, "Publish", {COLOUR: "#102030"})
    assert site.archive.branding == {"name:en": "Shore Papers", "colour": "#102030"}


def test_a_phrase_is_found_by_its_words_and_changed_in_one_language(site):
    site.do("configure_archive", "main", "--language", "en", "--language", "de")
    root = site.signed_in("root")
    page = press(root.get("/staff/phrases"), "Search", {"q": "recently ADDED"})
    assert texts_of(page, ".phrases label") == ["title:latest"]
    page = press(page, "Preview", {"set:phrase:en:title:latest": "New in &archivename; < today"})
    assert "Originally: Recently added" in text_of(page)
    assert text_of(site.anonymous.get("/latest"), "h1") == "Recently added"
    reword(root, "ui:signed_in_as", "Hello, {pin:name}")
    assert "Hello, ada" in text_of(site.signed_in("ada").get("/users/home"))
    assert text_of(site.anonymous.get("/latest"), "h1") == "New in Research Repository < today"
    german = site.anonymous.get("/latest", headers={"Accept-Language": "de"})
    assert text_of(german, "h1") == "Neuzugänge"
    assert texts_of(root.get("/staff/phrases"), ".phrases label")[0] == "title:latest"
    assert "No phrase has" in root.get("/staff/phrases?q=quokka")


def test_a_phrase_whose_pin_has_left_the_files_gives_way_to_them(site, complaints):
    reword(site.signed_in("root"), "ui:signed_in_as", "Hello, {pin:name}")
    own = '<ep:phrases><ep:phrase ref="ui:signed_in_as">You</ep:phrase></ep:phrases>'
    site.configure(files={"skin/phrases-en.xml": own})
    assert site.renderer.phrase("ui:signed_in_as", name="ada") == "You"
    assert "ui:signed_in_as" in complaints()


def test_every_shipped_phrase_can_be_sent_back_as_it_is_shown(campus):
    campus.do("configure_archive", "main", "--language", "en", "--language", "de")
    renderer = campus.renderer
    for look in renderer.snapshot.by_language.values():
        assert phrase_sources(look).keys() == look.phrases.keys()
        for ref, source in phrase_sources(look).items():
            scope = Scope(renderer, dict.fromkeys(look.compilers[ref].used_pins, "<pin>"))
            assert render(compile_edited_phrase(look, ref, source), scope) == render(
                look.phrases[ref], scope
            )


@pytest.mark.parametrize(
    ("ref", "text", "said"),
    [
        ("ui:footer", "<script>go()</script>", "“<script>” cannot be used"),
        ("ui:footer", '<a href="/" onclick="go()">a</a>', "“onclick” cannot be used"),
        ("ui:footer", '<a href="javascript:go()">a</a>', "is not a web address"),
        ("ui:footer", '<a href="&archivename;">a</a>', "is not a web address"),
        ("ui:footer", "&&&lt;script&gt;&&", "“&&” cannot be used"),
        ("ui:footer", "<em>open", "not well-formed"),
        ("ui:footer", "&quokka;", "not well-formed"),
        ("ui:footer", "{phrase:ui:footer}", "Nothing called “ui:footer”"),
        ("ui:footer", "{pin:page}", "Nothing called “page”"),
        ("ui:search_words", "<em>Words</em>", "plain text"),
    ],
)
def test_a_harmful_or_broken_phrase_is_refused_and_stays_in_its_box(refusing, ref, text, said):
    page = reword(refusing, ref, text)
    assert said in text_of(page, ".has-problem .problem")
    assert text_of(page, ".has-problem textarea") == text


@pytest.mark.parametrize(
    ("values", "said"),
    [
        ({COLOUR: "red; }"}, "is not a colour"),
        ({NAME: "n" * 201}, "the most is 200"),
        ({"logo": upload("a.png", b"no picture")}, "cannot be read as a picture"),
        ({"logo": upload("a.svg", SVG % (b" " * 40_000))}, "at most 40 kB"),
        ({"logo": upload("a.svg", SVG % b""), COLOUR: "x"}, "choose the file again"),
    ],
)
def test_a_bad_value_saves_nothing_and_loses_nothing(refusing, values, said):
    page = publish(refusing, {TEXT: "Kept"} | values)
    assert said in text_of(page, ".problem")
    assert texts_of(page, "textarea") == ["Kept"]


@pytest.mark.parametrize("key", ["logo", "name:xx", "name:en:x", "phrase:en:quokka", "phrase:en"])
def test_a_key_that_no_form_has_is_refused(refusing, key):
    token = refusing.get("/staff/appearance").html.select_one("[name=csrf_token]")["value"]
    page = refusing.post("/staff/appearance", {"csrf_token": token, f"set:{key}": "x"})
    assert "There is no" in text_of(page, "[role=alert]")


def test_only_the_privilege_opens_these_pages(site):
    edna = site.signed_in("edna")
    for name in ("setup", "appearance", "phrases"):
        edna.get(f"/staff/{name}", status=403)
    assert "Checklist" not in edna.get("/users/home")


def test_the_checklist_shrinks_as_placeholders_are_replaced(campus):
    def left():
        page = campus.signed_in("root").get("/users/home").click("^Checklist")
        return [each["id"] for each in page.html.select(".steps .left")]

    in_files = ["adminemail", "oai.repository_identifier", "oai.policies.metadata"]
    in_files += ["oai.policies.data", "accounts.local_domain"]
    in_browser = ["name", "look", "site_description", "deposit_agreement_text"]
    assert sorted(left()) == sorted([*in_browser, *in_files, "host", "mail.host"])
    assert campus.run("check").stderr.count("is still a placeholder") == len(in_files)
    root = campus.signed_in("root")
    assert "This archive is new" in root.get("/users/home")
    publish(root, {NAME: "Shore Papers", COLOUR: "#102030", TEXT: "Tides."})
    reword(root, "deposit_agreement_text", "You agree.")
    assert "This archive is new" not in root.get("/users/home")
    campus.do("configure_archive", "main", "--adminemail", "library@shore.example")
    campus.configure(
        settings="""
        mail.host = "127.0.0.1"
        accounts.local_domain = "shore.example"
        oai.repository_identifier = "shore.example"
        oai.policies = { metadata = { text = "Free" }, data = { text = "Free" } }
        """
    )
    assert left() == ["host"]
    assert "placeholder" not in campus.run("check").stderr
