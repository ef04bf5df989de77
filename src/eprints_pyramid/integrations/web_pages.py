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
from eprints_pyramid.integrations.url_fetch import Fetched, Limits, fetch

_LINK_ATTRIBUTES = {"href", "src", "data", "poster", "background"}
_CSS_LINK = re.compile(r"""(?:url\(\s{0,9}["']?|@import\s{1,9}["'])([^"'()\s]{1,2000})""", re.I)
# Links are looked for only in this many bytes at the start of a file.
_MAX_SCANNED_BYTES = 2**21
_HTML, _CSS = "text/html", "text/css"


def is_page(fetched: Fetched) -> bool:
    return media_type(fetched.name) == _HTML


def fetch_page_files(
    page: Fetched, limits: Limits, max_files: int
) -> Iterator[tuple[str, Iterator[bytes]]]:
    """Yields each file's name and bytes, starting with the page. Read each before the next.

    The limits are for all the files together. A broken link is skipped.
    """
    return _Crawler(page, limits, max_files).fetch_page_files()


class _Crawler:
    def __init__(self, page: Fetched, limits: Limits, max_files: int) -> None:
        self.page, self.limits, self.max_files = page, limits, max_files
        self.folder = urljoin(page.url, ".")
        self.deadline = time.monotonic() + limits.seconds
        self.pending: deque[tuple[str, str]] = deque()
        self.seen: set[str] = set()
        self.size = 0

    def fetch_page_files(self) -> Iterator[tuple[str, Iterator[bytes]]]:
        main = "index.html" if self.page.url == self.folder else self.page.name
        self.seen.add(main)
        yield main, self._read(main, self.page)
        while self.pending:
            name, url = self.pending.popleft()
            with ExitStack() as transfer:
                if fetched := self._open(url, transfer):
                    # A server may compress unasked, and the name must fit the bytes.
                    if fetched.name.endswith(".gz") and not name.endswith(".gz"):
                        name += ".gz"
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
            if kind in (_HTML, _CSS) and len(start) < _MAX_SCANNED_BYTES:
                start += chunk
            yield chunk
        text = _decode_text(bytes(start))
        for link in _LinkParser.find_links(text) if kind == _HTML else _CSS_LINK.findall(text):
            with suppress(ValueError):
                self._queue_link(link.strip(), fetched.url)

    def _queue_link(self, link: str, base: str) -> None:
        parts = urlsplit(link)
        # Only a relative link will lead to the stored copy of its file.
        if parts.scheme or parts.netloc or not parts.path or parts.path.startswith("/"):
            return
        url = urljoin(base, parts.path)
        name = unquote(url.removeprefix(self.folder))
        if url.endswith("/"):
            name += "index.html"
        is_inside = url.startswith(self.folder) and not {"", ".", ".."} & set(name.split("/"))
        if is_inside and name.isprintable() and name not in self.seen:
            self.seen.add(name)
            self.pending.append((name, url))
            if len(self.seen) > self.max_files:
                raise file_refusal("linked_too_many", limit=self.max_files)


class _LinkParser(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.found: list[str] = []

    @classmethod
    def find_links(cls, text: str) -> list[str]:
        parser = cls()
        # HTMLParser raises AssertionError for an unknown kind of "<![" section.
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
                self.found += _CSS_LINK.findall(value)

    def handle_data(self, data: str) -> None:
        if self.lasttag == "style":
            self.found += _CSS_LINK.findall(data)


def _decode_text(content: bytes) -> str:
    try:
        return content.decode()
    except UnicodeError:
        return content.decode("latin-1")
