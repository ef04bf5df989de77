"""Finds damage and inconsistencies in a stored archive, for the ``check`` command."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby
from pathlib import Path

from eprints_pyramid.catalog.file_text_index import TEXT
from eprints_pyramid.catalog.services import catalog_of
from eprints_pyramid.catalog.verify import find_wrongly_indexed
from eprints_pyramid.content.archive import Archive
from eprints_pyramid.content.connection import connection_of
from eprints_pyramid.content.document import File
from eprints_pyramid.content.eprint import EPrint
from eprints_pyramid.content.stored_files import each_eprint, stored_files, stored_files_of
from eprints_pyramid.content.user import User
from eprints_pyramid.files.text_extraction import has_text
from eprints_pyramid.operations.deleted_files import files_awaiting_removal
from eprints_pyramid.operations.transactions import writing
from eprints_pyramid.progress import task

_REPAIR = "Run: eprints check --repair"
_MAX_IDS_IN_MESSAGE = 10


@dataclass(frozen=True)
class Finding:
    message: str
    #: False for a warning.
    is_error: bool = True


DAMAGED_INDEXES = Finding(f"the indexes are damaged. {_REPAIR}")


def database_findings(archive: Archive) -> list[Finding]:
    """Returns the damage in the database. If there is any, the other checks cannot run."""
    database = connection_of(archive).db()
    with task("Checking the database"):
        if not database.find_damage():
            return []
    found = database.find_damage(skipped=[archive.derived["catalog"]])
    findings = [Finding(f"the database is damaged: {each}. Restore a backup.") for each in found]
    return findings or [DAMAGED_INDEXES]


def derived_findings(archive: Archive) -> Iterator[Finding]:
    """Yields the problems of indexes and counters, which ``--repair`` can fix."""
    if ids := find_wrongly_indexed(archive):
        yield Finding(f"the indexes differ from {_format_ids('eprint', ids)}. {_REPAIR}")
    if users := find_unindexed_users(archive):
        named = _format_ids("user", [each.id for each in users])
        yield Finding(f"the index of accounts lacks {named}. {_REPAIR}")
    for counter, number in find_low_counters(archive).items():
        yield Finding(f"the {counter} id {number} is in use, and would be given again. {_REPAIR}")
    if ids := sorted({file.document.eprint.id for file in find_unindexed_files(archive)}):
        yield Finding(
            f"the text of files of {_format_ids('eprint', ids)} is not indexed. {_REPAIR}", False
        )


def file_findings(archive: Archive) -> Iterator[Finding]:
    """Yields the files that are missing, damaged, without text, or not used by any record."""
    for eprint in each_eprint(archive, progress_label="Checking the documents"):
        for document in eprint.documents:
            place = f"eprint {eprint.id}, document {document.position}"
            for file in document.files:
                if not file.sha256:
                    yield Finding(f'{place}: "{file.name}" is not yet fetched.', is_error=False)
    volumes = archive.services.volumes
    for stored in stored_files(archive, "Checking the files"):
        if fault := volumes.find_fault(stored.eprintid, stored.sha256):
            yield Finding(f"{stored} {fault}. {_REPAIR} --from BACKUP")
    for file in find_files_without_text(archive):
        place = f"eprint {file.document.eprint.id}, document {file.document.position}"
        remedy = f"It may be a scan. To read it again: {_REPAIR.removeprefix('Run: ')}"
        yield Finding(f'{place}: "{file.name}" has no text to search. {remedy}', False)
    for path in _find_orphan_files(archive):
        yield Finding(f"{path} is an orphan: no record or history names it.", False)


def _format_ids(kind: str, ids: list[int]) -> str:
    """Returns a text such as "eprints 1, 2 and 5 more"."""
    noun = f"{kind}s" if len(ids) > 1 else kind
    shown = ", ".join(map(str, ids[:_MAX_IDS_IN_MESSAGE]))
    more = f" and {len(ids) - _MAX_IDS_IN_MESSAGE} more" if len(ids) > _MAX_IDS_IN_MESSAGE else ""
    return f"{noun} {shown}{more}"


def find_unindexed_users(archive: Archive) -> list[User]:
    """Returns the users who cannot be found by their username."""
    return [each for each in archive.users if archive.users.by_name(each.username) is None]


def find_low_counters(archive: Archive) -> dict[str, int]:
    """Returns each counter that would give out an id in use, with the highest such id."""
    highest = {
        "eprint": archive.eprints.maxKey() if archive.eprints else 0,
        "user": max((each.id for each in archive.users), default=0),
    }
    return {
        name: number for name, number in highest.items() if number >= archive.peek_next_id(name)
    }


def find_unindexed_files(archive: Archive) -> Iterator[File]:
    """Yields the files whose text is not in the index, and that no job is about to read."""
    index = catalog_of(archive).file_index
    for eprint in each_eprint(archive, progress_label="Checking the text of files"):
        if f"derive-{eprint.id}" not in archive.jobs:
            for file in _files_to_search(eprint):
                if not file.derived(TEXT).is_file() or index.is_missing(file.sha256):
                    yield file


def find_files_without_text(archive: Archive) -> Iterator[File]:
    """Yields the files of live records whose text is empty, or could not be read so far."""
    for eprint in each_eprint(archive, progress_label="Looking for files with no text"):
        job = archive.jobs.get(f"derive-{eprint.id}")
        for file in _files_to_search(eprint):
            text = file.derived(TEXT)
            if text.is_file():
                if not text.stat().st_size:
                    yield file
            elif job and job.error:
                yield file


def _files_to_search(eprint: EPrint) -> list[File]:
    files = (file for document in eprint.documents for file in document.files)
    return [each for each in files if eprint.is_live and each.sha256 and has_text(each.media_type)]


def _find_orphan_files(archive: Archive) -> Iterator[Path]:
    """Yields the files on the volumes that no record, history or queued job refers to."""

    def unreferenced(eprintid: int, paths: list[Path]) -> list[Path]:
        eprint = archive.eprint(eprintid)
        named = {
            *(stored_files_of(eprint) if eprint else ()),
            *files_awaiting_removal(archive, eprintid),
        }
        return [each for each in paths if each.name not in named and each.exists()]

    connection = connection_of(archive)
    for eprintid, group in groupby(archive.services.volumes.contents(), lambda each: each[0]):
        if candidates := unreferenced(eprintid, [path for _, path in group]):
            # An upload is moved into place just before its commit, so check again under the lock.
            with writing(archive):
                candidates = unreferenced(eprintid, candidates)
            yield from candidates
        connection.cacheGC()
