"""A site to measure, and the processes that serve it."""

import os
import re
import socket
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from urllib.request import urlopen

EPRINTS = Path(sys.executable).with_name("eprints")
WORKERS = 2
MIB = 2**20


def free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return int(listener.getsockname()[1])


@dataclass(frozen=True)
class Server:
    url: str
    pid: int
    seconds_to_start: float

    def memory_mib(self) -> float:
        children = Path(f"/proc/{self.pid}/task/{self.pid}/children").read_text().split()
        return memory_mib([self.pid, *map(int, children)])


def memory_mib(pids: list[int]) -> float:
    """Their proportional set size, in which shared pages count once."""
    texts = (Path(f"/proc/{pid}/smaps_rollup").read_text() for pid in pids)
    return sum(int(re.findall(r"^Pss: +(\d+)", text, re.M)[0]) for text in texts) / 1024


@contextmanager
def running(command: list[object], url: str) -> Iterator[Server]:
    began = time.monotonic()
    with subprocess.Popen(list(map(str, command)), stdout=subprocess.DEVNULL) as process:
        try:
            while process.poll() is None:
                with suppress(OSError), urlopen(f"{url}/healthz"):
                    break
                time.sleep(0.02)
            else:
                raise SystemExit("The server did not start.")
            yield Server(url, process.pid, time.monotonic() - began)
        finally:
            process.terminate()


class Site:
    def __init__(self, folder: Path) -> None:
        self._folder, port = folder, free_port()
        self.url = f"http://127.0.0.1:{port}"
        subprocess.run(
            [EPRINTS, "init", folder, "--port", str(port)], capture_output=True, check=True
        )

    def allow_caches(self, mib: int) -> None:
        ini = self._folder / "site.ini"
        ini.write_text(re.sub(r"cache_mb = \d+", f"cache_mb = {mib}", ini.read_text()))

    def command(self, *arguments: object) -> list[str]:
        return list(map(str, (EPRINTS, "-c", self._folder / "site.ini", *arguments)))

    def run(self, *arguments: object) -> str:
        done = subprocess.run(self.command(*arguments), capture_output=True, text=True)
        if done.returncode:
            raise SystemExit(done.stderr)
        return done.stdout

    def peak_mib_to(self, *arguments: object) -> float:
        """The command's greatest resident size. ``getrusage`` would give this process's."""
        peak = 0
        with subprocess.Popen(self.command(*arguments), stdout=subprocess.DEVNULL) as process:
            while process.poll() is None:
                status = Path(f"/proc/{process.pid}/status").read_text()
                peak = int(next(iter(re.findall(r"^VmHWM:\s+(\d+)", status, re.M)), peak))
                time.sleep(0.1)
        if process.returncode:
            raise SystemExit(f"{arguments} failed.")
        return peak / 1024

    def seconds_to(self, *arguments: object) -> float:
        began = time.monotonic()
        self.run(*arguments)
        return time.monotonic() - began

    def load(self, path: Path) -> float:
        """The seconds until the records, and the text of their files, can be searched."""
        return self.seconds_to("import", path) + self.seconds_to("run_jobs")

    @contextmanager
    def served(self) -> Iterator[Server]:
        with running([*self.command("serve", "--workers", WORKERS)], self.url) as server:
            yield server

    def disk_mib(self) -> float:
        paths = (Path(top, name) for top, _, names in os.walk(self._folder) for name in names)
        return sum(path.stat().st_blocks * 512 for path in paths) / MIB
