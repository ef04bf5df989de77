"""Creates an archive in an empty database, and erases all that an archive holds."""

import re
import shutil
from collections.abc import Iterable
from pathlib import Path

from ZODB.Connection import Connection

from eprints_pyramid.access import policy
from eprints_pyramid.access.policy import SYSTEM, Actor
from eprints_pyramid.catalog.indexer import add_missing
from eprints_pyramid.config.subjects_file import SubjectLine, read_subjects
from eprints_pyramid.content.archive import ROOT_KEY, Archive
from eprints_pyramid.content.connection import connection_of
from eprints_pyramid.operations.subjects import import_subject_lines
from eprints_pyramid.operations.transactions import writing
from eprints_pyramid.storage.tables import TABLES
from eprints_pyramid.storage.transactions import write_transaction
from eprints_pyramid.storage.write_lock import file_lock


def create_archive(
    connection: Connection, format_version: int, subjects: Iterable[SubjectLine], *, by: Actor
) -> None:
    """Creates the archive's root object and subjects.

    It does nothing if the database already has an archive, which another process may just have
    created.
    """
    policy.require_system(by)
    if ROOT_KEY in connection.root():
        return
    with write_transaction(connection):
        if ROOT_KEY not in connection.root():
            archive = connection.root()[ROOT_KEY] = Archive(format_version)
            connection.add(archive)
            language = archive.services.config.address.defaultlanguage
            import_subject_lines(archive, subjects, language, by=by)


def erase_closed_archive(var: Path) -> None:
    """Deletes the files of an archive that no process has open. The database may be damaged."""
    _remove_files(var)
    for path in (*var.glob("database/*"), *var.glob("secret")):
        path.unlink()


def erase_open_archive(archive: Archive, *, by: Actor) -> None:
    """Empties the database in place, so that a running server can keep using it."""
    policy.require_system(by)
    config = archive.services.config
    connection = connection_of(archive)
    subjects = read_subjects(config.files("subjects")[-1], config.fallback_encoding).subjects
    write_lock = connection.db().write_lock
    with (
        write_lock.named_lock("backup"),
        write_lock.named_lock("jobs"),
        file_lock(config.var / "file-index.lock"),
        writing(archive),
    ):
        next_user = archive.next_id("user")
        # Requests and scripts have references to this object, so it is reset and not replaced.
        archive.branding = {}
        Archive.__init__(archive, archive.format_version)
        # Old session cookies stay valid, so a new account must not get an old account's id.
        archive.reserve_id("user", next_user - 1)
        import_subject_lines(archive, subjects, config.address.defaultlanguage, by=SYSTEM)
        add_missing(archive)
        for table in TABLES:
            with archive.services.tables.writing(table) as sql:
                sql(f"DELETE FROM {table.name}")
        _remove_files(config.var)
    connection.db().remove_unreachable_objects()


def _remove_files(var: Path) -> None:
    # A volume may be a link to a disk with other data, so only the archive's folders are removed.
    for folder in list(var.glob("volumes/*/*/")):
        if re.fullmatch("[0-9]{2,4}|incoming", folder.name):
            shutil.rmtree(folder)
    for path in var.glob("mail/*"):
        path.unlink()
    shutil.rmtree(var / "derived", ignore_errors=True)
