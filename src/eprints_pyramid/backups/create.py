"""Creates a backup of a site. The site may be running."""

import shutil
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager, suppress
from dataclasses import dataclass, replace
from pathlib import Path

from eprints_pyramid import clock
from eprints_pyramid.access.policy import SYSTEM
from eprints_pyramid.backups import database_xml
from eprints_pyramid.backups.backup_folder import (
    DAMAGED_SUFFIX,
    DATABASE_XML,
    FILE_LIST,
    MANIFEST_FILE,
    MARKER_FILE,
    ArchiveSummary,
    Backup,
    Manifest,
    compute_checksums,
    list_backups,
    open_shared_files,
)
from eprints_pyramid.backups.file_copy import UnreadableFile, explain_full_disk, staged_copy
from eprints_pyramid.config.archive import ArchiveConfig
from eprints_pyramid.config.archive_xml import read_address
from eprints_pyramid.config.site import Site
from eprints_pyramid.content.archive import FIRST_ID, ROOT_KEY, Archive
from eprints_pyramid.content.stored_files import StoredFile, each_eprint, stored_files
from eprints_pyramid.errors import EPrintsError
from eprints_pyramid.evolve.steps import current_format, refuse_newer_format
from eprints_pyramid.formats import eprints3_xml
from eprints_pyramid.instance import open_archive
from eprints_pyramid.skin.renderer import Renderer
from eprints_pyramid.storage.cookie_secret import archive_secret
from eprints_pyramid.storage.database import Database, Store, disconnect
from eprints_pyramid.storage.database_copy import copy_store
from eprints_pyramid.storage.disk import sync, write_atomically
from eprints_pyramid.storage.snapshots import bare_database, explain_database_errors, new_snapshot
from eprints_pyramid.storage.volumes import Volumes
from eprints_pyramid.storage.write_lock import file_lock

_MARKER_TEXT = """\
Each numbered folder here is a backup of an eprints-pyramid site. They all need the folder "files".
To make a site from the newest:  eprints restore THIS_FOLDER NEW_FOLDER
"""


