"""Records each request, for the request log and the metrics.

A request only adds an entry to a queue. Twice a second, a thread counts the entries and logs them.
"""

import logging
import os
import re
import sys
import threading
import time
from collections import deque
from collections.abc import Iterable
from functools import lru_cache
from pathlib import Path
from typing import Any, NamedTuple
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from eprints_pyramid.server.shared_counters import count_reply
from eprints_pyramid.server.waitress_internals import ARRIVED_AT

_FLUSH_SECONDS = 0.5
# These URLs give access to anyone who knows them. One can also be in a parameter, such as next=.
_SECRET = re.compile(r"((?:/|%2F)(?:confirm|unsubscribe|copy)(?:/|%2F)|/callback\?)[^/ \0\n]+")
_SECRET_WORDS = ("confirm", "unsubscribe", "copy", "/callback")
_ESCAPES = {
    code: f"\\x{code:02x}" for code in (*range(1, 32), ord('"'), ord("\\"), *range(127, 256))
}
_UNESCAPED_BYTES = bytes(code for code in range(256) if code not in _ESCAPES)


class _Entry(NamedTuple):
    finished_at: float
    seconds: float
    status: str
    headers: list[tuple[str, str]]
    client: str | None
    method: str
    uri: str
    protocol: str
    referer: str
    user_agent: str
    host: str


def open_log(path: Path) -> int:
    return os.open(path, os.O_WRONLY | os.O_APPEND | os.O_CREAT, 0o640)


class RequestLogMiddleware:
    def __init__(self, app: WSGIApplication, row: "memoryview[float]", log: Path | None) -> None:
        self._app = app
        self._row = row
        self._log = log
        self._is_failing = False
        self._entries: deque[_Entry] = deque()
        self._stopping = threading.Event()
        self._thread = threading.Thread(target=self._run, name="request log", daemon=True)
        self._thread.start()

    def __call__(self, environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        reply_status = "500"
        reply_headers: list[tuple[str, str]] = []

        def start(status: str, headers: list[tuple[str, str]], error: Any = None) -> Any:
            nonlocal reply_status, reply_headers
            reply_status, reply_headers = status, headers
            return start_response(status, headers, error)

        try:
            return self._app(environ, start)
        finally:
            now = time.monotonic()
            entry = _Entry(
                now,
                now - environ[ARRIVED_AT],
                reply_status,
                reply_headers,
                environ.get("REMOTE_ADDR"),
                environ["REQUEST_METHOD"],
                environ["REQUEST_URI"],
                environ["SERVER_PROTOCOL"],
                environ.get("HTTP_REFERER", "-"),
                environ.get("HTTP_USER_AGENT", "-"),
                environ.get("HTTP_HOST", "-"),
            )
            self._entries.append(entry)

    def close(self) -> None:
        self._stopping.set()
        self._thread.join()

    def _run(self) -> None:
        while not self._stopping.wait(_FLUSH_SECONDS):
            self._flush()
        self._flush()

    def _flush(self) -> None:
        lines = []
        clock_offset = time.time() - time.monotonic()
        for _ in range(len(self._entries)):
            entry = self._entries.popleft()
            status, size = int(entry.status[:3]), _stated_size(entry)
            count_reply(self._row, status, entry.seconds, size)
            if self._log:
                lines.append(_format_line(entry, status, size, clock_offset))
        if self._log and lines:
            self._write(self._log, _escape_and_redact(lines))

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


def _stated_size(entry: _Entry) -> int:
    if entry.method != "HEAD":
        for name, value in entry.headers:
            if name == "Content-Length":
                return int(value)
    return 0


def _format_line(entry: _Entry, status: int, size: int, clock_offset: float) -> str:
    """Writes a zero byte for each quotation mark, so that the line can be escaped as a whole.

    No header can hold a zero byte.
    """
    timestamp = _format_time(int(clock_offset + entry.finished_at))
    uri = entry.uri.replace("\0", "%00")
    return (
        f"{entry.client} - - [{timestamp}] \0{entry.method} {uri} {entry.protocol}\0 "
        f"{status} {size} \0{entry.referer}\0 \0{entry.user_agent}\0 \0{entry.host}\0 "
        f"{int(entry.seconds * 1e6)}"
    )


@lru_cache(maxsize=4)
def _format_time(second: int) -> str:
    return time.strftime("%d/%b/%Y:%H:%M:%S +0000", time.gmtime(second))


def _escape_and_redact(lines: list[str]) -> bytes:
    """Most batches need neither step, so each step has a quick test first."""
    joined = "".join(lines)
    if joined.encode().translate(None, _UNESCAPED_BYTES):
        lines = [line.translate(_ESCAPES) for line in lines]
    text = "\n".join(lines) + "\n"
    if any(word in joined for word in _SECRET_WORDS):
        text = _SECRET.sub(r"\1-", text)
    return text.replace("\0", '"').encode()
