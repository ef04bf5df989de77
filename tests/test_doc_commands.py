"""The commands in the README and the docs parse, and those that need no root or network run."""

import json
import os
import re
import shlex
import subprocess
from contextlib import ExitStack
from itertools import groupby, takewhile

import click
import openpyxl
import pytest
import requests

from eprints_pyramid import api
from eprints_pyramid.cli.main import main
from tests.support.files import zipped
from tests.support.outside import CHECKOUT, program
from tests.support.servers import BIN, move_to_free_port, running
from tests.support.sites import PDF, Site, eprints

PAGES = {
    page.name: page.read_text("utf-8")
    for page in (CHECKOUT / "README.md", *sorted((CHECKOUT / "docs").rglob("*.md")))
}
ADDRESS = "http://127.0.0.1:8080"
#: Nothing else is run: not pip, systemctl or the old server's scripts.
HARMLESS = re.compile(r"""(eprints|cd|curl|ln) |[A-Z]+=("[^"]*"|\S+)$""")
NEEDS_A_SERVICE = re.compile(r"--ldap|postgresql://")
STRICT = """set -euo pipefail
curl() { command curl --silent --show-error --fail-with-body --noproxy '*' "$@"; }
"""


def blocks(page, language="sh"):
    return re.findall(rf"^```{language}\n(.*?)^```$", PAGES[page], re.M | re.S)


def commands(block):
    """A line that is indented goes on from the one before."""
    lines = re.split(r"\n(?!\s)| && ", re.sub(r" +# .*", "", block).replace("\\\n", " "))
    return [line.strip() for line in lines if line.strip()]


def calls(page):
    """What follows ``eprints`` wherever the page calls it: in a shell, a crontab or a sentence."""
    for block in blocks(page, "(?:sh|text)"):
        for line in commands(block):
            found = re.search(r"(?:^|\$\(|bin/)eprints ([-a-z][^|)]*)", line)
            if found:
                yield found[1].removesuffix('"') if line.count('"|') else found[1]
    yield from re.findall(r"`eprints ([^`]+ [^`]+)`", PAGES[page])


def arguments(call):
    return list(takewhile(lambda word: word not in ("<", ">"), shlex.split(call)))


@pytest.mark.parametrize("page", PAGES)
def test_every_call_of_the_command_parses(page, monkeypatch):
    # The files that it names need not be there.
    monkeypatch.setattr(click.Path, "convert", lambda self, value, *_: value)
    assert set(re.findall(r"`eprints ([a-z_]+)`", PAGES[page])) <= set(main.commands)
    for call in calls(page):
        words = arguments(call)
        place = next((n for n, word in enumerate(words) if word in main.commands), None)
        assert place is not None, call
        main.make_context("eprints", words[: place + 1])
        main.commands[words[place]].make_context(words[place], words[place + 1 :])


class Shell:
    """Runs a page's commands, with ``/mnt``, ``/srv`` and ``~`` in a folder of its own.

    ``eprints`` runs in this process, except to serve, which it does on a free port.
    """

    def __init__(self, home):
        self.home = self.folder = home
        self.servers = ExitStack()
        self.url = self.site = None

    def run(self, block):
        """Gives what the commands print. One that fails, fails the test."""
        block = re.sub(r"(?<= )(?=/mnt/|/srv/)|(?<= )~", str(self.home), block)
        lines = [c for c in commands(block) if HARMLESS.match(c) and not NEEDS_A_SERVICE.search(c)]
        printed = []
        for is_own, group in groupby(lines, lambda line: line.startswith(("eprints ", "cd "))):
            alike = list(group)
            printed += map(self._own, alike) if is_own else [self._bash("\n".join(alike))]
        return "".join(printed)

    def _own(self, line):
        first, *words = arguments(line)
        if first == "cd":
            self.folder /= words[0]
            return ""
        if "serve" in words:
            self.site = Site((self.folder / (words[1] if words[0] == "-c" else "site.ini")).parent)
            self.url = move_to_free_port(self.site)
            command, log = [BIN / "eprints", *words], self.folder / "server.log"
            self.servers.enter_context(running(command, self.url, log))
            self.servers.callback(self.site.stop)
            return ""
        with pytest.MonkeyPatch.context() as patch:
            patch.chdir(self.folder)
            result = eprints(*words)
        assert result.exit_code == 0, f"{line}\n{result.output}"
        if " > " in line:
            (self.folder / line.rpartition(" > ")[2]).write_bytes(result.stdout_bytes)
        return result.stdout

    def _bash(self, script):
        if "curl " in script:
            program("curl")
            # A packaging's name is a URL that is never fetched.
            assert "://" not in re.sub(rf"{ADDRESS}|Packaging: \S+", "", script)
            script = script.replace(ADDRESS, self.url)
        done = subprocess.run(
            [program("bash"), "-c", STRICT + script],
            cwd=self.folder,
            env=os.environ | {"PATH": f"{BIN}{os.pathsep}{os.environ['PATH']}"},
            stdin=subprocess.DEVNULL,
            capture_output=True,
            text=True,
            check=False,
        )
        assert done.returncode == 0, f"{script}\n{done.stdout}{done.stderr}"
        return done.stdout


