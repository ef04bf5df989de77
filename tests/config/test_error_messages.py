"""A mistake in any file stops the start. The error names the file, place, cause and remedy."""

import codecs

import pytest
import requests

from eprints_pyramid.web.dispatcher import main
from tests.support.pages import text_of
from tests.support.servers import served

ARCHIVE = '<archive id="main">\n<host>a.org</host><adminemail>a@a.org</adminemail>\n{}</archive>'
TYPES = '<metadatatypes>\n<dataset name="eprint">\n{}</dataset></metadatatypes>'
CITATION = '<ep:citations>\n<ep:citation type="eprint">\n{}</ep:citation></ep:citations>'
LOCKED_PART = 'eprint.x = {type="compound", parts=[{name="a", type="text", editable=false}]}'
MISTAKES = {
    "../main.xml": [
        ('<archive id="other"/>', "line 1", 'the id is "other"', "must be the file's name"),
        ('<archive id="main"/>', "<host> is missing", "Add it"),
        (ARCHIVE.format("<prot>1</prot>"), "line 3", "<prot>", 'Did you mean "port"?'),
        (ARCHIVE.format("<port>99999</port>"), "line 3", "Give a port number"),
        (ARCHIVE.format("<port>65999</port>"), "line 3", "Give a port number"),
        (ARCHIVE.format('<alias redirect="y">b.org</alias>'), "line 3", '"yes" or "no"'),
        (ARCHIVE.format("<host>"), "line 3", "tag mismatch", "close every tag"),
    ],
    "archive.toml": [
        ("\nskin = default", "line 2", "Write key"),
        ('preset = "clasic"', "preset", 'Did you mean "classic"?'),
        ('skin = "dark"', "skin", "Use one of: default"),
        ("search.page_siez = 5", "search.page_siez", 'Did you mean "page_size"?'),
        ("search.page_size = 0", "search.page_size", "greater than 0"),
        ("search = 5", "search", "table"),
        ('views.x.fields = "title"', "views.x.order", "it is missing. Add order"),
        ('views.year.fields = "yaer"', "views.year.fields", 'no eprint field "yaer"'),
        ('views.year.citation = "short"', "views.year.citation", "no such citation"),
        ("views.yaer.remove = true", "views.yaer", 'Did you mean "year"?'),
        ('privileges.user = ["depost"]', "privileges.user", 'Did you mean "deposit"?'),
        ('oai.repository_identifier = "localhost"', "oai.repository_identifier", "domain name"),
        ('oai.sets.x.search = "tpye=book&date=2000-"', "oai.sets.x", 'Did you mean "type"?'),
        ('oai.sets.x.search = "f.yaer=2000"', "oai.sets.x", 'Did you mean "f.year"?'),
        ('oai.sets.types.search = "date=2000-"', "oai.sets.types", "give either"),
        ('database = "nothing://"', "database", "Correct the URI"),
        (b'# caf\xe9\nskin = "default"', "line 1", "0xE9 is not UTF-8", "Save the file as UTF-8"),
    ],
    "fields.toml": [
        ('eprint.colour.type = "set"', '"colour" has type "set" but no options', "Add options"),
        ('eprint.colour.type = "txet"', '"colour"', 'Did you mean "text"?'),
        ("eprint.titel.required = true", '"titel" has no type', "correct the name"),
        ("eprint.title.mutliple = true", "eprint.title.mutliple", 'Did you mean "multiple"?'),
        ('eprint.title.options = ["a"]', "takes no options", "Remove options"),
        ('eprint.Colour.type = "text"', "eprint.Colour", "lower-case letters"),
        ('eprints.colour.type = "text"', "eprints", 'Did you mean "eprint"?'),
        ('eprint.title.toform = "shout"', "does not define", "def shout(value, archive):"),
        ('eprint.title.browse_link = "yaer"', "unknown view", 'Did you mean "year"?'),
        (LOCKED_PART, "a part that is not editable", "on the whole field"),
        ("eprint.userid.remove = true", "system field", "Set visible = false"),
        ('eprint = ["colour:text"]', '"colour:text" is not a field', "Write name:type"),
    ],
    "metadata.eprint": [
        ("<field a>\ntype = text\nrequierd = NO\n</field>", "line 3", 'Did you mean "required"?'),
        ("\n<field a>\ntype = text", "line 2", "never ends. Add </field>"),
    ],
    "metadata-types.xml": [
        (TYPES.format('<field name="titel"/>'), "line 3", 'Did you mean "title"?'),
        (TYPES.format('<field name="title" required="1"/>'), "line 3", '"yes" or "no"'),
        (TYPES.format('<field name="title" staff="yes"/>'), "line 3", '"staffonly"?'),
        (TYPES.format("<type/>"), "line 3", "<type> has no name", "Add name"),
        ("<types/>", "line 1", "must be <metadatatypes>"),
    ],
    "subjects": [("a:A:ROOT:1\nb", "line 2", "Write id:name:parents:depositable")],
    "hooks.py": [
        ("\ndef validate_eprnit(e, a): ...", "line 2", 'Did you mean "validate_eprint"?'),
        ("validate_eprnit = lambda e, a: []", "line 1", 'Did you mean "validate_eprint"?'),
        ("def validate_eprint(e): ...", "line 1", "def validate_eprint(eprint, for_archive):"),
        ("import functools\n@functools.cache\ndef lgo(m): ...", "line 2", 'Did you mean "log"?'),
        ("def get_entities(language): return ['x']", "must return {"),
        ("\ndef log(", "line 2", "Correct the Python"),
        ("\nimport nothing", "line 2", "No module named 'nothing'"),
        ("def get_entities(language):\n    1 / 0", "line 2", "ZeroDivisionError"),
    ],
    "overrides.zcml": [("<configure>", "no element found"), ("<nothing/>", "Unknown directive")],
    "skin/phrases-en.xml": [
        ("<phrases>\n<phrase/></phrases>", "line 2", "has no ref"),
        ('<phrases>\n<phrase ref="a">&nothing;</phrase></phrases>', "line 2", "get_entities"),
        ('<phrases><phrase ref="a">\n<ep:pni/></phrase></phrases>', "line 2", '"pin"?'),
        ('<phrases>\n<phrase ref="a"><ep:phrase ref="a"/></phrase></phrases>', "includes itself"),
        ("", "Document is empty", "well-formed"),
    ],
    "skin/citations-en.xml": [
        (CITATION.format("<i>@titel@</i>"), "line 3", 'Did you mean "title"?'),
        (CITATION.format('<ep:ifset name="titel"/>'), "line 3", 'Did you mean "title"?'),
        (CITATION.format("@Title@"), "line 3", 'Did you mean "title"?'),
        (CITATION.format("<ep:ifset/>"), "line 3", "has no name"),
        (CITATION.format('<ep:ifmatch name="date" value="soon"/>'), "line 3", "not a search"),
        (CITATION.format('<ep:ifmatch name="date" value="2000" match="IS"/>'), "EQ, EX, IN"),
    ],
    "skin/template-en.xml": [
        ("<html/>", "pages would be empty", 'Add <ep:pin ref="page" />'),
        ('<html>\n<ep:pin ref="tilte"/></html>', "line 2", 'Did you mean "title"?'),
    ],
    "skin/ruler.xml": [("<ruler>&frontpage;</ruler>", "line 1", "'frontpage' not defined")],
    "skin/templates/hoem.pt": [("<p/>", 'Did you mean "home"?')],
    "skin/templates/home.pt": [("\n<p>${1 +}</p>", "line 2", "Correct the template")],
}


