"""HTTP requests to the services that an admin has configured, with limits on size and time.

These may use a proxy and private addresses. For a URL that a user gave, use ``url_fetch``.
"""

import ssl
import time
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import requests
from urllib3.exceptions import HTTPError


class NoReply(Exception):
    """The service cannot be reached, or its reply is broken, too long or too slow."""


@dataclass(frozen=True)
class Reply:
    status: int
    reason: str
    headers: Mapping[str, str]
    body: bytes

    @property
    def is_success(self) -> bool:
        return 200 <= self.status < 300


def send_request(method: str, url: str, seconds: float, max_bytes: int, **options: Any) -> Reply:
    """``options`` are those of ``requests.request``."""
    deadline = time.monotonic() + seconds
    body = bytearray()

    def read_body(response: requests.Response, **_: Any) -> None:
        # As a hook this also runs for a redirect, whose body requests would read without a limit.
        body.clear()
        with response:
            while chunk := response.raw.read1(2**16, decode_content=True):
                body.extend(chunk)
                if len(body) > max_bytes or time.monotonic() > deadline:
                    raise NoReply("the reply is too long or too slow")

    try:
        response = requests.request(
            method,
            url,
            timeout=seconds,
            stream=True,
            verify=_system_certificates(),
            hooks={"response": read_body},
            **options,
        )
    except (OSError, HTTPError, ValueError) as error:
        raise NoReply(str(_first_cause(error))) from error
    return Reply(response.status_code, response.reason, response.headers, bytes(body))


def _system_certificates() -> str | bool:
    """requests would trust only its own list, which lacks an institution's own authority."""
    paths = ssl.get_default_verify_paths()
    return paths.cafile or paths.capath or True


def _first_cause(error: BaseException) -> BaseException:
    """requests and urllib3 wrap the system's error several times, in ever longer messages."""
    while cause := error.__cause__ or error.__context__:
        error = cause
    return error
