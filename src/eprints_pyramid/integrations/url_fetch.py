"""Fetches a file from a URL that a user gave, without reaching the server's private networks."""

import io
import math
import mimetypes
import re
import socket
import ssl
import threading
import time
from collections.abc import Iterator, Sequence
from concurrent.futures import Future
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass
from email.message import Message
from email.utils import collapse_rfc2231_value
from http.client import HTTPException, HTTPResponse
from ipaddress import IPv4Address, IPv6Address, ip_address, ip_network
from typing import Any, cast
from urllib.parse import quote, unquote, urljoin, urlsplit

from eprints_pyramid.errors import file_refusal
from eprints_pyramid.files import media_types

_MOST_REDIRECTS = 5
_PORTS = {"http": 80, "https": 443}
_URL_MARKS = "%/:?#[]@!$&'()*+,;="
_NAT64 = ip_network("64:ff9b::/96")
_IPV6_UNICAST = ip_network("2000::/3")
# Some versions of Python call these global.
_RESERVED = [ip_network(each) for each in ("192.0.0.0/24", "192.88.99.0/24", "3fff::/20")]
# The end of "2101.00001v2" or "download.php" says nothing of what was sent.
_ENDING = re.compile(r"\.(?!(php|aspx?|jsp|cgi)$)\d?[a-z][a-z0-9]{0,9}$", re.IGNORECASE)
_NEWER_ENDINGS = (".docx", ".xlsx", ".pptx", ".odt", ".ods", ".odp", ".epub", ".gz", ".webp")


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


def is_allowed(address: str, allowed_networks: Sequence[str]) -> bool:
    """Whether an IP address is global unicast, or in one of the networks."""
    try:
        ip = ip_address(address)
    except ValueError:
        return False
    if isinstance(ip, IPv6Address):
        ip = ip.ipv4_mapped or ip
    return any(ip in ip_network(each, strict=False) for each in allowed_networks) or _is_public(ip)


def _is_public(ip: IPv4Address | IPv6Address) -> bool:
    if isinstance(ip, IPv6Address):
        if carried := IPv4Address(ip.packed[-4:]) if ip in _NAT64 else ip.sixtofour:
            return _is_public(carried)
        if ip not in _IPV6_UNICAST:
            return False
    return ip.is_global and not ip.is_multicast and not any(ip in each for each in _RESERVED)


@contextmanager
def fetch(url: str, limits: Limits) -> Iterator[Fetched]:
    """Entering and reading the chunks both raise InvalidRecord. Read them inside the block."""
    transfer = _Transfer(url.strip(), limits)
    with ExitStack() as sockets:
        with transfer.explaining():
            place, response = transfer.follow(sockets)
        transfer.check_size(response.length or 0)
        yield Fetched(_name(place, response.headers), transfer.chunks(response), place.url)


@dataclass(frozen=True)
class _Place:
    """The parts of an acceptable URL, in ASCII."""

    scheme: str
    host: str
    port: int
    target: str

    @classmethod
    def of(cls, url: str, base: str = "") -> "_Place":
        with suppress(ValueError):
            parts = urlsplit(urljoin(base, url))
            host = (parts.hostname or "").encode("idna").decode()
            if parts.scheme in _PORTS and re.fullmatch(r"[\w.:-]+", host) and not parts.username:
                target = (parts.path or "/") + (f"?{parts.query}" if parts.query else "")
                port = parts.port or _PORTS[parts.scheme]
                return cls(parts.scheme, host, port, quote(target, _URL_MARKS))
        raise file_refusal("bad_url", value=url)

    @property
    def authority(self) -> str:
        host = f"[{self.host}]" if ":" in self.host else self.host
        return host if self.port == _PORTS[self.scheme] else f"{host}:{self.port}"

    @property
    def url(self) -> str:
        return f"{self.scheme}://{self.authority}{self.target}"

    def request(self) -> bytes:
        return (
            f"GET {self.target} HTTP/1.1\r\nHost: {self.authority}\r\n"
            "User-Agent: eprints-pyramid\r\nAccept: */*\r\nAccept-Encoding: identity\r\n"
            "Connection: close\r\n\r\n"
        ).encode("ascii")


