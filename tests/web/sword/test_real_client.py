"""The real ``sword2`` client, against a running server."""

import subprocess
import sys

import pytest

from eprints_pyramid import api
from tests.support.outside import CHECKOUT, program
from tests.support.servers import served
from tests.support.sites import PASSWORD

pytestmark = pytest.mark.packaging


def run(*command, cwd):
    result = subprocess.run(command, cwd=cwd, capture_output=True, text=True)
    assert result.returncode == 0, result.stdout[-2000:] + result.stderr


def test_the_sword2_client_leads_a_record_through_its_life(site, tmp_path):
    # It pins an old lxml, and imports imp, which Python 3.12 removed.
    python = sys.executable if sys.version_info < (3, 12) else program("python3.11")
    run(python, "-m", "venv", "venv", cwd=tmp_path)
    run("venv/bin/pip", "install", "sword2==0.3", cwd=tmp_path)
    token = api.create_token(site.user("edna"))
    with served(site) as url:
        script = CHECKOUT / "tests/support/sword2_life.py"
        run("venv/bin/python", "-I", script, url, PASSWORD, token, cwd=tmp_path)
    retired = site.eprint(1000)
    assert (retired.state, retired.get("title")) == ("deletion", "Möwen & Tides")
    assert (retired.type, retired.get("date")) == ("article", "2005-03")
    assert site.eprint(1001) is None
