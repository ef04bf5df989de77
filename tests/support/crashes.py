"""Kills a busy server with SIGKILL, and then looks for every write that it had acknowledged.

python -m tests.support.crashes ROUNDS [SEED]
"""

import base64
import hashlib
import multiprocessing
import os
import random
import signal
import sys
import tempfile
import threading
import time
from collections import Counter
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path

import requests

from eprints_pyramid.cli.main import main
from eprints_pyramid.content.stored_files import stored_files_of
from tests.support.servers import move_to_free_port, wait_for
from tests.support.sites import ARTICLE, Site, make_site

# Children are forked from a process that has done the imports, which are most of a start.
_PROCESSES = multiprocessing.get_context("forkserver")
_PROCESSES.set_forkserver_preload(["tests.support.servers", "tests.support.sites"])
_ROUNDS_PER_SITE = 10
# Far more records than an import commits in a few turns, so that the kill finds it at work.
_LONG = 10_000
_STATES = ["inbox", "buffer", "archive"]


def _command(arguments, log):
    os.setpgid(0, 0)
    descriptor = os.open(log, os.O_WRONLY | os.O_CREAT | os.O_APPEND)
    os.dup2(descriptor, 1)
    os.dup2(descriptor, 2)
    main(list(map(str, arguments)))


def _kill(process):
    """With its workers and whatever they have started."""
    if process.exitcode is None:
        process.kill()
        with suppress(ProcessLookupError):
            os.killpg(process.pid, signal.SIGKILL)
    process.join()


@dataclass
class Promised:
    """What was acknowledged of a record. The step that was cut short may be there too."""

    titles: list
    state: str = "inbox"
    checksums: list = field(default_factory=list)


