import io
from urllib.parse import urljoin

import pytest
import requests
from bs4 import BeautifulSoup

from eprints_pyramid import api
from tests.support.files import png
from tests.support.servers import plain_server
from tests.support.sites import PDF

COMMANDS = ("generate_static", "generate_abstracts", "generate_views")


def generate(site):
    return [site.do(command, site.root / "copy").partition(": ")[2] for command in COMMANDS]


def names(site):
    return {p.relative_to(site.root / "copy").as_posix() for p in (site.root / "copy").rglob("*")}


@pytest.mark.parametrize("path", ["", "/papers"])
def test_a_plain_web_server_serves_every_link_of_the_copy(site, path):
    site.do("configure_archive", "main", "--urlpath", path or "/")
    site.configure(settings="search = { view_page_size = 1, view_index_size = 1 }")
    files = {"Möwe #1.png": png(9, 9), "a.pdf": PDF}
    site.publish(files=files, date="2005", subjects=["QC"], creators=["A/B, Ö", "Roe, Ada"])
    site.publish(files={"secret.pdf": b"Secret"}, access={"security": "staffonly"}, date="2005")
    site.do("run_jobs")
    generate(site)
    with plain_server(site.root / "copy") as url:
        seen, waiting = {}, [f"{url}{path}/"]
        while waiting:
            if (link := waiting.pop()).startswith(url) and link not in seen:
                reply = seen[link] = requests.get(link)
                assert reply.ok, link
                if "html" in reply.headers["Content-Type"]:
                    found = BeautifulSoup(reply.content, "lxml").select("[href], [src], [action]")
                    links = (e.get("href") or e.get("src") or e["action"] for e in found)
                    waiting += [urljoin(link, each).partition("#")[0] for each in links]
    assert seen[f"{url}{path}/1000/2/a.pdf"].content == PDF
    assert seen[f"{url}{path}/view/year/2005.html"].text.count("Tides") == 2
    assert {f"{url}{path}/1000/thumbnail/1", f"{url}{path}/view/creators/index.R.html"} < set(seen)
    assert f'"http://127.0.0.1:8080{path}/search"' in seen[f"{url}{path}/"].text
    assert not [each for each in names(site) if "secret" in each]


def test_only_what_changed_is_written_and_what_is_gone_is_removed(site, set_clock):
    site.publish(files={"a.pdf": PDF}, date="2005")
    site.publish(files={"b.pdf": PDF}, title="Other")
    site.publish(files={"c.pdf": PDF}, title="Third")
    generate(site)
    (site.root / "copy/own.txt").write_text("Not the archive's.")
    set_clock("2040-01-01")
    assert [each.partition(",")[0] for each in generate(site)] == ["0 written"] * 3

    api.transition(site.eprint(1000), "retire")
    api.update(site.eprint(1001).documents[0], {"security": "validuser"})
    api.transition(site.eprint(1002), "reopen")
    generate(site)
    left = names(site)
    assert {"own.txt", "1000/index.html", "1001/index.html"} < left
    assert not {"1000/1", "1000/export", "1001/1", "1002", "view/year/2005.html"} & left
    assert "withdrawn" in (site.root / "copy/1000/index.html").read_text()


def test_a_name_that_no_plain_file_can_have_is_left_out_with_a_warning(site):
    eprint = site.publish(creators=["../../../outside", "字" * 200])
    api.add_file(eprint, ".htaccess", io.BytesIO(b"Options +ExecCGI"))
    results = [site.run(command, site.root / "copy") for command in COMMANDS[1:]]
    assert [(each.exit_code, each.stderr.count("is left out")) for each in results] == [
        (0, 1),
        (0, 2),
    ]
    assert not list(site.root.glob("outside*")) and "1000/1/.htaccess" not in names(site)