def block_with(page, words):
    return next(block for block in blocks(page) if words in block)


@pytest.fixture
def shell(tmp_path):
    shell = Shell(tmp_path)
    with shell.servers:
        yield shell


@pytest.fixture
def inside(site, shell):
    """A shell in the folder of a site that has a record."""
    site.publish(files={"paper.pdf": PDF}, date="2005")
    shell.folder = site.root
    return shell


def test_the_readmes_steps_give_a_site_and_a_password_for_it(shell):
    printed = shell.run(block_with("README.md", "eprints init"))
    assert shell.site.root == shell.home / "site"
    assert requests.get(shell.url, timeout=60).ok
    shell.site.anonymous.sign_in("ada", printed.split()[-1])


def test_the_first_steps_give_a_server_that_answers_the_examples_of_curl(shell):
    shell.run(block_with("administrators.md", "eprints init"))
    (shell.folder / "paper.pdf").write_bytes(PDF)
    printed = shell.run(block_with("developers.md", "create_token"))
    found = json.loads(printed[printed.rindex("{", 0, printed.rindex('"total"')) :])
    (record,) = found["items"]
    assert (record["date"], record["documents"][0]["security"]) == ("2005-03", "validuser")

    assert "TI  - Tides" in shell.run(block_with("exports.md", "output=ris"))
    assert shell.run(block_with("search-engines.md", "Accept:")).startswith("@article")
    assert ">Tides</dc:title>" in shell.run(block_with("oai-pmh.md", "curl"))
    assert shell.run(block_with("statistics.md", "curl")) == "0\n"

    manifest = """<mets xmlns="http://www.loc.gov/METS/"><dmdSec><mdWrap><xmlData>
        <mods xmlns="http://www.loc.gov/mods/v3"><titleInfo><title>Mud</title></titleInfo></mods>
        </xmlData></mdWrap></dmdSec></mets>"""
    (shell.folder / "deposit.zip").write_bytes(zipped({"mets.xml": manifest, "a.pdf": PDF}))
    # In place of the password that curl would ask for.
    token = api.create_token(shell.site.user("ada"))
    shell.run(block_with("sword.md", "Packaging").replace("-u ada", f"-u ada:{token}"))
    assert shell.site.eprint(1001).get("title") == "Mud"


def test_exporting_a_second_archive_and_a_second_volume(site, inside):
    (inside.home / "mnt/big-disk/papers").mkdir(parents=True)
    printed = "".join(map(inside.run, blocks("commands.md") + blocks("site.md")))
    assert '"title": "Tides"' in printed and "<data" in (site.root / "records.xml").read_text()
    assert (site.root / "var/theses/database").is_dir()
    assert (site.var / "volumes/disk1").resolve() == inside.home / "mnt/big-disk/papers"


def test_the_administrators_guide(site, inside):
    (site.root / "papers.bib").write_text("@article{k, title={Mud}, author={Roe, Bo}}")
    printed = "".join(map(inside.run, blocks("administrators.md")[1:]))
    assert "main: sound" in printed
    assert "papers.example.edu" in (site.root / "archives/main.xml").read_text()
    assert (site.eprint(1001).get("title"), site.eprint(1001).state) == ("Mud", "buffer")
    assert site.eprint(1002) is None
    assert (inside.home / "mnt/backups/papers/files").is_dir()


