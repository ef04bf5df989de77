"""Asks Crossref, DataCite, arXiv or PubMed about one work, no faster than each allows."""

import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from http.client import HTTPException
from pathlib import Path
from typing import IO
from urllib.error import HTTPError
from urllib.request import Request, urlopen

from eprints_pyramid.errors import EPrintsError
from eprints_pyramid.storage.write_lock import try_lock

_MOST_BYTES = 10 * 2**20
_PAUSE, _LONGEST_PAUSE = 60, 3600


class Unanswered(EPrintsError):
    """The service cannot be reached, is busy, or made no sense."""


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
class Asker:
    #: Shared by every process that asks from this machine.
    folder: Path
    user_agent: str
    seconds: float

    def ask(self, service: Service, url: str) -> bytes | None:
        """The reply, or None if the service knows of no such work."""
        deadline = time.monotonic() + self.seconds
        with self._turn(service, deadline) as note:
            pause = service.interval
            try:
                return self._get(url, deadline)
            except HTTPError as error:
                error.close()
                if error.code in (400, 404, 410):
                    return None
                if error.code in (429, 503):
                    asked = error.headers.get("Retry-After", "").strip()
                    pause += min(int(asked[:9]) if asked.isdecimal() else _PAUSE, _LONGEST_PAUSE)
                raise Unanswered(f"{service.name}: {error}") from error
            except (OSError, HTTPException, ValueError) as error:
                raise Unanswered(f"{service.name}: {error}") from error
            finally:
                note.truncate(0)
                note.write(b"%f" % (time.time() + pause))

    @contextmanager
    def _turn(self, service: Service, deadline: float) -> Iterator[IO[bytes]]:
        """Holds the service's lock file, which says when it may next be asked."""
        with (self.folder / f"{service.name}.lock").open("a+b") as note:
            while not try_lock(note):
                if time.monotonic() > deadline:
                    raise Unanswered(f"{service.name}: others are waiting for it")
                time.sleep(0.05)
            note.seek(0)
            wait = float(note.read().strip(b"\0") or 0) - time.time()
            # A longer wait than was ever noted means that the clock has been set back.
            wait = service.interval if wait > 2 * _LONGEST_PAUSE else max(wait, 0)
            if time.monotonic() + wait >= deadline:
                raise Unanswered(f"{service.name}: it may not be asked again yet")
            time.sleep(wait)
            yield note

    def _get(self, url: str, deadline: float) -> bytes:
        request, reply = Request(url, headers={"User-Agent": self.user_agent}), bytearray()
        with urlopen(request, timeout=max(1.0, deadline - time.monotonic())) as response:
            while chunk := response.read1(2**16):
                reply += chunk
                if len(reply) > _MOST_BYTES or time.monotonic() > deadline + 1:
                    raise HTTPException("the reply is too long or too slow")
        return bytes(reply)
