"""The public operations on an archive, for scripts.

Each function hands its call to ``operations/``, and supplies the one thing that is missing there:
a default for ``by``, the user whose rights apply. Without ``by``, no permission is checked.
Each operation that changes something is one transaction, committed when it returns.
"""

from collections.abc import Iterable, Iterator
from typing import IO

from eprints_pyramid.access import policy
from eprints_pyramid.access.policy import SYSTEM, Actor
from eprints_pyramid.catalog.record_lists import Results
from eprints_pyramid.catalog.script_search import search_live_eprints
from eprints_pyramid.content.archive import Archive
from eprints_pyramid.content.document import Document
from eprints_pyramid.content.eprint import EPrint
from eprints_pyramid.content.record import Record
from eprints_pyramid.content.subject import Subject
from eprints_pyramid.content.user import User
from eprints_pyramid.errors import (
    Busy,
    Changed,
    EPrintsError,
    InvalidRecord,
    NotAllowed,
    NotFound,
    WrongState,
)
from eprints_pyramid.formats.csl_item import csl_item
from eprints_pyramid.formats.export import export_eprints
from eprints_pyramid.formats.registry import Format
from eprints_pyramid.instance import open_archive
from eprints_pyramid.operations import (
    api_tokens,
    document_files,
    documents,
    eprints,
    field_values,
    subjects,
    url_uploads,
    users,
)
from eprints_pyramid.operations.field_values import Values
from eprints_pyramid.operations.transactions import writing

__all__ = [
    "Busy",
    "Changed",
    "EPrintsError",
    "Format",
    "InvalidRecord",
    "NotAllowed",
    "NotFound",
    "WrongState",
    "add_file",
    "add_url",
    "clone_eprint",
    "confirm_user",
    "create_eprint",
    "create_subject",
    "create_token",
    "create_user",
    "csl_item",
    "delete_eprint",
    "delete_subject",
    "export",
    "get_eprint",
    "open_archive",
    "put_file",
    "remove_document",
    "remove_file",
    "search",
    "set_main",
    "transition",
    "update",
    "writing",
]


def get_eprint(archive: Archive, eprintid: int | str, *, by: Actor = SYSTEM) -> EPrint:
    """A record, in any state."""
    return policy.visible_eprint(by, archive, eprintid)


def search(archive: Archive, words: str = "", /, order: str = "", **fields: str) -> Results:
    """The live eprints that have the words, and match each field's search.

    ``words=`` works as a keyword too, unless the archive has a field of that name.
    """
    return search_live_eprints(archive, words, order, fields)


def export(
    archive: Archive, format: str, eprints: Iterable[EPrint], *, by: Actor = SYSTEM
) -> Iterator[str]:
    """The records as text, in pieces. ``by=None`` gives what the public may see."""
    return export_eprints(archive, format, eprints, by=by)


def create_eprint(archive: Archive, values: Values, *, by: Actor = SYSTEM) -> EPrint:
    """A new draft in the inbox of ``by``. It needs a type."""
    return eprints.create_eprint(archive, values, by=by)


def clone_eprint(original: EPrint, as_version: bool = False, *, by: Actor = SYSTEM) -> EPrint:
    """A new draft with the values, but not the files, of another eprint; or its next version."""
    return eprints.clone_eprint(original, as_version=as_version, by=by)


def update(
    record: Record,
    values: Values,
    revision: int | None = None,
    complete: bool = False,
    *,
    by: Actor = SYSTEM,
) -> None:
    """Sets some fields of an eprint, document, user or subject. None unsets a field."""
    field_values.update(record, values, revision=revision, complete=complete, by=by)


def transition(
    eprint: EPrint,
    action: str,
    reason: str = "",
    revision: int | None = None,
    *,
    by: Actor = SYSTEM,
) -> None:
    """Takes an action of the workflow: submit, approve, return, reject, reopen, retire, restore."""
    eprints.transition(eprint, action, reason=reason, revision=revision, by=by)


def delete_eprint(eprint: EPrint, *, by: Actor = SYSTEM) -> None:
    """Removes a record that has never been live."""
    eprints.delete_eprint(eprint, by=by)


def add_file(
    eprint: EPrint,
    name: str,
    content: IO[bytes],
    values: Values | None = None,
    unpack: bool = False,
    convert: bool = False,
    *,
    by: Actor = SYSTEM,
) -> Document:
    """Makes a document of a file, or replaces the eprint's file of that name."""
    return documents.add_file(eprint, name, content, values, unpack=unpack, convert=convert, by=by)


def add_url(
    eprint: EPrint,
    url: str,
    values: Values | None = None,
    unpack: bool = False,
    convert: bool = False,
    follow_links: bool = False,
    *,
    by: Actor = SYSTEM,
) -> Document:
    """Makes a document of the file at a URL."""
    return url_uploads.add_url(
        eprint, url, values, unpack=unpack, convert=convert, follow_links=follow_links, by=by
    )


def remove_document(document: Document, *, by: Actor = SYSTEM) -> None:
    """Removes a document. Its position is never used again."""
    documents.remove_document(document, by=by)


def put_file(document: Document, name: str, content: IO[bytes], *, by: Actor = SYSTEM) -> None:
    """Adds a file to a document, or replaces the one of that name."""
    document_files.put_file(document, name, content, by=by)


def remove_file(document: Document, name: str, *, by: Actor = SYSTEM) -> None:
    """Removes a file other than the main one."""
    document_files.remove_file(document, name, by=by)


def set_main(document: Document, name: str, *, by: Actor = SYSTEM) -> None:
    """Chooses the file that the document's link leads to."""
    document_files.set_main(document, name, by=by)


def create_subject(
    archive: Archive, subjectid: str, values: Values, *, by: Actor = SYSTEM
) -> Subject:
    """A new subject. It needs a ``name`` and ``parents``."""
    return subjects.create_subject(archive, subjectid, values, by=by)


def delete_subject(subject: Subject, *, by: Actor = SYSTEM) -> None:
    """Removes a subject that nothing uses."""
    subjects.delete_subject(subject, by=by)


def create_user(
    archive: Archive, values: Values, confirmed: bool = True, *, by: Actor = SYSTEM
) -> User:
    """A new account. It needs a username, an email and a usertype, and may have a password."""
    return users.create_user(archive, values, confirmed=confirmed, by=by)


def confirm_user(user: User) -> None:
    """Lets an account sign in, with the type that the hook or ``[accounts]`` chooses for it."""
    users.confirm_user(user, by=SYSTEM)


def create_token(user: User, name: str = "", read_only: bool = False) -> str:
    """A new API token. Only its hash is stored, so it cannot be shown again."""
    return api_tokens.create_token(user, name, read_only=read_only, by=SYSTEM)
