import re

import pytest

from eprints_pyramid import api
from tests.support.oai import ask, texts
from tests.support.pages import form_with, press, text_of, texts_of
from tests.support.sites import PDF


def refusals(site, operation, *arguments, **keywords):
    with pytest.raises(api.InvalidRecord) as raised:
        operation(*arguments, **keywords)
    return [site.renderer.problem(each).striptags() for each in raised.value.problems]


def test_defaults_and_automatic_fields_of_every_dataset(site):
    datasets = ("eprint", "document", "user", "subject")
    site.configure(
        fields="".join(f'{d}.first.type = "text"\n{d}.saves.type = "int"\n' for d in datasets),
        hooks="".join(
            f"def set_{each}_defaults(record): record.set('first', '{each}')\n"
            f"def set_{each}_automatic_fields(record): record.set('saves', record.revision)\n"
            for each in datasets
        ),
    )
    site.do("import_subjects", site.write("more", "surf:Surf:subjects:1"))
    site.do("create_user", "new", "new@example.org", "user")
    eprint = site.draft(files={"a.pdf": PDF})
    records = [eprint, eprint.documents[0], site.user("new"), site.archive.subjects["surf"]]
    assert tuple(each.get("first") for each in records) == datasets
    for record in records:
        api.update(record, {"first": "changed"})
        assert record.get("saves") == record.revision > 1


def test_the_manuals_count_of_authors(classic):
    classic.configure(
        fields='eprint.authcount = { type = "int", editable = false }',
        hooks="""
        def set_eprint_automatic_fields(eprint):
            eprint.set("authcount", len(eprint.get("authors", [])))
        """,
    )
    eprint = classic.draft(authors=":Tansley,Robert:Harnad,Stevan:")
    assert eprint.get("authcount") == 2
    api.update(eprint, {"authors": None})
    assert eprint.get("authcount") == 0


def test_submitting_and_approving_can_change_a_record(site):
    site.configure(
        hooks="""
        def update_submitted_eprint(eprint): eprint.set("note", "submitted")
        def update_archived_eprint(eprint): eprint.set("keywords", eprint.get("note") + " then")
        """
    ).publish()
    assert site.anonymous.found("submitted then") == [1000]


def test_five_validations_stop_a_deposit_and_know_when_it_is_for_the_archive(site):
    names = ("eprint_meta", "document_meta", "document", "eprint")
    site.configure(
        hooks="".join(
            f"def validate_{name}(record, for_archive): return ['<{name}>'] * for_archive\n"
            for name in names
        )
        + "def validate_field(field, value, for_archive):\n"
        + "    if field.name == 'volume' and (for_archive or value == '13'): yield 'Unlucky.'"
    )
    assert refusals(site, site.draft, volume="13") == ["Unlucky."]
    eprint = site.submit(files={"a.pdf": PDF}, volume="12")
    said = ["Unlucky.", "<eprint_meta>", "a.pdf: <document_meta>", "a.pdf: <document>", "<eprint>"]
    assert refusals(site, api.transition, eprint, "approve") == said
    page = press(site.signed_in("edna").get(f"/{eprint.id}/review"), "Approve")
    assert texts_of(page, ".notice.bad li") == said


def test_a_rule_between_fields_stops_the_form(site):
    site.configure(
        hooks="""
        from eprints_pyramid.hooks import Problem

        def validate_eprint_meta(eprint, for_archive):
            if not (eprint.is_set("volume") or eprint.is_set("number")):
                yield Problem("a_or_b", {"a": "volume"}, field="number")

        def validate_user(user, for_archive):
            return [] if user.is_set("org") or for_archive else ["Name your organisation."]
        """,
        files={
            "skin/phrases-en.xml": '<phrases><phrase ref="a_or_b">Or <ep:pin ref="a"/>.</phrase>'
            "</phrases>"
        },
    ).draft()
    ada = site.signed_in("ada")
    page = press(ada.get("/1000/edit"), "Next")
    assert text_of(page, "#field-number .problem") == "Or volume."
    assert press(page, "Next", {"volume": "1"}).request.path == "/1000/files"
    assert "Name your organisation." in text_of(press(ada.get("/users/1000/edit"), "Save"))
    assert "Saved." in text_of(press(site.signed_in("root").get("/users/1000/edit"), "Save"))


