"""Help, completion, progress bars, and silence from libraries."""

import os
import pty
import re
import shlex
import subprocess
import sys
from contextlib import contextmanager, suppress
from itertools import takewhile

import click
import pytest

from eprints_pyramid import progress
from eprints_pyramid.cli import main as commands
from eprints_pyramid.cli.main import main
from tests.support.outside import program
from tests.support.servers import BIN, move_to_free_port, running
from tests.support.sites import PDF, eprints

RECORDS = "".join(
    f"<eprint><eprintid>{n}</eprintid><type>article</type><title>No. {n}</title></eprint>"
    for n in (7, 8, 9)
)


@pytest.fixture(scope="module")
def stocked(new_site):
    site = new_site()
    site.publish(files={"paper.pdf": PDF})
    site.publish()
    site.do("backup", site.root / "backups")
    (site.root / "old.xml").write_text(f"<eprints>{RECORDS}</eprints>")
    site.stop()
    return site


@pytest.mark.parametrize("name", main.commands)
def test_help_explains_every_option_and_ends_in_an_example_that_parses(name):
    command = main.commands[name]
    options = (each for each in command.params if isinstance(each, click.Option))
    assert [each.name for each in options if not each.help] == []
    examples = re.split(r"Examples?:\n", eprints(name, "--help").stdout)[1].splitlines()
    assert examples
    for line in examples:
        first, *words = takewhile(lambda word: word not in "<>", shlex.split(line))
        place = words.index(name)
        assert first == "eprints"
        main.make_context("eprints", words[: place + 1])
        # The files that it names need not be there.
        with pytest.MonkeyPatch.context() as patch:
            patch.setattr(click.Path, "convert", lambda self, value, *_: value)
            command.make_context(name, words[place + 1 :])


def test_the_overview_has_every_command_in_whole_sentences():
    text = eprints("--help").stdout
    assert sorted(re.findall(r"(?m)^  ([a-z_]+)  ", text)) == sorted(main.commands)
    assert not re.search(r"\w\.\.\.", text)


def test_bash_completes_commands_options_and_archives(stocked):
    script = """
        eval "$(_EPRINTS_COMPLETE=bash_source eprints)"
        offer() {
            COMP_WORDS=(eprints "$@") COMP_CWORD=$# COMPREPLY=()
            _eprints_completion eprints; echo "${COMPREPLY[@]}"
        }
        offer export_; offer import --into a; offer -a m
    """
    environ = os.environ | {"PATH": f"{BIN}:{os.environ['PATH']}"}
    command = [program("bash"), "-c", script]
    said = subprocess.check_output(command, env=environ, cwd=stocked.root, text=True)
    assert said.splitlines() == ["export_bag export_xml", "archive", "main"]


@pytest.mark.parametrize(
    ("line", "doing", "total", "done"),
    [
        ("import old.xml --dry-run", "Importing", 3, 3),
        ("export bibtex", "Exporting", 2, 2),
        ("export_bag bag", "Writing the bag", 2, 2),
        ("reindex", "Indexing", 2, 2),
        ("check", "Checking the files", 2, 2),
        ("backup backups --xml", "Writing the records", 2, 2),
        ("backup backups", "Copying the records' files", 2, 2),
        ("restore backups again", "Restoring files", None, 1),
        ("generate_views", "Writing files", None, None),
        ("migrate old.xml", "Importing", 3, 3),
    ],
)
def test_long_work_reports_its_progress(stocked, monkeypatch, line, doing, total, done):
    reported = {}

    @contextmanager
    def note(doing, total):
        reported[doing] = total, []
        yield reported[doing][1].append

    @contextmanager
    def noting():
        token = progress.display.set(note)
        yield
        progress.display.reset(token)

    monkeypatch.setattr(commands, "show_progress_bars", noting)
    monkeypatch.chdir(stocked.root)
    stocked.do(*line.split())
    assert reported[doing][0] == total
    assert sum(reported[doing][1]) == done if done else reported[doing][1]


def on_a_terminal(site, *arguments):
    """Standard output, which is a pipe, and what the terminal got."""
    ours, theirs = pty.openpty()
    environ = {"TERM": "xterm", "COLUMNS": "60", "LANG": "C.UTF-8"}
    command = [BIN / "eprints", "-c", site.ini, *arguments]
    with subprocess.Popen(
        command, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=theirs, env=environ
    ) as process:
        os.close(theirs)
        shown = b""
        with suppress(OSError):
            while piece := os.read(ours, 4096):
                shown += piece
        os.close(ours)
        return process.stdout.read().decode(), shown.decode()


def test_a_bar_is_for_the_terminal_alone_and_spoils_no_message(site):
    path = site.root / "[red]old.xml"
    path.write_text(f"<eprints>{RECORDS}<eprint><title>a < b</title></eprint></eprints>")
    piped = site.run("import", path, "--dry-run")
    results, shown = on_a_terminal(site, "import", path, "--dry-run")
    assert results == piped.stdout
    assert "Importing" in shown and "Importing" not in piped.stderr
    assert piped.stderr.startswith("Error: ")
    assert all(line in shown for line in piped.stderr.splitlines())
    # The cursor is back.
    assert shown.rindex("\x1b[?25h") > shown.rindex("\x1b[?25l")


def test_no_module_warns_as_it_is_imported():
    script = (
        "import importlib, pkgutil, eprints_pyramid as top\n"
        "for each in pkgutil.walk_packages(top.__path__, 'eprints_pyramid.'):\n"
        "    if '__main__' not in each.name: importlib.import_module(each.name)"
    )
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (0, "")


def test_pshell_and_pserve_print_no_warning(site):
    url, log = move_to_free_port(site), site.root / "server.log"
    command = [BIN / "pshell", site.ini]
    shell = subprocess.run(command, input="print(root)", capture_output=True, text=True)
    assert "<Archive of 0 eprints>" in shell.stdout
    with running([BIN / "pserve", site.ini], url, log):
        pass
    assert "warning" not in (shell.stderr + log.read_text()).lower()
