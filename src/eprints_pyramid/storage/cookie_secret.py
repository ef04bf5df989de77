"""The key that signs an archive's cookies, made at first use."""

import secrets
from pathlib import Path

from eprints_pyramid.storage.disk import write_atomically
from eprints_pyramid.storage.write_lock import file_lock


def archive_secret(var: Path) -> str:
    path = var / "secret"
    var.mkdir(parents=True, exist_ok=True)
    with file_lock(var / "secret.lock"):
        if not path.is_file() or not path.read_text().strip():
            write_atomically(path, secrets.token_hex(32).encode())
    return path.read_text().strip()


def replace_secret(var: Path, secret: str) -> None:
    with file_lock(var / "secret.lock"):
        write_atomically(var / "secret", secret.encode())
