"""What some tests need from outside the project. Without it they skip, but in CI they fail."""

import csv
import os
import shutil
import subprocess
from pathlib import Path

import pytest

CHECKOUT = Path(__file__).parents[2]
DATA = CHECKOUT.parent / "shared" / "data"


def _lacking(reason):
    (pytest.fail if os.environ.get("CI") else pytest.skip)(reason)


def shared(name):
    if not (DATA / name).exists():
        _lacking(f"This needs ../shared/data/{name}.")
    return DATA / name


def program(name, folder=None):
    """``folder`` is where a program may be that is not on every user's path."""
    found = shutil.which(name) or shutil.which(name, path=folder)
    return found or _lacking(f"This needs the program {name}.")


def commit(name):
    """A commit of this repository. A shallow clone or a source archive does not have it."""
    asked = [program("git"), "cat-file", "-e", f"{name}^{{commit}}"]
    if subprocess.run(asked, cwd=CHECKOUT, capture_output=True).returncode:
        _lacking(f"This needs the commit {name} in the clone's history.")
    return name


def record_counts(folder):
    """Each sample file in the folder, and how many records SOURCES.tsv says that it has."""
    if not (DATA / "SOURCES.tsv").exists():
        return [(folder, 0)]
    with (DATA / "SOURCES.tsv").open(encoding="utf-8") as file:
        rows = list(csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE))
    return [(row["file"], int(row["records"])) for row in rows if row["file"].startswith(folder)]
