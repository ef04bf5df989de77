"""What each release stored must open in this one. A released fixture is never written again."""

import sqlite3
import tarfile
from contextlib import closing

import pytest
from persistent import Persistent

from eprints_pyramid import api
from eprints_pyramid.backups.backup_folder import list_backups
from eprints_pyramid.backups.database_xml import content_classes
from eprints_pyramid.evolve.steps import current_format
from tests.support.everything import FIXTURES, contents
from tests.support.sites import Site, Visitor, eprints

#: The dataclasses of content/ that are never stored. Any other must be in the fixture.
PASSING = {"File", "StoredFile", "EPrintSaved", "EPrintDeleted", "Notice", "Letter", "Services"}


@pytest.fixture(scope="module", params=range(1, current_format() + 1))
def stored(request, tmp_path_factory):
    folder = tmp_path_factory.mktemp("fixture")
    with tarfile.open(FIXTURES / f"format-{request.param}.tar.xz") as packed:
        packed.extractall(folder, filter="data")
    return request.param, folder


@pytest.mark.parametrize("kind", ["database", "xml", "database without the catalog's classes"])
def test_the_fixture_opens_whole(stored, kind, tmp_path):
    (version, folder), site = stored, Site(tmp_path / "site")
    backup = list_backups(folder)[kind == "xml"]
    assert eprints("restore", backup.folder, site.root).exit_code == 0
    site.ini.write_text(site.ini.read_text().replace("jobs = true", "jobs = false"))
    if "without" in kind:
        _rename_catalog_classes(site)
    try:
        _has_everything(site, (folder / "token.txt").read_text(), version)
    finally:
        site.stop()


def _rename_catalog_classes(site):
    with closing(sqlite3.connect(site.var / "database" / "main.sqlite3")) as database, database:
        for zoid, state in database.execute("SELECT zoid, state FROM object_state").fetchall():
            renamed = state.replace(b"pyramid.catalog.", b"pyramid.gone___.")
            renamed = renamed.replace(b"repoze.catalog.", b"repoze.gone___.")
            database.execute("UPDATE object_state SET state = ? WHERE zoid = ?", (renamed, zoid))


def _has_everything(site, token, version):
    found = set()
    contents(site.archive, found)
    if version == current_format():
        wanted = {each for name, each in content_classes().items() if name not in PASSING}
        assert wanted - {base for each in found for base in each.__mro__} == set()
    assert not any(issubclass(content_classes()[each], Persistent) for each in PASSING)
    assert {each.get("title"): each.state for each in site.archive.eprints.values()} == {
        "Tides of Möwe 😀": "archive",
        "Thesis": "archive",
        "Draft": "inbox",
        "Waiting": "buffer",
        "Retired": "deletion",
    }
    assert site.anonymous.found("möwe") == site.anonymous.found(subjects="QC") == [1000]
    assert site.anonymous.get("/1000/1/a.txt").body == b"quokka"
    site.anonymous.get("/1001/1/b.txt", status=401)
    site.anonymous.get("/1004/", status=410)
    assert site.eprint(1004).last_reason == "It was wrong."
    program = Visitor(site.app, HTTP_AUTHORIZATION=f"Bearer {token}")
    assert program.get("/1001/1/b.txt").body == b"numbat"
    site.signed_in("bob").get("/1002/edit", status=200)
    assert [each.email for each in site.eprint(1001).copy_requests.values()] == ["rui@example.org"]
    ada = site.user("ada")
    assert [(each.name, each.frequency) for each in ada.subscriptions] == [("On tides", "weekly")]
    assert [each.wanted for each in ada.links.values()] == ["ada@example.net"]
    assert site.eprint(1001).documents[0].is_closed_by_staff == (version > 1)
    assert list(site.archive.users.erased_ids) == ([1004] if version > 1 else [])
    assert site.archive.jobs["embargo-1001"].due.startswith("2999-01-01")
    assert api.create_eprint(site.archive, {"type": "article"}).id == 1006
    assert site.do("check") == "main: sound\n"
