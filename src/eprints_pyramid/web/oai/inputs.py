"""Checks an OAI-PMH request, and makes and reads resumption tokens."""

import base64
import json
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from datetime import datetime

from eprints_pyramid.catalog.oai_harvest import Position

#: Each verb's required and optional arguments.
Verbs = Mapping[str, tuple[tuple[str, ...], tuple[str, ...]]]

_LIST = (("metadataPrefix",), ("from", "until", "set"))
VERBS: Verbs = {
    "Identify": ((), ()),
    "ListMetadataFormats": ((), ("identifier",)),
    "ListSets": ((), ()),
    "GetRecord": (("identifier", "metadataPrefix"), ()),
    "ListIdentifiers": _LIST,
    "ListRecords": _LIST,
}
_RESUMABLE = ("ListSets", "ListIdentifiers", "ListRecords")
# An argument is repeated in the reply, so it must have the form that the schema gives it.
_WORD = r"[A-Za-z0-9\-_.!~*'()]+"
_DATESTAMP = r"[0-9]{4}-[0-9]{2}-[0-9]{2}(T[0-9]{2}:[0-9]{2}:[0-9]{2}Z)?"
_URI = r"[A-Za-z][A-Za-z0-9+.-]*:(?:[A-Za-z0-9\-_.!~*'();/?:@&=+$,]|%[0-9A-Fa-f]{2})+"
_FORMS = {
    "identifier": f"{_WORD}|{_URI}",
    "metadataPrefix": _WORD,
    "set": f"{_WORD}(:{_WORD})*",
    "from": _DATESTAMP,
    "until": _DATESTAMP,
    "resumptionToken": "[ -\ud7ff]*",
}


class OaiError(Exception):
    def __init__(self, code: str, message: str) -> None:
        super().__init__(message)
        self.code = code


class BadToken(OaiError):
    def __init__(self) -> None:
        super().__init__("badResumptionToken", "This is not a token that the archive gave.")


def checked(params: Iterable[tuple[str, object]], known: Verbs = VERBS) -> dict[str, str]:
    pairs = [(str(name), value if isinstance(value, str) else "") for name, value in params]
    verbs = [value for name, value in pairs if name == "verb"]
    if len(verbs) != 1 or verbs[0] not in known:
        raise OaiError("badVerb", f"Give one verb: {', '.join(known)}.")
    arguments = dict(pairs)
    if len(arguments) < len(pairs):
        raise OaiError("badArgument", "An argument is repeated.")
    required, optional = known[verbs[0]]
    if verbs[0] in _RESUMABLE and "resumptionToken" in arguments:
        required, optional = ("resumptionToken",), ()
    for name in required:
        if name not in arguments:
            raise OaiError("badArgument", f"The argument {name} is missing.")
    for name, value in arguments.items():
        if name != "verb" and name not in required + optional:
            raise OaiError("badArgument", f"The argument {name!a} is not allowed here.")
        if name != "verb" and not re.fullmatch(_FORMS[name], value):
            raise OaiError("badArgument", f"The argument {name} is not in its proper form.")
    _check_dates([arguments[name] for name in ("from", "until") if name in arguments])
    return arguments


def _check_dates(dates: list[str]) -> None:
    try:
        for each in dates:
            datetime.fromisoformat(each)
    except ValueError:
        raise OaiError("badArgument", "There is no such date.") from None
    if len(set(map(len, dates))) > 1:
        raise OaiError("badArgument", "from and until differ in granularity.")
    if dates != sorted(dates):
        raise OaiError("badArgument", "from is later than until.")


@dataclass(frozen=True)
class Listing:
    """A list request and how far it has got. The token holds it all, so it never expires."""

    #: Empty where OAI-PMH 1.1 lists identifiers.
    prefix: str
    until: str
    set: str
    position: Position
    cursor: int = 0

    @classmethod
    def of(cls, arguments: dict[str, str]) -> "Listing":
        if "resumptionToken" in arguments:
            return cls._from_token(arguments["resumptionToken"])
        until = _stamp(arguments.get("until", "9999-12-31"), "23:59:59")
        start = Position(_stamp(arguments.get("from", "0000-01-01"), "00:00:00"))
        return cls(arguments.get("metadataPrefix", ""), until, arguments.get("set", ""), start)

    @classmethod
    def _from_token(cls, token: str) -> "Listing":
        try:
            parts = json.loads(base64.urlsafe_b64decode(token + "==").decode("ascii"))
        except (ValueError, RecursionError):
            raise BadToken from None
        if not isinstance(parts, list) or list(map(type, parts)) != [str] * 4 + [int] * 3:
            raise BadToken
        prefix, until, spec, stamp, eprintid, transaction, cursor = parts
        if not all(0 < number < 2**31 - 1 for number in (eprintid, cursor)):
            raise BadToken
        return cls(prefix, until, spec, Position(stamp, eprintid, transaction), cursor)

    def token(self, position: Position, given: int) -> str:
        """For what follows a page that gave so many records, and ended there."""
        parts = [self.prefix, self.until, self.set, *position, self.cursor + given]
        text = json.dumps(parts, separators=(",", ":"))
        return base64.urlsafe_b64encode(text.encode()).decode().rstrip("=")


def _stamp(datestamp: str, time: str) -> str:
    return f"{datestamp[:10]} {datestamp[11:19] or time}"
