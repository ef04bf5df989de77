"""Registering DOIs. Every operation states what should be so, and can therefore be repeated."""

import json
from base64 import b64encode
from contextlib import closing
from http.client import HTTPException
from typing import Any, Protocol
from urllib.error import HTTPError
from urllib.parse import quote
from urllib.request import HTTPRedirectHandler, Request, build_opener

from zope.interface import Interface

from eprints_pyramid.config.archive import ArchiveConfig
from eprints_pyramid.errors import EPrintsError

_SECONDS = 20
_LONGEST_REPLY = 2**24
_JSON_API = "application/vnd.api+json"


class NotRegistered(EPrintsError):
    """The agency did not do what was asked."""


class Registrar(Protocol):
    def reserve(self, doi: str) -> None:
        """Takes the name, and tells nothing of the record."""

    def release(self, doi: str) -> None:
        """Gives back a name that was only reserved."""

    def publish(self, doi: str, url: str, xml: bytes) -> None:
        """Makes it lead to the URL, and be found by its DataCite XML."""

    def hide(self, doi: str) -> None:
        """Takes its metadata out of public view. It still leads where it did."""


class IRegistrar(Interface):
    """The utility that makes an archive's :class:`Registrar`: ``function(config)``."""


class _NoRedirects(HTTPRedirectHandler):
    def redirect_request(self, *_: Any, **__: Any) -> None:
        """The password is for the configured address alone."""


class DataCite:
    """DataCite's REST API. A PUT makes the DOI if it is new, and changes it if it is not."""

    def __init__(self, config: ArchiveConfig) -> None:
        self._settings = config.settings.doi
        self._agent = f"eprints-pyramid (mailto:{quote(config.address.adminemail, '@+')})"

    def reserve(self, doi: str) -> None:
        self._put(doi)

    def release(self, doi: str) -> None:
        self._send("DELETE", doi)

    def publish(self, doi: str, url: str, xml: bytes) -> None:
        # DataCite passes over an event that it cannot carry out, so only the state tells.
        state = self._put(doi, event="publish", url=url, xml=b64encode(xml).decode())
        if state != "findable":
            raise NotRegistered(f'DataCite left {doi} in the state "{state}".')

    def hide(self, doi: str) -> None:
        if self._put(doi, event="hide") == "findable":
            raise NotRegistered(f"DataCite left {doi} findable.")

    def _put(self, doi: str, **attributes: str) -> str:
        """Gives the DOI's state."""
        document = {"data": {"type": "dois", "attributes": {"doi": doi, **attributes}}}
        reply = self._send("PUT", doi, json.dumps(document).encode())
        try:
            return str(json.loads(reply)["data"]["attributes"]["state"])
        except (ValueError, LookupError, TypeError):
            raise NotRegistered("The reply is not DataCite's. Check doi.url.") from None

    def _send(self, method: str, doi: str, body: bytes | None = None) -> bytes:
        settings = self._settings
        credentials = b64encode(f"{settings.repository_id}:{settings.password}".encode()).decode()
        headers = {"Accept": _JSON_API, "Content-Type": _JSON_API, "User-Agent": self._agent}
        headers["Authorization"] = f"Basic {credentials}"
        url = f"{settings.url.rstrip('/')}/dois/{quote(doi)}"
        try:
            request = Request(url, body, headers, method=method)
            with build_opener(_NoRedirects).open(request, timeout=_SECONDS) as reply:
                return bytes(reply.read(_LONGEST_REPLY))
        except HTTPError as refusal:
            with closing(refusal):
                if (method, refusal.code) == ("DELETE", 404):
                    return b""
                raise NotRegistered(_explained(refusal)) from None
        except (OSError, HTTPException) as error:
            cause = getattr(error, "reason", error)
            raise NotRegistered(f"{settings.url} did not answer: {cause}") from None


def _explained(refusal: HTTPError) -> str:
    try:
        errors = json.loads(refusal.read(_LONGEST_REPLY))["errors"]
        reason = "; ".join(f"{each.get('source', '')} {each['title']}".strip() for each in errors)
    except (OSError, HTTPException, ValueError, LookupError, TypeError, AttributeError):
        reason = refusal.reason
    # To a PUT, which makes what is not there, 404 can only mean that the caller is not known.
    is_stranger = refusal.code in (401, 403, 404)
    return f"DataCite answered {refusal.code}: {reason[:500]}" + " Check [doi]." * is_stranger
