"""Finds what is wrong with a stored archive, and mends what can be derived."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby
from pathlib import Path

from eprints_pyramid.catalog.file_text_index import TEXT
from eprints_pyramid.catalog.indexer import add_missing, catch_up, rebuild
from eprints_pyramid.catalog.services import catalog_of
from eprints_pyramid.catalog.verify import find_wrongly_indexed
from eprints_pyramid.content.archive import Archive
from eprints_pyramid.content.connection import connection_of
from eprints_pyramid.content.document import File
from eprints_pyramid.content.stored_files import each_eprint, stored_files, stored_files_of
from eprints_pyramid.content.user import User
from eprints_pyramid.files.text_extraction import has_text
from eprints_pyramid.operations.deleted_files import files_awaiting_removal
from eprints_pyramid.operations.derived_files import index_files, schedule_all_derived_files
from eprints_pyramid.progress import task
from eprints_pyramid.storage.database import write_transaction

_REPAIR = "Run: eprints check --repair"
_NAMED = 10


@dataclass(frozen=True)
class Finding:
    message: str
    #: Otherwise it is a warning.
    is_error: bool = True


DAMAGED_INDEXES = Finding(f"the indexes are damaged. {_REPAIR}")


def database_findings(archive: Archive) -> list[Finding]:
    """While there are any, nothing else can be looked at."""
    database = connection_of(archive).db()
    with task("Checking the database"):
        if not database.find_damage():
            return []
    found = database.find_damage(skipped=[archive.derived["catalog"]])
    findings = [Finding(f"the database is damaged: {each}. Restore a backup.") for each in found]
    return findings or [DAMAGED_INDEXES]


def replace_indexes(archive: Archive) -> None:
    """For ones that cannot be read, and so cannot serve while others are built."""
    with write_transaction(connection_of(archive)):
        catalog = archive.derived["catalog"]
        for name in list(catalog):
            del catalog[name], archive.derived["stale"][name]
        add_missing(archive)
    catch_up(archive)


def derived_findings(archive: Archive) -> Iterator[Finding]:
    if ids := find_wrongly_indexed(archive):
        yield Finding(f"the indexes have drifted from {_listed('eprint', ids)}. {_REPAIR}")
    if users := _unfindable(archive):
        named = _listed("user", [each.id for each in users])
        yield Finding(f"the index of accounts lacks {named}. {_REPAIR}")
    for counter, number in _overtaken(archive).items():
        yield Finding(f"the {counter} id {number} is in use, and would be given again. {_REPAIR}")
    if ids := sorted({file.document.eprint.id for file in _unsearchable(archive)}):
        yield Finding(
            f"the text of files of {_listed('eprint', ids)} is not indexed. {_REPAIR}", False
        )


def file_findings(archive: Archive) -> Iterator[Finding]:
    for eprint in each_eprint(archive, doing="Checking the documents"):
        for document in eprint.documents:
            place = f"eprint {eprint.id}, document {document.position}"
            unfetched = (each.name for each in document.files if not each.sha256)
            yield from (Finding(f'{place}: "{n}" is not yet fetched.', False) for n in unfetched)
    volumes = archive.services.volumes
    for holding in stored_files(archive, "Checking the files"):
        if fault := volumes.find_fault(holding.eprintid, holding.sha256):
            yield Finding(f"{holding} {fault}. {_REPAIR} --from BACKUP")
    for path in _orphans(archive):
        yield Finding(f"{path} is an orphan: no record or history names it.", False)


def mend_derived(archive: Archive) -> Iterator[str]:
    """Says what it has done."""
    if find_wrongly_indexed(archive):
        rebuild(archive)
        yield "the indexes were built again."
    users, counters = _unfindable(archive), _overtaken(archive)
    if users or counters:
        with write_transaction(connection_of(archive)):
            for user in (each for each in users if archive.users.by_id(each.id) is each):
                archive.users.repair_index(user)
            for counter, number in counters.items():
                archive.reserve_id(counter, number)
        yield from ["the index of accounts was completed."] * bool(users)
        yield from (
            f"the next {counter} id is above {number}." for counter, number in counters.items()
        )
    if unsearchable := {file.sha256 for file in _unsearchable(archive)}:
        index_files(archive)
        schedule_all_derived_files(archive)
        catalog_of(archive).file_index.queue_all_texts()
        while index_files(archive):
            pass
        yield f"the text of files is indexed again, or will be by the jobs ({len(unsearchable)})."


def _listed(kind: str, ids: list[int]) -> str:
    more = f" and {len(ids) - _NAMED} more" if ids[_NAMED:] else ""
    return f"{kind}{'s' * (len(ids) > 1)} {', '.join(map(str, ids[:_NAMED]))}{more}"


def _unfindable(archive: Archive) -> list[User]:
    return [each for each in archive.users if archive.users.by_name(each.username) is None]


def _overtaken(archive: Archive) -> dict[str, int]:
    """Each counter that is not above the highest id in use, and that id."""
    highest = {
        "eprint": archive.eprints.maxKey() if archive.eprints else 0,
        "user": max((each.id for each in archive.users), default=0),
    }
    return {name: n for name, n in highest.items() if n >= archive.peek_next_id(name)}


def _unsearchable(archive: Archive) -> Iterator[File]:
    index = catalog_of(archive).file_index
    for eprint in each_eprint(archive, doing="Checking the text of files"):
        if eprint.is_live and f"derive-{eprint.id}" not in archive.jobs:
            for file in (file for document in eprint.documents for file in document.files):
                if not (file.sha256 and has_text(file.media_type)):
                    continue
                if not file.derived(TEXT).is_file() or index.is_missing(file.sha256):
                    yield file


def _orphans(archive: Archive) -> Iterator[Path]:
    def unnamed(eprintid: int, paths: list[Path]) -> list[Path]:
        eprint = archive.eprint(eprintid)
        named = {
            *(stored_files_of(eprint) if eprint else ()),
            *files_awaiting_removal(archive, eprintid),
        }
        return [each for each in paths if each.name not in named and each.exists()]

    connection = connection_of(archive)
    for eprintid, group in groupby(archive.services.volumes.contents(), lambda each: each[0]):
        if suspects := unnamed(eprintid, [path for _, path in group]):
            # An upload is put in its place just before the commit that names it.
            with write_transaction(connection):
                suspects = unnamed(eprintid, suspects)
            yield from suspects
        connection.cacheGC()