def test_a_new_account_is_validated_and_a_failing_hook_is_named(site):
    site.configure(
        hooks="def validate_user(user, for_archive): return {'a': ['No.']}[user.username]"
    )
    assert "No." in site.run("create_user", "a", "a@example.org", "user").stderr
    failed = site.run("create_user", "b", "b@example.org", "user")
    assert "hooks.py, line 1: KeyError: 'b'" in failed.stderr
    assert site.user("a") is site.user("b") is None


def test_the_manuals_username_is_stored_as_a_userid(site):
    site.configure(
        fields='eprint.advisor = { type = "int", fromform = "to_id", toform = "to_name" }',
        form=["advisor"],
        hooks="""
        def to_id(value, archive):
            user = archive.users.by_name(value or "")
            return user.id if user else value

        def to_name(value, archive):
            return value and archive.users.by_id(value).username
        """,
    ).draft()
    ada = site.signed_in("ada")
    press(ada.get("/1000/edit"), "Next", {"advisor": "edna"})
    assert site.eprint(1000).get("advisor") == 1002
    assert form_with(ada.get("/1000/edit"), "advisor")["advisor"].value == "edna"


def test_value_renderers_escape_text_and_keep_markup(site):
    site.configure(
        fields="""
        eprint.funders.render_single_value = "one"
        eprint.projects.render_value = "whole"
        """,
        hooks="""
        from eprints_pyramid.hooks import Markup

        def one(renderer, field, value):
            return Markup("<b>{}</b>").format(value)

        def whole(renderer, field, value, all_languages, no_link):
            return f"<{len(value)} {all_languages} {no_link}>"
        """,
    )
    eprint = site.publish(funders=["A&B", "C"], projects=["x", "y"])
    assert site.renderer.value(eprint, "funders") == "<b>A&amp;B</b>, <b>C</b>"
    assert site.renderer.value(eprint, "projects", no_link=True) == "&lt;2 False True&gt;"


def test_each_page_renderer_makes_its_page(site):
    names = ("eprint_render", "eprint_render_full", "user_render", "user_render_full")
    site.configure(
        hooks="from eprints_pyramid.hooks import Markup, Page\n"
        'CHEESE = Markup(\'<img src="/images/cheese.gif" width="128" height="53" />\')\n'
        + "".join(
            f"def {name}(renderer, record): return Page('<{name}>', CHEESE + renderer.ruler())\n"
            for name in names
        )
    ).publish()
    ada, root = site.signed_in("ada"), site.signed_in("root")
    pages = [ada.get(path) for path in ("/1000/", "/1000/review", "/users/1000/")]
    for name, page in zip(names, [*pages, root.get("/users/1000/")], strict=True):
        assert text_of(page, "h1") == f"<{name}>"
        assert '<img src="/images/cheese.gif" width="128" height="53" /><hr />' in page.text


@pytest.mark.parametrize(
    ("name", "parameters"),
    [("make_value_orderkey", "field, value, language"), ("make_single_value_orderkey", "f, value")],
)
def test_the_manuals_order_key_puts_a2_before_a11(site, name, parameters):
    site.configure(settings='search.orders.byvolume = "volume"')
    a11, a2, b3 = (site.publish(volume=each).id for each in ("a11", "a2", "b3"))
    assert site.anonymous.found(order="byvolume") == [a11, a2, b3]
    site.configure(
        fields=f'eprint.volume.{name} = "padded"',
        hooks=f"def padded({parameters}): return f'{{value[0]}}{{int(value[1:]):08d}}'",
    )
    assert site.anonymous.found(order="byvolume") == [a2, a11, b3]


def test_words_are_extracted_alike_from_records_and_searches(site):
    site.publish(title="Landed gentry")
    site.configure(hooks="def extract_words(text): return [w[:3] for w in text.lower().split()]")
    assert site.anonymous.found("Lantern") == site.anonymous.found(title="genius") == [1000]


