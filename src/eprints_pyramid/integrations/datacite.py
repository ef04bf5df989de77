"""Registers DOIs with DataCite. Every operation can safely be repeated."""

import json
from base64 import b64encode
from typing import Protocol
from urllib.parse import quote

from zope.interface import Interface

from eprints_pyramid.config.archive import ArchiveConfig
from eprints_pyramid.errors import EPrintsError
from eprints_pyramid.integrations.service_requests import NoReply, Reply, send_request

_TIMEOUT_SECONDS = 20
_MAX_REPLY_BYTES = 2**24
_JSON_API = "application/vnd.api+json"


class NotRegistered(EPrintsError):
    """The agency did not do what was asked."""


class Registrar(Protocol):
    def reserve(self, doi: str) -> None:
        """Reserves the DOI, without sending any metadata."""

    def release(self, doi: str) -> None:
        """Deletes a DOI that was reserved and never published."""

    def publish(self, doi: str, url: str, xml: bytes) -> None:
        """Makes the DOI resolve to the URL, and publishes its DataCite XML."""

    def hide(self, doi: str) -> None:
        """Hides the DOI's metadata from the public. The DOI still resolves."""


class IRegistrar(Interface):
    """The utility that makes an archive's :class:`Registrar`: ``function(config)``."""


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
        # DataCite ignores an event that it cannot carry out, so check the resulting state.
        state = self._put(doi, event="publish", url=url, xml=b64encode(xml).decode())
        if state != "findable":
            raise NotRegistered(f'DataCite left {doi} in the state "{state}".')

    def hide(self, doi: str) -> None:
        if self._put(doi, event="hide") == "findable":
            raise NotRegistered(f"DataCite left {doi} findable.")

    def _put(self, doi: str, **attributes: str) -> str:
        """Returns the DOI's state."""
        document = {"data": {"type": "dois", "attributes": {"doi": doi, **attributes}}}
        reply = self._send("PUT", doi, json.dumps(document).encode())
        try:
            return str(json.loads(reply)["data"]["attributes"]["state"])
        except (ValueError, LookupError, TypeError):
            raise NotRegistered("The reply is not DataCite's. Check doi.url.") from None

    def _send(self, method: str, doi: str, body: bytes | None = None) -> bytes:
        settings = self._settings
        try:
            reply = send_request(
                method,
                f"{settings.url.rstrip('/')}/dois/{quote(doi)}",
                _TIMEOUT_SECONDS,
                _MAX_REPLY_BYTES,
                data=body,
                headers={"Accept": _JSON_API, "Content-Type": _JSON_API, "User-Agent": self._agent},
                # As bytes, since requests would encode text as Latin-1.
                auth=(settings.repository_id.encode(), settings.password.encode()),
                # The password must go only to the configured address.
                allow_redirects=False,
            )
        except NoReply as error:
            raise NotRegistered(f"{settings.url} did not answer: {error}") from None
        is_already_deleted = method == "DELETE" and reply.status == 404
        if not (reply.is_success or is_already_deleted):
            raise NotRegistered(_describe_refusal(reply))
        return reply.body


def _describe_refusal(reply: Reply) -> str:
    try:
        errors = json.loads(reply.body)["errors"]
        reason = "; ".join(f"{each.get('source', '')} {each['title']}".strip() for each in errors)
    except (ValueError, LookupError, TypeError, AttributeError):
        reason = reply.reason
    message = f"DataCite answered {reply.status}: {reason[:500]}"
    # A PUT creates a missing DOI, so its 404 can only mean that the account is unknown.
    if reply.status in (401, 403, 404):
        message += " Check [doi]."
    return message
