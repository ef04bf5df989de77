"""Notes each request, for the request log and the metrics.

A request only adds a tuple to a queue. A thread makes lines and counts of those twice a second.
"""

import logging
import os
import re
import sys
import threading
import time
from bisect import bisect_left
from collections import deque
from collections.abc import Iterable
from functools import lru_cache
from pathlib import Path
from typing import Any
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from eprints_pyramid.server.shared_counters import BY_DURATION, BYTES, DURATIONS, SECONDS, STATUSES

#: In the environment: when the whole request had arrived, by the monotonic clock.
ARRIVED = "eprints.arrived"

_PAUSE = 0.5
# These addresses let in whoever has them. One may also be inside a parameter, as in next=.
_SECRET = re.compile(r"((?:/|%2F)(?:confirm|unsubscribe|copy)(?:/|%2F)|/callback\?)[^/ \0\n]+")
_SECRET_WORDS = ("confirm", "unsubscribe", "copy", "/callback")
_ESCAPES = {each: f"\\x{each:02x}" for each in (*range(1, 32), 34, 92, *range(127, 256))}
_PLAIN = bytes(each for each in range(256) if each not in _ESCAPES)


def open_log(path: Path) -> int:
    return os.open(path, os.O_WRONLY | os.O_APPEND | os.O_CREAT, 0o640)


class Traffic:
    def __init__(self, app: WSGIApplication, row: "memoryview[float]", log: Path | None) -> None:
        self._app = app
        self._row = row
        self._log = log
        self._is_failing = False
        self._noted: deque[tuple[Any, ...]] = deque()
        self._stopping = threading.Event()
        self._thread = threading.Thread(target=self._run, name="traffic", daemon=True)
        self._thread.start()

    def __call__(self, environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        reply: list[Any] = ["500", ()]

        def start(status: str, headers: list[tuple[str, str]], error: Any = None) -> Any:
            reply[:] = status, headers
            return start_response(status, headers, error)

        try:
            return self._app(environ, start)
        finally:
            get, now = environ.get, time.monotonic()
            self._noted.append(
                (
                    now,
                    now - get(ARRIVED, now),
                    reply,
                    get("REMOTE_ADDR"),
                    get("REQUEST_METHOD"),
                    get("REQUEST_URI"),
                    get("SERVER_PROTOCOL"),
                    get("HTTP_REFERER", "-"),
                    get("HTTP_USER_AGENT", "-"),
                    get("HTTP_HOST", "-"),
                )
            )

    def close(self) -> None:
        self._stopping.set()
        self._thread.join()

    def _run(self) -> None:
        while not self._stopping.wait(_PAUSE):
            self._flush()
        self._flush()

    def _flush(self) -> None:
        row, lines, epoch = self._row, [], time.time() - time.monotonic()
        for _ in range(len(self._noted)):
            at, seconds, (status, headers), client, method, uri, protocol, referer, agent, host = (
                self._noted.popleft()
            )
            code, size = int(status[:3]), 0
            for name, value in headers:
                if name == "Content-Length" and method != "HEAD":
                    size = int(value)
                    break
            row[code if code in STATUSES else 500] += 1
            row[SECONDS] += seconds
            row[BYTES] += size
            row[BY_DURATION + bisect_left(DURATIONS, seconds)] += 1
            if self._log:
                # Until the rest is escaped, a zero stands for a quotation mark. No header has one.
                uri = uri.replace("\0", "%00")
                lines.append(
                    f"{client} - - [{_stamp(int(epoch + at))}] \0{method} {uri} {protocol}\0 "
                    f"{code} {size} \0{referer}\0 \0{agent}\0 \0{host}\0 {int(seconds * 1e6)}"
                )
        if self._log and lines:
            self._write(self._log, _as_bytes(lines))

    def _write(self, path: Path, data: bytes) -> None:
        """The file is opened each time, so it can be rotated by renaming it."""
        try:
            descriptor = os.dup(sys.stdout.fileno()) if str(path) == "-" else open_log(path)
            with os.fdopen(descriptor, "wb") as file:
                file.write(data)
            self._is_failing = False
        except OSError as error:
            if not self._is_failing:
                logging.getLogger("eprints").error("Requests cannot be logged: %s", error)
            self._is_failing = True


@lru_cache(maxsize=4)
def _stamp(second: int) -> str:
    return time.strftime("%d/%b/%Y:%H:%M:%S +0000", time.gmtime(second))


def _as_bytes(lines: list[str]) -> bytes:
    """Nearly every batch needs no escaping and holds no secret, which is quick to tell."""
    whole = "".join(lines)
    if whole.encode().translate(None, _PLAIN):
        lines = [each.translate(_ESCAPES) for each in lines]
    text = "\n".join(lines) + "\n"
    if any(word in whole for word in _SECRET_WORDS):
        text = _SECRET.sub(r"\1-", text)
    return text.replace("\0", '"').encode()
