"""Finds the records that faults of release 1.0 may have left more open than was intended.

It reads what is stored, and changes nothing. Most findings are only possibilities that an editor
must check, because release 1.0 did not record a restriction that it ignored.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from eprints_pyramid import clock
from eprints_pyramid.content.archive import Archive
from eprints_pyramid.content.document import ACCESS_FIELDS, Document
from eprints_pyramid.content.eprint import ARCHIVE, BUFFER, EPrint
from eprints_pyramid.content.record import parse_id
from eprints_pyramid.content.stored_files import each_eprint
from eprints_pyramid.importers.sword.embargo_statements import Restrictions
from eprints_pyramid.importers.text.names import split_contacts
from eprints_pyramid.operations.sword_embargoes import announced_access
from eprints_pyramid.schema import csl_vocabulary
from eprints_pyramid.schema.dataset import PUBLIC
from eprints_pyramid.schema.types.base import Value, first_text
from eprints_pyramid.workflow.validation import invalid_values

HistoryEntry = Mapping[str, Any]


@dataclass(frozen=True)
class Exposure:
    eprintid: int
    #: A short name for the kind of finding. The manual's page on upgrades says what to do for each.
    kind: str
    detail: str


def find_exposures(archive: Archive) -> Iterator[Exposure]:
    """Runs every check on every eprint, and yields the findings."""
    checks = {
        "embargo-ended": _opened_by_embargo_end,
        "embargo-ignored": _ignored_embargoes,
        "open-twin": _open_duplicates,
        "opened-by-import": _opened_by_import,
        "old-grants": _grants_of_earlier_depositor,
        "copy-sent": _copies_sent_after_closure,
        "reused-id": _reused_depositor_id,
        "address-in-name": _addresses_in_names,
        "invalid-value": _invalid_uploaded_values,
    }
    for eprint in each_eprint(archive, progress_label="Checking access"):
        for kind, check in checks.items():
            yield from (Exposure(eprint.id, kind, detail) for detail in check(eprint))


def _label(document: Document) -> str:
    return f'document {document.position} ("{document.get("main") or document.get("link", "")}")'


def _open_documents(eprint: EPrint) -> list[Document]:
    return [each for each in eprint.documents if each.security == PUBLIC]


def _history_entries(eprint: EPrint, action: str) -> list[tuple[int, HistoryEntry]]:
    """Returns the history entries of one action, each with its number."""
    return [
        (number, each) for number, each in enumerate(eprint.history) if each["action"] == action
    ]


def _opened_by_embargo_end(eprint: EPrint) -> Iterator[str]:
    for document in eprint.documents:
        if document.is_opened_by_embargo_end:
            yield (
                f"{_label(document)} is public, since its embargo until "
                f"{document.get('date_embargo')} has ended. If anyone has set it to "
                f'"{document.get("security")}" again since, that was ignored.'
            )


def _ignored_embargoes(eprint: EPrint) -> Iterator[str]:
    if not _history_entries(eprint, "sword"):
        return
    # An Atom entry's rights statement was stored in a note field, with the other leftovers.
    remarks = {"note", *(each.field.name for each in eprint.services.crosswalk.leftovers)}
    found = Restrictions()
    for name in sorted(remarks):
        found.add_remark(first_text(eprint.stored.get(name)) or "")
    today = eprint.services.settings.today()
    statements = [f"an embargo until {day}" for day in found.embargo_ends if day > today]
    statements += [f'"{each}"' for each in found.unclear_statements(today)]
    if not statements:
        return
    for document in _open_documents(eprint):
        yield f"{_label(document)} is public, but its sender named {statements[0]}."
    if not eprint.documents and not announced_access(eprint):
        yield f"its sender named {statements[0]}, which a file that comes later will not get."


def _open_duplicates(eprint: EPrint) -> Iterator[str]:
    """Finds a public document whose main file has the same name as a restricted one's."""
    by_name: dict[str, list[Document]] = {}
    for document in eprint.documents:
        if document.main_file:
            by_name.setdefault(document.main_file.name, []).append(document)
    for duplicates in by_name.values():
        closed = next((each for each in duplicates if each.security != PUBLIC), None)
        for document in duplicates:
            if closed and document.security == PUBLIC:
                yield f"{_label(document)} is public, but {_label(closed)} is not."


