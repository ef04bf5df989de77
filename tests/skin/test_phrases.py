import re

import pytest
from lxml import etree
from markupsafe import Markup

from eprints_pyramid.config.archive import preset_names
from eprints_pyramid.config.version import VERSION
from eprints_pyramid.skin.plain_text import plain_text
from eprints_pyramid.skin.renderer import Renderer
from tests.support.outside import CHECKOUT
from tests.support.pages import press, text_of


def phrases(**texts):
    body = "".join(f'<ep:phrase ref="{ref}">{text}</ep:phrase>' for ref, text in texts.items())
    return f"<ep:phrases>{body}</ep:phrases>"


def with_phrases(site, hooks=None, **texts):
    return site.configure(hooks=hooks, files={"skin/phrases-en.xml": phrases(**texts)}).renderer


def bilingual(site):
    site.do("configure_archive", "main", "--language", "en", "--language", "de")
    return site


def test_entities_are_built_in_from_xhtml_and_from_the_archive(site):
    site.do("configure_archive", "main", "--name", "R & D", "--urlpath", "/e")
    renderer = with_phrases(
        site,
        hooks="""
        from eprints_pyramid.hooks import Markup
        def get_entities(language): return {"motto": f"<{language}>", "logo": Markup("<b>L</b>")}
        """,
        contact='<p>Ask <a href="mailto:&adminemail;">&archivename; administration</a>.</p>',
        urls="&base_url; &perl_url; &frontpage; &userhome;",
        rest="&version;&ruler;&nbsp;&eacute;&euro; &motto; &logo;",
    )
    link = '<a href="mailto:repository@example.org">R &amp; D administration</a>'
    assert renderer.phrase("contact") == f"<p>Ask {link}.</p>"
    ends = ("", "/perl", "/", "/users/home")
    assert renderer.phrase("urls").split() == [f"http://127.0.0.1:8080/e{end}" for end in ends]
    assert renderer.phrase("rest") == f"{VERSION}<hr />\xa0é€ &lt;en&gt; <b>L</b>"


def test_a_pin_takes_text_or_markup_or_goes_around_its_content(site):
    renderer = with_phrases(
        site, hi='<ep:pin ref="a"/> <ep:pin ref="b"/> <ep:pin ref="c">go</ep:pin>'
    )
    filled = renderer.phrase("hi", a="&&<i>&&", b=Markup("<br />"), c=renderer.link("/?a&b"))
    assert filled == '&amp;&amp;&lt;i&gt;&amp;&amp; <br /> <a href="/?a&amp;b">go</a>'


def test_a_phrase_is_sought_in_four_places_in_the_manuals_order(site):
    refs = ("title:search", "title:views", "title:login")
    site.write("skin/phrases-de.xml", phrases(**{refs[0]: "eigenes"}))
    site.write("skin/phrases-en.xml", phrases(**dict.fromkeys(refs[:2], "own")))
    site.do("configure_archive", "main", *(f"--language={code}" for code in ("en", "de", "fr")))
    assert list(map(Renderer(site.archive, "de").phrase, refs)) == ["eigenes", "own", "Anmelden"]
    assert Renderer(site.archive, "fr").phrase(refs[2]) == "Sign in"


def test_a_phrase_as_markup_and_as_text(site):
    source = '<p   align = "center"> "Text1"</p>\n  <em> Emphasized </em>"Text2"'
    renderer = with_phrases(site, sample=source)
    markup = '<p align="center"> &quot;Text1&quot;</p> <em> Emphasized </em>&quot;Text2&quot;'
    assert renderer.phrase("sample") == markup
    lines = [line for line in renderer.text("sample").splitlines() if line]
    assert lines == ['"Text1"'.center(80).rstrip(), 'Emphasized "Text2"']


@pytest.mark.parametrize(
    ("source", "result"),
    [
        ("Text1 <em>Emphasized</em> Text2", "Text1 <em>Emphasized</em> Text2"),
        ("Text1 &&&lt;em&gt;&&Emphasized&&&lt;/em&gt;&& Text2", "Text1 <em>Emphasized</em> Text2"),
        ('&&"&& &&&quot;&& "', '" " &quot;'),
        ("a &&&amp;copy; b", "a &copy; b"),
    ],
)
def test_markup_and_the_escape_work_in_a_fields_name_and_help(site, source, result):
    source = source.replace("&&", "&amp;&amp;")
    with_phrases(site, eprint_fieldname_volume=source, eprint_fieldhelp_volume=source)
    site.draft()
    assert site.signed_in("ada").get("/1000/edit").text.count(result) == 2


def test_the_manuals_phrase_ids_name_fields_options_types_views_and_searches(site):
    names = {
        "eprint_typename_foo": "A field",
        "eprint_typehelp_foo": "Its help",
        "eprint_fieldopt_foo_bar": "An option",
        "eprint_typename_article": "A type",
        "viewname_eprint_year": "A view",
        "eprint_searchname_date": "A search",
        "eprint_searchhelp_date": "Its own help",
    }
    site.configure(fields='eprint.foo = { type = "set", options = ["bar"] }', form=["foo"])
    with_phrases(site, **names)
    site.draft()
    ada = site.signed_in("ada")
    shown = " ".join(
        text_of(ada.get(path)) for path in ("/1000/edit", "/view/", "/search/advanced")
    )
    assert [name for name in names.values() if name not in shown] == []


