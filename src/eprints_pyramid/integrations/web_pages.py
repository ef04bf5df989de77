"""Fetches a web page with the files that it links to, at or below its own folder."""

import math
import re
import time
from collections import deque
from collections.abc import Iterator
from contextlib import ExitStack, suppress
from dataclasses import replace
from html.parser import HTMLParser
from urllib.parse import unquote, urljoin, urlsplit

from eprints_pyramid.errors import InvalidRecord, file_refusal
from eprints_pyramid.files.media_types import media_type
from eprints_pyramid.integrations.http_client import Fetched, Limits, fetch

_LINK_ATTRIBUTES = {"href", "src", "data", "poster", "background"}
_IN_STYLE = re.compile(r"""(?:url\(\s{0,9}["']?|@import\s{1,9}["'])([^"'()\s]{1,2000})""", re.I)
# The links of a longer page are read from this much of it.
_MOST_READ = 2**21
_HTML, _CSS = "text/html", "text/css"


def is_page(fetched: Fetched) -> bool:
    return media_type(fetched.name) == _HTML


def members(page: Fetched, limits: Limits, max_files: int) -> Iterator[tuple[str, Iterator[bytes]]]:
    """Each file's name and bytes, the page's first. Read each before asking for the next.

    The limits are for all the files together. A link that is broken there is passed over.
    """
    return _Walk(page, limits, max_files).members()


class _Walk:
    def __init__(self, page: Fetched, limits: Limits, max_files: int) -> None:
        self.page, self.limits, self.max_files = page, limits, max_files
        self.folder = urljoin(page.url, ".")
        self.deadline = time.monotonic() + limits.seconds
        self.waiting: deque[tuple[str, str]] = deque()
        self.seen: set[str] = set()
        self.size = 0

    def members(self) -> Iterator[tuple[str, Iterator[bytes]]]:
        main = "index.html" if self.page.url == self.folder else self.page.name
        self.seen.add(main)
        yield main, self._read(main, self.page)
        while self.waiting:
            name, url = self.waiting.popleft()
            with ExitStack() as transfer:
                if fetched := self._open(url, transfer):
                    # A server may compress unasked, and the name must fit the bytes.
                    name += ".gz" * (fetched.name.endswith(".gz") and not name.endswith(".gz"))
                    yield name, self._read(name, fetched)

    def _open(self, url: str, transfer: ExitStack) -> Fetched | None:
        seconds = math.ceil(self.deadline - time.monotonic())
        if seconds <= 0:
            raise file_refusal("fetch_too_slow", limit=self.limits.seconds)
        try:
            return transfer.enter_context(fetch(url, replace(self.limits, seconds=seconds)))
        except InvalidRecord as error:
            if error.problems[0].phrase == "problem:fetch_failed":
                return None
            if error.problems[0].phrase == "problem:fetch_too_slow":
                raise file_refusal("fetch_too_slow", limit=self.limits.seconds) from error
            raise

    def _read(self, name: str, fetched: Fetched) -> Iterator[bytes]:
        kind, start = media_type(name), bytearray()
        for chunk in fetched.chunks:
            self.size += len(chunk)
            if self.size > self.limits.size:
                raise file_refusal("linked_too_big", limit=math.ceil(self.limits.size / 2**20))
            if kind in (_HTML, _CSS) and len(start) < _MOST_READ:
                start += chunk
            yield chunk
        text = _decoded(bytes(start))
        for link in _Links.of(text) if kind == _HTML else _IN_STYLE.findall(text):
            with suppress(ValueError):
                self._note(link.strip(), fetched.url)

    def _note(self, link: str, base: str) -> None:
        parts = urlsplit(link)
        # In the copy, any other link would still lead away from the document.
        if parts.scheme or parts.netloc or not parts.path or parts.path.startswith("/"):
            return
        url = urljoin(base, parts.path)
        name = unquote(url.removeprefix(self.folder)) + "index.html" * url.endswith("/")
        is_inside = url.startswith(self.folder) and not {"", ".", ".."} & set(name.split("/"))
        if is_inside and name.isprintable() and name not in self.seen:
            self.seen.add(name)
            self.waiting.append((name, url))
            if len(self.seen) > self.max_files:
                raise file_refusal("linked_too_many", limit=self.max_files)


class _Links(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.found: list[str] = []

    @classmethod
    def of(cls, text: str) -> list[str]:
        parser = cls()
        # It asserts that a "<![" section is of a kind that it knows.
        with suppress(AssertionError):
            parser.feed(text)
        return parser.found

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        for name, value in attrs:
            if value and name in _LINK_ATTRIBUTES:
                self.found.append(value)
            elif value and name == "srcset":
                self.found += [word for each in value.split(",") for word in each.split()[:1]]
            elif value and name == "style":
                self.found += _IN_STYLE.findall(value)

    def handle_data(self, data: str) -> None:
        if self.lasttag == "style":
            self.found += _IN_STYLE.findall(data)


def _decoded(content: bytes) -> str:
    try:
        return content.decode()
    except UnicodeError:
        return content.decode("latin-1")