class _Transfer:
    def __init__(self, url: str, limits: Limits) -> None:
        self.url, self.limits = url, limits
        self.deadline = time.monotonic() + limits.seconds

    def time_left(self) -> float:
        if (seconds := self.deadline - time.monotonic()) <= 0:
            raise TimeoutError
        return seconds

    def check_size(self, size: int) -> None:
        if size > self.limits.size:
            raise file_refusal("file_too_big", limit=math.ceil(self.limits.size / 2**20))

    @contextmanager
    def explaining(self) -> Iterator[None]:
        try:
            yield
        except TimeoutError as error:
            raise file_refusal("fetch_too_slow", limit=self.limits.seconds) from error
        except (OSError, HTTPException, ValueError) as error:
            cause = " ".join(str(getattr(error, "strerror", None) or error).split())
            raise file_refusal("fetch_failed", value=self.url, cause=cause[:200]) from error

    def follow(self, sockets: ExitStack) -> tuple[_Place, HTTPResponse]:
        place = _Place.of(self.url)
        for _ in range(_MOST_REDIRECTS + 1):
            response = self._ask(place, sockets)
            if response.status in (200, 203):
                return place, response
            location = response.headers.get("Location", "").strip()
            if response.status not in (301, 302, 303, 307, 308) or not location:
                raise HTTPException(f"HTTP {response.status} {response.reason}")
            sockets.close()
            place = _Place.of(_as_sent(location), place.url)
        raise HTTPException("too many redirects")

    def chunks(self, response: HTTPResponse) -> Iterator[bytes]:
        size = 0
        with self.explaining():
            while chunk := response.read1(2**16):
                size += len(chunk)
                self.check_size(size)
                yield chunk
            if response.length:
                raise HTTPException("the file was cut short")

    def _ask(self, place: _Place, sockets: ExitStack) -> HTTPResponse:
        connection = sockets.enter_context(self._connect(place))
        connection.settimeout(self.time_left())
        if place.scheme == "https":
            connection = ssl.create_default_context().wrap_socket(
                connection, server_hostname=place.host, suppress_ragged_eofs=False
            )
            sockets.enter_context(connection).settimeout(self.time_left())
        connection.sendall(place.request())
        response = HTTPResponse(cast(socket.socket, _Hurried(connection, self)))
        sockets.enter_context(response).begin()
        return response

    def _connect(self, place: _Place) -> socket.socket:
        # By address, since a second look-up of the name could give another answer.
        found = _resolve(place.host, self.time_left())
        addresses = [each for each in found if is_allowed(each, self.limits.allowed_networks)]
        if not addresses:
            raise file_refusal("private_address", value=place.host)
        for address in addresses[:-1]:
            with suppress(OSError):
                return socket.create_connection((address, place.port), min(5, self.time_left() / 2))
        return socket.create_connection((addresses[-1], place.port), self.time_left())


class _Hurried(io.RawIOBase):
    """A socket whose reads share one deadline. Its own time-out restarts with every byte."""

    def __init__(self, connection: socket.socket, transfer: _Transfer) -> None:
        self.connection, self.transfer = connection, transfer

    def makefile(self, mode: str) -> io.BufferedReader:
        return io.BufferedReader(self)

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        self.connection.settimeout(self.transfer.time_left())
        return self.connection.recv_into(buffer)


def _resolve(host: str, seconds: float) -> list[str]:
    """In a thread, because the system's resolver takes no time limit."""
    answer: Future[list[str]] = Future()

    def look_up() -> None:
        try:
            found = socket.getaddrinfo(host, None, type=socket.SOCK_STREAM)
            answer.set_result([str(each[4][0]) for each in found])
        except (OSError, ValueError) as error:
            answer.set_exception(error)

    threading.Thread(target=look_up, daemon=True).start()
    return answer.result(seconds)


def _as_sent(header: str) -> str:
    """Headers are read as Latin-1, but servers mostly write UTF-8."""
    try:
        return header.encode("latin-1").decode()
    except UnicodeError:
        return header


def _name(place: _Place, headers: Message) -> str:
    parameters = headers.get_params([], "Content-Disposition")
    # The library puts filename* after filename, and the former is the exact one.
    offered = [
        collapse_rfc2231_value(value) if isinstance(value, tuple) else _as_sent(value)
        for key, value in reversed(parameters)
        if key == "filename"
    ]
    names = map(_bare, [*offered, unquote(place.target.partition("?")[0]).rstrip("/")])
    name = next(filter(None, names), "download")
    if not _ENDING.search(name) and "Content-Type" in headers:
        name += _ending_of(headers.get_content_type())
    # Some servers compress although asked not to, and the name must fit the bytes.
    if "gzip" in headers.get("Content-Encoding", "") and not name.endswith((".gz", ".tgz")):
        name += ".gz"
    return name


def _bare(path: str) -> str:
    name = re.sub(r"[\x00-\x1f\x7f-\x9f\ud800-\udfff]", "", re.split(r"[/\\]", path)[-1])
    return name[-200:].strip(". ")


def _ending_of(media_type: str) -> str:
    if media_type == media_types.UNKNOWN:
        return ""
    newer = {media_types.media_type(f"file{each}"): each for each in _NEWER_ENDINGS}
    return newer.get(media_type) or mimetypes.MimeTypes().guess_extension(media_type) or ""
