"""Secrets for API tokens and mailed links. Each starts with the user's id, and is stored hashed."""

import secrets
from hashlib import sha256

from eprints_pyramid.content.archive import Archive
from eprints_pyramid.content.user import User


def new_secret(user: User) -> str:
    return f"{user.id}-{secrets.token_hex(16)}"


def user_named_in_secret(archive: Archive, secret: str) -> User | None:
    """Returns the user whose id the secret starts with. The caller must still verify it."""
    return archive.users.by_id(secret.partition("-")[0])


def hash_secret(secret: str) -> str:
    return sha256(secret.encode(errors="replace")).hexdigest()
