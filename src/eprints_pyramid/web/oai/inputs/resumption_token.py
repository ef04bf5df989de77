"""Makes and reads the resumption tokens that continue a long list."""

import base64
import json
from dataclasses import dataclass
from typing import Self

from eprints_pyramid.catalog.oai_harvest import Position
from eprints_pyramid.web.oai.inputs.arguments import OaiError

_TOKEN_TYPES = [str, str, str, str, int, int, int]


class BadToken(OaiError):
    def __init__(self) -> None:
        super().__init__("badResumptionToken", "This is not a token that the archive gave.")


@dataclass(frozen=True)
class ListRequest:
    """A list request, and how far the harvest has got.

    A resumption token holds all of this, so the server stores nothing and a token never expires.
    """

    #: The metadata prefix. It is empty for ListIdentifiers in OAI-PMH 1.1.
    prefix: str
    until: str
    set: str
    position: Position
    cursor: int = 0

    @classmethod
    def of(cls, arguments: dict[str, str]) -> Self:
        """Reads the resumption token, or else starts a new list. Raises BadToken."""
        if "resumptionToken" in arguments:
            return cls._from_token(arguments["resumptionToken"])
        until = _stored_timestamp(arguments.get("until", "9999-12-31"), "23:59:59")
        start = Position(_stored_timestamp(arguments.get("from", "0000-01-01"), "00:00:00"))
        return cls(arguments.get("metadataPrefix", ""), until, arguments.get("set", ""), start)

    @classmethod
    def _from_token(cls, token: str) -> Self:
        try:
            parts = json.loads(base64.urlsafe_b64decode(token + "==").decode("ascii"))
        except (ValueError, RecursionError):
            raise BadToken from None
        if not isinstance(parts, list) or [type(part) for part in parts] != _TOKEN_TYPES:
            raise BadToken
        prefix, until, spec, stamp, eprintid, transaction, cursor = parts
        if not all(0 < number < 2**31 - 1 for number in (eprintid, cursor)):
            raise BadToken
        return cls(prefix, until, spec, Position(stamp, eprintid, transaction), cursor)

    def token(self, position: Position, count: int) -> str:
        """Returns the next page's token, after ``count`` records that ended at ``position``."""
        parts = [self.prefix, self.until, self.set, *position, self.cursor + count]
        text = json.dumps(parts, separators=(",", ":"))
        return base64.urlsafe_b64encode(text.encode()).decode().rstrip("=")


def _stored_timestamp(datestamp: str, default_time: str) -> str:
    """Converts a datestamp to the stored form. ``default_time`` is used if it is only a date."""
    return f"{datestamp[:10]} {datestamp[11:19] or default_time}"