@pytest.mark.parametrize(
    ("accepted", "language"),
    [("de", "de"), ("de-AT, en;q=0.5", "de"), ("fr, de;q=0.1", "de"), ("fr", "en"), (";;=", "en")],
)
def test_the_browser_chooses_the_language_or_else_the_archive(site, accepted, language):
    page = bilingual(site).anonymous.get("/", headers={"Accept-Language": accepted})
    assert page.html.html["lang"] == language
    assert "Accept-Language" in page.headers["Vary"]


def test_the_users_choice_comes_before_the_browsers(site):
    reader = bilingual(site).anonymous
    reader.extra_environ["HTTP_ACCEPT_LANGUAGE"] = "en"
    page = reader.get("/search?q=x").click("Deutsch").follow()
    assert (page.request.path_qs, text_of(page, "h1")) == ("/search?q=x", "Suche")
    assert text_of(reader.get("/perl/set_lang?langid=en").maybe_follow(), "h2").startswith("Recent")

    press(site.signed_in("ada").get("/users/1000/edit"), "Save", {"lang": "de"})
    assert site.signed_in("ada").get("/").html.html["lang"] == "de"
    site.publish()
    assert "Redaktion" in site.mail()[0].get_content()


def test_a_missing_phrase_is_marked_and_logged(site, complaints):
    assert site.renderer.phrase("no:such") == "[no:such]"
    assert 'The phrase "no:such" is missing.' in complaints()


def test_every_phrase_that_the_code_or_a_skin_names_exists(site):
    prefixes = {ref.partition(":")[0] for ref in site.renderer.language_files.phrases if ":" in ref}
    # These two are XML prefixes too.
    kinds = "|".join(prefixes - {"oai", "sword"})
    used = set()
    for folder in ("src", "skins", "archives"):
        for path in (CHECKOUT / folder).rglob("*"):
            text = path.read_text("utf-8") if path.suffix in (".py", ".pt", ".xml") else ""
            if "phrases" not in path.relative_to(CHECKOUT).as_posix():
                used.update(re.findall(rf"""["':]((?:{kinds}):\w+)["'}}]""", text))
                used.update(f"problem:{kind}" for kind in re.findall(r'\bproblem\(\s*"(\w+)', text))
    assert {"ui:help", "problem:required", "cite:in"} <= used
    # An id that ends in _ is a prefix of several phrase ids.
    assert {each for each in used if not each.endswith("_")} <= set(
        site.renderer.language_files.phrases
    )


@pytest.mark.parametrize("preset", preset_names())
def test_everything_that_a_preset_configures_has_a_name(site_of, preset):
    renderer, wanted = site_of(preset).renderer, set()
    for name, dataset in renderer.schema.datasets.items():
        wanted.update(f"{name}_typename_{each}" for each in dataset.types)
        for field in dataset.fields.values():
            wanted.add(field.phrase_id("fieldname"))
            wanted.update(f"{field.phrase_id('fieldopt')}_{each}" for each in field.spec.options)
    wanted.update(f"security_typename_{each}" for each in renderer.schema.security_levels)
    wanted.update(f"viewname_eprint_{each}" for each in renderer.config.settings.views)
    assert wanted - set(renderer.language_files.phrases) == set()


@pytest.mark.parametrize(
    "english",
    [
        path.relative_to(CHECKOUT).as_posix()
        for name in ("skins", "archives")
        for pattern in ("phrases-en.xml", "phrases/en/*.xml")
        for path in sorted((CHECKOUT / name).rglob(pattern))
    ],
)
def test_german_has_every_phrase_with_the_same_pins(english):
    def pins(path):
        root = etree.fromstring(re.sub(r"&\w+;", "", path.read_text("utf-8")).encode())
        return {
            phrase.get("ref"): {pin.get("ref") for pin in phrase.iter("{*}pin")}
            for phrase in root.iterchildren("{*}phrase")
        }

    assert pins(CHECKOUT / re.sub(r"\ben\b", "de", english)) == pins(CHECKOUT / english)


def test_cells_and_definitions_stay_apart_in_plain_text():
    markup = "<table><tr><th>Title</th><td>Tides</td></tr></table><dl><dt>By</dt><dd>Roe</dd></dl>"
    assert plain_text(markup) == "Title Tides\n\nBy\n\nRoe"


def test_check_names_the_overrides_of_old_system_phrases(site):
    refs = ("lib/session:contact", "mail_bounce_body", "mail_sig", "eprint_fieldname_title")
    phrases = "".join(f'<ep:phrase ref="{ref}">Mine</ep:phrase>' for ref in refs)
    site.configure(files={"skin/phrases-en.xml": f"<ep:phrases>{phrases}</ep:phrases>"})
    assert "not used here: lib/session:contact, mail_bounce_body. " in site.run("check").output
