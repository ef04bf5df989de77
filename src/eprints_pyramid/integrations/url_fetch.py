"""Fetches a file from a URL that a user gave, without reaching the server's private networks.

urllib3 speaks HTTP. This module uses its connection class rather than a pool or requests, for two
guards. It connects to exactly the IP address that it has checked, after each redirect too. And it
has one time limit for the whole transfer, including headers that arrive a byte at a time.
"""

import math
import re
import socket
import ssl
import threading
import time
from collections.abc import Iterator, Sequence
from concurrent.futures import Future
from contextlib import ExitStack, closing, contextmanager, suppress
from dataclasses import dataclass
from http.client import HTTPException
from urllib.parse import quote, urljoin, urlsplit

from urllib3 import HTTPResponse
from urllib3.connection import HTTPConnection
from urllib3.exceptions import ConnectTimeoutError, HTTPError, NewConnectionError

from eprints_pyramid.errors import file_refusal
from eprints_pyramid.integrations.download_names import choose_file_name, decode_utf8_header
from eprints_pyramid.integrations.public_addresses import is_allowed

_MAX_REDIRECTS = 5
_DEFAULT_PORTS = {"http": 80, "https": 443}
_UNQUOTED_CHARACTERS = "%/:?#[]@!$&'()*+,;="
_HEADERS = {
    "User-Agent": "eprints-pyramid",
    "Accept": "*/*",
    "Accept-Encoding": "identity",
    "Connection": "close",
}
# How long to wait for one of a host's addresses, when there is another to try.
_SECONDS_PER_ADDRESS = 5


@dataclass(frozen=True)
class Limits:
    size: int
    seconds: float
    allowed_networks: Sequence[str] = ()


@dataclass(frozen=True)
class Fetched:
    name: str
    chunks: Iterator[bytes]
    #: Where it was found, after any redirects.
    url: str


@contextmanager
def fetch(url: str, limits: Limits) -> Iterator[Fetched]:
    """Entering and reading the chunks can both raise InvalidRecord. Read them inside the block."""
    download = _Download(url.strip(), limits)
    with ExitStack() as resources:
        with download.explain_errors():
            final_url, response = download.follow_redirects(resources)
        download.check_size(response.length_remaining or 0)
        name = choose_file_name(str(final_url), response.headers)
        yield Fetched(name, download.read_chunks(response), str(final_url))


@dataclass(frozen=True)
class _WebUrl:
    """An http or https URL without a username, in ASCII."""

    scheme: str
    host: str
    port: int
    path_and_query: str

    @classmethod
    def parse(cls, url: str, base: str = "") -> "_WebUrl":
        with suppress(ValueError):
            parts = urlsplit(urljoin(base, url))
            host = (parts.hostname or "").encode("idna").decode()
            is_web = parts.scheme in _DEFAULT_PORTS and re.fullmatch(r"[\w.:-]+", host)
            if is_web and not parts.username:
                target = (parts.path or "/") + (f"?{parts.query}" if parts.query else "")
                port = parts.port or _DEFAULT_PORTS[parts.scheme]
                return cls(parts.scheme, host, port, quote(target, _UNQUOTED_CHARACTERS))
        raise file_refusal("bad_url", value=url)

    @property
    def authority(self) -> str:
        host = f"[{self.host}]" if ":" in self.host else self.host
        return host if self.port == _DEFAULT_PORTS[self.scheme] else f"{host}:{self.port}"

    def __str__(self) -> str:
        return f"{self.scheme}://{self.authority}{self.path_and_query}"