def _opened_by_import(eprint: EPrint) -> Iterator[str]:
    """Finds a public document that its history last recorded as restricted.

    An import in release 1.0 replaced documents without writing a history entry.
    """
    if not any(number for number, _ in _history_entries(eprint, "import")):
        return
    recorded: dict[int, dict[str, Value]] = {}
    for entry in (each for each in eprint.history if "document" in each):
        recorded.setdefault(entry["document"], {}).update(entry.get("after", {}))
    restricted = {
        position: values
        for position, values in recorded.items()
        if values.get("security") not in (None, PUBLIC) or values.get("date_embargo")
    }
    has_lost_one = bool(restricted.keys() - {each.position for each in eprint.documents})
    for document in _open_documents(eprint):
        last = restricted.get(document.position, {})
        differs = any(last[n] != document.stored.get(n) for n in ACCESS_FIELDS if n in last)
        if differs or (has_lost_one and document.position not in recorded):
            yield f"{_label(document)} is public, but it replaced a restricted one by import."


def _grants_of_earlier_depositor(eprint: EPrint) -> Iterator[str]:
    imports = [number for number, _ in _history_entries(eprint, "import")]
    if not imports:
        return

    def by_another_before_import(action: str) -> list[HistoryEntry]:
        earlier = (
            each for number, each in _history_entries(eprint, action) if number < imports[-1]
        )
        return [each for each in earlier if each["userid"] != eprint.get("userid")]

    for userid in {each.get("other") for each in by_another_before_import("share")}:
        if userid in eprint.sharers and (user := eprint.archive.users.by_id(userid)):
            yield f'it is still shared with "{user.username}", as an earlier depositor chose.'
    links = [each for each in eprint.copy_requests.values() if each.digest]
    last_day = max((each.expires for each in links), default="")
    if last_day > clock.stamp() and by_another_before_import("grant_copy"):
        yield f"a link that was mailed before an import replaced it works until {last_day[:10]}."


def _copies_sent_after_closure(eprint: EPrint) -> Iterator[str]:
    depositor = eprint.get("userid")
    for document in (each for each in eprint.documents if each.is_closed_by_staff):
        is_closed = False
        for entry in eprint.history:
            if entry.get("document") == document.position and entry["userid"] != depositor:
                is_closed |= not entry.get("after", {}).keys().isdisjoint(ACCESS_FIELDS)
            elif is_closed and entry["action"] == "grant_copy" and entry["userid"] == depositor:
                yield (
                    f"its depositor sent a reader a copy on {entry['at'][:10]}, "
                    f"after staff had closed {_label(document)}."
                )


def _reused_depositor_id(eprint: EPrint) -> Iterator[str]:
    erased = eprint.archive.users.erased_ids
    for userid in (parse_id(eprint.get("userid")), *eprint.sharers):
        if userid and userid in erased and (user := eprint.archive.users.by_id(userid)):
            yield f'"{user.username}" has access by the id {userid}, which an erased account had.'


def _addresses_in_names(eprint: EPrint) -> Iterator[str]:
    crosswalk = eprint.services.crosswalk
    variables = crosswalk.variables(crosswalk.csl_type(eprint.type))
    selectors = (each for role in csl_vocabulary.RELATORS for each in variables.get(role, ()))
    for field in dict.fromkeys(each.field for each in selectors):
        _, contacts = split_contacts(str(eprint.public(field) or "").replace("'", " "))
        if "email" in contacts:
            yield f'the public field "{field.name}" holds the address {contacts["email"]}.'


def _invalid_uploaded_values(eprint: EPrint) -> Iterator[str]:
    is_uploaded = any(each["userid"] for _, each in _history_entries(eprint, "import"))
    if is_uploaded and eprint.state in (BUFFER, ARCHIVE):
        problems = [
            each for record in (eprint, *eprint.documents) for each in invalid_values(record)
        ]
        for name in dict.fromkeys(each.field for each in problems):
            yield f'"{name}" came from an uploaded file with a value that a form would refuse.'
