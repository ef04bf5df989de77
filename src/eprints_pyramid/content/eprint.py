"""An eprint: one deposited work."""

from collections.abc import Mapping
from types import MappingProxyType
from typing import Any, TypeVar

from persistent.list import PersistentList
from zope.interface import Interface, classImplements

from eprints_pyramid import clock
from eprints_pyramid.content.acl import Acl
from eprints_pyramid.content.copyrequest import CopyRequest
from eprints_pyramid.content.document import Document
from eprints_pyramid.content.record import Record, parse_id
from eprints_pyramid.content.user import User
from eprints_pyramid.schema.types.base import Value

INBOX, BUFFER, ARCHIVE, DELETION = STATES = ("inbox", "buffer", "archive", "deletion")


_Other = TypeVar("_Other")


class IEPrint(Interface):
    """The marker interface that the workflow is registered for."""


class EPrint(Record):
    dataset_name = "eprint"

    #: The OAI datestamp: the last change that harvesters can see. None until the record is first
    #: live.
    harvest_stamp: str | None = None
    #: The highest position so far. Positions are never reused, so old links never reach other
    #: files.
    last_position = 0
    #: The ids of the users with whom the depositor shares it, until it is live.
    shared_with: tuple[int, ...] = ()
    #: The depositor's reason for asking to withdraw it. It is cleared when an editor answers.
    removal_reason = ""
    #: Readers' requests for copies of restricted documents, by key.
    copy_requests: Mapping[str, CopyRequest] = MappingProxyType({})

    def __init__(self, archive: Any, eprintid: int, values: Mapping[str, Value]) -> None:
        super().__init__(archive, str(eprintid), {**values, "eprintid": eprintid})
        self._documents: tuple[Document, ...] = ()
        self.history = PersistentList()

    def __acl__(self) -> Acl:
        return self.services.rights.of_eprint(self, self.state)

    def __getitem__(self, name: str) -> Document:
        position = parse_id(name)
        for document in self._documents:
            if document.position == position:
                return document
        raise KeyError(name)

    @property
    def id(self) -> int:
        return int(self.__name__)

    @property
    def state(self) -> str:
        return str(self._values["eprint_status"])

    @state.setter
    def state(self, state: str) -> None:
        self.store("eprint_status", state)

    @property
    def is_live(self) -> bool:
        return self.state == ARCHIVE

    @property
    def was_ever_live(self) -> bool:
        return self.harvest_stamp is not None

    @property
    def depositor(self) -> User | None:
        depositor: User | None = self.archive.users.by_id(self.get("userid"))
        return depositor

    @property
    def sharers(self) -> tuple[int, ...]:
        """The ids of the users whose share is in effect. That is only before the record is live."""
        return self.shared_with if self.state in (INBOX, BUFFER) else ()

    @property
    def last_reason(self) -> str:
        """The editor's reason, if the record's last change of state was to return or retire it."""
        reasons = (each.get("reason", "") for each in reversed(self.history) if "state" in each)
        return str(next(reasons, "")) if self.state in (INBOX, DELETION) else ""

    @property
    def documents(self) -> list[Document]:
        return sorted(self._documents, key=lambda each: each.get("placement", each.position))

    def unsorted_documents(self) -> list[Document]:
        """Returns the documents without using the schema, so it works on a copy of a database."""
        return list(self._documents)

    def add_document(self, values: Mapping[str, Value], position: int | None = None) -> Document:
        document = Document(self, position or self.last_position + 1, values)
        self.last_position = max(self.last_position, document.position)
        self._documents += (document,)
        return document

    def remove_document(self, document: Document) -> None:
        self._documents = tuple(each for each in self._documents if each is not document)

    def record_history(self, action: str, userid: int | None, **details: Value) -> None:
        """Adds an entry to the history. Its revision is the one before the action."""
        entry = {"at": clock.stamp(), "action": action, "userid": userid, "revision": self.revision}
        self.history.append(entry | {key: value for key, value in details.items() if value})


classImplements(EPrint, IEPrint)


def eprint_or_self(record: Document | _Other) -> EPrint | _Other:
    """Returns a document's eprint, and any other record as it is."""
    if isinstance(record, Document):
        eprint: EPrint = record.eprint
        return eprint
    return record
