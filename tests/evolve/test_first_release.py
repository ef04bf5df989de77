"""The first release, installed from git, makes a site. This code must serve and restore it."""

import inspect
import json
import re
import shutil
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

import pytest
from lxml import etree
from pyramid.path import DottedNameResolver

from eprints_pyramid import api, hooks
from eprints_pyramid.backups.backup_folder import list_backups
from eprints_pyramid.cli.main import main
from tests.support.outside import CHECKOUT, commit, program
from tests.support.pages import press, text_of
from tests.support.servers import served, wait_for
from tests.support.sites import Site, Visitor, eprints
from tests.support.tour import furnish
from tests.support.walk import walk

pytestmark = pytest.mark.packaging

FIRST_RELEASE = "9917185"
HOOKS = """
from eprints_pyramid.hooks import EPrint, Problem

def set_eprint_automatic_fields(eprint: EPrint):
    eprint.set("keywords", f"hooked {len(eprint.documents)}")

def can_user_view_document(document, user):
    return True if user.username == "bob" and document.security == "staffonly" else None
"""
# The manual's example, and a second view under a name of the site's own.
VIEWS = """
  <include package="pyramid_zcml"/>
  <include package="repoze.workflow" file="meta.zcml"/>
  <view xmlns="http://pylonshq.com/pyramid" context="eprints_pyramid.content.archive.Archive"
        name="latest" view="eprints_pyramid.web.readers.finding.latest"
        renderer="latest.pt" request_method="GET" permission="sign-in"/>
  <view xmlns="http://pylonshq.com/pyramid" context="eprints_pyramid.content.user.Users"
        name="mine" view="eprints_pyramid.web.depositors.views.workspace"
        renderer="workspace.pt" permission="sign-in"/>
"""


@dataclass
class Release:
    #: Its source, the site that it made, and that site's backups.
    folder: Path
    facts: dict


def run(*command, cwd):
    result = subprocess.run(list(map(str, command)), cwd=cwd, capture_output=True, text=True)
    assert result.returncode == 0, result.stdout + result.stderr
    return result.stdout


@pytest.fixture(scope="module")
def release(tmp_path_factory):
    folder, git = tmp_path_factory.mktemp("release"), program("git")
    run(git, "archive", "--output", folder / "source.tar", commit(FIRST_RELEASE), cwd=CHECKOUT)
    shutil.unpack_archive(folder / "source.tar", folder / "source", filter="data")
    run(sys.executable, "-m", "venv", "venv", cwd=folder)
    run(
        "venv/bin/pip",
        "install",
        "--no-compile",
        "-r",
        "source/requirements.txt",
        "./source",
        cwd=folder,
    )
    run("venv/bin/eprints", "init", "site", cwd=folder)
    configure(Site(folder / "site"), folder / "source")
    script = Path(__file__).with_name("first_release_site.py")
    return Release(
        folder, json.loads(run("venv/bin/python", "-P", script, folder / "site", cwd=folder))
    )


def configure(site, source):
    """As the manual said: hooks, a copy of the workflow with a change, and copies of templates."""
    site.write("hooks.py", HOOKS)
    workflow = (source / "zcml/workflow.zcml").read_text()
    workflow = workflow.replace("edit delete submit share", "edit delete submit share revert")
    site.write("overrides.zcml", re.sub(r"(<configure.*>)", lambda m: m[1] + VIEWS, workflow))
    shutil.copytree(source / "skins/default/templates", site.folder / "skin/templates")
    site.ini.write_text(site.ini.read_text().replace("jobs = true", "jobs = false"))


@pytest.fixture
def open_site(release, tmp_path):
    """Gives a copy of the release's site, or a site restored from one of its backups."""
    site = Site(tmp_path / "site")

    def open_it(kind="in place"):
        if kind == "in place":
            shutil.copytree(release.folder / "site", site.root)
        else:
            backup = list_backups(release.folder / "backups")[kind == "xml backup"]
            assert eprints("restore", backup.folder, site.root).exit_code == 0
        return site

    yield open_it
    site.stop()


