"""Asks Crossref, DataCite, arXiv or PubMed about one work, no faster than each allows."""

import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import IO

from eprints_pyramid.errors import EPrintsError
from eprints_pyramid.integrations.service_requests import NoReply, Reply, send_request
from eprints_pyramid.storage.write_lock import try_lock

_MAX_REPLY_BYTES = 10 * 2**20
# How many seconds to leave a service alone after it has said that it is busy.
_DEFAULT_PAUSE = 60
_MAX_PAUSE = 3600


class LookupFailed(EPrintsError):
    """The service cannot be reached, is busy, or sent a reply that cannot be read."""


@dataclass(frozen=True)
class Service:
    name: str
    #: The seconds between one request's end and the next one's start.
    interval: float


CROSSREF = Service("crossref", 0.5)
# 500 requests in five minutes.
DATACITE = Service("datacite", 0.6)
# One request in three seconds, over one connection.
ARXIV = Service("arxiv", 3.0)
# Three requests a second.
PUBMED = Service("pubmed", 0.4)


@dataclass(frozen=True)
class LookupClient:
    #: Holds a lock file for each service. Every process on this machine uses the same folder.
    folder: Path
    user_agent: str
    seconds: float

    def fetch(self, service: Service, url: str) -> bytes | None:
        """Returns the reply's body, or None if the service knows no such work."""
        deadline = time.monotonic() + self.seconds
        with self._wait_for_turn(service, deadline) as lock_file:
            pause = service.interval
            try:
                seconds = max(1.0, deadline - time.monotonic())
                headers = {"User-Agent": self.user_agent}
                reply = send_request("GET", url, seconds, _MAX_REPLY_BYTES, headers=headers)
                if reply.status in (429, 503):
                    pause += _requested_pause(reply)
            except NoReply as error:
                raise LookupFailed(f"{service.name}: {error}") from error
            finally:
                lock_file.truncate(0)
                lock_file.write(b"%f" % (time.time() + pause))
        if reply.status in (400, 404, 410):
            return None
        if not reply.is_success:
            raise LookupFailed(f"{service.name}: HTTP Error {reply.status}: {reply.reason}")
        return reply.body

    @contextmanager
    def _wait_for_turn(self, service: Service, deadline: float) -> Iterator[IO[bytes]]:
        """Holds the service's lock file, which contains the earliest time for the next request."""
        with (self.folder / f"{service.name}.lock").open("a+b") as lock_file:
            while not try_lock(lock_file):
                if time.monotonic() > deadline:
                    raise LookupFailed(f"{service.name}: others are waiting for it")
                time.sleep(0.05)
            lock_file.seek(0)
            next_request_at = float(lock_file.read().strip(b"\0") or 0)
            wait = max(next_request_at - time.time(), 0)
            # No pause is ever this long, so the clock has been set back.
            if wait > 2 * _MAX_PAUSE:
                wait = service.interval
            if time.monotonic() + wait >= deadline:
                raise LookupFailed(f"{service.name}: it may not be asked again yet")
            time.sleep(wait)
            yield lock_file


def _requested_pause(reply: Reply) -> int:
    retry_after = reply.headers.get("Retry-After", "").strip()
    if not retry_after.isdecimal():
        return _DEFAULT_PAUSE
    return min(int(retry_after[:9]), _MAX_PAUSE)
