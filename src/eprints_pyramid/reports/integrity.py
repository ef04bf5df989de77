"""Finds what is wrong with a stored archive, and mends what can be derived."""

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


def derived_findings(archive: Archive) -> Iterator[Finding]:
    if ids := find_wrongly_indexed(archive):
        yield Finding(f"the indexes have drifted from {_listed('eprint', ids)}. {_REPAIR}")
    if users := find_unindexed_users(archive):
        named = _listed("user", [each.id for each in users])
        yield Finding(f"the index of accounts lacks {named}. {_REPAIR}")
    for counter, number in find_low_counters(archive).items():
        yield Finding(f"the {counter} id {number} is in use, and would be given again. {_REPAIR}")
    if ids := sorted({file.document.eprint.id for file in find_unindexed_files(archive)}):
        yield Finding(
            f"the text of files of {_listed('eprint', ids)} is not indexed. {_REPAIR}", False
        )


def file_findings(archive: Archive) -> Iterator[Finding]:
    for eprint in each_eprint(archive, progress_label="Checking the documents"):
        for document in eprint.documents:
            place = f"eprint {eprint.id}, document {document.position}"
            unfetched = (each.name for each in document.files if not each.sha256)
            yield from (Finding(f'{place}: "{n}" is not yet fetched.', False) for n in unfetched)
    volumes = archive.services.volumes
    for holding in stored_files(archive, "Checking the files"):
        if fault := volumes.find_fault(holding.eprintid, holding.sha256):
            yield Finding(f"{holding} {fault}. {_REPAIR} --from BACKUP")
    for file in find_files_without_text(archive):
        place = f"eprint {file.document.eprint.id}, document {file.document.position}"
        remedy = f"It may be a scan. To read it again: {_REPAIR.removeprefix('Run: ')}"
        yield Finding(f'{place}: "{file.name}" has no text to search. {remedy}', False)
    for path in _orphans(archive):
        yield Finding(f"{path} is an orphan: no record or history names it.", False)


def _listed(kind: str, ids: list[int]) -> str:
    more = f" and {len(ids) - _NAMED} more" if ids[_NAMED:] else ""
    return f"{kind}{'s' * (len(ids) > 1)} {', '.join(map(str, ids[:_NAMED]))}{more}"


def find_unindexed_users(archive: Archive) -> list[User]:
    return [each for each in archive.users if archive.users.by_name(each.username) is None]


def find_low_counters(archive: Archive) -> dict[str, int]:
    """Each counter that is not above the highest id in use, and that id."""
    highest = {
        "eprint": archive.eprints.maxKey() if archive.eprints else 0,
        "user": max((each.id for each in archive.users), default=0),
    }
    return {name: n for name, n in highest.items() if n >= archive.peek_next_id(name)}


def find_unindexed_files(archive: Archive) -> Iterator[File]:
    index = catalog_of(archive).file_index
    for eprint in each_eprint(archive, progress_label="Checking the text of files"):
        if f"derive-{eprint.id}" not in archive.jobs:
            for file in _files_to_search(eprint):
                if not file.derived(TEXT).is_file() or index.is_missing(file.sha256):
                    yield file


def find_files_without_text(archive: Archive) -> Iterator[File]:
    """The files of live records whose text came out empty, or could not be read so far."""
    for eprint in each_eprint(archive, progress_label="Looking for files with no text"):
        job = archive.jobs.get(f"derive-{eprint.id}")
        for file in _files_to_search(eprint):
            text = file.derived(TEXT)
            if not text.stat().st_size if text.is_file() else job and job.error:
                yield file


def _files_to_search(eprint: EPrint) -> list[File]:
    files = (file for document in eprint.documents for file in document.files)
    return [each for each in files if eprint.is_live and each.sha256 and has_text(each.media_type)]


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
            with writing(archive):
                suspects = unnamed(eprintid, suspects)
            yield from suspects
        connection.cacheGC()