def test_a_hook_decides_who_gets_a_restricted_document(site):
    site.configure(
        types='<dataset name="security"><type name="friends"/></dataset>',
        hooks="""
        def can_user_view_document(document, user):
            return user.username == "bob" if document.security == "friends" else None
        """,
    )
    site.do("create_user", "eve", "eve@example.org", "user")
    for level in ("friends", "validuser"):
        site.publish(files={"a.pdf": PDF}, access={"security": level})
    site.program("bob").get("/1000/1/a.pdf", status=200)
    site.program("eve").get("/1000/1/a.pdf", status=403)
    site.program("eve").get("/1001/1/a.pdf", status=200)
    site.anonymous.get("/1000/1/a.pdf", status=401)


BY_ADDRESS = """
import re

def confirm_user(user):
    if user.type in ("templateuser", "viewer"):
        return "user" if re.search(r"(?i)[.@]ceu\\.hu$", user.get("email")) else "viewer"
"""


@pytest.mark.parametrize(
    "way", [{"hooks": BY_ADDRESS}, {"settings": 'accounts.local_domain="ceu.hu"'}]
)
def test_confirming_picks_the_type_by_the_address(campus, way):
    campus.configure(**way)
    expected = {"a@CEU.hu": "user", "a@math.ceu.hu": "user", "a@notceu.hu": "viewer"}
    for address, usertype in expected.items():
        values = {"username": address, "email": address, "usertype": "templateuser"}
        user = api.create_user(campus.archive, values | {"password": "a password"}, confirmed=False)
        api.confirm_user(user)
        assert user.type == usertype


def test_requests_begin_and_end_and_the_log_is_heard(site, complaints):
    site.configure(
        hooks="""
        from pathlib import Path

        def log(message):
            with Path(__file__).with_name("heard").open("a") as file:
                print(message.splitlines()[0], file=file)

        def session_init(request): log(f"init {request.path}")
        def session_close(request): log("close")
        def eprint_render(renderer, eprint): raise KeyError
        """
    ).publish()
    assert text_of(site.anonymous.get("/1000/", status=500), "h1").startswith("Something went")
    heard = (site.folder / "heard").read_text().splitlines()
    assert re.fullmatch(r"init /1000/,Error \w+: GET /1000/ failed:,close", ",".join(heard))
    assert "KeyError" in complaints()


def test_oai_mappings_can_be_changed_and_added(site):
    site.configure(
        settings="""
        oai.formats.tiny = { namespace = "urn:tiny", schema_url = "http://example.org/tiny.xsd" }
        oai.dublin_core.source = ["volume"]
        oai.sets.volumes.fields = "volume"
        """,
        hooks="""
        from lxml.builder import ElementMaker

        def oai_dublin_core(renderer, eprint, elements):
            return [*elements, ("rights", "Free")]

        def oai_metadata(renderer, eprint, prefix):
            if eprint.is_set("volume"):
                return ElementMaker(namespace="urn:tiny").volume(eprint.get("volume"))
        """,
    )
    site.publish(volume="7")
    site.publish()
    spec = b"volumes=7".hex().upper()
    dc = ask(site.anonymous, f"verb=ListRecords&metadataPrefix=oai_dc&set={spec}")
    assert (texts(dc, "source"), texts(dc, "rights")) == (["7"], ["Free"])
    own = site.anonymous.get("/cgi/oai2?verb=ListRecords&metadataPrefix=tiny").lxml
    assert (texts(own, "volume"), len(texts(own, "header"))) == (["7"], 1)


def test_an_archive_overrides_the_wiring(site):
    view = '<include package="pyramid_zcml"/>'
    view += '<view context="eprints_pyramid.content.archive.Archive" name="robots.txt" '
    view += (
        'view="eprints_pyramid.web.accounts.views.registration.register" renderer="register.pt" '
    )
    view += 'permission="view" request_method="GET"/>'
    site.write(
        "overrides.zcml", f'<configure xmlns="http://pylonshq.com/pyramid">{view}</configure>'
    )
    assert text_of(site.anonymous.get("/robots.txt"), "h1") == "Register"
