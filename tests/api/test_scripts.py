"""The scripts in ``docs/reference/python-api.md`` run as they are printed."""

import re

from tests.support.outside import CHECKOUT
from tests.support.servers import plain_server

PAGE = CHECKOUT / "docs" / "reference" / "python-api.md"
ELSEWHERE = "https://www.example.org"
#: The example in section 10 of the manual of EPrints 1.1, without its comments and empty lines.
LINES_OF_PERL = 28


def scripts():
    return re.findall(r"^```python\n(.*?)^```$", PAGE.read_text("utf-8"), re.M | re.S)


def test_the_first_script_is_no_longer_than_the_manuals():
    assert len([line for line in scripts()[0].splitlines() if line.strip()]) <= LINES_OF_PERL


def test_the_scripts_run_in_order(site, tmp_path, monkeypatch, capsys):
    site.configure(settings='deposit.fetch_networks = ["127.0.0.1/32"]')
    (tmp_path / "tides.html").write_text("<p>Fetched")
    (site.root / "index.html").write_text("<p>Uploaded")
    monkeypatch.chdir(site.root)
    names = {}
    with plain_server(tmp_path) as url:
        for script in scripts():
            assert "://" not in script.replace(ELSEWHERE, "")
            exec(compile(script.replace(ELSEWHERE, url), PAGE, "exec"), names)
    assert capsys.readouterr().out.startswith("1000 archive Tides\n1 [1000]\n")
    eprint = site.eprint(1000)
    assert (eprint.depositor.username, eprint.get("publisher")) == ("auto", "Shore Press")
    assert [each["name"]["family"] for each in eprint.get("creators")] == ["Tansley", "Harnad"]
    assert [document.get("main") for document in eprint.documents] == ["index.html"]
    assert site.anonymous.get("/1000/1/index.html").body == b"<p>Uploaded"
    assert site.anonymous.get("/1000/1/tides.html").body == b"<p>Fetched"
    assert site.eprint(1001) is None
