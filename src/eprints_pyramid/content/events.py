"""The events about records and accounts.

``zcml/subscribers.zcml`` lists their subscribers, which run inside the transaction.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field

from eprints_pyramid.content.archive import Archive
from eprints_pyramid.content.eprint import EPrint
from eprints_pyramid.content.user import User


@dataclass(frozen=True)
class EPrintSaved:
    eprint: EPrint


@dataclass(frozen=True)
class EPrintDeleted:
    eprint: EPrint


@dataclass(frozen=True)
class Notice:
    """A mail to send about a record. It uses the phrases ``mail:NAME_subject`` and ``_body``."""

    eprint: EPrint
    name: str
    #: A user, or an address.
    to: User | str
    #: Texts for the phrases' pins.
    pins: Mapping[str, str] = field(default_factory=dict)
    #: It is appended to the record's URL to make the pin ``url``.
    path: str = ""
    language: str = ""


@dataclass(frozen=True)
class Letter:
    """A mail to send about an account. It uses phrases in the same way as ``Notice``."""

    archive: Archive
    address: str
    language: str
    name: str
    pins: Mapping[str, str]
