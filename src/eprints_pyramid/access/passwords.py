"""Password hashing. It is slow on purpose, so it happens outside the write gate."""

import unicodedata
from functools import cache

from argon2 import PasswordHasher
from argon2.exceptions import InvalidHashError, VerificationError

from eprints_pyramid.access import old_password_hashes

_hasher = PasswordHasher()
_OURS = "$argon2"


def _bytes(password: str) -> bytes:
    # Keyboards differ in whether they send an accent apart from its letter.
    return unicodedata.normalize("NFC", password).encode(errors="replace")


def hash_password(password: str) -> str:
    return _hasher.hash(_bytes(password))


def verify_password(hashed: str | None, password: str) -> bool:
    """Takes as long for an account with no hash, so that timing does not show who exists."""
    if hashed and hashed.startswith(_OURS):
        return _verify(hashed, password)
    _verify(_decoy(), password)
    if not hashed or not old_password_hashes.is_known(hashed):
        return False
    return old_password_hashes.matches(hashed, unicodedata.normalize("NFC", password))


def needs_rehash(hashed: str) -> bool:
    """Whether a hash that has just been verified is weaker than a new one would be."""
    return not hashed.startswith(_OURS) or _hasher.check_needs_rehash(hashed)


def _verify(hashed: str, password: str) -> bool:
    try:
        return _hasher.verify(hashed, _bytes(password))
    except (VerificationError, InvalidHashError, UnicodeError):
        return False


@cache
def _decoy() -> str:
    return hash_password("")