class Crashes:
    def __init__(self, site, seed):
        self.site, self.random = site, random.Random(seed)
        self.url = move_to_free_port(site)
        self.token = site.do("create_token", "root").strip()
        self.log = site.root / "server.log"
        self.promised = {}
        #: Each imported record's title, the checksum of its file, and whether its import ended.
        self.imported = {}
        self.counts = Counter()
        self.failures = []

    def _start(self, *arguments):
        process = _PROCESSES.Process(
            target=_command, args=(["-c", self.site.ini, *arguments], self.log)
        )
        process.start()
        return process

    def round(self):
        server = self._start("serve", "--workers", self.random.choice([1, 1, 2]))
        self.acknowledged, self.is_killed = threading.Semaphore(0), False
        seeds = [self.random.random() for _ in range(3)]
        clients = [threading.Thread(target=self._deposit, args=[each]) for each in seeds[:2]]
        # In every third round an import is under way. In the others it has usually ended.
        is_importing = self.counts["rounds"] % 3 == 1
        word = f"round{self.counts['rounds']}"
        titles = self._write_import(random.Random(seeds[2]), word, _LONG if is_importing else 5)
        command = "import", self.site.root / "import.xml", "--into", "archive"
        importer = None if is_importing else self._start(*command)
        try:
            wait_for(self._answers)
            importer = importer or self._start(*command)
            while is_importing and importer.exitcode is None and not self._finds(word):
                time.sleep(0.05)
            for client in clients:
                client.start()
            # Counted in writes, so that it falls among them on a machine of any speed.
            for _ in range(self.random.randint(1, 2 if is_importing else 40)):
                assert self.acknowledged.acquire(timeout=600), self.failures
            time.sleep(self.random.random() * 0.05)
        finally:
            self.is_killed = True
            for process in filter(None, (server, importer)):
                _kill(process)
        for client in clients:
            client.join()
        assert importer.exitcode in (0, -signal.SIGKILL), self.log.read_text()
        self.imported |= {title: (sha, importer.exitcode == 0) for title, sha in titles.items()}
        self._verify(titles)

    def _answers(self):
        with suppress(requests.ConnectionError):
            return requests.get(f"{self.url}/healthz", timeout=600).ok

    def _finds(self, word):
        return requests.get(f"{self.url}/api/eprints", {"q": word}, timeout=600).json()["total"]

    def _write_import(self, chance, word, count):
        titles, records = {}, []
        for _ in range(count):
            title, content = f"Imported {word} {chance.random()}", chance.randbytes(2000)
            titles[title] = hashlib.sha256(content).hexdigest()
            records.append(
                f"<eprint><type>article</type><title>{title}</title><documents><document><files>"
                f'<file><filename>a.bin</filename><data encoding="base64">'
                f"{base64.b64encode(content).decode()}</data></file>"
                "</files></document></documents></eprint>"
            )
        (self.site.root / "import.xml").write_text(f"<eprints>{''.join(records)}</eprints>")
        return titles

    def _deposit(self, seed):
        chance, session = random.Random(seed), requests.Session()
        session.headers["Authorization"] = f"Bearer {self.token}"

        def call(kind, method, path="", **arguments):
            reply = session.request(method, f"{self.url}/api/eprints{path}", **arguments)
            assert reply.ok, f"{method} {path}: {reply.status_code} {reply.text}"
            answer = reply.json()
            self.counts[kind] += 1
            self.acknowledged.release()
            return answer

        try:
            while True:
                title = f"Deposited {chance.random()}"
                eprintid = call("deposits", "POST", json=ARTICLE | {"title": title})["eprintid"]
                assert eprintid not in self.promised, f"The id {eprintid} was given twice."
                promised = self.promised[eprintid] = Promised([title])
                # The second of one name replaces the first, which the history must keep.
                for name in chance.choices(["a.bin", "b.bin", "c.txt"], [8, 8, 1], k=2):
                    size = chance.choice([100, 20_000, 1_000_000]) if "bin" in name else 100
                    content = chance.randbytes(size // 2).hex().encode()
                    call("uploads", "PUT", f"/{eprintid}/files/{name}", data=content)
                    promised.checksums.append(hashlib.sha256(content).hexdigest())
                promised.titles.append(f"{title} again")
                call("edits", "PATCH", f"/{eprintid}", json={"title": promised.titles[-1]})
                del promised.titles[0]
                for action, state in (("submit", "buffer"), ("approve", "archive")):
                    call(f"{action}s", "POST", f"/{eprintid}/{action}")
                    promised.state = state
        except Exception as error:
            if not (self.is_killed and isinstance(error, requests.RequestException)):
                self.failures.append(repr(error))

    def _verify(self, last_import):
        assert self.failures == []
        assert "Traceback" not in self.log.read_text(), self.log.read_text()
        result = self.site.run("check")
        assert (result.exit_code, result.stdout) == (0, "main: sound\n"), result.output
        said = [line for line in result.stderr.splitlines() if "placeholder" not in line]
        # A file is put in its place before the commit, so a kill in between leaves an orphan.
        assert [line for line in said if "is an orphan" not in line] == []
        self.counts["orphans"] = len(said)
        archive = self.site.archive
        for eprintid, promised in self.promised.items():
            eprint = archive.eprints[eprintid]
            assert eprint.get("title") in promised.titles
            assert _STATES.index(eprint.state) - _STATES.index(promised.state) in (0, 1)
            assert stored_files_of(eprint).keys() >= set(promised.checksums)
        by_title = {each.get("title"): each for each in archive.eprints.values()}
        for title, (sha256, has_ended) in self.imported.items():
            if has_ended or title in by_title:
                assert list(stored_files_of(by_title[title])) == [sha256]
        found = len(last_import.keys() & by_title.keys())
        self.counts["imported records"] += found
        self.counts["imports cut part way"] += 0 < found < len(last_import)
        self.counts["rounds"] += 1
        self.site.stop()


def _run(rounds, seed="1"):
    total = Counter()
    for first in range(0, int(rounds), _ROUNDS_PER_SITE):
        with tempfile.TemporaryDirectory() as folder:
            make_site(Path(folder), "standard")
            crashes = Crashes(Site(Path(folder)), f"{seed} {first}")
            for _ in range(min(_ROUNDS_PER_SITE, int(rounds) - first)):
                crashes.round()
        total += crashes.counts
        print(", ".join(f"{count} {kind}" for kind, count in sorted(total.items())), flush=True)


if __name__ == "__main__":
    _run(*sys.argv[1:])