@pytest.mark.parametrize(
    ("name", "content", "said"),
    [(name, content, said) for name, cases in MISTAKES.items() for content, *said in cases],
)
def test_a_mistake_stops_the_start_and_check(site, name, content, said):
    path = site.write(name, content if isinstance(content, bytes) else content.encode())
    result = site.run("check")
    assert result.exit_code == 1
    for words in (path.name, *said):
        assert words in result.stderr
    with pytest.raises(SystemExit, match=path.name):
        main({"__file__": str(site.ini)})


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ("eprints.reload", "eprints.relaod", 'Did you mean "eprints.reload"?'),
        ("reload = false", "reload = sometimes", "Write true or false"),
        ("threads = 4", "threads = four", "threads: invalid"),
        ("level = INFO", "level = info", '[logger_eprints] level: Did you mean "INFO"?'),
        ("[server:main]", "[server:main", "site.ini"),
    ],
)
@pytest.mark.parametrize("command", ["serve", "check"])
def test_a_mistake_in_the_ini_file_is_named(site, command, old, new, said):
    site.ini.write_text(site.ini.read_text().replace(old, new))
    result = site.run(command)
    assert result.exit_code == 1
    assert "site.ini" in result.stderr and said in result.stderr


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("../main.xml", ARCHIVE.format('<archivename language="en">&x;</archivename>')),
        ("metadata-types.xml", TYPES.format("&x;")),
        ("skin/phrases-en.xml", '<phrases><phrase ref="ui:help">&x;</phrase></phrases>'),
    ],
)
def test_no_outside_entity_is_expanded(site, name, content):
    outside = site.write("outside.txt", "A secret")
    site.write(name, f'<!DOCTYPE any [<!ENTITY x SYSTEM "{outside.as_uri()}">]>{content}')
    result = site.run("check")
    assert result.exit_code == 1
    assert "entities in other files are never read" in result.stderr


