"""Replaces damaged and missing files with their copies from a backup."""

from collections.abc import Iterator
from contextlib import suppress
from itertools import count
from pathlib import Path

from eprints_pyramid.backups.backup_folder import DAMAGED_SUFFIX, Backup, open_shared_files
from eprints_pyramid.backups.file_copy import UnreadableFile, staged_copy
from eprints_pyramid.content.archive import Archive
from eprints_pyramid.content.connection import connection_of
from eprints_pyramid.content.document import derived_path
from eprints_pyramid.content.stored_files import StoredFile, stored_files
from eprints_pyramid.operations.derived_files import schedule_all_derived_files


def repair_files(archive: Archive, backup: Backup) -> Iterator[StoredFile]:
    """Repairs the files that the backup has intact, and yields each one that was repaired."""
    config = archive.services.config
    volumes = archive.services.volumes
    source = open_shared_files(backup.folder.parent, config.id)
    all_files = stored_files(archive, "Looking for damaged files")
    faulty = [each for each in all_files if volumes.find_fault(each.eprintid, each.sha256)]
    for stored in faulty:
        eprintid, sha256 = stored.eprintid, stored.sha256
        if (path := source.find(eprintid, sha256)) is None:
            continue
        with suppress(UnreadableFile), staged_copy(path, volumes, eprintid) as staged:
            if staged.sha256 != sha256:
                continue
            with connection_of(archive).db().write_lock.held():
                while damaged := volumes.find(eprintid, sha256):
                    _rename_as_damaged(damaged)
                volumes.keep(staged, eprintid)
            # Thumbnails and extracted text may have been made from the damaged file, so delete
            # them.
            for derived in derived_path(config, sha256, "").parent.glob(f"{sha256}.*"):
                derived.unlink(missing_ok=True)
            yield stored
    if faulty:
        schedule_all_derived_files(archive)


def _rename_as_damaged(path: Path) -> None:
    names = (path.with_name(f"{path.name}{DAMAGED_SUFFIX}{number or ''}") for number in count())
    path.rename(next(each for each in names if not each.exists()))