def test_the_developers_script_changes_only_records_with_no_publisher(site, monkeypatch):
    site.publish(creators=["Lind, Bo"])
    site.publish(creators=["Lind, Bo"], publisher="Hill Press")
    site.publish(creators=["Roe, Ada"])
    monkeypatch.chdir(site.root)
    exec(blocks("developers.md", "python")[0], {})
    publishers = [site.eprint(each).get("publisher") for each in (1000, 1001, 1002)]
    assert publishers == ["Shore Press", "Hill Press", None]


def test_backups(inside):
    for block in blocks("backups.md"):
        if "--xml" in block:
            # It restores into the same folder as the example before.
            (inside.folder / "new-site").rename(inside.home / "first")
        inside.run(re.sub(r".* serve\n", "", block))
    for root in (inside.home / "first", inside.folder / "new-site"):
        assert '"title": "Tides"' in Site(root).do("export", "json")
    for bag in ("thesis-bag", "whole-bag"):
        assert (inside.folder / bag / "data/1000/1/paper.pdf").read_bytes() == PDF


def test_importing(site, inside):
    (site.root / "papers.bib").write_text("@article{k, title={Mud}, author={Roe, Bo}}")
    (site.root / "scopus.csv").write_text(blocks("imports.md", "csv")[0])
    for block in blocks("imports.md"):
        inside.run(block)
    titles = [each["title"] for each in json.loads(site.do("export", "json"))]
    assert titles == ["Tides", "Mud", "Tides", "Soil"]


def test_a_list_of_members(site, inside):
    book = openpyxl.Workbook()
    for row in (["username", "email"], ["cy", "cy@example.org"]):
        book.active.append(row)
    book.save(site.root / "members.xlsx")
    inside.run(block_with("accounts.md", "import_users"))
    assert [each["To"] for each in site.mail()].count("cy@example.org") == 1


def test_a_static_copy_a_language_and_a_proxy(site, inside):
    inside.run(block_with("static-copy.md", "generate_static"))
    assert "Tides" in (inside.home / "srv/mirror/1000/index.html").read_text("utf-8")
    assert (inside.home / "srv/mirror/view/year/2005.html").exists()
    inside.run(block_with("skins.md", "configure_archive"))
    site.stop()
    assert "Schriftenserver" in site.anonymous.get("/", headers={"Accept-Language": "de"})
    inside.run(block_with("deployment.md", "generate_apacheconf"))
    for name in re.findall(r"^cp (deploy/\S+)", PAGES["deployment.md"], re.M):
        assert (site.root / name).is_file()


def test_moving_from_eprints_3(shell):
    root = shell.home / "site"
    (root / "documents").mkdir(parents=True)
    exports = {
        "eprint": "<eprintid>7</eprintid><eprint_status>archive</eprint_status><title>Mud</title>",
        "user": "<userid>3</userid><username>jo</username><usertype>user</usertype>",
        "subject": "<subjectid>geo</subjectid><parents><item>subjects</item></parents>",
    }
    for name, values in exports.items():
        (root / f"{name}s.xml").write_text(f"<{name}s><{name}>{values}</{name}></{name}s>")
    (root / "passwords.tsv").write_text("username\tpassword\n")
    printed = shell.run(block_with("migration.md", "passwords.tsv --documents"))
    assert re.findall(r"(\w+): 1 new", printed) == ["Subjects", "Users", "Eprints"]


def test_moving_from_eprints_2(classic, shell):
    record = '<record><field name="eprintid">41</field><field name="title">Mud</field></record>'
    block = block_with("migration.md", "archive.xml")
    for name in re.findall(r"\w+\.xml", block):
        records = record if name == "archive.xml" else ""
        (classic.root / name).write_text(f"<eprintsdata>{records}</eprintsdata>")
    (classic.root / "documents").mkdir()
    shell.folder = classic.root
    assert "Eprints: 1 new" in shell.run(block)


def test_the_example_of_a_format(site):
    names = {}
    exec(blocks("exports.md", "python")[0], names)
    lines = names["FORMAT"].write([site.publish()], site.renderer, None)
    assert list(lines) == [f"Tides\t{ADDRESS}/1000/\n"]