@dataclass
class BackupWriter:
    """Writes one backup into a backup folder, and counts the files that it copies."""

    site: Site
    destination: Path
    as_xml: bool
    #: Whether to verify the checksums of files that an earlier backup copied.
    verify: bool
    warn: Callable[[str], None]
    #: Is called for each file that is missing or damaged. The backup continues without it.
    fail: Callable[[str], None]
    copied: int = 0
    unchanged: int = 0

    def run(self, keep: int) -> Backup:
        """Writes the backup, and removes all but the newest ``keep`` backups of its kind."""
        self._prepare_destination()
        with (
            file_lock(self.destination / MARKER_FILE, wait=False) as has_lock,
            explain_full_disk(self.destination),
        ):
            if not has_lock:
                raise EPrintsError(f"Another backup to {self.destination} is running.")
            unfinished = self.destination / "unfinished"
            shutil.rmtree(unfinished, ignore_errors=True)
            try:
                backup = self._write_backup(unfinished)
            finally:
                shutil.rmtree(unfinished, ignore_errors=True)
            self._remove_old_backups(backup, keep)
        return backup

    def _prepare_destination(self) -> None:
        folder = self.destination
        root = self.site.root
        copied_folders = [(root / "archives").resolve(), (root / "var").resolve()]
        if any(folder.resolve().is_relative_to(each) for each in copied_folders):
            raise EPrintsError(f"{folder} is in what is to be copied. Name a folder elsewhere.")
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        if not (folder / MARKER_FILE).exists():
            if any(each.name != "lost+found" for each in folder.glob("[!.]*")):
                raise EPrintsError(f"{folder} holds something else. Name a new or empty folder.")
            write_atomically(folder / MARKER_FILE, _MARKER_TEXT.encode())
        earlier = list_backups(folder)
        if earlier and not any(
            _site_identifiers(each.folder) & _site_identifiers(root) for each in reversed(earlier)
        ):
            raise EPrintsError(f"{folder} holds the backups of another site. Name a new folder.")
        (folder / "files").mkdir(mode=0o700, exist_ok=True)

    def _write_backup(self, folder: Path) -> Backup:
        now = clock.now()
        archives = {}
        folder.mkdir(mode=0o700)
        shutil.copy(self.site.ini, folder / "site.ini")
        self._copy_configuration(self.site.root / "archives", folder / "archives", ())
        for archive_id in self.site.archive_ids() or [self.site.choose(None)]:
            with explain_database_errors(f'The database of "{archive_id}" could not be copied'):
                archives[archive_id] = self._copy_archive(archive_id, folder / "var" / archive_id)
        manifest = Manifest(
            made=clock.stamp(now),
            is_xml=self.as_xml,
            archives=archives,
            checksums=compute_checksums(folder),
        )
        for path in folder.rglob("*"):
            sync(path)
        write_atomically(folder / MANIFEST_FILE, manifest.model_dump_json(indent=1).encode())
        number = max((each.number for each in list_backups(self.destination)), default=0) + 1
        backup = Backup(folder.rename(self.destination / f"{number:06}-{now:%Y%m%dT%H%MZ}"))
        sync(self.destination)
        return backup

    def _copy_configuration(self, source: Path, target: Path, ancestors: tuple[Path, ...]) -> None:
        """Copies a folder and follows symbolic links, whose targets may be lost with the site."""
        if source.is_file():
            shutil.copy(source, target)
        elif not source.is_dir() or source.resolve() in (*ancestors, self.destination.resolve()):
            self.warn(f"{source} leads to no file that can be copied, and is left out.")
        elif source.name != "__pycache__":
            target.mkdir()
            for each in source.iterdir():
                self._copy_configuration(each, target / each.name, (*ancestors, source.resolve()))

    def _copy_archive(self, archive_id: str, var: Path) -> ArchiveSummary:
        config = ArchiveConfig(self.site, archive_id)
        var.mkdir(parents=True)
        copy = self._copy_as_xml if self.as_xml else self._copy_as_database
        # While the lock is held, no file is deleted from the volumes.
        with (
            bare_database(config.var, config.settings.database) as database,
            database.write_lock.named_lock("backup"),
            copy(config, database, var) as archive,
        ):
            write_atomically(var / "secret", archive_secret(config.var).encode())
            if archive is None:
                self.warn(f'The archive "{archive_id}" has no database yet.')
                return ArchiveSummary(format=current_format(), records=0, next_eprintid=FIRST_ID)
            refuse_newer_format(archive_id, archive.format_version)
            source = Volumes(config.var / "volumes", 0)
            target = open_shared_files(self.destination, archive_id)
            for path in target.incoming_files():
                path.unlink()
            with (var / FILE_LIST).open("w", encoding="ascii") as file_list:
                for stored in stored_files(archive, "Copying the records' files"):
                    file_list.write(f"{stored.eprintid} {stored.sha256}\n")
                    self._copy_file(stored, source, target)
            return ArchiveSummary(
                format=archive.format_version,
                records=len(archive.eprints),
                next_eprintid=archive.peek_next_id("eprint"),
            )

    @contextmanager
    def _copy_as_database(
        self, config: ArchiveConfig, database: Database, var: Path
    ) -> Iterator[Archive | None]:
        """Copies the database, and provides the archive as it is in the copy.

        The backup then holds exactly the files that the copied records use.
        """
        with new_snapshot(var / "database") as scratch:
            with closing(Store(scratch / "database")) as store:
                copy_store(database.store, store)
            with bare_database(scratch) as copy:
                connection = copy.connect()
                try:
                    yield connection.root().get(ROOT_KEY)
                finally:
                    disconnect(connection)

    @contextmanager
    def _copy_as_xml(
        self, config: ArchiveConfig, database: Database, var: Path
    ) -> Iterator[Archive]:
        """Writes the database as XML. Everything is read in one transaction."""
        with open_archive(self.site.ini, config.id) as archive:
            database_xml.write(archive, database.store.tables, var / DATABASE_XML)
            with (var / "eprints.xml").open("w", encoding="utf-8") as file:
                eprints = each_eprint(archive, progress_label="Writing the records")
                file.writelines(eprints3_xml.write(eprints, Renderer(archive, viewer=SYSTEM)))
            yield archive

    def _copy_file(self, stored: StoredFile, source: Volumes, target: Volumes) -> None:
        eprintid, sha256 = stored.eprintid, stored.sha256
        path = source.find(eprintid, sha256)
        if existing := target.find(eprintid, sha256):
            is_suspect = self.verify or existing.stat().st_size != stored.size
            if not (is_suspect and target.find_fault(eprintid, sha256)):
                self.unchanged += 1
                if path is None:
                    self.warn(f"{stored} is missing from the volumes. The backup has it.")
                return
            self.warn(f"{existing} is damaged, and is copied again.")
        if path is None:
            self.fail(f"{stored} is missing from the volumes.")
            return
        try:
            with staged_copy(path, target, eprintid) as staged:
                if staged.sha256 == sha256:
                    target.keep(staged, eprintid)
                    target.discard(eprintid, sha256 + DAMAGED_SUFFIX)
                    self.copied += 1
                    return
                if not target.find(eprintid, sha256 + DAMAGED_SUFFIX):
                    target.keep(replace(staged, sha256=sha256 + DAMAGED_SUFFIX), eprintid)
            self.fail(f"{stored} is damaged: {path} does not have its checksum.")
        except UnreadableFile as error:
            self.fail(f"{stored}: {error}.")

    def _remove_old_backups(self, newest: Backup, keep: int) -> None:
        try:
            backups = list_backups(self.destination)
            same_kind = [each for each in backups if each.manifest.is_xml == self.as_xml]
        except EPrintsError as error:
            self.warn(f"No earlier backup is removed while this one is there: {error}")
            return
        for backup in same_kind[:-keep]:
            # After a database is lost, nightly backups of the empty site must not replace the good
            # ones.
            if backup.manifest.has_higher_ids_than(newest.manifest):
                self.warn(f"{backup.folder} is kept: it has records that the site has never had.")
            else:
                # Rename it first, so that a partly deleted backup does not look like a backup.
                shutil.rmtree(backup.folder.rename(self.destination / "unfinished"))
        self._remove_unused_files(newest)

    def _remove_unused_files(self, newest: Backup) -> None:
        kept = list_backups(self.destination)
        for archive_id in newest.manifest.archives:
            with_archive = [each for each in kept if archive_id in each.manifest.archives]
            if all(each.has_intact_file_list(archive_id) for each in with_archive):
                in_use = {file for each in with_archive for file in each.files(archive_id)}
                for eprintid, path in open_shared_files(self.destination, archive_id).contents():
                    if (eprintid, path.name.removesuffix(DAMAGED_SUFFIX)) not in in_use:
                        path.unlink()


def _site_identifiers(root: Path) -> set[str]:
    """Returns the secrets and base URLs that identify a site or its backup.

    A site that has moved, or has lost its secret, still matches on the others.
    """
    identifiers = {path.read_text(errors="replace").strip() for path in root.glob("var/*/secret")}
    for path in root.glob("archives/[!.]*.xml"):
        with suppress(EPrintsError):
            identifiers.add(read_address(path).base_url)
    return identifiers
