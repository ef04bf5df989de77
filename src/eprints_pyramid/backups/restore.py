"""Restores a site from a backup. The backup is not changed."""

import re
import shutil
import tomllib
from collections.abc import Callable, Mapping
from contextlib import closing
from dataclasses import replace
from pathlib import Path

from eprints_pyramid.backups import database_xml
from eprints_pyramid.backups.backup_folder import (
    DAMAGED_SUFFIX,
    DATABASE_XML,
    MARKER_FILE,
    Backup,
    open_shared_files,
)
from eprints_pyramid.backups.file_copy import UnreadableFile, explain_full_disk, staged_copy
from eprints_pyramid.catalog.indexer import catch_up
from eprints_pyramid.config.site import read_site
from eprints_pyramid.config.text_files import read_text
from eprints_pyramid.errors import EPrintsError, FileError
from eprints_pyramid.evolve.steps import refuse_newer_format
from eprints_pyramid.instance import open_archive
from eprints_pyramid.operations.derived_files import index_files
from eprints_pyramid.progress import tracked
from eprints_pyramid.storage.database import Store
from eprints_pyramid.storage.database_copy import copy_store
from eprints_pyramid.storage.disk import sync, write_atomically
from eprints_pyramid.storage.snapshots import bare_database, explain_database_errors, new_snapshot
from eprints_pyramid.storage.volumes import Volumes

_UNFINISHED_MARKER = ".restoring"
_ROOT_SETTING = re.compile(r"^([ \t]*)eprints\.root[ \t]*[=:].*$", re.M | re.I)
_DATABASE_SETTING = re.compile(
    r"""^[ \t]*["']?database["']?[ \t]*=[ \t]*(?:("{3}|'{3})(?s:.*?)\1)?.*\n?""", re.M
)


def restore(
    backup: Backup, root: Path, databases: Mapping[str, str], fail: Callable[[str], None]
) -> Path:
    """Restores the site into ``root``, and returns the path of its ini file.

    ``databases`` maps archive ids to database URIs. An archive without one uses SQLite. ``fail`` is
    called for each file that is missing or damaged in the backup.
    """
    archives = backup.manifest.archives
    ini = root / "site.ini"
    for archive_id, summary in archives.items():
        refuse_newer_format(archive_id, summary.format)
    if any((each / MARKER_FILE).exists() for each in (root.resolve(), *root.resolve().parents)):
        raise EPrintsError(f"{root} is in a folder of backups. Name a folder elsewhere.")
    _refuse_existing_site(root, list(archives))
    backup.verify()
    root.mkdir(parents=True, exist_ok=True)
    (root / _UNFINISHED_MARKER).touch()
    with explain_full_disk(root):
        shutil.rmtree(root / "archives", ignore_errors=True)
        _copy_folder(backup.folder / "archives", root / "archives")
        for archive_id in archives:
            var = root / "var" / archive_id
            var.mkdir(parents=True, exist_ok=True)
            _set_database_uri(root / "archives" / archive_id, databases.get(archive_id, ""))
            _restore_files(backup, archive_id, var, fail)
            if (secret := backup.var(archive_id) / "secret").exists():
                write_atomically(var / "secret", secret.read_bytes())
        for archive_id in archives:
            with explain_database_errors(f'The database of "{archive_id}" could not be restored'):
                _restore_database(backup, archive_id, root, databases.get(archive_id, ""))
    # Write the ini file last, so that a partly restored site cannot be served.
    text = _ROOT_SETTING.sub(r"\1eprints.root = %(here)s", read_text(backup.folder / "site.ini"))
    write_atomically(ini, text.encode())
    (root / _UNFINISHED_MARKER).unlink()
    if (log := read_site(ini).request_log) and log.resolve().is_relative_to(root.resolve()):
        log.parent.mkdir(parents=True, exist_ok=True)
    for archive_id in archives:
        with open_archive(ini, archive_id) as archive:
            catch_up(archive)
            index_files(archive)
    return ini


def _refuse_existing_site(root: Path, archive_ids: list[str]) -> None:
    """Refuses to overwrite a site. Volumes may already exist, as links to where the files go."""
    taken = [root / "site.ini"]
    if not (root / _UNFINISHED_MARKER).exists():
        taken += [root / "archives", *(root / "var" / each / "database" for each in archive_ids)]
    for path in taken:
        if path.exists():
            raise EPrintsError(f"{path} exists, and was left as it is. Name another folder.")


def _copy_folder(source: Path, target: Path) -> None:
    """Copies a folder. The copies are writable even if the backup is read-only."""
    target.mkdir()
    for each in source.iterdir():
        if each.is_dir():
            _copy_folder(each, target / each.name)
        else:
            copy = Path(shutil.copy(each, target))
            copy.chmod(copy.stat().st_mode | 0o600)
            sync(copy)
    sync(target)


def _set_database_uri(folder: Path, uri: str) -> None:
    """Replaces or removes the ``database`` setting, so the new site never uses the old database."""
    path = folder / "archive.toml"
    text = read_text(path) if path.exists() else ""
    settings = tomllib.loads(text)
    if not (settings.pop("database", "") or uri):
        return
    rest = _DATABASE_SETTING.sub("", text, count=1) if "database" in tomllib.loads(text) else text
    if tomllib.loads(rest) != settings:
        raise FileError(path, 'the setting "database" could not be replaced.')
    if uri:
        escaped = "".join(map(_escape_for_toml, uri))
        rest = f'database = "{escaped}"\n{rest}'
    write_atomically(path, rest.encode())


def _escape_for_toml(character: str) -> str:
    if character < " " or character in '"\\':
        return rf"\u{ord(character):04x}"
    return character


def _restore_files(backup: Backup, archive_id: str, var: Path, fail: Callable[[str], None]) -> None:
    source = open_shared_files(backup.folder.parent, archive_id)
    target = Volumes(var / "volumes", 0)
    for eprintid, sha256 in tracked(backup.files(archive_id), "Restoring files"):
        if not target.find_fault(eprintid, sha256):
            continue
        path = source.find(eprintid, sha256) or source.find(eprintid, sha256 + DAMAGED_SUFFIX)
        if path is None:
            fail(f"eprint {eprintid}: the backup lacks the file {sha256}.")
            continue
        try:
            with staged_copy(path, target, eprintid) as staged:
                if staged.sha256 != sha256:
                    fail(f"eprint {eprintid}: {path} does not have its checksum.")
                if staged.sha256 == sha256 or not target.find(eprintid, sha256):
                    target.keep(replace(staged, sha256=sha256), eprintid)
        except UnreadableFile as error:
            fail(f"eprint {eprintid}: {error}.")


def _restore_database(backup: Backup, archive_id: str, root: Path, uri: str) -> None:
    source = backup.var(archive_id)
    var = root / "var" / archive_id
    with new_snapshot(var / "database") as scratch:
        if backup.manifest.is_xml:
            with bare_database(scratch) as database:
                database_xml.read(source / DATABASE_XML, database)
        else:
            _copy_folder(source / "database", scratch / "database")
    if uri:
        with (
            closing(Store(var / "database")) as local_store,
            closing(Store(var / "database", uri)) as remote_store,
        ):
            copy_store(local_store, remote_store)
        shutil.rmtree(var / "database")
