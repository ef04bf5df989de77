"""The root object of an archive's database. URL traversal also starts there."""

from collections.abc import Mapping
from types import MappingProxyType
from typing import Any

from BTrees.IOBTree import IOBTree
from BTrees.OOBTree import OOBTree
from persistent.mapping import PersistentMapping

from eprints_pyramid.content.acl import Acl
from eprints_pyramid.content.eprint import EPrint
from eprints_pyramid.content.record import parse_id
from eprints_pyramid.content.services import Resource
from eprints_pyramid.content.subject import Subjects
from eprints_pyramid.content.user import Users

ROOT_KEY = "archive"
FIRST_ID = 1000


class Archive(Resource):
    __parent__ = None
    __name__ = ""
    #: The name, logo, colour and phrases that admins have set in the browser.
    branding: Mapping[str, str] = MappingProxyType({})

    def __init__(self, format_version: int) -> None:
        self.format_version = format_version
        self.eprints = IOBTree()
        self.users = Users(self)
        self.subjects = Subjects(self)
        self.jobs = OOBTree()
        self._counters = PersistentMapping()
        #: Data that can be rebuilt from the records. It is not part of the stored format.
        self.derived = PersistentMapping()

    def __repr__(self) -> str:
        return f"<Archive of {len(self.eprints)} eprints>"

    def __acl__(self) -> Acl:
        return self.services.rights.of_archive()

    def __getitem__(self, name: str) -> Any:
        if name in (self.users.__name__, self.subjects.__name__):
            return getattr(self, name)
        eprint = self.eprint(name)
        if eprint is None:
            raise KeyError(name)
        return eprint

    def eprint(self, eprintid: object) -> EPrint | None:
        """Returns the eprint with this id, given as a number or as text, or None."""
        number = parse_id(eprintid)
        found: EPrint | None = self.eprints.get(number) if number else None
        return found

    def next_id(self, counter: str) -> int:
        """Returns a new id from the counter with this name, such as "eprint" or "user"."""
        number = self.peek_next_id(counter)
        self._counters[counter] = number + 1
        return number

    def peek_next_id(self, counter: str) -> int:
        """Returns what ``next_id`` would return, without advancing the counter."""
        return int(self._counters.get(counter, FIRST_ID))

    def reserve_id(self, counter: str, number: int) -> None:
        """Makes sure that ``next_id`` never returns ``number``."""
        if number >= self.peek_next_id(counter):
            self._counters[counter] = number + 1
