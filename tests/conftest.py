import gc
import logging
import os
import shutil
import tempfile
from datetime import UTC, datetime
from functools import cache
from urllib.parse import urlsplit

import pytest
from argon2 import PasswordHasher, profiles
from hypothesis import settings

from eprints_pyramid import clock
from eprints_pyramid.access import passwords
from eprints_pyramid.integrations import metadata_lookups
from eprints_pyramid.integrations.service_requests import NoReply, send_request
from tests.support.outside import program
from tests.support.sites import Site, make_site
from tests.support.write_guard import watch_writes

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=60)
settings.load_profile("seeded")
# Real Argon2, at a cost that lets hundreds of tests sign in.
passwords._hasher = PasswordHasher.from_parameters(profiles.CHEAPEST)


def pytest_configure(config):
    # The servers that tests start share their compiled templates.
    if "CHAMELEON_CACHE" not in os.environ:
        folder = os.environ["CHAMELEON_CACHE"] = tempfile.mkdtemp(prefix="templates-")
        config.add_cleanup(lambda: shutil.rmtree(folder))


def pytest_collection_finish():
    # Or the collector would go through every library's objects for each site that is made.
    gc.freeze()
    gc.set_threshold(50_000, 5, 5)


@pytest.fixture(scope="session")
def new_site(tmp_path_factory):
    """Makes a site of a preset, with accounts and no records. The caller must stop it."""

    @cache
    def original(preset):
        root = tmp_path_factory.mktemp(f"original-{preset}")
        make_site(root, preset)
        return root

    def copy(preset="standard"):
        root = tmp_path_factory.mktemp("site")
        shutil.copytree(original(preset), root, dirs_exist_ok=True)
        return Site(root)

    return copy


@pytest.fixture
def site_of(new_site):
    sites = []

    def make(preset):
        sites.append(new_site(preset))
        return sites[-1]

    yield make
    for each in sites:
        each.stop()


@pytest.fixture
def site(site_of):
    return site_of("standard")


@pytest.fixture(scope="module")
def shared_site(new_site):
    """One site for all the tests of a module that do not configure it."""
    site = new_site()
    yield site
    site.stop()


@pytest.fixture(scope="module")
def ada(shared_site):
    """Her program, with a token for that site."""
    return shared_site.program("ada")


@pytest.fixture
def classic(site_of):
    return site_of("classic")


@pytest.fixture
def campus(site_of):
    return site_of("campus")


@pytest.fixture
def set_clock(monkeypatch):
    def set_to(moment):
        now = datetime.fromisoformat(moment).replace(tzinfo=UTC)
        monkeypatch.setattr(clock, "now", lambda: now)

    return set_to


@pytest.fixture(autouse=True)
def _no_real_lookups(monkeypatch):
    """Any number that a test types into the deposit form could be a PubMed id."""

    def on_loopback(method, url, *limits, **options):
        if urlsplit(url).hostname != "127.0.0.1":
            raise NoReply("Tests have no network.")
        return send_request(method, url, *limits, **options)

    monkeypatch.setattr(metadata_lookups, "send_request", on_loopback)


@pytest.fixture(autouse=True)
def complaints(caplog):
    """Whatever an archive logs as a warning, such as a missing phrase, fails the test.

    A test that expects some calls this fixture, which gives them and forgets them.
    """
    expected = []

    def take():
        records = [
            each
            for each in caplog.get_records("call")
            if each.name == "eprints" and each.levelno >= logging.WARNING and each not in expected
        ]
        expected.extend(records)
        return "\n".join(each.getMessage() for each in records)

    yield take
    assert take() == ""


@pytest.fixture(autouse=True)
def other_writes():
    """A change to stored content that does not come from an operation fails the test."""
    with pytest.MonkeyPatch.context() as patch, watch_writes(patch) as found:
        yield found
    assert found == []


@pytest.fixture(scope="module")
def chromium():
    from playwright.sync_api import sync_playwright

    quiet = ("background-networking", "component-update", "gpu", "quic", "sync")
    path, flags = program("chromium"), ["--no-first-run", *(f"--disable-{each}" for each in quiet)]
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=path, args=flags)
        yield browser
        browser.close()


@pytest.fixture(scope="session")
def postgres():
    from tests.support.postgres import PostgresServer

    server = PostgresServer()
    yield server
    server.remove()
