"""Snapshots: copies of a database, of any kind, as a folder of SQLite files."""

import shutil
import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path

from eprints_pyramid.errors import EPrintsError
from eprints_pyramid.storage.database import Database
from eprints_pyramid.storage.disk import sync


@contextmanager
def new_snapshot(folder: Path) -> Iterator[Path]:
    """Yields a temporary ``var`` folder. If the block succeeds, its database becomes ``folder``."""
    scratch = folder.with_name(f"{folder.name}.unfinished")
    shutil.rmtree(scratch, ignore_errors=True)
    scratch.mkdir(mode=0o700, parents=True)
    try:
        yield scratch
        database_folder = scratch / "database"
        for path in list(database_folder.iterdir()):
            if path.suffix == ".lock":
                path.unlink()
            else:
                sync(path)
        database_folder.chmod(0o700)
        sync(database_folder)
        shutil.rmtree(folder, ignore_errors=True)
        database_folder.rename(folder)
        sync(folder.parent)
    finally:
        shutil.rmtree(scratch, ignore_errors=True)


@contextmanager
def bare_database(var: Path, uri: str = "") -> Iterator[Database]:
    """Opens a database without an archive's configuration, evolve steps or index building."""
    with closing(Database(var, uri, None)) as database:
        yield database


@contextmanager
def explain_database_errors(failure: str) -> Iterator[None]:
    """Turns a database driver's error into an EPrintsError that starts with ``failure``."""
    try:
        yield
    except Exception as error:
        if isinstance(error, sqlite3.Error) or type(error).__module__.startswith("psycopg2"):
            raise EPrintsError(f"{failure}: {' '.join(str(error).split())}") from None
        raise