@pytest.mark.parametrize("kind", ["in place", "backup", "xml backup"])
def test_the_site_is_served_whole(release, open_site, kind):
    site, facts = open_site(kind), release.facts
    ids = facts["ids"]
    stored = json.loads(site.do("export", "json", *(each["eprintid"] for each in facts["records"])))
    assert stored == facts["records"]
    assert {each["eprint_status"] for each in stored} == {"inbox", "buffer", "archive", "deletion"}
    assert set(facts["jobs"]) >= {"mail", "derive", "embargo", "discard", "password-link"}
    with served(site) as url:
        host = url.removeprefix("http://")
        reader = Visitor(url, host)
        ada = Visitor(url, host).sign_in("ada")
        bob = Visitor(url, host).sign_in("bob")
        edna = Visitor(url, host).sign_in("edna")
        for title, statuses in {
            "Live": [200, 200, 200],
            "Members": [401, 200, 200],
            # The hook lets bob in.
            "Embargoed": [401, 200, 200],
            "Draft": [404, 200, 200],
            "Waiting": [404, 404, 200],
            "Retired": [410, 410, 200],
        }.items():
            replies = [e.get(f"/{ids[title]}/1/a.txt", status="*") for e in (reader, bob, edna)]
            assert [each.status_int for each in replies] == statuses, title
            assert replies[-1].text == f"{title} text"
        token = {"Authorization": f"Bearer {facts['token']}"}
        assert reader.get("/api/users/me", headers=token).json["username"] == "ada"
        assert "/login" in reader.get("/latest", status=303).location
        assert "Draft" in ada.get("/users/mine")
        assert "Undo this change" in ada.get(f"/{ids['Draft']}/history")
        assert "r@example.org" in text_of(ada.get(f"/{ids['Embargoed']}/review"))
        # The jobs that the release queued are run.
        wait_for(lambda: reader.found('"live text"') == [ids["Live"]])
        wait_for(lambda: any("/confirm/" in e.read_text() for e in site.var.glob("mail/*.eml")))
        new = walk(ada, edna, reader)
        assert reader.get(f"/api/eprints/{new}").json["keywords"] == "hooked 2"
    assert site.do("check") == "main: sound\n"


def test_every_page_works_with_the_releases_templates(release, site):
    shutil.copytree(
        release.folder / "source/skins/default/templates", site.folder / "skin/templates"
    )
    site.stop()
    visitors = {None: site.anonymous} | {
        n: site.signed_in(n) for n in ("ada", "bob", "edna", "root")
    }
    for stop in furnish(site).stops:
        page = visitors[stop.user].get(stop.path, status="*")
        page = press(page, stop.button, stop.values) if stop.button else page
        assert page.status_int < 500, stop


def test_the_upgrade_finds_what_the_releases_faults_left_open(release, open_site):
    site, ids = open_site(), release.facts["ids"]
    assert "eprints check_access" in site.run("evolve").stderr
    assert "eprints check_access" in site.run("check").stderr
    lines = [line.split("\t") for line in site.do("check_access").splitlines()]
    found = {(kind, int(url.split("/")[-2])) for url, kind, _ in lines}
    expected = {(kind, eprintid) for kind, eprintid in ids.items() if "-" in kind}
    assert found == expected | {("opened-by-import", ids["Moved"])}


def test_the_upgrade_closes_what_it_can(release, open_site):
    site, ids = open_site(), release.facts["ids"]
    (mail,) = (each for each in site.mail() if each["To"] == "rita@example.org")
    site.anonymous.get(re.search(r"http\S+", mail.get_content())[0], status=410)
    assert site.eprint(ids["copy-sent"]).documents[0].is_closed_by_staff
    assert not site.eprint(ids["Embargoed"]).documents[0].is_closed_by_staff
    assert site.anonymous.get(f"/users/{ids['cy']}/").status_int != 200
    site.anonymous.get("/users/1000/", status=200)
    assert list(site.archive.users.erased_ids) == [ids["cy"]]


def test_every_dotted_name_in_the_releases_zcml_resolves(release):
    names = set()
    for path in (release.folder / "source/zcml").glob("*.zcml"):
        for element in etree.parse(path).getroot().iterdescendants(etree.Element):
            for value in element.values():
                value = re.sub(r"^\.\.(?=\w)", "eprints_pyramid.", value)
                names.add(re.sub(r"^\.(?=\w)", "eprints_pyramid.web.", value))
    names = {each for each in names if each.startswith("eprints_pyramid.")}
    assert len(names) > 200
    for name in names:
        assert not inspect.ismodule(DottedNameResolver().resolve(name)), name


def test_every_public_name_and_flag_of_the_release_is_still_there(release):
    names = release.facts["names"]
    assert [len(names[each]) for each in ("api", "hooks", "hook functions")] == [30, 11, 29]
    assert set(names["api"]) <= set(api.__all__) and set(names["hooks"]) <= set(hooks.__all__)
    functions = [(getattr(api, name), each) for name, each in names["api"].items() if each]
    functions += [(getattr(hooks.Hooks, n), each) for n, each in names["hook functions"].items()]
    for function, parameters in functions:
        positional = [name for name, kind in parameters if "POSITIONAL" in kind]
        keywords = {name: None for name, kind in parameters if kind == "KEYWORD_ONLY"}
        assert list(inspect.signature(function).parameters)[: len(positional)] == positional
        inspect.signature(function).bind(*positional, **keywords)
    assert len(names["commands"]) == 27
    for name, flags in names["commands"].items():
        assert set(flags) <= {flag for each in main.commands[name].params for flag in each.opts}
