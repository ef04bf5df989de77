"""Checks the verb and the arguments of an OAI-PMH request."""

import re
from collections.abc import Iterable, Mapping
from datetime import datetime

#: Each verb's required and optional arguments.
Verbs = Mapping[str, tuple[tuple[str, ...], tuple[str, ...]]]

_LIST_ARGUMENTS = (("metadataPrefix",), ("from", "until", "set"))
VERBS: Verbs = {
    "Identify": ((), ()),
    "ListMetadataFormats": ((), ("identifier",)),
    "ListSets": ((), ()),
    "GetRecord": (("identifier", "metadataPrefix"), ()),
    "ListIdentifiers": _LIST_ARGUMENTS,
    "ListRecords": _LIST_ARGUMENTS,
}
_RESUMABLE = ("ListSets", "ListIdentifiers", "ListRecords")
# The response repeats the arguments, so each must match its pattern in the protocol's XML schema.
_WORD = r"[A-Za-z0-9\-_.!~*'()]+"
_DATESTAMP = r"[0-9]{4}-[0-9]{2}-[0-9]{2}(T[0-9]{2}:[0-9]{2}:[0-9]{2}Z)?"
_URI = r"[A-Za-z][A-Za-z0-9+.-]*:(?:[A-Za-z0-9\-_.!~*'();/?:@&=+$,]|%[0-9A-Fa-f]{2})+"
_ARGUMENT_PATTERNS = {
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


def check_arguments(params: Iterable[tuple[str, object]], known: Verbs = VERBS) -> dict[str, str]:
    """Returns the arguments, including the verb. Raises OaiError."""
    pairs = [(str(name), value if isinstance(value, str) else "") for name, value in params]
    verbs = [value for name, value in pairs if name == "verb"]
    if len(verbs) != 1 or verbs[0] not in known:
        raise OaiError("badVerb", f"Give one verb: {', '.join(known)}.")
    arguments = dict(pairs)
    if len(arguments) < len(pairs):
        raise OaiError("badArgument", "An argument is repeated.")
    required, optional = known[verbs[0]]
    if verbs[0] in _RESUMABLE and "resumptionToken" in arguments:
        required = ("resumptionToken",)
        optional = ()
    for name in required:
        if name not in arguments:
            raise OaiError("badArgument", f"The argument {name} is missing.")
    for name, value in arguments.items():
        if name != "verb" and name not in required + optional:
            raise OaiError("badArgument", f"The argument {name!a} is not allowed here.")
        if name != "verb" and not re.fullmatch(_ARGUMENT_PATTERNS[name], value):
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