class _Download:
    def __init__(self, url: str, limits: Limits) -> None:
        self._url = url
        self._limits = limits
        self._deadline = time.monotonic() + limits.seconds

    def check_size(self, size: int) -> None:
        if size > self._limits.size:
            raise file_refusal("file_too_big", limit=math.ceil(self._limits.size / 2**20))

    @contextmanager
    def explain_errors(self) -> Iterator[None]:
        """Also refuses a block that ends late, since the deadline may have cut its data short."""
        try:
            yield
            self._seconds_left()
        except (OSError, HTTPError, HTTPException, ValueError) as error:
            if isinstance(error, TimeoutError) or time.monotonic() >= self._deadline:
                raise file_refusal("fetch_too_slow", limit=self._limits.seconds) from error
            raise file_refusal("fetch_failed", value=self._url, cause=_describe(error)) from error

    def follow_redirects(self, resources: ExitStack) -> tuple[_WebUrl, HTTPResponse]:
        url = _WebUrl.parse(self._url)
        for _ in range(_MAX_REDIRECTS + 1):
            response = self._send_request(url, resources)
            if response.status in (200, 203):
                return url, response
            location = (response.get_redirect_location() or "").strip()
            if not location:
                raise HTTPException(f"HTTP {response.status} {response.reason}")
            resources.close()
            url = _WebUrl.parse(decode_utf8_header(location), str(url))
        raise HTTPException("too many redirects")

    def read_chunks(self, response: HTTPResponse) -> Iterator[bytes]:
        size = 0
        with self.explain_errors():
            while chunk := response.read1(2**16):
                size += len(chunk)
                self.check_size(size)
                self._seconds_left()
                yield chunk

    def _seconds_left(self) -> float:
        """Raises TimeoutError if there are none."""
        seconds = self._deadline - time.monotonic()
        if seconds <= 0:
            raise TimeoutError
        return seconds

    def _send_request(self, url: _WebUrl, resources: ExitStack) -> HTTPResponse:
        connection = resources.enter_context(closing(self._connect(url)))
        resources.enter_context(_shut_down_after(self._seconds_left(), connection.sock))
        # The time limit for connecting may have been shorter.
        connection.timeout = self._limits.seconds
        connection.sock.settimeout(connection.timeout)
        if url.scheme == "https":
            # urllib3's own TLS would take a cut connection for the end of a body without a length.
            connection.sock = ssl.create_default_context().wrap_socket(
                connection.sock, server_hostname=url.host, suppress_ragged_eofs=False
            )
        connection.request(
            "GET",
            url.path_and_query,
            headers={"Host": url.authority, **_HEADERS},
            preload_content=False,
            decode_content=False,
        )
        return resources.enter_context(closing(connection.getresponse()))

    def _connect(self, url: _WebUrl) -> HTTPConnection:
        # Connect by address, since a second look-up of the name could give a private one.
        resolved = _resolve_host(url.host, self._seconds_left())
        addresses = [each for each in resolved if is_allowed(each, self._limits.allowed_networks)]
        if not addresses:
            raise file_refusal("private_address", value=url.host)
        for address in addresses[:-1]:
            seconds = min(_SECONDS_PER_ADDRESS, self._seconds_left() / 2)
            with suppress(NewConnectionError, ConnectTimeoutError):
                return _open_connection(address, url.port, seconds)
        return _open_connection(addresses[-1], url.port, self._seconds_left())


def _open_connection(address: str, port: int, seconds: float) -> HTTPConnection:
    connection = HTTPConnection(address, port, timeout=seconds)
    connection.connect()
    return connection


@contextmanager
def _shut_down_after(seconds: float, connection: socket.socket) -> Iterator[None]:
    """Ends any read at the deadline. A socket's own timeout starts again with every byte."""
    # The duplicate stays valid when urllib3 closes its socket, and has no TLS state to disturb.
    with socket.fromfd(connection.fileno(), connection.family, connection.type) as duplicate:

        def shut_down() -> None:
            with suppress(OSError):
                duplicate.shutdown(socket.SHUT_RDWR)

        timer = threading.Timer(seconds, shut_down)
        timer.daemon = True
        timer.start()
        try:
            yield
        finally:
            timer.cancel()
            timer.join()


def _resolve_host(host: str, seconds: float) -> list[str]:
    """Runs in a thread, because the system's resolver takes no time limit."""
    addresses: Future[list[str]] = Future()

    def look_up() -> None:
        try:
            found = socket.getaddrinfo(host, None, type=socket.SOCK_STREAM)
            addresses.set_result([str(each[4][0]) for each in found])
        except (OSError, ValueError) as error:
            addresses.set_exception(error)

    threading.Thread(target=look_up, daemon=True).start()
    return addresses.result(seconds)


def _describe(error: BaseException) -> str:
    """The cause in a few words, without the names of urllib3's objects."""
    if isinstance(error, HTTPError) and error.__cause__:
        error = error.__cause__
    return " ".join(str(getattr(error, "strerror", None) or error).split())[:200]