@pytest.mark.parametrize(
    "saved",
    [
        lambda text: codecs.BOM_UTF8 + text.encode(),
        lambda text: text.replace("\n", "\r\n").encode("utf-16"),
        lambda text: text.replace("\n", "\r").encode(),
    ],
    ids=["mark", "notepad", "old mac"],
)
def test_files_as_editors_save_them_mean_the_same(site, saved):
    site.write("fields.toml", saved('[eprint.fur]\ntype = "text"\nlabel = "Föll"\n'))
    site.write("hooks.py", saved("def set_eprint_defaults(e):\n    e.set('fur', 'weiß')\n"))
    for path in (site.ini, site.root / "archives/main.xml", *site.folder.glob("[ams][reu]*")):
        path.write_bytes(saved(path.read_text()))
    site.publish()
    assert "Föll weiß" in text_of(site.anonymous.get("/1000/"))
    assert site.do("check") == "main: sound\n"


@pytest.mark.parametrize(
    ("name", "content", "said"),
    [
        ("archive.toml", "privileges.editer = []", 'no user type "editer"'),
        ("archive.toml", 'views.s = {fields="suggestions", order="title"}', "not visible"),
        ("fields.toml", 'eprint.subjects.top = "nosuch"', '"nosuch", which is no subject'),
        ("skin/phrases_en.xml", "<phrases/>", "no file of this name is read"),
        ("skin/citations-en.xml", CITATION.format('<ep:ifmatch name="type" value="bok"/>'), "book"),
    ],
)
def test_check_warns_of_what_works_but_cannot_be_meant(site, name, content, said):
    site.write(name, content)
    result = site.run("check")
    assert (result.exit_code, said in result.stderr) == (0, True)


def test_an_ini_file_that_only_serve_can_read_is_served_and_warned_of(site):
    assert "pserve" not in site.run("check").stderr
    site.ini.write_bytes(codecs.BOM_UTF8 + site.ini.read_bytes())
    assert "pserve and pshell cannot read it" in site.run("check").stderr
    with served(site) as url:
        assert requests.get(url).ok


def test_an_archive_can_do_without_views_and_sets(site):
    site.configure(settings="views.remove = true\noai.sets.remove = true").publish()
    site.anonymous.get("/view/year/", status=404)
    assert "noSetHierarchy" in site.anonymous.get("/cgi/oai2?verb=ListSets")
