"""Hashes and verifies passwords. This is slow on purpose, so it runs outside the write lock."""

import unicodedata
from functools import cache

from argon2 import PasswordHasher
from argon2.exceptions import InvalidHashError, VerificationError

from eprints_pyramid.access import old_password_hashes

_hasher = PasswordHasher()
_ARGON2_PREFIX = "$argon2"


def _encode(password: str) -> bytes:
    # Some keyboards send an accented letter as one character, and others as two.
    return unicodedata.normalize("NFC", password).encode(errors="replace")


def hash_password(password: str) -> str:
    return _hasher.hash(_encode(password))


def verify_password(hashed: str | None, password: str) -> bool:
    """Whether the password fits the hash.

    It takes just as long without a hash, so the response time does not show which accounts exist.
    """
    if hashed and hashed.startswith(_ARGON2_PREFIX):
        return _verify_argon2(hashed, password)
    _verify_argon2(_dummy_hash(), password)
    if not hashed or not old_password_hashes.is_known(hashed):
        return False
    return old_password_hashes.matches(hashed, unicodedata.normalize("NFC", password))


def needs_rehash(hashed: str) -> bool:
    """Whether a hash that has just been verified is weaker than a new one would be."""
    return not hashed.startswith(_ARGON2_PREFIX) or _hasher.check_needs_rehash(hashed)


def _verify_argon2(hashed: str, password: str) -> bool:
    try:
        return _hasher.verify(hashed, _encode(password))
    except (VerificationError, InvalidHashError, UnicodeError):
        return False


@cache
def _dummy_hash() -> str:
    return hash_password("")
